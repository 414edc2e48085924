//! `kawa lsp`: the language server, on standard input and output.

use std::io::{self, IsTerminal};

use super::outcome::{Outcome, Stop};
use super::output;
use crate::tools::host::{Blocking, reason};
use crate::tools::lsp::{self, Ending};

/// Serve an editor, through the Language Server Protocol
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Lsp {
    /// Talk on standard input and output, as is always the case; some editors pass this
    #[arg(long)]
    stdio: bool,
}

const HELP: &str = "\
Examples:
  kawa lsp    The command to give your editor for `.kwa` files";

impl Lsp {
    pub fn run(self) -> Outcome {
        if io::stdin().is_terminal() {
            output::tell("`kawa lsp` is for an editor to start, and is waiting for one. Press Ctrl-C to leave.\n");
        }
        match lsp::serve(Blocking(io::stdin()), Blocking(io::stdout().lock())) {
            Ok(Ending::AfterShutdown) => Ok(()),
            // The protocol asks for this status.
            Ok(Ending::Abrupt) => Err(Stop::Status(1)),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            Err(error) => Err(Stop::Usage(format!("cannot write to the editor: {}", reason(&error)))),
        }
    }
}
