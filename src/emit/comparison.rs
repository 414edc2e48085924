//! Equality, order and tests for null.

use super::code::{Binding, Code};
use super::function::Writer;
use super::runtime::Module;
use super::{literal, types};
use crate::ir::{CompareOp, Expr, Kind, Op, Primitive, Ty};

fn infix(left: String, operator: &str, right: &str) -> Code {
    Code::new(format!("{left} {operator} {right}"), Binding::Comparison, Ty::BOOL)
}

impl Writer<'_> {
    pub fn compare(&mut self, op: CompareOp, operands: &[Expr]) -> Code {
        let (operator, mirrored) = match op {
            CompareOp::Less => ("<", ">"),
            CompareOp::LessOrEqual => ("<=", ">="),
            CompareOp::Greater => (">", "<"),
            CompareOp::GreaterOrEqual => (">=", "<="),
        };
        let [left, right] = [0, 1].map(|side| self.plain(&operands[side]));
        let (function, first, second, operator) = match (operands[0].ty.kind, operands[1].ty.kind) {
            (Kind::String, Kind::String) => ("kw_compare_strings", left, right, operator),
            (Kind::String, _) => ("kw_compare_to_char", left, right, operator),
            (_, Kind::String) => ("kw_compare_to_char", right, left, mirrored),
            _ => return infix(left.at(Binding::Sum), operator, &right.at(Binding::Sum)),
        };
        self.unit.need(Module::Characters);
        infix(format!("{function}({}, {})", first.alone(), second.alone()), operator, "0")
    }

    /// Whether `condition` is true, or else whether it is false.
    pub fn test(&mut self, condition: &Expr, holds: bool) -> Code {
        let code = match (condition.op, &*condition.operands) {
            (Op::IsNull, [value]) => return self.null_test(value, holds),
            (Op::Primitive(Primitive::Not), [opposite]) => return self.test(opposite, !holds),
            (Op::Equal, [left, right]) if left.ty.kind == Kind::String || right.ty.kind == Kind::String => {
                self.same_text(left, right)
            }
            (Op::Equal, [left, right]) if left.ty.has_flag() || right.ty.has_flag() => {
                let [first, second] = [left, right].map(|side| self.value(side, left.ty.kind.or_null()).alone());
                Code::tight(format!("kw_same_{}({first}, {second})", types::word(left.ty.kind.plain())), Ty::BOOL)
            }
            (Op::Equal, [left, right]) => {
                let [left, right] = [left, right].map(|side| self.plain(side));
                let needs_cast = [&left, &right].iter().all(|side| matches!(side.ty.kind, Kind::Object(_)));
                let left = if needs_cast { self.cast(left, right.ty.kind) } else { left };
                let binding = if left.ty == Ty::BOOL { Binding::Postfix } else { Binding::Sum };
                return infix(left.at(binding), if holds { "==" } else { "!=" }, &right.at(binding));
            }
            _ => self.value(condition, Ty::BOOL),
        };
        if holds { code } else { code.prefixed("!", Ty::BOOL) }
    }

    fn same_text(&mut self, left: &Expr, right: &Expr) -> Code {
        let ascii = |side: &Expr| {
            if let Op::String(id) = side.op { literal::short_ascii(&self.unit.program.strings[id]) } else { None }
        };
        let is_simpler = |side: &Expr| side.ty.kind == Kind::Character || ascii(side).is_some();
        let (text, other) =
            if is_simpler(left) && right.ty.kind == Kind::String { (right, left) } else { (left, right) };
        let (function, other) = match (other.ty.kind, ascii(other)) {
            (Kind::Character, _) => ("kw_is_char", self.plain(other).alone()),
            (_, Some(literal)) => ("KW_EQUALS", literal),
            _ => ("kw_same_string", self.plain(other).alone()),
        };
        self.runtime_call(Module::Characters, function, std::slice::from_ref(text), &[&other], Ty::BOOL)
    }

    pub fn null_test(&mut self, value: &Expr, is_null: bool) -> Code {
        let operator = if is_null { "==" } else { "!=" };
        if let Kind::Value(_) = value.ty.kind {
            return infix(self.member(value, value.ty.kind, "header.class_and_flags"), operator, "NULL");
        }
        if !value.ty.kind.is_scalar() {
            return infix(self.expr(value).at(Binding::Sum), operator, "NULL");
        }
        let flag = Code::tight(self.value(value, value.ty.kind.or_null()).at(Binding::Postfix) + ".is_set", Ty::BOOL);
        if is_null { flag.prefixed("!", Ty::BOOL) } else { flag }
    }
}
