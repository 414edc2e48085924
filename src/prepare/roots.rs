//! Shows the collector the references that a function still needs after a call that may collect, and no others.
//!
//! Objects never move, so such a variable stays an ordinary C variable, and a copy goes into a slot of a frame just
//! before the call. A frame covers only the statements that need one, so the paths around them pay nothing.

use super::liveness::{self, variable_of};
use crate::analysis::Summaries;
use crate::ir::{Block, Expr, Loop, Op, Program, Runtime, Stmt, StmtKind, Ty, VarId, for_each_expr, rewrite_blocks};
use crate::stack::recurse;

/// Deeper blocks may be written without braces, and so cannot each declare a frame.
const DEEPEST_FRAME: usize = 24;

pub fn show_to_collector(program: &mut Program, summaries: &Summaries) {
    program.rewrite_bodies(|program, function, body| {
        if summaries.of_function(function).may_collect {
            liveness::annotate(program, summaries, body);
            place_frames(program, body, 0);
            drop_idle_keeps(body);
        }
    });
}

fn runtime(op: Runtime, operands: impl Into<Box<[Expr]>>) -> Expr {
    Expr::implied(Op::Runtime(op), operands, Ty::VOID)
}

/// The `Keep` that a statement is, or that the condition of a loop starts with.
fn own_keep(stmt: &Stmt) -> Option<&Expr> {
    let expr = stmt.expr()?;
    let first = if stmt.is_loop() && expr.op == Op::Sequence { &expr.operands[0] } else { expr };
    Some(first).filter(|it| it.op == Op::Runtime(Runtime::Keep))
}

fn keeps_something(stmt: &Stmt) -> bool {
    own_keep(stmt).is_some_and(|keep| !keep.operands.is_empty())
}

fn sets_root(stmt: &Stmt) -> bool {
    matches!(stmt.expr(), Some(Expr { op: Op::Runtime(Runtime::SetRoot(_)), .. }))
}

fn place_frames(program: &mut Program, block: &mut Block, depth: usize) {
    let needs_frame = |stmt: &Stmt| stmt.any(&keeps_something);
    let (Some(first), Some(last)) = (block.iter().position(needs_frame), block.iter().rposition(needs_frame)) else {
        return;
    };
    if depth < DEEPEST_FRAME
        && !block[first..=last].iter().any(|stmt| keeps_something(stmt) || (stmt.is_loop() && needs_frame(stmt)))
    {
        return block.iter_mut().flat_map(Stmt::blocks_mut).for_each(|inner| place_frames(program, inner, depth + 1));
    }
    let is_keep = !block[last].is_loop() && keeps_something(&block[last]);
    let after = block.split_off(last + 1 + usize::from(is_keep));
    let mut covered = block.split_off(first);
    let span = covered[0].span;

    let mut size = 0;
    for_each_expr(&covered, |expr| {
        size = size.max(if expr.op == Op::Runtime(Runtime::Keep) { expr.operands.len() } else { 0 })
    });
    let last_span = covered[covered.len() - 1].span;
    let mut frame = Frame { program, slots: vec![Slot::Empty; size], breaks: vec![], is_reached: true };
    frame.block(&mut covered);
    let mut first_values = vec![Expr::null(); size];
    let count = covered.iter().take_while(|stmt| sets_root(stmt)).count();
    for stmt in covered.drain(..count) {
        if let StmtKind::Eval(set @ Expr { op: Op::Runtime(Runtime::SetRoot(slot)), .. }) = stmt.kind {
            [first_values[slot as usize]] = set.into_operands();
        }
    }
    block.push(Stmt::eval(runtime(Runtime::EnterRoots, first_values), span));
    block.extend(covered);
    block.extend(frame.is_reached.then(|| Stmt::eval(runtime(Runtime::LeaveRoots, []), last_span)));
    block.extend(after);
}

/// Those outside all frames have nothing to keep.
fn drop_idle_keeps(body: &mut Block) {
    rewrite_blocks(body, &mut |block| {
        block.retain(|stmt| stmt.is_loop() || own_keep(stmt).is_none());
        for stmt in block.iter_mut().filter(|stmt| own_keep(stmt).is_some()) {
            let condition = stmt.expr_mut().expect("it has a condition");
            [_, *condition] = condition.take().into_operands();
        }
    });
}

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Empty,
    Holds(VarId),
    /// It may hold what is no longer needed, which would then be kept with all that it leads to.
    Stale,
}

