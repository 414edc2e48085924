//! The formatter: the same tokens and comments, with the white space between them laid out in one style.
//!
//! This is a printer of our own because Topiary cannot be linked in: `topiary-core` 0.8 pins tree-sitter 0.26, and a
//! binary holds one version of that C library. It would also bring some fifty crates, tokio and rayon among them.

mod edits;
mod gap;
mod layout;
mod page;

pub use edits::edits;

use crate::message::Diagnostic;
use crate::source::Source;
use crate::{stack, syntax};

/// The text of `source` in the standard style, unless it has a syntax error.
pub fn format(source: &Source) -> Option<String> {
    format_or_explain(source).ok()
}

/// As [`format()`], with the syntax errors.
pub fn format_or_explain(source: &Source) -> Result<String, Vec<Diagnostic>> {
    // The grammar alone lets through some that the compiler refuses, such as nesting past the limit.
    let mut errors = vec![];
    stack::with_room_for_trees(source.text(), || drop(syntax::parse(source, &mut errors)));
    let tree = if errors.iter().any(Diagnostic::is_error) { None } else { syntax::concrete_tree(source) };
    tree.map(|tree| layout::lay_out(source, &tree)).ok_or(errors)
}
