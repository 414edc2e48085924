//! `kawa check`: messages, and nothing built.

use std::path::{Path, PathBuf};

use super::flags::CheckFlags;
use super::input;
use super::outcome::{self, Outcome};

/// Report errors and warnings, and build nothing
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Check {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    flags: CheckFlags,
}

const HELP: &str = "\
Examples:
  kawa check *.kwa
  kawa check --message-format json hello.kwa
  kawa check --types hello.kwa";

impl Check {
    pub fn run(self) -> Outcome {
        outcome::for_each(&self.files, |file| self.check(file))
    }

    fn check(&self, file: &Path) -> Outcome {
        let source = input::read(file)?;
        self.flags.report(&source, &crate::check(&source, &self.flags.options()))
    }
}
