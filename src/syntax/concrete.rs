//! Tree-sitter's own tree, which keeps every token and comment.

use tree_sitter::{Parser, Tree};

use crate::source::Source;

pub fn new_parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_kawa::LANGUAGE.into()).expect("the grammar is built for this tree-sitter");
    parser
}

/// The concrete tree of `source`, unless it does not parse.
pub fn concrete_tree(source: &Source) -> Option<Tree> {
    new_parser().parse(source.text(), None).filter(|tree| !tree.root_node().has_error())
}
