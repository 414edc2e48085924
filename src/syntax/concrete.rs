//! Tree-sitter's own tree, which keeps every token and comment.

use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use super::limits;
use crate::source::Source;

pub enum Parsed {
    Whole(Tree),
    /// There is an error, and it is not before this offset.
    Broken {
        sound_until: u32,
    },
}

pub fn new_parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_kawa::LANGUAGE.into()).expect("the grammar is built for this tree-sitter");
    parser
}

/// The concrete tree of `source`, unless it does not parse or is past a limit.
pub fn concrete_tree(source: &Source) -> Option<Tree> {
    limits::check(source.text()).ok()?;
    match parse(&mut new_parser(), source.text()) {
        Parsed::Whole(tree) => Some(tree),
        Parsed::Broken { .. } => None,
    }
}

pub fn parse(parser: &mut Parser, text: &str) -> Parsed {
    match parse_chunks(parser, |offset| &text.as_bytes()[offset.min(text.len())..]) {
        Some(tree) if tree.root_node().has_error() => Parsed::Broken { sound_until: start_of_first_error(&tree) },
        Some(tree) => Parsed::Whole(tree),
        None => Parsed::Broken { sound_until: 0 },
    }
}

/// Gives up once tree-sitter is skipping text, which can take it time quadratic in the length.
pub fn parse_chunks<'a>(parser: &mut Parser, mut chunk_at: impl FnMut(usize) -> &'a [u8]) -> Option<Tree> {
    let mut progress =
        |state: &ParseState| if state.has_error() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let options = ParseOptions::new().progress_callback(&mut progress);
    let tree = parser.parse_with_options(&mut |offset, _| chunk_at(offset), None, Some(options));
    parser.reset();
    tree
}

fn start_of_first_error(tree: &Tree) -> u32 {
    let mut cursor = tree.walk();
    while !cursor.node().is_error() && cursor.goto_first_child() {
        while !cursor.node().has_error() {
            if !cursor.goto_next_sibling() {
                cursor.goto_parent();
                return cursor.node().start_byte() as u32;
            }
        }
    }
    cursor.node().start_byte() as u32
}
