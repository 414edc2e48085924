//! The oracle's own test: it must give the results that the annotated programs state.

use std::fs;
use std::path::Path;

use kawa2c::Source;
use kawa2c::internal::random_programs::{FILE_NAME, Input, expect};
use kawa2c::internal::testing::{is_module, programs_in};

use crate::behaviour::Behaviour;

/// Runs each program that compiles and stays within the evaluator's budget.
pub fn check_evaluator() -> Result<(), String> {
    let mut judged = 0;
    let mut wrong = vec![];
    for path in programs_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs")).unwrap() {
        let source = Source::from_bytes(FILE_NAME, &fs::read(&path).unwrap());
        if is_module(&source) {
            continue;
        }
        let text = |key| annotations(&source, key).map(|(_, line)| format!("{line}\n")).collect::<String>();
        let input = Input { text: text("in"), arguments: text("args").split_whitespace().map(String::from).collect() };
        let Some(run) = expect(&source, &input).map_err(|fault| fault.description)? else { continue };
        let behaviour = Behaviour::expected(&source, &run);
        let ends_as_stated = match annotations(&source, "fails").next() {
            Some((line, _)) => behaviour.errors.starts_with(&format!("{FILE_NAME}:{line}:")),
            None => behaviour.errors.is_empty() && behaviour.status == text("status").trim().parse().ok().or(Some(0)),
        };
        judged += 1;
        if !ends_as_stated || !behaviour.output.lines().eq(text("out").lines()) {
            wrong.push(format!(
                "{}: status {:?} {}\n{}",
                path.display(),
                behaviour.status,
                behaviour.errors,
                behaviour.output
            ));
        }
    }
    assert!(judged > 0, "no annotated program was evaluated");
    println!("the evaluator ran {judged} annotated programs");
    if wrong.is_empty() { Ok(()) } else { Err(wrong.join("\n")) }
}

/// The line numbers and texts of the comments `// key: text`.
fn annotations<'s>(source: &'s Source, key: &str) -> impl Iterator<Item = (usize, &'s str)> {
    let marker = format!("// {key}:");
    let texts =
        (1..).zip(source.text().lines()).filter_map(move |(number, line)| Some((number, line.split_once(&marker)?.1)));
    texts.map(|(number, text)| (number, text.strip_prefix(' ').unwrap_or(text)))
}
