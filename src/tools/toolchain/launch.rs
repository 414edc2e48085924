//! Starting a built program. On Unix it takes this process's place, so its streams, signals and status are our own.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus};

use super::{Error, Executable};
use crate::tools::host::Scratch;
use crate::tools::host::files::{self, Kind};

impl Executable {
    /// Runs the program, under `name` in lists of processes. Returns only where it could not take our place.
    pub fn run(&self, name: &OsStr, arguments: &[OsString]) -> Result<ExitStatus, Error> {
        // The cached file may be gone by now, or lie where nothing may be executed.
        if let Some(Ok(status)) = self.cached.as_ref().map(|path| replace_process(path, name, arguments)) {
            return Ok(status);
        }
        #[cfg(target_os = "linux")]
        if let Ok(status) = self.run_from_memory(name, arguments) {
            return Ok(status);
        }
        self.run_from_temporary_file(arguments).map_err(Error::Launch)
    }

    #[cfg(target_os = "linux")]
    fn run_from_memory(&self, name: &OsStr, arguments: &[OsString]) -> io::Result<ExitStatus> {
        use std::io::Write;
        use std::os::fd::AsRawFd;

        let mut file = std::fs::File::from(rustix::fs::memfd_create("kawa", rustix::fs::MemfdFlags::CLOEXEC)?);
        file.write_all(&self.bytes)?;
        replace_process(Path::new(&format!("/proc/self/fd/{}", file.as_raw_fd())), name, arguments)
    }

    /// The last resort, in which we stay to remove the file.
    fn run_from_temporary_file(&self, arguments: &[OsString]) -> io::Result<ExitStatus> {
        let scratch = Scratch::new()?;
        let path = scratch.path().join("program.exe");
        files::create(&path, &self.bytes, Kind::Executable)?;
        run_to_end(Command::new(path).args(arguments))
    }
}

#[cfg(unix)]
fn run_to_end(command: &mut Command) -> io::Result<ExitStatus> {
    command.status()
}

/// In a group, so that the program goes too if we are killed.
#[cfg(windows)]
fn run_to_end(command: &mut Command) -> io::Result<ExitStatus> {
    crate::tools::host::Group::spawn(command)?.wait()
}

#[cfg(unix)]
fn replace_process(path: &Path, name: &OsStr, arguments: &[OsString]) -> io::Result<ExitStatus> {
    use std::os::unix::process::CommandExt;

    Err(Command::new(path).arg0(name).args(arguments).exec())
}

#[cfg(windows)]
fn replace_process(path: &Path, _name: &OsStr, arguments: &[OsString]) -> io::Result<ExitStatus> {
    // Straight out, since the status of a crash does not fit in an `ExitCode`.
    let status = run_to_end(Command::new(path).args(arguments))?;
    status.code().map_or(Ok(status), |code| std::process::exit(code))
}
