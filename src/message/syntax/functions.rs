//! The headers of functions, methods and `main` as other languages write them.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum FunctionHabit<'a> {
    MainAsMethod { takes_arguments: bool },
    WordsBeforeMain { takes_arguments: bool, header: Span },
    ConstructorNamedAfterClass,
    MissingResult { method: &'a str },
    MethodOutsideClass(Header<'a>),
    VoidFunctionInClass,
    FunctionInClass { name: &'a str, name_and_parameters: Span, result: Span, header: Span },
    ResultBeforeName(Header<'a>),
    ResultWithoutArrow { parameters_end: u32 },
    VoidAsParameters,
    TypeParametersFirst { name: &'a str },
    ParameterWithoutType(&'a str),
}

/// A header that is to become that of a function.
pub struct Header<'a> {
    pub whole: Span,
    pub name: &'a str,
    pub name_and_parameters: Span,
    /// Unless it is `void`.
    pub result: Option<Span>,
}

impl FunctionHabit<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let main = |takes_arguments| if takes_arguments { "main(string[] args)" } else { "main" };
        let function_in_class = || at.say(codes::MISPLACED, "a class has methods, not functions");
        match self {
            Self::MainAsMethod { takes_arguments } => at
                .say(codes::HABIT, "`main` is not a method")
                .help(format!("write `{} {{ ... }}` outside any class", main(takes_arguments))),
            Self::WordsBeforeMain { takes_arguments, header } => at
                .say(codes::HABIT, format!("`main` takes no `{}` before it", at.text()))
                .help(format!("write `{} {{ ... }}`", main(takes_arguments)))
                .edit(header, main(takes_arguments)),
            Self::ConstructorNamedAfterClass => {
                at.say(codes::HABIT, "a constructor is not named after its class").write_instead("void constructor")
            }
            Self::MissingResult { method } => {
                let error = at.say(codes::MISSING, format!("missing a result type before `{method}`"));
                match method {
                    "constructor" => error.help("write `void constructor`").edit(Span::at(at.span.start), "void "),
                    _ => error.help("write `void` if the method has no result"),
                }
            }
            Self::MethodOutsideClass(header) => {
                let (short, full) = header.as_function(at);
                at.say(codes::MISPLACED, "a method must be directly inside a class")
                    .help(format!("for a function, write `{short}`"))
                    .edit(header.whole, full)
            }
            Self::VoidFunctionInClass => function_in_class().write_instead("method void"),
            Self::FunctionInClass { name, name_and_parameters, result, header } => function_in_class()
                .help(format!("write `method {} {name}(...)`", at.source.excerpt(result)))
                .edit(header, format!("method {} {}", at.source.slice(result), at.source.slice(name_and_parameters))),
            Self::ResultBeforeName(header) => {
                let (short, full) = header.as_function(at);
                at.say(codes::HABIT, "a function's result type goes after its parameters")
                    .help(format!("write `{short}`"))
                    .edit(header.whole, full)
            }
            Self::ResultWithoutArrow { parameters_end } => at
                .say(codes::HABIT, format!("a function's result type follows `->`, not `{}`", at.text()))
                .help("write `->`")
                .edit(Span::new(parameters_end, at.span.end), " ->"),
            Self::TypeParametersFirst { name } => at
                .say(codes::HABIT, "a function has its type parameters after its name")
                .help(format!("write `fun {name}<T>(...)`, and any result after `->`")),
            Self::VoidAsParameters => {
                at.say(codes::HABIT, "an empty list of parameters has no `void`").help("write `()`").edit(at.span, "")
            }
            Self::ParameterWithoutType(name) => at
                .say(codes::MISSING, "a parameter needs both a type and a name")
                .help(format!("write something like `int {name}`")),
        }
    }
}

impl Header<'_> {
    /// Without its parameters, and with them.
    fn as_function(&self, at: At) -> (String, String) {
        let arrow = self.result.map_or(String::new(), |result| format!(" -> {}", at.source.slice(result)));
        (format!("fun {}(...){arrow}", self.name), format!("fun {}{arrow}", at.source.slice(self.name_and_parameters)))
    }
}
