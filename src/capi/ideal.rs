//! Ideals, from texts, from a file's bytes and from flat arrays.

use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;

use super::arguments::{self, array, null, required, text};
use super::guard::give;
use super::options::{give_under, projdeg_options};
use super::ring::{plain_ambient, projdeg_ring, unsigned_characteristic};
use super::status::{Outcome, projdeg_status};
use crate::read::decimal_integer;
use crate::{BigInt, Ideal, Options, Overrides, Result};

/// The ideal of a scheme in its ring's ambient space.
pub struct projdeg_ideal(pub(super) Ideal);

/// For `projdeg_ideal_read`: take the characteristic or the ambient space from the file.
pub const PROJDEG_AS_WRITTEN: i32 = -1;

fn holding(ideal: Ideal) -> Box<projdeg_ideal> {
    Box::new(projdeg_ideal(ideal))
}

/// Makes the ideal of the polynomials in `texts`. Each text holds one polynomial or a list, such
/// as "x*y - z^2/2, (x + y)^3". Free the ideal with `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_parse(
    ring: Option<&projdeg_ring>,
    texts: *const *const c_char,
    text_count: usize,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        let ring = &required(ring, "ring")?.ring;
        // SAFETY: the header states the array's length.
        let texts = unsafe { arguments::texts(texts, text_count, "texts")? };
        Ok(holding(Ideal::parse(ring, &texts, options)?))
    })
}

/// Makes the variety that is the closure of the image of a map. Each of `texts` holds one rational
/// function of the ring's variables, or a list of them. These are the map's coordinates. The ring's
/// ambient space tells whether the target is projective, affine or the torus. For a projective
/// target the functions matter only up to a common factor, and need not be homogeneous. Free the
/// ideal with `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_parametrized(
    ring: Option<&projdeg_ring>,
    texts: *const *const c_char,
    text_count: usize,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        let ring = &required(ring, "ring")?.ring;
        // SAFETY: the header states the array's length.
        let texts = unsafe { arguments::texts(texts, text_count, "texts")? };
        Ok(holding(Ideal::parametrized(ring, &texts, options)?))
    })
}

/// Reads an ideal and its ring from the `size` bytes of a file, in any format that the `projdeg`
/// command reads. Free the ideal with `projdeg_ideal_free`.
///
/// Three arguments can take the place of what the file says. `variables` is a list such as "x0..x4,
/// y", or NULL to use the file's. Semicolons in it, as in "x0..x2; y0, y1", make a product of
/// projective spaces. `characteristic` and `ambient` are as for `projdeg_ring_new`, or
/// `PROJDEG_AS_WRITTEN` to use the file's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_read(
    contents: *const c_void,
    size: usize,
    variables: *const c_char,
    characteristic: i64,
    ambient: i32,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        // SAFETY: the header states the array's length.
        let contents = unsafe { array(contents.cast::<u8>(), size, "contents")? };
        let mut overrides = Overrides::default();
        if !variables.is_null() {
            // SAFETY: the header asks for a text.
            overrides.variables = Some(unsafe { text(variables, "variables")? }.into());
        }
        if characteristic != i64::from(PROJDEG_AS_WRITTEN) {
            overrides.characteristic = Some(unsigned_characteristic(characteristic)?);
        }
        if ambient != PROJDEG_AS_WRITTEN {
            overrides.ambient = Some(plain_ambient(ambient)?);
        }
        Ok(holding(Ideal::read(contents, &overrides, options)?))
    })
}

/// Makes an ideal from flat arrays. Generator k has `term_counts[k]` terms, and the terms of all
/// generators follow each other in the arrays. Each term has one entry in `coefficients`, and one
/// row in `exponents`. A row has the exponents of the variables, and then those of the parameters.
/// Free the ideal with `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_from_terms(
    ring: Option<&projdeg_ring>,
    term_counts: *const usize,
    generator_count: usize,
    coefficients: *const i64,
    exponents: *const i32,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        // SAFETY: the header states the arrays' lengths.
        let terms =
            unsafe { Terms::new(ring, term_counts, generator_count, coefficients, exponents)? };
        terms.ideal(options, |k| Ok(terms.coefficients[k].into()))
    })
}

/// As `projdeg_ideal_from_terms`, with coefficients of any size: each is a text of decimal digits,
/// with an optional sign. Clear denominators first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_from_terms_text(
    ring: Option<&projdeg_ring>,
    term_counts: *const usize,
    generator_count: usize,
    coefficients: *const *const c_char,
    exponents: *const i32,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        // SAFETY: the header states the arrays' lengths.
        let terms =
            unsafe { Terms::new(ring, term_counts, generator_count, coefficients, exponents)? };
        if let Some(k) = terms.coefficients.iter().position(|text| text.is_null()) {
            return Err(null(format_args!("coefficients[{k}]")));
        }
        terms.ideal(options, |k| {
            // SAFETY: the header asks for a text, and none is NULL.
            let digits = unsafe { CStr::from_ptr(terms.coefficients[k]) }.to_string_lossy();
            decimal_integer(&digits).map_err(|error| error.at(format_args!("`coefficients[{k}]`")))
        })
    })
}

