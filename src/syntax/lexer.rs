//! Text to tokens, for the work that must not depend on a parse: the limits, the repairs and an editor's cursor.
//!
//! It cuts valid text where the grammar does. Other text becomes flawed tokens that cover one mistake each.

use unicode_normalization::char::is_combining_mark;

use super::token::{Flaw, Kind, Token, word_kind};
use crate::source::Span;

const TAB_WIDTH: u16 = 4;

/// The tokens of a text, without comments and without [`Kind::End`].
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    line: u32,
    indent: u16,
    in_indent: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, line: 1, indent: 0, in_indent: true }
    }

    /// The tokens with the comments among them.
    pub fn with_comments(mut self) -> impl Iterator<Item = Token<'a>> {
        std::iter::from_fn(move || self.next_or_comment())
    }

    fn next_or_comment(&mut self) -> Option<Token<'a>> {
        self.skip_white_space();
        let (start, line) = (self.at, self.line);
        let rest = &self.text[start..];
        let (length, kind) = self.measure(rest, rest.chars().next()?);
        let text = &rest[..length];
        self.at += length;
        if matches!(kind, Kind::Comment | Kind::Flawed(_)) && !text.starts_with("//") {
            self.line += (text.matches(['\r', '\n']).count() - text.matches("\r\n").count()) as u32;
        }
        Some(Token { text, span: Span::new(start as u32, self.at as u32), kind, line, indent: self.indent })
    }

    /// The token after the last one, on a line of its own.
    pub fn end(&self) -> Token<'a> {
        Token { text: "", span: Span::at(self.text.len() as u32), kind: Kind::End, line: self.line + 1, indent: 0 }
    }

    fn skip_white_space(&mut self) {
        for character in self.text[self.at..].chars() {
            match character {
                '\r' if self.text[self.at + 1..].starts_with('\n') => {}
                '\r' | '\n' => (self.line, self.indent, self.in_indent) = (self.line + 1, 0, true),
                '\t' if self.in_indent => self.indent = self.indent.saturating_add(TAB_WIDTH - self.indent % TAB_WIDTH),
                ' ' | '\u{A0}' | '\u{2007}' | '\u{202F}' if self.in_indent => {
                    self.indent = self.indent.saturating_add(1)
                }
                ' ' | '\t' | '\u{B}' | '\u{C}' | '\u{A0}' | '\u{2007}' | '\u{202F}' | '\u{FEFF}' => {}
                _ => break,
            }
            self.at += character.len_utf8();
        }
        self.in_indent = false;
    }

    /// The length and the kind of what starts `rest`.
    fn measure(&self, rest: &str, first: char) -> (usize, Kind) {
        let flawed = |length, flaw| (length, Kind::Flawed(flaw));
        let follows_operand = || self.text[..self.at].ends_with(|c| continues_word(c) || matches!(c, ')' | ']' | '.'));
        match rest.as_bytes() {
            [b'/', b'/', ..] => (line_length(rest), Kind::Comment),
            [b'#', b'!', ..] if self.at == 0 => (line_length(rest), Kind::Comment),
            [b'/', b'*', ..] => block_comment(rest),
            [b'"', b'"', b'"', ..] if let Some(length) = enclosed(rest, "\"\"\"") => flawed(length, Flaw::TripleQuotes),
            [b'(', b'*', b' ' | b'*' | b'\r' | b'\n', ..] if let Some(length) = enclosed(rest, "*)") => {
                flawed(length, Flaw::OcamlComment)
            }
            [b'`', b'`', b'`', ..] => flawed(line_length(rest), Flaw::Fence),
            [b'"', ..] => string(rest),
            [b'0'..=b'9', ..] => number(rest),
            [b'.', b'0'..=b'9', ..] if !follows_operand() => flawed(1 + word_length(&rest[1..]), Flaw::Number),
            [b'#', ..] => flawed(line_length(rest), Flaw::HashLine),
            [b'@', next, ..] if next.is_ascii_alphabetic() => flawed(1 + word_length(&rest[1..]), Flaw::Annotation),
            _ if first == '_' || first.is_alphabetic() => {
                let length = word_length(rest);
                (length, word_kind(&rest[..length]))
            }
            bytes => match sign_length(bytes) {
                0 => match other_quotes(rest, first) {
                    Some(length) => flawed(length, Flaw::OtherQuotes),
                    None => flawed(rest.len() - rest.trim_start_matches(first).len(), Flaw::Character),
                },
                length => (length, Kind::Sign),
            },
        }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        std::iter::from_fn(|| self.next_or_comment()).find(|token| token.kind != Kind::Comment)
    }
}

fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| byte == b'\r' || byte == b'\n').unwrap_or(text.len())
}

fn continues_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || (!character.is_ascii() && is_combining_mark(character))
}

fn word_length(text: &str) -> usize {
    let ascii = text.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(text.len());
    text[ascii..].find(|character| !continues_word(character)).map_or(text.len(), |more| ascii + more)
}

