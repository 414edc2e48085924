//! Assignments, and what may be assigned.

use super::operators::NUMBERS;
use crate::check::Checker;
use crate::message::check::{NotAPlace, Site, StatementMessage};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp};
use crate::typed::{Expr, ExprKind, StmtKind};
use crate::types::{Builtin, Type};

impl<'a> Checker<'a> {
    pub fn assignment(&mut self, place: &'a ast::Expr, value: &'a ast::Expr) -> StmtKind {
        let mut place = self.place(place, true);
        place.ty = self.declared_type(&place);
        let value = self.value_of_type(value, place.ty, self.assigned_to(&place));
        if let ExprKind::Local(local) = place.kind {
            self.note_assignment(local, &value);
        }
        StmtKind::Assign { place, value }
    }

    /// `x += e` is typed as `x = x + e`. Without an operand it is `x++` or `x--`.
    pub fn update(
        &mut self,
        place: &'a ast::Expr,
        op: BinaryOp,
        op_span: Span,
        operand: Option<&'a ast::Expr>,
    ) -> StmtKind {
        let span = place.span.to(operand.map_or(op_span, |operand| operand.span));
        let place = self.place(place, false);
        let subject = Expr::new(ExprKind::Subject, place.ty, place.span);
        let (subject, operand) = match operand {
            Some(operand) => (subject, self.expr(operand)),
            None => {
                let site = Site::Operand(self.source.slice(op_span));
                let one = Expr::new(ExprKind::Int(1), Type::Int, Span::at(op_span.start));
                (self.require_one_of(subject, NUMBERS, site), one)
            }
        };
        let value = self.operation(op, self.operator(op_span, span), subject, operand);
        let value = self.coerce(value, self.declared_type(&place), self.assigned_to(&place));
        if let ExprKind::Local(local) = place.kind
            && !value.ty.is_error()
        {
            self.note_assignment(local, &value);
        }
        StmtKind::Update { place, value }
    }

    /// A narrowed local can still be assigned whatever its declaration allows.
    fn declared_type(&self, place: &Expr) -> Type {
        match place.kind {
            ExprKind::Local(local) => self.table.locals[local].ty,
            _ => place.ty,
        }
    }

    fn assigned_to(&self, place: &Expr) -> Site<'static> {
        Site::Assigned { place: place.span, declared: self.declaration_of(place) }
    }

    fn place(&mut self, syntax: &'a ast::Expr, is_plain_assignment: bool) -> Expr {
        let place = self.expr(syntax);
        let is_written_as_place = matches!(
            syntax.without_parentheses().kind,
            ast::ExprKind::Name(_) | ast::ExprKind::Member { .. } | ast::ExprKind::Index { .. }
        );
        let what = match &place.kind {
            ExprKind::Local(_) | ExprKind::Global { .. } | ExprKind::Attribute { .. } => {
                self.require_not_final(&place, is_plain_assignment);
                if let ExprKind::Local(local) = place.kind
                    && !self.table.locals[local].is_final
                {
                    self.local_uses.assigned.push((local, place.span));
                }
                return place;
            }
            ExprKind::Cell { .. } => return place,
            _ if place.ty.is_error() => return place,
            ExprKind::Length(_) => NotAPlace::Length,
            ExprKind::Builtin { builtin: Builtin::CharAt, .. } => NotAPlace::Character,
            ExprKind::Guarded { .. } if is_written_as_place => NotAPlace::GuardedMember,
            _ => NotAPlace::Value,
        };
        self.report(place.span, StatementMessage::NotAssignable(what));
        place.refused()
    }
}
