//! Writing results and messages. A reader that has gone away, as `head` does, is no error.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use anstream::ColorChoice;

use super::input::is_dash;
use super::outcome::{Outcome, Stop};
use crate::source::encode_like;
use crate::tools::host::files::{self, Kind};
use crate::tools::host::{Blocking, reason};

/// Writes to standard output, byte for byte.
pub fn print(contents: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = Blocking(io::stdout().lock());
    unless_pipe_closed(stdout.write_all(contents.as_ref()).and_then(|()| stdout.flush()))
        .map_err(|error| Stop::Usage(format!("cannot write to standard output: {}", reason(&error))))
}

/// Writes text with colour escapes to standard output, which keeps them only if it wants them.
pub fn print_styled(text: &str) -> Outcome {
    print(&*coloured_for(anstream::stdout().current_choice(), text))
}

/// Writes text with colour escapes to standard error. If that fails there is nowhere left to say so.
pub fn tell(text: &str) {
    let text = coloured_for(anstream::stderr().current_choice(), text);
    let _ = Blocking(io::stderr().lock()).write_all(text.as_bytes());
}

fn coloured_for(choice: ColorChoice, text: &str) -> Cow<'_, str> {
    if choice == ColorChoice::AlwaysAnsi { text.into() } else { anstream::adapter::strip_str(text).to_string().into() }
}

/// Where a command writes what people read: standard output, unless one of its reports goes there.
#[derive(Clone, Copy)]
pub struct Commentary {
    is_displaced: bool,
}

impl Commentary {
    pub fn beside<'a>(reports: impl IntoIterator<Item = &'a Path>) -> Self {
        Self { is_displaced: reports.into_iter().any(is_standard_output) }
    }

    pub fn say(self, text: &str) -> Outcome {
        if !self.is_displaced {
            return print_styled(text);
        }
        tell(text);
        Ok(())
    }
}

pub fn is_standard_output(path: &Path) -> bool {
    is_dash(path) || ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].map(Path::new).contains(&path)
}

/// Writes a result to the place that `-o` names.
pub fn save(path: &Path, contents: &[u8], kind: Kind) -> Outcome {
    // Standard output may be a socket, which cannot be opened again by name.
    if is_standard_output(path) {
        return print(contents);
    }
    unless_pipe_closed(files::replace(path, contents, kind)).map_err(|error| Stop::file("write", path, &error))
}

/// Where the new text of a program goes. What came from a pipe cannot be written back.
pub fn place_for_rewritten(program: &Path) -> &Path {
    if !is_dash(program) && program.is_file() { program } else { Path::new("-") }
}

/// `text` in the encoding of `old`, which is what `path` holds. `action` is the verb for a refusal.
pub fn encoded_like(action: &str, path: &Path, old: &[u8], text: &str) -> Outcome<Vec<u8>> {
    let refusal = || io::Error::other("its encoding is damaged or mixed; save it as UTF-8");
    encode_like(old, text).ok_or_else(|| Stop::file(action, path, &refusal()))
}

/// Refuses a report's name that was surely meant as an input: `--junit *.kwa` forgets to give one.
pub fn guard_report(path: &Path) -> Outcome {
    let is_executable = || path.is_file() && which::which(Path::new(".").join(path)).is_ok();
    match path.extension().and_then(|extension| extension.to_str()) {
        // On some file systems every file is executable.
        Some("xml" | "csv" | "html") => Ok(()),
        extension if matches!(extension, Some("kwa" | "exe")) || (!is_standard_output(path) && is_executable()) => {
            Err(Stop::file("write", path, &io::Error::other("it is named like a program, not a report")))
        }
        _ => Ok(()),
    }
}

fn unless_pipe_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
