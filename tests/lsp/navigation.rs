//! Hover, definitions and references.

use serde_json::json;

use crate::editor::{Editor, list, string};
use crate::with_shapes;

#[test]
fn hover_shows_declarations_and_types() {
    let body = "int? n = readInt(); if (n != null) println(n*0.5, [s], max(1, 2)); s.grow(1.5, true); // s";
    let mut editor = Editor::new(&with_shapes(body));
    for (place, shown) in [
        ("extends $shape", "// Anything with an area.\nabstract class shape"),
        ("int $secret", "private int shape.secret"),
        ("$most", "protected static final int shape.most"),
        ("s.gr$ow", "void square.grow(double by, bool twice)"),
        ("double $area() { return 3", "double disc.area()\n\nOverrides `abstract double shape.area()`."),
        ("new $square", "class square extends shape\nvoid square.constructor(double side, int id = …)"),
        ("$super", "void shape.constructor(int secret)"),
        ("$this.side", "square"),
        ("($n !=", "int? n"),
        ("($n*", "int? n\n\nNot null here, so it counts as `int`."),
        ("n$*", "double"),
        ("$[s]", "square[]"),
        ("$println", "println(values…)\n\nThe same as `print`."),
        ("$max", "max(int a, int b) -> int\n\nThe larger of the two."),
    ] {
        let hover = editor.go_to(place).ask("hover");
        assert_eq!(string(&hover["contents"]["value"]).replace("```kawa\n", "").replace("\n```", ""), shown, "{place}");
    }
    for place in ["// $s", "$if", "0.5,$ ["] {
        assert_eq!(editor.go_to(place).ask("hover"), json!(null), "{place}");
    }
}

#[test]
fn hover_takes_only_a_declarations_own_comment_and_keeps_it_text() {
    let text = "int a; // of a\n// ``` <b>\n/* two\r\n lines */\nint b; int c;\n// far\n\nint d; main { }";
    let mut editor = Editor::new(text);
    for (place, shown) in [
        ("$b;", "````kawa\n// ``` <b>\n/* two\nlines */\nint b\n````"),
        ("$c;", "```kawa\nint c\n```"),
        ("$d;", "```kawa\nint d\n```"),
    ] {
        assert_eq!(editor.go_to(place).ask("hover")["contents"]["value"], shown);
    }
    let hover = Editor::with_capabilities(json!({}), "int $d;").ask("hover");
    assert_eq!(hover["contents"], json!({ "kind": "plaintext", "value": "int d" }));
}

#[test]
fn definitions_follow_scopes_and_overloads() {
    let mut editor = Editor::new(&with_shapes("{ int s = 1; print(s); }\n  s.grow(1); s.area(); s.grow(oops"));
    for (place, found) in [
        ("print($s)", "{ int [s] = 1; print(s); }"),
        ("s$.area", "square [s] = new square(2.0);"),
        ("s.$grow(1)", "void [grow](int by) { }"),
        ("s.area$", "double [area]() { return this.side * this.side; }"),
        ("this.$side =", "double [side];"),
        ("new $square", "class [square] extends shape {"),
        ("th$is.side", "class [square] extends shape {"),
        ("$super", "void [constructor](int secret) { this.secret = secret; }"),
    ] {
        let location = editor.go_to(place).ask("definition");
        assert_eq!(editor.marked(&location["range"]), found);
    }
    assert_eq!(editor.go_to("$print").ask("definition"), json!(null));
}

#[test]
fn references_cover_overrides_and_unnamed_calls() {
    let mut editor = Editor::new(&with_shapes("shape d = new disc(1);\n  print(\"😀 area\", d.area());"));
    let mut references = |place, declarations: bool| {
        let context = json!({ "context": { "includeDeclaration": declarations } });
        let found = editor.go_to(place).ask_with("references", context).unwrap();
        list(&found).iter().map(|location| editor.marked(&location["range"])).collect::<Vec<_>>()
    };
    let call = "print(\"😀 area\", d.[area]());";
    assert_eq!(
        references("$area() { return 3", true),
        [
            "abstract double [area]();",
            "double [area]() { return this.side * this.side; }",
            "double [area]() { return 3.14; }",
            call
        ]
    );
    assert_eq!(references("$area();", false), [call]);
    assert_eq!(
        references("$constructor(int", false),
        ["void constructor(double side, int id = 0) { [super](id); this.side = side; }", "shape d = new [disc](1);"]
    );
    assert_eq!(list(&editor.go_to("$side;").ask("documentHighlight")).len(), 4);
}
