//! Rings, and the ambient spaces that they carry.

use std::collections::BTreeMap;
use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use super::arguments::{array, c_string, entry, required, text, texts};
use super::guard::give;
use super::status::{Failure, Outcome, PROJDEG_ERROR_CHARACTERISTIC, projdeg_status};
use crate::{Ambient, Ring};

/// Variables, a field of coefficients and an ambient space.
pub struct projdeg_ring {
    pub(super) ring: Ring,
    names: Vec<CString>,
    parameters: Vec<CString>,
}

/// P^n, for n + 1 variables.
pub const PROJDEG_AMBIENT_PROJECTIVE: i32 = 0;
/// A^n, for n variables.
pub const PROJDEG_AMBIENT_AFFINE: i32 = 1;
/// The torus of dimension n, for n variables. Exponents may be negative.
pub const PROJDEG_AMBIENT_TORUS: i32 = 2;
/// A product of projective spaces, from `projdeg_ring_new_multiprojective`.
pub const PROJDEG_AMBIENT_MULTIPROJECTIVE: i32 = 3;
/// A toric variety, from `projdeg_ring_new_toric`.
pub const PROJDEG_AMBIENT_TORIC: i32 = 4;

impl projdeg_ring {
    pub(super) fn holding(ring: Ring) -> Box<Self> {
        let for_c = |names: &[String]| names.iter().map(c_string).collect();
        Box::new(Self {
            names: for_c(ring.variables()),
            parameters: for_c(ring.parameters()),
            ring,
        })
    }

    fn new(variables: &[&str], characteristic: i64, ambient: Ambient) -> Outcome<Box<Self>> {
        Ok(Self::holding(Ring::new(variables, unsigned_characteristic(characteristic)?, ambient)?))
    }
}

pub(super) fn unsigned_characteristic(characteristic: i64) -> Outcome<u64> {
    u64::try_from(characteristic).map_err(|_| {
        let message = format!(
            "the characteristic {characteristic} is negative; use 0 for QQ, or a prime below 2^31"
        );
        Failure::new(PROJDEG_ERROR_CHARACTERISTIC, message)
    })
}

/// An ambient space that its number alone describes.
pub(super) fn plain_ambient(ambient: i32) -> Outcome<Ambient> {
    match ambient {
        PROJDEG_AMBIENT_PROJECTIVE => Ok(Ambient::Projective),
        PROJDEG_AMBIENT_AFFINE => Ok(Ambient::Affine),
        PROJDEG_AMBIENT_TORUS => Ok(Ambient::Torus),
        _ => Err(Failure::invalid(format!(
            "the ambient space {ambient} is not projective (0), affine (1) or the torus (2); \
             products and toric varieties have constructors of their own"
        ))),
    }
}

/// Makes a ring over QQ if `characteristic` is 0, and otherwise over ZZ/p for a prime below 2^31.
/// `ambient` is `PROJDEG_AMBIENT_PROJECTIVE`, `PROJDEG_AMBIENT_AFFINE` or `PROJDEG_AMBIENT_TORUS`.
/// Free the ring with `projdeg_ring_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ring_new(
    variables: *const *const c_char,
    variable_count: usize,
    characteristic: i64,
    ambient: i32,
    out: Option<&mut MaybeUninit<Box<projdeg_ring>>>,
) -> projdeg_status {
    give(out, || {
        // SAFETY: the header states the array's length.
        let variables = unsafe { texts(variables, variable_count, "variables")? };
        projdeg_ring::new(&variables, characteristic, plain_ambient(ambient)?)
    })
}

/// Makes the ring of a product of projective spaces. `factors` has one entry for each variable:
/// the factor, counted from 0, of which it is a coordinate. P^1 x P^2 is {0, 0, 1, 1, 1}.
/// Free the ring with `projdeg_ring_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ring_new_multiprojective(
    variables: *const *const c_char,
    variable_count: usize,
    characteristic: i64,
    factors: *const usize,
    out: Option<&mut MaybeUninit<Box<projdeg_ring>>>,
) -> projdeg_status {
    give(out, || {
        // SAFETY: the header states the arrays' lengths.
        let (variables, factors) = unsafe {
            (
                texts(variables, variable_count, "variables")?,
                array(factors, variable_count, "factors")?,
            )
        };
        let mut blocks = BTreeMap::<usize, Vec<String>>::new();
        for (&name, &factor) in variables.iter().zip(factors) {
            blocks.entry(factor).or_default().push(name.into());
        }
        if let Some(empty) = (0..blocks.len()).find(|factor| !blocks.contains_key(factor)) {
            return Err(Failure::invalid(format!("no variable is in factor {empty}")));
        }
        let blocks = blocks.into_values().collect();
        projdeg_ring::new(&variables, characteristic, Ambient::Multiprojective { blocks })
    })
}

