//! Choices that are forced to be unlucky. A single trial goes wrong, and a proof never does.

use crate::algebra::{Element, Field, ResidueField, Scheme};
use crate::certified::{Choices, Prover, csm, segre};
use crate::control::{Random, Seed};
use crate::engines::{Draw, modular};
use crate::formulas::shadow;
use crate::problems::{Problem, ProjectiveDegrees, Technique};
use crate::{Ambient, ErrorKind, Ideal, Options, Result, Ring, Task};

/// It takes no extension field, and gives the listed primes and elements before random ones.
struct Unlucky {
    random: Random,
    primes: Vec<u32>,
    elements: Vec<Element>,
}

impl Choices for Unlucky {
    fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    fn prime(&mut self) -> u32 {
        self.primes.pop().unwrap_or_else(|| self.random.prime())
    }

    fn extension(&mut self, _: u32, _: bool) -> u32 {
        1
    }

    fn element(&mut self, field: &Field) -> Element {
        self.elements.pop().unwrap_or_else(|| self.random.element(field))
    }
}

fn unlucky(seed: u64) -> Unlucky {
    Unlucky { random: Seed(seed).stream(), primes: Vec::new(), elements: Vec::new() }
}

fn ideal(variables: &str, characteristic: u32, generators: &str) -> Ideal {
    let names: Vec<String> = variables.chars().map(String::from).collect();
    let ring = Ring::new(&names, characteristic.into(), Ambient::Projective).unwrap();
    Ideal::parse(&ring, &[generators], &Options::new()).unwrap()
}

fn proved(ideal: &Ideal, task: Task, mut choices: Unlucky) -> Result<Vec<i64>> {
    let control = Options::new().threads(1).start();
    let (p, meter) = (ideal.ring().characteristic(), &mut control.meter());
    let prover = &mut Prover::new(&control, p, &mut choices);
    let mut scheme = Scheme::new(ideal.ring().space().unwrap().clone(), p, ideal.generators());
    if task == Task::PolarDegrees {
        scheme = scheme.gradient(&scheme.generators[0].expanded(meter)?, meter)?;
    }
    let class = match task {
        Task::Csm => csm(prover, &scheme)?,
        Task::Segre => segre(prover, &scheme)?,
        _ => {
            shadow(segre(prover, &scheme)?, &scheme.space.common_degree(&scheme.generators), meter)?
        }
    };
    Ok(class.degrees().iter().map(|degree| degree.try_into().unwrap()).collect())
}

/// One uncertified trial of the projective degree g_i, in ZZ/p.
fn single_trial(ideal: &Ideal, i: usize, p: u32, seed: u64) -> Option<i64> {
    let (space, generators) = (ideal.ring().space().unwrap(), ideal.generators());
    let (control, problem) =
        (Options::new().threads(1).start(), ProjectiveDegrees::of(space, &generators));
    let field = ResidueField::without_parameters(Field::prime(p));
    let mut draw = Draw { field, random: Seed(seed).stream(), meter: &mut control.meter() };
    let count = modular::count(&problem.equations(i, Technique::Minors), &mut draw).unwrap();
    count.map(|count| count as i64)
}