/// The flat arrays, with coefficients of type `C`.
struct Terms<'a, C> {
    ring: &'a projdeg_ring,
    counts: &'a [usize],
    coefficients: &'a [C],
    exponents: &'a [i32],
}

impl<'a, C> Terms<'a, C> {
    /// # Safety
    /// The arrays are as `projdeg_ideal_from_terms` describes them.
    unsafe fn new(
        ring: Option<&'a projdeg_ring>,
        term_counts: *const usize,
        generator_count: usize,
        coefficients: *const C,
        exponents: *const i32,
    ) -> Outcome<Self> {
        let ring = required(ring, "ring")?;
        // SAFETY: the caller's promise. A length that saturates is refused.
        unsafe {
            let counts = array(term_counts, generator_count, "term_counts")?;
            let terms = counts.iter().copied().fold(0, usize::saturating_add);
            let coefficients = array(coefficients, terms, "coefficients")?;
            let row = ring.ring.variables().len() + ring.ring.parameters().len();
            let entries = terms.saturating_mul(row);
            Ok(Self {
                ring,
                counts,
                coefficients,
                exponents: array(exponents, entries, "exponents")?,
            })
        }
    }

    fn ideal(
        &self,
        options: &Options,
        coefficient: impl Fn(usize) -> Result<BigInt>,
    ) -> Outcome<Box<projdeg_ideal>> {
        let Self { ring, counts, exponents, .. } = self;
        Ok(holding(Ideal::from_terms_with(&ring.ring, counts, coefficient, exponents, options)?))
    }
}

/// Makes the subscheme X that `ideal` cuts out of the enclosing scheme Y, whose ideal is
/// `enclosing`. `PROJDEG_TASK_SEGRE` then gives s(X, Y), and `PROJDEG_TASK_MULTIPLICITY` the
/// multiplicity of Y along X. Free it with `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ideal_inside(
    ideal: Option<&projdeg_ideal>,
    enclosing: Option<&projdeg_ideal>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give(out, || {
        let (ideal, enclosing) = (required(ideal, "ideal")?, required(enclosing, "enclosing")?);
        Ok(holding(ideal.0.inside(&enclosing.0)?))
    })
}

/// Makes the same scheme with a marked point, for the tasks that take one. There is a coordinate
/// for each variable: an integer, or a fraction such as "-2/3". Free it with `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_at_point(
    ideal: Option<&projdeg_ideal>,
    coordinates: *const *const c_char,
    count: usize,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give(out, || {
        let ideal = required(ideal, "ideal")?;
        // SAFETY: the header states the array's length.
        let coordinates = unsafe { arguments::texts(coordinates, count, "coordinates")? };
        Ok(holding(ideal.0.at(&coordinates)?))
    })
}

/// Makes the same scheme less the zeros of each polynomial in `texts`, for a count, an Euler
/// characteristic, a CSM class or a discriminant. Free it with `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_nonzero(
    ideal: Option<&projdeg_ideal>,
    texts: *const *const c_char,
    text_count: usize,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        let ideal = required(ideal, "ideal")?;
        // SAFETY: the header states the array's length.
        let texts = unsafe { arguments::texts(texts, text_count, "texts")? };
        Ok(holding(ideal.0.nonzero(&texts, options)?))
    })
}

/// Makes the same variety with the metric w_1 x_1^2 + .. + w_n x_n^2, for `PROJDEG_TASK_ED_DEGREE`. There
/// is a weight for each coordinate: an integer or a fraction, and not zero. Free it with
/// `projdeg_ideal_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_ideal_with_metric(
    ideal: Option<&projdeg_ideal>,
    weights: *const *const c_char,
    count: usize,
    out: Option<&mut MaybeUninit<Box<projdeg_ideal>>>,
) -> projdeg_status {
    give(out, || {
        let ideal = required(ideal, "ideal")?;
        // SAFETY: the header states the array's length.
        let weights = unsafe { arguments::texts(weights, count, "weights")? };
        Ok(holding(ideal.0.with_metric(&weights)?))
    })
}

/// Makes a new handle of the ideal's ring. Free it with `projdeg_ring_free`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ideal_ring(
    ideal: Option<&projdeg_ideal>,
    out: Option<&mut MaybeUninit<Box<projdeg_ring>>>,
) -> projdeg_status {
    give(out, || Ok(projdeg_ring::holding(required(ideal, "ideal")?.0.ring().clone())))
}

/// Frees an ideal. No running call may be using it.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_ideal_free(ideal: Option<Box<projdeg_ideal>>) {
    drop(ideal);
}
