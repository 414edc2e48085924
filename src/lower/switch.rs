//! `switch`, as a chain of tests on one variable. `emit` makes a C `switch` of those that are marked as cases.

use super::Lowerer;
use super::expression::equal;
use crate::ir::{Block, Expr, Kind, Loop, Op, Remark, Site, Stmt, StmtKind, Storage, VarId};
use crate::source::Span;
use crate::stack::recurse;
use crate::typed::{self, ExprKind, Pattern, Switch};
use crate::types::Type;

impl Lowerer<'_> {
    pub(super) fn switch_statement(&mut self, switch: &Switch<Vec<typed::Stmt>>, span: Span) -> Block {
        let (bindings, check, subject) = self.subject_of(&switch.subject);
        let mut block = vec![];
        for (local, value) in bindings {
            self.program.variables[local].storage = Storage::Local;
            block.push(Stmt::declare(local, value, span));
        }
        block.extend(check.map(|check| Stmt::eval(check, span)));

        let mut branches = vec![];
        for (index, case) in switch.cases.iter().enumerate() {
            let variable = self.pattern_variable(&case.pattern, &switch.subject, &subject);
            let mut body: Block =
                variable.map(|(local, value)| Stmt::declare(local, value, case.head)).into_iter().collect();
            body.extend(self.statements(&case.body));
            branches.push((self.case_test(switch, index, &subject), body, case.head));
        }
        let mut chain = branches.into_iter().rfold(vec![], |otherwise, (test, then, span)| match test {
            Some(condition) => vec![Stmt { kind: StmtKind::If { condition, then, otherwise }, span }],
            None => then,
        });

        drop_final_breaks(&mut chain);
        if has_break(&chain) {
            // Only a loop can be left, so this is one that never comes round.
            pass_continues_outward(&mut chain, 0);
            chain.push(Stmt { kind: StmtKind::Break(0), span });
            chain = vec![Stmt { kind: StmtKind::Loop(Loop { condition: None, body: chain, step: vec![] }), span }];
        }
        block.extend(chain);
        block
    }

    pub(super) fn switch_value(&mut self, switch: &Switch<typed::Expr>, kind: Kind) -> Expr {
        let (bindings, check, subject) = self.subject_of(&switch.subject);
        let mut branches = vec![];
        for (index, case) in switch.cases.iter().enumerate() {
            let variable = self.pattern_variable(&case.pattern, &switch.subject, &subject);
            variable.iter().for_each(|&(local, _)| self.program.variables[local].storage = Storage::Temporary);
            let value = self.expr(&case.body).with_bindings(variable.into_iter().collect());
            branches.push((self.case_test(switch, index, &subject), value));
        }
        let unreached = Expr::implied(Op::Unreached, [], kind.plain());
        let chain = branches.into_iter().rfold(unreached, |otherwise, (test, then)| match test {
            Some(condition) => Expr::choice(condition, then, otherwise, kind),
            None => then,
        });
        let mut value = Expr::after(check, chain);
        value.ty.kind = kind;
        value.with_bindings(bindings)
    }

    /// What evaluates the subject, what checks it, and a read of it for after that.
    fn subject_of(&mut self, written: &typed::Expr) -> (Vec<(VarId, Expr)>, Option<Expr>, Expr) {
        let (mut subject, mut bindings) = (self.required(written), vec![]);
        self.program.bind(&mut subject, &mut bindings);
        // Read even if no case tests it, for the proof of a strict program.
        let check = (!subject.op.is_literal()).then(|| Expr::after([subject.clone()], Expr::nothing()));
        subject.rule_out_null();
        (bindings, check, subject)
    }

    /// Nothing for a case that matches whatever reaches it.
    fn case_test<Body>(&mut self, switch: &Switch<Body>, index: usize, subject: &Expr) -> Option<Expr> {
        let case = &switch.cases[index];
        let test = match &case.pattern {
            _ if switch.is_exhaustive && index + 1 == switch.cases.len() => return None,
            Pattern::Default => return None,
            Pattern::Values(values) => self.is_any_of(subject, values),
            &Pattern::Type(local) => {
                let test = |value| ExprKind::InstanceOf { value, target: self.table.locals[local].ty };
                self.about(&switch.subject, subject, test, Type::Bool)
            }
        };
        Some(Expr { site: Site::of(case.head), ..test })
    }

    /// A balanced tree of `||`, which stays shallow enough to be one expression.
    fn is_any_of(&mut self, subject: &Expr, values: &[typed::Expr]) -> Expr {
        if let [value] = values {
            let test = equal(subject.clone(), self.expr(value), false);
            return if subject.ty.kind == Kind::String { test } else { test.remarked(Remark::Case) };
        }
        let (first, second) = values.split_at(values.len().div_ceil(2));
        Expr::choice(self.is_any_of(subject, first), Expr::bool(true), self.is_any_of(subject, second), Kind::Bool)
    }

    /// The variable of a case with a type, and its value.
    fn pattern_variable(&mut self, pattern: &Pattern, written: &typed::Expr, subject: &Expr) -> Option<(VarId, Expr)> {
        let &Pattern::Type(local) = pattern else { return None };
        let ty = self.table.locals[local].ty;
        let cast = if self.always_fits(written, ty) { ExprKind::Upcast } else { ExprKind::Downcast };
        let value = self.about(written, subject, cast, ty);
        Some((self.local(local), Expr { op: value.op.unchecked(), ..value }))
    }

    /// Lowers an operation whose one operand is the subject.
    fn about(
        &mut self,
        written: &typed::Expr,
        subject: &Expr,
        operation: impl FnOnce(Box<typed::Expr>) -> ExprKind,
        ty: Type,
    ) -> Expr {
        self.code.subject = Some(subject.clone());
        self.expr(&typed::Expr::new(operation(Box::new(written.as_subject())), ty, written.span))
    }
}

/// Removes each `break` that the end of the `switch` follows anyway.
fn drop_final_breaks(block: &mut Block) {
    match block.last_mut() {
        Some(Stmt { kind: StmtKind::Break(0), .. }) => drop(block.pop()),
        Some(last) if !last.is_loop() => last.blocks_mut().for_each(|inner| recurse(|| drop_final_breaks(inner))),
        _ => {}
    }
}

fn has_break(block: &[Stmt]) -> bool {
    block
        .iter()
        .filter(|stmt| !stmt.is_loop())
        .any(|stmt| matches!(stmt.kind, StmtKind::Break(0)) || stmt.blocks().any(|inner| recurse(|| has_break(inner))))
}

/// Makes each `continue` that leaves `block`, which is inside `depth` loops of the `switch`, pass over one loop more.
fn pass_continues_outward(block: &mut Block, depth: usize) {
    for stmt in block {
        let inner_depth = depth + usize::from(stmt.is_loop());
        match &mut stmt.kind {
            StmtKind::Continue(outward) if *outward >= depth => *outward += 1,
            _ => stmt.blocks_mut().for_each(|inner| recurse(|| pass_continues_outward(inner, inner_depth))),
        }
    }
}
