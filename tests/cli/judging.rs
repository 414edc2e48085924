//! `kawa test` passes what is right, and above all fails what is wrong.

use super::*;

/// One program for each way of ending.
fn suite() -> Desk {
    let desk = Desk::new();
    desk.write(
        "t/echo.kwa",
        "// in: hi\n// args: a --b\nmain(string[] a) { print(readInput(), a[1]); } // out: hi --b",
    );
    desk.write("t/deep/fails.kwa", "main {\n  print(1); // out: 1\n  print(1 / 0); // fails: ZERO\n}");
    desk.write("t/refused.kwa", "main { print(nothing); } // error: nothing");
    desk.write("t/status.kwa", "main { exit(7); } // status: 7");
    desk.write("t/plain.kwa", ANSWER).write("t/notes.txt", "not a program");
    desk
}

#[test]
fn right_annotations_pass() {
    let desk = suite();
    desk.sh("kawa test t").success().prints("[5/5] ok").prints("5 passed, 0 failed");
    desk.kawa(&["test", "t", "--timeout=120", "--with", &format!("'{KAWA}' run {{}}")]).assert().success();
}

#[test]
fn each_wrong_annotation_fails_with_its_reason() {
    let desk = Desk::new();
    for (program, reason) in [
        ("main { print(1); print(2); } // out: 1", "     1\n    +2\n"),
        ("main { write(1); } // out: 1", "No newline at end"),
        ("main { } // status: 7", "status 0, not 7"),
        ("main { } // status: seven", "takes a number"),
        ("main { exit(3); } // fails:", "line 1: no run-time error here"),
        ("main { print(1 / 0); } // fails: null", "does not say \"null\""),
        ("main { print(1 / 0); }\n// fails: zero", "line 1: unexpected failure"),
        ("main { print(1 / 0); } // status: 3", "unexpected failure"),
        ("main { } // error:", "line 1: no error here"),
        ("main { } // warning:", "line 1: no warning here"),
        ("main { a; } // error: a, purple", "does not say"),
        (WRONG, "line 2: unexpected error"),
        ("main { while (true) print(1234567890); }", "MiB of output"),
    ] {
        desk.write("a.kwa", program).sh("kawa test --timeout 120 a.kwa").code(1).prints(reason).prints("1 failed");
    }
}

#[test]
fn another_implementation_is_held_to_output_and_ending() {
    let desk = suite();
    let judge = |script: &str| desk.script("other", &format!("#!/bin/sh\n{script}")).sh("kawa test --with ./other t");
    judge("echo 42")
        .code(1)
        .prints("ok   t/plain.kwa")
        .prints("should be refused")
        .prints("should fail")
        .prints("1 passed");
    judge("echo 1; exit 2")
        .prints("ok   t/refused.kwa")
        .prints("ok   t/deep/fails.kwa")
        .prints("-42")
        .prints("2 passed");
    judge("kill -KILL $$").prints("crashed").prints("0 passed");
}

#[test]
fn a_path_is_one_argument_and_never_shell() {
    let desk = Desk::new();
    desk.write("-a b;$(c)'{}.kwa", "// out: <./-a b;$(c)'{}.kwa>");
    desk.kawa(&["test", "--with", "printf '%s>\\n' <{}", "--", "-a b;$(c)'{}.kwa"]).assert().success();
}

#[test]
fn the_time_limit_ends_the_whole_process_group() {
    let desk = Desk::new();
    desk.write("a.kwa", "main { while (true) { } } // status: 0");
    desk.sh("kawa test --timeout 0.2 a.kwa").code(1).prints("timed out after 0.2 s");

    // `cat` ends only when no process holds the pipe.
    desk.script("stubborn", "#!/bin/sh\ntrap '' TERM; sleep 600 & wait");
    desk.sh("{ kawa test --timeout 0.5 --with ./stubborn a.kwa 3>&1; } | cat").prints("timed out");
}

#[test]
fn the_report_is_escaped_xml() {
    let desk = Desk::new();
    desk.write("a&b.kwa", "// out: <x>").write("ok.kwa", "// out: \u{1}\n");
    desk.sh(r#"kawa test --junit r.xml --with "printf '\001\n%.0s'" ."#).code(1);
    let report = desk.read("r.xml");
    for piece in [r#"tests="2" failures="1""#, r#"name="./a&#38;b.kwa""#, "-&#60;x&#62;\n+␁</failure>"] {
        assert!(report.contains(piece), "no {piece} in:\n{report}");
    }
}

#[test]
fn nothing_to_judge_is_wrong_usage() {
    let desk = suite();
    desk.sh("kawa test tmp").code(2).says("no `.kwa` file");
    desk.sh("kawa test t missing").code(2).says("cannot read `missing`");
    desk.sh("kawa test --with 'no-such-kawa {}' t").code(2).says("`no-such-kawa` is not a command");
    desk.sh("kawa test --junit t/*.kwa").code(2).says("named like a program");
}

#[test]
fn our_missing_compiler_is_nobodys_failure() {
    let desk = suite();
    desk.script("other", "#!/bin/sh\necho 42");
    let run = desk.sh("export CC=nope; kawa test --with ./other --junit r.xml t/plain.kwa t/status.kwa").code(4);
    run.prints("0 passed, 1 failed, 1 not judged").says("cannot run the C compiler `nope`");
    assert!(desk.read("r.xml").contains(r#"failures="1" errors="1""#) && desk.read("r.xml").contains("<error "));

    let run = desk.sh("export CC=nope; kawa test t").code(4).prints("1 passed, 0 failed, 4 not judged");
    assert_eq!(run.err().lines().count(), 1);
    desk.sh("export CFLAGS=\\'; kawa test t").code(2).says("`CFLAGS` has a quote");
}

#[test]
fn linked_folders_are_searched_once_and_broken_links_reported() {
    let desk = Desk::new();
    desk.write("t/real/a.kwa", "main { a; } // error:").write("elsewhere/b.kwa", "main { b; } // error:");
    desk.sh("ln -s ../elsewhere t/linked && ln -s real t/alias && ln -s ../t elsewhere/loop").success();
    desk.sh("kawa test t").success().prints("t/real/a.kwa").prints("t/linked/b.kwa").prints("2 passed");
    desk.sh("ln -s gone t/c.kwa; kawa test t").code(1).prints("FAIL t/c.kwa").prints("cannot read it");
}

#[test]
fn another_implementation_may_come_from_windows() {
    let desk = Desk::new();
    desk.write("a.kwa", "// out: 1\n// out: 2").script("kawai.exe", "#!/bin/sh\nprintf '1\\r\\n2\\r\\n'");
    desk.kawa(&["test", "--with", r".\kawai.exe {}", "a.kwa"]).assert().success();
    desk.kawa(&["test", "--with", r".\gone.exe {}", "a.kwa"]).assert().code(2).says(r"`.\gone.exe` is not a command");
}

#[test]
fn the_path_of_an_executable_needs_no_quotes() {
    let desk = Desk::new();
    desk.write("D'Arcy {} x/a.kwa", "// out: 1").script("D'Arcy {} x/kawai.exe", "#!/bin/sh\necho 1");
    desk.sh(r#"for student in D*; do kawa test --with "$student/kawai.exe" .; done"#).success().prints("1 passed");
}

#[test]
fn a_report_on_standard_output_is_alone_there() {
    let desk = suite();
    for name in ["-", "/dev/stdout"] {
        let report = desk.sh(&format!("kawa test --junit {name} t/refused.kwa")).success().says("1 passed").out();
        assert!(report.starts_with("<?xml") && report.ends_with("</testsuites>\n"), "{report}");
    }
}
