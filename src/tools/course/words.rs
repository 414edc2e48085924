//! The words and operators of a program, which need not parse.

use std::ops::Range;

/// Each run of letters and digits, each run of operator signs, and each other character that is not white space.
pub fn words(text: &str) -> Vec<(Range<usize>, &str)> {
    let (mut found, mut rest) = (vec![], text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = if is_in_name(first) {
            rest.find(|character| !is_in_name(character))
        } else if is_sign(first) {
            rest.find(|character| !is_sign(character))
        } else {
            Some(first.len_utf8())
        };
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        found.push((text.len() - rest.len()..text.len() - after.len(), word));
        rest = after.trim_start();
    }
    found
}

pub fn is_sign(character: char) -> bool {
    "+-*/%<>=!&|".contains(character)
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
