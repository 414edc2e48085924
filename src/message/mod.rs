//! All that can be said about a program, and the only place that words it.
//!
//! A stage reports a [`Message`] and the span that it is about. A message holds facts: places, names, types as a
//! program spells them, and what the stage found out. Its file turns that into a [`Diagnostic`], with a code, labels,
//! help and fixes, and `render` writes those out.

pub mod check;
pub mod codes;
mod diagnostic;
pub mod editor;
pub mod modules;
mod phrases;
mod render;
pub mod strict;
pub mod syntax;

pub use codes::Code;
pub use diagnostic::{Diagnostic, Edit};
pub use phrases::Listing;

pub use render::{Format, printable, render, render_styled};

use crate::source::{Sources, Span};

/// Declares [`Message`], which each topic converts into.
macro_rules! topics {
    ($($variant:ident($topic:ty),)*) => {
        pub enum Message<'a> {
            $($variant($topic),)*
        }

        $(impl<'a> From<$topic> for Message<'a> {
            fn from(message: $topic) -> Self {
                Self::$variant(message)
            }
        })*

        impl Message<'_> {
            fn word(self, at: At) -> Diagnostic {
                match self {
                    $(Self::$variant(message) => message.word(at),)*
                }
            }
        }
    };
}

topics! {
    File(syntax::FileMessage),
    Token(syntax::TokenMessage<'a>),
    Grammar(syntax::GrammarMessage<'a>),
    Placement(syntax::PlacementMessage),
    ArrayHabit(syntax::ArrayHabit<'a>),
    DeclarationHabit(syntax::DeclarationHabit<'a>),
    ExpressionHabit(syntax::ExpressionHabit<'a>),
    FunctionHabit(syntax::FunctionHabit<'a>),
    StatementHabit(syntax::StatementHabit<'a>),
    JavaHabit(syntax::JavaHabit<'a>),
    Foreign(syntax::Foreign),
    Declaration(check::DeclarationMessage<'a>),
    Class(check::ClassMessage<'a>),
    Interface(check::InterfaceMessage<'a>),
    Generic(check::GenericMessage<'a>),
    Lambda(check::LambdaMessage<'a>),
    Unknown(check::UnknownName<'a>),
    Scope(check::ScopeMessage<'a>),
    Mismatch(check::Mismatch<'a>),
    Operator(check::OperatorMessage<'a>),
    Call(check::CallMessage<'a>),
    Format(check::FormatMessage<'a>),
    Statement(check::StatementMessage<'a>),
    Switch(check::SwitchMessage<'a>),
    Module(modules::ModuleMessage),
    Lint(check::LintMessage<'a>),
    Strict(strict::UnsetRead<'a>),
}

/// How many messages one stage keeps, since each takes memory.
const MOST_KEPT: usize = 100_000;

/// Adds a message about `span` to those of one stage, unless they are too many already. Warnings are dropped first.
pub fn report<'a>(
    diagnostics: &mut Vec<Diagnostic>,
    source: impl Into<Sources> + Copy,
    span: Span,
    message: impl Into<Message<'a>>,
) {
    if diagnostics.len() > MOST_KEPT {
        return;
    }
    let diagnostic = Diagnostic::new(source, span, message);
    match diagnostics.len() {
        MOST_KEPT if diagnostic.is_error() => {
            diagnostics.push(Diagnostic::new(source, span, syntax::FileMessage::TooManyErrors))
        }
        count if diagnostic.is_error() || count < MOST_KEPT / 2 => diagnostics.push(diagnostic),
        _ => {}
    }
}

/// The place that a message is about.
#[derive(Clone, Copy)]
struct At<'a> {
    source: &'a Sources,
    span: Span,
}

impl At<'_> {
    fn say(self, code: Code, sentence: impl Into<String>) -> Diagnostic {
        Diagnostic::saying(self.source, code, self.span, sentence)
    }

    /// `line 3`, with its file if that is another.
    fn line_of(self, span: Span) -> String {
        let (file, line) = (self.source.file_at(span.start), self.source.position(span.start).line);
        if file.holds(self.span.start) { format!("line {line}") } else { format!("line {line} of `{}`", file.name()) }
    }

    /// What is written here, on one line.
    fn text(self) -> String {
        self.source.excerpt(self.span)
    }

    /// The text of `span` if it is short enough to stand in a sentence.
    fn short_text(self, span: Span) -> Option<String> {
        const LONGEST: usize = 40;
        (1..=LONGEST).contains(&span.range().len()).then(|| self.source.excerpt(span))
    }

    /// The text of `span` for an example of code.
    fn example(self, span: Span) -> String {
        self.short_text(span).unwrap_or_else(|| "…".into())
    }

    /// How a sentence refers to the expression here: by its text, or as "it".
    fn subject(self) -> String {
        self.short_text(self.span).map_or("it".into(), |text| format!("`{text}`"))
    }
}
