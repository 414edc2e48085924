//! Statements.

use super::Builder;
use super::cursor::Kind;
use super::expression::binary_operator;
use crate::message::syntax::{GrammarMessage, PlacementMessage};
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, Block, Expr, ExprKind, Stmt, StmtKind};

impl Builder<'_> {
    pub(super) fn block(&mut self) -> Block {
        let span = self.span();
        self.inside(|this| {
            let mut statements = vec![];
            this.cursor.advance();
            loop {
                match this.cursor.kind() {
                    Kind::CloseBrace => return Block { statements, span },
                    Kind::Empty => this.cursor.advance(),
                    _ => statements.push(this.statement()),
                }
            }
        })
    }

    pub(super) fn statement(&mut self) -> Stmt {
        let span = self.span();
        Stmt { kind: self.deeper(StmtKind::Error, |this| this.statement_kind(span)), span }
    }

    fn statement_kind(&mut self, span: Span) -> StmtKind {
        match self.cursor.kind() {
            Kind::ExpressionStatement => {
                let effect = self.inside(Self::effect);
                self.unless_pointer_declaration(effect, span)
            }
            Kind::VariableDeclaration => {
                let variables = self.variables();
                self.unless_foreign_statement(variables)
            }
            Kind::FunctionDeclaration => StmtKind::Function(Box::new(self.function())),
            Kind::Block => StmtKind::Block(self.block()),
            Kind::If => self.inside(Self::if_statement),
            Kind::While => self.inside(|this| StmtKind::While { condition: this.condition(), body: this.body() }),
            Kind::Do => self.inside(|this| {
                this.cursor.advance();
                StmtKind::DoWhile { body: this.body(), condition: this.condition() }
            }),
            Kind::SwitchStatement => StmtKind::Switch(Box::new(self.inside(|this| this.switch(Self::case_statement)))),
            Kind::For => self.inside(Self::for_statement),
            Kind::ForIn => self.inside(Self::for_in_statement),
            Kind::Return => self.inside(|this| {
                this.cursor.advance();
                StmtKind::Return((this.cursor.kind() != Kind::Semicolon).then(|| this.expression()))
            }),
            Kind::Break => self.inside(|_| StmtKind::Break),
            Kind::Continue => self.inside(|_| StmtKind::Continue),
            Kind::Empty => self.inside(|_| StmtKind::Block(Block { statements: vec![], span })),
            // The head of a `for` and the body of a lambda hold effects without their `;`.
            _ => self.effect(),
        }
    }

    /// What an `if`, an `else` or a loop runs.
    fn body(&mut self) -> Box<Stmt> {
        if self.cursor.kind() == Kind::Empty {
            self.warn_of_semicolon_before_block();
        }
        let mut body = self.statement();
        if matches!(body.kind, StmtKind::Locals(_) | StmtKind::Function(_)) {
            self.report(body.span, PlacementMessage::DeclarationAsBody);
            body = Stmt { span: body.span, kind: StmtKind::Block(Block { span: body.span, statements: vec![body] }) };
        }
        Box::new(body)
    }

    /// An expression, `place operator value`, `place++` or `place--`.
    fn effect(&mut self) -> StmtKind {
        match self.cursor.kind() {
            Kind::Assignment => self.inside(|this| {
                let place = this.expression();
                let (operator, op_span) = this.token();
                let op = (operator != "=").then(|| binary_operator(operator.trim_end_matches('=')));
                StmtKind::Assign { place, op, op_span, value: this.expression() }
            }),
            Kind::Update => self.inside(|this| {
                let place = this.expression();
                let (operator, op_span) = this.token();
                let op = if operator == "++" { BinaryOp::Add } else { BinaryOp::Subtract };
                if operator.len() > "--".len() {
                    this.report(op_span, GrammarMessage::SplitDecrement);
                }
                StmtKind::Step { place, op, op_span }
            }),
            _ => match self.expression() {
                Expr { kind: ExprKind::Error, .. } => StmtKind::Error,
                value => StmtKind::Expr(value),
            },
        }
    }

    /// `keyword ( condition )`
    pub(super) fn condition(&mut self) -> Expr {
        self.open_head();
        let condition = self.expression();
        self.cursor.advance();
        condition
    }

    /// `keyword (`
    fn open_head(&mut self) {
        self.cursor.advance();
        self.cursor.advance();
    }

    /// `if (condition) body [else body]`
    fn if_statement(&mut self) -> StmtKind {
        StmtKind::If {
            condition: self.condition(),
            then: self.body(),
            otherwise: self.cursor.eat(Kind::ElseWord).then(|| self.body()),
        }
    }

    /// `for (init; condition; step) body`
    fn for_statement(&mut self) -> StmtKind {
        self.open_head();
        let init = self.statements_until(Kind::Semicolon);
        let condition = (self.cursor.kind() != Kind::Semicolon).then(|| self.expression());
        self.cursor.advance();
        StmtKind::For { init, condition, step: self.statements_until(Kind::CloseParenthesis), body: self.body() }
    }

    fn statements_until(&mut self, end: Kind) -> Vec<Stmt> {
        let mut statements = vec![];
        while !self.cursor.eat(end) {
            statements.push(self.statement());
            self.cursor.eat(Kind::Comma);
        }
        statements
    }

    /// `for (variable in from..to) body` or `for (variable in array) body`
    fn for_in_statement(&mut self) -> StmtKind {
        self.open_head();
        let variable = self.name();
        self.cursor.advance();
        if self.cursor.kind() != Kind::Range {
            let array = self.expression();
            self.cursor.advance();
            return StmtKind::ForEach { variable, array, body: self.body() };
        }
        let (from, inclusive, to) = self.inside(|this| (this.expression(), this.token().0 == "..", this.expression()));
        self.cursor.advance();
        StmtKind::ForRange { variable, from, to, inclusive, body: self.body() }
    }
}
