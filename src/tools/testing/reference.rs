//! Our own compiler under test: its messages from the library, and the run from the `kawa` command.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use super::annotations::{Annotations, Message};
use super::{Behaviour, Trouble, compare};
use crate::load::{self, Reader};
use crate::source::Sources;
use crate::tools::host::disk::Disk;
use crate::tools::host::process::{self, Captured};
use crate::tools::host::{Scratch, files, reason};
use crate::{Diagnostic, Options, Source};

/// The C compiler's time is not the program's, and has a limit of its own.
const BUILD_TIME_LIMIT: Duration = Duration::from_mins(10);
const WRONG_USAGE: i32 = 2;
const RUNTIME_FAILURE: i32 = 3;

#[derive(Clone)]
pub struct Reference {
    /// The `kawa` executable.
    pub kawa: PathBuf,
    /// Variables to set for it, such as `CC`.
    pub environment: Vec<(OsString, OsString)>,
    pub options: Options,
    /// Whether to build the C that `kawa2c` writes, rather than go through the cache as `kawa run` does.
    pub self_contained: bool,
    pub time_limit: Duration,
}

impl Reference {
    /// As [`Self::judge`], for this project's own tests, in which our trouble is a fault like any other.
    pub fn faults(&self, path: &Path, source: &Source, wanted: &Annotations) -> Vec<String> {
        self.judge(path, source, wanted).unwrap_or_else(|trouble| vec![trouble.message])
    }

    /// Each way in which the program at `path`, whose text is `source`, departs from `wanted`.
    pub(crate) fn judge(&self, path: &Path, source: &Source, wanted: &Annotations) -> Result<Vec<String>, Trouble> {
        let diagnostics = self.check(source);
        let files = load::own_files(source, &Reader(Arc::new(Disk::default())));
        let message = |it: &Diagnostic| placed(&files, it.source().name(), it.position().line, it.summary());
        let errors: Vec<Message> = diagnostics.iter().filter(|each| each.is_error()).map(message).collect();
        let warnings: Vec<Message> = diagnostics.iter().filter(|each| !each.is_error()).map(message).collect();

        let mut faults = compare::messages("error", &wanted.errors, &errors);
        faults.extend(compare::messages("warning", &wanted.warnings, &warnings));
        let unexpected = errors.iter().filter(|error| wanted.errors.iter().all(|marked| marked.line != error.line));
        faults.extend(unexpected.map(|error| format!("line {}: unexpected error: {}", error.line, error.text)));
        if errors.is_empty() && wanted.errors.is_empty() {
            match self.run(path, wanted)? {
                Ok((status, run)) => faults.extend(faults_of_run(&files, wanted, status, &run)),
                Err(fault) => faults.push(fault),
            }
        }
        Ok(faults)
    }

    /// What the program does here, given the input and arguments of its annotations.
    pub(super) fn behaviour(&self, path: &Path, source: &Source, given: &Annotations) -> Result<Behaviour, Trouble> {
        if self.check(source).iter().any(Diagnostic::is_error) {
            return Ok(Behaviour::Refused);
        }
        let no_result =
            |fault| Trouble::ours(format!("`{}` gives no result to compare with here: {fault}", source.name()));
        let (status, run) = self.run(path, given)?.map_err(no_result)?;
        let output = String::from_utf8_lossy(&run.stdout).into_owned();
        Ok(if failure(&run).is_some() { Behaviour::Fails { output } } else { Behaviour::Exits { output, status } })
    }

    fn check(&self, source: &Source) -> Vec<Diagnostic> {
        crate::check(source, &self.options.clone().with_files(Disk::default()))
    }

    /// Builds the program, and gives what [`run_to_end`] does.
    fn run(&self, path: &Path, given: &Annotations) -> Result<Result<(i32, Captured), String>, Trouble> {
        if self.self_contained {
            let scratch = Scratch::new()
                .map_err(|error| Trouble::ours(format!("cannot make a temporary folder: {}", reason(&error))))?;
            let executable = scratch.path().join("program.exe");
            build(self.kawa(&["build".as_ref(), "-o".as_ref(), executable.as_ref()], path))?;
            let mut program = Command::new(executable);
            program.envs(self.environment.clone());
            Ok(run_to_end(program, given, self.time_limit))
        } else {
            build(self.kawa(&["run".as_ref(), "--no-start".as_ref()], path))?;
            let mut program = self.kawa(&["run".as_ref()], path);
            program.arg("--");
            Ok(run_to_end(program, given, self.time_limit))
        }
    }

