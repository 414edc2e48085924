//! Programs on which every implementation of the course's Kawa must agree with ours.
//!
//! They are in base Kawa, and keep within these bounds:
//!
//! - They print only integers, of six digits at most, and compute none that does not fit in 62 bits.
//! - Their names are in lower case, and no extension reserves them.
//! - They end without a failure, soon, and without a deep recursion.
//! - They depend on no order of evaluation but that of `&&` and `||`.
//! - The only expressions that they use as statements are `void` calls.
//! - They use no inherited constructor, and nothing else on which the course is silent.

mod conduct;
mod form;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::evaluate::{self, End, Input};
use super::generate::{self, Dialect};
use super::reduce::reduce;
use super::settle::{FILE_NAME, accepted};
use super::tree::{Parsed, descendants};
use crate::source::Source;
use crate::stack::with_room_for_trees;
use crate::typed::Program;
use conduct::Conduct;

/// A program, and the lines that it prints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub text: String,
    pub output: String,
}

/// Why a text is no [`Example`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The compiler refuses it.
    Invalid,
    OutOfBounds,
}

/// The example of a seed. It prints something.
pub fn example(seed: u64) -> Example {
    let mut rng = Rng::with_seed(seed);
    let mut draft = generate::draft(&mut rng, Dialect::Course, false);
    loop {
        let source = draft.source();
        let program = accepted(&source).ok().and_then(Result::ok);
        match program.map(|program| judge(&source, &program)) {
            Some(Ok(run)) if !run.output.is_empty() => {
                return Example { text: source.text().into(), output: run.output };
            }
            Some(Err(offsets)) if draft.tame_all(&source, &offsets) => {}
            _ => draft = generate::draft(&mut rng, Dialect::Course, false),
        }
    }
}

/// What a text prints.
pub fn run(text: &str) -> Result<String, Refusal> {
    with_room_for_trees(text, || run_within_bounds(text)).map(|run| run.output)
}

/// The smallest example that can be made of `example` while `holds` stays true, laid out and with short names.
/// `holds` sees only programs that are within the bounds.
pub fn shrink(example: &Example, mut holds: impl FnMut(&Example) -> bool) -> Example {
    // Most implementations mishandle unset values, and the loss of any assignment would lead to that fault instead.
    let may_read_unset = run_within_bounds(&example.text).is_ok_and(|run| run.reads_unset);
    let mut best = example.clone();
    let mut improves = |text: &str| {
        let run = run_within_bounds(text).ok().filter(|run| may_read_unset || !run.reads_unset);
        let found = run.map(|run| Example { text: text.into(), output: run.output }).filter(&mut holds);
        found.map(|found| best = found).is_some()
    };
    let reduced = reduce(&example.text, &mut improves);
    if let Some(parsed) = Parsed::new(reduced) {
        improves(&with_short_names(&parsed));
    }
    best
}

struct Run {
    output: String,
    reads_unset: bool,
}

fn run_within_bounds(text: &str) -> Result<Run, Refusal> {
    let source = Source::new(FILE_NAME, text);
    let program = accepted(&source).ok().and_then(Result::ok).ok_or(Refusal::Invalid)?;
    judge(&source, &program).map_err(|_| Refusal::OutOfBounds)
}

/// A run, or the offsets at which the program leaves the bounds.
fn judge(source: &Source, program: &Program) -> Result<Run, Vec<u32>> {
    let offences = form::offences(source, program);
    if !offences.is_empty() {
        return Err(offences);
    }
    let mut conduct = Conduct::default();
    let run = evaluate::run(source, program, &Input::default(), &mut conduct);
    match (conduct.offence, run.end) {
        (Some(at), _) | (None, End::Unset(at)) => Err(vec![at]),
        (None, End::Failure(failure)) => Err(vec![failure.at]),
        (None, End::OverBudget(calls)) => Err(calls),
        (None, End::Exit(_)) => Ok(Run { output: run.output, reads_unset: conduct.reads_unset }),
    }
}

/// Names classes, methods and variables by their order, so that two examples of one fault often end up alike.
fn with_short_names(program: &Parsed) -> String {
    let mut letters = ["abcde".chars(), "fghpq".chars(), "xyzuvwijkmn".chars()];
    let mut names = FxHashMap::default();
    let mut edit = vec![];
    for node in descendants(program.root()).into_iter().rev().filter(|node| node.kind().ends_with("identifier")) {
        let (name, parent) =
            (program.text_of(node), node.parent().filter(|it| it.child_by_field_name("name") == Some(node)));
        let kind = match (node.kind(), parent.map(|parent| parent.kind())) {
            _ if ["print", "constructor"].contains(&name) => continue,
            ("type_identifier", _) => 0,
            (_, Some("method_declaration" | "call_expression")) => 1,
            _ => 2,
        };
        let letter = *names.entry(name).or_insert_with(|| letters[kind].next());
        edit.extend(letter.map(|letter| (node.byte_range(), letter.to_string())));
    }
    program.edited(edit)
}
