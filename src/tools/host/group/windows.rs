//! A process and all that it starts, as a job object. Windows ends the job even if we are killed outright.

use std::process::{ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, mem, thread};

use process_wrap::std::{ChildWrapper, CommandWrap, JobObject, KillOnDrop};

use super::leftovers;

/// How long killed processes get to let go of their files.
const GRACE: Duration = Duration::from_secs(5);

pub type Handle = Arc<Mutex<Box<dyn ChildWrapper>>>;

/// The processes end when this is dropped.
pub struct Group(Handle);

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let mut leftovers = leftovers::lock();
        let mut wrapped = CommandWrap::from(mem::replace(command, Command::new("")));
        let job = wrapped.wrap(JobObject).wrap(KillOnDrop).spawn();
        *command = wrapped.into_command();
        let job = Arc::new(Mutex::new(job?));
        leftovers.process_groups.push(job.clone());
        Ok(Self(job))
    }

    pub fn take_pipes(&mut self) -> (Option<ChildStdin>, Option<ChildStdout>, Option<ChildStderr>) {
        let mut job = locked(&self.0);
        (job.stdin().take(), job.stdout().take(), job.stderr().take())
    }

    /// How the first process has ended, if it has.
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        locked(&self.0).inner_mut().try_wait()
    }

    /// In short steps, so that Ctrl-C can get at the job between them.
    pub fn wait(mut self) -> io::Result<ExitStatus> {
        loop {
            match self.try_wait()? {
                Some(status) => return Ok(status),
                None => thread::sleep(Duration::from_millis(5)),
            }
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        end(std::slice::from_ref(&self.0));
        leftovers::lock().process_groups.retain(|other| !Arc::ptr_eq(other, &self.0));
    }
}

/// Kills the jobs, and waits a moment for them to be empty.
pub fn end(groups: &[Handle]) {
    groups.iter().for_each(|job| _ = locked(job).start_kill());
    let start = Instant::now();
    for job in groups {
        while matches!(locked(job).try_wait(), Ok(None)) && start.elapsed() < GRACE {
            thread::sleep(Duration::from_millis(2));
        }
    }
}

fn locked(job: &Handle) -> MutexGuard<'_, Box<dyn ChildWrapper>> {
    job.lock().unwrap_or_else(PoisonError::into_inner)
}
