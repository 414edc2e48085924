//! The reports for a terminal, with colour escapes.

use anstyle::{AnsiColor, Style};

use super::{Exhibit, counted, excuse, extensions_line};
use crate::message::printable;
use crate::tools::course::find::Search;
use crate::tools::course::grade::{Mark, Score, Support};
use crate::tools::course::test::{ASPECTS, Group};
use crate::tools::course::{Grade, Suite};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const GOOD: Style = AnsiColor::Green.on_default();
const MIDDLING: Style = AnsiColor::Yellow.on_default();
const BAD: Style = AnsiColor::Red.on_default();

const WIDTH: usize = 100;
/// Past this many, a failure gets one line.
const MOST_IN_FULL: usize = 10;

/// All about one implementation. With `shows_all`, no failure is folded or cut short.
pub fn full_report(suite: &Suite, grade: &Grade, shows_all: bool) -> String {
    let name = printable(grade.name);
    let score = grade.score(None, None);
    let verdict = format!("{BOLD}{name} passes {} of {} tests of the base.{BOLD:#}\n", score.passed, score.total);
    let parts = match excuse(grade) {
        Some(excuse) => {
            let exhibit = Exhibit::of_obstacle(grade).map(|exhibit| in_full(1, &exhibit));
            vec![wrapped(&format!("{name} {excuse}."), 0, 0), exhibit.unwrap_or_default(), verdict]
        }
        None => vec![
            format!("{BOLD}{name}{BOLD:#}\n"),
            grid(suite, grade),
            grade.notes.iter().map(|note| wrapped(&printable(note), 0, 0)).collect(),
            failures(grade, shows_all),
            findings(grade),
            extensions(suite, grade, shows_all),
            unmarked(grade, shows_all),
            verdict,
        ],
    };
    paragraphs(parts)
}

/// A row for each implementation.
pub fn class_table(suite: &Suite, grades: &[Grade]) -> String {
    let topics = suite.topics();
    let titles = ["implementation", "total"].into_iter().chain(topics.iter().map(|topic| topic.name));
    let mut rows = vec![titles.chain(["most basic failure"]).map(|title| (BOLD, printable(title))).collect()];
    for grade in grades {
        let scores = [None].into_iter().chain(topics.iter().map(|topic| Some(topic.name)));
        let mut row = vec![(Style::new(), printable(grade.name))];
        row.extend(scores.map(|topic| cell(grade.score(topic, None))));
        let first = grade.root_failures().first().map(|mark| printable(mark.test.name()));
        let first = first.or_else(|| Some(Exhibit::of_findings(grade).first()?.title.clone()));
        row.push((Style::new(), excuse(grade).or(first).unwrap_or_default()));
        rows.push(row);
    }
    let notes = grades.iter().flat_map(|grade| grade.notes.iter().map(|note| format!("{}: {note}", grade.name)));
    let perfect = grades.iter().filter(|grade| grade.score(None, None).is_full()).count();
    let hint = if !grades.iter().all(Grade::is_perfect) {
        " For the failures, grade one alone, or add `--html FILE`."
    } else {
        ""
    };
    paragraphs(vec![
        table(&rows, topics.len() + 2),
        notes.map(|note| wrapped(&printable(&note), 0, 2)).collect(),
        format!("{BOLD}Full marks: {perfect} of {}.{BOLD:#}{hint}\n", grades.len()),
    ])
}

fn grid(suite: &Suite, grade: &Grade) -> String {
    let aspects = || ASPECTS.map(Some).into_iter().chain([None]);
    let heading = [Some("")].into_iter().chain(aspects()).map(|aspect| (BOLD, aspect.unwrap_or("total").into()));
    let row = |title: &str, topic| {
        let cells = aspects().map(|aspect| cell(grade.score(topic, aspect)));
        [(BOLD, printable(title))].into_iter().chain(cells).collect()
    };
    let mut rows = vec![heading.collect()];
    rows.extend(suite.topics().iter().map(|topic| row(topic.title, Some(topic.name))));
    rows.push(row("total", None));
    table(&rows, usize::MAX)
}

fn cell(score: Score) -> (Style, String) {
    let style = match score.passed {
        _ if score.is_full() => GOOD,
        passed if passed * 2 > score.total => MIDDLING,
        _ => BAD,
    };
    (style, score.to_string())
}

/// The first column and those from `text_from` on are text. The others are figures, and stand to the right.
fn table(rows: &[Vec<(Style, String)>], text_from: usize) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].1.chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let lay_out = |(column, (style, text)): (usize, &(Style, String))| match (column, widths[column]) {
        (0, width) => format!("{style}{text:width$}{style:#}"),
        _ if text.is_empty() => String::new(),
        _ if column >= text_from => format!("  {style}{text}{style:#}"),
        (_, width) => format!("  {style}{text:>width$}{style:#}"),
    };
    rows.iter().map(|row| row.iter().enumerate().map(lay_out).collect::<String>() + "\n").collect()
}

