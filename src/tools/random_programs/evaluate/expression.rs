//! Expressions: operands left to right, then their checks, then the operation.

use super::failure::conversion_failure;
use super::text::parse_double;
use super::value::{Closure, Value};
use super::{Cause, End, Machine, Outcome, is_unboxed};
use crate::stack::recurse;
use crate::typed::{ArithmeticOp, CompareOp, Expr, ExprKind, Node, Receiver, UnaryOp};
use crate::types::{Field, FunctionId, Type, TypeList};

impl Machine<'_> {
    pub(super) fn evaluate(&mut self, expression: &Expr) -> Outcome<Value> {
        self.spend(1, expression.pivot)?;
        self.observer.enter(Node::Expr(expression));
        let value = recurse(|| self.compute(expression))?;
        self.observer.leave(Node::Expr(expression), &value);
        if value.is_null()
            && self.program.table.is_strict_at(expression.pivot)
            && !matches!(self.actual(expression.ty), Type::Nullable(_) | Type::Null | Type::Void)
        {
            return Err(End::Unset(expression.pivot));
        }
        Ok(value)
    }

    pub(super) fn evaluate_or_null(&mut self, expression: Option<&Expr>) -> Outcome<Value> {
        expression.map_or(Ok(Value::Null), |expression| self.evaluate(expression))
    }

    pub(super) fn evaluate_all(&mut self, expressions: &[Expr]) -> Outcome<Vec<Value>> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    pub(super) fn evaluate_about(&mut self, subject: Value, expression: &Expr) -> Outcome<Value> {
        self.frame.subjects.push(subject);
        let value = self.evaluate(expression);
        self.frame.subjects.pop();
        value
    }

    /// The values of operands that may not be null.
    pub(super) fn operands<const N: usize>(&mut self, operands: [&Expr; N]) -> Outcome<[Value; N]> {
        let mut values = [const { Value::Null }; N];
        for (value, operand) in values.iter_mut().zip(operands) {
            *value = self.evaluate(operand)?;
        }
        self.all_present(&values, operands)?;
        Ok(values)
    }

    pub(super) fn operand(&mut self, operand: &Expr) -> Outcome<Value> {
        self.operands([operand]).map(|[value]| value)
    }

    pub(super) fn test(&mut self, condition: &Expr) -> Outcome<bool> {
        Ok(self.operand(condition)?.bool())
    }

    fn compute(&mut self, expression: &Expr) -> Outcome<Value> {
        let at = expression.pivot;
        Ok(match &expression.kind {
            ExprKind::Int(number) => Value::Int(*number),
            ExprKind::Double(number) => Value::Double(*number),
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::String(text) => Value::text(text),
            ExprKind::Null => Value::Null,
            ExprKind::This => self.frame.this.clone(),
            ExprKind::Local(_) | ExprKind::Global { .. } | ExprKind::Attribute { .. } | ExprKind::Cell { .. } => {
                let place = self.place(expression)?;
                self.load(place)
            }
            ExprKind::Length(sequence) => Value::Int(match self.evaluate(sequence)? {
                Value::Null => return Err(self.null_failure(Cause::Null, sequence, at)),
                Value::String(text) => text.chars().count(),
                array => self.arrays[array.address()].len(),
            } as i64),
            ExprKind::Subject => self.frame.subjects.last().expect("a subject is in a guard or an update").clone(),
            ExprKind::Guarded { subject, access } => match self.evaluate(subject)? {
                Value::Null => Value::Null,
                subject => self.evaluate_about(subject, access)?,
            },
            ExprKind::OrElse { value, fallback } => match self.evaluate(value)? {
                Value::Null => self.evaluate(fallback)?,
                value => value,
            },
            ExprKind::Unwrap(operand) => match self.evaluate(operand)? {
                Value::Null => return Err(self.null_failure(Cause::Unwrap, operand, at)),
                value => value,
            },
            ExprKind::Unary { op, operand } => match (op, self.operand(operand)?) {
                (UnaryOp::Negate, Value::Int(number)) => Value::Int(number.wrapping_neg()),
                (UnaryOp::Negate, value) => Value::Double(-value.double()),
                (UnaryOp::Not, value) => Value::Bool(!value.bool()),
                (UnaryOp::Complement, value) => Value::Int(!value.int()),
            },
            ExprKind::Arithmetic { op, left, right } => {
                let [left, right] = self.operands([left, right])?;
                arithmetic(*op, &left, &right).ok_or_else(|| Cause::Division.at(at, "division by zero"))?
            }
            ExprKind::Compare { op, left, right } => {
                let [left, right] = self.operands([left, right])?;
                Value::Bool(left.compare(&right).is_some_and(|order| match op {
                    CompareOp::Less => order.is_lt(),
                    CompareOp::LessOrEqual => order.is_le(),
                    CompareOp::Greater => order.is_gt(),
                    CompareOp::GreaterOrEqual => order.is_ge(),
                }))
            }
            ExprKind::Equal { structural, negated, left, right } => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                Value::Bool(*negated != if *structural { self.alike(left, right, at)? } else { left == right })
            }
            ExprKind::And(left, right) => Value::Bool(self.test(left)? && self.test(right)?),
            ExprKind::Or(left, right) => Value::Bool(self.test(left)? || self.test(right)?),
            ExprKind::Join(left, right) => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                Value::text(&(self.show(&left, at)? + &self.show(&right, at)?))
            }
            ExprKind::Choice { condition, then, otherwise } => {
                let branch = if self.test(condition)? { then } else { otherwise };
                self.evaluate(branch)?
            }
            ExprKind::Switch(switch) => {
                let body = self.choose(switch)?.expect("a `switch` with a value is exhaustive");
                self.evaluate(body)?
            }
            ExprKind::Widen(operand) => match self.evaluate(operand)? {
                Value::Null => Value::Null,
                value => Value::Double(value.int() as f64),
            },
            ExprKind::Convert(operand) => match (self.operand(operand)?, expression.ty.plain()) {
                (value, Type::String) => Value::text(&self.show(&value, at)?),
                (value, ty) => convert(&value, ty)
                    .ok_or_else(|| conversion_failure(&value, &self.program.table.type_name(ty), at))?,
            },
            ExprKind::Upcast(operand) => self.evaluate(operand)?,
            ExprKind::Downcast(operand) => match self.evaluate(operand)? {
                Value::Null if self.is_below(self.actual(operand.ty).plain(), self.actual(expression.ty).plain()) => {
                    Value::Null
                }
                Value::Null => return Err(self.null_failure(Cause::Null, operand, operand.span.start)),
                value if self.is_instance(&value, expression.ty) => value,
                value => {
                    let (found, wanted) =
                        (self.class_name(&value), self.program.table.type_name(self.actual(expression.ty).plain()));
                    return Err(Cause::Cast.at(at, format!("cannot cast an object of class `{found}` to `{wanted}`")));
                }
            },
            ExprKind::InstanceOf { value, target } => {
                let value = self.evaluate(value)?;
                Value::Bool(self.is_instance(&value, *target))
            }
            ExprKind::Call { function, type_arguments, receiver, arguments } => {
                self.call(*function, self.actual_all(*type_arguments), receiver, arguments, at)?
            }
            ExprKind::Builtin { builtin, arguments } => self.builtin(*builtin, arguments, at)?,
            ExprKind::New { constructor, type_arguments, arguments, .. } => {
                let constructor = constructor.map(|function| (function, self.actual_all(*type_arguments)));
                self.construct(self.actual(expression.ty).plain(), constructor, arguments, at)?
            }
            ExprKind::NewArray { sizes } => {
                let values = self.evaluate_all(sizes)?;
                self.all_present(&values, sizes)?;
                let negative = |size| Cause::Range.at(at, format!("an array cannot have the negative size {size}"));
                let sizes = values.iter().map(|size| size.int().try_into().map_err(|_| negative(size.int())));
                self.blank(self.actual(expression.ty), &sizes.collect::<Outcome<Vec<usize>>>()?, at)?
            }
            ExprKind::Array(elements) => {
                let values = self.evaluate_all(elements)?;
                if is_unboxed(self.cell_of(self.actual(expression.ty))) {
                    self.all_present(&values, elements)?;
                }
                self.new_array(values)
            }
            ExprKind::Lambda { function, .. } => {
                // All the locals, so that a capture which the checker overlooks shows as a difference.
                let captures = self.frame.locals.iter().map(|(&local, value)| (local, value.clone())).collect();
                let (type_arguments, this) = (self.frame.type_arguments, self.frame.this.clone());
                let closure = Closure { function: *function, type_arguments, this, captures };
                self.new_object(self.actual(expression.ty).plain(), Some(closure.into()))
            }
            ExprKind::Error(_) => panic!("a program without errors has an error node"),
        })
    }

    fn cell_of(&self, array: Type) -> Type {
        self.program.table.cell_of(array.plain()).expect("it is an array")
    }

    /// What a new cell of type `ty` holds, with `sizes` levels of arrays allocated.
    fn blank(&mut self, ty: Type, sizes: &[usize], at: u32) -> Outcome<Value> {
        Ok(match (sizes, ty) {
            ([size, inner @ ..], _) => {
                self.spend(*size, at)?;
                let cells = (0..*size).map(|_| self.blank(self.cell_of(ty), inner, at)).collect::<Outcome<_>>()?;
                self.new_array(cells)
            }
            (_, Type::Int) => Value::Int(0),
            (_, Type::Bool) => Value::Bool(false),
            (_, Type::Double) => Value::Double(0.0),
            _ => Value::Null,
        })
    }

    fn actual_all(&self, types: TypeList) -> TypeList {
        self.program.table.substitute_all(types, self.frame.type_arguments)
    }

    fn call(
        &mut self,
        function: FunctionId,
        types: TypeList,
        receiver: &Receiver,
        arguments: &[Expr],
        at: u32,
    ) -> Outcome<Value> {
        let this = match receiver {
            Receiver::None => Value::Null,
            Receiver::Dropped(object) | Receiver::Object(object) => self.evaluate(object)?,
            Receiver::Super => self.frame.this.clone(),
        };
        let values = self.arguments(function, types, arguments, at)?;
        let Receiver::Object(object) = receiver else {
            self.present_for_library(function, &values, arguments)?;
            return self.invoke(function, types, this, values, at);
        };
        self.present(&this, object, at)?;
        self.present_for_library(function, &values, arguments)?;
        let table = &self.program.table;
        if !matches!(this, Value::Object(_)) && table.functions[function].class == table.known.comparable {
            let other = self.present(&values[0], &arguments[0], arguments[0].span.start)?;
            return Ok(Value::Int(this.natural_order(other)));
        }
        self.dispatch(
            function,
            &table.types(types)[table.functions[function].outer_type_parameters..],
            this,
            values,
            at,
        )
    }

    fn arguments(&mut self, function: FunctionId, types: TypeList, written: &[Expr], at: u32) -> Outcome<Vec<Value>> {
        let mut values = self.evaluate_all(written)?;
        for parameter in &self.program.table.functions[function].parameters[written.len()..] {
            let default = self.program.defaults.get(parameter).expect("a missing argument has a default");
            values.push(self.in_frame(Value::Null, types, at, |machine| machine.evaluate(default))?);
        }
        Ok(values)
    }

    fn construct(
        &mut self,
        ty: Type,
        constructor: Option<(FunctionId, TypeList)>,
        written: &[Expr],
        at: u32,
    ) -> Outcome<Value> {
        let mut arguments = vec![];
        if let Some((constructor, types)) = constructor {
            arguments = self.arguments(constructor, types, written, at)?;
            self.present_for_library(constructor, &arguments, written)?;
        }
        let object = self.new_object(ty, None);
        for attribute in self.layout(ty) {
            if let Some(initial) = self.program.initial_values.get(&Field::Attribute(attribute)) {
                let types = self.arguments_for(ty, self.program.table.attributes[attribute].class);
                let types = types.expect("it is an ancestor's");
                let value = self.in_frame(object.clone(), types, at, |machine| machine.evaluate(initial))?;
                self.objects[object.address()].attributes.insert(attribute, value);
            }
        }
        if let Some((constructor, types)) = constructor {
            self.invoke(constructor, types, object.clone(), arguments, at)?;
        }
        Ok(object)
    }
}

