//! An open file, and what the checker makes of it.

use std::cell::OnceCell;

use gen_lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};

use super::Answer;
use super::text::{Change, Text};
use crate::ide::{Analysis, Edit};
use crate::source::{Source, Span};

/// Some editors send a file's byte-order mark as text. It is no part of the program, as for `kawa check` and `kawa fmt`.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    text: Text,
    analysis: OnceCell<Analysis>,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: String) -> Self {
        Self { uri, version, text: Text::new(text), analysis: OnceCell::new() }
    }

    /// Makes all the changes, or none.
    pub fn change(&mut self, version: i32, changes: Vec<Change>) -> Answer<()> {
        (self.text, self.version) = (self.text.changed(changes)?, version);
        self.analysis.take();
        Ok(())
    }

    pub fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| Analysis::new(Source::new("", &self.text.as_str()[self.start() as usize..])))
    }

    /// Where the program starts in the text.
    fn start(&self) -> u32 {
        if self.text.as_str().starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() as u32 } else { 0 }
    }

    pub fn offset(&self, position: Position) -> Answer<u32> {
        Ok(self.text.requested_offset(position)?.saturating_sub(self.start()))
    }

    pub fn span(&self, range: Range) -> Answer<Span> {
        let Span { start, end } = self.text.requested_span(range)?;
        Ok(Span::new(start.saturating_sub(self.start()), end.saturating_sub(self.start())))
    }

    pub fn range(&self, span: Span) -> Range {
        self.text.range(Span::new(span.start + self.start(), span.end + self.start()))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    pub fn edits(&self, edits: &[Edit]) -> Vec<TextEdit> {
        edits.iter().map(|edit| TextEdit::new(self.range(edit.span), edit.replacement.clone())).collect()
    }

    pub fn workspace_edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        WorkspaceEdit { changes: Some([(self.uri.clone(), self.edits(edits))].into()), ..Default::default() }
    }
}
