//! `kawa test`: annotated programs, judged in parallel.

use std::collections::HashSet;
use std::env;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use annotate_snippets::renderer::{DEFAULT_ADDITION_STYLE as GOOD, DEFAULT_REMOVAL_STYLE as BAD};

use super::outcome::{self, Outcome, Stop};
use super::output::{self, Commentary};
use crate::Options;
use crate::message::printable;
use crate::syntax::is_module;
use crate::tools::host::files::{self, Kind};
use crate::tools::host::{parallel, reason};
use crate::tools::testing::junit::{self, Count};
use crate::tools::testing::{
    Annotations, CommandLine, Reference, Trouble, Verdict, faults_of_other, first_use_of_files,
};

/// Run programs that state their results in comments, here or on another implementation
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Test {
    /// Programs, or folders to search for `.kwa` files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Judge this command instead; `{}` stands for the program's path
    #[arg(long, value_name = "COMMAND", value_parser = command)]
    with: Option<CommandLine>,

    /// Write a JUnit XML report; `-` is standard output
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    /// How long each program may run
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,

    /// How many programs run at once [default: one for each processor]
    #[arg(short, long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,

    /// Run programs that read or write files, which are otherwise refused
    #[arg(long)]
    allow_files: bool,

    /// Treat each program as if it started with `strict;`
    #[arg(long)]
    strict: bool,

    /// Turn off kawa2c's own optimisation passes
    #[arg(long)]
    no_optimize: bool,
}

const HELP: &str = "\
Annotations:
  // out: text        the next line of standard output
  // in: text         the next line of standard input
  // args: a b        the program's arguments
  // status: 7        its exit status, when not 0
  // error: words     a compile error on this line; also `warning:`
  // fails: words     a run-time error on this line

Examples:
  kawa test tests/
  kawa test --with './kawai.exe {}' --junit report.xml tests/";

/// A misspelt command would otherwise seem to be a very bad implementation.
fn command(text: &str) -> Result<CommandLine, String> {
    let command: CommandLine = text.parse()?;
    if command.can_start() {
        Ok(command)
    } else {
        Err(format!("`{}` is not a command that can be run", command.executable.display()))
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("it must be a number of seconds above 0")
}

impl Test {
    pub fn run(self) -> Outcome {
        let programs = self.programs()?;
        let reference = Reference {
            kawa: env::current_exe().map_err(|error| Stop::file("find", "kawa".as_ref(), &error))?,
            environment: vec![],
            options: Options { strict: self.strict, optimize: !self.no_optimize, ..Options::default() },
            self_contained: false,
            time_limit: self.timeout,
        };
        let commentary = Commentary::beside(self.junit.as_deref());
        let verdicts = self.judge_all(&programs, &reference, commentary)?;

        let count = Count::of(&verdicts);
        let details: String = verdicts.iter().filter(|verdict| verdict.has_failed()).map(details).collect();
        let passed = count.tests - count.failures - count.errors;
        let not_judged = if count.errors == 0 { String::new() } else { format!(", {} not judged", count.errors) };
        commentary.say(&format!("{details}\n{passed} passed, {} failed{not_judged}\n", count.failures))?;
        let troubles = report_troubles(&verdicts);
        if let Some(path) = &self.junit {
            output::save(path, junit::report(&[("kawa", verdicts)]).as_bytes(), Kind::Text)?;
        }
        troubles.and(if count.failures == 0 { Ok(()) } else { Err(Stop::FAULTS_FOUND) })
    }

    fn programs(&self) -> Outcome<Vec<PathBuf>> {
        self.junit.as_deref().map_or(Ok(()), output::guard_report)?;
        let mut programs = vec![];
        for path in &self.paths {
            programs.extend(files::programs_in(path).map_err(|error| Stop::file("read", path, &error))?);
        }
        programs.retain(|path| !(path.is_file() && files::open_source(path).is_ok_and(|source| is_module(&source))));
        programs.sort();
        if programs.is_empty() {
            Err(Stop::Usage("there is no `.kwa` file to test, modules aside".into()))
        } else {
            Ok(programs)
        }
    }

    /// The verdicts in the order of their paths, with a line of progress as each comes in.
    fn judge_all(&self, programs: &[PathBuf], reference: &Reference, commentary: Commentary) -> Outcome<Vec<Verdict>> {
        let done = Mutex::new(0);
        let judge = |path: &PathBuf| {
            let start = Instant::now();
            let faults = self.faults(path, reference);
            let verdict = Verdict { name: path.to_string_lossy().into(), faults, time: start.elapsed() };
            let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
            *done += 1;
            commentary.say(&progress(&verdict, *done, programs.len())).map(|()| verdict)
        };
        parallel::map(programs, parallel::jobs(self.jobs), judge).into_iter().collect()
    }

    fn faults(&self, path: &Path, reference: &Reference) -> Result<Vec<String>, Trouble> {
        let source = files::open_source(path).map_err(|error| format!("cannot read it: {}", reason(&error)));
        let read = source.and_then(|source| Ok((Annotations::read(&source)?, source)));
        match (read, &self.with) {
            (Err(fault), _) => Ok(vec![fault]),
            (Ok((_, source)), _)
                if !self.allow_files
                    && let Some((place, name)) = first_use_of_files(&source, &reference.options) =>
            {
                Ok(vec![format!("it is not run without `--allow-files`, because it calls `{name}` at {place}")])
            }
            (Ok((wanted, source)), Some(other)) => faults_of_other(other, path, &source, &wanted, reference),
            (Ok((wanted, source)), None) => reference.judge(path, &source, &wanted),
        }
    }
}

/// Says each trouble once, however many programs met it.
fn report_troubles(verdicts: &[Verdict]) -> Outcome {
    let mut said = HashSet::new();
    let troubles = verdicts.iter().filter_map(|verdict| verdict.faults.as_ref().err());
    outcome::for_each(troubles.filter(|trouble| said.insert(&trouble.message)), |trouble| {
        let message = trouble.message.lines().map(printable).collect::<Vec<_>>().join("\n");
        Err(if trouble.is_wrong_usage { Stop::Usage(message) } else { Stop::Ours(message) })
    })
}

fn progress(verdict: &Verdict, done: usize, total: usize) -> String {
    let (style, word) = match &verdict.faults {
        Ok(faults) if faults.is_empty() => (GOOD, "ok"),
        Ok(_) => (BAD, "FAIL"),
        Err(_) => (BAD, "skip"),
    };
    let width = total.to_string().len();
    format!("[{done:>width$}/{total}] {style}{word:4}{style:#} {}\n", printable(&verdict.name))
}

fn details(verdict: &Verdict) -> String {
    let mut text = format!("\n{BAD}FAIL{BAD:#} {}\n", printable(&verdict.name));
    for (index, line) in verdict.faults.iter().flatten().flat_map(|fault| fault.lines().map(printable).enumerate()) {
        text += &match (index, line.chars().next()) {
            (0, _) => format!("  {line}\n"),
            (_, Some('-')) => format!("    {BAD}{line}{BAD:#}\n"),
            (_, Some('+')) => format!("    {GOOD}{line}{GOOD:#}\n"),
            _ => format!("    {line}\n"),
        };
    }
    text
}
