//! What stands before a dot, and reading attributes and cells.

use crate::check::Checker;
use crate::message::check::{ClassMessage, Demand, Found, Mismatch, ScopeMessage, Site};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Qualifier};
use crate::types::{Builtin, ClassId, Field, GlobalId, Symbol, Table, Type};

/// What stands before a dot.
pub enum Owner {
    /// Never nullable.
    Value(Expr),
    /// `this`, typed as the parent.
    Super(Expr),
    Class(ClassId),
    Builtins,
}

impl Owner {
    pub fn ty(&self, table: &Table) -> Option<Type> {
        match self {
            Owner::Value(value) | Owner::Super(value) => Some(value.ty),
            &Owner::Class(class) => Some(table.own_type(class)),
            Owner::Builtins => None,
        }
    }

    /// The class or interface whose members follow the dot.
    pub fn class(&self, table: &Table) -> Option<ClassId> {
        table.upper_bound(self.ty(table)?).class()
    }

    fn qualifier(&self, table: &Table) -> Qualifier {
        match (self, self.class(table)) {
            (Owner::Super(_), Some(parent)) => Qualifier::Super(parent),
            (Owner::Value(value) | Owner::Super(value), _) => Qualifier::Value(value.ty),
            (&Owner::Class(class), _) => Qualifier::Class(class),
            (Owner::Builtins, _) => Qualifier::Builtins,
        }
    }

    pub fn into_value(self) -> Option<Expr> {
        match self {
            Owner::Value(value) | Owner::Super(value) => Some(value),
            Owner::Class(_) | Owner::Builtins => None,
        }
    }

    /// What stands for a mistake in the use of a member.
    pub fn into_error(self, span: Span, others: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::error(span, self.into_value().into_iter().chain(others).collect())
    }
}

impl<'a> Checker<'a> {
    /// The owner of `.name`. After `?.` that is a `Subject`, and comes with the value that must guard its use.
    pub fn owner(&mut self, syntax: &'a ast::Expr, guarded: bool, name: &Name) -> (Owner, Option<Expr>) {
        let (owner, guard) = match self.owner_that_is_no_value(syntax) {
            Some(owner) => (owner, None),
            None if guarded => {
                let object = self.value(syntax, Site::Owner);
                (Owner::Value(object.as_subject()), Some(object))
            }
            None => {
                let object = self.value(syntax, Site::Owner);
                if !name.text.is_empty() {
                    self.require_not_nullable(&object, Demand::OwnerOf(&name.text));
                }
                (Owner::Value(Expr { ty: object.ty.plain(), ..object }), None)
            }
        };
        let gap = Span::new(syntax.span.end, name.span.start.max(syntax.span.end));
        self.names.qualifiers.push((gap, owner.qualifier(&self.table)));
        (owner, guard)
    }

    fn owner_that_is_no_value(&mut self, syntax: &'a ast::Expr) -> Option<Owner> {
        match &syntax.kind {
            ast::ExprKind::Super => Some(self.parent(syntax.span)),
            ast::ExprKind::Name(name) if !self.is_variable(name) => match self.table.class_named(name) {
                Some(class) => {
                    self.mention(name, Symbol::Class(class));
                    Some(Owner::Class(class))
                }
                None if name.text == "builtin" => Some(Owner::Builtins),
                None if name.text == "null" => None,
                None => {
                    self.report_unknown_owner(name);
                    Some(Owner::Value(Expr::error(syntax.span, vec![])))
                }
            },
            _ => None,
        }
    }

    fn parent(&mut self, span: Span) -> Owner {
        let this = self.this(span, "super");
        let Type::Class(class, _) = this.ty else { return Owner::Value(this) };
        let class = &self.table.classes[class];
        if let Some(ty) = self.table.parent_of(this.ty) {
            return Owner::Super(Expr { ty, ..this });
        }
        if !class.has_unknown_ancestor {
            self.report(span, ScopeMessage::NoParent { class: &class.name });
        }
        Owner::Value(Expr::error(span, vec![]))
    }

