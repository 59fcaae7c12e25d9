//! The variables of a text that declares none.
//!
//! `xy` is one variable to a program and two on paper, and `x2` is a square to Singular. A text
//! that writes `*` between variables or is typeset settles that. Otherwise each spelling is tried,
//! and just one may make sense.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::eval::{NOTHING, Step, is_option};
use super::fault::{Fault, Result};
use super::limits::{Account, VARIABLES};
use super::numbering::ordered;
use super::scan::{Cursor, Kind, is_among, is_greek, is_pronounceable, key, run};
use super::spelling::{SCIENTIFIC, is_scientific, usage};

const FUNCTIONS: &str = "exp log ln sin cos tan abs gcd lcm rational";
const CONSTANTS: &str = "I ii pi Pi π ⅈ";
const PROSE: &str = "let the is be or for mod to we an as at on if it";
const AS_DIFFERENCE: &str = "write an equation as a difference";

#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    /// Each word is a variable.
    Words,
    /// The same, where the file lists its unknowns or announces their number, so none is missing.
    Announced,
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
    /// Whether it could be a product.
    is_compound: bool,
    /// Whether it is ever a factor or a base, which a stray word is not.
    is_operand: bool,
}

#[derive(Default)]
pub struct Words<'t> {
    /// By their spellings.
    words: IndexMap<&'t str, Word<'t>, FxBuildHasher>,
    defined: FxHashMap<String, Cursor<'t>>,
    parameters: FxHashSet<String>,
    starred: bool,
    typeset: bool,
    has_powers: bool,
    lists_unknowns: bool,
    /// Where `im` is taken for the imaginary unit, if it is.
    imaginary: Option<Cursor<'t>>,
}

impl<'t> Words<'t> {
    pub fn of(
        text: Cursor<'t>,
        steps: &[Step],
        parameters: &[String],
        account: &mut Account,
    ) -> Result<Self> {
        let parameters = parameters.iter().map(|name| key(name).0).collect();
        let lists_unknowns = steps.iter().any(|step| step.lists_unknowns);
        let mut words = Self { parameters, lists_unknowns, ..Self::default() };
        let only_ask = steps.iter().all(|step| step.only_asks);
        for step in steps {
            let (whole, body) =
                (text.over(step.whole.clone()), text.over(step.body..step.whole.end));
            let is_coordinate =
                |name: &str| letters(name).all(|l| l.starts_with(['x', 'y', 'z', 'w']));
            let name = Some(key(whole.spelling()).0)
                .filter(|name| body.start > whole.start && !is_coordinate(name));
            if only_ask || !step.only_asks {
                words.gather(if name.is_some() { body } else { whole }, step.asks, account)?;
            }
            let is_both = name.is_some() && words.words.contains_key(whole.spelling());
            let fault = "is used as a variable and also defined";
            ensure!(!is_both, whole, "`{}` {fault}; {AS_DIFFERENCE}", whole.shown());
            words.defined.extend(name.map(|name| (name, whole)));
        }
        let Some(first) = steps.first() else { refuse!("{NOTHING}") };
        let fault = "the input has no variables; declare them, as in QQ[x,y,z]";
        ensure!(!words.words.is_empty(), Some(first.whole.start), "{fault}");
        Ok(words)
    }

