//! Expressions as other languages write them.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum ExpressionHabit<'a> {
    PythonLambda,
    ArrowForDot,
    Operator { ours: &'a str },
    Inequality,
    MethodReference,
    Power,
    Is,
    IsNot,
    In,
    IfAsValue,
    DecimalComma,
    FormattedString,
    QuoteInString,
    ConversionAsCall { ty: &'a str, type_span: Span, arguments: Span },
}

impl ExpressionHabit<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let no_operator = || at.say(codes::HABIT, format!("Kawa has no operator `{}`", at.text()));
        match self {
            Self::PythonLambda => {
                at.say(codes::HABIT, "a lambda has no keyword").help("write `x -> x + 1`, or `(a, b) -> a + b`")
            }
            Self::Operator { ours } => no_operator().write_instead(ours),
            Self::ArrowForDot => {
                at.say(codes::HABIT, "`->` makes a lambda, and does not reach a member").write_instead(".")
            }
            Self::Inequality => no_operator().help("write `!=` for the opposite of `==`, or `=/=` for that of `===`"),
            Self::MethodReference => at
                .say(codes::HABIT, "a method is not a value")
                .help("write a lambda that calls it, such as `x -> x.f()` or `x -> object.f(x)`"),
            Self::Power => no_operator().help("use `pow(base, exponent)`"),
            Self::Is => no_operator().help("write `==`, or `instanceof` to test for a class"),
            Self::IsNot => no_operator().help("write `!=`"),
            Self::In => no_operator().help("search with a loop, or in a string with `indexOf`"),
            Self::IfAsValue => at
                .say(codes::HABIT, "`if` makes a statement, so it has no value")
                .help("to choose between two values, write `condition ? a : b`"),
            Self::DecimalComma => at
                .say(codes::BAD_NUMBER, "a number cannot hold a comma")
                .help("for decimals, write a point, as in `3.5`"),
            Self::FormattedString => at
                .say(codes::HABIT, "Kawa has no formatted strings")
                .help("join the parts with `+`, as in `\"x is \" + x`"),
            Self::QuoteInString => at
                .say(codes::UNEXPECTED, "this `\"` ends the string")
                .help("write `\\\"` for a quote inside it, or put `+` on each side of a value"),
            Self::ConversionAsCall { ty, type_span, arguments } => at
                .say(codes::HABIT, format!("`{ty}` is a type, not a function"))
                .help(format!("to convert, write `({ty}) {}`", at.source.excerpt(arguments)))
                .edit(type_span, format!("({ty}) ")),
        }
    }
}
