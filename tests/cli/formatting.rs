//! What `kawa fmt` does to files. The style itself is tested in `tests/format`.

use std::fs;
use std::os::unix::fs::MetadataExt;

use crate::{ANSWER, Desk, Streams};

const UNTIDY: &str = "main{print(6*7);}";

#[test]
fn files_and_folders_are_rewritten_and_keep_their_permissions_and_links() {
    let desk = Desk::new();
    desk.write("real.txt", UNTIDY).write("deep/er/b.kwa", UNTIDY).write("deep/notes.txt", UNTIDY);
    desk.set_mode("deep/er/b.kwa", 0o750);
    assert_eq!(desk.sh("ln -s real.txt a.kwa && kawa fmt a.kwa deep").success().out(), "");
    assert_eq!(["real.txt", "deep/er/b.kwa", "deep/notes.txt"].map(|name| desk.read(name)), [ANSWER, ANSWER, UNTIDY]);
    assert_eq!(desk.mode("deep/er/b.kwa"), 0o750);
    assert!(desk.path("a.kwa").is_symlink());
}

#[test]
fn a_tidy_file_is_not_written() {
    let desk = Desk::new();
    desk.write("a.kwa", ANSWER);
    let inode = || fs::metadata(desk.path("a.kwa")).unwrap().ino();
    let before = inode();
    desk.sh("kawa fmt a.kwa && kawa fmt --check a.kwa").success().stdout("");
    assert_eq!(inode(), before);
}

#[test]
fn check_lists_what_would_change_and_changes_nothing() {
    let desk = Desk::new();
    desk.write("a.kwa", UNTIDY).write("b.kwa", ANSWER).write("c.kwa", UNTIDY);
    desk.sh("kawa fmt --check .").code(1).stdout("./a.kwa\n./c.kwa\n");
    desk.sh("kawa fmt --check - < a.kwa").code(1).stdout("<stdin>\n");
    desk.sh("kawa fmt --check - < b.kwa").success().stdout("");
    assert_eq!(desk.read("a.kwa"), UNTIDY);
}

#[test]
fn standard_input_goes_to_standard_output() {
    let desk = Desk::new();
    desk.write("a.kwa", UNTIDY).write("b.kwa", ANSWER);
    desk.sh("kawa fmt - < a.kwa").success().stdout(ANSWER);
    desk.sh("kawa fmt - < b.kwa").success().stdout(ANSWER);
    desk.sh("mkfifo pipe && { cat a.kwa > pipe & kawa fmt pipe; }").success().stdout(ANSWER);
}

#[test]
fn trouble_with_one_file_leaves_it_alone_and_the_others_are_done() {
    const BROKEN: &str = "main{\nprint(6*);}";
    let desk = Desk::new();
    desk.write("broken.kwa", BROKEN).write("good.kwa", UNTIDY).write("locked.kwa", UNTIDY);
    desk.set_mode("locked.kwa", 0o444);
    desk.sh("kawa fmt --message-format short broken.kwa good.kwa").code(1).says("broken.kwa:2:");
    desk.sh("kawa fmt - < broken.kwa").code(1).stdout("");
    desk.sh("kawa fmt missing.kwa locked.kwa").code(2).says("cannot read `missing.kwa`").says("read-only");
    assert_eq!(["broken.kwa", "good.kwa", "locked.kwa"].map(|name| desk.read(name)), [BROKEN, ANSWER, UNTIDY]);
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn encodings_and_line_ends_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        latin1,
        |text| ["\u{FEFF}".into(), latin1(text)].concat(),
    ];
    let desk = Desk::new();
    for encode in encodings {
        for line_end in ["\n", "\r\n", "\r"] {
            let saved = |text: &str| encode(&text.replace('\n', line_end));
            desk.write("a.kwa", saved("/* à\nb */\nmain\u{A0}{// été\nprint(\"é\");}"));
            desk.sh("kawa fmt a.kwa").success();
            let expected = saved("/* à\nb */\nmain { // été\n  print(\"é\");\n}\n");
            assert_eq!(fs::read(desk.path("a.kwa")).unwrap(), expected);
        }
    }
}

#[test]
fn bytes_that_would_not_survive_are_refused() {
    let half_a_pair = [utf16("main{}//", u16::to_le_bytes), vec![0x00, 0xD8]].concat();
    // Without its no-break space this would be valid UTF-8, and the string would change.
    let mixed = latin1("main\u{A0}{print(\"Ã©\");}");
    let desk = Desk::new();
    for bytes in [half_a_pair, mixed] {
        desk.write("a.kwa", &bytes).sh("kawa fmt a.kwa").code(2).says("save it as UTF-8");
        assert_eq!(fs::read(desk.path("a.kwa")).unwrap(), bytes);
    }
}