struct Frame<'a> {
    program: &'a mut Program,
    slots: Vec<Slot>,
    /// For each loop within the frame, what the slots hold at all its `break`s and `continue`s so far.
    breaks: Vec<[Option<Vec<Slot>>; 2]>,
    /// A path that has ended may have cleared the roots that a loop sets only once, so it must not be merged.
    is_reached: bool,
}

fn meet(slots: &mut [Slot], other: &[Slot]) {
    slots.iter_mut().zip(other).filter(|(own, other)| own != other).for_each(|(own, _)| *own = Slot::Stale);
}

impl Frame<'_> {
    fn block(&mut self, block: &mut Block) {
        let mut is_kept = false;
        for mut stmt in std::mem::take(block) {
            let span = stmt.span;
            let was_kept = std::mem::replace(&mut is_kept, keeps_something(&stmt) && !stmt.is_loop());
            let mut before = vec![];
            match &mut stmt.kind {
                StmtKind::Eval(keep @ Expr { op: Op::Runtime(Runtime::Keep), .. }) => {
                    block.extend(self.hold_only(&keep.operands).into_iter().map(|it| Stmt::eval(it, span)));
                    continue;
                }
                StmtKind::Eval(Expr { op: Op::Runtime(Runtime::Collect), operands, .. }) => {
                    before = self.clear_all_but(operands);
                    *operands = operands.iter().filter(|&root| self.slot_of(root).is_none()).cloned().collect();
                }
                StmtKind::If { then, otherwise, .. } => self.branches(then, otherwise),
                StmtKind::Block(inner) => recurse(|| self.block(inner)),
                StmtKind::Loop(_) => before = recurse(|| self.repeat(&mut stmt)),
                StmtKind::Return(value) => {
                    if let Some(value) = value.as_mut().filter(|_| was_kept) {
                        let result = self.program.temporary_for(value);
                        block.push(Stmt::declare(result, std::mem::replace(value, self.program.read(result)), span));
                    }
                    // What has just been cleared is about to go with its frame.
                    while block.pop_if(|last| sets_root(last)).is_some() {}
                    before.push(runtime(Runtime::LeaveRoots, []));
                }
                StmtKind::Break(_) | StmtKind::Continue(_) if !self.is_reached => {}
                StmtKind::Break(outward) | StmtKind::Continue(outward) => {
                    let exits = self.breaks.iter_mut().nth_back(*outward).expect("a frame covers whole loops");
                    let exit = &mut exits[usize::from(matches!(stmt.kind, StmtKind::Continue(_)))];
                    meet(exit.get_or_insert_with(|| self.slots.clone()), &self.slots);
                }
                StmtKind::Declare(..) | StmtKind::Eval(_) => {
                    stmt.for_each_assigned(&mut |variable| self.outdate(variable))
                }
            }
            block.extend(before.into_iter().map(|it| Stmt::eval(it, span)));
            self.is_reached &= !stmt.jumps();
            block.push(stmt);
        }
    }

    fn outdate(&mut self, variable: VarId) {
        self.slots.iter_mut().filter(|slot| **slot == Slot::Holds(variable)).for_each(|slot| *slot = Slot::Stale);
    }

    fn branches(&mut self, then: &mut Block, otherwise: &mut Block) {
        let before = (self.slots.clone(), self.is_reached);
        recurse(|| self.block(then));
        let first = self.is_reached.then(|| self.slots.clone());
        (self.slots, self.is_reached) = before;
        recurse(|| self.block(otherwise));
        self.merge(first);
    }

    /// Takes in another path that leads here, if there is one.
    fn merge(&mut self, other: Option<Vec<Slot>>) {
        match other {
            Some(other) if self.is_reached => meet(&mut self.slots, &other),
            Some(other) => (self.slots, self.is_reached) = (other, true),
            None => {}
        }
    }

    /// Gives what must come before the loop: the roots that it needs and never changes are set once.
    fn repeat(&mut self, stmt: &mut Stmt) -> Vec<Expr> {
        let mut assigned = vec![];
        stmt.for_each_assigned(&mut |variable| assigned.push(variable));
        assigned.sort_unstable();
        let (mut steady, mut before) = (vec![], vec![]);
        if let Some(kept) = first_kept(stmt) {
            let is_steady = |root: &Expr| variable_of(root).is_some_and(|it| assigned.binary_search(&it).is_err());
            let roots: Vec<Expr> = kept.into_iter().filter(is_steady).collect();
            before = self.hold(&roots);
            steady = roots.into_iter().map(|root| (self.slot_of(&root).expect("it is held"), root)).collect();
            let others = self.slots.iter_mut().enumerate().filter(|(slot, _)| steady.iter().all(|it| it.0 != *slot));
            others.for_each(|(_, slot)| *slot = Slot::Stale);
        }
        assigned.iter().for_each(|&variable| self.outdate(variable));

        let (has_keep, span) = (own_keep(stmt).is_some(), stmt.span);
        let StmtKind::Loop(Loop { condition, body, step }) = &mut stmt.kind else { unreachable!("it is a loop") };
        if let Some(condition) = condition.as_mut().filter(|_| has_keep) {
            let [keep, test] = condition.take().into_operands();
            let sets = self.hold_only(&keep.operands);
            *condition = if sets.is_empty() { test } else { Expr::after(sets, test) };
        }
        self.breaks.push([(self.is_reached && condition.is_some()).then(|| self.slots.clone()), None]);
        self.block(body);
        let at_continue = self.breaks.last_mut().and_then(|exits| exits[1].take());
        self.merge(at_continue);
        self.block(step);
        // The next round counts on these, and an inner loop may have taken their slots for its own.
        let lost = steady.into_iter().filter(|(slot, root)| self.is_reached && self.slot_of(root) != Some(*slot));
        step.extend(lost.map(|(slot, root)| Stmt::eval(runtime(Runtime::SetRoot(slot as u32), [root]), span)));
        let [at_break, _] = self.breaks.pop().expect("it was pushed above");
        self.is_reached = false;
        self.merge(at_break);
        before
    }

    fn slot_of(&self, root: &Expr) -> Option<usize> {
        self.slots.iter().position(|&slot| Some(slot) == variable_of(root).map(Slot::Holds))
    }

    /// The assignments that put these in slots.
    fn hold(&mut self, roots: &[Expr]) -> Vec<Expr> {
        let (held, missing): (Vec<_>, Vec<_>) =
            roots.iter().map(|root| (self.slot_of(root), root)).partition(|it| it.0.is_some());
        let mut is_free = vec![true; self.slots.len()];
        held.iter().filter_map(|it| it.0).for_each(|slot| is_free[slot] = false);
        // A slot that would have to be cleared anyway is taken first.
        let mut free: Vec<usize> = (0..self.slots.len()).filter(|&slot| is_free[slot]).collect();
        free.sort_by_key(|&slot| self.slots[slot] == Slot::Empty);
        let set = |(slot, (_, root)): (usize, (_, &Expr))| {
            self.slots[slot] = Slot::Holds(variable_of(root).expect("a root is a variable"));
            runtime(Runtime::SetRoot(slot as u32), [root.clone()])
        };
        free.into_iter().zip(missing).map(set).collect()
    }

    fn clear_all_but(&mut self, roots: &[Expr]) -> Vec<Expr> {
        let is_needed = |slot: Slot| {
            slot == Slot::Empty || roots.iter().any(|root| variable_of(root).map(Slot::Holds) == Some(slot))
        };
        let clear = |(index, slot): (usize, &mut Slot)| {
            *slot = Slot::Empty;
            runtime(Runtime::SetRoot(index as u32), [Expr::null()])
        };
        self.slots.iter_mut().enumerate().filter(|(_, slot)| !is_needed(**slot)).map(clear).collect()
    }

    fn hold_only(&mut self, roots: &[Expr]) -> Vec<Expr> {
        let mut sets = self.hold(roots);
        sets.extend(self.clear_all_but(roots));
        sets
    }
}

/// What the first `Keep` within a statement keeps.
fn first_kept(stmt: &Stmt) -> Option<Vec<Expr>> {
    let mut live = None;
    for_each_expr(std::slice::from_ref(stmt), |expr| {
        if expr.op == Op::Runtime(Runtime::Keep) {
            live.get_or_insert_with(|| expr.operands.to_vec());
        }
    });
    live
}
