//! A file of statements, from its text to its ideal.
//!
//! One pass is enough if the ring comes first. Otherwise that pass only gathers what the file
//! declares, and another starts with it known, or with variables that are inferred.

use std::borrow::Cow;

use super::declaration::{Declaration, Overrides};
use super::eval::{Scope, pick, run, without_clause};
use super::fault::Result;
use super::generators::Placement;
use super::infer::{Spelling, Words};
use super::limits::Account;
use super::polynomials::{generators, ring};
use super::scan::{Cursor, Dialect, Kind, PHCPACK, statements};
use super::{formats, printed};
use crate::algebra::{Ambient, Ideal};
use crate::control::{Control, ErrorKind};

const DECLARE: &str = "declare them all, as in QQ[x0..x4]";

pub fn read(text: &str, overrides: &Overrides, control: &Control) -> Result<Ideal> {
    let account = &mut Account::new(control);
    // Printed output is read by lines, which a carriage return alone does not end.
    let has_returns = text.contains('\r') && !text.contains('\n');
    account.hold(if has_returns { text.len() } else { 0 })?;
    let text = &*if has_returns { Cow::Owned(text.replace('\r', "\n")) } else { text.into() };
    let columns = printed::printed_columns(text);
    let read = |text: &str| {
        let account = &mut Account::new(control);
        let system = formats::phcpack(text)?;
        let lines = if system.is_some() {
            text.into()
        } else {
            printed::as_statements(text, columns, account)?
        };
        let start = match &system {
            Some((equations, _)) => Cursor::new(text, &PHCPACK).over(equations.clone()),
            None => Cursor::new(&lines, Dialect::of(&lines)),
        };
        let (header, statements, unknowns) =
            (Declaration::default(), Vec::new(), system.map(|own| own.1));
        let file = File { start, statements, header, unknowns, overrides, control };
        file.read(printed::has_matrix(text), account).map_err(|fault| fault.located(&lines))
    };
    let Some((typed, output)) = printed::views(text, account)? else { return read(text) };
    match (read(&typed), output) {
        // What was typed is a program, but the session ends by showing the ideal that it gave.
        (Err(fault), Some(output)) if fault.is_of_text() => read(&output),
        (result, _) => result,
    }
}

struct File<'a> {
    start: Cursor<'a>,
    statements: Vec<Cursor<'a>>,
    /// What msolve's first lines declare.
    header: Declaration,
    /// For a file of PHCpack's, the number of variables if its first line gives it.
    unknowns: Option<Option<u32>>,
    overrides: &'a Overrides,
    control: &'a Control,
}

impl<'a> File<'a> {
    fn read(mut self, has_matrix: bool, account: &mut Account) -> Result<Ideal> {
        let header = if self.unknowns.is_some() { None } else { formats::msolve(&mut self.start)? };
        let (Cursor { text, dialect, .. }, is_framed) =
            (self.start, header.is_some() || self.unknowns.is_some());
        (self.statements, self.header) =
            (statements(self.start, is_framed, account)?, header.unwrap_or_default());
        formats::bertini(&mut self.statements);
        if let ([count, _, ..], false) = (&self.statements[..], is_framed) {
            let is_count =
                count.kind == Kind::Number && count.rest().parse::<u32>().is_ok_and(|n| n > 0);
            let advice = "remove it, or put a comma after it";
            ensure!(!is_count, *count, "this could be a generator or the number of them; {advice}");
        }
        let is_bare = !dialect.is_language && !text.contains(['^', '*', '²']);
        let is_short = dialect.is_singular || has_matrix || is_bare;
        let torus = self.overrides.ambient.clone().filter(|ambient| *ambient == Ambient::Torus);
        let given = self
            .header
            .clone()
            .overridden(&Overrides { ambient: torus, ..self.overrides.clone() })?;
        let (mut scope, is_complete) = self.pass(given, None, is_short)?;
        let known = scope.declaration()?.overridden(self.overrides)?;
        // A number such as sqrt(2) is declared only where it is first met.
        let field = scope.loose.field();
        if known.variables.is_empty() {
            let words =
                Words::of(self.start, &scope.steps, &known.parameters, &mut scope.field.account)?;
            return self.inferred(&words, &known, &field, scope.account());
        } else if is_complete
            && known.characteristic.unwrap_or(0) == u64::from(scope.field.characteristic)
        {
            return self.finish(scope, &known, true);
        }
        drop(scope);
        self.again(known, &field, is_short)
    }

