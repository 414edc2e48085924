//! The session: its phases and its open documents.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};

use gen_lsp_types::{LogMessageParams, MessageType, PublishDiagnosticsParams, Uri};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::capabilities::{self, Client};
use super::document::Document;
use super::features::{self, Question};
use super::params::Params;
use super::transport::Inbox;
use super::workspace::Workspace;
use super::{Answer, diagnostics, error};
use crate::stack;

const URI: &str = "/textDocument/uri";
const VERSION: &str = "/textDocument/version";

pub enum Ending {
    AfterShutdown,
    Abrupt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

pub struct Server<W> {
    output: W,
    phase: Phase,
    client: Client,
    workspace: Workspace,
    /// The documents that have changed, or whose imports have, since their diagnostics were sent.
    unpublished: BTreeSet<String>,
}

impl<W: Write> Server<W> {
    pub fn new(output: W) -> Self {
        let (workspace, unpublished) = Default::default();
        Self { output, phase: Phase::Starting, client: Client::default(), workspace, unpublished }
    }

    pub fn run(mut self, mut inbox: Inbox) -> io::Result<Ending> {
        loop {
            let mut incoming = inbox.next_waiting();
            if incoming.is_none() {
                self.publish_diagnostics()?;
                incoming = inbox.next();
            }
            match incoming {
                None => break,
                Some(Ok(Message::Notification(it))) if it.method == "exit" => break,
                Some(Ok(Message::Notification(it))) => self.take_notification(it)?,
                Some(Ok(Message::Request(it))) if inbox.holds_cancellation_of(&it.id) => {
                    let response_result = Err(error(ErrorCode::RequestCanceled, "the request was cancelled"));
                    self.send(Response { id: it.id, response_result })?;
                }
                Some(Ok(Message::Request(it))) => self.take_request(it)?,
                Some(Ok(Message::Response(_))) => {}
                Some(Err(malformed)) => malformed.write(&mut self.output)?,
            }
        }
        Ok(if self.phase == Phase::ShutDown { Ending::AfterShutdown } else { Ending::Abrupt })
    }

    fn take_request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        self.publish_diagnostics()?;
        let params = Params(params);
        let response_result = guarded(|| match (self.phase, method.as_str()) {
            (Phase::Starting, "initialize") => {
                self.client = Client::new(&params)?;
                self.workspace.folders = capabilities::folders(&params);
                self.phase = Phase::Serving;
                Ok(json!(capabilities::of_server(self.client)))
            }
            (Phase::Starting, _) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (Phase::Serving, "initialize") => Err(error(ErrorCode::InvalidRequest, "already initialized")),
            (Phase::Serving, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Serving, _) => self.answer(&method, &params),
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "the server has been shut down")),
        });
        self.send(Response { id, response_result })
    }

    fn answer(&self, method: &str, params: &Params) -> Answer<Value> {
        let feature = features::for_method(method)
            .ok_or_else(|| error(ErrorCode::MethodNotFound, format!("unknown method `{method}`")))?;
        let uri = params.get(URI)?;
        let document = self.workspace.documents.get::<str>(uri).ok_or_else(|| not_open(uri))?;
        let question = Question { workspace: &self.workspace, document, params, client: self.client };
        stack::with_room_for_trees(document.analysis().source().text(), || feature(&question))
    }

    /// A notification has no response, so what is wrong with one goes to the client's log.
    fn take_notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        if self.phase != Phase::Serving {
            return Ok(());
        }
        let params = Params(params);
        let changed = guarded(|| match method.as_str() {
            "textDocument/didOpen" => {
                let uri: String = params.get(URI)?;
                let (version, text) = (params.get(VERSION)?, params.get("/textDocument/text")?);
                let document = Document::new(Uri(uri.clone()), version, text, self.workspace.buffers.clone());
                self.workspace.documents.insert(uri.clone(), document);
                Ok(Some(uri))
            }
            "textDocument/didChange" => {
                let uri: String = params.get(URI)?;
                let document = self.workspace.documents.get_mut(&uri).ok_or_else(|| not_open(&uri))?;
                document.change(params.get(VERSION)?, params.get("/contentChanges")?)?;
                Ok(Some(uri))
            }
            "textDocument/didClose" => {
                let uri: String = params.get(URI)?;
                self.workspace.documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
                Ok(Some(uri))
            }
            _ => Ok(None),
        });
        match changed {
            Ok(uri) => self.unpublished.extend(uri),
            Err(error) => self.log(format!("{method}: {}", error.message))?,
        }
        Ok(())
    }

    fn publish_diagnostics(&mut self) -> io::Result<()> {
        self.unpublished.extend(self.workspace.refresh());
        while let Some(uri) = self.unpublished.pop_first() {
            let published = guarded(|| match self.workspace.documents.get(&uri) {
                Some(document) => Ok(diagnostics::of(&self.workspace, document)),
                None => Ok(PublishDiagnosticsParams { uri: Uri(uri.clone()), version: None, diagnostics: vec![] }),
            });
            match published {
                Ok(params) => self.send(Notification::new("textDocument/publishDiagnostics".into(), params))?,
                Err(error) => self.log(format!("{uri}: {}", error.message))?,
            }
        }
        Ok(())
    }

    fn log(&mut self, message: String) -> io::Result<()> {
        self.send(Notification::new("window/logMessage".into(), LogMessageParams { kind: MessageType::Error, message }))
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }
}

fn not_open(uri: &str) -> lsp_server::ResponseError {
    error(ErrorCode::InvalidParams, format!("`{uri}` is not open"))
}

/// A fault of ours costs one answer, not the session.
fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(error(ErrorCode::InternalError, "this is a bug in `kawa`: its standard error says more"))
    })
}
