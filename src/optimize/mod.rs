//! IR to IR: each pass keeps what a program does, and makes it faster. None is needed for the C to be right.

mod characters;
mod devirtualize;
mod drafts;
mod escape;
mod globals;
mod inline;
mod late_attributes;
mod loops;
mod nullability;
mod ranges;
mod reachability;
mod tail_calls;
mod value_classes;

use crate::analysis::{Summaries, Unset};
use crate::ir::Program;

/// The passes in order, by the names that `--dump-ir` takes.
pub const PASSES: &[&str] = &[
    "devirtualize",
    "globals",
    "nullability",
    "inline",
    "ranges",
    "characters",
    "tail-calls",
    "loops",
    "value-classes",
    "escape",
    "drafts",
];

/// `unset` is what [`find_unset`](crate::analysis::find_unset) says of the program. `done` hears of each pass.
pub fn optimize(program: &mut Program, mut unset: Unset, done: &mut impl FnMut(&'static str, &Program)) {
    reachability::prune(program);
    if devirtualize::call_directly(program) {
        reachability::prune(program);
    }
    done("devirtualize", program);
    globals::simplify(program, &unset);
    done("globals", program);

    // No later pass here adds an effect or a cycle of calls, so these stay true.
    let summaries = Summaries::of(program);
    let repeated = summaries.repeated_functions();
    late_attributes::acquit(program, &summaries, &mut unset);
    nullability::drop_needless_checks(program, &unset);
    done("nullability", program);
    inline::small_functions_into_loops(program, &summaries, &repeated);
    done("inline", program);
    let mut ranges = ranges::drop_needless_checks(program, &summaries);
    if ranges.has_ruled_out_null {
        nullability::drop_needless_checks(program, &unset);
    }
    done("ranges", program);
    characters::hold_as_code_points(program);
    done("characters", program);
    tail_calls::turn_into_loops(program, &summaries.graph);
    done("tail-calls", program);
    for function in loops::move_work_out(program, &summaries) {
        ranges.look_at(program, &summaries, function);
    }
    done("loops", program);

    reachability::prune(program);
    value_classes::hold_by_value(program, &repeated);
    done("value-classes", program);
    escape::keep_off_heap(program, &summaries.graph, &repeated);
    done("escape", program);
    drafts::extend_in_place(program, &summaries, &repeated);
    done("drafts", program);
}

/// With no pass, the C is the textbook's: every method is in the vtables, and every class has one.
pub fn leave_unoptimized(program: &mut Program) {
    reachability::keep_every_method(program);
}
