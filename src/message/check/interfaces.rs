//! Interfaces, and the classes that implement them.

use super::OverrideFault;
use crate::message::{At, Diagnostic, Listing, codes};
use crate::source::{Name, Span};

pub enum InterfaceMessage<'a> {
    Attribute,
    Constructor,
    DefaultWithoutBody {
        name: &'a str,
    },
    BodyWithoutDefault {
        name: &'a str,
        start: u32,
    },
    /// `before` is the text that holds the keyword, if changing that mends it.
    NotAnInterface {
        class: &'a Name,
        by_interface: bool,
        before: Option<Span>,
    },
    NotAClass {
        interface: &'a Name,
        before: Option<Span>,
    },
    Cycle {
        interface: &'a str,
        through: Listing,
    },
    ListedTwice {
        first: Span,
    },
    TwoInstances {
        class: &'a str,
        first: String,
        second: String,
    },
    TooMany {
        class: &'a str,
        most: usize,
    },
    BadImplementation(InterfaceFault<'a>),
    Conflict {
        class: &'a str,
        name: &'a str,
        header: String,
        has_default: bool,
        first: (Span, &'a str),
        second: (Span, &'a str),
    },
    New {
        interface: &'a Name,
        takes_lambda: bool,
    },
}

/// A method that has the parameters of an interface's, and cannot stand for it.
pub struct InterfaceFault<'a> {
    pub method: &'a Name,
    pub interface: &'a str,
    /// Its name, if the class only inherits it.
    pub inherited: Option<Span>,
    pub fault: OverrideFault,
}

impl InterfaceMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::Attribute => at
                .say(codes::INTERFACE_MEMBER, "an interface cannot have attributes")
                .help("declare a method that gives the value, or use an abstract class"),
            Self::Constructor => at
                .say(codes::INTERFACE_MEMBER, "an interface cannot have a `constructor`")
                .help("remove it: each class has its own"),
            Self::DefaultWithoutBody { name } => at
                .say(codes::BODY_MISMATCH, format!("the `default` method `{name}` has no body"))
                .help("write its body in `{ … }`, or remove `default`"),
            Self::BodyWithoutDefault { name, start } => at
                .say(codes::BODY_MISMATCH, format!("`{name}` has a body in an interface, so it must be `default`"))
                .help("write `default` before it, or `;` for the body")
                .edit(Span::at(start), "default "),
            Self::NotAnInterface { class: Name { text: name, span }, by_interface: true, .. } => at
                .say(codes::WRONG_SUPERTYPE, format!("an interface extends only interfaces, but `{name}` is not one"))
                .related(*span, "declared here"),
            Self::NotAnInterface { class: Name { text: name, span }, before, .. } => {
                let error = at
                    .say(codes::WRONG_SUPERTYPE, format!("`{name}` is not an interface, so it cannot be implemented"))
                    .related(*span, "declared here")
                    .help(format!("write `extends {name}` for a class"));
                with_keyword(error, at, before, ["implements", "extends"])
            }
            Self::NotAClass { interface: Name { text: name, span }, before } => {
                let error = at
                    .say(codes::WRONG_SUPERTYPE, format!("`{name}` is an interface, so a class cannot extend it"))
                    .related(*span, "declared here")
                    .help(format!("write `implements {name}`"));
                with_keyword(error, at, before, ["extends", "implements"])
            }
            Self::Cycle { interface, through } => {
                let through = if through.count() == 0 { String::new() } else { format!(", through {through}") };
                at.say(codes::INHERITANCE_CYCLE, format!("the interface `{interface}` extends itself{through}"))
                    .help("remove one `extends`")
            }
            Self::ListedTwice { first } => at
                .say(codes::WRONG_SUPERTYPE, format!("the interface `{}` is listed twice", at.text()))
                .related(first, "first listed here")
                .help("remove one of them"),
            Self::TwoInstances { class, first, second } => at
                .say(codes::WRONG_SUPERTYPE, format!("`{class}` cannot be both `{first}` and `{second}`"))
                .help("keep one of them: an interface is implemented for one set of type arguments"),
            Self::TooMany { class, most } => {
                at.say(codes::WRONG_SUPERTYPE, format!("`{class}` has more than {most} interfaces, which is the limit"))
            }
            Self::BadImplementation(InterfaceFault { method, interface, inherited, fault }) => {
                let (name, (reason, help)) = (&method.text, fault.reason_and_help());
                let subject = if inherited.is_some() { "the inherited method " } else { "" };
                at.say(
                    codes::BAD_OVERRIDE,
                    format!("{subject}`{name}` cannot implement `{interface}.{name}`: {reason}"),
                )
                .related(method.span, "the method of the interface")
                .related_to_each(inherited, "inherited from here")
                .help(help)
            }
            Self::Conflict { class, name, header, has_default, first, second } => {
                let (sentence, help) = match has_default {
                    true => ("and neither replaces the other", format!("override it: `{header} {{ … }}`")),
                    false => ("and their results do not agree", "give them the same result, or rename one".into()),
                };
                let sentence =
                    format!("`{class}` inherits `{name}` from both `{}` and `{}`, {sentence}", first.1, second.1);
                at.say(codes::INHERITED_TWICE, sentence)
                    .related_to_each([first.0, second.0], "inherited from here")
                    .help(help)
            }
            Self::New { interface: Name { text: name, span }, takes_lambda } => at
                .say(codes::ABSTRACT_USED, format!("`{name}` is an interface, so `new` cannot make an object of it"))
                .related(*span, "declared here")
                .help(format!(
                    "make an object of a class that implements it{}",
                    if takes_lambda { ", or write a lambda" } else { "" }
                )),
        }
    }
}

/// Offers to put one keyword for another, which ends the text `before`.
fn with_keyword(error: Diagnostic, at: At, before: Option<Span>, [old, new]: [&str; 2]) -> Diagnostic {
    let Some(before) = before.filter(|before| before.start <= before.end) else { return error };
    let Some(rest) = at.source.slice(before).trim_end().strip_suffix(old) else { return error };
    let start = before.start + rest.len() as u32;
    error.edit(Span::new(start, start + old.len() as u32), new)
}
