//! Typed values. Each is used only as what it is.

use std::rc::Rc;

use crate::read::declaration::Declaration;
use crate::read::exact::{Arithmetic, Product};
use crate::read::fault::{Fault, Place, Result};
use crate::read::limits::{Account, Held};
use crate::read::scan::{Cursor, Word};

/// Those of a quotient ring.
pub type Relations = Option<Rc<List>>;

#[derive(Clone)]
pub enum Value {
    /// A small integer, which the characteristic has not touched.
    Number(i64),
    Polynomial(Product),
    List(Rc<List>),
    /// Rows that have the same length, which is not 0.
    Matrix(Rc<List>),
    /// The ideal of all polynomials in the list, at any depth. So a sum shares its parts.
    Ideal(Rc<List>),
    /// A ring, or a field.
    Ring(Rc<Declaration>, Relations),
    /// Names for a ring's variables.
    Names(Vec<String>),
    /// An argument that has a key, as in `parameters = [a, b]`.
    Option(&'static str, Rc<List>),
    /// What only running the file would tell, with the word that asks for it.
    Answer(Rc<str>),
}

/// How much is known of the generators in a value, beyond the ideal that they generate.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Listing {
    #[default]
    AsWritten,
    /// Their order and signs differ among the systems, as those of minors do.
    Unordered,
    /// Only their system knows them.
    Rewritten,
}

#[derive(Clone)]
pub struct Item {
    pub value: Value,
    /// Where it is written, if it is.
    pub offset: Option<usize>,
    /// The scope's entry that has this very value.
    pub entry: Option<usize>,
    pub listing: Listing,
    /// Whether an ideal stands for its scheme, to which `+` and `*` do other things.
    pub is_scheme: bool,
}

impl From<Value> for Item {
    fn from(value: Value) -> Self {
        Self { value, offset: None, entry: None, listing: Listing::AsWritten, is_scheme: false }
    }
}

impl From<Product> for Item {
    fn from(product: Product) -> Self {
        Value::Polynomial(product).into()
    }
}

impl Place for Item {
    fn offset(&self) -> Option<usize> {
        self.offset
    }
}

impl Item {
    pub fn at(self, place: &impl Place) -> Self {
        Self { offset: place.offset(), ..self }
    }

    pub fn listed(self, listing: Listing) -> Self {
        Self { listing: listing.max(self.listing), ..self }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.value, Value::Number(_) | Value::Polynomial(_))
    }

    pub fn is_ideal(&self) -> bool {
        matches!(self.value, Value::Ideal(_))
    }

    pub fn is_ring(&self) -> bool {
        matches!(self.value, Value::Ring(..))
    }

    pub fn is_answer(&self) -> bool {
        matches!(self.value, Value::Answer(_))
    }

    /// Whether it is a matrix, and more than a row or a column.
    pub fn is_grid(&self) -> bool {
        matches!(&self.value, Value::Matrix(rows) if (2..rows.count).contains(&rows.items.len()))
    }

    /// Whether it is an ideal, a scalar or a plain list of scalars.
    pub fn is_flat(&self) -> bool {
        let is_row = |items: &[Self]| items.iter().all(Self::is_scalar);
        self.is_ideal() || self.is_scalar() || self.items().is_some_and(is_row)
    }

    /// Whether it is a matrix of several rows, which the systems take for a module.
    pub fn is_module(&self) -> bool {
        matches!(&self.value, Value::Matrix(rows) if rows.items.len() > 1)
    }

    pub fn is_zero(&self) -> bool {
        self.number() == Some(0) || matches!(&self.value, Value::Polynomial(p) if p.is_zero())
    }

    pub fn has_variable(&self) -> bool {
        matches!(&self.value, Value::Polynomial(product) if !product.is_constant())
    }

    pub fn number(&self) -> Option<i64> {
        if let Value::Number(number) = self.value { Some(number) } else { None }
    }

    pub fn characteristic(&self) -> Result<u64> {
        let number = self.number().and_then(|number| number.try_into().ok());
        number.ok_or_else(|| self.mismatch("a prime"))
    }

    pub fn symbol(&self) -> Option<u32> {
        if let Value::Polynomial(product) = &self.value { product.as_symbol() } else { None }
    }

    /// That of a list, a matrix or an ideal.
    pub fn list(&self) -> Option<&Rc<List>> {
        use Value::{Ideal, List, Matrix};
        if let List(list) | Matrix(list) | Ideal(list) = &self.value { Some(list) } else { None }
    }

    /// The items of a plain list.
    pub fn items(&self) -> Option<&[Item]> {
        if let Value::List(list) = &self.value { Some(&list.items) } else { None }
    }

    /// What is within any brackets around one item, which may be LaTeX's.
    pub fn unbracketed(&self) -> &Self {
        let mut item = self;
        while let Some([only]) = item.items() {
            item = only;
        }
        item
    }

    /// The bytes that a copy takes.
    pub fn footprint(&self) -> usize {
        size_of::<Self>() + if let Value::Polynomial(p) = &self.value { p.footprint() } else { 0 }
    }

    pub fn polynomial(self, field: &mut Arithmetic) -> Result<Product> {
        match self.value {
            Value::Number(number) => Product::integer(number.into(), field),
            Value::Polynomial(product) => Ok(product),
            _ if self.unbracketed().is_scalar() => self.unbracketed().clone().polynomial(field),
            _ => Err(self.unbracketed().mismatch("a polynomial")),
        }
    }

    pub fn mismatch(&self, expected: &str) -> Fault {
        let found = match &self.value {
            Value::Number(_) => "a number",
            Value::Polynomial(_) => "a polynomial",
            Value::List(_) => "a list",
            Value::Matrix(..) => "a matrix",
            Value::Ideal(_) => "an ideal",
            Value::Ring(..) => "a ring",
            Value::Names(_) => "a name",
            Value::Option(..) => "an option",
            Value::Answer(word) => return Fault::program(word).at(self),
        };
        Fault::syntax(format!("expected {expected}, but this is {found}")).at(self)
    }

    /// Refuses a use that needs to know more of the generators than `needed` lets go.
    pub fn check_listing(&self, needed: Listing) -> Result<()> {
        let fault = "this depends on how its system lists these generators; write them out";
        if self.listing > needed { refuse!(*self, "{fault}") } else { Ok(()) }
    }

    /// Refuses it if a copy of all that it holds, at any depth, would not fit.
    pub fn foresee_leaves(&self, account: &mut Account) -> Result<()> {
        account.foresee(0.0, self.list().map_or(0.0, |list| list.count as f64 * 400.0))
    }

    /// What it holds at any depth, in order, or else itself.
    pub fn leaves(&self, account: &mut Account) -> Result<Vec<Self>> {
        self.foresee_leaves(account)?;
        let (mut leaves, mut stack) = (List::default(), vec![self]);
        while let Some(item) = stack.pop() {
            account.spend(20)?;
            match item.list() {
                Some(list) => stack.extend(list.items.iter().rev().take_while(|_| list.count > 0)),
                None => leaves.push(item.clone(), account)?,
            }
        }
        Ok(std::mem::take(&mut leaves.items))
    }

    /// Whether this lists variables, numbers or the like, and so is hardly meant as an ideal.
    pub fn is_data(&self, account: &mut Account) -> Result<bool> {
        let leaves = self.leaves(account)?;
        Ok(leaves.iter().all(|leaf| leaf.symbol().is_some())
            || leaves.iter().any(|leaf| !leaf.has_variable() && !leaf.is_zero()))
    }
}

