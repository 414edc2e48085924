//! Programs of several files, through each command.

use std::os::unix::fs::symlink;

use crate::desk::{Desk, Streams};

const MAIN: &str = "import \"lib/a.kwa\";\nmain { print(a()); }\n";
const A: &str = "module;\nimport \"b.kwa\";\nfun a() -> int { return b(1); }\n";

fn desk_with(b: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::new();
    desk.write("app/main.kwa", MAIN).write("app/lib/a.kwa", A).write("app/lib/b.kwa", b);
    desk
}

#[test]
fn the_cache_misses_no_edit_to_an_import() {
    let desk = desk_with("module; fun b(int n) -> int { return n + 1; }");
    desk.sh("kawa run app/main.kwa && kawa check app/lib/a.kwa").success().stdout("2\n");
    desk.write("app/lib/b.kwa", "module; fun b(int n) -> int { return n + 2; }");
    desk.sh("kawa run app/main.kwa").success().stdout("3\n");
    desk.sh("rm app/lib/b.kwa; kawa run app/main.kwa").code(1).says("app/lib/a.kwa:2:8").says("no such file");
}

#[test]
fn messages_name_the_file_of_each_place() {
    let desk = desk_with("module;\n\nfun b(bool n) -> int { return 1; }\n");
    desk.sh("kawa check app/main.kwa").code(1).says("--> app/lib/a.kwa:3:27").says("::: app/lib/b.kwa:3:");
    let json = desk.sh("cd app/lib; kawa check --message-format json ../main.kwa").code(1).err();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((&json["file"], &json["line"]), (&"../lib/a.kwa".into(), &3.into()));
    assert_eq!(json["spans"][0]["start"], A.find("1)").unwrap());
    assert_eq!((&json["spans"][1]["file"], &json["spans"][1]["line"]), (&"../lib/b.kwa".into(), &3.into()));

    desk.write("app/lib/b.kwa", "module;\nfun b(int n) -> int { return n }\n");
    let short = desk.sh("kawa check --message-format short app/main.kwa").code(1).says("app/lib/b.kwa:2:31: error");
    assert_eq!(short.err().lines().count(), 1);
}

#[test]
fn failures_and_line_directives_name_the_file() {
    let desk = desk_with("module;\nfun b(int n) -> int { return 1 / (n - 1); }\n");
    desk.sh("kawa run app/main.kwa").code(3).says("app/lib/b.kwa:2:32: runtime error");
    desk.sh("kawa2c -g --no-optimize app/main.kwa")
        .prints("#line 2 \"app/lib/b.kwa\"")
        .prints("#line 2 \"app/main.kwa\"");
}

#[test]
fn a_name_stays_text_in_the_c() {
    let desk = Desk::new();
    desk.write("*/*??/é%s.kwa", "module; class C { int n; } fun f() { print(new C.n + 1); }");
    desk.write("main.kwa", "import \"*/*??/é%s.kwa\"; main { f(); }");
    desk.sh("CFLAGS='-Wall -Werror' kawa build -g main.kwa && ./main").code(3).says("*/*??/é%s.kwa:1:");
}

#[test]
fn text_without_a_file_imports_from_the_current_folder() {
    let desk = desk_with("module; fun b(int n) -> int { return n; }");
    desk.sh("cd app; kawa check - < main.kwa && kawa2c -e \"$(cat main.kwa)\"").success().prints("int main(");
    desk.sh("kawa check - < app/main.kwa").code(1).says("no such file");
}

#[test]
fn a_linked_file_is_one_module_and_imports_from_where_it_lies() {
    let desk = desk_with("module; fun b(int n) -> bool { return n; }");
    symlink("app/lib/a.kwa", desk.path("alias.kwa")).unwrap();
    desk.write("both.kwa", "import \"alias.kwa\"; import \"app/lib/a.kwa\"; main { a(); }");
    let messages = desk.sh("kawa check --message-format short both.kwa").code(1).says("app/lib/b.kwa:1:").err();
    assert!(!messages.contains("error[E08"), "{messages}");
}

#[test]
fn imports_are_decoded_as_programs_are() {
    let text = "module;\r\nfun b(int n) -> int { return \"é€\".codeAt(n); }";
    let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
    let plain = desk_with(text).sh("kawa2c app/main.kwa").success().out();
    for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16, legacy] {
        assert_eq!(desk_with(bytes).sh("kawa2c app/main.kwa").success().out(), plain);
    }
}

#[test]
fn what_is_no_module_gets_one_message() {
    let desk = desk_with("");
    let check = |make: &str, wanted: &str| {
        let line = format!("cd app; rm -r lib/b.kwa; {make} lib/b.kwa; kawa check --message-format short main.kwa");
        let messages = desk.sh(&line).code(1).says(wanted).err();
        assert_eq!(messages.lines().count(), 1, "{messages}");
    };
    check("touch", "lib/a.kwa:2:8: error[E0803]");
    check("echo 'name;age }{' >", "lib/a.kwa:2:8: error[E0803]");
    check("head -c 99 /dev/zero >", "lib/b.kwa:1:1: error[E0110]");
    check("mkdir", "lib/a.kwa:2:8: error[E0801]: cannot import `b.kwa`: it is a folder");
    check("mkfifo", "not a regular file");
    check("ln -s b.kwa", "symbolic links");
    check(
        "echo 'module; import \"a.kwa\"; fun b(int n) -> int { return a(); }' >",
        "`lib/a.kwa` imports `lib/b.kwa`, which imports `lib/a.kwa`",
    );
}

#[test]
fn a_module_is_checked_and_formatted_but_not_run_or_overwritten() {
    let desk = desk_with("module;fun b(int n)->int{return n;}");
    desk.sh("kawa check --strict app/lib/*.kwa").success().stderr("");
    desk.sh("kawa run app/lib/a.kwa").code(1).says("is a module");
    desk.sh("kawa test app").success().prints("1 passed, 0 failed");
    desk.sh("kawa2c app/main.kwa -o app/lib/b.kwa").code(2).says("the program's source");
    desk.sh("kawa fmt app").success();
    assert_eq!(desk.read("app/lib/b.kwa"), "module;\nfun b(int n) -> int { return n; }\n");
}

#[test]
fn a_module_cannot_touch_the_files_of_whoever_tests_its_program() {
    let desk = desk_with("module; fun b(int n) -> int { writeFile(\"made\", \"\"); return n; }");
    desk.sh("kawa test app").code(1).prints("`writeFile` at app/lib/b.kwa:1");
    assert!(!desk.path("made").exists());
}

#[test]
fn long_chains_of_imports_and_deep_modules_need_no_deep_stack() {
    let desk = Desk::new();
    for link in 0..2000 {
        desk.write(format!("{link}.kwa"), format!("module; import \"{}.kwa\"; private int n = 1;", link + 1));
    }
    desk.write("2000.kwa", format!("module; int sum = 1{};", "+1".repeat(30_000)));
    desk.sh("ulimit -s 1024; kawa check 0.kwa").success();
}
