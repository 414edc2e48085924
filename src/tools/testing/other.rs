//! Another implementation of Kawa under test. Its messages and error statuses are its own affair: it is judged by its
//! output, and by whether it refuses a program or fails.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::str::FromStr;

use super::annotations::Annotations;
use super::compare;
use super::reference::{Behaviour, Reference, run_to_end};
use crate::Source;
use crate::tools::host::files;

/// Stands for the program's path in a command.
const PLACEHOLDER: &str = "{}";

/// A command, split into words before any path is put in, so that no path is ever read as shell syntax.
#[derive(Clone)]
pub struct OtherImplementation {
    words: Vec<String>,
}

impl FromStr for OtherImplementation {
    type Err = String;

    fn from_str(command: &str) -> Result<Self, String> {
        let mut words = shlex::split(command).ok_or("a quote is not closed")?;
        let program = words.first().ok_or("the command is empty")?;
        // Otherwise a misspelt command would seem to be a very bad implementation.
        if !program.contains(PLACEHOLDER) && which::which(program).is_err() {
            return Err(format!("`{program}` is not a command that can be run"));
        }
        if !words.iter().any(|word| word.contains(PLACEHOLDER)) {
            words.push(PLACEHOLDER.into());
        }
        Ok(Self { words })
    }
}

impl OtherImplementation {
    /// Each way in which it departs from `wanted`, or from `reference` where `wanted` states no result.
    pub fn faults(&self, path: &Path, source: &Source, wanted: &Annotations, reference: &Reference) -> Vec<String> {
        let behaviour = match stated_behaviour(wanted).map_or_else(|| reference.behaviour(path, source, wanted), Ok) {
            Ok(behaviour) => behaviour,
            Err(fault) => return vec![format!("the reference gave no result to compare with: {fault}")],
        };
        let (status, run) = match run_to_end(self.command(path), wanted, reference.time_limit) {
            Ok(ended) => ended,
            Err(fault) => return vec![fault],
        };
        let unless_it_objects = |fault: &str| (status == 0).then(|| format!("{fault}, but it exited with status 0"));
        let (output, ending) = match behaviour {
            Behaviour::Refused => (None, unless_it_objects("the program should be refused")),
            Behaviour::Fails { output } => (Some(output), unless_it_objects("the program should fail")),
            Behaviour::Exits { output, status: wanted } => (Some(output), compare::status(wanted, status, &run)),
        };
        compare::output(output.as_deref(), &run.stdout).into_iter().chain(ending).collect()
    }

    fn command(&self, path: &Path) -> Command {
        let path = files::as_operand(path);
        let fill = |word: &String| -> OsString {
            word.split(PLACEHOLDER).map(OsStr::new).collect::<Vec<_>>().join(path.as_os_str())
        };
        let mut command = Command::new(fill(&self.words[0]));
        command.args(self.words[1..].iter().map(fill));
        command
    }
}

fn stated_behaviour(wanted: &Annotations) -> Option<Behaviour> {
    let output = wanted.output.clone()?;
    Some(if !wanted.errors.is_empty() {
        Behaviour::Refused
    } else if !wanted.failures.is_empty() {
        Behaviour::Fails { output }
    } else {
        Behaviour::Exits { output, status: wanted.status.map_or(0, i32::from) }
    })
}
