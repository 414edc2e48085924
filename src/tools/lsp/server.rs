//! The session: its phases, its open documents, and which function answers which method.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as note, Notification as _};
use lsp_types::request::{self as ask, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, InitializeParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, TextDocumentPositionParams, Uri,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::capabilities::{self, Client};
use super::document::Document;
use super::transport::Inbox;
use super::{
    Answer, colours, completion, diagnostics, error, formatting, hover, navigation, outline, rename, signatures,
};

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
    /// By URI.
    documents: BTreeMap<String, Document>,
    /// The documents that have changed since their diagnostics were sent.
    unpublished: BTreeSet<String>,
}

impl<W: Write> Server<W> {
    pub fn new(output: W) -> Self {
        let (documents, unpublished) = Default::default();
        Self { output, phase: Phase::Starting, client: Client::default(), documents, unpublished }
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
                Some(Ok(Message::Notification(it))) if it.method == note::Exit::METHOD => break,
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
        let response_result = guarded(|| match (self.phase, method.as_str()) {
            (Phase::Starting, ask::Initialize::METHOD) => {
                self.client = Client::new(parsed::<InitializeParams>(params)?.capabilities);
                self.phase = Phase::Serving;
                Ok(json!(capabilities::of_server(self.client)))
            }
            (Phase::Starting, _) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (Phase::Serving, ask::Initialize::METHOD) => Err(error(ErrorCode::InvalidRequest, "already initialized")),
            (Phase::Serving, ask::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Serving, _) => self.answer(&method, params),
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "the server has been shut down")),
        });
        self.send(Response { id, response_result })
    }

    fn answer(&self, method: &str, params: Value) -> Answer<Value> {
        match method {
            ask::CodeActionRequest::METHOD => typed::<ask::CodeActionRequest>(params, |it| {
                let document = self.document(&it.text_document.uri)?;
                Ok(Some(diagnostics::quick_fixes(document, document.text.requested_span(it.range)?, it.context.only)))
            }),
            ask::HoverRequest::METHOD => typed::<ask::HoverRequest>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position_params)?;
                Ok(hover::hover(document, offset, self.client))
            }),
            ask::GotoDefinition::METHOD => typed::<ask::GotoDefinition>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position_params)?;
                Ok(navigation::definition(document, offset).map(Into::into))
            }),
            ask::References::METHOD => typed::<ask::References>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position)?;
                Ok(navigation::references(document, offset, it.context.include_declaration))
            }),
            ask::DocumentHighlightRequest::METHOD => typed::<ask::DocumentHighlightRequest>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position_params)?;
                Ok(navigation::highlights(document, offset))
            }),
            ask::PrepareRenameRequest::METHOD => typed::<ask::PrepareRenameRequest>(params, |it| {
                let (document, offset) = self.place(&it)?;
                rename::prepare(document, offset).map(Some)
            }),
            ask::Rename::METHOD => typed::<ask::Rename>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position)?;
                rename::rename(document, offset, &it.new_name).map(Some)
            }),
            ask::Completion::METHOD => typed::<ask::Completion>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position)?;
                let is_triggered = it.context.is_some_and(|context| context.trigger_character.is_some());
                Ok(Some(completion::complete(document, offset, is_triggered).into()))
            }),
            ask::SignatureHelpRequest::METHOD => typed::<ask::SignatureHelpRequest>(params, |it| {
                let (document, offset) = self.place(&it.text_document_position_params)?;
                Ok(signatures::help(document, offset, self.client))
            }),
            ask::DocumentSymbolRequest::METHOD => typed::<ask::DocumentSymbolRequest>(params, |it| {
                Ok(Some(outline::symbols(self.document(&it.text_document.uri)?, self.client)))
            }),
            ask::SemanticTokensFullRequest::METHOD => typed::<ask::SemanticTokensFullRequest>(params, |it| {
                Ok(Some(colours::tokens(self.document(&it.text_document.uri)?).into()))
            }),
            ask::Formatting::METHOD => typed::<ask::Formatting>(params, |it| {
                Ok(formatting::edits(&self.document(&it.text_document.uri)?.text))
            }),
            _ => Err(error(ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
        }
    }

    /// A notification has no response, so what is wrong with one goes to the client's log.
    fn take_notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        if self.phase != Phase::Serving {
            return Ok(());
        }
        let changed = guarded(|| match method.as_str() {
            note::DidOpenTextDocument::METHOD => {
                let it = parsed::<DidOpenTextDocumentParams>(params)?.text_document;
                self.documents.insert(it.uri.to_string(), Document::new(it.uri.clone(), it.version, it.text));
                Ok(Some(it.uri))
            }
            note::DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document: it, content_changes } = parsed(params)?;
                let document = self.documents.get_mut(it.uri.as_str()).ok_or_else(|| not_open(&it.uri))?;
                document.change(it.version, content_changes)?;
                Ok(Some(it.uri))
            }
            note::DidCloseTextDocument::METHOD => {
                let uri = parsed::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.remove(uri.as_str()).ok_or_else(|| not_open(&uri))?;
                Ok(Some(uri))
            }
            _ => Ok(None),
        });
        match changed {
            Ok(uri) => self.unpublished.extend(uri.map(|uri| uri.to_string())),
            Err(error) => self.log(format!("{method}: {}", error.message))?,
        }
        Ok(())
    }

    fn publish_diagnostics(&mut self) -> io::Result<()> {
        while let Some(uri) = self.unpublished.pop_first() {
            let published = guarded(|| match self.documents.get(&uri) {
                Some(document) => Ok(diagnostics::of(document)),
                None => Ok(PublishDiagnosticsParams::new(parsed(json!(uri))?, vec![], None)),
            });
            match published {
                Ok(params) => self.send(Notification::new(note::PublishDiagnostics::METHOD.into(), params))?,
                Err(error) => self.log(format!("{uri}: {}", error.message))?,
            }
        }
        Ok(())
    }

    fn document(&self, uri: &Uri) -> Answer<&Document> {
        self.documents.get(uri.as_str()).ok_or_else(|| not_open(uri))
    }

    fn place(&self, place: &TextDocumentPositionParams) -> Answer<(&Document, u32)> {
        let document = self.document(&place.text_document.uri)?;
        Ok((document, document.text.requested_offset(place.position)?))
    }

    fn log(&mut self, message: String) -> io::Result<()> {
        self.send(Notification::new(
            note::LogMessage::METHOD.into(),
            LogMessageParams { typ: MessageType::ERROR, message },
        ))
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }
}

