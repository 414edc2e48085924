//! Casts, conversions and `instanceof`.

use super::mismatch::Site;
use crate::check::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind};
use crate::types::Type;

impl Checker<'_> {
    pub fn cast(&mut self, value: &ast::Expr, written: &ast::Type, span: Span) -> Expr {
        let target = self.value_type(written, "a cast");
        let value = self.pending(value);
        let value = self.finish_like(value, Some(target));
        let value = self.require_value(value, Site::Cast);
        if value.ty == Type::Null {
            let value = self.coerce(value, target, Site::Cast);
            return Expr::new(ExprKind::Upcast(Box::new(value)), target, span);
        }
        let Some(kind) = self.kind_of_cast(value.ty.plain(), target.plain()) else {
            self.report(self.impossible_cast(&value, target, span));
            return Expr::new(ExprKind::Error(vec![value]), target, span);
        };
        if target.is_nullable() {
            return Expr::new(kind(Box::new(value.as_subject())), target.plain(), span).guarded_by(value);
        }
        if value.ty.is_nullable() && !target.is_error() {
            let name = self.table.type_name(target);
            let instead = format!("cast to `{name}?`");
            self.report(self.maybe_null(&value, &format!("a cast to `{name}` needs a value"), Some(&instead)));
        }
        Expr::new(kind(Box::new(value)), target, span)
    }

    fn kind_of_cast(&self, from: Type, to: Type) -> Option<fn(Box<Expr>) -> ExprKind> {
        match (from, to) {
            _ if self.table.is_subtype(from, to) => Some(ExprKind::Upcast),
            _ if self.table.is_subtype(to, from) => Some(ExprKind::Downcast),
            (Type::Double, Type::Bool) | (Type::Bool, Type::Double) => None,
            _ if from.is_basic() && to.is_basic() => Some(ExprKind::Convert),
            _ => None,
        }
    }

    fn impossible_cast(&self, value: &Expr, target: Type, span: Span) -> Diagnostic {
        let (from, to) = (self.table.type_name(value.ty), self.table.type_name(target));
        let mut diagnostic = Diagnostic::new(codes::IMPOSSIBLE_CAST, span, format!("cannot cast `{from}` to `{to}`"));
        match (value.ty.plain(), target.plain()) {
            (Type::Class(from), Type::Class(to)) => {
                diagnostic.message += ", because neither class inherits from the other";
                let declared = |class| self.table.classes[class].name.span;
                diagnostic.related(declared(from), "declared here").related(declared(to), "declared here")
            }
            (Type::Double, Type::Bool) => diagnostic.help("compare it with `!= 0.0`"),
            (Type::Bool, Type::Double) => diagnostic.help("write `… ? 1.0 : 0.0`"),
            (_, Type::String) => diagnostic.help("join it to a string instead, as in `\"\" + …`"),
            (Type::Array(_), Type::Array(_)) => diagnostic.help("copy its cells to a new array"),
            _ => diagnostic,
        }
    }

    /// `(double) -x` reads as a subtraction. If that is what `left - right` is, this says so.
    pub fn is_cast_of_negation(&mut self, left: &ast::Expr, right: &ast::Expr) -> bool {
        let last = if let ast::ExprKind::Binary { right, .. } = &left.kind { right } else { left };
        let ast::ExprKind::Parenthesized(inner) = &last.kind else { return false };
        let ast::ExprKind::Name(name) = &inner.kind else { return false };
        if self.is_variable(&name.text) || self.find_type(&name.text).is_none() {
            return false;
        }
        let (ty, operand) = (&name.text, self.short_text(right.span).unwrap_or_else(|| "…".into()));
        let message = format!("`({ty})` before `-` is not a cast, and there is no variable `{ty}` to subtract from");
        let diagnostic = Diagnostic::new(codes::UNKNOWN_VARIABLE, name.span, message);
        self.report(diagnostic.help(format!("write `({ty}) (-{operand})`")));
        true
    }

    pub fn instance_of(&mut self, value: &ast::Expr, written: &ast::Type, span: Span) -> Expr {
        let value = self.value(value, Site::Operand { which: "the left operand", of: "instanceof" });
        let target = self.value_type(written, "the class of an object");
        let found = value.ty.plain();
        if matches!(target, Type::Array(_) | Type::Nullable(_)) {
            let message = format!("`instanceof` cannot test for `{}`", self.table.type_name(target));
            let help = "it takes a class, `int`, `bool`, `double` or `string`";
            self.report(Diagnostic::new(codes::UNTESTABLE_TYPE, written.span, message).help(help));
        } else if found != Type::Null && !self.table.is_subtype(found, target) && !self.table.is_subtype(target, found)
        {
            let (found, target) = (self.table.type_name(found), self.table.type_name(target));
            let message = format!("this `instanceof` is always false, because `{found}` and `{target}` are unrelated");
            let diagnostic = Diagnostic::new(codes::UNRELATED_INSTANCEOF, written.span, message);
            self.report(diagnostic.related(value.span, format!("this is `{found}`")));
        }
        Expr::new(ExprKind::InstanceOf { value: Box::new(value), target }, Type::Bool, span)
    }
}
