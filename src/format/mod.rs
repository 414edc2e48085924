//! The formatter: the same tokens and comments, with the white space between them laid out in one style.
//!
//! This is a printer of our own because Topiary cannot be linked in: `topiary-core` 0.8 pins tree-sitter 0.26, and a
//! binary holds one version of that C library. It would also bring some fifty crates, tokio and rayon among them.

mod gap;
mod layout;
mod page;

use crate::source::Source;
use crate::syntax;

/// The text of `source` in the standard style, unless it does not parse.
pub fn format(source: &Source) -> Option<String> {
    let tree = syntax::concrete_tree(source)?;
    Some(layout::lay_out(source, &tree))
}
