//! `kawa grade` is fair and sharp. This executable is also the [`student`]'s interpreter, when started with `--student`.

#[cfg(unix)]
#[path = "../cli/desk.rs"]
#[expect(dead_code, reason = "it serves the tests of the other commands too")]
mod desk;
mod student;
#[cfg(unix)]
mod trials;

use std::process::ExitCode;

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    if arguments.next().as_deref() == Some("--student") {
        return student::main(arguments.collect());
    }
    #[cfg(unix)]
    let trials = trials::all();
    #[cfg(not(unix))]
    let trials = vec![];
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit_code()
}
