//! The stages of a count, on the roots of x^5 - x = c and on a system with a double root.

use super::batch::Instance;
use super::certificate::Certifier;
use super::monodromy::{Effort, Monodromy};
use super::number::{Centre, Complex, Double, Kernel, Long, Precise, Vector, dispatch};
use super::solutions::{Solution, Solutions};
use super::system::{CompiledSystem, Selection};
use super::trace::{Pole, Section, Trace};
use super::{Equations, Graph, Node, Size, Stop, Unknowns, count};
use crate::control::{Control, Limits, Result, Seed};

/// x^high - x^low = c.
struct Trinomial(u64, u64);

impl Equations for Trinomial {
    fn unknowns(&self) -> Unknowns {
        Unknowns { total: 1, coordinates: 1, is_projective: false }
    }

    fn domain(&self, _: &mut Graph, _: &[Node]) -> Result<Vec<Node>> {
        Ok(Vec::new())
    }

    fn write(&self, graph: &mut Graph, x: &[Node], _: &[Node], c: &[Node]) -> Result<Vec<Node>> {
        let (high, low) = (graph.power(x[0], self.0)?, graph.power(x[0], self.1)?);
        Ok(vec![graph.sum([(Node::ONE, high), (Node::MINUS_ONE, low), (Node::MINUS_ONE, c[0])])?])
    }
}

fn instance<'s>(system: &'s CompiledSystem, c: Precise) -> Instance<'s> {
    Instance::random(system, &[c], &mut Seed(1).stream())
}

/// Certifies real points for x^3 - x^2 = 0.
fn certify<C: Centre>(points: &[f64]) -> Vec<Option<Solution>> {
    let control = Control::new(Limits::default());
    let meter = &mut control.meter();
    let system = CompiledSystem::new(&Trinomial(3, 2), &Selection::default(), None, meter).unwrap();
    let Instance { base, quotient, .. } = instance(&system, Precise::ZERO);
    let meter = &mut control.meter();
    let mut certifier = Certifier::<C>::new(&system, None, &base, &quotient, meter).unwrap();
    let one = |&x: &f64| certifier.certify(&[&[Precise::new(x, 0.0)]], meter).unwrap().remove(0);
    points.iter().map(one).collect()
}

/// The same in each precision.
struct Certify<'p>(&'p [f64]);

impl Kernel for Certify<'_> {
    type Output = [Vec<Option<Solution>>; 2];

    fn run<V: Vector>(self) -> Self::Output {
        [certify::<Complex<Double<V>>>(self.0), certify::<Long>(self.0)]
    }
}

#[test]
fn only_a_simple_root_is_certified_and_it_counts_once() {
    let mut set = Solutions::default();
    for found in dispatch(Certify(&[1.001, 0.999, 0.0, 1e-20, 1e3, f64::NAN])) {
        assert_eq!(
            found.iter().map(Option::is_some).collect::<Vec<_>>(),
            [true, true, false, false, false, false]
        );
        assert!(found.into_iter().flatten().all(|solution| set.insert(solution) == 0));
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn all_kinds_of_vector_give_the_same_bits() {
    use super::batch::{Batch, Lift, Outcome, Precision, Start};

    let control = Control::new(Limits::default());
    let family = Trinomial(5, 1);
    let system =
        CompiledSystem::new(&Section(&family), &Selection::default(), None, &mut control.meter())
            .unwrap();
    let instance = &Instance::random(&system, &[], &mut Seed(2).stream());
    let lifts: Vec<_> = (0..11).map(|k| Lift::new(Start::Point(0), Seed(k))).collect();
    struct Approach<'a>(&'a Control, &'a Instance<'a>, &'a [Lift], Precision);
    impl Kernel for Approach<'_> {
        type Output = (Vec<Outcome>, u64);

        fn run<V: Vector>(self) -> Self::Output {
            let Self(control, instance, lifts, precision) = self;
            let (meter, known) = (&mut control.meter(), &Solutions::default());
            let batch = Batch { instance, moving: instance.system, known, lifts, precision, meter };
            (batch.run::<V>().unwrap(), meter.spent())
        }
    }
    for precision in [Precision::Single, Precision::Double] {
        let kernel = || Approach(&control, instance, &lifts, precision);
        let widest = dispatch(kernel());
        assert!(widest.0.iter().all(|outcome| matches!(outcome, Outcome::Certified(_))));
        super::number::with_narrower(kernel).iter().for_each(|other| assert_eq!(*other, widest));
    }
}

#[test]
fn the_trace_vanishes_only_when_nothing_is_missing() -> Result<()> {
    let (control, family) = (Control::new(Limits::default()), Trinomial(5, 1));
    let (meter, mut random) = (&mut control.meter(), Seed(3).stream());
    let section_family = Section(&family);
    let (system, section_system) = (
        CompiledSystem::new(&family, &Selection::default(), None, meter)?,
        CompiledSystem::new(&section_family, &Selection::default(), None, meter)?,
    );
    let size = Size { coefficient_bits: 1, highest_degree: 5, total_degree: 5 };
    let mut trace = Trace::new(&system, size, &mut random);
    let mut roots =
        Monodromy::new(&family, instance(&system, Precise::new(0.3, 0.8)), 5, Seed(4), meter);
    let cut = trace.section(&roots.instance, &section_system, &mut random);
    let mut section = Monodromy::new(&section_family, cut, 1, Seed(5), meter);
    section.close(meter)?;
    while !roots.meets_upper_bound() {
        roots.add_loop(Effort::Light, meter)?;
    }
    assert!(trace.add(Pole::Section, &section.instance, section.solutions(), meter)?);
    for found in 1..=5 {
        assert!(trace.add(Pole::Solution, &roots.instance, &roots.solutions()[..found], meter)?);
        assert_eq!(trace.vanishes(), found == 5);
    }
    Ok(())
}

#[test]
fn only_an_upper_bound_that_is_met_shows_a_count_complete() {
    let control = Control::new(Limits::default());
    let size = Size { coefficient_bits: 1, highest_degree: 5, total_degree: 5 };
    let with = |bound| count(&Trinomial(5, 1), size, Some(bound), Seed(6), &mut control.meter());
    let [met, unmet] = [5, 6].map(|bound| with(bound).unwrap());
    assert_eq!((met.count, met.stop), (5, Stop::UpperBound));
    assert_eq!(unmet.count, 5);
    // The coefficients alone ask for 85 bits.
    assert!(matches!(unmet.stop, Stop::TraceTest { bits: 200.., .. }));
    assert!(with(1).is_err());
}
