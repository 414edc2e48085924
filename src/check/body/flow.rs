//! What is known at a point of a body: whether it can be reached, and which nullable locals are not null there.
//!
//! A loop is checked in the hope that what is narrowed before it still is when it comes round again. Where that proves
//! wrong the loss is noted, and the whole body is checked once more. Nested loops therefore never multiply the work.

use rustc_hash::{FxHashMap, FxHashSet};

use super::local_set::LocalSet;
use crate::check::Checker;
use crate::source::Span;
use crate::types::LocalId;

/// After this many passes over a body, a loop loses every local that it assigns, which ends the search. It takes a
/// chain of as many nullable locals, each copied from the next, to get there.
const PRECISE_PASSES: u32 = 16;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Never,
    /// Perhaps never, but a message has covered it.
    Excused,
    #[default]
    Possible,
}

#[derive(Clone, Default)]
pub struct Flow {
    pub reach: Reach,
    pub narrowed: LocalSet,
}

impl Flow {
    /// Lets another path lead here too.
    pub fn merge(&mut self, other: Flow) {
        if other.reach > self.reach {
            *self = other;
        } else if other.reach == self.reach {
            self.narrowed = self.narrowed.intersection(&other.narrowed);
        }
    }

    /// Ends this path, as `return` does, and gives what was known at its end.
    pub fn leave(&mut self) -> Flow {
        let before = self.clone();
        self.reach = Reach::Never;
        before
    }

    pub fn excuse(&mut self) {
        self.reach = Reach::Excused;
    }
}

/// A loop that is being checked.
pub struct Loop {
    start: u32,
    narrowed_at_head: LocalSet,
    first_assignment: usize,
    breaks: Option<Flow>,
    continues: Option<Flow>,
    /// Of a `for … in`.
    pub variable: Option<LocalId>,
}

impl Loop {
    pub fn add_jump(&mut self, is_break: bool, flow: Flow) {
        match if is_break { &mut self.breaks } else { &mut self.continues } {
            Some(earlier) => earlier.merge(flow),
            none => *none = Some(flow),
        }
    }
}

/// What the passes over one body have learnt.
#[derive(Default)]
pub struct LoopLosses {
    /// By the offset of a loop, the locals that may be null again when it comes round.
    lost: FxHashMap<u32, FxHashSet<LocalId>>,
    /// The locals that this pass saw assigned in a loop, in order.
    assigned: Vec<LocalId>,
    passes: u32,
    has_news: bool,
}

impl LoopLosses {
    /// Ends a pass. If it hoped for too much there must be another; if not, all is forgotten.
    pub fn need_another_pass(&mut self) -> bool {
        let again = std::mem::take(&mut self.has_news);
        self.assigned.clear();
        self.passes += 1;
        if !again {
            *self = Self::default();
        }
        again
    }
}

impl Checker<'_> {
    /// Call it before the condition.
    pub fn enter_loop(&mut self, span: Span, variable: Option<LocalId>) {
        let narrowed = &mut self.context.flow.narrowed;
        for &local in self.loop_losses.lost.get(&span.start).into_iter().flatten() {
            narrowed.remove(local);
        }
        self.context.loops.push(Loop {
            start: span.start,
            narrowed_at_head: narrowed.clone(),
            first_assignment: self.loop_losses.assigned.len(),
            breaks: None,
            continues: None,
            variable,
        });
    }

    /// Call it between the body and the step, which is where `continue` leads.
    pub fn end_loop_body(&mut self) {
        if let Some(continues) = self.context.loops.last_mut().and_then(|innermost| innermost.continues.take()) {
            self.context.flow.merge(continues);
        }
    }

    /// Goes round once more, then goes on from `exit` and from each `break`.
    pub fn leave_loop(&mut self, exit: Flow) {
        let Some(finished) = self.context.loops.pop() else { return };
        let coming_round = std::mem::replace(&mut self.context.flow, exit);
        if let Some(breaks) = finished.breaks {
            self.context.flow.merge(breaks);
        }

        let losses = &mut self.loop_losses;
        let mut lost = match coming_round.reach {
            Reach::Possible => finished.narrowed_at_head.difference(&coming_round.narrowed),
            Reach::Never | Reach::Excused => vec![],
        };
        losses.has_news |= !lost.is_empty();
        if losses.passes >= PRECISE_PASSES {
            lost.extend(&losses.assigned[finished.first_assignment..]);
        }
        if !lost.is_empty() {
            losses.lost.entry(finished.start).or_default().extend(lost);
        }
    }

    /// A narrowed local stays narrowed until it is assigned null or a `T?`.
    pub fn note_assignment(&mut self, local: LocalId, may_be_null: bool) {
        if may_be_null {
            self.context.flow.narrowed.remove(local);
        }
        if self.loop_losses.passes >= PRECISE_PASSES {
            self.loop_losses.assigned.push(local);
        }
    }
}
