//! One implementation's examination: finding how to run it, read it and spell for it, and then putting tests to it.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::failure::{self, Failure};
use super::implementation::{Ending, Implementation, Launcher, Run};
use super::manner::{Manner, PROBE, PROBE_VALUES};
use super::spelling::{DECLARATIONS, Declaration, Spelling};
use super::test::{Test, Trial};
use super::{OurTrouble, Settings};
use crate::tools::testing::Annotations;

/// A command that runs in its project may first have to build it.
const BUILD_TIME_LIMIT: Duration = Duration::from_mins(2);

pub type Verdict = Result<(), Box<Failure>>;

pub struct Examiner<'a> {
    pub launcher: &'a Launcher,
    pub manner: Manner,
    pub spelling: Spelling,
    /// The first kind of declaration that it refuses in every spelling.
    pub refused_declaration: Option<&'static str>,
    patience: Patience,
}

/// Why an implementation can be given no test.
pub enum Obstacle {
    /// With the reason.
    NotStarted(String),
    FailsProbe(Box<Failure>),
}

impl<'a> Examiner<'a> {
    pub fn meet(implementation: &'a Implementation, settings: &Settings) -> Result<Result<Self, Obstacle>, OurTrouble> {
        let probe = settings.spelling.apply(PROBE);
        let mut last = None;
        for launcher in &implementation.launchers {
            let limit =
                if launcher.is_isolated() { settings.time_limit } else { settings.time_limit.max(BUILD_TIME_LIMIT) };
            let mut run = launcher.run(&probe, &Annotations::default(), limit)?;
            if Manner::learn(&run).is_some() {
                // The first run may have built something, which later ones neither tell of nor wait for.
                run = launcher.run(&probe, &Annotations::default(), settings.time_limit)?;
            }
            if let Some(manner) = Manner::learn(&run) {
                let (spelling, patience) = (settings.spelling.clone(), Patience::new(settings.time_limit, run.time));
                let mut examiner = Self { launcher, manner, spelling, refused_declaration: None, patience };
                examiner.learn_spelling(&settings.spelling)?;
                return Ok(Ok(examiner));
            }
            if matches!(last.insert(run).ending, Ending::OutOfTime(_) | Ending::Flood) {
                break;
            }
        }
        Ok(Err(Obstacle::of(&probe, &last.expect("an implementation has a launcher"))))
    }

    fn learn_spelling(&mut self, given: &Spelling) -> Result<(), OurTrouble> {
        for declaration in &DECLARATIONS {
            match self.spelling_of(declaration, given)? {
                Some(spelling) => self.spelling = spelling,
                None => self.refused_declaration = self.refused_declaration.or(Some(declaration.name)),
            }
            // The probes of the others use a variable.
            if self.refused_declaration == Some(DECLARATIONS[0].name) {
                break;
            }
        }
        Ok(())
    }

    fn spelling_of(&self, declaration: &Declaration, given: &Spelling) -> Result<Option<Spelling>, OurTrouble> {
        for probe in declaration.probes {
            for spelling in self.spelling.candidates(declaration, given) {
                let run = self.run(&spelling.apply(probe), &Annotations::default())?;
                if self.manner.read(&run).prints("7\n") {
                    return Ok(Some(spelling));
                }
            }
        }
        Ok(None)
    }

    pub fn test(&self, test: &Test) -> Result<Verdict, OurTrouble> {
        if let Some(twin) = &test.twin
            && let Err(failure) = self.try_out(twin, None, &test.given)?
        {
            return Ok(Err(Box::new(Failure { is_of_twin: true, ..*failure })));
        }
        self.try_out(&test.trial, test.twin.as_ref(), &test.given)
    }

    pub fn try_out(&self, trial: &Trial, twin: Option<&Trial>, given: &Annotations) -> Result<Verdict, OurTrouble> {
        let program = self.spelling.apply(&trial.program);
        Ok(failure::judge(trial, twin, &program, &self.manner.read(&self.run(&program, given)?)))
    }

    fn run(&self, program: &str, given: &Annotations) -> Result<Run, OurTrouble> {
        self.patience.allow(|limit| self.launcher.run(program, given, limit))
    }
}

impl Obstacle {
    fn of(probe: &str, run: &Run) -> Self {
        if let Ending::NotStarted(why) = &run.ending {
            return Self::NotStarted(why.clone());
        }
        let trial = Trial::printing(probe, PROBE_VALUES.map(|value| format!("{value}\n")).concat());
        match failure::judge(&trial, None, probe, &Manner::default().read(run)) {
            Err(failure) => Self::FailsProbe(failure),
            Ok(()) => Self::NotStarted("its output cannot be read".into()),
        }
    }
}

/// Time limits under which an implementation that often hangs does not hold up the class, and a slow one loses no mark.
struct Patience {
    full: Duration,
    /// Many times what the probe took.
    short: Duration,
    record: Mutex<Record>,
}

#[derive(Clone, Copy)]
enum Record {
    /// It has run out of time so many times, and has otherwise been quick.
    Hangs(u32),
    Slow,
}

impl Patience {
    fn new(full: Duration, usual: Duration) -> Self {
        Self { full, short: (usual * 20).max(Duration::from_secs(2)).min(full), record: Mutex::new(Record::Hangs(0)) }
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn allow(&self, attempt: impl Fn(Duration) -> Result<Run, OurTrouble>) -> Result<Run, OurTrouble> {
        let limit = match *self.record() {
            Record::Hangs(0) | Record::Slow => self.full,
            Record::Hangs(1..5) => self.short,
            Record::Hangs(_) => self.short / 4,
        };
        let run = attempt(limit)?;
        let mut record = self.record();
        *record = match (*record, &run.ending) {
            (Record::Hangs(count), Ending::OutOfTime(_)) => Record::Hangs(count + 1),
            (_, Ending::Status(_)) if run.time > self.short => Record::Slow,
            (record, _) => record,
        };
        Ok(run)
    }
}
