//! The session itself: its phases, malformed messages, and keeping the text in step.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, framed, string};

const SOUND: &str = "main { int $x = 1; }";

fn code(answer: Result<Value, Value>) -> Value {
    answer.unwrap_err()["code"].take()
}

fn assert_still_serves(editor: &mut Editor) {
    assert_eq!(editor.ask("hover")["contents"]["value"], "```kawa\nint x\n```");
}

#[test]
fn a_session_has_three_phases() {
    let mut editor = Editor::uninitialized();
    assert_eq!(code(editor.ask_with("hover", json!({}))), -32002);
    assert_eq!(code(editor.request("initialize", json!({ "capabilities": 3 }))), -32602);
    let result = editor.request("initialize", json!({ "capabilities": {} })).unwrap();
    assert_eq!(result["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(code(editor.request("initialize", json!({ "capabilities": {} }))), -32600);
    assert_eq!(editor.request("shutdown", json!(null)), Ok(json!(null)));
    assert_eq!(code(editor.ask_with("hover", json!({}))), -32600);
    editor.notify("exit", json!(null));
    assert_eq!(editor.exit_status(), Some(0));
}

#[test]
fn fields_that_the_server_never_uses_can_hold_anything() {
    let unknown_kinds = json!({ "valueSet": [999, "new"] });
    for (field, value) in [
        ("rootUri", json!("file:///tp [1]/^é")),
        ("trace", json!("compact")),
        ("processId", json!("none")),
        ("workspaceFolders", json!([{ "uri": "C:\\tp" }])),
        (
            "capabilities",
            json!({ "general": 1, "textDocument": { "documentSymbol": { "symbolKind": unknown_kinds } } }),
        ),
    ] {
        let mut params = json!({ "capabilities": {} });
        params[field] = value;
        Editor::uninitialized().request("initialize", params).expect(field);
    }
    let capabilities = json!({ "textDocument": { "hover": { "contentFormat": ["asciidoc", "markdown"] } } });
    let mut editor = Editor::with_capabilities(capabilities, SOUND);
    assert_still_serves(&mut editor);
    let context = json!({ "context": { "triggerKind": 99, "diagnostics": [{ "severity": "fatal" }] }, "options": {} });
    for method in ["completion", "signatureHelp", "codeAction", "formatting"] {
        editor.ask_with(method, context.clone()).expect(method);
    }
}

#[test]
fn a_change_with_a_malformed_range_is_not_the_whole_text() {
    let mut editor = Editor::new(SOUND);
    editor.change(json!([{ "range": { "start": { "line": -1, "character": 0 } }, "text": "" }]));
    assert_still_serves(&mut editor);
}

#[test]
fn ending_without_shutdown_gives_status_1() {
    let mut editor = Editor::new(SOUND);
    editor.notify("exit", json!(null));
    assert_eq!(editor.exit_status(), Some(1));

    let mut editor = Editor::new(SOUND);
    editor.write("Content-Length: 99999999999999999\r\n\r\n{");
    assert_eq!(editor.exit_status(), Some(1));
}

#[test]
fn a_malformed_message_gets_an_error() {
    let mut editor = Editor::new(SOUND);
    for (bytes, id, code) in [
        (framed("{\"id\": 1, "), json!(null), -32700),
        (framed(""), json!(null), -32700),
        (framed(b"\xFF\xFE\\"), json!(null), -32700),
        (framed("[".repeat(100_000)), json!(null), -32700),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), json!(null), -32700),
        (b"Content-Type: text/plain\r\n\r\n".to_vec(), json!(null), -32700),
        (framed("42"), json!(null), -32600),
        (framed(r#"[1, "shutdown"]"#), json!(null), -32600),
        (framed(r#"{"id": "a"}"#), json!("a"), -32600),
        (framed(r#"{"id": 7, "method": 5}"#), json!(7), -32600),
        (framed(r#"{"id": {}, "method": "shutdown"}"#), json!(null), -32600),
    ] {
        editor.write(bytes);
        let response = editor.response();
        assert_eq!((response.get("id"), &response["error"]["code"]), (Some(&id), &json!(code)));
        assert_still_serves(&mut editor);
    }
}

#[test]
fn a_wrong_request_gets_an_error() {
    let mut editor = Editor::new(SOUND);
    assert_eq!(code(editor.request("textDocument/dance", json!({}))), -32601);
    assert_eq!(code(editor.request("textDocument/hover", json!(null))), -32602);
    let place = |line: i64, character: i64| json!({ "line": line, "character": character });
    for (method, wrong) in [
        ("hover", json!({ "position": place(1, 0) })),
        ("hover", json!({ "position": place(u32::MAX.into(), 0) })),
        ("completion", json!({ "position": place(0, -1) })),
        ("definition", json!({ "position": "here" })),
        ("rename", json!({ "newName": 5 })),
        ("codeAction", json!({ "range": { "start": place(0, 5), "end": place(0, 2) } })),
        ("codeAction", json!({ "range": { "start": place(5, 0), "end": place(6, 0) } })),
        ("formatting", json!({ "textDocument": { "uri": "file:///other.kwa" } })),
    ] {
        assert_eq!(code(editor.ask_with(method, wrong)), -32602, "{method}");
    }
    assert_still_serves(&mut editor);
}

#[test]
fn a_column_past_the_line_means_its_end() {
    let mut editor = Editor::new("int x; main { print(x\r\n); }");
    let found = editor.ask_with("definition", json!({ "position": { "line": 0, "character": u32::MAX } })).unwrap();
    assert_eq!(editor.marked(&found["range"]), "int [x]; main { print(x");
}

#[test]
fn a_wrong_notification_is_logged_and_changes_nothing() {
    let mut editor = Editor::new(SOUND);
    editor.notify("$/unknown", json!({}));
    editor.notify("textDocument/didOpen", json!({}));
    let backwards = json!({ "start": editor.position(5), "end": editor.position(2) });
    editor.change(json!([{ "text": "gone gone" }, { "range": backwards, "text": "" }]));
    assert_still_serves(&mut editor);
    let logged = editor.notifications.iter().filter(|it| it["method"] == "window/logMessage");
    let logged: Vec<&str> = logged.map(|it| string(&it["params"]["message"])).collect();
    assert_eq!(
        logged,
        [
            "textDocument/didOpen: invalid parameter `/textDocument/uri`: invalid type: null, expected a string",
            "textDocument/didChange: the range ends before it starts"
        ]
    );
}

#[test]
fn half_a_pair_keeps_its_width() {
    let mut editor = Editor::new("main { /* ? 😀 \\ud800 */ int $x = 1; }");
    let params = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [{ "text": editor.text }] });
    let body = json!({ "method": "textDocument/didChange", "params": params }).to_string();
    editor.change(json!([{ "text": "" }]));
    editor.write(framed(body.replace('?', "\\ud83d").replace('😀', "\\ud83d\\ude00")));
    let found = editor.ask("definition");
    assert_eq!(editor.marked(&found["range"]), "main { /* ? 😀 \\ud800 */ int [x] = 1; }");
}

/// The server's copy shows in the position of the name after the comment that the edits fall in.
#[test]
fn random_edits_keep_both_texts_alike() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut editor = Editor::new("/**/ int x;");
    for _ in 0..300 {
        let changes = (0..random.usize(1..6)).map(|_| {
            let mut places: Vec<usize> = (2..=editor.text.find("*/").unwrap()).collect();
            places.retain(|&at| editor.text.is_char_boundary(at) && editor.text.get(at - 1..at + 1) != Some("\r\n"));
            let first = random.usize(..places.len());
            let (start, end) = (places[first], places[random.usize(first..places.len().min(first + 4))]);
            let pieces = ["a", "é", "e\u{301}", "😀", "\n", "\r", "\r\n", "\u{2028}"];
            let text: String = (0..random.usize(..4)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            let range = json!({ "start": editor.position(start), "end": editor.position(end) });
            editor.text.replace_range(start..end, &text);
            json!({ "range": range, "text": text })
        });
        let changes = changes.collect();
        editor.change(changes);
        let symbols = editor.ask("documentSymbol");
        assert_eq!(editor.offset(&symbols[0]["range"]["start"]), editor.text.len() - 2);
    }
}

/// The long first text keeps the server busy while the rest arrives.
#[test]
fn waiting_edits_are_checked_once_and_cancelled_requests_not_at_all() {
    let mut editor = Editor::new(&format!("main {{\n{}}}", "print(1 + 2);\n".repeat(20_000)));
    let request = |id| framed(json!({ "id": id, "method": "test/wait" }).to_string());
    let mut burst = request("busy");
    for version in 2..=50 {
        let document = json!({ "uri": URI, "version": version });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": "main { }" }] });
        burst.extend(framed(json!({ "method": "textDocument/didChange", "params": params }).to_string()));
    }
    burst.extend(request("unwanted"));
    burst.extend(framed(json!({ "method": "$/cancelRequest", "params": { "id": "unwanted" } }).to_string()));
    editor.write(burst);
    editor.version = 50;
    assert_eq!(editor.response()["id"], "busy");
    assert_eq!(editor.response()["error"]["code"], -32800);
    assert_eq!(editor.diagnostics(), [] as [Value; 0]);
    let versions = editor.notifications.iter().map(|it| it["params"]["version"].as_i64().unwrap());
    assert_eq!(versions.filter(|&version| version > 1).collect::<Vec<_>>(), [50]);
}

#[test]
fn documents_stand_alone_and_their_names_need_no_escapes() {
    let mut editor = Editor::new(SOUND);
    let other =
        json!({ "uri": "file:///tp [1]/é.kwa", "languageId": "kawa", "version": 0, "text": "main { bool x; }" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": other }));
    let found = editor.go_to("x $=").ask_with("definition", json!({ "textDocument": other })).unwrap();
    assert_eq!(found["uri"], other["uri"]);
    assert_still_serves(editor.go_to("$x"));
}

#[test]
fn closing_clears_the_diagnostics() {
    let mut editor = Editor::new("main { x; }");
    assert_eq!(editor.diagnostics().len(), 1);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(code(editor.ask_with("hover", json!({}))), -32602);
    assert_eq!(editor.notifications.last().unwrap()["params"], json!({ "uri": URI, "diagnostics": [] }));
}
