//! Operators, casts and array literals whose parts do not go together.

use crate::message::phrases::alternatives;
use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum OperatorMessage<'a> {
    BothOperandsWrong { operator: &'a str, wanted: Vec<String>, found: String },
    NoOrder { operator: &'a str, found: String, sides: [Span; 2], has_compare_to: bool },
    ChainedComparison { operator: &'a str, second: Span },
    Incomparable { operator: &'a str, left: (Span, String), right: (Span, String) },
    UnwrappedNull,
    NoCommonType { of: Joined, first: (Span, String), second: String },
    BothNull { of: Joined, first: Span },
    OnlyNull,
    EmptyArray,
    ArrayOfNulls,
    CastBetweenUnrelatedClasses { from: String, to: String, declared: [Span; 2] },
    ImpossibleCast { from: String, to: String, advice: Option<CastAdvice> },
    UntestableType(String),
    UnrelatedInstanceOf { value: (Span, String), target: String },
}

/// The parts of an expression that need a common type.
#[derive(Clone, Copy)]
pub enum Joined {
    Branches,
    Cases,
    Elements,
    ValueAndFallback,
}

pub enum CastAdvice {
    CompareWithZero,
    ChooseNumber,
    CopyCells,
    MatchArguments,
}

impl OperatorMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let this_is = |ty: &str| format!("this is `{ty}`");
        match self {
            Self::BothOperandsWrong { operator, wanted, found } => {
                let wanted = alternatives(&wanted);
                at.say(
                    codes::MISMATCH,
                    format!("the operands of `{operator}` must be {wanted}, but both are `{found}`"),
                )
            }
            Self::NoOrder { operator, found, sides, has_compare_to } => {
                let sentence =
                    format!("the operands of `{operator}` must be `int`, `double` or `string`, but both are `{found}`");
                let [left, right] = sides.map(|side| at.example(side));
                let call = format!("write `{left}.compareTo({right}) {operator} 0`");
                at.say(codes::MISMATCH, sentence).help(if has_compare_to {
                    call
                } else {
                    format!("declare `<{found} extends Comparable<{found}>>`, and {call}")
                })
            }
            Self::ChainedComparison { operator, second } => {
                let sentence = format!("the left operand of `{operator}` must be `int` or `double`, but it is `bool`");
                at.say(codes::MISMATCH, sentence)
                    .label(this_is("bool"))
                    .help(format!("comparisons do not chain: write `… && {}`", at.example(second)))
            }
            Self::Incomparable { operator, left: (left_span, left), right: (right_span, right) } => at
                .say(codes::INCOMPARABLE, format!("`{operator}` cannot compare `{left}` with `{right}`"))
                .related(left_span, this_is(&left))
                .related(right_span, this_is(&right))
                .note("the two types must be the same, or one must be a subclass of the other"),
            Self::UnwrappedNull => at.say(codes::MISMATCH, "`!!` always fails on `null`").help("remove `!!`"),
            Self::NoCommonType { of, first: (first_span, first), second } => {
                let sentence = format!("{} have no common type: one is `{first}` and another `{second}`", of.noun());
                at.say(codes::NO_JOIN, sentence).label(this_is(&second)).related(first_span, this_is(&first))
            }
            Self::BothNull { of, first } => at
                .say(codes::NO_JOIN, format!("{} are both `null`, which gives no type", of.noun()))
                .label(this_is("null"))
                .related(first, this_is("null")),
            Self::OnlyNull => at
                .say(codes::NO_JOIN, "the only branch that has a value is `null`, which gives no type")
                .help("cast it to the type that you mean, as in `null as int?`"),
            Self::EmptyArray => at
                .say(codes::CANNOT_INFER, "the type of this array cannot be inferred, because it is empty")
                .help("store it in a variable whose type is written, or use `new`, as in `new int[0]`"),
            Self::ArrayOfNulls => at
                .say(codes::CANNOT_INFER, "the type of this array cannot be inferred, because it holds only `null`")
                .help("store it in a variable whose type is written, or use `new`, as in `new int?[1]`"),
            Self::CastBetweenUnrelatedClasses { from, to, declared } => {
                let sentence = format!("cannot cast `{from}` to `{to}`, because neither class inherits from the other");
                at.say(codes::IMPOSSIBLE_CAST, sentence).related_to_each(declared, "declared here")
            }
            Self::ImpossibleCast { from, to, advice } => {
                let error = at.say(codes::IMPOSSIBLE_CAST, format!("cannot cast `{from}` to `{to}`"));
                match advice {
                    Some(CastAdvice::CompareWithZero) => error.help("compare it with `!= 0.0`"),
                    Some(CastAdvice::ChooseNumber) => error.help("write `… ? 1.0 : 0.0`"),
                    Some(CastAdvice::CopyCells) => error.help("copy its cells to a new array"),
                    Some(CastAdvice::MatchArguments) => error.note("their type arguments differ, so no object is both"),
                    None => error,
                }
            }
            Self::UntestableType(ty) => at
                .say(codes::UNTESTABLE_TYPE, format!("`instanceof` cannot test for `{ty}`"))
                .help("it takes a class, `int`, `bool`, `double` or `string`"),
            Self::UnrelatedInstanceOf { value: (value, found), target } => {
                let sentence =
                    format!("this `instanceof` is always false, because `{found}` and `{target}` are unrelated");
                at.say(codes::UNRELATED_INSTANCEOF, sentence).related(value, this_is(&found))
            }
        }
    }
}

impl Joined {
    fn noun(self) -> &'static str {
        match self {
            Self::Branches => "the branches of `? :`",
            Self::Cases => "the cases of this `switch`",
            Self::Elements => "the elements of this array",
            Self::ValueAndFallback => "the operands of `?:`",
        }
    }
}
