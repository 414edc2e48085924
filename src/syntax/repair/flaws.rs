//! Mistakes within one token: each is reported, and replaced by what was probably meant.

use rustc_hash::FxHashSet;

use super::probe::Probe;
use crate::message::Diagnostic;
use crate::message::syntax::TokenMessage;
use crate::source::{Source, Span};
use crate::syntax::lexer::Lexer;
use crate::syntax::token::{Flaw, Kind, Token};

/// After this many, the rest of the file is not read.
const MOST_FLAWS: usize = 10_000;

/// Signs that word processors and input methods type, with the ones that they stand for.
const LOOKALIKES: &[(&str, &str)] = &[
    ("−–—‐‑", "-"),
    ("×∗", "*"),
    ("÷⁄", "/"),
    ("≤⩽", "<="),
    ("≥⩾", ">="),
    ("≠", "!="),
    ("＝←", "="),
    ("→", "->"),
    ("；\u{37E}", ";"),
    ("，", ","),
    ("：", ":"),
    ("。", "."),
    ("（", "("),
    ("）", ")"),
    ("｛", "{"),
    ("｝", "}"),
    ("！¬", "!"),
];

#[derive(Default)]
pub struct Flaws {
    /// The offset of the first one.
    pub first: u32,
    /// The tokens end before the file does.
    pub is_cut_short: bool,
    /// Lines whose tokens are too uncertain for a second message.
    pub garbled_lines: FxHashSet<u32>,
    pub skipped: Vec<Span>,
}

/// The tokens of `source`, none of them flawed.
pub fn tokens<'a>(source: &'a Source, probe: &mut Probe, errors: &mut Vec<Diagnostic>) -> (Vec<Token<'a>>, Flaws) {
    let mut flaws = Flaws { first: u32::MAX, ..Flaws::default() };
    let mut tokens = vec![];
    let mut count = 0;
    let mut lexer = Lexer::new(source.text());
    for token in &mut lexer {
        let Some((error, replacement)) = diagnose(source, &token, probe) else {
            tokens.push(token);
            continue;
        };
        flaws.first = flaws.first.min(token.span.start);
        // Alone on its lines, it is a comment.
        let is_comment = token.kind == Kind::Flawed(Flaw::TripleQuotes)
            && tokens
                .last()
                .is_none_or(|last: &Token| last.line < token.line && matches!(last.text, ";" | "{" | "}" | ":"));
        let replacement = replacement.filter(|_| !is_comment);
        tokens.extend(replacement.map(|(kind, text)| Token { kind, text, ..token }));
        if !flaws.garbled_lines.contains(&token.line) {
            errors.push(error);
        }
        let garbles = match token.kind {
            Kind::Flawed(Flaw::Character) => replacement.is_none(),
            kind => kind == Kind::Flawed(Flaw::OpenString),
        };
        if garbles && flaws.garbled_lines.insert(token.line) {
            flaws.skipped.push(source.line(token.line));
        }
        count += 1;
        if token.kind == Kind::Flawed(Flaw::OpenComment) || count == MOST_FLAWS {
            flaws.is_cut_short = true;
            flaws.skipped.push(Span::new(token.span.start, source.text().len() as u32));
            break;
        }
    }
    tokens.push(lexer.end());
    (tokens, flaws)
}

