//! The degree of the image of P^n under a rational map, from the relations among the forms.
//!
//! The relations of one degree are found by interpolation. Their zeros hold the image, and have its
//! degree if they have its dimension and only one component of it. Each component's degree is a
//! sum of degrees of the factors of every section, so a few sections rule a second component out.
//! The base locus, which makes projective degrees costly, plays no part.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::closed_points::closed_points;
use super::subscheme::Subscheme;
use crate::algebra::modular::{Echelon, Form, Jet};
use crate::algebra::{Element, Generator, Polynomial, Scheme};
use crate::control::{Meter, Reservation, Result, within};
use crate::engines::{Chart, DenseMatrix, Draw};
use crate::problems::Loss;
use crate::strategy::thresholds::{MOST_SECTIONS_FACTORED, RELATIONS_BUDGET};
use crate::trials::Trials;

/// `None` if no relations of a low degree show it, or if the image has a lower dimension.
pub(crate) fn image_degree(
    trials: &mut Trials,
    forms: &Subscheme,
    dimension: usize,
) -> Result<Option<u64>> {
    let (weights, mut budget) = (forms.weights(&mut trials.meter)?, RELATIONS_BUDGET);
    // The relations' zeros have no known degree. The large field that this asks for also keeps
    // interpolation from finding a false relation.
    let loss = Loss::up_to_bezout(f64::INFINITY);
    let weigh = |form: &Generator| weights.of_monomial(&form.leading_monomial());
    let map = Map { forms, weights: forms.generators.iter().map(weigh).collect(), dimension };
    for degree in 2.. {
        let count = |draw: &mut Draw| map.section(&map.relations(degree, draw)?, draw)?.solutions();
        let before = trials.meter.spent();
        let Ok(points) =
            within(trials, budget, |trials| trials.elected_if_always_found(loss, count))?
        else {
            break;
        };
        budget = budget.saturating_sub(trials.meter.spent() - before);
        let Some(points) = points else { continue };
        // Factoring a section takes about so much.
        if points.saturating_pow(3).saturating_mul(20) > trials.meter.left() {
            break;
        } else if trials.once(|draw| map.fills(degree, points as usize, draw))? {
            return Ok(Some(points));
        }
    }
    Ok(None)
}

struct Map<'m> {
    forms: &'m Scheme,
    /// Each form's. The relations are homogeneous for them, which splits the interpolation.
    weights: Vec<Vec<i128>>,
    dimension: usize,
}

/// The relations of one weight.
struct Block {
    /// Products of forms, each as its factors' numbers.
    products: Vec<Vec<usize>>,
    /// The combinations of them that vanish.
    kernel: Vec<Vec<Element>>,
}

struct Relations<'a> {
    blocks: Vec<Block>,
    _memory: Reservation<'a>,
}

impl Map<'_> {
    fn jets(&self, draw: &mut Draw) -> Result<Vec<Jet>> {
        let point = draw.point(self.forms.space.variables());
        let jet = |form| Jet::of_generator(form, &point, &draw.field, draw.meter);
        self.forms.generators.iter().map(jet).collect()
    }

    fn relations<'a>(&self, degree: usize, draw: &mut Draw<'_, 'a>) -> Result<Relations<'a>> {
        let (forms, rank) = (self.weights.len(), self.weights[0].len());
        let mut memory = draw.meter.control().reservation();
        let mut by_weight = BTreeMap::<Vec<i128>, Vec<Vec<usize>>>::new();
        for product in (0..forms).combinations_with_replacement(degree) {
            draw.meter.spend(300 + 3 * degree * rank)?;
            memory.grow(100 + 8 * degree + 16 * rank)?;
            let weight = (0..rank).map(|k| product.iter().map(|&f| self.weights[f][k]).sum());
            by_weight.entry(weight.collect()).or_default().push(product);
        }
        // The forms' values at random points.
        let mut values: Vec<Vec<Element>> = Vec::new();
        let mut blocks = Vec::new();
        for products in by_weight.into_values().filter(|products| products.len() > 1) {
            let rows = products.len() + products.len() / 16 + 4;
            while values.len() < rows {
                memory.grow(24 + 8 * forms)?;
                values.push(self.jets(draw)?.iter().map(|jet| jet.value).collect());
            }
            let field = draw.field.plain();
            let fill = |k: usize, row: &mut [Element], meter: &mut Meter| {
                for (entry, product) in row.iter_mut().zip(&products) {
                    *entry = product.iter().fold(1, |so_far, &f| field.mul(so_far, values[k][f]));
                }
                meter.spend(field.work() * degree * row.len())
            };
            let matrix = DenseMatrix::from_rows(&field, rows, products.len(), draw.meter, fill)?;
            let kernel = matrix.row_space(draw.meter)?.kernel(draw.meter)?;
            memory.grow(8 * kernel.len() * products.len())?;
            if !kernel.is_empty() {
                blocks.push(Block { products, kernel });
            }
        }
        Ok(Relations { blocks, _memory: memory })
    }

    /// The relations on a general affine space that meets the cone over the image in points.
    fn section<'w, 'a>(
        &self,
        relations: &Relations,
        draw: &'w mut Draw<'_, 'a>,
    ) -> Result<Chart<'w, 'a>> {
        let forms = self.weights.len();
        let mut chart = Chart::section(forms, forms - 1 - self.dimension, None, 0, draw)?;
        let coordinates = (0..forms).map(|k| chart.restrict(&Polynomial::variable(forms, k)));
        let coordinates = coordinates.collect::<Result<Vec<_>>>()?;
        for Block { products, kernel } in &relations.blocks {
            let expand = |product: &Vec<usize>| {
                let times = |so_far, &f: &usize| chart.ring.times_power(so_far, &coordinates[f], 1);
                product.iter().try_fold(Form::constant(1), times)
            };
            let products = products.iter().map(expand).collect::<Result<Vec<_>>>()?;
            for relation in kernel {
                let mut terms = products.iter().zip(relation).filter(|(_, c)| **c != 0);
                terms.try_for_each(|(product, &c)| chart.ring.add(product, c))?;
                let equation = chart.ring.take()?;
                chart.equations.push(equation);
            }
        }
        Ok(chart)
    }

    /// Whether the image is shown to be all that the relations' zeros, of so many points on a
    /// general section, have in its dimension.
    fn fills(&self, degree: usize, points: usize, draw: &mut Draw) -> Result<bool> {
        let mut span = Echelon::default();
        for jet in self.jets(draw)? {
            span.insert(jet.gradient, &draw.field, draw.meter)?;
        }
        if span.rank() <= self.dimension || points == 0 {
            return Ok(false);
        }
        let relations = self.relations(degree, draw)?;
        // The degrees that a component can have: in each section, a sum of its points' degrees.
        let mut possible = vec![true; points + 1];
        for _ in 0..MOST_SECTIONS_FACTORED {
            let (section, _memory) = self.section(&relations, draw)?.into_system()?;
            let closed_points = closed_points(&section, draw)?.unwrap_or_default();
            let degrees: Vec<_> = closed_points.iter().map(|point| point.degree as usize).collect();
            if degrees.iter().sum::<usize>() != points {
                continue;
            }
            let mut sums = Vec::from_iter((0..=points).map(|sum| sum == 0));
            for degree in degrees {
                (degree..=points).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            }
            possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
            if !possible[1..points].contains(&true) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
