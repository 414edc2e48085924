//! Top-level names that another file declares: those that two imports provide, and those that are out of reach.

use crate::check::Checker;
use crate::message::check::{Advice, Sought};
use crate::message::modules::ModuleMessage;
use crate::source::{Name, Span, paths};
use crate::types::{Namespace, Symbol};

impl Checker<'_> {
    /// Reports the use of a class or a global that is ambiguous.
    pub fn report_if_ambiguous(&self, name: &Name, symbol: Symbol) {
        let top_level = &self.table.top_level;
        let is_use = |declared: &Name| declared.span != name.span;
        match symbol {
            Symbol::Class(class) if is_use(&self.table.classes[class].name) => {
                self.is_ambiguous(&top_level.classes, name);
            }
            Symbol::Global(global)
                if let it = &self.table.globals[global]
                    && it.class.is_none()
                    && is_use(&it.name) =>
            {
                self.is_ambiguous(&top_level.globals, name);
            }
            _ => {}
        }
    }

    /// If several imports provide `name`, this says so.
    pub fn is_ambiguous<T>(&self, names: &Namespace<T>, name: &Name) -> bool {
        let providers = self.table.imports_that_provide(names, name);
        providers.len() > 1 && {
            self.report(name.span, ModuleMessage::Ambiguous { providers });
            true
        }
    }

    /// Whether an import that could not be followed may have declared `name`.
    pub(super) fn may_be_imported(&self, name: &Name, sought: &Sought) -> bool {
        !matches!(sought, Sought::Attribute(_) | Sought::Method(_))
            && self.source.file_at(name.span.start).imports.iter().any(|import| import.file.is_none())
    }

    pub(super) fn advise_on_other_files(&self, name: &Name, sought: &Sought) -> Option<Advice<'_>> {
        let top_level = &self.table.top_level;
        let (class, global) =
            (self.declared_afar(&top_level.classes, name), self.declared_afar(&top_level.globals, name));
        let (declared, is_private) = match sought {
            Sought::Type | Sought::Class => class,
            Sought::Variable => global,
            Sought::VariableOrClass => global.or(class),
            Sought::Function => self.declared_afar(&top_level.functions, name),
            Sought::Attribute(_) | Sought::Method(_) => None,
        }?;
        let (here, there) = (self.source.file_at(name.span.start), self.source.file_at(declared.start));
        let path = paths::between(&here.path, &there.path);
        Some(
            match self
                .source
                .imports_at_any_depth(self.source.id_at(declared.start), self.source.id_at(name.span.start))
            {
                true => Advice::InImportingFile { declared, path },
                false if is_private => Advice::IsPrivate { declared, path },
                false => Advice::NotImported { declared, path },
            },
        )
    }

    /// Another file's declaration of `name`, and whether it is private. One in a file that is imported comes first.
    fn declared_afar<T>(&self, names: &Namespace<T>, name: &Name) -> Option<(Span, bool)> {
        let here = self.source.file_at(name.span.start);
        let namesakes = names.all_named(&name.text).iter().filter(|it| !self.source[it.file].is_library);
        let nearest = namesakes.min_by_key(|it| (here.import_of(it.file).is_none(), it.is_private()))?;
        (!here.is_library).then_some((nearest.span, nearest.is_private()))
    }
}
