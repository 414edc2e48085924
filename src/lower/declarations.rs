//! The tables of the IR: classes, functions, variables and types.

use super::Lowerer;
use crate::ir::{self, Class, FunctionKind, Kind, Storage, Ty, VarId, Variable};
use crate::source::Name;
use crate::stack::recurse;
use crate::types::{ClassId, Field, FunctionId, LocalId, Type};

impl Lowerer<'_> {
    pub(super) fn declare_all(&mut self) {
        let table = self.table;
        for (id, class) in &table.classes {
            let names = class.statics.iter().map(|&value| table.globals[value].name.text.clone());
            let values = class.is_enum().then(|| names.map(|name| self.string_id(name)).collect());
            self.classes[id] = Some(self.program.classes.push(Class {
                name: class.name.text.clone(),
                parent: None,
                inherited: None,
                attributes: vec![],
                methods: vec![],
                values,
                number: class.number,
                last_descendant: class.last_descendant,
                is_instantiated: false,
                span: class.name.span,
            }));
        }
        for (id, global) in table.globals.iter().filter(|&(id, _)| table.enum_value(id).is_none()) {
            let storage = Storage::Global(global.class.map(|class| self.class(class)));
            let variable = self.variable(&global.name, storage, global.ty);
            self.fields.insert(Field::Global(id), self.program.add_place(variable));
        }
        for id in table.functions.keys() {
            self.declare_function(id);
        }
        for id in self.classes_in_preorder() {
            self.declare_members(id);
        }
        self.program.entry = self.function(table.main.expect("a whole program has a `main`"));
    }

    pub(super) fn classes_in_preorder(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = self.table.classes.keys().collect();
        classes.sort_unstable_by_key(|&class| self.table.classes[class].number);
        classes
    }

    fn declare_members(&mut self, id: ClassId) {
        let (class, lowered) = (&self.table.classes[id], self.class(id));
        let parent = class.parent.map(|parent| self.class(parent));
        self.program.classes[lowered].parent = parent;
        self.program.classes[lowered].inherited = parent.and_then(|parent| {
            let Class { attributes, inherited, .. } = &self.program.classes[parent];
            if attributes.is_empty() { *inherited } else { Some(parent) }
        });
        for &id in &class.attributes {
            let attribute = &self.table.attributes[id];
            let variable = self.variable(&attribute.name, Storage::Attribute(lowered), attribute.ty);
            let variable = self.program.add_place(variable);
            self.fields.insert(Field::Attribute(id), variable);
            self.program.classes[lowered].attributes.push(variable);
        }
        for &id in &class.methods {
            let (method, original) = (self.function(id), self.function(self.table.functions[id].original));
            let overrides = self.table.functions[id].overrides.map(|it| self.function(it));
            (self.program.functions[method].overrides, self.program.functions[method].original) = (overrides, original);
            self.program.classes[lowered].methods.push(method);
            if overrides.is_some() {
                self.program.overriders.entry(original).or_default().push(method);
            }
        }
    }

    fn declare_function(&mut self, id: FunctionId) {
        let function = &self.table.functions[id];
        let class = function.class.map(|class| self.class(class));
        let (kind, mut parameters) = match class {
            _ if Some(id) == self.table.main => (FunctionKind::Main, vec![]),
            Some(class) if function.has_this => (FunctionKind::Method, vec![self.declare_this(class)]),
            _ => (FunctionKind::Plain, vec![]),
        };
        // The parameter of `main` is a local, which it fills itself.
        for &parameter in function.parameters.iter().filter(|_| kind != FunctionKind::Main) {
            let variable = self.local(parameter);
            self.program.variables[variable].storage = Storage::Parameter;
            parameters.push(variable);
        }
        let lowered = self.program.add_function(function.name.text.clone(), kind, parameters, function.name.span);
        let result = self.kind(function.result);
        self.program.functions[lowered].class = class;
        self.declare_result(lowered, result.or_null());
        self.functions[id] = Some(lowered);
    }

    pub(super) fn declare_result(&mut self, function: ir::FunctionId, ty: Ty) {
        let result = (ty.kind != Kind::Void).then(|| Variable::new("result", Storage::Result, ty));
        self.program.functions[function].result = result.map(|result| self.program.variables.push(result));
    }

    pub(super) fn declare_this(&mut self, class: ir::ClassId) -> VarId {
        self.program.variables.push(Variable::new("this", Storage::Parameter, Kind::Object(class).plain()))
    }

    fn variable(&mut self, name: &Name, storage: Storage, ty: Type) -> Variable {
        let variable = Variable::new(name.text.clone(), storage, self.kind(ty).or_null());
        Variable {
            must_be_set: self.table.is_strict_at(name.span.start) && !ty.is_nullable(),
            span: name.span,
            ..variable
        }
    }

    pub(super) fn class(&self, id: ClassId) -> ir::ClassId {
        self.classes[id].expect("all classes are declared first")
    }

    pub(super) fn function(&self, id: FunctionId) -> ir::FunctionId {
        self.functions[id].expect("all functions are declared first")
    }

    pub(super) fn local(&mut self, id: LocalId) -> VarId {
        self.locals[id].unwrap_or_else(|| {
            let local = &self.table.locals[id];
            let variable = self.variable(&local.name, Storage::Local, local.ty);
            *self.locals[id].insert(self.program.variables.push(variable))
        })
    }

    pub(super) fn kind(&mut self, ty: Type) -> Kind {
        match ty {
            Type::Int => Kind::Int,
            Type::Bool => Kind::Bool,
            Type::Double => Kind::Double,
            Type::String => Kind::String,
            Type::Class(class, _) => Kind::Object(self.class(class)),
            Type::Array(_) => self.arrays.get(&ty).copied().unwrap_or_else(|| self.declare_array(ty)),
            Type::Nullable(_) => self.kind(ty.plain()),
            Type::Null => Kind::Null,
            Type::Void => Kind::Void,
            Type::Parameter(_) | Type::Error => unreachable!("a program with unknown types is not lowered"),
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
}