type Replacement = Option<(Kind, &'static str)>;

const HOLE: Replacement = Some((Kind::Hole, "_"));

fn diagnose(source: &Source, token: &Token, probe: &mut Probe) -> Option<(Diagnostic, Replacement)> {
    let Token { text, span, .. } = *token;
    let say = |span, message, replacement| Some((Diagnostic::new(source, span, message), replacement));
    let flaw = match token.kind {
        Kind::Flawed(flaw) => flaw,
        Kind::Name if !text.is_ascii() && !probe.is_name(text) => return say(span, TokenMessage::BadName, HOLE),
        Kind::String if text.contains('\0') => return say(span, TokenMessage::NulInString, HOLE),
        _ => return None,
    };
    let opening = |length| Span::new(span.start, span.start + length);
    let meant = if flaw == Flaw::Number { number_meant(text) } else { None };
    match flaw {
        Flaw::OpenString => say(span, TokenMessage::OpenString, HOLE),
        Flaw::StringOverTwoLines => say(opening(1), TokenMessage::StringOverTwoLines, HOLE),
        Flaw::OtherQuotes => say(span, other_quotes(source, token), HOLE),
        Flaw::OpenComment => say(opening(2), TokenMessage::OpenComment, None),
        Flaw::NestedComment => {
            let first_end = span.start + 2 + text[2..].find("*/").unwrap_or(0) as u32;
            let message = TokenMessage::NestedComment { first_end: Span::new(first_end, first_end + 2) };
            say(Span::new(span.end - 2, span.end), message, None)
        }
        Flaw::TripleQuotes => say(opening(3), TokenMessage::TripleQuotes, HOLE),
        Flaw::OcamlComment => say(opening(2), TokenMessage::OcamlComment { whole: span }, None),
        Flaw::Fence => say(span, TokenMessage::Fence, None),
        Flaw::HashLine if text.starts_with("#include") || text.starts_with("#define") => {
            say(span, TokenMessage::Preprocessor, None)
        }
        Flaw::HashLine => say(opening(1), TokenMessage::HashComment, None),
        Flaw::Annotation => say(span, TokenMessage::Annotation, None),
        Flaw::Number => say(span, TokenMessage::BadNumber { meant: meant.as_deref() }, HOLE),
        Flaw::Character => {
            let looks_like = LOOKALIKES.iter().find(|(all, _)| text.starts_with(|first| all.contains(first)));
            let looks_like = looks_like.map(|&(_, sign)| sign);
            say(span, TokenMessage::Character { looks_like }, looks_like.map(|sign| (Kind::Sign, sign)))
        }
    }
}

/// Java's `'a'` is a number beside `-`, and may be one beside `+`.
fn other_quotes(source: &Source, token: &Token) -> TokenMessage<'static> {
    let inside = token.text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or_default();
    if inside.strip_prefix('\\').unwrap_or(inside).chars().count() != 1 {
        return TokenMessage::OtherQuotes { is_certain: true };
    }
    let before = source.text()[..token.span.start as usize].trim_end_matches(' ');
    let after = source.text()[token.span.end as usize..].trim_start_matches(' ');
    let follows_arithmetic =
        ["-", "-=", "*", "%", "(int)", "(char)(", "(char) ("].iter().any(|it| before.ends_with(it));
    if follows_arithmetic || (after.starts_with(['-', '*', '%']) && !after.starts_with("->")) {
        return TokenMessage::CharacterAsNumber;
    }
    let (left, right) = (before.strip_suffix('+').map(str::trim_end), after.strip_prefix('+').map(str::trim_start));
    let meets_string = left.is_some_and(|it| it.ends_with('"')) || right.is_some_and(|it| it.starts_with('"'));
    let may_be_sum = left.or(right).is_some() && inside.chars().all(char::is_alphanumeric) && !meets_string;
    TokenMessage::OtherQuotes { is_certain: !may_be_sum }
}

/// The number that another language would read in `text`.
fn number_meant(text: &str) -> Option<String> {
    let plain = text.trim_end_matches(['l', 'L', 'f', 'F', 'd', 'D']).replace('_', "");
    let is_double = text.ends_with(['f', 'F', 'd', 'D']) && !plain.contains(['.', 'e', 'E']);
    let before = if plain.starts_with('.') { "0" } else { "" };
    let after = if plain.ends_with('.') { "0" } else { if is_double { ".0" } else { "" } };
    let meant = format!("{before}{plain}{after}");
    Lexer::new(&meant).map(|token| token.kind).eq([Kind::Number]).then_some(meant)
}
