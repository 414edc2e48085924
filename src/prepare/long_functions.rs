//! Cuts a very long function into parts, since a C compiler takes more than linear time over one. It is most often a
//! `main` that builds a table. Loops and jumps stay where they are, and a variable that parts share becomes a global.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::liveness::variable_of;
use crate::analysis::Summaries;
use crate::ir::{Block, Expr, FunctionId, FunctionKind, Op, Program, Stmt, StmtKind, Storage, Ty, VarId, Variable};
use crate::ir::{for_each_expr, for_each_expr_mut, for_each_stmt, rewrite_blocks};
use crate::stack::recurse;

/// These three are in statements. A function that runs often is left whole for longer, as its speed counts.
const LONGEST_RUN_ONCE: usize = 400;
const LONGEST_REPEATED: usize = 2000;
const PART: std::ops::RangeInclusive<usize> = 20..=150;

const MOST_PARAMETERS: usize = 24;

/// Gives the long functions and their parts.
pub fn cut_into_parts(program: &mut Program, summaries: &Summaries) -> Vec<FunctionId> {
    let long: Vec<_> =
        program.bodies().map(|(id, body)| (id, length(body))).filter(|&(_, it)| it > LONGEST_RUN_ONCE).collect();
    if long.is_empty() {
        return vec![];
    }
    let (repeated, count) = (summaries.repeated_functions(), program.functions.len());
    for &(function, length) in &long {
        let runs_once = !repeated.contains(function);
        program.rewrite_body(function, |program, body| {
            let mut has_objects_on_stack = false;
            for_each_expr(body, |expr| has_objects_on_stack |= matches!(expr.op, Op::Address(_)));
            if (runs_once || length > LONGEST_REPEATED)
                && !summaries.graph.is_recursive(function)
                && !has_objects_on_stack
            {
                cut(program, function, body, runs_once);
            }
        });
    }
    long.into_iter().map(|(function, _)| function).chain(program.functions.keys().skip(count)).collect()
}

fn length(block: &[Stmt]) -> usize {
    let mut length = 0;
    for_each_stmt(block, &mut |_| length += 1);
    length
}

fn for_each_mention(block: &[Stmt], visit: &mut impl FnMut(VarId)) {
    for_each_expr(block, |expr| variable_of(expr).into_iter().for_each(&mut *visit));
    block.iter().for_each(|stmt| stmt.for_each_assigned(visit));
}

fn cut(program: &mut Program, function: FunctionId, body: &mut Block, runs_once: bool) {
    let mut stay = EntitySet::new();
    stay.extend(program.functions[function].parameters.iter().copied());
    note_variables_of_loops(program, body, &mut stay);
    let first_part = program.functions.next_key();
    let mut cutter = Cutter { program, function, runs_once, stay };
    cutter.block(body);
    let stay = cutter.stay;

    // The one function that mentions each local, if there is only one.
    let parts: Vec<FunctionId> = program.functions.keys().filter(|&id| id >= first_part).collect();
    let mut homes = FxHashMap::<VarId, Option<FunctionId>>::default();
    for (id, block) in
        parts.iter().filter_map(|&id| Some((id, program.functions[id].body.as_ref()?))).chain([(function, &*body)])
    {
        for_each_mention(block, &mut |variable| {
            _ = homes.entry(variable).or_insert(Some(id)).take_if(|home| *home != id)
        });
    }
    for (variable, _) in homes.into_iter().filter(|&(variable, home)| home.is_none() && !stay.contains(variable)) {
        if program.variables[variable].storage.is_local() {
            program.make_global(variable);
        }
    }
    assign_globals(program, body);
    parts.into_iter().for_each(|part| program.rewrite_body(part, |program, body| assign_globals(program, body)));
}

