//! What the annotated programs of `tests/programs/` cannot show: whole messages, fixes, the editor's questions, and size.

mod messages;
mod queries;
mod size;

use super::typed::Program;
use crate::message::Diagnostic;
use crate::source::Source;
use crate::syntax;

/// Parses and checks, with none of the later stages.
fn checked(source: &Source) -> (Program, Vec<Diagnostic>) {
    let mut diagnostics = vec![];
    let tree = syntax::parse(source, &mut diagnostics);
    let program = super::check(source, &tree, false, &mut diagnostics);
    diagnostics.sort_by_key(Diagnostic::offset);
    (program, diagnostics)
}