    pub fn member(&mut self, object: &'a ast::Expr, guarded: bool, name: &Name, span: Span) -> Expr {
        if self.is_from_java_library(object, name, span) {
            return Expr::error(span, vec![]);
        }
        let (owner, guard) = self.owner(object, guarded, name);
        let access = match (owner.class(&self.table).and_then(|class| self.table.field_named(class, &name.text)), owner)
        {
            (Some(field), owner) => self.field(field, owner, name, span),
            (None, Owner::Value(value @ Expr { ty: Type::Array(_) | Type::String, .. })) if name.text == "length" => {
                Expr::new(ExprKind::Length(Box::new(value)), Type::Int, span)
            }
            (None, owner) => {
                self.report_unknown_attribute(&owner, name, span);
                owner.into_error(span, [])
            }
        };
        guard.into_iter().fold(access.at(name.span.start), Expr::guarded_by)
    }

    fn field(&mut self, field: Field, owner: Owner, name: &Name, span: Span) -> Expr {
        self.require_access(field.into(), name.span);
        match (field, owner.into_value()) {
            (Field::Global(global), through) => self.global(global, through, name, span),
            (Field::Attribute(attribute), Some(object)) => {
                self.mention(name, field.into());
                self.type_of_field(field, name.span);
                let ty = self.limited(self.table.field_type_in(object.ty, field), span);
                Expr::new(ExprKind::Attribute { object: Box::new(object), attribute }, ty, span)
            }
            (Field::Attribute(_), None) => {
                self.mention(name, field.into());
                self.report(name.span, ClassMessage::NotStatic { member: self.table.field_name(field) });
                Expr::error(span, vec![])
            }
        }
    }

    pub fn global(&mut self, global: GlobalId, through: Option<Expr>, name: &Name, span: Span) -> Expr {
        self.mention(name, Symbol::Global(global));
        let ty = self.type_of_field(Field::Global(global), name.span);
        Expr::new(ExprKind::Global { global, through: through.map(Box::new) }, ty, span)
    }

    /// `private`: code of the declaring class only. `protected`: that class and its subclasses. The library is one
    /// whole, whose iterators and `sort` work on the insides of its collections.
    pub fn require_access(&mut self, member: Symbol, span: Span) {
        if self.table.is_accessible(member, self.context.class) || self.table.sources.is_library(span.start) {
            return;
        }
        let Some(((visibility, owner), name)) = self.table.restriction(member).zip(self.table.declared_name(member))
        else {
            return;
        };
        let owner = &self.table.classes[owner].name.text;
        self.report(span, ClassMessage::Inaccessible { member: name, visibility, owner });
    }

    pub fn index(&mut self, target: &'a ast::Expr, index: &'a ast::Expr, span: Span) -> Expr {
        let target = self.value(target, Site::Indexed);
        let index = self.value_of_type(index, Type::Int, Site::Index);
        if target.ty.plain() == Type::String {
            self.require_not_nullable(&target, Demand::IndexedString);
            let kind = ExprKind::Builtin { builtin: Builtin::CharAt, arguments: vec![target, index] };
            return Expr::new(kind, Type::String, span);
        }
        let cell = self.cell_type(&target, Demand::IndexedSequence);
        if cell.is_error() {
            return Expr::error(span, vec![target, index]);
        }
        Expr::new(ExprKind::Cell { array: Box::new(target), index: Box::new(index) }, cell, span)
    }

    /// The type of the cells of what must be an array.
    pub fn cell_type(&mut self, array: &Expr, demand: Demand) -> Type {
        if let Some(cell) = self.table.cell_of(array.ty.plain()) {
            self.require_not_nullable(array, demand);
            return cell;
        }
        if !array.ty.is_error() {
            let found = Found::Other { ty: self.table.type_name(array.ty), conversion: None };
            self.report(array.span, Mismatch { demand, found });
        }
        Type::Error
    }
}
