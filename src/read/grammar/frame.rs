//! What one pair of brackets holds so far: a list of equations between sums of products.

use crate::control::{Error, ErrorKind, Result};
use crate::read::exact::{Arithmetic, Product, Sum};
use crate::read::scan::{Bracket, Cursor};

/// A polynomial, and where it is written.
#[derive(Clone)]
pub struct Item {
    pub product: Product,
    pub offset: usize,
}

#[derive(Clone)]
pub enum Value {
    Polynomial(Product),
    List(Vec<Item>),
    Ideal(Vec<Item>),
}

impl Value {
    pub fn into_items(self, offset: usize) -> Vec<Item> {
        match self {
            Self::Polynomial(product) => vec![Item { product, offset }],
            Self::List(items) | Self::Ideal(items) => items,
        }
    }

    pub fn into_polynomial(self) -> Result<Product> {
        match self {
            Self::Polynomial(product) => Ok(product),
            Self::List(mut items) if items.len() == 1 => Ok(items.remove(0).product),
            _ => Err(arithmetic_on_lists()),
        }
    }

    /// The bytes that a copy takes.
    pub fn footprint(&self) -> usize {
        match self {
            Self::Polynomial(product) => product.footprint(),
            Self::List(items) | Self::Ideal(items) => {
                items.iter().map(|item| item.product.footprint()).sum()
            }
        }
    }
}

fn arithmetic_on_lists() -> Error {
    let message =
        "the only arithmetic on ideals or lists is a sum of ideals; write out the generators";
    Error::new(ErrorKind::Syntax, message)
}

/// What becomes of a frame's value.
#[derive(Default)]
pub enum Role<'t> {
    #[default]
    Whole,
    Group(Bracket),
    /// It is in Mathematica's square brackets, which make no list.
    Argument,
    /// It is in quotes, and the text goes on here.
    Quoted(Cursor<'t>),
    Numerator,
    Denominator(Product),
}

/// The term in the making.
#[derive(Default)]
pub struct Term {
    pub value: Option<Value>,
    pub negative: bool,
    /// The next operand divides.
    pub dividing: bool,
    /// The next operand is the argument of `ideal`.
    pub generating: bool,
    /// The last operand divided something that holds a variable.
    pub divided: bool,
    /// A `*` follows a variable.
    pub starred: bool,
    /// A space alone does.
    pub gapped: bool,
}

impl Term {
    pub fn has_variable(&self) -> bool {
        matches!(&self.value, Some(Value::Polynomial(product)) if !product.is_constant())
    }

    /// The product so far.
    pub fn product(&mut self) -> Result<&mut Product> {
        if let Some(list) = self.value.take_if(|value| !matches!(value, Value::Polynomial(_))) {
            self.value = Some(Value::Polynomial(list.into_polynomial()?));
        }
        match self.value.get_or_insert_with(|| Value::Polynomial(Product::one())) {
            Value::Polynomial(product) => Ok(product),
            _ => Err(arithmetic_on_lists()),
        }
    }

    pub fn absorb(
        &mut self,
        mut operand: Value,
        offset: usize,
        arithmetic: &mut Arithmetic,
    ) -> Result<()> {
        if std::mem::take(&mut self.generating) {
            operand = Value::Ideal(operand.into_items(offset));
        }
        self.divided = self.dividing && (self.has_variable() || arithmetic.is_torus());
        if std::mem::take(&mut self.dividing) {
            operand = Value::Polynomial(operand.into_polynomial()?.inverse(arithmetic)?);
        }
        if self.value.is_none() {
            self.value = Some(operand);
            return Ok(());
        }
        self.product()?.multiply(operand.into_polynomial()?, arithmetic)
    }
}

