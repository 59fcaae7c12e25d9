//! Rings that are described in words, as the systems print them and papers give them.

use super::expression::evaluate;
use super::rings::{characteristic, finite_field, inexact, root_of, weighted};
use super::scope::Scope;
use super::value::{Item, Mode, Value};
use crate::algebra::Ambient;
use crate::read::declaration::Declaration;
use crate::read::fault::{Fault, Result};
use crate::read::scan::{Bracket, Cursor, Kind, after, is_among, key, sample};
use crate::read::spelling::{bracketed_variables, integer, raised_exponent, variable_list};

/// The words of a description that say nothing we need.
const FILLERS: &str = "Ideal Multivariate Univariate Graded Polynomial polynomial Ring ring Closed \
    subscheme Scheme Curve Surface Plane Projective Space defined generated Homogeneous \
    Inhomogeneous Radical Prime Primary Non radical prime primary Groebner Basis basis by";
const FIELD_FILLERS: &str = "of over with Field field Finite Fraction Number Rational rational \
    Complex Algebraic , - :";
const HEADINGS: &str = "generators polynomials equations ideal basis system gens";
/// The words for an order of monomials that is global and has no weights.
const ORDERS: &str = "graded degree reverse lexicographic lexicographical order lex glex grlex \
    deglex grevlex degrevlex drl dp lp";
/// No description is longer, apart from its variables.
const MOST_WORDS: usize = 40;

fn value(body: Cursor, scope: &mut Scope) -> Result<Item> {
    evaluate(body, Mode::Names, scope).and_then(|items| Ok(scope.joined(items)?.at(&body)))
}

/// Declares the ring or the field that the text is.
fn declare(body: Cursor, scope: &mut Scope) -> Result<()> {
    let item = value(body, scope)?;
    let Value::Ring(ring, relations) = &item.value else { return Err(item.mismatch("a ring")) };
    scope.relations = relations.clone();
    if ring.variables.is_empty() { scope.declare(Declaration::clone(ring)) } else { Ok(()) }
}

/// Reads a statement such as `Variables: x, y` or `vars = {x, y}`, and gives what is left of it.
pub fn labelled<'t>(label: Cursor<'t>, scope: &mut Scope) -> Result<Option<Cursor<'t>>> {
    let word = label.name().unwrap_or("").to_lowercase();
    let sign = if word == "minimal" { label.ahead().ahead() } else { label.ahead() };
    let (mut body, has_colon, end) =
        (sign.ahead(), sign.kind == Kind::Colon, Some(label.over(0..0)));
    let (new, item) = match &*word {
        _ if !has_colon && !sign.kind.assigns() => return Ok(None),
        "variables" | "vars" | "parameters" | "params"
            if has_colon || !label.dialect.is_language =>
        {
            let is_list = scope.word(&body).is_none();
            let names = bracketed_variables(&mut body, &scope.constants);
            if !(has_colon || (is_list && names.is_ok() && body.kind == Kind::End)) {
                return Ok(None);
            }
            let mut new = Declaration::of(names?);
            let list = scope.symbols(&new.variables)?;
            new.demote(if word.starts_with('p') { new.variables.clone() } else { Vec::new() });
            (new, list)
        }
        "characteristic" | "char" => {
            let p = characteristic(&mut body, scope)?;
            (Declaration::over(p), Value::Number(p as i64).into())
        }
        _ if !has_colon => return Ok(None),
        "minimal" => {
            let (extension, _) = root_of(value(body, scope)?, None, scope)?;
            return scope.declare(extension).map(|()| end);
        }
        "field" | "ring" => return declare(body, scope).map(|()| end),
        "order" => {
            let is_other = |at: &Cursor| !is_among(&at.spelling().to_lowercase(), ORDERS);
            if let Some(other) = body.tokens().enumerate().find(|(k, at)| *k > 9 || is_other(at)) {
                refuse!(other.1, "this order may be weighted or local; leave the line out");
            }
            return Ok(end);
        }
        _ if word.len() == 1 && body.kind == Kind::Number && body.ahead().kind == Kind::End => {
            let advice = "remove it, or write `Characteristic: 7` if that is meant";
            refuse!(label, "this could be a header or a generator; {advice}")
        }
        // A curve's name, as in C: y^2 z = x^3.
        _ if word.len() == 1 => return Ok(scope.value(label.spelling()).is_none().then_some(body)),
        _ => return Ok(is_among(&word, HEADINGS).then_some(body)),
    };
    body.expect(Kind::End, "the end of the line")?;
    scope.define(Some(label.spelling()), item.at(&label))?.is_auxiliary = true;
    scope.declare(new).map_err(|fault| fault.at(&sign.ahead())).map(|()| end)
}

