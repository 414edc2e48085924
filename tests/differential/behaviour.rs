//! What is compared: output, exit status and the position of a failure.

use kawa2c::Source;

use crate::evaluate::{End, Run};

pub const FILE_NAME: &str = "program.kwa";
const FAILURE_STATUS: i32 = 3;

#[derive(Clone, PartialEq)]
pub struct Behaviour {
    pub output: String,
    /// Absent after a signal.
    pub status: Option<i32>,
    /// Standard error, without the wording of a failure's message.
    pub errors: String,
}

impl Behaviour {
    /// Nothing for a run that was cut short.
    pub fn of_run(source: &Source, run: Run) -> Option<Self> {
        let (status, errors) = match run.end {
            End::Exit(status) => (status.into(), String::new()),
            End::Failure(_, at) | End::Unset(at) => (FAILURE_STATUS, format!("{FILE_NAME}:{}", source.position(at))),
            End::OverBudget(_) => return None,
        };
        Some(Self { output: run.output, status: Some(status), errors })
    }

    pub fn of_process(output: &[u8], status: Option<i32>, errors: &[u8]) -> Self {
        let errors = String::from_utf8_lossy(errors);
        let position = errors.split_once(": runtime error: ").filter(|_| status == Some(FAILURE_STATUS));
        let errors = position.map_or(&*errors, |(position, _)| position).to_string();
        Self { output: String::from_utf8_lossy(output).into(), status, errors }
    }

    /// How `actual` differs from this.
    pub fn difference(&self, actual: &Self) -> Option<String> {
        let same = self.output.split('\n').zip(actual.output.split('\n')).take_while(|(a, b)| a == b).count();
        let describe = |it: &Self| {
            let line = it.output.split('\n').nth(same);
            format!("status {:?}, output line {} {line:?}, standard error: {}", it.status, same + 1, it.errors)
        };
        (self != actual)
            .then(|| format!("the run differs\nexpected: {}\n  actual: {}", describe(self), describe(actual)))
    }
}
