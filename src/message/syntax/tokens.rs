//! Mistakes within one token.

use super::Seen;
use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum TokenMessage<'a> {
    BadName,
    Character { looks_like: Option<&'a str> },
    NulInString,
    OpenString,
    StringOverTwoLines,
    OtherQuotes { is_certain: bool },
    CharacterAsNumber,
    TripleQuotes,
    UnicodeEscapeWithoutDigits,
    EscapeIsNoScalarValue,
    UnknownEscape,
    OpenComment,
    NestedComment { first_end: Span },
    OcamlComment { whole: Span },
    HashComment,
    Fence,
    Preprocessor,
    Annotation,
    BadNumber { meant: Option<&'a str> },
    IntegerTooLarge,
    DoubleTooLarge,
    DoubleTooSmall,
}

impl TokenMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let text = at.source.slice(at.span);
        let token = Seen::Token(text);
        match self {
            Self::BadName => at
                .say(codes::BAD_CHARACTER, format!("{token} is not a valid name"))
                .help("use only letters, digits and `_`"),
            Self::Character { looks_like } => character(at, text.chars().next().unwrap_or_default(), looks_like),
            Self::NulInString => {
                at.say(codes::BAD_CHARACTER, "this string holds the character U+0000").help("write it as `\\0`")
            }
            Self::OpenString => {
                at.say(codes::UNCLOSED, "this string is never closed").help("end it with `\"` on the same line")
            }
            Self::StringOverTwoLines => at
                .say(codes::UNCLOSED, "this string is not closed on its line")
                .help("write `\\n` for a line break, or join two strings with `+`"),
            Self::OtherQuotes { is_certain } => other_quotes(at, text).guess_unless(is_certain),
            Self::CharacterAsNumber => at
                .say(codes::BAD_CHARACTER, "single quotes do not make a character, and a string is no number")
                .write_instead(&format!("{}.codeAt(0)", in_double_quotes(&text[1..text.len() - 1]))),
            Self::TripleQuotes => at
                .say(codes::HABIT, "Kawa has no `\"\"\"`")
                .help("a comment goes between `/*` and `*/`, and a string between `\"` on one line"),
            Self::UnicodeEscapeWithoutDigits => {
                at.say(codes::BAD_ESCAPE, "`\\u` needs hexadecimal digits in braces").help("write it like `\\u{e9}`")
            }
            Self::EscapeIsNoScalarValue => at
                .say(codes::BAD_ESCAPE, format!("`{text}` is not a Unicode scalar value"))
                .help("those go from 0 to 10FFFF, without D800 to DFFF"),
            Self::UnknownEscape => at
                .say(codes::BAD_ESCAPE, format!("unknown escape `{text}` in a string"))
                .help("write `\\\\` for a backslash")
                .note(r#"the escapes are `\n`, `\t`, `\r`, `\0`, `\\`, `\"`, `\'` and `\u{...}`"#),
            Self::OpenComment => at.say(codes::UNCLOSED, "this comment is never closed").help("end it with `*/`"),
            Self::NestedComment { first_end } => at
                .say(codes::UNEXPECTED, "this `*/` closes nothing")
                .related(first_end, "the comment already ends here")
                .help("comments do not nest, so start each line with `//` instead"),
            Self::OcamlComment { whole } => {
                let error = at.say(codes::HABIT, "`(*` does not start a comment").help("write `/* ... */`");
                let end = Span::new(whole.end - 2, whole.end);
                if at.source.slice(whole).contains("*/") { error } else { error.edit(at.span, "/*").edit(end, "*/") }
            }
            Self::HashComment => at.say(codes::HABIT, "`#` does not start a comment").write_instead("//"),
            Self::Fence => {
                at.say(codes::BAD_CHARACTER, "backquotes are not part of a program").help("remove this line")
            }
            Self::Preprocessor => at.say(codes::HABIT, "Kawa has no preprocessor").help("remove this line"),
            Self::Annotation => {
                at.say(codes::HABIT, "Kawa has no annotations").help(format!("remove {token}")).edit(at.span, "")
            }
            Self::BadNumber { meant } => {
                let error = at.say(codes::BAD_NUMBER, format!("{token} is not a valid number"));
                match meant {
                    Some(meant) => error.help(format!("write {}", Seen::Token(meant))).edit(at.span, meant),
                    None if text.contains('.') || text.starts_with('0') => {
                        error.help("numbers look like `42`, `0x2A`, `4.2` or `42e-1`")
                    }
                    None => error.help("a name cannot start with a digit, and a product needs its `*`"),
                }
            }
            Self::IntegerTooLarge => at.say(codes::BAD_NUMBER, "this integer is too large for an `int`").help(format!(
                "an `int` goes from {} to {}",
                i64::MIN,
                i64::MAX
            )),
            Self::DoubleTooLarge => at
                .say(codes::BAD_NUMBER, "this number is too large for a `double`")
                .help("the largest is about 1.8e308"),
            Self::DoubleTooSmall => at
                .say(codes::BAD_NUMBER, "this number is too small for a `double`")
                .help("the smallest above zero is 5e-324"),
        }
    }
}

fn other_quotes(at: At, text: &str) -> Diagnostic {
    let mut characters = text.chars();
    let sentence = match (characters.next(), characters.next_back()) {
        (Some('\''), _) => "single quotes do not make a string or a character",
        (Some('`'), _) => "backquotes do not make a string",
        _ => "typographic quotes do not make a string",
    };
    let error = at.say(codes::BAD_CHARACTER, sentence).help("use straight double quotes, `\"`");
    let inside = characters.as_str();
    if inside.contains('"') && inside != "\"" { error } else { error.edit(at.span, in_double_quotes(inside)) }
}

fn in_double_quotes(inside: &str) -> String {
    format!("\"{}\"", if inside == "\"" { "\\\"" } else { inside })
}

fn character(at: At, character: char, looks_like: Option<&str>) -> Diagnostic {
    let code_point = format!("U+{:04X}", u32::from(character));
    let is_invisible = character.escape_debug().len() > 2 || character.is_control() || character.is_whitespace();
    let is_quote = "`'“”„«»‘’".contains(character);
    let sentence = match character {
        _ if is_invisible => format!("unexpected invisible character {code_point}"),
        '`' => "unexpected backquote".into(),
        '\'' => "unexpected single quote".into(),
        _ if is_quote => format!("unexpected typographic quote `{character}`"),
        _ if character.is_ascii() => format!("unexpected character `{character}`"),
        _ => format!("unexpected character `{character}` ({code_point})"),
    };
    let error = at.say(codes::BAD_CHARACTER, sentence);
    match looks_like {
        Some(sign) => error.write_instead(sign),
        None if is_invisible => error.help("replace it with a space").edit(at.span, " "),
        None if is_quote => error.help("a string goes between straight double quotes, `\"`"),
        None if character == '\\' => {
            error.help("remove it: a statement goes on until its `;`, over any number of lines")
        }
        None => error,
    }
}
