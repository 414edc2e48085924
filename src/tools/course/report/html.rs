//! One page that needs no other file and no script: the class as a grid, whose cells open their failures.

use askama::Template;

use super::{Exhibit, counted, excuse, extensions_line};
use crate::message::printable;
use crate::tools::course::grade::{Mark, Score, Support};
use crate::tools::course::suite::Topic;
use crate::tools::course::test::{ASPECTS, Group};
use crate::tools::course::{Grade, Suite};

#[derive(Template)]
#[template(path = "grade.html")]
struct Page<'a> {
    topics: Vec<Topic<'a>>,
    /// The headings of the columns that carry no marks.
    beside: Vec<&'static str>,
    summary: String,
    rows: Vec<Row<'a>>,
    /// The failures that most implementations have: a test's name, its rule, and how many.
    common: Vec<(String, String, usize)>,
}

struct Row<'a> {
    name: String,
    /// Why it was given no test.
    excuse: Option<String>,
    /// The total. Then, unless it has an excuse, each aspect of each topic, and what carries no marks.
    cells: Vec<Cell<'a>>,
}

/// A cell of the grid, and the panel that it opens unless there is nothing to show.
#[derive(Default)]
struct Cell<'a> {
    text: String,
    /// The CSS class that gives its colour.
    shade: &'static str,
    title: String,
    notes: Vec<String>,
    exhibits: Vec<Exhibit<'a>>,
}

pub fn html(suite: &Suite, grades: &[Grade]) -> String {
    let perfect = grades.iter().filter(|grade| grade.score(None, None).is_full()).count();
    let tests = suite.tests.iter().filter(|test| test.is_marked()).count();
    let class = counted(grades.len(), "implementation");
    let summary = format!("{class}, {tests} tests of the base. Full marks: {perfect}.");
    let rows = grades.iter().map(|grade| Row::of(suite, grade)).collect();
    let mut beside = vec!["extensions", "silent rules"];
    beside.extend(grades.iter().any(|grade| grade.search.tried > 0).then_some("generated"));
    format!("{}\n", Page { topics: suite.topics(), beside, summary, rows, common: common_failures(suite, grades) })
}

fn common_failures(suite: &Suite, grades: &[Grade]) -> Vec<(String, String, usize)> {
    const MOST: usize = 10;
    let roots: Vec<&Mark> = grades.iter().flat_map(Grade::root_failures).collect();
    let count = |path: &str| roots.iter().filter(|mark| mark.test.path == path).count();
    let counts = suite.tests.iter().map(|test| (printable(test.name()), printable(&test.rule), count(&test.path)));
    let mut shared: Vec<_> = counts.filter(|&(.., count)| count > 1).collect();
    shared.sort_by_key(|&(.., count)| std::cmp::Reverse(count));
    shared.truncate(MOST);
    shared
}

impl<'a> Row<'a> {
    fn of(suite: &Suite, grade: &'a Grade) -> Self {
        let (mut cells, excuse) = (vec![Cell::total(grade)], excuse(grade));
        if excuse.is_none() {
            for topic in suite.topics() {
                cells.extend(ASPECTS.map(|aspect| Cell::in_grid(grade, &topic, aspect)));
            }
            cells.extend([Cell::extensions(suite, grade), Cell::unmarked(grade)]);
            cells.extend((grade.search.tried > 0).then(|| Cell::generated(grade)));
        }
        Self { name: printable(grade.name), excuse, cells }
    }
}

impl<'a> Cell<'a> {
    fn total(grade: &'a Grade) -> Self {
        let exhibits = Exhibit::of_marks(grade, grade.root_failures());
        let mut cell = Self::scored(grade.score(None, None), "the base".into(), exhibits);
        cell.exhibits.extend(Exhibit::of_obstacle(grade));
        cell.notes.extend(grade.notes.iter().map(|note| printable(note)));
        cell
    }

    fn in_grid(grade: &'a Grade, topic: &Topic, aspect: &str) -> Self {
        let marks = grade.marks.iter().filter(|mark| mark.is_in(Some(topic.name), Some(aspect)));
        let title = printable(&format!("{}, {aspect}", topic.title));
        Self::scored(Score::of(marks.clone()), title, Exhibit::of_marks(grade, marks))
    }

    fn extensions(suite: &Suite, grade: &'a Grade) -> Self {
        let [working, faulty, _] = Support::ALL.map(|support| grade.extensions(suite, support).len());
        Self {
            text: if faulty == 0 { working.to_string() } else { format!("{working} + {faulty} faulty") },
            title: "working extensions, in our spelling".into(),
            notes: Support::ALL.into_iter().filter_map(|support| extensions_line(suite, grade, support)).collect(),
            exhibits: Exhibit::of_faulty_extensions(suite, grade),
            ..Self::default()
        }
    }

    fn unmarked(grade: &'a Grade) -> Self {
        let marks = grade.marks_of(&Group::Unmarked);
        Self {
            text: Score::of(marks.iter().copied()).to_string(),
            title: "our rules where the course is silent".into(),
            exhibits: Exhibit::of_marks(grade, marks),
            ..Self::default()
        }
    }

    fn generated(grade: &'a Grade) -> Self {
        let score = Score { passed: grade.search.tried - grade.search.differing, total: grade.search.tried };
        Self::scored(score, "generated programs".into(), Exhibit::of_findings(grade))
    }

    fn scored(score: Score, title: String, exhibits: Vec<Exhibit<'a>>) -> Self {
        let shade = match score.passed {
            _ if score.total == 0 => "",
            _ if score.is_full() => "full",
            passed if passed * 5 >= score.total * 4 => "most",
            passed if passed * 2 > score.total => "some",
            _ => "few",
        };
        Self { text: score.to_string(), shade, title, notes: vec![], exhibits }
    }

    fn opens(&self) -> bool {
        !self.notes.is_empty() || !self.exhibits.is_empty()
    }
}
