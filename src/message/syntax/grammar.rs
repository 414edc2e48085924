//! Tokens that are missing, needless or in the wrong place.

use std::fmt;

use crate::message::phrases::joined;
use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum GrammarMessage<'a> {
    MissingWord { word: &'a str, beside: Beside<'a> },
    MissingClosers { closers: &'a str, beside: Beside<'a>, opener: Option<(Span, &'a str)> },
    Missing { any_of: &'a [Expected], beside: Beside<'a> },
    MissingSecondChoice,
    MissingOpeningBrace { closer: Span },
    UnclosedBrace { last_token: Span, line: Option<u32> },
    Unclosed(&'a str),
    UnmatchedBrace,
    ClosesNothing(&'a str),
    ElseWithoutIf,
    Repeated(&'a str),
    StraySemicolon,
    Stray(Seen<'a>),
    Instead { any_of: &'a [Expected], found: Seen<'a> },
    Swapped(Seen<'a>, Seen<'a>),
    Misspelt { word: &'a str, keyword: &'a str },
    ReservedName(&'a str),
    ReservedClassName(&'a str),
    SplitDecrement,
}

/// A token as a message names it.
#[derive(Clone, Copy)]
pub enum Seen<'a> {
    Token(&'a str),
    String,
    Value,
    EndOfBlock,
    EndOfFile,
}

/// Where something is missing.
#[derive(Clone, Copy)]
pub enum Beside<'a> {
    Before(Seen<'a>),
    After(Seen<'a>),
    EndOfLine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Word(&'static str),
    Value,
    Name,
    Type,
    ClassName,
    Operator,
    Statement,
    Variable,
    Class,
    Function,
    Attribute,
    Method,
}

impl GrammarMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let missing = |word: &str, beside: Beside| {
            at.say(codes::MISSING, format!("missing `{word}` {beside}")).label(format!("add `{word}` here"))
        };
        let either = |any_of: &[Expected]| joined(any_of.iter().map(Expected::to_string), "or");
        match self {
            Self::MissingWord { word, beside } => missing(word, beside),
            Self::MissingClosers { closers, beside, opener } => {
                let error = missing(closers, beside).edit(at.span, closers);
                match opener {
                    Some((span, opener)) => error.related(span, format!("to close this `{opener}`")),
                    None => error,
                }
            }
            Self::Missing { any_of, beside } => at.say(codes::MISSING, format!("missing {} {beside}", either(any_of))),
            Self::MissingSecondChoice => at.say(codes::MISSING, "missing `:` and the second value of this choice"),
            Self::MissingOpeningBrace { closer } => {
                missing("{", Beside::EndOfLine).related(closer, "to match this `}`").edit(at.span, " {")
            }
            Self::UnclosedBrace { last_token, line } => {
                let end = Span::at(last_token.end);
                at.say(codes::UNCLOSED, "this `{` is never closed")
                    .related(end, "its `}` seems to belong here")
                    .help(line.map_or("add `}`".into(), |line| format!("add `}}` after line {line}")))
                    .edit(end, " }")
            }
            Self::Unclosed(opener) => at.say(codes::UNEXPECTED, format!("this `{opener}` is never closed")),
            Self::UnmatchedBrace => {
                at.say(codes::UNEXPECTED, "this `}` has no matching `{`").help("remove it, or add the `{`")
            }
            Self::ClosesNothing(closer) => {
                at.say(codes::UNEXPECTED, format!("this `{closer}` closes nothing")).remove_it().into_guess()
            }
            Self::ElseWithoutIf => at
                .say(codes::UNEXPECTED, "this `else` follows no `if`")
                .help("if the `if` runs several statements, put them in braces"),
            Self::Repeated(token) => at
                .say(codes::UNEXPECTED, format!("`{token}` is repeated"))
                .remove_it()
                .guess_unless(!is_operator(token)),
            Self::StraySemicolon => at.say(codes::UNEXPECTED, "unexpected `;`").remove_it().into_guess(),
            Self::Stray(Seen::String | Seen::Value) => at.say(codes::UNEXPECTED, "unexpected value"),
            Self::Stray(token) => at.say(codes::UNEXPECTED, format!("unexpected {token}")),
            Self::Instead { any_of: [], found } => {
                at.say(codes::UNEXPECTED, format!("this statement cannot go on with {found}"))
            }
            Self::Instead { any_of, found } => {
                at.say(codes::UNEXPECTED, format!("expected {}, found {found}", either(any_of)))
            }
            Self::Swapped(first, second) => {
                at.say(codes::UNEXPECTED, format!("{first} and {second} seem to be in the wrong order"))
            }
            Self::Misspelt { word, keyword } => at
                .say(codes::UNEXPECTED, format!("`{word}` is not a keyword"))
                .help(format!("did you mean `{keyword}`?"))
                .edit(at.span, keyword),
            Self::ReservedName(word) => at
                .say(codes::RESERVED_WORD, format!("`{word}` is a reserved word, so it cannot be a name"))
                .help("choose another name"),
            Self::ReservedClassName(word) => at
                .say(codes::RESERVED_WORD, format!("`{word}` is a reserved word among the names of classes"))
                .help("choose another name"),
            Self::SplitDecrement => {
                at.say(codes::MISSING, "missing a value after `-`").help("to subtract one, write `--` without a space")
            }
        }
    }
}

/// Between two of these a value may be missing instead.
fn is_operator(token: &str) -> bool {
    !token.starts_with(|first: char| first.is_alphabetic() || first == ';')
}

impl fmt::Display for Seen<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 40;
        match self {
            Self::Token(text) => match text.char_indices().nth(LONGEST) {
                Some((cut, _)) => write!(f, "`{}...`", &text[..cut]),
                None => write!(f, "`{text}`"),
            },
            Self::String => f.write_str("a string"),
            Self::Value => f.write_str("a value"),
            Self::EndOfBlock => f.write_str("the end of the block"),
            Self::EndOfFile => f.write_str("the end of the file"),
        }
    }
}

impl fmt::Display for Beside<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Before(token) => write!(f, "before {token}"),
            Self::After(token) => write!(f, "after {token}"),
            Self::EndOfLine => f.write_str("at the end of the line"),
        }
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Word(word) => return write!(f, "`{word}`"),
            Self::Value => "a value",
            Self::Name => "a name",
            Self::Type => "a type",
            Self::ClassName => "a class name",
            Self::Operator => "an operator",
            Self::Statement => "a statement",
            Self::Variable => "a variable",
            Self::Class => "a class",
            Self::Function => "a function",
            Self::Attribute => "an attribute",
            Self::Method => "a method",
        })
    }
}
