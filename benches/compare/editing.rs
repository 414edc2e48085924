//! What an edit costs `kawa lsp`, from sending it to receiving its diagnostics, against `kawa check` of the same text.

use std::fs;
use std::io::BufReader;
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::report::{self, Target};
use crate::{KAWA, generate};

const URI: &str = "file:///edited.kwa";
const LINES: usize = 5000;
/// An edit takes milliseconds, so it can afford more rounds, and needs them.
const MORE_ROUNDS: usize = 20;

/// What is typed in place of `REPLACED` in the middle of the program, and in how many messages.
const EDITS: [(&str, &str, usize); 4] = [
    ("a sound statement", "this.quantity += 1;", 1),
    ("a type error", "this.quantity += true;", 1),
    ("an unfinished statement", "print(this.", 1),
    ("20 keys sent at once", "this.quantity += amount;", 20),
];
const REPLACED: &str = "this.quantity += amount;";

pub fn edits(repeat: NonZeroUsize, scratch: &Path) -> Result<Target> {
    let text = generate::application(LINES);
    let mut lines: Vec<&str> = text.lines().collect();
    let line = (LINES / 2..LINES).find(|&line| lines[line].trim() == REPLACED).context("no line to edit")?;
    let file = scratch.join("edited.kwa");
    let mut server = Server::start(&text)?;

    report::print_heading(&["edit", "`kawa check`, ms", "`kawa lsp`, ms", "ratio"]);
    let mut worst = 0.0f64;
    for (name, typed, messages) in EDITS {
        lines[line] = typed;
        fs::write(&file, lines.join("\n"))?;
        let (mut check, mut edit) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..repeat.get() * MORE_ROUNDS {
            let start = Instant::now();
            let output = Command::new(KAWA).args(["check", "--message-format", "short"]).arg(&file).output()?;
            check = check.min(start.elapsed().as_secs_f64());

            server.set_line(line, "")?;
            server.diagnostics()?;
            let start = Instant::now();
            (0..messages).rev().try_for_each(|left| server.set_line(line, &typed[..typed.len() - left]))?;
            let found = server.diagnostics()?;
            edit = edit.min(start.elapsed().as_secs_f64());
            ensure!(found == String::from_utf8_lossy(&output.stderr).lines().count(), "the two disagree on {name}");
        }
        let milliseconds = |seconds: f64| format!("{:.1}", seconds * 1000.0);
        report::print_row(&[name.into(), milliseconds(check), milliseconds(edit), format!("{:.2}", edit / check)]);
        worst = worst.max(edit / check / messages as f64);
    }
    server.process.wait()?;
    Ok(Target::new("an edit in `kawa lsp` on 5,000 lines, against `kawa check`", worst, 1.0))
}

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    version: i32,
}

impl Server {
    fn start(text: &str) -> Result<Self> {
        let mut process = Command::new(KAWA).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(process.stdout.take().context("no pipe")?);
        let mut server = Self { process, output, version: 0 };
        server.send(Request::new(1.into(), "initialize".into(), json!({ "capabilities": {} })).into())?;
        let document = json!({ "uri": URI, "languageId": "kawa", "version": 0, "text": text });
        server.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
        ensure!(server.diagnostics()? == 0, "the program has errors");
        Ok(server)
    }

    fn send(&mut self, message: Message) -> Result<()> {
        Ok(message.write(self.process.stdin.as_mut().context("no pipe")?)?)
    }

    fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        self.send(Notification::new(method.into(), params).into())
    }

    fn set_line(&mut self, line: usize, text: &str) -> Result<()> {
        self.version += 1;
        let range = json!({ "start": { "line": line, "character": 0 }, "end": { "line": line, "character": 99 } });
        let document = json!({ "uri": URI, "version": self.version });
        let changes = json!([{ "range": range, "text": text }]);
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }))
    }

    /// Waits for those of the latest text, and counts them.
    fn diagnostics(&mut self) -> Result<usize> {
        loop {
            if let Message::Notification(it) = Message::read(&mut self.output)?.context("the server has ended")?
                && it.params["version"] == self.version
            {
                return Ok(it.params["diagnostics"].as_array().map_or(0, Vec::len));
            }
        }
    }
}
