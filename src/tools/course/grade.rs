//! What came of one implementation: a mark for each test, and which failures only follow from others.

use std::time::{Duration, Instant};

use super::examiner::{Examiner, Obstacle};
use super::failure::{Failure, Kind};
use super::find::{MOST_SHRUNK, Search};
use super::test::{Group, Test};
use super::{Implementation, OurTrouble, Settings, Suite};
use crate::tools::host::parallel;

pub struct Grade<'a> {
    pub name: &'a str,
    /// If there is one, no test was run.
    pub obstacle: Option<Obstacle>,
    /// Sentences about its manner, and about what explains many failures at once.
    pub notes: Vec<String>,
    /// One for each test of the suite.
    pub marks: Vec<Mark<'a>>,
    pub search: Search,
}

pub struct Mark<'a> {
    pub test: &'a Test,
    pub has_passed: bool,
    pub failure: Option<Box<Failure>>,
    /// The most basic failed test that this failure follows from.
    pub cause: Option<&'a Test>,
    pub time: Duration,
}

#[derive(Clone, Copy)]
pub struct Score {
    pub passed: usize,
    pub total: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Support {
    Working,
    Faulty,
    Absent,
}

impl<'a> Grade<'a> {
    /// Calls `progress` with the number of steps that have just been made, out of [`Self::steps`].
    pub fn of(
        implementation: &'a Implementation,
        suite: &'a Suite,
        settings: &Settings,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<Self, OurTrouble> {
        let mut grade = Self {
            name: &implementation.name,
            obstacle: None,
            notes: vec![],
            marks: vec![],
            search: Search::default(),
        };
        match Examiner::meet(implementation, settings)? {
            Ok(examiner) => {
                let mut jobs = if examiner.launcher.is_isolated() { settings.jobs } else { 1 };
                grade.marks = sit(&examiner, suite, jobs, progress)?;
                if jobs > 1 && were_disturbed(&examiner, &grade.marks)? {
                    jobs = 1;
                    grade.marks = sit(&examiner, suite, jobs, &|_| ())?;
                }
                if !settings.samples.is_empty() {
                    grade.search = Search::run(&examiner, &settings.samples, jobs, progress)?;
                }
                grade.note_manner(&examiner);
                grade.trace_causes(suite);
            }
            Err(obstacle) => {
                let not_run = |test| Mark { test, has_passed: false, failure: None, cause: None, time: Duration::ZERO };
                (grade.obstacle, grade.marks) = (Some(obstacle), suite.tests.iter().map(not_run).collect());
                progress(Self::steps(suite, settings.samples.len()));
            }
        }
        Ok(grade)
    }

    pub fn steps(suite: &Suite, samples: usize) -> usize {
        suite.tests.len() + if samples == 0 { 0 } else { samples + MOST_SHRUNK }
    }

    fn note_manner(&mut self, examiner: &Examiner) {
        let mut note = |start: &str, phrases: Vec<String>| {
            self.notes.extend((!phrases.is_empty()).then(|| format!("{start}: {}.", phrases.join(", "))));
        };
        note("Its manner costs no marks", examiner.manner.oddities());
        note("The programs were put in its spelling", examiner.spelling.departures());
        if let Some(kind) = examiner.refused_declaration {
            let advice = "If it has a spelling of its own, give that with `--spell`.";
            self.notes.push(format!("It refuses even the plainest declaration of any {kind}. {advice}"));
        }
    }

    fn trace_causes(&mut self, suite: &'a Suite) {
        let is_of_types = |mark: &&Mark| mark.test.is_refusal() && mark.is_in(None, Some("types"));
        let first_accepted = self.marks.iter().filter(is_of_types).find(|mark| mark.was_accepted());
        let checks_no_types = self.marks.iter().filter(is_of_types).all(|mark| !mark.has_passed);
        let no_checker = first_accepted.filter(|_| checks_no_types).map(|mark| mark.test);
        if no_checker.is_some() {
            self.notes.push("It refuses no ill-typed program: is its type checker called?".into());
        }
        for index in 0..self.marks.len() {
            let (earlier, [mark, ..]) = self.marks.split_at_mut(index) else { continue };
            if mark.has_passed {
                continue;
            }
            // Once the twin has run, nothing but another missed mistake can explain a missed mistake.
            let explains = |basic: &&Mark| !basic.has_passed && basic.was_accepted() == mark.was_accepted();
            let basic = suite.foundations(index).into_iter().map(|basic| &earlier[basic]).find(explains);
            mark.cause = match no_checker {
                Some(first) if mark.was_accepted() && !mark.is_in(None, Some("syntax")) => {
                    Some(first).filter(|first| first.path != mark.test.path)
                }
                _ => basic.map(|basic| basic.cause.unwrap_or(basic.test)),
            };
        }
    }

    /// Of the base, or of one of its rows, columns or cells.
    pub fn score(&self, topic: Option<&str>, aspect: Option<&str>) -> Score {
        Score::of(self.marks.iter().filter(|mark| mark.is_in(topic, aspect)))
    }

    /// The failures of the base that follow from no other, the most basic first.
    pub fn root_failures(&self) -> Vec<&Mark<'a>> {
        let is_root = |mark: &&Mark| mark.failure.is_some() && mark.cause.is_none_or(|cause| !cause.is_marked());
        let mut roots: Vec<&Mark> = self.marks.iter().filter(|mark| mark.test.is_marked()).filter(is_root).collect();
        // A twin that fails says little about its test's rule.
        roots.sort_by_key(|mark| mark.failure.as_ref().is_some_and(|failure| failure.is_of_twin));
        roots
    }

