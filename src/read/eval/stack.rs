//! What waits for the rest of an expression. It is on the heap, so that nothing recurses.

use super::functions::apply;
use super::operators::{Operator, binary, negated};
use super::scope::Scope;
use super::value::{Call, Item, List, Mode, Value};
use crate::read::exact::Sum;
use crate::read::fault::Result;
use crate::read::scan::{Bracket, Cursor, Kind, Word};

/// What becomes of a frame's items.
#[derive(Default)]
pub enum Role<'t> {
    #[default]
    Whole,
    Group(Bracket),
    Arguments(Bracket, Call<'t>),
    /// They are in quotes, and the text goes on here.
    Quoted(Cursor<'t>),
    /// They are a part of `\frac`.
    Numerator,
    Denominator(Item),
}

/// How the term in the making is written, which tells whether a space in it can be a product.
#[derive(Default)]
pub struct Spacing {
    /// The last operand divided, and a variable was on one side.
    pub is_divided: bool,
    /// A `*` follows a variable.
    pub is_starred: bool,
    /// A space alone does.
    pub is_gapped: bool,
}

/// What one pair of brackets holds so far.
#[derive(Default)]
pub struct Frame<'t> {
    pub role: Role<'t>,
    pub mode: Mode,
    pub spacing: Spacing,
    /// Where the item in the making begins, and where its last `=` is.
    pub offset: Option<usize>,
    pub equals: Option<usize>,
    /// Whether a comma has been passed.
    pub is_list: bool,
    pub items: List,
    /// How many items come before the argument in the making, which `&&` may give several.
    pub earlier_items: usize,
    /// The rows before those items, if this is a Julia matrix.
    pub rows: Option<Vec<List>>,
    /// Where a sign begins one of its entries, as in `[x -y; y x]`.
    pub parting_sign: Option<usize>,
}

impl Frame<'_> {
    /// The function whose arguments these are.
    pub fn callee(&self) -> Option<Word> {
        match &self.role {
            Role::Arguments(_, call) => Some(call.word),
            Role::Group(Bracket::Angle) => Some(Word::Ideal),
            _ => None,
        }
    }

    /// Ends an argument of a question. Its equations become one list, as in `Solve[a && b, x]`.
    pub fn end_argument(&mut self, word: Word, scope: &mut Scope) -> Result<()> {
        if self.items.items.len() > self.earlier_items + 1 {
            let parts = self.items.items.split_off(self.earlier_items);
            let offset = parts[0].offset;
            let equations = scope.list(parts)?.leaves(scope.account())?;
            self.items.push(scope.list(equations)?.at(&offset), scope.account())?;
        }
        self.earlier_items = self.items.items.len();
        self.mode = match word {
            Word::Solve => Mode::Names,
            Word::Query => Mode::Detail,
            _ => self.mode,
        };
        Ok(())
    }

    /// The items. A Julia matrix has a list for each row, unless it is one column.
    pub fn finish(&mut self, scope: &mut Scope) -> Result<Vec<Item>> {
        let last = std::mem::take(&mut self.items.items);
        let Some(rows) = &mut self.rows else { return Ok(last) };
        let rows = rows.iter_mut().map(|row| std::mem::take(&mut row.items)).chain([last]);
        let rows = Vec::from_iter(rows.filter(|row| !row.is_empty()));
        let is_grid = rows.len() > 1 && rows.iter().all(|row| row.len() == rows[0].len());
        ensure!(
            is_grid || self.parting_sign.is_none(),
            self.parting_sign,
            "to Julia this sign begins another entry; put spaces on both sides of it, or a comma \
             before it"
        );
        if rows.iter().all(|row| row.len() == 1) {
            return Ok(rows
                .iter()
                .flat_map(|row| row[0].items().unwrap_or(row))
                .cloned()
                .collect());
        } else if let Some(block) = rows.iter().flatten().find(|item| !item.is_scalar()) {
            return Err(block.mismatch("a polynomial"));
        }
        rows.into_iter().map(|row| scope.list(row)).collect()
    }
}

