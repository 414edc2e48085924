//! One test: a program about one rule, with what is expected of it. `docs/grading.md` has the format.

use super::words::words;
use crate::stack::with_room_for_trees;
use crate::tools::random_programs::{Expected, Input, expect};
use crate::tools::testing::Behaviour;
use crate::tools::testing::annotations::{self, Annotation, Annotations};
use crate::{Diagnostic, Options, Source};

/// The rows of the course's grid.
pub const TOPICS: [(&str, &str); 6] = [
    ("arithmetic", "arithmetic"),
    ("variables", "variables"),
    ("instructions", "instructions"),
    ("classes", "classes and attributes"),
    ("methods", "methods"),
    ("inheritance", "inheritance"),
];

/// Its columns.
pub const ASPECTS: [&str; 3] = ["syntax", "types", "execution"];

/// The topic of a teacher's test that is in no folder.
const OWN_TOPIC: &str = "own";

#[derive(Clone, PartialEq, Eq)]
pub enum Group {
    Base {
        topic: String,
        aspect: &'static str,
    },
    /// A rule on which the course is silent.
    Unmarked,
    Extension(String),
}

pub struct Test {
    /// Below the suite's folder, with `/` and without `.kwa`.
    pub path: String,
    /// The whole file.
    pub text: String,
    pub group: Group,
    /// One sentence, with code in backquotes.
    pub rule: String,
    pub trial: Trial,
    /// The same program with its one mistake mended, which must run right for the mistake to count.
    pub twin: Option<Trial>,
    /// The input and the arguments of both.
    pub given: Annotations,
    /// The names of more basic tests, without which this one cannot be expected to pass.
    pub needs: Vec<String>,
    /// Words and operators of which this is the plainest use. Later tests that have one need this one.
    pub introduces: Vec<String>,
}

/// A program as it is handed over, and what it should do.
pub struct Trial {
    pub program: String,
    pub expected: Behaviour,
    /// The line of the mistake, or of its mending.
    pub marked_line: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Rule,
    Needs,
    Introduces,
    Twin,
    TwinPrints,
    /// `error:` or `fails:`.
    Mistake,
    /// The other annotations of `kawa test`.
    Result,
}

const KEYS: [(&str, Key); 7] = [
    ("rule:", Key::Rule),
    ("needs:", Key::Needs),
    ("introduces:", Key::Introduces),
    ("twin:", Key::Twin),
    ("twin prints:", Key::TwinPrints),
    ("error:", Key::Mistake),
    ("fails:", Key::Mistake),
];

impl Test {
    pub fn read(path: &str, text: &str) -> Result<Self, String> {
        let source = Source::new(path, text);
        let given = Annotations::read(&source)?;
        let keys: Vec<_> = KEYS.into_iter().chain(annotations::KEYS.map(|(word, _)| (word, Key::Result))).collect();
        let notes = annotations::find(&source, &keys);
        let texts = |key| notes.iter().filter(move |note| note.key == key).map(|note| note.text);
        let listed = |key| texts(key).flat_map(str::split_whitespace).map(str::to_owned).collect::<Vec<_>>();

        let lines = code_lines(&source, &notes);
        let program = join(lines.iter().map(|line| line.code));
        let expected = match given.behaviour() {
            Some(stated) => stated,
            None => our_result(&program, &given).ok_or("it states no result, and runs too long to find one")?,
        };
        let marked_line = lines.iter().position(|line| line.is_mistake).map(|index| index + 1);
        let stated = texts(Key::TwinPrints).next().map(|_| join(listed(Key::TwinPrints).iter().map(String::as_str)));
        let twin = twin(&lines, stated, &given)?;

        let is_refusal = expected == Behaviour::Refused;
        Ok(Self {
            path: path.into(),
            text: text.into(),
            // Without a twin, any error would pass for a refusal.
            group: if is_refusal && twin.is_none() { Group::Unmarked } else { Group::of(path, is_refusal) },
            rule: texts(Key::Rule).collect::<Vec<_>>().join(" "),
            trial: Trial { program, expected, marked_line },
            twin,
            given,
            needs: listed(Key::Needs),
            introduces: listed(Key::Introduces),
        })
    }

    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub fn is_refusal(&self) -> bool {
        self.trial.expected == Behaviour::Refused
    }

    pub fn is_marked(&self) -> bool {
        matches!(self.group, Group::Base { .. })
    }

