//! How imports are read. The compiler opens no file itself.

use std::collections::HashMap;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::source::paths;

/// Where the files that a program imports come from. Their paths continue the name of the [`Source`](crate::Source).
///
/// ```
/// use std::collections::HashMap;
///
/// let files = HashMap::from([("app/answer.kwa".into(), b"module; const ANSWER = 42;".to_vec())]);
/// let options = kawa2c::Options::default().with_files(files);
/// let source = kawa2c::Source::new("app/main.kwa", r#"import "answer.kwa"; main { print(ANSWER); }"#);
/// assert!(kawa2c::check(&source, &options).is_empty());
/// ```
pub trait Files: Send + Sync + RefUnwindSafe {
    /// The bytes of the file at a path that [`Self::canonical`] gave. They are decoded as any source is.
    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError>;

    /// The same path for all that lead to one file, whose own imports then start from its folder.
    fn canonical(&self, path: &Path) -> PathBuf {
        paths::normalized(path)
    }

    /// The names in a folder, from which the message about a missing file suggests one.
    fn names_in(&self, _folder: &Path) -> Vec<String> {
        vec![]
    }
}

/// Why a file was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    Missing,
    Folder,
    /// The end of a sentence, such as "permission denied".
    Other(String),
}

/// Files in memory, by paths without `.` or a needless `..`.
impl Files for HashMap<PathBuf, Vec<u8>> {
    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        let is_folder = || self.keys().any(|file| file.starts_with(path));
        self.get(path).cloned().ok_or_else(|| if is_folder() { ReadError::Folder } else { ReadError::Missing })
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let names = self.keys().filter_map(|file| file.strip_prefix(folder).ok()?.iter().next());
        names.map(|name| name.to_string_lossy().into()).collect()
    }
}

/// The [`Files`] of a compilation. By default there are none.
#[derive(Clone)]
pub struct Reader(pub Arc<dyn Files>);

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _: &Path) -> Result<Vec<u8>, ReadError> {
        Err(ReadError::Other("the compiler was given no files to import from".into()))
    }
}

impl Default for Reader {
    fn default() -> Self {
        Self(Arc::new(NoFiles))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Reader")
    }
}
