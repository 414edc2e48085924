//! The files that a document imports: as the editor has them if they are open, and else as they are saved.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::source::Source;
use crate::tools::host::disk;
use crate::{Files, ReadError};

type Contents = Result<Vec<u8>, ReadError>;

/// The texts of the open files, by their canonical paths. All copies share them.
#[derive(Clone, Default)]
pub struct Buffers(Arc<Mutex<BTreeMap<PathBuf, Source>>>);

/// Reads from the buffers, and remembers what it has read.
pub struct Reading {
    buffers: Buffers,
    seen: Mutex<BTreeMap<PathBuf, Contents>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Buffers {
    pub fn replace_all(&self, texts: impl Iterator<Item = (PathBuf, Source)>) {
        *locked(&self.0) = texts.collect();
    }

    pub fn reading(&self) -> Reading {
        Reading { buffers: self.clone(), seen: Mutex::default() }
    }

    pub fn read(&self, path: &Path) -> Contents {
        let open = locked(&self.0).get(path).map(|source| source.text().into());
        open.map_or_else(|| disk::read(path), Ok)
    }
}

impl Reading {
    /// Whether each file would still be read as it was. One that was missing counts too.
    pub fn is_current(&self) -> bool {
        locked(&self.seen).iter().all(|(path, contents)| self.buffers.read(path) == *contents)
    }
}

impl Files for Reading {
    fn read(&self, path: &Path) -> Contents {
        locked(&self.seen).entry(path.to_owned()).or_insert_with(|| self.buffers.read(path)).clone()
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        disk::canonical(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        disk::names_in(folder)
    }
}
