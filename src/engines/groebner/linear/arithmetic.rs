//! Columns and coefficients over any of the fields.
//!
//! Odd prime fields and their quadratic extensions go through the vector kernel. The others keep
//! their elements' own encoding, and are worked on one lane at a time.

use std::array::from_fn;

use rand::RngCore;

use crate::algebra::field::QuadraticField;
use crate::algebra::{Element, Field};
use crate::control::{Meter, Random, Result};
use crate::engines::groebner::kernel::{Column, Kernel, LANES, Modulus, PRODUCTS, Product};

/// Without the kernel each lane costs as much as the first, so few are used.
const SCALAR_LANES: usize = 4;

/// A coefficient, of which a row stores the first [`ColumnArithmetic::planes`] words.
pub(in crate::engines::groebner) type Words = [i32; 2];

#[derive(Clone)]
pub(in crate::engines::groebner) struct ColumnArithmetic {
    pub field: Field,
    kernel: Kernel,
    /// Present if the kernel serves the field.
    modulus: Option<Modulus>,
    planes: usize,
    pub one: Words,
    pub minus_one: Words,
}

impl ColumnArithmetic {
    pub fn new(field: &Field, kernel: Kernel) -> Self {
        let p = field.characteristic();
        let (modulus, planes) = match field {
            Field::Prime(_) if p > 2 => (Some(Modulus::new(p, None)), 1),
            Field::Quadratic(field) => (Some(Modulus::new(p, Some(field.non_square as u32))), 2),
            _ => (None, if field.size() > 1 << 31 { 2 } else { 1 }),
        };
        let blank =
            Self { field: field.clone(), kernel, modulus, planes, one: [0; 2], minus_one: [0; 2] };
        Self { one: blank.encode(1), minus_one: blank.encode(field.neg(1)), ..blank }
    }

    /// The words in a coefficient.
    #[inline]
    pub fn planes(&self) -> usize {
        self.planes
    }

    /// The rows that a column holds.
    #[inline]
    pub fn lanes(&self) -> usize {
        match (self.modulus, self.planes) {
            (None, _) => SCALAR_LANES,
            (_, 1) => LANES,
            _ => LANES / 2,
        }
    }

    /// The most products that the kernel applies in one sweep.
    #[inline]
    pub fn sweep(&self) -> usize {
        if self.planes == 1 { PRODUCTS } else { PRODUCTS / 2 }
    }

    #[inline]
    pub fn encode(&self, element: Element) -> Words {
        let (a, b) = QuadraticField::split(element);
        match &self.modulus {
            Some(modulus) if self.planes == 2 => [a, b].map(|part| modulus.encode(part as u32)),
            Some(modulus) => [modulus.encode(a as u32), 0],
            None => [a as i32, b as i32],
        }
    }

    pub fn decode(&self, words: Words) -> Element {
        match &self.modulus {
            Some(modulus) => {
                let [a, b] = words.map(|word| modulus.decode(word).into());
                QuadraticField::join(a, b)
            }
            None => join(words[0].into(), words[1].into()),
        }
    }

    /// The entries of a row that are not zero, with their columns.
    pub fn entries(&self, columns: &[u32], row: &[i32]) -> impl Iterator<Item = (usize, Element)> {
        let words = row.chunks(self.planes).map(|words| [words[0], *words.get(1).unwrap_or(&0)]);
        let present = columns.iter().zip(words).filter(|&(_, words)| words != [0; 2]);
        present.map(|(&column, words)| (column as usize, self.decode(words)))
    }

    /// An entry of a normalized column.
    #[inline]
    pub fn get(&self, column: &Column, lane: usize) -> Words {
        let second = if self.planes == 2 { column.0[LANES / 2 + lane] } else { 0 };
        [column.0[lane] as i32, second as i32]
    }

    /// Sets an entry of a normalized column.
    #[inline]
    pub fn set(&self, column: &mut Column, lane: usize, words: Words) {
        for (plane, &word) in words[..self.planes].iter().enumerate() {
            column.0[plane * LANES / 2 + lane] = (word as u32).into();
        }
    }

