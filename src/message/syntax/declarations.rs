//! Classes and variables as other languages declare them.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum DeclarationHabit<'a> {
    ClassWithEmptyParentheses,
    ParentInParentheses(&'a str),
    ClassWithParameters,
    SecondParent,
    VisibilityAsLabel(&'a str),
    TypeAfterName { ty: Span, name: &'a str },
    IntegerOfC,
    Pointer,
    SecondType { comma: Span },
    HyphenInName { before: &'a str, after: &'a str },
    Wildcard,
    SecondBound,
    InterfaceImplements,
    EnumWithMembers,
}

impl DeclarationHabit<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let parentheses = || at.say(codes::HABIT, "a class takes no parentheses");
        match self {
            Self::ClassWithEmptyParentheses => parentheses().help("remove them").edit(at.span, ""),
            Self::ParentInParentheses(parent) => {
                parentheses().help(format!("write `extends {parent}`")).edit(at.span, format!(" extends {parent}"))
            }
            Self::ClassWithParameters => parentheses().help("give the parameters to a method, `void constructor(...)`"),
            Self::SecondParent => at
                .say(codes::HABIT, "a class can extend only one class")
                .help("keep one, and make the other an interface or an attribute"),
            Self::VisibilityAsLabel(word) => at
                .say(codes::HABIT, format!("`{word}:` does not start a section"))
                .help(format!("write `{word}` before each member")),
            Self::TypeAfterName { ty, name } => at
                .say(codes::HABIT, "a type goes before the name")
                .write_instead(&format!("{} {name}", at.source.slice(ty))),
            Self::IntegerOfC => at.say(codes::HABIT, format!("Kawa has no type `{}`", at.text())).write_instead("int"),
            Self::Pointer => at
                .say(codes::HABIT, "Kawa has no pointers")
                .help(format!("remove the `{}`: objects and arrays are shared without it", at.text()))
                .edit(at.span, " "),
            Self::SecondType { comma } => at
                .say(codes::HABIT, "a declaration has one type, before its first name")
                .help("write `;` for this `,`")
                .edit(comma, ";"),
            Self::HyphenInName { before, after } => {
                at.say(codes::UNEXPECTED, "a name cannot hold `-`").help(format!("write `{before}_{after}`"))
            }
            Self::Wildcard => at
                .say(codes::HABIT, "Kawa has no wildcards")
                .help("give the function or method a type parameter, as in `fun f<T extends Shape>(List<T> items)`"),
            Self::SecondBound => at
                .say(codes::HABIT, "a type parameter has at most one bound")
                .help("declare an interface that extends both, and use that"),
            Self::InterfaceImplements => at
                .say(codes::HABIT, "an interface extends other interfaces, and does not implement them")
                .write_instead("extends"),
            Self::EnumWithMembers => at
                .say(codes::HABIT, "an enum holds only the names of its values")
                .help("to give each value some data, write a function with a `switch`"),
        }
    }
}
