//! `cargo bench`: measures Kawa against C and Java, and the compiler against its parser, as ratios within one run.
//! The report is Markdown on standard output. `benches/README.md` describes the method.

mod editing;
mod generate;
mod latency;
mod measure;
mod programs;
mod report;
mod throughput;

use std::num::NonZeroUsize;

use anyhow::{Result, ensure};
use clap::Parser;

const KAWA: &str = env!("CARGO_BIN_EXE_kawa");
const KAWA2C: &str = env!("CARGO_BIN_EXE_kawa2c");

/// Compares Kawa with C and Java, and measures the compiler.
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Options {
    /// Run only what has one of these in its name: a program's or a group's folder, `programs`, `latency`,
    /// `editing`, `throughput` or `scaling`
    filters: Vec<String>,
    /// Leave out the Java programs
    #[arg(long)]
    no_java: bool,
    /// How many times to run each command; the best run counts
    #[arg(long, value_name = "COUNT", default_value = "5")]
    repeat: NonZeroUsize,
    /// Time the programs by user and system time instead of the clock, for a busy machine
    #[arg(long)]
    cpu_time: bool,
    /// Cargo passes this under `cargo bench`, and not under `cargo test --all-targets`.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    if !options.bench {
        eprintln!("the benchmarks need an optimised build: run `cargo bench`");
        return Ok(());
    }
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();

    let mut targets = programs::compare(&options, scratch)?;
    if options.selects("latency") {
        targets.extend(latency::kawa_run(options.repeat, scratch)?);
    }
    if options.selects("editing") {
        targets.push(editing::edits(options.repeat, scratch)?);
    }
    if options.selects("throughput") {
        targets.extend(throughput::large_program(options.repeat, scratch)?);
    }
    if options.selects("scaling") {
        targets.extend(throughput::scaling(options.repeat, scratch)?);
    }
    ensure!(!targets.is_empty(), "no benchmark matches {:?}", options.filters);
    report::print_targets(&targets);
    Ok(())
}
