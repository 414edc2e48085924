//! Odd names, odd places to read from and write to, and nothing lost.

use std::os::unix::ffi::OsStrExt;

use super::*;

#[test]
fn any_file_name_works_and_appears_in_failures() {
    let desk = Desk::new();
    let mut names = ["é t é.kwa", "it's \"%s\" ??/ $(x) \\ */a.kwa", "-dash.kwa", "@list.kwa"].map(OsStr::new).to_vec();
    names.extend(cfg!(target_os = "linux").then_some(OsStr::from_bytes(b"caf\xE9.kwa")));
    for name in names {
        desk.write(name, FAILING);
        let place = format!("{}:3:", name.display());
        desk.kawa(&["run", "--"]).arg(name).assert().code(3).says(&place);
        desk.kawa(&["build", "-g", "--"]).arg(name).assert().success();
        desk.command(desk.path(Path::new(name).file_stem().unwrap())).assert().code(3).says(&place);
    }
    desk.write("-e.kwa", ECHO).sh("kawa run -- -e.kwa -- -a").success().stdout("[\"-a\"]\n");
}

#[test]
fn an_error_leaves_the_output_untouched() {
    let desk = Desk::new();
    desk.write("wrong.kwa", WRONG).write("a.kwa", ANSWER).write("old", "precious");
    desk.sh("kawa2c wrong.kwa -o old").code(1);
    desk.sh("kawa build wrong.kwa -o old").code(1);
    desk.sh("export CC=false; kawa build a.kwa -o old").code(4);
    desk.sh("trap '' XFSZ; ulimit -f 1; kawa2c a.kwa -o old").code(2).says("cannot write `old`");
    desk.set_mode("old", 0o444);
    desk.sh("kawa2c a.kwa -o old").code(2).says("read-only");
    assert_eq!(desk.read("old"), "precious");
    desk.sh("kawa2c a.kwa -o no/a.c").code(2).says("cannot write `no/a.c`");
    desk.sh("kawa2c a.kwa -o tmp").code(2).says("it is a folder");
}

#[test]
fn the_source_is_never_overwritten() {
    let desk = Desk::new();
    desk.write("a", ANSWER).sh("ln -s a soft && ln a hard").success();
    for line in ["kawa2c a -o ./a", "kawa2c a -o soft", "kawa build a -o hard", "kawa build a", "kawa2c - -o a < a"] {
        desk.sh(line).code(2).says("the program's source");
    }
    assert_eq!(desk.read("a"), ANSWER);
}

#[test]
fn links_devices_and_permissions_survive() {
    let desk = Desk::new();
    let c = desk.write("a.kwa", ANSWER).sh("kawa2c a.kwa").success().out();
    desk.write("out/real.c", "old").set_mode("out/real.c", 0o640);
    desk.sh("ln -s real.c out/link && kawa2c a.kwa -o out/link && test -L out/link").success();
    assert_eq!((desk.read("out/real.c"), desk.mode("out/real.c")), (c.clone(), 0o640));
    desk.sh("ln -s new.c dangling && kawa2c a.kwa -o dangling && cat new.c").success().stdout(c.clone());
    desk.sh("mkfifo pipe; cat pipe & kawa2c a.kwa -o pipe; wait; test -p pipe").success().stdout(c.clone());
    desk.sh("echo 1 > log; kawa2c a.kwa -o /dev/stdout >> log; kawa2c a.kwa -o /dev/fd/3 3>> log").success();
    assert_eq!(desk.read("log"), format!("1\n{c}{c}"));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).write("wrong.kwa", WRONG);
    let closed = || std::io::pipe().unwrap().1;
    desk.command(KAWA2C).arg("a.kwa").stdout(closed()).assert().success().stderr("");
    for arguments in [&["completions", "bash"][..], &["explain"], &["--help"]] {
        desk.kawa(arguments).stdout(closed()).assert().success().stderr("");
    }
    desk.kawa(&["check", "wrong.kwa"]).stderr(closed()).assert().code(1);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_not_quiet() {
    Desk::new().write("a.kwa", ANSWER).sh("kawa2c a.kwa > /dev/full").code(2).says("no space left");
}

#[test]
fn endless_input_is_refused() {
    let desk = Desk::new();
    desk.sh("kawa check /dev/zero").code(2).says("16 MiB");
    desk.sh("yes 'main { print(1); }' | kawa2c -").code(2).says("16 MiB");
}
