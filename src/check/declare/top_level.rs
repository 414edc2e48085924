//! Gives the declarations at the top level of a file their names there.

use std::rc::Rc;

use crate::check::Checker;
use crate::message::check::DeclarationKind;
use crate::source::Name;
use crate::types::{ClassId, GlobalId, Overloads, Visibility};

impl Checker<'_> {
    pub fn name_class(&mut self, name: &Name, class: ClassId, visibility: Visibility) {
        let is_private = visibility == Visibility::Private;
        if !name.text.is_empty()
            && let Some(first) = self.table.top_level.classes.declare(self.source, name, class, is_private)
        {
            self.report_declared_twice(DeclarationKind::Class, name, first);
        }
    }

    pub fn name_global(&mut self, name: &Name, global: GlobalId) {
        let is_private = self.table.globals[global].visibility == Visibility::Private;
        if let Some(first) = self.table.top_level.globals.declare(self.source, name, global, is_private) {
            self.report_declared_twice(DeclarationKind::Global, name, first);
        }
    }

    /// `overloads` are all that one file has of one name. Other files get those that are not private.
    pub fn name_functions(&mut self, overloads: Overloads) {
        let functions = &self.table.functions;
        let name = &functions[overloads.all[0]].name;
        let shared = overloads.only(|function| functions[function].visibility != Visibility::Private);
        let shared = (!shared.all.is_empty()).then(|| Rc::new(shared));
        self.table.top_level.functions.declare_in_part(self.source, name, Rc::new(overloads), shared);
    }
}
