//! `kawa2c`: a program to one C file.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;

use super::flags::CompileFlags;
use super::input::Input;
use super::outcome::{Outcome, Stop};
use super::output;
use crate::tools::host::files::Kind;
use crate::{Options, pipeline};

/// Translate a Kawa program to one self-contained C11 file
#[derive(clap::Parser)]
#[command(name = "kawa2c", version, after_help = HELP, arg_required_else_help = true)]
pub struct Translate {
    #[command(flatten)]
    input: Input,

    /// Where to write the C; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// Add `#line` directives, so that a debugger shows the Kawa source
    #[arg(short = 'g', long)]
    debug: bool,

    /// Write the intermediate representation instead, as this pass leaves it
    #[arg(long, value_name = "PASS", value_parser = PossibleValuesParser::new(pipeline::passes()), conflicts_with = "debug")]
    dump_ir: Option<String>,

    #[command(flatten)]
    flags: CompileFlags,
}

const HELP: &str = "\
Examples:
  kawa2c hello.kwa > hello.c && cc -O2 hello.c -lm
  kawa2c hello.kwa -o hello.c
  echo 'main { print(6 * 7); }' | kawa2c -

To run, build, check or test a program, see `kawa --help`.";

impl Translate {
    pub fn run(self) -> Outcome {
        let source = self.input.read()?;
        self.input.guard_against(&self.output, &source)?;
        if let Some(pass) = &self.dump_ir {
            let (text, diagnostics) = pipeline::dump_ir(&source, &self.flags.options(), pass);
            self.flags.check.report(&diagnostics)?;
            let text =
                text.ok_or_else(|| Stop::Usage(format!("the pass `{pass}` does not run under `--no-optimize`")))?;
            return output::save(&self.output, text.as_bytes(), Kind::Text);
        }
        let (c, _) = self.flags.compile(&source, &Options { line_directives: self.debug, ..self.flags.options() })?;
        output::save(&self.output, c.as_bytes(), Kind::Text)
    }
}
