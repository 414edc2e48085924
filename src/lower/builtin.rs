//! The built-in functions and the operations of strings.

use super::Lowerer;
use super::expression::from_pivot;
use crate::ir::{Expr, MathFunction, Primitive, StmtKind, Ty};
use crate::source::Span;
use crate::typed::{self};
use crate::types::Builtin;

impl Lowerer<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[typed::Expr], call: &typed::Expr) -> Expr {
        let (ty, span) = (self.lower_type(call.ty), from_pivot(call));
        let primitive = match builtin {
            Builtin::Print => return self.print(arguments, " ", Primitive::EndLine, span),
            Builtin::Write => return self.print(arguments, "", Primitive::EndWrite, span),
            Builtin::Assert => return self.assert(arguments, span),
            Builtin::Type => return self.type_name(&arguments[0], span),
            Builtin::CodeAt => return self.code_at(arguments, call),
            Builtin::CharAt => {
                let code = self.code_at(arguments, call);
                return self.primitive(Primitive::Character, [code], ty, span);
            }
            Builtin::Substring => Primitive::Substring,
            Builtin::IndexOf => Primitive::IndexOf,
            Builtin::ReadInput => Primitive::ReadLine,
            Builtin::ReadInt => Primitive::ReadInt,
            Builtin::IsNumber => Primitive::IsNumber,
            Builtin::AbsInt | Builtin::AbsDouble => Primitive::Abs,
            Builtin::MinInt | Builtin::MinDouble => Primitive::Min,
            Builtin::MaxInt | Builtin::MaxDouble => Primitive::Max,
            Builtin::Sqrt => Primitive::Math(MathFunction::Sqrt),
            Builtin::Pow => Primitive::Math(MathFunction::Pow),
            Builtin::Exp => Primitive::Math(MathFunction::Exp),
            Builtin::Log => Primitive::Math(MathFunction::Log),
            Builtin::Sin => Primitive::Math(MathFunction::Sin),
            Builtin::Cos => Primitive::Math(MathFunction::Cos),
            Builtin::Floor => Primitive::Math(MathFunction::Floor),
            Builtin::Ceil => Primitive::Math(MathFunction::Ceil),
            Builtin::Chr => Primitive::Chr,
            Builtin::NanoTime => Primitive::NanoTime,
            Builtin::Exit => Primitive::Exit,
        };
        let has_receiver = matches!(builtin, Builtin::Substring | Builtin::IndexOf);
        let mut operands = vec![];
        for (value, argument) in self.operands(arguments).values.into_iter().zip(arguments) {
            let at = if has_receiver && operands.is_empty() { call.pivot } else { argument.span.start };
            operands.push(self.require(value, argument.span, at));
        }
        self.primitive(primitive, operands, ty, span)
    }

    pub(super) fn code_at(&mut self, arguments: &[typed::Expr], call: &typed::Expr) -> Expr {
        let values = self.operands(arguments).values;
        let operands = self.checked_index(values, [&arguments[0], &arguments[1]], call);
        self.primitive(Primitive::CodeAt, operands, Ty::INT, call.span)
    }

    fn assert(&mut self, arguments: &[typed::Expr], span: Span) -> Expr {
        let (mut values, text) = (self.operands(arguments).values, arguments[0].span);
        let condition = self.require(values.remove(0), text, text.start).negated();
        let message = values.pop().unwrap_or_else(|| self.string(self.source.excerpt(text)));
        let (then, nothing) = self.nested(|it| it.primitive(Primitive::FailAssertion, [message], Ty::Void, span));
        self.push(StmtKind::If { condition, then, otherwise: vec![] });
        nothing
    }

    /// Only an object's type can differ from its static one, other than by being null.
    fn type_name(&mut self, argument: &typed::Expr, span: Span) -> Expr {
        let value = self.expr(argument);
        if let Ty::Object(_) = value.ty {
            return self.primitive(Primitive::ClassName, [value], Ty::String, span);
        }
        let (is_null, name) = (self.is_null(value), self.typed.table.type_name(argument.ty.plain()));
        self.choose(is_null, |lowerer| lowerer.string("null"), |lowerer| lowerer.string(name), Ty::String, span)
    }
}
