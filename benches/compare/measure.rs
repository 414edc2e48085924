//! The time and peak memory of one command.
//!
//! Peak memory comes from GNU time. Asking the kernel directly would not do: on Linux a child's peak starts at its
//! parent's size, and this process holds whole outputs and syntax trees.

use std::fs::{self, File};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// What one run cost.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub peak_mib: f64,
}

impl Cost {
    /// The value that [`Cost::include`] starts from.
    pub const UNMEASURED: Self = Self { wall_seconds: f64::INFINITY, cpu_seconds: f64::INFINITY, peak_mib: 0.0 };

    /// Keeps the shortest times, since noise only adds, and the highest peak.
    pub fn include(&mut self, run: Self) {
        self.wall_seconds = self.wall_seconds.min(run.wall_seconds);
        self.cpu_seconds = self.cpu_seconds.min(run.cpu_seconds);
        self.peak_mib = self.peak_mib.max(run.peak_mib);
    }
}

/// The file in which [`cost`] leaves the command's standard output.
pub fn output_path(scratch: &Path) -> PathBuf {
    scratch.join("output")
}

/// Runs a command's program and arguments under GNU time, reading `input` if there is one.
pub fn cost(command: &Command, input: Option<&Path>, scratch: &Path) -> Result<Cost> {
    let usage_path = scratch.join("usage");
    let mut timed = Command::new("time");
    timed.args(["--format", "%U %S %M", "--output"]).arg(&usage_path);
    timed.arg(command.get_program()).args(command.get_args());
    timed.stdin(input.map(File::open).transpose()?.map_or_else(Stdio::null, Stdio::from));
    timed.stdout(File::create(output_path(scratch))?);
    let wall_seconds = run(&mut timed)?;

    let usage = fs::read_to_string(&usage_path)?;
    let figures: Vec<f64> = usage.split_whitespace().map_while(|word| word.parse().ok()).collect();
    let [user, system, peak_kib] = figures[..] else { anyhow::bail!("GNU time wrote {usage:?}") };
    Ok(Cost { wall_seconds, cpu_seconds: user + system, peak_mib: peak_kib / 1024.0 })
}

/// Runs a command that must succeed, and gives its wall-clock seconds.
pub fn run(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    let output = command.output().with_context(|| format!("cannot start {:?}", command.get_program()))?;
    let seconds = start.elapsed().as_secs_f64();
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} ended with {}\n{messages}", output.status);
    Ok(seconds)
}

/// The shortest of `repeat` timings. `time` is given the number of the round.
pub fn shortest(repeat: NonZeroUsize, time: impl FnMut(usize) -> Result<f64>) -> Result<f64> {
    (0..repeat.get()).map(time).try_fold(f64::INFINITY, |best, seconds| Ok(best.min(seconds?)))
}
