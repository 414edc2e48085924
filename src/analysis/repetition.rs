//! Which functions may run many times. The others are not worth a trick that makes their C harder to read.

use cranelift_entity::EntitySet;

use super::CallGraph;
use crate::ir::{Callee, FunctionId, Program, Stmt, for_each_expr};
use crate::stack::recurse;

/// Those that a loop or a recursion leads to.
pub fn repeated_functions(program: &Program, graph: &CallGraph) -> EntitySet<FunctionId> {
    let mut waiting = vec![];
    for (id, body) in program.bodies() {
        waiting.extend(graph.is_recursive(id).then(|| CallGraph::function(id)));
        calls_in_loops(program, body, &mut |callee| waiting.push(CallGraph::node(callee)));
    }
    let (mut is_seen, mut repeated) = (vec![false; 2 * program.functions.len()], EntitySet::new());
    while let Some(node) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[node.index()], true) {
            repeated.extend(CallGraph::as_function(node));
            waiting.extend(graph.callees(node));
        }
    }
    repeated
}

fn calls_in_loops(program: &Program, block: &[Stmt], visit: &mut impl FnMut(Callee)) {
    for stmt in block {
        if stmt.is_loop() {
            for_each_expr(std::slice::from_ref(stmt), |expr| program.callee(expr).into_iter().for_each(&mut *visit));
        } else {
            stmt.blocks().for_each(|inner| recurse(|| calls_in_loops(program, inner, visit)));
        }
    }
}
