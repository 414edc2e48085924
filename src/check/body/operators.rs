//! The operators, but for the lazy logic of [`conditions`](super::conditions).

use crate::check::Checker;
use crate::library::COMPARE_TO;
use crate::message::check::{OperatorMessage, Site};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp};
use crate::typed::{ArithmeticOp, CompareOp, Expr, ExprKind, UnaryOp};
use crate::types::Type;

pub const NUMBERS: &[Type] = &[Type::Int, Type::Double];
const ORDERED: &[Type] = &[Type::Int, Type::Double, Type::String];
const BITS: &[Type] = &[Type::Int, Type::Bool];

/// An operator as it was written, which may be `+=` or `++` for an addition.
#[derive(Clone, Copy)]
pub struct Operator<'s> {
    text: &'s str,
    /// Of the whole operation.
    span: Span,
    pivot: u32,
}

impl<'s> Operator<'s> {
    fn left(self) -> Site<'s> {
        Site::LeftOperand(self.text)
    }

    fn right(self) -> Site<'s> {
        Site::RightOperand(self.text)
    }

    fn gives(self, kind: ExprKind, ty: Type) -> Expr {
        Expr::new(kind, ty, self.span).at(self.pivot)
    }
}

impl<'a> Checker<'a> {
    pub fn operator(&self, op_span: Span, span: Span) -> Operator<'a> {
        Operator { text: self.source.slice(op_span), span, pivot: op_span.start }
    }

    pub fn sign_or_complement(&mut self, op: UnaryOp, operand: &'a ast::Expr, span: Span) -> Expr {
        let (of, wanted) = if op == UnaryOp::Negate { ("-", NUMBERS) } else { ("~", &[Type::Int][..]) };
        let operand = self.expr(operand);
        let operand = self.require_one_of(operand, wanted, Site::Operand(of));
        let ty = operand.ty;
        Expr::new(ExprKind::Unary { op, operand: Box::new(operand) }, ty, span)
    }

    pub fn binary(
        &mut self,
        op: BinaryOp,
        op_span: Span,
        left: &'a ast::Expr,
        right: &'a ast::Expr,
        span: Span,
    ) -> Expr {
        let operator = self.operator(op_span, span);
        match op {
            BinaryOp::Equal => self.equality(operator, left, right, false, false),
            BinaryOp::NotEqual => self.equality(operator, left, right, false, true),
            BinaryOp::StructurallyEqual => self.equality(operator, left, right, true, false),
            BinaryOp::StructurallyNotEqual => self.equality(operator, left, right, true, true),
            BinaryOp::Subtract if self.is_cast_of_negation(left, right) => Expr::error(span, vec![self.expr(right)]),
            BinaryOp::ShiftLeft | BinaryOp::ShiftRight if self.is_stream(left) => Expr::error(span, vec![]),
            _ => {
                let (left, right) = (self.expr(left), self.expr(right));
                self.operation(op, operator, left, right)
            }
        }
    }

    /// Arithmetic, joining or ordering.
    pub fn operation(&mut self, op: BinaryOp, operator: Operator, left: Expr, right: Expr) -> Expr {
        let (op, wanted) = match op {
            BinaryOp::Add if left.ty == Type::String || right.ty == Type::String => {
                let (left, right) =
                    (self.require_value(left, operator.left()), self.require_value(right, operator.right()));
                return operator.gives(ExprKind::Join(Box::new(left), Box::new(right)), Type::String);
            }
            // The side in error may have been a string.
            BinaryOp::Add if left.ty.is_error() || right.ty.is_error() => {
                return Expr::error(operator.span, vec![left, right]);
            }
            BinaryOp::Add if [&left, &right].iter().any(|side| side.ty.plain() == Type::String) => {
                return self.join_without_string(operator, left, right);
            }
            BinaryOp::Add => (ArithmeticOp::Add, NUMBERS),
            BinaryOp::Subtract => (ArithmeticOp::Subtract, NUMBERS),
            BinaryOp::Multiply => (ArithmeticOp::Multiply, NUMBERS),
            BinaryOp::Divide => (ArithmeticOp::Divide, NUMBERS),
            BinaryOp::Remainder => (ArithmeticOp::Remainder, NUMBERS),
            BinaryOp::ShiftLeft => (ArithmeticOp::ShiftLeft, &[Type::Int][..]),
            BinaryOp::ShiftRight => (ArithmeticOp::ShiftRight, &[Type::Int][..]),
            BinaryOp::ShiftRightUnsigned => (ArithmeticOp::ShiftRightUnsigned, &[Type::Int][..]),
            BinaryOp::BitAnd => (ArithmeticOp::And, BITS),
            BinaryOp::BitXor => (ArithmeticOp::Xor, BITS),
            BinaryOp::BitOr => (ArithmeticOp::Or, BITS),
            BinaryOp::Less => return self.ordering(CompareOp::Less, operator, left, right),
            BinaryOp::LessOrEqual => return self.ordering(CompareOp::LessOrEqual, operator, left, right),
            BinaryOp::Greater => return self.ordering(CompareOp::Greater, operator, left, right),
            BinaryOp::GreaterOrEqual => return self.ordering(CompareOp::GreaterOrEqual, operator, left, right),
            _ => unreachable!("equality and the lazy operators have no compound assignment"),
        };
        let (left, right, ty) = self.like_operands(operator, wanted, left, right);
        operator.gives(ExprKind::Arithmetic { op, left, right }, ty)
    }

    /// A `string?` can be joined to a string, but is not one.
    fn join_without_string(&mut self, operator: Operator, left: Expr, right: Expr) -> Expr {
        let (side, site) =
            if left.ty.plain() == Type::String { (&left, operator.left()) } else { (&right, operator.right()) };
        self.report_mismatch(side, &[Type::String], site);
        Expr::error(operator.span, vec![left, right])
    }

    fn ordering(&mut self, op: CompareOp, operator: Operator, left: Expr, right: Expr) -> Expr {
        if let (ExprKind::Compare { right: middle, .. }, true) = (&left.kind, right.ty.is_number()) {
            let second = middle.span.to(right.span);
            self.report(left.span, OperatorMessage::ChainedComparison { operator: operator.text, second });
            return Expr::error(operator.span, vec![left, right]);
        }
        if left.ty == right.ty && matches!(left.ty, Type::Class(..) | Type::Parameter(_)) {
            let class = self.table.upper_bound(left.ty).class();
            let has_compare_to = self.table.is_ordered_value(left.ty)
                || class.is_some_and(|it| self.table.methods_named(it, COMPARE_TO).next().is_some());
            if has_compare_to || class.is_none() {
                let (found, sides) = (self.table.type_name(left.ty), [left.span, right.span]);
                self.report(
                    operator.span,
                    OperatorMessage::NoOrder { operator: operator.text, found, sides, has_compare_to },
                );
                return operator.gives(ExprKind::Error(vec![left, right]), Type::Bool);
            }
        }
        let (left, right, _) = self.like_operands(operator, ORDERED, left, right);
        operator.gives(ExprKind::Compare { op, left, right }, Type::Bool)
    }

    /// Two operands of one type among `wanted`, an `int` being widened beside a `double`, and that type.
    fn like_operands(
        &mut self,
        operator: Operator,
        wanted: &[Type],
        left: Expr,
        right: Expr,
    ) -> (Box<Expr>, Box<Expr>, Type) {
        if left.ty == right.ty && wanted.contains(&left.ty) {
            let ty = left.ty;
            return (Box::new(left), Box::new(right), ty);
        }
        if left.ty == right.ty && !wanted.contains(&left.ty.plain()) && !matches!(left.ty, Type::Error | Type::Void) {
            let (wanted, found) = (self.table.type_names(wanted), self.table.type_name(left.ty));
            self.report(operator.span, OperatorMessage::BothOperandsWrong { operator: operator.text, wanted, found });
            return (Box::new(left), Box::new(right), Type::Error);
        }
        let goes_with = |other: Type| -> Vec<Type> {
            let is_like = |ty: Type| ty == other.plain() || (ty.is_number() && other.plain().is_number());
            wanted.iter().copied().filter(|&ty| !wanted.contains(&other.plain()) || is_like(ty)).collect()
        };
        let for_left = if wanted.contains(&left.ty.plain()) { goes_with(left.ty) } else { goes_with(right.ty) };
        let for_right = goes_with(left.ty);
        let left = self.require_one_of(left, &for_left, operator.left());
        let right = self.require_one_of(right, &for_right, operator.right());
        let ty = self.table.join(left.ty, right.ty).unwrap_or(Type::Error);
        (Box::new(left.widened_to(ty)), Box::new(right.widened_to(ty)), ty)
    }

    /// The operands' types are equal, or one is a subtype of the other. `null` may be compared with anything.
    fn equality(
        &mut self,
        operator: Operator,
        left: &'a ast::Expr,
        right: &'a ast::Expr,
        structural: bool,
        negated: bool,
    ) -> Expr {
        let (left, right) = (self.pending(left), self.pending(right));
        let hint = right.own_type();
        let left = self.finish_like(left, hint);
        let right = self.finish_like(right, Some(left.ty));
        let (left, right) = (self.require_value(left, operator.left()), self.require_value(right, operator.right()));
        let fits =
            |from: &Expr, to: &Expr| from.ty == Type::Null || self.table.fit(from.ty.plain(), to.ty.plain()).is_some();
        if !fits(&left, &right) && !fits(&right, &left) {
            let [left, right] = [&left, &right].map(|side| (side.span, self.table.type_name(side.ty)));
            let op_span = Span::new(operator.pivot, operator.pivot + operator.text.len() as u32);
            self.report(op_span, OperatorMessage::Incomparable { operator: operator.text, left, right });
        }
        let left = Box::new(left.widened_to(right.ty));
        let right = Box::new(right.widened_to(left.ty));
        operator.gives(ExprKind::Equal { structural, negated, left, right }, Type::Bool)
    }
}
