//! The C compiler as the environment describes it, and signals.

use std::io::{self, BufRead, BufReader, Read, Write};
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
        with("PATH", "/nowhere").says("cannot find a C compiler; install");
    }
}

#[test]
fn the_first_compiler_that_works_is_taken() {
    let desk = Desk::with_own_cache();
    desk.write("a.kwa", ANSWER).sh("mkdir bin").success();
    let run = || desk.kawa(&["run", "a.kwa"]).env("PATH", desk.path("bin")).env("CFLAGS", "-O0").assert();
    desk.script("bin/cc", "#!/bin/sh\necho no developer tools >&2; exit 1");
    run().code(4).says("cannot find a C compiler that works; install").says("no developer tools");

    let path = std::env::var("PATH").unwrap();
    desk.script("bin/zig", &format!("#!/bin/sh\n[ \"$1\" = cc ] && shift && PATH='{path}' exec cc \"$@\""));
    run().success().stdout("42\n");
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
        assert_eq!(io::read_to_string(alive).unwrap(), "");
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
    assert_eq!(io::read_to_string(output).unwrap(), "");
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
}

#[test]
#[cfg(target_os = "linux")]
fn an_ignored_signal_stays_ignored_after_a_build() {
    let desk = Desk::with_own_cache();
    let (mut child, output) = waiting_program(&desk, "trap '' HUP");
    signal(&child, Signal::HUP);
    assert!(child.wait().unwrap().success());
    assert_eq!(io::read_to_string(output).unwrap(), "done\n");
}

#[test]
fn an_open_quote_in_the_flags_is_wrong_usage() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER);
    for (command, variable) in [("run", "CFLAGS"), ("build", "CFLAGS"), ("run", "CPPFLAGS"), ("run", "HOST_CFLAGS")] {
        let run = desk.kawa(&[command, "a.kwa"]).env(variable, "-O0 '-DNOTE=a b").assert();
        run.code(2).stdout("").says(&format!("`{variable}` has a quote"));
    }
}

#[test]
fn the_wrapper_for_rust_wraps_c_only_if_cc_names_it() {
    let desk = Desk::with_own_cache();
    desk.write("a.kwa", ANSWER).script("sccache", "#!/bin/sh\ntouch wrapped; exec \"$@\"");
    for (cc, is_wrapped) in [("", false), ("cc", false), ("./sccache cc", true)] {
        let mut build = desk.kawa(&["build", "a.kwa"]);
        build.env("RUSTC_WRAPPER", "./sccache").env("CC", cc).env("CFLAGS", "-O0").assert().success();
        assert_eq!(desk.path("wrapped").exists(), is_wrapped, "CC={cc}");
    }
}

#[test]
fn non_blocking_streams_are_waited_for() {
    let desk = Desk::new();
    let long = format!("main {{\n{}}}\n", "  print(1234567890);\n".repeat(10_000));
    let wrong =
        format!("main {{ {} }}", (0..50).map(|n| format!("{};\n", format!("x{n}").repeat(999))).collect::<String>());
    for (arguments, program) in [(&["fmt", "-"][..], long), (&["check", "--message-format=json", "-"], wrong)] {
        let expected = desk.write("a.kwa", &program).sh(&format!("kawa {} < a.kwa 2>&1", arguments.join(" "))).out();
        let ((input, mut feed), (mut drain, mut output)) = (io::pipe().unwrap(), io::pipe().unwrap());
        rustix::io::ioctl_fionbio(&input, true).unwrap();
        rustix::io::ioctl_fionbio(&output, true).unwrap();
        let filling = std::iter::from_fn(|| output.write(b"#").ok()).count();

        let mut kawa =
            desk.kawa(arguments).stdin(input).stdout(output.try_clone().unwrap()).stderr(output).spawn().unwrap();
        // A byte at a time, so that the input runs dry and the output stays full.
        program.bytes().for_each(|byte| feed.write_all(&[byte]).unwrap());
        drop(feed);
        let written = BufReader::with_capacity(1, &mut drain).bytes().skip(filling).map(Result::unwrap);
        assert!(written.eq(expected.bytes()), "kawa {arguments:?}");
        kawa.wait().unwrap();
    }
}