#[derive(Default)]
pub struct List {
    pub items: Vec<Item>,
    /// The number of [leaves](Item::leaves).
    pub count: usize,
    memory: Held,
}

impl List {
    pub fn push(&mut self, item: Item, account: &mut Account) -> Result<()> {
        account.spend(100).and(account.lend(2 * item.footprint(), &mut self.memory))?;
        self.count = self.count.saturating_add(item.list().map_or(1, |list| list.count));
        self.items.push(item);
        Ok(())
    }
}

/// A long chain of sums must not be dropped by recursion.
impl Drop for List {
    fn drop(&mut self) {
        use Value::*;
        while let Some(Item { value, .. }) = self.items.pop() {
            if let List(own) | Matrix(own) | Ideal(own) | Option(_, own) | Ring(_, Some(own)) =
                value
            {
                Rc::into_inner(own).iter_mut().for_each(|own| self.items.append(&mut own.items));
            }
        }
    }
}

/// What quotes and unknown names mean.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    #[default]
    Polynomials,
    /// They are new variables or parameters.
    Names,
    /// A string is only shown.
    Question,
    /// Neither is of concern, as the name of a Hilbert series' variable is not.
    Detail,
}

/// A word with its arguments. The systems take them in several orders, so each is known by its type.
pub struct Call<'t> {
    pub word: Word,
    pub at: Cursor<'t>,
    pub arguments: Vec<Item>,
}

impl Call<'_> {
    /// Removes the first argument that `form` accepts.
    pub fn take<T>(&mut self, form: impl Fn(&Item) -> Option<T>) -> Option<T> {
        let (k, found) = self.arguments.iter().zip(0..).find_map(|(it, k)| Some((k, form(it)?)))?;
        self.arguments.remove(k);
        Some(found)
    }

    pub fn find(&mut self, test: impl Fn(&Item) -> bool) -> Option<Item> {
        self.take(|item| test(item).then(|| item.clone()))
    }

    pub fn first(&mut self) -> Result<Item> {
        self.find(|_| true).ok_or_else(|| Fault::syntax("an argument is missing"))
    }

    pub fn ring(&mut self) -> Option<(Rc<Declaration>, Relations)> {
        let Value::Ring(ring, relations) = self.find(Item::is_ring)?.value else { return None };
        Some((ring, relations))
    }

    pub fn option(&mut self, key: &str) -> Option<Item> {
        self.take(|item| match &item.value {
            Value::Option(own, list) if *own == key => list.items.first().cloned(),
            _ => None,
        })
    }
}
