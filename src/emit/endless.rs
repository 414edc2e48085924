//! Which `for` loops are sure to end.
//!
//! C lets a compiler assume that a loop with a condition ends, and clang makes a crash of one that does not. Any other
//! `for` tests its condition inside its body, and `templates/program.c` has a macro that does the same for `while`.

use crate::ir::{ArithmeticOp, CompareOp, Expr, Op, Primitive, Program, Stmt, VarId, for_each_stmt};

/// Whether the loop counts by ones toward a bound that it cannot wrap past.
pub fn must_end(program: &Program, condition: &Expr, body: &[Stmt], step: &[Stmt]) -> bool {
    let Some((counter, next)) = step.last().and_then(Stmt::assignment) else { return false };
    let counts_toward_bound = match (next.op, &*next.operands) {
        // Only a range or an array gives this step.
        (Op::Primitive(Primitive::Successor), _) => return true,
        (Op::Primitive(Primitive::Arithmetic(op)), [read, Expr { op: Op::Int(1), .. }]) => {
            read.op == Op::Variable(counter) && is_bound(condition, counter, op)
        }
        _ => false,
    };
    let mut is_assigned = step.len() > 1 || !program.variables[counter].storage.is_local();
    for_each_stmt(body, &mut |stmt| is_assigned |= stmt.assignment().is_some_and(|(it, _)| it == counter));
    counts_toward_bound && !is_assigned
}

fn is_bound(condition: &Expr, counter: VarId, step: ArithmeticOp) -> bool {
    use {ArithmeticOp::*, CompareOp::*};
    let (Op::Primitive(Primitive::Compare(comparison)), [read, bound]) = (condition.op, &*condition.operands) else {
        return false;
    };
    read.op == Op::Variable(counter)
        && match (step, comparison, bound.op) {
            (Add, Less, _) | (Subtract, Greater, _) => true,
            (Add, LessOrEqual, Op::Int(last)) => last < i64::MAX,
            (Subtract, GreaterOrEqual, Op::Int(last)) => last > i64::MIN,
            _ => false,
        }
}
