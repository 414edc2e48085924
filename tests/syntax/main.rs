//! The parser on its own: the trees it builds and the mistakes it reports.

mod limits;
mod messages;
mod mutations;
mod trees;

use std::fs;

use kawa2c::internal::testing::programs_in;
use kawa2c::internal::{Format, analyze, ast, parse, render, with_room_for_trees};
use kawa2c::{Diagnostic, Options, Source};

fn parsed(source: &Source) -> (ast::Program, Vec<Diagnostic>) {
    let mut diagnostics = vec![];
    let program = parse(source, &mut diagnostics);
    diagnostics.sort_by_key(Diagnostic::offset);
    (program, diagnostics)
}

/// The errors of the parser and the checker together.
fn errors(source: &Source) -> Vec<Diagnostic> {
    let diagnostics = with_room_for_trees(source.text(), || analyze(source, &Options::default()).1);
    diagnostics.into_iter().filter(Diagnostic::is_error).collect()
}

/// The text after the fix in a message's JSON form, if it has one.
fn fixed(source: &Source, error: &Diagnostic) -> Option<String> {
    let json = render(std::slice::from_ref(error), Format::Json);
    let message: serde_json::Value = serde_json::from_str(&json).unwrap();
    let offset = |edit: &serde_json::Value, end: &str| edit[end].as_u64().unwrap() as usize;
    let mut edits = message["fixes"].as_array().filter(|edits| !edits.is_empty())?.clone();
    edits.sort_by_key(|edit| offset(edit, "start"));
    let mut text = source.text().to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(offset(edit, "start")..offset(edit, "end"), edit["replacement"].as_str().unwrap());
    }
    Some(text)
}

/// The project's programs that are not meant to be refused.
fn valid_programs() -> Vec<Source> {
    let folders = ["tests/programs", "examples", "benches/programs"];
    let paths = folders.into_iter().flat_map(|folder| programs_in(folder.as_ref()).unwrap());
    let sources = paths.map(|path| Source::from_bytes(path.to_string_lossy(), &fs::read(&path).unwrap()));
    sources.filter(|source| !source.text().contains("// error:")).collect()
}

#[test]
fn the_projects_programs_parse() {
    let sources = valid_programs();
    assert!(sources.len() > 50);
    for source in sources {
        let (program, diagnostics) = parsed(&source);
        assert_eq!(render(&diagnostics, Format::Full), "");
        assert_ne!(
            program.module,
            program.items.iter().any(|item| matches!(item, ast::Item::Main(_))),
            "{}",
            source.name()
        );
    }
}
