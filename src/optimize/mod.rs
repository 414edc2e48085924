//! IR to IR: one analysis or rewrite a file.
//!
//! Three things happen even with optimisation off, since the C would be wrong without them: finding what needs a
//! vtable, checking the stack, and showing roots to the collector.

mod copies;
mod devirtualize;
mod globals;
mod known_values;
mod matrices;
mod nullability;
mod reachability;
mod roots;
mod stack_checks;
mod tidy;
mod value_objects;

use crate::analysis::Unset;
use crate::analysis::call_graph::CallGraph;
use crate::ir::Program;

/// Rewrites a program so that it does the same, faster. `unset` is what [`find_unset`] says of it.
pub fn optimize(program: &mut Program, unset: &Unset) {
    reachability::prune(program);
    devirtualize::call_directly(program);
    reachability::prune(program);
    globals::simplify(program, unset);
    matrices::simplify(program);
    known_values::note_non_null_reads(program);
    nullability::drop_needless_checks(program, unset);
    let graph = CallGraph::of(program);
    value_objects::keep_off_heap(program, &graph);
    make_safe(program, &graph);
    tidy::fold_temporaries(program);
}

/// Does only what a program cannot run without.
pub fn leave_unoptimized(program: &mut Program) {
    reachability::prune(program);
    make_safe(program, &CallGraph::of(program));
}

fn make_safe(program: &mut Program, graph: &CallGraph) {
    roots::show_to_collector(program, graph);
    stack_checks::insert(program, graph);
}
