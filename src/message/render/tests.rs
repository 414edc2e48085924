//! The renderings, on texts and spans that are awkward to draw.

use super::{Format, render};
use crate::message::{Code, Diagnostic};
use crate::source::{Source, Span};

const ERROR: Code = Code { id: "E0000", explanation: "" };
const WARNING: Code = Code { id: "W0000", explanation: "" };

fn span_of(source: &Source, piece: &str) -> Span {
    let start = source.text().find(piece).unwrap();
    Span::new(start as u32, (start + piece.len()) as u32)
}

fn misuse(text: &str, format: Format) -> String {
    let source = Source::new("a.kwa", text);
    let diagnostic = Diagnostic::saying(&source, ERROR, span_of(&source, "used"), "`used` is wrong")
        .label("here")
        .related(span_of(&source, "declared"), "because of this")
        .note("some background")
        .help("write `right`")
        .edit(span_of(&source, "used"), "right");
    render(&[diagnostic], format)
}

#[test]
fn each_format() {
    let text = "int declared;\n\n\n\né = used;\n";
    insta::assert_snapshot!([Format::Full, Format::Short, Format::Json].map(|format| misuse(text, format)).concat());
}

#[test]
fn line_ends_change_nothing() {
    let text = "int declared;\n\tx;\n\ty = used;\n";
    for line_end in ["\r", "\r\n"] {
        assert_eq!(misuse(&text.replace('\n', line_end), Format::Full), misuse(text, Format::Full));
    }
}

#[test]
fn long_lines_are_cut_and_keep_their_columns() {
    let filler = "é + ".repeat(50_000);
    insta::assert_snapshot!(misuse(&format!("{filler}declared {filler}used {filler}"), Format::Full));
}

#[test]
fn distant_labels_get_an_excerpt_each() {
    insta::assert_snapshot!(misuse(&format!("int declared;{}used;", "\n".repeat(5000)), Format::Full));
}

#[test]
fn any_span_of_hostile_text_is_drawn_harmlessly() {
    let text =
        format!("\u{1b}[2J\0\t日本\r\n\u{9b}\u{202e}e\u{301}\r\r{}\n\n\n\n\n\n\u{2028}\u{7f}😀\n", "界".repeat(170));
    let source = Source::new("new\nline.kwa", text.as_str());
    let offsets =
        || (0..=text.len() as u32).filter(|&at| text.is_char_boundary(at as usize) && !(30..520).contains(&at));
    for span in
        offsets().flat_map(|start| offsets().filter(move |&end| end >= start).map(move |end| Span::new(start, end)))
    {
        let diagnostics =
            [Diagnostic::saying(&source, ERROR, span, source.slice(span)).label("here").related(Span::at(0), "there")];
        for format in [Format::Full, Format::Short, Format::Json] {
            let rendered = render(&diagnostics, format);
            assert!(!rendered.chars().any(|c| c != '\n' && super::is_disruptive(c)), "{rendered:?}");
            assert!(rendered.contains("here") || format == Format::Short, "{rendered}");
            assert!(rendered.lines().count() == 1 || format == Format::Full, "{rendered}");
        }
    }
}

#[test]
fn errors_stop_after_fifty() {
    let source = Source::new("a.kwa", "");
    let messages = |errors, format| {
        let mut diagnostics = vec![Diagnostic::saying(&source, WARNING, Span::at(0), "odd")];
        diagnostics.extend(vec![Diagnostic::saying(&source, ERROR, Span::at(0), "wrong"); errors]);
        render(&diagnostics, format)
    };
    assert!(messages(50, Format::Short).ends_with("a.kwa:1:1: error[E0000]: wrong\n"));
    assert!(messages(51, Format::Full).ends_with("\n1 more error is not shown.\n"));
    assert!(messages(62, Format::Short).ends_with("a.kwa:1:1: error[E0000]: wrong (12 more errors are not shown)\n"));
    assert!(messages(62, Format::Json).ends_with("\"omitted_errors\":12}\n"));
    assert_eq!(messages(62, Format::Short).lines().count(), 51);
}
