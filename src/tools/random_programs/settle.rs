//! Repairs a draft until it runs to its end.
//!
//! A draft fails within a few lines. The evaluator finds the line, a tamer version takes its place, and so on. What is
//! left is as bold as it can be, and known to end.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::evaluate::{self, Cause, End, Input, Observer, Run};
use super::generate::{Draft, Line, TRAP};
use crate::message::{Diagnostic, Format, render};
use crate::pipeline::{Options, analyze};
use crate::source::Source;
use crate::typed::{Program, Stmt};

pub const FILE_NAME: &str = "program.kwa";
const MOST_TRAPS: usize = 16;

/// A program that shows a fault, and what is wrong.
#[derive(Debug)]
pub struct Fault {
    pub source: Source,
    pub input: Input,
    pub description: String,
}

/// The typed tree, or the offsets of a strict program's doubtful reads.
pub fn accepted(source: &Source) -> Result<Result<Program, Vec<u32>>, Box<Fault>> {
    let (program, mut errors) = analyze(source, &Options::default());
    errors.retain(Diagnostic::is_error);
    if errors.is_empty() {
        Ok(Ok(program))
    } else if errors.iter().all(|error| error.code().starts_with("E07")) {
        Ok(Err(errors.iter().map(Diagnostic::offset).collect()))
    } else {
        let description = format!("a well-typed program is refused\n{}", render(&errors, Format::Short));
        Err(Fault { source: source.clone(), input: Input::default(), description }.into())
    }
}

/// A run that also tests the proofs of a strict program.
pub fn checked_run(
    source: &Source,
    program: &Program,
    input: &Input,
    observer: &mut dyn Observer,
) -> Result<Run, Box<Fault>> {
    let run = evaluate::run(source, program, input, observer);
    let at = match &run.end {
        End::Unset(at) => *at,
        End::Failure(failure) if failure.cause == Cause::Null && program.table.strict => failure.at,
        _ => return Ok(run),
    };
    let description = format!("a strict program is accepted, but meets null at {}", source.position(at));
    Err(Fault { source: source.clone(), input: input.clone(), description }.into())
}

/// A draft that runs to its end.
pub struct Settled {
    pub draft: Draft,
    pub source: Source,
    pub program: Program,
    /// The versions that failed on the way, the latest failure last.
    pub failing: Vec<Draft>,
}

/// Leaves out the statements that were dropped or put behind a trap, since a run costs far less than a parse.
struct Omissions<'a> {
    source: &'a Source,
    lines: FxHashSet<u32>,
}

impl Observer for Omissions<'_> {
    fn admits(&mut self, statement: &Stmt) -> bool {
        let is_library = statement.span.start as usize >= self.source.text().len();
        self.lines.is_empty() || is_library || !self.lines.contains(&self.source.position(statement.span.start).line)
    }
}

enum Repair {
    /// The line with this number no longer runs.
    Omitted(u32),
    Rewritten,
}

impl Draft {
    /// Its text, without the lines that were dropped.
    pub fn source(&mut self) -> Source {
        self.lines.retain(|line| !line.versions[0].is_empty());
        let line = |line: &Line| format!("{}{}\n", "  ".repeat(line.indent), line.versions[0]);
        Source::new(FILE_NAME, self.lines.iter().map(line).collect::<String>())
    }

    /// Gives nothing if a line that has to change has no version left.
    pub fn settle(mut self, rng: &mut Rng, input: &Input, keeps_failing: bool) -> Result<Option<Settled>, Box<Fault>> {
        let mut failing = vec![];
        loop {
            let source = self.source();
            let program = match accepted(&source)? {
                Ok(program) => program,
                Err(doubtful) if self.tame_all(&source, &doubtful) => continue,
                Err(_) => return Ok(None),
            };
            let mut omissions = Omissions { source: &source, lines: FxHashSet::default() };
            loop {
                let repair = match checked_run(&source, &program, input, &mut omissions)?.end {
                    End::Exit(_) if omissions.lines.is_empty() => {
                        return Ok(Some(Settled { draft: self, source, program, failing }));
                    }
                    End::Exit(_) => break,
                    End::Unset(_) => unreachable!("a checked run reports it"),
                    End::Failure(failure) => {
                        failing.extend(keeps_failing.then(|| self.clone()));
                        let line = self.line_in_charge(&source, failure.at);
                        let is_wanted = self.lines[line as usize - 1].scene.is_some() || rng.bool();
                        is_wanted.then(|| self.make_trap(line)).flatten().or_else(|| self.tame(line))
                    }
                    End::OverBudget(mut calls) => {
                        rng.shuffle(&mut calls);
                        calls.into_iter().find_map(|at| self.tame(self.line_in_charge(&source, at)))
                    }
                };
                match repair {
                    None => return Ok(None),
                    // The proofs of a strict program may rest on any line.
                    Some(Repair::Omitted(line)) if !program.table.strict && omissions.lines.insert(line) => {}
                    Some(_) => break,
                }
            }
        }
    }

    /// Tames the line of each offset, and tells whether any had a version left.
    pub fn tame_all(&mut self, source: &Source, offsets: &[u32]) -> bool {
        let lines: FxHashSet<u32> = offsets.iter().map(|&at| self.line_in_charge(source, at)).collect();
        lines.into_iter().filter_map(|line| self.tame(line)).count() > 0
    }

    /// The number of the line at `offset`, or of the first line of its scene.
    fn line_in_charge(&self, source: &Source, offset: u32) -> u32 {
        let number = source.position(offset).line;
        let scene = self.lines[number as usize - 1].scene;
        let first = self.lines.iter().position(|line| scene.is_some() && line.scene == scene);
        first.map_or(number, |index| index as u32 + 1)
    }

    fn tame(&mut self, number: u32) -> Option<Repair> {
        let line = &mut self.lines[number as usize - 1];
        line.versions.get(1)?;
        line.versions.remove(0);
        line.shapes.clear();
        Some(if line.versions[0].is_empty() { Repair::Omitted(number) } else { Repair::Rewritten })
    }

    /// Keeps a failing statement for one more input, since a run costs far less than a build.
    fn make_trap(&mut self, number: u32) -> Option<Repair> {
        let line = &mut self.lines[number as usize - 1];
        let traps = self.traps.as_mut().filter(|traps| **traps < MOST_TRAPS)?;
        std::mem::take(&mut line.is_guardable).then_some(())?;
        *traps += 1;
        line.versions[0] = format!("if ({TRAP} == {traps}) {}", line.versions[0]);
        Some(Repair::Omitted(number))
    }
}
