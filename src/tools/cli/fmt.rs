//! `kawa fmt`: files rewritten in the standard style, in the encoding that they came in.

use std::path::{Path, PathBuf};

use super::input::{self, is_dash};
use super::outcome::{self, Outcome, Stop};
use super::{flags, output};
use crate::ide::format::format_or_explain;
use crate::message::{Format, printable};
use crate::source::Source;
use crate::tools::host::files::{self, Kind};

/// Lay programs out in the standard style, changing only white space
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Fmt {
    /// Programs, or folders to search for `.kwa` files; `-` formats standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Change nothing: list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,

    /// How to write syntax errors
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    message_format: Format,
}

const HELP: &str = "\
Examples:
  kawa fmt hello.kwa
  kawa fmt --check .
  kawa fmt - < hello.kwa";

impl Fmt {
    pub fn run(self) -> Outcome {
        outcome::for_each(&self.paths, |path| {
            if is_dash(path) {
                return self.format(path);
            }
            let programs = files::programs_in(path).map_err(|error| Stop::file("read", path, &error))?;
            outcome::for_each(&programs, |program| self.format(program))
        })
    }

    fn format(&self, path: &Path) -> Outcome {
        let (name, old) = input::read_bytes(path)?;
        let text = self.formatted(&Source::from_bytes(&name, &old))?;
        let new = output::encoded_like("format", path, &old, &text)?;

        if self.check && new != old {
            output::print(format!("{}\n", printable(&name)))?;
            return Err(Stop::FAULTS_FOUND);
        }
        let destination = output::place_for_rewritten(path);
        if self.check || (new == old && !is_dash(destination)) {
            return Ok(());
        }
        output::save(destination, &new, Kind::Text)
    }

    fn formatted(&self, source: &Source) -> Outcome<String> {
        format_or_explain(source).or_else(|errors| {
            flags::report(&errors, self.message_format)?;
            Err(Stop::FAULTS_FOUND)
        })
    }
}
