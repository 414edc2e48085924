//! The message for each common mistake. `mistakes/` has a file a topic, with blank lines between its programs.

use std::fs;

use kawa2c::Source;
use kawa2c::internal::{Format, render};

use crate::{errors, fixed};

/// Each program has one mistake. It gets one message, whose fix, if any, leaves a correct program.
fn check(topic: &str) {
    let programs = fs::read_to_string(format!("tests/syntax/mistakes/{topic}.txt")).unwrap();
    let mut shown = String::new();
    let mut faults = vec![];
    for text in programs.trim_end().split("\n\n") {
        let source = Source::new("a.kwa", text);
        let found = errors(&source);
        shown += &format!("{text}\n\n{}----\n", render(&found, Format::Full));
        if found.len() != 1 {
            faults.push(format!("{text}\n{}", render(&found, Format::Short)));
        } else if let Some(text) = fixed(&source, &found[0]) {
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
fn switches_and_lambdas() {
    check("switches");
}

#[test]
fn expressions() {
    check("expressions");
}

#[test]
fn mistakes_in_one_file_each_get_their_message() {
    let text = r#"class animal {
  method void speak() { print("...") }

class dog extends animal {
  dog() { }
}

main {
  animal a = new dog();
  a.speek();
  if (a = null) { print('none'); }
  for (int i : [1, 2]) print i;
  while (false); { print(1 + true); }
}"#;
    let source = Source::new("a.kwa", text);
    insta::assert_snapshot!(render(&kawa2c::check(&source, &Default::default()), Format::Short));
}

#[test]
fn a_class_can_be_named_like_a_statement() {
    let text = "main { print x; delete y; returns z; }  class print { } class delete { } class returns { }";
    assert_eq!(errors(&Source::new("a.kwa", text)), []);
}
