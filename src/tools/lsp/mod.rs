//! The language server. It translates between the protocol and [`ide`](crate::ide), which has the answers.
//!
//! A program is one file, so each open document stands alone. An edit only changes its text. It is checked when an
//! answer needs that or when no message is waiting, so a burst of edits costs one check.

mod buffers;
mod capabilities;
mod diagnostics;
mod document;
mod features;
mod params;
mod server;
mod text;
mod transport;
mod uri;
mod views;
mod workspace;

use std::io::{self, Read, Write};

use lsp_server::{ErrorCode, ResponseError};

pub use server::Ending;

/// Serves one client until it says `exit` or its input ends.
pub fn serve(input: impl Read + Send + 'static, output: impl Write) -> io::Result<Ending> {
    server::Server::new(output).run(transport::Inbox::reading(input))
}

type Answer<T> = Result<T, ResponseError>;

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}
