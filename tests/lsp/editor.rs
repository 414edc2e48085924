//! A small client with one document. It counts positions by itself, so that it can disagree with the server.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

pub const URI: &str = "file:///cours/%C3%A9l%C3%A8ve%201.kwa";

pub struct Editor {
    server: Child,
    messages: Receiver<Value>,
    /// The notifications that came while a response was awaited.
    pub notifications: Vec<Value>,
    pub text: String,
    pub cursor: usize,
    pub version: i64,
    requests: i64,
}

impl Editor {
    pub fn uninitialized() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kawa"));
        command.env("KAWA_CACHE_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it).ok()));
        Self { server, messages, notifications: vec![], text: String::new(), cursor: 0, version: 0, requests: 0 }
    }

    pub fn with_capabilities(capabilities: Value, marked: &str) -> Self {
        let mut editor = Self::uninitialized();
        editor.request("initialize", json!({ "capabilities": capabilities })).unwrap();
        editor.notify("initialized", json!({}));
        let document = json!({ "uri": URI, "languageId": "kawa", "version": 0, "text": "" });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        editor.show(marked);
        editor
    }

    pub fn new(marked: &str) -> Self {
        let text_document = json!({
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } },
        });
        Self::with_capabilities(json!({ "textDocument": text_document }), marked)
    }

    /// Replaces the whole text.
    pub fn show(&mut self, marked: &str) -> &mut Self {
        (self.text, self.cursor) = (marked.replacen('$', "", 1), marked.find('$').unwrap_or(0));
        self.change(json!([{ "text": self.text }]));
        self
    }

    /// Puts the cursor where `marked` says, in the first place that has its text.
    pub fn go_to(&mut self, marked: &str) -> &mut Self {
        self.cursor = self.text.find(&marked.replace('$', "")).expect(marked) + marked.find('$').unwrap();
        self
    }

    pub fn change(&mut self, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": URI, "version": self.version });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(framed(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string()));
    }

    pub fn response(&mut self) -> Value {
        loop {
            let message = self.messages.recv_timeout(Duration::from_secs(300)).expect("a response");
            if message.get("method").is_none() {
                return message;
            }
            self.notifications.push(message);
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.requests += 1;
        let request = json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params });
        self.write(framed(request.to_string()));
        let mut response = self.response();
        assert_eq!(response["id"], self.requests);
        if response.get("result").is_some() { Ok(response["result"].take()) } else { Err(response["error"].take()) }
    }

    /// Asks about the cursor, with whatever else a method may need.
    pub fn ask_with(&mut self, method: &str, more: Value) -> Result<Value, Value> {
        let position = self.position(self.cursor);
        let mut params = json!({
            "textDocument": { "uri": URI },
            "position": position,
            "range": { "start": position, "end": position },
            "context": if method == "completion" || method == "signatureHelp" { json!(null) } else {
                json!({ "includeDeclaration": true, "diagnostics": [] })
            },
            "options": { "tabSize": 8, "insertSpaces": false },
        });
        params.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn ask(&mut self, method: &str) -> Value {
        self.ask_with(method, json!({})).unwrap_or_else(|error| panic!("{method}: {error} in\n{}", self.text))
    }

    /// Those of the current text, which the server sends before it answers anything.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        self.request("test/wait", json!(null)).unwrap_err();
        let last = self.notifications.iter().rfind(|it| it["method"] == "textDocument/publishDiagnostics").unwrap();
        assert_eq!((&last["params"]["uri"], &last["params"]["version"]), (&json!(URI), &json!(self.version)));
        list(&last["params"]["diagnostics"]).to_vec()
    }

    pub fn exit_status(mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }

    fn line_starts(&self) -> Vec<usize> {
        let ends = self.text.match_indices(['\r', '\n']).filter(|&(at, _)| !self.text[at..].starts_with("\r\n"));
        std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).collect()
    }

    pub fn position(&self, offset: usize) -> Value {
        let starts = self.line_starts();
        let line = starts.iter().rposition(|&start| start <= offset).unwrap();
        json!({ "line": line, "character": self.text[starts[line]..offset].encode_utf16().count() })
    }

    pub fn offset(&self, position: &Value) -> usize {
        let start = self.line_starts()[position["line"].as_u64().unwrap() as usize];
        let units = self.text[start..].encode_utf16().take(position["character"].as_u64().unwrap() as usize);
        let offset = start + String::from_utf16(&units.collect::<Vec<_>>()).unwrap().len();
        assert_eq!(self.position(offset), *position, "no such place in\n{}", self.text);
        offset
    }

    pub fn range(&self, range: &Value) -> std::ops::Range<usize> {
        self.offset(&range["start"])..self.offset(&range["end"])
    }

    /// The line where a range starts, with the range between `[` and `]`.
    pub fn marked(&self, range: &Value) -> String {
        let range = self.range(range);
        let before = self.text[..range.start].rsplit(['\r', '\n']).next().unwrap().trim_start();
        let after = self.text[range.end..].split(['\r', '\n']).next().unwrap();
        format!("{before}[{}]{after}", &self.text[range])
    }

    pub fn edited(&self, edits: &Value) -> String {
        let mut edits: Vec<_> =
            list(edits).iter().map(|edit| (self.range(&edit["range"]), string(&edit["newText"]))).collect();
        edits.sort_by_key(|(range, _)| range.start);
        assert!(edits.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start), "edits overlap: {edits:?}");
        let mut text = self.text.clone();
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new));
        text
    }

    pub fn completions(&mut self) -> Vec<String> {
        list(&self.ask("completion")).iter().map(|item| string(&item["label"]).into()).collect()
    }

    /// The renamed text, or why not.
    pub fn renamed(&mut self, name: &str) -> Result<String, String> {
        let edit = self.ask_with("rename", json!({ "newName": name })).map_err(|error| {
            assert_eq!(error["code"], -32803, "{error}");
            string(&error["message"]).to_owned()
        })?;
        Ok(self.edited(&edit["changes"][URI]))
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub fn framed(body: impl AsRef<[u8]>) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.as_ref().len()).as_bytes(), body.as_ref()].concat()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut lines = output.lines();
    let length = lines.next()?.unwrap().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    assert_eq!(lines.next()?.unwrap(), "");
    Some(serde_json::from_reader(output.take(length)).unwrap())
}
