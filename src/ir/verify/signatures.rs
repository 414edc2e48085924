//! What each operation takes and gives.

use super::{Verdict, Verifier, require};
use crate::ir::{Expr, Kind, MathFunction, Op, Primitive, Runtime, Storage, Ty, VarId};

impl Verifier<'_> {
    pub(super) fn signature(&self, expr: &Expr) -> Verdict {
        let (program, operands) = (self.program, &*expr.operands);
        let type_of = |variable: VarId| program.variables[variable].ty;
        let first = operands.first().map_or(Kind::Void, |first| first.ty.kind);
        let is = |wanted: &[Ty], result: Ty| self.is(expr, wanted, result);
        match expr.op {
            Op::Int(_) => is(&[], Ty::INT),
            Op::Bool(_) => is(&[], Ty::BOOL),
            Op::Double(_) => is(&[], Ty::DOUBLE),
            Op::Character(_) => is(&[], Ty::CHARACTER),
            Op::String(_) => is(&[], Ty::STRING),
            Op::EnumValue(class, ordinal) => {
                require((ordinal as usize) < program.enum_values(class).len(), "no such value")?;
                is(&[], Kind::Object(class).plain())
            }
            Op::Null => require(expr.ty.nullable, "null is null").and(is(&[], expr.ty)),
            Op::Unreached => is(&[], expr.ty),

            Op::Variable(variable) => is(&[], type_of(variable)),
            Op::SetVariable(variable) => is(&[type_of(variable)], Ty::VOID),
            Op::Attribute(attribute) => is(&[self.holder(attribute, first)?], type_of(attribute)),
            Op::SetAttribute(attribute) => {
                require(first.is_reference(), "a copy is assigned to")?;
                is(&[self.holder(attribute, first)?, type_of(attribute)], Ty::VOID)
            }
            Op::Cell { .. } => is(&[first.plain(), Ty::INT], self.cell(first)?),
            Op::SetCell { .. } => is(&[first.plain(), Ty::INT, self.cell(first)?], Ty::VOID),
            Op::CharacterAt { .. } if first == Kind::Character => is(&[Ty::CHARACTER, Ty::INT], Ty::CHARACTER),
            Op::CharacterAt { .. } => is(&[Ty::STRING, Ty::INT], Ty::CHARACTER),

            // An outer test may have shown that the value is not null.
            Op::Choice => is(&[Ty::BOOL, expr.ty.kind.or_null(), expr.ty.kind.or_null()], expr.ty),
            Op::Let(temporary) => is(&[type_of(temporary), expr.ty.kind.or_null()], expr.ty),
            Op::Sequence if expr.ty == Ty::VOID => Ok(()),
            Op::Sequence => self.fits(operands.last().ok_or("it has no value")?, expr.ty.kind.or_null()),

            Op::Arithmetic { .. } => {
                require(first.is_scalar(), "no numbers").and(is(&[first.plain(); 2], first.plain()))
            }
            Op::Compare(_) => self
                .comparable(expr)
                .and(is(&operands.iter().map(|it| it.ty.kind.plain()).collect::<Vec<_>>(), Ty::BOOL)),
            Op::Equal => self.comparable(expr),
            Op::IsNull => is(&[first.or_null()], Ty::BOOL),
            Op::IsA(_) => is(&[self.object(first)?.or_null()], Ty::BOOL),
            Op::IsExactly(_) => is(&[self.object(first)?.plain()], Ty::BOOL),
            Op::Cast { class, checked } => {
                is(&[Ty { kind: self.object(first)?, nullable: !checked }], Kind::Object(class).or_null())
            }
            Op::Widen => is(&[Kind::Int.or_null()], Kind::Double.or_null()),
            Op::Primitive(primitive) => self.primitive(expr, primitive, first),

            Op::Call(function) | Op::Dispatch(function) => {
                let callee = &program.functions[function];
                require(callee.body.is_some() || expr.op == Op::Dispatch(function), "the function has no body")?;
                is(&callee.parameters.iter().map(|&it| type_of(it)).collect::<Vec<_>>(), program.result_type(function))
            }

            Op::Allocate(class) if expr.ty.kind.is_reference() => is(&[], Kind::Object(class).plain()),
            Op::Allocate(class) => is(&[], Kind::Value(class).plain()),
            Op::MoveToHeap | Op::Contents | Op::Address(_) => {
                let (Kind::Object(class) | Kind::Value(class)) = expr.ty.kind else { return Err("no object".into()) };
                let (object, value) = (Kind::Object(class).plain(), Kind::Value(class).plain());
                match expr.op {
                    Op::Address(variable) => require(type_of(variable) == value, "no value").and(is(&[], object)),
                    Op::MoveToHeap => is(&[value], object),
                    _ => is(&[self.object(first)?.plain()], value),
                }
            }
            Op::NewArray => {
                operands.iter().try_fold(expr.ty, |array, _| self.cell(array.kind))?;
                is(&vec![Ty::INT; operands.len().max(1)], expr.ty)
            }
            Op::ArrayOf => is(&vec![self.cell(expr.ty.kind)?; operands.len()], expr.ty),

            Op::Fail if operands.len() == 1 => is(&[Ty::STRING], Ty::VOID),
            Op::Print { .. } | Op::Join | Op::Format | Op::Fail => {
                let is_piece =
                    |it: &Expr| it.ty.kind.is_scalar() || matches!(it.ty.kind, Kind::String | Kind::Character);
                require(operands.iter().all(is_piece), "a piece is not text")?;
                self.takes_anything(expr, if matches!(expr.op, Op::Join | Op::Format) { Ty::STRING } else { Ty::VOID })
            }

            Op::Runtime(Runtime::CheckNull) => is(&[first.or_null()], Ty::VOID),
            Op::Runtime(Runtime::CheckIndex) => is(&[Ty::INT, Ty::INT], Ty::VOID),
            Op::Runtime(Runtime::CheckDivisor | Runtime::CheckCast(_)) => is(&[first.plain()], Ty::VOID),
            Op::Runtime(Runtime::CheckStack | Runtime::MayNotEnd | Runtime::LeaveRoots) => is(&[], Ty::VOID),
            Op::Runtime(Runtime::Collect | Runtime::Keep | Runtime::EnterRoots | Runtime::SetRoot(_)) => {
                let is_root = |it: &Expr| it.op == Op::Null || it.ty.kind.is_reference();
                require(operands.iter().all(is_root), "a root is no reference")
            }
        }
    }

    fn primitive(&self, expr: &Expr, primitive: Primitive, first: Kind) -> Verdict {
        use Primitive::*;
        let is = |wanted: &[Ty], result: Ty| self.is(expr, wanted, result);
        let number = if first == Kind::Double { Ty::DOUBLE } else { Ty::INT };
        let reference = require(first.is_reference(), "no reference").map(|()| first.or_null());
        match primitive {
            Not => is(&[Ty::BOOL], Ty::BOOL),
            Negate | Abs => is(&[number], number),
            Min | Max => is(&[number, number], number),
            Complement => is(&[Ty::INT], Ty::INT),
            Math(MathFunction::Pow | MathFunction::Atan2) => is(&[Ty::DOUBLE, Ty::DOUBLE], Ty::DOUBLE),
            Math(_) => is(&[Ty::DOUBLE], Ty::DOUBLE),
            BoolToInt => is(&[Ty::BOOL], Ty::INT),
            Truncate => is(&[Ty::DOUBLE], Ty::INT),
            StringToInt => is(&[Ty::STRING], Ty::INT),
            StringToDouble => is(&[Ty::STRING], Ty::DOUBLE),
            StringToBool | IsNumber => is(&[Ty::STRING], Ty::BOOL),
            Length if matches!(first, Kind::Array(_) | Kind::Character) => is(&[first.plain()], Ty::INT),
            Length => is(&[Ty::STRING], Ty::INT),
            CodeOf => is(&[Ty::CHARACTER], Ty::INT),
            Chr => is(&[Ty::INT], Ty::CHARACTER),
            StringOf => is(&[Ty::CHARACTER], Ty::STRING),
            Substring => is(&[Ty::STRING, Ty::INT, Ty::INT], Ty::STRING),
            Extend if expr.operands.last().is_some_and(|piece| piece.ty == Ty::CHARACTER) => {
                is(&[Kind::String.or_null(), Ty::CHARACTER], Ty::STRING)
            }
            Extend => is(&[Kind::String.or_null(); 2], Ty::STRING),
            Finish => is(&[Kind::String.or_null()], Kind::String.or_null()),
            IndexOf => is(&[Ty::STRING, Ty::STRING, Ty::INT], Ty::INT),
            Show | ClassName => is(&[reference?], Ty::STRING),
            BeginShow => is(&[reference?], Ty::VOID),
            NextPrintable => is(&[], Kind::Object(self.program.printable.ok_or("nothing is printable")?).or_null()),
            ShowPrinted => is(&[Kind::String.or_null()], Ty::VOID),
            EndShow => is(&[], Ty::STRING),
            Hash if first == Kind::Double => is(&[Ty::DOUBLE], Ty::INT),
            Hash => is(&[reference?.kind.plain()], Ty::INT),
            Order if first == Kind::String => is(&[Ty::STRING; 2], Ty::INT),
            Order => is(&[number, number], Ty::INT),
            StructurallyEqual => self.comparable(expr).and(reference.map(drop)),
            ReadLine | ReadWord => is(&[], Kind::String.or_null()),
            ReadFile => is(&[Ty::STRING], Kind::String.or_null()),
            WriteFile => is(&[Ty::STRING, Ty::STRING], Ty::BOOL),
            ReadInt => is(&[], Kind::Int.or_null()),
            Arguments => require(self.cell(expr.ty.kind)?.kind == Kind::String, "no strings").and(is(&[], expr.ty)),
            NanoTime => is(&[], Ty::INT),
            Exit | CheckDepth => is(&[Ty::INT], Ty::VOID),
            EnumName | Ordinal => {
                require(
                    matches!(first, Kind::Object(class) if self.program.classes[class].kind == crate::ir::ClassKind::Enum),
                    "no enum",
                )?;
                is(&[first.plain()], if primitive == Ordinal { Ty::INT } else { Ty::STRING })
            }
            FailAssertion => is(&[Kind::String.or_null()], Ty::VOID),
            Exists if matches!(first, Kind::Value(_)) => is(&[first.or_null()], Ty::BOOL),
            Exists => is(&[reference?], Ty::BOOL),
            InRange => is(&[Ty::INT; 3], Ty::BOOL),
            IsSmall => is(&[Ty::INT], Ty::BOOL),
        }
    }

    /// The expression may know that a nullable result is not null, but it may not invent null.
    fn is(&self, expr: &Expr, wanted: &[Ty], result: Ty) -> Verdict {
        require(expr.operands.len() == wanted.len(), "it has the wrong number of operands")?;
        expr.operands.iter().zip(wanted).try_for_each(|(operand, &wanted)| self.fits(operand, wanted))?;
        self.takes_anything(expr, result)
    }

    fn takes_anything(&self, expr: &Expr, result: Ty) -> Verdict {
        require(expr.ty.kind == result.kind && (result.nullable || !expr.ty.nullable), "its result has the wrong type")
    }

    fn comparable(&self, expr: &Expr) -> Verdict {
        let [left, right] = &*expr.operands else { return Err("it needs two operands".into()) };
        let is_text = |it: &Expr| matches!(it.ty.kind, Kind::String | Kind::Character);
        let is_object = |it: &Expr| matches!(it.ty.kind, Kind::Object(_));
        let is_alike =
            left.ty.kind == right.ty.kind && !matches!(left.ty.kind, Kind::Value(_) | Kind::Null | Kind::Void);
        require(
            is_alike || [left, right].into_iter().all(is_text) || [left, right].into_iter().all(is_object),
            "unlike operands",
        )?;
        self.takes_anything(expr, Ty::BOOL)
    }

    fn object(&self, kind: Kind) -> Result<Kind, String> {
        require(matches!(kind, Kind::Object(_)), "no object").map(|()| kind)
    }

    fn cell(&self, array: Kind) -> Result<Ty, String> {
        let Kind::Array(cells) = array else { return Err("no array".into()) };
        Ok(self.program.variables[cells].ty)
    }

    /// What an operand of this kind must be, to have the attribute.
    fn holder(&self, attribute: VarId, found: Kind) -> Result<Ty, String> {
        let Storage::Attribute(class) = self.program.variables[attribute].storage else {
            return Err("no attribute".into());
        };
        Ok(if found.is_reference() { Kind::Object(class) } else { Kind::Value(class) }.plain())
    }
}
