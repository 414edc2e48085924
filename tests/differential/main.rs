//! Differential testing: generated programs must do the same as C as they do in a plain evaluator. See README.md.

mod annotated;
mod behaviour;
mod matrix;
mod native;
mod tally;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Arc, LazyLock};
use std::{env, fs};

use kawa2c::Source;
use kawa2c::internal::random_programs::{self, Expected, FILE_NAME, Fault, Input};
use kawa2c::internal::testing::programs_in;
use libtest_mimic::{Arguments, Trial};

use matrix::{Configuration, Matrix};
use native::Subject;

const QUICK_COUNT: u64 = 14;

fn main() -> ExitCode {
    let number = |name, default| env::var(name).map_or(default, |text| text.parse().expect(name));
    let first = number("KAWA_SEED", 0);
    let matrix: Arc<LazyLock<Matrix>> =
        Arc::new(LazyLock::new(|| Matrix::named(&env::var("KAWA_MATRIX").unwrap_or_default())));
    let mut trials = vec![Trial::test("evaluator", || Ok(annotated::check_evaluator()?))];
    for path in programs_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs/soundness")).unwrap() {
        trials.extend(written_trial(&path, matrix.clone()));
    }
    for seed in first..first + number("KAWA_COUNT", QUICK_COUNT) {
        let matrix = matrix.clone();
        let test = move || Ok(compare(seed, &matrix).map_err(|fault| save(seed, &fault))?);
        trials.push(Trial::test(format!("seed_{seed}"), test));
    }
    let conclusion = libtest_mimic::run(&Arguments::from_args(), trials);
    tally::print();
    conclusion.exit_code()
}

fn compare(seed: u64, matrix: &Matrix) -> Result<(), Box<Fault>> {
    let case = random_programs::case(seed)?;
    tally::add_case(&case);
    if env::var_os("KAWA_KEEP").is_some() {
        keep(seed, &case.source, &case.runs[0].input);
    }
    let mut subject = Subject::new(&case.source);
    for configuration in matrix.configurations(seed) {
        tally::add(format!("builds with {}", configuration.summary()), 1);
        if let Err(fault) = compare_in(configuration, &mut subject, &case.runs) {
            return Err(if env::var_os("KAWA_REDUCE").is_some() { reduced(configuration, fault) } else { fault });
        }
    }
    Ok(())
}

/// A test of a program that was written by hand, with each of its traps armed in turn, unless it is too long to evaluate.
fn written_trial(path: &Path, matrix: Arc<LazyLock<Matrix>>) -> Option<Trial> {
    let source = Source::from_bytes(FILE_NAME, &fs::read(path).unwrap());
    let run = |trap: usize| random_programs::expect(&source, &Input { text: trap.to_string(), arguments: vec![] });
    let runs: Option<Vec<_>> = (0..=source.text().matches("(trap == ").count()).map(|it| run(it).unwrap()).collect();
    let runs = runs?;
    Some(Trial::test(format!("written_{}", path.file_stem().unwrap().display()), move || {
        let mut subject = Subject::new(&source);
        let outcome = matrix.for_written().try_for_each(|build| compare_in(build, &mut subject, &runs));
        Ok(outcome.map_err(|fault| format!("on the input {:?}, {}", fault.input.text, fault.description))?)
    }))
}

fn compare_in(configuration: Configuration, subject: &mut Subject, runs: &[Expected]) -> Result<(), Box<Fault>> {
    let source = subject.source;
    let fault = |input: &Input, description| {
        let description = format!("{description}\nwith {configuration}");
        Box::new(Fault { source: source.clone(), input: input.clone(), description })
    };
    subject.build(configuration).map_err(|description| fault(&runs[0].input, description))?;
    let mut runs = runs.iter().filter(|run| !(run.litters && configuration.collects_often()));
    runs.try_for_each(|run| match behaviour::difference(source, run, &subject.run(&run.input)) {
        Some(description) => Err(fault(&run.input, description)),
        None => Ok(()),
    })
}

/// The first line of the description, and the pass that the verifier blames.
fn kind_of(fault: &Fault) -> (Option<&str>, Option<&str>) {
    let pass = fault.description.split_once("after the pass").and_then(|(_, rest)| rest.split(',').next());
    (fault.description.lines().next(), pass)
}

/// A small program with a fault of the same kind.
fn reduced(configuration: Configuration, fault: Box<Fault>) -> Box<Fault> {
    let fault_in = |text: &str| {
        let source = Source::new(FILE_NAME, text);
        let run = random_programs::expect(&source, &fault.input).ok()??;
        let found = compare_in(configuration, &mut Subject::new(&source), &[run]).err()?;
        (kind_of(&found) == kind_of(&fault)).then_some(found)
    };
    fault_in(&random_programs::reduce(fault.source.text(), |text| fault_in(text).is_some())).unwrap_or(fault)
}

/// Keeps a faulty program with its input and a report, and returns the report.
fn save(seed: u64, fault: &Fault) -> String {
    let folder = keep(seed, &fault.source, &fault.input);
    let setting = |name| env::var(name).map(|value| format!("{name}='{value}' ")).unwrap_or_default();
    let report = format!(
        "{}\narguments: {:?}\nsaved in {}\n\
         again: {}{}KAWA_SEED={seed} KAWA_COUNT=1 cargo test --test differential seed\n",
        fault.description,
        fault.input.arguments,
        folder.display(),
        setting("KAWA_COMPILER"),
        setting("KAWA_MATRIX"),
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
