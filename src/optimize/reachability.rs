//! Removes the functions that can never run, and finds the classes that have objects and the methods that need a slot
//! in a vtable. This is rapid type analysis: an overrider is reached once its class is made and its slot is called.

use std::iter::once;

use cranelift_entity::EntitySet;

use super::devirtualize::call_version;
use crate::ir::{Callee, ClassId, FunctionId, Op, Program, Remark, for_each_expr_mut};

/// It also calls directly each method that nothing overrides.
pub fn prune(program: &mut Program) {
    Search::default().run(program, true);
}

pub fn keep_every_method(program: &mut Program) {
    let mut search = Search::default();
    for (id, class) in program.classes.iter().filter(|(_, class)| class.is_always_shown) {
        if !program.is_interface(id) {
            search.instantiate(program, id);
        }
        let methods = class.methods.iter().map(|&method| &program.functions[method]);
        methods.filter(|it| it.name != "constructor").for_each(|method| search.dispatch(program, method.original));
    }
    search.run(program, false);
}

#[derive(Default)]
struct Search {
    waiting: Vec<FunctionId>,
    reached: EntitySet<FunctionId>,
    /// The originals of the methods that are called through a vtable.
    slots: EntitySet<FunctionId>,
    instantiated: EntitySet<ClassId>,
    /// Those and their ancestors.
    live: EntitySet<ClassId>,
}

impl Search {
    fn run(mut self, program: &mut Program, calls_directly: bool) {
        self.reach(program.entry);
        while let Some(function) = self.waiting.pop() {
            program.rewrite_body(function, |program, body| {
                for_each_expr_mut(body, &mut |expr| {
                    if let (Op::Dispatch(method), Some(Callee::Function(version))) = (expr.op, program.callee(expr))
                        && calls_directly
                    {
                        call_version(program, expr, version);
                        let has_versions = program.overriders.contains_key(&program.functions[method].original);
                        expr.remark = has_versions.then_some(Remark::OneVersion);
                    }
                    match expr.op {
                        Op::Call(callee) => self.reach(callee),
                        Op::Dispatch(method) => self.dispatch(program, program.functions[method].original),
                        Op::Allocate(class) | Op::EnumValue(class, _) => self.instantiate(program, class),
                        _ => {}
                    }
                });
            });
        }
        for (id, function) in &mut program.functions {
            function.is_virtual = self.slots.contains(function.original);
            function.body.take_if(|_| !self.reached.contains(id));
        }
        for (id, class) in &mut program.classes {
            class.is_instantiated = self.instantiated.contains(id);
        }
    }

    fn reach(&mut self, function: FunctionId) {
        if self.reached.insert(function) {
            self.waiting.push(function);
        }
    }

    fn dispatch(&mut self, program: &Program, original: FunctionId) {
        if self.slots.insert(original) {
            for &method in once(&original).chain(program.overriders.get(&original).into_iter().flatten()) {
                if self.live.contains(program.owner(method)) {
                    self.reach(method);
                }
            }
            for &class in &program.classes[program.owner(original)].implementers {
                if self.live.contains(class) {
                    self.reach(program.version_in(class, original));
                }
            }
        }
    }

    fn instantiate(&mut self, program: &Program, class: ClassId) {
        self.instantiated.insert(class);
        let mut next = Some(class);
        while let Some(class) = next.filter(|&class| self.live.insert(class)) {
            for &method in &program.classes[class].methods {
                if self.slots.contains(program.functions[method].original) {
                    self.reach(method);
                }
            }
            // It may rely on their default methods.
            for &method in program.classes[class].interfaces.iter().flat_map(|&it| &program.classes[it].methods) {
                if self.slots.contains(method) {
                    self.reach(program.version_in(class, method));
                }
            }
            next = program.classes[class].parent;
        }
    }
}
