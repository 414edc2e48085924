//! Written types.

use crate::check::Checker;
use crate::message::check::{DeclarationMessage, Holder};
use crate::source::Name;
use crate::stack;
use crate::syntax::ast::{self, TypeKind};
use crate::types::{ClassId, PREDECLARED_TYPES, Symbol, Type};

impl Checker<'_> {
    /// The result of a method or function, which alone may be `void`.
    pub fn result_type(&mut self, written: Option<&ast::Type>) -> Type {
        match written {
            None | Some(ast::Type { kind: TypeKind::Void, .. }) => Type::Void,
            Some(written) => self.value_type(written, Holder::Result),
        }
    }

    /// The type of something that holds a value.
    pub fn value_type(&mut self, written: &ast::Type, holder: Holder) -> Type {
        stack::recurse(|| match &written.kind {
            TypeKind::Int => Type::Int,
            TypeKind::Bool => Type::Bool,
            TypeKind::Named(name) | TypeKind::Generic { name, .. } => self.named_type(name),
            TypeKind::Array(cell) => {
                let cell = self.value_type(cell, Holder::Cells);
                self.table.array_of(cell)
            }
            TypeKind::Nullable(inner) => self.value_type(inner, Holder::Nullable).nullable(),
            TypeKind::Error => Type::Error,
            TypeKind::Void => {
                self.report(written.span, DeclarationMessage::Void(holder));
                Type::Error
            }
        })
    }

    pub fn find_type(&self, name: &Name) -> Option<Type> {
        let class = self.table.class_named(name).map(|class| self.table.own_type(class));
        class.or_else(|| PREDECLARED_TYPES.into_iter().find(|(word, _)| *word == name.text).map(|(_, ty)| ty))
    }

    fn named_type(&mut self, name: &Name) -> Type {
        let ty = self.find_type(name);
        match ty {
            Some(Type::Class(class, _)) => self.mention(name, Symbol::Class(class)),
            Some(_) => {}
            None => self.report_unknown_type(name),
        }
        ty.unwrap_or(Type::Error)
    }

    /// The class after `extends` or `new`.
    pub fn named_class(&mut self, name: &Name) -> Option<ClassId> {
        let class = self.table.class_named(name);
        match class {
            Some(class) => self.mention(name, Symbol::Class(class)),
            None => self.report_unknown_class(name),
        }
        class
    }
}
