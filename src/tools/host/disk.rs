//! Imports, read from the file system.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::{files, reason};
use crate::source::paths;
use crate::{Files, ReadError};

/// Each file is read once, so that all the steps of a command see the same text, whatever an editor saves meanwhile.
#[derive(Default)]
pub struct Disk {
    seen: Mutex<BTreeMap<PathBuf, Result<Vec<u8>, ReadError>>>,
}

impl Files for Disk {
    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        seen.entry(path.to_owned()).or_insert_with(|| read(path)).clone()
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        canonical(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        names_in(folder)
    }
}

pub fn names_in(folder: &Path) -> Vec<String> {
    fs::read_dir(folder).into_iter().flatten().flatten().filter_map(|it| it.file_name().into_string().ok()).collect()
}

/// Only a regular file is opened: a pipe or a terminal could keep us waiting for ever.
pub fn read(path: &Path) -> Result<Vec<u8>, ReadError> {
    let refusal = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => ReadError::Missing,
        _ => ReadError::Other(reason(&error)),
    };
    match fs::metadata(path).map_err(refusal)? {
        metadata if metadata.is_dir() => Err(ReadError::Folder),
        metadata if metadata.is_file() => File::open(path).and_then(files::read_program).map_err(refusal),
        _ => Err(ReadError::Other("it is not a regular file".into())),
    }
}

/// With its links followed. A file that is not there, as an editor's new one, still has those of its folder followed.
pub fn canonical(path: &Path) -> PathBuf {
    let absolute = path::absolute(if path.as_os_str().is_empty() { Path::new(".") } else { path });
    let absolute = absolute.unwrap_or_else(|_| path.to_owned());
    let in_folder = || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    absolute.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| paths::normalized(&absolute))
}
