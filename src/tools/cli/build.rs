//! `kawa build`: a program to an executable that needs nothing of ours.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use super::flags::BuildFlags;
use super::input::Input;
use super::outcome::{Outcome, Stop};
use super::output;
use crate::Options;
use crate::emit::Runtime;
use crate::tools::host::files::{self, Kind};
use crate::tools::toolchain;

/// Make a native executable
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Build {
    #[command(flatten)]
    input: Input,

    /// Where to write the executable [default: the program's name without `.kwa`, in the current folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Let a debugger break on and step through the Kawa source
    #[arg(short = 'g', long)]
    debug: bool,

    #[command(flatten)]
    flags: BuildFlags,
}

const HELP: &str = "\
Examples:
  kawa build hello.kwa && ./hello
  kawa build -g hello.kwa && gdb -ex 'break hello.kwa:3' -ex run ./hello
  CC=clang CFLAGS=-O3 kawa build hello.kwa -o fast";

impl Build {
    pub fn run(self) -> Outcome {
        let source = self.input.read()?;
        let output = self.output.map_or_else(|| default_output(self.input.path()), with_suffix);
        self.input.guard_against(&output, &source)?;
        let (executable, debug_files) = if self.debug {
            let options = Options { line_directives: true, runtime: Runtime::Linked, ..self.flags.options() };
            toolchain::build_for_debugger(&self.flags.compile.compile(&source, &options)?.0, &output)?
        } else {
            (toolchain::build(&self.flags.compile.compile(&source, &self.flags.options())?.0)?, vec![])
        };
        output::save(&output, &executable, Kind::Executable)?;
        // A pipe or a device has no place beside it.
        if output.is_file() && !output::is_standard_output(&output) {
            for file in debug_files {
                file.save().map_err(|error| Stop::file("write", &file.path, &error))?;
            }
        }
        Ok(())
    }
}

/// Windows runs no file that lacks an extension, so its compilers add one.
fn with_suffix(output: PathBuf) -> PathBuf {
    let lacks_it = output.extension().is_none() && !output.is_dir() && !output::is_standard_output(&output);
    if cfg!(windows) && lacks_it { output.with_extension("exe") } else { output }
}

fn default_output(source: Option<&Path>) -> PathBuf {
    let mut name = source.and_then(Path::file_stem).unwrap_or("a.out".as_ref()).to_owned();
    name.push(EXE_SUFFIX);
    files::as_operand(name.as_ref())
}
