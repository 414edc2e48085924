//! `kawa test`: annotated programs, judged in parallel.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use annotate_snippets::renderer::{DEFAULT_ADDITION_STYLE as GOOD, DEFAULT_REMOVAL_STYLE as BAD};

use super::outcome::{Outcome, Stop};
use super::output;
use crate::Options;
use crate::message::printable;
use crate::tools::host::files::{self, Kind};
use crate::tools::host::reason;
use crate::tools::testing::{Annotations, OtherImplementation, Reference, Verdict, junit};

/// Run programs that state their results in comments, here or on another implementation
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Test {
    /// Programs, or folders to search for `.kwa` files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Judge this command instead; `{}` stands for the program's path
    #[arg(long, value_name = "COMMAND")]
    with: Option<OtherImplementation>,

    /// Write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    /// How long each program may run
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,

    /// How many programs run at once [default: one for each processor]
    #[arg(short, long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,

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

fn seconds(text: &str) -> Result<Duration, &'static str> {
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
        let verdicts = self.judge_all(&programs, &reference)?;

        let failed: Vec<&Verdict> = verdicts.iter().filter(|verdict| !verdict.faults.is_empty()).collect();
        let details: String = failed.iter().copied().map(details).collect();
        output::print_styled(&format!(
            "{details}\n{} passed, {} failed\n",
            verdicts.len() - failed.len(),
            failed.len()
        ))?;
        if let Some(path) = &self.junit {
            output::save(path, junit::report(&verdicts).as_bytes(), Kind::Text)?;
        }
        if failed.is_empty() { Ok(()) } else { Err(Stop::FAULTS_FOUND) }
    }

    fn programs(&self) -> Outcome<Vec<PathBuf>> {
        // `kawa test --junit *.kwa` forgets the report's name.
        if let Some(report) = self.junit.as_ref().filter(|report| report.extension().is_some_and(|end| end == "kwa")) {
            return Err(Stop::file("write", report, &io::Error::other("it is named like a program, not a report")));
        }
        let mut programs = vec![];
        for path in &self.paths {
            programs.extend(files::programs_in(path).map_err(|error| Stop::file("read", path, &error))?);
        }
        if programs.is_empty() { Err(Stop::Usage("there is no `.kwa` file to test".into())) } else { Ok(programs) }
    }

    /// The verdicts in the order of their paths, with a line of progress as each comes in.
    fn judge_all(&self, programs: &[PathBuf], reference: &Reference) -> Outcome<Vec<Verdict>> {
        let jobs = self.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let queue = Mutex::new(programs.iter());
        let next = || queue.lock().ok()?.next();
        let mut verdicts = vec![];
        thread::scope(|scope| -> Outcome {
            let (sender, finished) = mpsc::channel();
            for sender in vec![sender; jobs.min(programs.len())] {
                let work =
                    move || std::iter::from_fn(next).try_for_each(|path| sender.send(self.judge(path, reference)));
                scope.spawn(work);
            }
            for verdict in finished {
                output::print_styled(&progress(&verdict, verdicts.len() + 1, programs.len()))?;
                verdicts.push(verdict);
            }
            Ok(())
        })?;
        verdicts.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(verdicts)
    }

    fn judge(&self, path: &Path, reference: &Reference) -> Verdict {
        let start = Instant::now();
        let faults = || {
            let source = files::open_source(path).map_err(|error| format!("cannot read it: {}", reason(&error)))?;
            let wanted = Annotations::read(&source)?;
            Ok(match &self.with {
                Some(other) => other.faults(path, &source, &wanted, reference),
                None => reference.faults(path, &source, &wanted),
            })
        };
        Verdict { path: path.to_owned(), faults: faults().unwrap_or_else(|fault| vec![fault]), time: start.elapsed() }
    }
}

fn progress(verdict: &Verdict, done: usize, total: usize) -> String {
    let (style, word) = if verdict.faults.is_empty() { (GOOD, "ok") } else { (BAD, "FAIL") };
    let width = total.to_string().len();
    format!("[{done:>width$}/{total}] {style}{word:4}{style:#} {}\n", printable(&verdict.path.to_string_lossy()))
}

fn details(verdict: &Verdict) -> String {
    let mut text = format!("\n{BAD}FAIL{BAD:#} {}\n", printable(&verdict.path.to_string_lossy()));
    for (index, line) in verdict.faults.iter().flat_map(|fault| fault.lines().map(printable).enumerate()) {
        text += &match (index, line.chars().next()) {
            (0, _) => format!("  {line}\n"),
            (_, Some('-')) => format!("    {BAD}{line}{BAD:#}\n"),
            (_, Some('+')) => format!("    {GOOD}{line}{GOOD:#}\n"),
            _ => format!("    {line}\n"),
        };
    }
    text
}
