//! Running programs that state their own results, for `kawa test` and for this project's tests.

mod annotations;
mod compare;
pub mod junit;
mod other;
mod reference;

use std::path::PathBuf;
use std::time::Duration;

pub use annotations::Annotations;
pub use other::OtherImplementation;
pub use reference::Reference;

/// What came of one program.
pub struct Verdict {
    pub path: PathBuf,
    /// Each way that it went wrong: a line, perhaps with more lines of detail. None if it passed.
    pub faults: Vec<String>,
    pub time: Duration,
}