    /// The words and operators of its programs.
    pub fn vocabulary(&self) -> impl Iterator<Item = &str> {
        self.twin.iter().chain([&self.trial]).flat_map(|trial| words(&trial.program)).map(|(_, word)| word)
    }
}

impl Trial {
    /// A valid program that runs to its end.
    pub fn printing(program: &str, output: String) -> Self {
        Self { program: program.into(), expected: Behaviour::Exits { output, status: 0 }, marked_line: None }
    }
}

impl Group {
    fn of(path: &str, is_refusal: bool) -> Self {
        let mut folders = path.split('/').rev().skip(1).collect::<Vec<_>>().into_iter().rev();
        match (folders.next(), folders.next()) {
            (Some("unmarked"), _) => Self::Unmarked,
            (Some("extensions"), name) => Self::Extension(name.unwrap_or(OWN_TOPIC).replace('_', " ")),
            (topic, aspect) => {
                let usual = if is_refusal { "types" } else { "execution" };
                let aspect = ASPECTS.into_iter().find(|&known| Some(known) == aspect).unwrap_or(usual);
                Self::Base { topic: topic.unwrap_or(OWN_TOPIC).into(), aspect }
            }
        }
    }
}

/// A line of a program, without its annotation.
struct Line<'a> {
    code: &'a str,
    is_mistake: bool,
    /// What the twin has in its place.
    mended: Option<&'a str>,
}

fn code_lines<'a>(source: &'a Source, notes: &[Annotation<'a, Key>]) -> Vec<Line<'a>> {
    let mut notes = notes.iter().peekable();
    let mut lines: Vec<Line> = vec![];
    for number in 1..=source.line_count() {
        let note = notes.next_if(|note| note.line == number);
        let code = note.map_or(source.slice(source.line(number)), |note| note.code).trim_end();
        let is_mistake = note.is_some_and(|note| note.key == Key::Mistake);
        if note.is_none() || !code.is_empty() {
            lines.push(Line { code, is_mistake, mended: None });
        }
        if let Some((note, last)) = note.filter(|note| note.key == Key::Twin).zip(lines.last_mut()) {
            last.mended = Some(note.text);
        }
    }
    lines
}

/// The twin that the file states. Failing that, it is the program without its faulty lines, if that runs.
fn twin(lines: &[Line], prints: Option<String>, given: &Annotations) -> Result<Option<Trial>, String> {
    let mended_line = lines.iter().position(|line| line.mended.is_some());
    if mended_line.is_none() && !lines.iter().any(|line| line.is_mistake) {
        return Ok(None);
    }
    let mend = |line: &Line| match line.mended {
        Some(mended) => Some(format!("{}{mended}", &line.code[..line.code.len() - line.code.trim_start().len()])),
        None => (!line.is_mistake || mended_line.is_some()).then(|| line.code.into()),
    };
    let program = join(lines.iter().filter_map(mend).collect::<Vec<_>>().iter().map(String::as_str));
    let stated = prints.map(|output| Behaviour::Exits { output, status: 0 });
    match stated.or_else(|| our_result(&program, given)) {
        Some(expected @ Behaviour::Exits { .. }) => {
            Ok(Some(Trial { program, expected, marked_line: mended_line.map(|index| index + 1) }))
        }
        _ if mended_line.is_some() => Err("its twin does not run to its end".into()),
        _ => Ok(None),
    }
}

/// Each line with its end, but for blank ones at the bottom.
fn join<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let text = lines.collect::<Vec<_>>().join("\n");
    text.trim_end().lines().flat_map(|line| [line, "\n"]).collect()
}

/// What the program does by our own rules, unless it runs too long for the evaluator.
fn our_result(program: &str, given: &Annotations) -> Option<Behaviour> {
    let source = Source::new("program.kwa", program);
    if crate::check(&source, &Options::default()).iter().any(Diagnostic::is_error) {
        return Some(Behaviour::Refused);
    }
    let input = Input { text: given.input.clone(), arguments: given.arguments.clone() };
    let Expected { output, end, .. } = with_room_for_trees(source.text(), || expect(&source, &input).ok())??;
    Some(match end {
        Ok(status) => Behaviour::Exits { output, status: status.into() },
        Err(_) => Behaviour::Fails { output },
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::course::Suite;

    #[test]
    fn the_built_in_tests_expect_what_we_do() {
        for test in Suite::built_in().tests {
            for trial in test.twin.iter().chain([&test.trial]) {
                assert_eq!(our_result(&trial.program, &test.given).as_ref(), Some(&trial.expected), "{}", test.path);
            }
        }
    }
}
