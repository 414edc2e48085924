//! Statements: where paths part, meet and come round again.

use rustc_hash::{FxHashMap, FxHashSet};

use super::interval::Interval;
use super::linear::Linear;
use super::state::Change;
use super::{Guess, Walker};
use crate::analysis::flow::Path;
use crate::ir::{ArithmeticOp, Expr, Kind, Loop, Op, Places, Stmt, StmtKind, VarId, for_each_expr};
use crate::stack::recurse;

/// That a variable never falls below the value that it had before a loop, or never rises above it.
#[derive(Clone, Copy)]
pub struct Trend {
    guess: Guess,
    start: Linear,
    rises: bool,
}

#[derive(Default)]
pub struct LoopExits {
    has_break: bool,
    has_continue: bool,
}

/// What some code may change.
#[derive(Default)]
struct Changes {
    places: Places,
    locals: FxHashMap<VarId, Assignments>,
    /// The locals that are compared, or used as an index.
    tested: FxHashSet<VarId>,
}

#[derive(Default)]
struct Assignments {
    may_give_null: bool,
    seems_to_rise: bool,
    seems_to_fall: bool,
}

impl Walker<'_> {
    pub fn block(&mut self, block: &mut [Stmt]) -> Path {
        let goes_on = block.iter_mut().all(|stmt| recurse(|| self.stmt(stmt)) == Path::GoesOn);
        if goes_on { Path::GoesOn } else { Path::Ends }
    }

    fn stmt(&mut self, stmt: &mut Stmt) -> Path {
        let ends = if stmt.jumps() { Path::Ends } else { Path::GoesOn };
        match &mut stmt.kind {
            StmtKind::Declare(local, value) => {
                let value = match value {
                    Some(value) => self.checked_value(value),
                    None => self.state.unknown(Interval::INT, false).into(),
                };
                self.set_local(*local, value);
            }
            StmtKind::Eval(value) | StmtKind::Return(Some(value)) => _ = self.checked_value(value),
            StmtKind::If { condition, then, otherwise } => {
                let condition = self.checked_value(condition);
                return self.branches(&condition, [then, otherwise], |walker, block| walker.block(block));
            }
            StmtKind::Loop(it) => return self.repeat(it, stmt.span.start),
            StmtKind::Block(block) => return self.block(block),
            StmtKind::Break(outward) => self.exits(*outward).has_break = true,
            StmtKind::Continue(outward) => self.exits(*outward).has_continue = true,
            StmtKind::Return(None) => {}
        }
        ends
    }

    fn exits(&mut self, outward: usize) -> &mut LoopExits {
        self.loops.iter_mut().nth_back(outward).expect("a jump is in its loop")
    }

    pub fn set_local(&mut self, local: VarId, value: Linear) {
        for trend in self.trends.iter().filter(|trend| trend.guess.1 == local) {
            let (lesser, greater) = if trend.rises { (&trend.start, &value) } else { (&value, &trend.start) };
            if !self.state.is_not_null(&value) || !self.state.proves_order(lesser, greater) {
                self.newly_wrong.push(trend.guess);
            }
        }
        self.state.make(Change::Local(local, Some(value)));
    }

    /// Gives a local a value of which little is known, but that it follows its trends.
    fn blur(&mut self, local: VarId, interval: Interval, is_not_null: bool) {
        let value = self.any_value_of(local, interval, is_not_null);
        self.state.make(Change::Local(local, Some(value)));
        // The nearest loops say the most.
        for trend in self.trends.iter().rev().filter(|trend| trend.guess.1 == local).take(3) {
            let (lesser, greater) = if trend.rises { (&trend.start, &value) } else { (&value, &trend.start) };
            self.state.assume_order(lesser, greater);
        }
    }

    pub fn branches<T>(
        &mut self,
        condition: &Linear,
        sides: [&mut T; 2],
        mut walk: impl FnMut(&mut Self, &mut T) -> Path,
    ) -> Path {
        let (mark, [then, otherwise]) = (self.state.mark(), sides);
        self.assume(condition, true);
        let first = walk(self, then);
        let by_first = self.state.go_back(mark);
        self.assume(condition, false);
        let second = walk(self, otherwise);
        if first == Path::Ends {
            return second;
        }
        let (mut locals, mut members) = (vec![], vec![]);
        for change in by_first.iter().chain(self.state.changes_since(mark)).filter(|_| second == Path::GoesOn) {
            match *change {
                Change::Local(local, _) => locals.push(local),
                Change::Version(member, _) => members.push(member),
                Change::Facts(..) | Change::Inequality(_) => {}
            }
        }
        locals.sort_unstable();
        locals.dedup();
        members.sort_unstable();
        members.dedup();

        let after_second: Vec<_> = locals.iter().map(|&local| self.outline(local)).collect();
        self.state.go_back(mark);
        by_first.into_iter().for_each(|change| self.state.make(change));
        if second == Path::Ends {
            return Path::GoesOn;
        }
        let after_first: Vec<_> = locals.iter().map(|&local| self.outline(local)).collect();
        self.state.go_back(mark);
        members.into_iter().for_each(|member| self.state.forget_member(member));
        for (local, outlines) in locals.into_iter().zip(after_first.into_iter().zip(after_second)) {
            if let (Some(first), Some(second)) = outlines {
                self.blur(local, first.0.hull(second.0), first.1 && second.1);
            }
        }
        Path::GoesOn
    }

    /// What can be said of a local without naming other values.
    fn outline(&mut self, local: VarId) -> Option<(Interval, bool)> {
        let value = self.state.local(local)?;
        Some((self.bounds_of(&value, self.program.variables[local].ty.kind), self.state.is_not_null(&value)))
    }

    fn repeat(&mut self, Loop { condition, body, step }: &mut Loop, start: u32) -> Path {
        let (mut by_body, outer_trends) = (Changes::default(), self.trends.len());
        for_each_expr(body, |expr| self.note_changes(expr, &mut by_body));
        let (places_by_body, locals_by_body) = (by_body.places, by_body.locals.keys().copied().collect::<Vec<_>>());
        let mut all = by_body;
        for_each_expr(step, |expr| self.note_changes(expr, &mut all));
        condition.iter().for_each(|condition| condition.walk(&mut |expr| self.note_changes(expr, &mut all)));

        self.guess_trends(&all, start);
        self.lose_track(all.places, all.locals.keys().copied(), &all);
        let condition = condition.as_mut().map(|condition| self.checked_value(condition));
        let mark = self.state.mark();
        condition.inspect(|condition| self.assume(condition, true));
        let start_of_body = self.state.mark();
        self.loops.push(LoopExits::default());
        let end_of_body = self.block(body);
        let has_continue = self.exits(0).has_continue;
        if has_continue {
            self.state.go_back(start_of_body);
            self.lose_track(places_by_body, locals_by_body.into_iter(), &all);
        }
        if has_continue || end_of_body == Path::GoesOn {
            self.block(step);
        }
        self.state.go_back(mark);
        let has_break = self.loops.pop().is_some_and(|exits| exits.has_break);
        let path = match condition {
            // What the condition has shown of some round need not hold when a `break` comes.
            _ if has_break => {
                self.lose_track(all.places, all.locals.keys().copied(), &all);
                Path::GoesOn
            }
            Some(condition) => {
                self.assume(&condition, false);
                Path::GoesOn
            }
            None => Path::Ends,
        };
        self.trends.truncate(outer_trends);
        path
    }

    fn lose_track(&mut self, places: Places, locals: impl Iterator<Item = VarId>, changes: &Changes) {
        self.state.forget(places);
        for local in locals {
            if let Some(before) = self.state.local(local) {
                let stays_set = self.state.is_not_null(&before) && !changes.locals[&local].may_give_null;
                self.blur(local, Interval::INT, stays_set);
            }
        }
    }

    fn note_changes(&self, expr: &Expr, changes: &mut Changes) {
        changes.places |= self.summaries.of_operation(self.program, expr).writes;
        let tested = match expr.op {
            Op::Compare(_) => &expr.operands[..],
            op if op.checks_index() => &expr.operands[1..2],
            _ => &[],
        };
        for operand in tested {
            changes.tested.extend(operand.operands.iter().chain([operand]).filter_map(Expr::as_variable));
        }
        if let (Op::SetVariable(local), [value]) = (expr.op, &*expr.operands) {
            let assignments = changes.locals.entry(local).or_default();
            assignments.may_give_null |= value.may_be_null();
            match value.op {
                Op::Int(_) => {}
                Op::Arithmetic { op: ArithmeticOp::Add | ArithmeticOp::Multiply | ArithmeticOp::ShiftLeft, .. } => {
                    assignments.seems_to_rise = true;
                }
                _ => assignments.seems_to_fall = true,
            }
        }
    }

    fn guess_trends(&mut self, changes: &Changes, start: u32) {
        let Some(wrong) = self.wrong else { return };
        for (&local, assignments) in &changes.locals {
            let (guess, rises) = ((start, local), assignments.seems_to_rise);
            let is_counter = self.program.variables[local].ty.kind == Kind::Int && changes.tested.contains(&local);
            if let Some(start) = self.state.local(local).filter(|value| self.state.is_not_null(value))
                && is_counter
                && rises != assignments.seems_to_fall
                && !wrong.contains(&guess)
            {
                self.trends.push(Trend { guess, start, rises });
            }
        }
    }
}
