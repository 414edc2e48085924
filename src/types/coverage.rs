//! Which classes the objects of a type can have, for a `switch` to cover.

use super::{ClassId, Table, Type};
use crate::stack;

/// Stands for a type argument that could be anything. No written type has it, so only a supertype that ignores the
/// argument covers it.
const ANY: Type = Type::Void;

impl Table {
    /// What an object of `class` is known to be if it is also a `subject`, unless it cannot be.
    pub fn instance_below(&self, class: ClassId, subject: Type) -> Option<Type> {
        let Type::Class(ancestor, wanted) = self.upper_bound(subject) else { return None };
        let given = self.arguments_as(self.own_type(class), ancestor)?;
        let parameters = self.as_parameters(self.classes[class].type_parameters);
        let mut arguments = vec![ANY; parameters.len()];
        let (given, wanted) = (self.types(given), self.types(wanted));
        if !given.iter().zip(wanted.iter()).all(|(&given, &wanted)| self.can_equal(given, wanted, &mut arguments)) {
            return None;
        }
        let list = self.list_of(&arguments);
        let is_out_of_bounds = |(&parameter, &argument)| {
            self.type_parameters[parameter].bound.map(|bound| self.substitute(bound, list)).is_some_and(|bound| {
                self.is_settled(argument) && self.is_settled(bound) && !self.meets(argument, bound)
            })
        };
        (!parameters.iter().zip(&arguments).any(is_out_of_bounds)).then_some(Type::Class(class, list))
    }

    /// Whether a type from [`Self::instance_below`] could be written in a program.
    pub fn is_determined(&self, ty: Type) -> bool {
        match ty.plain() {
            Type::Class(_, arguments) => {
                stack::recurse(|| self.types(arguments).iter().all(|&it| self.is_determined(it)))
            }
            array @ Type::Array(_) => {
                self.cell_of(array).is_some_and(|cell| stack::recurse(|| self.is_determined(cell)))
            }
            other => other != ANY,
        }
    }

    fn is_settled(&self, ty: Type) -> bool {
        !self.has_parameters(ty) && self.is_determined(ty)
    }

    /// Whether an object could be of both types, which are classes or interfaces, in some instance of the code.
    pub fn can_overlap(&self, first: Type, second: Type) -> bool {
        let (first, second) = (self.upper_bound(first), self.upper_bound(second));
        let is_below = |lower: Type, upper: Type| {
            let Type::Class(ancestor, wanted) = upper else { return None };
            let given = self.types(self.arguments_as(lower, ancestor)?);
            Some(
                given
                    .iter()
                    .zip(self.types(wanted).iter())
                    .all(|(&given, &wanted)| self.can_equal(given, wanted, &mut [])),
            )
        };
        let classes = [first, second].map(|ty| ty.class().map(|class| &self.classes[class]));
        is_below(first, second).or_else(|| is_below(second, first)).unwrap_or_else(|| match classes {
            [Some(first), Some(second)] if !first.has_unknown_ancestor && !second.has_unknown_ancestor => {
                (first.is_interface() && !second.is_final) || (second.is_interface() && !first.is_final)
            }
            _ => true,
        })
    }

    /// Whether the two are one type for some choice of their parameters. Where that forces the choice for one of those in
    /// `pattern`, it goes into `arguments`.
    fn can_equal(&self, pattern: Type, ty: Type, arguments: &mut [Type]) -> bool {
        let is_open = |ty: Type| matches!(ty.plain(), Type::Parameter(_));
        stack::recurse(|| match (pattern, ty) {
            (Type::Parameter(parameter), _) => match arguments.get_mut(self.type_parameters[parameter].index) {
                Some(argument) if *argument == ANY => {
                    *argument = ty;
                    true
                }
                Some(&mut earlier) => self.can_equal(earlier, ty, &mut []),
                None => true,
            },
            (_, Type::Parameter(_)) => true,
            // `T?` is `int?` for two choices of `T`.
            (Type::Nullable(_), Type::Nullable(_)) => {
                is_open(pattern) || self.can_equal(pattern.plain(), ty.plain(), arguments)
            }
            (Type::Array(pattern), Type::Array(cell)) => {
                self.can_equal(self.interner.get(pattern), self.interner.get(cell), arguments)
            }
            (Type::Class(class, patterns), Type::Class(other, types)) if class == other => {
                let (patterns, types) = (self.types(patterns), self.types(types));
                patterns.iter().zip(types.iter()).all(|(&pattern, &ty)| self.can_equal(pattern, ty, arguments))
            }
            _ => pattern == ty,
        })
    }
}
