//! Type parameters, their arguments, and their inference.

use crate::message::phrases::counted;
use crate::message::{At, Diagnostic, codes};
use crate::source::{Name, Span};
use crate::types::MOST_TYPE_ARGUMENTS;

pub enum GenericMessage<'a> {
    ArgumentCount { class: &'a Name, example: String, takes: usize, given: usize, is_diamond: bool },
    NewWithoutArguments { class: &'a Name, example: String },
    NotGeneric { name: &'a Name },
    InStaticMember { parameter: &'a Name, class: &'a str },
    ParameterAsClass { parameter: &'a Name },
    BadBound { parameter: &'a str, found: String, is_circular: bool },
    UnmetBound { parameter: &'a Name, argument: String, bound: String, fault: BoundFault },
    Conflict { parameter: &'a Name, callee: &'a str, first: (Span, String), second: String },
    NotInferred { parameter: &'a Name, callee: &'a str, class: Option<String>, has_lambda: bool },
    Endless { owner: &'a str, parameter: &'a Name, argument: String, grown: &'a str },
    TooManyInstances { most: usize },
    TooLarge,
    NoObject { parameter: &'a Name, is_test: bool },
}

/// Why an argument does not meet a bound, with the name in its declaration.
pub enum BoundFault {
    Nullable,
    Parameter(Span),
    NotImplemented(Span),
    Other,
}

impl GenericMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::ArgumentCount { class, takes: 0, .. } => {
                not_generic(at, class.text.as_str()).related(class.span, "has no type parameters")
            }
            Self::ArgumentCount { class, example, takes, given, is_diamond } => {
                let (takes, name) = (counted(takes, "type argument"), &class.text);
                let sentence = match given {
                    0 if is_diamond => format!("`{name}` needs {takes} here, because only `new` infers them from `<>`"),
                    0 => format!("`{name}` is generic, so it needs {takes}"),
                    _ => format!("`{name}` takes {takes}, but this gives {given}"),
                };
                at.say(codes::TYPE_ARGUMENT_COUNT, sentence)
                    .related(class.span, "declared here")
                    .help(format!("write a type for each parameter of `{example}`"))
            }
            Self::NewWithoutArguments { class, example } => at
                .say(
                    codes::TYPE_ARGUMENT_COUNT,
                    format!("`{}` is generic, so `new` needs its type arguments", class.text),
                )
                .related(class.span, "declared here")
                .help(format!(
                    "write a type for each parameter of `{example}`, or `{}<>` to have them inferred",
                    class.text
                ))
                .edit(Span::at(at.span.end), "<>"),
            Self::NotGeneric { name } => not_generic(at, &name.text),
            Self::InStaticMember { parameter: Name { text: name, span }, class } => {
                let sentence = format!("a `static` member cannot use the type parameter `{name}` of `{class}`");
                at.say(codes::STATIC_TYPE_PARAMETER, sentence)
                    .related(*span, "declared here")
                    .help(format!(
                        "remove `static`, or give a method a parameter of its own, as in `static <{name}> …`"
                    ))
                    .note(format!("a static member exists once, whatever the arguments of `{class}` are"))
            }
            Self::ParameterAsClass { parameter: Name { text: name, span } } => at
                .say(codes::UNKNOWN_TYPE, format!("`{name}` is a type parameter, but a class is needed here"))
                .related(*span, "declared here")
                .help(format!("to make a `{name}`, take a `Supplier<{name}>` from the caller")),
            Self::BadBound { parameter, is_circular: true, .. } => at
                .say(codes::BAD_BOUND, format!("the bound of `{parameter}` leads back to `{parameter}`"))
                .help("remove one `extends`"),
            Self::BadBound { parameter, found, .. } => at
                .say(
                    codes::BAD_BOUND,
                    format!("the bound of `{parameter}` must be a class or an interface, but it is `{found}`"),
                )
                .help(format!("remove the bound, or use `{found}` itself for `{parameter}`")),
            Self::UnmetBound { parameter, argument, bound, fault } => {
                let sentence = format!(
                    "`{argument}` does not meet `{bound}`, the bound of the type parameter `{}`",
                    parameter.text
                );
                let error =
                    at.say(codes::UNMET_BOUND, sentence).related(parameter.span, "declared with its bound here");
                match fault {
                    BoundFault::Nullable => error.help("a type with `?` meets no bound: leave out the nulls"),
                    BoundFault::Parameter(declared) => error
                        .related(declared, "could be another type")
                        .help(format!("declare it as `{argument} extends {bound}`")),
                    BoundFault::NotImplemented(declared) => {
                        error.related(declared, "declared here").help(format!("make `{argument}` implement `{bound}`"))
                    }
                    BoundFault::Other => error,
                }
            }
            Self::Conflict { parameter: Name { text: name, span }, callee, first: (first_span, first), second } => {
                let sentence =
                    format!("the type parameter `{name}` of `{callee}` cannot be both `{first}` and `{second}`");
                at.say(codes::INFERENCE_CONFLICT, sentence)
                    .label(format!("this makes it `{second}`"))
                    .related(first_span, format!("this makes it `{first}`"))
                    .related(*span, "declared here")
                    .help("make the two agree, or cast one to a type that they share")
            }
            Self::NotInferred { parameter, callee, class, has_lambda } => {
                let sentence =
                    format!("nothing here says what the type parameter `{}` of `{callee}` is", parameter.text);
                let help = match class {
                    Some(example) => format!("write a type for each parameter of `{example}`"),
                    None if has_lambda => "write the types of the lambda's parameters".into(),
                    None => "store the result in a variable whose type is written".into(),
                };
                at.say(codes::CANNOT_INFER, sentence).related(parameter.span, "declared here").help(help)
            }
            Self::Endless { owner, parameter, argument, grown } => {
                let name = &parameter.text;
                let sentence = format!(
                    "`{owner}` would need endlessly many instances, because this gives it `{argument}` for `{name}`"
                );
                at.say(codes::ENDLESS_INSTANCES, sentence)
                    .label(format!("`{grown}` comes back here inside a larger type each time"))
                    .related(parameter.span, "declared here")
                    .help(format!("pass `{grown}` on as it is, or move this out of the cycle"))
            }
            Self::TooManyInstances { most } => at
                .say(
                    codes::ENDLESS_INSTANCES,
                    format!("the program needs more than {most} instances of generic code, which is the limit"),
                )
                .label("this keeps giving new type arguments")
                .help("use fewer combinations of type arguments, or an interface in place of a type parameter"),
            Self::TooLarge => at
                .say(
                    codes::TYPE_TOO_LARGE,
                    format!("this type has more than {MOST_TYPE_ARGUMENTS} type arguments in it"),
                )
                .help("give a part of it a name, with a class that extends it or holds it"),
            Self::NoObject { parameter: Name { text: name, span }, is_test } => {
                let (code, what) =
                    if is_test { (codes::UNTESTABLE_TYPE, "`instanceof`") } else { (codes::IMPOSSIBLE_CAST, "a cast") };
                at.say(code, format!("{what} cannot take the type parameter `{name}`, which need not be a class"))
                    .related(*span, "declared here")
                    .help(format!("give it a class or an interface as its bound, as in `<{name} extends …>`"))
            }
        }
    }
}

fn not_generic(at: At, name: &str) -> Diagnostic {
    at.say(codes::TYPE_ARGUMENT_COUNT, format!("`{name}` is not generic, so it takes no type arguments"))
        .write_instead(name)
        .into_guess()
}
