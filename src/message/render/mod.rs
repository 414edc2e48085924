//! A program's messages as text, in one of three formats.

mod full;
mod json;
#[cfg(test)]
mod tests;

use annotate_snippets::renderer::{DEFAULT_ERROR_STYLE, DEFAULT_WARNING_STYLE, Style};

use super::Diagnostic;

/// Past this many, errors are mostly consequences of the first ones.
const MOST_ERRORS: usize = 50;

/// How messages are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "tools", derive(clap::ValueEnum))]
pub enum Format {
    /// With source excerpts and labels
    #[default]
    Full,
    /// One line each: FILE:LINE:COLUMN: error[CODE]: message
    Short,
    /// One JSON object a line, with spans and fixes
    Json,
}

/// The messages as plain text. Each ends with a newline.
pub fn render(diagnostics: &[Diagnostic], format: Format) -> String {
    render_all(diagnostics, format, false)
}

/// The messages with colour escapes, which an `anstream` stream removes where they are not wanted.
pub fn render_styled(diagnostics: &[Diagnostic], format: Format) -> String {
    render_all(diagnostics, format, true)
}

fn render_all(diagnostics: &[Diagnostic], format: Format, is_styled: bool) -> String {
    let mut errors = diagnostics.iter().enumerate().filter(|(_, diagnostic)| diagnostic.is_error());
    let last_error_shown = errors.nth(MOST_ERRORS - 1);
    let (shown, omitted) = match (last_error_shown, errors.count()) {
        (Some((last, _)), omitted @ 1..) => (&diagnostics[..=last], omitted),
        _ => (diagnostics, 0),
    };

    // The last message carries the count, so that every line of the one-line formats has the same shape.
    let render_one = |(index, diagnostic)| {
        let omitted = if index + 1 == shown.len() { omitted } else { 0 };
        match (format, omitted) {
            (Format::Full, 0) => format!("{}\n\n", full::render(diagnostic, is_styled)),
            (Format::Full, _) => {
                format!("{}\n\n{}.\n", full::render(diagnostic, is_styled), remainder(omitted))
            }
            (Format::Short, 0) => format!("{}\n", short(diagnostic, is_styled)),
            (Format::Short, _) => format!("{} ({})\n", short(diagnostic, is_styled), remainder(omitted)),
            (Format::Json, _) => format!("{}\n", json::render(diagnostic, omitted)),
        }
    };
    shown.iter().enumerate().map(render_one).collect()
}

fn remainder(omitted: usize) -> String {
    format!("{omitted} more {} not shown", if omitted == 1 { "error is" } else { "errors are" })
}

fn short(diagnostic: &Diagnostic, is_styled: bool) -> String {
    let style = match diagnostic.is_error() {
        _ if !is_styled => Style::new(),
        true => DEFAULT_ERROR_STYLE,
        false => DEFAULT_WARNING_STYLE,
    };
    format!(
        "{}:{}: {style}{}[{}]{style:#}: {}",
        printable(diagnostic.source().name()),
        diagnostic.position(),
        diagnostic.severity(),
        diagnostic.code(),
        printable(&diagnostic.summary()),
    )
}

/// Whether a character would break a line, reorder it or give orders to a terminal.
fn is_disruptive(character: char) -> bool {
    (character.is_control() && character != '\t')
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Text that is safe to show on one line: each disruptive character becomes one visible character.
pub fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = |character| match character {
        _ if !is_disruptive(character) => Some(character),
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character)),
        _ => None,
    };
    text.chars().map(|character| visible(character).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
