//! Matrices: written out or generic, their minors, and Jacobians.

use itertools::{Itertools, iproduct};

use super::pick::whole;
use super::rings::generators;
use super::scope::Scope;
use super::value::{Call, Item, Listing, Value};
use crate::read::exact::{Minors, Product, derivative};
use crate::read::fault::Result;
use crate::read::scan::{Word, after};

pub type Rows = Vec<Vec<Product>>;

pub fn matrix(rows: Rows, scope: &mut Scope) -> Result<Item> {
    let rows: Vec<Item> = rows.into_iter().map(|row| scope.list(row)).try_collect()?;
    scope.gather(rows, Value::Matrix)
}

/// Those of a matrix, or of a list of rows. Polynomials in a list or an ideal are one row.
pub fn rows(item: &Item, scope: &mut Scope) -> Result<Rows> {
    let list = item.list().filter(|list| list.count > 0);
    let items = &list.ok_or_else(|| item.mismatch("a matrix with entries"))?.items;
    if item.is_flat() {
        return Ok(vec![scope.polynomials(item)?]);
    }
    item.foresee_leaves(scope.account())?;
    let fault = "the rows of this matrix differ in length";
    let Some(grid) = items.iter().map(Item::items).collect::<Option<Vec<_>>>() else {
        refuse!(*item, "{fault}")
    };
    let mut all = Rows::new();
    if grid.iter().copied().flatten().any(|entry| shape(entry).is_some()) {
        all = blocks(&grid, scope)?;
    } else {
        for row in items {
            all.push(scope.polynomials(row)?);
        }
    }
    ensure!(all.iter().map(Vec::len).all_equal(), *item, "{fault}");
    Ok(all)
}

/// The height and the width of a matrix.
fn shape(item: &Item) -> Option<[usize; 2]> {
    let Value::Matrix(rows) = &item.unbracketed().value else { return None };
    Some([rows.items.len(), rows.count / rows.items.len()])
}

/// The rows of `matrix{{A, 0}, {0, B}}`. A polynomial is a block of one entry, but a zero has the
/// height of the blocks beside it and the width of those above and below it.
fn blocks(grid: &[&[Item]], scope: &mut Scope) -> Result<Rows> {
    let size = |block: &Item| shape(block).or((!block.is_zero()).then_some([1, 1]));
    let is_even = grid.iter().map(|row| row.len()).all_equal();
    let columns = 0..if is_even { grid[0].len() } else { 0 };
    let widths = columns.map(|j| grid.iter().find_map(|row| size(&row[j])).map(|size| size[1]));
    let widths = Vec::from_iter(widths);
    let mut all = Rows::new();
    for row in grid {
        let height = row.iter().find_map(size).map(|size| size[0]);
        let mut columns = Rows::new();
        for (j, block) in row.iter().enumerate() {
            let width = widths.get(j).copied().flatten();
            let own = if shape(block).is_some() {
                rows(block.unbracketed(), scope)?
            } else if block.is_zero() {
                // Macaulay2 makes a zero square if its neighbours leave one side free.
                let Some((height, width)) = height.or(width).zip(width.or(height)) else {
                    refuse!(*block, "the size of this block of zeros is unclear; write it out")
                };
                scope.account().hold(100_usize.saturating_mul(height).saturating_mul(width))?;
                vec![vec![Product::zero(); width]; height]
            } else {
                vec![vec![block.clone().polynomial(&mut scope.field)?]]
            };
            let fits = columns.first().is_none_or(|column| column.len() == own.len());
            ensure!(fits, *block, "blocks side by side must be matrices of one height");
            columns.extend(transposed(own));
        }
        ensure!(!columns.is_empty(), "a row of this matrix is empty");
        all.extend(transposed(columns));
    }
    Ok(all)
}

