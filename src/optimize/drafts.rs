//! Lets `word += letter` write into the string itself, rather than into a copy.
//!
//! That is safe while only one variable or attribute holds the string, which the runtime then calls a draft. So each
//! read of that place which may hand the string on finishes it first, and a finished string never changes again.

use cranelift_entity::EntitySet;

use crate::analysis::{Inspected, Summaries};
use crate::ir::{Expr, FunctionId, Kind, Op, Primitive, Program, Stmt, Storage, VarId, for_each_expr};
use crate::stack::recurse;

pub fn extend_in_place(program: &mut Program, summaries: &Summaries, repeated: &EntitySet<FunctionId>) {
    let mut places = EntitySet::new();
    for (function, body) in program.bodies() {
        let mut note = |block: &[Stmt]| for_each_expr(block, |it| places.extend(extended(program, summaries, it)));
        if repeated.contains(function) { note(body) } else { for_each_loop(body, &mut note) }
    }
    // The runtime reads attributes too, and finishes nothing.
    let mut inspected = None;
    for place in places.clone().iter() {
        if let Storage::Attribute(class) = program.variables[place].storage
            && inspected.get_or_insert_with(|| Inspected::of(program)).includes(class)
        {
            places.remove(place);
        }
    }
    if !places.is_empty() {
        program.rewrite_bodies(|program, _, body| Drafts { program, summaries, places: &places }.block(body));
    }
}

fn for_each_loop(block: &[Stmt], visit: &mut impl FnMut(&[Stmt])) {
    for stmt in block {
        if stmt.is_loop() {
            visit(std::slice::from_ref(stmt));
        } else {
            stmt.blocks().for_each(|inner| recurse(|| for_each_loop(inner, visit)));
        }
    }
}

/// The place, if `store` adds one piece of text to it, and that piece leaves it alone.
fn extended(program: &Program, summaries: &Summaries, store: &Expr) -> Option<VarId> {
    let (place, object, join) = match (store.op, &*store.operands) {
        (Op::SetVariable(place), [join]) => (place, None, join),
        (Op::SetAttribute(place), [object, join]) => (place, Some(object), join),
        _ => return None,
    };
    let (Op::Join, [head, piece]) = (join.op, &*join.operands) else { return None };
    let is_same_object = |object: &Expr| {
        let effects = summaries.of_expr(program, object);
        let may_differ = effects.calls || effects.is_visible || effects.assigns_local || !effects.writes.is_empty();
        object.is_like(&head.operands[0]) && !may_differ
    };
    (head.as_place() == Some(place)
        && head.ty.kind == Kind::String
        && matches!(piece.ty.kind, Kind::String | Kind::Character)
        && object.is_none_or(is_same_object)
        && !disturbs(program, summaries, piece, head))
    .then_some(place)
}

/// Whether `read` may give something else once `later` has run.
fn disturbs(program: &Program, summaries: &Summaries, later: &Expr, read: &Expr) -> bool {
    let effects = summaries.of_expr(program, later);
    effects.assigns_local || effects.writes.meets(summaries.of_expr(program, read).reads)
}

struct Drafts<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    places: &'a EntitySet<VarId>,
}

impl Drafts<'_> {
    fn block(&self, block: &mut [Stmt]) {
        for stmt in block {
            stmt.expr_mut().into_iter().for_each(|expr| self.expr(expr, true));
            stmt.blocks_mut().for_each(|inner| recurse(|| self.block(inner)));
        }
    }

    fn holds_drafts(&self, read: &Expr) -> bool {
        read.as_place().is_some_and(|place| self.places.contains(place))
    }

    /// A value `lasts` if it may still be in use when its place is next extended.
    fn expr(&self, expr: &mut Expr, lasts: bool) {
        let (program, summaries) = (self.program, self.summaries);
        if extended(program, summaries, expr).is_some_and(|place| self.places.contains(place)) {
            expr.operands.last_mut().expect("a store has a value").op = Op::Primitive(Primitive::Extend);
        }
        for index in 0..expr.operands.len() {
            let (operand, later) = (&expr.operands[index], &expr.operands[index + 1..]);
            let is_brief = self.holds_drafts(operand)
                && expr.op.only_looks_at_strings()
                && !later.iter().any(|later| disturbs(program, summaries, later, operand));
            recurse(|| self.expr(&mut expr.operands[index], !is_brief));
        }
        if lasts && self.holds_drafts(expr) {
            expr.rewrite(|read| {
                let (ty, site) = (read.ty, read.site);
                Expr::new(Op::Primitive(Primitive::Finish), [read], ty, site)
            });
        }
    }
}
