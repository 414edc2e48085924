//! How types relate: which values fit where, and the join of two types.

use std::sync::Arc;

use super::typed::{ClassId, Expr, ExprKind, Program, Type};

/// What a value needs in order to stand where another type is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    AsItIs,
    Widened,
}

impl Type {
    /// This type without its outer `?`.
    pub fn plain(&self) -> &Type {
        match self {
            Type::Nullable(inner) => inner,
            other => other,
        }
    }

    pub fn is_nullable(&self) -> bool {
        matches!(self, Type::Nullable(_))
    }

    /// This type with a `?`, if it can take one.
    pub(super) fn nullable(self) -> Type {
        match self {
            Type::Nullable(_) | Type::Null | Type::Void | Type::Error => self,
            plain => Type::Nullable(Arc::new(plain)),
        }
    }

    /// The type of an array of these.
    pub(super) fn array(self) -> Type {
        if self.is_error() { self } else { Type::Array(Arc::new(self)) }
    }

    pub fn is_error(&self) -> bool {
        matches!(self, Type::Error)
    }

    /// The type of an array's cells.
    pub fn cell(&self) -> Option<&Type> {
        match self {
            Type::Array(cell) => Some(cell),
            _ => None,
        }
    }

    /// Whether this is one of the four types between which a cast converts.
    pub(super) fn is_basic(&self) -> bool {
        matches!(self, Type::Int | Type::Double | Type::Bool | Type::String)
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self, Type::Int | Type::Double)
    }

    /// Whether this is a plain class, array or string: one whose new cells hold null.
    pub(super) fn is_reference(&self) -> bool {
        matches!(self, Type::Class(_) | Type::Array(_) | Type::String)
    }
}

impl Expr {
    /// This value, widened if it is an `int` and `wanted` is a `double`, with or without `?`.
    pub(super) fn widened_to(self, wanted: &Type) -> Expr {
        if !matches!((self.ty.plain(), wanted.plain()), (Type::Int, Type::Double)) {
            return self;
        }
        let ty = if self.ty.is_nullable() { Type::Double.nullable() } else { Type::Double };
        let span = self.span;
        Expr::new(ExprKind::Widen(Box::new(self)), ty, span)
    }
}

impl Program {
    /// Whether `class` is `ancestor` or descends from it.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        let ancestor = &self.classes[ancestor];
        (ancestor.number..=ancestor.last_descendant).contains(&self.classes[class].number)
    }

    /// Whether and how a value of type `found` can be stored in a `wanted`.
    pub(super) fn fit(&self, found: &Type, wanted: &Type) -> Option<Fit> {
        let fits = match (found, wanted) {
            (Type::Error, _) | (_, Type::Error) | (Type::Null, Type::Nullable(_)) => true,
            (Type::Null, _) => wanted.is_reference() && !self.strict,
            (_, Type::Nullable(wanted)) => return self.fit(found.plain(), wanted),
            (Type::Int, Type::Double) => return Some(Fit::Widened),
            (&Type::Class(found), &Type::Class(wanted)) => {
                self.is_subclass(found, wanted) || self.classes[found].has_unknown_ancestor
            }
            _ => found == wanted,
        };
        fits.then_some(Fit::AsItIs)
    }

    pub(super) fn is_subtype(&self, ty: &Type, of: &Type) -> bool {
        self.fit(ty, of) == Some(Fit::AsItIs)
    }

    /// The nearest type that holds the values of both. It is `Null` for two nulls.
    pub(super) fn join(&self, left: &Type, right: &Type) -> Option<Type> {
        let plain = match (left.plain(), right.plain()) {
            (Type::Error, _) | (_, Type::Error) => Type::Error,
            (Type::Null, other) | (other, Type::Null) => return Some(other.clone().nullable()),
            (Type::Int, Type::Double) | (Type::Double, Type::Int) => Type::Double,
            (&Type::Class(left), &Type::Class(right)) => match self.common_ancestor(left, right) {
                Some(class) => Type::Class(class),
                None if [left, right].iter().any(|&class| self.classes[class].has_unknown_ancestor) => Type::Error,
                None => return None,
            },
            (left, right) if left == right => left.clone(),
            _ => return None,
        };
        Some(if left.is_nullable() || right.is_nullable() { plain.nullable() } else { plain })
    }

    fn common_ancestor(&self, mut class: ClassId, other: ClassId) -> Option<ClassId> {
        while !self.is_subclass(other, class) {
            let (parent, shortcut) = (self.classes[class].parent?, self.classes[class].shortcut);
            class = if self.is_subclass(other, shortcut) { parent } else { shortcut };
        }
        Some(class)
    }
}