pub fn transposed(rows: Rows) -> Rows {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

/// `matrix{{x, y}, {y, z}}`, `Matrix(R, 2, 2, [x, y, y, z])`, or `genericMatrix(R, x, 2, 2)`.
pub fn build(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    let (ring, sizes) = (call.ring(), [call.take(Item::number), call.take(Item::number)]);
    let entries = if let Some(given) = call.find(|item| item.list().is_some()) {
        let rows = rows(&given, scope)?;
        let fits = |(size, own): (&Option<i64>, usize)| size.is_none_or(|size| size == own as i64);
        if call.word == Word::ByRows && sizes.iter().zip([rows.len(), rows[0].len()]).all(fits) {
            return matrix(rows, scope);
        }
        given.check_listing(Listing::AsWritten).map(|()| rows.concat())?
    } else if after(call.at.spelling(), "matrix|Matrix").is_some() {
        refuse!("this matrix needs a list of entries")
    } else {
        let all = generators(
            &ring.map_or(scope.ring(), |(own, _)| Value::Ring(own, None).into()),
            scope,
        )?;
        let (first, all) = (call.take(Item::symbol), scope.polynomials(&all)?.into_iter());
        all.skip_while(|entry| first.is_some() && entry.as_symbol() != first).collect()
    };
    // Magma leaves the size of a triangle to the number of entries.
    let side = (8 * entries.len() as i64 + 1).isqrt() / 2;
    let sizes = match (call.word, sizes) {
        (Word::ByRows | Word::ByColumns, [Some(rows), Some(columns)]) => [rows, columns],
        (Word::ByRows, [Some(n), None]) if n.checked_mul(n) == Some(entries.len() as i64) => [n; 2],
        (Word::UpperSymmetric | Word::LowerSymmetric, [n, None]) => [n.unwrap_or(side); 2],
        (Word::UpperSkew | Word::LowerSkew, [n, None]) => [n.unwrap_or(side + 1); 2],
        _ => [0; 2],
    };
    filled(call.word, sizes, entries.into_iter(), scope)
}

/// The matrix that the first entries fill, in the order that the word says.
pub fn filled(
    order: Word,
    [height, width]: [i64; 2],
    mut entries: impl Iterator<Item = Product>,
    scope: &mut Scope,
) -> Result<Item> {
    ensure!(height > 0 && width > 0, "a matrix needs its numbers of rows and of columns");
    scope.account().foresee(0.0, 500.0 * height as f64 * width as f64)?;
    let sizes = if order == Word::ByColumns { [width, height] } else { [height, width] };
    let (zero, [height, width]) = (Product::zero(), sizes.map(|size| size as usize));
    let mut rows = vec![vec![zero; width]; height];
    for (i, j) in iproduct!(0..height, 0..width) {
        // Whether the entry is given, and whether its mirror image is the same or its negative.
        let (is_given, is_skew) = match order {
            Word::UpperSymmetric => (i <= j, Some(false)),
            Word::LowerSymmetric => (i >= j, Some(false)),
            Word::UpperSkew => (i < j, Some(true)),
            Word::LowerSkew => (i > j, Some(true)),
            _ => (true, None),
        };
        if is_given {
            let Some(entry) = entries.next() else {
                refuse!("there are too few entries for this matrix")
            };
            scope.account().spend(entry.footprint())?;
            is_skew.inspect(|&skew| {
                rows[j][i] = if skew { entry.clone().negated() } else { entry.clone() }
            });
            rows[i][j] = entry;
        }
    }
    matrix(if order == Word::ByColumns { transposed(rows) } else { rows }, scope)
}

/// A determinant or a Pfaffian, or all those of one size.
pub fn minors(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    use Word::*;
    let is_one = matches!(call.word, Determinant | Pfaffian);
    let (size, item) = (call.take(|item| item.number().filter(|_| !is_one)), call.first()?);
    if let Some(other) = call.arguments.iter().chain([&item]).find(|it| it.list().is_none()) {
        (is_one || size.is_some()).then_some(()).ok_or_else(|| other.mismatch("a size"))?;
    }
    let rows = item.check_listing(Listing::Unordered).and_then(|()| rows(&item, scope))?;
    let size = match size {
        Some(size @ 0..) => size as usize,
        Some(_) => refuse!("the size is negative"),
        None if !is_one => refuse!("the size is missing"),
        None if rows.len() == rows[0].len() => rows.len(),
        None => refuse!(item, "this matrix is not square"),
    };
    let are_pfaffians = matches!(call.word, Pfaffian | Pfaffians | PfaffianIdeal);
    let expansion = self::Minors::new(rows, are_pfaffians, &mut scope.field)?;
    let mut all = expansion.all(size, scope.symbols.names.len(), &mut scope.field)?;
    match call.word {
        Determinant | Pfaffian => Ok(all.pop().unwrap_or(self::Product::zero()).into()),
        Minors | Pfaffians => Ok(scope.list(all)?.listed(Listing::Unordered)),
        _ => Ok(scope.gather(all, Value::Ideal)?.listed(Listing::Unordered)),
    }
}

/// The derivatives that the word asks for. The variables are by default the ring's.
pub fn jacobian(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    if call.word == Word::ReversedDerivative {
        call.arguments.reverse();
    }
    let (of, by) = (call.first()?, call.first().ok());
    let is_single = of.is_scalar() && by.as_ref().is_some_and(Item::is_scalar);
    // The singular locus of more generators would need their codimension.
    let is_hypersurface = of.list().is_some_and(|list| list.count == 1) && by.is_none();
    let by = match (call.word, by) {
        (Word::SingularLocus, _) if !is_hypersurface => return Err(call.at.program()),
        (Word::Derivative | Word::ReversedDerivative, None) => return Err(call.at.program()),
        // Each system has its own shape for the derivatives of a matrix.
        _ if whole(&of).is_err() || (of.is_module() && call.at.dialect.is_singular) => {
            return Err(call.at.program());
        }
        (_, Some(by)) => by,
        (_, None) => scope.symbols(&Vec::from(scope.variables()))?,
    };
    of.check_listing(Listing::Unordered)?;
    ensure!(scope.relations_in_hand().is_none(), "a derivative is not defined in a quotient ring");
    let (symbols, products) = (scope.symbols_in(&by)?, scope.polynomials(&of)?);
    ensure!(symbols.len().min(products.len()) > 0, "a Jacobian needs polynomials and variables");
    scope.account().foresee(0.0, 500.0 * products.len() as f64 * symbols.len() as f64)?;
    let row =
        |f: &Product| symbols.iter().map(|&x| derivative(f.clone(), x, &mut scope.field)).collect();
    let rows: Rows = products.iter().map(row).collect::<Result<_>>()?;
    match call.word {
        _ if is_single => Ok(rows[0][0].clone().into()),
        Word::TransposedJacobian => matrix(transposed(rows), scope),
        Word::JacobianIdeal => scope.gather(rows.concat(), Value::Ideal),
        Word::SingularLocus => Ok(scope
            .gather([products, rows.concat()].concat(), Value::Ideal)?
            .listed(Listing::Unordered)),
        _ if !of.is_scalar() => matrix(rows, scope),
        // Singular's gradient is an ideal, and the others' a list.
        _ => scope.gather(
            rows.concat(),
            if call.at.dialect.is_singular { Value::Ideal } else { Value::List },
        ),
    }
}
