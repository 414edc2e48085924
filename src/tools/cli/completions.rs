//! `kawa completions`: a shell's script for completing our commands.

use clap::CommandFactory;
use clap_complete::Shell;

use super::outcome::Outcome;
use super::{Kawa, output};

/// Print a script that completes `kawa` commands in a shell
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Completions {
    shell: Shell,
}

const HELP: &str = "\
Examples:
  kawa completions bash > ~/.local/share/bash-completion/completions/kawa
  kawa completions fish > ~/.config/fish/completions/kawa.fish";

impl Completions {
    pub fn run(self) -> Outcome {
        // Through a buffer, since `generate` panics if a write fails.
        let mut script = vec![];
        clap_complete::generate(self.shell, &mut Kawa::command(), "kawa", &mut script);
        output::print(script)
    }
}
