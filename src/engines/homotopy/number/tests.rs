//! Each kind of number against exact arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed};
use rand::Rng;

use super::dyadic::scaled;
use super::vector::Portable;
use super::{Ball, Centre, Complex, Double, Dyadic, Long, Number, Precise, Vector, Wide, bits_of};
use crate::control::{Random, Seed};

type Exact = [BigRational; 2];

fn real(value: f64) -> BigRational {
    BigRational::from_f64(value).unwrap()
}

fn exact(z: Precise) -> Exact {
    [z.re, z.im].map(|[high, low]| real(high) + real(low))
}

fn mul_add([a, b]: &Exact, [c, d]: &Exact, [e, f]: &Exact) -> Exact {
    [a * c - b * d + e, a * d + b * c + f]
}

fn reciprocal([a, b]: &Exact) -> Exact {
    let norm = a * a + b * b;
    [a / &norm, -b / &norm]
}

fn gap([a, b]: &Exact, [c, d]: &Exact) -> BigRational {
    (a - c).abs().max((b - d).abs())
}

fn number(random: &mut Random) -> Precise {
    let scale = random.random_range(-70..70);
    let mut part = || {
        let high = scaled(random.random::<f64>() - 0.5, scale);
        [high, scaled(high * (random.random::<f64>() - 0.5), -54)]
    };
    Precise { re: part(), im: part() }
}

/// A constant of 150 bits that is below 1.
fn constant(random: &mut Random) -> (Dyadic, Exact) {
    let mantissa = (BigInt::from(random.random::<i128>()) << 22_u32) + 1_u32;
    let value = BigRational::new(mantissa.clone(), BigInt::from(1) << 150);
    (Dyadic::new(mantissa, -150), [value, real(0.0)])
}

/// `value` reads a centre exactly, and `narrow` is the radius allowed, relative to the operands.
fn check_balls<C: Centre>(value: impl Fn(C) -> Exact, narrow: f64) {
    let mut random = Seed(1).stream();
    for round in 0..100 {
        // A reciprocal fills all the digits.
        let [a, b, mut c] = [(); 3].map(|()| C::splat(number(&mut random)).reciprocal());
        if round % 2 == 0 {
            c = a.times(b).negated();
        }
        let [a_size, b_size, c_size] = [a, b, c].map(|z| z.rounded(0).magnitude());
        let (k, exact_k) = constant(&mut random);
        let ball = Ball::exact;
        let sum = mul_add(&value(a), &value(b), &value(c));
        let scaled_ball = ball(a).scale_add(Ball::<C>::constant(&k), ball(c));
        let scaled_sum = mul_add(&value(a), &exact_k, &value(c));
        let sum_ball = ball(a).mul_add(ball(b), ball(c));
        let sum_size = a_size * b_size + c_size;
        let product = mul_add(&sum, &value(a), &exact(Precise::ZERO));
        let cases = [
            (sum_ball.times(ball(a)), product, sum_size * a_size),
            (sum_ball, sum, sum_size),
            (scaled_ball, scaled_sum, a_size + c_size),
            (ball(a).reciprocal(), reciprocal(&value(a)), 1.0 / a_size),
        ];
        for (found, truth, size) in cases {
            let (radius, disc) = (found.radius.lanes()[0], found.disc(0));
            assert!(gap(&value(found.centre), &truth) <= real(radius));
            assert!(gap(&exact(disc.centre), &truth) <= real(disc.radius));
            assert!(radius < narrow * size);
        }
    }
    let around_zero = Ball::<C> { radius: Vector::splat(1.0), ..Ball::one() };
    assert_eq!(around_zero.reciprocal().radius.below(Vector::splat(f64::INFINITY)), 0);
}

#[test]
fn balls_hold_the_exact_results_and_are_narrow() {
    check_balls::<Complex<Double<Portable>>>(|z| exact(z.lane(0)), 1e-27);
    let unit = BigInt::from(1) << 720_u32;
    let value = |z: Long| z.in_units(-720).map(|part| BigRational::new(part, unit.clone()));
    check_balls::<Long>(value, 1e-67);
}

fn check_wide<const N: usize>() {
    let mut random = Seed(2).stream();
    let unit = BigInt::from(1) << 1500_u32;
    let value = |x: Wide<N>| x.in_units(-1500).map(|part| BigRational::new(part, unit.clone()));
    for _ in 0..25 {
        let [a, b, c] = [(); 3].map(|()| number(&mut random));
        let (k, exact_k) = constant(&mut random);
        // A reciprocal fills all the digits.
        let [x, y] = [a, b].map(|z| Wide::<N>::splat(z).reciprocal());
        let z = Wide::<N>::splat(c);
        let (x_size, y_size) = (1.0 / a.magnitude(), 1.0 / b.magnitude());
        let cases = [
            (x, reciprocal(&exact(a)), x_size),
            (
                x.mul_add(y, z),
                mul_add(&value(x), &value(y), &exact(c)),
                x_size * y_size + c.magnitude(),
            ),
            (
                x.scale_add(Wide::constant(&k), z),
                mul_add(&value(x), &exact_k, &exact(c)),
                x_size + c.magnitude(),
            ),
            (x.minus(x), exact(Precise::ZERO), 0.0),
        ];
        for (found, truth, size) in cases {
            assert!(gap(&value(found), &truth) <= real(scaled(size, 4 - bits_of(N) as i64)));
        }
    }
}

#[test]
fn wide_numbers_have_their_stated_precision() {
    check_wide::<4>();
    check_wide::<8>();
}
