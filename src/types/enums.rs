//! An enum is a final class. Its values are its static attributes, and the checker writes its three methods.

use super::{ClassId, FunctionId, GlobalId, Table, Type};

impl Table {
    /// The enum whose values are those of `ty`.
    pub fn enum_of(&self, ty: Type) -> Option<ClassId> {
        self.upper_bound(ty).class().filter(|&class| self.classes[class].is_enum())
    }

    /// The enum that `global` is a value of, and its ordinal.
    pub fn enum_value(&self, global: GlobalId) -> Option<(ClassId, u32)> {
        let class = self.globals[global].class.filter(|&class| self.classes[class].is_enum())?;
        Some((class, global.as_u32() - self.classes[class].statics[0].as_u32()))
    }

    /// Whether `function` is a method of an enum, which has no text of its own.
    pub fn is_enum_method(&self, function: FunctionId) -> bool {
        self.functions[function].class.is_some_and(|class| self.classes[class].is_enum())
    }
}
