//! Text to syntax tree; syntax errors.
//!
//! Tree-sitter parses the text, and `build` turns its tree into ours. Text that does not parse goes through `repair`
//! first, which reports each mistake and mends it, so that `build` only ever sees a tree without errors.

pub mod ast;
mod build;
mod comments;
mod concrete;
pub mod lexer;
mod limits;
mod literal;
mod reconcile;
mod repair;
pub mod steps;
pub mod token;

pub use comments::Comments;
pub use concrete::concrete_tree;
pub use limits::{MAX_FILE_SIZE, Size};
pub use reconcile::reconcile;

use rustc_hash::FxHashSet;

use self::build::Failure;
use crate::message::Diagnostic;
use crate::message::syntax::FileMessage;
use crate::source::{File, Source, Span};

/// Parses `source`. There is always a tree: syntax errors are reported and repaired or skipped.
pub fn parse(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> ast::Program {
    parse_file(&File::first(source), diagnostics)
}

/// The same for any file of a program, with the program's offsets in the tree and the messages.
pub fn parse_file(file: &File, diagnostics: &mut Vec<Diagnostic>) -> ast::Program {
    let mut found = vec![];
    let program = read(file, &mut found).unwrap_or_else(|mut refusal| {
        refusal.move_into(file);
        found = vec![*refusal];
        empty_program(Span::at(file.start))
    });
    diagnostics.append(&mut found);
    program
}

/// Whether the text starts with `module;`, which takes no parse to see.
#[cfg(feature = "tools")]
pub fn is_module(source: &Source) -> bool {
    let start: Vec<&str> = lexer::Lexer::new(source.text()).take(4).map(|token| token.text).collect();
    matches!(start[..], ["module", ";", ..] | ["strict", ";", "module", ";"])
}

/// Fails with the one message that a file gets if it is not read at all. That one, like all of `limits` and `repair`,
/// counts from the start of the file.
fn read(file: &File, diagnostics: &mut Vec<Diagnostic>) -> Result<ast::Program, Box<Diagnostic>> {
    let source = &file.source;
    let not_text = || limits::check_is_text(source).err();
    limits::check(source).map_err(|excess| not_text().unwrap_or(excess))?;
    let sound_until = match build::build(file, None) {
        Ok((program, mut found)) => {
            diagnostics.append(&mut found);
            return Ok(program);
        }
        Err(Failure::TooDeep(span)) => return Err(limits::too_deep(source, file.local(span))),
        Err(Failure::Broken { sound_until }) => sound_until,
    };
    limits::check_is_text(source)?;

    let mended = repair::mend(source, sound_until, diagnostics);
    diagnostics.iter_mut().for_each(|diagnostic| diagnostic.move_into(file));
    match build::build(file, Some(&mended)) {
        Ok((program, found)) => {
            let skipped = mended.skipped.iter().map(|span| span.after(file.start)).collect();
            let program = ast::Program { skipped, ..program };
            let reported: FxHashSet<u32> = diagnostics.iter().map(Diagnostic::start).collect();
            let is_news = |offset| !program.is_skipped(offset) && !reported.contains(&offset);
            diagnostics.extend(found.into_iter().filter(|diagnostic| is_news(diagnostic.start())));
            Ok(program)
        }
        Err(Failure::TooDeep(span)) => Err(limits::too_deep(source, file.local(span))),
        // Only if the lexer and the grammar disagree about a token.
        Err(Failure::Broken { sound_until }) => {
            let span = mended.origins.span(Span::at(sound_until));
            Err(Box::new(Diagnostic::new(source, span, FileMessage::RestUnreadable)))
        }
    }
}

/// The tree of a file that was not read: a program in which the checker finds nothing more to report.
fn empty_program(span: Span) -> ast::Program {
    ast::Program { items: vec![ast::Item::empty_main(span)], ..ast::Program::default() }
}
