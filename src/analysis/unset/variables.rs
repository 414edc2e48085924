//! Definite assignment of locals and globals.
//!
//! Functions are looked at callees first. Each is summed up by the globals that it needs its caller to have set, and
//! those that it sets. What `main` needs, nobody has set.

use cranelift_entity::{EntityRef, SecondaryMap};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cause, Finding, Unset};
use crate::analysis::call_graph::{CallGraph, Node};
use crate::analysis::flow::{self, Analysis, Bypass, Facts, Path};
use crate::ir::{Callee, Expr, FunctionId, Op, Program, Storage, VarId};
use crate::source::Span;

/// A call with more possible targets than this is not counted on to assign anything.
const MOST_TARGETS: usize = 64;

/// A summary lists no more assignments than this, so that a call costs little to look at.
const MOST_ASSIGNMENTS: usize = 256;

pub fn find(program: &Program, graph: &CallGraph, unset: &mut Unset) {
    let mut analysis = Assigned {
        program,
        graph,
        unset,
        needs: vec![FixedBitSet::new(); graph.groups.len()],
        assigns: SecondaryMap::new(),
        early_reads: SecondaryMap::new(),
        bypasses: FxHashMap::default(),
        function: program.entry,
        group: 0,
        globals_end: program
            .variables
            .iter()
            .rfind(|(_, it)| it.storage.is_global())
            .map_or(0, |(id, _)| id.index() + 1),
    };
    let mut facts = Facts::default();
    for (index, group) in graph.groups.iter().enumerate() {
        analysis.group = index;
        for &node in group {
            match CallGraph::as_function(node) {
                Some(function) => analysis.sum_up(function, &mut facts),
                None => graph.callees(node).for_each(|callee| analysis.need_all(callee, &facts)),
            }
        }
    }
}

/// The facts are the variables that have been assigned.
struct Assigned<'a> {
    program: &'a Program,
    graph: &'a CallGraph,
    unset: &'a mut Unset,
    /// For each group of the call graph, the globals that it may read without having assigned them.
    needs: Vec<FixedBitSet>,
    /// The globals that each function has assigned whenever it returns.
    assigns: SecondaryMap<FunctionId, Option<Vec<usize>>>,
    /// The reads in each function's own body that make it need a global.
    early_reads: SecondaryMap<FunctionId, Vec<(VarId, Span)>>,
    /// The latest way around an assignment of each variable, in this function.
    bypasses: FxHashMap<VarId, Cause>,
    function: FunctionId,
    group: usize,
    /// The globals come first among the variables, and end here.
    globals_end: usize,
}

impl Assigned<'_> {
    fn sum_up(&mut self, function: FunctionId, facts: &mut Facts) {
        let Some(body) = &self.program.functions[function].body else { return };
        (self.function, self.bypasses) = (function, FxHashMap::default());
        facts.forget_after(|facts| flow::walk(body, self, facts));
    }

    fn read(&mut self, variable: VarId, span: Span) {
        let storage = self.program.variables[variable].storage;
        if storage.is_global() && self.function != self.program.entry {
            self.needs[self.group].grow_and_insert(variable.index());
            self.early_reads[self.function].push((variable, span));
        } else if !matches!(storage, Storage::Parameter | Storage::Temporary) {
            let cause = self.bypasses.get(&variable).copied().unwrap_or_default();
            self.unset.entry(variable).or_insert(Finding { read: Some(span), cause });
        }
    }

    fn unmet_needs(&self, callee: Node, facts: &Facts) -> FixedBitSet {
        let mut unmet = self.needs[self.graph.group(callee)].clone();
        unmet.difference_with(facts.all());
        unmet
    }

    fn need_all(&mut self, callee: Node, facts: &Facts) {
        let unmet = self.unmet_needs(callee, facts);
        self.needs[self.group].union_with(&unmet);
    }

    fn call(&mut self, call: &Expr, target: Callee, facts: &mut Facts) {
        let callee = CallGraph::node(target);
        if self.function == self.program.entry {
            let mut unmet = self.unmet_needs(callee, facts);
            unmet.difference_with(&self.needs[self.group]);
            for global in unmet.ones().map(VarId::new) {
                let read = self.program.variables[global].must_be_set.then(|| self.find_read(global, callee)).flatten();
                self.unset
                    .entry(global)
                    .or_insert(Finding { read, cause: Cause::Call(Span::new(call.site.pivot, call.site.span.end)) });
            }
        }
        self.need_all(callee, facts);
        // What a function assigns is not known until all of its group have been looked at.
        if self.graph.group(callee) != self.group {
            let targets = self.graph.targets(self.program, target, MOST_TARGETS).unwrap_or_default();
            let assigned_by = |&target: &FunctionId| self.assigns[target].as_deref().unwrap_or_default();
            for &global in targets.first().map(assigned_by).unwrap_or_default() {
                if targets[1..].iter().all(|target| assigned_by(target).binary_search(&global).is_ok()) {
                    facts.add(global);
                }
            }
        }
    }

    /// A read that makes `start` need `global`.
    fn find_read(&self, global: VarId, start: Node) -> Option<Span> {
        let (mut waiting, mut seen) = (vec![start], FxHashSet::from_iter([start]));
        while let Some(node) = waiting.pop() {
            let mut reads = CallGraph::as_function(node).into_iter().flat_map(|function| &self.early_reads[function]);
            if let Some(&(_, span)) = reads.find(|(read, _)| *read == global) {
                return Some(span);
            }
            let needs_it = |callee: &Node| self.needs[self.graph.group(*callee)].contains(global.index());
            waiting.extend(self.graph.callees(node).filter(needs_it).filter(|&callee| seen.insert(callee)));
        }
        None
    }
}

impl Analysis for Assigned<'_> {
    fn operation(&mut self, expr: &Expr, facts: &mut Facts) -> Path {
        match (expr.op, self.program.callee(expr)) {
            (Op::Variable(variable), _) if !facts.has(variable.index()) => self.read(variable, expr.site.span),
            (_, Some(callee)) => self.call(expr, callee, facts),
            _ => {}
        }
        Path::GoesOn
    }

    fn assign(&mut self, variable: VarId, _: &Expr, facts: &mut Facts) -> Path {
        facts.add(variable.index());
        Path::GoesOn
    }

    fn returns(&mut self, _: Option<&Expr>, facts: &Facts) {
        self.leave(facts);
    }

    fn leave(&mut self, facts: &Facts) {
        let globals = facts.all().as_slice().iter().copied();
        let globals = || FixedBitSet::with_capacity_and_blocks(self.globals_end, globals);
        let assigned = || globals().ones().take(MOST_ASSIGNMENTS).collect();
        self.assigns[self.function].get_or_insert_with(assigned).retain(|&global| facts.has(global));
    }

    fn lose(&mut self, variable: usize, bypass: Bypass) {
        let cause = match bypass {
            Bypass::Branch { condition, holds } => Cause::Branch { condition: condition.site.span, holds },
            Bypass::Loop(stmt) => Cause::Loop(Span::at(stmt.span.start)),
        };
        self.bypasses.insert(VarId::new(variable), cause);
    }
}
