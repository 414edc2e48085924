//! A table for each interface that is called through or tested for. A class lists its own by the interfaces' indexes.

use askama::Template;

use super::Unit;
use crate::ir::{ClassId, FunctionId};

#[derive(Template)]
#[template(path = "interface.c")]
pub struct Interface<'a> {
    id: ClassId,
    name: &'a str,
    kawa_name: &'a str,
    index: usize,
    methods: Vec<FunctionId>,
    slots: Vec<String>,
}

/// How one class fills the table of one interface.
pub struct Table<'a> {
    pub interface: &'a str,
    pub methods: Vec<(&'a str, &'a str)>,
}

impl Unit<'_> {
    /// In the order of their ids.
    pub(super) fn interfaces(&self) -> Vec<Interface<'_>> {
        let (program, mut interfaces) = (self.program, vec![]);
        for (id, class) in program.classes.iter().filter(|&(id, _)| program.is_interface(id)) {
            let methods: Vec<_> =
                class.methods.iter().copied().filter(|&it| program.functions[it].is_virtual).collect();
            if !methods.is_empty() || self.uses.borrow().classes.contains(&id) {
                let (name, slots) =
                    (&self.names.classes[id].vtable_type, methods.iter().map(|&it| self.slot(it)).collect());
                interfaces.push(Interface {
                    id,
                    name,
                    kawa_name: &class.name,
                    index: interfaces.len(),
                    methods,
                    slots,
                });
            }
        }
        interfaces
    }

    pub(super) fn tables_of(&self, class: ClassId, interfaces: &[Interface]) -> Vec<Table<'_>> {
        let (program, names) = (self.program, &self.names);
        let entry = |method: &FunctionId| {
            let version = program.version_in(class, *method);
            program.functions[version].body.is_some().then(|| (&*names.slots[method], &*names.functions[version]))
        };
        let table = |id: &ClassId| {
            let interface = &interfaces[interfaces.binary_search_by_key(id, |it| it.id).ok()?];
            let methods = interface.methods.iter().filter_map(entry).collect();
            Some(Table { interface: &names.classes[*id].vtable_type, methods })
        };
        program.classes[class].interfaces.iter().filter_map(table).collect()
    }
}
