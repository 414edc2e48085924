//! The tests, and what they share.

/// A trial for each of these functions.
macro_rules! trials {
    ($($test:ident),* $(,)?) => {
        vec![$(super::trial(stringify!($test).into(), $test)),*]
    };
}

mod bugs;
mod find;
mod manners;
mod reports;
mod starting;
mod suite;

use assert_cmd::assert::{Assert, OutputAssertExt};
use libtest_mimic::Trial;

use crate::desk::{Desk, KAWA, Streams};

pub fn all() -> Vec<Trial> {
    let groups = [bugs::all(), find::all(), manners::all(), reports::all(), starting::all(), suite::all()];
    groups.into_iter().flatten().collect()
}

fn trial(name: String, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

/// The command for the student's interpreter, but for the program's path.
fn student(switches: &str) -> String {
    format!("'{}' --student {switches}", std::env::current_exe().unwrap().display())
}

impl Desk {
    /// Makes `path` the student's interpreter.
    fn submit(&self, path: &str, switches: &str) -> &Self {
        std::fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        self.script(path, &format!("#!/bin/sh\nexec {} \"$1\"", student(switches)))
    }

    /// With no C compiler to be had.
    fn grade(&self, arguments: &[&str]) -> Assert {
        self.kawa(&["grade"]).args(arguments).env("CC", "no-such-cc").assert()
    }
}

/// The marks and the total, from the last line of a report.
fn score(report: &str) -> (usize, usize) {
    let words: Vec<&str> = report.rsplit_once(" passes ").expect(report).1.split(' ').collect();
    (words[0].parse().unwrap(), words[2].parse().unwrap())
}

/// The names of the failures that a report shows in full.
fn failures(report: &str) -> Vec<&str> {
    let headings = report.lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit()));
    headings.filter_map(|line| line.split_once(". ")?.1.split(' ').next()).collect()
}