/// The statement without a closing `\subset ..`, `in ..` or `of ..`, which is read.
pub fn without_clause<'t>(start: Cursor<'t>, scope: &mut Scope) -> Result<Cursor<'t>> {
    let has_mark = |part: &str| !part.is_ascii() || after(part, "…\\|… of|… in").is_some();
    let is_command = || scope.word(&start).is_some() && start.ahead().kind == Kind::Name;
    let (may_have_one, mut mark) = (sample(start.rest()).any(has_mark) && !is_command(), start);
    if !may_have_one || is_description(&start) {
        return Ok(start);
    } else if let Some(ring) = typeset_ring(start, scope)? {
        return declare(ring, scope).map(|()| start.over(start.start..ring.start));
    } else if !mark.seek(Kind::Within, scope.account())? {
        return Ok(start);
    }
    clause(mark.ahead(), scope).map_err(|fault| fault.at(&mark.ahead()))?;
    Ok(start.over(start.start..mark.start))
}

/// The ring that Sage's `latex(I)` sets after the generators: `\left(x y\right)\Bold{Q}[x, y]`.
fn typeset_ring<'t>(mut cursor: Cursor<'t>, scope: &mut Scope) -> Result<Option<Cursor<'t>>> {
    let round = Bracket::Round;
    let has_group = sample(cursor.rest()).any(|part| part.contains("\\Bold{"))
        && cursor.seek(Kind::Open(round), scope.account())?
        && cursor.eat(Kind::Open(round))
        && cursor.seek(Kind::Close(round), scope.account())?;
    let is_ring = |next: &Cursor| after(next.rest(), r"\Bold{|(\Bold{|\mathrm{Frac}").is_some();
    Ok(Some(cursor.ahead()).filter(|next| has_group && is_ring(next)))
}

fn clause(start: Cursor, scope: &mut Scope) -> Result<()> {
    let ((key, inner_power), next) = (key(start.spelling()), start.ahead());
    if let Some(mut rest) = description(start, scope)? {
        return rest.expect(Kind::End, "the end of the ring");
    } else if inner_power.is_none() && !matches!(next.kind, Kind::Caret | Kind::Superscript) {
        return declare(start, scope);
    }
    let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
    let ambient = match key.split('_').next().unwrap_or("") {
        "P" | "PP" | "CP" | "ℙ" if !has_digit(&key) => Ambient::Projective,
        "A" | "AA" | "C" | "CC" | "𝔸" | "ℂ" => Ambient::Affine,
        _ => return Err(start.unexpected("a ring such as QQ[x,y,z], or a space such as P^2")),
    };
    // The field may follow, unless it is finite or another factor comes after it.
    let power = inner_power.filter(|_| next.kind == Kind::End).unwrap_or(next.rest());
    let parts = power.split_once(['_', '(']).filter(|(_, k)| !has_digit(k) && !k.contains('^'));
    let dimension = raised_exponent(&start, parts.map_or(power, |(power, _)| power));
    scope.dimension =
        Some((start.start, dimension.map_err(|_| next.unexpected("one dimension"))?.into()));
    scope.declare(Declaration { ambient: Some(ambient), ..Declaration::default() })
}

