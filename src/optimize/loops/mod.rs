//! Moves work out of innermost loops: what they read and never write, and the checks that can be made once.
//!
//! A check that leaves a loop must not fail any earlier. So it becomes a test, which chooses between a copy of the
//! loop without the checks and the loop as it was.

mod counter;
mod invariants;

use cranelift_entity::EntitySet;

use crate::analysis::Summaries;
use crate::ir::{
    Block, Expr, FunctionId, Op, Primitive, Program, Remark, Stmt, StmtKind, Storage, Ty, VarId, Variable,
};
use crate::ir::{for_each_expr, for_each_stmt, rewrite_blocks};
use crate::stack::recurse;
use counter::Counter;
use invariants::{Guards, Invariants};

/// A larger loop, in operations, is not worth having twice.
pub const LARGEST_COPY: usize = 400;

/// Gives the functions in which a loop now has two copies.
pub fn move_work_out(program: &mut Program, summaries: &Summaries) -> Vec<FunctionId> {
    let mut doubled = vec![];
    program.rewrite_bodies(|program, function, body| {
        let (mut start_unset, mut has_loop) = (EntitySet::new(), false);
        for_each_stmt(body, &mut |stmt| match stmt.kind {
            StmtKind::Declare(local, None) => _ = start_unset.insert(local),
            _ => has_loop |= stmt.is_loop(),
        });
        if !has_loop {
            return;
        }
        let mut pass = Pass { program, summaries, start_unset, has_doubled: false };
        rewrite_blocks(body, &mut |block| pass.block(block));
        doubled.extend(pass.has_doubled.then_some(function));
    });
    doubled
}

struct Pass<'a> {
    program: &'a mut Program,
    summaries: &'a Summaries,
    start_unset: EntitySet<VarId>,
    has_doubled: bool,
}

impl Pass<'_> {
    fn block(&mut self, block: &mut Block) {
        let is_innermost =
            |stmt: &Stmt| stmt.is_loop() && !stmt.blocks().flatten().any(|inner| inner.any(&Stmt::is_loop));
        if !block.iter().any(is_innermost) {
            return;
        }
        let mut statements = std::mem::take(block).into_iter();
        while let Some(stmt) = statements.next() {
            if !is_innermost(&stmt) {
                block.push(stmt);
                continue;
            }
            // The first part of a `for` stays with its loop, so that the C has a `for` too.
            let is_start = |last: &mut Stmt| {
                let is_plain = |value: &Expr| {
                    self.summaries.of_expr(self.program, value).reads.is_empty() && self.program.is_idle(value)
                };
                statements.len() == 0 && matches!(&last.kind, StmtKind::Declare(_, Some(value)) if is_plain(value))
            };
            let start = block.pop_if(is_start);
            block.extend(self.improved(start.into_iter().chain([stmt]).collect()));
        }
    }

    /// `whole` is a loop, perhaps after the declaration of a variable that only the loop uses.
    fn improved(&mut self, mut whole: Block) -> Block {
        let (effects, span) = (self.summaries.of_block(self.program, &whole), whole[0].span);
        // Around a call, a register is no cheaper than the attribute itself.
        if effects.calls {
            return whole;
        }
        let invariants = Invariants::of(self.program, &whole, effects.writes, &self.start_unset);
        let mut size = 0;
        for_each_expr(&whole, |_| size += 1);
        let counter = Counter::of(self.program, &whole, &invariants);
        if size <= LARGEST_COPY
            && effects.allocates == 0
            && !effects.is_visible
            && !counter.as_ref().is_some_and(Counter::is_brief)
        {
            let (mut mover, mut fast) = (Mover::new(self.program, &invariants, counter.as_ref(), true), whole.clone());
            mover.whole(&mut fast);
            if mover.removed_checks > 0 && !mover.guards.is_empty() {
                self.has_doubled = true;
                let condition = mover.guards.all().expect("there are some").remarked(Remark::TwoLoops);
                let kind = StmtKind::If { condition, then: after_hoisted(mover.hoisted, fast), otherwise: whole };
                return vec![Stmt { kind, span }];
            }
        }
        let mut mover = Mover::new(self.program, &invariants, None, false);
        mover.whole(&mut whole);
        after_hoisted(mover.hoisted, whole)
    }
}

fn after_hoisted(hoisted: Vec<(VarId, Expr)>, whole: Block) -> Block {
    let (mut remark, span) = (Some(Remark::Hoisted), whole[0].span);
    let declare = |(local, value)| Stmt::declare(local, Expr { remark: remark.take(), ..value }, span);
    hoisted.into_iter().map(declare).chain(whole).collect()
}

/// Rewrites one loop.
struct Mover<'a> {
    program: &'a mut Program,
    invariants: &'a Invariants,
    counter: Option<&'a Counter>,
    /// Whether there will be a second copy to fall back on.
    may_guard: bool,
    guards: Guards,
    hoisted: Vec<(VarId, Expr)>,
    removed_checks: usize,
    /// Whether the code at hand runs only for some values of the counter. Its indexes are then not tested for all.
    is_selective: bool,
}

