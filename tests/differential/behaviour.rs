//! What is compared: output, exit status, and the position and wording of a failure.

use kawa2c::Source;
use kawa2c::internal::random_programs::{Cause, Expected, FILE_NAME};

const FAILURE_STATUS: i32 = 3;

pub struct Behaviour {
    pub output: String,
    /// Absent after a signal.
    pub status: Option<i32>,
    pub errors: String,
}

impl Behaviour {
    pub fn expected(source: &Source, run: &Expected) -> Self {
        let (status, errors) = match &run.end {
            Ok(status) => ((*status).into(), String::new()),
            Err(failure) => {
                let position = source.position(failure.at);
                (FAILURE_STATUS, format!("{FILE_NAME}:{position}: runtime error: {}\n", failure.message))
            }
        };
        Self { output: run.output.clone(), status: Some(status), errors }
    }
}

/// How `actual` differs from `run`. The first line says in what way.
pub fn difference(source: &Source, run: &Expected, actual: &Behaviour) -> Option<String> {
    let expected = Behaviour::expected(source, run);
    // The manual does not say how a failure shows the control characters of an assertion's message.
    let is_assertion = run.end.as_ref().is_err_and(|failure| failure.cause == Cause::Assertion);
    let fails_alike = match expected.errors.split_once(char::is_control) {
        Some((start, rest)) if is_assertion && !rest.is_empty() => actual.errors.starts_with(start),
        _ => expected.errors == actual.errors,
    };
    let way = match actual.status {
        None => "the program is killed",
        status if status != expected.status => "the exit status differs",
        _ if actual.output != expected.output => "the output differs",
        _ if !fails_alike => "the failure differs",
        _ => return None,
    };
    let same = expected.output.split('\n').zip(actual.output.split('\n')).take_while(|(a, b)| a == b).count();
    let describe = |it: &Behaviour| {
        let line = it.output.split('\n').nth(same);
        format!("status {:?}, output line {} {line:?}, standard error: {}", it.status, same + 1, it.errors.trim_end())
    };
    Some(format!("{way}\nexpected: {}\n  actual: {}", describe(&expected), describe(actual)))
}
