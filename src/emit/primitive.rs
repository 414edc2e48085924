//! How each primitive is spelled: as an operator of C, or as a function of the runtime.

use super::expression::{Binding, Code};
use super::function::Writer;
use super::types::Form;
use crate::ir::{ArithmeticOp, CompareOp, Expr, MathFunction, Op, Primitive, Ty};

enum Spelling {
    Infix(&'static str, Binding),
    Prefix(&'static str),
    Function(&'static str),
    /// A function that also takes the position at which it may fail.
    Failing(&'static str),
}

impl Writer<'_> {
    pub fn primitive(&mut self, primitive: Primitive, expr: &Expr) -> Code {
        let (operands, ty) = (&*expr.operands, expr.ty);
        match primitive {
            Primitive::Length => Code::tight(self.member(&operands[0], operands[0].ty, "length"), Form::plain(ty)),
            Primitive::Successor => Code::new(self.plain(&operands[0]).at(Binding::Sum) + " + 1", Binding::Sum, ty),
            Primitive::Compare(op) if operands[0].ty == Ty::String => {
                let order = self.runtime_call("kw_compare_strings", operands, &[], Ty::INT).text;
                Code::new(format!("{order} {} 0", comparison(op)), Binding::Comparison, ty)
            }
            _ => match spelling(primitive, expr) {
                Spelling::Infix(operator, binding) => {
                    let (left, right) = match binding {
                        Binding::Sum => (Binding::Sum, Binding::Product),
                        Binding::Product => (Binding::Product, Binding::Prefix),
                        Binding::Comparison if operands[0].ty != Ty::BOOL => (Binding::Sum, Binding::Sum),
                        _ => (Binding::Postfix, Binding::Postfix),
                    };
                    let (left, right) = (self.plain(&operands[0]).at(left), self.plain(&operands[1]).at(right));
                    Code::new(format!("{left} {operator} {right}"), binding, ty)
                }
                Spelling::Prefix(operator) => {
                    Code::new(operator.to_owned() + &self.plain(&operands[0]).at(Binding::Postfix), Binding::Prefix, ty)
                }
                Spelling::Function(name) => self.runtime_call(name, operands, &[], ty),
                Spelling::Failing(name) => {
                    let call = self.runtime_call(name, operands, &[&self.position(expr.span.start)], ty);
                    Code { form: Form::new(ty, primitive == Primitive::ReadInt), ..call }
                }
            },
        }
    }
}

fn spelling(primitive: Primitive, expr: &Expr) -> Spelling {
    use Spelling::{Failing, Function, Infix, Prefix};
    let by_type = |for_int, for_double| Function(if expr.ty == Ty::INT { for_int } else { for_double });
    match primitive {
        Primitive::Arithmetic(op) => arithmetic(op, expr),
        Primitive::Compare(op) => Infix(comparison(op), Binding::Comparison),
        Primitive::Negate if expr.ty == Ty::INT => Function("kw_neg"),
        Primitive::Negate => Prefix("-"),
        Primitive::Complement => Prefix("~"),
        Primitive::BoolToInt => Function("kw_bool_to_int"),
        Primitive::Abs => by_type("kw_abs", "kw_abs_double"),
        Primitive::Min => by_type("kw_min", "kw_min_double"),
        Primitive::Max => by_type("kw_max", "kw_max_double"),
        Primitive::Math(function) => Function(math(function)),
        Primitive::Truncate => Failing("kw_truncate"),
        Primitive::StringToInt => Failing("kw_string_to_int"),
        Primitive::StringToDouble => Failing("kw_string_to_double"),
        Primitive::StringToBool => Function("kw_string_to_bool"),
        Primitive::IsNumber => Function("kw_is_number"),
        Primitive::CodeAt => Function("kw_code_at"),
        Primitive::Character => Function("kw_character"),
        Primitive::Chr => Failing("kw_chr"),
        Primitive::Substring => Failing("kw_substring"),
        Primitive::IndexOf => Function("kw_index_of"),
        Primitive::Concat => Function("kw_concat"),
        Primitive::TakeText => Function("kw_take_text"),
        Primitive::TakeTextAfter => Function("kw_take_text_after"),
        Primitive::ClassName => Function("kw_class_name"),
        Primitive::StructurallyEqual => Function("kw_structurally_equal"),
        Primitive::EndLine => Failing("kw_end_line"),
        Primitive::EndWrite => Failing("kw_end_write"),
        Primitive::ReadLine => Failing("kw_read_line"),
        Primitive::ReadInt => Failing("kw_read_int"),
        Primitive::Arguments => Function("kw_arguments"),
        Primitive::NanoTime => Function("kw_nano_time"),
        Primitive::Exit => Function("kw_exit"),
        Primitive::FailAssertion => Failing("kw_fail_assertion"),
        Primitive::CheckIndex => Failing("kw_check_index"),
        Primitive::CheckSize => Failing("kw_check_size"),
        Primitive::CheckStack => Failing("kw_check_stack"),
        Primitive::NoTailCall => Function("KW_NO_TAIL_CALL"),
        Primitive::LeaveRoots => Function("KW_LEAVE"),
        Primitive::Length | Primitive::Successor => unreachable!("these have forms of their own"),
    }
}

fn arithmetic(op: ArithmeticOp, expr: &Expr) -> Spelling {
    use ArithmeticOp::*;
    use Spelling::{Function, Infix};
    let is_double = expr.ty == Ty::DOUBLE;
    let cannot_trap = matches!(expr.operands[1].op, Op::Int(1..));
    match op {
        Add if is_double => Infix("+", Binding::Sum),
        Subtract if is_double => Infix("-", Binding::Sum),
        Multiply if is_double => Infix("*", Binding::Product),
        Divide if is_double || cannot_trap => Infix("/", Binding::Product),
        Remainder if is_double => Function("kw_rem_double"),
        Remainder if cannot_trap => Infix("%", Binding::Product),
        And if expr.ty == Ty::BOOL => Function("kw_both"),
        Or if expr.ty == Ty::BOOL => Function("kw_either"),
        Xor if expr.ty == Ty::BOOL => Infix("!=", Binding::Comparison),
        And => Infix("&", Binding::Bits),
        Or => Infix("|", Binding::Bits),
        Xor => Function("kw_xor"),
        Add => Function("kw_add"),
        Subtract => Function("kw_sub"),
        Multiply => Function("kw_mul"),
        Divide => Function("kw_div"),
        Remainder => Function("kw_rem"),
        ShiftLeft => Function("kw_shl"),
        ShiftRight => Function("kw_shr"),
        ShiftRightUnsigned => Function("kw_ushr"),
    }
}

fn comparison(op: CompareOp) -> &'static str {
    match op {
        CompareOp::Less => "<",
        CompareOp::LessOrEqual => "<=",
        CompareOp::Greater => ">",
        CompareOp::GreaterOrEqual => ">=",
    }
}

fn math(function: MathFunction) -> &'static str {
    match function {
        MathFunction::Sqrt => "kw_sqrt",
        MathFunction::Pow => "kw_pow",
        MathFunction::Exp => "kw_exp",
        MathFunction::Log => "kw_log",
        MathFunction::Sin => "kw_sin",
        MathFunction::Cos => "kw_cos",
        MathFunction::Floor => "kw_floor",
        MathFunction::Ceil => "kw_ceil",
    }
}
