//! A folder in which to run the real binaries, and checks on what they write.

use std::ffi::OsStr;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use assert_cmd::assert::{Assert, OutputAssertExt};
use tempfile::TempDir;

pub const KAWA: &str = env!("CARGO_BIN_EXE_kawa");
pub const KAWA2C: &str = env!("CARGO_BIN_EXE_kawa2c");

/// A working folder, with a temporary directory that must be empty at the end.
pub struct Desk {
    root: TempDir,
    cache: PathBuf,
}

impl Desk {
    /// With a cache that all such desks share, which saves compiling the runtime for each.
    pub fn new() -> Self {
        let root = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        fs::create_dir(root.path().join("tmp")).unwrap();
        Self { root, cache: concat!(env!("CARGO_TARGET_TMPDIR"), "/cache").into() }
    }

    pub fn with_own_cache() -> Self {
        let mut desk = Self::new();
        desk.cache = desk.path("cache");
        desk
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    /// Writes an executable file. A child does it: had we the file open while another test forked, it could not be run.
    pub fn script(&self, name: &str, text: &str) -> &Self {
        self.command("sh")
            .args(["-c", r#"printf %s "$2" > "$1" && chmod +x "$1""#, "sh", name, text])
            .assert()
            .success();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn mode(&self, name: impl AsRef<Path>) -> u32 {
        fs::metadata(self.path(name)).unwrap().permissions().mode() & 0o777
    }

    pub fn set_mode(&self, name: impl AsRef<Path>, mode: u32) {
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.root.path()).env("TMPDIR", self.path("tmp")).env("KAWA_CACHE_DIR", &self.cache);
        command.env("KAWA", KAWA).env("KAWA2C", KAWA2C);
        for name in ["CC", "CFLAGS", "NO_COLOR", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        command
    }

    pub fn kawa(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(KAWA);
        command.args(arguments);
        command
    }

    /// Runs a shell line, in which `kawa` and `kawa2c` are ours.
    pub fn sh(&self, line: &str) -> Assert {
        let prelude = r#"kawa() { "$KAWA" "$@"; }; kawa2c() { "$KAWA2C" "$@"; }; "#;
        self.command("sh").args(["-c", &format!("{prelude}{line}")]).assert()
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        if !thread::panicking() {
            assert_eq!(files_in(&self.path("tmp")), [] as [PathBuf; 0]);
            let hidden = |path: &PathBuf| path.file_name().unwrap().as_encoded_bytes().starts_with(b".");
            assert_eq!(files_in(self.root.path()).into_iter().find(hidden), None);
        }
    }
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

pub trait Streams: Sized {
    fn out(&self) -> String;
    fn err(&self) -> String;

    #[track_caller]
    fn prints(self, piece: &str) -> Self {
        assert!(self.out().contains(piece), "no {piece:?} in:\n{}", self.out());
        self
    }

    #[track_caller]
    fn says(self, piece: &str) -> Self {
        assert!(self.err().contains(piece), "no {piece:?} in:\n{}", self.err());
        self
    }
}

impl Streams for Assert {
    fn out(&self) -> String {
        String::from_utf8_lossy(&self.get_output().stdout).into_owned()
    }

    fn err(&self) -> String {
        String::from_utf8_lossy(&self.get_output().stderr).into_owned()
    }
}
