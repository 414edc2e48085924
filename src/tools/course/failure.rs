//! Whether a run did what was expected, and the words for it where it did not.

use super::implementation::Ending;
use super::manner::{Reading, is_integer};
use super::test::Trial;
use crate::message::printable;
use crate::tools::testing::Behaviour;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A valid program was stopped with an error before it printed anything.
    Refused,
    /// A valid program went wrong in another way.
    Misbehaved,
    /// A valid program did not end.
    Endless,
    /// A program with a mistake was not refused.
    Accepted,
}

pub struct Failure {
    pub kind: Kind,
    /// It is the twin that failed, so the test's own program was not tried.
    pub is_of_twin: bool,
    /// As the implementation got it.
    pub program: String,
    pub marked_line: Option<usize>,
    /// Phrases whose subject is the program.
    pub expected: String,
    pub actual: String,
    /// The first things that the implementation said.
    pub messages: Vec<String>,
}

/// Holds a run of `trial`, spelt as `program`, to what is expected of it. Its `twin` has run right.
pub fn judge(trial: &Trial, twin: Option<&Trial>, program: &str, run: &Reading) -> Result<(), Box<Failure>> {
    let twin_output = twin.map_or("", |twin| output_of(&twin.expected));
    let is_silent = run.values().next().is_none() && !run.starts(twin_output);
    // Some say what is wrong, and then exit as if all were well. Their missing output tells.
    let has_objected = |output_tells: bool| match run.ending {
        Ending::Status(0) => output_tells && run.messages().next().is_some(),
        Ending::Status(_) => true,
        _ => false,
    };
    let passes = match &trial.expected {
        Behaviour::Exits { output, status } => run.prints(output) && run.ending == Ending::Status(*status),
        Behaviour::Refused => !run.starts(twin_output) && has_objected(!twin_output.is_empty()),
        // Beside its twin, a failure may be foreseen, or take unflushed output with it.
        Behaviour::Fails { output } => {
            (run.prints(output) || (is_silent && !twin_output.is_empty())) && has_objected(twin.is_some())
        }
    };
    if passes {
        return Ok(());
    }
    let kind = match (&trial.expected, &run.ending) {
        (_, Ending::OutOfTime(_) | Ending::Flood) => Kind::Endless,
        (Behaviour::Refused, _) => Kind::Accepted,
        _ if is_silent && has_objected(true) => Kind::Refused,
        _ => Kind::Misbehaved,
    };
    // Where other things than integers are expected, no line can be told to be a message.
    let are_integers = output_of(&trial.expected).lines().chain(twin_output.lines()).all(is_integer);
    let (printed, messages): (Vec<&str>, Vec<&str>) = if are_integers {
        (run.values().collect(), run.messages().collect())
    } else {
        (run.lines.iter().map(String::as_str).collect(), run.complaints.iter().map(String::as_str).collect())
    };
    let is_late = kind == Kind::Accepted && run.starts(twin_output) && has_objected(false);
    let lateness = if is_late { ": the mistake is found only by running it" } else { "" };
    Err(Box::new(Failure {
        kind,
        is_of_twin: false,
        program: program.into(),
        marked_line: trial.marked_line,
        expected: expectation(&trial.expected),
        actual: format!("{}{lateness}", outcome(&printed, &run.ending, &trial.expected)),
        messages: shortened(&messages, 6, 160),
    }))
}

fn output_of(behaviour: &Behaviour) -> &str {
    match behaviour {
        Behaviour::Refused => "",
        Behaviour::Fails { output } | Behaviour::Exits { output, .. } => output,
    }
}

fn expectation(expected: &Behaviour) -> String {
    let prints = prints(&output_of(expected).lines().collect::<Vec<_>>());
    match expected {
        Behaviour::Refused => "is refused before it runs".into(),
        Behaviour::Fails { .. } => format!("{prints}, then stops with an error"),
        Behaviour::Exits { status: 0, .. } => prints,
        Behaviour::Exits { status, .. } => format!("{prints}, then exits with status {status}"),
    }
}

fn outcome(printed: &[&str], ending: &Ending, expected: &Behaviour) -> String {
    let prints = prints(printed);
    let then = if printed.is_empty() { "and" } else { "then" };
    match ending {
        Ending::Status(0) if matches!(expected, Behaviour::Exits { status: 0, .. }) => prints,
        Ending::Status(0) => format!("{prints}, {then} ends as if all were well"),
        Ending::Status(status) => format!("{prints}, {then} exits with status {status}"),
        Ending::Crash(how) => format!("{prints}, {then} crashes with {how}"),
        Ending::OutOfTime(limit) => format!("{prints}, and has not ended after {:.1} s", limit.as_secs_f64()),
        Ending::Flood => format!("{prints}, and is stopped for a flood of output"),
        Ending::NotStarted(why) => format!("is not run: {why}"),
    }
}

fn prints(lines: &[&str]) -> String {
    if lines.is_empty() { "prints nothing".into() } else { format!("prints {}", shortened(lines, 20, 60).join(", ")) }
}

/// As much as a reader can use, made safe to show.
fn shortened(lines: &[&str], most: usize, longest: usize) -> Vec<String> {
    let cut = |line: &&str| {
        let kept = &line[..line.floor_char_boundary(longest)];
        printable(kept) + if kept.len() < line.len() { "..." } else { "" }
    };
    lines.iter().take(most).map(cut).chain((lines.len() > most).then(|| "...".into())).collect()
}
