//! Appending statements, and the temporaries that keep Kawa's order of evaluation in C.

use std::mem;

use smol_str::SmolStr;

use super::Lowerer;
use crate::ir::{Block, Effect, Expr, Op, Primitive, Stmt, StmtKind, Storage, Ty, Variable};
use crate::source::Span;
use crate::typed;

/// Values that have been evaluated and are still to be used.
#[derive(Default)]
pub(super) struct Operands {
    pub values: Vec<Expr>,
    /// How many of the first ones no call can change.
    settled: usize,
}

impl From<Vec<Expr>> for Operands {
    fn from(values: Vec<Expr>) -> Self {
        Self { values, settled: 0 }
    }
}

impl Lowerer<'_> {
    pub(super) fn push(&mut self, kind: StmtKind) {
        self.block.push(Stmt { kind, span: self.statement_span });
    }

    /// Gathers the statements that `lower` appends in a block of their own.
    pub(super) fn nested<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (Block, T) {
        let outer = mem::take(&mut self.block);
        let result = lower(self);
        (mem::replace(&mut self.block, outer), result)
    }

    /// Applies an operation: at once if it acts, and else whenever its value is used.
    pub(super) fn apply(&mut self, op: Op, operands: impl Into<Box<[Expr]>>, ty: Ty, span: Span) -> Expr {
        let expr = Expr::new(op, operands, ty, span);
        self.calls += usize::from(op.is_call());
        if let Op::Call(function) = op
            && let Some(result) = self.program.functions[function].result
        {
            expr.non_null.set_if(!self.program.variables[result].nullable);
        }
        if ty == Ty::Void {
            self.push(StmtKind::Eval(expr));
            Expr::null()
        } else if expr.effect == Effect::Acts || expr.depth >= Expr::DEEPEST {
            self.save(expr)
        } else {
            expr
        }
    }

    pub(super) fn primitive(&mut self, it: Primitive, operands: impl Into<Box<[Expr]>>, ty: Ty, span: Span) -> Expr {
        self.apply(Op::Primitive(it), operands, ty, span)
    }

    pub(super) fn string(&mut self, text: impl Into<SmolStr>) -> Expr {
        let id = *self.strings.entry(text.into()).or_insert_with_key(|text| self.program.strings.push(text.clone()));
        Expr::literal(Op::String(id), Ty::String)
    }

    /// Evaluates `value` now, into a temporary.
    pub(super) fn save(&mut self, value: Expr) -> Expr {
        self.save_as(Variable::unnamed(Storage::Temporary, value.ty, !value.non_null.get()), value)
    }

    pub(super) fn save_as(&mut self, variable: Variable, value: Expr) -> Expr {
        let (variable, span) = (self.program.variables.push(variable), value.span);
        self.push(StmtKind::Declare(variable, Some(value)));
        self.program.read(variable, span)
    }

    /// The same value, in a form short enough to be written twice.
    pub(super) fn share(&mut self, value: Expr) -> Expr {
        let is_short = value.depth == 0 || (value.depth == 1 && matches!(value.op, Op::Attribute(_)));
        if is_short { value } else { self.save(value) }
    }

    /// Undoes the saving of `value`, if that was the last thing done, for a statement that can take any operation.
    pub(super) fn unsave(&mut self, value: Expr) -> Expr {
        let temporary = value.as_variable().filter(|&it| self.program.variables[it].storage == Storage::Temporary);
        let saves_it = |stmt: &mut Stmt| matches!(stmt.kind, StmtKind::Declare(it, Some(_)) if Some(it) == temporary);
        match self.block.pop_if(saves_it).map(|stmt| stmt.kind) {
            Some(StmtKind::Declare(_, Some(saved))) => saved,
            _ => value,
        }
    }

    pub(super) fn assign(&mut self, place: Expr, value: Expr) {
        let value = if place.as_variable().is_some() { self.unsave(value) } else { value };
        self.push(StmtKind::Assign(place, value));
    }

    /// Evaluates an expression for its effects alone.
    pub(super) fn discard(&mut self, expr: &typed::Expr) {
        let value = self.expr(expr);
        let value = self.unsave(value);
        if value.effect == Effect::Acts {
            self.push(StmtKind::Eval(value));
        } else if self.typed.table.strict && !value.op.is_literal() {
            // What it reads must still be proven to be set.
            self.save(value);
        }
    }

    /// Evaluates one more operand. If that takes a call, the earlier ones are read before it.
    pub(super) fn next_operand(&mut self, earlier: &mut Operands, lower: impl FnOnce(&mut Self) -> Expr) {
        let (start, calls) = (self.block.len(), self.calls);
        let value = lower(self);
        if self.calls != calls {
            let (saves, ()) = self.nested(|lowerer| {
                for operand in &mut earlier.values[earlier.settled..] {
                    if operand.effect == Effect::Reads {
                        *operand = lowerer.save(mem::replace(operand, Expr::null()));
                    }
                }
            });
            self.block.splice(start..start, saves);
            earlier.settled = earlier.values.len();
        }
        earlier.values.push(value);
    }

    pub(super) fn operands<'e>(&mut self, exprs: impl IntoIterator<Item = &'e typed::Expr>) -> Operands {
        let mut operands = Operands::default();
        for expr in exprs {
            self.next_operand(&mut operands, |lowerer| lowerer.expr(expr));
        }
        operands
    }

    /// Evaluates all of `exprs`, and then checks that none is null.
    pub(super) fn required_operands<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e typed::Expr> + Clone,
    ) -> Vec<Expr> {
        let values = self.operands(exprs.clone()).values;
        values.into_iter().zip(exprs).map(|(value, expr)| self.require(value, expr.span, expr.span.start)).collect()
    }

    pub(super) fn required(&mut self, expr: &typed::Expr) -> Expr {
        let value = self.expr(expr);
        self.require(value, expr.span, expr.span.start)
    }

    /// Fails at the offset `at` if `value`, which is written as `text`, is null.
    pub(super) fn require(&mut self, value: Expr, text: Span, at: u32) -> Expr {
        if value.non_null.get() {
            return value;
        }
        let value = self.share(value);
        self.apply(Op::CheckNull(at), [value.clone()], Ty::Void, text);
        value.non_null.set();
        value
    }

    pub(super) fn is_null(&mut self, value: Expr) -> Expr {
        let span = value.span;
        match value.op {
            op if op.is_literal() => Expr::bool(op == Op::Null),
            _ => self.apply(Op::IsNull, [value], Ty::BOOL, span),
        }
    }

    /// `condition ? then : otherwise`
    pub(super) fn choose(
        &mut self,
        condition: Expr,
        then: impl FnOnce(&mut Self) -> Expr,
        otherwise: impl FnOnce(&mut Self) -> Expr,
        ty: Ty,
        span: Span,
    ) -> Expr {
        let (first, second) = (self.nested(then), self.nested(otherwise));
        if ty == Ty::Void {
            self.push(StmtKind::If { condition, then: first.0, otherwise: second.0 });
            return Expr::null();
        }
        if first.0.is_empty() && second.0.is_empty() {
            return self.apply(Op::Choice, [condition, first.1, second.1], ty, span);
        }
        let nullable = !(first.1.non_null.get() && second.1.non_null.get());
        let result = self.program.variables.push(Variable::unnamed(Storage::Temporary, ty, nullable));
        let [then, otherwise] = [first, second].map(|(block, value)| {
            let finish = |lowerer: &mut Self| {
                lowerer.block = block;
                lowerer.assign(lowerer.program.read(result, span), value);
            };
            self.nested(finish).0
        });
        self.push(StmtKind::Declare(result, None));
        self.push(StmtKind::If { condition, then, otherwise });
        self.program.read(result, span)
    }
}
