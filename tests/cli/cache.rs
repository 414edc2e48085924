//! The cache saves work, and never changes or prevents a run.

use std::time::{Duration, SystemTime};

use super::*;

/// A desk whose compiler, `./counted`, logs each time that it starts.
fn counting_desk() -> Desk {
    let desk = Desk::with_own_cache();
    desk.write("a.kwa", ANSWER).script("counted", "#!/bin/sh\necho \"$*\" >> starts; exec cc \"$@\" -O0");
    desk
}

/// Runs a line, and says how often it started the compiler.
fn starts(desk: &Desk, line: &str) -> (Assert, usize) {
    let run = desk.write("starts", "").sh(&format!("export CC=./counted; {line}"));
    (run, desk.read("starts").lines().count())
}

#[track_caller]
fn starts_to_answer(desk: &Desk, line: &str) -> usize {
    let (run, count) = starts(desk, line);
    run.success().stdout("42\n").stderr("");
    count
}

#[test]
fn only_what_changed_is_built_again() {
    let desk = counting_desk();
    assert!(starts_to_answer(&desk, "kawa run a.kwa") >= 2);
    assert_eq!(starts_to_answer(&desk, "kawa run a.kwa"), 0);
    assert_eq!(starts_to_answer(&desk, "kawa run a.kwa --no-optimize"), 1);
    assert_eq!(starts_to_answer(&desk, "cp a.kwa b.kwa; kawa run b.kwa"), 1);
    assert_eq!(starts_to_answer(&desk, "echo 'main { print(42); }' > a.kwa; kawa run a.kwa"), 1);
    assert!(starts_to_answer(&desk, "export CFLAGS=-DOTHER; kawa run a.kwa") >= 2);
    assert!(starts_to_answer(&desk, "echo >> counted; kawa run a.kwa") >= 2);
    assert!(starts_to_answer(&desk, "cp \"$KAWA\" upgraded; ./upgraded run a.kwa") >= 2);
}

#[test]
fn a_hit_shows_the_warnings_in_any_format() {
    let desk = counting_desk();
    desk.write("a.kwa", "main { return; print(1); }");
    starts(&desk, "kawa run --no-start a.kwa").0.success().says("warning[W");
    for format in ["full", "short", "json"] {
        let checked = desk.sh(&format!("kawa check --message-format {format} a.kwa")).says("warning").err();
        let (run, count) = starts(&desk, &format!("kawa run --message-format {format} a.kwa"));
        assert_eq!((run.success().err(), count), (checked, 0));
    }
}

#[test]
fn damage_heals() {
    let desk = counting_desk();
    starts_to_answer(&desk, "kawa run a.kwa");
    let damages: [fn(&mut Vec<u8>); 3] = [|bytes| bytes.truncate(bytes.len() / 2), |bytes| bytes[20] ^= 1, Vec::clear];
    for (damage, in_records) in damages.into_iter().zip([false, false, true]) {
        for file in files_in(&desk.path("cache/builds")).iter().filter(|file| file.extension().is_some() == in_records)
        {
            let mut bytes = fs::read(file).unwrap();
            damage(&mut bytes);
            fs::write(file, bytes).unwrap();
        }
        assert!(starts_to_answer(&desk, "kawa run a.kwa") >= 2);
        assert_eq!(starts_to_answer(&desk, "kawa run a.kwa"), 0);
    }
    assert_eq!(starts_to_answer(&desk, "chmod -x cache/builds/*; kawa run a.kwa"), 0);
}

#[test]
fn a_run_needs_only_one_of_the_cache_and_the_temporary_directory() {
    let desk = counting_desk();
    starts_to_answer(&desk, "export KAWA_CACHE_DIR=a.kwa/below-a-file; kawa run a.kwa");
    starts_to_answer(&desk, "export TMPDIR=nowhere; kawa run a.kwa");
    desk.sh("export TMPDIR=nowhere KAWA_CACHE_DIR=a.kwa; kawa run a.kwa").code(4).says("TMPDIR");
}

#[test]
fn it_is_private_or_not_used() {
    let desk = counting_desk();
    starts_to_answer(&desk, "umask 0; kawa run a.kwa");
    assert_eq!((desk.mode("cache"), desk.mode("cache/builds")), (0o700, 0o700));
    desk.set_mode("cache/builds", 0o777);
    assert!(starts_to_answer(&desk, "kawa run a.kwa") >= 2);
}

#[test]
fn it_is_bounded_and_removes_only_its_own_old_files() {
    let desk = counting_desk();
    starts_to_answer(&desk, "kawa run a.kwa");
    let builds = desk.path("cache/builds");
    let plant = |name: &str, size, age| {
        let file = fs::File::create(builds.join(name)).unwrap();
        file.set_len(size).unwrap();
        file.set_modified(SystemTime::now() - Duration::from_hours(age)).unwrap();
    };
    plant("notes.txt", 1, 99);
    (0..3).for_each(|number| plant(&format!("{number:032x}"), 50 << 20, 3 - number));
    starts_to_answer(&desk, "cp a.kwa b.kwa; kawa run b.kwa");
    assert_eq!([0, 1, 2].map(|number| builds.join(format!("{number:032x}")).exists()), [false, true, true]);

    (3..1100).for_each(|number| plant(&format!("{number:032x}"), 0, 5));
    starts_to_answer(&desk, "cp a.kwa c.kwa; kawa run c.kwa");
    assert_eq!(files_in(&builds).len(), 1001);
    assert!(builds.join("notes.txt").exists());
    assert_eq!(starts_to_answer(&desk, "kawa run a.kwa"), 0);
}

#[test]
fn concurrent_first_runs_all_succeed() {
    let desk = counting_desk();
    starts(&desk, "for n in 1 2 3 4 5 6; do kawa run a.kwa & done; wait").0.stdout("42\n".repeat(6)).stderr("");
    assert_eq!(files_in(&desk.path("cache/builds")).len(), 6);
    assert_eq!(starts_to_answer(&desk, "kawa run a.kwa"), 0);
}