impl<'a> Mover<'a> {
    fn new(
        program: &'a mut Program,
        invariants: &'a Invariants,
        counter: Option<&'a Counter>,
        may_guard: bool,
    ) -> Self {
        let (guards, hoisted) = (Guards::default(), vec![]);
        Self { program, invariants, counter, may_guard, guards, hoisted, removed_checks: 0, is_selective: false }
    }

    fn whole(&mut self, whole: &mut Block) {
        let Some(Stmt { kind: StmtKind::Loop(it), .. }) = whole.last_mut() else { unreachable!("it is a loop") };
        // The condition and the step also see the counter past its last value.
        let counter = self.counter.take();
        it.condition.iter_mut().for_each(|condition| self.expr(condition));
        self.block(&mut it.step);
        (self.counter, self.is_selective) = (counter, false);
        self.block(&mut it.body);
    }

    fn block(&mut self, block: &mut Block) {
        for stmt in block {
            stmt.expr_mut().into_iter().for_each(|expr| self.expr(expr));
            let outer = self.is_selective;
            let selects = matches!(&stmt.kind, StmtKind::If { condition, .. } if self.selects(condition));
            self.is_selective |= selects;
            stmt.blocks_mut().for_each(|inner| recurse(|| self.block(inner)));
            self.is_selective = outer || (self.is_selective && stmt.any(&Stmt::jumps));
        }
    }

    fn selects(&self, condition: &Expr) -> bool {
        let is_counted = |side: &Expr| self.counter.is_some_and(|it| it.moves(self.program, self.invariants, side));
        condition.any(|expr| matches!(expr.op, Op::Compare(_) | Op::Equal) && expr.operands.iter().any(is_counted))
    }

    fn expr(&mut self, expr: &mut Expr) {
        if self.hoist(expr) {
            return;
        }
        if expr.op.checks_index() && self.may_guard && self.cover_index(&expr.operands[0], &expr.operands[1]) {
            expr.op = expr.op.unchecked();
            self.removed_checks += 1;
        }
        let (outer, selects) = (self.is_selective, expr.op == Op::Choice && self.selects(&expr.operands[0]));
        for operand in &mut expr.operands {
            recurse(|| self.expr(operand));
            self.is_selective |= selects;
        }
        self.is_selective = outer;
    }

    /// Replaces a read that always gives the same by a local, and says whether it did.
    fn hoist(&mut self, expr: &mut Expr) -> bool {
        let is_read = match expr.op {
            Op::Variable(variable) => {
                !self.program.own_effects(expr).reads.is_empty() && !self.program.variables[variable].storage.is_local()
            }
            Op::Primitive(Primitive::Length) => self.program.local(&expr.operands[0]).is_none(),
            op => matches!(op, Op::Attribute(_) | Op::Cell { .. }),
        };
        let is_checked_local = expr.null_check.is_some() && self.program.local(expr).is_some();
        if !is_read && !is_checked_local {
            return false;
        }
        let mut guards = Guards::default();
        let Some(mut value) = self.invariants.early_value(self.program, expr, None, &mut guards) else { return false };
        if self.may_guard && expr.null_check.is_some() {
            guards.rule_out_null(&mut value);
        }
        if !self.may_guard && !guards.is_empty() {
            return false;
        }
        self.guards.extend(guards);
        self.removed_checks += usize::from(expr.op.checks_index());
        if is_read {
            let known = self.hoisted.iter().find(|(_, known)| known.is_like(&value)).map(|&(local, _)| local);
            let local = known.unwrap_or_else(|| {
                let local = Variable::new(self.program.name_for(&value), Storage::Local, value.ty);
                let local = self.program.variables.push(local);
                self.hoisted.push((local, value.clone()));
                local
            });
            (expr.op, expr.operands) = (Op::Variable(local), [].into());
            expr.ty.nullable &= self.program.variables[local].ty.nullable;
        }
        if !value.ty.nullable || !expr.ty.nullable {
            expr.rule_out_null();
        }
        true
    }

    /// Adds the tests which show that an index is in range in every round, if there are such.
    fn cover_index(&mut self, sequence: &Expr, index: &Expr) -> bool {
        let (program, mut guards) = (&*self.program, Guards::default());
        let mut cover = || {
            let mut sequence = self.invariants.early_value(program, sequence, None, &mut guards)?;
            self.invariants.make_safe_to_follow(program, &mut sequence, &mut guards);
            let [first, last] = match self.invariants.early_int(program, index, None, &mut guards) {
                Some(fixed) => [fixed.clone(), fixed],
                None => self.counter.filter(|_| !self.is_selective)?.ends_of(
                    program,
                    self.invariants,
                    index,
                    &mut guards,
                )?,
            };
            guards.add(Expr::primitive(Primitive::InRange, [first, last, sequence.length()], Ty::BOOL));
            Some(())
        };
        let is_covered = cover().is_some();
        if is_covered {
            self.guards.extend(guards);
        }
        is_covered
    }
}
