//! Enums, and the cases of a `switch`.

use crate::editor::{Editor, list, string};

const TYPES: &str = "enum Color { RED, GREEN, BLUE }\nclass Shape { } class Disc extends Shape { int radius; }\n";

fn in_main(body: &str) -> String {
    format!("{TYPES}main {{\n  Color c; Shape s;\n  {body}\n}}\n")
}

#[test]
fn completion_offers_what_a_case_can_be() {
    let mut editor = Editor::new("");
    for (body, offered) in [
        ("Color.$", "BLUE GREEN RED values"),
        ("c.$", "name ordinal"),
        ("switch (c) { $ }", "case default"),
        ("switch (c) { case $ }", "RED GREEN BLUE"),
        ("switch (c) {\n    case RED -> {}\n    case GR$\n  }", "GREEN BLUE"),
        ("print(switch (c) { case RED -> 1; case GREEN, $ -> 2; });", "BLUE"),
        ("switch (c) { case RED -> { switch (s) { case $ } } }", "Shape Disc"),
        ("switch (s) { case Disc $ }", ""),
        ("switch (s) { case Disc d -> d.$ }", "radius"),
        ("int n = switch (s) {\n    case Disc d -> d.$\n  };", "radius"),
    ] {
        assert_eq!(editor.show(&in_main(body)).completions().join(" "), offered, "{body}");
    }
    let found = editor.show(&in_main("switch (s) { case Disc d -> $ }")).completions();
    assert!(["d", "print"].iter().all(|name| found.iter().any(|label| label == name)), "{found:?}");
    assert_eq!(editor.show("enum Size { BIG, $ }").completions(), [""; 0]);
}

#[test]
fn a_value_and_the_variable_of_a_case_can_be_renamed() {
    let mut editor = Editor::new("");
    for text in [
        "enum e { @, other } enum f { old } main { switch (e.@) { case $@ -> print(f.old); case other -> {} } }",
        "enum $@ { a } main { @ x = @.values()[0]; }",
        "class a { } main { print(switch (new a) { case a $@ -> @; }); switch (new a) { case a old -> print(old); } }",
    ] {
        let renamed = editor.show(&text.replace('@', "old")).renamed("fresh");
        assert_eq!(renamed, Ok(text.replace('$', "").replace('@', "fresh")));
    }
    assert!(editor.show(&in_main("c.$name();")).renamed("title").unwrap_err().contains("built in"));
}

#[test]
fn hover_and_the_outline_know_an_enum() {
    let mut editor = Editor::new("");
    for (body, shown) in [
        ("$Color d;", "enum Color"),
        ("switch (c) { case $RED -> {} }", "Color.RED"),
        ("c.$ordinal();", "int Color.ordinal()"),
        ("switch (s) { case Disc d -> print($d); }", "Disc d"),
    ] {
        let hover = editor.show(&in_main(body)).ask("hover");
        assert_eq!(string(&hover["contents"]["value"]).lines().nth(1), Some(shown));
    }
    let outline = editor.ask("documentSymbol");
    let values: Vec<&str> = list(&outline[0]["children"]).iter().map(|value| string(&value["name"])).collect();
    assert_eq!((outline[0]["kind"].as_u64(), values), (Some(10), vec!["RED", "GREEN", "BLUE"]));
}
