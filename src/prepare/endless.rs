//! C may assume that a loop with a condition ends, unless it does input or output, and clang makes a crash of one that
//! does not. So each loop that is not sure to end, and is silent, gets an effect that costs nothing.

use crate::analysis::Summaries;
use crate::ir::{ArithmeticOp, CompareOp, Expr, Loop, Op, Program, Runtime, Stmt, StmtKind, Ty, rewrite_blocks};

pub fn mark_loops(program: &mut Program, summaries: &Summaries) {
    program.rewrite_bodies(|program, _, body| {
        rewrite_blocks(body, &mut |block| {
            for stmt in block.iter_mut().filter(|stmt| stmt.is_loop()) {
                let needs_mark =
                    !must_end(program, stmt) && !summaries.of_block(program, std::slice::from_ref(stmt)).is_visible;
                if let (StmtKind::Loop(it), true) = (&mut stmt.kind, needs_mark) {
                    it.body
                        .insert(0, Stmt::eval(Expr::implied(Op::Runtime(Runtime::MayNotEnd), [], Ty::VOID), stmt.span));
                }
            }
        });
    });
}

/// Whether C assumes nothing of the loop, or each round moves a local one way, and it cannot wrap.
fn must_end(program: &Program, stmt: &Stmt) -> bool {
    let StmtKind::Loop(Loop { condition, body, step }) = &stmt.kind else { unreachable!("it is a loop") };
    if condition.is_none() && !step.iter().any(|it| it.any(&Stmt::jumps)) {
        return true;
    }
    let skips = |it: &Stmt| matches!(it.kind, StmtKind::Continue(_));
    let in_each_round = body.iter().take_while(|it| !it.any(&skips)).chain(step);
    in_each_round.filter_map(Stmt::assignment).take(8).any(|(counter, next)| {
        let (Op::Arithmetic { op, wraps, .. }, [read, Expr { op: Op::Int(stride @ 1..), .. }]) =
            (next.op, &*next.operands)
        else {
            return false;
        };
        let is_bounded =
            !wraps || (*stride == 1 && condition.as_ref().is_some_and(|it| stops_before_wrapping(it, read, op)));
        let mut assignments = 0;
        stmt.for_each_assigned(&mut |assigned| assignments += usize::from(assigned == counter));
        program.local(read) == Some(counter)
            && matches!(op, ArithmeticOp::Add | ArithmeticOp::Subtract)
            && is_bounded
            && assignments == 1
    })
}

fn stops_before_wrapping(condition: &Expr, counter: &Expr, op: ArithmeticOp) -> bool {
    use {ArithmeticOp::*, CompareOp::*};
    match (condition.op, &*condition.operands) {
        (Op::Compare(comparison), [read, bound]) if read.op == counter.op => match (op, comparison, bound.op) {
            (Add, Less, _) | (Subtract, Greater, _) => true,
            (Add, LessOrEqual, Op::Int(last)) => last < i64::MAX,
            (Subtract, GreaterOrEqual, Op::Int(last)) => last > i64::MIN,
            _ => false,
        },
        _ => condition
            .as_and()
            .is_some_and(|(left, right)| [left, right].iter().any(|it| stops_before_wrapping(it, counter, op))),
    }
}
