//! The numbers of equations, such as `(2)`, which would pass for factors or generators.

use crate::read::fault::Fault;
use crate::read::scan::{Cursor, Kind};

/// No label is longer, with its brackets.
const MOST_BYTES: usize = 10;

pub fn label_fault(at: &Cursor) -> Fault {
    let fault = "this could be the number of an equation, or an operator is missing beside it";
    Fault::syntax(format!("{fault}; remove it, or write `*` for a product")).at(at)
}

/// What follows `(2)`, `[2]`, `(2.1)`, `(2b)`, `(E1)` or `(ii)`, if the cursor is at one. Nobody
/// needs brackets around so little, but `(x)` and `(0.5)` are no labels.
fn after_label<'t>(at: &Cursor<'t>) -> Option<Cursor<'t>> {
    let closer = match at.spelling() {
        "(" => b')',
        "[" => b']',
        _ => return None,
    };
    let length = at.rest().bytes().take(MOST_BYTES).position(|byte| byte == closer)?;
    let label = at.rest()[1..length].trim();
    let is_part = |c: char| (c.is_ascii_alphanumeric() || ".'".contains(c)) && !"wxyz".contains(c);
    let is_label =
        !label.is_empty() && !label.starts_with(['0', '.']) && label.chars().all(is_part);
    is_label.then(|| at.after(length + 1))
}

fn ends_equation(next: &Cursor) -> bool {
    next.breaks > 0 || matches!(next.kind, Kind::End | Kind::Comma | Kind::Close(_))
}

/// Whether an item begins with a label. Outside brackets, one may also be the whole item.
pub fn is_leading_label(at: &Cursor, is_outermost: bool) -> bool {
    let Some(next) = after_label(at) else { return false };
    let before = at.before();
    if before.trim_end().ends_with('=') || (at.spelling() == "[" && !is_outermost) {
        return false;
    }
    let leads = next.kind.starts_operand() || (is_outermost && next.kind == Kind::Minus);
    // Programs write `x,(2)`, and a text may be `(1)` alone.
    let is_set_off = !before.is_empty() && !before.ends_with(',');
    (leads && next.spaced) || (is_outermost && is_set_off && ends_equation(&next))
}

/// Whether a label follows an operand.
pub fn is_trailing_label(at: &Cursor) -> bool {
    let Some(next) = after_label(at) else { return false };
    let is_number = at.ahead().kind == Kind::Number && at.ahead().ahead().spelling() == ")";
    let follows_digit = at.before().ends_with(|c: char| c.is_ascii_digit());
    match at.spaced {
        true => is_number || ends_equation(&next),
        false => is_number && follows_digit && ends_equation(&next),
    }
}
