//! Singular's integers, which have 32 bits, and whose quotients are truncated.

use super::value::Item;
use crate::read::fault::Result;

/// The quotient, if nothing remains. A fraction without spaces, as `1/2`, is one number instead.
pub fn quotient(dividend: i64, divisor: i64) -> Result<i64> {
    ensure!(
        dividend.checked_rem(divisor) == Some(0),
        "Singular drops the remainder when it divides integers; write the fraction {dividend}/{divisor} \
         without spaces, or the integer that is meant"
    );
    Ok(dividend / divisor)
}

/// Refuses a result that does not fit, unless an operand is long already.
pub fn check_overflow(operands: &[i64], result: &Item) -> Result<()> {
    let fits = |number: &i64| i32::try_from(*number).is_ok();
    let overflows = operands.iter().all(fits) && !result.number().as_ref().is_some_and(fits);
    ensure!(!overflows, "this overflows Singular's integers of 32 bits; write out its digits");
    Ok(())
}
