//! The files of a program. They share one range of offsets, so a span says by itself which file it is in.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use cranelift_entity::{EntitySet, entity_impl};

use super::{Position, Source, Span};

/// A file's place among those of its program. The file that was asked for is the first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);
entity_impl!(FileId, "file");

impl FileId {
    pub const FIRST: Self = Self(0);
}

/// One file of a program. Its methods take and give the program's offsets.
#[derive(Clone)]
pub struct File {
    pub source: Source,
    /// The offset of its first byte.
    pub start: u32,
    pub is_library: bool,
    /// Canonical, unless it is that of a program without imports.
    pub path: PathBuf,
    /// Those that were followed are in the order in which they are written.
    pub imports: Vec<Import>,
}

#[derive(Clone, Copy, Hash)]
pub struct Import {
    /// Of its path.
    pub span: Span,
    /// None if it could not be followed, which is an error.
    pub file: Option<FileId>,
}

impl File {
    /// The file that was asked for, whose offsets are the program's own.
    pub fn first(source: &Source) -> Self {
        Self { source: source.clone(), start: 0, is_library: false, path: source.0.path.clone(), imports: vec![] }
    }

    /// The file that comes after this one. One offset lies between them, for the end of this one.
    pub fn followed_by(&self, source: Source) -> Self {
        Self { start: self.span().end + 1, ..Self::first(&source) }
    }

    pub fn name(&self) -> &str {
        self.source.name()
    }

    pub fn import_of(&self, file: FileId) -> Option<&Import> {
        self.imports.iter().find(|import| import.file == Some(file))
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.source.text().len() as u32)
    }

    /// Whether `offset` is in this file, or at its end.
    pub fn holds(&self, offset: u32) -> bool {
        (self.start..=self.span().end).contains(&offset)
    }

    /// `span` as offsets into this file's own text.
    pub fn local(&self, span: Span) -> Span {
        Span::new(span.start - self.start, span.end.min(self.span().end) - self.start)
    }

    pub fn position(&self, offset: u32) -> Position {
        self.source.position(offset - self.start)
    }
}

/// Files in the order of their offsets. A copy is cheap.
#[derive(Clone, Default)]
pub struct Sources(Arc<[File]>);

impl Sources {
    pub fn new(files: Vec<File>) -> Self {
        Self(files.into())
    }

    pub fn files(&self) -> impl ExactSizeIterator<Item = (FileId, &File)> {
        self.0.iter().enumerate().map(|(index, file)| (FileId(index as u32), file))
    }

    pub fn id_at(&self, offset: u32) -> FileId {
        FileId(self.0.partition_point(|file| file.start <= offset).saturating_sub(1) as u32)
    }

    pub fn file_at(&self, offset: u32) -> &File {
        &self[self.id_at(offset)]
    }

    pub fn is_library(&self, offset: u32) -> bool {
        self.file_at(offset).is_library
    }

    /// Whether a chain of imports leads from `importer` to `file`.
    pub fn imports_at_any_depth(&self, importer: FileId, file: FileId) -> bool {
        let (mut reached, mut waiting) = (EntitySet::new(), vec![importer]);
        while let Some(next) = waiting.pop() {
            waiting.extend(self[next].imports.iter().filter_map(|it| it.file).filter(|&it| reached.insert(it)));
        }
        reached.contains(file)
    }

    /// The path of the first file's import that brings `file` into the program.
    pub fn first_import_of(&self, file: FileId) -> Option<Span> {
        // Files are numbered as they are reached, depth first.
        let earlier = self[FileId::FIRST].imports.iter().filter(|it| it.file.is_some_and(|it| it <= file));
        earlier.rev().max_by_key(|it| it.file).map(|it| it.span).filter(|_| !self[file].is_library)
    }

    /// The line and column of `offset` in its own file.
    pub fn position(&self, offset: u32) -> Position {
        self.file_at(offset).position(offset)
    }

    /// See [`Source::line_around`].
    pub fn line_around(&self, offset: u32) -> (String, usize) {
        let file = self.file_at(offset);
        file.source.line_around(offset - file.start)
    }

    pub fn slice(&self, span: Span) -> &str {
        let file = self.file_at(span.start);
        file.source.slice(file.local(span))
    }

    /// The text from the start of its file to `offset`.
    pub fn text_before(&self, offset: u32) -> &str {
        self.slice(Span::new(self.file_at(offset).start, offset))
    }

    /// The text from `offset` to the end of its file.
    pub fn text_after(&self, offset: u32) -> &str {
        self.slice(Span::new(offset, u32::MAX))
    }

    /// The text of `span` as a message quotes it: on one line, and cut if it is long.
    pub fn excerpt(&self, span: Span) -> String {
        let file = self.file_at(span.start);
        file.source.excerpt(file.local(span))
    }
}

impl std::ops::Index<FileId> for Sources {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.0[id.0 as usize]
    }
}

impl From<&Sources> for Sources {
    fn from(sources: &Sources) -> Self {
        sources.clone()
    }
}

impl From<&File> for Sources {
    fn from(file: &File) -> Self {
        Self(Arc::new([file.clone()]))
    }
}

impl From<&Source> for Sources {
    fn from(source: &Source) -> Self {
        Self(Arc::new([File::first(source)]))
    }
}

/// Two are equal if their files have the same names and offsets, which is all that the place of a message depends on.
impl PartialEq for Sources {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&File, &File)| (a.name(), a.start) == (b.name(), b.start);
        Arc::ptr_eq(&self.0, &other.0) || (self.0.len() == other.0.len() && self.0.iter().zip(&*other.0).all(same))
    }
}

impl Eq for Sources {}

impl fmt::Debug for Sources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.0.iter().map(|file| (file.start, file.name()))).finish()
    }
}
