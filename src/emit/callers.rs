//! A failure in the library is reported at the program's own call.
//!
//! Where the library's code has been inlined, that call is known. Any other function that can fail there takes the
//! call's position as a last parameter and hands it on, which is a constant again once C inlines the function.

use cranelift_entity::{EntitySet, SecondaryMap};

use super::trace::Traces;
use crate::ir::{Expr, FunctionId, FunctionKind, Op, Program, Site, for_each_expr};
use crate::source::Sources;

/// The name of the parameter, which no local takes.
pub const PARAMETER: &str = "at";

pub struct Callers<'a> {
    program: &'a Program,
    sources: &'a Sources,
    /// By [`Self::family`].
    are_told: EntitySet<FunctionId>,
}

impl<'a> Callers<'a> {
    pub fn of(program: &'a Program, sources: &'a Sources, traces: Option<&Traces>) -> Self {
        let mut callers = Self { program, sources, are_told: EntitySet::new() };
        if !sources.files().any(|(_, file)| file.is_library) {
            return callers;
        }
        let (mut waiting, mut handed_on_by) = (vec![], SecondaryMap::<FunctionId, Vec<FunctionId>>::new());
        for (function, body) in program.bodies().filter(|&(function, _)| function != program.entry) {
            for_each_expr(body, |expr| match expr.op {
                _ if callers.own_offset(function, expr).is_some() => {}
                _ if traces.is_some_and(|it| it.follows(function, expr)) && !is_own(program, sources, function) => {
                    waiting.push(function)
                }
                Op::Call(callee) | Op::Dispatch(callee) => handed_on_by[callers.family(callee)].push(function),
                _ if expr.site.is_written() && program.own_effects(expr).may_fail => waiting.push(function),
                _ => {}
            });
        }
        while let Some(family) = waiting.pop().map(|function| callers.family(function)) {
            if callers.are_told.insert(family) {
                waiting.append(&mut handed_on_by[family]);
            }
        }
        callers
    }

    /// Whether `function` has the parameter.
    pub fn is_told(&self, function: FunctionId) -> bool {
        self.are_told.contains(self.family(function))
    }

    /// Where the program itself writes `expr`, or the call whose place it has taken. If it does neither, the position
    /// must come from the caller of `function`.
    pub fn own_offset(&self, function: FunctionId, expr: &Expr) -> Option<u32> {
        self.own_site(function, expr).map(|site| site.pivot)
    }

    pub fn own_site(&self, function: FunctionId, expr: &Expr) -> Option<Site> {
        // One such function serves each place that shows a value of its type.
        if self.program.functions[function].kind == FunctionKind::Show {
            return None;
        }
        let mut sites =
            std::iter::successors(Some(expr.site), |site| Some(self.program.inlinings[site.inlining?].call));
        sites.find(|site| site.is_written() && !self.sources.is_library(site.pivot))
    }

    /// All the methods of one slot have one type.
    fn family(&self, id: FunctionId) -> FunctionId {
        let function = &self.program.functions[id];
        if function.is_virtual { function.original } else { id }
    }
}

/// Whether a function is the program's, and not the library's.
pub fn is_own(program: &Program, sources: &Sources, id: FunctionId) -> bool {
    program.functions[id].kind != FunctionKind::Show && !sources.is_library(program.functions[id].span.start)
}
