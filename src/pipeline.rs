//! The stages, in the order that a program passes through them.

use crate::emit::{Runtime, emit};
use crate::lower::lower;
use crate::message::{Code, Diagnostic};
use crate::source::Source;
use crate::{analysis, ir, optimize, stack, syntax, typed};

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
    stack::with_room_for_trees(source.text(), || analyze(source, options).1)
}

/// Compiles a program to C.
pub fn compile(source: &Source, options: &Options) -> Compilation {
    stack::with_room_for_trees(source.text(), || {
        let (typed, mut diagnostics) = type_check(source, options);
        if has_errors(&diagnostics) {
            prove_if_strict(source, &typed, &mut diagnostics);
            return Compilation { c: None, diagnostics };
        }
        let (mut program, is_strict) = (lower(source, &typed), typed.table.strict);
        let unset = if is_strict || options.optimize { analysis::find_unset(&program) } else { Default::default() };
        if is_strict {
            report_unset(source, &program, &unset, &mut diagnostics);
            if has_errors(&diagnostics) {
                return Compilation { c: None, diagnostics };
            }
        }
        if options.optimize {
            optimize::optimize(&mut program, &unset);
        } else {
            optimize::leave_unoptimized(&mut program);
        }
        let c = emit(source, &program, options.runtime, options.line_directives);
        Compilation { c: Some(c), diagnostics }
    })
}

/// The typed tree and all messages. Call it, and drop the tree, inside [`stack::with_room_for_trees`].
pub fn analyze(source: &Source, options: &Options) -> (typed::Program, Vec<Diagnostic>) {
    let (typed, mut diagnostics) = type_check(source, options);
    prove_if_strict(source, &typed, &mut diagnostics);
    (typed, diagnostics)
}

fn prove_if_strict(source: &Source, typed: &typed::Program, diagnostics: &mut Vec<Diagnostic>) {
    if typed.table.strict && crate::check::is_whole(typed, diagnostics) {
        let program = lower(source, typed);
        report_unset(source, &program, &analysis::find_unset(&program), diagnostics);
    }
}

fn type_check(source: &Source, options: &Options) -> (typed::Program, Vec<Diagnostic>) {
    let mut diagnostics = vec![];
    let tree = syntax::parse(source, &mut diagnostics);
    let mut checked = vec![];
    let program = crate::check::check(source, &tree, options.strict, &mut checked);
    diagnostics.extend(syntax::reconcile(source, &tree, checked));
    diagnostics.sort_by_key(Diagnostic::offset);
    (program, diagnostics)
}

fn report_unset(source: &Source, program: &ir::Program, unset: &analysis::Unset, diagnostics: &mut Vec<Diagnostic>) {
    analysis::report_unset(source, program, unset, diagnostics);
    diagnostics.sort_by_key(Diagnostic::offset);
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Every code that a stage can report.
pub fn all_codes() -> impl Iterator<Item = Code> {
    crate::message::codes::ALL.iter().copied()
}