/// Zero if no sign starts here.
fn sign_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'>', b'>', b'>', b'=', ..] => 4,
        [b'=', b'=' | b'/', b'=', ..]
        | [b'<', b'<', b'=', ..]
        | [b'>', b'>', b'=' | b'>', ..]
        | [b'.', b'.', b'<' | b'.', ..] => 3,
        [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^', b'=', ..]
        | [b'-', b'>', ..]
        | [b'?', b'.' | b':', ..] => 2,
        [first @ (b'<' | b'>' | b'&' | b'|' | b'+' | b'-' | b'!' | b'.'), second, ..] if first == second => 2,
        [first, ..] => usize::from(b"(){}[];,.=+-*/%<>!~&|^?:".contains(first)),
        [] => 0,
    }
}

fn block_comment(rest: &str) -> (usize, Kind) {
    let Some(length) = rest[2..].find("*/").map(|inside| inside + 4) else {
        return (rest.len(), Kind::Flawed(Flaw::OpenComment));
    };
    if rest[2..length - 1].contains("/*") {
        let after = &rest[length..];
        let before_next_comment = &after[..after.find("/*").unwrap_or(after.len())];
        if let Some(second_end) = before_next_comment.find("*/").map(|at| at + 2)
            && !after[second_end..].starts_with(|next: char| !next.is_whitespace())
        {
            return (length + second_end, Kind::Flawed(Flaw::NestedComment));
        }
    }
    (length, Kind::Comment)
}

/// The length of another language's comment or string, which starts `rest`, if its `end` is near.
fn enclosed(rest: &str, end: &str) -> Option<usize> {
    const LONGEST: usize = 4000;
    rest[end.len()..rest.floor_char_boundary(LONGEST)].find(end).map(|inside| inside + 2 * end.len())
}

fn number(rest: &str) -> (usize, Kind) {
    let bytes = rest.as_bytes();
    let run = |from: usize, wanted: fn(&u8) -> bool| {
        let length = bytes[from..].iter().take_while(|&byte| wanted(byte) || *byte == b'_').count();
        from + rest[from..from + length].trim_end_matches('_').len()
    };
    let digits = |from| run(from, u8::is_ascii_digit);
    let length = match bytes {
        [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => run(2, u8::is_ascii_hexdigit),
        _ => {
            let whole = digits(0);
            let mantissa = if let [b'.', b'0'..=b'9', ..] = bytes[whole..] { digits(whole + 1) } else { whole };
            match bytes[mantissa..] {
                [b'e' | b'E', b'0'..=b'9', ..] => digits(mantissa + 1),
                [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(mantissa + 2),
                _ => mantissa,
            }
        }
    };
    let after = &rest[length..];
    let excess = match after.strip_prefix('.') {
        Some(fraction) if !fraction.starts_with(|c: char| c == '.' || c.is_alphabetic()) => 1 + word_length(fraction),
        _ if matches!(&after[..word_length(after)], "as" | "instanceof") => 0,
        _ => word_length(after),
    };
    (length + excess, if excess == 0 { Kind::Number } else { Kind::Flawed(Flaw::Number) })
}

/// The length up to and with the first `"` on this line that no backslash escapes.
fn length_to_closing_quote(text: &str) -> Option<usize> {
    let mut escaped = false;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'\r' | b'\n' => break,
            b'"' if !escaped => return Some(at + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    None
}

fn string(rest: &str) -> (usize, Kind) {
    if let Some(length) = length_to_closing_quote(&rest[1..]) {
        return (1 + length, Kind::String);
    }
    let line = &rest[..line_length(rest)];
    if let Some(length) = other_quotes(line, '"') {
        return (length, Kind::Flawed(Flaw::OtherQuotes));
    }
    // What ends the line most likely belongs to the statement, not to the string.
    let comment =
        line.rmatch_indices("//").map(|(at, _)| at).find(|&at| line[..at].trim_end().ends_with([';', '{', '}']));
    let code = line[..comment.unwrap_or(line.len())].trim_end();
    let next_line = rest[line.len()..].trim_start();
    let has_lone_quote = next_line[..line_length(next_line)].matches('"').count() % 2 == 1;
    match length_to_closing_quote(next_line) {
        Some(length) if has_lone_quote && !code.ends_with([';', '{', '}']) => {
            (rest.len() - next_line.len() + length, Kind::Flawed(Flaw::StringOverTwoLines))
        }
        _ => (code.trim_end_matches([';', ')', ']', '{', '}', ',', ' ']).len(), Kind::Flawed(Flaw::OpenString)),
    }
}

/// The length of a quotation that opens with `first` and closes on this line with anything but a plain `"` alone.
fn other_quotes(rest: &str, first: char) -> Option<usize> {
    const LONGEST: usize = 1000;
    let closers = match first {
        '"' => "“”",
        '“' | '”' | '„' => "“”\"",
        '«' => "»",
        '\'' | '‘' | '’' => "'‘’",
        '`' => "`",
        _ => return None,
    };
    let mut escaped = false;
    for (at, character) in rest.char_indices().skip(1).take(LONGEST).take_while(|(_, c)| !matches!(c, '\r' | '\n')) {
        let end = at + character.len_utf8();
        let is_apostrophe = matches!(character, '\'' | '’') && rest[end..].starts_with(char::is_alphabetic);
        if !escaped && !is_apostrophe && closers.contains(character) {
            return Some(end);
        }
        escaped = character == '\\' && !escaped;
    }
    None
}
