//! Drive letters, backslashes, letter case and wildcards.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use super::*;

const MAIN: &str = "import \"../lib/half.kwa\";\nimport \"../LIB/Half.kwa\";\nmain { print(half(0)); }\n";
const HALF: &str = "module;\nfun half(int n) -> int { return 1 / n; }\n";

#[test]
fn imports_follow_every_spelling_of_a_path() {
    let desk = Desk::new();
    desk.write(r"app\main.kwa", MAIN).write(r"lib\half.kwa", HALF);
    let root = desk.0.path().to_str().unwrap();
    let (drive, without_drive) = root.split_at(2);
    for start in ["", &format!(r"{root}\"), &format!(r"{without_drive}\"), drive, &format!(r"\\?\{root}\")] {
        let run = desk.kawa(&["run", &format!(r"{start}app\main.kwa")]).assert().code(3);
        assert_wrote(run, &[&format!(r"{start}lib\half.kwa:2:35: runtime error")]);
    }
}

#[test]
fn tests_place_their_messages_in_files_with_a_drive_letter() {
    let desk = Desk::new();
    desk.write("a.kwa", "main {\n  print(1 / 0); // fails: zero\n}\n");
    assert_wrote(desk.kawa(&["test"]).arg(desk.path("a.kwa")).assert().success(), &["1 passed"]);
}

#[test]
fn wildcards_are_expanded_since_no_shell_does_it() {
    let desk = Desk::new();
    desk.write(r"src\a.kwa", "main { one; }").write(r"src\b.kwa", "main { two; }");
    assert_wrote(desk.kawa(&["check", r"src\*.kwa"]).assert().code(1), &["`one`", "`two`"]);
}

/// All that `kawa lsp` answers to these messages, each of which is a request unless it starts with `did`.
fn converse(desk: &Desk, messages: &[(&str, Value)]) -> Vec<Value> {
    let server = desk.kawa(&["lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let send = |mut message: Value| {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        write!(server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    };
    send(json!({ "id": "start", "method": "initialize", "params": { "capabilities": {} } }));
    send(json!({ "method": "initialized", "params": {} }));
    for (name, params) in messages {
        let mut message = json!({ "method": format!("textDocument/{name}"), "params": params });
        if !name.starts_with("did") {
            message["id"] = (*name).into();
        }
        send(message);
    }
    let output = String::from_utf8(server.wait_with_output().unwrap().stdout).unwrap();
    let bodies = output.split("Content-Length: ").filter_map(|framed| framed.split_once("\r\n\r\n"));
    bodies.map(|(_, body)| serde_json::from_str(body).unwrap()).collect()
}

#[test]
fn the_language_server_knows_a_file_by_any_uri() {
    let desk = Desk::new();
    desk.write(r"é\app\main.kwa", MAIN).write(r"é\lib\half.kwa", HALF);
    let root = desk.0.path().to_str().unwrap().replace('\\', "/");
    // As Neovim writes it, and as VS Code does.
    let (plain, escaped) = (format!("file:///{root}"), format!("file:///{}", root.to_lowercase().replace(':', "%3A")));
    let (main, half) = (format!("{plain}/%C3%A9/app/main.kwa"), format!("{escaped}/%C3%A9/lib/half.kwa"));
    let open = |uri, text| json!({ "textDocument": { "uri": uri, "languageId": "kawa", "version": 1, "text": text } });
    let definition = |messages: &[(&str, Value)]| {
        let call = json!({ "textDocument": { "uri": main }, "position": { "line": 2, "character": 14 } });
        let answers = converse(&desk, &[messages, &[("definition", call)]].concat());
        let place = &answers.iter().find(|answer| answer["id"] == "definition").unwrap()["result"];
        (place["uri"].clone(), place["range"]["start"]["line"].clone())
    };

    let saved = format!("{plain}/%C3%A9/lib/half.kwa");
    assert_eq!(definition(&[("didOpen", open(&main, MAIN))]), (saved.into(), 1.into()));
    let edited = format!("\n\n{HALF}");
    let both = [("didOpen", open(&main, MAIN)), ("didOpen", open(&half, &edited))];
    assert_eq!(definition(&both), (half.as_str().into(), 3.into()));
}
