//! Running a command to its end, with limits on its time and its output, and with whatever it started ended too.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::leftovers;

/// A command that writes more than this to one stream is stopped.
pub const MOST_OUTPUT: usize = 16 << 20;

/// How long a process that is asked to end gets to remove its temporary files.
#[cfg(unix)]
const GRACE: Duration = Duration::from_millis(500);

/// What a command did.
pub struct Captured {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(ExitStatus),
    OutOfTime,
    TooMuchOutput,
}

enum Event {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
    /// One of the two streams has ended.
    Closed,
}

/// Runs `command` in a process group of its own, with `input` as its standard input.
pub fn capture(command: &mut Command, input: &[u8], time_limit: Duration) -> io::Result<Captured> {
    let mut group = Group::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let leader = &mut group.0;
    let (Some(mut stdin), Some(stdout), Some(stderr)) =
        (leader.stdin.take(), leader.stdout.take(), leader.stderr.take())
    else {
        unreachable!("all three streams are piped");
    };

    // These threads are never joined: a process that has left the group could hold their pipes open for ever.
    let input = input.to_owned();
    thread::Builder::new().spawn(move || stdin.write_all(&input))?;
    let (sender, events) = mpsc::channel();
    forward(stdout, Event::Stdout, sender.clone())?;
    forward(stderr, Event::Stderr, sender)?;
    collect(leader, &events, time_limit)
}

fn forward(stream: impl Read + Send + 'static, event: fn(Vec<u8>) -> Event, sender: Sender<Event>) -> io::Result<()> {
    let mut stream = stream.take(MOST_OUTPUT as u64 + 1);
    let mut buffer = vec![0; 64 << 10];
    let pump = move || loop {
        match stream.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Ok(0) | Err(_) => return sender.send(Event::Closed),
            Ok(length) => sender.send(event(buffer[..length].to_vec()))?,
        }
    };
    thread::Builder::new().spawn(pump).map(drop)
}

fn collect(leader: &mut Child, events: &Receiver<Event>, time_limit: Duration) -> io::Result<Captured> {
    /// Streams that stay open and silent this long after the command has exited belong to something that it left.
    const QUIET: Duration = Duration::from_millis(250);
    let start = Instant::now();
    let (mut stdout, mut stderr, mut open_streams) = (vec![], vec![], 2);
    let mut pause = Duration::from_micros(50);
    let ending = loop {
        let status = leader.try_wait()?;
        let event = if open_streams > 0 { events.recv_timeout(QUIET).ok() } else { None };
        match (event, status) {
            (Some(Event::Stdout(bytes)), _) => stdout.extend(bytes),
            (Some(Event::Stderr(bytes)), _) => stderr.extend(bytes),
            (Some(Event::Closed), _) => open_streams -= 1,
            (None, Some(status)) => break Ending::Exited(status),
            (None, None) => {
                thread::sleep(pause);
                pause = QUIET.min(pause * 2);
            }
        }
        if stdout.len().max(stderr.len()) > MOST_OUTPUT {
            break Ending::TooMuchOutput;
        }
        if start.elapsed() > time_limit {
            break Ending::OutOfTime;
        }
    };
    Ok(Captured { ending, stdout, stderr })
}

/// A process and all that it starts, which end when this is dropped.
struct Group(Child);

impl Group {
    fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut leftovers = leftovers::lock();
        let leader = command.spawn()?;
        leftovers.process_groups.push(leader.id());
        Ok(Self(leader))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        end_groups(&[self.0.id()]);
        let _ = self.0.kill();
        let _ = self.0.wait();
        leftovers::lock().process_groups.retain(|&id| id != self.0.id());
    }
}

/// Asks the groups to end, waits a moment for their leaders, and kills what remains.
#[cfg(unix)]
pub(super) fn end_groups(ids: &[u32]) {
    use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

    let leaders = ids.iter().filter_map(|&id| Pid::from_raw(id as i32));
    let leaders: Vec<Pid> = leaders.filter(|&leader| kill_process_group(leader, Signal::TERM).is_ok()).collect();
    let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    let start = Instant::now();
    for leader in leaders {
        while matches!(waitid(WaitId::Pid(leader), peek), Ok(None)) && start.elapsed() < GRACE {
            thread::sleep(Duration::from_millis(2));
        }
        let _ = kill_process_group(leader, Signal::KILL);
    }
}
