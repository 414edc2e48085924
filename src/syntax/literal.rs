//! The values of number and string literals.

use super::codes;
use crate::message::Diagnostic;
use crate::source::Span;

fn magnitude(text: &str) -> Option<u64> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

pub fn integer(text: &str, span: Span) -> Result<i64, Box<Diagnostic>> {
    magnitude(text).and_then(|value| i64::try_from(value).ok()).ok_or_else(|| {
        let error = Diagnostic::new(codes::BAD_NUMBER, span, "this integer is too large for an `int`");
        Box::new(error.help(format!("an `int` goes from {} to {}", i64::MIN, i64::MAX)))
    })
}

/// Whether these are the digits of the smallest `int`.
pub fn fits_only_negated(text: &str) -> bool {
    magnitude(text) == Some(i64::MIN.unsigned_abs())
}

/// As in Java, a literal that would become infinite, or zero without being written so, does not fit.
pub fn double(text: &str, span: Span) -> Result<f64, Box<Diagnostic>> {
    let value: f64 = text.parse().expect("the grammar's doubles are Rust's too");
    let written_zero = text.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e')).all(|byte| byte <= b'0');
    let (problem, help) = if value.is_infinite() {
        ("large", "the largest is about 1.8e308")
    } else if value == 0.0 && !written_zero {
        ("small", "the smallest above zero is 5e-324")
    } else {
        return Ok(value);
    };
    let message = format!("this number is too {problem} for a `double`");
    Err(Box::new(Diagnostic::new(codes::BAD_NUMBER, span, message).help(help)))
}

/// The text between the quotes, with its escapes decoded. A wrong escape is reported and left out.
pub fn string(quoted: &str, span: Span, diagnostics: &mut Vec<Diagnostic>) -> String {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut value = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        value.push_str(&rest[..backslash]);
        let start = span.start + (quoted.len() - 1 - rest.len() + backslash) as u32;
        let (escape, after) = split_escape(&rest[backslash..]);
        match escaped(escape) {
            Some(character) => value.push(character),
            None => diagnostics.push(bad_escape(escape, Span::new(start, start + escape.len() as u32))),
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

fn bad_escape(escape: &str, span: Span) -> Diagnostic {
    let error = |message: &str| Diagnostic::new(codes::BAD_ESCAPE, span, message);
    match escape {
        "\\u" | "\\u{}" => error("`\\u` needs hexadecimal digits in braces").help("write it like `\\u{e9}`"),
        _ if escape.starts_with("\\u") => error(&format!("`{escape}` is not a Unicode scalar value"))
            .help("those go from 0 to 10FFFF, without D800 to DFFF"),
        _ => error(&format!("unknown escape `{escape}` in a string"))
            .help("write `\\\\` for a backslash")
            .note(r#"the escapes are `\n`, `\t`, `\r`, `\0`, `\\`, `\"`, `\'` and `\u{...}`"#),
    }
}
