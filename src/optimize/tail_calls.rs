//! Turns a function's last call of itself into a loop: `return f(…)`, or `return x + f(…)`, whose terms are gathered
//! on the way. A C compiler would do the same, but would make an endless loop of an endless recursion. This loop
//! counts its rounds, and fails as the recursion would.

use crate::analysis::CallGraph;
use crate::ir::{
    ArithmeticOp, Block, Expr, FunctionId, Kind, Loop, Op, Primitive, Program, Remark, Stmt, StmtKind, Storage, Ty,
    VarId, Variable,
};
use crate::ir::{for_each_stmt, rewrite_blocks};
use crate::source::Span;
use crate::stack::recurse;

pub fn turn_into_loops(program: &mut Program, graph: &CallGraph) {
    program.rewrite_bodies(|program, function, body| {
        if graph.is_recursive(function) {
            turn_into_loop(program, function, body);
        }
    });
}

fn turn_into_loop(program: &mut Program, function: FunctionId, body: &mut Block) {
    let calls = TailCalls { program, function };
    let (mut has_one, mut operator) = (calls.ends_in_one(body), None);
    for_each_stmt(body, &mut |stmt| {
        if let StmtKind::Return(Some(value)) = &stmt.kind {
            calls.for_each_in(value, &mut |op| (has_one, operator) = (true, operator.or(op)));
        }
    });
    if !has_one {
        return;
    }
    let span = program.functions[function].span;
    let mut local = |name| program.variables.push(Variable::new(name, Storage::Local, Ty::INT));
    let gathered = operator.map(|op| (op, local(if op == ArithmeticOp::Add { "sum" } else { "product" })));
    let mut rewriter = Rewriter { calls: local("calls"), gathered, program, function };
    if rewriter.program.functions[function].result.is_none() {
        rewriter.return_at_end(body, span);
    }
    rewrite_blocks(body, &mut |block| block.iter_mut().for_each(|stmt| rewriter.split_choices(stmt)));
    rewriter.block(body, 0);

    let calls = rewriter.calls;
    let add = Op::Arithmetic { op: ArithmeticOp::Add, checked: false, wraps: false };
    let count = Expr::assignment(calls, Expr::implied(add, [program.read(calls), Expr::int(1)], Ty::INT));
    let rounds = Loop { condition: None, body: std::mem::take(body), step: vec![Stmt::eval(count, span)] };
    body.extend(
        gathered.map(|(op, total)| Stmt::declare(total, Expr::int((op == ArithmeticOp::Multiply).into()), span)),
    );
    let counted = vec![
        Stmt::declare(calls, Expr::int(0).remarked(Remark::TailCalls), span),
        Stmt { kind: StmtKind::Loop(rounds), span },
    ];
    body.push(Stmt { kind: StmtKind::Block(counted), span });
}

struct TailCalls<'a> {
    program: &'a Program,
    function: FunctionId,
}

impl TailCalls<'_> {
    fn is_call(&self, expr: &Expr) -> bool {
        expr.op == Op::Call(self.function) && expr.null_check.is_none()
    }

    /// The operator of `x + f(…)` or `x * f(…)`, and which operand is the call. The other must be fit to come first.
    fn as_gathering(&self, value: &Expr) -> Option<(ArithmeticOp, usize)> {
        let Op::Arithmetic { op: op @ (ArithmeticOp::Add | ArithmeticOp::Multiply), .. } = value.op else {
            return None;
        };
        let (left, right) = (&value.operands[0], &value.operands[1]);
        let is_plain = self.program.result_type(self.function) == Ty::INT && !left.ty.nullable && !right.ty.nullable;
        let can_come_first = || right.op.is_literal() || self.program.local(right).is_some();
        let call = if self.is_call(right) { Some(1) } else { (self.is_call(left) && can_come_first()).then_some(0) };
        Some((op, call.filter(|_| is_plain)?))
    }

    /// Visits the operator of each tail call in a returned value.
    fn for_each_in(&self, value: &Expr, visit: &mut impl FnMut(Option<ArithmeticOp>)) {
        match self.as_gathering(value) {
            Some((op, _)) => visit(Some(op)),
            None if self.is_call(value) => visit(None),
            None if is_open_choice(value) => {
                value.operands[1..].iter().for_each(|it| recurse(|| self.for_each_in(it, visit)))
            }
            None => {}
        }
    }

    /// Whether a body without a result may end with one.
    fn ends_in_one(&self, block: &[Stmt]) -> bool {
        match block.last() {
            Some(Stmt { kind: StmtKind::Eval(call), .. }) => self.is_call(call) && call.ty == Ty::VOID,
            Some(last) if !last.is_loop() => last.blocks().any(|inner| recurse(|| self.ends_in_one(inner))),
            _ => false,
        }
    }
}

