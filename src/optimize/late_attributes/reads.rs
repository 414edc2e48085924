//! Which reads of an attribute come after a store to the same object. Objects are known by the way to them, such as
//! `this.queue`, and each function is summed up by what it needs its caller to have set, and by what it sets.

use std::collections::BTreeSet;

use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::analysis::{CallGraph, Summaries};
use crate::ir::{Callee, Expr, FunctionId, Op, Places, Program, Stmt, VarId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Start {
    Variable(VarId),
    /// These two are for summaries, where a variable is a global.
    Parameter(usize),
    Result,
}

/// A way to an object: a start, and the attributes that are followed from it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route {
    pub start: Start,
    pub through: Vec<VarId>,
}

/// That an attribute of the object at the end of a route is set.
pub type Claim = (Route, VarId);

const LONGEST_ROUTE: usize = 3;
const MOST_CLAIMS: usize = 512;

#[derive(Clone, Default, PartialEq)]
pub struct Summary {
    /// As it starts.
    needs: BTreeSet<Claim>,
    /// Attributes that it may read unset, whatever its caller has done.
    doubtful: BTreeSet<VarId>,
    /// As it returns.
    pub sets: BTreeSet<Claim>,
}

impl Summary {
    pub fn unproven(&self) -> impl Iterator<Item = VarId> {
        self.doubtful.iter().copied().chain(self.needs.iter().map(|&(_, attribute)| attribute))
    }
}

pub struct Uses<'a> {
    graph: &'a CallGraph,
    by_node: Vec<Summary>,
}

impl<'a> Uses<'a> {
    pub fn of(program: &Program, summaries: &'a Summaries, groups: &[usize], suspects: &BTreeSet<VarId>) -> Self {
        const MOST_ROUNDS: usize = 12;
        let graph = &summaries.graph;
        let mut uses = Self { graph, by_node: vec![Summary::default(); 2 * program.functions.len()] };
        for group in groups.iter().map(|&index| &graph.groups[index]) {
            let is_recursive = group.len() > 1 || graph.callees(group[0]).any(|callee| callee == group[0]);
            let mut round = || {
                let mut has_changed = false;
                for &node in group {
                    let summary = match CallGraph::as_function(node) {
                        Some(function) => Reader::sum_up(program, summaries, &uses, suspects, function),
                        None => uses.of_versions(program, graph.callees(node)),
                    };
                    has_changed |= summary != std::mem::replace(&mut uses.by_node[node.index()], summary.clone());
                }
                has_changed && is_recursive
            };
            if (0..MOST_ROUNDS).all(|_| round()) {
                let nothing_known = Summary { doubtful: suspects.clone(), ..Summary::default() };
                group.iter().for_each(|node| uses.by_node[node.index()] = nothing_known.clone());
            }
        }
        uses
    }

    fn of_versions(
        &self,
        program: &Program,
        versions: impl Iterator<Item = crate::analysis::call_graph::Node>,
    ) -> Summary {
        let can_run = |node| CallGraph::as_function(node).is_none_or(|it| program.functions[it].body.is_some());
        let summaries = versions.filter(|&node| can_run(node)).map(|node| self.by_node[node.index()].clone());
        let either = |first: Summary, second: Summary| Summary {
            needs: &first.needs | &second.needs,
            doubtful: &first.doubtful | &second.doubtful,
            sets: &first.sets & &second.sets,
        };
        summaries.reduce(either).unwrap_or_default()
    }

    pub fn of_callee(&self, callee: Callee) -> &Summary {
        &self.by_node[CallGraph::node(callee).index()]
    }

    pub fn unproven_in_program(&self, program: &Program) -> BTreeSet<VarId> {
        self.of_callee(Callee::Function(program.entry)).unproven().collect()
    }
}

/// The facts are indexes into `claims`.
struct Reader<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    uses: &'a Uses<'a>,
    suspects: &'a BTreeSet<VarId>,
    function: FunctionId,
    /// The parameters that are never assigned, by position.
    parameters: Vec<Option<VarId>>,
    /// The temporaries that stand for a route throughout their life.
    aliases: Vec<(VarId, Route)>,
    claims: Vec<Claim>,
    summary: Summary,
    sets: Option<BTreeSet<Claim>>,
}

impl<'a> Reader<'a> {
    fn sum_up(
        program: &'a Program,
        summaries: &'a Summaries,
        uses: &'a Uses,
        suspects: &'a BTreeSet<VarId>,
        function: FunctionId,
    ) -> Summary {
        let Some(body) = &program.functions[function].body else { return Summary::default() };
        let mut parameters: Vec<_> = program.functions[function].parameters.iter().copied().map(Some).collect();
        for stmt in body {
            stmt.for_each_assigned(&mut |local| parameters.iter_mut().for_each(|it| _ = it.take_if(|it| *it == local)));
        }
        let (aliases, claims, summary) = (vec![], vec![], Summary::default());
        let mut reader =
            Self { program, summaries, uses, suspects, function, parameters, aliases, claims, summary, sets: None };
        crate::ir::for_each_expr(body, |expr| reader.note_alias(expr));
        flow::walk(body, &mut reader, &mut Facts::default());
        Summary { sets: reader.sets.unwrap_or_default(), ..reader.summary }
    }

