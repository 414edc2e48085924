//! Statements. Every kind of loop becomes the one loop of the IR.

use super::Lowerer;
use super::builder::Operands;
use crate::ir::{Block, Cell, CompareOp, Expr, Op, Primitive, StmtKind, Storage, Ty, VarId, Variable};
use crate::source::Span;
use crate::stack::recurse;
use crate::typed::{self, ExprKind};
use crate::types::LocalId;

impl Lowerer<'_> {
    pub(super) fn statements(&mut self, statements: &[typed::Stmt]) {
        let outer = self.statement_span;
        for statement in statements {
            self.statement_span = statement.span;
            recurse(|| self.statement(statement));
        }
        self.statement_span = outer;
    }

    fn block_of(&mut self, statements: &[typed::Stmt]) -> Block {
        self.nested(|lowerer| lowerer.statements(statements)).0
    }

    fn scoped(&mut self, lower: impl FnOnce(&mut Self)) {
        let block = self.nested(lower).0;
        self.push(StmtKind::Block(block));
    }

    fn statement(&mut self, statement: &typed::Stmt) {
        use typed::StmtKind as Typed;
        match &statement.kind {
            Typed::Declare { local, value } => {
                let value = value.as_ref().map(|value| self.expr(value)).map(|value| self.unsave(value));
                self.push(StmtKind::Declare(self.local(*local), value));
            }
            Typed::Assign { place, value } => self.assignment(place, value),
            Typed::Update { place, value } => self.update(place, value),
            Typed::Expr(expr) => self.discard(expr),
            Typed::Block(body) => self.scoped(|lowerer| lowerer.statements(body)),
            Typed::If { condition, then, otherwise } => {
                let condition = Expr { span: condition.span, ..self.required(condition) };
                let (then, otherwise) = (self.block_of(then), self.block_of(otherwise));
                self.push(StmtKind::If { condition, then, otherwise });
            }
            Typed::Loop { condition, step, body } => {
                let (body, ()) = self.nested(|lowerer| {
                    if let Some(condition) = condition {
                        let condition = lowerer.required(condition);
                        lowerer.break_if(condition.negated());
                    }
                    lowerer.statements(body);
                });
                let step = self.block_of(step);
                self.push(StmtKind::Loop { body, step });
            }
            Typed::ForRange { local, from, to, inclusive, body } => {
                self.scoped(|lowerer| lowerer.for_range(*local, [from, to], *inclusive, body));
            }
            Typed::ForEach { local, array, body } => self.scoped(|lowerer| lowerer.for_each(*local, array, body)),
            Typed::Return(Some(value)) => self.return_value(value),
            Typed::Return(None) => self.push(StmtKind::Return(None)),
            Typed::Break => self.push(StmtKind::Break),
            Typed::Continue => self.push(StmtKind::Continue),
        }
    }

    pub(super) fn return_value(&mut self, value: &typed::Expr) {
        let value = self.expr(value);
        self.push(StmtKind::Return(Some(value)));
    }

    /// The place's parts, the value, the checks, the store.
    fn assignment(&mut self, place: &typed::Expr, value: &typed::Expr) {
        let mut parts = self.parts_of(place);
        self.next_operand(&mut parts, |lowerer| lowerer.expr(value));
        let stored = parts.values.pop().expect("it was just added");
        let place = self.checked_place(place, parts.values);
        self.store(place, stored, value.span);
    }

    /// The place's parts, its checks, the value that starts by reading it, the store.
    fn update(&mut self, place: &typed::Expr, value: &typed::Expr) {
        let parts = self.parts_of(place).values.into_iter().map(|part| self.share(part)).collect();
        let mut place = self.checked_place(place, parts);
        self.subject = Some(place.clone());
        let mut parts = Operands::from(place.operands.into_vec());
        self.next_operand(&mut parts, |lowerer| lowerer.expr(value));
        let stored = parts.values.pop().expect("it was just added");
        place.operands = parts.values.into();
        self.store(place, stored, value.span);
    }

    fn store(&mut self, place: Expr, mut value: Expr, text: Span) {
        if place.op == Op::Cell && matches!(place.operands[0].ty, Ty::Array(Cell::Plain(_))) {
            value = self.require(value, text, text.start);
        }
        self.assign(place, value);
    }

    fn break_if(&mut self, condition: Expr) {
        if condition.op != Op::Bool(false) {
            let (then, ()) = self.nested(|lowerer| lowerer.push(StmtKind::Break));
            self.push(StmtKind::If { condition, then, otherwise: vec![] });
        }
    }

    /// Holds a value for the whole of a loop, in a variable of this name unless it cannot change anyway.
    fn hold(&mut self, name: &'static str, value: Expr, expr: &typed::Expr) -> Expr {
        if value.op.is_literal()
            || matches!(expr.kind, ExprKind::Local(local) if self.typed.table.locals[local].is_final)
        {
            return value;
        }
        self.save_as(Variable { name: name.into(), ..Variable::unnamed(Storage::Local, value.ty, false) }, value)
    }

    fn for_range(&mut self, local: LocalId, bounds: [&typed::Expr; 2], inclusive: bool, body: &[typed::Stmt]) {
        let [from, to] = self.required_operands(bounds).try_into().expect("there are two bounds");
        let to = self.hold(if inclusive { "last" } else { "end" }, to, bounds[1]);
        let counter = self.local(local);
        self.program.variables[counter].nullable = false;
        self.counted_loop(counter, from, to, inclusive, |lowerer| lowerer.statements(body));
    }

    fn for_each(&mut self, local: LocalId, array: &typed::Expr, body: &[typed::Stmt]) {
        let (span, cells) = (array.span, self.required(array));
        let cells = self.hold("array", cells, array);
        let length = self.primitive(Primitive::Length, [cells.clone()], Ty::INT, span);
        let index = Variable { name: "index".into(), ..Variable::unnamed(Storage::Local, Ty::INT, false) };
        let index = self.program.variables.push(index);
        self.counted_loop(index, Expr::int(0), length, false, |lowerer| {
            let ty = lowerer.lower_type(lowerer.typed.table.locals[local].ty);
            let cell = Expr::new(Op::Cell, [cells, lowerer.program.read(index, span)], ty, span);
            lowerer.push(StmtKind::Declare(lowerer.local(local), Some(cell)));
            lowerer.statements(body);
        });
    }

    fn counted_loop(&mut self, counter: VarId, from: Expr, to: Expr, inclusive: bool, body: impl FnOnce(&mut Self)) {
        let span = self.statement_span;
        let count = self.program.read(counter, span);
        self.push(StmtKind::Declare(counter, Some(from)));
        let (body, ()) = self.nested(|lowerer| {
            let within = Primitive::Compare(if inclusive { CompareOp::LessOrEqual } else { CompareOp::Less });
            let goes_on = lowerer.primitive(within, [count.clone(), to.clone()], Ty::BOOL, span);
            lowerer.break_if(goes_on.negated());
            body(lowerer);
        });
        let (step, ()) = self.nested(|lowerer| {
            // The largest `int` has no successor.
            if inclusive && !matches!(to.op, Op::Int(last) if last < i64::MAX) {
                lowerer.break_if(Expr::new(Op::Equal, [count.clone(), to], Ty::BOOL, span));
            }
            let next = lowerer.primitive(Primitive::Successor, [count.clone()], Ty::INT, span);
            lowerer.assign(count, next);
        });
        self.push(StmtKind::Loop { body, step });
    }
}
