//! The stages, in the order that a program passes through them.

use crate::check::typed;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::Runtime;
use crate::source::Source;
use crate::{stack, syntax};

/// How to compile. Start from `Options::default()`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Treat the program as if it started with `strict;`.
    pub strict: bool,
    /// Run our own optimisation passes. They never change a result.
    pub optimize: bool,
    /// Write `#line` directives, so that a debugger shows the Kawa source.
    pub line_directives: bool,
    pub(crate) runtime: Runtime,
}

impl Default for Options {
    fn default() -> Self {
        Self { strict: false, optimize: true, line_directives: false, runtime: Runtime::Included }
    }
}

/// What [`compile`] made of a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// One C11 file, unless there were errors.
    pub c: Option<String>,
    /// Errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// A program's errors and warnings, in source order.
pub fn check(source: &Source, options: &Options) -> Vec<Diagnostic> {
    stack::with_room_for_trees(|| analyze(source, options).1)
}

/// Compiles a program to C.
pub fn compile(source: &Source, options: &Options) -> Compilation {
    stack::with_room_for_trees(|| {
        let (_program, diagnostics) = analyze(source, options);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Compilation { c: None, diagnostics };
        }
        todo!()
    })
}

/// The typed tree and all messages. Call it, and drop the tree, inside [`stack::with_room_for_trees`].
pub fn analyze(source: &Source, options: &Options) -> (typed::Program, Vec<Diagnostic>) {
    let mut diagnostics = vec![];
    let tree = syntax::parse(source, &mut diagnostics);
    let mut checked = vec![];
    let program = crate::check::check(source, &tree, options.strict, &mut checked);
    diagnostics.extend(syntax::sift(source, &tree, checked));
    diagnostics.sort_by_key(Diagnostic::offset);
    (program, diagnostics)
}

/// Every code that a stage can report.
pub fn all_codes() -> impl Iterator<Item = Code> {
    [syntax::codes::ALL, crate::check::codes::ALL].into_iter().flatten().copied()
}
