//! The limits of `docs/limits.md`, from both sides, and files as people save them.

use kawa2c::internal::{Format, render, with_room_for_trees};
use kawa2c::{Diagnostic, Source};

use crate::{errors, parsed};

fn summaries(body: &str) -> Vec<String> {
    let source = Source::new("a.kwa", format!("main {{\n{body}\n}}"));
    with_room_for_trees(source.text(), || parsed(&source).1.iter().map(Diagnostic::summary).collect())
}

#[track_caller]
fn assert_refused(bytes: &[u8], words: &str) {
    let errors = errors(&Source::from_bytes("a.kwa", bytes));
    assert!(
        matches!(errors.as_slice(), [error] if error.code() == "E0110" && error.summary().contains(words)),
        "{errors:?}"
    );
}

fn nested(depth: usize) -> [String; 7] {
    [
        format!("{}1{};", "(".repeat(depth - 1), ")".repeat(depth - 1)),
        format!("{}1{};", "f([".repeat(depth / 2 - 1 + depth % 2), "])".repeat(depth / 2 - 1 + depth % 2)),
        format!("{}{}", "{".repeat(depth - 1), "}".repeat(depth - 1)),
        format!("{}{}", "for (;;) {".repeat(depth - 1), "}".repeat(depth - 1)),
        format!("{}a;", "if (a) ".repeat(depth)),
        format!("{}a;", "!".repeat(depth)),
        format!("int{} a;", "[]".repeat(depth)),
    ]
}

#[test]
fn nesting_up_to_the_limit() {
    for body in nested(1000) {
        assert_eq!(summaries(&body), [""; 0]);
    }
    for body in nested(1001).into_iter().chain(["(", "{", "[", "-"].map(|sign| sign.repeat(200_000))) {
        assert_refused(format!("main {{ {body} }}").as_bytes(), "1000 levels");
    }
}

#[test]
fn flat_length_is_not_nesting() {
    for body in [
        format!("a = 1{};", " + 1".repeat(10_000)),
        format!("a = 1{};", " - (-1)".repeat(10_000)),
        format!("if (a) {{}}{}", " else if (a) {}".repeat(2000)),
        format!("if (a) b;{}", " else if (a) b;".repeat(2000)),
        format!("a{};", ".f()[0]".repeat(10_000)),
        format!("a = {}0;", "b ? 1 : ".repeat(2000)),
        format!("a = [{}];", "-1, ".repeat(110_000)),
        format!("a = \"{}\"; // {0}", "(".repeat(100_000)),
    ] {
        assert_eq!(summaries(&body), [""; 0]);
    }
}

#[test]
fn chains_have_a_limit_too() {
    assert_refused(format!("main {{ 1{}; }}", "+1".repeat(100_001)).as_bytes(), "100000");
    assert_refused(format!("main {{ (1{0}){0}; }}", "+1".repeat(50_001)).as_bytes(), "100000");
}

#[test]
fn empty_binary_and_oversized_files_get_one_message() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..100_000).map(|_| random.u8(..)).collect();
    let unmarked: Vec<u8> = "main { }".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_refused(b"", "empty");
    assert_refused(b"\xEF\xBB\xBF \r\n", "empty");
    assert_refused(&noise, "binary");
    assert_refused(&[0; 1000], "binary");
    assert_refused(&unmarked, "UTF-16");
    assert_refused(&vec![b' '; (16 << 20) + 1], "16 MiB");
}

#[test]
fn tokens_comments_and_escapes_count_towards_one_limit() {
    for filler in ["a;", "/**///\n"] {
        assert_refused(format!("main {{ {} }}", filler.repeat(750_000)).as_bytes(), "1500000 tokens");
    }
    assert_refused(format!("main {{ \"{}\"; }}", "\\n".repeat(1_500_000)).as_bytes(), "1500000 tokens");
    assert_eq!(summaries(&"//\n".repeat(1_500_000 - 3)), [""; 0]);
}

#[test]
fn a_flood_of_messages_is_cut_but_never_hides_an_error() {
    let flood = errors(&Source::new("a.kwa", format!("main {{ {} int a = 1; }}", "static ".repeat(110_000))));
    assert_eq!(flood.len(), 100_001);
    assert!(flood[100_000].summary().contains("too many errors"));
    let after_warnings = format!("main {{ {} print(unknown); }}", "while (false) return;".repeat(101_000));
    assert_eq!(errors(&Source::new("a.kwa", after_warnings)).len(), 1);
}

#[test]
fn each_of_hundreds_of_errors_is_reported() {
    let messages = summaries(&"  print(1)\n".repeat(500));
    assert_eq!(messages, ["missing `;` at the end of the line"; 500]);
}

#[test]
fn the_work_on_errors_is_bounded() {
    let messages = summaries(&"  a = ) * ( / ] [;\n".repeat(5000));
    assert!(messages.len() > 50 && messages.len() < 5000, "{}", messages.len());
    assert!(messages.last().unwrap().contains("too many syntax errors"));
}

#[test]
fn an_error_is_found_after_much_sound_text() {
    let sound = "  if (a) { b = f(1, 2); } else if (c) d; else { }\n".repeat(2000);
    let messages = summaries(&format!("{sound}  a = 1\n{sound}  a = (1{};", " + 1".repeat(2000)));
    assert_eq!(messages, ["missing `;` at the end of the line", "missing `)` before `;`"]);
}

#[test]
fn a_long_file_is_read_as_a_whole() {
    let classes: String = (0..3000).map(|n| format!("class c{n} {{ c{} next; }}\n", (n + 1) % 3000)).collect();
    let shown = |last: &str| {
        let source = Source::new("a.kwa", format!("{classes}{last}"));
        render(&errors(&source), Format::Short)
    };
    assert_eq!(shown("main { print(new c2999.next); }"), "");
    assert!(shown("main { print(x); }").starts_with("a.kwa:3001:14: error[E0201]"));
    assert_eq!(shown("main { print(1) }"), "a.kwa:3001:16: error[E0101]: missing `;` before `}`\n");
    assert!(shown("strict; main { }").contains("must start the file"));
}

#[test]
fn the_form_of_a_file_changes_no_message() {
    let text = "#!/usr/bin/env kawa\nclass é {\n  int f() { // é\n    return 1\n  /* a\n  b */\n  int g() { return “é”; }\n}\nmain { }\n";
    let shown = |bytes: &[u8]| {
        let source = Source::from_bytes("a.kwa", bytes);
        render(&errors(&source), Format::Short)
    };
    let wanted = shown(text.as_bytes());
    assert_eq!(wanted.lines().count(), 3, "{wanted}");
    let marked = format!("\u{FEFF}{text}");
    let forms: [Vec<u8>; 7] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{A0}").into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for form in forms {
        assert_eq!(shown(&form), wanted);
    }
}
