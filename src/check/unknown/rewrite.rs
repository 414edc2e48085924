//! A call written another way, from a template, with its operands and comments left where they are.
//!
//! In a template, `$` is the next operand, `#` is the next one in parentheses unless it needs none, and `*` is all the
//! arguments. A receiver is the first operand.

use crate::message::Edit;
use crate::source::{Name, Sources, Span};
use crate::syntax::lexer::Lexer;
use crate::syntax::token::{Kind, Token};

pub struct Operand {
    pub span: Span,
    /// No operator binds more loosely in it than a dot does.
    is_primary: bool,
}

/// `receiver.name(arguments)` or `receiver.name`, as it is written.
pub struct Written<'s> {
    sources: &'s Sources,
    pub whole: Span,
    receiver: Option<Operand>,
    pub arguments: Option<Vec<Operand>>,
}

impl<'s> Written<'s> {
    /// What stands before `name` is dropped, as the class of a static method is.
    pub fn of_static(sources: &'s Sources, name: &Name, whole: Span) -> Self {
        let arguments = (name.span.end < whole.end).then(|| arguments(sources, Span::new(name.span.end, whole.end)));
        Self { sources, whole, receiver: None, arguments }
    }

    /// There is none for `?.`, or if a comment hides the dot.
    pub fn of_method(sources: &'s Sources, name: &Name, whole: Span) -> Option<Self> {
        let before = sources.slice(Span::new(whole.start, name.span.start)).trim_end().strip_suffix('.')?;
        let span = Span::new(whole.start, whole.start + before.len() as u32);
        let receiver = Some(Operand { span, is_primary: true });
        (!before.ends_with('?')).then(|| Self { receiver, ..Self::of_static(sources, name, whole) })
    }

    /// The text before it, less the spaces at its end.
    pub fn before(&self) -> &'s str {
        self.sources.text_before(self.whole.start).trim_end_matches([' ', '\t'])
    }

    pub fn after(&self) -> &'s str {
        self.sources.text_after(self.whole.end).trim_start()
    }

    /// Makes a `!` just before it a part of it, and tells whether there is one.
    pub fn take_negation(&mut self) -> bool {
        let is_negated = self.sources.text_before(self.whole.start).ends_with('!') && !self.after().starts_with('.');
        self.whole.start -= u32::from(is_negated);
        is_negated
    }

    /// There are none if the template takes other operands.
    pub fn edits(&self, template: &str) -> Vec<Edit> {
        let arguments = self.arguments.as_deref().unwrap_or_default();
        let all = arguments.first().zip(arguments.last()).map(|(first, last)| first.span.to(last.span));
        let all = Operand { span: all.unwrap_or(Span::at(self.whole.end - 1)), is_primary: true };
        let arguments = if template.contains('*') { std::slice::from_ref(&all) } else { arguments };
        let operands: Vec<&Operand> = self.receiver.iter().chain(arguments).collect();
        let holes: Vec<&str> = template.matches(['$', '#', '*']).collect();
        if holes.len() != operands.len() || (template.contains('*') && self.arguments.is_none()) {
            return vec![];
        }
        let mut texts: Vec<String> = template.split(['$', '#', '*']).map(String::from).collect();
        for index in (0..holes.len()).filter(|&index| holes[index] == "#" && !operands[index].is_primary) {
            texts[index].push('(');
            texts[index + 1].insert(0, ')');
        }
        if !is_primary(&Lexer::new(&template.replace(['$', '#', '*'], "a")).collect::<Vec<_>>()) && !self.stands_alone()
        {
            texts[0].insert(0, '(');
            texts[holes.len()].push(')');
        }
        let starts = [self.whole.start].into_iter().chain(operands.iter().map(|operand| operand.span.end));
        let ends = operands.iter().map(|operand| operand.span.start).chain([self.whole.end]);
        starts
            .zip(ends)
            .zip(texts)
            .filter_map(|((start, end), text)| self.least_edit(Span::new(start, end), &text))
            .collect()
    }

    /// Replaces `span`, but for an opening parenthesis that stays.
    fn least_edit(&self, span: Span, new: &str) -> Option<Edit> {
        let old = self.sources.slice(span);
        match (old.trim_end().strip_suffix('('), new.strip_suffix('(')) {
            _ if old.trim() == new.trim() => None,
            (Some(old), Some(new)) => Some(Edit::new(Span::new(span.start, span.start + old.len() as u32), new)),
            _ => Some(Edit::new(span, new)),
        }
    }

    /// Whether an operator can take its place without parentheses.
    fn stands_alone(&self) -> bool {
        let (before, after) = (self.before(), self.after());
        let ends_with = |all: &[&str]| all.iter().any(|end| before.ends_with(end));
        (ends_with(&["(", "[", ",", " =", "+=", "&&", "||", "->", "return"]))
            && [";", ")", "]", ",", "&&", "||"].iter().any(|start| after.starts_with(start))
    }
}

/// `list` has its parentheses.
fn arguments(sources: &Sources, list: Span) -> Vec<Operand> {
    let tokens: Vec<Token> = Lexer::new(sources.slice(list)).collect();
    let mut depth = 0;
    let pieces = tokens.get(1..tokens.len().saturating_sub(1)).unwrap_or_default().split(|token| {
        depth += depth_change(token);
        depth == 0 && token.text == ","
    });
    let operand = |tokens: &[Token]| {
        Some(Operand {
            span: tokens.first()?.span.to(tokens.last()?.span).after(list.start),
            is_primary: is_primary(tokens),
        })
    };
    pieces.filter_map(operand).collect()
}

pub fn is_primary(tokens: &[Token]) -> bool {
    let (mut depth, mut follows_value) = (0, false);
    tokens.iter().all(|token| {
        let is_outermost = depth == 0;
        depth += depth_change(token);
        let is_fine = match token.text {
            _ if !is_outermost => true,
            "." | "(" | "[" | "!!" => true,
            _ => token.kind != Kind::Sign && !follows_value,
        };
        follows_value = token.text != ".";
        is_fine
    })
}

pub fn depth_change(token: &Token) -> i32 {
    i32::from(matches!(token.text, "(" | "[" | "{")) - i32::from(matches!(token.text, ")" | "]" | "}"))
}
