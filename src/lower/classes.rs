//! Types. A generic class becomes one class for each set of arguments, when that is first mentioned.

use super::{Job, Lowerer};
use crate::ir::{self, Class, ClassKind, FunctionKind, Kind, Storage, Ty, VarId, Variable};
use crate::source::Name;
use crate::stack::recurse;
use crate::types::{self, AttributeId, Field, Type, TypeList};

impl Lowerer<'_> {
    /// What a type of the code that is being lowered is in this instance of it.
    pub(super) fn concrete(&self, ty: Type) -> Type {
        self.table.substitute(ty, self.code.type_arguments)
    }

    pub(super) fn kind(&mut self, ty: Type) -> Kind {
        match self.concrete(ty).plain() {
            Type::Int => Kind::Int,
            Type::Bool => Kind::Bool,
            Type::Double => Kind::Double,
            Type::String => Kind::String,
            class @ Type::Class(..) => Kind::Object(self.class(class)),
            array @ Type::Array(_) => self.arrays.get(&array).copied().unwrap_or_else(|| self.declare_array(array)),
            Type::Null => Kind::Null,
            Type::Void => Kind::Void,
            Type::Parameter(_) | Type::Nullable(_) | Type::Error => unreachable!("the type is known and plain"),
        }
    }

    fn declare_array(&mut self, array: Type) -> Kind {
        let cell = self.table.cell_of(array).expect("it is an array");
        let kind = recurse(|| self.kind(cell));
        let ty = Ty { kind, nullable: cell.is_nullable() || !kind.is_scalar() };
        let add = || self.program.add_place(Variable::new("cells", Storage::Cells, ty));
        let kind = Kind::Array(*self.cells.entry(ty).or_insert_with(add));
        self.arrays.insert(array, kind);
        kind
    }

    /// The class or interface for a concrete type.
    pub(super) fn class(&mut self, ty: Type) -> ir::ClassId {
        if let Some(&class) = self.classes.get(&ty) {
            return class;
        }
        let parent = self.table.parent_of(ty).map(|parent| recurse(|| self.class(parent)));
        let Type::Class(id, arguments) = ty else { unreachable!("it is a class") };
        let declared = &self.table.classes[id];
        let (kind, values) = match declared.kind {
            types::ClassKind::Class => (ClassKind::Plain, &[][..]),
            types::ClassKind::Interface => (ClassKind::Interface, &[][..]),
            types::ClassKind::Enum => (ClassKind::Enum, &declared.statics[..]),
        };
        let values = values.iter().map(|&value| self.string_id(self.table.globals[value].name.text.clone())).collect();
        let class = self.program.classes.push(Class {
            parent,
            values,
            items: self.items_of(id),
            is_always_shown: arguments.is_empty() && !self.source.is_library(declared.name.span.start),
            ..Class::new(self.table.type_name(ty), kind, declared.name.span)
        });
        self.classes.insert(ty, class);
        self.class_types.push((class, ty));

        self.initializers[class] = parent.and_then(|parent| self.initializers[parent]);
        if declared.attributes.iter().any(|&it| self.typed.initial_values.contains_key(&Field::Attribute(it))) {
            let (name, this) = (self.program.classes[class].name.clone(), vec![self.declare_this(class)]);
            let initializer = self.program.add_function(name, FunctionKind::Init, this, declared.name.span);
            self.initializers[class] = Some(initializer);
            self.waiting.push_back(Job::InitialValues(initializer, ty));
        }
        self.waiting.push_back(Job::Members(ty));
        class
    }

    /// Declares all its members but the generic methods, which wait for their calls.
    pub(super) fn declare_members(&mut self, ty: Type) {
        let (table, class) = (self.table, self.class(ty));
        let Type::Class(id, arguments) = ty else { unreachable!("it is a class") };
        self.declare_attributes(ty);
        for &method in &table.classes[id].methods {
            if table.functions[method].has_this && table.own_type_parameters(method).is_empty() {
                self.function(method, arguments);
            }
        }
        self.implement(class, table.interfaces_of(ty));
    }

    pub(super) fn implement(&mut self, class: ir::ClassId, interfaces: Vec<Type>) {
        let mut interfaces: Vec<_> = interfaces.into_iter().map(|interface| self.class(interface)).collect();
        interfaces.sort_unstable();
        self.program.classes[class].interfaces = interfaces;
    }

    fn declare_attributes(&mut self, ty: Type) {
        let (table, class) = (self.table, self.class(ty));
        let Type::Class(id, arguments) = ty else { unreachable!("it is a class") };
        for &id in &table.classes[id].attributes[self.program.classes[class].attributes.len()..] {
            let attribute = &table.attributes[id];
            let variable = self.variable(&attribute.name, Storage::Attribute(class), attribute.ty, arguments);
            let variable = self.program.add_place(variable);
            self.attributes.insert((class, id), variable);
            self.program.classes[class].attributes.push(variable);
        }
    }

    /// An attribute of an object of this type.
    pub(super) fn attribute(&mut self, object: Type, id: AttributeId) -> VarId {
        let owner = self.table.attributes[id].class;
        let arguments = self.table.arguments_as(self.concrete(object).plain(), owner).expect("it has the attribute");
        let owner = Type::Class(owner, arguments);
        self.declare_attributes(owner);
        self.attributes[&(self.classes[&owner], id)]
    }

    pub(super) fn variable(&mut self, name: &Name, storage: Storage, declared: Type, arguments: TypeList) -> Variable {
        let ty = self.kind(self.table.substitute(declared, arguments)).or_null();
        let must_be_set = self.table.is_strict_at(name.span.start) && !declared.is_nullable();
        Variable { must_be_set, span: name.span, ..Variable::new(name.text.clone(), storage, ty) }
    }
}
