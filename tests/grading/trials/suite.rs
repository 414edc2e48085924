//! The built-in tests keep to the course, and a teacher can add others.

use std::collections::HashSet;
use std::fs;

use kawa2c::internal::testing::programs_in;

use super::*;

pub fn all() -> Vec<Trial> {
    trials![
        each_test_has_a_name_a_rule_and_a_twin_if_it_has_a_mistake,
        programs_are_handed_over_bare_and_small,
        an_exported_suite_can_be_changed_and_read_back,
        a_teacher_adds_tests,
        a_faulty_test_is_wrong_usage,
    ]
}

fn each_test_has_a_name_a_rule_and_a_twin_if_it_has_a_mistake() {
    let desk = Desk::new();
    desk.grade(&["--export", "out"]).success();
    let mut names = HashSet::new();
    for path in programs_in(&desk.path("out")).unwrap() {
        let text = fs::read_to_string(&path).unwrap();
        let has_mistake = text.contains("// error:") || text.contains("// fails:");
        assert!(names.insert(path.file_stem().unwrap().to_owned()), "{text}");
        assert!(text.starts_with("// rule: ") && text.lines().next().unwrap().ends_with('.'), "{text}");
        assert_eq!([text.contains("// twin: "), text.contains("// twin prints: 100")], [has_mistake; 2], "{text}");
    }
    // Where it has an error, we find that one and no other.
    desk.sh("kawa test $(grep -rl '// error:' out)").success();
}

fn programs_are_handed_over_bare_and_small() {
    let desk = Desk::new();
    let spy = format!("#!/bin/sh\n{{ basename \"$1\"; ls; cat \"$1\"; }} >> \"$0.log\"; exec {} \"$1\"", student(""));
    desk.script("spy", &spy).grade(&["-j1", "spy"]).success();
    let log = desk.read("spy.log");
    for program in log.split("program.kwa\nprogram.kwa\n").skip(1) {
        assert!(program.lines().count() <= 25 && !program.contains([':', '"']), "{program}");
        assert!(!program.contains(char::is_uppercase), "{program}");
        assert!(program.split(|c: char| !c.is_ascii_digit()).all(|number| number.len() <= 3), "{program}");
    }
    assert!(log.matches("program.kwa\nprogram.kwa\n").count() > 300);
}

fn an_exported_suite_can_be_changed_and_read_back() {
    let (desk, student) = (Desk::new(), student(""));
    let (_, total) = score(&desk.grade(&["false", "--export", "out"]).out());
    desk.write("out/arithmetic/execution/addition.kwa", "main { print(1); } // out: 2");
    let report = desk.grade(&["--suite", "out", "--with", &student]).code(1).out();
    assert_eq!((score(&report), failures(&report)), ((total - 1, total), vec!["addition"]));
    desk.grade(&["--export", "out"]).code(2).says("addition.kwa`: it holds another test");
}

fn a_teacher_adds_tests() {
    let desk = Desk::new();
    desk.write("mine/booleans.kwa", "// rule: `print` takes booleans.\r\nmain {\r\n  print(true); // out: true\r\n}");
    desk.write("mine/methods/no_result.kwa", "var int x;\nmain { x = 6; print(x * 7); }");
    desk.write("mine/week 2/refused.kwa", "main {\n  print(1);\n  print(y); // error:\n}");
    desk.write("mine/week 2/no_twin.kwa", "main { print(y); } // error:");
    let marks = |switches| {
        let run = desk.grade(&["--suite", "mine", "--csv", "-", "--with", &student(switches)]);
        run.says("no_twin.kwa` carries no mark").prints(",inheritance,own,\"week 2\"").out()
    };
    assert!(marks("prints_anything banner").ends_with(",91,35,1,1\r\n"));
    assert!(marks("no_type_checker").ends_with(",0,0\r\n"));
}

fn a_faulty_test_is_wrong_usage() {
    let desk = Desk::new();
    for (text, why) in [
        ("// needs: nothing_known\nmain {} // status: 0", "`nothing_known`, which is the name of no earlier test"),
        ("main { a; } // error:\n// twin: main { b; }", "its twin does not run"),
        ("main { while (true) {} }", "runs too long"),
    ] {
        desk.write("mine/a.kwa", text).grade(&["false", "--suite", "mine"]).code(2).says("mine/a.kwa").says(why);
    }
    desk.grade(&["false", "--suite", "tmp"]).code(2).says("no `.kwa` file");
}
