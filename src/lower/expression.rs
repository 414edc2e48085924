//! Places and operators.

use super::{Lowerer, require, site_of};
use crate::ir::{ArithmeticOp, Expr, Kind, Op, Primitive, Site, Ty};
use crate::stack::recurse;
use crate::typed::{self, ExprKind, UnaryOp};
use crate::types::Type;

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &typed::Expr) -> Expr {
        let mut lowered = recurse(|| self.lower_expr(expr));
        if !lowered.site.is_written() {
            lowered.site = site_of(expr);
        }
        lowered
    }

    fn lower_expr(&mut self, expr: &typed::Expr) -> Expr {
        let kind = self.kind(expr.ty);
        let plain = |op, operands: Vec<Expr>| Expr::new(op, operands, kind.plain(), site_of(expr)).folded();
        match &expr.kind {
            ExprKind::Int(value) => Expr::int(*value),
            ExprKind::Double(value) => plain(Op::Double(*value), vec![]),
            ExprKind::Bool(value) => Expr::bool(*value),
            ExprKind::String(text) => self.string(text.clone()),
            ExprKind::Null => Expr::null(),
            ExprKind::This => self.this(),
            ExprKind::Subject => self.code.subject.take().expect("a subject is set just before its one use"),
            ExprKind::Global { global, through } if let Some((class, ordinal)) = self.table.enum_value(*global) => {
                let value = plain(Op::EnumValue(self.class(Type::of_class(class)), ordinal), vec![]);
                match through {
                    Some(dropped) => Expr::after([self.expr(dropped)], value),
                    None => value,
                }
            }
            ExprKind::Local(_) | ExprKind::Global { .. } | ExprKind::Attribute { .. } | ExprKind::Cell { .. } => {
                let (dropped, place) = self.place(expr);
                if dropped.is_some() { Expr::after(dropped, place) } else { place }
            }
            ExprKind::Length(sequence) => self.receiver(sequence, expr).length(),
            ExprKind::Unwrap(value) => {
                let value = self.receiver(value, expr);
                if value.null_check.is_some() { Expr::after([], value) } else { value }
            }
            ExprKind::Guarded { subject, access } => self.if_set(subject, kind, |lowerer, subject| {
                lowerer.code.subject = Some(subject);
                (lowerer.expr(access), if kind == Kind::Void { Expr::nothing() } else { Expr::null() })
            }),
            ExprKind::OrElse { value, fallback } => {
                self.if_set(value, kind, |lowerer, value| (value, lowerer.expr(fallback)))
            }
            ExprKind::And(left, right) => self.required(left).and(self.required(right)),
            ExprKind::Or(left, right) => {
                Expr::choice(self.required(left), Expr::bool(true), self.required(right), kind)
            }
            ExprKind::Choice { condition, then, otherwise } => {
                Expr::choice(self.required(condition), self.expr(then), self.expr(otherwise), kind)
            }
            ExprKind::Switch(switch) => self.switch_value(switch, kind),
            ExprKind::Unary { op, operand } => {
                let primitive = match op {
                    UnaryOp::Not => Primitive::Not,
                    UnaryOp::Negate => Primitive::Negate,
                    UnaryOp::Complement => Primitive::Complement,
                };
                plain(Op::Primitive(primitive), vec![self.required(operand)])
            }
            ExprKind::Arithmetic { op, left, right } => {
                let operands = vec![self.required(left), self.required(right)];
                plain(arithmetic(*op, &operands[1]), operands)
            }
            ExprKind::Compare { op, left, right } => {
                plain(Op::Compare(*op), vec![self.required(left), self.required(right)])
            }
            ExprKind::Equal { structural, negated, left, right } => {
                let equal = equal(self.expr(left), self.expr(right), *structural);
                if *negated { equal.negated() } else { equal }
            }
            ExprKind::Join(..) => self.join(expr),
            ExprKind::Widen(value) => widen(self.expr(value)),
            ExprKind::Convert(value) => {
                let value = self.required(value);
                self.convert(value, kind, site_of(expr))
            }
            ExprKind::Upcast(value) => match self.expr(value) {
                Expr { ty: Ty::NULL, .. } => Expr::implied(Op::Null, [], kind.or_null()),
                value => value,
            },
            // In an instance, it may turn out to go up.
            ExprKind::Downcast(value) if self.always_fits(value, expr.ty) => self.expr(value),
            ExprKind::Downcast(value) => {
                let Kind::Object(class) = kind else { unreachable!("only objects are cast down") };
                plain(Op::Cast { class, checked: true }, vec![self.required(value)])
            }
            ExprKind::InstanceOf { value, target } => self.instance_of(value, *target),
            ExprKind::Call { function, type_arguments, receiver, arguments } => {
                self.call(*function, *type_arguments, receiver, arguments, expr)
            }
            ExprKind::Builtin { builtin, arguments } => self.builtin(*builtin, arguments, expr),
            ExprKind::New { constructor, type_arguments, arguments, .. } => {
                self.new_object(*constructor, *type_arguments, arguments, expr)
            }
            ExprKind::NewArray { sizes } => plain(Op::NewArray, sizes.iter().map(|size| self.required(size)).collect()),
            ExprKind::Array(elements) => {
                plain(Op::ArrayOf, elements.iter().map(|it| self.cell_value(it, kind)).collect())
            }
            ExprKind::Lambda { function, captures, captures_this } => {
                self.lambda(*function, captures, *captures_this, expr)
            }
            // No C is made of this. The proofs need only what it reads, and that it gives some value.
            ExprKind::Error(parts) => {
                let parts: Vec<Expr> = parts.iter().map(|part| self.expr(part)).collect();
                Expr::after(parts, Expr::implied(Op::Unreached, [], kind.plain()))
            }
        }
    }

    pub(super) fn this(&self) -> Expr {
        self.program.read(self.code.this.expect("the checker allows `this` only where there is one"))
    }

    /// An operand that fails at its own start if it is null.
    pub(super) fn required(&mut self, expr: &typed::Expr) -> Expr {
        require(self.expr(expr), expr, expr.span.start)
    }

    /// One that fails at the operator of `operation`.
    pub(super) fn receiver(&mut self, receiver: &typed::Expr, operation: &typed::Expr) -> Expr {
        require(self.expr(receiver), receiver, operation.pivot)
    }

    /// A value for a cell of such an array.
    pub(super) fn cell_value(&mut self, value: &typed::Expr, array: Kind) -> Expr {
        let takes_null = matches!(array, Kind::Array(cells) if self.program.variables[cells].ty.nullable);
        if takes_null { self.expr(value) } else { self.required(value) }
    }

    /// A choice on whether `subject` is null. `sides` is given it for where it is not, and gives that side first.
    fn if_set(
        &mut self,
        subject: &typed::Expr,
        kind: Kind,
        sides: impl FnOnce(&mut Self, Expr) -> (Expr, Expr),
    ) -> Expr {
        let (mut subject, mut bindings) = (self.expr(subject), vec![]);
        self.program.bind(&mut subject, &mut bindings);
        let is_set = is_null(subject.clone()).negated();
        subject.ty.nullable &= subject.op == Op::Null;
        if subject.op == Op::Null {
            subject =
                Expr::implied(Op::Unreached, [], if subject.ty == Ty::NULL { kind } else { subject.ty.kind }.plain());
        }
        let (then, otherwise) = sides(self, subject);
        Expr::choice(is_set, then, otherwise, kind).with_bindings(bindings)
    }

    /// A read of `place`, and the object before a static attribute, which is evaluated and dropped.
    pub(super) fn place(&mut self, place: &typed::Expr) -> (Option<Expr>, Expr) {
        let (dropped, op, operands) = match &place.kind {
            ExprKind::Local(local) => (None, Op::Variable(self.local(*local)), vec![]),
            ExprKind::Global { global, through } => {
                (through.as_ref().map(|it| self.expr(it)), Op::Variable(self.globals[global]), vec![])
            }
            ExprKind::Attribute { object, attribute } => {
                (None, Op::Attribute(self.attribute(object.ty, *attribute)), vec![self.receiver(object, place)])
            }
            ExprKind::Cell { array, index } => {
                (None, Op::Cell { checked: true }, vec![self.receiver(array, place), self.required(index)])
            }
            _ => unreachable!("the checker allows no other place"),
        };
        let mut read = Expr::new(op, operands, Ty::VOID, site_of(place));
        read.ty = self.program.variables[self.program.origin(&read).expect("it is a place")].ty;
        (dropped, read)
    }

    fn convert(&mut self, value: Expr, to: Kind, site: Site) -> Expr {
        let primitive = match (value.ty.kind, to) {
            (_, Kind::String) => return self.text_of(Op::Join, vec![value], Ty::STRING, site),
            (Kind::Int, Kind::Double) => return widen(value),
            (Kind::Int, _) => return equal(value, Expr::int(0), false).negated(),
            (Kind::Bool, _) => Primitive::BoolToInt,
            (Kind::Double, _) => Primitive::Truncate,
            (_, Kind::Int) => Primitive::StringToInt,
            (_, Kind::Double) => Primitive::StringToDouble,
            _ => Primitive::StringToBool,
        };
        Expr::new(Op::Primitive(primitive), [value], to.plain(), site)
    }

    /// Whether `value` is of the type `target` unless it is null.
    pub(super) fn always_fits(&self, value: &typed::Expr, target: Type) -> bool {
        self.table.is_subtype(self.concrete(value.ty).plain(), self.concrete(target).plain())
    }

    fn instance_of(&mut self, value: &typed::Expr, target: Type) -> Expr {
        let lowered = self.expr(value);
        match (lowered.ty.kind, self.kind(target)) {
            _ if self.always_fits(value, target) => is_null(lowered).negated(),
            (Kind::Object(_), Kind::Object(class)) => Expr::implied(Op::IsA(class), [lowered], Ty::BOOL),
            _ => Expr::after([lowered], Expr::bool(false)),
        }
    }
}

fn arithmetic(op: ArithmeticOp, right: &Expr) -> Op {
    let is_never_zero =
        matches!(right.op, Op::Int(value) if value != 0) || matches!(right.op, Op::Double(value) if value != 0.0);
    if is_never_zero { Op::arithmetic(op).unchecked() } else { Op::arithmetic(op) }
}

pub(super) fn is_null(value: Expr) -> Expr {
    Expr::implied(Op::IsNull, [value], Ty::BOOL).folded()
}

pub(super) fn equal(left: Expr, right: Expr, structural: bool) -> Expr {
    match (left.op, right.op, left.ty.kind) {
        (Op::Null, ..) => is_null(right),
        (_, Op::Null, _) => is_null(left),
        (.., Kind::Object(_) | Kind::Array(_)) if structural => {
            Expr::primitive(Primitive::StructurallyEqual, [left, right], Ty::BOOL)
        }
        _ => Expr::implied(Op::Equal, [left, right], Ty::BOOL),
    }
}

fn widen(value: Expr) -> Expr {
    let ty = Ty { kind: Kind::Double, nullable: value.may_be_null() };
    Expr::implied(Op::Widen, [value], ty).folded()
}
