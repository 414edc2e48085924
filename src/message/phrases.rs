//! Lists and counts in sentences.

use std::fmt;

/// The first few of any number of pieces of code. It shows as `` `a`, `b` and `c` `` or `` `a`, `b` and 7 more ``.
pub struct Listing {
    first: Vec<String>,
    count: usize,
}

impl Listing {
    /// How many it lists before it only counts the rest.
    pub const LONGEST: usize = 6;

    pub fn of(items: impl ExactSizeIterator<Item = impl Into<String>>) -> Self {
        Self { count: items.len(), first: items.take(Self::LONGEST).map(Into::into).collect() }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let more = self.count - self.first.len();
        let items = self.first.iter().map(|item| format!("`{item}`")).chain((more > 0).then(|| format!("{more} more")));
        f.write_str(&joined(items, "and"))
    }
}

/// `a, b or c`
pub fn joined(items: impl Iterator<Item = String>, conjunction: &str) -> String {
    let items: Vec<String> = items.collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `` `int`, `double` or `string` ``
pub fn alternatives(types: &[String]) -> String {
    joined(types.iter().map(|ty| format!("`{ty}`")), "or")
}

/// `1 argument`, `2 arguments`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
