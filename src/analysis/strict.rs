//! The errors of a strict program: each place of a plain type that may be read unset, with the read and the reason.

use rustc_hash::FxHashMap;

use super::codes;
use super::unset::{Cause, Unset};
use crate::ir::{Op, Program, Storage, VarId, Variable, for_each_expr};
use crate::message::Diagnostic;
use crate::source::{Source, Span};

pub fn report_unset(source: &Source, program: &Program, unset: &Unset, diagnostics: &mut Vec<Diagnostic>) {
    let first_reads = first_reads_of_attributes(program);
    for (id, finding) in unset.iter().filter(|(id, _)| program.variables[**id].must_be_set) {
        if let Some(read) = finding.read.or_else(|| first_reads.get(id).copied()) {
            diagnostics.push(describe(source, program, &program.variables[*id], read, finding.cause));
        }
    }
}

fn first_reads_of_attributes(program: &Program) -> FxHashMap<VarId, Span> {
    let mut reads = FxHashMap::<VarId, Span>::default();
    for (_, body) in program.bodies() {
        for_each_expr(body, |expr| {
            if let Op::Attribute(attribute) = expr.op {
                reads.entry(attribute).and_modify(|first| *first = expr.span.min(*first)).or_insert(expr.span);
            }
        });
    }
    reads
}

fn describe(source: &Source, program: &Program, place: &Variable, read: Span, cause: Cause) -> Diagnostic {
    let name = &place.name;
    let (code, subject, remedy) = match place.storage {
        Storage::Attribute(class) => {
            let subject = format!("attribute `{name}` of `{}`", program.classes[class].name);
            (codes::UNSET_ATTRIBUTE, subject, "give it an initial value, set it first thing in the constructor")
        }
        Storage::Global(_) => (codes::UNSET_GLOBAL, format!("`{name}`"), "set it earlier"),
        _ => (codes::UNSET_LOCAL, format!("`{name}`"), "give it an initial value, assign it on every path"),
    };
    let line = |span: Span| source.position(span.start).line;
    let reason = match cause {
        Cause::Unassigned => "nothing has assigned it yet".to_owned(),
        Cause::Branch { condition, holds } => {
            format!("it is not assigned if `{}` is {holds}", source.excerpt(condition))
        }
        Cause::Loop(at) => format!("the loop on line {} may end without assigning it", line(at)),
        Cause::Call(at) => format!("the call on line {} can get here first", line(at)),
        Cause::New { site, .. } => format!("the `new` on line {} does not set it in time", line(site)),
    };
    let error = Diagnostic::new(code, read, format!("{subject} may be read before it is set: {reason}"))
        .label("read here")
        .related(place.span, "declared here")
        .help(format!("{remedy}, or add `?` to its type"));
    match cause {
        Cause::Unassigned => error,
        Cause::Branch { condition, holds } => {
            error.related(condition, format!("if this is {holds}, `{name}` stays unset"))
        }
        Cause::Loop(at) => error.related(at, format!("this loop may leave `{name}` unset")),
        Cause::Call(at) => error.related(at, format!("`{name}` may still be unset when this runs")),
        Cause::New { site, let_out } => {
            let error = error.related(site, format!("this makes an object whose `{name}` is not set"));
            let_out
                .into_iter()
                .fold(error, |error, at| error.related(at, "other code can reach the object from here on"))
        }
    }
}
