//! Bytes to text; spans and positions; the files of a program.

mod encoding;
mod files;
pub mod paths;
mod span;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use encoding::encode_like;
pub use files::{File, FileId, Import, Sources};
pub use span::{Name, Position, Span};

/// Characters are counted ahead once for each stretch of this many bytes, so that a column costs the same on a line
/// of any length.
const STRETCH: usize = 128;

/// One Kawa file: its name for messages, and its text. A copy is cheap.
#[derive(Clone, Debug)]
pub struct Source(Arc<Indexed>);

#[derive(Debug)]
struct Indexed {
    name: String,
    /// Where its imports start from. Only a path that is not Unicode differs from the name.
    path: PathBuf,
    text: String,
    line_starts: Vec<u32>,
    characters_before_stretch: Vec<u32>,
}

impl Source {
    /// A source from text that is already decoded.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let name = name.into();
        Self::indexed(Path::new(&name), text.into())
    }

    /// A source from the bytes of a file: UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::from_file(name.into().as_ref(), bytes)
    }

    pub(crate) fn from_file(path: &Path, bytes: &[u8]) -> Self {
        Self::indexed(path, encoding::decode(bytes))
    }

    /// The same file with another text.
    pub(crate) fn with_text(&self, text: String) -> Self {
        Self::indexed(&self.0.path, text)
    }

    fn indexed(path: &Path, text: String) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let mut line_starts = vec![0];
        line_starts.extend((0..bytes.len()).filter(|&at| ends_line(at)).map(|at| at as u32 + 1));

        let mut characters_before_stretch = vec![0];
        let mut total = 0;
        for stretch in bytes.chunks(STRETCH) {
            total += count_characters(stretch);
            characters_before_stretch.push(total);
        }
        let (name, path) = (path.to_string_lossy().into(), path.to_owned());
        Self(Arc::new(Indexed { name, path, text, line_starts, characters_before_stretch }))
    }

    /// The name that messages give this file.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The decoded text, with its line ends as they were saved.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.0.text[span.range()]
    }

    /// Whether an offset into a program lies in this text, if that is the program's first file.
    pub(crate) fn has_offset(&self, offset: u32) -> bool {
        offset as usize <= self.text().len()
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: u32) -> Position {
        let line = self.0.line_starts.partition_point(|&start| start <= offset);
        let column = self.characters_before(offset) - self.characters_before(self.0.line_starts[line - 1]) + 1;
        Position { line: line as u32, column }
    }

    #[cfg(feature = "tools")]
    pub(crate) fn line_count(&self) -> u32 {
        self.0.line_starts.len() as u32
    }

    /// Line `number`, counted from 1, without its line end.
    pub(crate) fn line(&self, number: u32) -> Span {
        let start = self.0.line_starts[number as usize - 1];
        let next = self.0.line_starts.get(number as usize).map_or(self.0.text.len(), |&next| next as usize);
        Span::new(start, start + self.0.text[start as usize..next].trim_end_matches(['\r', '\n']).len() as u32)
    }

    /// The line of `offset` as a terminal can show it, cut if it is long, and the columns that come before `offset`.
    pub(crate) fn line_around(&self, offset: u32) -> (String, usize) {
        const REACH: usize = 100;
        let line = self.line(self.position(offset).line);
        let (before, after) = self.slice(line).split_at((offset.min(line.end) - line.start) as usize);
        let start = before.char_indices().rev().nth(REACH).map_or(0, |(at, _)| at);
        let end = after.char_indices().nth(REACH).map_or(after.len(), |(at, _)| at);
        let shown = |text: &str| text.chars().map(|it| if is_shown_as_is(it) { it } else { ' ' }).collect::<String>();
        let before = if start > 0 { "..." } else { "" }.to_owned() + shown(&before[start..]).trim_start();
        let after = shown(&after[..end]) + if end < after.len() { "..." } else { "" };
        let columns = unicode_width::UnicodeWidthStr::width(&*before);
        (before + after.trim_end(), columns)
    }

    /// The blanks before `offset`, if nothing else precedes it on its line.
    pub(crate) fn indent_at(&self, offset: u32) -> Option<&str> {
        let before = &self.text()[..offset as usize];
        let code = before.trim_end_matches([' ', '\t']);
        (code.is_empty() || code.ends_with(['\r', '\n'])).then(|| &before[code.len()..])
    }

    /// The text of `span` as a message quotes it: on one line, and cut if it is long.
    pub(crate) fn excerpt(&self, span: Span) -> String {
        const LONGEST: usize = 100;
        let text = self.slice(span);
        let cut = text.char_indices().nth(LONGEST).map_or(text.len(), |(at, _)| at);
        let lines: Vec<&str> = text[..cut].split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
        lines.join(" ") + if cut < text.len() { "..." } else { "" }
    }

    fn characters_before(&self, offset: u32) -> u32 {
        let offset = (offset as usize).min(self.0.text.len());
        let stretch = offset / STRETCH;
        self.0.characters_before_stretch[stretch] + count_characters(&self.0.text.as_bytes()[stretch * STRETCH..offset])
    }
}

/// Whether a character is neither a control code nor one that turns the text around it.
pub(crate) fn is_shown_as_is(character: char) -> bool {
    !character.is_control()
        && !matches!(character, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn count_characters(utf8: &[u8]) -> u32 {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}