    /// Writes a row into one lane of sums.
    #[inline]
    pub fn load(&self, columns: &mut [Column], lane: usize, row: &[i32], targets: &[u32]) {
        let scale = self.modulus.map_or(1, |modulus| i64::from(modulus.one));
        for plane in 0..self.planes {
            let lane = (plane * LANES / 2 + lane) % LANES;
            for (entry, &target) in targets.iter().enumerate() {
                columns[target as usize].0[lane] =
                    i64::from(row[entry * self.planes + plane]) * scale;
            }
        }
    }

    /// A normalized column of independent elements, uniform to within 2^-33.
    pub fn random(&self, random: &mut Random) -> Column {
        let (p, mut column) = (self.field.characteristic(), Column::ZERO);
        if self.modulus.is_some() {
            for lane in &mut column.0 {
                let value = (u128::from(random.next_u64()) * u128::from(p)) >> 64;
                *lane = (value as u32).wrapping_sub(p / 2).into();
            }
        } else {
            for lane in 0..SCALAR_LANES {
                self.set(&mut column, lane, self.encode(self.field.random(random)));
            }
        }
        column
    }

    /// Turns sums into entries that can be read, and tells whether any is not zero.
    #[inline]
    pub fn normalize(&self, columns: &mut [Column]) -> bool {
        match &self.modulus {
            Some(modulus) => self.kernel.normalize(modulus, columns),
            None => !columns.iter().all(Column::is_zero),
        }
    }

    /// Adds `row[j] columns[column]` to `columns[targets[j]]`, for each product and each j.
    #[inline]
    pub fn multiply_add(
        &self,
        columns: &mut [Column],
        products: &[Product],
        targets: &[u32],
        meter: &mut Meter,
    ) -> Result<()> {
        let Some(modulus) = &self.modulus else {
            let work = self.field.work();
            return match &self.field {
                Field::Tabled(field) => {
                    self.by_lanes(columns, products, targets, work, meter, |sum, a, b| {
                        field.add(sum, field.mul(a, b))
                    })
                }
                Field::Prime(_) => {
                    self.by_lanes(columns, products, targets, work, meter, |sum, a, b| sum ^ a & b)
                }
                field => self.by_lanes(columns, products, targets, work, meter, |sum, a, b| {
                    field.add(sum, field.mul(a, b))
                }),
            };
        };
        for products in products.chunks(self.sweep()) {
            meter.spend(15 + targets.len() * (3 + 2 * self.planes * products.len()) / 3)?;
            self.kernel.multiply_add(modulus, columns, products, targets);
        }
        Ok(())
    }

    /// [`multiply_add`](Self::multiply_add) without the kernel, at `work` for each product.
    fn by_lanes(
        &self,
        columns: &mut [Column],
        products: &[Product],
        targets: &[u32],
        work: usize,
        meter: &mut Meter,
        add_product: impl Fn(Element, Element, Element) -> Element,
    ) -> Result<()> {
        let element =
            |column: &Column, lane: usize| join(column.0[lane], column.0[LANES / 2 + lane]);
        for product in products {
            meter.spend(10 + work * SCALAR_LANES * targets.len())?;
            let factors: [_; SCALAR_LANES] =
                from_fn(|lane| element(&columns[product.column], lane));
            for (&target, words) in targets.iter().zip(product.row.chunks(self.planes)) {
                let coefficient =
                    join(words[0].into(), words.get(1).map_or(0, |&high| high.into()));
                let column = &mut columns[target as usize];
                for (lane, &factor) in factors.iter().enumerate() {
                    let sum = add_product(element(column, lane), factor, coefficient);
                    column.0[lane] = (sum as u32).into();
                    column.0[LANES / 2 + lane] = (sum >> 32) as i64;
                }
            }
        }
        Ok(())
    }
}

/// The element with these low and high 32 bits.
#[inline]
fn join(low: i64, high: i64) -> Element {
    Element::from(low as u32) | (high as Element) << 32
}
