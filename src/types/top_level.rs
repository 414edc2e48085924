//! What a top-level name means in each file: the file's own declaration, else an imported one, else the library's.
//!
//! A name's span says which file it is written in, so nobody has to keep track of a current file.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{ClassId, FunctionId, GlobalId, Overloads, Table, Type};
use crate::source::{FileId, Name, Sources, Span};

/// The top-level names of one kind, in all files.
#[derive(Debug)]
pub struct Namespace<T> {
    declarations: FxHashMap<SmolStr, Vec<Declared<T>>>,
}

#[derive(Debug)]
pub struct Declared<T> {
    meaning: T,
    /// What other files get of it: nothing if it is private, and of a function the overloads that are not.
    shared: Option<T>,
    /// Of its name.
    pub span: Span,
    pub file: FileId,
}

/// How a file comes to see a declaration. The nearest hides the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    Own,
    Imported,
    Library,
}

#[derive(Debug, Default)]
pub struct TopLevel {
    pub classes: Namespace<ClassId>,
    pub globals: Namespace<GlobalId>,
    pub functions: Namespace<Rc<Overloads>>,
}

impl<T> Declared<T> {
    pub fn is_private(&self) -> bool {
        self.shared.is_none()
    }
}

impl<T> Default for Namespace<T> {
    fn default() -> Self {
        Self { declarations: FxHashMap::default() }
    }
}

impl<T: Clone> Namespace<T> {
    /// Declares `name` in the file where it is written, unless that has it already: then this gives the first.
    pub fn declare(&mut self, sources: &Sources, name: &Name, meaning: T, is_private: bool) -> Option<Span> {
        self.declare_in_part(sources, name, meaning.clone(), (!is_private).then_some(meaning))
    }

    /// The same, for a name that means less in other files.
    pub fn declare_in_part(&mut self, sources: &Sources, name: &Name, meaning: T, shared: Option<T>) -> Option<Span> {
        let file = sources.id_at(name.span.start);
        let namesakes = self.declarations.entry(name.text.clone()).or_default();
        let first = namesakes.iter().find(|it| it.file == file).map(|it| it.span);
        if first.is_none() {
            namesakes.push(Declared { meaning, shared, span: name.span, file });
        }
        first
    }
}

impl<T> Namespace<T> {
    /// The declarations of `name` in any file.
    pub fn all_named(&self, name: &str) -> &[Declared<T>] {
        self.declarations.get(name).map_or(&[], Vec::as_slice)
    }
}

impl Table {
    /// The class that `name` means where it is written.
    pub fn class_named(&self, name: &Name) -> Option<ClassId> {
        self.nearest(&self.top_level.classes, &name.text, name.span.start).map(|(_, &class)| class)
    }

    /// A class hides a global that comes from further away, as both can stand before a dot.
    pub fn global_named(&self, name: &Name) -> Option<GlobalId> {
        let (distance, &global) = self.nearest(&self.top_level.globals, &name.text, name.span.start)?;
        let is_hidden = distance > Distance::Own
            && self.nearest(&self.top_level.classes, &name.text, name.span.start).is_some_and(|it| it.0 < distance);
        (!is_hidden).then_some(global)
    }

    pub fn functions_named(&self, name: &Name) -> Option<&Rc<Overloads>> {
        self.nearest(&self.top_level.functions, &name.text, name.span.start).map(|(_, overloads)| overloads)
    }

    /// The library's class of this name, whatever hides it. It is there only if some file names it.
    pub fn library_class(&self, name: &str) -> Option<ClassId> {
        self.in_library(&self.top_level.classes, name).copied()
    }

    /// The library's functions of this name, private or not.
    pub fn library_functions(&self, name: &str) -> Option<&Rc<Overloads>> {
        self.in_library(&self.top_level.functions, name)
    }

    /// Whether this argument of a call at `offset` fails if it is null, as a built-in's does. So the failure quotes the
    /// program's own words, and not the library's.
    pub fn library_needs_value(&self, function: FunctionId, index: usize, offset: u32) -> bool {
        let function = &self.functions[function];
        let ty = self.locals[function.parameters[index]].ty;
        self.sources.is_library(function.span.start)
            && !self.sources.is_library(offset)
            && !function.is_abstract
            && !matches!(ty, Type::Nullable(_) | Type::Parameter(_))
    }

    /// The names of one kind that the code at `offset` can use, in no order.
    pub fn visible<'t, T>(&'t self, names: &'t Namespace<T>, offset: u32) -> impl Iterator<Item = (&'t str, &'t T)> {
        let all = names.declarations.keys();
        all.filter_map(move |name| Some((name.as_str(), self.nearest(names, name, offset)?.1)))
    }

    /// The imports that give `name` its meaning where it is written: each one's declaration, and its path.
    pub fn imports_that_provide<T>(&self, names: &Namespace<T>, name: &Name) -> Vec<(Span, Span)> {
        let from = self.sources.id_at(name.span.start);
        let namesakes = if self.sources[from].imports.is_empty() { &[] } else { names.all_named(&name.text) };
        if namesakes.iter().any(|it| it.file == from) {
            return vec![];
        }
        let shared = namesakes.iter().filter(|it| !it.is_private());
        shared.filter_map(|it| Some((it.span, self.sources[from].import_of(it.file)?.span))).collect()
    }

    /// Where two types that are spelt alike have classes from different files, the names that declare those.
    pub fn namesakes(&self, ty: Type, other: Type) -> Option<(Span, Span)> {
        let mut pairs = vec![(ty, other)];
        while let Some((ty, other)) = pairs.pop() {
            match (ty.plain(), other.plain()) {
                (Type::Class(class, arguments), Type::Class(other, others)) if class == other => {
                    pairs.extend(self.types(arguments).iter().copied().zip(self.types(others).iter().copied()));
                }
                (Type::Class(class, _), Type::Class(other, _)) => {
                    let (name, other) = (&self.classes[class].name, &self.classes[other].name);
                    let is_afar = self.sources.id_at(name.span.start) != self.sources.id_at(other.span.start);
                    return (name.text == other.text && is_afar).then_some((name.span, other.span));
                }
                (ty, other) => pairs.extend(self.cell_of(ty).zip(self.cell_of(other))),
            }
        }
        None
    }

    fn in_library<'t, T>(&self, names: &'t Namespace<T>, name: &str) -> Option<&'t T> {
        names.all_named(name).iter().find(|it| self.sources[it.file].is_library).map(|it| &it.meaning)
    }

    fn nearest<'t, T>(&self, names: &'t Namespace<T>, name: &str, offset: u32) -> Option<(Distance, &'t T)> {
        let from = self.sources.id_at(offset);
        let seen = names.all_named(name).iter().filter_map(|it| self.seen_from(from, it));
        seen.min_by_key(|&(distance, _)| distance)
    }

    /// The files of the library see one another's private declarations.
    fn seen_from<'t, T>(&self, from: FileId, declared: &'t Declared<T>) -> Option<(Distance, &'t T)> {
        match (self.sources[from].is_library, self.sources[declared.file].is_library) {
            _ if declared.file == from => Some((Distance::Own, &declared.meaning)),
            (true, true) => Some((Distance::Own, &declared.meaning)),
            (false, true) => Some((Distance::Library, declared.shared.as_ref()?)),
            (_, false) => {
                let shared = declared.shared.as_ref()?;
                self.sources[from].import_of(declared.file).map(|_| (Distance::Imported, shared))
            }
        }
    }
}
