//! Differential testing: generated programs must do the same as C as they do in a plain evaluator. See README.md.

mod annotated;
mod behaviour;
mod evaluate;
mod generate;
mod native;
mod reduce;
mod settle;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Arc, Mutex, OnceLock};
use std::{env, fs};

use kawa2c::Source;
use libtest_mimic::{Arguments, Trial};

use behaviour::FILE_NAME;
use evaluate::Input;
use native::{Configuration, Toolchains};
use settle::{Case, Expected, Fault};

const QUICK_COUNT: u64 = 14;

static TALLY: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());

#[derive(Clone, Copy, PartialEq)]
enum Matrix {
    /// Only the checker and the evaluator run.
    None,
    Quick,
    Rotating,
    Full,
}

fn main() -> ExitCode {
    let number = |name, default| env::var(name).map_or(default, |text| text.parse().expect(name));
    let first = number("KAWA_SEED", 0);
    let matrix = match env::var("KAWA_MATRIX").as_deref() {
        Err(_) => Matrix::Rotating,
        Ok("full") => Matrix::Full,
        Ok("quick") => Matrix::Quick,
        Ok("none") => Matrix::None,
        Ok(other) => panic!("KAWA_MATRIX is `full`, `quick` or `none`, not `{other}`"),
    };
    let toolchains = Arc::new(OnceLock::new());
    let mut trials = vec![Trial::test("evaluator", || Ok(annotated::check_evaluator()?))];
    for seed in first..first + number("KAWA_COUNT", QUICK_COUNT) {
        let toolchains = toolchains.clone();
        let test = move || Ok(compare(seed, matrix, &toolchains).map_err(|fault| save(seed, matrix, &fault))?);
        trials.push(Trial::test(format!("seed_{seed}"), test));
    }
    let conclusion = libtest_mimic::run(&Arguments::from_args(), trials);
    for (what, count) in TALLY.lock().unwrap().iter() {
        println!("{count:>9} {what}");
    }
    conclusion.exit_code()
}

fn compare(seed: u64, matrix: Matrix, toolchains: &OnceLock<Toolchains>) -> Result<(), Box<Fault>> {
    let case = settle::case(seed)?;
    count(&case);
    if env::var_os("KAWA_KEEP").is_some() {
        keep(seed, &case.source, &case.runs[0].input);
    }
    let toolchains = || toolchains.get_or_init(Toolchains::available);
    let configurations = match matrix {
        Matrix::None => vec![],
        Matrix::Quick => toolchains().quick(seed),
        Matrix::Rotating => [toolchains().quick(seed), vec![toolchains().thorough(seed)]].concat(),
        Matrix::Full => toolchains().all(),
    };
    for configuration in configurations {
        add(format!("builds with {}", configuration.summary()), 1);
        if let Err(fault) = compare_in(configuration, &case.source, &case.runs) {
            return Err(if env::var_os("KAWA_REDUCE").is_some() { reduced(configuration, fault) } else { fault });
        }
    }
    Ok(())
}

fn compare_in(configuration: Configuration, source: &Source, runs: &[Expected]) -> Result<(), Box<Fault>> {
    let fault = |input: &Input, description| {
        let description = format!("{description}\nwith {configuration}");
        Box::new(Fault { source: source.clone(), input: input.clone(), description })
    };
    let executable = configuration.build(source).map_err(|description| fault(&runs[0].input, description))?;
    let mut runs = runs.iter().filter(|run| !(run.litters && configuration.is_stressed()));
    runs.try_for_each(|run| match run.behaviour.difference(&executable.run(&run.input)) {
        Some(description) => Err(fault(&run.input, description)),
        None => Ok(()),
    })
}

/// A small program with a fault of the same kind, which a description's first line names.
fn reduced(configuration: Configuration, fault: Box<Fault>) -> Box<Fault> {
    let fault_in = |text: &str| {
        let source = Source::new(FILE_NAME, text);
        let program = settle::accepted(&source).ok()?.ok()?;
        let run = settle::expect(&source, &program, fault.input.clone()).ok()??;
        let found = compare_in(configuration, &source, &[run]).err()?;
        (found.description.lines().next() == fault.description.lines().next()).then_some(found)
    };
    fault_in(&reduce::reduce(fault.source.text(), |text| fault_in(text).is_some())).unwrap_or(fault)
}

/// Keeps a faulty program with its input and a report, and returns the report.
fn save(seed: u64, matrix: Matrix, fault: &Fault) -> String {
    let folder = keep(seed, &fault.source, &fault.input);
    let setting = if matrix == Matrix::Full { "KAWA_MATRIX=full " } else { "" };
    let report = format!(
        "{}\narguments: {:?}\nsaved in {}\nagain: {setting}KAWA_SEED={seed} KAWA_COUNT=1 cargo test --test differential seed\n",
        fault.description,
        fault.input.arguments,
        folder.display(),
    );
    fs::write(folder.join("report.txt"), &report).unwrap();
    report
}

fn keep(seed: u64, source: &Source, input: &Input) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("differential/{seed}"));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(FILE_NAME), source.text()).unwrap();
    fs::write(folder.join("input.txt"), &input.text).unwrap();
    folder
}

/// Keeps the figures that show whether the programs are worth running.
fn count(case: &Case) {
    add("programs".into(), 1);
    add(format!("programs, {:?}", case.dialect).to_lowercase(), 1);
    add("programs, ending in a failure".into(), case.runs[0].cause.iter().count());
    add("lines of source".into(), case.source.text().lines().count());
    add("lines of output, traps aside".into(), case.runs[0].behaviour.output.lines().count());
    add("runs".into(), case.runs.len());
    add("runs that litter".into(), case.runs.iter().filter(|run| run.litters).count());
    for cause in case.runs.iter().filter_map(|run| run.cause) {
        add(format!("runs failing on {cause:?}").to_lowercase(), 1);
    }
}

fn add(what: String, count: usize) {
    *TALLY.lock().unwrap().entry(what).or_default() += count;
}
