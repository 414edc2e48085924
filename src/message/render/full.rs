//! A message with its source excerpts and labels.
//!
//! `annotate-snippets` draws it, but never sees the file: it gets a small copy of the lines concerned, with LF line
//! ends, no control characters and long lines cut. So a message costs the same in a file of any size or shape.

use std::collections::BTreeMap;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::printable;
use crate::message::Diagnostic;
use crate::source::{FileId, Source, Sources, Span};

/// A span over more lines than this is underlined on its first line only.
const TALLEST_SPAN: u32 = 8;
/// Labels more lines apart than this get an excerpt each.
const WIDEST_GAP: u32 = 200;
/// A line of more characters than this is cut.
const LONGEST_LINE: usize = 160;
/// How many characters a cut line keeps on each side of a span's ends.
const CONTEXT: usize = 40;
/// The renderer ends a heading with a position in the copy, which is wrong for a cut line. So a heading brings its own
/// and then this character, which no printable text holds, and the rest of its line is dropped.
const END_OF_HEADING: char = '\u{2028}';

/// A label whose span starts and ends within lines, never inside a line end.
struct Mark<'a> {
    file: FileId,
    /// In the file's own offsets.
    span: Span,
    first_line: u32,
    last_line: u32,
    text: &'a str,
    primary: bool,
}

pub fn render(diagnostic: &Diagnostic, is_styled: bool) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(printable(&diagnostic.message)).id(diagnostic.code()));

    let sources = &diagnostic.sources;
    let mut marks: Vec<Mark> =
        diagnostic.labels().map(|(label, primary)| Mark::new(sources, label.span, &label.text, primary)).collect();
    marks.sort_by_key(|mark| (mark.file, mark.span));
    let mut clusters: Vec<&[Mark]> =
        marks.chunk_by(|a, b| a.file == b.file && b.first_line <= a.last_line + WIDEST_GAP).collect();
    clusters.sort_by_key(|cluster| !cluster.iter().any(|mark| mark.primary));
    for cluster in clusters {
        let leader = cluster.iter().find(|mark| mark.primary).unwrap_or(&cluster[0]);
        let source = &sources[leader.file].source;
        let heading = format!("{}:{}{END_OF_HEADING}", printable(source.name()), source.position(leader.span.start));
        group = group.element(excerpt(source, cluster).path(heading));
    }

    let paragraph = |text: &String| text.lines().map(printable).collect::<Vec<_>>().join("\n");
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(paragraph(note)));
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(paragraph(help)));
    let renderer = if is_styled { Renderer::styled() } else { Renderer::plain() };
    // The lines are cut already, so the renderer is told of a terminal that any line fits.
    let drawn = renderer.term_width(usize::from(u16::MAX)).render(&[group.elements(notes).elements(help)]);
    let lines = drawn.lines().map(|line| line.split_once(END_OF_HEADING).map_or(line, |(heading, _)| heading));
    lines.collect::<Vec<_>>().join("\n")
}

impl<'a> Mark<'a> {
    fn new(sources: &Sources, span: Span, text: &'a str, primary: bool) -> Self {
        let file = sources.id_at(span.start);
        let (source, span) = (&sources[file].source, sources[file].local(span));
        let first_line = source.position(span.start).line;
        let last_line = source.position(span.end.saturating_sub(1).max(span.start)).line;
        let last_line = if last_line - first_line < TALLEST_SPAN { last_line } else { first_line };
        let within =
            |line, offset: u32| source.text().floor_char_boundary(offset.min(source.line(line).end) as usize) as u32;
        let span = Span::new(within(first_line, span.start), within(last_line, span.end.max(span.start)));
        Self { file, span, first_line, last_line, text, primary }
    }
}

/// The lines that `marks`, which are in source order, lie on.
fn excerpt(source: &Source, marks: &[Mark]) -> Snippet<'static, Annotation<'static>> {
    let first_line = marks[0].first_line;
    let last_line = marks.iter().map(|mark| mark.last_line).fold(first_line, u32::max);

    // From each end of a span in the source to the same place in the copy.
    let mut moved: BTreeMap<u32, usize> =
        marks.iter().flat_map(|mark| [(mark.span.start, 0), (mark.span.end, 0)]).collect();
    let mut copy = String::new();
    for line in (first_line..=last_line).map(|number| source.line(number)) {
        let is_long = source.slice(line).chars().nth(LONGEST_LINE).is_some();
        let piece = |start, end, head, tail| {
            let text = source.slice(Span::new(start, end));
            if is_long { printable(&shorten(text, head, tail)) } else { printable(text) }
        };
        let (mut start, mut head) = (line.start, 0);
        for (&end, place) in moved.range_mut(line.start..=line.end) {
            copy += &piece(start, end, head, CONTEXT);
            *place = copy.len();
            (start, head) = (end, CONTEXT);
        }
        copy += &piece(start, line.end, CONTEXT, 0);
        copy.push('\n');
    }

    let annotations = marks.iter().map(|mark| {
        let kind = if mark.primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = (!mark.text.is_empty()).then(|| printable(mark.text));
        kind.span(moved[&mark.span.start]..moved[&mark.span.end]).label(label)
    });
    Snippet::source(copy).line_start(first_line as usize).annotations(annotations)
}

/// `text` with `...` for all but its first `head` and last `tail` characters.
fn shorten(text: &str, head: usize, tail: usize) -> String {
    const GAP: &str = "...";
    if text.chars().nth(head + GAP.len() + tail).is_none() {
        return text.to_owned();
    }
    let head_bytes: usize = text.chars().take(head).map(char::len_utf8).sum();
    let tail_bytes: usize = text.chars().rev().take(tail).map(char::len_utf8).sum();
    [&text[..head_bytes], GAP, &text[text.len() - tail_bytes..]].concat()
}