fn not_open(uri: &Uri) -> lsp_server::ResponseError {
    error(ErrorCode::InvalidParams, format!("`{}` is not open", uri.as_str()))
}

fn parsed<T: DeserializeOwned>(mut params: Value) -> Answer<T> {
    if let Some(Value::String(uri)) = params.pointer_mut("/textDocument/uri") {
        *uri = fully_escaped(uri);
    }
    serde_json::from_value(params).map_err(|why| error(ErrorCode::InvalidParams, format!("invalid parameters: {why}")))
}

/// `lsp-types` refuses a URI with an accent, a space or a bracket in it, which not every editor escapes.
fn fully_escaped(uri: &str) -> String {
    if uri.parse::<Uri>().is_ok() {
        return uri.into();
    }
    let is_plain = |byte: u8| byte.is_ascii_graphic() && !br#""<>[\]^`{|}"#.contains(&byte);
    uri.bytes().map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") }).collect()
}

fn typed<R: ask::Request>(params: Value, answer: impl FnOnce(R::Params) -> Answer<R::Result>) -> Answer<Value> {
    answer(parsed(params)?).map(|result| json!(result))
}

/// A fault of ours costs one answer, not the session.
fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(error(ErrorCode::InternalError, "this is a bug in `kawa`: its standard error says more"))
    })
}
