//! Builds each folder of `benches/programs` as Kawa, C and Java, checks that the outputs agree, and compares the costs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::measure::{self, Cost};
use crate::report::{self, Target, geometric_mean};
use crate::{KAWA, Options, generate};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs");
/// The programs whose C spends most of its time in `malloc` and `free`, or on the memory that they hand out.
const ALLOCATION_HEAVY: [&str; 4] = ["binary_trees", "heap_churn", "linked_lists", "value_objects"];
/// The one program that reads standard input.
const LINES: &str = "lines";
const INPUT_LINES: usize = 5_000_000;

/// One way to run a program, and its best cost so far.
struct Contender {
    command: Command,
    cost: Cost,
}

/// A program's times in seconds and peaks in MiB.
struct Outcome {
    name: String,
    c: Figures,
    kawa: Figures,
    java: Option<Figures>,
}

#[derive(Clone, Copy)]
struct Figures {
    seconds: f64,
    peak_mib: f64,
}

/// A column of the table: its title, and its ratio for a program.
type Column = (&'static str, fn(&Outcome) -> Option<f64>);

const RATIOS: [Column; 5] = [
    ("time / C", |outcome| Some(outcome.time_against_c())),
    ("time / Java", Outcome::time_against_java),
    ("peak / C", |outcome| Some(outcome.kawa.peak_mib / outcome.c.peak_mib)),
    ("peak / Java", |outcome| Some(outcome.kawa.peak_mib / outcome.java?.peak_mib)),
    ("peak / allowance", |outcome| Some(outcome.peak_against_allowance())),
];

impl Outcome {
    fn time_against_c(&self) -> f64 {
        self.kawa.seconds / self.c.seconds
    }

    fn time_against_java(&self) -> Option<f64> {
        Some(self.kawa.seconds / self.java?.seconds)
    }

    /// The C program frees at once, so its peak stands for the live data.
    fn peak_against_allowance(&self) -> f64 {
        self.kawa.peak_mib / (3.0 * self.c.peak_mib + 16.0)
    }
}

/// Prints a row for each selected program as it finishes.
pub fn compare(options: &Options, scratch: &Path) -> Result<Vec<Target>> {
    let selected = all_names()?.into_iter().filter(|name| options.selects(&format!("programs/{name}")));
    let (with_collections, others) = selected.partition(|name| has_cpp_twin(name));
    let mut all = targets(&table("C", others, options, scratch)?);
    all.extend(collection_targets(&table("C++", with_collections, options, scratch)?));
    Ok(all)
}

fn has_cpp_twin(name: &str) -> bool {
    source(name, "main.cpp").exists()
}

fn table(language: &str, names: Vec<String>, options: &Options, scratch: &Path) -> Result<Vec<Outcome>> {
    if names.is_empty() {
        return Ok(vec![]);
    }

    let titles = ["program", "C, s", "Kawa, s", "Kawa, MiB"].into_iter().chain(RATIOS.map(|(title, _)| title));
    let titles: Vec<String> = titles.map(|title| title.replace('C', language)).collect();
    report::print_heading(&titles.iter().map(String::as_str).collect::<Vec<_>>());
    let show = |ratio: Option<f64>| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}"));
    let mut outcomes = vec![];
    for name in names {
        let outcome = race(&name, options, scratch).with_context(|| format!("in the benchmark `{name}`"))?;
        let Outcome { c, kawa, .. } = outcome;
        let figures = [name, show(Some(c.seconds)), show(Some(kawa.seconds)), format!("{:.1}", kawa.peak_mib)];
        report::print_row(&[&figures[..], &RATIOS.map(|(_, ratio)| show(ratio(&outcome)))].concat());
        outcomes.push(outcome);
    }
    let means = RATIOS.map(|(_, ratio)| show(geometric_mean(outcomes.iter().filter_map(ratio))));
    report::print_row(&[&["**geometric mean**", "", "", ""].map(String::from)[..], &means].concat());
    Ok(outcomes)
}

fn all_names() -> Result<Vec<String>> {
    let mut names = vec![];
    for entry in fs::read_dir(FOLDER)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.sort();
    Ok(names)
}

