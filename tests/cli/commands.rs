//! What each command does, and the status that it ends with.

use super::*;

#[test]
fn kawa2c_writes_c_that_builds_alone() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).sh("kawa2c a.kwa > a.c && cc a.c -lm && ./a.out").success().stdout("42\n").stderr("");
    desk.sh("kawa2c a.kwa -o b.c").success().stdout("");
    assert_eq!(desk.read("a.c"), desk.read("b.c"));
}

#[test]
fn a_program_comes_from_a_file_a_pipe_or_the_command_line() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER);
    for line in ["kawa run a.kwa", "cat a.kwa | kawa run -", r#"kawa run -e "$(cat a.kwa)""#] {
        desk.sh(line).success().stdout("42\n").stderr("");
    }
    desk.sh("kawa build - < a.kwa && ./a.out && kawa build a.kwa && ./a").success().stdout("42\n42\n");
    desk.sh("kawa2c a.kwa -e 'main {}'").code(2).says("not both");
}

#[test]
fn run_passes_on_input_arguments_and_status() {
    let desk = Desk::new();
    desk.write("a.kwa", "main(string[] args) { print(args, readInput()); exit(7); }");
    desk.sh("echo hi | kawa run a.kwa -- --help 'b c' --").code(7).stdout("[\"--help\", \"b c\", \"--\"] hi\n");
    desk.write("b.kwa", ECHO).sh("kawa run b.kwa --no-optimize a --b").success().stdout("[\"a\", \"--b\"]\n");
    desk.sh(r#"kawa run -e "$(cat b.kwa)" -- -a b"#).success().stdout("[\"-a\", \"b\"]\n");
}

#[test]
fn a_script_gets_all_its_arguments() {
    let desk = Desk::new();
    desk.script("echo.kwa", &format!("#!/usr/bin/env -S '{KAWA}' run\n{ECHO}"));
    desk.sh("./echo.kwa --help -e x").success().stdout("[\"--help\", \"-e\", \"x\"]\n");
    desk.sh("./echo.kwa").success().stdout("[]\n");
    desk.sh("kawa run echo.kwa -- --help").success().stdout("[\"--help\"]\n");
}

#[test]
fn each_kind_of_trouble_has_its_status() {
    let desk = Desk::new();
    desk.write("wrong.kwa", WRONG).write("failing.kwa", FAILING).write("folder/a.kwa", ANSWER);
    for command in ["kawa2c", "kawa run", "kawa build", "kawa check"] {
        desk.sh(&format!("{command} wrong.kwa")).code(1).stdout("").says("wrong.kwa:2:9");
        desk.sh(&format!("{command} no.kwa"))
            .code(2)
            .stderr("error: cannot read `no.kwa`: no such file or directory\n");
        desk.sh(&format!("{command} folder")).code(2).stderr("error: cannot read `folder`: it is a folder\n");
        desk.sh(&format!("{command} wrong.kwa --bogus")).code(2).says("--bogus");
        desk.sh(command).code(2).says("Usage:");
    }
    desk.sh("kawa run failing.kwa").code(3).stdout("1\n").says("failing.kwa:3:").says("runtime error");
}

#[test]
fn check_goes_on_after_a_bad_file() {
    let desk = Desk::new();
    desk.write("a.kwa", WRONG).write("b.kwa", WRONG).write("c.kwa", ANSWER);
    desk.sh("kawa check a.kwa c.kwa").code(1);
    desk.sh("kawa check a.kwa no.kwa b.kwa").code(2).says("a.kwa:2").says("no.kwa").says("b.kwa:2");
}

#[test]
fn one_line_formats_hold_nothing_else() {
    let desk = Desk::new();
    desk.write("a.kwa", format!("main {{\n{}}}", (0..60).map(|n| format!("print(x{n});\n")).collect::<String>()));
    let short = desk.sh("kawa check --message-format short a.kwa").code(1).says("10 more errors").err();
    let json = desk.sh("kawa2c --message-format json a.kwa").code(1).err();
    assert_eq!((short.lines().count(), json.lines().count()), (50, 50));
    for (line, (short, json)) in (2..).zip(short.lines().zip(json.lines())) {
        assert!(short.starts_with(&format!("a.kwa:{line}:7: error[E")), "{short}");
        assert_eq!(serde_json::from_str::<serde_json::Value>(json).unwrap()["line"], line);
    }
}

#[test]
fn colour_is_for_those_who_want_it() {
    let desk = Desk::new();
    desk.write("a.kwa", WRONG);
    let coloured = |line| desk.sh(line).code(1).err().contains('\u{1b}');
    assert!(!coloured("kawa check a.kwa"));
    assert!(coloured("export CLICOLOR_FORCE=1; kawa check a.kwa"));
    assert!(!coloured("export CLICOLOR_FORCE=1 NO_COLOR=1; kawa check a.kwa"));
    assert!(!coloured("export CLICOLOR_FORCE=1; kawa check --message-format json a.kwa"));
}

#[test]
fn strict_is_a_flag_too() {
    let desk = Desk::new();
    desk.write("a.kwa", "main { var int x; print(x); }").sh("kawa run a.kwa").success().stdout("null\n");
    desk.sh("kawa run --strict a.kwa").code(1);
    desk.sh("kawa check --strict a.kwa").code(1);
}

#[test]
fn a_debugger_stops_on_a_kawa_line() {
    let desk = Desk::new();
    desk.write("a.kwa", FAILING).sh("kawa2c -g a.kwa").success().prints("#line 1 \"a.kwa\"");
    desk.sh("kawa build -g a.kwa").success();
    if which::which("gdb").is_ok() {
        let session = desk.sh("gdb -nx -batch -ex 'break a.kwa:2' -ex run -ex step ./a");
        session.prints("a.kwa:2").prints("print(1);").prints("print(1 / 0);");
    }
}

#[test]
fn explain_knows_the_code_of_a_message() {
    let desk = Desk::new();
    let message = desk.write("a.kwa", WRONG).sh("kawa check a.kwa").err();
    let code = &message["error[".len()..][..5];
    desk.sh(&format!("kawa explain {}", code.to_lowercase())).success().prints(&format!("# {code}: "));
    desk.sh("kawa explain").success().prints(&format!("\n{code}: "));
    desk.sh("kawa explain E9999").code(2).says("`E9999` is not a code");
}

#[test]
fn help_has_examples_and_completions_have_flags() {
    let desk = Desk::new();
    for command in ["kawa2c", "kawa", "kawa run", "kawa build", "kawa check", "kawa test", "kawa explain"] {
        desk.sh(&format!("{command} --help")).success().prints("Examples:");
    }
    for shell in ["bash", "zsh", "fish"] {
        desk.sh(&format!("kawa completions {shell}")).success().prints("message-format");
    }
}

#[test]
fn check_lists_each_expression_with_its_type() {
    let listing = "\
a.kwa:1:19: 1 + 0.5: double
a.kwa:1:19: 1: int
a.kwa:1:23: 0.5: double
a.kwa:1:28: d: double
";
    Desk::new()
        .write("a.kwa", "main { double d = 1 + 0.5; d; }")
        .sh("kawa check --types a.kwa")
        .success()
        .stdout(listing);
}

#[test]
#[cfg(target_os = "linux")]
fn help_that_cannot_be_written_is_an_error() {
    for command in ["kawa --help", "kawa --version", "kawa help run", "kawa test -h", "kawa2c --help"] {
        Desk::new().sh(&format!("{command} > /dev/full")).code(2).says("no space left");
    }
}

#[test]
fn split_c_builds_and_holds_the_program_alone() {
    let desk = Desk::new();
    desk.write("hello.kwa", ANSWER).write("kawa.kwa", ECHO).write("wrong.kwa", WRONG);
    for (name, output) in [("hello", "42\n"), ("kawa", "[]\n")] {
        let build = format!("cc -std=c11 -pedantic -Wall -Wextra -Werror out/{name}/*.c -lm && ./a.out");
        desk.sh(&format!(r#""$KAWA2C" {name}.kwa --split out/{name} && {build}"#)).success().stdout(output);
    }
    let c = desk.read("out/hello/hello.c");
    assert!(c.starts_with("#include \"kawa.h\"\n") && c.lines().count() <= 25, "{c}");
    desk.sh(r#""$KAWA2C" wrong.kwa --split none"#).code(1);
    assert!(!desk.path("none").exists());
}

#[test]
fn the_ir_prints_after_any_pass() {
    let desk = Desk::new();
    desk.write("a.kwa", "main { int[] a = [1, 2]; for (i in 0..<a.length) print(a[i]); }");
    let after = |pass: &str| desk.sh(&format!(r#""$KAWA2C" a.kwa --dump-ir {pass}"#)).success().out();
    assert!(after("lower").contains("Cell!(") && after("ranges").contains("Cell("));
    desk.sh(r#""$KAWA2C" a.kwa --dump-ir nothing"#).code(2).says("roots");
}
