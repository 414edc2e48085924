//! The library against others' implementations of the same: Rust's collections, C's `printf` and Java's classes.
//!
//! Each test gives seeded cases to a program of `drivers/` on its input, and compares the lines that come out.
#![cfg(unix)]

mod collections;
#[path = "../cli/desk.rs"]
#[expect(dead_code, reason = "it serves the tests of the commands too")]
mod desk;
mod failures;
mod files;
mod java;
mod printf;
mod reference;

use std::path::Path;

use desk::{Desk, Streams};

fn driver(name: &str) -> String {
    Path::new("tests/library/drivers").join(name).canonicalize().unwrap().to_str().unwrap().into()
}

/// What a shell command prints when it is given the cases, a line each.
fn answers(command: &str, cases: &[String]) -> String {
    Desk::new().write("cases", cases.join("\n")).sh(&format!("{command} < cases")).success().out()
}

/// Each case has one line of output.
#[track_caller]
fn assert_agree(cases: &[String], ours: &str, theirs: &str) {
    for ((case, ours), theirs) in cases.iter().zip(ours.split('\n')).zip(theirs.split('\n')) {
        assert_eq!(ours, theirs, "for {case:?}");
    }
    assert_eq!([ours, theirs].map(|output| output.matches('\n').count()), [cases.len(); 2]);
}
