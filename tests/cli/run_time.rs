//! A running program in a hostile place: little memory, bad input, a full disk.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::{Desk, Streams};

fn built(program: &str) -> Desk {
    let desk = Desk::new();
    desk.write("a.kwa", program).sh("kawa run --no-start a.kwa").success();
    desk
}

#[test]
#[cfg(target_os = "linux")]
fn garbage_fits_in_a_small_address_space() {
    let desk = Desk::new();
    desk.write("a.kwa", include_str!("../programs/memory/garbage.kwa"));
    desk.sh("kawa build a.kwa && ulimit -v 65536 && ./a").success();
}

#[test]
#[cfg(target_os = "linux")]
fn whatever_repeats_lets_the_collector_run() {
    let program = "int[] junk;
    fun make() -> int { junk = new int[200]; return 1; }
    fun tree(int depth) { make(); if (depth > 0) { tree(depth - 1); tree(depth - 1); write(\"\"); } }
    main {
      tree(17);
      for (int i = 0; i < 200000; i += make()) { }
      make();
      for (i in 0..200000) make();
    }";
    Desk::new().write("a.kwa", program).sh("kawa build a.kwa && ulimit -v 65536 && ./a").success();
}

#[test]
#[cfg(target_os = "linux")]
fn a_memory_cap_ends_in_a_message() {
    let growing = [
        "class Node { Node next; } main { Node all; while (true) { Node n = new Node; n.next = all; all = n; } }",
        "main { string s = \"a\"; while (true) s += s; }",
    ];
    for program in growing {
        let desk = Desk::new();
        desk.write("a.kwa", program).sh("kawa build a.kwa && ulimit -v 200000 && ./a").code(3).says("out of memory");
    }
    let desk = Desk::new();
    desk.write("a.kwa", "fun f() { f(); }\nmain { f(); }");
    desk.sh("kawa build a.kwa && ulimit -v 200000 && ./a").code(3).says("a.kwa:1:11: runtime error: stack overflow");
}

#[test]
#[cfg(target_os = "linux")]
fn the_compiler_works_under_any_fair_memory_cap() {
    let desk = Desk::new();
    desk.write("a.kwa", crate::ANSWER);
    for mib in (96..1300).step_by(32) {
        desk.sh(&format!("ulimit -v {} && kawa2c a.kwa", mib * 1024)).success();
    }
}

#[test]
fn a_prompt_comes_before_the_wait() {
    let desk = built("main { write(\"name? \"); print(readInput()); }");
    let mut child = desk.kawa(&["run", "a.kwa"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut prompt = [0; 6];
    child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
    assert_eq!(&prompt, b"name? ");
    child.stdin.take().unwrap().write_all(b"Ada\r\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"Ada\n");
}

#[test]
fn any_bytes_are_lines() {
    let desk = built("main { print(readInput(), readInput()!!.length, readInput(), readInput()); }");
    let input = [&b"a\xffb\n"[..], &vec![b'x'; 100_000_000], b"\nlast"].concat();
    desk.write("input", input).sh("kawa run a.kwa < input").success().stdout("a\u{fffd}b 100000000 last null\n");
}

#[test]
fn a_word_that_is_no_number_fails_with_its_position() {
    let desk = built("main {\n  print(readInt());\n  print(readInt());\n}");
    desk.sh("echo 1 two | kawa run a.kwa").code(3).stdout("1\n").says("a.kwa:3:9: runtime error").says("\"two\"");
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_is_a_failure() {
    for program in ["main { print(1); }", "main { while (true) print(1); }"] {
        built(program).sh("kawa run a.kwa > /dev/full").code(3).says("runtime error: cannot write the output");
    }
}

#[test]
fn an_endless_loop_neither_ends_nor_crashes() {
    let cc = if which::which("clang").is_ok() { "clang" } else { "cc" };
    let program = "main {
      int form = readInt()!!;
      if (form == 0) while (form != 1) form += 2;
      if (form == 2) for (int i = 0; i != 1; i += 2) { }
      if (form == 4) for (int i = 0; i < 5; i++) i = 0;
    }";
    let desk = Desk::new();
    desk.write("a.kwa", program).sh(&format!("kawa2c a.kwa > a.c && {cc} -O2 a.c -lm")).success();
    for form in [0, 2, 4] {
        // Only processor time ends it, however busy the machine is.
        desk.sh(&format!("ulimit -St 1; echo {form} | ./a.out; kill -l $?")).prints("XCPU");
    }
}

#[test]
fn an_endless_writer_ends_with_its_reader() {
    built("main { while (true) print(1); }").sh("kawa run a.kwa | head -1").success().stdout("1\n").stderr("");
}
