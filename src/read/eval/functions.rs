//! What the words of the vocabulary do to their arguments.

use super::constructors::construct;
use super::matrices::{build, filled, jacobian, matrix, minors, rows, transposed};
use super::operators::{Operator, binary, indexed};
use super::pick::whole;
use super::question::ask;
use super::rings::{generators, square_root};
use super::scope::Scope;
use super::value::{Call, Item, Listing, Value};
use crate::read::declaration::Declaration;
use crate::read::fault::Result;
use crate::read::scan::{Cursor, Kind, Word};

/// The value of a call whose arguments end before `next`.
pub fn apply(mut call: Call, next: &Cursor, scope: &mut Scope) -> Result<Item> {
    let (at, arguments) = (call.at, call.arguments.iter());
    let offset = arguments.clone().filter_map(|item| item.offset).fold(at.start, usize::min);
    let listing = arguments.map(|item| item.listing).max().unwrap_or_default();
    // To Macaulay2, ideal(M)^2 is the ideal of M^2.
    let is_raised = call.word == Word::Ideal && next.kind == Kind::Caret;
    let fault = "this could be a power of the ideal or of the matrix; write (ideal(M))^2";
    ensure!(!(is_raised && call.arguments.iter().any(Item::is_grid)), *next, "{fault}");
    let is_question = call.word.asks() && call.word != Word::Print;
    let is_raised = is_question && at.dialect.is_macaulay2 && next.kind == Kind::Caret;
    let fault = "Macaulay2 takes this power before the function; write brackets, as in degree(I^2)";
    ensure!(!is_raised, *next, "{fault}");
    let is_indexed = !next.spaced && next.spelling().starts_with('_');
    let fault = "Macaulay2 takes this index before the function; write brackets, as in (f(L))_0";
    ensure!(!(is_indexed && call.arguments.iter().any(|it| it.list().is_some())), *next, "{fault}");
    if !call.word.declares() && call.word != Word::Print {
        call.arguments.iter().for_each(|item| scope.note_field(item));
    }
    let result = match call.word {
        word if word.asks() => ask(&mut call, scope),
        word if word.declares() => construct(&mut call, next.kind == Kind::End, scope),
        _ => compute(&mut call, scope),
    };
    match (result.map_err(|fault| fault.at(&at))?, call.arguments.first()) {
        (_, Some(extra)) if extra.is_answer() => Err(extra.mismatch("")),
        (_, Some(extra)) => refuse!(*extra, "`{}` is not known to take this argument", at.shown()),
        (item, None) => {
            scope.trace.questions.extend(is_question.then_some(at.start));
            Ok(item.at(&Some(offset)).listed(listing))
        }
    }
}

