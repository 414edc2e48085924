//! Puts the value of a temporary back where it is used, wherever C's freedom of order cannot change the result.
//! This is for the reader: the C compiler would do as well without it.

use rustc_hash::FxHashMap;

use crate::ir::{Block, Effect, Expr, Op, Program, Stmt, StmtKind, Storage, VarId, for_each_expr, rewrite_blocks};

pub fn fold_temporaries(program: &mut Program) {
    program.rewrite_bodies_apart(|program, _, body, reads: &mut FxHashMap<VarId, u32>| {
        for_each_expr(body, |expr| expr.as_variable().into_iter().for_each(|it| *reads.entry(it).or_default() += 1));
        rewrite_blocks(body, &mut |block| {
            let statements = std::mem::replace(block, Vec::with_capacity(block.len()));
            let mut tidier = Tidier { program, reads, done: block };
            statements.into_iter().for_each(|stmt| tidier.append(stmt));
        });
    });
}

struct Tidier<'a> {
    program: &'a Program,
    reads: &'a FxHashMap<VarId, u32>,
    done: &'a mut Block,
}

impl Tidier<'_> {
    fn is_temporary(&self, variable: VarId) -> bool {
        self.program.variables[variable].storage == Storage::Temporary
    }

    fn append(&mut self, mut stmt: Stmt) {
        self.restore_choice(&mut stmt);
        while let Some(Stmt { kind: StmtKind::Declare(temporary, Some(value)), .. }) = self.done.last()
            && self.is_temporary(*temporary)
            && self.reads.get(temporary) == Some(&1)
            && can_take(&stmt, *temporary, value)
            && let Some(Stmt { kind: StmtKind::Declare(temporary, mut value), .. }) = self.done.pop()
        {
            for operand in stmt.operands_mut() {
                operand.walk_mut(&mut |expr| {
                    if let Some(value) = value.take_if(|_| expr.op == Op::Variable(temporary)) {
                        value.non_null.set_if(expr.non_null.get());
                        *expr = value;
                    }
                });
            }
        }
        match stmt.kind {
            StmtKind::Declare(unused, Some(value))
                if self.is_temporary(unused) && !self.reads.contains_key(&unused) =>
            {
                self.done
                    .extend((value.effect == Effect::Acts).then_some(Stmt { kind: StmtKind::Eval(value), ..stmt }));
            }
            _ => self.done.push(stmt),
        }
    }

    /// Turns `T t; if (c) t = a; else t = b;` back into `T t = c ? a : b;`.
    fn restore_choice(&mut self, stmt: &mut Stmt) {
        if let Some(&Stmt { kind: StmtKind::Declare(temporary, None), .. }) = self.done.last()
            && let StmtKind::If { condition, then, otherwise } = &stmt.kind
            && let ([then], [otherwise]) = (then.as_slice(), otherwise.as_slice())
            && let (Some((first, then)), Some((second, otherwise))) = (then.assignment(), otherwise.assignment())
            && self.is_temporary(temporary)
            && [first, second] == [temporary; 2]
            && [condition, then, otherwise].iter().all(|part| part.depth + 1 < Expr::DEEPEST)
        {
            let operands = [condition, then, otherwise].map(Expr::clone);
            let choice = Expr::new(Op::Choice, operands, self.program.variables[temporary].ty, stmt.span);
            stmt.kind = StmtKind::Declare(temporary, Some(choice));
            self.done.pop();
        }
    }
}

/// Whether `stmt` reads `temporary`, and `value` can be evaluated in its place.
fn can_take(stmt: &Stmt, temporary: VarId, value: &Expr) -> bool {
    let mut search = Search { temporary, value, fuel: 200 };
    search.among(stmt.operands(), value.depth) == Some(true)
}

struct Search<'a> {
    temporary: VarId,
    value: &'a Expr,
    /// Bounds the work on a statement with a great many operands, which may each be a temporary.
    fuel: usize,
}

impl Search<'_> {
    /// Whether the temporary is in one of `unordered`, or `None` if it is and the value cannot go there.
    fn among<'e>(&mut self, unordered: impl Iterator<Item = &'e Expr>, depth: u8) -> Option<bool> {
        let (mut found, mut others) = (false, Effect::None);
        for expr in unordered {
            self.fuel = self.fuel.checked_sub(1)?;
            if self.within(expr, depth)? { found = true } else { others = others.max(expr.effect) }
        }
        let (weaker, stronger) = (others.min(self.value.effect), others.max(self.value.effect));
        let order_matters = weaker > Effect::None && stronger == Effect::Acts;
        (!(found && order_matters)).then_some(found)
    }

    fn within(&mut self, expr: &Expr, depth: u8) -> Option<bool> {
        if expr.op == Op::Variable(self.temporary) {
            return (depth < Expr::DEEPEST).then_some(true);
        }
        match (expr.op, expr.operands.split_first()) {
            // The condition of a choice comes first. What follows it may not be evaluated at all.
            (Op::Choice, Some((condition, _))) if self.within(condition, depth + 1)? => Some(true),
            (Op::Choice, _) if self.value.effect == Effect::Acts => Some(false),
            // The C mentions the receiver twice.
            (Op::Dispatch(_), Some((receiver, _))) if self.within(receiver, depth + 1)? => None,
            _ => self.among(expr.operands.iter(), depth + 1),
        }
    }
}
