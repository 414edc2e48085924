//! The errors of a strict program: each place of a plain type that may be read unset, with the read and the reason.

use rustc_hash::{FxHashMap, FxHashSet};

use super::unset::{Cause, Unset};
use crate::ir::{Op, Program, Storage, VarId, Variable, bare, for_each_expr};
use crate::message::Diagnostic;
use crate::message::strict::{Place, Reason, UnsetRead};
use crate::source::{Sources, Span};

pub fn report_unset(source: &Sources, program: &Program, unset: &Unset, diagnostics: &mut Vec<Diagnostic>) {
    let first_reads = first_reads_of_attributes(program);
    // The instances of a generic declaration share its mistakes.
    let mut reported = FxHashSet::default();
    for (id, finding) in unset.iter().filter(|(id, _)| program.variables[**id].must_be_set) {
        if let Some(read) = finding.read.or_else(|| first_reads.get(id).copied())
            && reported.insert(program.variables[*id].span)
        {
            diagnostics.push(Diagnostic::new(source, read, message(program, &program.variables[*id], finding.cause)));
        }
    }
}

fn first_reads_of_attributes(program: &Program) -> FxHashMap<VarId, Span> {
    let mut reads = FxHashMap::<VarId, Span>::default();
    for (_, body) in program.bodies() {
        for_each_expr(body, |expr| {
            if let Op::Attribute(attribute) = expr.op {
                reads
                    .entry(attribute)
                    .and_modify(|first| *first = expr.site.span.min(*first))
                    .or_insert(expr.site.span);
            }
        });
    }
    reads
}

fn message<'a>(program: &'a Program, variable: &'a Variable, cause: Cause) -> UnsetRead<'a> {
    let place = match variable.storage {
        Storage::Attribute(class) => Place::Attribute { class: bare(&program.classes[class].name) },
        Storage::Global => Place::Global,
        _ => Place::Local,
    };
    let reason = match cause {
        Cause::Unassigned => Reason::Unassigned,
        Cause::Branch { condition, holds } => Reason::Branch { condition, holds },
        Cause::Loop(at) => Reason::Loop(at),
        Cause::Call(at) => Reason::Call(at),
        Cause::New { site, let_out } => Reason::New { site, escape: let_out },
    };
    UnsetRead { place, name: bare(&variable.name), declared: variable.span, reason }
}
