//! The commands as a user meets them: each test runs the real binaries in a folder of its own.
#![cfg(unix)]

mod cache;
mod commands;
mod desk;
mod files;
mod fixing;
mod formatting;
mod judging;
mod large_programs;
mod modules;
mod processes;
mod run_time;
mod traces;

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use assert_cmd::assert::{Assert, OutputAssertExt};

use desk::{Desk, KAWA, KAWA2C, Streams, files_in};

const ANSWER: &str = "main { print(6 * 7); }\n";
const WRONG: &str = "main {\n  print(nothing);\n}\n";
const FAILING: &str = "main {\n  print(1);\n  print(1 / 0);\n}\n";
const ECHO: &str = "main(string[] args) { print(args); }\n";
