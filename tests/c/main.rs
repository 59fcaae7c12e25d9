//! The C interface, as C and C++ programs see it. The programs are in `c_tests/`.

#![cfg(target_os = "linux")]

mod header;
mod program;

use program::{Linking, Program};

/// One test for each program, which runs it against both libraries.
macro_rules! with_both_libraries {
    ($($name:ident: $source:literal,)*) => {$(
        #[test]
        fn $name() {
            for linking in [Linking::Shared, Linking::Static] {
                Program::build($source, linking).pass(&[]);
            }
        }
    )*};
}

with_both_libraries! {
    example_5_1: "c_tests/example_5_1.c",
    constructors: "c_tests/constructors.c",
    errors: "c_tests/errors.c",
    invariants: "c_tests/invariants.c",
    kernels: "c_tests/kernels.c",
    null_arguments: "c_tests/null_arguments.c",
    options: "c_tests/options.c",
    parameters: "c_tests/parameters.c",
    spaces: "c_tests/spaces.c",
    values: "c_tests/values.c",
    eight_threads_share_an_ideal: "c_tests/threads.c",
    cpp_wrapper: "c_tests/wrapper.cpp",
    callbacks: "c_tests/host/callbacks.c",
    signals: "c_tests/host/signals.c",
    other_threads: "c_tests/host/other_threads.c",
    fork: "c_tests/host/fork.c",
    small_stack: "c_tests/host/small_stack.c",
}

#[test]
fn every_phase_stops_in_time() {
    print!("{}", Program::build("c_tests/host/stopping.c", Linking::Shared).run(&[]));
}

#[test]
fn hopeless_work_stays_within_its_memory() {
    print!("{}", Program::build("c_tests/host/memory_limit.c", Linking::Shared).run(&[]));
}

#[test]
fn the_host_lives_under_the_limits_of_its_process() {
    print!("{}", Program::build("c_tests/host/process_limits.c", Linking::Shared).run(&[]));
}

#[test]
fn memory_stays_flat() {
    Program::build("c_tests/host/flat_memory.c", Linking::Shared).pass(&[]);
}

#[test]
fn the_library_can_be_unloaded() {
    let library = program::library("libprojdeg.so");
    Program::build("c_tests/host/unload.c", Linking::AtRunTime).pass(&[&library]);
}

#[test]
fn the_examples_print_example_5_1() {
    for source in ["examples/example.c", "examples/example.cpp"] {
        let printed = Program::build(source, Linking::Shared).run(&[]);
        assert_eq!(printed, "CSM class: 0 0 12 8 5\nEuler characteristic: 5\n");
    }
}

#[test]
fn the_manual_quotes_the_example_that_is_tested() {
    let page = include_str!("../../docs/c-interface.md");
    assert!(page.contains(include_str!("../../examples/example.c")));
}
