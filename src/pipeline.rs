//! The stages, in the order that a program passes through them.

use std::sync::Arc;

use crate::emit::{Listing, Manner, Runtime, Translation, emit, listing};
use crate::load::{Files, Reader};
use crate::lower::lower;
use crate::message::modules::ModuleMessage;
use crate::message::{Code, Diagnostic};
use crate::source::{Source, Sources, Span};
use crate::{analysis, ir, load, optimize, prepare, stack, syntax, typed};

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
    /// Let a failure show its line of source and the calls that led there.
    pub trace: bool,
    pub(crate) reader: Reader,
    pub(crate) runtime: Runtime,
    /// Check the IR after each pass, and panic at the first fault.
    pub(crate) verify: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            strict: false,
            optimize: true,
            line_directives: false,
            trace: false,
            reader: Reader::default(),
            runtime: Runtime::Included,
            verify: cfg!(debug_assertions),
        }
    }
}

impl Options {
    /// The same options, with imports read from `files`. Without this, every import is an error.
    #[must_use]
    pub fn with_files(self, files: impl Files + 'static) -> Self {
        Self { reader: Reader(Arc::new(files)), ..self }
    }
}

/// What [`compile`] made of a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// One C11 file, unless there were errors.
    pub c: Option<String>,
    /// Errors and warnings, file by file and in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// A program's errors and warnings, in source order.
pub fn check(source: &Source, options: &Options) -> Vec<Diagnostic> {
    stack::with_room_for_trees(source.text(), || analyze(source, options).1)
}

/// Compiles a program to C.
pub fn compile(source: &Source, options: &Options) -> Compilation {
    let (translation, diagnostics) = compile_in_parts(source, options);
    Compilation { c: translation.map(|it| it.as_one_file()), diagnostics }
}

pub fn compile_in_parts(source: &Source, options: &Options) -> (Option<Translation>, Vec<Diagnostic>) {
    stack::with_room_for_trees(source.text(), || {
        let (program, diagnostics) = translate(source, options, &mut |_, _| {});
        (program.map(|(sources, program, manner)| emit(&sources, &program, manner)), diagnostics)
    })
}

/// Compiles without `#line` directives, and tells instead which line of `source` each line of the C comes from.
pub fn compile_with_origins(source: &Source, options: &Options) -> (Option<Listing>, Vec<Diagnostic>) {
    stack::with_room_for_trees(source.text(), || {
        let (program, diagnostics) = translate(source, options, &mut |_, _| {});
        (program.map(|(sources, program, manner)| listing(&sources, &program, manner)), diagnostics)
    })
}

/// The names of the passes, in order.
pub fn passes() -> impl Iterator<Item = &'static str> {
    ["lower"].iter().chain(optimize::PASSES).chain(prepare::PASSES).copied()
}

/// The IR as text, as one of [`passes`] leaves it, unless there are errors or that pass does not run.
pub fn dump_ir(source: &Source, options: &Options, pass: &str) -> (Option<String>, Vec<Diagnostic>) {
    stack::with_room_for_trees(source.text(), || {
        let mut text = None;
        let (_, diagnostics) = translate(source, options, &mut |name, program| {
            if name == pass {
                text = Some(ir::print(program));
            }
        });
        (text, diagnostics)
    })
}

/// The typed tree and all messages. Call it, and drop the tree, inside [`stack::with_room_for_trees`].
pub fn analyze(source: &Source, options: &Options) -> (typed::Program, Vec<Diagnostic>) {
    let Checked { typed, diagnostics, .. } = check_and_prove(source, options, false);
    (typed, diagnostics)
}

struct Checked {
    typed: typed::Program,
    /// The IR, and what it may read unset, if the proofs of a strict program or the caller need them.
    lowered: Option<(ir::Program, analysis::Unset)>,
    diagnostics: Vec<Diagnostic>,
}

/// The stages that can find a mistake.
fn check_and_prove(source: &Source, options: &Options, wants_ir: bool) -> Checked {
    let (mut diagnostics, mut from_checker) = (vec![], vec![]);
    let loaded = load::load(source, &options.reader, options.strict, &mut diagnostics);
    if wants_ir && loaded.tree.module {
        diagnostics.push(Diagnostic::new(source, Span::default(), ModuleMessage::ModuleIsRun));
    }
    let typed = crate::check::check(&loaded, options.strict, &mut from_checker);
    diagnostics.extend(syntax::reconcile(&loaded.sources, &loaded.tree, from_checker));
    drop(loaded);

    let lowered = ((wants_ir || typed.table.strict) && crate::check::is_whole(&typed, &diagnostics)).then(|| {
        let program = lower(&typed.table.sources, &typed);
        let unset = analysis::find_unset(&program);
        if typed.table.strict {
            analysis::report_unset(&typed.table.sources, &program, &unset, &mut diagnostics);
        }
        (program, unset)
    });
    let mut diagnostics: Vec<_> = diagnostics.into_iter().filter_map(Diagnostic::for_users).collect();
    diagnostics.sort_by_key(Diagnostic::start);
    Checked { typed, lowered, diagnostics }
}

/// All the stages before `emit`. `watch` sees the IR after each pass.
fn translate(
    source: &Source,
    options: &Options,
    watch: &mut dyn FnMut(&str, &ir::Program),
) -> (Option<(Sources, ir::Program, Manner)>, Vec<Diagnostic>) {
    let Checked { typed, lowered, diagnostics } = check_and_prove(source, options, true);
    let sources = typed.table.sources.clone();
    drop(typed);
    let Some((mut program, unset)) = lowered.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) else {
        return (None, diagnostics);
    };
    let mut done = |pass: &str, program: &ir::Program, form| {
        if options.verify
            && let Err(fault) = prepare::verify(program, form)
        {
            panic!("the IR is wrong after the pass `{pass}`, {fault}");
        }
        watch(pass, program);
    };
    let traces = options.trace.then(|| analysis::unset_reads(&program, &unset));
    done("lower", &program, ir::Form::Tree);
    if options.optimize {
        optimize::optimize(&mut program, unset, &mut |pass, program| done(pass, program, ir::Form::Tree));
    } else {
        optimize::leave_unoptimized(&mut program);
    }
    prepare::prepare(&mut program, &mut done);
    let manner = Manner { runtime: options.runtime, line_directives: options.line_directives, traces };
    (Some((sources, program, manner)), diagnostics)
}

/// Every code that a stage can report.
pub fn all_codes() -> impl Iterator<Item = Code> {
    crate::message::codes::ALL.iter().copied()
}
