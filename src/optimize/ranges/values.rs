//! Expressions: the value of each, the checks that it can do without, and what its passing shows.

use super::Walker;
use super::bounds::has_bounds;
use super::interval::Interval;
use super::linear::{Linear, Unknown};
use crate::analysis::flow::Path;
use crate::ir::{ArithmeticOp, CompareOp, Expr, Kind, Op, Places, Primitive, VarId};
use crate::stack::recurse;

/// A computation that always gives the same value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Recipe {
    /// A sum, as one unknown.
    Whole(Linear),
    Length(Unknown),
    /// Of a place at one version, with the object or array and the index, if it has them.
    Read(VarId, u32, [Option<Unknown>; 2]),
    Arithmetic(u8, Unknown, Unknown),
}

#[derive(Clone, Copy)]
pub enum Condition {
    /// The first is less than the second.
    Less(Linear, Linear),
    Equal(Linear, Linear),
    IsNull(Linear),
    /// It says nothing if it is false.
    IsSmall(Linear),
    Not(Linear),
    And(Linear, Linear),
    Or(Linear, Linear),
    /// It says nothing if it is false.
    IsObject(Linear),
}

impl Walker<'_> {
    /// The value of an expression that nothing else is evaluated beside.
    pub fn checked_value(&mut self, expr: &mut Expr) -> Linear {
        let value = self.value(expr);
        self.check_null(expr, &value);
        value
    }

    fn check_null(&mut self, expr: &Expr, value: &Linear) {
        if expr.null_check.is_some() {
            self.state.learn(value, |facts| facts.is_not_null = true);
        }
    }

    fn value(&mut self, expr: &mut Expr) -> Linear {
        let value = if expr.operands.is_empty() { self.operation(expr, &[]) } else { recurse(|| self.compound(expr)) };
        if expr.ty.nullable && expr.op != Op::Null && self.state.is_not_null(&value) {
            self.ranges.has_ruled_out_null |= expr.null_check.is_none();
            expr.rule_out_null();
        } else if !expr.ty.nullable {
            self.state.learn(&value, |facts| facts.is_not_null = true);
        }
        value
    }

    fn compound(&mut self, expr: &mut Expr) -> Linear {
        match (expr.op, &mut *expr.operands) {
            (Op::Choice, _) => self.choice(expr),
            (Op::Sequence, items) => items.iter_mut().fold(Linear::default(), |_, item| self.checked_value(item)),
            (Op::Let(temporary), [value, body]) => {
                let value = self.checked_value(value);
                self.set_local(temporary, value);
                self.checked_value(body)
            }
            (_, operands) => {
                let values: Vec<Linear> = operands.iter_mut().map(|operand| self.value(operand)).collect();
                operands.iter().zip(&values).for_each(|(operand, value)| self.check_null(operand, value));
                self.operation(expr, &values)
            }
        }
    }

    fn choice(&mut self, expr: &mut Expr) -> Linear {
        let (kind, is_and, is_or) = (expr.ty.kind, expr.as_and().is_some(), expr.as_or().is_some());
        let [test, then, otherwise] = &mut *expr.operands else { unreachable!("a choice has three operands") };
        let condition = self.checked_value(test);
        let (mut values, mut interval, mut is_not_null) = (vec![], Interval::default(), true);
        self.branches(&condition, [then, otherwise], |walker, side| {
            let value = walker.checked_value(side);
            values.push(value);
            interval = interval.hull(walker.bounds_of(&value, kind));
            is_not_null &= walker.state.is_not_null(&value);
            if side.op.ends_program() { Path::Ends } else { Path::GoesOn }
        });
        // That a counter has not wrapped is tested only where it might.
        if is_and && otherwise.op == Op::Bool(false) && then.op == Op::Bool(true) {
            let test = test.take();
            expr.rewrite(|_| test);
            return condition;
        }
        match (is_and, is_or) {
            (true, _) => self.condition(Condition::And(condition, values[0])),
            (_, true) => self.condition(Condition::Or(condition, values[1])),
            _ => self.fresh(kind, interval, is_not_null),
        }
    }

    fn operation(&mut self, expr: &mut Expr, values: &[Linear]) -> Linear {
        let program = self.program;
        if expr.op.checks_index() && self.check_index(&values[0], &values[1]) {
            expr.op = expr.op.unchecked();
        }
        let is_on_ints = expr.operands.first().is_some_and(|first| first.ty.kind == Kind::Int);
        match (expr.op, values) {
            (Op::Int(value), _) => Linear::constant(value),
            (Op::Null, _) => self.state.unknown(Interval::INT, false).into(),
            (Op::String(id), _) => self.sequence(Linear::constant(program.strings[id].chars().count() as u64)),
            (Op::Variable(variable), _) => match (program.variables[variable].constant, self.state.local(variable)) {
                (Some(Op::Int(value)), _) => Linear::constant(value),
                _ if program.variables[variable].storage.is_global() => self.read(variable, &[]),
                (_, known) => known.unwrap_or_else(|| self.any_value_of(variable, Interval::INT, false)),
            },
            (Op::Attribute(attribute), _) => self.read(attribute, values),
            (Op::Cell { .. }, _) => self.read(expr.operands[0].cells(), values),
            (Op::SetVariable(local), &[value]) if program.variables[local].storage.is_local() => {
                self.set_local(local, value);
                Linear::default()
            }
            (Op::SetVariable(_) | Op::SetAttribute(_) | Op::SetCell { .. }, [parts @ .., value]) => {
                let (place, _) = expr.as_store().expect("it is a store");
                self.state.forget(Places::of(&program.variables[place]));
                let recipe = self.recipe_for(place, parts);
                self.names.insert(recipe, *value);
                Linear::default()
            }
            (Op::Cast { .. }, &[object]) => object,
            (Op::Widen, [number]) => self.state.unknown(Interval::INT, self.state.is_not_null(number)).into(),

            (Op::Arithmetic { op, .. }, [left, right]) if is_on_ints => self.arithmetic(expr, op, left, right),
            (Op::Compare(op), &[left, right]) if is_on_ints => self.compare(expr, op, left, right),
            (Op::Equal, &[left, right]) if is_on_ints => self.condition(Condition::Equal(left, right)),
            (Op::IsNull, &[value]) => self.condition(Condition::IsNull(value)),
            (Op::IsA(_), &[value]) => self.condition(Condition::IsObject(value)),
            (Op::Primitive(Primitive::Not), &[value]) => self.condition(Condition::Not(value)),
            (Op::Primitive(Primitive::IsSmall), &[value]) => self.condition(Condition::IsSmall(value)),
            (Op::Primitive(Primitive::Length), [sequence]) => self.length(sequence),
            (Op::Primitive(Primitive::StringOf), _) if matches!(expr.operands[0].op, Op::CharacterAt { .. }) => {
                self.sequence(Linear::constant(1))
            }
            (Op::Primitive(primitive), _) if expr.ty == Kind::Int.plain() => self.primitive(primitive, values),

            (Op::NewArray, [length, ..]) => {
                self.state.assume_order(&Linear::default(), length);
                self.state.assume_order(length, &Linear::constant(Interval::LENGTH.most));
                self.sequence(*length)
            }
            (Op::ArrayOf, _) => self.sequence(Linear::constant(values.len() as u64)),
            (Op::Call(callee) | Op::Dispatch(callee), _) => {
                for (&parameter, value) in program.functions[callee].parameters.iter().zip(values) {
                    let passed = self.bounds_of(value, program.variables[parameter].ty.kind);
                    self.ranges.arguments[parameter] = self.ranges.arguments[parameter].hull(passed);
                }
                self.state.forget(self.summaries.of_operation(program, expr).writes);
                program.functions[callee]
                    .result
                    .map_or(Linear::default(), |it| self.any_value_of(it, Interval::INT, false))
            }
            _ => {
                self.state.forget(self.summaries.of_operation(program, expr).writes);
                self.state.unknown(Interval::INT, !expr.ty.nullable).into()
            }
        }
    }

    /// Says whether the check of an index must pass. From here on, it has.
    fn check_index(&mut self, sequence: &Linear, index: &Linear) -> bool {
        let (zero, last) = (Linear::default(), self.length(sequence).plus(-1));
        let is_proven = self.state.proves_order(&zero, index) && self.state.proves_order(index, &last);
        if !is_proven {
            self.state.assume_order(&zero, index);
            self.state.assume_order(index, &last);
        }
        is_proven
    }

    fn arithmetic(&mut self, expr: &mut Expr, op: ArithmeticOp, left: &Linear, right: &Linear) -> Linear {
        use ArithmeticOp::*;
        let Op::Arithmetic { checked, wraps, .. } = &mut expr.op else { unreachable!("it is arithmetic") };
        let (lefts, rights) = (self.state.interval(left), self.state.interval(right));
        let interval = Interval::apply(op, lefts, rights);
        let sum = match (op, left.as_constant(), right.as_constant()) {
            (Add, ..) => left.plus_times(right, 1),
            (Subtract, ..) => left.minus(right),
            (Multiply, Some(factor), _) => right.times(factor),
            (Multiply, _, Some(factor)) => left.times(factor),
            _ => None,
        };
        if matches!(op, Divide | Remainder) {
            *checked &= !self.state.is_not_zero(right);
            *wraps &= rights.has(-1) && lefts.least == Interval::INT.least;
            self.state.learn(right, |facts| facts.is_not_zero = true);
            self.show_constant_divisor(&mut expr.operands[1], rights);
        } else if matches!(op, Add | Subtract | Multiply) {
            *wraps &= !(interval.is_within(Interval::INT) || sum.is_some_and(|sum| self.state.fits_an_int(&sum)));
            if let Some(sum) = sum.filter(|_| !*wraps) {
                return sum;
            }
        }
        let recipe = Recipe::Arithmetic(op as u8, self.name(left), self.name(right));
        let result = self.named(recipe, |walker| walker.state.unknown(Interval::INT, true).into());
        self.state.learn(&result, |facts| facts.interval = facts.interval.narrowed(interval.wrapped()));
        self.relate(op, [left, right], &result);
        result
    }

    /// A C compiler divides by a constant many times faster.
    fn show_constant_divisor(&self, divisor: &mut Expr, interval: Interval) {
        let is_constant = divisor.op.is_literal()
            || divisor.as_variable().is_some_and(|it| self.program.variables[it].constant.is_some());
        if interval.least == interval.most && interval.least > 1 && !is_constant && self.program.is_idle(divisor) {
            *divisor = Expr::int(interval.least as i64);
        }
    }

    /// Notes how a result that is no sum compares with its operands.
    fn relate(&mut self, op: ArithmeticOp, [left, right]: [&Linear; 2], result: &Linear) {
        let is_natural = |walker: &Self, value: &Linear| walker.state.proves_order(&Linear::default(), value);
        let divisor = match (op, right.as_constant()) {
            (ArithmeticOp::Divide, Some(divisor @ 1..)) => Some(divisor),
            (ArithmeticOp::ShiftRight | ArithmeticOp::ShiftRightUnsigned, Some(count @ 0..30)) => Some(1 << count),
            _ => None,
        };
        if let Some((divisor, multiple)) =
            divisor.and_then(|it| Some((it, result.times(it)?))).filter(|_| is_natural(self, left))
        {
            self.state.assume_order(&Linear::default(), result);
            self.state.assume_order(&multiple, left);
            self.state.assume_order(left, &multiple.plus(divisor - 1));
        } else if op == ArithmeticOp::Remainder && is_natural(self, right) {
            self.state.assume_order(result, &right.plus(-1));
            right.times(-1).inspect(|lowest| self.state.assume_order(&lowest.plus(1), result));
            if is_natural(self, left) {
                self.state.assume_order(&Linear::default(), result);
            }
        } else if op == ArithmeticOp::And {
            for mask in [left, right] {
                if is_natural(self, mask) {
                    self.state.assume_order(&Linear::default(), result);
                    self.state.assume_order(result, mask);
                }
            }
        }
    }

    fn primitive(&mut self, primitive: Primitive, values: &[Linear]) -> Linear {
        let intervals: Vec<Interval> = values.iter().map(|value| self.state.interval(value)).collect();
        let result = self.state.unknown(Interval::of_primitive(primitive, &intervals), true).into();
        for value in values {
            match primitive {
                Primitive::Min => self.state.assume_order(&result, value),
                Primitive::Max => self.state.assume_order(value, &result),
                _ => {}
            }
        }
        result
    }

    fn compare(&mut self, expr: &mut Expr, op: CompareOp, left: Linear, right: Linear) -> Linear {
        let (lesser, greater) = match op {
            CompareOp::Less => (left, right),
            CompareOp::LessOrEqual => (left, right.plus(1)),
            CompareOp::Greater => (right, left),
            CompareOp::GreaterOrEqual => (right, left.plus(1)),
        };
        if !expr.site.is_written() && self.program.is_idle(expr) && self.state.proves_order(&lesser.plus(1), &greater) {
            expr.op = Op::Bool(true);
            expr.operands = [].into();
        }
        self.condition(Condition::Less(lesser, greater))
    }

    fn condition(&mut self, condition: Condition) -> Linear {
        let value = self.state.unknown(Interval::INT, true);
        self.conditions.insert(value, condition);
        value.into()
    }

    pub fn assume(&mut self, value: &Linear, holds: bool) {
        let Some(&condition) = value.as_unknown().and_then(|it| self.conditions.get(&it)) else { return };
        let state = &mut self.state;
        match (condition, holds) {
            (Condition::Less(lesser, greater), true) => state.assume_order(&lesser.plus(1), &greater),
            (Condition::Less(lesser, greater), false) => state.assume_order(&greater, &lesser),
            (Condition::Equal(left, right), true) if state.is_not_null(&left) || state.is_not_null(&right) => {
                [left, right].iter().for_each(|side| state.learn(side, |facts| facts.is_not_null = true));
                state.assume_order(&left, &right);
                state.assume_order(&right, &left);
            }
            (Condition::Equal(left, right), false) if state.is_not_null(&left) && state.is_not_null(&right) => {
                for (one, other) in [(left, right), (right, left)] {
                    state.learn(&one, |facts| facts.is_not_zero |= other.as_constant() == Some(0));
                    if state.proves_order(&one, &other) {
                        state.assume_order(&one.plus(1), &other);
                    }
                }
            }
            (Condition::IsNull(value), false) | (Condition::IsObject(value), true) => {
                state.learn(&value, |facts| facts.is_not_null = true);
            }
            (Condition::IsSmall(value), true) => {
                state.assume_order(&Linear::constant(-i32::MAX), &value);
                state.assume_order(&value, &Linear::constant(i32::MAX));
            }
            (Condition::Not(opposite), _) => recurse(|| self.assume(&opposite, !holds)),
            (Condition::And(left, right), true) | (Condition::Or(left, right), false) => {
                [left, right].iter().for_each(|side| recurse(|| self.assume(side, holds)));
            }
            _ => {}
        }
    }

    fn named(&mut self, recipe: Recipe, make: impl FnOnce(&mut Self) -> Linear) -> Linear {
        self.names.get(&recipe).copied().unwrap_or_else(|| {
            let value = make(self);
            self.names.insert(recipe, value);
            value
        })
    }

    fn name(&mut self, value: &Linear) -> Unknown {
        let whole = |walker: &mut Self| walker.state.unknown(Interval::INT, true).into();
        value.as_unknown().or_else(|| self.named(Recipe::Whole(*value), whole).as_unknown()).expect("it is one unknown")
    }

    fn recipe_for(&mut self, place: VarId, parts: &[Linear]) -> Recipe {
        let version = self.state.version(self.program.variables[place].alias.into());
        Recipe::Read(place, version, [0, 1].map(|index| parts.get(index).map(|part| self.name(part))))
    }

    fn read(&mut self, place: VarId, parts: &[Linear]) -> Linear {
        let recipe = self.recipe_for(place, parts);
        self.named(recipe, |walker| walker.any_value_of(place, Interval::INT, false))
    }

    fn length(&mut self, sequence: &Linear) -> Linear {
        let recipe = Recipe::Length(self.name(sequence));
        self.named(recipe, |walker| walker.state.unknown(Interval::LENGTH, true).into())
    }

    /// A new array or string.
    fn sequence(&mut self, length: Linear) -> Linear {
        let sequence = self.state.unknown(Interval::INT, true);
        self.names.insert(Recipe::Length(sequence), length);
        sequence.into()
    }

    /// The interval of an `int`, or of the length of an array or a string.
    pub fn bounds_of(&mut self, value: &Linear, kind: Kind) -> Interval {
        match kind {
            Kind::Int => self.state.interval(value),
            _ if has_bounds(kind) => {
                let length = self.length(value);
                self.state.interval(&length)
            }
            _ => Interval::INT,
        }
    }

    /// A value with these bounds.
    fn fresh(&mut self, kind: Kind, bounds: Interval, is_not_null: bool) -> Linear {
        let value = self.state.unknown(if kind == Kind::Int { bounds } else { Interval::INT }, is_not_null);
        if kind != Kind::Int && has_bounds(kind) && bounds != Interval::INT {
            let length = self.state.unknown(Interval::LENGTH.narrowed(bounds), true);
            self.names.insert(Recipe::Length(value), length.into());
        }
        value.into()
    }

    pub fn any_value_of(&mut self, variable: VarId, bounds: Interval, is_not_null: bool) -> Linear {
        let bounds = Interval::INT.narrowed(self.ranges.bounds[variable]).narrowed(bounds);
        let ty = self.program.variables[variable].ty;
        self.fresh(ty.kind, bounds, is_not_null || !ty.nullable)
    }
}