    fn note_alias(&mut self, expr: &Expr) {
        if let (Op::Let(temporary), [value, body]) = (expr.op, &*expr.operands)
            && let Some(route) = self.route(value)
            && !self.is_cut(&route, self.summaries.of_expr(self.program, body).writes)
        {
            self.aliases.push((temporary, route));
        }
    }

    fn route(&self, object: &Expr) -> Option<Route> {
        match (object.op, &*object.operands) {
            (Op::Variable(variable), _) => Some(match self.aliases.iter().find(|(alias, _)| *alias == variable) {
                Some((_, route)) => route.clone(),
                None => Route { start: Start::Variable(variable), through: vec![] },
            }),
            (Op::Attribute(attribute), [holder]) if !is_deeper(holder, LONGEST_ROUTE) => {
                self.route(holder)?.then(&[attribute])
            }
            (Op::Cast { .. } | Op::Sequence, [object]) if !is_deeper(object, LONGEST_ROUTE) => self.route(object),
            _ => None,
        }
    }

    /// Whether a route may lead elsewhere after these writes.
    fn is_cut(&self, route: &Route, writes: Places) -> bool {
        let global = route.start.variable().filter(|&it| self.program.variables[it].storage.is_global());
        route.through.iter().chain(&global).any(|&place| writes.may_hold(&self.program.variables[place]))
    }

    /// The route of an operand, if it still leads there when its operation runs.
    fn route_of_operand(&self, operands: &[Expr], index: usize) -> Option<Route> {
        let route = self.route(&operands[index])?;
        let is_local = route.through.is_empty() && !self.is_cut(&route, Places::ALL);
        (is_local || !self.is_cut(&route, self.writes_of(&operands[index + 1..]))).then_some(route)
    }

    fn writes_of(&self, exprs: &[Expr]) -> Places {
        let mut writes = Places::default();
        exprs.iter().for_each(|expr| writes |= self.summaries.of_expr(self.program, expr).writes);
        writes
    }

    fn holding<'s>(&'s self, facts: &'s Facts) -> impl Iterator<Item = &'s Claim> {
        facts.all().ones().map(|index| &self.claims[index])
    }

    /// What is set in the value of an operand, and in what it leads to, by routes from there.
    fn set_in(&self, operands: &[Expr], index: usize, facts: &Facts) -> Vec<(Vec<VarId>, VarId)> {
        if let Some(route) = self.route_of_operand(operands, index) {
            let beyond = |(claimed, attribute): &Claim| {
                let rest = claimed.through.strip_prefix(&*route.through).filter(|_| claimed.start == route.start)?;
                Some((rest.to_vec(), *attribute))
            };
            return self.holding(facts).filter_map(beyond).collect();
        }
        let Some(callee) = self.program.callee(&operands[index]) else { return vec![] };
        let is_kept =
            |route: &Route| route.start == Start::Result && !self.is_cut(route, self.writes_of(&operands[index + 1..]));
        self.sets_of(callee)
            .filter(|(route, _)| is_kept(route))
            .map(|(route, it)| (route.through.clone(), *it))
            .collect()
    }

    /// What a recursive call sets is not yet known.
    fn sets_of(&self, callee: Callee) -> impl Iterator<Item = &'a Claim> + use<'a> {
        let is_known = !self.uses.graph.leads_back(self.function, callee);
        self.uses.of_callee(callee).sets.iter().filter(move |_| is_known)
    }

    fn add(&mut self, route: Option<Route>, attribute: VarId, facts: &mut Facts) {
        let Some(claim) = route.map(|route| (route, attribute)) else { return };
        let index = self.claims.iter().position(|known| *known == claim).unwrap_or(self.claims.len());
        if index < MOST_CLAIMS {
            self.claims.extend((index == self.claims.len()).then_some(claim));
            facts.add(index);
        }
    }

    fn remove(&self, facts: &mut Facts, is_lost: impl Fn(&Route) -> bool) {
        let lost: Vec<usize> = facts.all().ones().filter(|&index| is_lost(&self.claims[index].0)).collect();
        lost.into_iter().for_each(|index| facts.set(index, false));
    }

    /// The same route as a caller sees it.
    fn outside(&self, route: &Route) -> Option<Route> {
        let variable = route.start.variable()?;
        let start = match self.parameters.iter().position(|&parameter| parameter == Some(variable)) {
            Some(position) => Start::Parameter(position),
            None => self.program.variables[variable].storage.is_global().then_some(route.start)?,
        };
        Some(Route { start, through: route.through.clone() })
    }

    fn need(&mut self, route: Option<Route>, attribute: VarId, facts: &Facts) {
        if self.holding(facts).any(|claim| Some(&claim.0) == route.as_ref() && claim.1 == attribute) {
            return;
        }
        let writes = self.summaries.of_function(self.function).writes;
        match route.and_then(|route| self.outside(&route)).filter(|route| !self.is_cut(route, writes)) {
            Some(route) if self.summary.needs.len() < MOST_CLAIMS => self.summary.needs.insert((route, attribute)),
            _ => self.summary.doubtful.insert(attribute),
        };
    }

