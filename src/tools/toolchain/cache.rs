//! Built files, kept between runs. Whatever goes wrong here is a miss, never an error.
//!
//! An entry is two files: the built file, and beside it a record of its checksum and notes. Each appears by a rename,
//! and neither is believed unless the checksum holds, so there are no locks, and damage heals at the next build.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, io};

use xxhash_rust::xxh3::Xxh3Default;

use crate::tools::host::Scratch;
use crate::tools::host::files::{self, Kind};

const MOST_FILES: usize = 1000;
const MOST_BYTES: u64 = 128 << 20;
/// A temporary folder this old was left by a process that was killed outright.
const ABANDONED: Duration = Duration::from_hours(24);

/// A 128-bit hash.
#[derive(Clone, Copy, Hash)]
pub struct Key(u128);

impl Key {
    pub fn of(value: impl Hash) -> Self {
        let mut hasher = Xxh3Default::new();
        value.hash(&mut hasher);
        Self(hasher.digest128())
    }

    fn hex(self) -> String {
        format!("{:032x}", self.0)
    }
}

#[derive(Hash)]
pub struct Entry {
    pub bytes: Vec<u8>,
    pub notes: Vec<String>,
}

pub struct Cache {
    /// `None` if there is no folder that only this user can write to.
    folder: Option<PathBuf>,
}

impl Cache {
    pub fn open() -> Self {
        // A folder of our own inside the chosen one, which may hold other things or be open to other people.
        let folder = root().and_then(|root| std::path::absolute(root.join("builds")).ok());
        Self { folder: folder.filter(|folder| make_private(folder).unwrap_or(false)) }
    }

    /// The entry, and where its built file lies.
    pub fn load(&self, key: Key) -> Option<(Entry, PathBuf)> {
        let [built, record] = self.paths(key)?;
        let (checksum, notes): (String, _) = serde_json::from_slice(&read_and_touch(&record)?).ok()?;
        let entry = Entry { bytes: read_and_touch(&built)?, notes };
        (checksum == Key::of((key, &entry)).hex()).then_some((entry, built))
    }

    /// Keeps the entry if it can, and says where its built file lies.
    pub fn store(&self, key: Key, entry: &Entry) -> Option<PathBuf> {
        let [built, record] = self.paths(key)?;
        let scratch = self.scratch()?;
        let put = |path: &Path, contents: &[u8], kind| {
            let new = scratch.path().join("new");
            files::create(&new, contents, kind).and_then(|()| fs::rename(new, path)).ok()
        };
        put(&built, &entry.bytes, Kind::Executable)?;
        put(&record, &serde_json::to_vec(&(Key::of((key, entry)).hex(), &entry.notes)).ok()?, Kind::Text)?;
        Some(built)
    }

    pub fn scratch(&self) -> Option<Scratch> {
        Scratch::inside(self.folder.as_ref()?).ok()
    }

    /// Removes the files used longest ago, until the rest are within the bounds.
    pub fn trim(&self) {
        let mut kept = vec![];
        for file in self.folder.iter().flat_map(fs::read_dir).flatten().flatten() {
            let Ok((Ok(used), size)) = file.metadata().map(|metadata| (metadata.modified(), metadata.len())) else {
                continue;
            };
            let name = file.file_name().to_string_lossy().into_owned();
            if is_entry_name(&name) {
                kept.push((used, size, file.path()));
            } else if name.starts_with(Scratch::PREFIX) && used.elapsed().is_ok_and(|age| age > ABANDONED) {
                let _ = fs::remove_dir_all(file.path());
            }
        }
        kept.sort();
        let mut total = 0;
        for (rank, (_, size, path)) in kept.into_iter().rev().enumerate() {
            total += size;
            if rank >= MOST_FILES || total > MOST_BYTES {
                let _ = fs::remove_file(path);
            }
        }
    }

    fn paths(&self, key: Key) -> Option<[PathBuf; 2]> {
        let stem = self.folder.as_ref()?.join(key.hex());
        Some([stem.with_extension(env::consts::EXE_EXTENSION), stem.with_extension("json")])
    }
}

/// A read-only copy of a file of the library, for an editor to open. Each version of the text has its own folder.
pub fn library_copy(name: &OsStr, text: &str) -> Option<PathBuf> {
    let copies = std::path::absolute(root()?.join("library")).ok().filter(|it| make_private(it).unwrap_or(false))?;
    let folder = copies.join(&Key::of(text).hex()[..8]);
    let path = folder.join(name);
    if fs::read(&path).ok().as_deref() != Some(text.as_bytes()) {
        let _ = fs::remove_file(&path);
        fs::create_dir_all(folder).and_then(|()| files::replace(&path, text.as_bytes(), Kind::Text)).ok()?;
        let mut permissions = fs::metadata(&path).ok()?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).ok()?;
    }
    Some(path)
}

fn is_entry_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default();
    stem.len() == 32 && stem.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A file's time of modification stands for its last use.
fn read_and_touch(path: &Path) -> Option<Vec<u8>> {
    fs::metadata(path).ok().filter(|metadata| metadata.is_file() && metadata.len() <= MOST_BYTES)?;
    // Windows changes a file's time only through a handle that asked for this right.
    #[cfg(windows)]
    const FILE_WRITE_ATTRIBUTES: u32 = 0x100;
    let mut options = File::options();
    #[cfg(windows)]
    std::os::windows::fs::OpenOptionsExt::access_mode(&mut options, FILE_WRITE_ATTRIBUTES);
    let _ = options.read(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
    fs::read(path).ok()
}

fn root() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let system = || {
        let (name, in_home) = match env::consts::OS {
            "windows" => ("LOCALAPPDATA", r"AppData\Local"),
            "macos" => ("XDG_CACHE_HOME", "Library/Caches"),
            _ => ("XDG_CACHE_HOME", ".cache"),
        };
        variable(name).filter(|path| path.is_absolute()).or_else(|| Some(env::home_dir()?.join(in_home)))
    };
    variable("KAWA_CACHE_DIR").or_else(|| Some(system()?.join("kawa")))
}

/// Makes the folder if it is missing, and says whether it is safe to run programs from.
#[cfg(unix)]
fn make_private(folder: &Path) -> io::Result<bool> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};

    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let metadata = fs::symlink_metadata(folder)?;
    Ok(metadata.is_dir() && metadata.uid() == rustix::process::geteuid().as_raw() && metadata.mode() & 0o022 == 0)
}

#[cfg(not(unix))]
fn make_private(folder: &Path) -> io::Result<bool> {
    fs::create_dir_all(folder).map(|()| true)
}
