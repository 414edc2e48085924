//! Standard streams that wait, even where whoever started us has made them non-blocking.

use std::io::{self, Read, Write};

/// A stream that answers `EAGAIN` by waiting until it is ready. Clearing the flag instead would change the stream for
/// the other processes that share it.
pub struct Blocking<S>(pub S);

impl<S: Stream> Blocking<S> {
    fn retry<T>(&mut self, direction: Direction, mut attempt: impl FnMut(&mut S) -> io::Result<T>) -> io::Result<T> {
        loop {
            match attempt(&mut self.0) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => self.0.wait(direction),
                result => return result,
            }
        }
    }
}

impl<S: Stream + Read> Read for Blocking<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.retry(Direction::In, |stream| stream.read(buffer))
    }
}

impl<S: Stream + Write> Write for Blocking<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(Direction::Out, |stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.retry(Direction::Out, Write::flush)
    }
}

#[derive(Clone, Copy)]
pub enum Direction {
    In,
    Out,
}

pub trait Stream {
    /// Returns when another attempt is worth making.
    fn wait(&self, direction: Direction);
}

#[cfg(unix)]
impl<S: std::os::fd::AsFd> Stream for S {
    fn wait(&self, direction: Direction) {
        use rustix::event::{PollFd, PollFlags, poll};

        let ready = match direction {
            Direction::In => PollFlags::IN,
            Direction::Out => PollFlags::OUT,
        };
        // If the stream is broken, the next attempt says how.
        let _ = poll(&mut [PollFd::new(self, ready)], None);
    }
}

#[cfg(not(unix))]
impl<S> Stream for S {
    fn wait(&self, _: Direction) {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}