fn compute(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    use Word::*;
    let (word, at) = (call.word, call.at);
    match word {
        Ideal | System | Scheme => Ok(Item { is_scheme: word == Scheme, ..ideal(call, scope)? }),
        MonomialIdeal => {
            let ideal = ideal(call, scope)?;
            ideal.check_listing(Listing::Unordered)?;
            let fault = "keeps only the leading monomial of a polynomial; write the monomials, \
                or ideal(..) for the whole polynomials";
            let are_monomials = scope.polynomials(&ideal)?.iter().all(|f| f.factors.is_empty());
            ensure!(are_monomials, "`{}` {fault}", at.shown());
            Ok(ideal)
        }
        Timer if call.arguments.is_empty() => Ok(Value::Answer(at.spelling().into()).into()),
        Same | Timer => call.first(),
        Rewrite if call.arguments.iter().any(Item::is_module) => Err(at.program()),
        // Singular takes a polynomial for its ideal.
        Rewrite if call.arguments.iter().all(Item::is_scalar) && at.dialect.is_singular => {
            Ok(scope.ideal(vec![call.first()?])?.listed(Listing::Rewritten))
        }
        Rewrite => Ok(call.first()?.listed(Listing::Rewritten)),
        Coerce | Import => {
            let (_, named) = call.ring().ok_or_else(|| at.program())?;
            scope.trace.named_ring =
                Some(if word == Coerce { named } else { scope.relations.clone() });
            Ok(Item { entry: None, ..call.first()? })
        }
        Gens => call.first().and_then(|of| Ok(Item { entry: of.entry, ..generators(&of, scope)? })),
        Gen => {
            let (ring, first) =
                (call.find(Item::is_ring).unwrap_or(scope.ring()), at.dialect.first_index);
            indexed(ring, &[call.take(Item::number).or(first).unwrap_or(0)], first, scope)
        }
        RingOf => {
            let item = call.first()?;
            // The ring is not built from its element.
            scope.trace.reads.pop_if(|last| Some(*last) == item.entry && !item.is_answer());
            Ok(if item.is_answer() { item } else { scope.ring() })
        }
        Quotient => {
            let ring = call.find(Item::is_ring).ok_or_else(|| at.program())?;
            binary(Operator::Divide, ring, scope.list(call.arguments.drain(..))?, scope)
        }
        First => indexed(call.first()?, &[0], Some(0), scope),
        Sum | Product => {
            let mut items = call.take(|item| item.items().map(<[_]>::to_vec)).into_iter().flatten();
            let operator = if word == Sum { Operator::Plus } else { Operator::Times };
            let first = Item { entry: None, ..items.next().ok_or_else(|| at.program())? };
            items.try_fold(first, |total, item| binary(operator, total, item, scope))
        }
        Flatten => {
            let is_wide =
                |it: &Item| matches!(&it.value, Value::Matrix(l) if l.count > l.items.len());
            let has_grid = call.arguments.iter().any(is_wide);
            let leaves = scope.list(call.arguments.drain(..))?.leaves(scope.account())?;
            Ok(scope.list(leaves)?.listed(if has_grid {
                Listing::Unordered
            } else {
                Listing::AsWritten
            }))
        }
        Rows => {
            let matrix = matrix(rows(&call.first()?, scope)?, scope)?;
            Ok(Value::List(matrix.list().cloned().unwrap_or_default()).into())
        }
        ByRows | ByColumns | UpperSymmetric | UpperSkew | LowerSymmetric | LowerSkew => {
            build(call, scope)
        }
        Array => {
            let (stem, sizes) =
                (call.take(Item::symbol).ok_or_else(|| at.program())?, call.first()?);
            let sizes = Vec::from_iter(sizes.items().unwrap_or_default().iter().map(Item::number));
            let [Some(m @ 1..=99), Some(n @ 1..=99)] = sizes[..] else { return Err(at.program()) };
            let name = |k: i64| format!("{}[{},{}]", scope.name(stem), 1 + k / n, 1 + k % n);
            let names = Vec::from_iter((0..m * n).map(name));
            let list = scope.declare(Declaration::of(names.clone())).and(scope.symbols(&names))?;
            filled(ByRows, [m, n], scope.polynomials(&list)?.into_iter(), scope)
        }
        Transpose => matrix(transposed(rows(&call.first()?, scope)?), scope),
        Determinant | Minors | MinorIdeal | Pfaffian | Pfaffians | PfaffianIdeal => {
            minors(call, scope)
        }
        Jacobian | TransposedJacobian | JacobianIdeal | SingularLocus => jacobian(call, scope),
        Derivative | ReversedDerivative => jacobian(call, scope),
        Imaginary => adjoin(at.spelling(), -1, scope),
        Sqrt => match call.first()?.unbracketed().number().ok_or_else(|| at.program())? {
            square @ 0.. if square.isqrt().pow(2) == square => {
                Ok(Value::Number(square.isqrt()).into())
            }
            square => adjoin(&format!("sqrt{square}").replace('-', "m"), square, scope),
        },
        _ => Err(at.program()),
    }
}

/// Adjoins a square root to the coefficients. Its conjugate would give the same classes.
fn adjoin(name: &str, square: i64, scope: &mut Scope) -> Result<Item> {
    scope.declare(square_root(name, square)).and_then(|()| scope.symbol(name))
}

/// The ideal of all that the arguments hold. They may also name its ring, or describe it.
fn ideal(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    for key in ["variables", "parameters"] {
        let is_next =
            call.word == Word::System && call.arguments.get(1).and_then(Item::list).is_some();
        let Some(list) = is_next.then(|| call.arguments.remove(1)).or_else(|| call.option(key))
        else {
            if (call.word, key) == (Word::System, "variables") {
                scope.implicit_variables = Some(call.at.start);
            }
            continue;
        };
        let names = scope.names_in(&list)?;
        match key {
            "variables" if !names.is_empty() => scope.loose.variables = names,
            _ => scope.loose.demote(names),
        }
    }
    if let Some(item) = call.option("characteristic") {
        scope.declare(Declaration::over(item.characteristic()?))?;
    }
    // Julia makes a matrix of `[x^2 -1; y^2 -2]`, and takes none for a list of generators.
    if call.at.dialect.is_julia {
        call.arguments.iter().filter(|item| item.items().is_some()).try_for_each(whole)?;
    }
    if let Some((_, relations)) = call.ring() {
        call.arguments.iter_mut().for_each(|item| item.entry = None);
        let own = relations.clone().filter(|_| call.arguments.is_empty());
        scope.trace.named_ring = Some(relations.filter(|_| own.is_none()));
        call.arguments.extend(own.map(|relations| Value::Ideal(relations).into()));
    }
    scope.ideal(std::mem::take(&mut call.arguments))
}
