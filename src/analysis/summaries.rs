//! The effects of whole functions, and so of calls.
//!
//! This also decides which functions let the collector run. One that allocates only a bounded amount leaves that to
//! its callers, and so needs no roots, nor makes them need any.

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashSet;

use super::CallGraph;
use crate::ir::{Callee, Effects, Expr, FunctionId, Program, Stmt, for_each_expr};
use crate::stack::recurse;

/// The most that a function may allocate without giving the collector a chance, in small objects.
const MOST_UNCOLLECTED: u32 = 64;

pub struct Summaries {
    pub graph: CallGraph,
    by_group: Vec<Effects>,
    bodies: SecondaryMap<FunctionId, Body>,
}

/// What a function does itself.
#[derive(Clone, Default)]
struct Body {
    effects: Effects,
    /// Each with whether it is in a loop.
    calls: Vec<(Callee, bool)>,
}

impl Body {
    fn add(&mut self, program: &Program, block: &[Stmt], is_in_loop: bool) {
        for stmt in block {
            let is_in_loop = is_in_loop || stmt.is_loop();
            self.effects.may_fail |= is_in_loop;
            stmt.expr().into_iter().for_each(|expr| {
                expr.walk(&mut |expr| {
                    let own = program.own_effects(expr);
                    self.effects |= own;
                    self.effects.may_collect |= is_in_loop && own.allocates > 0;
                    self.calls.extend(program.callee(expr).map(|callee| (callee, is_in_loop)));
                });
            });
            stmt.blocks().for_each(|inner| recurse(|| self.add(program, inner, is_in_loop)));
        }
    }
}

impl Summaries {
    pub fn of(program: &Program) -> Self {
        Self::with(program, SecondaryMap::new(), program.functions.keys())
    }

    /// The same again, if only these functions are new or do anything else than before.
    pub fn updated(self, program: &Program, changed: impl IntoIterator<Item = FunctionId>) -> Self {
        Self::with(program, self.bodies, changed)
    }

    fn with(
        program: &Program,
        mut bodies: SecondaryMap<FunctionId, Body>,
        changed: impl IntoIterator<Item = FunctionId>,
    ) -> Self {
        for function in changed {
            bodies[function] = Body::default();
            bodies[function].add(program, program.functions[function].body.as_deref().unwrap_or_default(), false);
        }
        let calls = bodies.iter().flat_map(|(id, body)| body.calls.iter().map(move |&(callee, _)| (id, callee)));
        let graph = CallGraph::of_calls(program, calls);
        let mut summaries = Self { by_group: vec![Effects::default(); graph.groups.len()], graph, bodies };
        for index in 0..summaries.by_group.len() {
            summaries.by_group[index] = summaries.sum_up(index);
        }
        summaries
    }

    fn sum_up(&self, group: usize) -> Effects {
        let (mut all, mut is_recursive) = (Effects::default(), false);
        for &node in &self.graph.groups[group] {
            if let Some(function) = CallGraph::as_function(node) {
                let own = self.with_calls(&self.bodies[function]);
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

    fn with_calls(&self, body: &Body) -> Effects {
        body.calls.iter().fold(body.effects, |all, &(callee, is_in_loop)| {
            let called = self.of_callee(callee);
            all | Effects { may_collect: called.may_collect || (is_in_loop && called.allocates > 0), ..called }
        })
    }

    /// Those that a loop or a recursion leads to. The others are not worth a trick that makes their C harder to read.
    pub fn repeated_functions(&self) -> EntitySet<FunctionId> {
        let calls_in_loops = self.bodies.values().flat_map(|body| &body.calls).filter(|(_, is_in_loop)| *is_in_loop);
        let recursive = self.graph.callees_first().filter(|&function| self.graph.is_recursive(function));
        let mut waiting: Vec<_> = calls_in_loops.map(|&(callee, _)| CallGraph::node(callee)).collect();
        waiting.extend(recursive.map(CallGraph::function));
        let (mut seen, mut repeated) = (FxHashSet::default(), EntitySet::new());
        while let Some(node) = waiting.pop() {
            if seen.insert(node) {
                repeated.extend(CallGraph::as_function(node));
                waiting.extend(self.graph.callees(node));
            }
        }
        repeated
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
