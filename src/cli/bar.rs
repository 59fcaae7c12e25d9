//! The progress bar: one line of a terminal, shown after a second and wiped when dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use projdeg::Progress;

const DELAY: Duration = Duration::from_secs(1);
const TEMPLATE: &str = "[{bar:24}] {pos}/{len} steps, {elapsed}{msg}";

pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is well formed");
        Self(ProgressBar::hidden().with_style(style.progress_chars("#-")))
    }

    pub fn show(&self, Progress { done, total, at_least, factors, .. }: Progress) {
        let Self(bar) = self;
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        if bar.is_hidden() && bar.elapsed() >= DELAY {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        let bound = at_least.map(|count| format!(", at least {count} solutions"));
        let factors = factors.map(|found| format!(", {found}"));
        bar.set_message(factors.or(bound).unwrap_or_default());
    }
}
