//! The reader's tests. A text is compared with the same ideal in the plainest notation, and that
//! notation with arithmetic on integers.

mod arithmetic;
mod formats;
mod limits;

use std::fs;

use crate::algebra::IntegerPolynomial as Polynomial;
use crate::{Ambient, Ideal, Options, Overrides, Result, Ring};

fn read_under(options: &Options, text: impl AsRef<[u8]>) -> Result<Ideal> {
    Ideal::read(text.as_ref(), &Overrides::default(), options)
}

fn read(text: impl AsRef<[u8]>) -> Result<Ideal> {
    read_under(&Options::new(), text)
}

/// The generators, expanded and without their scalars.
fn polynomials(ideal: &Ideal) -> Vec<Polynomial> {
    let (control, p) = (Options::new().start(), ideal.ring().characteristic());
    let meter = &mut control.meter();
    let all = ideal.generators().into_iter().map(|own| own.expanded(meter)?.normalized(p, meter));
    all.map(|own| own.unwrap().integral().unwrap()).collect()
}

/// Whether a reading has an outcome, as tests/inputs/cases/README.md describes them.
fn agrees(found: &Result<Ideal>, outcome: &str) -> bool {
    let (head, rest) = outcome.split_once(": ").unwrap();
    match found {
        Err(error) => format!("{:?}", error.kind()) == head && error.to_string().contains(rest),
        Ok(ideal) if outcome.starts_with('{') => {
            let control = Options::new().start();
            let parts =
                |own: &Ideal| own.unpacked(&mut control.meter(), &mut control.reservation());
            let json = read(outcome).unwrap();
            ideal.ring() == json.ring() && parts(ideal).unwrap() == parts(&json).unwrap()
        }
        Ok(ideal) if ideal.ring().to_string() == head => {
            let letters =
                Vec::from_iter(('a'..).take(ideal.ring().variables().len()).map(String::from));
            let ring = Ring::new(&letters, ideal.ring().characteristic().into(), Ambient::Affine);
            let plain = Ideal::parse(&ring.unwrap(), &[rest], &Options::new()).unwrap();
            polynomials(ideal) == polynomials(&plain)
        }
        Ok(_) => false,
    }
}

#[track_caller]
fn assert_reads(found: Result<Ideal>, outcome: &str) {
    assert!(agrees(&found, outcome), "{found:?}");
}

#[test]
fn each_case_has_its_outcome() {
    let (mut faults, mut count) = (String::new(), 0);
    let paths = fs::read_dir("tests/inputs/cases").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| !path.ends_with("README.md")) {
        let file = fs::read_to_string(&path).unwrap();
        let mut outcome = "";
        for case in file
            .trim_end()
            .split("\n@@")
            .filter(|own| !own.trim_start_matches('@').starts_with(" #"))
        {
            let (head, text) = case.split_once('\n').unwrap_or((case, ""));
            (outcome, count) = (head.strip_prefix(' ').unwrap_or(outcome), count + 1);
            let found = read(text.replace('␍', "\r").replace('␛', "\x1b").replace('␠', " "));
            if !agrees(&found, outcome) {
                faults += &format!(
                    "{path:?}: not {outcome}\n{text}\n=> {:.500}\n\n",
                    format!("{found:?}")
                );
            }
        }
    }
    assert!(faults.is_empty() && count > 400, "{faults}");
}
