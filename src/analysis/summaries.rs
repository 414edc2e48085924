//! The effects of whole functions, and so of calls.
//!
//! This also decides which functions let the collector run. One that allocates only a bounded amount leaves that to
//! its callers, and so needs no roots, nor makes them need any.

use super::CallGraph;
use crate::ir::{Callee, Effects, Expr, FunctionId, Program, Stmt, for_each_expr};
use crate::stack::recurse;

/// The most that a function may allocate without giving the collector a chance, in small objects.
const MOST_UNCOLLECTED: u32 = 64;

pub struct Summaries {
    pub graph: CallGraph,
    by_group: Vec<Effects>,
}

impl Summaries {
    pub fn of(program: &Program) -> Self {
        let graph = CallGraph::of(program);
        let mut summaries = Self { by_group: vec![Effects::default(); graph.groups.len()], graph };
        for index in 0..summaries.by_group.len() {
            summaries.by_group[index] = summaries.sum_up(program, index);
        }
        summaries
    }

    fn sum_up(&self, program: &Program, group: usize) -> Effects {
        let (mut all, mut is_recursive) = (Effects::default(), false);
        for &node in &self.graph.groups[group] {
            if let Some(function) = CallGraph::as_function(node) {
                let own = self.of_body(program, program.functions[function].body.as_deref().unwrap_or_default());
                is_recursive |= self.graph.is_recursive(function);
                all |= Effects { may_collect: own.may_collect || own.allocates > MOST_UNCOLLECTED, ..own };
                continue;
            }
            for version in self.graph.callees(node).map(|version| self.by_group[self.graph.group(version)]) {
                all = Effects { allocates: all.allocates.max(version.allocates), ..all | version };
            }
        }
        all.may_fail |= is_recursive;
        all.may_collect |= is_recursive && all.allocates > 0;
        let has_bodies = self.graph.groups[group].iter().any(|&node| CallGraph::as_function(node).is_some());
        if all.may_collect && has_bodies {
            all.allocates = 0;
        }
        Effects { assigns_local: false, ..all }
    }

    fn of_body(&self, program: &Program, block: &[Stmt]) -> Effects {
        let mut all = Effects::default();
        for stmt in block {
            let mut effects = stmt.expr().map(|expr| self.of_expr(program, expr)).unwrap_or_default();
            stmt.blocks().for_each(|inner| effects |= recurse(|| self.of_body(program, inner)));
            effects.may_fail |= stmt.is_loop();
            effects.may_collect |= stmt.is_loop() && effects.allocates > 0;
            all |= effects;
        }
        all
    }

    pub fn of_function(&self, function: FunctionId) -> Effects {
        self.of_callee(Callee::Function(function))
    }

    pub fn of_callee(&self, callee: Callee) -> Effects {
        self.by_group[self.graph.group(CallGraph::node(callee))]
    }

    /// Those of the operation of `expr`, with its null check and all that it calls, but not of its operands.
    pub fn of_operation(&self, program: &Program, expr: &Expr) -> Effects {
        let own = program.own_effects(expr);
        if own.calls { own | self.of_callee(program.callee(expr).expect("it calls")) } else { own }
    }

    pub fn of_expr(&self, program: &Program, expr: &Expr) -> Effects {
        let mut all = Effects::default();
        expr.walk(&mut |expr| all |= self.of_operation(program, expr));
        all
    }

    pub fn of_block(&self, program: &Program, block: &[Stmt]) -> Effects {
        let mut all = Effects::default();
        for_each_expr(block, |expr| all |= self.of_operation(program, expr));
        all
    }
}
