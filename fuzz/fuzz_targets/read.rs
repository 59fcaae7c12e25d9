//! Any bytes give an ideal or a refusal, within the deadline and the budget.
#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use projdeg::{Ambient, ErrorKind, Ideal, Options, Overrides, Ring};

fuzz_target!(|bytes: &[u8]| {
    let options = Options::new().timeout(Duration::from_millis(100)).memory_limit(64 << 20);
    let options = options.exact_decimals(bytes.len().is_multiple_of(3));
    let mut overrides = Overrides::default();
    // The length chooses the entry, so that every sample file is a valid input as it stands.
    let result = match (bytes.len() % 8, str::from_utf8(bytes)) {
        (0, Ok(text)) => {
            let ring = Ring::new(&["x", "y", "z", "x_0", "x2"], 7, Ambient::Torus).unwrap();
            let ring = ring.with_parameters(&["t", "i"], Some("i^2 + 1")).unwrap();
            Ideal::parse(&ring, &[text], &options)
        }
        (1, Ok(text)) => {
            let (variables, rest) = text.split_once('\n').unwrap_or((text, "1"));
            overrides.variables = Some(variables.into());
            Ideal::read(rest.as_bytes(), &overrides, &options)
        }
        (choice, _) => {
            overrides.ambient = (choice == 2).then_some(Ambient::Torus);
            Ideal::read(bytes, &overrides, &options)
        }
    };
    if let Err(error) = result {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
});
