//! What exists, but not here: `this`, `super`, the locals of other code, and the libraries of other languages.

use super::Instead;
use crate::message::{At, Diagnostic, codes};
use crate::source::{Name, Span};

pub enum ScopeMessage<'a> {
    NoThis { keyword: &'a str, place: WithoutThis },
    NoParent { class: &'a Name },
    SuperAsValue,
    LocalInDefault { local: &'a Name },
    LocalInNestedFunction { local: &'a Name },
    NegationAfterCast { ty: &'a str, operand: Span },
    ForeignLibrary(Instead),
}

/// Code that has no `this`, with the name of its function.
pub enum WithoutThis {
    Default,
    OutsideClass,
    StaticMethod(Span),
    FunctionInMethod(Span),
    StaticAttribute,
}

impl ScopeMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let out_of_reach = |user: &str, local: &Name| {
            let sentence = format!("{user} cannot use the local `{}` of the code around it", local.text);
            at.say(codes::LOCAL_OUT_OF_REACH, sentence).related(local.span, "declared here")
        };
        match self {
            Self::NoThis { keyword, place } => no_this(at, keyword, place),
            Self::NoParent { class } => {
                let sentence = format!("there is no `super` in `{}`, which has no parent class", class.text);
                let error = at.say(codes::MISPLACED_SUPER, sentence).related(class.span, "has no `extends`");
                // Java's root class has a constructor that does nothing.
                let is_first = at.source.text_before(at.span.start).trim_end().ends_with('{');
                match is_first && at.source.text_after(at.span.start).starts_with("super();") {
                    true => error.help("remove this call").edit(Span::new(at.span.start, at.span.end + 3), ""),
                    false => error,
                }
            }
            Self::SuperAsValue => at
                .say(codes::MISPLACED_SUPER, "`super` is not a value")
                .help("write `super.f(…)`, `super.x` or `super(…)`, or `this` for the object itself"),
            Self::LocalInDefault { local } => {
                out_of_reach("a default", local).help("a default sees only globals: write an overload instead")
            }
            Self::LocalInNestedFunction { local } => {
                out_of_reach("a function", local).help("pass it as a parameter, or make it a global")
            }
            Self::NegationAfterCast { ty, operand } => {
                let sentence =
                    format!("`({ty})` before `-` is not a cast, and there is no variable `{ty}` to subtract from");
                at.say(codes::UNKNOWN_VARIABLE, sentence).help(format!("write `({ty}) (-{})`", at.example(operand)))
            }
            Self::ForeignLibrary(instead) => {
                instead.advise(at.say(codes::UNKNOWN_VARIABLE, format!("Kawa has no `{}`", at.text())))
            }
        }
    }
}

fn no_this(at: At, keyword: &str, place: WithoutThis) -> Diagnostic {
    let (place, help, function) = match place {
        WithoutThis::Default => ("in a default", "a default sees only globals", None),
        WithoutThis::OutsideClass => ("outside a class", "name the object by a variable", None),
        WithoutThis::StaticMethod(name) => {
            ("in a `static` method", "remove `static`, or pass the object as a parameter", Some(name))
        }
        WithoutThis::FunctionInMethod(name) => {
            ("in a function, even inside a method", "pass the object as a parameter", Some(name))
        }
        WithoutThis::StaticAttribute => ("in the initial value of a `static` attribute", "remove `static`", None),
    };
    at.say(codes::NO_THIS, format!("there is no `{keyword}` {place}"))
        .related_to_each(function, "this runs without an object")
        .help(help)
}
