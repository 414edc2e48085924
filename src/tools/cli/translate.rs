//! `kawa2c`: a program to one C file.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::flags::CompileFlags;
use super::input::Input;
use super::outcome::{Outcome, Stop};
use super::output;
use crate::tools::host::files::Kind;
use crate::{Options, Source, pipeline};

/// Translate a Kawa program to one self-contained C11 file
#[derive(clap::Parser)]
#[command(name = "kawa2c", version, after_help = HELP, arg_required_else_help = true)]
pub struct Translate {
    #[command(flatten)]
    input: Input,

    /// Where to write the C; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// Write three files into this folder instead: the program alone, and the runtime's header and source
    #[arg(long, value_name = "DIR", conflicts_with_all = ["output", "dump_ir"])]
    split: Option<PathBuf>,

    /// Let a failure show its line of source and the calls that led there
    #[arg(long)]
    trace: bool,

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
  kawa2c hello.kwa --split hello && cc hello/*.c -lm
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
        let options = Options { line_directives: self.debug, trace: self.trace, ..self.flags.options() };
        match &self.split {
            Some(folder) => self.write_three_files(folder, &source, &options),
            None => output::save(&self.output, self.flags.compile(&source, &options)?.0.as_bytes(), Kind::Text),
        }
    }

    fn write_three_files(&self, folder: &Path, source: &Source, options: &Options) -> Outcome {
        let (translation, diagnostics) = pipeline::compile_in_parts(source, options);
        self.flags.check.report(&diagnostics)?;
        let stem = self.input.path().and_then(Path::file_stem).map_or("program".into(), |it| it.to_string_lossy());
        // `DIR/*.c` would pass over a name that starts with a dot.
        let stem = if stem.starts_with('.') { "program" } else { &stem };
        let files = translation.ok_or(Stop::FAULTS_FOUND)?.as_three_files(stem).map(|(name, c)| (folder.join(name), c));
        files.iter().try_for_each(|(path, _)| self.input.guard_against(path, source))?;
        std::fs::create_dir_all(folder).map_err(|error| Stop::file("make", folder, &error))?;
        files.iter().try_for_each(|(path, c)| output::save(path, c.as_bytes(), Kind::Text))
    }
}