#[test]
fn a_tiny_field_without_extensions() {
    let maps = [
        // The cubic Cremona involution, the twisted cubic, and a fat point with mixed degrees.
        ("xyzw", "y*z*w, x*z*w, x*y*w, x*y*z", &[1, 3, 3, 1][..]),
        ("xyzw", "x*z-y^2, y*w-z^2, x*w-y*z", &[1, 2, 1, 0]),
        ("xyz", "(x-z)^2, (x-z)*(y-z)^2, (y-z)^3", &[1, 3, 3]),
    ];
    for (variables, generators, expected) in maps {
        let (mut wrong_trials, mut proofs) = (0, 0);
        for (p, seed) in [2, 3, 5].into_iter().flat_map(|p| (0..40).map(move |seed| (p, seed))) {
            let ideal = ideal(variables, p, generators);
            let trial = single_trial(&ideal, 2, p, seed);
            wrong_trials += usize::from(trial.is_some_and(|count| count != expected[2]));
            match proved(&ideal, Task::Degrees, unlucky(seed)) {
                Ok(degrees) => {
                    assert_eq!(degrees, expected, "{generators} modulo {p}, seed {seed}");
                    proofs += 1;
                }
                Err(error) => assert_eq!(error.kind(), ErrorKind::Inconclusive, "{error}"),
            }
        }
        assert!(wrong_trials >= 10 && proofs >= 40, "{generators}: {wrong_trials}, {proofs}");
    }
}

#[test]
fn a_cut_through_the_base_locus() {
    // The square of the ideal of (c : 1 : 1), which lies on the line x = a y + b z if c = a + b.
    let p = 32749;
    let fat_point = |c| ideal("xyz", p, &format!("(x-{c}*z)^2, (x-{c}*z)*(y-z), (y-z)^2"));
    let mut random = Seed(1).stream();
    let [a, b] = [(); 2].map(|()| Field::prime(p).random_unit(&mut random));
    assert_eq!(single_trial(&fat_point(a + b), 1, p, 1), Some(0));
    assert_eq!(single_trial(&fat_point(a + b), 1, p, 2), Some(2));

    let with_ones = |count| {
        proved(&fat_point(2), Task::Degrees, Unlucky { elements: vec![1; count], ..unlucky(1) })
    };
    (0..60).for_each(|count| assert_eq!(with_ones(count).unwrap(), [1, 2, 0]));
    let error = with_ones(10_000).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Inconclusive);
    assert!(error.to_string().contains("g_1 is open"), "{error}");
}

#[test]
fn primes_of_bad_reduction() {
    let bad = [2_147_483_647, 2_147_483_629, 2_147_483_587];
    let n = bad.map(|p| p.to_string()).join("*");
    // A smooth cubic, which has a node modulo each, and its gradient.
    let cubic = ideal("xyz", 0, &format!("x^3+x^2*z-y^2*z+{n}*z^3"));
    let gradient = ideal("xyz", 0, &format!("3*x^2+2*x*z, y*z, x^2-y^2+3*{n}*z^2"));
    // Three points, which modulo each are a line and a point.
    let points = ideal("xyz", 0, &format!("x*y, x*z, x*y+{n}*y*z"));
    // Two skew lines, which meet modulo each.
    let lines = ideal("xyzw", 0, &format!("x*z, y*z, x*(x+{n}*w), y*(x+{n}*w)"));
    assert_eq!(single_trial(&gradient, 2, bad[0], 1), Some(3));
    assert_eq!(single_trial(&points, 1, bad[0], 1), Some(1));

    let cases = [
        (&cubic, Task::PolarDegrees, &[1, 2, 4][..]),
        (&cubic, Task::Csm, &[0, 3, 0]),
        (&gradient, Task::Degrees, &[1, 2, 4]),
        (&points, Task::Degrees, &[1, 2, 1]),
        (&points, Task::Csm, &[0, 0, 3]),
        (&lines, Task::Segre, &[0, 0, 2, -4]),
        (&lines, Task::Csm, &[0, 0, 2, 4]),
    ];
    for (ideal, task, expected) in cases {
        for count in 1..=bad.len() {
            let choices = Unlucky { primes: bad[..count].to_vec(), ..unlucky(1) };
            assert_eq!(proved(ideal, task, choices).unwrap(), expected, "{task:?}");
        }
    }
    let only_bad = Unlucky { primes: bad.repeat(100), ..unlucky(1) };
    let error = proved(&gradient, Task::Degrees, only_bad).unwrap_err();
    assert!(error.to_string().contains("lifting of relations to QQ is open"), "{error}");
}
