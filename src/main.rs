//! The `projdeg` command. It uses nothing but the library's public interface.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
