//! Grading the interpreters that the course's students write, for `kawa grade`. `docs/grading.md` has the rules.
//!
//! An [`examiner`] first learns an [`implementation`]'s [`manner`] and [`spelling`], then gives it each [`test`] of
//! the [`suite`]. What comes of that is a [`grade`], which [`report`] shows.

mod examiner;
mod failure;
mod grade;
mod implementation;
mod manner;
pub mod report;
mod spelling;
mod suite;
mod test;
mod words;

use std::time::Duration;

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
}

impl Settings {
    /// How many steps of progress one implementation makes.
    pub fn steps(&self, suite: &Suite) -> usize {
        suite.tests.len()
    }
}

/// Something went wrong on our side, so that no mark can be trusted.
#[derive(Debug)]
pub struct OurTrouble(pub String);
