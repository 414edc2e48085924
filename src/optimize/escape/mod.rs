//! Keeps off the heap the objects that do not outlive the call that makes them, whatever their class.
//!
//! Such an object lies in a variable of its own, and is used through its address, so nothing else changes. A function
//! that only ever returns new objects of one class returns them by value, and its caller decides where they go.

mod sites;

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::analysis::CallGraph;
use crate::ir::{Block, ClassId, Expr, FunctionId, Kind, Op, Program, Remark, Stmt, StmtKind, Storage, Variable};
use crate::stack::recurse;
use sites::{Fate, Site};

pub fn keep_off_heap(program: &mut Program, graph: &CallGraph, repeated: &EntitySet<FunctionId>) {
    let mut may_have_sites = EntitySet::new();
    let escaping = sites::escaping_parameters(program, &mut may_have_sites);
    let mut makes = SecondaryMap::<FunctionId, Option<ClassId>>::new();
    let mut all_sites = SecondaryMap::<FunctionId, Vec<Site>>::new();
    for function in graph.callees_first().filter(|&it| may_have_sites.contains(it)) {
        let makes_outside =
            |callee| makes[callee].filter(|_| !graph.leads_back(function, crate::ir::Callee::Function(callee)));
        (all_sites[function], makes[function]) = sites::find(program, function, &escaping, &makes_outside);
    }

    // Only an object that is made over and over is worth it.
    let mut by_value = EntitySet::new();
    for function in graph.callees_first().rev() {
        let returns_by_value = by_value.contains(function);
        for site in &mut all_sites[function] {
            let is_worthwhile =
                if site.is_returned { returns_by_value } else { site.is_in_loop || repeated.contains(function) };
            if !is_worthwhile {
                site.fate = Fate::Heap;
            }
            by_value.extend(site.callee.filter(|_| site.fate != Fate::Heap));
        }
    }
    for function in by_value.iter() {
        let result = program.functions[function].result.expect("it returns objects");
        program.variables[result].ty = Kind::Value(makes[function].expect("of one class")).plain();
    }
    program.rewrite_bodies(|program, function, body| {
        let (sites, span) = (&all_sites[function], program.functions[function].span);
        if !by_value.is_empty() || sites.iter().any(|site| site.fate != Fate::Heap) {
            let mut rewriter =
                Rewriter { program, function, by_value: &by_value, sites, position: 0, long_lived: vec![] };
            rewriter.block(body);
            body.splice(
                ..0,
                rewriter.long_lived.into_iter().map(|it| Stmt { kind: StmtKind::Declare(it, None), span }),
            );
        }
    });
}

struct Rewriter<'a> {
    program: &'a mut Program,
    function: FunctionId,
    by_value: &'a EntitySet<FunctionId>,
    /// Those that are still to come.
    sites: &'a [Site],
    /// How many operations have been passed.
    position: usize,
    /// The variables for objects that outlive their block.
    long_lived: Vec<crate::ir::VarId>,
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        for stmt in block {
            stmt.expr_mut().into_iter().for_each(|expr| expr.walk_mut(&mut |expr| self.place(expr)));
            if let StmtKind::Return(Some(object)) = &mut stmt.kind
                && self.by_value.contains(self.function)
            {
                *object = self.contents(object.take());
            }
            stmt.blocks_mut().for_each(|inner| recurse(|| self.block(inner)));
        }
    }

    fn contents(&self, object: Expr) -> Expr {
        match (object.op, &*object.operands) {
            (Op::Let(storage), [_, address]) if address.op == Op::Address(storage) => {
                let [value, _] = object.into_operands();
                Expr { remark: None, ..value }
            }
            _ => Expr::implied(Op::Contents, [object], self.program.result_type(self.function)),
        }
    }

    fn place(&mut self, expr: &mut Expr) {
        self.position += 1;
        let site = self.sites.split_first().filter(|(site, _)| site.position == self.position);
        let fate = site.map_or(Fate::Heap, |(site, rest)| {
            self.sites = rest;
            site.fate
        });
        let class = match expr.op {
            Op::Allocate(class) if fate != Fate::Heap => class,
            Op::Call(callee) if self.by_value.contains(callee) => {
                let Kind::Value(class) = self.program.result_type(callee).kind else { unreachable!("it is a value") };
                class
            }
            _ => return,
        };
        let (value, pointer) = (Expr { ty: Kind::Value(class).plain(), ..expr.take() }, Kind::Object(class).plain());
        if fate == Fate::Heap {
            return *expr = Expr::implied(Op::MoveToHeap, [value], pointer);
        }
        let is_brief = fate == Fate::InBlock;
        let storage = if is_brief { Storage::Temporary } else { Storage::Local };
        let storage = self.program.variables.push(Variable::new(self.program.name_for(&value), storage, value.ty));
        let address = Expr::implied(Op::Address(storage), [], pointer);
        let value = if matches!(value.op, Op::Call(_)) { value.remarked(Remark::DoesNotEscape) } else { value };
        *expr = if is_brief {
            address.with_bindings(vec![(storage, value)])
        } else {
            self.long_lived.push(storage);
            Expr::after([Expr::assignment(storage, value)], address)
        };
    }
}
