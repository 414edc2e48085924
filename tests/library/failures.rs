//! Each misuse fails at the program's own call, and what is removed does not stay in memory.

use super::*;

#[test]
fn each_misuse_fails_on_its_own_line() {
    let (desk, path) = (Desk::new(), driver("misuses.kwa"));
    desk.sh(&format!("kawa build '{path}' -o misuses")).success();
    let text = std::fs::read_to_string(&path).unwrap();
    let cases: Vec<_> =
        (1..).zip(text.lines()).filter_map(|(number, line)| Some((number, line.split_once("case ")?.1))).collect();
    assert!(cases.len() > 20);
    for (line, case) in cases {
        let (name, message) = (case.split(' ').next().unwrap(), case.split_once("// ").unwrap().1);
        desk.sh(&format!("./misuses {name}")).code(3).says(&format!("misuses.kwa:{line}:")).says(message);
    }
}

/// The program makes 400 MB of arrays, and needs one at a time.
#[test]
#[cfg(target_os = "linux")]
fn what_is_removed_is_collected() {
    let line = format!("kawa build '{}' -o removal && ulimit -v 200000 && ./removal", driver("removal.kwa"));
    Desk::new().sh(&line).success().stdout("250\n");
}
