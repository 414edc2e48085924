//! Processes that crash, hang or are interrupted.

use std::io::{self, BufRead, BufReader};
use std::process::Stdio;

use super::*;

const WRONG: &str = "main {\n  print(nothing); // error: nothing\n}\n";

#[test]
fn a_time_out_ends_what_the_command_started() {
    let desk = Desk::new();
    desk.write("a.kwa", WRONG).helper("misbehave.c", "other.exe");
    let mut test = desk.kawa(&["test", "--with", r".\other.exe", "--timeout", "5", "a.kwa"]);
    assert_wrote(test.env("MISBEHAVE", "hang").assert().code(1), &["timed out"]);
    fs::remove_file(desk.path("held")).unwrap();
}

#[test]
fn a_crash_is_no_refusal() {
    let desk = Desk::new();
    desk.write("a.kwa", WRONG).helper("misbehave.c", "other.exe");
    let test = |how| {
        desk.kawa(&["test", "--with", r".\other.exe", "--timeout", "120", "a.kwa"]).env("MISBEHAVE", how).assert()
    };
    test("1").success();
    test("-1").success();
    assert_wrote(test("crash").code(1), &["it crashed", "0xc0000005"]);
}

#[test]
fn the_grader_tells_a_crash() {
    let desk = Desk::new();
    desk.helper("misbehave.c", "kawai.exe");
    assert_wrote(desk.kawa(&["grade", "kawai"]).env("MISBEHAVE", "crash").assert().failure(), &["crash", "0xc0000005"]);
}

#[test]
fn a_program_ends_with_kawa_run() {
    let desk = Desk::new();
    desk.write("a.kwa", "main { print(\"ready\"); readInput(); print(\"done\"); }");
    let mut kawa = desk.kawa(&["run", "a.kwa"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (input, mut output) = (kawa.stdin.take(), BufReader::new(kawa.stdout.take().unwrap()));
    assert_eq!((&mut output).lines().next().unwrap().unwrap(), "ready");
    kawa.kill().unwrap();
    kawa.wait().unwrap();
    drop(input);
    assert_eq!(io::read_to_string(output).unwrap(), "");
}

#[test]
fn ctrl_c_leaves_no_file_and_no_process() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).helper("misbehave.c", "slow.exe");
    let mut console = desk.console("build a.kwa", "\x03");
    assert_wrote(console.env("CC", desk.path("slow.exe")).env("MISBEHAVE", "hang").assert(), &["status C000013A"]);
    assert_eq!(files_in(&desk.path("tmp")), [] as [PathBuf; 0]);
    fs::remove_file(desk.path("held")).unwrap();
}
