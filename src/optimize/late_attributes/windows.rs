//! Which attributes each new object gets before anything can read them unset, in any object.

use std::collections::BTreeSet;

use super::reads::{Route, Start, Uses};
use crate::analysis::Summaries;
use crate::ir::{Callee, Expr, FunctionKind, Kind, Op, Program, Stmt, StmtKind, VarId, for_each_stmt};

/// Those of `suspects` that some new object may lack when a read comes.
pub fn left_open(program: &Program, summaries: &Summaries, uses: &Uses, suspects: &BTreeSet<VarId>) -> BTreeSet<VarId> {
    let mut windows = Windows { program, summaries, uses, suspects, left_open: BTreeSet::new() };
    for (_, body) in program.bodies().filter(|_| !suspects.is_empty()) {
        windows.block(body);
        for_each_stmt(body, &mut |stmt| stmt.blocks().for_each(|block| windows.block(block)));
    }
    windows.left_open
}

struct Windows<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    uses: &'a Uses<'a>,
    suspects: &'a BTreeSet<VarId>,
    left_open: BTreeSet<VarId>,
}

impl Windows<'_> {
    fn block(&mut self, block: &[Stmt]) {
        for (index, stmt) in block.iter().enumerate() {
            let Some(value) = stmt.expr() else { continue };
            value.walk(&mut |expr| {
                let mut open = self.open_in(expr);
                if let Some(place) = self.place_given(stmt, expr).filter(|_| !open.is_empty()) {
                    self.follow(&place, &block[index + 1..], &mut open);
                }
                self.left_open.extend(open);
            });
        }
    }

    /// What the object lacks, if `expr` is a `new`.
    fn open_in(&mut self, expr: &Expr) -> Vec<VarId> {
        let (Op::Call(maker), Kind::Object(class)) = (expr.op, expr.ty.kind) else { return vec![] };
        if self.program.functions[maker].kind != FunctionKind::New {
            return vec![];
        }
        let summary = self.uses.of_callee(Callee::Function(maker));
        self.left_open.extend(summary.unproven());
        let is_set = |attribute| summary.sets.contains(&(Route { start: Start::Result, through: vec![] }, attribute));
        self.program.attributes_of(class).filter(|&it| self.suspects.contains(&it) && !is_set(it)).collect()
    }

    /// An expression that reads `object` back, if storing it is all that `stmt` does, and moves nothing on the way.
    fn place_given(&self, stmt: &Stmt, object: &Expr) -> Option<Expr> {
        if let Some((variable, value)) = stmt.assignment() {
            return std::ptr::eq(value, object).then(|| self.program.read(variable));
        }
        let StmtKind::Eval(store) = &stmt.kind else { return None };
        let (stored, value) = store.as_store()?;
        let (op, parts) = match store.op {
            Op::SetAttribute(attribute) => (Op::Attribute(attribute), &store.operands[..1]),
            Op::SetCell { checked } => (Op::Cell { checked }, &store.operands[..2]),
            _ => return None,
        };
        let writes = self.summaries.of_expr(self.program, store).writes;
        let stays = |part: &Expr| {
            let effects = self.summaries.of_expr(self.program, part);
            !effects.calls && !effects.is_visible && effects.allocates == 0 && !effects.reads.meets(writes)
        };
        (std::ptr::eq(value, object) && parts.iter().all(stays))
            .then(|| Expr::implied(op, parts, self.program.variables[stored].ty))
    }

    /// Takes out of `open` what the first of these statements set in the object at `place`.
    fn follow(&mut self, place: &Expr, statements: &[Stmt], open: &mut Vec<VarId>) {
        const MOST_STATEMENTS: usize = 40;
        let reads = self.summaries.of_expr(self.program, place).reads;
        for stmt in statements.iter().take(MOST_STATEMENTS) {
            let (StmtKind::Eval(value) | StmtKind::Declare(_, Some(value))) = &stmt.kind else { return };
            value.walk(&mut |expr| match (expr.op, self.program.callee(expr)) {
                (Op::Attribute(attribute), _) => self.left_open.extend(open.iter().filter(|&&it| it == attribute)),
                (_, Some(callee)) => {
                    self.left_open.extend(self.uses.of_callee(callee).unproven().filter(|it| open.contains(it)))
                }
                _ => {}
            });
            // The first operand is read before anything else runs.
            if value.operands.first().is_some_and(|first| first.is_like(place)) {
                let sets = self.program.callee(value).map(|callee| &self.uses.of_callee(callee).sets);
                let receiver = Route { start: Start::Parameter(0), through: vec![] };
                open.retain(|&it| {
                    value.op != Op::SetAttribute(it) && !sets.is_some_and(|sets| sets.contains(&(receiver.clone(), it)))
                });
            }
            let moves_place = stmt.assignment().is_some_and(|(local, _)| place.any(|it| it.op == Op::Variable(local)));
            if moves_place || self.summaries.of_expr(self.program, value).writes.meets(reads) {
                return;
            }
        }
    }
}
