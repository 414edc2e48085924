//! Finding and reading programs, and writing a file whole or not at all.

use std::collections::{HashSet, VecDeque};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::Scratch;
use crate::Source;
use crate::syntax::MAX_FILE_SIZE;

/// What a written file is, which decides its permissions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It keeps the permissions of the file that it replaces.
    Text,
    Executable,
}

/// Gives `path` these contents in one step. A symbolic link stays a link, and a device or a pipe is written to.
pub fn replace(path: &Path, contents: &[u8], kind: Kind) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    let target = match follow_links(path)? {
        Some(target) if old.as_ref().is_none_or(fs::Metadata::is_file) => target,
        _ => return File::options().append(true).open(path)?.write_all(contents),
    };
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }

    let scratch = Scratch::inside(folder_of(&target))?;
    let new = scratch.path().join("new");
    create(&new, contents, kind)?;
    if let (Some(old), Kind::Text) = (old, kind) {
        fs::set_permissions(&new, old.permissions())?;
    }
    fs::rename(new, target)
}

/// Writes a file that does not exist yet.
pub fn create(path: &Path, contents: &[u8], kind: Kind) -> io::Result<()> {
    let mut options = File::options();
    if kind == Kind::Executable {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    options.write(true).create_new(true).open(path)?.write_all(contents)
}

/// Where a chain of links ends, whether or not a file is there. `None` if it leads to an open descriptor, as
/// `/dev/stderr` does: whoever opened that would not see a file renamed over its name.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = folder_of(&path).canonicalize()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `path` itself if it is no folder, or else the `.kwa` files below it, in order, leaving out hidden ones. Links are
/// followed, and a folder that several lead to is searched once.
pub fn programs_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !fs::metadata(path)?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (mut programs, mut searched) = (vec![], HashSet::new());
    let mut roots = VecDeque::from([path.to_owned()]);
    // Links wait their turn, so that a folder goes by its own name where it has one.
    while let Some(root) = roots.pop_front() {
        let is_wanted = |entry: &DirEntry| {
            let is_hidden = entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".");
            let is_entered = entry.depth() == 0 || entry.file_type().is_dir();
            !is_hidden && (!is_entered || entry.path().canonicalize().map_or(true, |real| searched.insert(real)))
        };
        for entry in WalkDir::new(root.join("")).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            let entry = entry?;
            let path = entry.path();
            if entry.depth() > 0 && entry.path_is_symlink() && path.is_dir() {
                roots.push_back(entry.into_path());
            } else if path.extension().is_some_and(|end| end == "kwa") && (path.is_file() || !path.exists()) {
                // A broken link is listed, so that reading it reports it.
                programs.push(entry.into_path());
            }
        }
    }
    programs.sort();
    Ok(programs)
}

/// The program in a file, named in messages by `path`.
pub fn open_source(path: &Path) -> io::Result<Source> {
    Ok(Source::from_file(path, &read_program(File::open(path)?)?))
}

/// The bytes of a program in a stream, which may be endless.
pub fn read_program(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    if stream.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)? > MAX_FILE_SIZE {
        let message = format!("it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

/// `path` in a form that no command takes for an option.
pub fn as_operand(path: &Path) -> PathBuf {
    if path.as_os_str().as_encoded_bytes().starts_with(b"-") { Path::new(".").join(path) } else { path.to_owned() }
}
