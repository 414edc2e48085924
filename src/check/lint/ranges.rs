//! `for (i in 0..a.length)`, whose last round has no `a[i]`.

use super::{Linter, expressions};
use crate::message::check::LintMessage;
use crate::source::Span;
use crate::typed::{Expr, ExprKind, Node, Receiver, Stmt, StmtKind};
use crate::types::{Builtin, FunctionId, LocalId};

impl Linter<'_> {
    pub fn range_past_the_end(&mut self, statement: &Stmt) {
        let StmtKind::ForRange { local, from, to, inclusive: true, body } = &statement.kind else { return };
        let Some(sequence) = self.measured(to) else { return };
        let is_sequence = |it: &Expr| {
            self.source.slice(it.span) == self.source.slice(sequence.span) && it.variable() == sequence.variable()
        };
        let inside = || body.iter().flat_map(|statement| expressions(Node::Stmt(statement)));
        let is_at_counter =
            |expr: &&Expr| self.indexed(expr).is_some_and(|(it, index)| is_counter(index, *local) && is_sequence(it));
        let Some(access) = inside().find(is_at_counter) else { return };
        let is_replaced =
            |node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Assign { place, .. }, .. }) if is_sequence(place));
        if inside().any(|expr| may_bound(expr, *local)) || Node::Stmt(statement).descendants().any(is_replaced) {
            return;
        }
        let between = Span::new(from.span.end, to.span.start);
        let dots = (self.source.slice(between).trim() == "..").then_some(between);
        let starts_at_zero = matches!(from.kind, ExprKind::Int(0));
        self.warn(from.span.to(to.span), LintMessage::RangePastTheEnd { access: access.span, dots, starts_at_zero });
    }

    /// The `a` of `a.length`, or of a list's `a.size()`.
    fn measured<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        match &expr.kind {
            ExprKind::Length(sequence) => Some(sequence),
            ExprKind::Call { function, receiver: Receiver::Object(list), .. } if self.is_of_list(*function, "size") => {
                Some(list)
            }
            _ => None,
        }
    }

    /// What is indexed, and the index.
    fn indexed<'e>(&self, expr: &'e Expr) -> Option<(&'e Expr, &'e Expr)> {
        match &expr.kind {
            ExprKind::Cell { array, index } => Some((array, index)),
            ExprKind::Builtin { builtin: Builtin::CharAt | Builtin::CodeAt, arguments } => {
                arguments.first().zip(arguments.get(1))
            }
            ExprKind::Call { function, receiver: Receiver::Object(list), arguments, .. }
                if self.is_of_list(*function, "get") || self.is_of_list(*function, "set") =>
            {
                Some((list, arguments.first()?))
            }
            _ => None,
        }
    }

    fn is_of_list(&self, method: FunctionId, name: &str) -> bool {
        let (table, method) = (&self.program.table, &self.program.table.functions[method]);
        method.name.text == name && method.class.is_some() && method.class == table.library_class("List")
    }
}

fn is_counter(expr: &Expr, counter: LocalId) -> bool {
    matches!(expr.kind, ExprKind::Local(local) if local == counter)
}

/// Whether this test could keep the last round from the access, as `i < n` could and `i > 0` could not.
fn may_bound(expr: &Expr, counter: LocalId) -> bool {
    let (ExprKind::Compare { left, right, .. } | ExprKind::Equal { left, right, .. }) = &expr.kind else {
        return false;
    };
    let counts = |side: &Expr| match &side.kind {
        ExprKind::Arithmetic { left, right, .. } => is_counter(left, counter) || is_counter(right, counter),
        _ => is_counter(side, counter),
    };
    let is_start = |side: &Expr| matches!(side.kind, ExprKind::Int(0 | 1));
    (counts(left) && !is_start(right)) || (counts(right) && !is_start(left))
}
