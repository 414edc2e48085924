//! Removes the functions that can never run, and finds the classes that have objects and the methods that need a slot
//! in a vtable. This is rapid type analysis: an overrider is reached once its class is made and its slot is called.

use std::iter::once;

use cranelift_entity::EntitySet;

use crate::ir::{ClassId, FunctionId, Op, Program, for_each_expr};

pub fn prune(program: &mut Program) {
    let mut search = Search::default();
    search.reach(program.entry);
    while let Some(function) = search.waiting.pop() {
        for_each_expr(program.functions[function].body.as_deref().unwrap_or_default(), |expr| match expr.op {
            Op::Call(callee) => search.reach(callee),
            Op::Dispatch(method) => search.dispatch(program, program.functions[method].original),
            Op::Allocate(class) => search.instantiate(program, class),
            _ => {}
        });
    }
    for (id, function) in &mut program.functions {
        function.is_virtual = search.slots.contains(function.original);
        function.body.take_if(|_| !search.reached.contains(id));
    }
    for (id, class) in &mut program.classes {
        class.is_instantiated = search.instantiated.contains(id);
    }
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
    fn reach(&mut self, function: FunctionId) {
        if self.reached.insert(function) {
            self.waiting.push(function);
        }
    }

    fn dispatch(&mut self, program: &Program, original: FunctionId) {
        if self.slots.insert(original) {
            for &method in once(&original).chain(program.overriders.get(&original).into_iter().flatten()) {
                if program.functions[method].class.is_some_and(|class| self.live.contains(class)) {
                    self.reach(method);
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
            next = program.classes[class].parent;
        }
    }
}
