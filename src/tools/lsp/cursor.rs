//! Where the user is typing, in a statement that is most often unfinished.

use super::document::{Analysis, Document};
use super::tokens::{Kind, Token, tokens};
use crate::source::{Source, Span};
use crate::typed::Program;

pub struct Cursor<'a> {
    document: &'a Document,
    /// What has been typed of the word at the cursor, which may be nothing.
    pub word: Span,
    /// The tokens of the statement or declaration up to that word, without comments.
    pub before: Vec<Token<'a>>,
    /// The comment, string or number that the cursor is in.
    pub within: Option<Kind>,
    /// How many `{` are open.
    pub depth: usize,
    /// How many `;` the head of a three-part `for` still needs.
    semicolons_due: usize,
}

/// A `(` or `[` that is not closed before the cursor.
pub struct Bracket {
    /// In [`Cursor::before`].
    pub index: usize,
    /// Those that stand directly in it.
    pub commas: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(document: &'a Document, offset: u32) -> Self {
        let mut cursor =
            Self { document, word: Span::at(offset), before: vec![], within: None, depth: 0, semicolons_due: 0 };
        for token in tokens(&document.text.as_str()[..offset as usize]) {
            match (token.kind, token.text) {
                (Kind::Word, _) if token.span.end == offset => cursor.word = token.span,
                (kind, _) if token.span.end == offset && token.is_open => cursor.within = Some(kind),
                (Kind::Comment, _) => {}
                (_, ";") if cursor.semicolons_due > 0 => {
                    cursor.semicolons_due -= 1;
                    cursor.before.push(token);
                }
                (_, sign @ (";" | "{" | "}")) => {
                    cursor.depth = (cursor.depth + usize::from(sign == "{")).saturating_sub(usize::from(sign == "}"));
                    cursor.before.clear();
                    cursor.semicolons_due = 0;
                }
                (_, text) => {
                    match text {
                        "for" => cursor.semicolons_due = 2,
                        "in" => cursor.semicolons_due = 0,
                        _ => {}
                    }
                    cursor.before.push(token);
                }
            }
        }
        cursor
    }

    /// The outermost first.
    pub fn open_brackets(&self) -> Vec<Bracket> {
        let mut open: Vec<Bracket> = vec![];
        for (index, token) in self.before.iter().enumerate() {
            match (token.text, open.last_mut()) {
                ("(" | "[", _) => open.push(Bracket { index, commas: 0 }),
                (")" | "]", _) => _ = open.pop(),
                (",", Some(innermost)) => innermost.commas += 1,
                _ => {}
            }
        }
        open
    }

    /// Asks about the program as it stands. If its repair lost this place, asks about one that is finished here.
    pub fn ask<T>(&self, question: impl Fn(&Program) -> Option<T>) -> Option<T> {
        question(self.document.program()).or_else(|| question(&self.finished_program()))
    }

    pub fn finished_program(&self) -> Program {
        Analysis::of(&Source::new("", self.finished_text())).program
    }

    /// The text with the statement ended at the cursor, and only the braces left of the rest of that line.
    fn finished_text(&self) -> String {
        let (head, rest) = self.document.text.as_str().split_at(self.word.end as usize);
        let line_end = self.word.end + rest.find(['\r', '\n']).unwrap_or(rest.len()) as u32;
        let mut finished = head.to_owned() + if self.within == Some(Kind::String) { " \"" } else { "_" };
        for Bracket { index, .. } in self.open_brackets().into_iter().rev() {
            if self.before[..index].last().is_some_and(|token| token.text == "for") {
                finished += &";".repeat(self.semicolons_due);
            }
            finished.push(if self.before[index].text == "(" { ')' } else { ']' });
        }
        finished.push(';');

        let later = tokens(self.document.text.as_str()).skip_while(|token| token.span.start < self.word.end);
        let on_line: Vec<Token> = later.take_while(|token| token.span.start < line_end).collect();
        finished.extend(on_line.iter().map(|token| token.text).filter(|text| matches!(*text, "{" | "}")));
        let resume = on_line.last().map_or(line_end, |last| last.span.end.max(line_end));
        finished + &self.document.text.as_str()[resume as usize..]
    }
}
