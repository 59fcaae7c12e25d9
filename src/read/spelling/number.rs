//! Numbers as exact fractions.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::read::fault::{Fault, Result, brief};
use crate::read::limits::DIGITS;
use crate::read::scan::Decimals;

pub const SCIENTIFIC: &str = "a number in scientific notation is a decimal that may have been \
    rounded; write an integer or a fraction, or `*` before a variable, or take each decimal as \
    written with --exact-decimals";
/// A double holds no more digits, so a longer decimal has likely been through one.
const MOST_DECIMAL_DIGITS: i32 = 15;

/// The numerator and the denominator of a number's token.
pub fn fraction(spelling: &str, decimals: Decimals) -> Result<[BigInt; 2]> {
    let small = match spelling {
        "½" => [1, 2],
        "⅓" => [1, 3],
        "⅔" => [2, 3],
        "¼" => [1, 4],
        "¾" => [3, 4],
        _ if decimals == Decimals::Exact && spelling.contains(['.', 'e', 'E']) => {
            return as_written(spelling);
        }
        _ if spelling.contains('.') => decimal(spelling)?,
        _ => {
            // An integer may be wrapped over lines.
            let digits = spelling.chars().filter(char::is_ascii_digit).take(DIGITS.1 + 1);
            return Ok([decimal_integer(&String::from_iter(digits))?, 1.into()]);
        }
    };
    Ok(small.map(BigInt::from))
}

/// The value of digits with an optional sign.
pub fn decimal_integer(text: &str) -> Result<BigInt> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    DIGITS.check(digits.len())?;
    let value = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok());
    value.flatten().ok_or_else(|| Fault::syntax(format!("`{}` is not an integer", brief(text))))
}

/// The fraction that a decimal spells, in lowest terms, since the characteristic may be 2 or 5.
fn as_written(spelling: &str) -> Result<[BigInt; 2]> {
    DIGITS.check(spelling.len())?;
    let (mantissa, power) = spelling.split_once(['e', 'E']).unwrap_or((spelling, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = |part: &str| String::from_iter(part.chars().filter(char::is_ascii_digit));
    let (whole, fraction) = (digits(whole), digits(fraction.trim_end_matches('0')));
    let power = power.parse::<i32>().map_err(|_| DIGITS.passed())?;
    let places = fraction.len() as i64 - i64::from(power);
    DIGITS.check(places.unsigned_abs())?;
    let [raised, scale] = [-places, places].map(|n| BigInt::from(10).pow(n.max(0) as u32));
    let value = decimal_integer(&format!("0{whole}{fraction}"))?;
    let divisor = value.gcd(&scale);
    Ok([value / &divisor * raised, scale / divisor])
}

/// The fraction of a decimal that shows no sign of rounding: one with a single digit, or a whole
/// number of tenths or of 64ths. A power of ten must not move the point past the digits.
fn decimal(spelling: &str) -> Result<[u64; 2]> {
    let (mantissa, power) = spelling.split_once(['e', 'E']).unwrap_or((spelling, "0"));
    let (whole, written) = mantissa.split_once('.').unwrap_or_default();
    let (fraction, power) = (written.trim_end_matches('0'), power.parse().unwrap_or(0));
    let (places, mut advice) = (fraction.len() as i32 - power, String::new());
    let is_short = (whole.len() as i32 + power).max(0) + places.max(0) <= MOST_DECIMAL_DIGITS;
    if let (true, Ok(digits)) = (is_short, format!("0{whole}{fraction}").parse::<u64>()) {
        let [raised, scale] = [-places, places].map(|n| 10_u64.pow(n.max(0) as u32));
        let [above, below] = [digits * raised, scale].map(|n| n / digits.gcd(&scale));
        if digits < 10 || (power <= written.len() as i32 && (10 % below == 0 || 64 % below == 0)) {
            return Ok([above, below]);
        }
        advice = format!(", which is {above}/{below} if no digit was lost");
    }
    refuse!(
        "the decimal {} may have been rounded; write the exact fraction{advice}, or take each \
         decimal as written with --exact-decimals",
        brief(spelling)
    )
}

/// Whether the text after a number continues it as in `2e-3`.
pub fn is_scientific(rest: &str) -> bool {
    let digit = if rest.get(1..).is_some_and(|sign| sign.starts_with(['+', '-'])) { 2 } else { 1 };
    rest.starts_with(['e', 'E']) && rest[digit..].starts_with(|c: char| c.is_ascii_digit())
}
