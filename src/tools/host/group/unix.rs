//! A process and all that it starts, as a process group.

use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{io, thread};

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use super::leftovers;

/// How long a process that is asked to end gets to remove its temporary files.
const GRACE: Duration = Duration::from_millis(500);

/// The leader's id, which is the group's.
pub type Handle = Pid;

/// The processes end when this is dropped.
pub struct Group(Child);

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let mut leftovers = leftovers::lock();
        let leader = command.process_group(0).spawn()?;
        leftovers.process_groups.push(Pid::from_child(&leader));
        Ok(Self(leader))
    }

    pub fn take_pipes(&mut self) -> (Option<ChildStdin>, Option<ChildStdout>, Option<ChildStderr>) {
        (self.0.stdin.take(), self.0.stdout.take(), self.0.stderr.take())
    }

    /// How the leader has ended, if it has.
    pub fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        self.0.try_wait()
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let leader = Pid::from_child(&self.0);
        end(&[leader]);
        let _ = self.0.kill();
        let _ = self.0.wait();
        leftovers::lock().process_groups.retain(|&other| other != leader);
    }
}

/// Asks the groups to end, waits a moment for their leaders, and kills what remains.
pub fn end(groups: &[Handle]) {
    let asked: Vec<_> = groups.iter().filter(|&&leader| kill_process_group(leader, Signal::TERM).is_ok()).collect();
    let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    let start = Instant::now();
    for &leader in asked {
        while matches!(waitid(WaitId::Pid(leader), peek), Ok(None)) && start.elapsed() < GRACE {
            thread::sleep(Duration::from_millis(2));
        }
        let _ = kill_process_group(leader, Signal::KILL);
    }
}
