//! Finds the classes whose objects cannot be told from copies.
//!
//! An attribute may be assigned only through a local that holds the one reference to a new object, or through `this`
//! in a *builder*: a method that is only called on such a local, and that shows `this` to nobody. The facts are those
//! locals.

use cranelift_entity::{EntityRef, EntitySet};

use crate::analysis::call_graph::CallGraph;
use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::ir::{
    Class, ClassId, Expr, FunctionId, Op, Program, Stmt, StmtKind, Ty, VarId, for_each_expr, for_each_stmt,
};

/// A larger object would cost more to copy at each call than to allocate once.
const MOST_ATTRIBUTES: usize = 4;

#[derive(Default)]
pub struct Immutable {
    pub classes: EntitySet<ClassId>,
    pub builders: EntitySet<FunctionId>,
    /// The results of the functions that always return an object that nothing else holds.
    pub fresh_results: EntitySet<VarId>,
}

impl Immutable {
    fn rule_out(&mut self, object: &Expr) {
        if let Ty::Object(class) = object.ty {
            self.classes.remove(class);
        }
    }

    /// For what C cannot say of a struct, even in code that never runs.
    fn rule_out_by_form(&mut self, expr: &Expr) {
        match (expr.op, &*expr.operands) {
            (Op::Equal, [object, _]) => self.rule_out(object),
            // A call with a result could end up in one C expression with a copy of its receiver, in either order.
            (Op::Call(callee), [receiver, ..])
                if self.builders.contains(callee) && (receiver.as_variable().is_none() || expr.ty != Ty::Void) =>
            {
                self.rule_out(receiver);
            }
            _ => {}
        }
    }
}

pub fn find(program: &Program, graph: &CallGraph) -> Immutable {
    let mut found = Immutable::default();
    found.classes.extend(program.classes.iter().filter(|(_, class)| is_small(program, class)).map(|(id, _)| id));
    if found.classes.is_empty() {
        return found;
    }
    found.builders.extend(program.bodies().filter(|&(id, body)| assigns_to_this(program, id, body)).map(|(id, _)| id));

    let mut facts = Facts::default();
    for id in graph.callees_first() {
        let function = &program.functions[id];
        let Some(body) = &function.body else { continue };
        for_each_expr(body, |expr| found.rule_out_by_form(expr));
        for_each_stmt(body, &mut |stmt| {
            stmt.assigned_object().filter(|it| it.as_variable().is_none()).inspect(|object| found.rule_out(object));
        });
        let being_built = function.this().filter(|_| found.builders.contains(id));
        let mut analysis = Unshared { program, found: &mut found, being_built, returns_fresh: true };
        facts.briefly(|facts| flow::walk(body, &mut analysis, facts));
        let is_fresh = analysis.returns_fresh && !function.is_virtual;
        found.fresh_results.extend(function.result.filter(|_| is_fresh));
    }
    found
}

/// It must also have no relatives, so that its type says what it is, and no references for the collector to find.
fn is_small(program: &Program, class: &Class) -> bool {
    class.is_instantiated
        && class.parent.is_none()
        && class.number == class.last_descendant
        && (1..=MOST_ATTRIBUTES).contains(&class.attributes.len())
        && class.attributes.iter().all(|&attribute| matches!(program.variables[attribute].ty, Ty::Scalar(_)))
}

fn assigns_to_this(program: &Program, function: FunctionId, body: &[Stmt]) -> bool {
    let Some(this) = program.functions[function].this() else { return false };
    let mut assigns = false;
    for_each_stmt(body, &mut |stmt| assigns |= stmt.assigned_object().and_then(Expr::as_variable) == Some(this));
    assigns
}

struct Unshared<'a> {
    program: &'a Program,
    found: &'a mut Immutable,
    /// `this`, in a builder.
    being_built: Option<VarId>,
    returns_fresh: bool,
}

impl Unshared<'_> {
    fn is_unshared(object: &Expr, facts: &Facts) -> bool {
        object.as_variable().is_some_and(|variable| facts.has(variable.index()))
    }

    fn change(&mut self, object: &Expr, facts: &Facts) {
        let is_being_built = self.being_built.is_some() && object.as_variable() == self.being_built;
        if !is_being_built && !Self::is_unshared(object, facts) {
            self.found.rule_out(object);
        }
    }

    /// Takes in an expression whose value may be kept.
    fn share(&mut self, expr: &Expr, facts: &mut Facts) {
        match (expr.op, &*expr.operands) {
            (Op::Variable(variable), _) if Some(variable) == self.being_built => self.found.rule_out(expr),
            (Op::Variable(variable), _) => facts.set(variable.index(), false),
            (Op::Attribute(_) | Op::CheckNull(_) | Op::IsNull, [object]) => self.look_at(object, facts),
            (Op::Call(callee), [receiver, arguments @ ..]) if self.found.builders.contains(callee) => {
                arguments.iter().for_each(|argument| self.share(argument, facts));
                self.look_at(receiver, facts);
                self.change(receiver, facts);
            }
            (_, operands) => operands.iter().for_each(|operand| self.share(operand, facts)),
        }
    }

    /// Takes in an expression whose value is not kept.
    fn look_at(&mut self, expr: &Expr, facts: &mut Facts) {
        if expr.as_variable().is_none() {
            self.share(expr, facts);
        }
    }

    fn is_fresh(&self, value: &Expr) -> bool {
        match value.op {
            Op::Allocate(_) => true,
            Op::Call(callee) => {
                self.program.functions[callee].result.is_some_and(|it| self.found.fresh_results.contains(it))
            }
            _ => false,
        }
    }
}

impl Analysis for Unshared<'_> {
    fn step(&mut self, stmt: &Stmt, facts: &mut Facts) -> Path {
        if let StmtKind::Return(Some(value)) = &stmt.kind {
            self.returns_fresh &= Self::is_unshared(value, facts);
        }
        if let Some(object) = stmt.assigned_object() {
            stmt.value().into_iter().for_each(|value| self.share(value, facts));
            self.look_at(object, facts);
            self.change(object, facts);
        } else {
            stmt.operands().for_each(|operand| self.share(operand, facts));
        }
        if let Some((variable, value)) = stmt.assignment() {
            facts.set(variable.index(), self.program.variables[variable].storage.is_local() && self.is_fresh(value));
        }
        Path::GoesOn
    }

    fn enter_loop(&mut self, _: &Stmt, facts: &mut Facts) {
        facts.clear();
    }
}
