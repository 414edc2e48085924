//! An open file, and what the checker makes of it.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};

use super::buffers::{Buffers, Reading};
use super::text::{Change, Text};
use super::{Answer, uri};
use crate::Options;
use crate::ide::{Analysis, Edit};
use crate::load::Reader;
use crate::source::{Source, Span};
use crate::tools::host::disk;

/// Some editors send a file's byte-order mark as text. It is no part of the program, as for `kawa check` and `kawa fmt`.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    text: Text,
    /// The program in the text, named by its path.
    source: Source,
    /// Canonical.
    path: Option<PathBuf>,
    buffers: Buffers,
    /// With the imports that it was made from.
    analysis: OnceCell<(Analysis, Arc<Reading>)>,
    fixed_text: OnceCell<String>,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: String, buffers: Buffers) -> Self {
        let path = uri::to_path(&uri.0);
        let source = Source::from_file(path.as_deref().unwrap_or("<unsaved>".as_ref()), text.as_bytes());
        Self {
            uri,
            version,
            text: Text::new(text),
            source,
            path: path.as_deref().map(disk::canonical),
            buffers,
            analysis: OnceCell::new(),
            fixed_text: OnceCell::new(),
        }
    }

    /// Makes all the changes, or none.
    pub fn change(&mut self, version: i32, changes: Vec<Change>) -> Answer<()> {
        (self.text, self.version) = (self.text.changed(changes)?, version);
        self.source = self.source.with_text(self.text.as_str()[self.start() as usize..].into());
        self.forget();
        Ok(())
    }

    /// Says whether a file that it imports has changed since it was checked.
    pub fn forget_if_stale(&mut self) -> bool {
        let is_stale = self.analysis.get().is_some_and(|(_, reading)| !reading.is_current());
        if is_stale {
            self.forget();
        }
        is_stale
    }

    fn forget(&mut self) {
        self.analysis.take();
        self.fixed_text.take();
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn analysis(&self) -> &Analysis {
        let (analysis, _) = self.analysis.get_or_init(|| {
            let reading = Arc::new(self.buffers.reading());
            let options = Options { reader: Reader(reading.clone()), ..Options::default() };
            (Analysis::with_options(self.source.clone(), options), reading)
        });
        analysis
    }

    /// The program with every certain fix. It is kept, since an editor asks for actions whenever the cursor moves.
    pub fn fixed_text(&self) -> &str {
        self.fixed_text.get_or_init(|| self.analysis().fix_all().source.text().into())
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
