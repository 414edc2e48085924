//! How types relate: which values fit where, and the join of two types.

use super::{Table, Type};

/// What a value needs in order to stand where another type is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    AsItIs,
    Widened,
}

impl Table {
    /// Whether and how a value of type `found` can be stored in a `wanted`.
    pub fn fit(&self, found: Type, wanted: Type) -> Option<Fit> {
        let fits = match (found, wanted) {
            (Type::Error, _) | (_, Type::Error) | (Type::Null, Type::Nullable(_)) => true,
            (Type::Null, _) => wanted.is_reference() && !self.strict,
            (_, Type::Nullable(_)) => return self.fit(found.plain(), wanted.plain()),
            (Type::Int, Type::Double) => return Some(Fit::Widened),
            (Type::Class(found), Type::Class(wanted)) => {
                self.is_subclass(found, wanted) || self.classes[found].has_unknown_ancestor
            }
            _ => found == wanted,
        };
        fits.then_some(Fit::AsItIs)
    }

    pub fn is_subtype(&self, ty: Type, of: Type) -> bool {
        self.fit(ty, of) == Some(Fit::AsItIs)
    }

    /// The nearest type that holds the values of both. It is `Null` for two nulls.
    pub fn join(&self, left: Type, right: Type) -> Option<Type> {
        let plain = match (left.plain(), right.plain()) {
            (Type::Error, _) | (_, Type::Error) => Type::Error,
            (Type::Null, other) | (other, Type::Null) => return Some(other.nullable()),
            (Type::Int, Type::Double) | (Type::Double, Type::Int) => Type::Double,
            (Type::Class(left), Type::Class(right)) => match self.common_ancestor(left, right) {
                Some(class) => Type::Class(class),
                None if [left, right].iter().any(|&class| self.classes[class].has_unknown_ancestor) => Type::Error,
                None => return None,
            },
            (left, right) if left == right => left,
            _ => return None,
        };
        Some(if left.is_nullable() || right.is_nullable() { plain.nullable() } else { plain })
    }
}
