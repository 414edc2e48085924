//! A value that is needed from a variable that nothing can have given one.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Linter, span_of};
use crate::message::check::LintMessage;
use crate::source::Span;
use crate::typed::{Expr, ExprKind, Node, Receiver, Stmt, StmtKind};
use crate::types::{self, Field, LocalId, Symbol, Type, Visibility};

#[derive(Default)]
struct Uses<'a> {
    declared_without_value: FxHashSet<LocalId>,
    /// Where the first assignment that can give it a value ends.
    first_given: FxHashMap<Symbol, u32>,
    /// The program reckons with its being null, so a use may be guarded.
    tested: FxHashSet<Symbol>,
    /// Its first use as a value, and the offset up to which the code of that body can run before it.
    first_needed: FxHashMap<Symbol, (&'a Expr, u32)>,
}

impl Linter<'_> {
    pub fn never_set(&mut self, is_module: bool) {
        let mut uses = Uses::default();
        for root in self.roots() {
            let mut loop_end = 0;
            for node in root.descendants() {
                if may_repeat(node) {
                    loop_end = loop_end.max(span_of(node).end);
                }
                match node {
                    Node::Stmt(statement) => uses.note_statement(statement, loop_end),
                    Node::Expr(expr) => uses.note_expression(expr, loop_end),
                }
            }
        }
        let table = &self.program.table;
        for (&variable, &(place, horizon)) in &uses.first_needed {
            let given = uses.first_given.get(&variable);
            let is_unset = |field: Field| {
                let is_private = table.restriction(variable).is_some_and(|(it, _)| it == Visibility::Private);
                given.is_none() && !self.program.initial_values.contains_key(&field) && (is_private || !is_module)
            };
            let (is_null, ty) = match variable {
                Symbol::Local(local) => {
                    let is_unset =
                        uses.declared_without_value.contains(&local) && given.is_none_or(|&end| end > horizon);
                    (is_unset, table.locals[local].ty)
                }
                Symbol::Global(global) if table.enum_value(global).is_some() => continue,
                Symbol::Global(global) => (is_unset(Field::Global(global)), table.globals[global].ty),
                Symbol::Attribute(attribute) => (is_unset(Field::Attribute(attribute)), table.attributes[attribute].ty),
                _ => continue,
            };
            let Some(declared) = table.declared_name(variable) else { continue };
            if is_null && !ty.is_nullable() && !uses.tested.contains(&variable) {
                let is_member = matches!(variable, Symbol::Attribute(_))
                    || matches!(variable, Symbol::Global(it) if table.globals[it].class.is_some());
                self.warn(place.span, LintMessage::AlwaysNull { declared, zero: zero_of(ty), is_member });
            }
        }
    }
}

/// What Java gives an attribute of this type, if that is not null.
pub fn zero_of(ty: Type) -> Option<&'static str> {
    match ty {
        Type::Int => Some("0"),
        Type::Double => Some("0.0"),
        Type::Bool => Some("false"),
        _ => None,
    }
}

fn may_repeat(node: Node) -> bool {
    let Node::Stmt(statement) = node else { return false };
    let mut has_body = false;
    statement.for_each_child(|child| has_body |= matches!(child, Node::Stmt(_)));
    has_body && !matches!(statement.kind, StmtKind::Block(_) | StmtKind::If { .. })
}

impl<'a> Uses<'a> {
    fn note_statement(&mut self, statement: &'a Stmt, loop_end: u32) {
        match &statement.kind {
            StmtKind::Declare { local, value: None } => drop(self.declared_without_value.insert(*local)),
            StmtKind::Assign { place, value } if !computes_from(value, place) => self.give(place, statement.span),
            // Null can be joined to a string.
            StmtKind::Update { place, .. } if place.ty.plain() == Type::String => self.give(place, statement.span),
            StmtKind::Update { place: needed, .. }
            | StmtKind::If { condition: needed, .. }
            | StmtKind::Loop { condition: Some(needed), .. }
            | StmtKind::ForEach { array: needed, .. } => self.need(needed, loop_end),
            StmtKind::ForRange { from, to, .. } => [from, to].into_iter().for_each(|it| self.need(it, loop_end)),
            _ => {}
        }
    }

    fn note_expression(&mut self, expr: &'a Expr, loop_end: u32) {
        use ExprKind::*;
        match &expr.kind {
            Arithmetic { .. }
            | Compare { .. }
            | Unary { .. }
            | And(..)
            | Or(..)
            | Cell { .. }
            | Length(_)
            | Attribute { .. }
            | NewArray { .. }
            | Builtin { builtin: types::Builtin::CharAt, .. } => {
                expr.for_each_child(|operand| self.need(operand, loop_end));
            }
            Choice { condition: needed, .. } | Call { receiver: Receiver::Object(needed), .. } => {
                self.need(needed, loop_end)
            }
            Equal { left, right, .. } => {
                let may_be_null = |it: &Expr| !matches!(unwidened(it).kind, Int(_) | Double(_) | Bool(_) | String(_));
                let sides = [(left, right), (right, left)].into_iter().filter(|(_, other)| may_be_null(other));
                self.tested.extend(sides.filter_map(|(side, _)| unwidened(side).variable()));
            }
            InstanceOf { value, .. } | OrElse { value, .. } | Guarded { subject: value, .. } => {
                self.tested.extend(unwidened(value).variable());
            }
            _ => {}
        }
    }

    fn give(&mut self, place: &Expr, statement: Span) {
        let Some(variable) = place.variable() else { return };
        let end = self.first_given.entry(variable).or_insert(statement.end);
        *end = statement.end.min(*end);
    }

    fn need(&mut self, value: &'a Expr, loop_end: u32) {
        let value = unwidened(value);
        let Some(variable) = value.variable() else { return };
        let this_use = (value, loop_end.max(value.span.start));
        match self.first_needed.entry(variable) {
            Entry::Occupied(first) if first.get().0.span <= value.span => {}
            entry => drop(entry.insert_entry(this_use)),
        }
    }
}

fn unwidened(expr: &Expr) -> &Expr {
    if let ExprKind::Widen(inner) = &expr.kind { inner } else { expr }
}

/// Whether `value` fails while `place` is null, as in `n = n + 1`, and so cannot be its first.
fn computes_from(value: &Expr, place: &Expr) -> bool {
    let mut waiting = vec![value];
    while let Some(expr) = waiting.pop() {
        if matches!(expr.kind, ExprKind::Arithmetic { .. } | ExprKind::Unary { .. } | ExprKind::Widen(_)) {
            expr.for_each_child(|operand| waiting.push(operand));
        } else if expr.variable().is_some() && expr.variable() == place.variable() {
            return true;
        }
    }
    false
}
