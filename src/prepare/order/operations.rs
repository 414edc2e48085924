//! An operation that evaluates all its operands: which of them must be saved, and its checks.

use std::mem;

use super::{DEEPEST, Orderer, Rest, Sink};
use crate::ir::{Effects, Expr, Op, Runtime, Site, Stmt, StmtKind, Ty};

/// A longer array literal is filled in cell by cell, so that its cells need not all be held at once.
const MOST_CELLS: usize = 16;

/// Whether it may be written several times and still be read at a glance.
pub fn is_short(expr: &Expr) -> bool {
    fn within(expr: &Expr, room: &mut usize) -> bool {
        use crate::ir::Primitive::{CodeOf, Length};
        let is_plain = match expr.op {
            Op::Variable(_) | Op::Address(_) | Op::Attribute(_) | Op::Primitive(Length | CodeOf) => true,
            Op::Arithmetic { checked, .. } | Op::Cast { checked, .. } => !checked,
            op => op.is_literal(),
        };
        is_plain
            && room.checked_sub(1).map(|left| *room = left).is_some()
            && expr.operands.iter().all(|it| within(it, room))
    }
    within(expr, &mut 4)
}

impl Orderer<'_> {
    /// Orders an expression that nothing is evaluated beside.
    pub(super) fn checked(&mut self, value: Expr) -> Rest {
        let mut rest = self.operand(value);
        if rest.expr.null_check.is_some() {
            if !is_short(&rest.expr) {
                let declaration = self.save(&mut rest);
                self.out.push(declaration);
            }
            self.check_null(&mut rest.expr);
        }
        rest
    }

    pub(super) fn operation(&mut self, mut expr: Expr) -> Rest {
        if expr.op == Op::ArrayOf && expr.table_levels().is_some() {
            return Rest { effects: self.summaries.of_expr(self.program, &expr), expr, depth: 1 };
        }
        if expr.op == Op::ArrayOf
            && expr.operands.len() > MOST_CELLS
            && expr.operands.iter().all(|it| it.null_check.is_none())
        {
            return self.fill_in(expr);
        }
        let null_check = expr.null_check.take();
        let (mut effects, mut depth) = (Effects::default(), 0);
        if !expr.operands.is_empty() {
            (effects, depth) = self.operands(&mut expr);
            self.make_checks(&mut expr);
        }
        effects |= self.summaries.of_operation(self.program, &expr);
        self.within_depth(Rest { expr: Expr { null_check, ..expr }, effects, depth: depth + 1 })
    }

    /// Orders the operands in place, and gives the effects and the depth of what is left of them.
    fn operands(&mut self, expr: &mut Expr) -> (Effects, usize) {
        let own = self.summaries.of_operation(self.program, expr);
        let outer = mem::take(&mut self.done);
        // Each with the effects of its statements, and where those end.
        let mut ordered: Vec<(Rest, Effects, usize)> = Vec::with_capacity(expr.operands.len());
        for operand in &mut expr.operands {
            let rest = self.operand(operand.take());
            ordered.push((rest, mem::take(&mut self.done), self.out.len()));
        }
        self.done = outer;

        let has_checks =
            expr.op != expr.op.unchecked() || ordered.iter().any(|(rest, ..)| rest.expr.null_check.is_some());
        let is_repeated: Vec<bool> = (0..ordered.len()).map(|index| self.is_repeated(expr, &ordered, index)).collect();
        let (mut later, mut left, mut depth) =
            (Effects { may_fail: has_checks, ..Effects::default() }, Effects::default(), 0);
        for (index, (mut rest, before, end)) in ordered.into_iter().enumerate().rev() {
            let effects = rest.effects;
            let needs_address = expr.op == Op::MoveToHeap && rest.expr.as_variable().is_none();
            let starves_collector = effects.may_collect && own.allocates > 0;
            if effects.conflicts_with(&later)
                || (is_repeated[index] && !is_short(&rest.expr))
                || needs_address
                || starves_collector
            {
                let declaration = self.save(&mut rest);
                self.out.insert(end, declaration);
            }
            self.done |= before;
            later |= before | effects;
            (left, depth) = (left | rest.effects, depth.max(rest.depth));
            expr.operands[index] = rest.expr;
        }
        (left, depth)
    }

    /// Whether the C will have this operand more than once.
    fn is_repeated(&self, expr: &Expr, operands: &[(Rest, Effects, usize)], index: usize) -> bool {
        let operand = &operands[index].0.expr;
        operand.null_check.is_some()
            || (expr.op.checks_index() && index < 2)
            || match expr.op {
                Op::Arithmetic { checked, .. } => checked && index == 1,
                Op::Cast { checked, .. } => checked,
                Op::Dispatch(_) => index == 0,
                Op::Print { .. } | Op::Join | Op::Format | Op::Fail => operand.ty.has_flag(),
                Op::SetAttribute(_) | Op::SetCell { .. } => {
                    operands.last().is_some_and(|(value, ..)| value.expr.needs_barrier())
                }
                _ => false,
            }
    }

    fn make_checks(&mut self, expr: &mut Expr) {
        let last_before_own = if let Op::SetCell { .. } = expr.op { 2 } else { expr.operands.len() };
        expr.operands[..last_before_own].iter_mut().for_each(|operand| self.check_null(operand));
        match (expr.op, &*expr.operands) {
            (op, [sequence, index, ..]) if op.checks_index() => {
                self.check(Runtime::CheckIndex, [index.clone(), sequence.clone().length()], expr.site);
            }
            (Op::Arithmetic { checked: true, .. }, [_, divisor]) => {
                self.check(Runtime::CheckDivisor, [divisor.clone()], expr.site)
            }
            (Op::Cast { class, checked: true }, [object]) => {
                self.check(Runtime::CheckCast(class), [object.clone()], expr.site)
            }
            _ => {}
        }
        expr.op = expr.op.unchecked();
        expr.operands[last_before_own..].iter_mut().for_each(|operand| self.check_null(operand));
    }

    fn check_null(&mut self, value: &mut Expr) {
        let Some(pivot) = value.null_check.take() else { return };
        self.check(Runtime::CheckNull, [value.clone()], Site { pivot, ..value.site });
        if value.op == Op::Null {
            value.op = Op::Unreached;
        }
        value.rule_out_null();
    }

    fn check(&mut self, check: Runtime, operands: impl Into<Box<[Expr]>>, site: Site) {
        let check = Expr::new(Op::Runtime(check), operands, Ty::VOID, site);
        self.done |= self.summaries.of_expr(self.program, &check);
        self.push(StmtKind::Eval(check));
    }

    /// Leaves a read of a new temporary, and gives its declaration.
    fn save(&mut self, rest: &mut Rest) -> Stmt {
        let temporary = self.program.temporary_for(&rest.expr);
        let read =
            Expr { null_check: rest.expr.null_check.take(), site: rest.expr.site, ..self.program.read(temporary) };
        let saved = mem::replace(rest, Rest::plain(read));
        self.done |= saved.effects;
        Stmt::declare(temporary, saved.expr, self.span)
    }

    pub(super) fn within_depth(&mut self, mut rest: Rest) -> Rest {
        if rest.depth >= DEEPEST && rest.expr.ty != Ty::VOID {
            let declaration = self.save(&mut rest);
            self.out.push(declaration);
        }
        rest
    }

    fn fill_in(&mut self, literal: Expr) -> Rest {
        let length = Expr::int(literal.operands.len() as i64);
        let mut array = self.operation(Expr::new(Op::NewArray, [length], literal.ty, literal.site));
        let declaration = self.save(&mut array);
        self.out.push(declaration);
        for (cell, index) in literal.operands.into_iter().zip(0..) {
            let store =
                Expr::implied(Op::SetCell { checked: false }, [array.expr.clone(), Expr::int(index), cell], Ty::VOID);
            self.deliver(store, Sink::Nowhere);
        }
        array
    }
}
