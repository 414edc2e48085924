//! The runtime on its own: its files compile one by one without a warning, and pass the tests in `runtime-c/tests/`.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use assert_cmd::assert::OutputAssertExt;

fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<PathBuf> = paths.filter(|path| path.extension().is_some_and(|it| it == extension)).collect();
    assert!(!files.is_empty());
    files
}

#[test]
fn the_runtime_passes_its_own_tests() {
    let (runtime, scratch) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("runtime-c"), tempfile::tempdir().unwrap());
    let cc = || {
        let mut cc = Command::new("cc");
        cc.current_dir(&scratch).args(["-O1", "-std=c11", "-pedantic", "-Wall", "-Wextra", "-Werror"]);
        cc
    };
    cc().arg("-c").args(files_in(&runtime, "c")).assert().success();
    for test in files_in(&runtime.join("tests"), "c") {
        cc().arg(test).args(files_in(scratch.path(), "o")).args(["-lm", "-pthread", "-o", "test"]).assert().success();
        Command::new(scratch.path().join("test")).assert().success();
    }
}
