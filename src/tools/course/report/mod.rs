//! Grades as people, spreadsheets and CI servers read them.

mod csv;
mod html;
mod junit;
mod terminal;

pub use csv::csv;
pub use html::html;
pub use junit::junit;
pub use terminal::{class_table, full_report};

use super::examiner::Obstacle;
use super::failure::Failure;
use super::find::Finding;
use super::grade::{Mark, Support};
use super::test::Group;
use super::{Grade, Suite};
use crate::message::printable;

/// A failure with all that is said about it, in any of the reports.
struct Exhibit<'a> {
    title: String,
    /// Where it is in the grid.
    place: String,
    /// Sentences, with code in backquotes.
    rule: String,
    failure: &'a Failure,
    /// The name of the failed test that it follows from.
    cause: Option<String>,
    /// The names of those that follow from it.
    consequences: Vec<String>,
}

impl<'a> Exhibit<'a> {
    fn of_mark(grade: &Grade, mark: &'a Mark) -> Option<Self> {
        let failure = mark.failure.as_deref()?;
        let place = match &mark.test.group {
            Group::Base { topic, aspect } => format!("{topic}, {aspect}"),
            Group::Unmarked => "no marks".into(),
            Group::Extension(name) => name.clone(),
        };
        let twin = if failure.is_of_twin { " This is its twin without the mistake, which must run first." } else { "" };
        Some(Self {
            title: printable(mark.test.name()),
            place: printable(&place),
            rule: printable(format!("{}{twin}", mark.test.rule).trim_start()),
            failure,
            cause: mark.cause.map(|cause| printable(cause.name())),
            consequences: grade.consequences(mark.test).iter().map(|other| printable(other.test.name())).collect(),
        })
    }

    /// Those of the marks that are failures.
    fn of_marks(grade: &Grade, marks: impl IntoIterator<Item = &'a Mark<'a>>) -> Vec<Self> {
        marks.into_iter().filter_map(|mark| Self::of_mark(grade, mark)).collect()
    }

    fn of_faulty_extensions(suite: &Suite, grade: &'a Grade) -> Vec<Self> {
        let faulty = grade.extensions(suite, Support::Faulty).into_iter();
        Self::of_marks(grade, faulty.flat_map(|name| grade.marks_of(&Group::Extension(name.into()))))
    }

    fn of_findings(grade: &'a Grade) -> Vec<Self> {
        let exhibit = |finding: &'a Finding| {
            let place = format!("shrunk from --find 1 --seed {}", finding.seed);
            Self::alone(format!("generated_{}", finding.seed), place, String::new(), &finding.failure)
        };
        grade.search.findings.iter().map(exhibit).collect()
    }

    fn of_obstacle(grade: &'a Grade) -> Option<Self> {
        let Some(Obstacle::FailsProbe(failure)) = &grade.obstacle else { return None };
        let rule = "`print` writes the value of an integer literal.";
        Some(Self::alone("the_plainest_program".into(), "before all tests".into(), rule.into(), failure))
    }

    fn alone(title: String, place: String, rule: String, failure: &'a Failure) -> Self {
        Self { title, place, rule, failure, cause: None, consequences: vec![] }
    }

    /// Each line of the program: its number, its text, and a remark if it is the marked one.
    fn lines(&self) -> impl Iterator<Item = (usize, String, &'static str)> {
        let remark = if self.failure.is_of_twin { "mended here" } else { "the mistake" };
        let remark_on = move |number| if self.failure.marked_line == Some(number) { remark } else { "" };
        (1..).zip(self.failure.program.lines()).map(move |(number, line)| (number, printable(line), remark_on(number)))
    }
}

/// Why an implementation was given no test, as a clause.
fn excuse(grade: &Grade) -> Option<String> {
    Some(match grade.obstacle.as_ref()? {
        Obstacle::NotStarted(why) => format!("cannot be started: {}", printable(why)),
        Obstacle::FailsProbe(failure) => format!("fails the plainest program, which {}", failure.actual),
    })
}

/// `None` if no extension has this support.
fn extensions_line(suite: &Suite, grade: &Grade, support: Support) -> Option<String> {
    let names = grade.extensions(suite, support).join(", ");
    (!names.is_empty()).then(|| printable(&format!("{}: {names}", support.word())))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
