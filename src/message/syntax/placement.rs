//! Good code where it cannot stand.

use crate::message::{At, Diagnostic, Edit, codes};
use crate::source::Span;

pub enum PlacementMessage {
    LateDirective(&'static str),
    SecondDirective(&'static str),
    NestedMain { brace: Span },
    NestedType { what: &'static str, brace: Span },
    VariableInClass,
    AttributeOutsideClass,
    StatementInClass,
    StatementAtTopLevel,
    DeclarationAsBody,
    StatementBetweenCases,
    CaseOutsideSwitch,
    CaseWithoutBraces,
    StatementAsCaseValue,
    SizeAfterEmptyBrackets,
    AssignmentInCondition,
    AssignmentAsValue,
    StepAsValue(Vec<Edit>),
}

impl PlacementMessage {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let say = |sentence: &str| at.say(codes::MISPLACED, sentence);
        let nested = |sentence: &str, brace| {
            say(sentence).related(brace, "it is inside these").help("move it to the top level of the file")
        };
        let late = |word| say(&format!("`{word};` must start the file"));
        let loose_statement = || say("a statement must be inside `main`, a method or a function");
        match self {
            Self::LateDirective(word) => late(word).help("move it to the top"),
            Self::SecondDirective(word) => late(word).help("remove this second one"),
            Self::NestedMain { brace } => nested("`main` cannot be inside braces", brace),
            Self::NestedType { what, brace } => nested(&format!("{what} cannot be inside braces"), brace),
            Self::VariableInClass => say("a class has attributes, not variables").write_instead("attribute"),
            Self::AttributeOutsideClass => say("an attribute must be directly inside a class").write_instead("var"),
            Self::StatementInClass => loose_statement().help("move it into a method"),
            Self::StatementAtTopLevel => loose_statement().help("move it into `main { ... }`"),
            Self::DeclarationAsBody => say("a declaration cannot be the whole body of an `if`, an `else` or a loop")
                .help("put it in braces, or declare it earlier"),
            Self::StatementBetweenCases => say("a statement in a `switch` must be part of a case")
                .help("for several statements in one case, write `case ... -> { ... }`"),
            Self::CaseOutsideSwitch => say("a case must be directly inside the braces of a `switch`"),
            Self::CaseWithoutBraces => say("a case needs braces, unless it is one expression or assignment")
                .help("put this statement in `{ ... }`")
                .edit(at.span, format!("{{ {} }}", at.text())),
            Self::StatementAsCaseValue => say("this `switch` gives a value, so each case must be an expression")
                .help("write `-> value;`, and put any statements in a function or in a `switch` statement"),
            Self::SizeAfterEmptyBrackets => {
                say("an array size cannot follow an empty `[]`").help("give the sizes first, as in `new int[n][]`")
            }
            Self::AssignmentInCondition => {
                say("`=` assigns, and cannot be part of a condition").help("to compare, write `==`").edit(at.span, "==")
            }
            Self::AssignmentAsValue => {
                say("an assignment is a statement, so it has no value").help("assign in a statement of its own")
            }
            Self::StepAsValue(edits) => at
                .say(codes::MISPLACED, format!("`{}` makes a statement, so it has no value", at.text()))
                .help("put it before or after this statement")
                .edits(edits),
        }
    }
}
