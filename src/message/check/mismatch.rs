//! A value that is not what its place needs.

use crate::message::phrases::alternatives;
use crate::message::{At, Diagnostic, Edit, codes};
use crate::source::{Name, Span};

/// The message is about the value.
pub struct Mismatch<'a> {
    pub demand: Demand<'a>,
    pub found: Found<'a>,
}

pub enum Demand<'a> {
    OneOf(Vec<String>, Site<'a>),
    AnyValue(Site<'a>),
    OwnerOf(&'a str),
    IndexedString,
    IndexedSequence,
    VisitedArray,
    Subject,
    CastTo(String),
}

/// The role of a value, by which a message names it. A `str` is an operator or a keyword, unless it has a name.
#[derive(Clone, Copy)]
pub enum Site<'a> {
    Initial(&'a Name),
    Default(&'a Name),
    Assigned { place: Span, declared: Option<Span> },
    Argument { index: usize, callee: &'a str, parameter: Option<Span> },
    Result(&'a Name),
    LambdaResult,
    Element,
    Cast,
    Condition(&'a str),
    Branch,
    Case,
    Operand(&'a str),
    LeftOperand(&'a str),
    RightOperand(&'a str),
    Owner,
    Indexed,
    Index,
    ArraySize,
    RangeStart,
    RangeEnd,
    Visited,
    Subject,
}

pub enum Found<'a> {
    VoidCall {
        function: Option<Span>,
    },
    Null,
    NullForDeclaredType {
        ty: String,
        is_for_strictness: bool,
    },
    MaybeNull {
        ty: String,
        local: Option<&'a str>,
        declared: Option<Span>,
        is_field: bool,
    },
    ArrayLiteral {
        ty: Option<String>,
    },
    /// A class of the same name from another file, with where each is declared.
    Namesake {
        found: Span,
        wanted: Span,
    },
    Other {
        ty: String,
        conversion: Option<Conversion>,
    },
}

/// How the value could become what is needed. A `String` is the type to aim for.
pub enum Conversion {
    CompareWithZero,
    CompareWithNull,
    Truncate,
    Repeat,
    /// Certainly so if the code of another character is subtracted from it.
    CodeOfCharacter {
        is_certain: bool,
    },
    Convert(String),
    Downcast(String),
    MakeSubclass(String),
    DeclareNullableCells(String),
    MakeExactArray(String),
    MatchArguments(String),
    Implement {
        class: String,
        interface: String,
    },
    /// These two have the name of a type parameter.
    KeepParameter(String),
    BoundParameter(String),
}

impl Mismatch<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let (demand, it) = (self.demand.clause(at), at.subject());
        let error = match self.found {
            Found::VoidCall { function } => {
                let error =
                    at.say(codes::VOID_VALUE, format!("{demand}, but {it} is `void`")).label("this call has no result");
                match function {
                    Some(function) => error.related(function, "declared without a result here").help_here_or_at(
                        "make the call a statement of its own",
                        function,
                        "give it a result",
                    ),
                    None => error.help("make the call a statement of its own"),
                }
            }
            Found::Null => at.say(codes::MISMATCH, format!("{demand}, but it is `null`")),
            Found::NullForDeclaredType { ty, is_for_strictness } => {
                let why = if is_for_strictness { " in a strict program" } else { "" };
                at.say(codes::NULL_IN_PLAIN_TYPE, format!("{demand}, which cannot be `null`{why}"))
                    .help(format!("make the type `{ty}?` to allow null"))
            }
            Found::MaybeNull { ty, local, declared, is_field } => {
                let error = at
                    .say(codes::MAYBE_NULL, format!("{demand}, but {it} is `{ty}` and may be null"))
                    .label("may be null")
                    .related_to_each(declared, &format!("declared as `{ty}` here"))
                    .help(self.demand.ways_to_exclude_null(local));
                if is_field {
                    error.note("a test does not count for a global or an attribute, which any call may change")
                } else {
                    error
                }
            }
            Found::Namesake { found, wanted } => {
                let home = |span: Span| match at.source.file_at(span.start) {
                    file if file.is_library => "the library".into(),
                    file => format!("`{}`", file.name()),
                };
                let (name, found_in, wanted_in) = (at.source.slice(found), home(found), home(wanted));
                at.say(
                    codes::MISMATCH,
                    format!("{demand}, with the `{name}` of {wanted_in}, but {it} has that of {found_in}"),
                )
                .related(wanted, "this one is needed")
                .related(found, "this is another class")
                .help("classes of one name in two files are unrelated: rename yours")
            }
            Found::ArrayLiteral { ty: Some(ty) } => {
                return at.say(codes::MISMATCH, format!("{demand}, but {it} is `{ty}`"));
            }
            Found::ArrayLiteral { ty: None } => {
                return at.say(codes::MISMATCH, format!("{demand}, but {it} is an array"));
            }
            Found::Other { ty, conversion } => {
                let label = match &self.demand {
                    Demand::OneOf(wanted, _) => format!("expected {}, found `{ty}`", alternatives(wanted)),
                    _ => format!("this is `{ty}`"),
                };
                let error = at.say(codes::MISMATCH, format!("{demand}, but {it} is `{ty}`")).label(label);
                let is_character = matches!(conversion, Some(Conversion::CodeOfCharacter { is_certain: true }));
                let error = error.edits(is_character.then(|| Edit::new(Span::at(at.span.end), ".codeAt(0)")));
                Diagnostic { help: conversion.map(|conversion| conversion.advice(at)), ..error }
            }
        };
        match self.demand {
            Demand::OneOf(wanted, site) => {
                error.related_to_each(site.declaration(), &format!("declared as {} here", alternatives(&wanted)))
            }
            _ => error,
        }
    }
}

impl Demand<'_> {
    fn clause(&self, at: At) -> String {
        match self {
            Self::OneOf(wanted, site) => format!("{} must be {}", site.noun(at), alternatives(wanted)),
            Self::AnyValue(site) => format!("{} must be a value", site.noun(at)),
            Self::OwnerOf(member) => format!("`.{member}` needs a value"),
            Self::IndexedString => "`[…]` needs a string".into(),
            Self::IndexedSequence => "`[…]` needs an array or a string".into(),
            Self::VisitedArray => "`for … in` needs an array, a string, a range or an `Iterable`".into(),
            Self::Subject => "`switch` needs a value".into(),
            Self::CastTo(ty) => format!("a cast to `{ty}` needs a value"),
        }
    }

    fn ways_to_exclude_null(&self, local: Option<&str>) -> String {
        let test =
            local.map_or("copy it to a local and test that".into(), |local| format!("test `{local} != null` first"));
        match self {
            Self::OwnerOf(_) => format!("{test}, write `?.`, or insist with `!!`"),
            Self::CastTo(ty) => format!("{test}, cast to `{ty}?`, or insist with `!!`"),
            _ => format!("{test}, give a fallback with `?:`, or insist with `!!`"),
        }
    }
}

impl Site<'_> {
    /// Whether the wanted type is written somewhere, so that the author could change it.
    pub fn has_written_type(self) -> bool {
        matches!(self, Self::Assigned { .. } | Self::Element | Self::Cast | Self::LambdaResult)
            || self.declaration().is_some()
    }

    fn declaration(self) -> Option<Span> {
        match self {
            Self::Initial(name) | Self::Default(name) | Self::Result(name) => Some(name.span),
            Self::Assigned { declared, .. } | Self::Argument { parameter: declared, .. } => declared,
            _ => None,
        }
    }

    fn noun(self, at: At) -> String {
        match self {
            Self::Initial(name) => format!("the initial value of `{}`", name.text),
            Self::Default(name) => format!("the default of `{}`", name.text),
            Self::Assigned { place, .. } => format!("the value assigned to `{}`", at.source.excerpt(place)),
            Self::Argument { index, callee, .. } => format!("argument {} of `{callee}`", index + 1),
            Self::Result(function) => format!("the result of `{}`", function.text),
            Self::LambdaResult => "the result of this lambda".into(),
            Self::Element => "an element of this array".into(),
            Self::Cast => "the value of a cast".into(),
            Self::Condition(keyword) => format!("the condition of `{keyword}`"),
            Self::Branch => "a branch of `? :`".into(),
            Self::Case => "a case of this `switch`".into(),
            Self::Operand(operator) => format!("the operand of `{operator}`"),
            Self::LeftOperand(operator) => format!("the left operand of `{operator}`"),
            Self::RightOperand(operator) => format!("the right operand of `{operator}`"),
            Self::Owner => "what stands before `.`".into(),
            Self::Indexed => "what is indexed".into(),
            Self::Index => "an index".into(),
            Self::ArraySize => "the size of an array".into(),
            Self::RangeStart => "the start of a range".into(),
            Self::RangeEnd => "the end of a range".into(),
            Self::Subject => "the subject of `switch`".into(),
            Self::Visited => "what follows `in`".into(),
        }
    }
}

impl Conversion {
    fn advice(self, at: At) -> String {
        let value = at.example(at.span);
        match self {
            Self::CompareWithZero => format!("compare it, as in `{value} != 0`"),
            Self::CompareWithNull => format!("compare it, as in `{value} != null`"),
            Self::Truncate => "convert it with `as int`, which drops the fraction".into(),
            Self::Repeat => format!("to repeat it, write `{value}.repeat(n)`, or else convert it with `as int`"),
            Self::CodeOfCharacter { .. } => {
                format!("convert it with `as int`, or take a character's code with `{value}.codeAt(0)`")
            }
            Self::Convert(ty) => format!("convert it with `as {ty}`"),
            Self::Downcast(ty) => format!("if the object is sure to be of that class, cast it with `as {ty}`"),
            Self::MakeSubclass(ty) => format!("an object of the parent class lacks what `{ty}` adds"),
            Self::DeclareNullableCells(ty) => format!("new cells hold null, so declare it as `{ty}`"),
            Self::MatchArguments(ty) => format!("type arguments must be exactly the same, so create it as `{ty}`"),
            Self::Implement { class, interface } => format!("make `{class}` implement `{interface}`"),
            Self::KeepParameter(name) => {
                format!("a type can meet this bound without being one of its objects, so keep the value as a `{name}`")
            }
            Self::BoundParameter(name) => format!(
                "`{name}` can stand for other types too: take a lambda that does this, or call a method of a bound, as in `<{name} extends Comparable<{name}>>`"
            ),
            Self::MakeExactArray(ty) => format!("arrays must have exactly the same type, so create it as `{ty}`"),
        }
    }
}