    /// Needs what `through` leads to from an operand.
    fn need_in(&mut self, operands: &[Expr], index: usize, through: &[VarId], attribute: VarId, facts: &Facts) {
        if !self.set_in(operands, index, facts).iter().any(|(route, set)| route == through && *set == attribute) {
            self.need(self.route_of_operand(operands, index).and_then(|route| route.then(through)), attribute, facts);
        }
    }

    fn call(&mut self, callee: Callee, arguments: &[Expr], facts: &mut Facts) {
        let (summary, writes) = (self.uses.of_callee(callee), self.summaries.of_callee(callee).writes);
        self.summary.doubtful.extend(&summary.doubtful);
        for (route, attribute) in &summary.needs {
            match route.start {
                Start::Parameter(index) => self.need_in(arguments, index, &route.through, *attribute, facts),
                _ => self.need(Some(route.clone()), *attribute, facts),
            }
        }
        self.remove(facts, |route| self.is_cut(route, writes));
        for (route, attribute) in self.sets_of(callee) {
            let here = match route.start {
                Start::Parameter(index) => {
                    let argument = self.route_of_operand(arguments, index).filter(|route| !self.is_cut(route, writes));
                    argument.and_then(|argument| argument.then(&route.through))
                }
                Start::Variable(_) => Some(route.clone()),
                Start::Result => None,
            };
            self.add(here, *attribute, facts);
        }
    }

    /// `place` has just been given a value, in which these are set.
    fn add_all(&mut self, place: Option<Route>, set: Vec<(Vec<VarId>, VarId)>, facts: &mut Facts) {
        for (through, attribute) in set {
            self.add(place.clone().and_then(|place| place.then(&through)), attribute, facts);
        }
    }
}

fn is_deeper(expr: &Expr, depth: usize) -> bool {
    expr.operands.first().is_some_and(|first| depth == 0 || is_deeper(first, depth - 1))
}

impl Start {
    fn variable(self) -> Option<VarId> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }
}

impl Route {
    fn then(mut self, attributes: &[VarId]) -> Option<Self> {
        self.through.extend(attributes);
        (self.through.len() <= LONGEST_ROUTE).then_some(self)
    }
}

impl Analysis for Reader<'_> {
    fn operation(&mut self, expr: &Expr, facts: &mut Facts) -> Path {
        let operands = &*expr.operands;
        match (expr.op, self.program.callee(expr)) {
            (Op::Attribute(attribute), _) if self.suspects.contains(&attribute) => {
                self.need_in(operands, 0, &[], attribute, facts)
            }
            (Op::SetAttribute(attribute), _) => {
                let (object, set) = (self.route_of_operand(operands, 0), self.set_in(operands, 1, facts));
                let keeps_its_end = |route: &Route| !route.through.contains(&attribute);
                let (object, set) =
                    (object.filter(keeps_its_end), set.into_iter().filter(|it| !it.0.contains(&attribute)));
                self.remove(facts, |route| !keeps_its_end(route));
                self.add(object.clone().filter(|_| self.suspects.contains(&attribute)), attribute, facts);
                self.add_all(object.and_then(|object| object.then(&[attribute])), set.collect(), facts);
            }
            (_, Some(callee)) => self.call(callee, operands, facts),
            _ => {}
        }
        Path::GoesOn
    }

    fn assign(&mut self, variable: VarId, value: &Expr, facts: &mut Facts) -> Path {
        if value.ty.kind.is_reference() || value.op == Op::Null {
            let (start, set) = (Start::Variable(variable), self.set_in(std::slice::from_ref(value), 0, facts));
            self.remove(facts, |route| route.start == start);
            self.add_all(Some(Route { start, through: vec![] }), set, facts);
        }
        Path::GoesOn
    }

    fn enter_loop(&mut self, stmt: &Stmt, facts: &mut Facts) {
        let writes = self.summaries.of_block(self.program, std::slice::from_ref(stmt)).writes;
        self.remove(facts, |route| self.is_cut(route, writes));
        stmt.for_each_assigned(&mut |local| self.remove(facts, |route| route.start == Start::Variable(local)));
    }

    fn returns(&mut self, value: Option<&Expr>, facts: &Facts) {
        let in_result = value.map(|value| self.set_in(std::slice::from_ref(value), 0, facts)).unwrap_or_default();
        let in_result =
            in_result.into_iter().map(|(through, attribute)| (Route { start: Start::Result, through }, attribute));
        let outside = self.holding(facts).filter_map(|(route, attribute)| Some((self.outside(route)?, *attribute)));
        let sets: BTreeSet<Claim> = outside.chain(in_result).collect();
        self.sets = Some(self.sets.as_ref().map_or_else(|| sets.clone(), |earlier| earlier & &sets));
    }

    fn leave(&mut self, facts: &Facts) {
        self.returns(None, facts);
    }
}
