//! Between the compiler's offsets, in bytes of UTF-8, and JavaScript's, in units of UTF-16.

use kawa2c::internal::Span;

/// Both offsets of the start of the text, and of the end of each character.
pub struct Offsets(Vec<(u32, u32)>);

impl Offsets {
    pub fn of(text: &str) -> Self {
        let ends = text.chars().scan((0, 0), |end, character| {
            *end = (end.0 + character.len_utf8() as u32, end.1 + character.len_utf16() as u32);
            Some(*end)
        });
        Self([(0, 0)].into_iter().chain(ends).collect())
    }

    /// An offset inside a character counts as its start, and one past the text as the end.
    pub fn in_bytes(&self, units: u32) -> u32 {
        self.0[self.0.partition_point(|&(_, it)| it <= units) - 1].0
    }

    pub fn range(&self, span: Span) -> [u32; 2] {
        [span.start, span.end].map(|bytes| self.0[self.0.partition_point(|&(it, _)| it <= bytes) - 1].1)
    }
}
