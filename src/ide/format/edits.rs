//! Formatting as edits, one for each gap that changes, so that the cursor and marks stay where they are.

use super::format;
use crate::message::Edit;
use crate::source::{Source, Span};

/// There are none for a text with a syntax error, which its diagnostics already show.
pub fn edits(source: &Source) -> Option<Vec<Edit>> {
    let formatted = format(source)?;
    let (mut old, mut new) = (source.text(), formatted.as_str());
    let offset = |rest: &str| (source.text().len() - rest.len()) as u32;
    let is_space = |character: char| character.is_whitespace() || character == '\u{FEFF}';
    let mut edits = vec![];
    loop {
        let (old_rest, new_rest) = (old.trim_start_matches(is_space), new.trim_start_matches(is_space));
        let gap = &new[..new.len() - new_rest.len()];
        if *gap != old[..old.len() - old_rest.len()] {
            edits.push(Edit { span: Span::new(offset(old), offset(old_rest)), replacement: gap.into() });
        }
        // Only white space changes, so both go on with the same character.
        let Some(next) = old_rest.chars().next() else { return Some(edits) };
        (old, new) = (&old_rest[next.len_utf8()..], new_rest.strip_prefix(next)?);
    }
}
