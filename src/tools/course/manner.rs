//! What an implementation writes around a program's values, learnt from one run, and reading other runs past it.

use super::implementation::{Ending, Run};

pub const PROBE: &str = "main {\n  print(731);\n  print(482);\n  print(956);\n}\n";
pub const PROBE_VALUES: [&str; 3] = ["731", "482", "956"];

/// In its pieces of text any number stands for any other, since a banner may tell a size, a time or a process.
#[derive(Default)]
pub struct Manner {
    /// The lines before that of the first value.
    banner: Vec<String>,
    /// What is before the first value on its line.
    opening: String,
    layout: Layout,
    /// The lines after that of the last value.
    farewell: Vec<String>,
    /// What it writes to standard error when all is well.
    chatter: Vec<String>,
    /// Its exit status when all is well.
    status: i32,
}

enum Layout {
    /// A value a line, perhaps dressed as in `> 42` or `42 : int`.
    Lines {
        before: String,
        after: String,
    },
    OneLine {
        separator: String,
    },
}

impl Default for Layout {
    fn default() -> Self {
        Self::Lines { before: String::new(), after: String::new() }
    }
}

/// A run, without the implementation's manner.
pub struct Reading {
    /// Standard output, with each value on a line of its own.
    pub lines: Vec<String>,
    /// Standard error.
    pub complaints: Vec<String>,
    /// Its status is 0 if the implementation's was the usual one.
    pub ending: Ending,
    /// Nothing parts one value from the next, so only their digits can be compared.
    is_run_together: bool,
}

impl Manner {
    /// `None` unless this run of [`PROBE`] printed its values.
    pub fn learn(run: &Run) -> Option<Self> {
        let Ending::Status(status) = run.ending else { return None };
        // From the end, since a banner may quote the program.
        let (rest, ending) = run.stdout.rsplit_once(PROBE_VALUES[2])?;
        let (rest, separator) = rest.rsplit_once(PROBE_VALUES[1])?;
        let (start, _) = rest.rsplit_once(PROBE_VALUES[0])?;
        let layout = match separator.split_once('\n').zip(separator.rsplit_once('\n')) {
            Some(((after, _), (_, before))) => {
                Layout::Lines { before: before.trim().into(), after: after.trim().into() }
            }
            None => Layout::OneLine { separator: separator.into() },
        };
        let (banner, first_line) = start.rsplit_once('\n').unwrap_or(("", start));
        let opening = match &layout {
            Layout::Lines { before, .. } => first_line.trim().strip_suffix(before.as_str())?,
            Layout::OneLine { .. } => first_line,
        };
        let farewell = lines_of(ending.split_once('\n').map_or("", |(_, farewell)| farewell));
        let (banner, opening, chatter) = (lines_of(banner), opening.trim().into(), lines_of(&run.stderr));
        let manner = Self { banner, opening, layout, farewell, chatter, status };

        // Neither a copy of the program nor a wrong value is a manner.
        let is_plain = |text: &str| !text.contains("print(") && !text.contains(|c: char| c.is_ascii_digit());
        let is_dress_plain = match &manner.layout {
            Layout::Lines { before, after } => is_plain(before) && is_plain(after) && before != "-",
            Layout::OneLine { separator } => is_plain(separator),
        };
        (is_dress_plain && manner.read(run).prints(&PROBE_VALUES.join("\n"))).then_some(manner)
    }

    pub fn read(&self, run: &Run) -> Reading {
        let is_usual = run.ending == Ending::Status(self.status);
        let mut lines = without(lines_of(&run.stdout), self.banner.iter());
        if is_usual {
            lines.reverse();
            lines = without(lines, self.farewell.iter().rev());
            lines.reverse();
        }
        for line in &mut lines {
            if let Some(rest) = after(line.trim_start(), &self.opening) {
                *line = rest.to_owned();
                break;
            }
        }
        Reading {
            lines: self.layout.take_apart(&lines),
            complaints: without(lines_of(&run.stderr), self.chatter.iter()),
            ending: if is_usual { Ending::Status(0) } else { run.ending.clone() },
            is_run_together: matches!(&self.layout, Layout::OneLine { separator } if separator.is_empty()),
        }
    }

    /// What is unusual in it, as phrases.
    pub fn oddities(&self) -> Vec<String> {
        let is_one_line = matches!(self.layout, Layout::OneLine { .. });
        let is_dressed =
            matches!(&self.layout, Layout::Lines { before, after } if !before.is_empty() || !after.is_empty());
        let oddities = [
            (!self.banner.is_empty() || !self.opening.is_empty(), "a banner".into()),
            (is_one_line, "values on one line".into()),
            (is_dressed, "text around each value".into()),
            (!self.farewell.is_empty(), "text after the last value".into()),
            (self.status != 0, format!("status {} after a good run", self.status)),
        ];
        oddities.into_iter().filter_map(|(holds, phrase)| holds.then_some(phrase)).collect()
    }
}

