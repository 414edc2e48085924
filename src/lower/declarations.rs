//! The tables of the IR. Classes and functions keep their ids; globals, attributes and locals share one table, in
//! that order.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use super::{Lowerer, lower_type};
use crate::ir::{Class, ClassId, Function, FunctionId, FunctionKind, Program, Storage, Ty, VarId, Variable};
use crate::source::Name;
use crate::typed::{self};
use crate::types::{self, AttributeId, GlobalId, LocalId, Type};

pub(super) fn declare(typed: &typed::Program) -> Program {
    let mut program = Program {
        classes: PrimaryMap::new(),
        functions: PrimaryMap::new(),
        variables: variables(typed),
        global_count: typed.table.globals.len(),
        strings: PrimaryMap::new(),
        overriders: FxHashMap::default(),
        entry: typed.table.main.expect("a whole program has a `main`"),
    };
    for class in typed.table.classes.values() {
        program.classes.push(Class {
            name: class.name.text.clone(),
            parent: class.parent,
            inherited: None,
            attributes: class.attributes.iter().map(|&id| attribute(typed, id)).collect(),
            methods: class.methods.clone(),
            number: class.number,
            last_descendant: class.last_descendant,
            is_instantiated: false,
            span: class.name.span,
        });
    }
    for (id, function) in &typed.table.functions {
        let function = declare_function(&mut program, typed, id, function);
        program.functions.push(function);
    }
    for id in program.classes_in_preorder() {
        program.classes[id].inherited = program.classes[id].parent.and_then(|parent| {
            if program.classes[parent].attributes.is_empty() { program.classes[parent].inherited } else { Some(parent) }
        });
        for &method in &program.classes[id].methods {
            if program.functions[method].overrides.is_some() {
                program.overriders.entry(program.functions[method].original).or_default().push(method);
            }
        }
    }
    program
}

fn variables(typed: &typed::Program) -> PrimaryMap<VarId, Variable> {
    let named = |name: &Name, storage: Storage, ty: Type| Variable {
        name: name.text.clone(),
        must_be_set: typed.table.strict && !ty.is_nullable(),
        span: name.span,
        ..Variable::unnamed(storage, lower_type(&typed.table, ty), true)
    };
    let globals = typed.table.globals.values().map(|it| named(&it.name, Storage::Global(it.class), it.ty));
    let attributes = typed.table.attributes.values().map(|it| named(&it.name, Storage::Attribute(it.class), it.ty));
    let locals = typed.table.locals.values().map(|it| named(&it.name, Storage::Local, it.ty));
    globals.chain(attributes).chain(locals).collect()
}

fn declare_function(program: &mut Program, typed: &typed::Program, id: FunctionId, it: &types::Function) -> Function {
    let mut parameters = vec![];
    let kind = match it.class {
        _ if id == program.entry => FunctionKind::Main,
        Some(class) if it.has_this => {
            parameters.push(declare_this(program, class));
            FunctionKind::Method
        }
        _ => FunctionKind::Plain,
    };
    // The parameter of `main` is a local, which it fills itself.
    for &parameter in it.parameters.iter().filter(|_| kind != FunctionKind::Main) {
        let variable = local(typed, parameter);
        program.variables[variable].storage = Storage::Parameter;
        parameters.push(variable);
    }
    let result = lower_type(&typed.table, typed.table.functions[it.original].result);
    Function {
        name: it.name.text.clone(),
        kind,
        class: it.class,
        parameters,
        result: (result != Ty::Void).then(|| program.variables.push(Variable::unnamed(Storage::Result, result, true))),
        overrides: it.overrides,
        original: it.original,
        is_virtual: false,
        body: None,
        root_count: 0,
        span: it.name.span,
    }
}

pub(super) fn declare_this(program: &mut Program, class: ClassId) -> VarId {
    program.variables.push(Variable::unnamed(Storage::Parameter, Ty::Object(class), false))
}

fn attribute(typed: &typed::Program, id: AttributeId) -> VarId {
    VarId::new(typed.table.globals.len() + id.index())
}

fn local(typed: &typed::Program, id: LocalId) -> VarId {
    VarId::new(typed.table.globals.len() + typed.table.attributes.len() + id.index())
}

impl Lowerer<'_> {
    pub(super) fn global(&self, id: GlobalId) -> VarId {
        VarId::new(id.index())
    }

    pub(super) fn attribute(&self, id: AttributeId) -> VarId {
        attribute(self.typed, id)
    }

    pub(super) fn local(&self, id: LocalId) -> VarId {
        local(self.typed, id)
    }

    /// Adds a function that the source implies, and that is named after something that it declares.
    pub(super) fn declare_implied(
        &mut self,
        kind: FunctionKind,
        name: &Name,
        parameters: Vec<VarId>,
        result: Option<Variable>,
    ) -> FunctionId {
        self.program.functions.push(Function {
            name: name.text.clone(),
            kind,
            class: None,
            parameters,
            result: result.map(|result| self.program.variables.push(result)),
            overrides: None,
            original: self.program.functions.next_key(),
            is_virtual: false,
            body: None,
            root_count: 0,
            span: name.span,
        })
    }
}
