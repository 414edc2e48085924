//! Builds each program of `benches/programs` as Kawa, C and Java, checks that the outputs agree, and compares the costs.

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

/// A folder of programs, and the most that they should take against their twins: on average, and at worst.
struct Group {
    name: &'static str,
    twin: Twin,
    against_twin: [f64; 2],
    against_java: f64,
}

#[derive(Clone, Copy)]
struct Twin {
    language: &'static str,
    compiler: &'static str,
    standard: &'static str,
    file: &'static str,
}

const C: Twin = Twin { language: "C", compiler: "cc", standard: "-std=c11", file: "main.c" };
const CPP: Twin = Twin { language: "C++", compiler: "g++", standard: "-std=c++17", file: "main.cpp" };

const GROUPS: [Group; 5] = [
    Group { name: "ordinary", twin: C, against_twin: [1.1, 1.8], against_java: 0.6 },
    Group { name: "tuned", twin: C, against_twin: [1.1, 1.8], against_java: 0.6 },
    Group { name: "types", twin: C, against_twin: [1.1, 1.8], against_java: 0.6 },
    Group { name: "collections", twin: CPP, against_twin: [1.0, 1.5], against_java: 1.0 },
    Group { name: "kernels", twin: C, against_twin: [1.1, 1.8], against_java: 0.6 },
];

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
    untraced: Figures,
    java: Option<Figures>,
}

#[derive(Clone, Copy)]
struct Figures {
    seconds: f64,
    peak_mib: f64,
}

/// A column of the table: its title, and its ratio for a program.
type Column = (&'static str, fn(&Outcome) -> Option<f64>);

const RATIOS: [Column; 4] = [
    ("time / C", |outcome| Some(outcome.time_against_c())),
    ("time / Java", Outcome::time_against_java),
    ("time / no trace", |outcome| Some(outcome.time_against_untraced())),
    ("peak / allowance", |outcome| Some(outcome.peak_against_allowance())),
];

impl Outcome {
    fn time_against_c(&self) -> f64 {
        self.kawa.seconds / self.c.seconds
    }

    fn time_against_java(&self) -> Option<f64> {
        Some(self.kawa.seconds / self.java?.seconds)
    }

    fn time_against_untraced(&self) -> f64 {
        self.kawa.seconds / self.untraced.seconds
    }

    /// The C program frees at once, so its peak stands for the live data.
    fn peak_against_allowance(&self) -> f64 {
        self.kawa.peak_mib / (3.0 * self.c.peak_mib + 16.0)
    }
}

/// Prints a row for each selected program as it finishes.
pub fn compare(options: &Options, scratch: &Path) -> Result<Vec<Target>> {
    let (mut targets, mut all) = (vec![], vec![]);
    for group in &GROUPS {
        let outcomes = table(group, options, scratch)?;
        targets.extend(group_targets(group, &outcomes));
        all.extend(outcomes);
    }
    targets.extend(common_targets(&all));
    Ok(targets)
}

fn table(group: &Group, options: &Options, scratch: &Path) -> Result<Vec<Outcome>> {
    let folder = Path::new(FOLDER).join(group.name);
    let mut names = folders_in(&folder)?;
    names.retain(|name| options.selects(&format!("programs/{}/{name}", group.name)));
    if names.is_empty() {
        return Ok(vec![]);
    }

    let titles = [group.name, "C, s", "Kawa, s", "Kawa, MiB"].into_iter().chain(RATIOS.map(|(title, _)| title));
    let titles: Vec<String> = titles.map(|title| title.replace('C', group.twin.language)).collect();
    report::print_heading(&titles.iter().map(String::as_str).collect::<Vec<_>>());
    let show = |ratio: Option<f64>| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}"));
    let mut outcomes = vec![];
    for name in names {
        let program = Program { name: &name, folder: folder.join(&name), scratch };
        let outcome = program.race(group.twin, options).with_context(|| format!("in the benchmark `{name}`"))?;
        let Outcome { c, kawa, .. } = outcome;
        let figures = [name, show(Some(c.seconds)), show(Some(kawa.seconds)), format!("{:.1}", kawa.peak_mib)];
        report::print_row(&[&figures[..], &RATIOS.map(|(_, ratio)| show(ratio(&outcome)))].concat());
        outcomes.push(outcome);
    }
    let means = RATIOS.map(|(_, ratio)| show(geometric_mean(outcomes.iter().filter_map(ratio))));
    report::print_row(&[&["**geometric mean**", "", "", ""].map(String::from)[..], &means].concat());
    Ok(outcomes)
}

