//! Checks the stack before the calls that may be recursive, and nowhere else.

use crate::analysis::call_graph::CallGraph;
use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::ir::{FunctionId, Op, Primitive, Program, Stmt, rewrite_blocks};
use crate::source::Span;

pub fn insert(program: &mut Program, graph: &CallGraph) {
    program.rewrite_bodies(|program, function, body| {
        if !graph.is_recursive(function) {
            return;
        }
        let mut search = FirstCalls { graph, function, spans: vec![] };
        flow::walk(body, &mut search, &mut Facts::default());
        search.spans.sort_unstable();
        // Unlinking a frame of roots is work that remains after the call, so the call is no tail call.
        let has_roots = program.functions[function].root_count > 0;
        rewrite_blocks(body, &mut |block| {
            let mut may_be_tail_call = None;
            for stmt in std::mem::take(block) {
                if let Some(call) = search.recursive_call(&stmt) {
                    if search.spans.binary_search(&call).is_ok() {
                        block.push(Stmt::act(Op::Primitive(Primitive::CheckStack), [], call));
                    }
                    may_be_tail_call = (!has_roots).then_some(stmt.span);
                } else {
                    block.extend(may_be_tail_call.take().map(no_tail_call));
                }
                block.push(stmt);
            }
            block.extend(may_be_tail_call.map(no_tail_call));
        });
    });
}

fn no_tail_call(span: Span) -> Stmt {
    Stmt::act(Op::Primitive(Primitive::NoTailCall), [], span)
}

/// Finds the recursive calls that may be the first of their function to run. One check is enough for a frame.
struct FirstCalls<'a> {
    graph: &'a CallGraph,
    function: FunctionId,
    spans: Vec<Span>,
}

const CHECKED: usize = 0;

impl FirstCalls<'_> {
    /// Each cycle has a call that the source writes, so those that it only implies are left out.
    fn recursive_call(&self, stmt: &Stmt) -> Option<Span> {
        let call = stmt.value().filter(|value| self.graph.leads_back(self.function, value.op))?;
        Some(call.span).filter(|&span| span != Span::default())
    }
}

impl Analysis for FirstCalls<'_> {
    fn step(&mut self, stmt: &Stmt, facts: &mut Facts) -> Path {
        if let Some(call) = self.recursive_call(stmt).filter(|_| !facts.has(CHECKED)) {
            self.spans.push(call);
            facts.add(CHECKED);
        }
        Path::GoesOn
    }
}
