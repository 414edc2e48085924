//! The patterns of `format`. `runtime-c/format.c` reads them by the same rules.

/// The largest width or precision.
const WIDEST: usize = 1_000_000;

pub enum Piece<'a> {
    Text(&'a str),
    Field(Field<'a>),
}

/// A place for a value, such as `%-8.2f`.
pub struct Field<'a> {
    pub written: &'a str,
    /// Any of `-`, `0` and `+`.
    pub flags: &'a str,
    pub width: usize,
    pub precision: Option<usize>,
    /// `d`, `x`, `f` or `s`.
    pub letter: char,
}

/// With the field as it is written.
pub enum Fault<'a> {
    Unknown(&'a str),
    TooWide(&'a str),
}

pub fn pieces(mut rest: &str) -> impl Iterator<Item = Result<Piece<'_>, Fault<'_>>> {
    std::iter::from_fn(move || {
        let (length, piece) = match rest.find('%') {
            None if rest.is_empty() => return None,
            Some(0) if rest.starts_with("%%") => (2, Ok(Piece::Text("%"))),
            Some(0) => field(rest),
            end => {
                let text = &rest[..end.unwrap_or(rest.len())];
                (text.len(), Ok(Piece::Text(text)))
            }
        };
        rest = &rest[length..];
        Some(piece)
    })
}

/// The field that `text` starts with, and its length.
fn field(text: &str) -> (usize, Result<Piece<'_>, Fault<'_>>) {
    let (flags, rest) = split_after(&text[1..], |character| matches!(character, '-' | '0' | '+'));
    let (width, rest) = count(rest);
    let (precision, rest) = rest.strip_prefix('.').map(count).map_or((None, rest), |(count, rest)| (Some(count), rest));
    let letter = rest.chars().next();
    let written = &text[..text.len() - rest.len() + letter.map_or(0, char::len_utf8)];
    let piece = match letter {
        Some('d' | 'x' | 'f' | 's') if width.max(precision.unwrap_or(0)) > WIDEST => Err(Fault::TooWide(written)),
        Some(letter @ ('d' | 'x' | 'f' | 's')) => Ok(Piece::Field(Field { written, flags, width, precision, letter })),
        _ => Err(Fault::Unknown(written)),
    };
    (written.len(), piece)
}

fn count(text: &str) -> (usize, &str) {
    let (digits, rest) = split_after(text, |character| character.is_ascii_digit());
    (if digits.is_empty() { 0 } else { digits.parse().unwrap_or(usize::MAX) }, rest)
}

fn split_after(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !belongs(character)).unwrap_or(text.len()))
}
