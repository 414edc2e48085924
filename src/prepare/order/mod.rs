//! Keeps Kawa's order of evaluation, which C does not promise.
//!
//! An expression stays one wherever the effects of its operands do not conflict. Otherwise the earlier operands go into
//! temporaries. Each check becomes a statement before the operation that it guards.

mod choices;
mod operations;

use std::mem;

use crate::analysis::Summaries;
use crate::ir::{Block, Effects, Expr, Kind, Loop, Op, Program, Stmt, StmtKind, VarId};
use crate::source::Span;
use crate::stack::recurse;

/// C promises to take 63 levels of parentheses, and an operation may need two.
const DEEPEST: usize = 24;

pub fn fix_order_of_evaluation(program: &mut Program, summaries: &Summaries) {
    program.rewrite_bodies(|program, _, body| {
        let (out, done, span) = (vec![], Effects::default(), Span::default());
        let mut orderer = Orderer { program, summaries, out, done, span, wants_expression: false, is_in_header: false };
        *body = orderer.block(mem::take(body));
    });
}

struct Orderer<'a> {
    program: &'a mut Program,
    summaries: &'a Summaries,
    /// Where statements go.
    out: Block,
    /// The effects of those that the expression at hand has added.
    done: Effects,
    span: Span,
    /// Whether a choice should stay an expression even if that takes commas.
    wants_expression: bool,
    is_in_header: bool,
}

/// What is left of an expression, to be evaluated after the statements that it has added.
struct Rest {
    expr: Expr,
    effects: Effects,
    depth: usize,
}

/// Where a value goes.
#[derive(Clone, Copy, PartialEq)]
enum Sink {
    Nowhere,
    Variable(VarId),
    Result,
}

impl Rest {
    fn plain(expr: Expr) -> Self {
        Self { expr, effects: Effects::default(), depth: 0 }
    }
}

