//! Shows the collector the references that a function still needs after an allocation, and no others.
//!
//! Objects never move, so such a variable stays an ordinary C variable, and each value that it gets is also written
//! to a slot of the function's roots. A callee looks after its own parameters.

use cranelift_entity::{EntityRef, EntitySet};
use rustc_hash::FxHashMap;

use crate::analysis::call_graph::CallGraph;
use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::ir::{Block, Expr, Op, Primitive, Program, Stmt, StmtKind, VarId, for_each_expr, for_each_stmt};
use crate::source::Span;
use crate::stack::recurse;

pub fn show_to_collector(program: &mut Program, graph: &CallGraph) {
    let allocations = Allocations::of(program, graph);
    let (mut facts, mut rooted) = (Facts::default(), EntitySet::new());
    program.rewrite_bodies(|program, id, body| {
        if !allocations.by_group[graph.group(CallGraph::function(id))] {
            return;
        }
        let parameters = &program.functions[id].parameters;
        facts.briefly(|facts| {
            parameters.iter().for_each(|parameter| facts.add(parameter.index()));
            flow::walk(body, &mut Unharmed { program, allocations: &allocations, rooted: &mut rooted }, facts);
        });

        let mut slots = Slots::new(program, &allocations, &rooted, body);
        if slots.mentions_left.is_empty() {
            return;
        }
        let span = program.functions[id].span;
        let mut start: Block = parameters.iter().filter_map(|&parameter| slots.write(parameter, span)).collect();
        slots.block(body, false);
        start.append(body);
        *body = start;
        if program.functions[id].result.is_none() && !body.last().is_some_and(Stmt::jumps) {
            body.push(Stmt::act(Op::Primitive(Primitive::LeaveRoots), [], body.last().map_or(span, |last| last.span)));
        }
        program.functions[id].root_count = slots.count;
    });
}

/// Which operations may start a collection.
struct Allocations<'a> {
    graph: &'a CallGraph,
    by_group: Vec<bool>,
}

impl<'a> Allocations<'a> {
    fn of(program: &Program, graph: &'a CallGraph) -> Self {
        let mut allocations = Self { graph, by_group: vec![false; graph.groups.len()] };
        for (index, group) in graph.groups.iter().enumerate() {
            allocations.by_group[index] = group.iter().any(|&node| match CallGraph::as_function(node) {
                Some(function) => {
                    allocations.count_in(program.functions[function].body.as_deref().unwrap_or_default()) > 0
                }
                None => graph.callees(node).any(|callee| allocations.by_group[graph.group(callee)]),
            });
        }
        allocations
    }

    fn includes(&self, stmt: &Stmt) -> bool {
        let calls_one = |op: Op| CallGraph::callee(op).is_some_and(|callee| self.by_group[self.graph.group(callee)]);
        stmt.value().is_some_and(|value| value.allocates() || calls_one(value.op))
    }

    fn count_in(&self, block: &[Stmt]) -> usize {
        let mut count = 0;
        for_each_stmt(block, &mut |stmt| count += usize::from(self.includes(stmt)));
        count
    }
}

/// The facts are the variables that have got their value since the last allocation. A use of any other needs a root.
struct Unharmed<'a> {
    program: &'a Program,
    allocations: &'a Allocations<'a>,
    rooted: &'a mut EntitySet<VarId>,
}

impl Unharmed<'_> {
    fn is_tracked(&self, variable: VarId) -> bool {
        self.program.variables[variable].storage.is_local() && self.program.variables[variable].ty.is_reference()
    }
}

impl Analysis for Unharmed<'_> {
    fn step(&mut self, stmt: &Stmt, facts: &mut Facts) -> Path {
        for operand in stmt.operands() {
            operand.walk(&mut |expr| {
                if let Some(variable) = expr.as_variable().filter(|&it| !facts.has(it.index()) && self.is_tracked(it)) {
                    self.rooted.insert(variable);
                }
            });
        }
        if self.allocations.includes(stmt) {
            facts.clear();
        }
        if let StmtKind::Declare(variable, _) | StmtKind::Assign(Expr { op: Op::Variable(variable), .. }, _) = stmt.kind
            && self.is_tracked(variable)
        {
            facts.add(variable.index());
        }
        Path::GoesOn
    }

    fn enter_loop(&mut self, stmt: &Stmt, facts: &mut Facts) {
        if self.allocations.count_in(std::slice::from_ref(stmt)) > 0 {
            facts.clear();
        }
    }
}