impl Layout {
    /// The same text, with each value bare and on a line of its own.
    fn take_apart(&self, lines: &[String]) -> Vec<String> {
        let mut pieces = vec![];
        let mut has_had_values = false;
        for mut line in lines.iter().map(|line| line.trim()) {
            match self {
                Self::Lines { before, after } => {
                    let bare = line.strip_prefix(before.as_str()).and_then(|line| line.strip_suffix(after.as_str()));
                    line = bare.unwrap_or(line);
                }
                // A later line that starts with a number is a message, such as "1 error".
                Self::OneLine { .. } if has_had_values => {}
                Self::OneLine { separator } => {
                    while let Some((value, rest)) = split_number(line) {
                        pieces.push(value);
                        has_had_values = true;
                        line = rest.trim_start();
                        line = line.strip_prefix(separator.trim()).unwrap_or(line).trim_start();
                    }
                }
            }
            pieces.push(line.trim());
        }
        pieces.into_iter().filter(|piece| !piece.is_empty()).map(str::to_owned).collect()
    }
}

impl Reading {
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(String::as_str).filter(|line| is_integer(line))
    }

    /// All that it wrote besides its values, on either stream.
    pub fn messages(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().filter(|line| !is_integer(line)).chain(&self.complaints).map(String::as_str)
    }

    /// Whether it printed this output. Among integers, a line of anything else is a message and is passed over.
    pub fn prints(&self, output: &str) -> bool {
        let expected = output.split_whitespace();
        let printed: Vec<&str> = if output.lines().all(is_integer) {
            self.values().collect()
        } else {
            self.lines.iter().flat_map(|line| line.split_whitespace()).collect()
        };
        if self.is_run_together { printed.concat() == expected.collect::<String>() } else { expected.eq(printed) }
    }

    /// Whether it got as far as the first line of this output.
    pub fn starts(&self, output: &str) -> bool {
        let Some(first) = output.lines().next() else { return false };
        self.lines.iter().any(|line| line == first.trim() || (self.is_run_together && line.starts_with(first)))
    }
}

pub fn is_integer(text: &str) -> bool {
    split_number(text).is_some_and(|(_, rest)| rest.is_empty())
}

fn split_number(text: &str) -> Option<(&str, &str)> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let rest = unsigned.trim_start_matches(|character: char| character.is_ascii_digit());
    (rest.len() < unsigned.len()).then(|| text.split_at(text.len() - rest.len()))
}

fn lines_of(text: &str) -> Vec<String> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

/// Removes each of the `usual` lines once, from among the first ones.
fn without<'a>(mut lines: Vec<String>, usual: impl ExactSizeIterator<Item = &'a String>) -> Vec<String> {
    let reach = usual.len();
    for pattern in usual {
        if let Some(index) = lines.iter().take(reach).position(|line| after(line, pattern) == Some("")) {
            lines.remove(index);
        }
    }
    lines
}

/// What follows `pattern` at the start of `text`, where any number matches any other.
fn after<'a>(mut text: &'a str, mut pattern: &str) -> Option<&'a str> {
    while let Some(character) = pattern.chars().next() {
        (text, pattern) = match split_number(pattern) {
            Some((_, rest)) => (split_number(text)?.1, rest),
            None => (text.strip_prefix(character)?, &pattern[character.len_utf8()..]),
        };
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(stdout: &str) -> Run {
        Run { stdout: stdout.into(), stderr: String::new(), ending: Ending::Status(0), time: Default::default() }
    }

    #[test]
    fn values_are_read_past_the_manner() {
        for (probe, other) in [
            ("Kawa 1.731: 52 bytes\n2024\n731\n482\n956\n12\n", "Kawa 1.731: 7 bytes\n2025\n1\n-20\n3\n"),
            ("3 classes\nOutput 1: 731 482 956 done in 3 ms", "0 classes\nOutput 12: 1 -20 done in 41 ms"),
            ("[731, 482, 956]\n", "[1, -20]\n"),
            ("run: > 731 : int\n> 482 : int\n> 956 : int", "run: > 1 : int\ncalling 2 methods\n> -20 : int"),
            ("print(731);\nprint(482);\nprint(956);\n731\n482\n956\n", "print(1);\nx = 2;\n1\n-20\n"),
            ("  731\n  482\n  956\n", "    1\n  -20\n"),
            ("731482956", "1-20"),
        ] {
            let reading = Manner::learn(&run(probe)).expect(probe).read(&run(other));
            assert!(reading.prints("1\n-20\n") && reading.starts("1\n"), "{other}");
            assert!(!reading.prints("1\n") && !reading.prints("1\n20\n") && !reading.starts("100\n"), "{other}");
        }
    }

    #[test]
    fn spaces_between_values_count() {
        assert!(!Manner::learn(&run("731 482 956 ")).unwrap().read(&run("12 ")).prints("1\n2\n"));
    }

    #[test]
    fn wrong_output_is_no_manner() {
        for output in
            ["", PROBE, "731\n482\n", "7310\n4820\n9560\n", "-731\n-482\n-956\n", "731\n731\n482\n482\n956\n956\n"]
        {
            assert!(Manner::learn(&run(output)).is_none(), "{output}");
        }
    }
}
