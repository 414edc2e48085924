//! An open file, and what the checker makes of it.

use std::cell::OnceCell;

use lsp_types::{Location, TextDocumentContentChangeEvent, TextEdit, Uri, WorkspaceEdit};

use super::Answer;
use super::text::Text;
use crate::source::{Source, Span};
use crate::typed::Program;
use crate::{Diagnostic, Options, pipeline};

pub struct Analysis {
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    pub fn of(source: &Source) -> Self {
        let (program, diagnostics) = pipeline::analyze(source, &Options::default());
        Self { program, diagnostics }
    }
}

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
    analysis: OnceCell<Analysis>,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: String) -> Self {
        Self { uri, version, text: Text::new(text), analysis: OnceCell::new() }
    }

    /// Makes all the changes, or none.
    pub fn change(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) -> Answer<()> {
        (self.text, self.version) = (self.text.changed(changes)?, version);
        self.analysis.take();
        Ok(())
    }

    pub fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| Analysis::of(&self.text.source))
    }

    pub fn program(&self) -> &Program {
        &self.analysis().program
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.text.range(span))
    }

    pub fn edited_by(&self, edits: impl Iterator<Item = TextEdit>) -> WorkspaceEdit {
        WorkspaceEdit::new([(self.uri.clone(), edits.collect())].into())
    }
}
