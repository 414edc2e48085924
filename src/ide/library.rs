//! The names of the whole library, of which a program has read only the files that it needs.

use std::sync::LazyLock;

use super::choices::Choice;
use super::completion::offered;
use super::{Analysis, Completion};
use crate::library::{self, Kind};
use crate::source::Source;
use crate::types::Symbol;

pub struct LibraryNames {
    pub classes: Vec<Completion>,
    /// Functions and globals.
    pub values: Vec<Completion>,
    pub string_methods: Vec<Completion>,
}

pub static LIBRARY: LazyLock<LibraryNames> = LazyLock::new(|| {
    // A text that writes every name has every file read, and its errors do not matter.
    let top_level = [Kind::Class, Kind::Function, Kind::Global].into_iter().flat_map(library::public_names);
    let calls =
        top_level.map(|name| format!("{name}();")).chain(library::string_methods().map(|it| format!("s.{it}();")));
    let analysis = Analysis::new(Source::new("", format!("main {{ {} }}", calls.collect::<String>())));

    let program = &analysis.program;
    let (classes, values) = (program.names_in_scope(0).into_iter().map(Choice::Declared))
        .partition(|choice| matches!(choice, Choice::Declared(Symbol::Class(_))));
    let [classes, values, string_methods] = [classes, values, program.string_methods()].map(|it| offered(program, it));
    LibraryNames { classes, values, string_methods }
});

/// `own`, and after them those of `library` that they do not hide or hold already.
pub fn with_library(mut own: Vec<Completion>, library: &[Completion]) -> Vec<Completion> {
    let is_there = |it: &&Completion| own.iter().any(|own| own.name == it.name && own.kind == it.kind);
    let missing: Vec<Completion> = library.iter().filter(|it| !is_there(it)).cloned().collect();
    own.extend(missing);
    own
}