    /// Takes note of the words. In a statement that `asks`, strings are no polynomials.
    fn gather(&mut self, body: Cursor<'t>, asks: bool, account: &mut Account) -> Result<()> {
        use Kind::*;
        let (mut last, mut after_variable, mut word) = (body, false, None::<usize>);
        let mut cursor = body;
        while cursor.kind != End {
            account.spend(50)?;
            let begins_item = matches!(last.kind, Comma | Semicolon | Open(_));
            if cursor.kind == Name && begins_item && is_option(&cursor) {
                if is_among(cursor.pass().spelling(), "variables parameters") {
                    continue;
                }
                cursor.seek(Comma, account)?;
                continue;
            }
            let at = cursor.pass();
            if let Some(word) = word.take() {
                self.words[word].is_operand |=
                    matches!(at.kind, Times | Caret | Superscript | Slash);
            }
            // Macaulay2 prints x2, but x_0^2.
            self.has_powers |=
                matches!(at.kind, Caret | Superscript) && !last.spelling().contains('_');
            self.starred |= after_variable && at.spelling() == "*";
            self.typeset |= at.kind == Superscript || at.rest().starts_with('\\');
            self.typeset |= last.kind == Caret && at.spelling() == "{";
            after_variable = matches!(at.kind, Name | Superscript) || last.kind == Caret;
            match at.kind {
                // Quotes of the other kind end the recursion, since they cannot hold the first.
                Quoted if !asks => self.gather(at.unquoted(), asks, account)?,
                Name if last.kind == Number && !at.spaced && is_scientific(at.rest()) => {
                    refuse!(last, "{SCIENTIFIC}")
                }
                Other | Overlong | Dots => return Err(at.unexpected("a term")),
                Name if !matches!(last.kind, Dot | Arrow | Then) => {
                    word = self.note(at, account)?
                }
                _ => {}
            }
            word.inspect(|&word| self.words[word].is_operand |= last.kind == Times);
            last = at;
        }
        self.typeset |= body.before().trim_end().ends_with('$');
        Ok(())
    }

    /// The position of the word, unless it is no variable.
    fn note(&mut self, at: Cursor<'t>, account: &mut Account) -> Result<Option<usize>> {
        let spelling = at.spelling();
        if let Some(position) = self.words.get_index_of(spelling) {
            return Ok(Some(position));
        }
        account.spend(2000 + 20 * spelling.len())?;
        let (key, next) = (key(spelling).0, at.ahead());
        let has_value =
            |name: &str| self.defined.contains_key(name) || self.parameters.contains(name);
        let is_item = spelling.split_once('[').is_some_and(|(list, _)| has_value(list));
        if next.kind == Kind::Arrow || is_item || has_value(&key) || usage(&at, false).is_some() {
            self.imaginary = self.imaginary.or((spelling == "im").then_some(at));
            return Ok(None);
        }
        let (stem, indices) = key.split_at(run(&key, char::is_alphabetic));
        let is_call =
            matches!(next.kind, Kind::Open(_)) && !is_greek(stem) && is_pronounceable(stem);
        let is_ring =
            next.is_at_method() || (next.kind == Kind::Comma && next.ahead().spelling() == "[");
        if is_call || is_among(&stem.to_lowercase(), FUNCTIONS) {
            return Err(at.program());
        } else if stem.is_empty() {
            return Err(at.unexpected("a variable"));
        } else if is_ring && stem.starts_with(char::is_uppercase) && !is_among(&key, CONSTANTS) {
            refuse!(at, "`{}` is not defined; declare the ring", at.shown());
        }
        let advice = "declare the ring if it is a variable, or give it with --parameters and --minimal-polynomial";
        ensure!(
            !is_among(&key, CONSTANTS),
            at,
            "`{key}` could be a number that is not rational; {advice}"
        );
        account.hold(200 + 3 * spelling.len())?;
        self.typeset |= spelling.contains("_{") || spelling.contains(|c| ('₀'..='₉').contains(&c));
        // A font around several letters makes them one name.
        let is_styled = spelling.starts_with('\\') && spelling.contains("it{");
        let is_letter = is_styled || (is_greek(stem) && !indices.contains(char::is_alphabetic));
        let is_compound = !is_letter && letters(&key).nth(1).is_some();
        Ok(Some(
            self.words.insert_full(spelling, Word { at, key, is_compound, is_operand: false }).0,
        ))
    }

