//! An interpreter of base Kawa as a student might write it, with a switch for each bug and each manner. It shares no
//! code with the compiler, and has only the rules that the course lists.

mod check;
mod parse;
mod run;

use std::path::Path;
use std::process::{self, ExitCode};
use std::sync::OnceLock;
use std::{fs, thread};

static SWITCHES: OnceLock<Vec<String>> = OnceLock::new();

fn has(switch: &str) -> bool {
    SWITCHES.get().unwrap().iter().any(|on| on == switch)
}

/// The arguments are the switches, then the program's path.
pub fn main(mut arguments: Vec<String>) -> ExitCode {
    let path = arguments.pop().unwrap();
    SWITCHES.set(arguments).unwrap();
    let text = fs::read_to_string(&path).unwrap();
    if has("banner") {
        println!("\x1b[1;32m=== Kawa 2.0 ===\x1b[0m\n{} bytes in \x1b[4m{path}\x1b[0m\n{}", text.len(), process::id());
    }
    if has("writes_a_file") {
        fs::File::create_new("tree.dot").unwrap();
    }
    if has("hangs_on_loops") && text.contains("while") {
        loop {
            thread::park();
        }
    }
    match interpret(&text) {
        Ok(()) if has("farewell") => println!("\nDone in {} steps.", text.len()),
        Ok(()) => {}
        Err(message) => return report(&message, path.as_ref()),
    }
    ExitCode::SUCCESS
}

fn interpret(text: &str) -> Result<(), String> {
    let program = parse::program(text).ok_or("syntax error")?;
    if !has("no_type_checker") {
        check::program(&program).map_err(|message| format!("type error: {message}"))?;
    }
    if has("banner") {
        println!("{} classes are well typed", program.classes.len());
    }
    run::program(&program).map_err(|message| format!("interpreter error: {message}"))
}

fn report(message: &str, path: &Path) -> ExitCode {
    let text = format!("File \"{}\":\n{message}", path.display());
    if has("errors_on_standard_output") {
        println!("{text}\n1 error");
    } else {
        eprintln!("{text}");
    }
    ExitCode::from(if has("errors_exit_with_0") { 0 } else { 1 + u8::from(has("errors_exit_with_2")) })
}
