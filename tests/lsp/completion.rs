//! Completion and signature help, on unfinished code.

use serde_json::json;

use crate::editor::{Editor, list, string};
use crate::{SHAPES, with_shapes};

#[test]
fn members_follow_a_dot_wherever_the_statement_stops() {
    let mut editor = Editor::new("");
    for body in [
        "s.$",
        "s.$;",
        "s.ar$",
        "s.$area();",
        "s.$\n  print(1);",
        "s.$\n  int n = 1;",
        "s.$\n  square t = new square(1.0);",
        "s.$\n  if (true) { }",
        "s\n    . /* 😀 */ $",
        "print(1 + s.$",
        "print(s.$)",
        "if (s.$",
        "while (s.$) {",
        "for (square t = s; t.$",
        "square? t = s; t?.$",
        "square[] all = [s]; all[0].$",
        "shape t = s; (t as square).$",
        "new square(1.0).$",
        "double x = s.$ // later",
    ] {
        let found = editor.show(&with_shapes(body)).completions();
        assert_eq!(found, ["area", "grow", "grow", "made", "side", "constructor", "constructor"], "{body}");
    }
    assert!(editor.show(&format!("{SHAPES}main {{ disc d; d.$")).completions().contains(&"area".into()));
}

#[test]
fn members_depend_on_what_stands_before_the_dot_and_on_who_asks() {
    let mut editor = Editor::new("");
    for (code, members) in [
        ("main { shape.$ }", "made"),
        ("main { int shape; shape.$ }", ""),
        ("main { [1].$ }", "length"),
        ("main { unknown.$ }", ""),
        ("class c extends shape { double area() { this.$ } }", "area made most constructor"),
        ("class c extends shape { double area() { return super.$ } }", "made most constructor"),
        ("class c { private int own; int other = this.$ }", "other own"),
    ] {
        assert_eq!(editor.show(&format!("{SHAPES}{code}")).completions().join(" "), members, "{code}");
    }
    assert!(editor.show("main { \"é\".$ }").completions().join(" ").starts_with("length codeAt substring indexOf "));
    assert!(editor.show("main { builtin.$ }").completions().contains(&"sqrt".into()));
}

#[test]
fn names_and_keywords_suit_the_place() {
    let mut editor = Editor::new("");
    for (code, wanted, unwanted) in [
        ("$", "class main fun int shape", "return print method"),
        ("class c { $ }", "method attribute private void square string", "while class print"),
        ("class c $", "extends", "int"),
        ("class c extends $", "shape", "int new"),
        ("int g; main { int a; { int b; } $\n int c; }", "a g print while shape new null", "b c this class"),
        ("main { int a; if (true) { int b; print(a, $", "a b sqrt true", "while"),
        ("main { int abc; ab$\n print(1); }", "abc return", ""),
        ("main { int a = 1\n $ }", "a if", "as"),
        ("main { for (i in 0..3) {\n $", "i", ""),
        ("main { for (int i = 0; $", "i", "while"),
        ("main { var $ }", "int square", "print"),
        ("main { new $ }", "square int", "print new"),
        ("main { shape s; if (s inst$ }", "instanceof as", "print"),
        ("fun f() -> $", "int square", "class"),
        ("class c { int n; void f(int p) { $ } }", "p this this.n this.f", "n"),
        ("class c { int n; static void f(int p) { $ } }", "p", "this this.n"),
    ] {
        let found = editor.show(&format!("{SHAPES}{code}")).completions();
        let is_found = |word: &str| found.iter().any(|label| label == word);
        assert!(
            wanted.split_whitespace().all(is_found) && !unwanted.split_whitespace().any(is_found),
            "{code}: {found:?}"
        );
    }
    let found = editor.show("fun print(int n) { } main { $ }").completions();
    assert_eq!(found.iter().filter(|label| *label == "print").count(), 1);
}

#[test]
fn nothing_is_offered_in_text_numbers_and_new_names() {
    let mut editor = Editor::new("");
    for body in ["// s.$", "/* s.$ */", "print(\"s.$\");", "print(\"\\\" s.$", "1.$", "12$", "int $", "square sq$;"] {
        assert_eq!(editor.show(&with_shapes(body)).completions(), [""; 0], "{body}");
    }
    let typed_dot = json!({ "context": { "triggerKind": 2, "triggerCharacter": "." } });
    assert_eq!(editor.show(&with_shapes("for (i in 0..$")).ask_with("completion", typed_dot), Ok(json!([])));
}

/// The active signature, with its active parameter between `[` and `]`.
fn active_signature(editor: &mut Editor) -> Option<String> {
    let help = editor.ask("signatureHelp");
    let signature = &help["signatures"][help["activeSignature"].as_u64()? as usize];
    let mut label: Vec<u16> = string(&signature["label"]).encode_utf16().collect();
    if let Some(parameter) = signature["parameters"].get(help["activeParameter"].as_u64()? as usize) {
        label.insert(parameter["label"][1].as_u64()? as usize, b']'.into());
        label.insert(parameter["label"][0].as_u64()? as usize, b'['.into());
    }
    String::from_utf16(&label).ok()
}

#[test]
fn signature_help_finds_the_call_and_the_argument() {
    let mut editor = Editor::new("");
    let second = "grow(double by, [bool twice])";
    for (body, shown) in [
        ("s.grow($", "grow([int by])"),
        ("s.grow($)", "grow([int by])"),
        ("s.grow(1, $", second),
        ("s.grow($1.5, true);", "grow([double by], bool twice)"),
        ("s.grow(max(1, 2), (1 < $", second),
        ("s.grow([1, 2][0], /* , */ \"(,\" == \"$", second),
        ("s.grow(1,\n    $\n  print(1);", second),
        ("s.grow(pow(1.0, $), true);", "pow(double base, [double exponent]) -> double"),
        ("s.area($", "area() -> double"),
        ("new square(1.0, $", "constructor(double side, [int id = …])"),
        ("print(1, 2, $", "print([values…])"),
        ("\"a\".substring($", "substring([int from], int to) -> string"),
        ("fun 𝑓(int é, int 𝑥) { } 𝑓(1, $", "𝑓(int é, [int 𝑥])"),
    ] {
        assert_eq!(active_signature(editor.show(&with_shapes(body))).as_deref(), Some(shown), "{body}");
    }
    for body in ["s.grow(1)$", "if ($", "unknown($", "fun f($) { }", "print(1); $"] {
        assert_eq!(active_signature(editor.show(&with_shapes(body))), None, "{body}");
    }
    editor.show(&format!("{SHAPES}class c extends disc {{ void constructor() {{ super($"));
    assert_eq!(active_signature(&mut editor).unwrap(), "constructor([int secret])");
}

#[test]
fn signature_help_lists_every_overload_and_can_name_parameters_by_text() {
    let help = Editor::with_capabilities(json!({}), &with_shapes("s.grow($")).ask("signatureHelp");
    let parameters: Vec<_> = list(&help["signatures"]).iter().map(|it| &it["parameters"][0]["label"]).collect();
    assert_eq!(parameters, ["int by", "double by"]);
}