/// The versions take turns, so that a slow spell of the machine falls on all of them.
fn race(name: &str, options: &Options, scratch: &Path) -> Result<Outcome> {
    let mut c_o2 = build_c(name, "-O2", scratch)?;
    let mut c_o3 = build_c(name, "-O3", scratch)?;
    let mut kawa = build_kawa(name, scratch)?;
    let mut java = (!options.no_java).then(|| build_java(name, scratch)).transpose()?;
    let input = (name == LINES).then(|| scratch.join("input"));
    if let Some(input) = &input {
        fs::write(input, generate::text(INPUT_LINES))?;
    }

    let mut expected = None;
    for _ in 0..options.repeat.get() {
        for Contender { command, cost } in [&mut c_o2, &mut c_o3, &mut kawa].into_iter().chain(&mut java) {
            cost.include(measure::cost(command, input.as_deref(), scratch)?);
            let output = fs::read(measure::output_path(scratch))?;
            match &expected {
                None => expected = Some(output),
                Some(expected) => ensure!(output == *expected, "the output of {command:?} differs from C's at -O2"),
            }
        }
    }

    let figures = |Contender { cost, .. }| Figures {
        seconds: if options.cpu_time { cost.cpu_seconds } else { cost.wall_seconds },
        peak_mib: cost.peak_mib,
    };
    let c = std::cmp::min_by(figures(c_o2), figures(c_o3), |a, b| a.seconds.total_cmp(&b.seconds));
    Ok(Outcome { name: name.to_owned(), c, kawa: figures(kawa), java: java.map(figures) })
}

fn source(name: &str, file: &str) -> PathBuf {
    Path::new(FOLDER).join(name).join(file)
}

fn build_c(name: &str, level: &str, scratch: &Path) -> Result<Contender> {
    let executable = scratch.join(format!("{name}{level}"));
    let (compiler, standard, file) =
        if has_cpp_twin(name) { ("g++", "-std=c++17", "main.cpp") } else { ("cc", "-std=c11", "main.c") };
    let mut compiler = Command::new(compiler);
    // A fused multiply-add would round differently from Kawa and Java.
    compiler.args([standard, "-ffp-contract=off", level]);
    measure::run(compiler.arg(source(name, file)).args(["-lm", "-o"]).arg(&executable))?;
    Ok(Contender { command: Command::new(executable), cost: Cost::UNMEASURED })
}

fn build_kawa(name: &str, scratch: &Path) -> Result<Contender> {
    let executable = scratch.join(format!("{name}-kawa"));
    let mut compiler = Command::new(KAWA);
    compiler.env("KAWA_CACHE_DIR", scratch.join("cache"));
    measure::run(compiler.arg("build").arg(source(name, "main.kwa")).arg("-o").arg(&executable))?;
    Ok(Contender { command: Command::new(executable), cost: Cost::UNMEASURED })
}

fn build_java(name: &str, scratch: &Path) -> Result<Contender> {
    let classes = scratch.join("classes");
    measure::run(Command::new("javac").arg("-d").arg(&classes).arg(source(name, "Main.java")))
        .context("Java is needed, unless `--no-java` is given")?;
    let mut command = Command::new("java");
    command.arg("-cp").arg(classes).arg(format!("{name}.Main"));
    Ok(Contender { command, cost: Cost::UNMEASURED })
}

/// The targets that the programs which ran bear on.
fn targets(outcomes: &[Outcome]) -> Vec<Target> {
    let all = || outcomes.iter();
    let allocation_heavy = all().filter(|outcome| ALLOCATION_HEAVY.contains(&outcome.name.as_str()));
    let lines = all().find(|outcome| outcome.name == LINES);
    let mean =
        |measure: &str, mean: Option<f64>, limit| Some(Target::new(format!("{measure}, geometric mean"), mean?, limit));
    let targets = [
        mean("run time against C", geometric_mean(all().map(Outcome::time_against_c)), 1.2),
        worst("run time against C", all(), Outcome::time_against_c, 2.0),
        mean("run time against Java", geometric_mean(all().filter_map(Outcome::time_against_java)), 0.8),
        worst("allocation-heavy programs against `malloc` and `free`", allocation_heavy, Outcome::time_against_c, 1.0),
        lines.map(|lines| Target::new("lines against `fgets` and `printf`", lines.time_against_c(), 1.5)),
        worst("peak memory against 3 times the live data plus 16 MiB", all(), Outcome::peak_against_allowance, 1.0),
    ];
    targets.into_iter().flatten().collect()
}

fn collection_targets(outcomes: &[Outcome]) -> Vec<Target> {
    let mean = geometric_mean(outcomes.iter().map(Outcome::time_against_c));
    let against_java = geometric_mean(outcomes.iter().filter_map(Outcome::time_against_java));
    let targets = [
        mean.map(|mean| Target::new("collections against C++, geometric mean", mean, 1.0)),
        worst("collections against C++", outcomes.iter(), Outcome::time_against_c, 1.5),
        against_java.map(|mean| Target::new("collections against Java, geometric mean", mean, 1.0)),
    ];
    targets.into_iter().flatten().collect()
}

fn worst<'a>(
    measure: &str,
    outcomes: impl Iterator<Item = &'a Outcome>,
    ratio: fn(&Outcome) -> f64,
    limit: f64,
) -> Option<Target> {
    let worst = outcomes.max_by(|a, b| ratio(a).total_cmp(&ratio(b)))?;
    Some(Target::new(format!("{measure}, worst ({})", worst.name), ratio(worst), limit))
}
