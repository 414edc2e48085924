//! Who may call whom.
//!
//! A call through a vtable leads to a node of its own, which leads on to the method and to the nodes of its
//! overriders. So the graph grows with the program, and not with calls times overriders.

use cranelift_entity::EntityRef;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{Callee, FunctionId, Program, for_each_expr};

pub type Node = NodeIndex;

pub struct CallGraph {
    graph: DiGraph<(), ()>,
    /// Sets of nodes that may call each other. Each comes after those that it calls.
    pub groups: Vec<Vec<Node>>,
    group_of: Vec<usize>,
}

impl CallGraph {
    pub fn of(program: &Program) -> Self {
        let mut calls = vec![];
        for (id, body) in program.bodies() {
            for_each_expr(body, |expr| calls.extend(program.callee(expr).map(|callee| (id, callee))));
        }
        Self::of_calls(program, calls)
    }

    pub(super) fn of_calls(program: &Program, calls: impl IntoIterator<Item = (FunctionId, Callee)>) -> Self {
        let mut graph = DiGraph::new();
        for _ in 0..2 * program.functions.len() {
            graph.add_node(());
        }
        for (id, function) in &program.functions {
            graph.add_edge(Self::dispatch(id), Self::function(id), ());
            if let Some(overridden) = function.overrides {
                graph.add_edge(Self::dispatch(overridden), Self::dispatch(id), ());
            }
        }
        graph.extend_with_edges(calls.into_iter().map(|(caller, callee)| (Self::function(caller), Self::node(callee))));
        let groups = kosaraju_scc(&graph);
        let mut group_of = vec![0; graph.node_count()];
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|node| group_of[node.index()] = index);
        }
        Self { graph, groups, group_of }
    }

    pub fn function(function: FunctionId) -> Node {
        Node::new(2 * function.index())
    }

    fn dispatch(method: FunctionId) -> Node {
        Node::new(2 * method.index() + 1)
    }

    pub fn node(callee: Callee) -> Node {
        match callee {
            Callee::Function(function) => Self::function(function),
            Callee::AnyVersion(method) => Self::dispatch(method),
        }
    }

    /// The function that a node stands for, unless it stands for a dispatch.
    pub fn as_function(node: Node) -> Option<FunctionId> {
        node.index().is_multiple_of(2).then(|| FunctionId::new(node.index() / 2))
    }

    pub fn callees(&self, node: Node) -> impl Iterator<Item = Node> {
        self.graph.neighbors(node)
    }

    /// The index of its group.
    pub fn group(&self, node: Node) -> usize {
        self.group_of[node.index()]
    }

    /// Takes a mark for each group, and marks too the groups that lead to a marked one.
    pub fn spread_to_callers(&self, is_marked: &mut [bool]) {
        for (index, group) in self.groups.iter().enumerate() {
            is_marked[index] |= group.iter().flat_map(|&node| self.callees(node)).any(|it| is_marked[self.group(it)]);
        }
    }

    /// Whether a call from `caller` may lead back to it.
    pub fn leads_back(&self, caller: FunctionId, callee: Callee) -> bool {
        self.group(Self::node(callee)) == self.group(Self::function(caller))
    }

    /// The functions with a body that a call may run, unless they are more than `most`.
    pub fn targets(&self, program: &Program, callee: Callee, most: usize) -> Option<Vec<FunctionId>> {
        let (mut waiting, mut targets, mut fuel) = (vec![Self::node(callee)], vec![], 4 * most);
        while let Some(node) = waiting.pop() {
            fuel = fuel.checked_sub(1)?;
            match Self::as_function(node) {
                Some(function) => targets.extend(program.functions[function].body.is_some().then_some(function)),
                None => waiting.extend(self.callees(node)),
            }
        }
        (targets.len() <= most).then_some(targets)
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        let node = Self::function(function);
        self.callees(node).any(|callee| self.group(callee) == self.group(node))
    }

    /// All functions, each after those that it calls, but for recursion.
    pub fn callees_first(&self) -> impl DoubleEndedIterator<Item = FunctionId> {
        self.groups.iter().flatten().copied().filter_map(Self::as_function)
    }
}
