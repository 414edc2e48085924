//! A message as one line of JSON. `docs/commands.md` describes the fields.

use serde::Serialize;

use super::is_disruptive;
use crate::message::Diagnostic;
use crate::source::Span;

#[derive(Serialize)]
struct Message<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    severity: &'a str,
    code: &'a str,
    message: String,
    help: Option<&'a str>,
    notes: &'a [String],
    spans: Vec<Label<'a>>,
    fixes: Vec<Edit<'a>>,
    fixes_are_certain: bool,
    omitted_errors: usize,
}

#[derive(Serialize)]
struct Label<'a> {
    #[serde(flatten)]
    place: Place<'a>,
    primary: bool,
    label: &'a str,
}

#[derive(Serialize)]
struct Edit<'a> {
    #[serde(flatten)]
    place: Place<'a>,
    replacement: &'a str,
}

#[derive(Serialize)]
struct Place<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
    start: u32,
    end: u32,
}

pub fn render(diagnostic: &Diagnostic, omitted_errors: usize) -> String {
    let place = |span: Span| {
        let file = diagnostic.sources.file_at(span.start);
        let Span { start, end } = file.local(span);
        let (from, to) = (file.source.position(start), file.source.position(end));
        Place {
            file: file.name(),
            line: from.line,
            column: from.column,
            end_line: to.line,
            end_column: to.column,
            start,
            end,
        }
    };
    let position = diagnostic.position();
    let labels = diagnostic.labels();
    let edits = diagnostic.fix.iter();
    let message = Message {
        file: diagnostic.source().name(),
        line: position.line,
        column: position.column,
        severity: diagnostic.severity(),
        code: diagnostic.code(),
        message: diagnostic.summary(),
        help: diagnostic.help.as_deref(),
        notes: &diagnostic.notes,
        spans: labels.map(|(label, primary)| Label { place: place(label.span), primary, label: &label.text }).collect(),
        fixes: edits.map(|edit| Edit { place: place(edit.span), replacement: &edit.replacement }).collect(),
        fixes_are_certain: diagnostic.has_certain_fix(),
        omitted_errors,
    };
    escape_disruptive(&serde_json::to_string(&message).expect("strings and numbers always serialise"))
}

/// JSON lets some characters stand raw in a string that terminals obey, or that readers take for a line end.
fn escape_disruptive(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if is_disruptive(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
