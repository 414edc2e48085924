//! What was wanted against what happened. Each function words the faults that it finds.

use std::path::MAIN_SEPARATOR;
use std::time::Duration;

use similar::TextDiff;

use super::annotations::Message;
use crate::message::printable;
use crate::tools::host::process::{Captured, Ending, MOST_OUTPUT, chosen_status};

/// The wanted messages that are not among those given. `kind` is what to call one.
pub fn messages(kind: &str, wanted: &[Message], given: &[Message]) -> Vec<String> {
    let fault = |wanted: &Message| {
        let Message { line, text: pieces } = wanted;
        let on_line = || given.iter().filter(|message| message.line == *line);
        if on_line().any(|message| says(&message.text, pieces)) {
            return None;
        }
        Some(match on_line().next() {
            Some(message) => format!("line {line}: the {kind} does not say \"{pieces}\": {}", message.text),
            None => format!("line {line}: no {kind} here"),
        })
    };
    wanted.iter().filter_map(fault).collect()
}

/// Whether `text` contains each of the comma-separated pieces, in any letter case. A `/` also stands for the
/// system's own separator, so that a test may name a path.
fn says(text: &str, pieces: &str) -> bool {
    let plain = |words: &str| words.to_lowercase().replace(MAIN_SEPARATOR, "/");
    let text = plain(text);
    plain(pieces.trim_end()).split(", ").all(|piece| text.contains(piece))
}

pub fn output(wanted: Option<&str>, printed: &[u8]) -> Option<String> {
    let wanted = wanted.filter(|wanted| wanted.as_bytes() != printed)?;
    let printed = String::from_utf8_lossy(printed);
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(wanted, &*printed);
    Some(with_detail("the output differs (- expected, + printed):", &diff.unified_diff().to_string()))
}

/// The exit status of a command that ended by itself, or else the fault.
pub fn exit_status(run: &Captured, time_limit: Duration) -> Result<i32, String> {
    match run.ending {
        Ending::Exited(status) => {
            chosen_status(status).ok_or_else(|| with_stderr(&format!("it crashed with {status}"), run))
        }
        Ending::OutOfTime => Err(format!("it timed out after {} s", time_limit.as_secs_f64())),
        Ending::TooMuchOutput => Err(format!("it was stopped after {} MiB of output", MOST_OUTPUT >> 20)),
    }
}

pub fn status(wanted: i32, given: i32, run: &Captured) -> Option<String> {
    (given != wanted).then(|| with_stderr(&format!("it exited with status {given}, not {wanted}"), run))
}

pub fn with_stderr(fault: &str, run: &Captured) -> String {
    with_detail(fault, &String::from_utf8_lossy(&run.stderr))
}

/// A fault's line, and below it as much of the detail as a reader can use.
fn with_detail(fault: &str, detail: &str) -> String {
    const MOST_LINES: usize = 40;
    const LONGEST_LINE: usize = 300;
    let mut text = fault.to_owned();
    // Not `lines`, which would hide a CR that is the whole difference.
    let mut lines = detail.split_terminator('\n');
    for line in lines.by_ref().take(MOST_LINES) {
        let kept = &line[..line.floor_char_boundary(LONGEST_LINE)];
        text.extend(["\n", &printable(kept), if kept.len() < line.len() { "..." } else { "" }]);
    }
    match lines.count() {
        0 => text,
        more => format!("{text}\n... and {more} more lines"),
    }
}
