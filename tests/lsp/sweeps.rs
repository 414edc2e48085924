//! Every feature on the project's examples, whole and half typed.

use std::fs;

use kawa2c::Source;
use kawa2c::internal::ide::{Analysis, NameKind};
use kawa2c::internal::testing::programs_in;
use serde_json::{Value, json};

use crate::editor::{Editor, list, string};

fn examples() -> Vec<String> {
    let paths = programs_in(concat!(env!("CARGO_MANIFEST_DIR"), "/examples").as_ref()).unwrap();
    assert!(!paths.is_empty());
    // The editor here has one document, with no files beside it.
    let texts = paths.iter().map(|path| fs::read_to_string(path).unwrap());
    texts.filter(|text| !text.contains("\nimport \"") && !text.contains("\nmodule;")).collect()
}

/// Where a name is used, and not declared.
fn uses(text: &str) -> Vec<(std::ops::Range<usize>, NameKind)> {
    let names = Analysis::new(Source::new("", text)).colours();
    names.into_iter().filter(|name| !name.is_declaration).map(|name| (name.span.range(), name.kind)).collect()
}

/// The text as it was while this line was being typed: the rest of the line is missing, but for its braces.
fn typed_up_to(text: &str, offset: usize) -> String {
    let line_end = offset + text[offset..].find('\n').unwrap();
    let code = text[offset..line_end].split("//").next().unwrap();
    let braces: String = code.split('"').step_by(2).flat_map(|part| part.matches(['{', '}'])).collect();
    format!("{}$ {braces}{}", &text[..offset], &text[line_end..])
}

#[test]
fn each_name_that_the_examples_use_is_offered_while_its_line_is_typed() {
    let mut editor = Editor::new("");
    let mut missed = vec![];
    for text in examples() {
        for (name, kind) in uses(&text) {
            let is_call = matches!(kind, NameKind::Function | NameKind::Method | NameKind::Constructor);
            let wanted = &text[name.clone()];
            if !editor.show(&typed_up_to(&text, name.start)).completions().iter().any(|label| label == wanted) {
                missed.push(format!("{}${wanted}", text[..name.start].lines().last().unwrap()));
            }
            if is_call && editor.show(&typed_up_to(&text, name.end + 1)).ask("signatureHelp").is_null() {
                missed.push(format!("{}($", text[..name.end].lines().last().unwrap()));
            }
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

/// Every range anywhere in an answer must be a place in the text.
fn check_ranges(editor: &Editor, answer: &Value) {
    match answer {
        Value::Object(fields) if fields.contains_key("start") => {
            assert!(editor.text.get(editor.range(answer)).is_some())
        }
        Value::Object(fields) => fields.values().for_each(|field| check_ranges(editor, field)),
        Value::Array(items) => items.iter().for_each(|item| check_ranges(editor, item)),
        _ => {}
    }
}

#[test]
fn damaged_programs_get_sound_answers() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut editor = Editor::new("");
    let pieces =
        ["", ".", "(", ")", "{", "}", "\"", "/*", ",", ";", "😀", "é", "\r", "new ", "class ", "fun ", "super", "?."];
    for text in examples() {
        for _ in 0..25 {
            let mut damaged: Vec<String> = text.chars().map(String::from).collect();
            let start = random.usize(..damaged.len());
            let end = damaged.len().min(start + [0, 3, 30, usize::MAX / 2][random.usize(..4)]);
            damaged.splice(start..end, [pieces[random.usize(..pieces.len())], "$ "].map(String::from));
            let diagnostics = json!(editor.show(&damaged.concat()).diagnostics());
            check_ranges(&editor, &diagnostics);
            for method in
                ["hover", "definition", "references", "completion", "signatureHelp", "codeAction", "formatting"]
            {
                let answer = editor.ask(method);
                check_ranges(&editor, &answer);
            }
            let symbols = editor.ask("documentSymbol");
            check_ranges(&editor, &symbols);
            assert!(list(&symbols).iter().all(|symbol| !string(&symbol["name"]).is_empty()));
            assert!(list(&editor.ask("semanticTokens/full")["data"]).chunks(5).all(|token| token[2] != 0));
            if let Ok(renamed) = editor.renamed("fresh") {
                assert_eq!(editor.show(&renamed).diagnostics().len(), list(&diagnostics).len(), "{renamed}");
            }
        }
    }
}