/// Reads a description such as `Polynomial Ring in x, y over Rational Field`, and gives what
/// follows it.
pub fn description<'t>(start: Cursor<'t>, scope: &mut Scope) -> Result<Option<Cursor<'t>>> {
    if !is_description(&start) || scope.value(start.spelling()).is_some() {
        return Ok(None);
    }
    let (mut cursor, mut new, end, mut is_field) =
        (start, Declaration::default(), start.over(0..0), false);
    // The text up to a word that goes on with the description.
    let phrase = |cursor: &mut Cursor<'t>| {
        let ends = |at: &Cursor| is_among(at.spelling(), "defined with over");
        let (first, last) = (*cursor, cursor.tokens().take(10_000).find(ends));
        *cursor = last.unwrap_or(end);
        first.over(first.start..last.map_or(first.text.len(), |last| last.start))
    };
    for _ in 0..MOST_WORDS {
        let (at, next, root) = (cursor.pass(), cursor.spelling(), new.parameters.last().cloned());
        match at.spelling() {
            "" => break,
            "by" | ":" if cursor.kind != Kind::Colon => break,
            "in" => {
                // Oscar counts the variables first.
                integer(&mut cursor, &scope.constants).inspect(|_| cursor.advance());
                let names = if is_field { &mut new.parameters } else { &mut new.variables };
                names.extend(variable_list(&mut cursor, &scope.constants)?);
            }
            "over" if is_among(next, FIELD_FILLERS) || is_description(&cursor) => is_field = true,
            "over" if is_among(next, "Real Integer") => return Err(inexact(&cursor)),
            "over" => declare(phrase(&mut cursor), scope)?,
            "size" | "characteristic" => {
                let size = characteristic(&mut cursor, scope)?;
                new.merge(finite_field(size, &root.unwrap_or_default(), scope)?)?;
            }
            "defining" => {
                cursor.advance();
                new.merge(root_of(value(phrase(&mut cursor), scope)?, root.as_deref(), scope)?.0)?;
                // What follows is the root's value as a decimal.
                cursor = if cursor.spelling() == "with" { end } else { cursor };
            }
            "Affine" => new.ambient = Some(Ambient::Affine),
            "Laurent" => new.ambient = Some(Ambient::Torus),
            "Quotient" => return Err(Fault::unsupported("write this quotient ring as R/I").at(&at)),
            "Weighted" => return Err(weighted(&at)),
            "Variable" if cursor.eat_word("weights") && cursor.eat(Kind::Colon) => {
                let is_standard = cursor.rest().chars().all(|c| "[1, ]".contains(c));
                return if is_standard { Ok(Some(end)) } else { Err(weighted(&at.ahead())) };
            }
            "dimension" => {
                scope.dimension = Some(at.start).zip(integer(&mut cursor, &scope.constants))
            }
            "rank" | "Dimension" => drop(integer(&mut cursor, &scope.constants)),
            // Macaulay2's `Ideal of R` and `Ideal of QQ[x..z]`.
            "of" if cursor.ahead().kind == Kind::End => return Ok(Some(end)),
            "of" if at.start == start.ahead().start
                && at.text.ends_with(']')
                && !is_description(&cursor) =>
            {
                return declare(cursor, scope).map(|()| Some(end));
            }
            word if is_among(word, FILLERS) || is_among(word, FIELD_FILLERS) => {}
            _ => return Err(at.unexpected("the description of a ring")),
        }
    }
    scope.declare(new).map_err(|fault| fault.at(&start)).map(|()| Some(cursor))
}

fn is_description(start: &Cursor) -> bool {
    use Kind::*;
    let leads = |list| is_among(start.spelling(), list);
    (leads(FILLERS) || leads("Affine Quotient Weighted Variable Dimension"))
        && matches!(start.ahead().kind, Name | Within | Comma | Number | End)
}
