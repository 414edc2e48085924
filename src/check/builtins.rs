//! The built-in functions and the methods of `string`, one row for each overload.

use std::sync::LazyLock;

use super::typed::{Builtin, Type};

#[derive(Debug)]
pub struct BuiltinRow {
    pub name: &'static str,
    pub builtin: Builtin,
    /// Called as `s.name(…)` on a string, which is not among its `parameters`.
    pub is_method: bool,
    /// Names and types. One without a type takes any value.
    pub parameters: Vec<(&'static str, Option<Type>)>,
    /// Its one parameter stands for any number of arguments.
    pub is_variadic: bool,
    pub result: Type,
    pub documentation: &'static str,
}

pub static BUILTINS: LazyLock<Vec<BuiltinRow>> = LazyLock::new(table);

#[rustfmt::skip]
fn table() -> Vec<BuiltinRow> {
    use Builtin as B;
    use Type::{Bool, Double, Int, String, Void};

    let function = |name, builtin, parameters: &[(&'static str, Type)], result, documentation| {
        let parameters = parameters.iter().map(|(name, ty)| (*name, Some(ty.clone()))).collect();
        BuiltinRow { name, builtin, is_method: false, parameters, is_variadic: false, result, documentation }
    };
    let method = |row| BuiltinRow { is_method: true, ..row };
    let of_any_value = |row| BuiltinRow { parameters: vec![("value", None)], ..row };
    let of_any_values = |row| BuiltinRow { parameters: vec![("values", None)], is_variadic: true, ..row };
    let (x, ints, doubles) = (&[("x", Double)], &[("a", Int), ("b", Int)], &[("a", Double), ("b", Double)]);

    vec![
        of_any_values(function("print", B::Print, &[], Void, "Writes the values, a space between them, then a newline.")),
        of_any_values(function("println", B::Print, &[], Void, "The same as `print`.")),
        of_any_values(function("write", B::Write, &[], Void, "Writes the values, with no spaces and no newline.")),
        function("assert", B::Assert, &[("condition", Bool)], Void, "Fails if the condition is false, showing its text."),
        function("assert", B::Assert, &[("condition", Bool), ("message", String.nullable())], Void,
            "Fails if the condition is false, showing the message."),
        function("readInput", B::ReadInput, &[], String.nullable(), "The next line of input, or null at the end."),
        function("readInt", B::ReadInt, &[], Int.nullable(), "The next word of input as an integer, or null at the end."),
        function("isNumber", B::IsNumber, &[("text", String)], Bool, "Whether `text as double` would succeed."),
        of_any_value(function("type", B::Type, &[], String, "The name of the value's dynamic type.")),
        function("abs", B::AbsInt, &[("n", Int)], Int, "The absolute value."),
        function("abs", B::AbsDouble, x, Double, "The absolute value."),
        function("min", B::MinInt, ints, Int, "The smaller of the two."),
        function("min", B::MinDouble, doubles, Double, "The smaller of the two."),
        function("max", B::MaxInt, ints, Int, "The larger of the two."),
        function("max", B::MaxDouble, doubles, Double, "The larger of the two."),
        function("sqrt", B::Sqrt, x, Double, "The square root."),
        function("pow", B::Pow, &[("base", Double), ("exponent", Double)], Double, "The base raised to the exponent."),
        function("exp", B::Exp, x, Double, "The number e raised to `x`."),
        function("log", B::Log, x, Double, "The natural logarithm."),
        function("sin", B::Sin, x, Double, "The sine of an angle in radians."),
        function("cos", B::Cos, x, Double, "The cosine of an angle in radians."),
        function("floor", B::Floor, x, Double, "The largest whole number that is at most `x`."),
        function("ceil", B::Ceil, x, Double, "The smallest whole number that is at least `x`."),
        function("chr", B::Chr, &[("code", Int)], String, "The character with this code point."),
        function("nanoTime", B::NanoTime, &[], Int, "The time on a monotonic clock, in nanoseconds."),
        function("exit", B::Exit, &[("status", Int)], Void, "Ends the program with this exit status."),
        method(function("codeAt", B::CodeAt, &[("index", Int)], Int, "The code point of the character at this index.")),
        method(function("substring", B::Substring, &[("from", Int), ("to", Int)], String,
            "The characters from `from` up to, but without, `to`.")),
        method(function("indexOf", B::IndexOf, &[("part", String)], Int, "Where `part` first occurs, or -1.")),
    ]
}

impl Builtin {
    /// Whether it is called as `s.name(…)`.
    pub fn is_method(self) -> bool {
        BuiltinRow::methods().any(|row| row.builtin == self)
    }
}

impl BuiltinRow {
    /// The built-in functions.
    pub fn functions() -> impl Iterator<Item = &'static BuiltinRow> {
        BUILTINS.iter().filter(|row| !row.is_method)
    }

    /// The methods of `string`.
    pub fn methods() -> impl Iterator<Item = &'static BuiltinRow> {
        BUILTINS.iter().filter(|row| row.is_method)
    }
}
