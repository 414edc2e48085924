//! Initial values, and the types that `var x = e;` takes from them.
//!
//! A global or an attribute may be used before its declaration, so its type is inferred when it is first needed.

use crate::check::declare::items::Variable;
use crate::check::{Checker, Inside};
use crate::message::check::{DeclarationMessage, Site};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::Expr;
use crate::types::{ClassId, Field, Type, TypeList};

/// The initial value of a global or an attribute.
#[derive(Clone, Copy)]
pub struct InitialValue<'a> {
    field: Field,
    class: Option<ClassId>,
    declaration: &'a ast::Variables,
    name: &'a Name,
    value: &'a ast::Expr,
}

pub enum Inference<'a> {
    Waiting(InitialValue<'a>),
    Running,
}

impl<'a> InitialValue<'a> {
    pub fn of(variable: &Variable<'a>, field: Field, class: Option<ClassId>) -> Option<Self> {
        let Variable { declaration, declarator, .. } = *variable;
        Some(Self { field, class, declaration, name: &declarator.name, value: declarator.value.as_ref()? })
    }
}

impl<'a> Checker<'a> {
    pub fn check_initial_values(&mut self, values: &[InitialValue<'a>]) {
        let untyped = values.iter().filter(|initial| initial.declaration.ty.is_none());
        self.uninferred = untyped.map(|&initial| (initial.field, Inference::Waiting(initial))).collect();
        for &initial in values {
            if initial.declaration.ty.is_some() {
                self.check_initial_value(initial);
            } else {
                self.type_of_field(initial.field, initial.name.span);
            }
        }
    }

    /// The type of a global or an attribute, for its use at `span`.
    pub fn type_of_field(&mut self, field: Field, span: Span) -> Type {
        match self.uninferred.remove(&field) {
            None => {}
            Some(Inference::Waiting(initial)) => {
                self.uninferred.insert(field, Inference::Running);
                self.check_initial_value(initial);
                self.uninferred.remove(&field);
                self.inferred.push(initial);
            }
            Some(Inference::Running) => {
                self.report(span, DeclarationMessage::TypeDependsOnItself { variable: self.table.field_name(field) });
            }
        }
        self.table.field_type(field)
    }

    /// Lets the types that a pass has inferred wait again, when that pass is thrown away.
    pub fn forget_inferred_since(&mut self, count: usize) {
        self.uninferred
            .extend(self.inferred.drain(count..).map(|initial| (initial.field, Inference::Waiting(initial))));
    }

    fn check_initial_value(&mut self, initial: InitialValue<'a>) {
        let InitialValue { field, class, declaration, name, value } = initial;
        let inside = if matches!(field, Field::Attribute(_)) { Inside::AttributeValue } else { Inside::StaticValue };
        let written = declaration.ty.as_ref().map(|_| self.table.field_type(field));
        let owner = class.filter(|_| inside == Inside::AttributeValue);
        let parameters = owner.map_or(TypeList::EMPTY, |class| self.table.classes[class].type_parameters);
        // It may have been asked for inside a lambda of another initial value.
        let scopes = std::mem::take(&mut self.scopes);
        let check = |checker: &mut Self| {
            checker.context.statement = declaration.span.start;
            checker.with_type_parameters(parameters, |checker| checker.initial_value(name, written, value))
        };
        let (value, ty) = self.check_outermost(|checker| checker.within(class, inside, check));
        self.scopes = scopes;
        self.initial_values.insert(field, value);
        match field {
            Field::Attribute(attribute) => self.table.attributes[attribute].ty = ty,
            Field::Global(global) => self.table.globals[global].ty = ty,
        }
    }

    /// The initial value of any variable, and the variable's type.
    pub fn initial_value(&mut self, name: &Name, written: Option<Type>, value: &'a ast::Expr) -> (Expr, Type) {
        if let Some(ty) = written {
            return (self.value_of_type(value, ty, Site::Initial(name)), ty);
        }
        let value = self.expr_as_declared(value);
        let value = self.require_value(value, Site::Initial(name));
        if value.ty == Type::Null {
            self.report(value.span, DeclarationMessage::TypeFromNull { name: &name.text });
            return (value, Type::Error);
        }
        let ty = value.ty;
        (value, ty)
    }
}
