//! `kawa run`: a program built through the cache, and started.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ValueEnum;

use super::flags::BuildFlags;
use super::input::{self, Input};
use super::outcome::{Outcome, Stop};
use super::output;
use crate::emit::Runtime;
use crate::message::{Format, render_styled};
use crate::tools::host::process;
use crate::tools::toolchain::{CachedBuild, Executable};
use crate::{Options, Source};

/// Build a program and run it
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Run {
    #[command(flatten)]
    input: Input,

    /// The program's arguments; put `--` before them if one starts with a dash
    #[arg(trailing_var_arg = true)]
    arguments: Vec<OsString>,

    #[command(flatten)]
    flags: BuildFlags,

    /// Only fill the cache, so that the next run starts at once
    #[arg(long)]
    no_start: bool,
}

const HELP: &str = "\
Examples:
  kawa run hello.kwa
  kawa run count.kwa -- --words < book.txt
  kawa run -e 'main { print(6 * 7); }'

A file that starts with `#!/usr/bin/env -S kawa run` can be run as a script.";

impl Run {
    pub fn run(mut self) -> Outcome {
        self.settle_arguments();
        let source = self.input.read()?;
        let executable = self.executable(&source)?;
        if self.no_start {
            return Ok(());
        }
        let status = executable.run(source.name().as_ref(), &self.arguments)?;
        const RUNTIME_FAILURE: u8 = 3;
        Err(Stop::Status(process::chosen_status(status).map_or(RUNTIME_FAILURE, |code| code as u8)))
    }

    fn settle_arguments(&mut self) {
        let follows_dashes = |file: &std::path::Path| file.as_os_str().as_encoded_bytes().starts_with(b"-");
        if self.input.text.is_some() {
            // With `-e` there is no file, so the first word is the program's too.
            self.arguments.splice(..0, self.input.file.take().map(PathBuf::into_os_string));
        } else if self.input.path().is_some_and(follows_dashes)
            && self.arguments.first().is_some_and(|first| first == "--")
        {
            // In `kawa run -- -odd.kwa -- a`, the parser takes only the first `--` for a separator.
            self.arguments.remove(0);
        }
    }

    fn executable(&self, source: &Source) -> Outcome<Executable> {
        let options = Options { runtime: Runtime::Linked, ..self.flags.options() };
        let cached = CachedBuild::new(source, &options);

        // The warnings are kept in every format, since a later run shows them without the stages that found them.
        let formats = Format::value_variants().iter();
        if let Some((executable, warnings)) = cached.find() {
            let wanted =
                formats.zip(&warnings).filter(|&(&format, _)| format == self.flags.compile.check.message_format);
            wanted.for_each(|(_, text)| output::tell(text));
            return Ok(executable);
        }
        let (c, warnings) = self.flags.compile.compile(source, &options)?;
        Ok(cached.build(&c, formats.map(|&format| render_styled(&warnings, format)).collect())?)
    }
}

/// A `#!` line turns `./script --help` into `kawa run ./script --help`. All that follows a script is the script's own,
/// so this puts in the `--` that the system cannot.
pub fn protect_script_arguments(mut words: Vec<OsString>) -> Vec<OsString> {
    let before_dashes = words.iter().take_while(|&word| word != "--").count();
    if let Some(script) = (2..before_dashes - 1).find(|&at| input::is_script(words[at].as_ref())) {
        words.insert(script + 1, "--".into());
    }
    words
}
