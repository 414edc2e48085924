//! Places and operators.

use super::builder::Operands;
use super::{Lowerer, cell_of};
use crate::ir::{Cell, Expr, Op, Primitive, Scalar, Ty};
use crate::source::Span;
use crate::stack::recurse;
use crate::typed::{self, ArithmeticOp, ExprKind, UnaryOp};
use crate::types::{Builtin, Type};

/// The span of an operation that fails at its operator or name.
pub(super) fn from_pivot(expr: &typed::Expr) -> Span {
    Span::new(expr.pivot, expr.span.end)
}

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &typed::Expr) -> Expr {
        recurse(|| self.lower_expr(expr))
    }

    fn lower_expr(&mut self, expr: &typed::Expr) -> Expr {
        let (ty, span) = (self.lower_type(expr.ty), from_pivot(expr));
        match &expr.kind {
            ExprKind::Int(value) => Expr::int(*value),
            ExprKind::Double(value) => Expr::literal(Op::Double(*value), ty),
            ExprKind::Bool(value) => Expr::bool(*value),
            ExprKind::String(text) => self.string(text.clone()),
            ExprKind::Null => Expr::null(),
            ExprKind::This => Expr { ty, ..self.this(span) },
            ExprKind::Subject => self.subject.take().expect("a subject is set just before its one use"),
            ExprKind::Local(_) | ExprKind::Global { .. } | ExprKind::Attribute { .. } | ExprKind::Cell { .. } => {
                let parts = self.parts_of(expr).values;
                let place = self.checked_place(expr, parts);
                if place.depth < Expr::DEEPEST { place } else { self.save(place) }
            }
            ExprKind::Length(sequence) => {
                let sequence = self.receiver(sequence, expr);
                self.primitive(Primitive::Length, [sequence], ty, span)
            }
            ExprKind::Unwrap(value) => self.receiver(value, expr),
            ExprKind::Guarded { subject, access } => {
                let (is_set, subject) = self.tested(subject);
                let access = |lowerer: &mut Self| {
                    lowerer.subject = Some(subject);
                    lowerer.expr(access)
                };
                self.choose(is_set, access, |_| Expr::null(), ty, span)
            }
            ExprKind::OrElse { value, fallback } => {
                let (is_set, value) = self.tested(value);
                self.choose(is_set, |_| value, |lowerer| lowerer.expr(fallback), ty, span)
            }
            ExprKind::And(left, right) => {
                let left = self.required(left);
                self.choose(left, |lowerer| lowerer.required(right), |_| Expr::bool(false), ty, span)
            }
            ExprKind::Or(left, right) => {
                let left = self.required(left);
                self.choose(left, |_| Expr::bool(true), |lowerer| lowerer.required(right), ty, span)
            }
            ExprKind::Choice { condition, then, otherwise } => {
                let condition = self.required(condition);
                self.choose(condition, |lowerer| lowerer.expr(then), |lowerer| lowerer.expr(otherwise), ty, span)
            }
            ExprKind::Unary { op, operand } => {
                let operand = self.required(operand);
                self.unary(*op, operand, span)
            }
            ExprKind::Arithmetic { op, left, right } => self.arithmetic(*op, [left, right], span),
            ExprKind::Compare { op, left, right } => {
                let operands = self.required_operands([&**left, right]);
                self.primitive(Primitive::Compare(*op), operands, ty, span)
            }
            ExprKind::Equal { structural, negated, left, right } => {
                let equal = self.equal(left, right, *structural, span);
                if *negated { equal.negated() } else { equal }
            }
            ExprKind::Join(..) => self.join(expr),
            ExprKind::Widen(value) => {
                let value = self.expr(value);
                self.widen(value, span)
            }
            ExprKind::Convert(value) => {
                let value = self.required(value);
                self.convert(value, ty, span)
            }
            ExprKind::Upcast(value) => Expr { ty, ..self.expr(value) },
            ExprKind::Downcast(value) => {
                let Ty::Object(class) = ty else { unreachable!("only objects are cast down") };
                let object = self.required(value);
                let object = self.share(object);
                self.apply(Op::CheckCast(class), [object.clone()], Ty::Void, span);
                Expr { ty, ..object }
            }
            ExprKind::InstanceOf { value, target } => self.instance_of(value, *target, span),
            ExprKind::Call { function, receiver, arguments } => self.call(*function, receiver, arguments, expr),
            ExprKind::Builtin { builtin, arguments } => self.builtin(*builtin, arguments, expr),
            ExprKind::New { class, constructor, arguments } => self.new_object(*class, *constructor, arguments, expr),
            ExprKind::NewArray { sizes } => self.new_array(sizes, expr),
            ExprKind::Array(elements) => {
                let Ty::Array(cell) = ty else { unreachable!("an array literal is an array") };
                let is_plain = matches!(cell, Cell::Plain(_));
                let elements = if is_plain { self.required_operands(elements) } else { self.operands(elements).values };
                self.apply(Op::ArrayOf(cell), elements, ty, span)
            }
            // No C is made of this. The proofs need only what it reads, and that it gives some value.
            ExprKind::Error(parts) => {
                parts.iter().for_each(|part| self.discard(part));
                Expr::literal(Op::Int(0), ty)
            }
        }
    }

    pub(super) fn this(&self, span: Span) -> Expr {
        self.program.read(self.this.expect("the checker allows `this` only where there is one"), span)
    }

    /// Evaluates the only operand of `operation`, which fails at its own operator if that is null.
    fn receiver(&mut self, receiver: &typed::Expr, operation: &typed::Expr) -> Expr {
        let value = self.expr(receiver);
        self.require(value, receiver.span, operation.pivot)
    }

    /// Whether `expr` is other than null, and its value if so.
    fn tested(&mut self, expr: &typed::Expr) -> (Expr, Expr) {
        let value = self.expr(expr);
        let value = self.share(value);
        let is_set = self.is_null(value.clone()).negated();
        value.non_null.set();
        (is_set, value)
    }

    pub(super) fn parts_of(&mut self, place: &typed::Expr) -> Operands {
        match &place.kind {
            ExprKind::Attribute { object, .. } => self.operands([&**object]),
            ExprKind::Cell { array, index } => self.operands([&**array, index]),
            ExprKind::Global { through: Some(object), .. } => {
                self.discard(object);
                Operands::default()
            }
            _ => Operands::default(),
        }
    }

    pub(super) fn checked_place(&mut self, place: &typed::Expr, mut parts: Vec<Expr>) -> Expr {
        let (ty, span) = (self.lower_type(place.ty), place.span);
        match &place.kind {
            ExprKind::Local(local) => self.program.read(self.local(*local), span),
            ExprKind::Global { global, .. } => self.program.read(self.global(*global), span),
            ExprKind::Attribute { object, attribute } => {
                let object = self.require(parts.remove(0), object.span, place.pivot);
                Expr::new(Op::Attribute(self.attribute(*attribute)), [object], ty, span)
            }
            ExprKind::Cell { array, index } => {
                Expr::new(Op::Cell, self.checked_index(parts, [array, index], place), ty, span)
            }
            _ => unreachable!("the checker allows no other place"),
        }
    }

    /// Checks the two `values` of an array or string and of an index into it.
    pub(super) fn checked_index(&mut self, values: Vec<Expr>, exprs: [&typed::Expr; 2], at: &typed::Expr) -> [Expr; 2] {
        let [sequence, index] = values.try_into().expect("a sequence and an index");
        let (sequence, index) = (self.share(sequence), self.share(index));
        let sequence = self.require(sequence, exprs[0].span, at.pivot);
        let index = self.require(index, exprs[1].span, exprs[1].span.start);
        let length = self.primitive(Primitive::Length, [sequence.clone()], Ty::INT, at.span);
        self.primitive(Primitive::CheckIndex, [index.clone(), length], Ty::Void, from_pivot(at));
        [sequence, index]
    }

    fn unary(&mut self, op: UnaryOp, operand: Expr, span: Span) -> Expr {
        let ty = operand.ty;
        match (op, operand.op) {
            (UnaryOp::Not, _) => operand.negated(),
            (UnaryOp::Negate, Op::Int(value)) => Expr::int(value.wrapping_neg()),
            (UnaryOp::Negate, Op::Double(value)) => Expr::literal(Op::Double(-value), ty),
            (UnaryOp::Negate, _) => self.primitive(Primitive::Negate, [operand], ty, span),
            (UnaryOp::Complement, _) => self.primitive(Primitive::Complement, [operand], ty, span),
        }
    }

    fn arithmetic(&mut self, op: ArithmeticOp, operands: [&typed::Expr; 2], span: Span) -> Expr {
        let [left, mut right] = self.required_operands(operands).try_into().expect("there are two operands");
        let may_be_zero = match right.op {
            Op::Int(value) => value == 0,
            Op::Double(value) => value == 0.0,
            _ => true,
        };
        if matches!(op, ArithmeticOp::Divide | ArithmeticOp::Remainder) && may_be_zero {
            right = self.share(right);
            self.apply(Op::CheckDivisor, [right.clone()], Ty::Void, span);
        }
        let ty = left.ty;
        self.primitive(Primitive::Arithmetic(op), [left, right], ty, span)
    }

    fn equal(&mut self, left: &typed::Expr, right: &typed::Expr, structural: bool, span: Span) -> Expr {
        // `s[i] == "a"` needs no string for `s[i]`.
        if let ExprKind::Builtin { builtin: Builtin::CharAt, arguments } = &left.kind
            && let ExprKind::String(text) = &right.kind
            && let Ok(character) = text.parse::<char>()
        {
            let code = self.code_at(arguments, left);
            return self.apply(Op::Equal, [code, Expr::int(u32::from(character).into())], Ty::BOOL, span);
        }
        let [left, right] = self.operands([left, right]).values.try_into().expect("there are two operands");
        match (left.ty, right.ty) {
            (Ty::Any, _) => self.is_null(right),
            (_, Ty::Any) => self.is_null(left),
            (Ty::Object(_) | Ty::Array(_), _) if structural => {
                self.primitive(Primitive::StructurallyEqual, [left, right], Ty::BOOL, span)
            }
            _ => self.apply(Op::Equal, [left, right], Ty::BOOL, span),
        }
    }

    fn widen(&mut self, value: Expr, span: Span) -> Expr {
        match value.op {
            Op::Int(value) => Expr::literal(Op::Double(value as f64), Ty::DOUBLE),
            _ => self.apply(Op::Widen, [value], Ty::DOUBLE, span),
        }
    }

    fn convert(&mut self, value: Expr, to: Ty, span: Span) -> Expr {
        use Scalar::{Bool, Double, Int};
        let primitive = match (value.ty, to) {
            (_, Ty::String) => return self.text_of(vec![value], span),
            (Ty::Scalar(Int), Ty::Scalar(Double)) => return self.widen(value, span),
            (Ty::Scalar(Int), _) => return self.apply(Op::Equal, [value, Expr::int(0)], to, span).negated(),
            (Ty::Scalar(Bool), _) => Primitive::BoolToInt,
            (Ty::Scalar(Double), _) => Primitive::Truncate,
            (_, Ty::Scalar(Int)) => Primitive::StringToInt,
            (_, Ty::Scalar(Double)) => Primitive::StringToDouble,
            _ => Primitive::StringToBool,
        };
        self.primitive(primitive, [value], to, span)
    }

    fn instance_of(&mut self, value: &typed::Expr, target: Type, span: Span) -> Expr {
        let always_fits = match (value.ty.plain(), target) {
            (Type::Class(class), Type::Class(target)) if self.typed.table.is_subclass(class, target) => true,
            (Type::Class(class), Type::Class(target)) if self.typed.table.is_subclass(target, class) => {
                let object = self.expr(value);
                return self.apply(Op::IsA(target), [object], Ty::BOOL, span);
            }
            (ty, target) => ty == target,
        };
        if !always_fits {
            self.discard(value);
            return Expr::bool(false);
        }
        let value = self.expr(value);
        self.is_null(value).negated()
    }

    fn new_array(&mut self, sizes: &[typed::Expr], expr: &typed::Expr) -> Expr {
        let mut innermost = expr.ty;
        let mut lengths = vec![];
        for length in self.required_operands(sizes) {
            let length = self.share(length);
            if !matches!(length.op, Op::Int(0..)) {
                self.primitive(Primitive::CheckSize, [length.clone()], Ty::Void, from_pivot(expr));
            }
            lengths.push(length);
            innermost = self.typed.table.cell_of(innermost.plain()).expect("each size is that of an array");
        }
        self.apply(Op::NewArray(cell_of(&self.typed.table, innermost)), lengths, self.lower_type(expr.ty), expr.span)
    }
}
