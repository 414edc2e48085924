//! Checks the stack before the calls that may be recursive, and nowhere else. One check is enough for a frame.

use crate::analysis::CallGraph;
use crate::ir::{Block, Expr, FunctionId, Op, Program, Runtime, Site, Stmt, StmtKind, Ty, for_each_expr};
use crate::stack::recurse;

pub fn insert(program: &mut Program, graph: &CallGraph) {
    program.rewrite_bodies(|program, function, body| {
        program.functions[function].is_recursive = graph.is_recursive(function);
        if graph.is_recursive(function) {
            Checks { program, graph, function }.block(body);
        }
    });
}

struct Checks<'a> {
    program: &'a Program,
    graph: &'a CallGraph,
    function: FunctionId,
}

impl Checks<'_> {
    fn block(&self, block: &mut Block) {
        for index in 0..block.len() {
            if let Some(site) = self.first_call(&block[index]) {
                let check = Expr::new(Op::Runtime(Runtime::CheckStack), [], Ty::VOID, site);
                return block.insert(index, Stmt::eval(check, block[index].span));
            }
            block[index].blocks_mut().for_each(|inner| recurse(|| self.block(inner)));
        }
    }

    /// Each cycle has a call that the source writes, so those that it only implies are left out.
    fn first_call(&self, stmt: &Stmt) -> Option<Site> {
        let mut first = None;
        let mut visit = |expr: &Expr| {
            let leads_back =
                self.program.callee(expr).is_some_and(|callee| self.graph.leads_back(self.function, callee));
            first = first.or((leads_back && expr.site.is_written()).then_some(expr.site));
        };
        stmt.expr().into_iter().for_each(|expr| expr.walk(&mut visit));
        if let StmtKind::Loop(it) = &stmt.kind {
            for_each_expr(&it.step, visit);
        }
        first
    }
}
