//! Somebody's implementation of Kawa, and one run of it on one program.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io, path};

use super::OurTrouble;
use crate::tools::host::process::{self, Captured};
use crate::tools::host::{Scratch, TEMP_VARIABLE, reason};
use crate::tools::testing::{Annotations, CommandLine};

/// Every program has this name, which tells nothing of what is expected.
const PROGRAM_NAME: &str = "program.kwa";

/// Where a student's folder has its executable.
const IN_A_SUBMISSION: [&str; 2] = ["kawai.exe", "_build/default/kawai.exe"];

pub struct Implementation {
    /// As the user wrote it.
    pub name: String,
    /// The ways to start it, to be tried in this order.
    pub launchers: Vec<Launcher>,
}

pub struct Launcher {
    command: CommandLine,
    folder: Folder,
}

/// The folder that an implementation runs in.
#[derive(PartialEq, Eq)]
enum Folder {
    /// A new one for each program, so that the files which it writes go away.
    Scratch,
    /// That of its executable, which may be a script that needs its neighbours.
    Own(PathBuf),
    /// Ours, as `dune exec` needs.
    Current,
}

/// What an implementation did with a program. The text has no colours, no CR, and no trace of the scratch folder.
pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub ending: Ending,
    pub time: Duration,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Status(i32),
    /// With the system's words for it.
    Crash(String),
    OutOfTime(Duration),
    Flood,
    /// With the reason.
    NotStarted(String),
}

impl Implementation {
    /// An executable, a student's folder that holds one, or the name of a command.
    pub fn at(given: &Path) -> Self {
        let mut with_suffix = given.as_os_str().to_owned();
        with_suffix.push(EXE_SUFFIX);
        let candidates = [given.into(), with_suffix.into()].into_iter();
        let found = candidates.chain(IN_A_SUBMISSION.map(|inside| given.join(inside))).find(|path| path.is_file());
        let missing = || if given.is_dir() { given.join(IN_A_SUBMISSION[0]) } else { given.into() };
        let own = found.as_deref().map(absolute).and_then(|path| Some(Folder::Own(path.parent()?.into())));
        let executable = found.map_or_else(missing, |path| absolute(&path));
        let launcher = |folder| Launcher { command: CommandLine::of_executable(&executable), folder };
        Self {
            name: given.to_string_lossy().into(),
            launchers: [Folder::Scratch].into_iter().chain(own).map(launcher).collect(),
        }
    }

    pub fn started_by(command: CommandLine) -> Self {
        let mut anywhere = command.clone();
        if Path::new(&command.executable).components().count() > 1 || !command.can_start() {
            anywhere.executable = absolute_if_file(command.executable.as_ref()).into();
        }
        for word in &mut anywhere.arguments {
            // Not a bare word such as `run`, which a file's name can match by chance.
            if word.contains(['.', '/', '\\']) {
                *word = absolute_if_file(word.as_ref()).to_string_lossy().into();
            }
        }
        // Elsewhere, dune would run an old executable without building it again.
        let is_dune = command.text.split_whitespace().any(|word| Path::new(word).file_stem() == Some("dune".as_ref()));
        let in_scratch = (!is_dune).then_some(Launcher { command: anywhere, folder: Folder::Scratch });
        let name = command.text.clone();
        Self {
            name,
            launchers: in_scratch.into_iter().chain([Launcher { command, folder: Folder::Current }]).collect(),
        }
    }
}

fn absolute(path: &Path) -> PathBuf {
    path::absolute(path).unwrap_or_else(|_| path.into())
}

fn absolute_if_file(path: &Path) -> PathBuf {
    if path.is_file() { absolute(path) } else { path.into() }
}

impl Launcher {
    /// Whether each run has a folder to itself.
    pub fn is_isolated(&self) -> bool {
        self.folder == Folder::Scratch
    }

    /// Runs it on `program`, with the input and the arguments that are `given`.
    pub fn run(&self, program: &str, given: &Annotations, time_limit: Duration) -> Result<Run, OurTrouble> {
        let no_file =
            |error| OurTrouble(format!("cannot write a temporary file: {}; check `{TEMP_VARIABLE}`", reason(&error)));
        let scratch = Scratch::new().map_err(no_file)?;
        // Without links, so that we know the path however the implementation writes it.
        let folder =
            if cfg!(unix) { scratch.path().canonicalize().map_err(no_file)? } else { absolute(scratch.path()) };
        let path = folder.join(PROGRAM_NAME);
        fs::write(&path, program).map_err(no_file)?;

        let mut command = self.command.command(&path);
        command.args(&given.arguments);
        match &self.folder {
            Folder::Scratch => command.current_dir(&folder).env("PWD", &folder),
            Folder::Own(own) => command.current_dir(own).env("PWD", own),
            Folder::Current => &mut command,
        };
        // A build tool locks its project, and would refuse a second command there.
        static CURRENT_FOLDER: Mutex<()> = Mutex::new(());
        let _turn =
            (self.folder == Folder::Current).then(|| CURRENT_FOLDER.lock().unwrap_or_else(PoisonError::into_inner));

        let start = Instant::now();
        let (stdout, stderr, ending) = match process::capture(&mut command, given.input.as_bytes(), time_limit) {
            Ok(Captured { ending, stdout, stderr }) => (stdout, stderr, Ending::of(ending, time_limit)),
            Err(error) => (vec![], vec![], Ending::NotStarted(self.why_not_started(&error)?)),
        };
        let is_endless = matches!(ending, Ending::Flood | Ending::OutOfTime(_));
        let clean = |bytes: &[u8]| clean(if is_endless { &bytes[..bytes.len().min(4096)] } else { bytes }, &folder);
        Ok(Run { stdout: clean(&stdout), stderr: clean(&stderr), ending, time: start.elapsed() })
    }

    fn why_not_started(&self, error: &io::Error) -> Result<String, OurTrouble> {
        const TOO_MANY_OPEN_FILES: [i32; 2] = [23, 24];
        let lacks_files = cfg!(unix) && error.raw_os_error().is_some_and(|code| TOO_MANY_OPEN_FILES.contains(&code));
        if lacks_files || matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::OutOfMemory) {
            return Err(OurTrouble(format!("cannot start a process: {}; try a lower `--jobs`", reason(error))));
        }
        Ok(match (error.kind(), Path::new(&self.command.executable).is_file()) {
            (io::ErrorKind::NotFound, true) => "what runs it, such as `ocamlrun`, is missing".into(),
            (io::ErrorKind::NotFound, false) => "there is no such executable".into(),
            (io::ErrorKind::PermissionDenied, true) => "it is not executable".into(),
            _ => reason(error),
        })
    }
}

impl Ending {
    fn of(ending: process::Ending, time_limit: Duration) -> Self {
        match ending {
            process::Ending::Exited(status) => {
                process::chosen_status(status).map_or_else(|| Self::Crash(status.to_string()), Self::Status)
            }
            process::Ending::OutOfTime => Self::OutOfTime(time_limit),
            process::Ending::TooMuchOutput => Self::Flood,
        }
    }
}

fn clean(bytes: &[u8], scratch: &Path) -> String {
    let scratch = scratch.to_string_lossy();
    let text = String::from_utf8_lossy(bytes).replace(&format!("{scratch}{}", path::MAIN_SEPARATOR), "");
    anstream::adapter::strip_str(&text.replace(&*scratch, ".")).to_string().replace('\r', "")
}
