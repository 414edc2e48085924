//! The two commands. A subcommand is a file here: a struct of its arguments, with a `run` method.

mod build;
mod check;
mod completions;
mod explain;
mod fix;
mod flags;
mod fmt;
mod grade;
mod input;
mod lsp;
mod outcome;
mod output;
mod progress;
mod run;
mod test;
mod translate;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use outcome::{Outcome, Stop};

/// Run, build, check and test Kawa programs
#[derive(Parser)]
#[command(name = "kawa", version, after_help = HELP)]
struct Kawa {
    #[command(subcommand)]
    command: Command,
}

const HELP: &str = "\
Examples:
  kawa run hello.kwa                      Run a program
  kawa run -e 'main { print(6 * 7); }'    Run a line of text
  kawa build hello.kwa                    Make the executable `hello`
  kawa grade ./kawai.exe                  Find the bugs of your own interpreter
  kawa explain E0101                      Learn what a message means
  kawa2c hello.kwa > hello.c              See the C

Exit status:
  0 fine, 1 errors in the program, 2 wrong usage or an unreadable file,
  3 run-time failure, 4 the C compiler is missing or failed";

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
    Build(build::Build),
    Check(check::Check),
    Fmt(fmt::Fmt),
    Test(test::Test),
    Grade(grade::Grade),
    Explain(explain::Explain),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

/// The whole of the `kawa` command.
pub fn kawa_main() -> ExitCode {
    outcome::exit_code(parse(arguments()).and_then(|Kawa { command }| match command {
        Command::Run(command) => command.run(),
        Command::Build(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Fmt(command) => command.run(),
        Command::Test(command) => command.run(),
        Command::Grade(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Lsp(command) => command.run(),
        Command::Completions(command) => command.run(),
    }))
}

/// The shells of Windows leave wildcards to the command, so there we expand them, unless they are a program's own.
fn arguments() -> Vec<OsString> {
    let given: Vec<OsString> = std::env::args_os().collect();
    match given.get(1) {
        Some(subcommand) if subcommand == "run" => run::protect_script_arguments(given),
        _ => wild::args_os().collect(),
    }
}

/// The whole of the `kawa2c` command.
pub fn kawa2c_main() -> ExitCode {
    outcome::exit_code(parse(std::env::args_os().collect()).and_then(translate::Translate::run))
}

/// Writes help and usage errors as we write all else, since clap's own printing ignores a failed write.
fn parse<T: Parser>(arguments: Vec<OsString>) -> Outcome<T> {
    T::try_parse_from(arguments).or_else(|answer| {
        let text = answer.render().ansi().to_string();
        if answer.use_stderr() {
            output::tell(&text);
        } else {
            output::print_styled(&text)?;
        }
        Err(Stop::Status(answer.exit_code() as u8))
    })
}
