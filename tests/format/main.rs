//! The formatter: its style on samples, and its promises on every program of the project, however it is spaced.

use std::fs;
use std::path::{Path, PathBuf};

use kawa2c::Source;
use kawa2c::internal::testing::programs_in;

fn format(text: &str) -> Option<String> {
    kawa2c::internal::format(&Source::new("sample.kwa", text))
}

fn programs(folders: &[&str]) -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = folders.iter().flat_map(|folder| programs_in(&root.join(folder)).unwrap());
    let read = |path: &Path| Source::from_bytes("", &fs::read(path).unwrap()).text().to_owned();
    paths.map(|path| (path.clone(), read(&path))).collect()
}

/// The tokens and comments of a program, and the shape of its tree.
fn parse(text: &str) -> (Vec<&str>, Vec<u16>) {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_kawa::LANGUAGE.into()).unwrap();
    let tree = parser.parse(text, None).unwrap();
    let (mut tokens, mut shape) = (vec![], vec![]);
    let mut pending = vec![tree.root_node()];
    while let Some(node) = pending.pop() {
        shape.extend([node.kind_id(), node.child_count() as u16]);
        if matches!(node.kind(), "string_literal" | "--") || (node.child_count() == 0 && node.kind() != "program") {
            tokens.push(&text[node.byte_range()]);
        } else {
            pending.extend(node.children(&mut node.walk()).collect::<Vec<_>>().into_iter().rev());
        }
    }
    (tokens, shape)
}

fn without_blanks(text: &str) -> String {
    text.chars().filter(|&character| !character.is_whitespace() && character != '\u{FEFF}').collect()
}

#[track_caller]
fn assert_promises_kept(before: &str, after: &str) {
    let ((old_tokens, old_shape), (new_tokens, new_shape)) = (parse(before), parse(after));
    assert!(old_shape == new_shape, "the tree of\n{before}\nis not that of\n{after}");
    assert_eq!(without_blanks(before), without_blanks(after));
    for (old, new) in old_tokens.into_iter().zip(new_tokens).filter(|(old, _)| !old.contains(['\r', '\n'])) {
        assert_eq!(old, new);
    }
    let again = format(after).unwrap();
    assert!(again == after, "{before}\nbecomes\n{after}\nand then\n{again}");
}

#[test]
fn style() {
    for (path, text) in programs(&["tests/format/style"]) {
        insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), format(&text).unwrap(), "");
    }
}

#[test]
fn examples_and_benchmarks_are_formatted() {
    for (path, text) in programs(&["examples", "benches"]) {
        assert!(format(&text).unwrap() == text, "run `kawa fmt {}`", path.display());
    }
}

#[test]
fn only_white_space_changes_and_only_once() {
    let mut formatted = 0;
    for (_, before) in programs(&["examples", "benches", "tests"]) {
        let Some(after) = format(&before) else { continue };
        assert_promises_kept(&before, &after);
        formatted += 1;
    }
    assert!(formatted > 20);
}

#[test]
fn a_comment_stays_with_all_the_code_of_its_line() {
    let commented_lines = |text: &str| -> Vec<String> {
        let is_commented = |line: &&str| line.contains("//") && !line.contains("\"");
        text.split(['\r', '\n']).filter(is_commented).map(without_blanks).collect()
    };
    for (path, before) in programs(&["tests"]) {
        let Some(after) = format(&before) else { continue };
        let mut new_lines = after.split(['\r', '\n']).map(without_blanks);
        for old in commented_lines(&before) {
            assert!(new_lines.any(|new| new.ends_with(&old)), "{}: `{old}` was split", path.display());
        }
    }
}

#[test]
fn any_spacing_and_comments_between_any_tokens() {
    const GAPS: [&str; 10] = [
        "\t ",
        "\u{A0}",
        "\n",
        "\r\n\n\n ",
        " /* a */ ",
        " // b \n",
        "\n// c\n",
        "\n/* d\n*/",
        " /* e\n f */",
        " /**/\n",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for (_, text) in programs(&["examples", "tests/format/style"]) {
        for rarity in [1, 2, 3, 5, 8, 13, 21, 34] {
            let mut before = String::new();
            for token in parse(&text).0 {
                let ends_line = token.starts_with("//") || token.starts_with("#!");
                let gap = if random.usize(..rarity) == 0 { GAPS[random.usize(..GAPS.len())] } else { " " };
                before.extend([token, if ends_line { "\n" } else { gap }]);
            }
            assert_promises_kept(&before, &format(&before).unwrap());
        }
    }
}

#[test]
fn long_chains_stay_flat() {
    for (start, link, end) in [
        ("x = 1", "\n    + 1", ";"),
        ("x = a", "\n    .b()", ";"),
        ("x = a", " ? b\n    : c", ";"),
        ("x = a", "\n    ?: b", ";"),
        ("if (a) b();", "\n  else if (a) b();", ""),
    ] {
        let tidy = format!("main {{\n  {start}{}{end}\n}}\n", link.repeat(10_000));
        assert!(format(&tidy.replace("  ", "")) == Some(tidy), "{start}{link}");
    }
}

#[test]
fn a_staircase_takes_linear_space() {
    let size = |steps| format(&format!("main {{ a{}; }}", ".f(1,\n2)".repeat(steps))).unwrap().len();
    assert!(size(4_000) < 3 * size(2_000));
}

#[test]
fn deep_nesting() {
    for (open, middle, close) in [("{", "", "}"), ("(", "1", ")"), ("if (a)\n", "", "")] {
        let before = format!("main {{ {}{middle}{}; }}", open.repeat(250), close.repeat(250));
        assert_promises_kept(&before, &format(&before).unwrap());
    }
}

#[test]
fn a_syntax_error_gives_nothing() {
    assert_eq!(format("main { print(1) }"), None);
    assert_eq!(format(r#"main { print("\q"); }"#), None);
}
