//! The comments in which a program states its input and its results. `docs/testing.md` lists them.

use std::ops::Range;

use super::Behaviour;
use crate::Source;

#[derive(Debug, Default, PartialEq)]
pub struct Annotations {
    pub(crate) input: String,
    pub(crate) arguments: Vec<String>,
    /// `None` if any output will do.
    pub(super) output: Option<String>,
    pub(super) status: Option<u8>,
    pub(super) errors: Vec<Message>,
    pub(super) warnings: Vec<Message>,
    pub(super) failures: Vec<Message>,
}

/// A message, or the pieces that one must contain, and its line.
#[derive(Debug, PartialEq)]
pub struct Message {
    pub line: u32,
    pub text: String,
}

impl Annotations {
    /// Fails on an annotation that makes no sense. Once a program states any result, it prints only what it states.
    pub fn read(source: &Source) -> Result<Self, String> {
        let mut found = Self::default();
        for Annotation { line, key, text, .. } in find(source, &KEYS) {
            let message = Message { line, text: text.to_owned() };
            match key {
                Key::In => found.input.extend([text, "\n"]),
                Key::Args => found.arguments.extend(text.split_whitespace().map(str::to_owned)),
                Key::Out => found.output.get_or_insert_default().extend([text, "\n"]),
                Key::Error => found.errors.push(message),
                Key::Warning => found.warnings.push(message),
                Key::Fails => found.failures.push(message),
                Key::Status => match text.trim().parse() {
                    Ok(status) => found.status = Some(status),
                    Err(_) => return Err(format!("line {line}: `status:` takes a number from 0 to 255")),
                },
            }
            if !matches!(key, Key::In | Key::Args) {
                found.output.get_or_insert_default();
            }
        }
        Ok(found)
    }

    /// How the program should end, if it states that.
    pub(crate) fn behaviour(&self) -> Option<Behaviour> {
        let output = self.output.clone()?;
        Some(if !self.errors.is_empty() {
            Behaviour::Refused
        } else if !self.failures.is_empty() {
            Behaviour::Fails { output }
        } else {
            Behaviour::Exits { output, status: self.status.map_or(0, i32::from) }
        })
    }

    /// Takes a program that states no result to state that it prints nothing.
    pub fn silent_unless_stated(mut self) -> Self {
        self.output.get_or_insert_default();
        self
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    In,
    Args,
    Out,
    Status,
    Error,
    Warning,
    Fails,
}

pub const KEYS: [(&str, Key); 7] = [
    ("in:", Key::In),
    ("args:", Key::Args),
    ("out:", Key::Out),
    ("status:", Key::Status),
    ("error:", Key::Error),
    ("warning:", Key::Warning),
    ("fails:", Key::Fails),
];

/// A `// key: text`, which runs to the end of its line.
pub struct Annotation<'a, K> {
    pub line: u32,
    /// What comes before it on that line.
    pub code: &'a str,
    pub key: K,
    pub text: &'a str,
}

/// The first annotation of each line, among those with these keys. It may follow code or another comment, but text
/// inside a string is none.
pub fn find<'a, K: Copy>(source: &'a Source, keys: &[(&str, K)]) -> Vec<Annotation<'a, K>> {
    let strings = strings(source.text());
    let is_in_string = |offset: usize| {
        let after = strings.partition_point(|string| string.end <= offset);
        strings.get(after).is_some_and(|string| string.contains(&offset))
    };
    let first_on = |line| {
        let (start, whole) = (source.line(line).start as usize, source.slice(source.line(line)));
        whole.match_indices('/').find_map(|(at, _)| {
            let comment = whole[at..].strip_prefix("//").filter(|_| !is_in_string(start + at))?;
            let comment = comment.strip_prefix(' ').unwrap_or(comment);
            let (key, rest) = keys.iter().find_map(|&(word, key)| Some((key, comment.strip_prefix(word)?)))?;
            let text = if rest.is_empty() { rest } else { rest.strip_prefix(' ')? };
            Some(Annotation { line, code: &whole[..at], key, text })
        })
    };
    (1..=source.line_count()).filter_map(first_on).collect()
}

/// Where the strings are that end on their line.
fn strings(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut at) = (vec![], 0);
    while let Some(start) = text[at..].find(['"', '/']).map(|skipped| at + skipped) {
        let rest = &text[start..];
        let line = || rest.split(['\r', '\n']).next().unwrap_or(rest);
        at = start
            + match rest.as_bytes() {
                [b'/', b'/', ..] => line().len(),
                [b'/', b'*', ..] => rest[2..].find("*/").map_or(2, |inside| inside + 4),
                [b'"', after @ ..] => {
                    let mut is_escaped = false;
                    let last = after.iter().position(|&byte| {
                        let ends = matches!(byte, b'\r' | b'\n') || (byte == b'"' && !is_escaped);
                        is_escaped = byte == b'\\' && !is_escaped;
                        ends
                    });
                    let length = last.filter(|&last| after[last] == b'"').map(|last| last + 2);
                    found.extend(length.map(|length| start..start + length));
                    length.unwrap_or_else(|| line().len())
                }
                _ => 1,
            };
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Annotations, String> {
        Annotations::read(&Source::new("a.kwa", text))
    }

    #[test]
    fn text_is_kept_exactly_under_any_line_end() {
        let found = read("//out:  two \r\nx; // note // out:\r// out: a // out: b\n// out:no\n// args: a  b").unwrap();
        assert_eq!(found.output.unwrap(), " two \n\na // out: b\n");
        assert_eq!(found.arguments, ["a", "b"]);
    }

    #[test]
    fn a_string_holds_no_annotation() {
        let text = r#"print("// out: a", "\" // out: b\\"); // out: "c"
            /* " */ print(1); // out: "d"
            print("open); // out: e"#;
        assert_eq!(read(text).unwrap().output.unwrap(), "\"c\"\n\"d\"\ne\n");
    }

    #[test]
    fn input_alone_states_no_result() {
        assert_eq!(read("// in: 1\n// args: a\n// output: 3").unwrap().output, None);
        assert_eq!(read("// status: 0").unwrap().output.unwrap(), "");
    }

    #[test]
    fn a_status_is_a_byte() {
        assert_eq!(read("\n// status: 256"), Err("line 2: `status:` takes a number from 0 to 255".into()));
    }
}
