//! Nullable locals that an `exit` or an assignment shows not to be null.
//!
//! Unlike a test, these leave the local's type as it is wherever that would do: for `var`, in an array literal, and
//! among overloads. They only accept a use that would otherwise be refused.

use crate::check::Checker;
use crate::stack;
use crate::typed::{Expr, ExprKind};
use crate::types::Type;

impl Checker<'_> {
    pub fn may_be_null(&self, value: &Expr) -> bool {
        let may_be_null = |part: &Expr| stack::recurse(|| self.may_be_null(part));
        match &value.kind {
            _ if !value.ty.is_nullable() => value.ty == Type::Null,
            &ExprKind::Local(local) => !self.context.flow.is_assured(local),
            ExprKind::Widen(last) | ExprKind::OrElse { fallback: last, .. } => may_be_null(last),
            ExprKind::Choice { then, otherwise, .. } => may_be_null(then) || may_be_null(otherwise),
            ExprKind::Switch(switch) => switch.cases.iter().any(|case| may_be_null(&case.body)),
            _ => true,
        }
    }

    /// `value` without its `?`, if it cannot be null here.
    pub fn unwrapped(&self, value: Expr) -> Expr {
        if self.may_be_null(&value) { value } else { Expr { ty: value.ty.plain(), ..value } }
    }
}
