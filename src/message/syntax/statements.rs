//! Statements and blocks as other languages write them.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum StatementHabit<'a> {
    IndentedBlock { kawa_header: String },
    ColonBeforeBlock,
    SemicolonAsBody,
    SemicolonBeforeBlock,
    SemicolonBeforeElse,
    DoWithoutBraces,
    DoWithoutWhile,
    DoAfterHead,
    CaseWithColon { label: Span, edits: Option<Vec<(Span, &'static str)>> },
    CaseWithGuard,
    ComputedCase,
    ElseWithCondition,
    HeadWithoutParentheses { keyword: &'a str, is_fixable: bool },
    ForEach { variable: &'a str, separator: &'a str, values_start: u32 },
    ForWithCommas { second: Span },
    ForWithTwoParts,
    ReturnOfSeveral,
    AssignmentOfSeveral,
    PrefixStep { variable: Span },
    CallWithoutParentheses { function: &'a str, function_end: u32, lacks_semicolon: bool },
}

impl StatementHabit<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let (start, end) = (Span::at(at.span.start), Span::at(at.span.end));
        match self {
            Self::IndentedBlock { kawa_header } => at
                .say(codes::HABIT, "a block needs braces, and indentation alone does not make one")
                .help(format!("write `{kawa_header} {{ ... }}`")),
            Self::ColonBeforeBlock => {
                at.say(codes::HABIT, "`:` does not start a block").help("put the block in `{` and `}`")
            }
            Self::SemicolonAsBody => at
                .say(codes::EMPTY_BODY, "this `;` is an empty body, so the block after it always runs, and only once")
                .help("remove the `;`")
                .edit(at.span, ""),
            Self::SemicolonBeforeBlock => {
                at.say(codes::UNEXPECTED, "this `;` ends the `if` before its block").remove_it()
            }
            Self::SemicolonBeforeElse => {
                at.say(codes::UNEXPECTED, "this `;` ends the `if` before its `else`").remove_it()
            }
            Self::DoWithoutBraces => at
                .say(codes::MISSING, "missing `{` and `}` around the body of `do`")
                .help("unlike the other loops, it always needs them")
                .edit(start, "{ ")
                .edit(end, " }"),
            Self::DoWithoutWhile => at
                .say(codes::MISSING, "missing `while (condition);` after the body of `do`")
                .help("a `do` loop tests its condition after each round"),
            Self::DoAfterHead => at.say(codes::HABIT, "a block follows its condition without `do`").remove_it(),
            Self::CaseWithColon { label, edits } => {
                let error = at.say(codes::HABIT, "a case is followed by `->`, not `:`").help(format!(
                    "write `{} -> ...`: a case never falls through, so it needs no `break`",
                    at.source.excerpt(label)
                ));
                edits.into_iter().flatten().fold(error, |error, (span, text)| error.edit(span, text))
            }
            Self::CaseWithGuard => {
                at.say(codes::HABIT, "a case takes no condition").help("test it after the `->`, with `if` or `? :`")
            }
            Self::ComputedCase => at
                .say(codes::HABIT, "a case lists single values, and cannot compute or compare")
                .help("write them out, as in `case 1, 2, 3 ->`, or use `if` and `else if`"),
            Self::ElseWithCondition => {
                at.say(codes::HABIT, "`else` takes no condition").help("write `else if`, or remove the condition")
            }
            Self::HeadWithoutParentheses { keyword, is_fixable } => {
                let what = match keyword {
                    "for" => "head",
                    "switch" => "subject",
                    _ => "condition",
                };
                let error = at
                    .say(codes::MISSING, format!("missing `(` and `)` around the {what} of `{keyword}`"))
                    .help(format!("write `{keyword} ({})`", at.text()));
                if is_fixable { error.edit(start, "(").edit(end, ")") } else { error }
            }
            Self::ForEach { variable, separator, values_start } => {
                let sentence = match separator {
                    "in" => "the variable of `for ... in` is not declared with a type or `var`".into(),
                    _ => format!("a loop over an array uses `in`, not `{separator}`"),
                };
                at.say(codes::HABIT, sentence)
                    .help(format!("write `for ({variable} in ...)`"))
                    .edit(Span::new(at.span.start, values_start), format!("{variable} in "))
            }
            Self::ForWithCommas { second } => at
                .say(codes::UNEXPECTED, "the three parts of a `for` are separated by `;`, not `,`")
                .edit(at.span, ";")
                .edit(second, ";"),
            Self::ForWithTwoParts => at
                .say(codes::MISSING, "missing a `;` in the head of this `for`")
                .help("it has three parts, as in `for (int i = 0; i < n; i++)`"),
            Self::ReturnOfSeveral => at
                .say(codes::HABIT, "`return` takes one value")
                .help("return an array or an object that holds them all"),
            Self::AssignmentOfSeveral => at
                .say(codes::HABIT, "an assignment sets one place")
                .help("write a statement for each, with a third variable for a swap"),
            Self::PrefixStep { variable } => at
                .say(codes::HABIT, "`++` goes after its variable")
                .help(format!("write `{}++`", at.source.excerpt(variable)))
                .edit(at.span, format!("{}++", at.source.slice(variable))),
            Self::CallWithoutParentheses { function, function_end, lacks_semicolon } => at
                .say(codes::MISSING, format!("missing `(` and `)` in this call of `{function}`"))
                .help(format!("write `{function}({})`", at.text()))
                .edit(Span::new(function_end, at.span.start), "(")
                .edit(end, if lacks_semicolon { ");" } else { ")" }),
        }
    }
}
