//! `kawa grade`: students' interpreters held to the course's rules.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use super::outcome::{self, Outcome, Stop};
use super::output::{self, Commentary};
use super::progress::ProgressBar;
use super::test::seconds;
use crate::message::printable;
use crate::tools::course::{self, Implementation, Sample, Settings, Spelling, Suite, report};
use crate::tools::host::files::{self, Kind};
use crate::tools::host::parallel;
use crate::tools::testing::CommandLine;

/// Test students' interpreters on the course's rules, and show what is wrong with them
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Grade {
    /// Executables that run as `EXECUTABLE FILE`, or folders that hold a `kawai.exe`
    #[arg(value_name = "EXECUTABLE", required_unless_present_any = ["with", "export"])]
    executables: Vec<PathBuf>,

    /// Grade this command too; `{}` stands for the program's path
    #[arg(long, value_name = "COMMAND")]
    with: Vec<CommandLine>,

    /// Show every failure in full
    #[arg(long)]
    all: bool,

    /// Write a row of marks for each implementation
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    csv: Option<PathBuf>,

    /// Write one page: a grid whose cells open their failures
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    html: Option<PathBuf>,

    /// Write a JUnit XML report
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    junit: Option<PathBuf>,

    /// Also try this many generated programs, and shrink those that go wrong
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u64).range(..=100_000), help_heading = "The tests")]
    find: Option<u64>,

    /// The seed of the first generated program; the others have the next ones
    #[arg(long, default_value_t = 1, requires = "find", help_heading = "The tests")]
    seed: u64,

    /// Add the tests in this folder
    #[arg(long, value_name = "DIR", help_heading = "The tests")]
    suite: Vec<PathBuf>,

    /// Write the tests to this folder, a file each
    #[arg(long, value_name = "DIR", help_heading = "The tests")]
    export: Option<PathBuf>,

    /// Write TEXT wherever the tests have WORD, as in `var=` or `method='public method'`
    #[arg(long, value_name = "WORD=TEXT", value_parser = replacement, help_heading = "The tests")]
    spell: Vec<(String, String)>,

    /// Start the names of classes with a capital
    #[arg(long, alias = "capitalize", help_heading = "The tests")]
    capitalise: bool,

    /// How long each program may run
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,

    /// How many programs run at once [default: one for each processor]
    #[arg(short, long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
}

