//! An enum is a C `enum` of its ordinals, and an array of objects that are not on the heap.

use super::Unit;
use super::code::{Binding, Code};
use super::runtime::Module;
use crate::ir::{ClassId, Kind};

impl Unit<'_> {
    pub(super) fn enum_value(&self, class: ClassId, ordinal: u32) -> Code {
        self.uses.borrow_mut().enums.insert(class);
        let names = &self.names.classes[class];
        let text = format!("&{}[{}]", names.values, names.ordinals[ordinal as usize]);
        Code::new(text, Binding::Prefix, Kind::Object(class).plain())
    }

    /// The definitions of the arrays of values.
    pub(super) fn enum_values(&self) -> Vec<String> {
        let enums = std::mem::take(&mut self.uses.borrow_mut().enums);
        enums.into_iter().map(|class| self.array_of_values(class)).collect()
    }

    fn array_of_values(&self, class: ClassId) -> String {
        self.need(Module::Characters);
        self.uses.borrow_mut().classes.insert(class);
        let names = &self.names.classes[class];
        let rows = names.ordinals.iter().zip(self.program.enum_values(class)).map(|(ordinal, &name)| {
            format!("    KW_ENUM_VALUE(&{}.info, {ordinal}, {}),\n", names.vtable, self.string(name).text)
        });
        format!("static {} {}[] = {{\n{}}}", self.struct_name(class), names.values, rows.collect::<String>())
    }
}
