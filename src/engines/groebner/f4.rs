//! Faugere's F4 with the normal strategy: each step reduces, in one matrix, all the pairs and
//! equations of the lowest degree.

use std::mem::replace;

use super::budgeted::Budgeted;
use super::kernel::Kernel;
use super::leading::LeadingIdeal;
use super::linear::{Arithmetic, Reducer, Supports};
use super::monomial::{Monomial, Packing};
use super::multipliers::multipliers;
use super::packings::{Packed, degree, run_packed};
use super::pairs::Pairs;
use super::polynomials::{Polynomials, copy_coefficients};
use super::symbolic::Preprocessor;
use crate::algebra::{Equation, System};
use crate::control::{Meter, Result, Seed};

/// What a step costs however small it is.
const WORK_PER_STEP: usize = 1000;
/// Copying so many coefficients into fresh pages takes about half a millisecond.
const ENTRIES_WORTH_A_THREAD: usize = 100_000;

/// What is wanted, and so when the engine may stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// When the leading ideal is whole.
    LeadingIdeal,
    /// When it is whole, in an order that suits the system. It tells the number of solutions, but
    /// may have another Hilbert series.
    Count,
    /// Also as soon as it holds a power of each variable, which proves the solutions finite.
    Finiteness,
    /// Also before a step above this degree. For homogeneous equations it is whole up to there.
    UpToDegree(u32),
}

/// The leading ideal of the system's ideal.
///
/// With a seed, rows are combined at random, and the result can be too small, though never too
/// large. With `None` every row is reduced, and nothing is left to chance.
pub(crate) fn leading_ideal(
    system: &System,
    goal: Goal,
    seed: impl Into<Option<Seed>>,
    meter: &mut Meter,
) -> Result<LeadingIdeal> {
    leading_ideal_by(Kernel::fastest(), system, goal, seed.into(), meter)
}

pub(super) fn leading_ideal_by(
    kernel: Kernel,
    system: &System,
    goal: Goal,
    seed: Option<Seed>,
    meter: &mut Meter,
) -> Result<LeadingIdeal> {
    let f4 = F4::new(kernel, system, goal, seed, meter)?;
    run_packed(&f4, system.variables, f4.highest_degree(), meter)
}

pub(super) struct F4<'a> {
    /// The equations that are not zero, with their degrees, which rise.
    equations: Vec<(u64, &'a Equation)>,
    pub arithmetic: Arithmetic,
    multipliers: usize,
    goal: Goal,
    seed: Option<Seed>,
}

impl<'a> F4<'a> {
    pub fn new(
        kernel: Kernel,
        system: &'a System,
        goal: Goal,
        seed: Option<Seed>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let multipliers = if goal == Goal::Count { multipliers(system, meter)? } else { 0 };
        let mut equations = Vec::with_capacity(system.equations.len());
        for equation in system.equations.iter().filter(|terms| !terms.coefficients.is_empty()) {
            equations.push((degree(equation, system.variables, multipliers, meter)?, equation));
        }
        equations.sort_by_key(|&(degree, _)| degree);
        Ok(Self {
            equations,
            arithmetic: Arithmetic::new(&system.field, kernel),
            multipliers,
            goal,
            seed,
        })
    }

    pub fn highest_degree(&self) -> u64 {
        self.equations.last().map_or(0, |&(degree, _)| degree)
    }

    /// The basis, or `None` if it takes a degree that the packing cannot hold.
    pub fn complete<'m, const W: usize>(
        &self,
        mut packing: Packing,
        meter: &mut Meter<'m>,
    ) -> Result<Option<(Polynomials<'m, W>, Pairs<'m, W>)>> {
        let Self { equations, arithmetic, goal, seed, .. } = self;
        packing.multipliers = self.multipliers;
        let control = meter.control();
        let mut polynomials = Polynomials::<W>::new(control);
        let given = equations.iter().map(|entry| entry.1);
        polynomials.add_equations(given, packing, arithmetic, meter)?;
        let mut pairs = Pairs::new(packing, self.highest_degree() as u32, control);
        let mut selected = Budgeted::new(control);
        let mut preprocessor = Preprocessor::new(packing, control);
        let mut reducer = Reducer::new(arithmetic, control);
        let mut supports = Supports::new(control);
        let mut has_power = vec![false; packing.variables];
        let mut used = 0;
        // The last step's rows, while their coefficients are not in the basis yet.
        let mut uncopied = None;

        for step in 0.. {
            meter.spend(WORK_PER_STEP)?;
            let next_equation = equations.get(used).map(|&(degree, _)| degree as u32);
            let Some(degree) = pairs.lowest_degree().into_iter().chain(next_equation).min() else {
                break;
            };
            if matches!(*goal, Goal::UpToDegree(last) if degree > last) {
                break;
            }
            pairs.take(degree, &mut selected, meter)?;
            let due = used..equations.partition_point(|entry| entry.0 <= degree.into()).max(used);
            used = due.end;
            if selected.is_empty() && due.is_empty() {
                continue;
            }
            if degree > packing.largest_degree() {
                return Ok(None);
            }
            let mut coefficients = replace(&mut polynomials.coefficients, Budgeted::new(control));
            let build = |meter: &mut Meter| {
                preprocessor.build(&selected, due, &polynomials, &pairs.leads, meter)
            };
            let copy = |meter: &mut Meter| {
                let rows = uncopied.take();
                rows.map_or(Ok(()), |rows| {
                    copy_coefficients(&rows, &supports, &mut coefficients, meter)
                })
            };
            meter.both(supports.entries() > ENTRIES_WORTH_A_THREAD, build, copy)?;
            polynomials.coefficients = coefficients;

            let (matrix, monomials) = (&preprocessor.matrix, &preprocessor.free_monomials);
            let seed = seed.map(|seed| seed.child(step));
            let echelon = reducer.reduce(matrix, &polynomials.coefficients, seed, meter)?;
            supports.assign(&echelon, meter)?;
            polynomials.add_rows(&echelon, &supports, monomials, meter)?;
            uncopied = Some(echelon);
            let leads = supports.members().iter().map(|member| monomials[member.pivot as usize]);
            if leads.clone().next_back() == Some(Monomial::ONE) {
                pairs.keep_only_one(polynomials.basis.len() as u32 - 1)?;
                break;
            }
            for lead in leads {
                pairs.insert(lead, meter)?;
                let degree = packing.degree(lead);
                if let Some(variable) = packing.exponents(lead).position(|power| power == degree) {
                    has_power[variable] = true;
                }
            }
            if *goal == Goal::Finiteness && !has_power.contains(&false) {
                break;
            }
        }
        if let Some(rows) = uncopied {
            copy_coefficients(&rows, &supports, &mut polynomials.coefficients, meter)?;
        }
        Ok(Some((polynomials, pairs)))
    }
}

impl Packed<'_> for F4<'_> {
    type Output = LeadingIdeal;

    fn run<const W: usize>(
        &self,
        packing: Packing,
        meter: &mut Meter,
    ) -> Result<Option<LeadingIdeal>> {
        let pairs = self.complete::<W>(packing, meter)?.map(|(_, pairs)| pairs);
        pairs.map(|pairs| pairs.leading_ideal(meter.control())).transpose()
    }
}
