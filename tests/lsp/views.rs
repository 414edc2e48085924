//! The whole document: its outline, its colours and its layout.

use serde_json::{Value, json};

use crate::editor::{Editor, list, string};

const TEXT: &str = "\
const int most = 1;
abstract class été { int x; static int n; void constructor() { } abstract int f(int p); }
main { /* 😀 */ fun g(string s) { print(s.indexOf(s), most); } été? e; e?.x; }
";

fn outline(symbols: &Value) -> String {
    let entries = list(symbols).iter().map(|symbol| {
        let children = symbol.get("children").map_or(String::new(), |children| format!("({})", outline(children)));
        format!("{}:{}{children}", string(&symbol["name"]), symbol["kind"])
    });
    entries.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_outline_nests_for_a_client_that_can_show_it() {
    let mut editor = Editor::new(TEXT);
    let symbols = editor.ask("documentSymbol");
    assert_eq!(outline(&symbols), "most:14 été:5(x:8 n:8 constructor:9 f:6) main:12(g:12)");
    let method = &symbols[1]["children"][3];
    assert_eq!(&editor.text[editor.range(&method["range"])], "abstract int f(int p);");
    assert_eq!(&editor.text[editor.range(&method["selectionRange"])], "f");

    let symbols = Editor::with_capabilities(json!({}), TEXT).ask("documentSymbol");
    assert_eq!(outline(&symbols), "most:14 été:5 x:8 n:8 constructor:9 f:6 main:12 g:12");
    assert_eq!(symbols[2]["containerName"], "été");
}

#[test]
fn each_name_is_coloured_by_its_meaning() {
    let initialized = Editor::uninitialized().request("initialize", json!({ "capabilities": {} })).unwrap();
    let legend = &initialized["capabilities"]["semanticTokensProvider"]["legend"];
    let mut editor = Editor::new(&TEXT.replace('\n', "\r\n"));
    let data: Vec<usize> = serde_json::from_value(editor.ask("semanticTokens/full")["data"].take()).unwrap();
    let (mut line, mut column) = (0, 0);
    let tokens = data.chunks(5).map(|token| {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let offset = |column| editor.offset(&json!({ "line": line, "character": column }));
        let mut words =
            vec![&editor.text[offset(column)..offset(column + token[2])], string(&legend["tokenTypes"][token[3]])];
        let modifiers = list(&legend["tokenModifiers"]).iter().enumerate();
        words.extend(modifiers.filter(|(bit, _)| token[4] >> bit & 1 == 1).map(|(_, name)| string(name)));
        words.join(" ")
    });
    assert_eq!(
        tokens.collect::<Vec<_>>(),
        [
            "most variable declaration readonly",
            "été class declaration abstract",
            "x property declaration",
            "n property declaration static",
            "constructor method declaration",
            "f method declaration abstract",
            "p parameter declaration",
            "g function declaration",
            "s parameter declaration",
            "print function defaultLibrary",
            "s parameter",
            "indexOf method defaultLibrary",
            "s parameter",
            "most variable readonly",
            "été class abstract",
            "e variable declaration",
            "e variable",
            "x property",
        ]
    );
}

#[test]
fn formatting_edits_only_the_gaps_that_change() {
    for end in ["\n", "\r\n", "\r"] {
        let mut editor =
            Editor::new(&"\n\nmain{\nprint( \"😀  é\" ,1);   // a  b\n\n\n\tprint(2);}".replace('\n', end));
        let edits = editor.ask("formatting");
        let tidy = "main {\n  print(\"😀  é\", 1); // a  b\n\n  print(2);\n}\n".replace('\n', end);
        assert_eq!(editor.edited(&edits), kawa2c::internal::format(&kawa2c::Source::new("", &editor.text)).unwrap());
        assert!(list(&edits).iter().all(|edit| editor.text[editor.range(&edit["range"])].trim().is_empty()));
        assert_eq!(editor.show(&tidy).ask("formatting"), json!([]));
    }
    assert_eq!(Editor::new("main{print(1)}").ask("formatting"), json!(null));
}

#[test]
fn a_byte_order_mark_is_kept_and_counted() {
    for first in ["", "#!/usr/bin/env kawa\n"] {
        let mut editor = Editor::new(&format!("\u{FEFF}{first}main{{int x;print($x);}}"));
        assert!(editor.diagnostics().is_empty());
        let (edits, found) = (editor.ask("formatting"), editor.ask("definition"));
        assert_eq!(editor.edited(&edits), format!("\u{FEFF}{first}main {{\n  int x;\n  print(x);\n}}\n"));
        assert!(editor.marked(&found["range"]).ends_with("main{int [x];print(x);}"));
    }
}
