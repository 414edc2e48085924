//! The tables from which a failure tells its calls, and the functions that note a call. `runtime-c/trace.h` has the scheme.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::runtime::Module;
use super::{Unit, callers, literal, names};
use crate::analysis::{CallGraph, UnsetReads};
use crate::ir::{
    self, Callee, ClassKind, Expr, FunctionId, FunctionKind, Op, Primitive, Program, Site, VarId, bare, for_each_expr,
};
use crate::source::Sources;

pub struct Traces {
    unset_reads: UnsetReads,
    graph: CallGraph,
    /// By group of the call graph, whether it can lead to a failure in the program's own code.
    can_fail: Vec<bool>,
    /// The functions that can be in a trace, or lie between two that are.
    traced: EntitySet<FunctionId>,
    /// The functions that more than one place calls.
    shared: EntitySet<FunctionId>,
    tables: RefCell<Tables>,
}

#[derive(Default)]
struct Tables {
    sites: Vec<String>,
    site_numbers: FxHashMap<(Option<FunctionId>, Site, Option<VarId>), usize>,
    /// Each with its one call, or else 0.
    functions: Vec<(FunctionId, String)>,
    function_numbers: FxHashMap<FunctionId, usize>,
    /// By what they call, and whether they dispatch.
    noters: BTreeMap<(FunctionId, bool), String>,
}

impl Traces {
    pub fn of(program: &Program, sources: &Sources, unset_reads: UnsetReads) -> Self {
        let graph = CallGraph::of(program);
        let (mut can_fail, mut has_own_code) = (vec![false; graph.groups.len()], EntitySet::new());
        let (mut first_calls, mut shared) = (SecondaryMap::<FunctionId, Option<_>>::new(), EntitySet::new());
        for (id, body) in program.bodies() {
            let is_own = callers::is_own(program, sources, id);
            for_each_expr(body, |expr| {
                let is_written = expr.site.is_written() && !sources.is_library(expr.site.pivot);
                has_own_code.extend((is_own || is_written).then_some(id));
                can_fail[graph.group(CallGraph::function(id))] |=
                    program.own_effects(expr).may_fail && !is_output(expr);
                if let Op::Call(callee) = expr.op
                    && callee != id
                    && *first_calls[callee].get_or_insert((id, expr.site)) != (id, expr.site)
                {
                    shared.insert(callee);
                }
            });
        }
        graph.spread_to_callers(&mut can_fail);
        let mut traced = EntitySet::new();
        traced.extend(has_own_code.iter().filter(|&it| can_fail[graph.group(CallGraph::function(it))]));
        Self { unset_reads, graph, can_fail, traced, shared, tables: RefCell::default() }
    }

    /// Whether a failure may have to know that `caller` makes this call.
    pub fn follows(&self, caller: FunctionId, call: &Expr) -> bool {
        match call.op {
            Op::Call(callee) => callee != caller && self.traced.contains(callee),
            Op::Dispatch(method) => self.can_fail[self.graph.group(CallGraph::node(Callee::AnyVersion(method)))],
            _ => false,
        }
    }

    fn is_linked(&self, program: &Program, function: FunctionId) -> bool {
        program.functions[function].is_virtual
            || self.graph.groups[self.graph.group(CallGraph::function(function))].len() > 1
    }

    fn add_site(&self, row: String) -> usize {
        let sites = &mut self.tables.borrow_mut().sites;
        sites.push(row);
        sites.len()
    }

    fn function_number(&self, function: FunctionId) -> usize {
        let Tables { functions, function_numbers, .. } = &mut *self.tables.borrow_mut();
        *function_numbers.entry(function).or_insert_with(|| {
            functions.push((function, "0".to_owned()));
            functions.len()
        })
    }
}

/// Output is buffered, so its failure comes when the calls that wrote it may long be over.
fn is_output(expr: &Expr) -> bool {
    matches!(expr.op, Op::Print { .. } | Op::Primitive(Primitive::Exit))
}

