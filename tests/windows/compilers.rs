//! Finding a C compiler that works, and keeping what it builds.

use std::time::SystemTime;

use super::*;

#[test]
fn microsofts_compiler_and_a_broken_one_are_passed_over() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).helper("misbehave.c", r"bin\cl.exe").helper("misbehave.c", r"bin\gcc.exe");
    let path = [desk.path("bin").into_os_string(), env::var_os("PATH").unwrap()].join(";".as_ref());
    desk.kawa(&["run", "a.kwa"]).env("PATH", path).assert().success().stdout("42\n");
}

#[test]
fn without_a_compiler_one_message_says_what_to_install() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).helper("misbehave.c", r"bin\cl.exe");
    let run = desk.kawa(&["run", "a.kwa"]).env("PATH", desk.path("bin")).assert().code(4);
    assert_wrote(run, &["cannot find a C compiler", "winget install"]);
}

#[test]
fn microsofts_compiler_is_refused_by_name() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER).helper("misbehave.c", r"bin\cl.exe");
    // In small letters, since Windows takes a variable's name in any case.
    let run = desk.kawa(&["run", "a.kwa"]).env("cc", desk.path(r"bin\cl.exe")).assert().code(4);
    assert_wrote(run, &["does not take gcc's flags"]);
}

#[test]
fn an_executable_gets_its_suffix() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER);
    for (arguments, built) in [(&[][..], "a.exe"), (&["-o", "b"], "b.exe"), (&["-g", "-o", "c.EXE"], "c.EXE")] {
        desk.kawa(&["build", "a.kwa"]).args(arguments).assert().success();
        assert!(desk.path(built).is_file(), "{built}");
        desk.command(&desk.path(built)).assert().success().stdout("42\n");
    }
}

#[test]
fn the_cache_is_in_local_app_data_and_knows_what_was_used() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER);
    let run = || {
        let mut run = desk.kawa(&["run", "a.kwa"]);
        run.env_remove("KAWA_CACHE_DIR").env("LOCALAPPDATA", desk.path("local")).assert().success().stdout("42\n");
    };
    run();
    let entries = files_in(&desk.path(r"local\kawa\builds"));
    let long_ago = SystemTime::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    for entry in &entries {
        fs::File::options().write(true).open(entry).unwrap().set_modified(long_ago).unwrap();
    }
    run();
    let used = entries.iter().filter(|entry| fs::metadata(entry).unwrap().modified().unwrap() > long_ago);
    assert_eq!((used.count(), entries.len()), (2, 4));
}