/// A loop keeps its variables in registers.
fn note_variables_of_loops(program: &Program, block: &[Stmt], found: &mut EntitySet<VarId>) {
    for stmt in block {
        if stmt.is_loop() {
            for_each_mention(std::slice::from_ref(stmt), &mut |it| {
                found.extend(program.variables[it].storage.is_local().then_some(it))
            });
        } else {
            stmt.blocks().for_each(|inner| recurse(|| note_variables_of_loops(program, inner, found)));
        }
    }
}

/// Turns the declarations of what are now globals into assignments.
fn assign_globals(program: &Program, body: &mut Block) {
    rewrite_blocks(body, &mut |block| {
        block.retain_mut(|stmt| {
            let StmtKind::Declare(variable, value) = &mut stmt.kind else { return true };
            let Variable { storage: Storage::Global, ty, .. } = program.variables[*variable] else { return true };
            let Some(value) = value.take().or(ty.nullable.then(Expr::null)) else { return false };
            stmt.kind = StmtKind::Eval(Expr::assignment(*variable, value));
            true
        });
    });
}

struct Cutter<'a> {
    program: &'a mut Program,
    function: FunctionId,
    runs_once: bool,
    /// The locals that a part can only be given as arguments.
    stay: EntitySet<VarId>,
}

impl Cutter<'_> {
    fn block(&mut self, block: &mut Block) {
        let (mut run, mut run_length) = (vec![], 0);
        for mut stmt in std::mem::take(block) {
            let own_length = self.movable_length(&stmt);
            // A part ends between two statements of the source if it can, where no temporary is in use.
            let is_between = run.last().is_none_or(|last: &Stmt| last.span != stmt.span || last.assignment().is_none());
            if own_length.is_none() || (run_length >= *PART.end() && is_between) || run_length >= 2 * PART.end() {
                block.extend(self.part_for(std::mem::take(&mut run), std::mem::take(&mut run_length)));
            }
            if let Some(own_length) = own_length {
                run_length += own_length;
                run.push(stmt);
                continue;
            }
            if !stmt.is_loop() {
                stmt.blocks_mut().for_each(|inner| recurse(|| self.block(inner)));
            }
            block.push(stmt);
        }
        block.extend(self.part_for(run, run_length));
    }

    fn movable_length(&self, stmt: &Stmt) -> Option<usize> {
        let length = std::cell::Cell::new(0);
        let must_stay = |inner: &Stmt| {
            length.set(length.get() + 1);
            length.get() > *PART.end() || inner.is_loop() || matches!(inner.kind, StmtKind::Return(_))
        };
        let mut can_move = !stmt.any(&must_stay);
        if can_move {
            stmt.for_each_assigned(&mut |variable| can_move &= !self.stay.contains(variable));
        }
        can_move.then_some(length.get())
    }

    /// A call of a new function that does what `run` does, or else `run` itself.
    fn part_for(&mut self, mut run: Block, length: usize) -> Block {
        let mut arguments = vec![];
        for_each_expr(&run, |expr| arguments.extend(expr.as_variable().filter(|&it| self.stay.contains(it))));
        arguments.sort_unstable();
        arguments.dedup();
        if length < *PART.start() || arguments.len() > MOST_PARAMETERS {
            return run;
        }
        let variables = &mut self.program.variables;
        let copy = |&it: &VarId| variables.push(Variable { storage: Storage::Parameter, ..variables[it].clone() });
        let parameters: Vec<VarId> = arguments.iter().map(copy).collect();
        for_each_expr_mut(&mut run, &mut |expr| {
            if let Some(index) = expr.as_variable().and_then(|variable| arguments.binary_search(&variable).ok()) {
                expr.op = Op::Variable(parameters[index]);
            }
        });
        let (name, span) = (self.program.function_title(self.function).into(), run[0].span);
        let part = self.program.add_function(name, FunctionKind::Part { runs_once: self.runs_once }, parameters, span);
        self.program.functions[part].body = Some(run);
        let arguments: Vec<Expr> = arguments.into_iter().map(|it| self.program.read(it)).collect();
        vec![Stmt::eval(Expr::implied(Op::Call(part), arguments, Ty::VOID), span)]
    }
}
