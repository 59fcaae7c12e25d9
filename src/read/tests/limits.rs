//! Limits, budgets, cancelling, and small stacks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::{assert_refuses, fault, read};
use crate::read::limits::{MOST_DIGITS, MOST_FACTORS, MOST_NESTING};
use crate::{CancelToken, ErrorKind, Ideal, Options, Overrides};

/// Within the limits, but millions of products of terms.
const SLOW: &[u8] = b"(a+b+c+d+e+f)^28 + a^28";

fn nested(depth: usize) -> String {
    format!("{}x{}", "(y+".repeat(depth), ")".repeat(depth))
}

#[test]
fn each_limit_refuses() {
    let doubling = (0..40).map(|k| format!("I{} = I{k} + I{k}\n", k + 1)).collect::<String>();
    assert_refuses(
        ErrorKind::InputLimit,
        &[
            ("(a+b+c+d+e+f+g+h)^1000000 + a^1000000", "limit"),
            ("(x+y)^100000 + x^100000", "work of expanding"),
            (&(1..70_000).map(|k| format!("+x^{k}/{k}")).collect::<String>(), "work of expanding"),
            ("x^1000001", "degree"),
            ("x^99999999999999999999999", "degree"),
            ("((x+y)^1000)^1001", "degree"),
            ("x^600000*y^600000", "degree"),
            ("(10^1000)^1000*x", "coefficient's length"),
            (&format!("{}*x", "7".repeat(MOST_DIGITS + 1)), "coefficient's length"),
            (&nested(MOST_NESTING + 1), "depth of brackets"),
            (&"(x+y)".repeat(MOST_FACTORS + 1), "factors"),
            (&"x".repeat(2000), "length of a name"),
            (&format!("['{}']", "x".repeat(2000)), "length of a name"),
            ("R = QQ[x_0..x_999999999999]", "number of variables"),
            ("R = PolynomialRing(QQ, 'x', 9223372036854775807)", "number of variables"),
            ("ring r = 0,(x(1..99)(1..99)(1..99)(1..99)),dp;", "number of variables"),
            (&format!("I0 = ideal({}*x)\n{doubling}", "9".repeat(20_000)), "memory"),
        ],
    );
}

#[test]
fn deep_text_needs_no_deep_stack() {
    let check = || {
        assert_eq!(
            fault(read(nested(MOST_NESTING)), "QQ[x, y]", &format!("a + {MOST_NESTING}*b")),
            None
        );
        assert_eq!(fault(read(format!("{}x", "- ".repeat(100_000))), "QQ[x]", "a"), None);
        assert!(read(format!("x^{}2{}", "(".repeat(5000), ")".repeat(5000))).is_err());
        assert!(read(format!("R = {}QQ[x]{}", "(".repeat(5000), ")".repeat(5000))).is_err());
        assert!(read(format!("{}x", "Ideal of ".repeat(5000))).is_err());
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_prompt_may_stand_far_to_the_right() {
    assert_eq!(
        fault(read(format!("sage: # a\n{}sage: x*y", " ".repeat(70_000))), "QQ[x, y]", "a*b"),
        None
    );
}

#[test]
fn expanding_keeps_to_the_budget_and_the_deadline() {
    let kind = |options| Ideal::read(SLOW, &Overrides::default(), &options).unwrap_err().kind();
    assert_eq!(kind(Options::new().memory_limit(1 << 20)), ErrorKind::MemoryLimit);
    assert_eq!(kind(Options::new().timeout(Duration::from_millis(1))), ErrorKind::Timeout);
}

#[test]
fn expanding_can_be_cancelled() {
    let (token, calls) = (CancelToken::new(), Arc::new(AtomicUsize::new(0)));
    let (canceller, counter) = (token.clone(), calls.clone());
    let options = Options::new().cancel_token(token).on_progress(move |_| {
        counter.fetch_add(1, Ordering::Relaxed);
        canceller.cancel();
    });
    assert_eq!(
        Ideal::read(SLOW, &Overrides::default(), &options).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(calls.load(Ordering::Relaxed), 1);
}
