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
