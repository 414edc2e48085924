//! Tree-sitter's tree to ours, in one pass.
//!
//! The tree has no errors, so children are read by position. Each method starts on its node and ends on the next
//! sibling. What the grammar lets through only to have it explained is reported here.

mod cursor;
mod declaration;
mod expression;
mod statement;

use smol_str::SmolStr;
use tree_sitter::Tree;
use unicode_normalization::UnicodeNormalization;

use self::cursor::Cursor;
use super::ast::{Name, Program};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub fn build(tree: &Tree, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Program {
    Builder { cursor: Cursor::new(tree), text, diagnostics }.program()
}

struct Builder<'a> {
    cursor: Cursor<'a>,
    text: &'a str,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    fn span(&self) -> Span {
        self.cursor.extent()
    }

    fn text(&self) -> &'a str {
        &self.text[self.cursor.extent().range()]
    }

    /// Moves past a token.
    fn token(&mut self) -> (&'a str, Span) {
        let span = self.span();
        self.cursor.advance();
        (&self.text[span.range()], span)
    }

    /// Reads the node's children with `read`, which may leave the last ones unread.
    fn inside<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.cursor.enter();
        let result = read(self);
        self.cursor.leave();
        result
    }

    fn name(&mut self) -> Name {
        let (text, span) = self.token();
        Name { text: if text.is_ascii() { SmolStr::new(text) } else { text.nfc().collect() }, span }
    }
}
