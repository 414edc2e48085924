//! Generic code is compiled once for each set of arguments, so the number of those sets must stay within reason.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::generics::GenericUse;
use crate::check::Checker;
use crate::message::check::GenericMessage;
use crate::source::Span;
use crate::types::{Type, TypeList, TypeParameterId};

/// Counting only those that generic code asks for. A few dozen functions that each use the next in two ways need billions.
const MOST_INSTANCES: usize = 10_000;

/// The parameter `from` is part of an `argument` for the parameter `to`.
struct Step {
    from: TypeParameterId,
    to: TypeParameterId,
    argument: Type,
    span: Span,
}

impl Checker<'_> {
    pub fn check_instances(&self, uses: &[GenericUse]) {
        let growing = self.growing_steps(uses);
        growing.iter().for_each(|step| self.report_endless(step));
        if growing.is_empty() {
            self.count_instances(uses);
        }
    }

    /// For each cycle of steps along which a parameter grows, the first step where it does.
    fn growing_steps(&self, uses: &[GenericUse]) -> Vec<Step> {
        let (table, mut steps) = (&self.table, vec![]);
        for it in uses {
            let (parameters, arguments) = (table.as_parameters(it.parameters), table.types(it.arguments));
            for (index, (to, &argument)) in parameters.into_iter().zip(arguments.iter()).enumerate().skip(it.first) {
                let span = it.span_of(index);
                steps.extend(table.parameters_in(argument).into_iter().map(|from| Step { from, to, argument, span }));
            }
        }
        let node = |parameter: TypeParameterId| NodeIndex::new(parameter.as_u32() as usize);
        let graph = DiGraph::<(), ()>::from_edges(steps.iter().map(|step| (node(step.from), node(step.to))));
        let mut cycle_of = vec![0; graph.node_count()];
        for (cycle, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            members.into_iter().for_each(|member| cycle_of[member.index()] = cycle);
        }
        let cycle = |parameter| cycle_of[node(parameter).index()];
        steps.retain(|step| cycle(step.from) == cycle(step.to) && step.argument.plain() != Type::Parameter(step.from));
        steps.sort_by_key(|step| (cycle(step.from), table.sources.is_library(step.span.start), step.span));
        steps.dedup_by_key(|step| cycle(step.from));
        steps
    }

    fn report_endless(&self, step: &Step) {
        let table = &self.table;
        let [grown, parameter] = [step.from, step.to].map(|it| &table.type_parameters[it]);
        let class = table.classes.values().find(|it| it.span == parameter.scope).map(|it| &it.name);
        let owner = class.or_else(|| Some(&table.functions.values().find(|it| it.span == parameter.scope)?.name));
        let message = GenericMessage::Endless {
            owner: owner.map_or("", |name| &name.text),
            parameter: &parameter.name,
            argument: table.type_name(step.argument),
            grown: &grown.name.text,
        };
        self.report(step.span, message);
    }

    /// Makes the instances that the uses lead to, as far as the limits. A declaration goes by its list of parameters.
    fn count_instances(&self, uses: &[GenericUse]) {
        let table = &self.table;
        let (mut uses_in, mut waiting) = (FxHashMap::<TypeList, Vec<&GenericUse>>::default(), vec![]);
        for it in uses {
            let open: Vec<_> = table.types(it.arguments).iter().flat_map(|&ty| table.parameters_in(ty)).collect();
            if open.is_empty() {
                waiting.push((it.parameters, it.arguments, it.span));
            // An override in a generic class also depends on the instances of that, and is left out.
            } else if open.iter().all(|&parameter| table.types(it.user).contains(&Type::Parameter(parameter))) {
                uses_in.entry(it.user).or_default().push(it);
            }
        }
        let mut made: FxHashSet<_> =
            waiting.iter().map(|&(parameters, arguments, _)| (parameters, arguments)).collect();
        let most = made.len() + MOST_INSTANCES;
        while let Some((user, outer, blamed)) = waiting.pop() {
            for it in uses_in.get(&user).into_iter().flatten() {
                let arguments = table.substitute_all(it.arguments, outer);
                let span = if table.sources.is_library(it.span.start) { blamed } else { it.span };
                if table.types(arguments).iter().any(|&ty| table.is_too_large(ty)) {
                    return self.report(span, GenericMessage::TooLarge);
                }
                if made.insert((it.parameters, arguments)) {
                    waiting.push((it.parameters, arguments, span));
                }
                if made.len() > most {
                    return self.report(span, GenericMessage::TooManyInstances { most: MOST_INSTANCES });
                }
            }
        }
    }
}
