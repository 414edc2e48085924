//! The program's own comments on its declarations, as C comments. They stay comments whatever they contain.

use rustc_hash::FxHashMap;

use crate::source::{FileId, Sources, is_shown_as_is};
use crate::syntax::Comments;

pub struct Notes<'a> {
    sources: &'a Sources,
    files: FxHashMap<FileId, Comments<'a>>,
}

impl<'a> Notes<'a> {
    pub fn of(sources: &'a Sources) -> Self {
        Self { sources, files: sources.files().map(|(id, file)| (id, Comments::of(&file.source))).collect() }
    }

    /// The lines of those above the declaration at `offset`.
    pub fn above(&self, offset: u32) -> Vec<String> {
        let (comments, offset) = self.file_at(offset);
        comments.above(offset).into_iter().flat_map(lines).collect()
    }

    /// The same, and then those of the one after it.
    pub fn around(&self, offset: u32) -> Vec<String> {
        let (comments, local) = self.file_at(offset);
        self.above(offset).into_iter().chain(comments.after(local).into_iter().flat_map(lines)).collect()
    }

    fn file_at(&self, offset: u32) -> (&Comments<'a>, u32) {
        (&self.files[&self.sources.id_at(offset)], offset - self.sources.file_at(offset).start)
    }
}

/// One C comment of these lines, for a place that is indented so.
pub fn comment(lines: &[String], indentation: &str) -> String {
    let lines: Vec<&str> = lines.iter().map(String::as_str).filter(|line| !line.is_empty()).collect();
    format!("/* {} */", lines.join(&format!("\n{indentation}   ")))
}

/// Its text, without the marks that make it a comment in Kawa or that would mean something to C.
fn lines(comment: &str) -> impl Iterator<Item = String> {
    let is_block = comment.starts_with("/*");
    let text =
        if is_block { comment[2..].trim_end_matches('/').trim_matches('*') } else { comment.trim_start_matches('/') };
    text.split(['\r', '\n']).filter_map(move |line| {
        let mut safe = String::new();
        let line = if is_block { line.trim_start().strip_prefix('*').unwrap_or(line) } else { line };
        for character in line.chars().map(|it| if is_shown_as_is(it) { it } else { ' ' }) {
            if matches!((safe.chars().next_back(), character), (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')) {
                safe.push(' ');
            }
            safe.push(character);
        }
        // A backslash would join the next line to this one.
        let safe = safe.trim().to_owned() + if safe.trim().ends_with('\\') { "." } else { "" };
        (!safe.is_empty()).then_some(safe)
    })
}