/// Makes the Cox ring of a smooth projective toric variety. `rays` has a row of `dimension`
/// integers for each variable. `cones` has a row of `dimension` positions of rays, counted from 0,
/// for each of the `cone_count` maximal cones. Free the ring with `projdeg_ring_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ring_new_toric(
    variables: *const *const c_char,
    variable_count: usize,
    characteristic: i64,
    dimension: usize,
    rays: *const i64,
    cones: *const usize,
    cone_count: usize,
    out: Option<&mut MaybeUninit<Box<projdeg_ring>>>,
) -> projdeg_status {
    give(out, || {
        if dimension == 0 {
            return Err(Failure::invalid("a fan needs a dimension of at least 1"));
        }
        // SAFETY: the header states the arrays' lengths.
        let (variables, rays, cones) = unsafe {
            (
                texts(variables, variable_count, "variables")?,
                array(rays, variable_count.saturating_mul(dimension), "rays")?,
                array(cones, cone_count.saturating_mul(dimension), "cones")?,
            )
        };
        let rays = rays.chunks(dimension).map(<[_]>::to_vec).collect();
        let cones = cones.chunks(dimension).map(<[_]>::to_vec).collect();
        projdeg_ring::new(&variables, characteristic, Ambient::Toric { rays, cones })
    })
}

/// Makes a ring with the same variables and space, whose coefficients may hold the `count`
/// parameters in `names`. Results then hold for general values of the parameters.
///
/// To make one parameter an algebraic number, give its `minimal_polynomial`, such as "i^2 + 1".
/// This must be irreducible, and hold no other parameter. Otherwise pass NULL. Free the ring with
/// `projdeg_ring_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ring_with_parameters(
    ring: Option<&projdeg_ring>,
    names: *const *const c_char,
    count: usize,
    minimal_polynomial: *const c_char,
    out: Option<&mut MaybeUninit<Box<projdeg_ring>>>,
) -> projdeg_status {
    give(out, || {
        let ring = &required(ring, "ring")?.ring;
        // SAFETY: the header states the array's length.
        let names = unsafe { texts(names, count, "names")? };
        // SAFETY: the header asks for a text.
        let read = || unsafe { text(minimal_polynomial, "minimal_polynomial") };
        let minimal = (!minimal_polynomial.is_null()).then(read).transpose()?;
        Ok(projdeg_ring::holding(ring.with_parameters(&names, minimal)?))
    })
}

/// Frees a ring. Ideals made in it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_free(ring: Option<Box<projdeg_ring>>) {
    drop(ring);
}

/// The number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_variable_count(
    ring: Option<&projdeg_ring>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(ring, "ring")?.names.len()))
}

/// The name of a variable, counted from 0. The ring owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_variable(
    ring: Option<&projdeg_ring>,
    index: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(entry(&required(ring, "ring")?.names, index, "variable")?.as_ptr()))
}

/// The number of parameters. An algebraic number counts as one.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_parameter_count(
    ring: Option<&projdeg_ring>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(ring, "ring")?.parameters.len()))
}

/// The name of a parameter, counted from 0. The ring owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_parameter(
    ring: Option<&projdeg_ring>,
    index: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(entry(&required(ring, "ring")?.parameters, index, "parameter")?.as_ptr()))
}

/// 0 for QQ, and p for ZZ/p.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_characteristic(
    ring: Option<&projdeg_ring>,
    out: Option<&mut MaybeUninit<i64>>,
) -> projdeg_status {
    give(out, || Ok(required(ring, "ring")?.ring.characteristic().into()))
}

/// The kind of ambient space: one of the `PROJDEG_AMBIENT_` numbers.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ring_ambient(
    ring: Option<&projdeg_ring>,
    out: Option<&mut MaybeUninit<i32>>,
) -> projdeg_status {
    give(out, || {
        Ok(match required(ring, "ring")?.ring.ambient() {
            Ambient::Projective => PROJDEG_AMBIENT_PROJECTIVE,
            Ambient::Affine => PROJDEG_AMBIENT_AFFINE,
            Ambient::Torus => PROJDEG_AMBIENT_TORUS,
            Ambient::Multiprojective { .. } => PROJDEG_AMBIENT_MULTIPROJECTIVE,
            Ambient::Toric { .. } => PROJDEG_AMBIENT_TORIC,
        })
    })
}
