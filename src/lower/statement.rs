//! Statements, but for the loops that count.

use super::Lowerer;
use crate::ir::{Block, Expr, Loop, Op, Stmt, StmtKind, Ty};
use crate::source::Span;
use crate::stack::recurse;
use crate::typed;

impl Lowerer<'_> {
    pub(super) fn statements(&mut self, statements: &[typed::Stmt]) -> Block {
        statements.iter().map(|statement| recurse(|| self.statement(statement))).collect()
    }

    fn statement(&mut self, statement: &typed::Stmt) -> Stmt {
        use typed::StmtKind as Typed;
        let span = statement.span;
        let kind = match &statement.kind {
            Typed::Declare { local, value } => {
                StmtKind::Declare(self.local(*local), value.as_ref().map(|it| self.expr(it)))
            }
            Typed::Assign { place, value } => StmtKind::Eval(self.assignment(place, value, false)),
            Typed::Update { place, value } => StmtKind::Eval(self.assignment(place, value, true)),
            Typed::Expr(expr) => StmtKind::Eval(self.expr(expr)),
            Typed::Block(body) => StmtKind::Block(self.statements(body)),
            Typed::If { condition, then, otherwise } => StmtKind::If {
                condition: self.condition(condition),
                then: self.statements(then),
                otherwise: self.statements(otherwise),
            },
            Typed::Loop { condition, step, body } => StmtKind::Loop(Loop {
                condition: condition.as_ref().map(|it| self.condition(it)).filter(|it| it.op != Op::Bool(true)),
                body: self.statements(body),
                step: self.statements(step),
            }),
            Typed::DoWhile { body, condition } => {
                let body = self.statements(body);
                let test = Some(self.condition(condition)).filter(|it| it.op != Op::Bool(true));
                let step = test.map(|test| Stmt::break_unless(test, condition.span)).into_iter().collect();
                StmtKind::Loop(Loop { condition: None, body, step })
            }
            Typed::Switch(switch) => StmtKind::Block(self.switch_statement(switch, span)),
            Typed::ForRange { local, from, to, inclusive, body } => {
                StmtKind::Block(self.for_range(*local, [from, to], *inclusive, body, span))
            }
            Typed::ForEach { local, array, body } => StmtKind::Block(self.for_each(*local, array, body, span)),
            Typed::Return(Some(value)) => return self.return_value(value, span),
            Typed::Return(None) => StmtKind::Return(None),
            Typed::Break => StmtKind::Break(0),
            Typed::Continue => StmtKind::Continue(0),
        };
        Stmt { kind, span }
    }

    fn condition(&mut self, condition: &typed::Expr) -> Expr {
        let mut lowered = self.required(condition);
        if lowered.null_check.is_none() {
            lowered.site.span = condition.span;
        }
        lowered
    }

    pub(super) fn return_value(&mut self, value: &typed::Expr, span: Span) -> Stmt {
        Stmt { kind: StmtKind::Return(Some(self.expr(value))), span }
    }

    /// An update evaluates the parts of its place once. Its value starts by reading the place, with the same checks.
    fn assignment(&mut self, place: &typed::Expr, value: &typed::Expr, is_update: bool) -> Expr {
        let ((dropped, mut place), mut bindings) = (self.place(place), vec![]);
        if is_update {
            place.operands.iter_mut().for_each(|part| self.program.bind(part, &mut bindings));
            self.code.subject = Some(place.clone());
        }
        let (op, value) = match place.op {
            Op::Variable(variable) => {
                self.assignments[variable] += 1;
                (Op::SetVariable(variable), self.expr(value))
            }
            Op::Attribute(attribute) => (Op::SetAttribute(attribute), self.expr(value)),
            _ => (Op::SetCell { checked: !is_update }, self.cell_value(value, place.operands[0].ty.kind)),
        };
        let operands: Vec<Expr> = place.operands.into_iter().chain([value]).collect();
        let store = Expr::new(op, operands, Ty::VOID, place.site).with_bindings(bindings);
        if dropped.is_some() { Expr::after(dropped, store) } else { store }
    }
}