fn folders_in(folder: &Path) -> Result<Vec<String>> {
    let mut names = vec![];
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.sort();
    Ok(names)
}

struct Program<'a> {
    name: &'a str,
    folder: PathBuf,
    scratch: &'a Path,
}

impl Program<'_> {
    /// The versions take turns, so that a slow spell of the machine falls on all of them.
    fn race(&self, twin: Twin, options: &Options) -> Result<Outcome> {
        let mut native =
            [self.twin(twin, "-O2")?, self.twin(twin, "-O3")?, self.kawa(None)?, self.kawa(Some("--no-trace"))?];
        let mut java = (!options.no_java).then(|| self.java()).transpose()?;
        let input = (self.name == LINES).then(|| self.scratch.join("input"));
        if let Some(input) = &input {
            fs::write(input, generate::text(INPUT_LINES))?;
        }

        let mut expected = None;
        for _ in 0..options.repeat.get() {
            for Contender { command, cost } in native.iter_mut().chain(&mut java) {
                cost.include(measure::cost(command, input.as_deref(), self.scratch)?);
                let output = fs::read(measure::output_path(self.scratch))?;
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
        let [c_o2, c_o3, kawa, untraced] = native.map(figures);
        let c = std::cmp::min_by(c_o2, c_o3, |a, b| a.seconds.total_cmp(&b.seconds));
        Ok(Outcome { name: self.name.to_owned(), c, kawa, untraced, java: java.map(figures) })
    }

    fn twin(&self, twin: Twin, level: &str) -> Result<Contender> {
        let executable = self.scratch.join(format!("twin{level}"));
        let mut compiler = Command::new(twin.compiler);
        // A fused multiply-add would round differently from Kawa and Java.
        compiler.args([twin.standard, "-ffp-contract=off", level]);
        measure::run(compiler.arg(self.folder.join(twin.file)).args(["-lm", "-o"]).arg(&executable))?;
        Ok(Contender { command: Command::new(executable), cost: Cost::UNMEASURED })
    }

    fn kawa(&self, flag: Option<&str>) -> Result<Contender> {
        let executable = self.scratch.join(format!("kawa{}", flag.unwrap_or_default()));
        let mut compiler = Command::new(KAWA);
        compiler.env("KAWA_CACHE_DIR", self.scratch.join("cache")).arg("build").args(flag);
        measure::run(compiler.arg(self.folder.join("main.kwa")).arg("-o").arg(&executable))?;
        Ok(Contender { command: Command::new(executable), cost: Cost::UNMEASURED })
    }

    fn java(&self) -> Result<Contender> {
        let classes = self.scratch.join("classes");
        measure::run(Command::new("javac").arg("-d").arg(&classes).arg(self.folder.join("Main.java")))
            .context("Java is needed, unless `--no-java` is given")?;
        let mut command = Command::new("java");
        command.arg("-cp").arg(classes).arg(format!("{}.Main", self.name));
        Ok(Contender { command, cost: Cost::UNMEASURED })
    }
}

/// The targets that the programs which ran bear on.
fn group_targets(group: &Group, outcomes: &[Outcome]) -> Vec<Target> {
    let (all, [on_average, at_worst]) = (|| outcomes.iter(), group.against_twin);
    let against = |language| format!("{} against {language}", group.name);
    let targets = [
        mean(&against(group.twin.language), all().map(Outcome::time_against_c), on_average),
        worst(&against(group.twin.language), all(), Outcome::time_against_c, at_worst),
        mean(&against("Java"), all().filter_map(Outcome::time_against_java), group.against_java),
    ];
    targets.into_iter().flatten().collect()
}

fn common_targets(outcomes: &[Outcome]) -> Vec<Target> {
    let all = || outcomes.iter();
    let allocation_heavy = all().filter(|outcome| ALLOCATION_HEAVY.contains(&outcome.name.as_str()));
    let lines = all().find(|outcome| outcome.name == LINES);
    let targets = [
        worst("allocation-heavy programs against `malloc` and `free`", allocation_heavy, Outcome::time_against_c, 1.0),
        lines.map(|lines| Target::new("lines against `fgets` and `printf`", lines.time_against_c(), 1.5)),
        mean("with traces against without", all().map(Outcome::time_against_untraced), 1.05),
        worst("peak memory against 3 times the live data plus 16 MiB", all(), Outcome::peak_against_allowance, 1.0),
    ];
    targets.into_iter().flatten().collect()
}

fn mean(measure: &str, ratios: impl Iterator<Item = f64>, limit: f64) -> Option<Target> {
    Some(Target::new(format!("{measure}, geometric mean"), geometric_mean(ratios)?, limit))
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