/// Gives out slots, and takes each back after the last statement that mentions its variable.
struct Slots<'a> {
    program: &'a Program,
    allocations: &'a Allocations<'a>,
    /// Of each variable that needs a root.
    mentions_left: FxHashMap<VarId, usize>,
    allocations_left: usize,
    /// The slot of each variable, and the depth of the block that declares it. That of a parameter is 0.
    taken: FxHashMap<VarId, (u32, usize)>,
    /// For each depth, the slots that are given back when the current statement there ends.
    finished: Vec<Vec<u32>>,
    free: Vec<u32>,
    count: u32,
}

impl<'a> Slots<'a> {
    fn new(program: &'a Program, allocations: &'a Allocations<'a>, rooted: &EntitySet<VarId>, body: &Block) -> Self {
        let mut mentions_left = FxHashMap::default();
        let mut count = |variable: Option<VarId>| {
            variable.filter(|&it| rooted.contains(it)).inspect(|&it| *mentions_left.entry(it).or_default() += 1);
        };
        for_each_expr(body, |expr| count(expr.as_variable()));
        for_each_stmt(body, &mut |stmt| count(stmt.assignment().map(|(variable, _)| variable)));
        let (allocations_left, taken) = (allocations.count_in(body), FxHashMap::default());
        Self {
            program,
            allocations,
            mentions_left,
            allocations_left,
            taken,
            finished: vec![vec![]],
            free: vec![],
            count: 0,
        }
    }

    fn take(&mut self, variable: VarId) -> Option<u32> {
        self.mentions_left.get(&variable)?;
        let (slot, _) = self.taken.entry(variable).or_insert_with(|| {
            let slot = self.free.pop().unwrap_or(self.count);
            self.count = self.count.max(slot + 1);
            (slot, self.finished.len() - 1)
        });
        Some(*slot)
    }

    /// The statement that follows an assignment of `variable`, if it needs one.
    fn write(&mut self, variable: VarId, span: Span) -> Option<Stmt> {
        Some(Stmt::act(Op::Root(self.take(variable)?), [self.program.read(variable, span)], span))
    }

    fn mention(&mut self, variable: VarId) {
        let (Some(left), Some(&(slot, depth))) = (self.mentions_left.get_mut(&variable), self.taken.get(&variable))
        else {
            return;
        };
        *left -= 1;
        if *left == 0 {
            self.finished[depth].push(slot);
        }
    }

    fn block(&mut self, block: &mut Block, in_loop: bool) {
        self.finished.push(vec![]);
        for mut stmt in std::mem::take(block) {
            let span = stmt.span;
            self.allocations_left -= usize::from(self.allocations.includes(&stmt));
            for operand in stmt.operands() {
                operand.walk(&mut |expr| expr.as_variable().into_iter().for_each(|variable| self.mention(variable)));
            }
            let repeats = in_loop || matches!(stmt.kind, StmtKind::Loop { .. });
            stmt.blocks_mut().for_each(|inner| recurse(|| self.block(inner, repeats)));
            match stmt.kind {
                StmtKind::Declare(variable, None) => drop(self.take(variable)),
                StmtKind::Return(_) => block.push(Stmt::act(Op::Primitive(Primitive::LeaveRoots), [], span)),
                _ => {}
            }
            let assigned = stmt.assignment().map(|(variable, _)| variable);
            let root = assigned.and_then(|variable| self.write(variable, span));
            assigned.into_iter().for_each(|variable| self.mention(variable));
            // A slot that kept its last value would keep all that the value leads to.
            let must_clear = (in_loop || self.allocations_left > 0) && !stmt.jumps();
            block.push(stmt);
            block.extend(root);
            for slot in std::mem::take(self.finished.last_mut().expect("it was pushed above")) {
                block.extend(must_clear.then(|| Stmt::act(Op::Root(slot), [Expr::null()], span)));
                self.free.push(slot);
            }
        }
        self.finished.pop();
    }
}
