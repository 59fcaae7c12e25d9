//! F4 on eight systems at once, which records its steps.
//!
//! The engine's own linear algebra, on the first system alone, tells which rows of a matrix are
//! needed. The [`Recorder`] then reduces those in all the systems.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::arithmetic::SampleArithmetic;
use super::recorder::{Block, Echelon, Recorder};
use super::recording::{FIRST_INPUT, Recording, ZERO};
use crate::algebra::sorting::sort_by_key;
use crate::algebra::{Element, Field};
use crate::control::{Meter, Result};
use crate::engines::groebner::budgeted::{Budgeted, index};
use crate::engines::groebner::dense::DenseMatrix;
use crate::engines::groebner::kernel::{Kernel, SAMPLES};
use crate::engines::groebner::leading::LeadingIdeal;
use crate::engines::groebner::linear::{ColumnArithmetic, Matrix, Reducer, Row};
use crate::engines::groebner::monomial::{Monomial, Packing};
use crate::engines::groebner::packings::{Packed, run_packed};
use crate::engines::groebner::pairs::{Pair, Pairs};
use crate::engines::groebner::polynomials::{Polynomials, Tail};
use crate::engines::groebner::symbolic::Preprocessor;

/// What the systems have in common. Each is given by its coefficients: those of the equations, in
/// order, and then those of the function.
pub(crate) struct Shape {
    pub variables: usize,
    /// The monomials of each equation.
    pub equations: Vec<Vec<Vec<u32>>>,
    /// The monomials of the function whose traces are wanted.
    pub function: Vec<Vec<u32>>,
}

/// The recording for a family whose general member has so many `solutions`, which must not be 0.
/// It is `None` if one of the `systems` proves special.
pub(crate) fn learn<'a>(
    shape: &Shape,
    field: &Field,
    systems: &[Vec<Element>; SAMPLES],
    solutions: u64,
    meter: &mut Meter<'a>,
) -> Result<Option<Recording<'a>>> {
    learn_by(Kernel::fastest(), shape, field, systems, solutions, meter)
}

pub(super) fn learn_by<'a>(
    kernel: Kernel,
    shape: &Shape,
    field: &Field,
    systems: &[Vec<Element>; SAMPLES],
    solutions: u64,
    meter: &mut Meter<'a>,
) -> Result<Option<Recording<'a>>> {
    let lesson = Lesson {
        shape,
        systems,
        solutions,
        in_lanes: SampleArithmetic::new(field, kernel),
        in_columns: ColumnArithmetic::new(field, kernel),
    };
    let degree = shape.equations.iter().chain([&shape.function]).map(|f| degree(f)).max();
    run_packed(&lesson, shape.variables, degree.unwrap_or(0), meter)
}

fn degree(monomials: &[Vec<u32>]) -> u64 {
    let of_monomial = |monomial: &Vec<u32>| monomial.iter().copied().map(u64::from).sum();
    monomials.iter().map(of_monomial).max().unwrap_or(0)
}

struct Lesson<'l> {
    shape: &'l Shape,
    systems: &'l [Vec<Element>; SAMPLES],
    solutions: u64,
    in_lanes: SampleArithmetic,
    in_columns: ColumnArithmetic,
}

/// Why a lesson ends without a recording.
enum Stop {
    SystemIsSpecial,
    PackingIsTooNarrow,
}

type Learned<T> = std::result::Result<T, Stop>;

impl<'a> Packed<'a> for Lesson<'_> {
    type Output = Option<Recording<'a>>;

    fn run<const W: usize>(
        &self,
        packing: Packing,
        meter: &mut Meter<'a>,
    ) -> Result<Option<Self::Output>> {
        Ok(match Learner::<W>::new(self, packing, meter)?.record(meter)? {
            Ok(recording) => Some(Some(recording)),
            Err(Stop::SystemIsSpecial) => Some(None),
            Err(Stop::PackingIsTooNarrow) => None,
        })
    }
}

impl Lesson<'_> {
    /// Rows whose remainders are independent, and span the others'. Those with low leading monomials are
    /// preferred, since they reach fewer pivots. That saves a fifth of a replay.
    fn useful_rows(
        &self,
        matrix: &Matrix,
        coefficients: &[i32],
        meter: &mut Meter,
    ) -> Result<Vec<Row>> {
        let arithmetic = &self.in_columns;
        let remainders =
            Reducer::new(arithmetic, meter.control()).remainders(matrix, coefficients, meter)?;
        let is_left = |&row: &usize| remainders.entries(row, arithmetic).next().is_some();
        let mut left: Vec<usize> = (0..matrix.rows.len()).filter(is_left).collect();
        sort_by_key(&mut left, |&row| Reverse(matrix.rows[row].lead));
        if left.is_empty() {
            return Ok(Vec::new());
        }
        let mut transposed = Budgeted::new(meter.control());
        transposed.refill(matrix.free * left.len(), 0_u32, meter)?;
        for (number, &row) in left.iter().enumerate() {
            meter.spend(5 * matrix.free)?;
            for (column, entry) in remainders.entries(row, arithmetic) {
                transposed[column * left.len() + number] = entry as u32;
            }
        }
        let fill = |column: usize, entries: &mut [Element], _: &mut Meter| {
            let words = &transposed[column * left.len()..];
            entries.iter_mut().zip(words).for_each(|(entry, &word)| *entry = word.into());
            Ok(())
        };
        let dense =
            DenseMatrix::from_rows(&arithmetic.field, matrix.free, left.len(), meter, fill)?;
        Ok(dense.row_space(meter)?.pivots().map(|number| matrix.rows[left[number]]).collect())
    }
}

