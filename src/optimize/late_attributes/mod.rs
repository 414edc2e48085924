//! Finds attributes that need no null, though their objects are shared before they are set: a counter that `solve()`
//! resets before it searches, or what `cells[i].init()` fills in straight after `cells[i] = new Cell`.
//!
//! An attribute, once set, stays so. It is enough that each read follows a store to the same object (`reads.rs`), or
//! that each new object gets one before any other read can happen (`windows.rs`).

mod reads;
mod windows;

use std::collections::BTreeSet;

use crate::analysis::{CallGraph, Inspected, Summaries, Unset};
use crate::ir::{Expr, Op, Program, Storage, VarId, for_each_expr};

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
    let groups = involved_groups(program, &summaries.graph, &suspects);
    let uses = reads::Uses::of(program, summaries, &groups, &suspects);
    let read_early = uses.unproven_in_program(program);
    let left_open = windows::left_open(program, summaries, &groups, &uses, &read_early);
    unset.retain(|attribute, _| !suspects.contains(attribute) || left_open.contains(attribute));
}

/// In order, the groups of the call graph that lead to a use of a suspect, or to a new object that has one.
fn involved_groups(program: &Program, graph: &CallGraph, suspects: &BTreeSet<VarId>) -> Vec<usize> {
    let involves = |expr: &Expr| match expr.op {
        Op::Attribute(attribute) | Op::SetAttribute(attribute) => suspects.contains(&attribute),
        Op::Allocate(class) => program.attributes_of(class).any(|it| suspects.contains(&it)),
        _ => false,
    };
    let mut is_involved = vec![false; graph.groups.len()];
    for (id, body) in program.bodies() {
        let group = graph.group(CallGraph::function(id));
        for_each_expr(body, |expr| is_involved[group] |= involves(expr));
    }
    graph.spread_to_callers(&mut is_involved);
    (0..graph.groups.len()).filter(|&group| is_involved[group]).collect()
}
