//! What an editor asks of a program.

mod choices;
pub mod format;
mod queries;
#[cfg(test)]
mod tests;

pub use choices::Choice;