const HELP: &str = "\
Examples:
  kawa grade ./kawai.exe
  kawa grade ./kawai.exe --find 500
  kawa grade --with 'dune exec ./kawai.exe -- {}'
  kawa grade submissions/*/kawai.exe --csv marks.csv --html class.html

Banners, colours and the usual other spellings of declarations are detected, and cost no marks.

Exit status:
  0 every implementation passes the whole base, 1 not so, 2 wrong usage, 4 the trouble is ours";

fn replacement(text: &str) -> Result<(String, String), &'static str> {
    let (word, form) = text.split_once('=').ok_or("it must be WORD=TEXT, such as `var=` or `method=def`")?;
    if word.is_empty() || !word.chars().all(|character| character.is_alphanumeric() || character == '_') {
        return Err("what comes before `=` must be one word, such as `var`");
    }
    Ok((word.into(), form.into()))
}

impl Grade {
    pub fn run(self) -> Outcome {
        let reports = || [&self.csv, &self.html, &self.junit].into_iter().flatten().map(PathBuf::as_path);
        reports().try_for_each(output::guard_report)?;
        if let Some(twice) = reports().find(|&one| reports().filter(|&other| other == one).count() > 1) {
            return Err(Stop::file("write", twice, &io::Error::other("two reports are to go there")));
        }
        let commentary = Commentary::beside(reports());
        let suite = self.suite()?;
        if let Some(folder) = &self.export {
            export(&suite, folder)?;
            commentary.say(&format!("Wrote {} tests to `{}`.\n", suite.tests.len(), shown(folder)))?;
        }
        let executables = self.executables.iter().map(|path| Implementation::at(path));
        let implementations: Vec<_> =
            executables.chain(self.with.iter().cloned().map(Implementation::started_by)).collect();
        if implementations.is_empty() {
            return Ok(());
        }

        let grades = self.grade_all(&implementations, &suite)?;
        let mut parts = vec![];
        if self.all || grades.len() == 1 {
            parts.extend(grades.iter().map(|grade| report::full_report(&suite, grade, self.all)));
        }
        parts.extend((grades.len() > 1).then(|| report::class_table(&suite, &grades)));
        let save = |path: &Option<PathBuf>, write: &dyn Fn() -> String| {
            path.as_ref().map_or(Ok(()), |path| output::save(path, write().as_bytes(), Kind::Text))
        };
        let outcomes = [
            commentary.say(&parts.join("\n")),
            save(&self.csv, &|| report::csv(&suite, &grades)),
            save(&self.html, &|| report::html(&suite, &grades)),
            save(&self.junit, &|| report::junit(&grades)),
            if grades.iter().all(course::Grade::is_perfect) { Ok(()) } else { Err(Stop::FAULTS_FOUND) },
        ];
        outcome::for_each(outcomes, |outcome| outcome)
    }

    fn grade_all<'a>(&self, all: &'a [Implementation], suite: &'a Suite) -> Outcome<Vec<course::Grade<'a>>> {
        let jobs = parallel::jobs(self.jobs);
        let spelling =
            Spelling { replacements: self.spell.iter().cloned().collect(), capitalises_classes: self.capitalise };
        let seeds: Vec<u64> = (0..self.find.unwrap_or(0)).map(|index| self.seed.wrapping_add(index)).collect();
        let bar = ProgressBar::new(seeds.len() + all.len() * course::Grade::steps(suite, seeds.len()));
        let samples = parallel::map(&seeds, jobs, |&seed| {
            bar.advance(1);
            Sample::of(seed)
        });
        let settings = Settings { spelling, time_limit: self.timeout, jobs: (jobs / all.len()).max(1), samples };
        let grade = |&one: &&'a Implementation| course::Grade::of(one, suite, &settings, &|steps| bar.advance(steps));
        let grades = parallel::map(&all.iter().collect::<Vec<_>>(), jobs, grade);
        grades.into_iter().collect::<Result<_, _>>().map_err(|trouble| Stop::Ours(trouble.0))
    }

    fn suite(&self) -> Outcome<Suite> {
        let mut suite = Suite::built_in();
        for folder in &self.suite {
            let paths = files::programs_in(folder).map_err(|error| Stop::file("read", folder, &error))?;
            if paths.is_empty() {
                return Err(Stop::Usage(format!("there is no `.kwa` file in `{}`", shown(folder))));
            }
            outcome::for_each(&paths, |path| add(&mut suite, folder, path))?;
        }
        Ok(suite)
    }
}

fn add(suite: &mut Suite, folder: &Path, path: &Path) -> Outcome {
    let source = files::open_source(path).map_err(|error| Stop::file("read", path, &error))?;
    let inside = if path == folder { path.file_name().map(Path::new) } else { path.strip_prefix(folder).ok() };
    let inside = inside.unwrap_or(path).with_extension("");
    let name = inside.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/");
    let test =
        suite.add(&name, source.text()).map_err(|why| Stop::file("use", path, &io::Error::other(printable(&why))))?;
    if test.is_refusal() && test.twin.is_none() {
        output::tell(&format!("warning: `{}` carries no mark until it has a `// twin:` line\n", shown(path)));
    }
    Ok(())
}

/// Writes nothing if that would replace a file that the teacher has changed.
fn export(suite: &Suite, folder: &Path) -> Outcome {
    let files = || suite.tests.iter().map(|test| (folder.join(format!("{}.kwa", test.path)), test.text.as_bytes()));
    if let Some((path, _)) = files().find(|(path, text)| fs::read(path).is_ok_and(|old| old != *text)) {
        return Err(Stop::file("write", &path, &io::Error::other("it holds another test; choose a new folder")));
    }
    files().try_for_each(|(path, text)| {
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(|error| Stop::file("make", parent, &error))?;
        output::save(&path, text, Kind::Text)
    })
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
