//! Numbers and text as C literals. Users' text stays text, whatever it holds.

use crate::ir::Op;

/// The longest string literal that C promises to take, in bytes.
const LONGEST_STRING: usize = 4095;

pub fn scalar(literal: Op) -> String {
    match literal {
        Op::Int(i64::MIN) => "INT64_MIN".to_owned(),
        Op::Int(value) => value.to_string(),
        Op::Bool(value) => value.to_string(),
        Op::Double(value) => format!("{value:?}"),
        Op::Character(None) => "KW_NO_CHARACTER".to_owned(),
        Op::Character(Some(character @ (' '..='~' | '\n' | '\t' | '\r'))) => format!("{character:?}"),
        Op::Character(Some(character)) => format!("{:#X}", u32::from(character)),
        _ => unreachable!("{literal:?} is no scalar"),
    }
}

/// An array of the UTF-8 bytes of `text`, and a zero.
pub fn c_string(text: &str) -> String {
    if text.len() <= LONGEST_STRING {
        return quoted(text);
    }
    let bytes =
        text.bytes().chain([0]).map(|byte| if byte.is_ascii() { byte.to_string() } else { format!("'\\{byte:o}'") });
    array("char", bytes)
}

/// `text` as a C literal, if it is ASCII and not too long for one.
pub fn short_ascii(text: &str) -> Option<String> {
    (text.is_ascii() && text.len() <= LONGEST_STRING).then(|| quoted(text))
}

pub fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal.push_str("\\n"),
            '\t' => literal.push_str("\\t"),
            // `??` could start a trigraph.
            '?' if literal.ends_with('?') => literal.push_str("\\?"),
            ' '..='~' => literal.push(character),
            _ if character.is_alphabetic() => literal.push(character),
            // An octal escape ends after three digits, where a hexadecimal one would run on.
            _ => literal.extend(character.to_string().bytes().map(|byte| format!("\\{byte:03o}"))),
        }
    }
    literal + "\""
}

fn array(element_type: &str, elements: impl Iterator<Item = String>) -> String {
    let elements: Vec<String> = elements.collect();
    let lines: Vec<String> = elements.chunks(24).map(|line| line.join(", ")).collect();
    format!("((const {element_type}[]){{{}}})", lines.join(",\n    "))
}

/// The definition of a Kawa string that is not on the heap.
pub fn string_object(name: &str, text: &str) -> String {
    if text.is_ascii() {
        return format!("static kw_string {name} = KW_ASCII({})", c_string(text));
    }
    let code_points = array("uint32_t", text.chars().map(|character| format!("{:#x}", u32::from(character))));
    format!("static kw_wide_string {name} = KW_UNICODE({code_points})")
}
