//! The built-in functions and the operations of strings.

use super::expression::is_null;
use super::{Lowerer, site_of};
use crate::ir::{Expr, Kind, MathFunction, Op, Primitive, Site, Ty};
use crate::typed;
use crate::types::Builtin;

impl Lowerer<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[typed::Expr], call: &typed::Expr) -> Expr {
        let (kind, site) = (self.kind(call.ty), site_of(call));
        let primitive = match builtin {
            Builtin::Print => return self.print(arguments, " ", Op::Print { ends_line: true }, site),
            Builtin::Write => return self.print(arguments, "", Op::Print { ends_line: false }, site),
            Builtin::Format => return self.format(arguments, site),
            Builtin::Hash => return self.hash(&arguments[0], call),
            Builtin::Matches => return self.matches(arguments, call),
            Builtin::ClearCell => return self.clear_cell(arguments, call),
            Builtin::CanPad => return self.can_pad(&arguments[0]),
            Builtin::Assert => return self.assert(arguments, site),
            Builtin::Type => return self.type_name(&arguments[0]),
            Builtin::CodeAt => {
                return Expr::primitive(Primitive::CodeOf, [self.character_at(arguments, call)], Ty::INT);
            }
            Builtin::CharAt => return string_of(self.character_at(arguments, call)),
            Builtin::Chr => {
                return string_of(Expr::new(
                    Op::Primitive(Primitive::Chr),
                    [self.required(&arguments[0])],
                    Ty::CHARACTER,
                    site,
                ));
            }
            Builtin::Substring => Primitive::Substring,
            Builtin::IndexOf | Builtin::IndexFrom => Primitive::IndexOf,
            Builtin::ReadInput => Primitive::ReadLine,
            Builtin::ReadWord => Primitive::ReadWord,
            Builtin::ReadInt => Primitive::ReadInt,
            Builtin::ReadFile => Primitive::ReadFile,
            Builtin::WriteFile => Primitive::WriteFile,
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
            Builtin::Tan => Primitive::Math(MathFunction::Tan),
            Builtin::Atan2 => Primitive::Math(MathFunction::Atan2),
            Builtin::Floor => Primitive::Math(MathFunction::Floor),
            Builtin::Ceil => Primitive::Math(MathFunction::Ceil),
            Builtin::NanoTime => Primitive::NanoTime,
            Builtin::Exit => Primitive::Exit,
            Builtin::Fail => {
                let message = self.required(&arguments[0]);
                let has_pieces = message.op == Op::Join && message.operands.len() > 1;
                let pieces = if has_pieces { message.operands } else { [message].into() };
                let failure = Expr::new(Op::Fail, pieces, Ty::VOID, site);
                let value = Expr::implied(Op::Unreached, [], kind.plain());
                return if kind == Kind::Void { failure } else { Expr::after([failure], value) };
            }
            Builtin::EnumName => Primitive::EnumName,
            Builtin::Ordinal => Primitive::Ordinal,
        };
        let has_receiver = matches!(builtin, Builtin::Substring | Builtin::IndexOf);
        let operand = |(index, argument)| match index {
            0 if has_receiver => self.receiver(argument, call),
            _ => self.required(argument),
        };
        let mut operands: Vec<Expr> = arguments.iter().enumerate().map(operand).collect();
        operands.extend((builtin == Builtin::IndexOf).then(|| Expr::int(0)));
        Expr::new(Op::Primitive(primitive), operands, Ty { kind, nullable: self.concrete(call.ty).is_nullable() }, site)
    }

    fn character_at(&mut self, arguments: &[typed::Expr], call: &typed::Expr) -> Expr {
        let operands = [self.receiver(&arguments[0], call), self.required(&arguments[1])];
        Expr::new(Op::CharacterAt { checked: true }, operands, Ty::CHARACTER, site_of(call))
    }

    fn assert(&mut self, arguments: &[typed::Expr], site: Site) -> Expr {
        let (mut condition, mut bindings) = (self.required(&arguments[0]), vec![]);
        let mut message = match arguments.get(1) {
            Some(message) => self.expr(message),
            None => self.string(self.source.excerpt(arguments[0].span)),
        };
        if !message.op.is_literal() {
            self.program.bind(&mut condition, &mut bindings);
            self.program.bind(&mut message, &mut bindings);
        }
        let failure = Expr::new(Op::Primitive(Primitive::FailAssertion), [message], Ty::VOID, site);
        Expr::choice(condition.negated(), failure, Expr::nothing(), Kind::Void).with_bindings(bindings)
    }

    /// Only an object's type can differ from its static one, other than by being null.
    fn type_name(&mut self, argument: &typed::Expr) -> Expr {
        let value = self.expr(argument);
        if let Kind::Object(_) = value.ty.kind {
            return Expr::primitive(Primitive::ClassName, [value], Ty::STRING);
        }
        let name = self.table.type_name(self.concrete(argument.ty).plain());
        Expr::choice(is_null(value), self.string("null"), self.string(name), Kind::String).folded()
    }
}

pub(super) fn string_of(character: Expr) -> Expr {
    Expr::primitive(Primitive::StringOf, [character], Ty::STRING)
}
