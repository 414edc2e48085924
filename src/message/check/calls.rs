//! Calls that mean no function, or more than one.

use crate::message::phrases::counted;
use crate::message::{At, Diagnostic, Listing, codes};
use crate::source::{Name, Span};

pub enum CallMessage<'a> {
    ArgumentCount { signature: String, declared: Option<Span>, fewest: usize, most: usize, given: usize },
    NoOverload { call: Overloaded<'a>, null: Option<NullArgument> },
    Ambiguous(Overloaded<'a>),
    NoConstructor { class: &'a Name, empty_parentheses: Option<Span> },
    MethodIsNoConstructor { method: &'a Name },
    ConstructorCalledAgain { final_assignment: Span },
}

/// A call, and the overloads that it was tried against.
pub struct Overloaded<'a> {
    pub callee: &'a str,
    pub arguments: Vec<ShownArgument>,
    pub signatures: Listing,
    /// The names of those that the program declares.
    pub declared: Vec<Span>,
}

pub enum ShownArgument {
    Typed(String),
    /// One that has no type yet.
    Array,
    Lambda {
        parameters: usize,
    },
}

/// An argument that no overload takes because it is, or may be, null.
pub enum NullArgument {
    Literal { parameter: String },
    Nullable { index: usize },
}

impl CallMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let no_constructor =
            |class: &str| at.say(codes::NO_CONSTRUCTOR, format!("the class `{class}` has no constructor"));
        match self {
            Self::ArgumentCount { signature, declared, fewest, most, given } => {
                let takes = match (fewest, counted(most, "argument")) {
                    (_, takes) if fewest == most => takes,
                    _ if most == usize::MAX => format!("at least {}", counted(fewest, "argument")),
                    (0, takes) => format!("at most {takes}"),
                    (_, takes) => format!("{fewest} to {takes}"),
                };
                at.say(codes::ARGUMENT_COUNT, format!("`{signature}` takes {takes}, but this call gives {given}"))
                    .label(if given < fewest { "too few arguments" } else { "too many arguments" })
                    .related_to_each(declared, "declared here")
            }
            Self::NoOverload { call, null } => {
                let (callee, types, all) = (call.callee, call.argument_types(), &call.signatures);
                let sentence = format!("no overload of `{callee}` takes `({types})`: the candidates are {all}");
                let error = call.with_candidates(at.say(codes::NO_OVERLOAD, sentence));
                match null {
                    Some(NullArgument::Literal { parameter }) => {
                        error.help(format!("only a type with `?`, such as `{parameter}?`, takes `null`"))
                    }
                    Some(NullArgument::Nullable { index }) => {
                        error.help(format!("argument {} may be null: test it first, or use `?:` or `!!`", index + 1))
                    }
                    None => error,
                }
            }
            Self::Ambiguous(call) => {
                let (callee, types, all) = (call.callee, call.argument_types(), &call.signatures);
                let sentence = format!("the call of `{callee}` with `({types})` is ambiguous: {all} fit equally well");
                call.with_candidates(at.say(codes::AMBIGUOUS_CALL, sentence))
                    .help("cast an argument to the type that you mean, or add an overload for exactly these types")
            }
            Self::NoConstructor { class: Name { text: class, span }, empty_parentheses } => {
                let error = no_constructor(class).related(*span, "has no method named `constructor`");
                match empty_parentheses {
                    Some(empty) => {
                        let bare = at.source.excerpt(Span::new(at.span.start, empty.start));
                        error.help(format!("write `{bare}`, without parentheses")).edit(empty, "")
                    }
                    None => error.help(format!("give it a `method void constructor(…)`, or write `new {class}`")),
                }
            }
            Self::MethodIsNoConstructor { method: Name { text: class, span } } => no_constructor(class)
                .related(*span, "this is an ordinary method")
                .help(format!("rename its method `{class}` to `constructor`, or write `new {class}`")),
            Self::ConstructorCalledAgain { final_assignment } => {
                let place = at.source.excerpt(final_assignment);
                let sentence =
                    format!("this `constructor` cannot be called again, because it sets the final `{place}`");
                at.say(codes::CONSTRUCTOR_CALLED_AGAIN, sentence)
                    .related(final_assignment, "set here")
                    .help("make another object with `new`")
            }
        }
    }
}

impl Overloaded<'_> {
    fn argument_types(&self) -> String {
        let show = |argument: &ShownArgument| match argument {
            ShownArgument::Typed(ty) => ty.clone(),
            ShownArgument::Array => "[…]".into(),
            ShownArgument::Lambda { parameters } => format!("({}) -> …", vec!["_"; *parameters].join(", ")),
        };
        self.arguments.iter().map(show).collect::<Vec<_>>().join(", ")
    }

    fn with_candidates(self, error: Diagnostic) -> Diagnostic {
        error.related_to_each(self.declared.into_iter().take(Listing::LONGEST), "a candidate")
    }
}
