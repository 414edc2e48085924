//! Declarations, their modifiers and their types.

use crate::message::{At, Diagnostic, codes};
use crate::source::{Name, Span};

pub enum DeclarationMessage<'a> {
    DeclaredTwice { kind: DeclarationKind, name: &'a str, first: Span },
    MissingMain { namesake: Option<(DeclarationKind, Span)> },
    MainParameters,
    Void(Holder),
    NeitherTypeNorValue { name: &'a str },
    TypeDependsOnItself { variable: &'a Name },
    TypeFromNull { name: &'a str },
    FinalWithoutValue { name: &'a str },
    FinalNeverSet { name: &'a str },
    ModifierNotAllowed { on: DeclarationKind },
    ModifierRepeated { first: Span },
    ModifiersConflict { on: DeclarationKind, first: Span },
    DefaultNotLast { name: &'a str, earlier: &'a Name },
    VariadicNotLast { name: &'a str, ellipsis: Span },
    VariadicWithDefault { name: &'a str },
    ConstructorWithResult { result: String },
    AbstractWithBody { name: &'a str },
    MissingBody { name: &'a str },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DeclarationKind {
    Class,
    Interface,
    InterfaceMethod,
    TypeParameter,
    Enum,
    EnumValue,
    Attribute,
    Method,
    Constructor,
    Global,
    Local,
    Parameter,
    Function,
    Main,
}

/// What a written type is the type of.
#[derive(Clone, Copy)]
pub enum Holder {
    Variable,
    Attribute,
    Parameter,
    Result,
    Cells,
    Nullable,
    Cast,
    TestedObject,
    TypeArgument,
    Bound,
}

impl DeclarationMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::DeclaredTwice { kind, name, first } => declared_twice(at, kind, name, first),
            Self::MissingMain { namesake } => {
                let error = at
                    .say(codes::MISSING_MAIN, "the program has no `main`")
                    .help("add `main { … }` at the top level, outside any class");
                match namesake {
                    Some((DeclarationKind::Method, span)) => error.related(span, "this is an ordinary method"),
                    Some((_, span)) => error.related(span, "this is an ordinary function"),
                    None => error,
                }
            }
            Self::MainParameters => at
                .say(
                    codes::MAIN_PARAMETERS,
                    "`main` takes only the command-line arguments, as one `string[]` with no default",
                )
                .help("write `main(string[] args) { … }` or `main { … }`"),
            Self::Void(holder) => at
                .say(codes::MISPLACED_VOID, format!("{} cannot have the type `void`", holder.noun()))
                .label("`void` has no values")
                .help("use a type such as `int`, or a class"),
            Self::NeitherTypeNorValue { name } => at
                .say(codes::CANNOT_INFER, format!("`{name}` has neither a type nor an initial value"))
                .help(format!("write its type, as in `int {name}`, or a value, as in `{name} = 0`")),
            Self::TypeDependsOnItself { variable: Name { text: name, span } } => at
                .say(
                    codes::CANNOT_INFER,
                    format!("the type of `{name}` cannot be inferred, because it depends on itself"),
                )
                .related(*span, "takes the type of its initial value")
                .help(format!("write the type of `{name}` in its declaration")),
            Self::TypeFromNull { name } => at
                .say(codes::CANNOT_INFER, format!("the type of `{name}` cannot be inferred from `null`"))
                .help(format!("write its type, as in `int? {name} = null`")),
            Self::FinalWithoutValue { name } => at
                .say(codes::FINAL_UNSET, format!("`{name}` is final, so it needs an initial value"))
                .help(format!("write `{name} = …` here")),
            Self::FinalNeverSet { name } => at
                .say(codes::FINAL_UNSET, format!("the final attribute `{name}` is never given a value"))
                .help(format!("give it an initial value, or write `this.{name} = …` in a constructor")),
            Self::ModifierNotAllowed { on: DeclarationKind::Method } if at.text() == "default" => {
                needless_modifier(at, format!("only a method of an interface can be `{}`", at.text()))
            }
            Self::ModifierNotAllowed { on: DeclarationKind::InterfaceMethod } if at.text() == "static" => at
                .say(codes::MISPLACED_MODIFIER, "a method of an interface cannot be `static`")
                .help("make it a function outside the interface"),
            Self::ModifierNotAllowed { on } => {
                needless_modifier(at, format!("{} cannot be `{}`", on.noun(), at.text()))
            }
            Self::ModifierRepeated { first } => {
                needless_modifier(at, format!("`{}` is repeated", at.text())).related(first, "already said here")
            }
            Self::ModifiersConflict { on, first } => {
                let sentence = format!("{} cannot be both `{}` and `{}`", on.noun(), at.source.slice(first), at.text());
                at.say(codes::MISPLACED_MODIFIER, sentence).related(first, "").help("keep one of them")
            }
            Self::DefaultNotLast { name, earlier } => {
                let sentence =
                    format!("the parameter `{name}` needs a default, because `{}` before it has one", earlier.text);
                at.say(codes::DEFAULT_NOT_LAST, sentence)
                    .related(earlier.span, "has a default")
                    .help(format!("give `{name}` a default, or put it first"))
            }
            Self::VariadicNotLast { name, ellipsis } => at
                .say(codes::MISPLACED_VARIADIC, format!("`{name}` is variadic, so it must be the last parameter"))
                .related(ellipsis, "takes all the arguments that are left")
                .help("put it last, or make it an array"),
            Self::VariadicWithDefault { name } => at
                .say(codes::MISPLACED_VARIADIC, format!("`{name}` is variadic, so it cannot have a default"))
                .help("remove the default: a call that gives no values passes an empty array"),
            Self::ConstructorWithResult { result } => at
                .say(codes::CONSTRUCTOR_RESULT, format!("a constructor must be `void`, but this one is `{result}`"))
                .help("write `void`: `new` gives the object by itself"),
            Self::AbstractWithBody { name } => at
                .say(codes::BODY_MISMATCH, format!("the abstract method `{name}` has a body"))
                .help("remove `abstract`, or write `;` for the body"),
            Self::MissingBody { name } => at
                .say(codes::BODY_MISMATCH, format!("`{name}` has no body, but it is not an abstract method"))
                .help("write its body in `{ … }`"),
        }
    }
}

fn declared_twice(at: At, kind: DeclarationKind, name: &str, first: Span) -> Diagnostic {
    let (rename, overload) = ("rename or remove one of them", "rename one, or give it other parameter types");
    let (noun, help) = match kind {
        DeclarationKind::Class => ("class", rename),
        DeclarationKind::Enum => ("enum", rename),
        DeclarationKind::EnumValue => ("value", rename),
        DeclarationKind::Interface => ("interface", rename),
        DeclarationKind::TypeParameter => ("type parameter", "rename one of them"),
        DeclarationKind::Attribute => ("attribute", rename),
        DeclarationKind::Global => ("global", rename),
        DeclarationKind::Method | DeclarationKind::InterfaceMethod | DeclarationKind::Constructor => {
            ("method", overload)
        }
        DeclarationKind::Function => ("function", overload),
        DeclarationKind::Local => ("variable", "rename one, or assign to the first"),
        DeclarationKind::Parameter => ("parameter", "rename one of them"),
        DeclarationKind::Main => ("block", "a program has one `main`: merge them"),
    };
    at.say(codes::DECLARED_TWICE, format!("the {noun} `{name}` is declared twice"))
        .label("declared again here")
        .related(first, "first declared here")
        .help(help)
}

fn needless_modifier(at: At, sentence: String) -> Diagnostic {
    let rest = at.source.text_after(at.span.end);
    let spaces = (rest.len() - rest.trim_start_matches(' ').len()) as u32;
    at.say(codes::MISPLACED_MODIFIER, sentence)
        .help(format!("remove `{}`", at.text()))
        .edit(Span::new(at.span.start, at.span.end + spaces), "")
}

impl DeclarationKind {
    fn noun(self) -> &'static str {
        match self {
            Self::Class => "a class",
            Self::Interface => "an interface",
            Self::InterfaceMethod => "a method of an interface",
            Self::TypeParameter => "a type parameter",
            Self::Enum => "an enum",
            Self::EnumValue => "the value of an enum",
            Self::Attribute => "an attribute",
            Self::Method => "a method",
            Self::Constructor => "a constructor",
            Self::Global => "a global variable",
            Self::Local => "a local variable",
            Self::Parameter => "a parameter",
            Self::Function => "a function",
            Self::Main => "`main`",
        }
    }
}

impl Holder {
    fn noun(self) -> &'static str {
        match self {
            Self::Variable => "a variable",
            Self::Attribute => "an attribute",
            Self::Parameter => "a parameter",
            Self::Result => "a result",
            Self::Cells => "the cells of an array",
            Self::Nullable => "a nullable value",
            Self::Cast => "a cast",
            Self::TypeArgument => "a type argument",
            Self::Bound => "a bound",
            Self::TestedObject => "the class of an object",
        }
    }
}