#[derive(Default)]
pub struct Frame<'t> {
    pub role: Role<'t>,
    pub term: Term,
    /// Where the item in the making begins.
    pub offset: Option<usize>,
    /// Where its last `=` is.
    pub equals: usize,
    /// A side's first term is not expanded unless a second follows.
    first: Option<Value>,
    sum: Option<Sum>,
    sides: Vec<Product>,
    items: Vec<Item>,
    is_list: bool,
}

impl<'t> Frame<'t> {
    pub fn new(role: Role<'t>) -> Self {
        Self { role, ..Self::default() }
    }

    pub fn end_term(&mut self, arithmetic: &mut Arithmetic) -> Result<()> {
        if self.term.negative {
            self.term.product()?.negate();
        }
        let Some(term) = std::mem::take(&mut self.term).value else { return Ok(()) };
        match (self.first.take(), term, &mut self.sum) {
            (None, Value::Polynomial(term), Some(sum)) => sum.add(term, arithmetic)?,
            (None, term, None) => self.first = Some(term),
            (Some(Value::Polynomial(first)), Value::Polynomial(term), _) => {
                let sum = self.sum.insert(Sum::default());
                sum.add(first, arithmetic)?;
                sum.add(term, arithmetic)?;
            }
            (Some(Value::Ideal(mut first)), Value::Ideal(term), _) => {
                first.extend(term);
                self.first = Some(Value::Ideal(first));
            }
            _ => return Err(arithmetic_on_lists()),
        }
        Ok(())
    }

    fn side(&mut self, arithmetic: &mut Arithmetic) -> Result<Option<Value>> {
        self.end_term(arithmetic)?;
        match self.sum.take() {
            Some(sum) => Ok(Some(Value::Polynomial(sum.finish(arithmetic)?))),
            None => Ok(self.first.take()),
        }
    }

    pub fn end_side(&mut self, arithmetic: &mut Arithmetic) -> Result<()> {
        if let Some(side) = self.side(arithmetic)? {
            arithmetic.account.hold(side.footprint())?;
            self.sides.push(side.into_polynomial()?);
        }
        Ok(())
    }

    pub fn is_equation(&self) -> bool {
        !self.sides.is_empty()
    }

    /// The item in the making. An equation gives each side less the last.
    fn item(&mut self, arithmetic: &mut Arithmetic) -> Result<Option<Value>> {
        let (side, offset) = (self.side(arithmetic)?, self.offset.unwrap_or(0));
        let mut last = match side {
            Some(last) if self.is_equation() => last.into_polynomial()?,
            other => return Ok(other),
        };
        last.negate();
        let mut items = Vec::new();
        for side in std::mem::take(&mut self.sides) {
            let product = match (side.is_zero(), last.is_zero()) {
                (_, true) => side,
                (true, _) => last.clone(),
                _ => {
                    let mut difference = Sum::default();
                    difference.add(side, arithmetic)?;
                    difference.add(last.clone(), arithmetic)?;
                    difference.finish(arithmetic)?
                }
            };
            arithmetic.account.hold(product.footprint())?;
            items.push(Item { product, offset });
        }
        Ok(Some(match items.len() {
            1 => Value::Polynomial(items.remove(0).product),
            _ => Value::List(items),
        }))
    }

    pub fn end_item(&mut self, arithmetic: &mut Arithmetic) -> Result<()> {
        if let Some(item) = self.item(arithmetic)? {
            if let Value::Polynomial(product) = &item {
                arithmetic.account.hold(product.footprint())?;
            }
            let items = item.into_items(self.offset.unwrap_or(0));
            arithmetic.account.spend(50 * items.len())?;
            self.items.extend(items);
        }
        (self.offset, self.is_list) = (None, true);
        Ok(())
    }

    pub fn finish(&mut self, arithmetic: &mut Arithmetic) -> Result<Value> {
        if !self.is_list
            && let Some(only) = self.item(arithmetic)?
        {
            return Ok(only);
        }
        self.end_item(arithmetic)?;
        Ok(Value::List(std::mem::take(&mut self.items)))
    }
}
