//! Written types.

use crate::check::Checker;
use crate::message::check::{DeclarationMessage, GenericMessage, Holder};
use crate::source::{Name, Span};
use crate::stack;
use crate::syntax::ast::{self, TypeKind};
use crate::types::{ClassId, PREDECLARED_TYPES, Symbol, Type, TypeParameterId};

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
            TypeKind::Named(name) => self.named_type(name, None, written.span),
            TypeKind::Generic { name, arguments } => self.named_type(name, Some(arguments), written.span),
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

    /// A type parameter hides a class.
    fn named_type(&mut self, name: &Name, arguments: Option<&[ast::Type]>, span: Span) -> Type {
        let ty = match (self.type_parameter_named(name), self.class_parameter_named(name)) {
            (Some(parameter), _) => {
                self.mention(name, Symbol::TypeParameter(parameter));
                Some(Type::Parameter(parameter))
            }
            (None, Some(parameter)) => return self.refuse_class_parameter(name, parameter),
            (None, None) => self.find_type(name),
        };
        match ty {
            Some(Type::Class(class, _)) => {
                self.mention(name, Symbol::Class(class));
                return self.class_with_arguments(class, arguments, span);
            }
            Some(_) if arguments.is_some() => self.report(span, GenericMessage::NotGeneric { name }),
            Some(_) => {}
            None => self.report_unknown_type(name),
        }
        ty.unwrap_or(Type::Error)
    }

    fn refuse_class_parameter(&mut self, name: &Name, parameter: TypeParameterId) -> Type {
        self.mention(name, Symbol::TypeParameter(parameter));
        if let Some(class) =
            self.context.class.filter(|_| self.unknown.is_first_report(self.context.statement, &name.text))
        {
            let (parameter, class) =
                (&self.table.type_parameters[parameter].name, &self.table.classes[class].name.text);
            self.report(name.span, GenericMessage::InStaticMember { parameter, class });
        }
        Type::Error
    }

    /// The class after `extends`, `implements` or `new`.
    pub fn named_class(&mut self, name: &Name) -> Option<ClassId> {
        if let Some(parameter) = self.type_parameter_named(name) {
            self.mention(name, Symbol::TypeParameter(parameter));
            self.report(
                name.span,
                GenericMessage::ParameterAsClass { parameter: &self.table.type_parameters[parameter].name },
            );
            return None;
        }
        let class = self.table.class_named(name);
        match class {
            Some(class) => self.mention(name, Symbol::Class(class)),
            None => self.report_unknown_class(name),
        }
        class
    }
}
