//! Which files of the library a program can need.
//!
//! A file is needed if one of its names is written. That covers the constructs that use the library unasked, too: a
//! `for` can only meet an `Iterable`, and `print` a `Printable`, if some file names that interface.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::library::{self, COMPARE_TO, Declaration, FILES, Kind, STRING_METHOD};
use crate::source::File;
use crate::syntax::ast::{self, Item};
use crate::syntax::lexer::Lexer;

pub struct Needs {
    /// By their indexes in [`FILES`].
    wanted: FixedBitSet,
    waiting: Vec<usize>,
}

impl Default for Needs {
    fn default() -> Self {
        Self { wanted: FixedBitSet::with_capacity(FILES.len()), waiting: vec![] }
    }
}

impl Needs {
    /// Notes what the words of `file` can mean in the library.
    pub fn note(&mut self, file: &File, tree: &ast::Program) {
        let mut is_own = FxHashMap::default();
        let (mut follows_dot, mut tokens) = (false, Lexer::new(file.source.text()).peekable());
        while let Some(token) = tokens.next() {
            let word: Cow<str> = if token.text.is_ascii() { token.text.into() } else { token.text.nfc().collect() };
            let meanings = match (follows_dot, &*word) {
                _ if !token.is_word() => &[],
                (true, COMPARE_TO) => library::named("", "Comparable"),
                (true, method) => library::named(STRING_METHOD, method),
                (false, name) => library::named("", name),
            };
            for &Declaration { name, kind, file: index, is_private } in meanings {
                let is_meant = !self.wanted[index]
                    && (kind != Kind::Function || tokens.peek().is_some_and(|next| next.text == "("))
                    && (follows_dot
                        || (file.is_library || !is_private)
                            && !*is_own.entry((name, kind)).or_insert_with(|| declares(tree, name, kind)));
                if is_meant {
                    self.wanted.insert(index);
                    self.waiting.push(index);
                }
            }
            follows_dot = matches!(token.text, "." | "?.");
        }
    }

    /// Notes that the program has this file already.
    pub fn have(&mut self, index: usize) {
        self.wanted.insert(index);
    }

    /// The index of a file that is needed, and was not given before.
    pub fn take(&mut self) -> Option<usize> {
        self.waiting.pop()
    }
}

/// Whether the file has a top-level name that hides the library's.
fn declares(tree: &ast::Program, name: &str, kind: Kind) -> bool {
    tree.items.iter().flat_map(top_level_names).any(|(own, own_kind)| own.text == name && own_kind == kind)
}

pub fn top_level_names(item: &Item) -> Vec<(&ast::Name, Kind)> {
    match item {
        Item::Class(class) => vec![(&class.name, Kind::Class)],
        Item::Enum(it) => vec![(&it.name, Kind::Class)],
        Item::Function(function) => vec![(&function.name, Kind::Function)],
        Item::Globals(globals) => globals.declarators.iter().map(|it| (&it.name, Kind::Global)).collect(),
        Item::Main(_) => vec![],
    }
}
