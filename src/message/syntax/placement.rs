//! Good code where it cannot stand.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum PlacementMessage {
    LateStrict,
    SecondStrict,
    NestedMain { brace: Span },
    NestedClass { brace: Span },
    VariableInClass,
    AttributeOutsideClass,
    StatementInClass,
    StatementAtTopLevel,
    DeclarationAsBody,
    SizeAfterEmptyBrackets,
    AssignmentInCondition,
    AssignmentAsValue,
    StepAsValue,
}

impl PlacementMessage {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let say = |sentence: &str| at.say(codes::MISPLACED, sentence);
        let nested = |sentence, brace| {
            say(sentence).related(brace, "it is inside these").help("move it to the top level of the file")
        };
        let late_strict = || say("`strict;` must start the file");
        let loose_statement = || say("a statement must be inside `main`, a method or a function");
        match self {
            Self::LateStrict => late_strict().help("move it to the top"),
            Self::SecondStrict => late_strict().help("remove this second one"),
            Self::NestedMain { brace } => nested("`main` cannot be inside braces", brace),
            Self::NestedClass { brace } => nested("a class cannot be inside braces", brace),
            Self::VariableInClass => say("a class has attributes, not variables").write_instead("attribute"),
            Self::AttributeOutsideClass => say("an attribute must be directly inside a class").write_instead("var"),
            Self::StatementInClass => loose_statement().help("move it into a method"),
            Self::StatementAtTopLevel => loose_statement().help("move it into `main { ... }`"),
            Self::DeclarationAsBody => say("a declaration cannot be the whole body of an `if`, an `else` or a loop")
                .help("put it in braces, or declare it earlier"),
            Self::SizeAfterEmptyBrackets => {
                say("an array size cannot follow an empty `[]`").help("give the sizes first, as in `new int[n][]`")
            }
            Self::AssignmentInCondition => {
                say("`=` assigns, and cannot be part of a condition").help("to compare, write `==`").edit(at.span, "==")
            }
            Self::AssignmentAsValue => {
                say("an assignment is a statement, so it has no value").help("assign in a statement of its own")
            }
            Self::StepAsValue => at
                .say(codes::MISPLACED, format!("`{}` makes a statement, so it has no value", at.text()))
                .help("put it before or after this statement"),
        }
    }
}