/// Nothing for a zero divisor.
fn arithmetic(op: ArithmeticOp, left: &Value, right: &Value) -> Option<Value> {
    use ArithmeticOp::*;
    if matches!(op, Divide | Remainder) && [Value::Int(0), Value::Double(0.0)].contains(right) {
        return None;
    }
    Some(match (left, right) {
        (&Value::Int(left), &Value::Int(right)) => Value::Int(match op {
            Add => left.wrapping_add(right),
            Subtract => left.wrapping_sub(right),
            Multiply => left.wrapping_mul(right),
            Divide => left.wrapping_div(right),
            Remainder => left.wrapping_rem(right),
            ShiftLeft => left << (right & 63),
            ShiftRight => left >> (right & 63),
            ShiftRightUnsigned => (left as u64 >> (right & 63)) as i64,
            And => left & right,
            Xor => left ^ right,
            Or => left | right,
        }),
        (&Value::Double(left), &Value::Double(right)) => Value::Double(match op {
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Divide => left / right,
            Remainder => left % right,
            _ => panic!("{op:?} on doubles"),
        }),
        _ => Value::Bool(match op {
            And => left.bool() & right.bool(),
            Xor => left.bool() ^ right.bool(),
            Or => left.bool() | right.bool(),
            _ => panic!("{op:?} on {left:?}"),
        }),
    })
}

fn convert(value: &Value, ty: Type) -> Option<Value> {
    const INTS: std::ops::Range<f64> = i64::MIN as f64..-(i64::MIN as f64);
    match (value, ty) {
        (Value::Int(number), Type::Double) => Some(Value::Double(*number as f64)),
        (Value::Int(number), Type::Bool) => Some(Value::Bool(*number != 0)),
        (Value::Double(number), Type::Int) => INTS.contains(number).then_some(Value::Int(*number as i64)),
        (Value::Bool(truth), Type::Int) => Some(Value::Int((*truth).into())),
        (Value::String(text), Type::Int) => text.parse().ok().map(Value::Int),
        (Value::String(text), Type::Double) => parse_double(text).map(Value::Double),
        (Value::String(text), Type::Bool) => Some(Value::Bool(text.eq_ignore_ascii_case("true"))),
        _ => panic!("{value:?} does not convert to {ty:?}"),
    }
}
