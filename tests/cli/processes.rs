//! The C compiler as the environment describes it, and signals.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use super::*;

fn signal(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

#[test]
fn a_missing_or_failing_compiler_is_named() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).script("broken", "#!/bin/sh\necho out of order >&2; exit 9");
    for command in ["run", "build"] {
        let with = |name, value| desk.kawa(&[command, "a.kwa"]).env(name, value).assert().code(4).stdout("");
        with("CC", "no-such-cc").says("cannot run the C compiler `no-such-cc`");
        with("CC", "./broken").says("`./broken` failed").says("out of order");
        with("CC", "true").says("wrote no file");
        with("CFLAGS", "--no-such-flag").says("--no-such-flag");
        with("PATH", "/nowhere").says("cannot run the C compiler");
    }
}

#[test]
fn a_wrapper_is_used_and_cflags_come_last() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).script("wrapper", "#!/bin/sh\nprintf '%s|' \"$@\" > log; exec \"$@\"");
    desk.sh(r#"export CC='./wrapper cc' CFLAGS="-O0 '-DNOTE=a b'"; kawa build a.kwa && ./a"#).success().stdout("42\n");
    let log = desk.read("log");
    assert!(log.starts_with("cc|-O2|") && log.contains("|-O0|-DNOTE=a b|") && log.contains("|-lm|"), "{log}");
}

#[test]
fn a_compiler_may_refuse_pthread() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER)
        .script("picky", "#!/bin/sh\ncase \"$*\" in *-pthread*) exit 1; esac; exec cc \"$@\" -pthread");
    desk.sh("export CC=./picky; kawa build a.kwa && ./a").success().stdout("42\n");
}

#[test]
fn an_interrupted_build_leaves_no_file_and_no_process() {
    let desk = Desk::with_own_cache();
    let slow =
        "#!/bin/sh\ncase \"$*\" in *-O2*) touch \"$TMPDIR/junk\"; exec 3> alive; sleep 600; esac; exec cc \"$@\"";
    desk.write("a.kwa", ANSWER).script("slow", slow).sh("mkfifo alive").success();
    for command in ["run", "build"] {
        let mut kawa = desk.kawa(&[command, "a.kwa"]).env("CC", "./slow").spawn().unwrap();
        // The pipe opens once the compiler runs, and ends once it and its child are gone.
        let alive = fs::File::open(desk.path("alive")).unwrap();
        signal(&kawa, Signal::TERM);
        assert_eq!(kawa.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
        assert_eq!(std::io::read_to_string(alive).unwrap(), "");
    }
}

/// Starts a program that waits for a line, through a shell that first runs `setup`, and returns once it is waiting.
fn waiting_program(desk: &Desk, setup: &str) -> (Child, impl BufRead) {
    desk.write("a.kwa", "main { print(\"ready\"); readInput(); print(\"done\"); }");
    let mut command = desk.command("sh");
    command.args(["-c", &format!("{setup}; exec \"$KAWA\" run a.kwa")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    assert_eq!(output.by_ref().lines().next().unwrap().unwrap(), "ready");
    (child, output)
}

#[test]
fn a_signal_reaches_the_program() {
    let desk = Desk::new();
    let (mut child, output) = waiting_program(&desk, "true");
    signal(&child, Signal::TERM);
    assert_eq!(std::io::read_to_string(output).unwrap(), "");
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
}

#[test]
#[cfg(target_os = "linux")]
fn an_ignored_signal_stays_ignored_after_a_build() {
    let desk = Desk::with_own_cache();
    let (mut child, output) = waiting_program(&desk, "trap '' HUP");
    signal(&child, Signal::HUP);
    assert!(child.wait().unwrap().success());
    assert_eq!(std::io::read_to_string(output).unwrap(), "done\n");
}
