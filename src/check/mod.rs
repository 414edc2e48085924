//! Syntax tree to typed tree: every name resolved, every expression typed.

pub mod codes;
pub mod typed;

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::ast;

/// Checks a program, as a strict one if it says so or `strict` is set. There is always a tree.
pub fn check(
    _source: &Source,
    _program: &ast::Program,
    _strict: bool,
    _diagnostics: &mut Vec<Diagnostic>,
) -> typed::Program {
    todo!()
}
