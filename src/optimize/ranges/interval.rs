//! The least and the most that an `int` can be.

use crate::analysis::copies::Knowledge;
use crate::ir::{ArithmeticOp, Primitive};

/// It is wider than an `int`, so that it can say what a result would be if it did not wrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub least: i128,
    pub most: i128,
}

impl Default for Interval {
    /// No value at all.
    fn default() -> Self {
        Self::new(Self::INT.most, Self::INT.least)
    }
}

impl Interval {
    pub const INT: Self = Self::new(i64::MIN as i128, i64::MAX as i128);
    /// The runtime makes nothing longer.
    pub const LENGTH: Self = Self::new(0, 1 << 48);

    pub const fn new(least: i128, most: i128) -> Self {
        Self { least, most }
    }

    pub fn exactly(value: impl Into<i128>) -> Self {
        let value = value.into();
        Self::new(value, value)
    }

    pub fn is_empty(self) -> bool {
        self.least > self.most
    }

    pub fn has(self, value: i128) -> bool {
        self.least <= value && value <= self.most
    }

    pub fn is_within(self, other: Self) -> bool {
        other.least <= self.least && self.most <= other.most
    }

    pub fn hull(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self::new(self.least.min(other.least), self.most.max(other.most)),
        }
    }

    /// What both allow. If that is nothing, the code cannot run, and any answer will do.
    pub fn narrowed(self, other: Self) -> Self {
        let both = Self::new(self.least.max(other.least), self.most.min(other.most));
        if both.is_empty() { self } else { both }
    }

    pub fn wrapped(self) -> Self {
        if self.is_within(Self::INT) { self } else { Self::INT }
    }

    fn spanning(values: [i128; 4]) -> Self {
        values.into_iter().map(Self::exactly).fold(Self::default(), Self::hull)
    }

    fn magnitude(self) -> i128 {
        self.least.abs().max(self.most.abs())
    }

    /// The result of an operator, before it wraps. Both operands are within [`Self::INT`].
    pub fn apply(op: ArithmeticOp, left: Self, right: Self) -> Self {
        use ArithmeticOp::*;
        let corners = |apply: fn(i128, i128) -> i128, right: Self| {
            Self::spanning(
                [left.least, left.most]
                    .map(|l| [right.least, right.most].map(|r| apply(l, r)))
                    .as_flattened()
                    .try_into()
                    .expect("four"),
            )
        };
        let count = if right.is_within(Self::new(0, 63)) { right } else { Self::new(0, 63) };
        let is_natural = |it: Self| it.least >= 0;
        match op {
            _ if left.is_empty() || right.is_empty() => Self::default(),
            Add => corners(|l, r| l + r, right),
            Subtract => corners(|l, r| l - r, right),
            Multiply => corners(|l, r| l * r, right),
            Divide if is_natural(right) => corners(|l, r| l / r.max(1), right),
            Divide => Self::new(-left.magnitude(), left.magnitude()),
            Remainder => {
                let largest = (right.magnitude() - 1).max(0);
                Self::new(left.least.clamp(-largest, 0), left.most.clamp(0, largest))
            }
            ShiftLeft => corners(|l, r| l << r, count),
            ShiftRight => corners(|l, r| l >> r, count),
            ShiftRightUnsigned if is_natural(left) => corners(|l, r| l >> r, count),
            ShiftRightUnsigned if count.least > 0 => Self::new(0, i128::from(u64::MAX) >> count.least),
            And if is_natural(left) || is_natural(right) => Self::new(
                0,
                [left, right].into_iter().filter(|&it| is_natural(it)).map(|it| it.most).min().unwrap_or(0),
            ),
            Or | Xor if is_natural(left) && is_natural(right) => {
                Self::new(0, (left.most.max(right.most) as u128 + 1).next_power_of_two() as i128 - 1)
            }
            ShiftRightUnsigned | And | Or | Xor => Self::INT,
        }
    }

    /// The result of a primitive that gives an `int`. That of `Length` is what is known of its operand.
    pub fn of_primitive(primitive: Primitive, operands: &[Self]) -> Self {
        match (primitive, operands) {
            _ if operands.iter().any(|operand| operand.is_empty()) => Self::default(),
            (Primitive::Negate, &[it]) => Self::new(-it.most, -it.least).wrapped(),
            (Primitive::Complement, &[it]) => Self::new(!it.most, !it.least),
            (Primitive::Abs, &[it]) => Self::new(it.least.max(0), it.magnitude()).wrapped(),
            (Primitive::Min, &[a, b]) => Self::new(a.least.min(b.least), a.most.min(b.most)),
            (Primitive::Max, &[a, b]) => Self::new(a.least.max(b.least), a.most.max(b.most)),
            (Primitive::BoolToInt, _) => Self::new(0, 1),
            (Primitive::CodeOf, _) => Self::new(0, char::MAX as i128),
            (Primitive::IndexOf, _) => Self::new(-1, Self::LENGTH.most),
            (Primitive::Length, &[it]) => Self::LENGTH.narrowed(it),
            _ => Self::INT,
        }
    }
}

impl Knowledge for Interval {
    fn include(&mut self, other: &Self, is_growing: bool) -> bool {
        let (before, mut hull) = (*self, self.hull(*other));
        if is_growing && hull.least < before.least {
            hull.least = if hull.least >= 0 { 0 } else { Self::INT.least };
        }
        if is_growing && hull.most > before.most {
            hull.most = Self::INT.most;
        }
        *self = hull;
        hull != before
    }
}