    /// The failures of the base that follow from that of `test`.
    pub fn consequences(&self, test: &Test) -> Vec<&Mark<'a>> {
        let follows = |mark: &&Mark| mark.test.is_marked() && mark.cause.is_some_and(|cause| cause.path == test.path);
        self.marks.iter().filter(follows).collect()
    }

    pub fn marks_of(&self, group: &Group) -> Vec<&Mark<'a>> {
        self.marks.iter().filter(|mark| mark.test.group == *group).collect()
    }

    pub fn extensions<'s>(&self, suite: &'s Suite, support: Support) -> Vec<&'s str> {
        suite.extensions().into_iter().filter(|name| self.support(name) == support).collect()
    }

    fn support(&self, extension: &str) -> Support {
        let marks = self.marks_of(&Group::Extension(extension.into()));
        let is_refused = |mark: &&Mark| mark.failure.as_ref().is_none_or(|failure| failure.kind == Kind::Refused);
        match marks.iter().filter(|mark| mark.has_passed).count() {
            0 if marks.first().is_some_and(is_refused) => Support::Absent,
            passed if passed == marks.len() => Support::Working,
            _ => Support::Faulty,
        }
    }

    pub fn is_perfect(&self) -> bool {
        self.score(None, None).is_full() && self.search.findings.is_empty()
    }
}

/// Gives each test to the implementation, `jobs` at a time.
fn sit<'a>(
    examiner: &Examiner,
    suite: &'a Suite,
    jobs: usize,
    progress: &(dyn Fn(usize) + Sync),
) -> Result<Vec<Mark<'a>>, OurTrouble> {
    let mark = |&test: &&'a Test| {
        let start = Instant::now();
        let failure = examiner.test(test)?.err();
        progress(1);
        Ok(Mark { test, has_passed: failure.is_none(), failure, cause: None, time: start.elapsed() })
    };
    let tests: Vec<&Test> = suite.tests.iter().collect();
    parallel::map(&tests, jobs, mark).into_iter().collect()
}

/// Whether a test that failed beside others passes alone. A lock or a fixed temporary file does that, and then passes
/// for a refusal in other tests.
fn were_disturbed(examiner: &Examiner, marks: &[Mark]) -> Result<bool, OurTrouble> {
    let is_doubtful = |mark: &&Mark| mark.failure.as_ref().is_some_and(|failure| failure.kind != Kind::Endless);
    for doubtful in marks.iter().filter(|mark| mark.test.is_marked()).filter(is_doubtful) {
        if examiner.test(doubtful.test)?.is_ok() {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Mark<'_> {
    pub fn is_in(&self, wanted_topic: Option<&str>, wanted_aspect: Option<&str>) -> bool {
        let Group::Base { topic, aspect } = &self.test.group else { return false };
        wanted_topic.is_none_or(|wanted| wanted == topic) && wanted_aspect.is_none_or(|wanted| wanted == *aspect)
    }

    fn was_accepted(&self) -> bool {
        self.failure.as_ref().is_some_and(|failure| failure.kind == Kind::Accepted)
    }
}

impl Score {
    pub fn of<'a>(marks: impl Iterator<Item = &'a Mark<'a>> + Clone) -> Self {
        Self { passed: marks.clone().filter(|mark| mark.has_passed).count(), total: marks.count() }
    }

    pub fn is_full(self) -> bool {
        self.passed == self.total
    }
}

impl std::fmt::Display for Score {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&if self.total == 0 { "-".into() } else { format!("{}/{}", self.passed, self.total) })
    }
}

impl Support {
    pub const ALL: [Self; 3] = [Self::Working, Self::Faulty, Self::Absent];

    pub fn word(self) -> &'static str {
        match self {
            Self::Working => "working",
            Self::Faulty => "faulty",
            Self::Absent => "absent",
        }
    }
}
