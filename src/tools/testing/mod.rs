//! Running programs that state their own results, for `kawa test` and for this project's tests.

pub mod annotations;
mod command_line;
mod compare;
mod file_use;
pub mod junit;
mod other;
mod reference;

use std::time::Duration;

pub use annotations::Annotations;
pub use command_line::CommandLine;
pub(crate) use file_use::first_use_of_files;
pub use other::faults_of_other;
pub use reference::Reference;

/// How a program ends, in terms that any implementation can be held to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Behaviour {
    Refused,
    Fails { output: String },
    Exits { output: String, status: i32 },
}

/// What came of one program.
pub struct Verdict {
    pub name: String,
    /// Each way that it went wrong: a line, perhaps with more lines of detail. None if it passed.
    pub faults: Result<Vec<String>, Trouble>,
    pub time: Duration,
}

impl Verdict {
    pub fn has_failed(&self) -> bool {
        self.faults.as_ref().is_ok_and(|faults| !faults.is_empty())
    }
}

/// Why a program could not be judged, through no fault of what is under test.
#[derive(Debug)]
pub struct Trouble {
    pub message: String,
    /// Whether a setting such as `CFLAGS` is wrong, and not one of our tools.
    pub is_wrong_usage: bool,
}

impl Trouble {
    fn ours(message: String) -> Self {
        Self { message, is_wrong_usage: false }
    }
}
