//! What the library's primitives ask about a type.

use super::{FunctionId, Table, Type, TypeList};

impl Table {
    /// A method of `Hashable` and its type arguments, if two values of this type can be matched by `equals`.
    pub fn hashable_method(&self, ty: Type, name: &str) -> Option<(FunctionId, TypeList)> {
        let (ty, hashable) = (ty.plain(), self.known.hashable?);
        self.compared_with(ty, hashable).filter(|&taken| self.is_subtype(ty, taken))?;
        let method = self.methods_named(hashable, name).next()?;
        Some((method, self.method_arguments(ty, method, &[])))
    }

    /// Whether the program's types allow an array of this type to have the cells that `new` leaves in it.
    pub fn can_pad(&self, array: Type) -> bool {
        let is_allowed = |cell: Type| cell.is_nullable() || matches!(cell, Type::Int | Type::Bool | Type::Double);
        !self.strict || self.cell_of(array).is_some_and(is_allowed)
    }
}
