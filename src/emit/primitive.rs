//! How arithmetic and each primitive are spelled: as an operator of C, or as a function of the runtime.

use super::code::{Binding, Code};
use super::function::Writer;
use super::runtime::Module;
use crate::ir::{ArithmeticOp, Expr, Kind, MathFunction, Op, Primitive, Ty};

impl Writer<'_> {
    /// C's own operator for `expr`, if it is arithmetic and that operator means the same.
    pub fn operator_of(expr: &Expr) -> Option<(&'static str, Binding)> {
        use ArithmeticOp::*;
        let Op::Arithmetic { op, wraps, .. } = expr.op else { return None };
        let (is_double, right) = (expr.ty == Ty::DOUBLE, expr.operands[1].op);
        let is_exact = is_double || !wraps;
        // A compiler would object to a literal zero, though the check before it has failed.
        let divides = matches!(right, Op::Int(1..))
            || (is_exact && !matches!(right, Op::Int(_) | Op::Unreached) && right != Op::Double(0.0));
        Some(match op {
            Add if is_exact => ("+", Binding::Sum),
            Subtract if is_exact => ("-", Binding::Sum),
            Multiply if is_exact => ("*", Binding::Product),
            Divide if divides => ("/", Binding::Product),
            Remainder if divides && !is_double => ("%", Binding::Product),
            ShiftRight if matches!(right, Op::Int(0..64)) => (">>", Binding::Bits),
            Xor if expr.ty == Ty::BOOL => ("!=", Binding::Comparison),
            And if expr.ty == Ty::INT => ("&", Binding::Bits),
            Or if expr.ty == Ty::INT => ("|", Binding::Bits),
            // clang takes `2 ^ n` for a slip.
            Xor if !expr.operands[0].op.is_literal() => ("^", Binding::Bits),
            _ => return None,
        })
    }

    pub fn arithmetic(&mut self, op: ArithmeticOp, expr: &Expr) -> Code {
        use ArithmeticOp::*;
        if let Some((operator, binding)) = Self::operator_of(expr) {
            let [left, right] = [0, 1].map(|side| self.plain(&expr.operands[side]));
            let left = if right.is_narrow { left.widened() } else { left };
            let (of_left, of_right) = match binding {
                Binding::Sum => (Binding::Sum, Binding::Product),
                Binding::Product => (Binding::Product, Binding::Prefix),
                _ => (Binding::Postfix, Binding::Postfix),
            };
            return Code::new(format!("{} {operator} {}", left.at(of_left), right.at(of_right)), binding, expr.ty);
        }
        let (module, name) = match (op, expr.ty.kind) {
            (Divide, Kind::Double) => (Module::Double, "kw_div_double"),
            (Remainder, Kind::Double) => (Module::Double, "kw_rem_double"),
            (And, _) => (Module::Integer, "kw_both"),
            (Or, _) => (Module::Integer, "kw_either"),
            (Xor, _) => (Module::Integer, "kw_xor"),
            (Add, _) => (Module::Integer, "kw_add"),
            (Subtract, _) => (Module::Integer, "kw_sub"),
            (Multiply, _) => (Module::Integer, "kw_mul"),
            (Divide, _) => (Module::Integer, "kw_div"),
            (Remainder, _) => (Module::Integer, "kw_rem"),
            (ShiftLeft, _) => (Module::Integer, "kw_shl"),
            (ShiftRight, _) => (Module::Integer, "kw_shr"),
            (ShiftRightUnsigned, _) => (Module::Integer, "kw_ushr"),
        };
        self.runtime_call(module, name, &expr.operands, &[], expr.ty)
    }

    pub fn primitive(&mut self, primitive: Primitive, expr: &Expr) -> Code {
        use {Module::*, Primitive::*};
        let (operands, ty) = (&*expr.operands, expr.ty);
        let by_type = |for_int, for_double| if ty == Ty::INT { (Integer, for_int) } else { (Double, for_double) };
        let (module, name) = match primitive {
            Not => return self.test(&operands[0], false),
            Exists => return self.null_test(&operands[0], false),
            CodeOf => return Code { ty, ..self.plain(&operands[0]) }.narrow_if(true),
            Length if operands[0].ty.kind == Kind::Character => (Characters, "kw_char_length"),
            Length => return Code::tight(self.member(&operands[0], operands[0].ty.kind, "length"), ty),
            EnumName => return Code::tight(self.member(&operands[0], operands[0].ty.kind, "name"), ty),
            Ordinal => return Code::tight(self.member(&operands[0], operands[0].ty.kind, "ordinal"), ty),
            Negate if ty == Ty::INT => (Integer, "kw_neg"),
            Negate | Complement => {
                let operand = self.plain(&operands[0]).widened().at(Binding::Postfix);
                return Code::new(
                    format!("{}{operand}", if primitive == Negate { "-" } else { "~" }),
                    Binding::Prefix,
                    ty,
                );
            }
            BoolToInt => (Integer, "kw_bool_to_int"),
            Abs => by_type("kw_abs", "kw_abs_double"),
            Min => by_type("kw_min", "kw_min_double"),
            Max => by_type("kw_max", "kw_max_double"),
            Math(function) => (Double, math(function)),
            Truncate => (Double, "kw_truncate"),
            StringToInt => (Parse, "kw_string_to_int"),
            StringToDouble => (Parse, "kw_string_to_double"),
            StringToBool => (Parse, "kw_string_to_bool"),
            IsNumber => (Parse, "kw_is_number"),
            Chr => (Characters, "kw_chr"),
            StringOf => (Characters, "kw_string_of"),
            Substring => (Text, "kw_substring"),
            Extend if operands[1].ty == Ty::CHARACTER => (Text, "kw_extend_by_char"),
            Extend => (Text, "kw_extend"),
            Finish => (Text, "kw_finish"),
            IndexOf => (Characters, "kw_index_of"),
            Primitive::Show => (Module::Show, "kw_show"),
            BeginShow => (Module::Show, "kw_begin_show"),
            NextPrintable => return self.runtime_call(Module::Show, "kw_next_printable", &[], &[], Ty::NULL),
            ShowPrinted => (Module::Show, "kw_show_printed"),
            EndShow => (Module::Show, "kw_end_show"),
            Primitive::Hash => match operands[0].ty.kind {
                Kind::String => (Module::Hash, "kw_hash_string"),
                Kind::Double => (Module::Hash, "kw_hash_double"),
                _ => (Module::Hash, "kw_hash_reference"),
            },
            Order if operands[0].ty.kind == Kind::String => (Characters, "kw_order_strings"),
            Order if operands[0].ty.kind == Kind::Double => (Double, "kw_order_double"),
            Order => (Integer, "kw_order"),
            ClassName => (Utf8, "kw_class_name"),
            StructurallyEqual => (Equality, "kw_structurally_equal"),
            ReadLine => (Input, "kw_read_line"),
            ReadWord => (Input, "kw_read_word"),
            ReadInt => (Input, "kw_read_int"),
            ReadFile => (Files, "kw_read_file"),
            WriteFile => (Files, "kw_write_file"),
            Arguments => (Input, "kw_arguments"),
            NanoTime => (System, "kw_nano_time"),
            Exit => (Process, "kw_exit"),
            FailAssertion => (Characters, "kw_fail_assertion"),
            InRange if operands[0].is_like(&operands[1]) => {
                return self.runtime_call(Failure, "kw_is_index", &operands[1..], &[], ty);
            }
            InRange => (Failure, "kw_in_range"),
            IsSmall => (Integer, "kw_is_small"),
            CheckDepth => (Process, "kw_check_depth"),
        };
        let takes_position = self.unit.program.own_effects(expr).may_fail && primitive != Exit;
        let position = takes_position.then(|| self.position(expr));
        let ty = if primitive == ReadInt { ty.kind.or_null() } else { ty };
        self.runtime_call(module, name, operands, position.as_deref().as_slice(), ty)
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
        MathFunction::Tan => "kw_tan",
        MathFunction::Atan2 => "kw_atan2",
        MathFunction::Floor => "kw_floor",
        MathFunction::Ceil => "kw_ceil",
    }
}
