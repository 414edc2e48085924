//! The flags that several commands share, and checking and compiling under them.

use super::outcome::{Outcome, Stop};
use super::output;
use crate::message::{Format, render_styled};
use crate::tools::host::disk::Disk;
use crate::{Diagnostic, Options, Source};

#[derive(clap::Args)]
pub struct CheckFlags {
    /// Treat the program as if it started with `strict;`
    #[arg(long)]
    strict: bool,

    /// How to write errors and warnings
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    pub message_format: Format,
}

impl CheckFlags {
    pub fn options(&self) -> Options {
        Options { strict: self.strict, ..Options::default() }.with_files(Disk::default())
    }

    pub fn report(&self, diagnostics: &[Diagnostic]) -> Outcome {
        report(diagnostics, self.message_format)
    }
}

/// Shows the messages, and stops if one of them is an error.
pub fn report(diagnostics: &[Diagnostic], format: Format) -> Outcome {
    output::tell(&render_styled(diagnostics, format));
    let Some(error) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) else { return Ok(()) };
    if format == Format::Full {
        output::tell(&format!("For an explanation with an example, run `kawa explain {}`.\n", error.code()));
    }
    Err(Stop::FAULTS_FOUND)
}

#[derive(clap::Args)]
pub struct CompileFlags {
    #[command(flatten)]
    pub check: CheckFlags,

    /// Turn off kawa2c's own optimisation passes
    #[arg(long)]
    no_optimize: bool,
}

/// For the commands that make a program to be run, and not C to be read.
#[derive(clap::Args)]
pub struct BuildFlags {
    #[command(flatten)]
    pub compile: CompileFlags,

    /// Let a failure write one line, without its source and the calls that led there
    #[arg(long)]
    no_trace: bool,
}

impl BuildFlags {
    pub fn options(&self) -> Options {
        Options { trace: !self.no_trace, ..self.compile.options() }
    }
}

impl CompileFlags {
    pub fn options(&self) -> Options {
        Options { optimize: !self.no_optimize, ..self.check.options() }
    }

    /// The program's C, and the warnings that have been shown for it.
    pub fn compile(&self, source: &Source, options: &Options) -> Outcome<(String, Vec<Diagnostic>)> {
        let compilation = crate::compile(source, options);
        self.check.report(&compilation.diagnostics)?;
        Ok((compilation.c.ok_or(Stop::FAULTS_FOUND)?, compilation.diagnostics))
    }
}
