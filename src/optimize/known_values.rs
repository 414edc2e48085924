//! Notes the reads of locals that cannot give null at that point: after a check, after a test, or after an assignment
//! of something that is not null. The facts are those locals.

use cranelift_entity::EntityRef;

use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::ir::{Expr, Op, Program, Stmt, VarId, for_each_stmt};

pub fn note_non_null_reads(program: &mut Program) {
    program.rewrite_bodies_apart(|program, _, body, facts: &mut Facts| {
        facts.briefly(|facts| flow::walk(body, &mut NonNull { program }, facts));
    });
}

struct NonNull<'a> {
    program: &'a Program,
}

impl NonNull<'_> {
    fn learn(&self, variable: Option<VarId>, non_null: bool, facts: &mut Facts) {
        if let Some(local) = variable.filter(|&it| self.program.variables[it].storage.is_local()) {
            facts.set(local.index(), non_null);
        }
    }
}

impl Analysis for NonNull<'_> {
    fn step(&mut self, stmt: &Stmt, facts: &mut Facts) -> Path {
        for operand in stmt.operands() {
            operand.walk(&mut |expr| {
                if expr.as_variable().is_some_and(|variable| facts.has(variable.index())) {
                    expr.non_null.set();
                }
            });
        }
        if let Some(Expr { op: Op::CheckNull(_), operands, .. }) = stmt.value() {
            self.learn(operands[0].as_variable(), true, facts);
        }
        if let Some((variable, value)) = stmt.assignment() {
            self.learn(Some(variable), value.non_null.get(), facts);
        }
        Path::GoesOn
    }

    fn assume(&mut self, condition: &Expr, holds: bool, facts: &mut Facts) {
        match (condition.op, &*condition.operands) {
            (Op::Not, [opposite]) => self.assume(opposite, !holds, facts),
            (Op::IsNull, [value]) if !holds => self.learn(value.as_variable(), true, facts),
            (Op::IsA(_), [value]) if holds => self.learn(value.as_variable(), true, facts),
            // If one side of a choice cannot give this result, the other was taken and gave it.
            (Op::Choice, [test, taken, other]) if other.op == Op::Bool(!holds) => {
                self.assume(test, true, facts);
                self.assume(taken, holds, facts);
            }
            (Op::Choice, [test, other, taken]) if other.op == Op::Bool(!holds) => {
                self.assume(test, false, facts);
                self.assume(taken, holds, facts);
            }
            _ => {}
        }
    }

    fn enter_loop(&mut self, stmt: &Stmt, facts: &mut Facts) {
        for_each_stmt(std::slice::from_ref(stmt), &mut |inner| {
            if let Some((variable, _)) = inner.assignment().filter(|(_, value)| !value.non_null.get()) {
                facts.set(variable.index(), false);
            }
        });
    }
}
