//! The comments in which a program states its input and its results. `docs/testing.md` lists them.

use crate::Source;

#[derive(Debug, Default, PartialEq)]
pub struct Annotations {
    pub(super) input: String,
    pub(super) arguments: Vec<String>,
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
        for line in 1..=source.line_count() {
            let Some((key, text)) = annotation(source.slice(source.line(line))) else { continue };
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

    /// Takes a program that states no result to state that it prints nothing.
    pub fn silent_unless_stated(mut self) -> Self {
        self.output.get_or_insert_default();
        self
    }
}

#[derive(Clone, Copy)]
enum Key {
    In,
    Args,
    Out,
    Status,
    Error,
    Warning,
    Fails,
}

/// The first `// key: text` of a line. It may follow code, or another comment.
fn annotation(line: &str) -> Option<(Key, &str)> {
    const KEYS: [(&str, Key); 7] = [
        ("in:", Key::In),
        ("args:", Key::Args),
        ("out:", Key::Out),
        ("status:", Key::Status),
        ("error:", Key::Error),
        ("warning:", Key::Warning),
        ("fails:", Key::Fails),
    ];
    line.match_indices('/').find_map(|(at, _)| {
        let comment = line[at..].strip_prefix("//")?;
        let comment = comment.strip_prefix(' ').unwrap_or(comment);
        let (key, rest) = KEYS.iter().find_map(|&(word, key)| Some((key, comment.strip_prefix(word)?)))?;
        Some((key, if rest.is_empty() { rest } else { rest.strip_prefix(' ')? }))
    })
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
    fn input_alone_states_no_result() {
        assert_eq!(read("// in: 1\n// args: a\n// output: 3").unwrap().output, None);
        assert_eq!(read("// status: 0").unwrap().output.unwrap(), "");
    }

    #[test]
    fn a_status_is_a_byte() {
        assert_eq!(read("\n// status: 256"), Err("line 2: `status:` takes a number from 0 to 255".into()));
    }
}
