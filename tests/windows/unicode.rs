//! Text is Unicode, whatever the code page.

use super::*;

const ECHO: &str = "main(string[] args) { for (arg in args) print(\"<\" + arg + \">\"); }\n";

#[test]
fn arguments_arrive_as_they_were_given() {
    let desk = Desk::new();
    let arguments = [FOREIGN, "😀", "", "*.kwa", "a\tb", "say \"x\"", r"C:\my folder\", r#"\\"\"#, r"a\\b"];
    let expected: String = arguments.iter().map(|argument| format!("<{argument}>\n")).collect();
    desk.write("a.kwa", ECHO).kawa(&["run", "a.kwa", "--"]).args(arguments).assert().success().stdout(expected);
}

#[test]
fn a_command_line_is_split_by_the_rules_of_windows() {
    let desk = Desk::new();
    desk.write("a.kwa", ECHO).kawa(&["build", "a.kwa", "-o", &format!("{FOREIGN}.exe")]).assert().success();
    let mut program = desk.command(&desk.path(&format!("{FOREIGN}.exe")));
    program.raw_arg("  a\"b c\"d \t \"x\"\"y\" \"open ").assert().success().stdout("<ab cd>\n<x\"y>\n<open >\n");
}

#[test]
fn a_console_is_read_and_written_and_left_as_it_was() {
    let desk = Desk::new();
    desk.write(
        "a.kwa",
        "main {
          string line = readInput()!!;
          print(line.length, line == \"é Иван 😀\", readInput() == null);
          print(\"Zoé Иван\");
          fail(\"échec Ж\");
        }",
    );
    let screen = ["8 true true\nZoé Иван\n", "runtime error: échec Ж\n", "status 3, code pages 850 and 850"];
    assert_wrote(desk.console("run a.kwa", "é Иван 😀\r\x1A\r").assert(), &screen);
}

#[test]
fn a_character_may_straddle_the_end_of_a_buffer() {
    let desk = Desk::new();
    // The failure quotes its own line, so the letter is on another.
    desk.write("a.kwa", "main {\n  string s = \"Ж\".repeat(600);\n  fail(s + \".\" + s);\n}");
    let screen = desk.console("run a.kwa", "").output().unwrap().stdout;
    assert_eq!(String::from_utf8(screen).unwrap().matches('Ж').count(), 1200);
}

#[test]
fn a_program_reads_and_writes_files_of_any_name() {
    let desk = Desk::new();
    let copy = format!("main {{ print(writeFile(\"{FOREIGN}/😀.txt\", readFile(\"{FOREIGN}.txt\")!!)); }}");
    desk.write(&format!(r"{FOREIGN}\😀.txt"), "old").write(&format!("{FOREIGN}.txt"), "new\r\n").write("a.kwa", copy);
    desk.kawa(&["run", "a.kwa"]).assert().success().stdout("true\n");
    assert_eq!(fs::read_to_string(desk.path(&format!(r"{FOREIGN}\😀.txt"))).unwrap(), "new\n");
}

/// The temporary directory and the cache both lie in the user's own folder.
#[test]
fn the_user_may_have_any_name() {
    let desk = Desk::new();
    let (home, program) = (desk.path(FOREIGN), format!(r"{FOREIGN}\{FOREIGN}.kwa"));
    desk.write(&program, "main {\n  print(1 / 0);\n}");
    let kawa = |arguments: &[&str]| {
        let mut kawa = desk.kawa(arguments);
        kawa.arg(&program).envs(["TMP", "TEMP", "KAWA_CACHE_DIR"].map(|name| (name, &home))).assert()
    };
    assert_wrote(kawa(&["run"]).code(3), &[&format!("{program}:2:11: runtime error")]);
    kawa(&["build", "-g"]).success();
    desk.command(&desk.path(&format!("{FOREIGN}.exe"))).assert().code(3);
}