/// `&&` and `||` read better as they are.
fn is_open_choice(value: &Expr) -> bool {
    value.op == Op::Choice
        && value.null_check.is_none()
        && value.ty.kind != Kind::Bool
        && (value.ty.nullable || !value.passed_on().iter().any(Expr::may_be_null))
}

struct Rewriter<'a> {
    program: &'a mut Program,
    function: FunctionId,
    calls: VarId,
    gathered: Option<(ArithmeticOp, VarId)>,
}

impl Rewriter<'_> {
    fn tail_calls(&self) -> TailCalls<'_> {
        TailCalls { program: self.program, function: self.function }
    }

    /// Makes the end of a body without a result into a `return`, of the tail call if there is one.
    fn return_at_end(&self, block: &mut Block, span: Span) {
        let ends_in_one = self.tail_calls().ends_in_one(block);
        match block.last_mut() {
            Some(Stmt { kind: kind @ StmtKind::Eval(_), .. }) if ends_in_one => {
                let StmtKind::Eval(call) = kind else { unreachable!("it was just matched") };
                *kind = StmtKind::Return(Some(call.take()));
            }
            Some(last) if ends_in_one => {
                last.blocks_mut().for_each(|inner| recurse(|| self.return_at_end(inner, span)))
            }
            Some(last) if last.jumps() => {}
            _ => block.push(Stmt { kind: StmtKind::Return(None), span }),
        }
    }

    /// Makes `return c ? a : b;` into an `if`, where a side has a tail call.
    fn split_choices(&self, stmt: &mut Stmt) {
        let StmtKind::Return(Some(value)) = &mut stmt.kind else { return };
        let mut has_one = false;
        self.tail_calls().for_each_in(value, &mut |_| has_one = true);
        if has_one && is_open_choice(value) {
            let [condition, then, otherwise] = value.take().into_operands();
            let [then, otherwise] = [then, otherwise].map(|side| {
                let mut side = Stmt { kind: StmtKind::Return(Some(side)), span: stmt.span };
                recurse(|| self.split_choices(&mut side));
                vec![side]
            });
            stmt.kind = StmtKind::If { condition, then, otherwise };
        }
    }

    fn block(&mut self, block: &mut Block, loops: usize) {
        for mut stmt in std::mem::take(block) {
            let inner_loops = loops + usize::from(stmt.is_loop());
            stmt.blocks_mut().for_each(|inner| recurse(|| self.block(inner, inner_loops)));
            if let StmtKind::Return(Some(value)) = &mut stmt.kind {
                match self.next_round(value) {
                    Some(effect) => {
                        block.push(Stmt::eval(effect, stmt.span));
                        stmt.kind = StmtKind::Continue(loops);
                    }
                    None => *value = self.with_gathered(value.take()),
                }
            }
            block.push(stmt);
        }
    }

    fn with_gathered(&self, value: Expr) -> Expr {
        match self.gathered {
            Some((op, total)) => Expr::arithmetic(op, self.program.read(total), value),
            None => value,
        }
    }

    /// What replaces a returned value, if that is a tail call.
    fn next_round(&mut self, value: &mut Expr) -> Option<Expr> {
        let (mut call, gathering) = match (self.tail_calls().as_gathering(value), self.gathered) {
            (Some((op, call)), Some((wanted, total))) if op == wanted => (
                value.operands[call].take(),
                Some(Expr::assignment(total, self.with_gathered(value.operands[1 - call].take()))),
            ),
            _ if self.tail_calls().is_call(value) => (value.take(), None),
            _ => return None,
        };
        let (parameters, mut bindings) = (self.program.functions[self.function].parameters.clone(), vec![]);
        for (index, argument) in call.operands.iter_mut().enumerate() {
            // An earlier parameter will have its new value by then.
            if argument.as_variable().is_some_and(|it| parameters[..index].contains(&it)) {
                argument.rewrite(|read| Expr::after([], read));
            }
            self.program.bind(argument, &mut bindings);
        }
        let mut effects: Vec<Expr> = call.operands.iter().filter(|it| it.null_check.is_some()).cloned().collect();
        effects.push(Expr::new(
            Op::Primitive(Primitive::CheckDepth),
            [self.program.read(self.calls)],
            Ty::VOID,
            call.site,
        ));
        for (parameter, mut argument) in parameters.into_iter().zip(call.operands) {
            if argument.null_check.is_some() {
                argument.rule_out_null();
            }
            effects.extend((argument.as_variable() != Some(parameter)).then(|| Expr::assignment(parameter, argument)));
        }
        Some(Expr::after(gathering, Expr::after(effects, Expr::nothing()).with_bindings(bindings)))
    }
}
