//! A token, as the lexer cuts it or a repair makes it.

use crate::message::syntax::Seen;
use crate::source::Span;

/// The keywords that can also name a variable, an attribute or a method, but not a class.
pub const CONTEXTUAL_WORDS: &[&str] = &[
    "final",
    "const",
    "static",
    "abstract",
    "private",
    "protected",
    "public",
    "fun",
    "in",
    "as",
    "cast",
    "break",
    "continue",
    "strict",
];

/// The words that can name anything, and that the grammar treats apart in some places.
pub const SOFT_WORDS: &[&str] = &[
    "interface",
    "implements",
    "enum",
    "import",
    "module",
    "switch",
    "case",
    "default",
    "do",
    "double",
    "float",
    "string",
];

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    /// Where it is in the user's text, or where it belongs if a repair made it.
    pub span: Span,
    pub kind: Kind,
    /// Counted from 1.
    pub line: u32,
    /// The width of the white space that starts its line.
    pub indent: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A contextual keyword too.
    Name,
    Reserved,
    Number,
    String,
    Sign,
    Comment,
    Flawed(Flaw),
    End,
    /// Stands for a name, a type or a value that is missing or unreadable. The grammar takes it for a name.
    Hole,
    /// A `}` that only the indentation calls for.
    GuessedBrace,
    /// Has no text: it is what remains of a `}` that is thought to be one too many.
    DoubtedBrace,
    /// Has no text: it is what remains of a guess that proved wrong.
    Withdrawn,
}

/// Text that is no token of Kawa.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    OpenString,
    StringOverTwoLines,
    /// Text between quotes other than `"`.
    OtherQuotes,
    OpenComment,
    NestedComment,
    /// Between `"""`, over several lines or not.
    TripleQuotes,
    /// Between `(*` and `*)`.
    OcamlComment,
    /// A line that starts with three backquotes, as in Markdown.
    Fence,
    /// From `#` to the end of the line.
    HashLine,
    /// `@Override`
    Annotation,
    Number,
    Character,
}

impl<'a> Token<'a> {
    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Reserved | Kind::Hole)
    }

    pub fn is_modifier(&self) -> bool {
        matches!(self.text, "final" | "const" | "static" | "abstract" | "private" | "protected" | "public")
    }

    /// Whether it is a whole value.
    pub fn is_atom(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Hole | Kind::Number | Kind::String)
            || matches!(self.text, "true" | "false" | "this")
    }

    /// How a message names it.
    pub fn seen(&self) -> Seen<'a> {
        match self.kind {
            Kind::End => Seen::EndOfFile,
            Kind::GuessedBrace | Kind::Withdrawn => Seen::EndOfBlock,
            Kind::DoubtedBrace => Seen::Token("}"),
            Kind::String => Seen::String,
            Kind::Hole => Seen::Value,
            _ => Seen::Token(self.text),
        }
    }
}

pub fn word_kind(word: &str) -> Kind {
    match word {
        "attribute" | "bool" | "class" | "else" | "extends" | "false" | "for" | "if" | "instanceof" | "int"
        | "main" | "method" | "new" | "return" | "super" | "this" | "true" | "var" | "void" | "while" => Kind::Reserved,
        _ => Kind::Name,
    }
}
