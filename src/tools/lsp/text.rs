//! Byte offsets to the protocol's positions and back: lines from 0, and columns in UTF-16 units.

use gen_lsp_types::{Position, Range};
use lsp_server::ErrorCode;
use serde::Deserialize;

use super::{Answer, error};
use crate::source::{Source, Span};

/// The library's own type would take a change whose range is malformed for the whole new text.
#[derive(Deserialize)]
pub struct Change {
    range: Option<Range>,
    text: String,
}

pub struct Text {
    source: Source,
    /// The offsets of the characters that take two units.
    pairs: Vec<u32>,
}

impl Text {
    pub fn new(text: String) -> Self {
        let starts_pair = |&(_, byte): &(usize, u8)| byte >= 0xF0;
        let pairs = text.bytes().enumerate().filter(starts_pair).map(|(at, _)| at as u32).collect();
        Self { source: Source::new("", text), pairs }
    }

    pub fn as_str(&self) -> &str {
        self.source.text()
    }

    pub fn position(&self, offset: u32) -> Position {
        let crate::Position { line, column } = self.source.position(offset);
        let pairs_before = |offset| self.pairs.partition_point(|&pair| pair < offset) as u32;
        Position::new(line - 1, column - 1 + pairs_before(offset) - pairs_before(self.source.line(line).start))
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A column past the end of its line means that end, as the protocol says. One inside a pair means its start.
    fn offset(&self, position: Position) -> Option<u32> {
        let line = (position.line < self.source.line_count()).then(|| self.source.line(position.line + 1))?;
        let mut units = 0;
        let found = self.source.slice(line).char_indices().find(|(_, character)| {
            units += character.len_utf16() as u32;
            units > position.character
        });
        Some(found.map_or(line.end, |(at, _)| line.start + at as u32))
    }

    pub fn requested_offset(&self, position: Position) -> Answer<u32> {
        self.offset(position).ok_or_else(|| {
            let message = format!("there is no line {}: the last is {}", position.line, self.source.line_count() - 1);
            error(ErrorCode::InvalidParams, message)
        })
    }

    pub fn requested_span(&self, range: Range) -> Answer<Span> {
        self.requested_offset(range.start)?;
        self.span(range)
    }

    /// Editors name the end of the text by a line after it.
    fn span(&self, range: Range) -> Answer<Span> {
        if range.start > range.end {
            return Err(error(ErrorCode::InvalidParams, "the range ends before it starts"));
        }
        let offset = |position| self.offset(position).unwrap_or(self.as_str().len() as u32);
        Ok(Span::new(offset(range.start), offset(range.end)))
    }

    /// The text after `changes`, each of which speaks of what the one before left.
    pub fn changed(&self, changes: Vec<Change>) -> Answer<Self> {
        let mut text = self.as_str().to_owned();
        // An older index still holds before the first change since. Editors list many changes from the bottom up.
        let (mut index, mut holds_before) = (None, u32::MAX);
        for change in changes {
            let mut span = Span::new(0, text.len() as u32);
            if let Some(range) = change.range {
                span = index.as_ref().unwrap_or(self).span(range)?;
                if span.end >= holds_before {
                    span = index.insert(Self::new(text.clone())).span(range)?;
                }
            }
            text.replace_range(span.range(), &change.text);
            holds_before = span.start;
        }
        Ok(Self::new(text))
    }
}
