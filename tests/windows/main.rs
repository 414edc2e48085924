//! What only Windows can get wrong. These run there, or under Wine by `.ci/run windows`, with a C compiler on `PATH`.
#![cfg(windows)]

mod compilers;
mod paths;
mod processes;
mod unicode;

use std::os::windows::process::CommandExt;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use assert_cmd::assert::{Assert, OutputAssertExt};
use tempfile::TempDir;

const ANSWER: &str = "main { print(6 * 7); }\n";

/// No code page has all of these.
const FOREIGN: &str = "Zoé Иван 中";

/// A working folder, with a temporary directory of its own.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::create_dir(desk.path("tmp")).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Builds a file of `helpers/` under the given name.
    fn helper(&self, source: &str, name: &str) -> &Self {
        let compiler = ["gcc", "clang", "tcc"].into_iter().find_map(|name| which::which(name).ok()).unwrap();
        let source = path::absolute("tests/windows/helpers").unwrap().join(source);
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        Command::new(compiler).arg(source).arg("-o").arg(self.path(name)).assert().success();
        self
    }

    fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("TMP", self.path("tmp")).env("TEMP", self.path("tmp"));
        command.env("KAWA_CACHE_DIR", path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap().join("cache"));
        command.env_remove("CC").env_remove("CFLAGS");
        command
    }

    fn kawa(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(&kawa());
        command.args(arguments);
        command
    }

    /// Runs `kawa` on a console of its own while `keys` are typed. The result prints what the screen shows.
    fn console(&self, arguments: &str, keys: &str) -> Command {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        self.helper("console.c", "console.exe");
        self.write("keys", keys.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        let mut command = self.command(&self.path("console.exe"));
        command.arg("keys").arg(format!("\"{}\" {arguments}", kawa().display())).creation_flags(CREATE_NO_WINDOW);
        command
    }
}

fn kawa() -> PathBuf {
    path::absolute(env!("CARGO_BIN_EXE_kawa")).unwrap()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Checks that the command wrote each piece, to either stream.
#[track_caller]
fn assert_wrote(run: Assert, pieces: &[&str]) {
    let streams = [&run.get_output().stdout[..], &run.get_output().stderr].concat();
    let text = String::from_utf8_lossy(&streams).replace("\r\n", "\n");
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}
