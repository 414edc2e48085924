//! Which modifiers a declaration may have.

use crate::check::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{Modifier, ModifierKind};
use crate::types::Visibility;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declaration {
    Class,
    Attribute,
    Method,
    Constructor,
    Global,
    Local,
    Parameter,
    Function,
    Main,
}

#[derive(Clone, Copy)]
pub struct Modifiers {
    pub visibility: Visibility,
    pub is_final: bool,
    pub is_static: bool,
    pub is_abstract: bool,
}

impl Declaration {
    fn allows(self, modifier: ModifierKind) -> bool {
        use ModifierKind::{Abstract, Final, Public, Static};
        match self {
            Self::Class => matches!(modifier, Abstract | Final | Public),
            Self::Attribute => modifier != Abstract,
            Self::Method => true,
            Self::Constructor => modifier != Static,
            Self::Global | Self::Local | Self::Parameter => modifier == Final,
            Self::Function | Self::Main => false,
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Class => "a class",
            Self::Attribute => "an attribute",
            Self::Method => "a method",
            Self::Constructor => "a constructor",
            Self::Global => "a global variable",
            Self::Local => "a local variable",
            Self::Parameter => "a parameter",
            Self::Function => "a function",
            Self::Main => "`main`",
        }
    }
}

fn exclude_each_other(first: ModifierKind, second: ModifierKind) -> bool {
    use ModifierKind::{Abstract, Final, Private, Protected, Public, Static};
    matches!(
        (first, second),
        (Private | Protected | Public, Private | Protected | Public)
            | (Abstract, Final | Static | Private)
            | (Final | Static | Private, Abstract)
    )
}

impl Checker<'_> {
    /// Reads the modifiers of a declaration. One that is refused has no effect.
    pub fn modifiers(&mut self, written: &[Modifier], declaration: Declaration) -> Modifiers {
        let mut accepted: Vec<Modifier> = vec![];
        for &modifier in written {
            match self.refusal(modifier, &accepted, declaration) {
                Some(diagnostic) => self.report(diagnostic),
                None => accepted.push(modifier),
            }
        }
        let has = |kind| accepted.iter().any(|modifier| modifier.kind == kind);
        let visibility = match (has(ModifierKind::Private), has(ModifierKind::Protected)) {
            (true, _) => Visibility::Private,
            (_, true) => Visibility::Protected,
            _ => Visibility::Public,
        };
        Modifiers {
            visibility,
            is_final: has(ModifierKind::Final),
            is_static: has(ModifierKind::Static),
            is_abstract: has(ModifierKind::Abstract),
        }
    }

    fn refusal(&self, modifier: Modifier, accepted: &[Modifier], declaration: Declaration) -> Option<Diagnostic> {
        let word = self.source.slice(modifier.span);
        let error = |message| Diagnostic::new(codes::MISPLACED_MODIFIER, modifier.span, message);
        let removed = |diagnostic: Diagnostic| {
            let rest = &self.source.text()[modifier.span.end as usize..];
            let spaces = (rest.len() - rest.trim_start_matches(' ').len()) as u32;
            diagnostic
                .help(format!("remove `{word}`"))
                .edit(Span::new(modifier.span.start, modifier.span.end + spaces), "")
        };
        if !declaration.allows(modifier.kind) {
            return Some(removed(error(format!("{} cannot be `{word}`", declaration.description()))));
        }
        if let Some(first) = accepted.iter().find(|first| first.kind == modifier.kind) {
            return Some(removed(error(format!("`{word}` is repeated")).related(first.span, "already said here")));
        }
        let rival = accepted.iter().find(|first| exclude_each_other(first.kind, modifier.kind))?;
        let (description, rival_word) = (declaration.description(), self.source.slice(rival.span));
        let diagnostic = error(format!("{description} cannot be both `{rival_word}` and `{word}`"));
        Some(diagnostic.related(rival.span, "").help("keep one of them"))
    }
}
