//! What is known at a point of a body: whether it can be reached, and which nullable locals are not null there.
//!
//! A loop is checked in the hope that what is narrowed before it still is when it comes round again. Where that proves
//! wrong the loss is noted, and the whole body is checked once more. Nested loops therefore never multiply the work.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::local_set::LocalSet;
use crate::check::Checker;
use crate::source::Span;
use crate::typed::Expr;
use crate::types::{LocalId, Type};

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
    /// What `reach` would be if `exit` returned. `narrowed` goes by this.
    reach_past_exit: Reach,
    pub narrowed: LocalSet,
    /// The locals that are [unwrapped](super::unwrapping) only where they must be.
    assured: LocalSet,
}

/// What holds on both of two paths, or else on the one that is likelier to be taken.
fn meet((reach, set): (Reach, LocalSet), (other_reach, other): (Reach, LocalSet)) -> (Reach, LocalSet) {
    match reach.cmp(&other_reach) {
        Ordering::Less => (other_reach, other),
        Ordering::Equal => (reach, set.intersection(&other)),
        Ordering::Greater => (reach, set),
    }
}

impl Flow {
    /// The same point, after a test that narrows these locals.
    pub fn with_narrowed(&self, narrowed: LocalSet) -> Flow {
        Flow { narrowed, ..self.clone() }
    }

    /// The start of a lambda that stands here.
    pub fn for_lambda(&self) -> Flow {
        Flow { reach: Reach::Possible, reach_past_exit: Reach::Possible, ..self.clone() }
    }

    /// Lets another path lead here too.
    pub fn merge(&mut self, other: Flow) {
        // Most bodies have nothing but tests, and need no second set.
        let is_plain = |flow: &Flow| flow.reach == flow.reach_past_exit && flow.assured.is_unused();
        (self.reach, self.assured) = match is_plain(self) && is_plain(&other) {
            true => (self.reach.max(other.reach), LocalSet::default()),
            false => meet((self.reach, self.not_null()), (other.reach, other.not_null())),
        };
        let own = (self.reach_past_exit, std::mem::take(&mut self.narrowed));
        (self.reach_past_exit, self.narrowed) = meet(own, (other.reach_past_exit, other.narrowed));
    }

    fn not_null(&self) -> LocalSet {
        self.assured.union(&self.narrowed)
    }

    pub fn is_assured(&self, local: LocalId) -> bool {
        self.assured.contains(local)
    }

    /// Ends this path, as `return` does, and gives what was known at its end.
    pub fn leave(&mut self) -> Flow {
        let before = self.clone();
        (self.reach, self.reach_past_exit) = (Reach::Never, Reach::Never);
        before
    }

    pub fn exit(&mut self) {
        self.reach = Reach::Never;
    }

    /// Whether only an `exit` keeps this point from being reached.
    pub fn is_past_exit(&self) -> bool {
        self.reach < self.reach_past_exit
    }

    pub fn excuse(&mut self) {
        if !self.is_past_exit() {
            self.reach_past_exit = Reach::Excused;
        }
        self.reach = Reach::Excused;
    }

    /// Enters the body of `while (false)`.
    pub fn rule_out(&mut self) {
        for reach in [&mut self.reach, &mut self.reach_past_exit] {
            if *reach == Reach::Possible {
                *reach = Reach::Never;
            }
        }
    }
}

/// A loop or a `switch` statement that is being checked.
#[derive(Default)]
pub struct Loop {
    is_switch: bool,
    start: u32,
    head: Flow,
    first_assignment: usize,
    breaks: Option<Flow>,
    continues: Option<Flow>,
    /// Of a `for … in`.
    pub variable: Option<LocalId>,
}

/// The locals that may be null again when a loop comes round.
#[derive(Default)]
struct Lost {
    narrowed: FxHashSet<LocalId>,
    assured: FxHashSet<LocalId>,
}

/// What the passes over one body have learnt.
#[derive(Default)]
pub struct LoopLosses {
    /// By the offset of the loop.
    lost: FxHashMap<u32, Lost>,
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
        let flow = &mut self.context.flow;
        if let Some(lost) = self.loop_losses.lost.get(&span.start) {
            flow.assured = flow.not_null();
            lost.narrowed.iter().for_each(|&local| flow.narrowed.remove(local));
            lost.assured.iter().for_each(|&local| flow.assured.remove(local));
        }
        let (head, first_assignment) = (flow.clone(), self.loop_losses.assigned.len());
        self.context.loops.push(Loop { start: span.start, head, first_assignment, variable, ..Loop::default() });
    }

    pub fn enter_switch(&mut self) {
        self.context.loops.push(Loop { is_switch: true, ..Loop::default() });
    }

    /// Goes on from each `break` too.
    pub fn leave_switch(&mut self) {
        if let Some(breaks) = self.context.loops.pop().and_then(|finished| finished.breaks) {
            self.context.flow.merge(breaks);
        }
    }

    /// Ends this path with a `break` or a `continue`, unless there is nothing for it to leave.
    pub fn add_jump(&mut self, is_break: bool) -> bool {
        let Some(target) = self.context.loops.iter_mut().rfind(|it| is_break || !it.is_switch) else { return false };
        let flow = self.context.flow.leave();
        match if is_break { &mut target.breaks } else { &mut target.continues } {
            Some(earlier) => earlier.merge(flow),
            none => *none = Some(flow),
        }
        true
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

        let (losses, head) = (&mut self.loop_losses, finished.head);
        let (mut narrowed, mut assured) = (vec![], vec![]);
        if coming_round.reach_past_exit == Reach::Possible {
            narrowed = head.narrowed.difference(&coming_round.narrowed);
        }
        if coming_round.reach == Reach::Possible {
            assured = head.assured.difference(&coming_round.assured);
            assured.extend(&narrowed);
            assured.retain(|&local| !coming_round.is_assured(local) && !coming_round.narrowed.contains(local));
        }
        losses.has_news |= !narrowed.is_empty() || !assured.is_empty();
        if losses.passes >= PRECISE_PASSES {
            narrowed.extend(&losses.assigned[finished.first_assignment..]);
            assured.extend(&losses.assigned[finished.first_assignment..]);
        }
        if !narrowed.is_empty() || !assured.is_empty() {
            let lost = losses.lost.entry(finished.start).or_default();
            lost.narrowed.extend(narrowed);
            lost.assured.extend(assured);
        }
    }

    /// A narrowed local stays narrowed until it is assigned null or a `T?`.
    pub fn note_assignment(&mut self, local: LocalId, value: &Expr) {
        let may_be_null = self.may_be_null(value);
        let flow = &mut self.context.flow;
        if matches!(value.ty, Type::Null | Type::Nullable(_)) {
            flow.narrowed.remove(local);
        }
        if may_be_null {
            flow.assured.remove(local);
        } else if self.table.locals[local].ty.is_nullable() {
            flow.assured.insert(local);
        }
        if self.loop_losses.passes >= PRECISE_PASSES {
            self.loop_losses.assigned.push(local);
        }
    }
}
