//! From a seed to a program and what it must do.
//!
//! A draft fails within a few lines. The evaluator finds the line, a tamer version takes its place, and so on until the
//! program runs to its end. What is left is as bold as it can be, and known to end.

use fastrand::Rng;
use kawa2c::internal::{Format, analyze, render, typed};
use kawa2c::{Diagnostic, Options, Source};

use crate::behaviour::{Behaviour, FILE_NAME};
use crate::evaluate::{self, Cause, End, Input};
use crate::generate::{self, Dialect, Line, TRAP};

const MOST_TRAPS: usize = 6;
/// Enough arrays for each `litter()` to start a collection.
const LITTER: usize = 80_000;
const INPUT: &str = "5 -12\n7\r\nsome wörds\n\n9223372036854775807\nlast";

/// A program, with what it does on each of its inputs.
pub struct Case {
    pub dialect: Dialect,
    pub source: Source,
    /// The first arms no trap.
    pub runs: Vec<Expected>,
}

pub struct Expected {
    pub input: Input,
    pub behaviour: Behaviour,
    pub cause: Option<Cause>,
    /// Its input asks for megabytes of garbage, which changes no result and is too much for collector stress.
    pub litters: bool,
}

/// A program that shows a fault, and what is wrong.
pub struct Fault {
    pub source: Source,
    pub input: Input,
    pub description: String,
}

pub fn case(seed: u64) -> Result<Case, Box<Fault>> {
    let mut rng = Rng::with_seed(seed);
    let dialect = match rng.u8(..10) {
        0..2 => Dialect::Base,
        2..4 => Dialect::Strict,
        _ => Dialect::Everyday,
    };
    let has_trap = dialect != Dialect::Base && rng.bool();
    let should_fail = rng.u8(..100) < 27;
    let (source, traps) = loop {
        let mut draft = Draft { lines: generate::draft(&mut rng, dialect, has_trap), has_trap, traps: 0 };
        if let Some(mut failing) = draft.settle(&mut rng)? {
            // Each repair moves the failure later, and a late one leaves more of the program tested.
            let late = failing.split_off(failing.len() * 2 / 3);
            break rng.choice(late).filter(|_| should_fail).unwrap_or((draft.source(), draft.traps));
        }
    };
    let program = accepted(&source)?.expect("it was accepted while it settled");
    let runs = (0..=traps).filter_map(|trap| expect(&source, &program, input(trap, 0)).transpose());
    let mut runs: Vec<Expected> = runs.collect::<Result<_, _>>()?;
    if has_trap {
        let behaviour = runs[0].behaviour.clone();
        runs.push(Expected { input: input(0, LITTER), behaviour, cause: None, litters: true });
    }
    Ok(Case { dialect, runs, source })
}

fn input(trap: usize, litter: usize) -> Input {
    Input { text: format!("{trap} {litter} {INPUT}"), arguments: vec!["first".into(), "".into(), "dernière".into()] }
}

/// The typed tree, or the lines of a strict program's doubtful reads.
pub fn accepted(source: &Source) -> Result<Result<typed::Program, Vec<u32>>, Box<Fault>> {
    let (program, mut errors) = analyze(source, &Options::default());
    errors.retain(Diagnostic::is_error);
    if errors.is_empty() {
        Ok(Ok(program))
    } else if errors.iter().all(|error| error.code().starts_with("E07")) {
        Ok(Err(errors.iter().map(|error| source.position(error.offset()).line).collect()))
    } else {
        let description = format!("a well-typed program is refused\n{}", render(source, &errors, Format::Short));
        Err(Fault { source: source.clone(), input: Input::default(), description }.into())
    }
}

/// What the program does, unless it goes over the evaluator's budget.
pub fn expect(source: &Source, program: &typed::Program, input: Input) -> Result<Option<Expected>, Box<Fault>> {
    let run = checked_run(source, program, &input)?;
    let cause = if let End::Failure(cause, _) = run.end { Some(cause) } else { None };
    Ok(Behaviour::of_run(source, run).map(|behaviour| Expected { input, behaviour, cause, litters: false }))
}

fn checked_run(source: &Source, program: &typed::Program, input: &Input) -> Result<evaluate::Run, Box<Fault>> {
    let run = evaluate::run(program, input);
    match run.end {
        End::Unset(at) | End::Failure(Cause::Null, at) if program.table.strict => {
            let description = format!("a strict program is accepted, but meets null at {}", source.position(at));
            Err(Fault { source: source.clone(), input: input.clone(), description }.into())
        }
        _ => Ok(run),
    }
}

struct Draft {
    lines: Vec<Line>,
    has_trap: bool,
    traps: usize,
}

impl Draft {
    fn source(&self) -> Source {
        let line = |line: &Line| format!("{}{}\n", "  ".repeat(line.indent), line.versions[0]);
        Source::new(FILE_NAME, self.lines.iter().map(line).collect::<String>())
    }

    /// Repairs the draft until it runs to its end, and gives the versions that failed on the way, each with its number
    /// of traps. It gives nothing if a line that has to change has no version left.
    fn settle(&mut self, rng: &mut Rng) -> Result<Option<Vec<(Source, usize)>>, Box<Fault>> {
        let mut failing = vec![];
        loop {
            self.lines.retain(|line| !line.versions[0].is_empty());
            let source = self.source();
            let line_at = |offset: u32| source.position(offset).line;
            let is_repaired = match accepted(&source)? {
                Err(mut doubtful) => {
                    doubtful.dedup();
                    doubtful.into_iter().filter(|&line| self.tame(line)).count() > 0
                }
                Ok(program) => match checked_run(&source, &program, &input(0, 0))?.end {
                    End::Exit(_) => return Ok(Some(failing)),
                    End::Failure(_, at) | End::Unset(at) => {
                        failing.push((source.clone(), self.traps));
                        rng.bool() && self.make_trap(line_at(at)) || self.tame(line_at(at))
                    }
                    End::OverBudget(mut calls) => {
                        rng.shuffle(&mut calls);
                        calls.into_iter().any(|at| self.tame(line_at(at)))
                    }
                },
            };
            if !is_repaired {
                return Ok(None);
            }
        }
    }

    fn tame(&mut self, number: u32) -> bool {
        let versions = &mut self.lines[number as usize - 1].versions;
        let has_spare = versions.len() > 1;
        versions.drain(..usize::from(has_spare));
        has_spare
    }

    /// Keeps a failing statement for one more input, since a run costs far less than a build.
    fn make_trap(&mut self, number: u32) -> bool {
        let line = &mut self.lines[number as usize - 1];
        let is_possible = self.has_trap && self.traps < MOST_TRAPS && std::mem::take(&mut line.is_guardable);
        if is_possible {
            self.traps += 1;
            line.versions[0] = format!("if ({TRAP} == {}) {}", self.traps, line.versions[0]);
        }
        is_possible
    }
}
