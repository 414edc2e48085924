//! The text being written: its line ends, and how far its last line is indented.

use super::gap::would_fuse;

const INDENT: &str = "  ";

/// Lines go no further right than this, or a chain that steps right at each link would take quadratic space.
const DEEPEST_LEVEL: usize = 100;

pub struct Page {
    text: String,
    line_end: &'static str,
    breaks: usize,
    level: usize,
}

impl Page {
    /// A page whose lines end as the first line of `original` does.
    pub fn like(original: &str) -> Self {
        let line_end = match original.find(['\r', '\n']).map(|at| &original.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        };
        Self { text: String::with_capacity(original.len()), line_end, breaks: 0, level: 0 }
    }

    /// The indentation of the current line.
    pub fn level(&self) -> usize {
        self.level
    }

    /// How many times a line has been started. Compare two readings to learn whether it is still the same line.
    pub fn breaks(&self) -> usize {
        self.breaks
    }

    pub fn token(&mut self, token: &str) {
        if would_fuse(&self.text, token) {
            self.space();
        }
        self.text.push_str(token);
    }

    pub fn space(&mut self) {
        self.text.push(' ');
    }

    pub fn start_line(&mut self, level: usize, after_blank_line: bool) {
        self.text.extend(std::iter::repeat_n(self.line_end, 1 + usize::from(after_blank_line)));
        self.text.extend(std::iter::repeat_n(INDENT, level.min(DEEPEST_LEVEL)));
        self.level = level;
        self.breaks += 1;
    }

    /// Writes a token that may span lines. A margin of `*` moves with it, and anything else stays as it was typed.
    pub fn lines(&mut self, token: &str) {
        let mut lines = split_lines(token);
        self.token(lines.next().unwrap_or_default());
        let has_margin = lines.clone().all(|line| line.trim_start().starts_with('*'));
        for line in lines {
            if has_margin {
                self.start_line(self.level, false);
                self.text.extend([" ", line.trim_start()]);
            } else {
                self.text.extend([self.line_end, line]);
                self.breaks += 1;
            }
        }
    }

    pub fn finish(mut self) -> String {
        if !self.text.is_empty() {
            self.text.push_str(self.line_end);
        }
        self.text
    }
}

/// The pieces of `text` around each LF, CRLF or CR.
pub fn split_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split("\r\n").flat_map(|piece| piece.split(['\r', '\n']))
}
