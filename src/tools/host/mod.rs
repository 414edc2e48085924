//! Files and processes, handled so that no failure or interruption leaves anything behind.

pub mod disk;
pub mod files;
mod leftovers;
pub mod parallel;
pub mod process;
mod streams;

use std::io;

pub use leftovers::Scratch;
pub use streams::Blocking;

/// An I/O error as it ends a sentence: "no such file or directory", with no error number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let mut characters = text.split(" (os error").next().unwrap_or_default().chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}
