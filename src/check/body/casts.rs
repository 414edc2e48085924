//! Casts, conversions and `instanceof`.

use crate::check::Checker;
use crate::message::check::{CastAdvice, Demand, GenericMessage, Holder, OperatorMessage, ScopeMessage, Site};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind};
use crate::types::Type;

impl<'a> Checker<'a> {
    pub fn cast(&mut self, value: &'a ast::Expr, written: &ast::Type, span: Span) -> Expr {
        let target = self.value_type(written, Holder::Cast);
        let value = self.pending(value);
        let value = self.finish_like(value, Some(target));
        let value = self.unwrapped(self.require_value(value, Site::Cast));
        if value.ty == Type::Null {
            let value = self.coerce(value, target, Site::Cast);
            return Expr::new(ExprKind::Upcast(Box::new(value)), target, span);
        }
        let Some(kind) = self.kind_of_cast(value.ty.plain(), target.plain()) else {
            if !self.refuses_parameter([value.ty, target], false, span) {
                self.report(span, self.impossible_cast(value.ty, target));
            }
            return Expr::new(ExprKind::Error(vec![value]), target, span);
        };
        if target.is_nullable() {
            return Expr::new(kind(Box::new(value.as_subject())), target.plain(), span).guarded_by(value);
        }
        if value.ty.is_nullable() && !target.is_error() {
            self.require_not_nullable(&value, Demand::CastTo(self.table.type_name(target)));
        }
        Expr::new(kind(Box::new(value)), target, span)
    }

    fn kind_of_cast(&self, from: Type, to: Type) -> Option<fn(Box<Expr>) -> ExprKind> {
        match (from, to) {
            _ if self.table.is_subtype(from, to) => Some(ExprKind::Upcast),
            _ if self.table.may_be_both(from, to) => Some(ExprKind::Downcast),
            (Type::Double, Type::Bool) | (Type::Bool, Type::Double) => None,
            _ if to == Type::String || (from.is_basic() && to.is_basic()) => Some(ExprKind::Convert),
            _ => None,
        }
    }

    /// Says so if one of these is a type parameter that may stand for what is no object.
    pub fn refuses_parameter(&self, types: [Type; 2], is_test: bool, span: Span) -> bool {
        let open = types
            .into_iter()
            .map(Type::plain)
            .find(|&ty| matches!(ty, Type::Parameter(_)) && self.table.object_class(ty).is_none());
        let Some(Type::Parameter(parameter)) = open else { return false };
        if !types.iter().any(|&ty| self.table.upper_bound(ty.plain()).is_error()) {
            self.report(
                span,
                GenericMessage::NoObject { parameter: &self.table.type_parameters[parameter].name, is_test },
            );
        }
        true
    }

    fn impossible_cast(&self, found: Type, target: Type) -> OperatorMessage<'static> {
        let (from, to) = (self.table.type_name(found), self.table.type_name(target));
        let advice = match (found.plain(), target.plain()) {
            (Type::Class(found, _), Type::Class(target, _))
                if !self.table.inherits(found, target) && !self.table.inherits(target, found) =>
            {
                let declared = [found, target].map(|class| self.table.classes[class].name.span);
                return OperatorMessage::CastBetweenUnrelatedClasses { from, to, declared };
            }
            (Type::Class(..), Type::Class(..)) => Some(CastAdvice::MatchArguments),
            (Type::Double, Type::Bool) => Some(CastAdvice::CompareWithZero),
            (Type::Bool, Type::Double) => Some(CastAdvice::ChooseNumber),
            (Type::Array(_), Type::Array(_)) => Some(CastAdvice::CopyCells),
            _ => None,
        };
        OperatorMessage::ImpossibleCast { from, to, advice }
    }

    /// `(double) -x` reads as a subtraction. If that is what `left - right` is, this says so.
    pub fn is_cast_of_negation(&mut self, left: &'a ast::Expr, right: &'a ast::Expr) -> bool {
        let last = if let ast::ExprKind::Binary { right, .. } = &left.kind { right } else { left };
        let ast::ExprKind::Parenthesized(inner) = &last.kind else { return false };
        let ast::ExprKind::Name(name) = &inner.kind else { return false };
        if self.is_variable(name) || self.find_type(name).is_none() {
            return false;
        }
        self.report(name.span, ScopeMessage::NegationAfterCast { ty: &name.text, operand: right.span });
        true
    }

    pub fn instance_of(&mut self, value: &'a ast::Expr, written: &ast::Type, span: Span) -> Expr {
        let value = self.value(value, Site::LeftOperand("instanceof"));
        let target = self.value_type(written, Holder::TestedObject);
        let found = value.ty.plain();
        if matches!(target, Type::Array(_) | Type::Nullable(_)) {
            self.report(written.span, OperatorMessage::UntestableType(self.table.type_name(target)));
        } else if !self.refuses_parameter([found, target], true, span)
            && found != Type::Null
            && !self.table.may_be_both(found, target)
        {
            let (value, target) = ((value.span, self.table.type_name(found)), self.table.type_name(target));
            self.report(written.span, OperatorMessage::UnrelatedInstanceOf { value, target });
        }
        Expr::new(ExprKind::InstanceOf { value: Box::new(value), target }, Type::Bool, span)
    }
}
