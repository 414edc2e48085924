//! The language server. It turns an editor's questions into the checker's, and holds no rule of the language.
//!
//! A program is one file, so each open document stands alone. An edit only changes its text. It is checked when an
//! answer needs that or when no message is waiting, so a burst of edits costs one check.

// The conversation.
mod capabilities;
mod server;
mod transport;

// The text.
mod cursor;
mod document;
mod text;
mod tokens;

// One feature each.
mod colours;
mod completion;
mod diagnostics;
mod formatting;
mod hover;
mod navigation;
mod outline;
mod rename;
mod signatures;

use std::io::{self, Read, Write};

use lsp_server::{ErrorCode, ResponseError};

pub use server::Ending;

/// Serves one client until it says `exit` or its input ends.
pub fn serve(input: impl Read + Send + 'static, output: impl Write) -> io::Result<Ending> {
    crate::stack::with_room_for_trees(|| server::Server::new(output).run(transport::Inbox::reading(input)))
}

type Answer<T> = Result<T, ResponseError>;

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}
