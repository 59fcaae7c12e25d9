//! The man page and the shells' completions, which follow from the command's own definition.

use std::io::{self, Write};

use clap::builder::PossibleValue;
use clap::{Arg, Command, CommandFactory, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;
use projdeg::Task;

use super::arguments::{Arguments, Generated, USAGE, notes};

pub fn write(what: Generated, out: &mut dyn Write) -> io::Result<()> {
    let shell = match what {
        Generated::Man => return man_page(out),
        Generated::Bash => Shell::Bash,
        Generated::Zsh => Shell::Zsh,
        Generated::Fish => Shell::Fish,
    };
    // The generator would panic if it could not write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "projdeg", &mut script);
    if shell == Shell::Fish {
        // Its generator leaves out what is not an option.
        let words: Vec<_> = Task::ALL.iter().map(|task| task.row().word).collect();
        writeln!(script, "complete -c projdeg -a '{}'", words.join(" "))?;
    }
    out.write_all(&script)
}

/// The command with the task and the file apart. The parser takes them as one list, since it is
/// the first of the two that is optional.
fn command() -> Command {
    let value = |task: &Task| PossibleValue::new(task.row().word).help(task.row().about);
    let tasks: Vec<_> = Task::ALL.iter().map(value).collect();
    let file = Arg::new("FILE").help("The file that holds the ideal; - is standard input");
    Command::new("projdeg")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .arg(Arg::new("TASK").help("What to compute").value_parser(tasks))
        .arg(file.value_hint(ValueHint::FilePath))
        .args(Arguments::command().get_arguments().filter(|argument| !argument.is_positional()))
}

fn man_page(out: &mut dyn Write) -> io::Result<()> {
    let page = Man::new(command());
    page.render_title(out)?;
    page.render_name_section(out)?;
    writeln!(out, ".SH SYNOPSIS\n{USAGE}")?;
    page.render_options_section(out)?;
    writeln!(out, ".SH NOTES\n{}", notes().replace("\n\n", "\n.PP\n"))?;
    writeln!(out, ".SH SEE ALSO\nThe manual and the examples, in share/doc/projdeg.")
}
