//! The Kawa language for the [tree-sitter](https://tree-sitter.github.io/) parsing library.
//!
//! ```
//! let mut parser = tree_sitter::Parser::new();
//! parser.set_language(&tree_sitter_kawa::LANGUAGE.into()).unwrap();
//! let tree = parser.parse("main { print(6 * 7); }", None).unwrap();
//! assert!(!tree.root_node().has_error());
//! ```

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_kawa() -> *const ();
}

/// The grammar, for `tree_sitter::Parser::set_language`.
// SAFETY: the function is the one that tree-sitter generated in `src/parser.c`.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_kawa) };

/// The kinds of nodes and their fields, as JSON.
pub const NODE_TYPES: &str = include_str!("../../src/node-types.json");

/// The query for syntax highlighting.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

/// The query for scopes, and the variables that they declare and use.
pub const LOCALS_QUERY: &str = include_str!("../../queries/locals.scm");

/// The query for the definitions and references that code navigation lists.
pub const TAGS_QUERY: &str = include_str!("../../queries/tags.scm");

/// The query for the regions that an editor can fold.
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");

/// The query for indenting as one types.
pub const INDENTS_QUERY: &str = include_str!("../../queries/indents.scm");

/// The query for selecting a class, a function, an argument and the like.
pub const TEXTOBJECTS_QUERY: &str = include_str!("../../queries/textobjects.scm");
