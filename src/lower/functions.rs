//! Functions and their variables. A generic one becomes one function for each set of arguments that is called.

use super::{Code, Job, Lowerer};
use crate::ir::{self, Block, FunctionKind, Kind, Storage, Ty, VarId, Variable};
use crate::types::{FunctionId, LocalId, Type, TypeList};

impl Lowerer<'_> {
    /// The instance that has these concrete arguments.
    pub(super) fn function(&mut self, id: FunctionId, arguments: TypeList) -> ir::FunctionId {
        if let Some(&function) = self.functions.get(&(id, arguments)) {
            return function;
        }
        let (table, declared) = (self.table, &self.table.functions[id]);
        let all = table.types(arguments);
        let (outer, own) = all.split_at(declared.outer_type_parameters);
        let name = match own {
            [] => declared.name.text.clone(),
            _ => format!("{}<{}>", declared.name.text, table.type_names(own).join(", ")).into(),
        };
        let owner = declared.class.map(|class| Type::Class(class, table.list_of(outer)));
        let function = match owner {
            Some(owner) if declared.has_this => {
                let class = self.class(owner);
                self.declare_function(id, arguments, name, Some(class))
            }
            // Static members exist once, and the instances of their class many times or never.
            Some(Type::Class(class, _)) => {
                self.declare_function(id, arguments, format!("{}.{name}", table.classes[class].name.text).into(), None)
            }
            _ => self.declare_function(id, arguments, name, None),
        };
        self.functions.insert((id, arguments), function);
        self.instances[function] = Some((id, arguments));
        self.waiting.extend(self.typed.bodies.contains_key(&id).then_some(Job::Body(function)));

        if let Some(owner) = owner.filter(|_| declared.has_this && !own.is_empty()) {
            match declared.original {
                original if original == id => self.generic_methods.push((function, 0)),
                original => _ = self.function(original, table.method_arguments(owner, original, own)),
            }
        }
        function
    }

    /// It is a method if it has a `class`.
    pub(super) fn declare_function(
        &mut self,
        id: FunctionId,
        arguments: TypeList,
        name: smol_str::SmolStr,
        class: Option<ir::ClassId>,
    ) -> ir::FunctionId {
        let declared = &self.table.functions[id];
        let (kind, mut parameters) = match class {
            _ if Some(id) == self.table.main => (FunctionKind::Main, vec![]),
            Some(class) => (FunctionKind::Method, vec![self.declare_this(class)]),
            None => (FunctionKind::Plain, vec![]),
        };
        // The parameter of `main` is a local, which it fills itself.
        for &parameter in declared.parameters.iter().filter(|_| kind != FunctionKind::Main) {
            let parameter = &self.table.locals[parameter];
            let variable = self.variable(&parameter.name, Storage::Parameter, parameter.ty, arguments);
            parameters.push(self.program.variables.push(variable));
        }
        let function = self.program.add_function(name, kind, parameters, declared.name.span);
        let result = self.kind(self.table.substitute(declared.result, arguments));
        self.declare_result(function, result.or_null());
        self.program.functions[function].class = class;
        if let Some(class) = class {
            self.program.classes[class].methods.push(function);
        }
        function
    }

    pub(super) fn declare_result(&mut self, function: ir::FunctionId, ty: Ty) {
        let result = (ty.kind != Kind::Void).then(|| Variable::new("result", Storage::Result, ty));
        self.program.functions[function].result = result.map(|result| self.program.variables.push(result));
    }

    pub(super) fn declare_this(&mut self, class: ir::ClassId) -> VarId {
        self.program.variables.push(Variable::new("this", Storage::Parameter, Kind::Object(class).plain()))
    }

    /// Gives `function` the body that `lower` makes, in which type parameters stand for these arguments.
    pub(super) fn define(
        &mut self,
        function: ir::FunctionId,
        type_arguments: TypeList,
        lower: impl FnOnce(&mut Self) -> Block,
    ) {
        let code = Code { type_arguments, this: self.program.functions[function].this(), ..Code::default() };
        let outer = std::mem::replace(&mut self.code, code);
        self.program.functions[function].body = Some(lower(self));
        self.code = outer;
    }

    /// The statements of `id`, as the body of `function`.
    pub(super) fn body(&mut self, id: FunctionId, function: ir::FunctionId) -> Block {
        let parameters = self.table.functions[id].parameters.iter().rev();
        let lowered = self.program.functions[function].parameters.iter().rev();
        self.code.locals.extend(parameters.copied().zip(lowered.copied()));
        self.statements(&self.typed.bodies[&id])
    }

    pub(super) fn local(&mut self, id: LocalId) -> VarId {
        self.code.locals.get(&id).copied().unwrap_or_else(|| {
            let local = &self.table.locals[id];
            let variable = self.variable(&local.name, Storage::Local, local.ty, self.code.type_arguments);
            *self.code.locals.entry(id).or_insert(self.program.variables.push(variable))
        })
    }
}
