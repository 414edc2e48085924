//! Text to syntax tree; syntax errors.

pub mod ast;
pub mod codes;

use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// Parses `source`. There is always a tree: syntax errors are reported and repaired or skipped.
pub fn parse(_source: &Source, _diagnostics: &mut Vec<Diagnostic>) -> ast::Program {
    todo!()
}
