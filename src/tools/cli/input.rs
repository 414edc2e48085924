//! Where a program's text comes from: a file, standard input or the command line.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use same_file::Handle;

use super::outcome::{Outcome, Stop};
use crate::Source;
use crate::load::{self, Reader};
use crate::tools::host::disk::Disk;
use crate::tools::host::{Blocking, files};

#[derive(clap::Args)]
pub struct Input {
    /// The program, or `-` for standard input
    #[arg(required_unless_present = "text", value_hint = clap::ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// Take the program from the command line
    #[arg(short = 'e', long = "eval", allow_hyphen_values = true)]
    pub text: Option<OsString>,
}

impl Input {
    pub fn read(&self) -> Outcome<Source> {
        match (&self.file, &self.text) {
            (Some(file), None) => read(file),
            (None, Some(text)) => Ok(Source::from_bytes("<command line>", text.as_encoded_bytes())),
            _ => Err(Stop::Usage("give either a file or `-e`, not both".into())),
        }
    }

    /// The program's file, if it was named.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| !is_dash(file))
    }

    /// Refuses an output that is the program itself or one of its imports, under any of its names.
    pub fn guard_against(&self, output: &Path, program: &Source) -> Outcome {
        // Only regular files are opened to be compared: opening a pipe waits for its other end.
        let identity = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let Some(written) = identity(output) else { return Ok(()) };
        let first =
            self.file.as_deref().and_then(|file| if is_dash(file) { Handle::stdin().ok() } else { identity(file) });
        let files = load::own_files(program, &Reader(Arc::new(Disk::default())));
        let imported = files.files().skip(1).filter_map(|(_, file)| identity(&file.path));
        if first.into_iter().chain(imported).any(|source| source == written) {
            let error = io::Error::other("it is the program's source; name another file with `-o`");
            return Err(Stop::file("write", output, &error));
        }
        Ok(())
    }
}

/// Whether this stands for a standard stream.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The program in a file, or on standard input for `-`.
pub fn read(path: &Path) -> Outcome<Source> {
    read_with_bytes(path).map(|(source, _)| source)
}

/// As [`read`], with the bytes that the program was decoded from.
pub fn read_with_bytes(path: &Path) -> Outcome<(Source, Vec<u8>)> {
    let (name, bytes) = read_bytes(path)?;
    Ok((Source::from_file(if is_dash(path) { name.as_ref() } else { path }, &bytes), bytes))
}

/// As [`read`], but not decoded: the name for messages, and the bytes.
pub fn read_bytes(path: &Path) -> Outcome<(String, Vec<u8>)> {
    let (name, bytes) = if is_dash(path) {
        ("<stdin>".into(), files::read_program(Blocking(io::stdin())))
    } else {
        (path.to_string_lossy().into_owned(), File::open(path).and_then(files::read_program))
    };
    Ok((name, bytes.map_err(|error| Stop::file("read", path, &error))?))
}

/// Whether this is a file that starts with `#!`.
pub fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"#!"
}
