//! A rough cut of any text into words, signs, strings and comments, to see what stands around the cursor.
//!
//! The trees cannot tell: they keep no comments, and no more of an unfinished statement than its repair did.

use unicode_normalization::char::is_combining_mark;

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    /// One character, or the `..` of a range.
    Sign,
    String,
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// What is typed at its end joins it.
    pub is_open: bool,
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_space);
        let start = (text.len() - rest.len()) as u32;
        let (kind, length, is_open) = measure(rest, rest.chars().next()?);
        let (text, after) = rest.split_at(length);
        rest = after;
        Some(Token { kind, text, span: Span::new(start, start + length as u32), is_open })
    })
}

pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{FEFF}'
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || is_combining_mark(character)
}

fn measure(rest: &str, first: char) -> (Kind, usize, bool) {
    let until = |found: Option<usize>| found.unwrap_or(rest.len());
    match rest.as_bytes() {
        [b'/', b'/', ..] | [b'#', b'!', ..] => (Kind::Comment, until(rest.find(['\r', '\n'])), true),
        [b'/', b'*', ..] => {
            let end = rest[2..].find("*/").map(|inside| inside + 4);
            (Kind::Comment, until(end), end.is_none())
        }
        [b'"', after @ ..] => {
            let mut is_escaped = false;
            let last = after.iter().position(|&byte| {
                let ends = matches!(byte, b'\r' | b'\n') || (byte == b'"' && !is_escaped);
                is_escaped = byte == b'\\' && !is_escaped;
                ends
            });
            let is_closed = last.is_some_and(|last| after[last] == b'"');
            (Kind::String, until(last.map(|last| 1 + last + usize::from(is_closed))), !is_closed)
        }
        [b'.', b'.', ..] => (Kind::Sign, 2, false),
        _ if is_in_word(first) => {
            let kind = if first.is_ascii_digit() { Kind::Number } else { Kind::Word };
            (kind, until(rest.find(|character| !is_in_word(character))), true)
        }
        _ => (Kind::Sign, first.len_utf8(), false),
    }
}
