//! F4 on eight systems at once, which records its steps.
//!
//! The engine's own linear algebra, on the first system alone, tells which rows of a matrix are
//! needed. Those are then reduced in all the lanes, as a replay will. So a coefficient is taken for
//! zero only if it is zero in eight general systems.

use rustc_hash::FxHashMap;

use super::arithmetic::SampleArithmetic;
use super::recording::{Recording, Scratch, Step};
use super::reduction::{MINUS_ONE, Reduction, ZERO};
use crate::algebra::sorting::sort_by_key;
use crate::algebra::{Element, Field};
use crate::control::{Meter, Result};
use crate::engines::groebner::budgeted::{Budgeted, index};
use crate::engines::groebner::dense::DenseMatrix;
use crate::engines::groebner::kernel::{Kernel, SAMPLES, Samples};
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
    /// The first rows whose remainders are independent.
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
        let left: Vec<usize> = (0..matrix.rows.len()).filter(is_left).collect();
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
    /// For each of those coefficients, its place in the scratch's list.
    places: Budgeted<'a, u32>,
    scratch: Scratch<'a>,
    pairs: Pairs<'a, W>,
    preprocessor: Preprocessor<'a, W>,
    /// Those of the equations, which are in rising order of them.
    degrees: Vec<u64>,
    /// The place of the function's first coefficient.
    function: u32,
}

impl<'l, 'a, const W: usize> Learner<'l, 'a, W> {
    fn new(lesson: &'l Lesson<'l>, packing: Packing, meter: &mut Meter<'a>) -> Result<Self> {
        let (control, mut equations) = (meter.control(), Vec::new());
        let mut place = MINUS_ONE + 1;
        for monomials in &lesson.shape.equations {
            equations.push((degree(monomials), monomials, place));
            place += index(monomials.len())?;
        }
        sort_by_key(&mut equations, |&(degree, ..)| degree);
        let degrees: Vec<u64> = equations.iter().map(|&(degree, ..)| degree).collect();
        let mut learner = Self {
            lesson,
            packing,
            polynomials: Polynomials::new(control),
            places: Budgeted::new(control),
            scratch: Scratch::new(control),
            pairs: Pairs::new(packing, degrees.last().map_or(0, |&degree| degree as u32), control),
            preprocessor: Preprocessor::new(packing, control),
            degrees,
            function: place,
        };
        learner.scratch.load(&lesson.in_lanes, lesson.systems)?;
        for (_, monomials, place) in equations {
            learner.add_equation(monomials, Monomial::ONE, place)?;
        }
        Ok(learner)
    }

    fn record(mut self, meter: &mut Meter<'a>) -> Result<Learned<Recording<'a>>> {
        let (mut steps, mut used) = (Vec::new(), 0);
        let mut selected: Budgeted<Pair<W>> = Budgeted::new(meter.control());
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
            let equations = used..used + due;
            used = equations.end;
            self.pairs.take(degree, &mut selected, meter)?;
            self.preprocess(&selected, equations, meter)?;
            let matrix = &self.preprocessor.matrix;
            let rows = self.lesson.useful_rows(matrix, &self.polynomials.coefficients, meter)?;
            if rows.is_empty() {
                continue;
            }
            let Some(step) = self.step(&rows, meter)? else {
                return Ok(Err(Stop::SystemIsSpecial));
            };
            steps.push(step);
            let leading = self.pairs.leading_ideal(meter.control())?;
            if leading.has_volume(self.lesson.solutions, meter)? {
                return self.finish(steps, &leading, meter);
            }
        }
    }

    fn preprocess(
        &mut self,
        pairs: &[Pair<W>],
        equations: std::ops::Range<usize>,
        meter: &mut Meter,
    ) -> Result<()> {
        self.preprocessor.clear(meter)?;
        self.preprocessor.build(pairs, equations, &self.polynomials, &self.pairs.leads, meter)
    }

