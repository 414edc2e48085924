//! Tree-sitter's tree to ours, in one pass.
//!
//! The tree has no errors, so children are read by position. Each method starts on its node and ends on the next
//! sibling. What the grammar lets through only to have it explained is reported here.

mod cursor;
mod declaration;
mod expression;
mod lambda;
mod misread;
mod statement;
mod switch;
mod types;

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use unicode_normalization::UnicodeNormalization;

use self::cursor::Cursor;
use super::ast::{Name, Program};
use super::concrete::{self, Parsed};
use super::limits;
use super::repair::{Mended, Origins};
use crate::message::{self, Diagnostic, Message};
use crate::source::{File, Span};
use crate::stack;

pub enum Failure {
    /// There is a syntax error, and it is not before this offset.
    Broken {
        sound_until: u32,
    },
    TooDeep(Span),
}

/// Parses `file`, or the mended text that stands for it, into a tree with the messages that building it gave.
pub fn build(file: &File, mended: Option<&Mended>) -> Result<(Program, Vec<Diagnostic>), Failure> {
    let (text, origins) = mended.map_or((file.source.text(), None), |mended| (&mended.text, Some(&mended.origins)));
    let (class_names, kinds, mut parser) = (&OnceCell::new(), cursor::kinds_by_id(), concrete::new_parser());
    let (mut program, mut found) = (Program::default(), vec![]);
    for piece in concrete::pieces(text) {
        let start = piece.start as u32;
        let tree = match concrete::parse(&mut parser, &text[piece]) {
            Parsed::Whole(tree) => tree,
            Parsed::Broken { sound_until } => return Err(Failure::Broken { sound_until: start + sound_until }),
        };
        let (cursor, diagnostics) = (Cursor::new(&tree, &kinds, start), &mut found);
        let mut builder = Builder { file, cursor, text, origins, class_names, depth: 0, too_deep: None, diagnostics };
        builder.items(&mut program, start == 0);
        if let Some(span) = builder.too_deep {
            return Err(Failure::TooDeep(span));
        }
    }
    Ok((program, found))
}

struct Builder<'a> {
    file: &'a File,
    cursor: Cursor<'a>,
    text: &'a str,
    origins: Option<&'a Origins>,
    /// Those of the whole text, found when first needed.
    class_names: &'a OnceCell<FxHashSet<SmolStr>>,
    depth: usize,
    too_deep: Option<Span>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    fn report<'m>(&mut self, span: Span, message: impl Into<Message<'m>>) {
        message::report(self.diagnostics, self.file, span, message);
    }

    /// Where the node is in the user's text.
    fn span(&self) -> Span {
        let extent = self.cursor.extent();
        self.origins.map_or(extent, |origins| origins.span(extent)).after(self.file.start)
    }

    /// Whether the node is a name that a repair put in the place of something missing or unreadable.
    fn is_hole(&self) -> bool {
        self.origins.is_some_and(|origins| origins.is_hole(self.cursor.extent()))
    }

    fn text(&self) -> &'a str {
        &self.text[self.cursor.extent().range()]
    }

    /// Moves past a token.
    fn token(&mut self) -> (&'a str, Span) {
        let token = (self.text(), self.span());
        self.cursor.advance();
        token
    }

    /// Reads the node's children with `read`, which may leave the last ones unread.
    fn inside<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.cursor.enter();
        let result = read(self);
        self.cursor.leave();
        result
    }

    /// Reads one level of a tree that can be of any depth, or past the limit skips it and gives `unread`.
    fn deeper<T>(&mut self, unread: T, read: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth == limits::MAX_DEPTH {
            let (_, span) = self.token();
            self.too_deep.get_or_insert(span);
            return unread;
        }
        self.depth += 1;
        let result = stack::recurse(|| read(self));
        self.depth -= 1;
        result
    }

    fn name(&mut self) -> Name {
        if self.is_hole() {
            return Name { text: SmolStr::default(), span: self.token().1 };
        }
        let (text, span) = self.token();
        Name { text: if text.is_ascii() { SmolStr::new(text) } else { text.nfc().collect() }, span }
    }
}
