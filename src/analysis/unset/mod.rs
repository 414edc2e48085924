//! Which variables and attributes may be read before they are given a value.
//!
//! In a strict program each of them is an error. In any program they are where null comes from, along with the
//! literal `null`, cells and input.

mod attributes;
mod object_use;
mod variables;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::call_graph::CallGraph;
use crate::ir::{Program, VarId, for_each_expr};
use crate::source::Span;

pub type Unset = BTreeMap<VarId, Finding>;

/// One way in which a place is read unset.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    /// Absent where any read of the place could be the one.
    pub read: Option<Span>,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, Default)]
pub enum Cause {
    /// No assignment comes before the read.
    #[default]
    Unassigned,
    /// Its assignment is passed by when this condition is, or is not, true.
    Branch { condition: Span, holds: bool },
    /// This loop may end without reaching its assignment.
    Loop(Span),
    /// This call leads to the read of a global that has no value yet.
    Call(Span),
    /// This `new` makes an object without it, which may then be handed to other code there.
    New { site: Span, let_out: Option<Span> },
}

/// What each null check reads, by its span, if that may be unset.
pub type UnsetReads = FxHashMap<Span, VarId>;

/// `program` is as it was lowered.
pub fn unset_reads(program: &Program, unset: &Unset) -> UnsetReads {
    let mut reads = UnsetReads::default();
    for (_, body) in program.bodies() {
        for_each_expr(body, |expr| {
            let origin = program.origin(expr).filter(|it| expr.null_check.is_some() && unset.contains_key(it));
            reads.extend(origin.map(|origin| (expr.site.span, origin)));
        });
    }
    reads
}

pub fn find_unset(program: &Program) -> Unset {
    let graph = CallGraph::of(program);
    let mut unset = Unset::new();
    variables::find(program, &graph, &mut unset);
    attributes::find(program, &graph, &mut unset);
    unset
}
