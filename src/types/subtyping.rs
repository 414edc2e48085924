//! How types relate: which values fit where, and the join of two types.

use super::{ClassId, Table, Type};
use crate::stack;

/// What a value needs in order to stand where another type is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    AsItIs,
    Widened,
    /// It has a type of its own that does not fit, and takes another from the context.
    ByContext,
}

impl Table {
    /// Whether and how a value of type `found` can be stored in a `wanted`.
    pub fn fit(&self, found: Type, wanted: Type) -> Option<Fit> {
        let fits = match (found, wanted) {
            (Type::Error, _) | (_, Type::Error) | (Type::Null, Type::Nullable(_)) => true,
            (Type::Null, _) => wanted.is_reference() && !self.strict,
            (_, Type::Nullable(_)) => return self.fit(found.plain(), wanted.plain()),
            (Type::Int, Type::Double) => return Some(Fit::Widened),
            _ if found == wanted => true,
            (Type::Class(class, _), Type::Class(ancestor, arguments)) => match self.arguments_as(found, ancestor) {
                Some(given) => given == arguments,
                None => self.classes[class].has_unknown_ancestor,
            },
            (Type::Parameter(parameter), _) => self.type_parameters[parameter]
                .bound
                .is_some_and(|bound| !self.is_loose_bound(bound) && stack::recurse(|| self.is_subtype(bound, wanted))),
            _ => false,
        };
        fits.then_some(Fit::AsItIs)
    }

    pub fn is_subtype(&self, ty: Type, of: Type) -> bool {
        self.fit(ty, of) == Some(Fit::AsItIs)
    }

    /// Whether `bound` is a `Comparable` or a `Hashable`, which a type can meet without being a subtype of it. A
    /// parameter with such a bound has its methods, and is not one of its objects.
    pub fn is_loose_bound(&self, bound: Type) -> bool {
        bound.class().is_some_and(|class| [self.known.comparable, self.known.hashable].contains(&Some(class)))
    }

    /// Whether the values of `ty` have a `compareTo` without being objects.
    pub fn is_ordered_value(&self, ty: Type) -> bool {
        matches!(ty, Type::Int | Type::Double | Type::String) || ty.class().is_some_and(|it| self.classes[it].is_enum())
    }

    /// The type that a value of type `ty` can be given to the methods of the library's `Comparable` or `Hashable`
    /// with, if it has them.
    pub fn compared_with(&self, ty: Type, interface: ClassId) -> Option<Type> {
        if self.known.comparable == Some(interface) && self.is_ordered_value(ty) {
            return Some(ty);
        }
        self.types(self.arguments_as(ty, interface)?).first().copied()
    }

    /// Whether `argument` can stand for a type parameter that has this bound.
    pub fn meets(&self, argument: Type, bound: Type) -> bool {
        match bound {
            _ if argument.is_nullable() => bound.is_error(),
            _ if self.is_subtype(argument, bound) => true,
            Type::Class(interface, others) if self.is_loose_bound(bound) => self
                .compared_with(argument, interface)
                .is_some_and(|taken| self.is_subtype(self.types(others)[0], taken)),
            _ => false,
        }
    }

    /// The class or interface of which every value of type `ty` is an object.
    pub fn object_class(&self, ty: Type) -> Option<ClassId> {
        let bound = self.upper_bound(ty);
        let may_be_value = bound != ty && bound.class() == self.known.comparable;
        bound.class().filter(|_| !may_be_value)
    }

    /// Whether a cast or a test between two types without `?` could succeed, in some instance of the code.
    pub fn may_be_both(&self, left: Type, right: Type) -> bool {
        if self.is_subtype(left, right) || self.is_subtype(right, left) {
            return true;
        }
        let Some((first, second)) = self.object_class(left).zip(self.object_class(right)) else { return false };
        let Some(upper) =
            [(first, second), (second, first)].into_iter().find(|it| self.inherits(it.0, it.1)).map(|it| it.1)
        else {
            return self.classes[first].is_interface() || self.classes[second].is_interface();
        };
        let [ours, theirs] = [left, right].map(|ty| self.types(self.arguments_as(ty, upper).unwrap_or_default()));
        ours.iter().zip(theirs.iter()).all(|(&a, &b)| a == b || self.has_parameters(a) || self.has_parameters(b))
    }

    /// The join of any number of types. It may be one of them though some two have none.
    pub fn join_all(&self, types: impl Iterator<Item = Type> + Clone) -> Option<Type> {
        let fold = |first| types.clone().try_fold(first, |join, ty| self.join(join, ty));
        fold(types.clone().next()?).or_else(|| {
            let widest = types.clone().filter(|&ty| ty != Type::Null).map(Type::plain);
            fold(widest.reduce(|widest, ty| if self.is_subtype(widest, ty) { ty } else { widest })?)
        })
    }

    /// The nearest type that holds the values of both. It is `Null` for two nulls.
    pub fn join(&self, left: Type, right: Type) -> Option<Type> {
        let plain = match (left.plain(), right.plain()) {
            (Type::Error, _) | (_, Type::Error) => Type::Error,
            (Type::Null, other) | (other, Type::Null) => return Some(other.nullable()),
            (Type::Int, Type::Double) | (Type::Double, Type::Int) => Type::Double,
            (left, right) if left == right => left,
            (left @ (Type::Class(..) | Type::Parameter(_)), right @ (Type::Class(..) | Type::Parameter(_))) => {
                self.join_objects(left, right)?
            }
            _ => return None,
        };
        Some(if left.is_nullable() || right.is_nullable() { plain.nullable() } else { plain })
    }

    /// One of the two if it is a supertype of the other, else the nearest class that both extend.
    fn join_objects(&self, left: Type, right: Type) -> Option<Type> {
        let [first, second] = [left, right].map(|ty| self.upper_bound(ty));
        if first.is_error() || second.is_error() {
            return Some(Type::Error);
        }
        let classes = first.class().zip(second.class());
        let mut common = classes.and_then(|(first, second)| self.common_ancestor(first, second));
        let is_unknown = |class: ClassId| self.classes[class].has_unknown_ancestor;
        if classes.is_some_and(|(first, second)| is_unknown(first) || is_unknown(second)) {
            if common.is_none() {
                return Some(Type::Error);
            }
        } else if self.is_subtype(left, right) {
            return Some(right);
        } else if self.is_subtype(right, left) {
            return Some(left);
        }
        while let Some(class) = common {
            let ancestor = Type::Class(class, self.arguments_as(left, class)?);
            if self.is_subtype(left, ancestor) && self.is_subtype(right, ancestor) {
                return Some(ancestor);
            }
            common = self.classes[class].parent;
        }
        None
    }
}
