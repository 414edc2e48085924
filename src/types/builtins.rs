//! The built-in functions and the methods of `string`, one row for each overload.

use self::Builtin as B;
use super::Type::{self, Bool, Double, Int, String, Void};

/// `Print`, `Write`, `Type`, the values of `Format` and the message of `Assert` take null; every other argument fails on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// `println` too.
    Print,
    Write,
    Format,
    Assert,
    ReadInput,
    ReadWord,
    ReadInt,
    ReadFile,
    WriteFile,
    IsNumber,
    Type,
    AbsInt,
    MinInt,
    MaxInt,
    AbsDouble,
    MinDouble,
    MaxDouble,
    Sqrt,
    Pow,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Atan2,
    Floor,
    Ceil,
    Chr,
    NanoTime,
    Exit,
    Fail,
    /// The bodies of an enum's `name()` and `ordinal()`.
    EnumName,
    Ordinal,
    /// `s[i]`
    CharAt,
    CodeAt,
    Substring,
    IndexOf,
    /// This and those below are the [`PRIMITIVES`].
    IndexFrom,
    Hash,
    Matches,
    ClearCell,
    CanPad,
}

/// Names and types. One without a type takes any value.
type Parameters = &'static [(&'static str, Option<Type>)];

#[derive(Debug)]
pub struct BuiltinRow {
    pub name: &'static str,
    pub builtin: Builtin,
    /// Called as `s.name(…)` on a string, which is not among its `parameters`.
    pub is_method: bool,
    pub parameters: Parameters,
    /// Its last parameter stands for any number of arguments.
    pub is_variadic: bool,
    pub result: Type,
    pub documentation: &'static str,
}

const X: Parameters = &[("x", Some(Double))];
const INTS: Parameters = &[("a", Some(Int)), ("b", Some(Int))];
const DOUBLES: Parameters = &[("a", Some(Double)), ("b", Some(Double))];

#[rustfmt::skip]
pub static BUILTINS: &[BuiltinRow] = &[
    variadic(function("print", B::Print, &[("values", None)], Void, "Writes the values, a space between them, then a newline.")),
    variadic(function("println", B::Print, &[("values", None)], Void, "The same as `print`.")),
    variadic(function("write", B::Write, &[("values", None)], Void, "Writes the values, with no spaces and no newline.")),
    variadic(function("format", B::Format, &[("pattern", Some(String)), ("values", None)], String,
        "The pattern, with a value in place of each `%d`, `%x`, `%f` and `%s`, as C's `printf` would write it.")),
    function("assert", B::Assert, &[("condition", Some(Bool))], Void, "Fails if the condition is false, showing its text."),
    function("assert", B::Assert, &[("condition", Some(Bool)), ("message", Some(String.nullable()))], Void,
        "Fails if the condition is false, showing the message."),
    function("readInput", B::ReadInput, &[], String.nullable(), "The next line of input, or null at the end."),
    function("readWord", B::ReadWord, &[], String.nullable(), "The next word of input, or null at the end."),
    function("readInt", B::ReadInt, &[], Int.nullable(), "The next word of input as an integer, or null at the end."),
    function("readFile", B::ReadFile, &[("path", Some(String))], String.nullable(),
        "The text of a file, or null if it cannot be read."),
    function("writeFile", B::WriteFile, &[("path", Some(String)), ("text", Some(String))], Bool,
        "Replaces a file in one step, in UTF-8, or else leaves it whole and gives false."),
    function("isNumber", B::IsNumber, &[("text", Some(String))], Bool, "Whether `text as double` would succeed."),
    function("type", B::Type, &[("value", None)], String, "The name of the value's dynamic type."),
    function("abs", B::AbsInt, &[("n", Some(Int))], Int, "The absolute value."),
    function("abs", B::AbsDouble, X, Double, "The absolute value."),
    function("min", B::MinInt, INTS, Int, "The smaller of the two."),
    function("min", B::MinDouble, DOUBLES, Double, "The smaller of the two."),
    function("max", B::MaxInt, INTS, Int, "The larger of the two."),
    function("max", B::MaxDouble, DOUBLES, Double, "The larger of the two."),
    function("sqrt", B::Sqrt, X, Double, "The square root."),
    function("pow", B::Pow, &[("base", Some(Double)), ("exponent", Some(Double))], Double, "The base raised to the exponent."),
    function("exp", B::Exp, X, Double, "The number e raised to `x`."),
    function("log", B::Log, X, Double, "The natural logarithm."),
    function("sin", B::Sin, X, Double, "The sine of an angle in radians."),
    function("cos", B::Cos, X, Double, "The cosine of an angle in radians."),
    function("tan", B::Tan, X, Double, "The tangent of an angle in radians."),
    function("atan2", B::Atan2, &[("y", Some(Double)), ("x", Some(Double))], Double,
        "The angle of the point (`x`, `y`) in radians, from -π to π."),
    function("floor", B::Floor, X, Double, "The largest whole number that is at most `x`."),
    function("ceil", B::Ceil, X, Double, "The smallest whole number that is at least `x`."),
    function("chr", B::Chr, &[("code", Some(Int))], String, "The character with this code point."),
    function("nanoTime", B::NanoTime, &[], Int, "The time on a monotonic clock, in nanoseconds."),
    function("exit", B::Exit, &[("status", Some(Int))], Void, "Ends the program with this exit status."),
    function("fail", B::Fail, &[("message", Some(String))], Void, "Ends the program as a failure, with this message."),
    method(function("codeAt", B::CodeAt, &[("index", Some(Int))], Int, "The code point of the character at this index.")),
    method(function("substring", B::Substring, &[("from", Some(Int)), ("to", Some(Int))], String,
        "The characters from `from` up to, but without, `to`.")),
    method(function("indexOf", B::IndexOf, &[("part", Some(String))], Int, "Where `part` first occurs, or -1.")),
];

/// What only the library can call, as `builtin.name(…)`, because it cannot be written in Kawa.
#[rustfmt::skip]
pub static PRIMITIVES: &[BuiltinRow] = &[
    function("indexOf", B::IndexFrom, &[("text", Some(String)), ("part", Some(String)), ("from", Some(Int))], Int,
        "Where `part` first occurs at or after `from`, or -1."),
    function("matches", B::Matches, &[("a", None), ("b", None)], Bool,
        "`a.equals(b)` if their type is `Hashable` and neither is null, and else `a == b`."),
    function("hash", B::Hash, &[("value", None)], Int, "A number that is the same for values that match."),
    function("clearCell", B::ClearCell, &[("cells", None), ("index", Some(Int))], Void,
        "Lets go of what a cell holds, so that it can be collected."),
    function("canPad", B::CanPad, &[("cells", None)], Bool, "Whether the program may see such cells before they are set."),
];

const fn function(
    name: &'static str,
    builtin: Builtin,
    parameters: Parameters,
    result: Type,
    documentation: &'static str,
) -> BuiltinRow {
    BuiltinRow { name, builtin, is_method: false, parameters, is_variadic: false, result, documentation }
}

const fn method(row: BuiltinRow) -> BuiltinRow {
    BuiltinRow { is_method: true, ..row }
}

const fn variadic(row: BuiltinRow) -> BuiltinRow {
    BuiltinRow { is_variadic: true, ..row }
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
