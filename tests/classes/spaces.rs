//! The other ambient spaces, tied to P^n and to formulas.

use projdeg::{Ambient, Ideal, Ring, Task, compute};

use crate::random::{rounds, substitute};
use crate::{euler, ideal, ideal_in, ring, seeded, values, values_with};

/// A product of projective spaces of these dimensions.
fn product(dimensions: &[usize]) -> Ring {
    let mut names = (0..).map(|k| format!("x{k}"));
    let blocks: Vec<Vec<String>> =
        dimensions.iter().map(|n| names.by_ref().take(n + 1).collect()).collect();
    ring(blocks.concat().len(), 0, Ambient::Multiprojective { blocks })
}

/// The toric surface whose rays these are, in order round the origin.
pub fn surface(rays: &[[i64; 2]]) -> Ambient {
    let cones = (0..rays.len()).map(|k| vec![k, (k + 1) % rays.len()]).collect();
    Ambient::Toric { rays: rays.iter().map(|ray| ray.to_vec()).collect(), cones }
}

fn fan_of_projective_space(n: usize) -> Ring {
    let ray = |k| (0..n).map(|m| if k == n { -1 } else { i64::from(k == m) }).collect();
    let cones = (0..=n).map(|left_out| (0..=n).filter(|&k| k != left_out).collect()).collect();
    ring(n + 1, 0, Ambient::Toric { rays: (0..=n).map(ray).collect(), cones })
}

/// The sums of the coefficients in each codimension, each times `weight` of its exponents.
fn by_codimension(ideal: &Ideal, task: Task, n: usize, weight: impl Fn(&[u32]) -> i64) -> Vec<i64> {
    let mut sums = vec![0; n + 1];
    for term in compute(ideal, task, &seeded()).unwrap().terms() {
        let coefficient = i64::try_from(&term.coefficient).unwrap();
        sums[term.exponents.iter().sum::<u32>() as usize] += coefficient * weight(&term.exponents);
    }
    sums
}

#[test]
fn projective_space_is_a_product_and_a_toric_variety() {
    rounds(10, |random| {
        let text = random.generators(3, 3, 3).join(",");
        for task in [Task::Degrees, Task::Segre, Task::Fulton, Task::Csm] {
            for ring in [product(&[3]), fan_of_projective_space(3)] {
                assert_eq!(
                    by_codimension(&ideal_in(&ring, &text), task, 3, |_| 1),
                    values(&ideal(3, &text), task),
                    "{text}"
                );
            }
        }
    });
}

#[test]
fn projective_space_is_the_union_of_its_torus_orbits() {
    rounds(20, |random| {
        let text = random.generators(3, 3, 3).join(",");
        let on_orbit = |orbit: u32| {
            let place = |k: usize| (orbit & ((1 << k) - 1)).count_ones();
            let image = |k: usize| match (orbit >> k & 1, place(k)) {
                (0, _) => "0".into(),
                (_, 0) => "1".into(),
                (_, place) => format!("x{}", place - 1),
            };
            // A point is A^1 up to homotopy.
            let dimension = orbit.count_ones() as usize - 1;
            let ambient = if dimension == 0 { Ambient::Affine } else { Ambient::Torus };
            euler(&ideal_in(&ring(dimension.max(1), 0, ambient), &substitute(&text, image)))
        };
        assert_eq!((1..16).map(on_orbit).sum::<i64>(), euler(&ideal(3, &text)), "{text}");
    });
}

#[test]
fn affine_space_is_the_union_of_its_torus_orbits() {
    rounds(20, |random| {
        let text = substitute(&random.generators(2, 2, 4).join(","), |k| {
            if k == 2 { "1".into() } else { format!("x{k}") }
        });
        let part = |variables, ambient, images: [&str; 2]| {
            euler(&ideal_in(&ring(variables, 0, ambient), &substitute(&text, |k| images[k].into())))
        };
        let parts = part(2, Ambient::Torus, ["x0", "x1"])
            + part(1, Ambient::Torus, ["x0", "0"])
            + part(1, Ambient::Affine, ["0", "x0"]);
        assert_eq!(part(2, Ambient::Affine, ["x0", "x1"]), parts, "{text}");
    });
}

#[test]
fn a_product_agrees_with_its_segre_embedding() {
    // P^1 x P^2 in P^5, where x(3a + b) is the product of the coordinates a and b.
    let minors = "x0*x4-x1*x3, x0*x5-x2*x3, x1*x5-x2*x4";
    let degree =
        |exponents: &[u32]| [[3, 2, 1], [1, 1, 1]][exponents[0] as usize][exponents[1] as usize];
    rounds(10, |random| {
        let text = random.generators(5, 2, 2).join(",");
        let pulled_back = ideal_in(
            &product(&[1, 2]),
            &substitute(&text, |k| format!("x{}*x{}", k / 3, 2 + k % 3)),
        );
        let csm = values(&ideal(5, &format!("{minors},{text}")), Task::Csm);
        assert_eq!(by_codimension(&pulled_back, Task::Csm, 3, degree), csm[2..], "{text}");
        let segre = values(&ideal(5, &text).inside(&ideal(5, minors)).unwrap(), Task::Segre);
        assert_eq!(by_codimension(&pulled_back, Task::Segre, 3, degree), segre[2..], "{text}");
    });
}

