//! Definite assignment of attributes.
//!
//! Each new object is followed through its initial values, its constructor and the statements after the `new`, and on
//! into the caller if it is returned. So `p = new point; p.x = 1;` sets `x` as well as a constructor would.

use cranelift_entity::SecondaryMap;

use super::object_use::{Role, Tracker};
use super::{Cause, Finding, Unset};
use crate::analysis::call_graph::CallGraph;
use crate::ir::{Block, Callee, Expr, FunctionId, FunctionKind, Op, Program, VarId, for_each_stmt};
use crate::source::Span;

/// An attribute of a new object that its maker leaves for the caller to deal with.
#[derive(Clone, Copy)]
struct Open {
    attribute: VarId,
    /// The `new` in the source, once that is known.
    site: Option<Span>,
    /// It is already too late: the attribute was read there, or the object let out.
    harm: Option<Harm>,
}

#[derive(Clone, Copy)]
enum Harm {
    Read(Span),
    LetOut(Option<Span>),
}

pub fn find(program: &Program, graph: &CallGraph, unset: &mut Unset) {
    let mut finder = Finder { program, tracker: Tracker::new(program, graph), open: SecondaryMap::new(), unset };
    for id in graph.callees_first() {
        if let (Some(this), Some(body)) = (program.functions[id].this(), &program.functions[id].body) {
            let found = finder.tracker.follow_this(this, body);
            finder.tracker.methods.insert(id, found);
        }
    }
    // A constructor may use `new` of its own class, so what each `new` leaves open must be known first.
    let is_maker = |id: &FunctionId| program.functions[*id].kind == FunctionKind::New;
    for id in program.functions.keys().filter(is_maker).chain(graph.callees_first().filter(|id| !is_maker(id))) {
        let function = &program.functions[id];
        let is_dispatched = program.overriders.contains_key(&function.original);
        let role = if is_maker(&id) || !(graph.is_recursive(id) || is_dispatched) { Role::Made } else { Role::Kept };
        if let Some(body) = &function.body {
            finder.follow_objects(id, role, body);
            for_each_stmt(body, &mut |stmt| stmt.blocks().for_each(|block| finder.follow_objects(id, role, block)));
        }
    }
}

struct Finder<'a> {
    program: &'a Program,
    tracker: Tracker<'a>,
    /// What each function leaves open in the objects that it returns.
    open: SecondaryMap<FunctionId, Vec<Open>>,
    unset: &'a mut Unset,
}

impl Finder<'_> {
    fn follow_objects(&mut self, function: FunctionId, role: Role, block: &Block) {
        let mut made = vec![];
        for (index, value) in block.iter().enumerate().filter_map(|(index, stmt)| Some((index, stmt.expr()?))) {
            value.walk(&mut |expr| {
                made.extend(matches!(expr.op, Op::Allocate(_) | Op::Call(_) | Op::Dispatch(_)).then_some((index, expr)))
            });
        }
        for (index, object) in made {
            let open = self.open_in(object);
            if open.is_empty() {
                continue;
            }
            let found = self.tracker.follow_new(object, role, &block[index..]);
            for mut open in open {
                let position = self.tracker.positions[open.attribute];
                let read = found.reads.iter().find(|(attribute, _)| *attribute == open.attribute);
                let escape = found.escapes.iter().find(|(assigned, _)| !assigned.contains(position));
                open.harm =
                    open.harm.or(read.map(|&(_, at)| Harm::Read(at))).or(escape.map(|&(_, at)| Harm::LetOut(at)));
                let is_returned = found.at_return.as_ref().is_some_and(|assigned| !assigned.contains(position));
                match (open.harm, open.site) {
                    (Some(harm), Some(site)) => self.condemn(open.attribute, site, harm),
                    (harm, _) if is_returned || harm.is_some() => self.open[function].push(open),
                    _ => {}
                }
            }
        }
        // A function that returns many objects need not list an attribute for each.
        self.open[function].sort_by_key(|open| open.attribute);
        self.open[function].dedup_by_key(|open| open.attribute);
    }

    /// The attributes that are not known to be set in the object that `value` makes, if it makes one.
    fn open_in(&self, value: &Expr) -> Vec<Open> {
        let mut open: Vec<Open> = match (value.op, self.program.callee(value)) {
            (Op::Allocate(class), _) => {
                self.program.attributes_of(class).map(|attribute| Open { attribute, site: None, harm: None }).collect()
            }
            (_, Some(Callee::Function(maker))) => {
                let call = Span::new(value.site.pivot, value.site.span.end);
                self.open[maker].iter().map(|&it| Open { site: it.site.or(Some(call)), ..it }).collect()
            }
            _ => vec![],
        };
        open.retain(|open| !self.unset.contains_key(&open.attribute));
        open
    }

    fn condemn(&mut self, attribute: VarId, site: Span, harm: Harm) {
        let (read, let_out) = match harm {
            Harm::Read(at) => (Some(at), None),
            Harm::LetOut(at) => (None, at),
        };
        self.unset.entry(attribute).or_insert(Finding { read, cause: Cause::New { site, let_out } });
    }
}
