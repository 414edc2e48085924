//! `switch`, as a statement and as an expression.

use super::Builder;
use super::cursor::Kind;
use crate::message::syntax::PlacementMessage;
use crate::syntax::ast::{Case, Expr, ExprKind, Pattern, Stmt, StmtKind, Switch};

impl Builder<'_> {
    /// `switch (subject) { cases }`
    pub(super) fn switch<Body>(&mut self, body: fn(&mut Self) -> Body) -> Switch<Body> {
        let (keyword, subject) = (self.span(), self.condition());
        self.inside(|this| {
            let mut cases = vec![];
            loop {
                match this.cursor.kind() {
                    Kind::CloseBrace => return Switch { keyword, subject, cases, end: this.span() },
                    Kind::SwitchCase => cases.push(this.case(body)),
                    _ => this.cursor.advance(),
                }
            }
        })
    }

    /// `case values -> body`, `case type name -> body` or `default -> body`
    fn case<Body>(&mut self, body: fn(&mut Self) -> Body) -> Case<Body> {
        let span = self.span();
        self.inside(|this| {
            let is_default = this.cursor.kind() != Kind::CaseWord;
            let (_, mut head) = this.token();
            let pattern = if is_default {
                Pattern::Default
            } else if this.cursor.kind() == Kind::TypePattern {
                head = head.to(this.span());
                this.inside(|this| Pattern::Type { ty: this.ty(), name: this.name() })
            } else {
                let mut values = vec![];
                while this.cursor.kind() != Kind::Arrow {
                    head = head.to(this.span());
                    values.push(this.expression());
                    this.cursor.eat(Kind::Comma);
                }
                Pattern::Values(values)
            };
            this.cursor.advance();
            Case { pattern, head, body: body(this), span }
        })
    }

    pub(super) fn case_statement(&mut self) -> Stmt {
        if !matches!(self.cursor.kind(), Kind::Block | Kind::ExpressionStatement) {
            self.report(self.span(), PlacementMessage::CaseWithoutBraces);
        }
        self.statement()
    }

    pub(super) fn case_value(&mut self) -> Expr {
        let Stmt { kind, span } = self.statement();
        match kind {
            StmtKind::Expr(value) => return value,
            StmtKind::Error => {}
            StmtKind::Block(block) if matches!(block.statements.last(), Some(Stmt { kind: StmtKind::Error, .. })) => {}
            _ => self.report(span, PlacementMessage::StatementAsCaseValue),
        }
        Expr { kind: ExprKind::Error, span }
    }
}