pub enum Pending<'t> {
    /// The frame around a bracket, and the operand that the bracket is a part of.
    Outer(Box<Frame<'t>>, Cursor<'t>),
    /// That of an option.
    Key(&'static str),
    Left(Item, Operator),
    /// Two or more terms, and the next sign. A first one is not expanded unless a second follows.
    Sum(Box<Sum>, Operator),
    Minus,
    /// A function without brackets, as in `ideal f`.
    Call(Call<'t>),
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Item,
    Block,
    Sum,
    Product,
    Prefix,
}

impl Pending<'_> {
    pub fn level(&self) -> Level {
        match self {
            Self::Outer(..) | Self::Key(_) | Self::Left(_, Operator::Equals) => Level::Item,
            Self::Left(_, Operator::Beside | Operator::Above) => Level::Block,
            Self::Left(_, operator) if !operator.is_sum() => Level::Product,
            Self::Left(..) | Self::Sum(..) => Level::Sum,
            Self::Minus | Self::Call(_) => Level::Prefix,
        }
    }
}

#[derive(Default)]
pub struct Stack<'t>(pub Vec<Pending<'t>>);

impl Stack<'_> {
    /// Applies what binds at least at this level to an operand that ends before `next`.
    pub fn reduce(
        &mut self,
        mut item: Item,
        level: Level,
        next: &Cursor,
        scope: &mut Scope,
    ) -> Result<Item> {
        while let Some(top) = self.0.pop_if(|top| top.level() >= level) {
            item = match top {
                Pending::Left(left, operator) => binary(operator, left, item, scope)?,
                Pending::Sum(mut sum, _) if item.is_scalar() => {
                    sum.add(item.polynomial(&mut scope.field)?, &mut scope.field)?;
                    sum.finish(&mut scope.field)?.into()
                }
                Pending::Sum(sum, sign) => {
                    binary(sign, sum.finish(&mut scope.field)?.into(), item, scope)?
                }
                Pending::Call(mut call) => {
                    call.arguments.push(item);
                    apply(call, next, scope)?
                }
                _ => negated(item, scope)?,
            };
        }
        Ok(item)
    }

    /// Whether the operand in hand gives the relations of a quotient ring.
    pub fn divides_ring(&self) -> bool {
        let left = self.0.iter().rfind(|top| top.level() < Level::Prefix);
        matches!(left, Some(Pending::Left(ring, Operator::Divide)) if ring.is_ring())
    }

    /// Takes a term that another follows.
    pub fn add(&mut self, term: Item, next: &Cursor, scope: &mut Scope) -> Result<()> {
        let sign = match next.kind {
            Kind::Minus => Operator::Minus,
            _ if next.dialect.is_sage => Operator::PlusOrJoin,
            _ => Operator::Plus,
        };
        let is_first = |top: &mut Pending| matches!(top, Pending::Left(left, own) if own.is_sum() && left.is_scalar());
        if let Some(Pending::Left(first, _)) =
            self.0.pop_if(|top| matches!(term.value, Value::Polynomial(_)) && is_first(top))
        {
            let mut sum = Box::<Sum>::default();
            sum.add(first.polynomial(&mut scope.field)?, &mut scope.field)?;
            self.0.push(Pending::Sum(sum, sign));
        }
        if let (Some(Pending::Sum(sum, last)), true) = (self.0.last_mut(), term.is_scalar()) {
            *last = sign;
            return sum.add(term.polynomial(&mut scope.field)?, &mut scope.field);
        }
        self.reduce(term, Level::Sum, next, scope)
            .map(|left| self.0.push(Pending::Left(left, sign)))
    }

    /// Ends an item with this term. An equation gives each side less the last.
    pub fn end_item(
        &mut self,
        term: Item,
        frame: &mut Frame,
        next: &Cursor,
        scope: &mut Scope,
    ) -> Result<()> {
        let mut last = self.reduce(term, Level::Block, next, scope)?;
        (last.offset, frame.equals) = (frame.offset.take().or(last.offset), None);
        let first = self.0.iter().rposition(|top| matches!(top, Pending::Outer(..)));
        let count = frame.items.items.len();
        for pending in self.0.drain(first.map_or(0, |k| k + 1)..) {
            match pending {
                Pending::Key(key) => {
                    last = scope.gather([last.clone()], |own| Value::Option(key, own))?.at(&last)
                }
                Pending::Left(side, equals) => {
                    let side = Item { offset: side.offset.or(last.offset), ..side };
                    frame
                        .items
                        .push(binary(equals, side, last.clone(), scope)?, scope.account())?;
                }
                _ => unreachable!("all else binds more tightly"),
            }
        }
        if frame.items.items.len() == count {
            frame.items.push(last, scope.account())
        } else {
            Ok(())
        }
    }
}
