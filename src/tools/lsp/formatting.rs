//! `kawa fmt` as edits, one for each gap that changes, so that the cursor and marks stay where they are.

use lsp_types::TextEdit;

use super::text::Text;
use super::tokens::is_space;
use crate::ide::format::format;
use crate::source::Span;

/// There are none for a text with a syntax error, which its diagnostics already show.
pub fn edits(text: &Text) -> Option<Vec<TextEdit>> {
    let formatted = format(&text.source)?;
    let (mut old, mut new) = (text.as_str(), formatted.as_str());
    let offset = |rest: &str| (text.as_str().len() - rest.len()) as u32;
    let mut edits = vec![];
    loop {
        let (old_rest, new_rest) = (old.trim_start_matches(is_space), new.trim_start_matches(is_space));
        let gap = &new[..new.len() - new_rest.len()];
        if *gap != old[..old.len() - old_rest.len()] {
            edits.push(text.edit(Span::new(offset(old), offset(old_rest)), gap));
        }
        // Only white space changes, so both go on with the same character.
        let Some(next) = old_rest.chars().next() else { return Some(edits) };
        (old, new) = (&old_rest[next.len_utf8()..], new_rest.strip_prefix(next)?);
    }
}