fn failures(grade: &Grade, shows_all: bool) -> String {
    let roots = grade.root_failures();

    let marks: Vec<&Mark> = if shows_all {
        roots.iter().flat_map(|&root| [root].into_iter().chain(grade.consequences(root.test))).collect()
    } else {
        roots
    };
    let exhibits = Exhibit::of_marks(grade, marks);
    let (first, rest) = exhibits.split_at(if shows_all { exhibits.len() } else { exhibits.len().min(MOST_IN_FULL) });
    let mut parts: Vec<String> = (1..).zip(first).map(|(number, exhibit)| in_full(number, exhibit)).collect();
    if !rest.is_empty() {
        let heading = format!("{BOLD}{} more{BOLD:#}, which `--all` shows in full:\n", rest.len());
        parts.push(heading + &rest.iter().map(in_brief).collect::<String>());
    }
    paragraphs(parts)
}

fn findings(grade: &Grade) -> String {
    let (Search { tried, differing, .. }, exhibits) = (&grade.search, Exhibit::of_findings(grade));
    let heading = format!("{BOLD}Generated programs{BOLD:#}, for no marks: it goes wrong on {differing} of {tried}.");
    match exhibits.len() {
        _ if *tried == 0 => String::new(),
        0 => heading + "\n",
        causes => format!("{heading} We can tell {}.\n{}", counted(causes, "cause"), below(&exhibits)),
    }
}

fn extensions(suite: &Suite, grade: &Grade, shows_all: bool) -> String {
    let lines = Support::ALL.into_iter().filter_map(|support| extensions_line(suite, grade, support));
    let lines: String = lines.map(|line| wrapped(&line, 2, 4)).collect();
    let faults = Exhibit::of_faulty_extensions(suite, grade);
    let faults = if shows_all { below(&faults) } else { faults.iter().map(in_brief).collect() };
    format!("{BOLD}Extensions{BOLD:#}, in our spelling and for no marks:\n{lines}{faults}")
}

fn unmarked(grade: &Grade, shows_all: bool) -> String {
    let marks = grade.marks_of(&Group::Unmarked);
    // One that follows from a failure of the base tells of no choice.
    let choices = Exhibit::of_marks(grade, marks.iter().copied().filter(|mark| mark.cause.is_none()));
    if choices.is_empty() {
        return String::new();
    }
    let names = choices.iter().map(|choice| choice.title.as_str()).collect::<Vec<_>>().join(", ");
    let choices_shown = if shows_all { below(&choices) } else { wrapped(&names, 2, 2) };
    let count = format!("{} of our {} rules", choices.len(), marks.len());
    format!("{BOLD}Where the course is silent{BOLD:#}, for no marks, it departs from {count}:\n{choices_shown}")
}

/// Each in full, to follow a heading.
fn below(exhibits: &[Exhibit]) -> String {
    (1..).zip(exhibits).map(|(number, exhibit)| format!("\n{}", in_full(number, exhibit))).collect()
}

fn in_brief(exhibit: &Exhibit) -> String {
    let about =
        exhibit.cause.as_ref().map_or_else(|| exhibit.rule.clone(), |cause| format!("It follows from {cause}."));
    wrapped(&format!("- {}: {about}", exhibit.title), 2, 4)
}

fn in_full(number: usize, exhibit: &Exhibit) -> String {
    let Exhibit { title, place, rule, .. } = exhibit;
    format!("{BAD}{BOLD}{number}. {title}{BOLD:#} {DIM}({place}){DIM:#}\n{}{}", wrapped(rule, 3, 3), evidence(exhibit))
}

/// The program, the two results, and how the failure stands to others.
pub(super) fn evidence(exhibit: &Exhibit) -> String {
    const MOST_NAMED: usize = 4;
    let failure = exhibit.failure;
    let mut text = String::from("\n");
    for (number, line, remark) in exhibit.lines() {
        let remark = if remark.is_empty() { String::new() } else { format!("  {MIDDLING}<- {remark}{MIDDLING:#}") };
        text += &format!("   {DIM}{number:2} |{DIM:#} {line}{remark}\n");
    }
    text +=
        &format!("\n   expected: {GOOD}{}{GOOD:#}\n   actual:   {BAD}{}{BAD:#}\n", failure.expected, failure.actual);
    for message in &failure.messages {
        text += &format!("             {DIM}>{DIM:#} {message}\n");
    }
    if let Some(cause) = &exhibit.cause {
        text += &format!("   It follows from {cause}.\n");
    }
    let names = &exhibit.consequences;
    if !names.is_empty() {
        let named = names[..names.len().min(MOST_NAMED)].join(", ");
        let others =
            if names.len() > MOST_NAMED { format!(" and {} more", names.len() - MOST_NAMED) } else { "".into() };
        text += &wrapped(&format!("It also explains {}: {named}{others}.", counted(names.len(), "failure")), 3, 3);
    }
    text
}

fn paragraphs(mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// `text` in lines that fit, the first indented by `first` and the others by `rest`.
fn wrapped(text: &str, first: usize, rest: usize) -> String {
    let mut lines: Vec<String> = vec![];
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + 1 + word.chars().count() <= WIDTH => line.extend([" ", word]),
            Some(_) => lines.push(" ".repeat(rest) + word),
            None => lines.push(" ".repeat(first) + word),
        }
    }
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}
