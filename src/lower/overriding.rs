//! Which methods share a slot, once all the instances are known.
//!
//! A function fills one slot. A method that answers for an interface takes that one's slot if it has no other. Else a
//! bridge does, which only calls it.

use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::ir::{self, ClassKind, Expr, FunctionKind, Op, Stmt, StmtKind, Ty};
use crate::types::Type;

impl Lowerer<'_> {
    /// Declares the versions that the classes so far have of the generic methods so far.
    pub(super) fn declare_generic_versions(&mut self) {
        for index in 0..self.generic_methods.len() {
            let (method, done) = self.generic_methods[index];
            let owner = self.program.owner(method);
            let count = self.class_types.len();
            self.generic_methods[index].1 = count;
            let (id, _) = self.instances[method].expect("it is written");
            let declared_in = self.table.functions[id].class.expect("it is a method");
            for index in done..count {
                let (class, ty) = self.class_types[index];
                let as_owner = self.table.arguments_as(ty, declared_in).map(|it| Type::Class(declared_in, it));
                if as_owner.is_some_and(|it| self.classes.get(&it) == Some(&owner)) {
                    self.version(class, ty, method);
                }
            }
        }
    }

    /// What the objects of a class run for `method`. `ty` is that class, or the interface of a lambda.
    fn version(&mut self, class: ir::ClassId, ty: Type, method: ir::FunctionId) -> ir::FunctionId {
        let (id, arguments) = self.instances[method].expect("it is written");
        let (version, arguments) = self.table.dispatch(ty, id, arguments).unwrap_or((id, arguments));
        match &self.program.classes[class] {
            lambda if lambda.kind == ClassKind::Lambda && !self.typed.bodies.contains_key(&version) => {
                lambda.methods[0]
            }
            _ => self.function(version, arguments),
        }
    }

    pub(super) fn link_methods(&mut self) {
        let types: FxHashMap<_, _> = self.class_types.iter().copied().collect();
        // For a class and a method of one of its interfaces: what it runs, and the function that is in the slot.
        let mut answers = FxHashMap::<(ir::ClassId, ir::FunctionId), (ir::FunctionId, ir::FunctionId)>::default();
        for class in self.program.classes_in_preorder() {
            let ir::Class { kind, parent, interfaces, methods, .. } = &self.program.classes[class];
            if *kind == ClassKind::Interface {
                continue;
            }
            let (parent, methods) = (*parent, methods.clone());
            let slots: Vec<_> = interfaces.iter().flat_map(|&it| &self.program.classes[it].methods).copied().collect();
            for method in methods {
                let Some((id, arguments)) = self.instances[method] else { continue };
                let Some(overridden) = self.table.functions[id].overrides else { continue };
                let own = &self.table.types(arguments)[self.table.functions[id].outer_type_parameters..];
                let overridden = self.function(overridden, self.table.method_arguments(types[&class], overridden, own));
                self.set_overridden(method, overridden);
            }
            for slot in slots {
                let runs = self.version(class, types[&class], slot);
                let inherited = parent.and_then(|parent| answers.get(&(parent, slot))).copied();
                let (ran, replaced) = inherited.unwrap_or((slot, slot));
                let function = &self.program.functions[runs];
                let in_slot = if function.original == slot {
                    runs
                } else if function.class == Some(class) && function.overrides.is_none() {
                    self.set_overridden(runs, replaced)
                } else if runs != ran && function.body.is_some() {
                    let bridge = self.bridge(class, slot, runs);
                    self.set_overridden(bridge, replaced)
                } else {
                    replaced
                };
                answers.insert((class, slot), (runs, in_slot));
            }
        }
    }

    fn set_overridden(&mut self, method: ir::FunctionId, overridden: ir::FunctionId) -> ir::FunctionId {
        let original = self.program.functions[overridden].original;
        let function = &mut self.program.functions[method];
        (function.overrides, function.original) = (Some(overridden), original);
        self.program.overriders.entry(original).or_default().push(method);
        method
    }

    fn bridge(&mut self, class: ir::ClassId, slot: ir::FunctionId, called: ir::FunctionId) -> ir::FunctionId {
        let mut parameters = vec![self.declare_this(class)];
        let ir::Program { functions, variables, classes, .. } = &mut self.program;
        parameters.extend(functions[called].parameters[1..].iter().map(|&it| variables.push(variables[it].clone())));
        let (name, span) = (functions[slot].name.clone(), functions[called].span);
        let name = format!("{name} for {}", classes[functions[slot].class.expect("it is a method")].name);
        let (arguments, ty): (Vec<_>, _) =
            (parameters.iter().map(|&it| self.program.read(it)).collect(), self.program.result_type(called));
        let call = Expr::implied(Op::Call(called), arguments, ty);
        let kind = if ty == Ty::VOID { StmtKind::Eval(call) } else { StmtKind::Return(Some(call)) };

        let bridge = self.program.add_function(name.into(), FunctionKind::Method, parameters, span);
        self.declare_result(bridge, ty);
        (self.program.functions[bridge].class, self.program.functions[bridge].is_bridge) = (Some(class), true);
        self.program.functions[bridge].body = Some(vec![Stmt { kind, span }]);
        self.program.classes[class].methods.push(bridge);
        bridge
    }
}
