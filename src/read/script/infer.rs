//! The variables of a text that declares none.
//!
//! `xy` is one variable to a program and two on paper, and `x2` is a square to Singular. A text
//! that writes `*` between variables or is typeset settles that. Otherwise each spelling is tried,
//! and just one may make sense.

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::Outline;
use super::{choice, gaps};
use crate::algebra::Ring;
use crate::control::{Error, Result};
use crate::read::grammar::{Evaluator, is_scientific, scientific};
use crate::read::limits::{Account, past};
use crate::read::scan::word::{is_greek, key, run};
use crate::read::scan::{Cursor, Kind, brief};

const FUNCTIONS: [&str; 14] = [
    "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "abs", "det", "gcd", "lcm", "sum", "sub",
    "rational",
];
const CONSTANTS: [&str; 6] = ["I", "ii", "pi", "Pi", "π", "ⅈ"];
const PROSE: [&str; 15] =
    ["let", "the", "is", "be", "or", "for", "mod", "to", "we", "an", "as", "at", "on", "if", "it"];

#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    /// Each word is a variable.
    Words,
    /// The same, where nothing speaks for it. It can make a text ambiguous, but is never taken.
    Doubtful,
    /// Each letter is a variable, with the digits after it.
    Letters,
    /// Each letter is a variable, and digits are exponents.
    Short,
}

struct Word<'t> {
    at: Cursor<'t>,
    key: String,
    /// Whether it is ever a factor or a base, which a stray word is not.
    is_operand: bool,
}

#[derive(Default)]
pub struct Words<'t> {
    words: Vec<Word<'t>>,
    positions: FxHashMap<&'t str, usize>,
    starred: bool,
    typeset: bool,
    has_powers: bool,
}

impl<'t> Words<'t> {
    pub fn of(outline: &Outline<'t>, account: &mut Account) -> Result<Self> {
        let (mut words, mut defined) = (Self::default(), FxHashSet::default());
        for step in &outline.steps {
            let is_coordinate =
                |name: &str| letters(name).all(|letter| letter.starts_with(['x', 'y', 'z', 'w']));
            let (name, body) = step.parts(&outline.cursor, is_coordinate);
            let is_variable = |at: &Cursor, key: &str| {
                !defined.contains(key)
                    && !outline.ring_names.contains(at.spelling())
                    && !Evaluator::is_keyword(at)
            };
            words.gather(body, &is_variable, account)?;
            let at = outline.cursor.over(step.whole.clone());
            if name.is_some() && words.positions.contains_key(at.spelling()) {
                return Err(at.syntax(format!(
                    "`{}` is used as a variable and also defined; write an equation as a difference",
                    brief(at.spelling())
                )));
            }
            defined.extend(name);
        }
        match outline.steps.first() {
            None => Err(choice::nothing()),
            Some(_) if words.words.is_empty() => Err(outline
                .cursor
                .syntax("the input has no variables; declare them, as in QQ[x,y,z]")),
            Some(_) => Ok(words),
        }
    }

    fn gather(
        &mut self,
        body: Cursor<'t>,
        is_variable: &dyn Fn(&Cursor, &str) -> bool,
        account: &mut Account,
    ) -> Result<()> {
        let (mut previous, mut after_variable, mut word) = (body, false, None::<usize>);
        for at in body.tokens() {
            account.spend(50)?;
            let binds =
                |kind| matches!(kind, Kind::Times | Kind::Caret | Kind::Superscript | Kind::Slash);
            if let Some(word) = word.take() {
                self.words[word].is_operand |= binds(at.kind());
            }
            self.has_powers |= matches!(at.kind(), Kind::Caret | Kind::Superscript);
            self.starred |= after_variable && at.spelling() == "*";
            self.typeset |= at.kind() == Kind::Superscript
                || at.spelling().starts_with('\\')
                || (previous.kind() == Kind::Caret && at.spelling() == "{");
            after_variable = at.kind() == Kind::Name
                || at.kind() == Kind::Superscript
                || previous.kind() == Kind::Caret;
            match at.kind() {
                // Quotes of the other kind end the recursion, since they cannot hold the first.
                Kind::Quoted => self.gather(at.unquoted(), is_variable, account)?,
                Kind::Name
                    if previous.kind() == Kind::Number
                        && !at.token.spaced
                        && is_scientific(at.rest()) =>
                {
                    return Err(scientific(&previous));
                }
                Kind::Dot if at.is_at_method() => return Err(at.ahead().program()),
                Kind::Other | Kind::Dots | Kind::Overlong => return Err(at.unexpected("a term")),
                Kind::Name => word = self.note(at, is_variable, account)?,
                _ => {}
            }
            word.inspect(|&word| self.words[word].is_operand |= previous.kind() == Kind::Times);
            previous = at;
        }
        self.typeset |= body.text[..body.token.start].trim_end().ends_with('$');
        Ok(())
    }

    /// The position of the word, unless it is no variable.
    fn note(
        &mut self,
        at: Cursor<'t>,
        is_variable: &dyn Fn(&Cursor, &str) -> bool,
        account: &mut Account,
    ) -> Result<Option<usize>> {
        let spelling = at.spelling();
        if let Some(&position) = self.positions.get(spelling) {
            return Ok(Some(position));
        }
        account.spend(500 + 20 * spelling.len())?;
        let key = key(spelling).0;
        if !is_variable(&at, &key) {
            return Ok(None);
        }
        let stem = &key[..run(&key, char::is_alphabetic)];
        let has_arguments = matches!(at.ahead().kind(), Kind::Open(_)) && !is_greek(stem);
        if FUNCTIONS.contains(&&*stem.to_lowercase()) || (has_arguments && is_pronounceable(stem)) {
            return Err(at.program());
        } else if CONSTANTS.contains(&&*key) {
            return Err(at.syntax(format!(
                "`{key}` could be a number that is not rational; if it is a variable, declare the ring"
            )));
        } else if stem.is_empty() {
            return Err(at.unexpected("a variable"));
        }
        account.hold(200 + 3 * spelling.len())?;
        self.typeset |= spelling.contains("_{") || spelling.contains(|c| ('₀'..='₉').contains(&c));
        self.positions.insert(spelling, self.words.len());
        self.words.push(Word { at, key, is_operand: false });
        Ok(Some(self.words.len() - 1))
    }

