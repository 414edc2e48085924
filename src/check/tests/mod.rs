//! What the annotated programs of `tests/programs/` cannot show: whole messages, fixes and size.

mod generics;
mod messages;
mod size;

use std::sync::Arc;

use crate::load;
use crate::message::Diagnostic;
use crate::source::Source;
use crate::tools::host::disk::Disk;
use crate::typed::Program;

/// Parses and checks, with none of the later stages.
fn checked(source: &Source) -> (Program, Vec<Diagnostic>) {
    let mut diagnostics = vec![];
    let loaded = load::load(source, &load::Reader(Arc::new(Disk::default())), false, &mut diagnostics);
    let program = super::check(&loaded, false, &mut diagnostics);
    diagnostics.sort_by_key(Diagnostic::start);
    (program, diagnostics)
}
