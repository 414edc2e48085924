//! Writing results and messages. A reader that has gone away, as `head` does, is no error.

use std::io::{self, Write};
use std::path::Path;

use super::input::is_dash;
use super::outcome::{Outcome, Stop};
use crate::tools::host::files::{self, Kind};
use crate::tools::host::reason;

/// Writes to standard output, byte for byte.
pub fn print(contents: impl AsRef<[u8]>) -> Outcome {
    write_out(io::stdout().lock(), contents.as_ref())
}

/// Writes text with colour escapes to standard output, which keeps them only if it wants them.
pub fn print_styled(text: &str) -> Outcome {
    write_out(anstream::stdout().lock(), text.as_bytes())
}

fn write_out(mut stdout: impl Write, contents: &[u8]) -> Outcome {
    unless_pipe_closed(stdout.write_all(contents).and_then(|()| stdout.flush()))
        .map_err(|error| Stop::Usage(format!("cannot write to standard output: {}", reason(&error))))
}

/// Writes text with colour escapes to standard error. If that fails there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = anstream::stderr().lock().write_all(text.as_bytes());
}

/// Writes a result to the place that `-o` names.
pub fn save(path: &Path, contents: &[u8], kind: Kind) -> Outcome {
    // Standard output may be a socket, which cannot be opened again by name.
    if is_dash(path) || path == Path::new("/dev/stdout") {
        return print(contents);
    }
    unless_pipe_closed(files::replace(path, contents, kind)).map_err(|error| Stop::file("write", path, &error))
}

fn unless_pipe_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
