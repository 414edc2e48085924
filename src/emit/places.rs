//! Places in the Kawa source, as the C names them: in failures, in comments and in `#line` directives.

use super::{Unit, comments, literal};
use crate::source::FileId;

impl Unit<'_> {
    /// A `kw_position`. Files are numbered as they are first needed, so the C names none that cannot fail.
    pub(super) fn position(&self, offset: u32) -> String {
        let (file, position) = (self.source.id_at(offset), self.source.position(offset));
        if file == FileId::FIRST {
            return format!("KW_AT({}, {})", position.line, position.column);
        }
        let others = &mut self.uses.borrow_mut().other_files;
        let next = others.len() + 1;
        format!("KW_AT_IN({}, {}, {})", others.entry(file).or_insert(next), position.line, position.column)
    }

    /// The names of the files, in the order of the numbers that [`Self::position`] gave them.
    pub(super) fn file_names(&self) -> String {
        let mut others: Vec<_> = self.uses.borrow().other_files.iter().map(|(&file, &number)| (number, file)).collect();
        others.sort();
        let files = std::iter::once(FileId::FIRST).chain(others.into_iter().map(|(_, file)| file));
        files.map(|file| literal::c_string(self.source[file].name())).collect::<Vec<_>>().join(", ")
    }

    /// The comment above a definition, which goes on with the source's own if it `has_notes`.
    pub(super) fn heading(&self, title: &str, offset: u32, has_notes: bool) -> String {
        let mut lines = vec![format!("{title}, {}", self.line_in_words(offset))];
        lines.extend(if has_notes { self.notes.above(offset) } else { vec![] });
        comments::comment(&lines, "")
    }

    /// `line 3`, or `line 3 of "shapes.kwa"`, for a comment.
    fn line_in_words(&self, offset: u32) -> String {
        let line = self.source.position(offset).line;
        match self.source.id_at(offset) {
            FileId::FIRST => format!("line {line}"),
            file => format!("line {line} of {}", literal::quoted(self.source[file].name()).replace('*', "\\052")),
        }
    }

    /// What follows `#line`. The file can go without saying if it was named before, and there is no other.
    pub(super) fn line_directive(&self, offset: u32, is_first: bool) -> String {
        let (file, line) = (self.source.file_at(offset), self.source.position(offset).line);
        match is_first || self.source.files().len() > 1 {
            true => format!("{line} {}", literal::quoted(file.name())),
            false => line.to_string(),
        }
    }
}
