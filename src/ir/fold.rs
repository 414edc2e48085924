//! Operations whose result is plain from their operands.

use super::{ArithmeticOp, Expr, Kind, Op, Primitive, Ty};

impl Expr {
    /// The same value, with its own operation done now if that needs nothing but literals.
    pub fn folded(mut self) -> Self {
        self.fold();
        self
    }

    pub fn fold(&mut self) {
        let is_certain = |operand: &Expr| operand.null_check.is_none();
        let literal = match (self.op, &mut *self.operands) {
            (Op::Arithmetic { op, .. }, [left, right]) => match (left.op, right.op) {
                (Op::Int(left), Op::Int(right)) => on_ints(op, left, right).map(Op::Int),
                (Op::Double(left), Op::Double(right)) => on_doubles(op, left, right).map(Op::Double),
                _ => None,
            },
            (Op::Primitive(Primitive::Negate), [Expr { op: Op::Int(value), .. }]) => {
                Some(Op::Int(value.wrapping_neg()))
            }
            (Op::Primitive(Primitive::Negate), [Expr { op: Op::Double(value), .. }]) => Some(Op::Double(-*value)),
            (Op::Widen, [Expr { op: Op::Int(value), .. }]) => Some(Op::Double(*value as f64)),
            (Op::Primitive(Primitive::Not), [Expr { op: Op::Bool(value), .. }]) => Some(Op::Bool(!*value)),
            (Op::Primitive(Primitive::Not), [Expr { op: Op::Primitive(Primitive::Not), operands, .. }])
                if is_certain(&operands[0]) =>
            {
                let twice_negated = operands[0].take();
                return self.rewrite(|_| twice_negated);
            }
            // The order of two numbers is its own sign.
            (Op::Primitive(Primitive::Order), [order, Expr { op: Op::Int(0), .. }])
                if order.op == Op::Primitive(Primitive::Order) && order.operands[0].ty.kind.is_scalar() =>
            {
                let order = order.take();
                return self.rewrite(|_| order);
            }
            (Op::IsNull, [value]) if value.op.is_literal() && is_certain(value) => Some(Op::Bool(value.op == Op::Null)),
            (Op::Choice, [Expr { op: Op::Bool(holds), .. }, then, otherwise]) => {
                let taken = if *holds { then } else { otherwise };
                // The literal `null` would not say what kind of value this is.
                if taken.ty.kind != Kind::Null {
                    let taken = taken.take();
                    self.rewrite(|_| taken);
                }
                return;
            }
            _ => None,
        };
        if let Some(literal) = literal {
            *self = Self::new(literal, [], Ty { nullable: false, ..self.ty }, self.site);
        }
    }
}

fn on_ints(op: ArithmeticOp, left: i64, right: i64) -> Option<i64> {
    let count = right as u32;
    Some(match op {
        ArithmeticOp::Add => left.wrapping_add(right),
        ArithmeticOp::Subtract => left.wrapping_sub(right),
        ArithmeticOp::Multiply => left.wrapping_mul(right),
        ArithmeticOp::Divide => left.checked_div(right)?,
        ArithmeticOp::Remainder => left.checked_rem(right)?,
        ArithmeticOp::ShiftLeft => left.wrapping_shl(count),
        ArithmeticOp::ShiftRight => left.wrapping_shr(count),
        ArithmeticOp::ShiftRightUnsigned => (left as u64).wrapping_shr(count) as i64,
        ArithmeticOp::And => left & right,
        ArithmeticOp::Xor => left ^ right,
        ArithmeticOp::Or => left | right,
    })
}

/// C has no literal for infinity or nan, which a zero divisor gives too.
fn on_doubles(op: ArithmeticOp, left: f64, right: f64) -> Option<f64> {
    let result = match op {
        ArithmeticOp::Add => left + right,
        ArithmeticOp::Subtract => left - right,
        ArithmeticOp::Multiply => left * right,
        ArithmeticOp::Divide => left / right,
        _ => return None,
    };
    result.is_finite().then_some(result)
}
