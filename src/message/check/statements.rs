//! Assignments, `return` and the flow of control.

use crate::message::{At, Diagnostic, codes};
use crate::source::{Name, Span};

pub enum StatementMessage<'a> {
    NotAssignable(NotAPlace),
    FinalAssigned { variable: &'a Name, kind: FinalKind<'a> },
    MissingReturn { function: &'a str, result: String, body: Span },
    ReturnWithoutValue { function: &'a Name, result: String },
    ReturnWithValue { function: &'a Name, value: Returned },
    OutsideLoop { keyword: &'a str },
    Unreachable,
}

pub enum NotAPlace {
    Length,
    Character,
    GuardedMember,
    Value,
}

pub enum FinalKind<'a> {
    Variable,
    LoopVariable,
    EnumValue,
    AttributeWithValue,
    Attribute { class: &'a str },
    InheritedAttribute { class: &'a str },
}

/// What `return` gives in a body that has no result.
pub enum Returned {
    VoidCall,
    Null,
    FromMain(String),
    FromMethod(String),
    FromFunction(String),
}

impl StatementMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::NotAssignable(what) => {
                let (reason, help) = match what {
                    NotAPlace::Length => {
                        ("a `length` is read-only", "make a new array or string of the length that you need")
                    }
                    NotAPlace::Character => ("a string cannot be changed", "build a new one with `substring` and `+`"),
                    NotAPlace::GuardedMember => {
                        ("`?.` only reads", "test the object against `null`, then assign with `.`")
                    }
                    NotAPlace::Value => ("it is not a place", "put a variable, an attribute or a cell on the left"),
                };
                at.say(codes::NOT_A_PLACE, format!("cannot assign to `{}`: {reason}", at.text())).help(help)
            }
            Self::FinalAssigned { variable: Name { text: name, span }, kind } => {
                let error = at
                    .say(codes::FINAL_ASSIGNED, format!("cannot assign to `{name}`, which is final"))
                    .related(*span, "declared here");
                let keyword = final_keyword(at.source.text_before(span.start));
                match kind {
                    _ if at.source.is_library(span.start) => error.help("the library sets it: use another variable"),
                    FinalKind::Variable => {
                        error.help(format!("remove `{keyword}` from its declaration, or use another variable"))
                    }
                    FinalKind::LoopVariable => {
                        error.help("the loop sets it: use another variable, or the form `for (…; …; …)`")
                    }
                    FinalKind::EnumValue => error.help("the values of an enum never change: assign to a variable"),
                    FinalKind::AttributeWithValue => {
                        error.help(format!("it has its initial value: remove that, or remove `{keyword}`"))
                    }
                    FinalKind::InheritedAttribute { class } => error
                        .help(format!("only a constructor of `{class}` can set it: pass the value with `super(…)`")),
                    FinalKind::Attribute { class } => {
                        error.help(format!("only `this.{name} = …` in a constructor of `{class}` can set it"))
                    }
                }
            }
            Self::MissingReturn { function, result, body } => {
                let sentence =
                    format!("`{function}` must return `{result}`, but it can reach its end without a `return`");
                let brace = Span::new(body.end - u32::from(at.source.slice(body).ends_with('}')), body.end);
                at.say(codes::MISSING_RETURN, sentence)
                    .related(brace, "a path ends here")
                    .help("end every path with `return …;`")
            }
            Self::ReturnWithoutValue { function, result } => {
                let sentence = format!("`{}` must return `{result}`, but this `return` has no value", function.text);
                at.say(codes::BAD_RETURN, sentence).related(function.span, format!("declared as `{result}` here"))
            }
            Self::ReturnWithValue { function, value } => unwanted_result(at, function, value),
            Self::OutsideLoop { keyword } => at
                .say(codes::OUTSIDE_LOOP, format!("`{keyword}` is outside any loop"))
                .help("to leave a body, write `return`"),
            Self::Unreachable => at
                .say(codes::UNREACHABLE, "this code is unreachable")
                .label("can never run")
                .help("remove it, or move it up"),
        }
    }
}

/// Which of the two synonyms is the last word of its kind in `text`.
fn final_keyword(text: &str) -> &str {
    let mut words = text.rsplit(|character: char| !character.is_alphanumeric() && character != '_').take(1000);
    words.find(|word| matches!(*word, "final" | "const")).unwrap_or("final")
}

fn unwanted_result(at: At, function: &Name, value: Returned) -> Diagnostic {
    let refuse = |what: &str| {
        at.say(codes::BAD_RETURN, format!("`{}` is `void`, so it cannot return {what}", function.text))
            .related(function.span, "has no result")
    };
    let refuse_type = |ty: &str| refuse(&format!("a value of type `{ty}`"));
    match value {
        Returned::VoidCall => {
            refuse("even a `void` call").help("make the call a statement of its own, then write `return;`")
        }
        Returned::Null => refuse_type("null").help("write `return;`"),
        Returned::FromMain(ty) => refuse_type(&ty).help("write `return;`, or `exit(…);` to set the exit status"),
        Returned::FromMethod(ty) => refuse_type(&ty).help(format!("write `return;`, or declare the result as `{ty}`")),
        Returned::FromFunction(ty) => {
            refuse_type(&ty).help(format!("write `return;`, or add `-> {ty}` after its parameters"))
        }
    }
}