    fn kawa(&self, words: &[&std::ffi::OsStr], path: &Path) -> Command {
        let mut command = Command::new(&self.kawa);
        command.envs(self.environment.clone()).env("NO_COLOR", "1").args(words).arg("--message-format=short");
        command.args(self.options.strict.then_some("--strict"));
        command.args((!self.options.optimize).then_some("--no-optimize"));
        command.arg(files::as_operand(path));
        command
    }
}

/// The checker has accepted the program, so whatever stops its build is not its fault.
fn build(command: Command) -> Result<(), Trouble> {
    let (status, run) = run_to_end(command, &Annotations::default(), BUILD_TIME_LIMIT).map_err(Trouble::ours)?;
    if status == 0 {
        return Ok(());
    }
    let said = String::from_utf8_lossy(&run.stderr);
    let after_warnings = said.strip_prefix("error: ").or_else(|| Some(said.split_once("\nerror: ")?.1));
    Err(Trouble { message: after_warnings.unwrap_or(&said).into(), is_wrong_usage: status == WRONG_USAGE })
}

/// Runs a command on the given input and arguments. Unless it ends with a status, that is a fault.
pub fn run_to_end(mut command: Command, given: &Annotations, limit: Duration) -> Result<(i32, Captured), String> {
    let run = process::capture(command.args(&given.arguments), given.input.as_bytes(), limit)
        .map_err(|error| format!("cannot run `{}`: {}", command.get_program().display(), reason(&error)))?;
    Ok((compare::exit_status(&run, limit)?, run))
}

/// Annotations stand in the first file, so what happens in another counts on the line of the import that leads there.
fn placed(files: &Sources, name: &str, line: u32, text: String) -> Message {
    let other = files.files().skip(1).find(|(_, file)| file.name() == name);
    match other.and_then(|(file, _)| files.first_import_of(file)) {
        Some(import) => Message { line: files.position(import.start).line, text: format!("{name}:{line}: {text}") },
        None => Message { line, text },
    }
}

fn faults_of_run(files: &Sources, wanted: &Annotations, status: i32, run: &Captured) -> Vec<String> {
    let mut faults = Vec::from_iter(compare::output(wanted.output.as_deref(), &run.stdout));
    match (failure(run), wanted.failures.first()) {
        (None, None) => faults.extend(compare::status(wanted.status.map_or(0, i32::from), status, run)),
        (Some(_), None) => faults.push(compare::with_stderr("unexpected failure", run)),
        (failure, Some(marked)) => {
            // Memory can run out on any line.
            let failure = failure.map(|(at, text)| match at.filter(|_| !text.starts_with("out of memory")) {
                Some((name, line)) => placed(files, &name, line, text),
                None => Message { line: marked.line, text },
            });
            faults.extend(compare::messages("run-time error", &wanted.failures, failure.as_slice()));
            faults.extend(compare::status(RUNTIME_FAILURE, status, run));
            if let Some(Message { line, text }) = failure.filter(|failure| failure.line != marked.line) {
                faults.push(format!("line {line}: unexpected failure: {text}"));
            }
        }
    }
    faults
}

/// The file, line and text of `FILE:LINE:COLUMN: runtime error: TEXT`, in which the position may be missing.
fn failure(run: &Captured) -> Option<(Option<(String, u32)>, String)> {
    String::from_utf8_lossy(&run.stderr).lines().find_map(|line| {
        let (place, text) = line.split_once("runtime error: ").filter(|(place, _)| !place.contains(": warning["))?;
        let mut parts = place.rsplitn(4, ':').skip(2);
        let (line, name) = (parts.next().and_then(|number| number.parse().ok()), parts.next());
        Some((name.map(str::to_owned).zip(line), text.to_owned()))
    })
}
