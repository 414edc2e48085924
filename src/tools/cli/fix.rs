//! `kawa check --fix` and `--diff`: a file rewritten with its certain fixes, in the encoding that it came in.

use std::path::Path;

use similar::TextDiff;

use super::flags::CheckFlags;
use super::input::{self, is_dash};
use super::outcome::{Outcome, Stop};
use super::output;
use crate::ide::{Fixed, fix_all};
use crate::message::{Format, printable};
use crate::tools::host::files::Kind;

pub fn fix(path: &Path, flags: &CheckFlags) -> Outcome {
    let (source, old) = input::read_with_bytes(path)?;
    let fixed = fix_all(source, |source| crate::check(source, &flags.options()));
    let destination = output::place_for_rewritten(path);
    if !fixed.applied.is_empty() {
        output::save(destination, &output::encoded_like("fix", path, &old, fixed.source.text())?, Kind::Text)?;
    } else if is_dash(destination) {
        output::print(old)?;
    }
    if !is_dash(destination) {
        output::print(account(&fixed))?;
    } else if flags.message_format == Format::Full {
        output::tell(&account(&fixed));
    }
    flags.report(&fixed.remaining)
}

/// The exit status is that of the file as it stands.
pub fn show_diff(path: &Path, flags: &CheckFlags) -> Outcome {
    let (old, bytes) = input::read_with_bytes(path)?;
    let fixed = fix_all(old.clone(), |source| crate::check(source, &flags.options()));
    let mark = if bytes.starts_with("\u{FEFF}".as_bytes()) { "\u{FEFF}" } else { "" };
    let [before, after] = [&old, &fixed.source].map(|source| format!("{mark}{}", source.text()));
    let name = printable(old.name());
    output::print(TextDiff::from_lines(&before, &after).unified_diff().header(&name, &name).to_string())?;
    flags.report(&fixed.remaining)?;
    if fixed.applied.iter().any(|fix| fix.code.starts_with('E')) { Err(Stop::FAULTS_FOUND) } else { Ok(()) }
}

/// One line for each fix: `FILE:LINE:COLUMN: fixed[CODE]: the message that it mends`.
fn account(Fixed { source, applied, .. }: &Fixed) -> String {
    let name = printable(source.name());
    let lines = applied.iter().map(|fix| {
        let position = source.position(fix.offset.min(source.text().len() as u32));
        format!("{name}:{position}: fixed[{}]: {}\n", fix.code, printable(&fix.message))
    });
    lines.collect()
}