impl Orderer<'_> {
    fn push(&mut self, kind: StmtKind) {
        self.out.push(Stmt { kind, span: self.span });
    }

    /// Gathers the statements that `order` adds in a block of their own, with their effects.
    fn nested<T>(&mut self, order: impl FnOnce(&mut Self) -> T) -> (Block, Effects, T) {
        let outer = (mem::take(&mut self.out), mem::take(&mut self.done));
        let result = recurse(|| order(self));
        (mem::replace(&mut self.out, outer.0), mem::replace(&mut self.done, outer.1), result)
    }

    fn block(&mut self, block: Block) -> Block {
        let span = self.span;
        let ordered = self.nested(|orderer| block.into_iter().for_each(|stmt| orderer.stmt(stmt))).0;
        self.span = span;
        ordered
    }

    fn stmt(&mut self, stmt: Stmt) {
        self.span = stmt.span;
        match stmt.kind {
            StmtKind::Declare(local, Some(value)) => self.declare(local, value),
            StmtKind::Eval(effect) => self.deliver(effect, Sink::Nowhere),
            StmtKind::Return(Some(value)) => self.deliver(value, Sink::Result),
            StmtKind::If { condition, then, otherwise } if otherwise.is_empty() => self.if_all(condition, then),
            StmtKind::If { condition, then, otherwise } => {
                let condition = self.checked(condition).expr;
                let (then, otherwise) = (self.block(then), self.block(otherwise));
                self.push(StmtKind::If { condition, then, otherwise });
            }
            StmtKind::Loop(it) => self.repeat(it),
            StmtKind::Block(block) => {
                let block = self.block(block);
                self.push(StmtKind::Block(block));
            }
            kind => self.push(kind),
        }
    }

    fn declare(&mut self, local: VarId, value: Expr) {
        match self.toward(value, Sink::Variable(local)) {
            Some(rest) => {
                self.done |= rest.effects;
                self.push(StmtKind::Declare(local, Some(rest.expr)));
            }
            None => self.declare_before_last(local),
        }
    }

    /// For a variable that the last statement, an `if`, assigns.
    fn declare_before_last(&mut self, local: VarId) {
        self.out.insert(self.out.len() - 1, Stmt { kind: StmtKind::Declare(local, None), span: self.span });
    }

    fn deliver(&mut self, value: Expr, sink: Sink) {
        if let Some(rest) = self.toward(value, sink) {
            self.finish(rest, sink);
        }
    }

    fn finish(&mut self, rest: Rest, sink: Sink) {
        self.done |= rest.effects;
        match sink {
            Sink::Nowhere if !rest.effects.acts() && !rest.effects.calls => {}
            Sink::Nowhere => self.push(StmtKind::Eval(rest.expr)),
            Sink::Variable(variable) => {
                let store = Expr::assignment(variable, rest.expr);
                self.done |= self.program.own_effects(&store);
                self.push(StmtKind::Eval(store));
            }
            Sink::Result => self.push(StmtKind::Return(Some(rest.expr))),
        }
    }

    /// Orders and checks a value. It gives nothing if it has ended with an `if` whose branches deliver the value.
    fn toward(&mut self, mut value: Expr, sink: Sink) -> Option<Rest> {
        recurse(|| match value.op {
            _ if value.null_check.is_some() => Some(self.checked(value)),
            Op::Choice => self.choice(value, sink),
            Op::Let(temporary) => {
                let [value, mut body] = value.into_operands();
                self.bind(temporary, value, &mut body);
                self.toward(body, sink)
            }
            Op::Sequence => {
                let mut items = mem::take(&mut value.operands).into_vec();
                let last = items.pop_if(|_| value.ty.kind != Kind::Void || sink == Sink::Nowhere);
                items.into_iter().for_each(|effect| self.deliver(effect, Sink::Nowhere));
                let Some(mut last) = last else { return Some(Rest::plain(Expr::nothing())) };
                last.remark = last.remark.or(value.remark);
                self.toward(last, sink)
            }
            Op::SetVariable(variable) if matches!(value.operands[0].op, Op::Choice | Op::Let(_) | Op::Sequence) => {
                let [value] = value.into_operands();
                self.deliver(value, Sink::Variable(variable));
                Some(Rest::plain(Expr::nothing()))
            }
            _ => Some(self.operation(value)),
        })
    }

    /// Orders an operand, and leaves its null check to the caller.
    fn operand(&mut self, mut value: Expr) -> Rest {
        if !matches!(value.op, Op::Choice | Op::Let(_) | Op::Sequence) {
            return recurse(|| self.operation(value));
        }
        let (null_check, site, ty) = (value.null_check.take(), value.site, value.ty);
        let temporary = self.program.temporary_for(&value);
        let mut rest = self.toward(value, Sink::Variable(temporary)).unwrap_or_else(|| {
            self.declare_before_last(temporary);
            Rest::plain(self.program.read(temporary))
        });
        if rest.expr.ty.kind == Kind::Null {
            rest.expr.ty = ty;
        }
        if null_check.is_some() && rest.expr.ty.nullable {
            (rest.expr.null_check, rest.expr.site.span) = (null_check, site.span);
        }
        rest
    }

    /// Gives a temporary its value, or else writes that value wherever `body` reads it.
    fn bind(&mut self, temporary: VarId, value: Expr, body: &mut Expr) {
        let is_undisturbed = |value: &Expr| {
            let (own, later) =
                (self.summaries.of_expr(self.program, value), self.summaries.of_expr(self.program, body));
            self.program.is_idle(value) && own.allocates == 0 && !own.conflicts_with(&later) && !later.assigns_local
        };
        if !(operations::is_short(&value) && value.op != Op::Null && is_undisturbed(&value)) {
            return self.declare(temporary, value);
        }
        body.walk_mut(&mut |read| {
            if read.op == Op::Variable(temporary) {
                (read.op, read.operands, read.ty.kind) = (value.op, value.operands.clone(), value.ty.kind);
                if !value.ty.nullable {
                    read.rule_out_null();
                }
            }
        });
    }

    /// An `if` without `else`. Where a side of `&&` needs statements, an inner `if` starts.
    fn if_all(&mut self, condition: Expr, then: Block) {
        let (mut waiting, mut levels) = (vec![condition], Vec::<(Block, Rest)>::new());
        while let Some(test) = waiting.pop() {
            if test.as_and().is_some() && test.remark.is_none() {
                let [left, right, _] = test.into_operands();
                waiting.extend([right, left]);
                continue;
            }
            let (before, _, rest) = self.nested(|orderer| orderer.checked(test));
            let joins = |(_, earlier): &mut (Block, Rest)| {
                before.is_empty()
                    && earlier.depth < DEEPEST
                    && !(earlier.effects.may_collect && rest.effects.allocates > 0)
            };
            let level = match levels.pop_if(joins) {
                Some((before, earlier)) => {
                    let (effects, depth) = (earlier.effects | rest.effects, earlier.depth.max(rest.depth) + 1);
                    (before, Rest { expr: earlier.expr.and(rest.expr), effects, depth })
                }
                None => (before, rest),
            };
            levels.push(level);
        }
        let then = self.block(then);
        let whole = levels.into_iter().rfold(then, |then, (mut before, test)| {
            before.push(Stmt { kind: StmtKind::If { condition: test.expr, then, otherwise: vec![] }, span: self.span });
            before
        });
        self.out.extend(whole);
    }

    fn repeat(&mut self, it: Loop) {
        (self.wants_expression, self.is_in_header) = (true, true);
        let (mut start, mut condition) = (vec![], None);
        let step = match it.as_do_while() {
            Some(ends) => {
                let outer = mem::replace(&mut self.span, it.step[0].span);
                let (mut step, goes_on) = self.header(ends.clone().negated());
                step.push(Stmt::break_unless(goes_on, mem::replace(&mut self.span, outer)));
                step
            }
            None => {
                match it.condition.map(|condition| self.header(condition)) {
                    Some((before, rest)) if !before.is_empty() => {
                        start = before;
                        start.push(Stmt::break_unless(rest, self.span));
                    }
                    whole => condition = whole.map(|(_, rest)| rest),
                }
                self.block(it.step)
            }
        };
        (self.wants_expression, self.is_in_header) = (false, false);
        start.extend(self.block(it.body));
        self.push(StmtKind::Loop(Loop { condition, body: start, step }));
    }

    /// The condition of a loop, with the statements that must come before it if they do not fit between commas.
    fn header(&mut self, condition: Expr) -> (Block, Expr) {
        let (before, effects, rest) = self.nested(|orderer| orderer.checked(condition));
        if self.fits_in_commas(&before, effects | rest.effects) {
            return (vec![], self.with_commas(before, effects, rest).expr);
        }
        (before, rest.expr)
    }
}
