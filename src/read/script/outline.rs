//! The first pass over a file: what it declares, and which statements are to be evaluated.
//!
//! A statement is skipped only if it is known to leave the ideal alone.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constructors::Names;
use crate::control::Result;
use crate::read::declaration::Declaration;
use crate::read::grammar::{Constants, integer, variable_list};
use crate::read::limits::Account;
use crate::read::scan::{Bracket, Cursor, Dialect, Kind, brief, statements};

/// Statements that begin with these set up the system.
const SETTINGS: [&str; 18] = [
    "LIB",
    "needsPackage",
    "loadPackage",
    "import",
    "from",
    "Needs",
    "option",
    "short",
    "printlevel",
    "printWidth",
    "setRandomSeed",
    "set_random_seed",
    "SetSeed",
    "setring",
    "restart",
    "quit",
    "exit",
    "Defining",
];
const PROGRAM_WORDS: [&str; 15] = [
    "for",
    "while",
    "if",
    "proc",
    "function",
    "procedure",
    "return",
    "load",
    "needs",
    "map",
    "module",
    "vector",
    "intvec",
    "intmat",
    "list",
];
/// With these, `f(x) = ..` is a definition and not an equation with a product.
const FUNCTION_LETTERS: [char; 10] = ['f', 'g', 'h', 'p', 'q', 'F', 'G', 'H', 'P', 'Q'];

/// A statement that has a value.
pub struct Step {
    pub whole: Range<usize>,
    /// Where the value begins. If that is not at the beginning, the first token names it.
    pub body: usize,
    pub is_ideal: bool,
}

pub struct Outline<'t> {
    pub cursor: Cursor<'t>,
    pub declaration: Declaration,
    pub declared_at: Option<Cursor<'t>>,
    /// The dimension that the text gives the ambient space, apart from any variables.
    pub dimension: Option<(Cursor<'t>, i64)>,
    pub constants: Constants<'t>,
    /// The names of fields, with their characteristics.
    pub fields: FxHashMap<&'t str, u64>,
    pub ring_names: FxHashSet<&'t str>,
    pub defined: FxHashSet<&'t str>,
    pub steps: Vec<Step>,
}

impl<'t> Outline<'t> {
    pub fn of(cursor: Cursor<'t>, account: &mut Account) -> Result<Self> {
        let mut outline = Self {
            cursor,
            declaration: Declaration::default(),
            declared_at: None,
            dimension: None,
            constants: Constants::default(),
            fields: FxHashMap::default(),
            ring_names: FxHashSet::default(),
            defined: FxHashSet::default(),
            steps: Vec::new(),
        };
        let body = outline.header()?;
        for statement in statements(body, outline.declared_at.is_some(), account)? {
            account.spend(2000)?;
            account.hold(100)?;
            let statement = outline.without_clause(cursor.over(statement), account)?;
            outline.statement(statement)?;
        }
        Ok(outline)
    }

