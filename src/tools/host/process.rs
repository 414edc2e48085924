//! Running a command to its end, with limits on its time and its output, and with whatever it started ended too.

use std::io::{self, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::group::Group;

/// A command that writes more than this to one stream is stopped.
pub const MOST_OUTPUT: usize = 16 << 20;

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

/// The status that a process chose to end with, or `None` if it crashed.
pub fn chosen_status(status: ExitStatus) -> Option<i32> {
    // Windows has no signals: a crash leaves the exception's code, such as 0xC0000005, far below any `exit(-1)`.
    status.code().filter(|&code| code >= i16::MIN.into())
}

/// Some bytes from one of a command's two streams: 0 for its output, 1 for its errors.
type Chunk = (usize, Vec<u8>);

/// Runs `command` in a process group of its own, with `input` as its standard input.
pub fn capture(command: &mut Command, input: &[u8], time_limit: Duration) -> io::Result<Captured> {
    let mut group = Group::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let chunks = connect(&mut group, input.to_owned())?;
    let mut streams = [vec![], vec![]];
    let ending = wait(&mut group, &chunks, &mut streams, time_limit)?;

    // Ending the group closes the pipes, unless a process has left it and holds them for ever.
    drop(group);
    let deadline = Instant::now() + Duration::from_secs(5);
    while let Ok((stream, bytes)) = chunks.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        streams[stream].extend(bytes);
    }
    let [stdout, stderr] = streams;
    Ok(Captured { ending, stdout, stderr })
}

/// Feeds and reads a child from threads, so that no full pipe blocks it.
fn connect(child: &mut Group, input: Vec<u8>) -> io::Result<Receiver<Chunk>> {
    let (Some(mut stdin), Some(stdout), Some(stderr)) = child.take_pipes() else {
        unreachable!("all three streams are piped");
    };
    let (sender, chunks) = mpsc::channel();
    thread::Builder::new().spawn(move || stdin.write_all(&input))?;
    forward(stdout, 0, sender.clone())?;
    forward(stderr, 1, sender)?;
    Ok(chunks)
}

fn forward(pipe: impl Read + Send + 'static, stream: usize, sender: Sender<Chunk>) -> io::Result<()> {
    let mut pipe = pipe.take(MOST_OUTPUT as u64 + 1);
    let mut buffer = vec![0; 64 << 10];
    let pump = move || loop {
        match pipe.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Ok(length @ 1..) if sender.send((stream, buffer[..length].to_vec())).is_ok() => {}
            _ => break,
        }
    };
    thread::Builder::new().spawn(pump).map(drop)
}

/// Gathers output until the child has exited and its streams are closed or silent, or until it passes a limit.
fn wait(
    child: &mut Group,
    chunks: &Receiver<Chunk>,
    streams: &mut [Vec<u8>; 2],
    limit: Duration,
) -> io::Result<Ending> {
    const SILENCE: Duration = Duration::from_millis(100);
    let start = Instant::now();
    let mut pause = Duration::from_micros(50);
    loop {
        let status = child.try_wait()?;
        match (chunks.recv_timeout(SILENCE), status) {
            (Ok((stream, bytes)), _) => streams[stream].extend(bytes),
            (Err(_), Some(status)) => return Ok(Ending::Exited(status)),
            // Closed streams mostly mean that the exit is a moment away.
            (Err(_), None) => {
                thread::sleep(pause);
                pause = SILENCE.min(pause * 2);
            }
        }
        if streams.iter().any(|stream| stream.len() > MOST_OUTPUT) {
            return Ok(Ending::TooMuchOutput);
        }
        if start.elapsed() > limit {
            return Ok(child.try_wait()?.map_or(Ending::OutOfTime, Ending::Exited));
        }
    }
}
