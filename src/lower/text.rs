//! Printing and joining. A chain of `+` is written piece by piece, and makes no string but its result.

use super::Lowerer;
use super::builder::Operands;
use crate::ir::{Expr, Op, Primitive, Sink, Ty};
use crate::source::Span;
use crate::stack::recurse;
use crate::typed::{self, ExprKind};
use crate::types::Type;

impl Lowerer<'_> {
    pub(super) fn print(&mut self, arguments: &[typed::Expr], separator: &str, end: Primitive, span: Span) -> Expr {
        let mut pieces = Operands::default();
        for (index, argument) in arguments.iter().enumerate() {
            if index > 0 && !separator.is_empty() {
                pieces.values.push(self.string(separator));
            }
            self.pieces(&mut pieces, argument, index + 1 == arguments.len());
        }
        self.put(Sink::Output, pieces.values, span);
        self.primitive(end, [], Ty::Void, span)
    }

    pub(super) fn join(&mut self, join: &typed::Expr) -> Expr {
        let mut pieces = Operands::default();
        self.pieces(&mut pieces, join, true);
        self.text_of(pieces.values, join.span)
    }

    /// Evaluates the pieces of `expr`. `is_last` says that nothing else is evaluated before they are written.
    fn pieces(&mut self, pieces: &mut Operands, expr: &typed::Expr, is_last: bool) {
        // An object shows as it is when its own `+` runs, and a later operand might change it.
        let can_change = |side: &typed::Expr| matches!(side.ty.plain(), Type::Class(_) | Type::Array(_));
        match &expr.kind {
            ExprKind::Join(left, right) if is_last || !(can_change(left) || can_change(right)) => recurse(|| {
                self.pieces(pieces, left, false);
                self.pieces(pieces, right, is_last);
            }),
            _ => self.next_operand(pieces, |lowerer| lowerer.expr(expr)),
        }
    }

    fn put(&mut self, sink: Sink, pieces: Vec<Expr>, span: Span) {
        for piece in pieces {
            self.apply(Op::Put(sink), [piece], Ty::Void, span);
        }
    }

    pub(super) fn text_of(&mut self, mut pieces: Vec<Expr>, span: Span) -> Expr {
        if pieces.len() == 2 && pieces.iter().all(|piece| piece.ty == Ty::String) {
            return self.primitive(Primitive::Concat, pieces, Ty::String, span);
        }
        // A first string is extended rather than copied, so that `s = s + …` in a loop takes linear time.
        let head = (pieces[0].ty == Ty::String && !pieces[0].op.is_literal()).then(|| pieces.remove(0));
        self.put(Sink::Text, pieces, span);
        match head {
            Some(head) => self.primitive(Primitive::TakeTextAfter, [head], Ty::String, span),
            None => self.primitive(Primitive::TakeText, [], Ty::String, span),
        }
    }
}
