//! The proofs that a strict program fails.

use super::{At, Diagnostic, codes};
use crate::source::Span;

/// A place of a plain type may be read before it is set. The message is about the read.
pub struct UnsetRead<'a> {
    pub place: Place<'a>,
    pub name: &'a str,
    pub declared: Span,
    pub reason: Reason,
}

pub enum Place<'a> {
    Local,
    Global,
    Attribute { class: &'a str },
}

pub enum Reason {
    /// No assignment comes before the read.
    Unassigned,
    /// The assignment is passed by when this condition is, or is not, true.
    Branch { condition: Span, holds: bool },
    /// This loop may end without reaching the assignment.
    Loop(Span),
    /// This call leads to the read.
    Call(Span),
    /// This `new` makes an object without it, which other code can reach from `escape` on.
    New { site: Span, escape: Option<Span> },
}

impl UnsetRead<'_> {
    pub(super) fn word(self, at: At) -> Diagnostic {
        let name = self.name;
        let (code, subject, remedy) = match self.place {
            Place::Local => {
                (codes::UNSET_LOCAL, format!("`{name}`"), "give it an initial value, assign it on every path")
            }
            Place::Global => (codes::UNSET_GLOBAL, format!("`{name}`"), "set it earlier"),
            Place::Attribute { class } => (
                codes::UNSET_ATTRIBUTE,
                format!("attribute `{name}` of `{class}`"),
                "give it an initial value, set it first thing in the constructor",
            ),
        };
        let because = |reason: &str| {
            at.say(code, format!("{subject} may be read before it is set: {reason}"))
                .label("read here")
                .related(self.declared, "declared here")
                .help(format!("{remedy}, or add `?` to its type"))
        };
        let line = |span: Span| at.line_of(span);
        match self.reason {
            Reason::Unassigned => because("nothing has assigned it yet"),
            Reason::Branch { condition, holds } => {
                because(&format!("it is not assigned if `{}` is {holds}", at.source.excerpt(condition)))
                    .related(condition, format!("if this is {holds}, `{name}` stays unset"))
            }
            Reason::Loop(span) => because(&format!("the loop on {} may end without assigning it", line(span)))
                .related(span, format!("this loop may leave `{name}` unset")),
            Reason::Call(span) => because(&format!("the call on {} can get here first", line(span)))
                .related(span, format!("`{name}` may still be unset when this runs")),
            Reason::New { site, escape } => because(&format!("the `new` on {} does not set it in time", line(site)))
                .related(site, format!("this makes an object whose `{name}` is not set"))
                .related_to_each(escape, "other code can reach the object from here on"),
        }
    }
}
