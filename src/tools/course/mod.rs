//! Grading the interpreters that the course's students write, for `kawa grade`. `docs/grading.md` has the rules.
//!
//! An [`examiner`] first learns an [`implementation`]'s [`manner`] and [`spelling`], then gives it each [`test`] of
//! the [`suite`], and [`find`] may try generated programs too. What comes of that is a [`grade`], which [`report`] shows.

mod cause;
mod examiner;
mod failure;
mod find;
mod grade;
mod implementation;
mod manner;
pub mod report;
mod spelling;
mod suite;
mod test;
mod words;

use std::time::Duration;

pub use find::Sample;
pub use grade::Grade;
pub use implementation::Implementation;
pub use spelling::Spelling;
pub use suite::Suite;

/// How to grade.
pub struct Settings {
    /// What the teacher has said of the spelling. The rest is detected.
    pub spelling: Spelling,
    pub time_limit: Duration,
    /// How many programs one implementation may be given at once.
    pub jobs: usize,
    /// The generated programs to try after the suite.
    pub samples: Vec<Sample>,
}

/// Something went wrong on our side, so that no mark can be trusted.
#[derive(Debug)]
pub struct OurTrouble(pub String);
