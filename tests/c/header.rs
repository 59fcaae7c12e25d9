//! The header against its source, the library's exports and the list of what has been promised.

use std::collections::BTreeSet;
use std::process::Command;
use std::{env, fs};

use crate::program::{Language, compiler, library, succeed};

const HEADER: &str = "include/projdeg.h";
const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/projdeg.h"));
const PROMISES: &str = "c_tests/abi.txt";

/// The constants, types and functions, each on one line.
fn declarations() -> BTreeSet<String> {
    let is_constant = |line: &&str| {
        line.starts_with("#define")
            && !["PROJDEG_H", "PROJDEG_VERSION_NUMBER"].contains(&line.split(' ').nth(1).unwrap())
    };
    let is_code = |line: &&str| !line.starts_with(['/', '#', '}']) && !line.starts_with("extern");
    let words: Vec<_> = GENERATED.lines().filter(is_code).flat_map(str::split_whitespace).collect();
    let code = words.join(" ");
    let constants = GENERATED.lines().filter(is_constant);
    code.split_inclusive(';').map(str::trim).chain(constants).map(Into::into).collect()
}

fn functions() -> BTreeSet<String> {
    let name = |declaration: &str| {
        let head = declaration.split_once('(').filter(|_| !declaration.starts_with("typedef"))?.0;
        head.rsplit([' ', '*']).next().map(Into::into)
    };
    declarations().iter().filter_map(|declaration| name(declaration)).collect()
}

#[test]
fn the_committed_header_is_the_generated_one() {
    if env::var_os("PROJDEG_BLESS").is_some() {
        fs::write(HEADER, GENERATED).unwrap();
    }
    let advice = "refresh it with PROJDEG_BLESS=1 cargo test --test c header";
    assert!(fs::read_to_string(HEADER).unwrap() == GENERATED, "{HEADER} is stale: {advice}");
}

#[test]
fn it_compiles_alone_as_c99_and_as_cpp17() {
    succeed(compiler(Language::C99).args(["-fsyntax-only", "-xc", HEADER]));
    succeed(compiler(Language::Cpp17).args(["-fsyntax-only", "-xc++", HEADER]));
}

#[test]
fn the_library_exports_just_what_it_declares() {
    let symbols =
        succeed(Command::new("nm").args(["-DP", "--defined-only"]).arg(library("libprojdeg.so")));
    let symbols = String::from_utf8(symbols.stdout).unwrap();
    let exports = symbols.lines().filter_map(|line| line.split(' ').next()).map(String::from);
    assert_eq!(exports.collect::<BTreeSet<_>>(), functions());
}

#[test]
fn no_promise_changes_or_goes() {
    let list = fs::read_to_string(PROMISES).unwrap();
    let promised: BTreeSet<_> =
        list.lines().filter(|line| !line.starts_with("//")).map(String::from).collect();
    let declared = declarations();
    let broken: Vec<_> = promised.difference(&declared).collect();
    assert!(broken.is_empty(), "programs in use rely on these: {broken:#?}");
    let new: Vec<_> = declared.difference(&promised).collect();
    assert!(new.is_empty(), "add these to {PROMISES}: {new:#?}");
}

#[test]
fn each_function_is_tried_with_null() {
    let program = fs::read_to_string("c_tests/null_arguments.c").unwrap();
    let without_arguments = ["projdeg_version", "projdeg_version_number", "projdeg_last_error"];
    for function in functions().iter().filter(|name| !without_arguments.contains(&name.as_str())) {
        let tried = ['(', ','].iter().any(|next| program.contains(&format!("{function}{next}")));
        assert!(tried, "{function} is not in c_tests/null_arguments.c");
    }
}
