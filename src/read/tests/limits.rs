//! Limits, budgets, cancelling, and small stacks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::{assert_reads, read, read_under};
use crate::read::limits::{DIGITS, FACTORS, NESTING};
use crate::{CancelToken, ErrorKind, Options};

/// Within the limits, but millions of products of terms.
const SLOW: &[u8] = b"(a+b+c+d+e+f)^28 + a^28";

fn nested(depth: usize) -> String {
    format!("{}x{}", "(y+".repeat(depth), ")".repeat(depth))
}

#[test]
fn each_limit_refuses() {
    let doubling = (0..40).map(|k| format!("I{} = I{k} + I{k}\n", k + 1)).collect::<String>();
    let long = "x".repeat(2000);
    for (text, limit) in [
        (&*(1..70_000).map(|k| format!("+x^{k}/{k}")).collect::<String>(), "work of expanding"),
        (&format!("{}*x", "7".repeat(DIGITS.1 + 1)), "coefficient's length"),
        (&nested(NESTING.1 + 1), "depth of brackets"),
        (&"(x+y)".repeat(FACTORS.1 + 1), "factors"),
        (&long, "length of a name"),
        (&format!("['{long}']"), "length of a name"),
        (&format!(r#"{{"variables": ["{long}"], "generators": []}}"#), "length of a name"),
        (&format!("I0 = ideal({}*x)\n{doubling}", "9".repeat(20_000)), "memory"),
    ] {
        assert_reads(read(text), &format!("InputLimit: {limit}"));
    }
}

#[test]
fn deep_text_needs_no_deep_stack() {
    let check = || {
        assert_reads(read(nested(NESTING.1)), &format!("QQ[x, y]: a + {}*b", NESTING.1));
        assert_reads(read(format!("{}x", "- ".repeat(100_000))), "QQ[x]: a");
        assert!(read(format!("x^{}2{}", "(".repeat(5000), ")".repeat(5000))).is_err());
        assert!(read(format!("R = {}QQ[x]{}", "(".repeat(5000), ")".repeat(5000))).is_err());
        assert!(read(format!("{}x", "Ideal of ".repeat(5000))).is_err());
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
}

/// Each of these would be past the budget, or the limit on work, if it grew faster than its text.
#[test]
fn reading_is_linear() {
    let lines = |line: fn(usize) -> String| (1..5000).map(line).collect::<String>();
    let horner = lines(|_| "x*(".into()) + "1" + &lines(|k| format!(") - y^{k}/3"));
    for (text, generators) in [
        (lines(|k| format!("I = I + ideal(x^{k} - y^{k})\n")), 5000),
        (lines(|k| format!("I{k} = ideal(x^{k} - y^{k}) + I{}\n", k - 1)).replace("I0", "I"), 5000),
        (format!("I = I + ideal({horner})"), 2),
    ] {
        let text = format!("R = QQ[x,y]; I = ideal x\n{text}");
        let ideal = read_under(&Options::new().memory_limit(32 << 20), text).unwrap();
        assert_eq!(ideal.generator_count(), generators);
    }
}

/// Rows of exponents would take 400 MB. A computation needs them, and asks its own budget.
#[test]
fn many_variables_cost_nothing_until_a_computation() {
    let terms =
        (0..1000).flat_map(|i| (1..=100).map(move |d| format!("+x{i}*x{}", (i + d) % 1000)));
    let options = Options::new().memory_limit(32 << 20);
    let ideal =
        read_under(&options, format!("QQ[x0..x999]; {}", String::from_iter(terms))).unwrap();
    let control = options.start();
    let rows = ideal.unpacked(&mut control.meter(), &mut control.reservation());
    assert_eq!(rows.unwrap_err().kind(), ErrorKind::MemoryLimit);
}

#[test]
fn a_prompt_may_stand_far_to_the_right() {
    assert_reads(read(format!("sage: # a\n{}sage: x*y", " ".repeat(70_000))), "QQ[x, y]: a*b");
}

#[test]
fn reading_keeps_to_the_budget_and_the_deadline() {
    let hurried = Options::new().timeout(Duration::from_millis(1));
    assert_reads(read_under(&Options::new().memory_limit(1 << 20), SLOW), "MemoryLimit: ");
    assert_reads(read_under(&hurried, SLOW), "Timeout: ");
    // Parsing to the end would find the unknown key instead.
    let json = format!(r#"{{"variables": {} ["x"], "name": 1}}"#, " ".repeat(20 << 20));
    assert_reads(read_under(&hurried, json), "Timeout: ");
}

#[test]
fn expanding_can_be_cancelled() {
    let (token, calls) = (CancelToken::new(), Arc::new(AtomicUsize::new(0)));
    let (canceller, counter) = (token.clone(), calls.clone());
    let options = Options::new().cancel_token(token).on_progress(move |_| {
        counter.fetch_add(1, Ordering::Relaxed);
        canceller.cancel();
    });
    assert_reads(read_under(&options, SLOW), "Cancelled: ");
    assert_eq!(calls.load(Ordering::Relaxed), 1);
}