struct Learner<'l, 'a, const W: usize> {
    lesson: &'l Lesson<'l>,
    packing: Packing,
    /// With the coefficients of the first system.
    polynomials: Polynomials<'a, W>,
    /// For each of those coefficients, its place in the recorder's list of values.
    places: Budgeted<'a, u32>,
    recorder: Recorder<'a>,
    pairs: Pairs<'a, W>,
    preprocessor: Preprocessor<'a, W>,
    /// Those of the equations, which are in rising order of them. The function comes after the equations.
    degrees: Vec<u64>,
}

impl<'l, 'a, const W: usize> Learner<'l, 'a, W> {
    fn new(lesson: &'l Lesson<'l>, packing: Packing, meter: &mut Meter<'a>) -> Result<Self> {
        let (control, Shape { equations, function, .. }) = (meter.control(), lesson.shape);
        let (mut inputs, mut place) = (Vec::new(), FIRST_INPUT);
        for monomials in equations.iter().chain([function]) {
            inputs.push((monomials, place..place + index(monomials.len())?));
            place += monomials.len() as u32;
        }
        sort_by_key(&mut inputs[..equations.len()], |(monomials, _)| degree(monomials));
        let degrees = inputs[..equations.len()].iter().map(|(f, _)| degree(f)).collect_vec();
        let mut learner = Self {
            lesson,
            packing,
            polynomials: Polynomials::new(control),
            places: Budgeted::new(control),
            recorder: Recorder::new(lesson.in_lanes.clone(), lesson.systems, meter)?,
            pairs: Pairs::new(packing, degrees.last().map_or(0, |&degree| degree as u32), control),
            preprocessor: Preprocessor::new(packing, control),
            degrees,
        };
        for (monomials, places) in inputs {
            let support = learner.add_support(monomials.iter().map(|m| packing.pack(m)))?;
            let tail = learner.add_tail(support, places, meter)?;
            learner.polynomials.equations.push(tail)?;
        }
        Ok(learner)
    }