    /// Reduces these rows in all the lanes, and adds the results to the basis.
    fn step(&mut self, rows: &[Row], meter: &mut Meter<'a>) -> Result<Option<Step<'a>>> {
        let reduction = Reduction::new(&self.preprocessor.matrix, rows, &self.places, meter)?;
        let mut place = self.scratch.coefficients.len();
        self.scratch.step(&self.lesson.in_lanes, &reduction, meter)?;
        let leads = self.scratch.echelon.pivots.clone();
        let monomials: Vec<Monomial<W>> =
            reduction.free.iter().map(|&k| self.preprocessor.free_monomials[k as usize]).collect();
        let has_one = leads.last().is_some_and(|&last| monomials[last as usize] == Monomial::ONE);
        if has_one || leads.len() < rows.len() || self.scratch.echelon.is_special.contains(&true) {
            return Ok(None);
        }

        // Each column that some tail holds, with the place of its first coefficient.
        let mut support = Vec::new();
        for column in (0..monomials.len() as u32).filter(|k| leads.binary_search(k).is_err()) {
            let count = leads.partition_point(|&lead| lead < column);
            if self.scratch.coefficients[place..place + count].iter().any(|&c| c != Samples::ZERO) {
                support.push((column, place));
            }
            place += count;
        }
        let number = self.add_support(support.iter().map(|&(k, _)| monomials[k as usize]))?;
        for (row, &lead) in leads.iter().enumerate() {
            let tail = &support[support.partition_point(|&(column, _)| column < lead)..];
            meter.spend(5 * tail.len())?;
            let tail = self.add_tail(number, tail.iter().map(|&(_, first)| first + row))?;
            self.polynomials.basis.push(tail)?;
            self.pairs.insert(monomials[lead as usize], meter)?;
        }
        Ok(Some(Step { reduction, leads }))
    }

    /// Adds the reduction of the function times each standard monomial.
    fn finish(
        mut self,
        steps: Vec<Step<'a>>,
        leading: &LeadingIdeal,
        meter: &mut Meter<'a>,
    ) -> Result<Learned<Recording<'a>>> {
        let Lesson { shape, solutions, in_lanes, .. } = self.lesson;
        let mut standard = Vec::new();
        for of_degree in 0.. {
            if standard.len() as u64 == *solutions {
                break;
            } else if u64::from(of_degree) + degree(&shape.function)
                > self.packing.largest_degree().into()
            {
                return Ok(Err(Stop::PackingIsTooNarrow));
            }
            standard.extend(leading.standard_monomials(of_degree, meter)?);
        }
        let first = self.polynomials.equations.len();
        for monomial in &standard {
            meter.spend(20 * shape.function.len())?;
            self.add_equation(&shape.function, self.packing.pack(monomial), self.function)?;
        }
        self.preprocess(&[], first..first + standard.len(), meter)?;
        let Preprocessor { matrix, free_monomials, .. } = &self.preprocessor;
        let multiplication = Reduction::new(matrix, &matrix.rows, &self.places, meter)?;
        let rows: FxHashMap<Vec<u32>, usize> = standard.into_iter().zip(0..).collect();
        let row_of = |&column: &u32| {
            rows[&Vec::from_iter(self.packing.exponents(free_monomials[column as usize]))]
        };
        let diagonal = multiplication.free.iter().map(row_of).collect();
        Ok(Ok(Recording { arithmetic: in_lanes.clone(), steps, multiplication, diagonal }))
    }

    /// Adds a multiple of an input polynomial, whose coefficients start at this place.
    fn add_equation(
        &mut self,
        monomials: &[Vec<u32>],
        multiplier: Monomial<W>,
        place: u32,
    ) -> Result<()> {
        let packing = self.packing;
        let support = self.add_support(monomials.iter().map(|m| packing.pack(m) * multiplier))?;
        let tail = self.add_tail(support, place as usize..place as usize + monomials.len())?;
        self.polynomials.equations.push(tail)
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
    fn add_tail(&mut self, support: u32, places: impl Iterator<Item = usize>) -> Result<Tail> {
        let start = self.places.len();
        for place in places {
            let coefficient = self.scratch.coefficients[place];
            self.polynomials.coefficients.push(coefficient.0[0])?;
            self.places.push(if coefficient == Samples::ZERO { ZERO } else { index(place)? })?;
        }
        Ok(Tail { support, length: index(self.places.len() - start)?, coefficients: start })
    }
}
