//! The ways that a command ends, and the exit status of each.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::renderer::DEFAULT_ERROR_STYLE;

use super::output;
use crate::message::printable;
use crate::tools::host::reason;
use crate::tools::toolchain;

pub type Outcome<T = ()> = Result<T, Stop>;

/// Why a command went no further.
#[derive(Debug)]
pub enum Stop {
    /// All has been said, and only this status remains to give.
    Status(u8),
    /// Wrong usage, or a file that cannot be read or written.
    Usage(String),
    /// The trouble is ours, or the C compiler's.
    Ours(String),
}

impl Stop {
    /// The input is at fault, and the messages about it are out.
    pub const FAULTS_FOUND: Self = Self::Status(1);

    /// `action` is a verb such as "read".
    pub fn file(action: &str, path: &Path, error: &io::Error) -> Self {
        let why = if error.kind() == io::ErrorKind::IsADirectory { "it is a folder".into() } else { reason(error) };
        Self::Usage(format!("cannot {action} `{}`: {why}", printable(&path.to_string_lossy())))
    }

    /// Says what is left to say, and gives the exit status.
    pub fn report(self) -> u8 {
        let (message, status) = match self {
            Self::Status(status) => return status,
            Self::Usage(message) => (message, 2),
            Self::Ours(message) => (message, 4),
        };
        let style = DEFAULT_ERROR_STYLE;
        output::tell(&format!("{style}error{style:#}: {}\n", message.trim_end()));
        status
    }
}

impl From<toolchain::Error> for Stop {
    fn from(error: toolchain::Error) -> Self {
        match error {
            toolchain::Error::OpenQuote { .. } => Self::Usage(error.to_string()),
            _ => Self::Ours(error.to_string()),
        }
    }
}

/// Does the work for every item, whatever becomes of the others, and ends with the gravest status among them.
pub fn for_each<T>(items: impl IntoIterator<Item = T>, work: impl FnMut(T) -> Outcome) -> Outcome {
    let gravest = items.into_iter().map(work).filter_map(Result::err).map(Stop::report).max();
    gravest.map_or(Ok(()), |status| Err(Stop::Status(status)))
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(outcome.map_or_else(Stop::report, |()| 0))
}