impl Unit<'_> {
    /// The number of the site at which `expr`, in `function`, fails or calls.
    pub(super) fn site_of(&self, traces: &Traces, function: FunctionId, expr: &Expr) -> usize {
        let is_null_check = expr.op == Op::Runtime(ir::Runtime::CheckNull);
        let unset = traces.unset_reads.get(&expr.site.span).copied().filter(|_| is_null_check);
        let site = self.callers.own_site(function, expr).unwrap_or_default();
        self.site_number(traces, (!is_output(expr)).then_some(function), site, unset)
    }

    fn site_number(&self, traces: &Traces, function: Option<FunctionId>, site: Site, unset: Option<VarId>) -> usize {
        let key = (function, site, unset);
        if let Some(&number) = traces.tables.borrow().site_numbers.get(&key) {
            return number;
        }
        let inlining = site.inlining.map(|it| &self.program.inlinings[it]).filter(|_| function.is_some());
        let inlined_at = inlining.map_or(0, |it| self.site_number(traces, function, it.call, None));
        let owner = inlining.map(|it| it.function).or(function).map_or(0, |it| traces.function_number(it));
        let declared = unset.map_or(0, |variable| {
            let ir::Variable { name, span, .. } = &self.program.variables[variable];
            traces.add_site(format!("{{{}, {}, 0, 0, 0, 0}}", self.position(span.start), literal::c_string(bare(name))))
        });
        let place = if site.is_written() && !self.source.is_library(site.pivot) {
            let (line, caret) = self.source.line_around(site.pivot);
            format!("{}, {}, {caret}", self.position(site.pivot), literal::quoted(&line))
        } else {
            "0, NULL, 0".to_owned()
        };
        let number = traces.add_site(format!("{{{place}, {owner}, {inlined_at}, {declared}}}"));
        traces.tables.borrow_mut().site_numbers.insert(key, number);
        number
    }

    /// The function that notes a call of `id` at `site` and then makes it, unless the tables can tell without.
    pub(super) fn noter(&self, traces: &Traces, id: FunctionId, is_dispatch: bool, site: &str) -> Option<String> {
        let is_linked = is_dispatch || traces.is_linked(self.program, id);
        let number = traces.function_number(id);
        if !is_linked && !traces.shared.contains(id) && site != callers::PARAMETER {
            site.clone_into(&mut traces.tables.borrow_mut().functions[number - 1].1);
            return None;
        }
        let name = format!(
            "{}{number}_{}",
            if is_dispatch { "dispatch" } else { "call" },
            names::spelling(bare(&self.program.functions[id].name))
        );
        if !traces.tables.borrow().noters.contains_key(&(id, is_dispatch)) {
            let definition = self.noter_definition(&name, id, is_dispatch, (!is_linked).then_some(number));
            traces.tables.borrow_mut().noters.insert((id, is_dispatch), definition);
        }
        Some(name)
    }

    fn noter_definition(&self, name: &str, id: FunctionId, is_dispatch: bool, stored_in: Option<usize>) -> String {
        let (mut arguments, mut parameters) = (vec![], vec!["kw_position site".to_owned()]);
        for (index, ty) in self.parameter_types(id).enumerate() {
            arguments.push(format!("a{index}"));
            parameters.push(self.declare(ty, &arguments[index]));
        }
        arguments.extend(self.callers.is_told(id).then(|| "site".to_owned()));
        let callee = if is_dispatch { self.slot_of(id, "a0") } else { self.names.functions[id].clone() };
        let (call, ty) = (format!("{callee}({})", arguments.join(", ")), self.result_type(id));
        let is_void = ty == ir::Ty::VOID;
        let statements = match stored_in {
            Some(number) => {
                vec![
                    format!("traced_functions[{number}].called_at = (uint32_t)site"),
                    if is_void { call } else { format!("return {call}") },
                ]
            }
            None => {
                let call = if is_void { call } else { format!("{} = {call}", self.declare(ty, "result")) };
                let linked = ["kw_call call = {kw_calls, site}", "kw_calls = &call", &call, "kw_calls = call.caller"];
                linked.into_iter().chain((!is_void).then_some("return result")).map(String::from).collect()
            }
        };
        let signature = self.declare(ty, &format!("{name}({})", parameters.join(", ")));
        format!("KW_NOTES_CALL {signature} {{\n    {};\n}}", statements.join(";\n    "))
    }

    /// The definitions of the tables, and then of the functions that note calls.
    pub(super) fn trace_definitions(&self, traces: &Traces) -> Vec<String> {
        self.need(Module::Trace);
        let Tables { sites, functions, noters, .. } = traces.tables.take();
        let function = |(id, called_at): (FunctionId, String)| {
            let name = self.name_in_trace(id).map_or("NULL".to_owned(), |name| literal::c_string(&name));
            format!("\n    {{{name}, {}, {called_at}, 0}},", traces.is_linked(self.program, id))
        };
        let sites: String = sites.iter().flat_map(|site| ["\n    ", site, ","]).collect();
        let functions: String = functions.into_iter().map(function).collect();
        let tables = [
            format!("static const kw_site traced_sites[] = {{\n    {{0}},{sites}\n}};"),
            format!("static kw_function traced_functions[] = {{\n    {{0}},{functions}\n}};"),
            "static const kw_trace traced_program = {{kw_locate, kw_explain}, traced_sites, traced_functions};"
                .to_owned(),
        ];
        tables.into_iter().chain(noters.into_values()).collect()
    }

    fn name_in_trace(&self, id: FunctionId) -> Option<String> {
        let function = &self.program.functions[id];
        match function.kind {
            _ if self.source.is_library(function.span.start) || function.is_bridge => None,
            FunctionKind::Main | FunctionKind::New | FunctionKind::Show | FunctionKind::Part { .. } => None,
            _ if function.class.is_some_and(|it| self.program.classes[it].kind == ClassKind::Lambda) => {
                Some("<lambda>".to_owned())
            }
            _ => Some(self.program.function_title(id)),
        }
    }
}
