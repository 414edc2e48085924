//! Looking for bugs that the suite misses: generated programs are tried, and those that go wrong are shrunk.

use super::OurTrouble;
use super::cause::{Cause, Symptom};
use super::examiner::Examiner;
use super::failure::{Failure, Kind};
use super::test::Trial;
use crate::tools::host::parallel;
use crate::tools::random_programs::course::{self, Example};
use crate::tools::testing::Annotations;

/// Shrinking one program takes hundreds of runs.
pub const MOST_SHRUNK: usize = 12;
/// The search ends sooner if this many in a row show nothing new.
const MOST_REPEATS: usize = 4;
/// A program that hangs is shrunk no further after this many waits.
const MOST_HANGS: usize = 20;

/// A generated program.
pub struct Sample {
    seed: u64,
    example: Example,
}

/// What the generated programs showed of one implementation.
#[derive(Default)]
pub struct Search {
    pub tried: usize,
    pub differing: usize,
    /// One for each cause that we can tell from the others.
    pub findings: Vec<Finding>,
}

pub struct Finding {
    /// That of the program which it was shrunk from.
    pub seed: u64,
    pub failure: Failure,
    cause: Cause,
}

impl Sample {
    pub fn of(seed: u64) -> Self {
        Self { seed, example: course::example(seed) }
    }
}

impl Search {
    /// Makes a step of `progress` for each sample, and [`MOST_SHRUNK`] more.
    pub fn run(
        examiner: &Examiner,
        samples: &[Sample],
        jobs: usize,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<Self, OurTrouble> {
        let results = parallel::map(samples, jobs, |sample| {
            progress(1);
            Ok(failure_of(examiner, &sample.example)?.map(|failure| Symptom::of(&failure)))
        });
        let mut waiting = vec![];
        for (sample, symptom) in samples.iter().zip(results) {
            waiting.extend(symptom?.map(|symptom| (sample, symptom)));
        }
        let mut search = Self { tried: samples.len(), differing: waiting.len(), findings: vec![] };

        let (mut shrunk, mut repeats) = (vec![], 0);
        while shrunk.len() < MOST_SHRUNK && repeats < MOST_REPEATS {
            // First those that may have a new cause, so that a common bug does not crowd out a rare one.
            let rank = |(sample, symptom): &(&Sample, Symptom)| {
                let text = &sample.example.text;
                let may_be_known = search.findings.iter().any(|finding| finding.cause.may_be_at_work_in(text));
                (may_be_known, shrunk.iter().filter(|&earlier| earlier == symptom).count(), text.len())
            };
            let Some(next) = (0..waiting.len()).min_by_key(|&index| rank(&waiting[index])) else { break };
            let (sample, symptom) = waiting.remove(next);
            let is_new = shrink(examiner, sample, &symptom)?.is_some_and(|finding| search.add(finding));
            repeats = if is_new { 0 } else { repeats + 1 };
            shrunk.push(symptom);
            progress(1);
        }
        progress(MOST_SHRUNK - shrunk.len());
        search.findings.sort_by_key(|finding| finding.failure.program.len());
        Ok(search)
    }

    /// Keeps the shortest finding of each cause, and tells whether this one's is new.
    fn add(&mut self, new: Finding) -> bool {
        let is_alike = |old: &Finding| old.cause.explains(&new.cause) || new.cause.explains(&old.cause);
        let (alike, others): (Vec<_>, Vec<_>) = self.findings.drain(..).partition(is_alike);
        let is_new = alike.is_empty();
        self.findings = others;
        self.findings.extend(alike.into_iter().chain([new]).min_by_key(|finding| finding.failure.program.len()));
        is_new
    }
}

fn failure_of(examiner: &Examiner, example: &Example) -> Result<Option<Failure>, OurTrouble> {
    let trial = Trial::printing(&example.text, example.output.clone());
    Ok(examiner.try_out(&trial, None, &Annotations::default())?.err().map(|failure| *failure))
}

/// Keeps to one symptom, so as not to slip to another bug. `None` if the sample does not go wrong a second time.
fn shrink(examiner: &Examiner, sample: &Sample, symptom: &Symptom) -> Result<Option<Finding>, OurTrouble> {
    let (mut hangs, mut trouble) = (0, None);
    let smallest = course::shrink(&sample.example, |example| {
        if hangs >= MOST_HANGS || trouble.is_some() {
            return false;
        }
        let failure = failure_of(examiner, example).unwrap_or_else(|ours| {
            trouble = Some(ours);
            None
        });
        hangs += usize::from(failure.as_ref().is_some_and(|failure| failure.kind == Kind::Endless));
        failure.is_some_and(|failure| Symptom::of(&failure) == *symptom)
    });
    let Some(failure) = trouble.map_or_else(|| failure_of(examiner, &smallest), Err)? else { return Ok(None) };

    // A first `print` tells a refusal from an early failure.
    let text = smallest.text.replacen("main {", "main { print(100);", 1);
    let announced = failure_of(examiner, &Example { text, output: format!("100\n{}", smallest.output) })?;
    let refusal = announced.filter(|failure| failure.kind == Kind::Refused).map(|_| symptom.clone());
    Ok(Some(Finding { seed: sample.seed, failure, cause: Cause::of(&smallest.text, refusal) }))
}
