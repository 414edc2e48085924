//! Bytes to messages.
//!
//! The reader of `lsp-server` ends the session at the first malformed message, and sets aside whatever length a header
//! claims. This one says what is wrong and reads on.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message, RequestId, ResponseError};

use serde_json::{Value, json};

use super::error;

pub type Incoming = Result<Message, Malformed>;

/// What came instead of a message.
pub struct Malformed {
    /// Null unless one could be read.
    id: Value,
    error: ResponseError,
}

impl Malformed {
    fn unreadable(message: impl Into<String>) -> Self {
        Self { id: Value::Null, error: error(ErrorCode::ParseError, message) }
    }

    /// Writes the response, which `lsp-server` cannot make with a null id.
    pub fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": self.error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// The messages that have come. A thread reads ahead, so that the server can tell what is waiting.
pub struct Inbox {
    receiver: Receiver<Incoming>,
    waiting: VecDeque<Incoming>,
}

impl Inbox {
    pub fn reading(input: impl Read + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut input = BufReader::new(input);
            std::iter::from_fn(|| read(&mut input)).try_for_each(|incoming| sender.send(incoming).ok())
        });
        Self { receiver, waiting: VecDeque::new() }
    }

    pub fn next_waiting(&mut self) -> Option<Incoming> {
        self.waiting.extend(self.receiver.try_iter());
        self.waiting.pop_front()
    }

    /// Waits for a message. There is none once the input has ended.
    pub fn next(&mut self) -> Option<Incoming> {
        self.next_waiting().or_else(|| self.receiver.recv().ok())
    }

    pub fn holds_cancellation_of(&self, id: &RequestId) -> bool {
        let id = json!(id);
        self.waiting.iter().any(|incoming| {
            matches!(incoming, Ok(Message::Notification(it)) if it.method == "$/cancelRequest" && it.params["id"] == id)
        })
    }
}

fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = vec![];
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // The rest of a body whose length was missing or too short may stand before the name.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse::<u64>().ok();
        }
    }
    let Some(length) = length else {
        return Some(Err(Malformed::unreadable("the header has no valid `Content-Length`")));
    };
    let mut body = vec![];
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

fn parse(body: &str) -> Incoming {
    let value: Value = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|why| Malformed::unreadable(format!("the message is not JSON: {why}")))?;
    let (id, is_object) = (value.get("id").cloned(), value.is_object());
    match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if id.is_some() => None,
        message => message.ok().filter(|_| is_object),
    }
    .ok_or_else(|| Malformed {
        id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
        error: error(
            ErrorCode::InvalidRequest,
            "a request is an object with a `method`, and an integer or a string as `id`",
        ),
    })
}

/// An editor's text can hold half a UTF-16 pair, and a Rust string cannot. U+FFFD is as wide, so positions still hold.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (length, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, None),
            (Some(0xD800..0xE000), _) => (6, Some("\u{FFFD}")),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        mended += replacement.unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    mended + rest
}
