//! Which attributes each new object gets before anything can read them unset, in any object.

use std::collections::BTreeSet;

use super::reads::{Route, Start, Uses};
use crate::analysis::{CallGraph, Summaries};
use crate::ir::{Callee, Expr, FunctionKind, Kind, Op, Program, Stmt, StmtKind, VarId, for_each_stmt};
use crate::stack::recurse;

/// The attributes that a new object may lack.
type Open = BTreeSet<VarId>;

/// Those of `suspects` that some new object may lack when a read comes.
pub fn left_open(program: &Program, summaries: &Summaries, groups: &[usize], uses: &Uses, suspects: &Open) -> Open {
    let graph = &summaries.graph;
    let (left_open, in_results) = (Open::new(), vec![Open::new(); graph.groups.len()]);
    let mut windows = Windows { program, summaries, uses, suspects, left_open, in_results, returned: None };
    for &index in groups.iter().filter(|_| !suspects.is_empty()) {
        let group = graph.groups[index].iter().copied();
        let dispatches = group.clone().filter(|&node| CallGraph::as_function(node).is_none());
        let versions = dispatches.flat_map(|node| graph.callees(node));
        windows.in_results[index] = versions.flat_map(|it| &windows.in_results[graph.group(it)]).copied().collect();
        for function in group.filter_map(CallGraph::as_function) {
            let Some(body) = &program.functions[function].body else { continue };
            windows.returned = (!graph.is_recursive(function)).then(Open::new);
            windows.block(body);
            for_each_stmt(body, &mut |stmt| stmt.blocks().for_each(|block| windows.block(block)));
            windows.in_results[index].extend(windows.returned.take().unwrap_or_default());
        }
    }
    windows.left_open
}

struct Windows<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    uses: &'a Uses<'a>,
    suspects: &'a Open,
    left_open: Open,
    /// By group of the call graph, what a call leaves for its caller to set.
    in_results: Vec<Open>,
    /// The same for the function at hand, unless it is recursive: its callers may then have been looked at before.
    returned: Option<Open>,
}

