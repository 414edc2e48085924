//! Diagnostics and quick fixes.

use serde_json::json;

use crate::editor::{Editor, URI, list, string};

#[test]
fn positions_hold_with_accents_emoji_and_each_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let lines = ["\u{FEFF}// 👩‍🏫", "main {", "  int été = 1;", "  print(\"😀é😀\"); bool été;", "}"];
        let mut editor = Editor::new(&lines.join(end));
        let [error] = &editor.diagnostics()[..] else { panic!("not one error") };
        let range = json!({ "start": { "line": 3, "character": 23 }, "end": { "line": 3, "character": 26 } });
        assert_eq!((&error["range"], &error["code"], &error["severity"]), (&range, &json!("E0205"), &json!(1)));
        assert!(string(&error["message"]).starts_with("the variable `été` is declared twice; rename one"));
        assert_eq!(editor.marked(&error["relatedInformation"][0]["location"]["range"]), "int [été] = 1;");
    }
}

#[test]
fn each_stage_reports() {
    let mut editor = Editor::new("");
    for (text, severities) in [
        ("main { print(1) }", vec![1]),
        ("main { print(1)\n print(x); }", vec![1, 1]),
        ("main { return; print(1); }", vec![2]),
        ("strict; main { int x; print(x + 1); }", vec![1]),
        ("main { int x; print(x + 1); }", vec![2]),
        ("main { int x; print(x); }", vec![]),
    ] {
        let found: Vec<_> = editor.show(text).diagnostics().iter().map(|it| it["severity"].as_i64().unwrap()).collect();
        assert_eq!(found, severities, "{text}");
    }
}

#[test]
fn a_flood_is_cut_and_its_errors_come_first() {
    let warnings = "if (true) { return; print(1); }\n".repeat(250);
    let found = Editor::new(&format!("main {{\n{warnings}x;\n}}")).diagnostics();
    assert_eq!((found.len(), string(&found[199]["message"])), (200, "unknown variable `x` (51 more not shown)"));
}

#[test]
fn a_quick_fix_mends_its_error() {
    let mut editor = Editor::new("");
    for (wrong, title, right) in [
        ("main {\r\n  $print(\"😀\")\r\n}", "Insert `;`", "main {\r\n  print(\"😀\");\r\n}"),
        ("main { $boolean é; }", "Replace `boolean` with `bool`", "main { bool é; }"),
        ("class c { } main { $new c(); }", "Remove `()`", "class c { } main { new c; }"),
        ("main { int count; $cuont = 1; }", "Replace `cuont` with `count`", "main { int count; count = 1; }"),
    ] {
        let actions = editor.show(wrong).ask("codeAction");
        let [action] = list(&actions) else { panic!("{actions}") };
        assert_eq!((string(&action["title"]), editor.edited(&action["edit"]["changes"][URI]).as_str()), (title, right));
        assert_eq!(action["diagnostics"], json!(editor.diagnostics()));
        assert!(editor.show(right).diagnostics().is_empty());
    }
}

#[test]
fn fixes_are_offered_on_their_own_line_and_to_who_wants_them() {
    let mut editor = Editor::new("main {$\n  boolean b;\n}");
    assert_eq!(editor.ask("codeAction"), json!([]));
    for (only, count) in [("refactor", 0), ("quickfix", 1)] {
        let context = json!({ "context": { "diagnostics": [], "only": [only] } });
        assert_eq!(list(&editor.go_to("b;$").ask_with("codeAction", context).unwrap()).len(), count);
    }
}

#[test]
fn fix_all_repeats_until_nothing_changes_and_never_guesses() {
    let mut editor =
        Editor::new("$main {\r\n  String é = \"😀\"\r\n\r\n  System.out.println(é.length());\r\n  1 !== 2;\r\n}");
    let context = json!({ "context": { "diagnostics": [], "only": ["source.fixAll"] } });
    let actions = editor.ask_with("codeAction", context.clone()).unwrap();
    let [action] = list(&actions) else { panic!("{actions}") };
    let fixed = editor.edited(&action["edit"]["changes"][URI]);
    assert_eq!(fixed, "main {\r\n  string é = \"😀\";\r\n\r\n  print(é.length);\r\n  1 !== 2;\r\n}");
    assert_eq!(editor.show(&fixed).ask_with("codeAction", context).unwrap(), json!([]));
}

#[test]
fn a_client_that_takes_only_commands_is_offered_no_fixes() {
    let result = Editor::uninitialized().request("initialize", json!({ "capabilities": {} })).unwrap();
    assert_eq!(result["capabilities"].get("codeActionProvider"), None);
    assert_eq!(Editor::with_capabilities(json!({}), "main { $boolean b; }").ask("codeAction"), json!([]));
}
