//! What the annotated programs of `tests/programs/` cannot show: whole messages, fixes and size.

mod messages;
mod size;

use crate::message::Diagnostic;
use crate::source::Source;
use crate::syntax;
use crate::typed::Program;

/// Parses and checks, with none of the later stages.
fn checked(source: &Source) -> (Program, Vec<Diagnostic>) {
    let mut diagnostics = vec![];
    let tree = syntax::parse(source, &mut diagnostics);
    let program = super::check(source, &tree, false, &mut diagnostics);
    diagnostics.sort_by_key(Diagnostic::offset);
    (program, diagnostics)
}
