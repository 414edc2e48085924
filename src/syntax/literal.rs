//! The values of number and string literals.

use crate::message::syntax::TokenMessage;
use crate::source::Span;

fn magnitude(text: &str) -> Option<u64> {
    let text = text.replace('_', "");
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

pub fn integer(text: &str) -> Result<i64, TokenMessage<'static>> {
    magnitude(text).and_then(|value| i64::try_from(value).ok()).ok_or(TokenMessage::IntegerTooLarge)
}

/// Whether these are the digits of the smallest `int`.
pub fn fits_only_negated(text: &str) -> bool {
    magnitude(text) == Some(i64::MIN.unsigned_abs())
}

/// As in Java, a literal that would become infinite, or zero without being written so, does not fit.
pub fn double(text: &str) -> Result<f64, TokenMessage<'static>> {
    let text = text.replace('_', "");
    let value: f64 = text.parse().expect("the grammar's doubles are Rust's too");
    let written_zero = text.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e')).all(|byte| byte <= b'0');
    if value.is_infinite() {
        Err(TokenMessage::DoubleTooLarge)
    } else if value == 0.0 && !written_zero {
        Err(TokenMessage::DoubleTooSmall)
    } else {
        Ok(value)
    }
}

/// The text between the quotes, with its escapes decoded. A wrong escape is reported and left out.
pub fn string(quoted: &str, span: Span, mut report: impl FnMut(Span, TokenMessage)) -> String {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut value = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        value.push_str(&rest[..backslash]);
        let start = span.start + (quoted.len() - 1 - rest.len() + backslash) as u32;
        let (escape, after) = split_escape(&rest[backslash..]);
        match escaped(escape) {
            Some(character) => value.push(character),
            None => report(Span::new(start, start + escape.len() as u32), bad_escape(escape)),
        }
        rest = after;
    }
    value + rest
}

fn split_escape(text: &str) -> (&str, &str) {
    let braced = text.strip_prefix("\\u{").map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_hexdigit()));
    let length = match braced.and_then(|rest| rest.strip_prefix('}')) {
        Some(after) => text.len() - after.len(),
        None => text.chars().take(2).map(char::len_utf8).sum(),
    };
    text.split_at(length)
}

fn escaped(escape: &str) -> Option<char> {
    Some(match &escape[1..] {
        "n" => '\n',
        "t" => '\t',
        "r" => '\r',
        "0" => '\0',
        "\\" => '\\',
        "\"" => '"',
        "'" => '\'',
        other => char::from_u32(u32::from_str_radix(other.strip_prefix("u{")?.strip_suffix('}')?, 16).ok()?)?,
    })
}

fn bad_escape(escape: &str) -> TokenMessage<'static> {
    match escape {
        "\\u" | "\\u{}" => TokenMessage::UnicodeEscapeWithoutDigits,
        _ if escape.starts_with("\\u") => TokenMessage::EscapeIsNoScalarValue,
        _ => TokenMessage::UnknownEscape,
    }
}