    fn compounds(&self) -> impl Iterator<Item = &Word<'t>> {
        self.words.iter().filter(|word| is_compound(&word.key))
    }

    /// The spellings to try, the likeliest last.
    pub fn spellings(&self) -> Vec<Spelling> {
        let is_subscripted = |word: &Word| letters(&word.key).all(|letter| letter.contains('_'));
        let has_inner_digit = |word: &Word| {
            word.key
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .contains(|c: char| c.is_ascii_digit())
        };
        let mut spellings = match self.compounds().next() {
            None => vec![Spelling::Words],
            Some(_) if self.compounds().all(is_subscripted) => vec![Spelling::Letters],
            Some(_) if self.starred => vec![Spelling::Words],
            Some(_) if self.typeset || self.compounds().any(has_inner_digit) => {
                vec![Spelling::Letters]
            }
            Some(_) => vec![Spelling::Doubtful, Spelling::Letters],
        };
        let all_letters = || self.words.iter().flat_map(|word| letters(&word.key));
        let is_short = |letter: &str| {
            letter.len() == 1
                || letter
                    .get(1..)
                    .and_then(|power| power.parse::<u32>().ok())
                    .is_some_and(|power| power > 1 && !letter[1..].starts_with('0'))
        };
        if !(self.starred || self.typeset || self.has_powers)
            && all_letters().all(is_short)
            && all_letters().any(|letter| letter.len() > 1)
        {
            spellings.push(Spelling::Short);
        }
        spellings
    }

    pub fn variables(&self, spelling: Spelling, account: &mut Account) -> Result<Vec<String>> {
        let mut variables: FxHashMap<&str, (&str, Cursor)> = FxHashMap::default();
        for word in &self.words {
            account.spend(100 + 50 * word.key.len())?;
            let compound = is_compound(&word.key);
            if compound && spelling != Spelling::Doubtful && !self.is_plausible(word, spelling) {
                return Err(unclear(word));
            }
            let pieces: Vec<&str> = match spelling {
                Spelling::Short => letters(&word.key).map(|letter| &letter[..1]).collect(),
                Spelling::Letters if compound => letters(&word.key).collect(),
                _ => vec![&word.key],
            };
            let is_plain =
                word.at.spelling().is_ascii() && !word.at.spelling().contains(['\\', '{', '^']);
            for piece in pieces {
                let shown = if is_plain && piece == word.key { word.at.spelling() } else { piece };
                variables.entry(piece).or_insert((shown, word.at));
            }
            if variables.len() > Ring::MOST_VARIABLES {
                return Err(word.at.locate(past("the number of variables", Ring::MOST_VARIABLES)));
            }
        }
        gaps::ordered(variables)
    }

    /// Whether a word of several letters can be meant as the spelling takes it.
    fn is_plausible(&self, word: &Word, spelling: Spelling) -> bool {
        let mut letters: Vec<&str> = letters(&word.key).collect();
        if spelling == Spelling::Words {
            return word.is_operand
                && !letters.iter().all(|letter| self.positions.contains_key(letter));
        }
        let count = letters.len();
        letters.dedup();
        let is_prose = PROSE.contains(&&*word.key.to_lowercase()) || is_pronounceable(&word.key);
        letters.len() == count && !is_prose
    }

    pub fn ambiguity(&self) -> Error {
        unclear(self.compounds().next().unwrap_or(&self.words[0]))
    }
}

fn unclear(word: &Word) -> Error {
    word.at.syntax(format!(
        "`{}` could be one variable, a product, or no mathematics at all; declare the ring, as in \
         QQ[x,y,z], or write `*` and `^`, and put `#` before a comment",
        brief(word.at.spelling())
    ))
}

/// The key in pieces that each have one letter and its indices.
fn letters(key: &str) -> impl Iterator<Item = &str> {
    let mut rest = key;
    std::iter::from_fn(move || {
        let mut previous = rest.chars().next()?;
        let begins = |&(_, c): &(usize, char)| {
            std::mem::replace(&mut previous, c) != '_' && c.is_alphabetic()
        };
        let end = rest.char_indices().skip(1).find(begins).map_or(rest.len(), |(at, _)| at);
        let piece;
        (piece, rest) = rest.split_at(end);
        Some(piece)
    })
}

/// Whether the word could be a product.
fn is_compound(key: &str) -> bool {
    let stem = run(key, char::is_alphabetic);
    let is_greek_with_index = is_greek(&key[..stem]) && !key[stem..].contains(char::is_alphabetic);
    !is_greek_with_index && letters(key).nth(1).is_some()
}

/// Whether letters look like a word of a language. Products are written in alphabetical order, or
/// with the last letters of the alphabet.
pub fn is_pronounceable(word: &str) -> bool {
    let is_ordered = word.as_bytes().is_sorted() && !word.starts_with(char::is_uppercase);
    let has_vowel = word.contains(['a', 'e', 'i', 'o']);
    word.len() >= 3
        && word.bytes().all(|byte| byte.is_ascii_alphabetic())
        && has_vowel
        && !is_ordered
        && !word.ends_with(['x', 'y', 'z'])
}
