//! `kawa check --fix` and `--diff` on files. `tests/fixing/` has what they make of each text.

use std::fs;

use crate::{ANSWER, Desk, Streams};

const JAVA: &str = "main {\n  String s = \"é\" // café\n  System.out.println(s);\n}\n";
const KAWA_TEXT: &str = "main {\n  string s = \"é\"; // café\n  print(s);\n}\n";

#[test]
fn a_file_is_fixed_and_each_fix_is_told() {
    let desk = Desk::new();
    desk.write("a.kwa", JAVA).set_mode("a.kwa", 0o750);
    let told = desk.sh("kawa check --fix a.kwa").success().stderr("").out();
    let places: Vec<&str> = told.lines().map(|line| line.split("]: ").next().unwrap()).collect();
    assert_eq!(places, ["a.kwa:2:3: fixed[E0202", "a.kwa:2:17: fixed[E0101", "a.kwa:3:3: fixed[E0201"]);
    assert_eq!((desk.read("a.kwa").as_str(), desk.mode("a.kwa")), (KAWA_TEXT, 0o750));
    desk.set_mode("a.kwa", 0o444);
    desk.sh("kawa check --fix a.kwa").success().stdout("");
}

#[test]
fn what_cannot_be_fixed_is_reported_at_its_new_place() {
    let desk = Desk::new();
    desk.write("a.kwa", "import java.io.*;\nmain {\n  print(1 !== 2);\n}\n");
    desk.sh("kawa check --fix --message-format short a.kwa").code(1).says("a.kwa:2:11: error[E0109]");
    assert_eq!(desk.read("a.kwa"), "main {\n  print(1 !== 2);\n}\n");
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let old = "class A {\n  @Override\n  void f(int[] a, int n) {\n    a[n++] = 1; // é\n  }\n}\nmain { }";
    let new = "class A {\n  void f(int[] a, int n) {\n    a[n] = 1;\n    n++; // é\n  }\n}\nmain { }";
    let forms: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r").chars().map(|character| character as u8).collect(),
    ];
    let desk = Desk::new();
    for form in forms {
        desk.write("a.kwa", form(old)).sh("kawa check --fix a.kwa").success();
        assert_eq!(fs::read(desk.path("a.kwa")).unwrap(), form(new));
    }
}

#[test]
fn a_file_that_cannot_be_written_back_is_left_whole() {
    let desk = Desk::new();
    desk.write("a.kwa", JAVA).set_mode("a.kwa", 0o444);
    desk.sh("kawa check --fix a.kwa").code(2).says("read-only").stdout("");
    assert_eq!(desk.read("a.kwa"), JAVA);
}

#[test]
fn a_diff_changes_nothing() {
    let desk = Desk::new();
    let diff = "--- a.kwa\n+++ a.kwa\n@@ -1,4 +1,4 @@\n main {\n-  String s = \"é\" // café\n-  System.out.println(s);\n\
                +  string s = \"é\"; // café\n+  print(s);\n }\n";
    for flags in ["--diff", "--fix --diff"] {
        desk.write("a.kwa", JAVA).sh(&format!("kawa check {flags} a.kwa")).code(1).stdout(diff);
        assert_eq!(desk.read("a.kwa"), JAVA);
    }
    desk.write("a.kwa", KAWA_TEXT).sh("kawa check --diff a.kwa").success().stdout("");
}

#[test]
fn standard_input_is_fixed_to_standard_output() {
    let desk = Desk::new();
    desk.write("a.kwa", JAVA).sh("kawa check --fix - < a.kwa").success().says("fixed[E0202]").stdout(KAWA_TEXT);
    desk.write("a.kwa", ANSWER).sh("kawa check --fix - < a.kwa").success().stdout(ANSWER);
}

#[test]
fn an_imported_file_is_fixed_only_if_it_is_named() {
    let (desk, module) = (Desk::new(), "module;\nboolean on = true;\n");
    desk.write("a.kwa", "import \"b.kwa\";\nmain { String s; }\n").write("b.kwa", module);
    desk.sh("kawa check --fix a.kwa").code(1).prints("a.kwa:2:8: fixed").says("b.kwa:2:1");
    assert_eq!(desk.read("b.kwa"), module);
    desk.sh("kawa check --fix b.kwa a.kwa").success();
}
