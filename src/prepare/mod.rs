//! Fits the IR to C and to the runtime. These passes always run, and after `roots` nothing moves.

mod collections;
mod endless;
mod liveness;
mod long_functions;
mod order;
mod roots;
mod stack_checks;
mod verify;

use crate::analysis::Summaries;
use crate::ir::{Form, Program};
pub use verify::verify;

/// The passes in order, by the names that `--dump-ir` takes.
pub const PASSES: &[&str] = &["order", "long-functions", "endless", "collections", "roots"];

/// `done` hears of each pass, and of the form that it leaves.
pub fn prepare(program: &mut Program, done: &mut impl FnMut(&'static str, &Program, Form)) {
    let mut summaries = Summaries::of(program);
    order::fix_order_of_evaluation(program, &summaries);
    done("order", program, Form::Ordered);
    let changed = long_functions::cut_into_parts(program, &summaries);
    if !changed.is_empty() {
        summaries = summaries.updated(program, changed);
    }
    done("long-functions", program, Form::Ordered);
    stack_checks::insert(program, &summaries.graph);
    endless::mark_loops(program, &summaries);
    done("endless", program, Form::Ordered);
    collections::insert(program, &summaries);
    done("collections", program, Form::Ordered);
    roots::show_to_collector(program, &summaries);
    done("roots", program, Form::Rooted);
}
