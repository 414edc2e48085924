//! Types, and the parameters of generic declarations.

use super::Builder;
use super::cursor::Kind;
use crate::syntax::ast::{Name, Supertype, Type, TypeKind, TypeParameter};

impl Builder<'_> {
    pub(super) fn ty(&mut self) -> Type {
        let span = self.span();
        let kind = match self.cursor.kind() {
            Kind::PrimitiveType => match self.token().0 {
                "int" => TypeKind::Int,
                "bool" => TypeKind::Bool,
                _ => TypeKind::Void,
            },
            Kind::ArrayType => self.deeper(TypeKind::Error, |this| TypeKind::Array(Box::new(this.inside(Self::ty)))),
            Kind::GenericType => self.deeper(TypeKind::Error, |this| match this.class_type() {
                (name, _) if name.text.is_empty() => TypeKind::Error,
                (name, arguments) => TypeKind::Generic { name, arguments: arguments.unwrap_or_default() },
            }),
            Kind::NullableType => TypeKind::Nullable(Box::new(self.inside(Self::ty))),
            _ => Some(self.name()).filter(|name| !name.text.is_empty()).map_or(TypeKind::Error, TypeKind::Named),
        };
        Type { kind, span }
    }

    /// `name` or `name<arguments>`
    pub(super) fn class_type(&mut self) -> (Name, Option<Vec<Type>>) {
        if self.cursor.kind() != Kind::GenericType {
            return (self.name(), None);
        }
        self.inside(|this| (this.name(), Some(this.inside(Self::type_arguments))))
    }

    fn type_arguments(&mut self) -> Vec<Type> {
        let mut arguments = vec![];
        self.cursor.advance();
        while self.cursor.kind() != Kind::CloseAngle {
            arguments.push(self.ty());
            self.cursor.eat(Kind::Comma);
        }
        arguments
    }

    pub(super) fn supertype(&mut self) -> Supertype {
        let span = self.span();
        let (name, arguments) = self.class_type();
        Supertype { name, arguments: arguments.unwrap_or_default(), span }
    }

    /// `<name [extends bound], …>`, or nothing.
    pub(super) fn type_parameters(&mut self) -> Vec<TypeParameter> {
        if self.cursor.kind() != Kind::TypeParameters {
            return vec![];
        }
        self.inside(|this| {
            let mut parameters = vec![];
            this.cursor.advance();
            while this.cursor.kind() == Kind::TypeParameter {
                parameters.push(this.inside(|this| TypeParameter {
                    name: this.type_name(),
                    bound: this.cursor.eat(Kind::ExtendsWord).then(|| this.ty()),
                }));
                this.cursor.advance();
            }
            parameters
        })
    }
}
