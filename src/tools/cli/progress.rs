//! A progress bar on standard error, if that is a terminal.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, PoisonError};

use crate::tools::host::Blocking;

const WIDTH: usize = 40;

/// It is wiped when dropped.
pub struct ProgressBar {
    total: usize,
    /// `None` if it is not shown.
    done: Option<Mutex<usize>>,
}

impl ProgressBar {
    pub fn new(total: usize) -> Self {
        let is_shown = io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb");
        let bar = Self { total: total.max(1), done: is_shown.then(|| Mutex::new(0)) };
        if is_shown {
            draw(0);
        }
        bar
    }

    pub fn advance(&self, steps: usize) {
        let Some(done) = &self.done else { return };
        let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
        let percent = |done: usize| (done * 100 / self.total).min(100);
        if percent(*done + steps) != percent(*done) {
            draw(percent(*done + steps));
        }
        *done += steps;
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        if self.done.is_some() {
            overwrite(&format!("{:1$}\r", "", WIDTH + "[] 100%".len()));
        }
    }
}

fn draw(percent: usize) {
    overwrite(&format!("[{:WIDTH$}] {percent:3}%", "#".repeat(percent * WIDTH / 100)));
}

fn overwrite(line: &str) {
    let _ = Blocking(io::stderr().lock()).write_all(format!("\r{line}").as_bytes());
}
