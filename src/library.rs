//! The library: the Kawa files of `library/`, embedded with an index of what each declares.

use crate::source::Source;

pub struct LibraryFile {
    pub name: &'static str,
    pub text: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub name: &'static str,
    pub kind: Kind,
    /// Its index in [`FILES`].
    pub file: usize,
    /// Only the library's own files can name it.
    pub is_private: bool,
}

/// The three kinds of top-level names. One name can be of each at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Or an interface, or an enum.
    Class,
    Function,
    Global,
}

const INDEX: (&[LibraryFile], &[Declaration]) = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// In the order of their names.
pub static FILES: &[LibraryFile] = INDEX.0;

/// Those at the top level of all the files, in the order of their names.
pub static DECLARATIONS: &[Declaration] = INDEX.1;

/// `text.trim()` calls the library's function `string_trim(text)`.
pub const STRING_METHOD: &str = "string_";

/// The method of `Comparable`, which some values have though their program never names that interface.
pub const COMPARE_TO: &str = "compareTo";

impl LibraryFile {
    pub fn source(&self) -> Source {
        Source::new(format!("<library>/{}", self.name), self.text)
    }
}

/// The declarations whose name is `prefix` and then `rest`.
pub fn named(prefix: &str, rest: &str) -> &'static [Declaration] {
    let order = |it: &Declaration| it.name.bytes().cmp(prefix.bytes().chain(rest.bytes()));
    let from_first = &DECLARATIONS[DECLARATIONS.partition_point(|it| order(it).is_lt())..];
    &from_first[..from_first.iter().take_while(|it| order(it).is_eq()).count()]
}

/// The names of one kind that need no declaration or import.
pub fn public_names(kind: Kind) -> impl Iterator<Item = &'static str> {
    let all = DECLARATIONS.iter();
    all.filter(move |it| it.kind == kind && !it.is_private).map(|it| it.name)
}

/// The names of the methods that the library gives to `string`, once for each overload.
pub fn string_methods() -> impl Iterator<Item = &'static str> {
    DECLARATIONS.iter().filter_map(|it| it.name.strip_prefix(STRING_METHOD))
}
