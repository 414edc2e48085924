//! Temporary folders and child processes that go away with us, even when a signal ends us.
//!
//! Destructors do not run on Ctrl-C, so each is also entered in a list. A thread waits for the signals that ask a
//! process to end, clears the list, and then lets the signal take its course.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::{fs, io};

use super::group;

pub(super) struct Leftovers {
    folders: Vec<PathBuf>,
    pub process_groups: Vec<group::Handle>,
}

impl Leftovers {
    fn clear(&self) {
        group::end(&self.process_groups);
        self.folders.iter().for_each(|folder| remove(folder));
    }
}

static LEFTOVERS: Mutex<Leftovers> = Mutex::new(Leftovers { folders: vec![], process_groups: vec![] });

/// The list. Hold it while making a thing and entering it, so that no signal falls between the two. Once a signal
/// has come this never returns.
pub(super) fn lock() -> MutexGuard<'static, Leftovers> {
    static WATCH: Once = Once::new();
    WATCH.call_once(|| {
        // Without the watcher all still works, and only an interruption leaves files.
        let _ = signals::watch();
    });
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A private temporary folder, removed when dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    /// A folder in the system's temporary directory.
    pub fn new() -> io::Result<Self> {
        Self::inside(&std::env::temp_dir())
    }

    pub fn inside(parent: &Path) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let mut leftovers = lock();
        // `tempfile` adds the random name to its errors, which would mean nothing to the user.
        let path = builder.prefix(Self::PREFIX).tempdir_in(parent).map_err(|error| error.kind())?.keep();
        leftovers.folders.push(path.clone());
        Ok(Self(path))
    }

    /// How the name of every such folder starts.
    pub const PREFIX: &str = ".kawa-tmp-";

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut leftovers = lock();
        remove(&self.0);
        leftovers.folders.retain(|folder| *folder != self.0);
    }
}

fn remove(folder: &Path) {
    // Another thread, or a process that is being killed, may add a file at the last moment.
    const ATTEMPTS: usize = 5;
    (0..ATTEMPTS).any(|_| fs::remove_dir_all(folder).is_ok());
}

#[cfg(unix)]
mod signals {
    use std::{fs, io, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;

    pub fn watch() -> io::Result<()> {
        let ignored = ignored_signals();
        let wanted = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
        let mut signals = Signals::new::<_, i32>([])?;
        let handle = signals.handle();
        thread::Builder::new().spawn(move || {
            let Some(signal) = signals.forever().next() else { return };
            let leftovers = super::lock();
            leftovers.clear();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        })?;
        // Only now that the thread runs: a caught signal that nobody reads would be lost.
        wanted.into_iter().try_for_each(|signal| handle.add_signal(signal))
    }

    /// A bit for each signal that we were started to ignore, as by `nohup`. Catching one would undo that, for the
    /// program that we run too. Only Linux tells without `unsafe`.
    fn ignored_signals() -> u64 {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
    }
}

#[cfg(windows)]
mod signals {
    pub fn watch() -> Result<(), ctrlc::Error> {
        const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
        ctrlc::set_handler(|| {
            let leftovers = super::lock();
            leftovers.clear();
            std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed());
        })
    }
}
