//! Conditions, and the nullable locals that each outcome proves not to be null.

use super::local_set::LocalSet;
use crate::check::Checker;
use crate::message::check::Site;
use crate::source::Span;
use crate::stack;
use crate::syntax::ast::{self, BinaryOp};
use crate::typed::{Expr, ExprKind, UnaryOp};
use crate::types::Type;

/// A condition, with all the locals that are narrowed after each outcome.
pub struct Test {
    pub expr: Expr,
    pub when_true: LocalSet,
    pub when_false: LocalSet,
}

impl<'a> Checker<'a> {
    pub fn test(&mut self, syntax: &'a ast::Expr, site: Site) -> Test {
        let syntax = syntax.without_parentheses();
        stack::recurse(|| match &syntax.kind {
            ast::ExprKind::Unary { op: UnaryOp::Not, operand } => self.negation(operand, syntax.span),
            ast::ExprKind::Binary { op: op @ (BinaryOp::And | BinaryOp::Or), op_span, left, right } => {
                self.lazy_logic(*op, [left, right], syntax.span, op_span.start)
            }
            _ => {
                let expr = self.value_of_type(syntax, Type::Bool, site);
                self.simple_test(expr)
            }
        })
    }

    /// Runs `check` on an expression that is evaluated only where these locals are narrowed.
    pub fn assuming<T>(&mut self, narrowed: LocalSet, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context.flow.narrowed, narrowed);
        let result = check(self);
        self.context.flow.narrowed = outer;
        result
    }

    pub fn negation(&mut self, operand: &'a ast::Expr, span: Span) -> Test {
        let test = self.test(operand, Site::Operand("!"));
        let kind = ExprKind::Unary { op: UnaryOp::Not, operand: Box::new(test.expr) };
        Test { expr: Expr::new(kind, Type::Bool, span), when_true: test.when_false, when_false: test.when_true }
    }

    pub fn lazy_logic(&mut self, op: BinaryOp, [left, right]: [&'a ast::Expr; 2], span: Span, pivot: u32) -> Test {
        let is_and = op == BinaryOp::And;
        let of = if is_and { "&&" } else { "||" };
        let left = self.test(left, Site::LeftOperand(of));
        let going_on = if is_and { &left.when_true } else { &left.when_false };
        let site = Site::RightOperand(of);
        let right = self.assuming(going_on.clone(), |checker| checker.test(right, site));
        let (first, second) = (Box::new(left.expr), Box::new(right.expr));
        let (kind, when_true, when_false) = if is_and {
            (ExprKind::And(first, second), right.when_true, left.when_false.intersection(&right.when_false))
        } else {
            (ExprKind::Or(first, second), left.when_true.intersection(&right.when_true), right.when_false)
        };
        Test { expr: Expr::new(kind, Type::Bool, span).at(pivot), when_true, when_false }
    }

    fn simple_test(&self, expr: Expr) -> Test {
        let narrowed = &self.context.flow.narrowed;
        let (mut when_true, mut when_false) = (narrowed.clone(), narrowed.clone());
        match &expr.kind {
            ExprKind::Equal { negated, left, right, .. } => {
                if let (&ExprKind::Local(local), ExprKind::Null) | (ExprKind::Null, &ExprKind::Local(local)) =
                    (&left.kind, &right.kind)
                {
                    if *negated { &mut when_true } else { &mut when_false }.insert(local);
                }
            }
            // `if (node)` was refused, and was meant as a test against null.
            ExprKind::Error(parts) => {
                if let [Expr { kind: ExprKind::Local(local), .. }] = parts[..] {
                    when_true.insert(local);
                }
            }
            _ => {}
        }
        Test { expr, when_true, when_false }
    }
}