    /// F4's main loop. It ends as soon as the standard monomials are as few as the solutions.
    fn record(mut self, meter: &mut Meter<'a>) -> Result<Learned<Recording<'a>>> {
        let (mut selected, mut used) = (Budgeted::new(meter.control()), 0);
        loop {
            let of_equation = self.degrees.get(used).map(|&degree| degree as u32);
            let Some(degree) = self.pairs.lowest_degree().into_iter().chain(of_equation).min()
            else {
                return Ok(Err(Stop::SystemIsSpecial));
            };
            if degree > self.packing.largest_degree() {
                return Ok(Err(Stop::PackingIsTooNarrow));
            }
            let due = self.degrees[used..].partition_point(|&next| next <= degree.into());
            self.pairs.take(degree, &mut selected, meter)?;
            self.preprocess(&selected, used..used + due, meter)?;
            used += due;
            let matrix = &self.preprocessor.matrix;
            let rows = self.lesson.useful_rows(matrix, &self.polynomials.coefficients, meter)?;
            if rows.is_empty() {
                continue;
            }
            let remainders = self.recorder.reduce(matrix, &rows, &self.places, meter)?;
            let monomials = &self.preprocessor.free_monomials;
            let has_one = |new: &Echelon| new.leads.iter().any(|&k| monomials[k] == Monomial::ONE);
            match self.recorder.echelon(remainders, meter)? {
                Some(new) if !has_one(&new) => self.update(&new, meter)?,
                _ => return Ok(Err(Stop::SystemIsSpecial)),
            }
            let leading = self.pairs.leading_ideal(meter.control())?;
            if leading.has_volume(self.lesson.solutions, meter)? {
                return self.finish(&leading, meter);
            }
        }
    }

    fn preprocess(
        &mut self,
        pairs: &[Pair<W>],
        equations: Range<usize>,
        meter: &mut Meter,
    ) -> Result<()> {
        self.preprocessor.clear(meter)?;
        self.preprocessor.build(pairs, equations, &self.polynomials, &self.pairs.leads, meter)
    }

    /// Adds the new rows of the last matrix to the basis.
    fn update(
        &mut self,
        Echelon { leads, others, tails }: &Echelon,
        meter: &mut Meter,
    ) -> Result<()> {
        let monomials = self.preprocessor.free_monomials.to_vec();
        let is_held =
            |&k: &usize| (0..leads.len()).any(|row| self.recorder.entry(*tails, row, k) != ZERO);
        let held = (0..others.len()).filter(is_held).collect_vec();
        let support = self.add_support(held.iter().map(|&k| monomials[others[k]]))?;
        for (row, &lead) in leads.iter().enumerate() {
            let later = &held[held.partition_point(|&k| others[k] < lead)..];
            let places = later.iter().map(|&k| self.recorder.entry(*tails, row, k)).collect_vec();
            let tail = self.add_tail(support, places, meter)?;
            self.polynomials.basis.push(tail)?;
            self.pairs.insert(monomials[lead], meter)?;
        }
        Ok(())
    }

    /// Adds the matrix of the multiplication by the function, which has a row for each standard monomial.
    ///
    /// A row is a variable times the row of a smaller monomial. That takes far smaller matrices than reducing
    /// the function's multiples would.
    fn finish(
        mut self,
        leading: &LeadingIdeal,
        meter: &mut Meter<'a>,
    ) -> Result<Learned<Recording<'a>>> {
        let (packing, mut standard) = (self.packing, Vec::new());
        for degree in 0.. {
            if standard.len() as u64 == self.lesson.solutions {
                break;
            } else if degree >= packing.largest_degree() {
                return Ok(Err(Stop::PackingIsTooNarrow));
            }
            standard.extend(leading.standard_monomials(degree, meter)?);
        }
        let packed: Vec<Monomial<W>> =
            standard.iter().map(|monomial| packing.pack(monomial)).collect();
        let numbers: FxHashMap<&[u32], usize> =
            standard.iter().map(Vec::as_slice).zip(0..).collect();
        let _memory = meter.control().charge(4 * standard.len() * standard.len())?;

        let function = self.degrees.len();
        let mut matrix = self.normal_forms(function..function + 1, &numbers, meter)?;
        matrix.resize(standard.len(), Vec::new());
        // The last variable's multiples are the cheapest to reduce.
        let degree_and_variable = |&number: &usize| {
            let monomial = &standard[number];
            (monomial.iter().sum::<u32>(), monomial.iter().rposition(|&e| e > 0).unwrap_or(0))
        };
        let in_order = (1..standard.len()).sorted_by_key(degree_and_variable);
        for ((_, variable), rows) in &in_order.chunk_by(degree_and_variable) {
            let mut unit = vec![0; packing.variables];
            unit[variable] = 1;
            let support = self.add_support(packed.iter().map(|&m| m * packing.pack(&unit)))?;
            let (first, rows) = (self.polynomials.equations.len(), rows.collect_vec());
            for &row in &rows {
                let mut smaller = standard[row].clone();
                smaller[variable] -= 1;
                let tail =
                    self.add_tail(support, matrix[numbers[&smaller[..]]].iter().copied(), meter)?;
                self.polynomials.equations.push(tail)?;
            }
            let forms = self.normal_forms(first..first + rows.len(), &numbers, meter)?;
            rows.into_iter().zip(forms).for_each(|(row, form)| matrix[row] = form);
        }
        self.recorder.finish(&matrix, meter).map(Ok)
    }

    /// For each of these polynomials, the place of its coefficient of each standard monomial.
    fn normal_forms(
        &mut self,
        polynomials: Range<usize>,
        standard: &FxHashMap<&[u32], usize>,
        meter: &mut Meter<'a>,
    ) -> Result<Vec<Vec<u32>>> {
        self.preprocess(&[], polynomials, meter)?;
        let Preprocessor { matrix, free_monomials, .. } = &self.preprocessor;
        let remainders: Block = self.recorder.reduce(matrix, &matrix.rows, &self.places, meter)?;
        let mut forms = vec![vec![ZERO; standard.len()]; remainders.height];
        for (column, &monomial) in free_monomials.iter().enumerate() {
            let number = standard[&self.packing.exponents(monomial).collect_vec()[..]];
            for (row, form) in forms.iter_mut().enumerate() {
                form[number] = self.recorder.entry(remainders, row, column);
            }
        }
        Ok(forms)
    }

    fn add_support(
        &mut self,
        monomials: impl ExactSizeIterator<Item = Monomial<W>>,
    ) -> Result<u32> {
        let start = self.polynomials.monomials.len();
        self.polynomials.monomials.extend(monomials)?;
        self.polynomials.supports.push(start..self.polynomials.monomials.len())?;
        index(self.polynomials.supports.len() - 1)
    }

    /// The tail whose coefficients are at these places.
    fn add_tail(
        &mut self,
        support: u32,
        places: impl IntoIterator<Item = u32>,
        meter: &mut Meter,
    ) -> Result<Tail> {
        let start = self.places.len();
        for place in places {
            meter.spend(10)?;
            self.polynomials.coefficients.push(self.recorder.first_value(place))?;
            self.places.push(self.recorder.unless_zero(place))?;
        }
        Ok(Tail { support, length: index(self.places.len() - start)?, coefficients: start })
    }
}
