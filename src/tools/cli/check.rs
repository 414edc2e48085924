//! `kawa check`: messages, and nothing built.

use std::path::{Path, PathBuf};

use super::flags::CheckFlags;
use super::outcome::{self, Outcome};
use super::{fix, input, output};
use crate::message::printable;
use crate::source::File;
use crate::{Options, Source, pipeline, stack};

/// Report errors and warnings, and build nothing
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Check {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// List each expression with its static type, on standard output
    #[arg(long)]
    types: bool,

    /// Apply every certain fix to the files, and list them on standard output
    #[arg(long, conflicts_with = "types")]
    fix: bool,

    /// Change nothing: show what `--fix` would do, as a diff on standard output
    #[arg(long, conflicts_with = "types")]
    diff: bool,

    #[command(flatten)]
    flags: CheckFlags,
}

const HELP: &str = "\
Examples:
  kawa check *.kwa
  kawa check --message-format json hello.kwa
  kawa check --fix hello.kwa
  kawa check --types hello.kwa";

impl Check {
    pub fn run(self) -> Outcome {
        outcome::for_each(&self.files, |file| match (self.diff, self.fix) {
            (true, _) => fix::show_diff(file, &self.flags),
            (_, true) => fix::fix(file, &self.flags),
            _ => self.check(file),
        })
    }

    fn check(&self, file: &Path) -> Outcome {
        let source = input::read(file)?;
        if self.types {
            output::print(stack::with_room_for_trees(source.text(), || list_types(&source, &self.flags.options())))?;
        }
        self.flags.report(&crate::check(&source, &self.flags.options()))
    }
}

/// One line for each expression: `FILE:LINE:COLUMN: text: type`.
fn list_types(source: &Source, options: &Options) -> String {
    let (program, _) = pipeline::analyze(source, options);
    let file = File::first(source);
    let lines = program.written_expressions().into_iter().filter(|expr| file.holds(expr.span.start)).map(|expr| {
        let (position, text) = (source.position(expr.span.start), source.excerpt(expr.span));
        let line = format!("{}:{position}: {text}: {}", source.name(), program.table.type_name(expr.ty));
        format!("{}\n", printable(&line))
    });
    lines.collect()
}
