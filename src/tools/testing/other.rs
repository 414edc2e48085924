//! Another implementation of Kawa under test. Its messages and error statuses are its own affair: it is judged by its
//! output, and by whether it refuses a program or fails.

use std::path::Path;

use super::annotations::Annotations;
use super::reference::{Reference, run_to_end};
use super::{Behaviour, CommandLine, Trouble, compare};
use crate::Source;

/// Each way in which `other` departs from `wanted`, or from `reference` where `wanted` states no result.
pub fn faults_of_other(
    other: &CommandLine,
    path: &Path,
    source: &Source,
    wanted: &Annotations,
    reference: &Reference,
) -> Result<Vec<String>, Trouble> {
    let behaviour = wanted.behaviour().map_or_else(|| reference.behaviour(path, source, wanted), Ok)?;
    let (status, run) = match run_to_end(other.command(path), wanted, reference.time_limit) {
        Ok(ended) => ended,
        Err(fault) => return Ok(vec![fault]),
    };
    let unless_it_objects = |fault: &str| (status == 0).then(|| format!("{fault}, but it exited with status 0"));
    let (output, ending) = match behaviour {
        Behaviour::Refused => (None, unless_it_objects("the program should be refused")),
        Behaviour::Fails { output } => (Some(output), unless_it_objects("the program should fail")),
        Behaviour::Exits { output, status: wanted } => (Some(output), compare::status(wanted, status, &run)),
    };
    let with_lf = |text: &str| text.replace("\r\n", "\n");
    let printed = with_lf(&String::from_utf8_lossy(&run.stdout));
    let output = output.as_deref().map(with_lf);
    Ok(compare::output(output.as_deref(), printed.as_bytes()).into_iter().chain(ending).collect())
}
