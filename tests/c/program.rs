//! Compiles a C or C++ program against the library that Cargo has just built, and runs it.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// What the static library needs from the system.
const SYSTEM_LIBRARIES: [&str; 3] = ["-lpthread", "-ldl", "-lm"];

#[derive(Clone, Copy, Debug)]
pub enum Linking {
    Shared,
    Static,
    AtRunTime,
}

#[derive(Clone, Copy)]
pub enum Language {
    C99,
    Cpp17,
}

/// Cargo puts the libraries beside the test's own executable.
pub fn library(name: &str) -> PathBuf {
    env::current_exe().unwrap().with_file_name(name)
}

pub fn compiler(language: Language) -> Command {
    let target = env!("PROJDEG_TARGET");
    let mut build = cc::Build::new();
    build.target(target).host(target).opt_level(0).debug(false).cargo_metadata(false);
    match language {
        Language::C99 => build.std("c99"),
        Language::Cpp17 => build.cpp(true).std("c++17"),
    };
    let mut command = build.includes(["include", "bindings/cpp"]).get_compiler().to_command();
    command.args(["-pedantic", "-Wall", "-Wextra", "-Werror"]);
    command
}

pub fn succeed(command: &mut Command) -> Output {
    // The command's own `Debug` would print the whole environment.
    let shown = format!("{:?} {:?}", command.get_program(), command.get_args().collect::<Vec<_>>());
    let output = command.output().unwrap_or_else(|error| panic!("{shown}: {error}"));
    let complaint =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes)).concat();
    assert!(output.status.success(), "{shown}: {}\n{complaint}", output.status);
    output
}

pub struct Program(PathBuf);

impl Program {
    pub fn build(source: &str, linking: Linking) -> Self {
        let name = format!("{}-{linking:?}", source.replace(['/', '.'], "-"));
        let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let language = if source.ends_with(".cpp") { Language::Cpp17 } else { Language::C99 };
        let library = match linking {
            // With no SONAME, the program remembers this very path.
            Linking::Shared => Some(library("libprojdeg.so")),
            Linking::Static => Some(library("libprojdeg.a")),
            Linking::AtRunTime => None,
        };
        let mut command = compiler(language);
        command.arg(source).args(library).args(SYSTEM_LIBRARIES).arg("-Wl,--gc-sections");
        succeed(command.arg("-o").arg(&executable));
        Self(executable)
    }

    /// The standard output of a run that succeeds and leaves standard error empty.
    pub fn run(&self, arguments: &[&Path]) -> String {
        let output = succeed(Command::new(&self.0).args(arguments));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        String::from_utf8(output.stdout).unwrap()
    }

    /// For a program that prints only when it fails. The library never prints.
    pub fn pass(&self, arguments: &[&Path]) {
        assert_eq!(self.run(arguments), "");
    }
}
