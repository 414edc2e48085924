//! The fixes that can be applied together, as edits that keep the comments and leave no gaps behind.

use std::collections::BTreeMap;

use crate::message::{Diagnostic, Edit};
use crate::source::{Source, Span};
use crate::syntax::lexer::Lexer;
use crate::syntax::token::Kind;

const BLANKS: [char; 2] = [' ', '\t'];

pub struct Round<'a> {
    text: &'a str,
    line_end: &'static str,
    /// By where they start. No two touch, unless they belong to one fix.
    edits: BTreeMap<(u32, u32), String>,
    pub mended: Vec<&'a Diagnostic>,
}

impl<'a> Round<'a> {
    pub fn new(source: &'a Source, diagnostics: &'a [Diagnostic]) -> Self {
        let text = source.text();
        let mut round = Self { text, line_end: line_end(text), edits: BTreeMap::new(), mended: vec![] };
        // The files that this one imports lie after it, and are left as they are.
        let is_here = |edit: &Edit| source.has_offset(edit.span.end);
        let fixable = diagnostics.iter().filter(|it| it.has_certain_fix() && it.fix.iter().all(is_here));
        let Some(turn) = fixable.clone().map(|it| it.when_to_fix).min() else { return round };
        let comments = Lexer::new(text).with_comments().filter(|token| token.kind == Kind::Comment);
        let comments: Vec<Span> = comments.map(|token| token.span).collect();
        for diagnostic in fixable.filter(|it| it.when_to_fix == turn) {
            let edits = diagnostic.fix.iter().map(|edit| keeping_comments(text, &comments, edit, &diagnostic.fix));
            let edits: Vec<Edit> = edits.collect();
            if edits.iter().any(|edit| round.touches(edit.span)) {
                continue;
            }
            for Edit { span, replacement } in edits {
                let replacement = with_line_ends(&replacement, round.line_end);
                round.edits.entry((span.start, span.end)).or_default().push_str(&replacement);
            }
            round.mended.push(diagnostic);
        }
        round.widen_removals();
        round
    }

    /// Whether an edit overlaps `span`, or inserts where `span` does: their order would be a guess.
    fn touches(&self, span: Span) -> bool {
        let overlaps = |&(start, end): &(u32, u32)| start < span.end && span.start < end;
        self.edits.contains_key(&(span.start, span.end))
            || self.edits.range(..(span.end, 0)).next_back().is_some_and(|(last, _)| overlaps(last))
    }

    /// What is removed takes its blanks along, or its line if it was alone there.
    fn widen_removals(&mut self) {
        let is_code = |start, end| !self.text[start as usize..end as usize].trim().is_empty();
        let removals = self.edits.iter().filter(|&(&(start, end), new)| new.is_empty() && is_code(start, end));
        // The removals so far that follow one another without a gap.
        let mut run = Span::default();
        for (start, end) in removals.map(|(&place, _)| place).collect::<Vec<_>>() {
            self.edits.remove(&(start, end));
            let wide = with_blanks(self.text, Span::new(start, end));
            run = if run.end == wide.start { run.to(wide) } else { wide };
            let widest = Span::new(wide.start, wide.end + self.needless_blank_line(run));
            let span = [widest, wide].into_iter().find(|&it| !self.touches(it)).unwrap_or(Span::new(start, end));
            self.edits.insert((span.start, span.end), String::new());
            run.end = span.end;
        }
    }

    /// The length of the blank line after some removed lines, if it no longer parts anything.
    fn needless_blank_line(&self, removed: Span) -> u32 {
        let (before, after) = (&self.text[..removed.start as usize], &self.text[removed.end as usize..]);
        let end = self.line_end;
        let parts_nothing = |above: &str| above.ends_with(end) || above.ends_with('{');
        let is_needless =
            after.starts_with(end) && (before.is_empty() || before.strip_suffix(end).is_some_and(parts_nothing));
        if is_needless { end.len() as u32 } else { 0 }
    }

    pub fn new_text(&self) -> String {
        let (mut new, mut copied) = (String::with_capacity(self.text.len()), 0);
        for (&(start, end), replacement) in &self.edits {
            push_apart(&mut new, &self.text[copied..(start as usize).max(copied)]);
            push_apart(&mut new, replacement);
            copied = copied.max(end as usize);
        }
        push_apart(&mut new, &self.text[copied..]);
        new
    }

    /// Turns offsets of the old text into those of the new one, to within the spaces that keep words apart.
    pub fn move_offsets<'o>(&self, offsets: impl Iterator<Item = &'o mut u32>) {
        let mut growth = 0;
        let places = self.edits.iter().map(|(&(start, end), replacement)| {
            let new_start = start.wrapping_add(growth);
            growth = growth.wrapping_add(replacement.len() as u32).wrapping_sub(end - start);
            (start, end, new_start, growth)
        });
        let places: Vec<(u32, u32, u32, u32)> = places.collect();
        for offset in offsets {
            *offset = match places[..places.partition_point(|&(start, ..)| start < *offset)].last() {
                Some(&(_, end, new_start, _)) if *offset < end => new_start,
                Some(&(.., growth)) => offset.wrapping_add(growth),
                None => *offset,
            };
        }
    }
}

/// Appends `piece`, after a space if two words would otherwise become one.
fn push_apart(text: &mut String, piece: &str) {
    let is_of_word = |character: char| character.is_alphanumeric() || character == '_';
    if text.ends_with(is_of_word) && piece.starts_with(is_of_word) {
        text.push(' ');
    }
    text.push_str(piece);
}

/// `edit`, with the comments that it would delete in front of its replacement, unless `fix` writes them again.
fn keeping_comments(text: &str, comments: &[Span], edit: &Edit, fix: &[Edit]) -> Edit {
    let inside = comments[comments.partition_point(|comment| comment.start < edit.span.start)..].iter();
    let inside = inside.take_while(|comment| comment.end <= edit.span.end).map(|comment| &text[comment.range()]);
    let lost = inside.filter(|comment| !fix.iter().any(|edit| edit.replacement.contains(comment)));
    let kept = lost.flat_map(|comment| [comment, if comment.starts_with("/*") { " " } else { "\n" }]);
    Edit { span: edit.span, replacement: kept.chain([edit.replacement.as_str()]).collect() }
}

fn with_blanks(text: &str, span: Span) -> Span {
    let before = text[..span.start as usize].trim_end_matches(BLANKS);
    let after = text[span.end as usize..].trim_start_matches(BLANKS);
    let starts_line = before.is_empty() || before.ends_with(['\r', '\n']);
    let next_line = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(['\r', '\n']));
    let (first, last) = (before.len() as u32, (text.len() - after.len()) as u32);
    match next_line {
        Some(next_line) if starts_line => Span::new(first, (text.len() - next_line.len()) as u32),
        Some(_) => Span::new(first, last),
        None if starts_line => Span::new(span.start, last),
        None if last > span.end || after.starts_with([';', ',', ')']) => Span::new(first, span.end),
        None => span,
    }
}

/// How the first line ends.
fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

fn with_line_ends(text: &str, line_end: &str) -> String {
    text.replace("\r\n", "\n").replace('\n', line_end)
}
