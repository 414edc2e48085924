//! The loops over a range, an array or a string, which all count.

use super::Lowerer;
use super::builtin::string_of;
use crate::ir::{
    ArithmeticOp, Block, CompareOp, Expr, Loop, Op, Primitive, Stmt, StmtKind, Storage, Ty, VarId, Variable,
};
use crate::source::Span;
use crate::typed;
use crate::types::LocalId;

impl Lowerer<'_> {
    pub(super) fn for_range(
        &mut self,
        local: LocalId,
        bounds: [&typed::Expr; 2],
        is_inclusive: bool,
        body: &[typed::Stmt],
        span: Span,
    ) -> Block {
        let counter = self.local(local);
        self.program.variables[counter].ty = Ty::INT;
        let [mut from, mut to] = bounds.map(|bound| self.required(bound));
        // A length is read anew in each round only if nothing can fail before it.
        let measured = to.operands.first().filter(|_| to.op == Op::Primitive(Primitive::Length) && !from.ty.nullable);
        let (body, [from_stays, to_stays]) = self.body_beside(body, [&from, measured.unwrap_or(&to)]);

        // The largest `int` is followed by the smallest, which only a comparison with the first value can tell.
        let may_wrap = is_inclusive && !matches!(to.op, Op::Int(last) if last < i64::MAX);
        let mut block = vec![];
        if !from_stays && (may_wrap || !to_stays) {
            self.hold("first", &mut from, &mut block, span);
        }
        if !to_stays {
            self.hold(if is_inclusive { "last" } else { "end" }, &mut to, &mut block, span);
        }
        let compare = |op, bound| Expr::implied(Op::Compare(op), [self.program.read(counter), bound], Ty::BOOL);
        let mut condition = compare(if is_inclusive { CompareOp::LessOrEqual } else { CompareOp::Less }, to);
        if may_wrap {
            condition = condition.and(compare(CompareOp::GreaterOrEqual, from.clone()));
        }
        block.push(Stmt::declare(counter, from, span));
        block.push(self.counting(counter, condition, body, may_wrap, span));
        block
    }

    pub(super) fn for_each(&mut self, local: LocalId, array: &typed::Expr, body: &[typed::Stmt], span: Span) -> Block {
        let (mut array, mut block) = (self.required(array), vec![]);
        let (mut body, [stays]) = self.body_beside(body, [&array]);
        if !stays || array.op.is_literal() {
            let name = self.program.name_for(&array);
            self.hold(&name, &mut array, &mut block, span);
        }
        let index = self.program.variables.push(Variable::new("index", Storage::Local, Ty::INT));
        let condition =
            Expr::implied(Op::Compare(CompareOp::Less), [self.program.read(index), array.clone().length()], Ty::BOOL);
        array.rule_out_null();
        let cell = if array.ty == Ty::STRING {
            string_of(Expr::implied(
                Op::CharacterAt { checked: false },
                [array, self.program.read(index)],
                Ty::CHARACTER,
            ))
        } else {
            let ty = self.program.variables[array.cells()].ty;
            Expr::implied(Op::Cell { checked: false }, [array, self.program.read(index)], ty)
        };
        body.insert(0, Stmt::declare(self.local(local), cell, span));
        block.extend([Stmt::declare(index, Expr::int(0), span), self.counting(index, condition, body, false, span)]);
        block
    }

    /// Lowers a body, and says of each value whether it is a literal, or a local that the body leaves alone.
    fn body_beside<const N: usize>(&mut self, body: &[typed::Stmt], values: [&Expr; N]) -> (Block, [bool; N]) {
        let assignments = |lowerer: &Self, value| lowerer.program.local(value).map(|local| lowerer.assignments[local]);
        let before = values.map(|value| assignments(self, value));
        let body = self.statements(body);
        let stays = |at: usize| {
            values[at].op.is_literal() || (before[at].is_some() && before[at] == assignments(self, values[at]))
        };
        (body, std::array::from_fn(stays))
    }

    /// Evaluates `value` into a local of this name. Its null check comes where that is read.
    fn hold(&mut self, name: &str, value: &mut Expr, block: &mut Block, span: Span) {
        let local = self.program.variables.push(Variable::new(name, Storage::Local, value.ty));
        let read = Expr { null_check: value.null_check.take(), site: value.site, ..self.program.read(local) };
        block.push(Stmt::declare(local, std::mem::replace(value, read), span));
    }

    fn counting(&self, counter: VarId, condition: Expr, body: Block, wraps: bool, span: Span) -> Stmt {
        let add = Op::Arithmetic { op: ArithmeticOp::Add, checked: false, wraps };
        let next = Expr::implied(add, [self.program.read(counter), Expr::int(1)], Ty::INT);
        let step = vec![Stmt::eval(Expr::assignment(counter, next), span)];
        Stmt { kind: StmtKind::Loop(Loop { condition: Some(condition), body, step }), span }
    }
}
