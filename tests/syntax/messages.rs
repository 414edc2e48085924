//! The message for each common mistake. `mistakes/` has a file a topic, with blank lines between its programs.

use std::fs;

use kawa2c::Source;
use kawa2c::internal::{Format, render};

use crate::errors;

/// The text after the fix in a message's JSON form, if it has one.
fn fixed(text: &str, json: &str) -> Option<String> {
    let message: serde_json::Value = serde_json::from_str(json).unwrap();
    let offset = |edit: &serde_json::Value, end: &str| edit[end].as_u64().unwrap() as usize;
    let mut edits = message["fixes"].as_array().filter(|edits| !edits.is_empty())?.clone();
    edits.sort_by_key(|edit| offset(edit, "start"));
    let mut text = text.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(offset(edit, "start")..offset(edit, "end"), edit["replacement"].as_str().unwrap());
    }
    Some(text)
}

/// Each program has one mistake. It gets one message, whose fix, if any, leaves a correct program.
fn check(topic: &str) {
    let programs = fs::read_to_string(format!("tests/syntax/mistakes/{topic}.txt")).unwrap();
    let mut shown = String::new();
    let mut faults = vec![];
    for text in programs.trim_end().split("\n\n") {
        let source = Source::new("a.kwa", text);
        let found = errors(&source);
        shown += &format!("{text}\n\n{}----\n", render(&source, &found, Format::Full));
        if found.len() != 1 {
            faults.push(format!("{text}\n{}", render(&source, &found, Format::Short)));
        } else if let Some(text) = fixed(text, &render(&source, &found, Format::Json)) {
            let source = Source::new("fixed.kwa", &text);
            faults.extend(errors(&source).first().map(|error| format!("{text}\nafter the fix: {}", error.summary())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    insta::assert_snapshot!(topic, shown);
}

#[test]
fn punctuation() {
    check("punctuation");
}

#[test]
fn braces() {
    check("braces");
}

#[test]
fn characters() {
    check("characters");
}

#[test]
fn declarations() {
    check("declarations");
}

#[test]
fn statements() {
    check("statements");
}

#[test]
fn expressions() {
    check("expressions");
}
