//! From a seed to a program in the whole language, and what it must do on each of its inputs.

use fastrand::Rng;

use super::evaluate::{End, Failure, Input, Observer};
use super::generate::{self, Dialect, Draft};
use super::settle::{Fault, Settled, accepted, checked_run};
use crate::source::Source;
use crate::typed::{Node, Program};

/// The length of an `int[]` that takes more than a runtime lets a program allocate between two collections.
const LITTER: usize = 600_000;
const INPUT: &str = "5 -12\n7\r\nsome wörds\n\n9223372036854775807\nlast";

pub struct Case {
    pub dialect: Dialect,
    pub source: Source,
    /// The first arms no trap.
    pub runs: Vec<Expected>,
    pub shapes: Vec<Shape>,
}

#[derive(Clone)]
pub struct Expected {
    pub input: Input,
    pub output: String,
    /// The exit status, unless it fails.
    pub end: Result<u8, Failure>,
    /// Its input asks for megabytes of garbage, which changes no result and is for a runtime that collects rarely.
    pub litters: bool,
}

/// One place where the program has a shape that the generator aims at.
pub struct Shape {
    pub name: &'static str,
    pub has_run: bool,
    /// A run got there, and then failed in the same scene.
    pub has_failed: bool,
}

pub fn case(seed: u64) -> Result<Case, Box<Fault>> {
    let mut rng = Rng::with_seed(seed);
    let dialect = match rng.u8(..20) {
        0..2 => Dialect::Base,
        2..5 => Dialect::Strict,
        5..9 => Dialect::Everyday,
        _ => Dialect::Scenes,
    };
    let has_trap = dialect == Dialect::Scenes || dialect != Dialect::Base && rng.u8(..4) > 0;
    let should_fail = rng.u8(..100) < if has_trap { 5 } else { 40 };
    let Settled { mut draft, mut source, mut program, mut failing } = loop {
        let draft = generate::draft(&mut rng, dialect, has_trap);
        if let Some(settled) = draft.settle(&mut rng, &input(0, 0), should_fail)? {
            break settled;
        }
    };
    // Each repair moves the failure later, and a late one leaves more of the program tested.
    if let Some(late) = rng.choice(failing.split_off(failing.len() * 2 / 3)) {
        draft = late;
        source = draft.source();
        program = accepted(&source)?.expect("it was accepted while it settled");
    }

    let mut shapes: Vec<Shape> =
        shapes_of(&draft).map(|(_, name)| Shape { name, has_run: false, has_failed: false }).collect();
    let mut runs = vec![];
    for trap in 0..=draft.traps.unwrap_or(0) {
        let mut coverage = Coverage { source: &source, has_started: vec![false; source.text().len()] };
        let Some(run) = expected_run(&source, &program, input(trap, 0), &mut coverage)? else { continue };
        let scene_at = |failure: &Failure| draft.lines[source.position(failure.at).line as usize - 1].scene;
        let (lines, failed_scene) = (coverage.lines(), run.end.as_ref().err().and_then(scene_at));
        for (shape, (line, _)) in shapes.iter_mut().zip(shapes_of(&draft)).filter(|(_, (line, _))| lines.contains(line))
        {
            shape.has_run = true;
            shape.has_failed |= failed_scene.is_some() && failed_scene == draft.lines[line].scene;
        }
        runs.push(run);
    }
    if has_trap {
        runs.push(Expected { input: input(0, LITTER), litters: true, ..runs[0].clone() });
    }
    Ok(Case { dialect, source, runs, shapes })
}

fn input(trap: usize, litter: usize) -> Input {
    Input { text: format!("{trap} {litter} 0 {INPUT}"), arguments: vec!["first".into(), "".into(), "dernière".into()] }
}

/// Each shape, with the index of its line.
fn shapes_of(draft: &Draft) -> impl Iterator<Item = (usize, &'static str)> {
    draft.lines.iter().enumerate().flat_map(|(index, line)| line.shapes.iter().map(move |&name| (index, name)))
}

/// What any program does, unless it is refused or goes over the evaluator's budget.
pub fn expect(source: &Source, input: &Input) -> Result<Option<Expected>, Box<Fault>> {
    let Ok(Ok(program)) = accepted(source) else { return Ok(None) };
    // The evaluator has no collector to set off.
    let sparing = Input { text: input.text.replacen(&format!(" {LITTER} "), " 0 ", 1), ..input.clone() };
    let litters = sparing.text != input.text;
    Ok(expected_run(source, &program, sparing, &mut ())?.map(|run| Expected { input: input.clone(), litters, ..run }))
}

fn expected_run(
    source: &Source,
    program: &Program,
    input: Input,
    observer: &mut dyn Observer,
) -> Result<Option<Expected>, Box<Fault>> {
    let run = checked_run(source, program, &input, observer)?;
    let end = match run.end {
        End::Exit(status) => Ok(status),
        End::Failure(failure) => Err(*failure),
        End::Unset(_) | End::OverBudget(_) => return Ok(None),
    };
    Ok(Some(Expected { input, output: run.output, end, litters: false }))
}

impl Observer for () {}

struct Coverage<'a> {
    source: &'a Source,
    /// For each offset, whether a statement there has started.
    has_started: Vec<bool>,
}

impl Coverage<'_> {
    /// The indices of the lines that have run.
    fn lines(&self) -> Vec<usize> {
        let offsets = (0..).zip(&self.has_started).filter(|(_, has_started)| **has_started);
        offsets.map(|(offset, _)| self.source.position(offset).line as usize - 1).collect()
    }
}

impl Observer for Coverage<'_> {
    fn enter(&mut self, node: Node<'_>) {
        // The library's offsets come after the program's.
        if let Node::Stmt(statement) = node
            && let Some(has_started) = self.has_started.get_mut(statement.span.start as usize)
        {
            *has_started = true;
        }
    }
}
