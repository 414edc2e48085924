//! Mistakes within one token: each is reported, and replaced by what was probably meant.

use rustc_hash::FxHashSet;

use super::probe::Probe;
use crate::message::Diagnostic;
use crate::source::{Source, Span};
use crate::syntax::codes;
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
        let Some((error, replacement)) = examine(&token, probe) else {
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

fn examine(token: &Token, probe: &mut Probe) -> Option<(Diagnostic, Replacement)> {
    let Token { text, span, .. } = *token;
    let opening = |length| Span::new(span.start, span.start + length);
    let flaw = match token.kind {
        Kind::Flawed(flaw) => flaw,
        Kind::Name if !text.is_ascii() && !probe.is_name(text) => {
            let error =
                Diagnostic::new(codes::BAD_CHARACTER, span, format!("{} is not a valid name", token.described()));
            return Some((error.help("use only letters, digits and `_`"), HOLE));
        }
        Kind::String if text.contains('\0') => {
            let error = Diagnostic::new(codes::BAD_CHARACTER, span, "this string holds the character U+0000");
            return Some((error.help("write it as `\\0`"), HOLE));
        }
        _ => return None,
    };
    Some(match flaw {
        Flaw::OpenString => {
            let error = Diagnostic::new(codes::UNCLOSED, span, "this string is never closed");
            (error.help("end it with `\"` on the same line"), HOLE)
        }
        Flaw::StringOverTwoLines => {
            let error = Diagnostic::new(codes::UNCLOSED, opening(1), "this string is not closed on its line");
            (error.help("write `\\n` for a line break, or join two strings with `+`"), HOLE)
        }
        Flaw::OtherQuotes => (other_quotes(text, span), HOLE),
        Flaw::OpenComment => (
            Diagnostic::new(codes::UNCLOSED, opening(2), "this comment is never closed").help("end it with `*/`"),
            None,
        ),
        Flaw::NestedComment => {
            let first_end = span.start + 2 + text[2..].find("*/").unwrap_or(0) as u32;
            let error =
                Diagnostic::new(codes::UNEXPECTED, Span::new(span.end - 2, span.end), "this `*/` closes nothing")
                    .related(Span::new(first_end, first_end + 2), "the comment already ends here");
            (error.help("comments do not nest, so start each line with `//` instead"), None)
        }
        Flaw::TripleQuotes => {
            let error = Diagnostic::new(codes::HABIT, opening(3), "Kawa has no `\"\"\"`");
            (error.help("a comment goes between `/*` and `*/`, and a string between `\"` on one line"), HOLE)
        }
        Flaw::OcamlComment => {
            let error = Diagnostic::new(codes::HABIT, opening(2), "`(*` does not start a comment");
            let error = error.help("write `/* ... */`");
            let end = Span::new(span.end - 2, span.end);
            (if text.contains("*/") { error } else { error.edit(opening(2), "/*").edit(end, "*/") }, None)
        }
        Flaw::Fence => {
            let error = Diagnostic::new(codes::BAD_CHARACTER, span, "backquotes are not part of a program");
            (error.help("remove this line"), None)
        }
        Flaw::HashLine if text.starts_with("#include") || text.starts_with("#define") => {
            (Diagnostic::new(codes::HABIT, span, "Kawa has no preprocessor").help("remove this line"), None)
        }
        Flaw::HashLine => {
            let error = Diagnostic::new(codes::HABIT, opening(1), "`#` does not start a comment");
            (error.help("write `//`").edit(opening(1), "//"), None)
        }
        Flaw::Annotation => {
            let error = Diagnostic::new(codes::HABIT, span, "Kawa has no annotations");
            (error.help(format!("remove {}", token.described())).edit(span, ""), None)
        }
        Flaw::Number => (number(token), HOLE),
        Flaw::Character => character(text, span),
    })
}

fn other_quotes(text: &str, span: Span) -> Diagnostic {
    let mut characters = text.chars();
    let (first, _) = (characters.next(), characters.next_back());
    let inside = characters.as_str();
    let error = match first {
        Some('\'') => Diagnostic::new(codes::BAD_CHARACTER, span, "single quotes do not make a string or a character"),
        Some('`') => Diagnostic::new(codes::BAD_CHARACTER, span, "backquotes do not make a string"),
        _ => Diagnostic::new(codes::BAD_CHARACTER, span, "typographic quotes do not make a string"),
    };
    let error = error.help("use straight double quotes, `\"`");
    if inside.contains('"') { error } else { error.edit(span, format!("\"{inside}\"")) }
}

fn number(token: &Token) -> Diagnostic {
    let Token { text, span, .. } = *token;
    let error = Diagnostic::new(codes::BAD_NUMBER, span, format!("{} is not a valid number", token.described()));
    let plain = text.trim_end_matches(['l', 'L', 'f', 'F', 'd', 'D']).replace('_', "");
    let is_double = text.ends_with(['f', 'F', 'd', 'D']) && !plain.contains(['.', 'e', 'E']);
    let before = if plain.starts_with('.') { "0" } else { "" };
    let after = if plain.ends_with('.') { "0" } else { if is_double { ".0" } else { "" } };
    let meant = format!("{before}{plain}{after}");
    let mut tokens = Lexer::new(&meant);
    match (tokens.next(), tokens.next()) {
        (Some(number), None) if number.kind == Kind::Number => {
            error.help(format!("write {}", number.described())).edit(span, &meant)
        }
        _ if text.contains('.') || text.starts_with('0') => {
            error.help("numbers look like `42`, `0x2A`, `4.2` or `42e-1`")
        }
        _ => error.help("a name cannot start with a digit, and a product needs its `*`"),
    }
}

/// `text` is one character, perhaps repeated.
fn character(text: &str, span: Span) -> (Diagnostic, Replacement) {
    let character = text.chars().next().unwrap_or_default();
    let code_point = format!("U+{:04X}", u32::from(character));
    let is_invisible = character.escape_debug().len() > 2 || character.is_control() || character.is_whitespace();
    let named = match character {
        _ if is_invisible => format!("invisible character {code_point}"),
        '`' => "backquote".into(),
        '\'' => "single quote".into(),
        '“' | '”' | '„' | '«' | '»' | '‘' | '’' => format!("typographic quote `{character}`"),
        _ if character.is_ascii() => format!("character `{character}`"),
        _ => format!("character `{character}` ({code_point})"),
    };
    let error = Diagnostic::new(codes::BAD_CHARACTER, span, format!("unexpected {named}"));
    match LOOKALIKES.iter().find(|(lookalikes, _)| lookalikes.contains(character)) {
        Some(&(_, sign)) => (error.help(format!("write `{sign}`")).edit(span, sign), Some((Kind::Sign, sign))),
        None if is_invisible => (error.help("replace it with a space").edit(span, " "), None),
        None if named.contains("quote") => (error.help("a string goes between straight double quotes, `\"`"), None),
        None if character == '\\' => {
            (error.help("remove it: a statement goes on until its `;`, over any number of lines"), None)
        }
        None => (error, None),
    }
}