impl Windows<'_> {
    fn block(&mut self, block: &[Stmt]) {
        for (index, stmt) in block.iter().enumerate() {
            let (value, parts) = match (&stmt.kind, stmt.expr()) {
                (_, None) => continue,
                (StmtKind::Eval(store), _) if store.as_store().is_some() && !matches!(store.op, Op::Let(_)) => {
                    store.operands.split_last().expect("a store has a value")
                }
                (_, Some(value)) => (value, &[][..]),
            };
            for part in parts {
                let open = self.open_in(part);
                self.left_open.extend(open);
            }
            let mut open = self.open_in(value);
            match &stmt.kind {
                _ if open.is_empty() => {}
                StmtKind::Return(_) => self.hand_back(&mut open),
                _ if let Some(place) = self.place_given(stmt) => self.follow(&place, &block[index + 1..], &mut open),
                _ => {}
            }
            self.left_open.extend(open);
        }
    }

    fn hand_back(&mut self, open: &mut Open) {
        self.returned.iter_mut().for_each(|returned| returned.append(open));
    }

    /// What the value of `expr` may lack, if it is new. Other new objects within it are dealt with here.
    fn open_in(&mut self, expr: &Expr) -> Open {
        let (callee, first_passed_on) = (self.program.callee(expr), expr.operands.len() - expr.passed_on().len());
        let mut own = Open::new();
        for (index, operand) in expr.operands.iter().enumerate() {
            let mut open = recurse(|| self.open_in(operand));
            match callee {
                _ if open.is_empty() => {}
                _ if index >= first_passed_on => own.append(&mut open),
                Some(callee) => {
                    expr.operands[index + 1..].iter().for_each(|later| self.expose(&open, later));
                    self.expose_to(&open, callee);
                    open.retain(|&it| !self.sets(callee, Start::Parameter(index), it));
                }
                None => {}
            }
            self.left_open.extend(open);
        }
        match (callee, expr.ty.kind) {
            (Some(callee @ Callee::Function(maker)), Kind::Object(class))
                if self.program.functions[maker].kind == FunctionKind::New =>
            {
                self.left_open.extend(self.uses.of_callee(callee).unproven());
                let suspects = self.program.attributes_of(class).filter(|it| self.suspects.contains(it));
                suspects.filter(|&it| !self.sets(callee, Start::Result, it)).collect()
            }
            (Some(callee), _) => self.in_results[self.summaries.graph.group(CallGraph::node(callee))].clone(),
            (None, _) => own,
        }
    }

    fn sets(&self, callee: Callee, start: Start, attribute: VarId) -> bool {
        self.uses.of_callee(callee).sets.contains(&(Route { start, through: vec![] }, attribute))
    }

    /// Notes that `code` runs while these are not yet set.
    fn expose(&mut self, open: &Open, code: &Expr) {
        code.walk(&mut |expr| match (expr.op, self.program.callee(expr)) {
            (Op::Attribute(attribute), _) => self.left_open.extend(open.get(&attribute)),
            (_, Some(callee)) => self.expose_to(open, callee),
            _ => {}
        });
    }

    fn expose_to(&mut self, open: &Open, callee: Callee) {
        self.left_open.extend(self.uses.of_callee(callee).unproven().filter(|it| open.contains(it)));
    }

    /// An expression that reads back what `stmt` stores, if that is all it does, and it moves nothing on the way.
    fn place_given(&self, stmt: &Stmt) -> Option<Expr> {
        if let Some((variable, _)) = stmt.assignment() {
            return Some(self.program.read(variable));
        }
        let StmtKind::Eval(store) = &stmt.kind else { return None };
        let (stored, _) = store.as_store()?;
        let (op, parts) = match store.op {
            Op::SetAttribute(attribute) => (Op::Attribute(attribute), &store.operands[..1]),
            Op::SetCell { checked } => (Op::Cell { checked }, &store.operands[..2]),
            _ => return None,
        };
        let writes = self.summaries.of_expr(self.program, store).writes;
        let stays = |part: &Expr| {
            let effects = self.summaries.of_expr(self.program, part);
            !effects.calls && !effects.is_visible && effects.allocates == 0 && !effects.reads.meets(writes)
        };
        parts.iter().all(stays).then(|| Expr::implied(op, parts, self.program.variables[stored].ty))
    }

    /// Takes out of `open` what the first of these statements set in the object at `place`, or leave to the caller.
    fn follow(&mut self, place: &Expr, statements: &[Stmt], open: &mut Open) {
        const MOST_STATEMENTS: usize = 40;
        let (program, summaries) = (self.program, self.summaries);
        let reads = summaries.of_expr(program, place).reads;
        let disturbs = |code: &Expr| summaries.of_expr(program, code).writes.meets(reads);
        for stmt in statements.iter().take(MOST_STATEMENTS) {
            let Some(value) = stmt.expr().filter(|_| stmt.blocks().next().is_none()) else { return };
            self.expose(open, value);
            if let StmtKind::Return(_) = stmt.kind {
                if value.is_like(place) {
                    self.hand_back(open);
                }
                return;
            }
            let is_place = |it: &Expr| if let Op::Cast { .. } = it.op { &it.operands[0] } else { it }.is_like(place);
            let position = value.operands.iter().position(is_place);
            if let Some(index) = position.filter(|&index| !value.operands[..index].iter().any(disturbs)) {
                open.retain(|&it| match self.program.callee(value) {
                    Some(callee) => !self.sets(callee, Start::Parameter(index), it),
                    None => (value.op, index) != (Op::SetAttribute(it), 0),
                });
            }
            let moves_place = stmt.assignment().is_some_and(|(local, _)| place.any(|it| it.op == Op::Variable(local)));
            if moves_place || disturbs(value) {
                return;
            }
        }
    }
}
