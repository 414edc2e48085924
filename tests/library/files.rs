//! Files and input, as people save them.

use std::fs;

use kawa2c::Source;

use super::*;

/// A desk on which `./copy FROM TO…` reads files and writes them again, and says how that went.
fn copier() -> Desk {
    let desk = Desk::new();
    desk.script("copy", &format!("#!/bin/sh\nexec \"$KAWA\" run '{}' -- \"$@\"", driver("copy.kwa")));
    desk
}

#[test]
fn any_bytes_are_decoded_as_those_of_a_source_file() {
    let pieces: [&[u8]; 14] = [
        b"a",
        b"\r",
        b"\n",
        b"\0",
        b"\xD8",
        b"\xDC",
        b"\xEF\xBF\xBD",
        b"\xC3\xA9",
        b"\xF0\x9F\x98\x80",
        b"\xED\xA0\x80",
        b"\xEF\xBB\xBF",
        b"\r\0\n\0",
        b"\xF0\x9F\x98",
        b"\xC3",
    ];
    let (desk, mut rng) = (copier(), fastrand::Rng::with_seed(1));
    let mut files = vec![(0..=255).collect::<Vec<u8>>(), "é\r\n".repeat(50_000).into()];
    for _ in 0..600 {
        let mark = rng.choice([&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"]).unwrap();
        files.push(
            [mark, &(0..rng.u8(..7)).flat_map(|_| rng.choice(pieces).unwrap().to_vec()).collect::<Vec<_>>()].concat(),
        );
    }
    let mut line = String::from("./copy");
    for (number, bytes) in files.iter().enumerate() {
        desk.write(number.to_string(), bytes);
        line += &format!(" {number} {number}");
    }
    desk.sh(&line).success().stdout("true\n".repeat(files.len()));
    for (number, bytes) in files.iter().enumerate() {
        let wanted = Source::from_bytes("", bytes).text().replace("\r\n", "\n").replace('\r', "\n");
        assert_eq!(desk.read(&number.to_string()), wanted, "from {bytes:x?}");
    }
}

#[test]
fn what_cannot_be_read_or_written_is_an_answer_and_no_failure() {
    let desk = copier();
    desk.write("a", "text").write("folder/inside", "");
    desk.sh("./copy missing b folder b '' b a folder a missing/b a ''")
        .success()
        .stdout("null\nnull\nnull\nfalse\nfalse\nfalse\n");
}

#[test]
fn a_write_that_stops_halfway_leaves_the_old_file() {
    let desk = copier();
    desk.write("large", "x".repeat(100_000)).write("kept", "old");
    desk.sh("./copy && ulimit -f 8 && ./copy large kept large new").success().stdout("false\nfalse\n");
    assert!(desk.read("kept") == "old" && !desk.path("new").exists());
}

#[test]
fn a_link_stays_a_link_and_permissions_stay() {
    let desk = copier();
    desk.write("é.txt", "new\n").write("real", "old").set_mode("real", 0o600);
    desk.sh("ln -s real link && ./copy é.txt link é.txt /dev/stdout").success().stdout("true\nnew\ntrue\n");
    assert!(fs::symlink_metadata(desk.path("link")).unwrap().is_symlink());
    assert_eq!((desk.read("real").as_str(), desk.mode("real")), ("new\n", 0o600));
}

#[test]
fn kawa_test_runs_a_program_that_uses_files_only_if_it_may() {
    let desk = Desk::new();
    desk.write("writes.kwa", "main {\n  print(writeFile(\"made\", \"\")); // out: true\n}");
    desk.write("own.kwa", "fun readFile() -> int { return 1; }\nmain { print(readFile()); } // out: 1");
    let refusal = "without `--allow-files`, because it calls `writeFile` at writes.kwa:2";
    desk.sh("kawa test writes.kwa own.kwa").code(1).prints(refusal).prints("1 passed, 1 failed");
    desk.sh("kawa test --with true writes.kwa").code(1).prints(refusal);
    assert!(!desk.path("made").exists());
    desk.sh("kawa test --allow-files writes.kwa").success();
    assert!(desk.path("made").exists());
}

#[test]
fn input_loses_a_byte_order_mark_at_its_start_alone() {
    let desk = Desk::new();
    desk.write("a.kwa", "main { print(readWord(), readWord()); }").sh("kawa build a.kwa -o a").success();
    for (input, output) in [
        (r"printf '\357\273\2771 \357\273\2772'", "1 \u{FEFF}2\n"),
        (r"{ printf '\357'; sleep 0.1; printf '\273\2771'; }", "1 null\n"),
        (r"printf '\357\273\277'", "null null\n"),
        (r"printf '\357\273'", "\u{FFFD} null\n"),
    ] {
        desk.sh(&format!("{input} | ./a")).success().stdout(output);
    }
}
