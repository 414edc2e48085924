//! Text to syntax tree; syntax errors.

pub mod ast;
mod build;
pub mod codes;
mod concrete;
mod literal;

pub use concrete::concrete_tree;

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// The largest file, in bytes. Whoever reads one can stop after one byte more.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// Parses `source`. There is always a tree: syntax errors are reported and repaired or skipped.
pub fn parse(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> ast::Program {
    if let Some(tree) = concrete_tree(source) {
        return build::build(&tree, source.text(), diagnostics);
    }
    let tree = concrete::new_parser().parse(source.text(), None).expect("nothing cancels this parse");
    let mut node = tree.root_node();
    while let Some(child) = node.children(&mut node.walk()).find(|child| child.has_error()) {
        node = child;
    }
    diagnostics.push(Diagnostic::new(codes::UNEXPECTED, Span::at(node.start_byte() as u32), "syntax error"));
    ast::Program { skipped: vec![Span::new(0, source.text().len() as u32)], ..Default::default() }
}