    fn compounds(&self) -> impl Iterator<Item = &Word<'t>> {
        self.words.values().filter(|word| word.is_compound)
    }

    /// The spellings to try, the likeliest last. The file may announce its number of `unknowns`.
    pub fn spellings(&self, unknowns: Option<u32>) -> Vec<Spelling> {
        if self.lists_unknowns || unknowns.is_some_and(|n| n as usize == self.words.len()) {
            return vec![Spelling::Announced];
        }
        let is_digit = |c: char| c.is_ascii_digit();
        let is_subscripted = |word: &Word| letters(&word.key).all(|letter| letter.contains('_'));
        let has_inner_digit = |word: &Word| word.key.trim_end_matches(is_digit).contains(is_digit);
        let mut spellings = match self.compounds().next() {
            None => vec![Spelling::Words],
            _ if self.compounds().all(is_subscripted) => vec![Spelling::Letters],
            _ if self.starred => vec![Spelling::Words],
            _ if self.typeset || self.compounds().any(has_inner_digit) => vec![Spelling::Letters],
            _ => vec![Spelling::Doubtful, Spelling::Letters],
        };
        let all = self.words.values().flat_map(|word| letters(&word.key));
        let powers =
            Vec::from_iter(all.filter(|l| l.len() > 1 && !l.contains('_')).map(|l| l.get(1..)));
        let is_power =
            |digits: &str| digits.parse::<u32>().is_ok_and(|n| n > 1) && !digits.starts_with('0');
        let are_powers = !powers.is_empty() && powers.iter().all(|own| own.is_some_and(is_power));
        spellings.extend(
            (are_powers && !(self.starred || self.typeset || self.has_powers))
                .then_some(Spelling::Short),
        );
        spellings
    }

    pub fn variables(&self, spelling: Spelling, account: &mut Account) -> Result<Vec<String>> {
        let mut variables: FxHashMap<&str, (&str, Cursor)> = FxHashMap::default();
        if let Some(at) = self.imaginary.filter(|_| spelling == Spelling::Letters) {
            refuse!(at, "`im` could be the imaginary unit or a product; write `*` between factors");
        }
        for (&written, word) in &self.words {
            account.spend(100 + 50 * word.key.len())?;
            let is_plausible = match spelling {
                Spelling::Doubtful => true,
                Spelling::Announced => !letters(&word.key).all(|l| self.words.contains_key(l)),
                Spelling::Words => {
                    word.is_operand && !letters(&word.key).all(|l| self.words.contains_key(l))
                }
                _ => {
                    let is_prose =
                        is_among(&word.key.to_lowercase(), PROSE) || is_pronounceable(&word.key);
                    !is_prose && letters(&word.key).tuple_windows().all(|(a, b)| a != b)
                }
            };
            let pieces: Vec<&str> = match spelling {
                _ if word.is_compound && !is_plausible => return Err(unclear(word)),
                Spelling::Short => {
                    letters(&word.key).map(|l| if l.contains('_') { l } else { &l[..1] }).collect()
                }
                Spelling::Letters if word.is_compound => letters(&word.key).collect(),
                _ => vec![&word.key],
            };
            let is_plain = written.is_ascii() && !written.contains(['\\', '{', '^']);
            for piece in pieces.into_iter().filter(|&piece| !self.parameters.contains(piece)) {
                let shown = if is_plain && piece == word.key { written } else { piece };
                variables.entry(piece).or_insert((shown, word.at));
            }
            VARIABLES.check(variables.len()).map_err(|fault| fault.at(&word.at))?;
        }
        let stem = |name: &str| name.trim_end_matches(|c: char| !c.is_alphabetic()).to_owned();
        let stems: FxHashSet<String> = variables.keys().map(|name| stem(name)).collect();
        let is_sibling = |name: &str| !variables.contains_key(name) && stems.contains(&stem(name));
        if let Some((_, at)) = self.defined.iter().find(|(name, _)| is_sibling(name)) {
            refuse!(*at, "this could be a definition or an equation; {AS_DIFFERENCE}");
        }
        ordered(variables, spelling == Spelling::Announced)
    }

    pub fn ambiguity(&self) -> Fault {
        unclear(self.compounds().next().unwrap_or(&self.words[0]))
    }
}

fn unclear(word: &Word) -> Fault {
    let fault = "could be one variable, a product, or no mathematics at all";
    let advice =
        "declare the ring, as in QQ[x,y,z], or write `*` and `^`, and put `#` before a comment";
    Fault::syntax(format!("`{}` {fault}; {advice}", word.at.shown())).at(&word.at)
}

/// The key in pieces that each have one letter and its indices.
fn letters(key: &str) -> impl Iterator<Item = &str> {
    let begins =
        |&(k, c): &(usize, char)| k == 0 || (c.is_alphabetic() && !key[..k].ends_with('_'));
    let starts = key.char_indices().filter(begins).map(|(k, _)| k).chain([key.len()]);
    starts.tuple_windows().map(|(start, end)| &key[start..end])
}