    /// Runs the statements, and tells whether all had a value. They need not in the first pass,
    /// which does not know the field.
    fn pass(
        &self,
        known: Declaration,
        field: Option<&Declaration>,
        is_short: bool,
    ) -> Result<(Scope<'a>, bool)> {
        let (mut scope, mut is_complete) = (Scope::new(known, is_short, self.control)?, true);
        [&self.header].into_iter().chain(field).try_for_each(|own| scope.declare(own.clone()))?;
        for statement in &self.statements {
            match run(without_clause(*statement, &mut scope)?, &mut scope) {
                Err(fault) if field.is_none() && fault.kind() == ErrorKind::UnknownVariable => {
                    is_complete = false
                }
                Err(fault) if !is_complete && fault.is_of_text() => {}
                result => result.map_err(|fault| fault.at(statement))?,
            }
        }
        is_complete &= !scope.is_stale;
        Ok((scope, is_complete))
    }

    /// The ideal, from a pass that knows the ring beforehand.
    fn again(&self, known: Declaration, field: &Declaration, is_short: bool) -> Result<Ideal> {
        let (scope, _) = self.pass(known.clone(), Some(field), is_short)?;
        let mut found = scope.declaration()?.overridden(self.overrides)?;
        let is_declared = !found.variables.is_empty();
        if !is_declared {
            found.variables = known.variables.clone();
            found.demote(found.parameters.clone());
        }
        if *found.characteristic.get_or_insert(0) == u64::from(scope.field.characteristic) {
            return self.finish(scope, &found, is_declared);
        }
        // Maple gives the characteristic after the generators.
        ensure!(known.characteristic.is_none(), "the file has two characteristics");
        self.again(Declaration { variables: known.variables, ..found }, field, is_short)
    }

    /// The ideal under the one way to spell variables that makes sense of the text.
    fn inferred(
        &self,
        words: &Words,
        known: &Declaration,
        field: &Declaration,
        account: &mut Account,
    ) -> Result<Ideal> {
        let mut outcome = Err(words.ambiguity());
        for spelling in words.spellings() {
            let ring = words
                .variables(spelling, account)
                .map(|variables| Declaration { variables, ..known.clone() });
            match ring.and_then(|ring| self.again(ring, field, spelling == Spelling::Short)) {
                Ok(_) if outcome.is_ok() || spelling == Spelling::Doubtful => {
                    return Err(words.ambiguity());
                }
                Err(fault)
                    if spelling == Spelling::Doubtful && fault.kind() == ErrorKind::InputLimit => {}
                Err(fault) if !fault.is_of_text() => return Err(fault),
                result => outcome = outcome.or(result),
            }
        }
        outcome
    }

    fn finish(
        &self,
        mut scope: Scope,
        declaration: &Declaration,
        is_declared: bool,
    ) -> Result<Ideal> {
        let Overrides { variables, characteristic, .. } = self.overrides;
        let is_own = variables.is_none() && characteristic.is_none();
        let place = scope.rings.last().and_then(|&(_, offset)| offset).filter(|_| is_own);
        let ring = ring(declaration, self.control).map_err(|fault| fault.at(&place))?;
        let (count, extra) =
            (ring.variables().len(), i64::from(*ring.ambient() == Ambient::Projective));
        let announced = self.unknowns.flatten().filter(|_| !is_declared).map(|n| (0, n.into()));
        if let Some((offset, needed)) =
            scope.dimension.map(|(k, n)| (k, n.saturating_add(extra))).or(announced)
        {
            ensure!(
                needed == count as i64,
                Some(offset),
                "this space has {needed} coordinates, not {count}; {DECLARE}"
            );
        }
        let choice = pick(&mut scope, self.start.text, is_declared)?;
        let mut placement = Placement::new(&ring)?;
        // Polynomials that are not shared need no copy.
        scope.entries.clear();
        let mut ideal = |value| {
            generators(value, &mut placement, &mut scope)
                .map(|all| Ideal::from_generators(&ring, all))
        };
        let ideal = match (ideal(choice.generators)?, choice.inside) {
            (own, Some(relations)) => own.inside(&ideal(relations)?)?,
            (own, None) => own,
        };
        // What was passed over must not change the ambient space unnoticed.
        let lists = choice.passed_over.filter(|_| scope.rings.is_empty() && variables.is_none());
        if let Some(lists) = lists.filter(|lists| lists.iter().all(|&length| length < count)) {
            let unused =
                ring.variables().iter().zip(placement.is_used).find(|(_, is_used)| !is_used);
            if let Some((name, _)) = unused.filter(|_| !is_declared) {
                refuse!(
                    "`{name}` is not in the ideal, so it may or may not be a variable; {DECLARE}"
                );
            } else if !lists.is_empty() {
                let advice = "name any parameters with --parameters";
                scope.warn(format!("the file lists fewer variables than {ring} has; {advice}"));
            }
        }
        if declaration.ambient.is_none()
            && self.statements.iter().any(|at| at.spelling() == "variable_group")
        {
            let advice = "for affine space, add --ambient affine";
            scope.warn(format!("`variable_group` is read as projective; {advice}"));
        }
        Ok(ideal.found(&choice.origin, scope.warnings))
    }
}
