//! What an editor asks of a program, answered in byte offsets and plain values.
//!
//! Each file adds one feature to [`Analysis`]. All of them work on a program with errors, and none holds a rule of the
//! language.

mod choices;
mod colours;
mod completion;
mod cursor;
mod families;
mod fix_all;
mod fixes;
pub mod format;
mod hover;
mod library;
mod navigation;
mod outline;
mod queries;
mod rename;
mod signatures;
#[cfg(test)]
mod tests;

pub use colours::{ColouredName, NameKind, Traits};
pub use completion::Completion;
pub use fix_all::{AppliedFix, Fixed, fix_all};
pub use fixes::{Fix, span_of};
pub use hover::Hover;
pub use navigation::{InFile, Places};
pub use outline::OutlineEntry;
pub use signatures::{Signature, Signatures};

pub use crate::message::Edit;
pub use crate::message::editor::{Line, Remark, RenameClash, RenameRefusal};

use crate::message::Diagnostic;
use crate::pipeline::{self, Options};
use crate::source::{FileId, Import, Source, Sources, Span};
use crate::stack;
use crate::typed::Program;

/// One version of a text, and what the checker makes of it. An offset must be at a character of that text, or its end.
pub struct Analysis {
    source: Source,
    options: Options,
    program: Program,
    diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// For a text that imports nothing.
    pub fn new(source: Source) -> Self {
        Self::with_options(source, Options::default())
    }

    pub fn with_options(source: Source, options: Options) -> Self {
        let (program, diagnostics) = stack::with_room_for_trees(source.text(), || pipeline::analyze(&source, &options));
        Self { source, options, program, diagnostics }
    }

    /// Of the same file, with another text.
    fn with_text(&self, text: String) -> Self {
        Self::with_options(self.source.with_text(text), self.options.clone())
    }

    /// The text itself is the first.
    pub fn sources(&self) -> &Sources {
        &self.program.table.sources
    }

    pub fn imports(&self) -> &[Import] {
        &self.sources()[FileId::FIRST].imports
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Those of the text in source order, and then those of its imports.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether `span` is in the text itself, and not in a file that it uses.
    pub fn is_own(&self, span: Span) -> bool {
        self.source.has_offset(span.start)
    }

    fn line(&self, offset: u32) -> u32 {
        self.sources().position(offset).line
    }
}

impl Drop for Analysis {
    fn drop(&mut self) {
        stack::with_room_for_trees(self.source.text(), || self.program = Program::default());
    }
}
