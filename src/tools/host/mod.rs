//! Files and processes, handled so that no failure or interruption leaves anything behind.

pub mod disk;
pub mod files;
#[cfg_attr(unix, path = "group/unix.rs")]
#[cfg_attr(windows, path = "group/windows.rs")]
mod group;
mod leftovers;
pub mod parallel;
pub mod process;
mod streams;

use std::io;

#[cfg(windows)]
pub use group::Group;
pub use leftovers::Scratch;
pub use streams::Blocking;

/// The environment variable that says where temporary files go.
pub const TEMP_VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// An I/O error as it ends a sentence: "no such file or directory", with no error number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let mut characters = text.split(" (os error").next().unwrap_or_default().trim_end_matches('.').chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}
