//! Finds attributes that need no null, though their objects are shared before they are set: a counter that `solve()`
//! resets before it searches, or what `cells[i].init()` fills in straight after `cells[i] = new Cell`.
//!
//! An attribute, once set, stays so. It is enough that each read follows a store to the same object (`reads.rs`), or
//! that each new object gets one before any other read can happen (`windows.rs`).

mod reads;
mod windows;

use std::collections::BTreeSet;

use crate::analysis::{Inspected, Summaries, Unset};
use crate::ir::{Program, Storage, VarId};

/// Takes those attributes out of `unset`.
pub fn acquit(program: &Program, summaries: &Summaries, unset: &mut Unset) {
    let class_of = |place: VarId| {
        if let Storage::Attribute(class) = program.variables[place].storage { Some(class) } else { None }
    };
    let mut suspects: BTreeSet<VarId> = unset.keys().copied().filter(|&place| class_of(place).is_some()).collect();
    if suspects.is_empty() {
        return;
    }
    let inspected = Inspected::of(program);
    suspects.retain(|&attribute| class_of(attribute).is_some_and(|class| !inspected.includes(class)));

    // A summary may list them all, so the work is bounded by looking at only so many.
    const MOST_SUSPECTS: usize = 256;
    let suspects: BTreeSet<VarId> = suspects.into_iter().take(MOST_SUSPECTS).collect();
    let uses = reads::Uses::of(program, summaries, &suspects);
    let read_early = uses.unproven_in_program(program);
    let left_open = windows::left_open(program, summaries, &uses, &read_early);
    unset.retain(|attribute, _| !suspects.contains(attribute) || left_open.contains(attribute));
}
