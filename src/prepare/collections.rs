//! Gives the collector its chances to run. Allocating never collects, so one must come before whatever may allocate
//! without bound: in each round of a loop, and on the way into and out of a recursion.

use crate::analysis::Summaries;
use crate::ir::{Block, Effects, Expr, Loop, Op, Program, Runtime, Stmt, StmtKind, Ty};
use crate::source::Span;
use crate::stack::recurse;

/// How much may be allocated after one chance, in small objects. Two arrays of unknown length are more.
const ALLOWANCE: u32 = 40;

pub fn insert(program: &mut Program, summaries: &Summaries) {
    program.rewrite_bodies(|program, function, body| {
        if summaries.of_function(function).may_collect {
            Chances { program, summaries }.block(body, 0);
        }
    });
}

struct Chances<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
}

fn chance(span: Span) -> Stmt {
    Stmt::eval(Expr::implied(Op::Runtime(Runtime::Collect), [], Ty::VOID), span)
}

impl Chances<'_> {
    /// Takes and gives how much of the allowance is left.
    fn block(&self, block: &mut Block, mut left: u32) -> u32 {
        for mut stmt in std::mem::take(block) {
            let own = stmt.expr().map_or(Effects::default(), |expr| self.summaries.of_expr(self.program, expr));
            if let StmtKind::Loop(Loop { body, step, .. }) = &mut stmt.kind {
                let in_header = (own | self.summaries.of_block(self.program, step)).allocates > 0;
                recurse(|| self.block(body, if in_header { ALLOWANCE } else { 0 }));
                body.splice(..0, in_header.then(|| chance(stmt.span)));
                left = 0;
            } else {
                if own.allocates > left {
                    block.push(chance(stmt.span));
                    left = ALLOWANCE;
                }
                left = if own.may_collect { 0 } else { left.saturating_sub(own.allocates) };
                left = stmt.blocks_mut().map(|inner| recurse(|| self.block(inner, left))).min().unwrap_or(left);
            }
            block.push(stmt);
        }
        left
    }
}