    /// Passes msolve's two lines: the variables, and the characteristic.
    fn header(&mut self) -> Result<Cursor<'t>> {
        let mut cursor = self.cursor;
        let Ok(variables) = variable_list(&mut cursor, &self.constants) else {
            return Ok(self.cursor);
        };
        let comma = cursor.eat(Kind::Comma);
        let is_list =
            self.cursor.ahead().kind() == Kind::Comma || self.cursor.ahead().kind() == Kind::Dots;
        let next = cursor.ahead();
        if cursor.token.breaks == 0
            || cursor.kind() == Kind::End
            || !(is_list || variables.len() == 1)
        {
            Ok(self.cursor)
        } else if cursor.kind() == Kind::Number
            && (next.token.breaks > 0 || next.kind() == Kind::End)
        {
            self.declaration.characteristic =
                Some(self.characteristic(&mut cursor.over(cursor.token.start..cursor.token.end))?);
            (self.declaration.variables, self.declared_at) = (Some(variables), Some(cursor));
            Ok(next)
        } else if is_list
            && !comma
            && (cursor.kind().starts_operand() || cursor.kind() == Kind::Minus)
        {
            Err(self.cursor.syntax(
                "this line could list variables or generators; put the characteristic on the next \
                 line, as msolve does, or end this one with a comma",
            ))
        } else {
            Ok(self.cursor)
        }
    }

    fn statement(&mut self, start: Cursor<'t>) -> Result<()> {
        let (word, next) = (start.name().unwrap_or(""), start.ahead());
        let is_command = !self.is_variable(word) && !next.kind().is_arithmetic();
        let is_typed = next.kind() == Kind::Name && next.ahead().kind() == Kind::Equals;
        match word {
            _ if start.kind() == Kind::End => Ok(()),
            _ if is_command && SETTINGS.contains(&word) && !start.rest().contains(['\n', '\r']) => {
                Ok(())
            }
            "list" if is_typed && self.is_query(next.ahead().ahead(), false) => {
                self.defined.insert(next.spelling());
                Ok(())
            }
            _ if is_command && PROGRAM_WORDS.contains(&word) && !next.kind().assigns() => {
                Err(start.program())
            }
            "use" if is_command => {
                self.ring(next, None)?.then_some(()).ok_or_else(|| next.unexpected("a ring"))
            }
            "ring" | "qring" | "minpoly" if is_command && next.kind() != Kind::Colon => {
                self.singular_ring(start)
            }
            "ideal" | "poly" | "int" | "bigint" | "number" | "def"
                if is_typed && start.dialect == Dialect::Singular =>
            {
                self.assignment(next, None, next.ahead().ahead(), word == "ideal")
            }
            "matrix" | "def" if next.kind() == Kind::Name => Err(start.program()),
            "ideal" | "poly" if start.dialect == Dialect::Singular && next.kind() == Kind::Name => {
                next.ahead().expect(Kind::End, "`=`")
            }
            _ => match self.target(start)? {
                Some((names, body)) => self.assignment(start, names, body, false),
                None => self.unnamed(start),
            },
        }
    }

    pub fn is_variable(&self, word: &str) -> bool {
        self.declaration.variables.iter().flatten().any(|variable| variable == word)
    }

    /// The variables that the left side of an assignment names, and the right side.
    fn target(&self, start: Cursor<'t>) -> Result<Option<(Option<Names>, Cursor<'t>)>> {
        let (mut cursor, mut names) = (start, None);
        let assigns = |cursor: &Cursor| cursor.kind().assigns() && cursor.spelling() != "==";
        if !cursor.eat(Kind::Name) {
            return Ok(None);
        }
        if cursor.kind() == Kind::Dot && cursor.ahead().kind() == Kind::Open(Bracket::Angle) {
            cursor.advance();
        }
        if start.spelling() != "ideal" && cursor.eat(Kind::Open(Bracket::Angle)) {
            names = Some(self.bracketed_names(&mut cursor)?);
        } else if cursor.kind() == Kind::Open(Bracket::Round) && !self.is_variable(start.spelling())
        {
            // The arguments of f(x, y, z) = .. say nothing.
            let mut arguments = cursor.ahead();
            if variable_list(&mut arguments, &self.constants)
                .is_ok_and(|list| list.len() > 1 || start.spelling().starts_with(FUNCTION_LETTERS))
                && arguments.eat(Kind::Close(Bracket::Round))
                && !matches!(start.spelling(), "V" | "Z")
            {
                cursor = arguments;
            }
        }
        Ok(assigns(&cursor).then(|| (names, cursor.ahead())))
    }

    fn assignment(
        &mut self,
        name: Cursor<'t>,
        names: Option<Names>,
        body: Cursor<'t>,
        is_ideal: bool,
    ) -> Result<()> {
        let word = name.spelling();
        if self.constants.contains_key(word) {
            return Err(
                name.syntax(format!("`{}` is given a second value; use another name", brief(word)))
            );
        }
        let is_release = body.spelling() == "symbol" && body.ahead().rest() == word;
        if is_release || self.labelled(name, body)? || self.renaming(name)? {
            return Ok(());
        }
        let mut rest = body;
        if let Some(characteristic) =
            self.plain_field(&mut rest)?.filter(|_| rest.kind() == Kind::End)
        {
            self.fields.insert(word, characteristic);
        } else if self.ring(body, names.as_ref())? {
            self.ring_names.insert(word);
        } else if names.is_some() {
            return Err(body.program());
        } else {
            if !self.is_query(body, false) {
                let mut rest = body;
                let value =
                    integer(&mut rest, &self.constants).filter(|_| rest.kind() == Kind::End);
                self.constants.extend(value.filter(|_| !is_ideal).map(|value| (word, value)));
                self.steps.push(Step {
                    whole: name.token.start..name.text.len(),
                    body: body.token.start,
                    is_ideal,
                });
            }
            self.defined.insert(word);
        }
        Ok(())
    }

    fn unnamed(&mut self, mut start: Cursor<'t>) -> Result<()> {
        if start.kind() == Kind::Name && start.ahead().kind() == Kind::Colon {
            let body = start.ahead().ahead();
            if self.labelled(start, body)? {
                return Ok(());
            } else if start.spelling().len() == 1 && !self.defined.contains(start.spelling()) {
                // A curve's name, as in C: y^2 z = x^3.
                start = body;
            }
        }
        if self.is_query(start, true) || self.renaming(start)? || self.ring(start, None)? {
            return Ok(());
        }
        if let Some(rest) = self.description(start)? {
            start = rest;
        }
        let start = self.subject(start);
        if start.kind() != Kind::End {
            let (body, end) = (start.token.start, start.text.len());
            self.steps.push(Step { whole: body..end, body, is_ideal: false });
        }
        Ok(())
    }
}
