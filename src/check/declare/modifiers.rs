//! Which modifiers a declaration may have.

use crate::check::Checker;
use crate::message::check::{DeclarationKind, DeclarationMessage};

use crate::syntax::ast::{Modifier, ModifierKind};
use crate::types::Visibility;

#[derive(Clone, Copy)]
pub struct Modifiers {
    pub visibility: Visibility,
    pub is_final: bool,
    pub is_static: bool,
    pub is_abstract: bool,
}

fn allows(declaration: DeclarationKind, modifier: ModifierKind, is_outermost: bool) -> bool {
    use ModifierKind::{Abstract, Default, Final, Private, Public, Static};
    match declaration {
        DeclarationKind::InterfaceMethod => matches!(modifier, Abstract | Default | Public),
        _ if modifier == Default => false,
        DeclarationKind::Interface => matches!(modifier, Abstract | Private | Public),
        DeclarationKind::Class | DeclarationKind::Global | DeclarationKind::Function if modifier == Private => {
            is_outermost
        }
        DeclarationKind::Class => matches!(modifier, Abstract | Final | Public),
        DeclarationKind::Enum | DeclarationKind::EnumValue => matches!(modifier, Private | Public),
        DeclarationKind::Attribute => modifier != Abstract,
        DeclarationKind::Method => true,
        DeclarationKind::Constructor => modifier != Static,
        DeclarationKind::Global | DeclarationKind::Local | DeclarationKind::Parameter => modifier == Final,
        DeclarationKind::Function | DeclarationKind::Main | DeclarationKind::TypeParameter => false,
    }
}

fn refusal(
    modifier: ModifierKind,
    accepted: &[Modifier],
    on: DeclarationKind,
    is_outermost: bool,
) -> Option<DeclarationMessage<'static>> {
    if !allows(on, modifier, is_outermost) {
        return Some(DeclarationMessage::ModifierNotAllowed { on });
    }
    if let Some(first) = accepted.iter().find(|first| first.kind == modifier) {
        return Some(DeclarationMessage::ModifierRepeated { first: first.span });
    }
    let first = accepted.iter().find(|first| exclude_each_other(first.kind, modifier, on))?;
    Some(DeclarationMessage::ModifiersConflict { on, first: first.span })
}

fn exclude_each_other(first: ModifierKind, second: ModifierKind, on: DeclarationKind) -> bool {
    use ModifierKind::{Abstract, Final, Private, Protected, Public, Static};
    match (first, second) {
        (Abstract, Private) | (Private, Abstract) => !matches!(on, DeclarationKind::Class | DeclarationKind::Interface),
        (Abstract, ModifierKind::Default) | (ModifierKind::Default, Abstract) => true,
        (Private | Protected | Public, Private | Protected | Public) => true,
        pair => matches!(pair, (Abstract, Final | Static) | (Final | Static, Abstract)),
    }
}

impl Checker<'_> {
    /// Reads the modifiers of a declaration. One that is refused has no effect.
    pub fn modifiers(&mut self, written: &[Modifier], declaration: DeclarationKind) -> Modifiers {
        let mut accepted: Vec<Modifier> = vec![];
        for &modifier in written {
            match refusal(modifier.kind, &accepted, declaration, self.scopes.block().is_none()) {
                Some(message) => self.report(modifier.span, message),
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
}