#[test]
fn a_product_is_the_union_of_two_charts() {
    rounds(25, |random| {
        let count = random.between(1, 4);
        let generator = |_| {
            let degree = (random.between(0, 2), random.between(0, 2));
            random.bihomogeneous(2, if degree == (0, 0) { (1, 1) } else { degree })
        };
        let text = (0..count).map(generator).collect::<Vec<_>>().join(",");
        let on = |variables, images: [&str; 5]| {
            euler(&ideal_in(
                &ring(variables, 0, Ambient::Affine),
                &substitute(&text, |k| images[k].into()),
            ))
        };
        let over = |[s, t]: [&str; 2], extra: usize| {
            let (y, z) = (format!("x{extra}"), format!("x{}", extra + 1));
            on(extra + 2, [s, t, "1", &y, &z])
                + on(extra + 1, [s, t, "0", "1", &y])
                + on(1, [s, t, "0", "0", "1"])
        };
        assert_eq!(
            euler(&ideal_in(&product(&[1, 2]), &text)),
            over(["1", "x0"], 1) + over(["0", "1"], 0),
            "{text}"
        );
    });
}

#[test]
fn a_blown_up_plane_agrees_with_the_plane() {
    // x1 is the exceptional curve, over the point (0 : 0 : 1).
    let blown_up = ring(4, 0, surface(&[[1, 0], [1, 1], [0, 1], [-1, -1]]));
    rounds(12, |random| {
        let text = random.generators(2, 3, 3).join(",");
        let preimage =
            ideal_in(&blown_up, &substitute(&text, |k| ["x0*x1", "x2*x1", "x3"][k].into()));
        let holds_the_point = euler(&ideal(2, &format!("{text},x0,x1")));
        assert_eq!(euler(&preimage), euler(&ideal(2, &text)) + holds_the_point, "{text}");
        // Segre classes are birational invariants.
        assert_eq!(
            by_codimension(&preimage, Task::Segre, 2, |_| 1)[2],
            values(&ideal(2, &text), Task::Segre)[2],
            "{text}"
        );
    });
}

#[test]
fn a_curve_of_negative_self_intersection() {
    for a in 0..4 {
        let section = ideal_in(&ring(4, 0, surface(&[[1, 0], [0, 1], [-1, a], [0, -1]])), "x1");
        assert_eq!(by_codimension(&section, Task::Segre, 2, |_| 1)[2], a);
        assert_eq!(euler(&section), 2);
    }
}

#[test]
fn general_polynomials_in_the_torus_have_their_polygons_area() {
    rounds(15, |random| {
        let points: Vec<[i64; 2]> =
            (0..5).map(|_| [0; 2].map(|_| random.between(0, 5) as i64 - 2)).collect();
        let text: String = points
            .iter()
            .map(|[a, b]| format!("+{}*x0^({a})*x1^({b})", random.between(1, 1 << 20)))
            .collect();
        // Twice the area is the sum of the determinants of the polygon's edges.
        let side = |[a, b]: [i64; 2], [c, d]: [i64; 2], [x, y]: [i64; 2]| {
            ((c - a) * (y - b) - (d - b) * (x - a), (x - a) * (c - x) + (y - b) * (d - y))
        };
        let mut edges: Vec<_> =
            points.iter().flat_map(|&p| points.iter().map(move |&q| (p, q))).collect();
        edges.retain(|&(p, q)| p != q && points.iter().all(|&r| side(p, q, r) >= (0, 0)));
        edges.sort_unstable();
        edges.dedup();
        let volume: i64 = edges.iter().map(|([a, b], [c, d])| a * d - b * c).sum();
        let curve = ideal_in(&ring(2, 0, Ambient::Torus), &text);
        assert_eq!(
            values_with(&curve, Task::Euler, &seeded().complement(true)),
            [volume],
            "{text}"
        );
    });
}

#[test]
fn six_points_in_the_plane_have_26_critical_points() {
    // The minors of [1 0 0 1 1 1; 0 1 0 1 x0 x1; 0 0 1 1 x2 x3] (Cachazo, Early, Guevara, Mizera).
    let minors = "(x0-1)*(x1-1)*(x2-1)*(x3-1)*(x0-x1)*(x2-x3)*(x0-x2)*(x1-x3)*(x0*x3-x1*x2)*(x0*x3-x1*x2-x3+x2+x1-x0)";
    assert_eq!(euler(&ideal_in(&ring(4, 0, Ambient::Torus), minors)), -26);
}

#[test]
fn inside_the_whole_space_or_a_hyperplane_is_the_plain_segre_class() {
    rounds(15, |random| {
        let text = random.generators(3, 4, 3).join(",");
        let plain = values(&ideal(3, &text), Task::Segre);
        assert_eq!(
            values(&ideal(3, &text).inside(&ideal(3, "0")).unwrap(), Task::Segre),
            plain,
            "{text}"
        );
        let doubled: Vec<i64> = [0].iter().chain(&plain).map(|c| 2 * c).collect();
        assert_eq!(
            values(&ideal(4, &text).inside(&ideal(4, "x4^2")).unwrap(), Task::Segre),
            doubled,
            "{text}"
        );
    });
}

#[test]
fn multiplicities_are_orders_of_vanishing() {
    let multiplicity =
        |n, x, y| values(&ideal(n, x).inside(&ideal(n, y)).unwrap(), Task::Multiplicity)[0];
    assert_eq!(multiplicity(2, "x0, x1", "x0^3*x2^2-x1^5"), 3);
    assert_eq!(multiplicity(3, "x0, x1", "x0^2*x2-x1^2*x3"), 2);
    assert_eq!(multiplicity(3, "x0", "x0^3*x1"), 3);
    // The apex of the cone over the twisted cubic.
    assert_eq!(multiplicity(4, "x0, x1, x2, x3", "x0*x2-x1^2, x1*x3-x2^2, x0*x3-x1*x2"), 3);
}
