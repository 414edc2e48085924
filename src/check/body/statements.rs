//! Statements, blocks and locals.

use super::flow::Reach;
use crate::check::Checker;
use crate::message::check::{DeclarationKind, Demand, Site, StatementMessage};
use crate::source::{Name, Span};
use crate::stack;
use crate::syntax::ast::{self, StmtKind as Syntax};
use crate::typed::{Expr, ExprKind, Stmt, StmtKind};
use crate::types::{Builtin, Local, LocalId, Symbol, Type};

impl<'a> Checker<'a> {
    /// The statements of the innermost block, all of which see its functions.
    pub fn statements(&mut self, syntax: &'a [ast::Stmt]) -> Vec<Stmt> {
        let functions = syntax.iter().filter_map(|statement| match &statement.kind {
            Syntax::Function(function) => Some(&**function),
            _ => None,
        });
        let mut functions = self.declare_functions(functions).into_iter();
        let mut statements = Vec::with_capacity(syntax.len());
        stack::recurse(|| {
            for statement in syntax {
                if let Syntax::Function(_) = statement.kind {
                    let (function, syntax) = functions.next().expect("each function was declared, in source order");
                    self.check_function(function, syntax);
                } else {
                    self.warn_if_unreachable(statement, statements.last());
                    self.statement(statement, &mut statements);
                }
            }
        });
        statements
    }

    fn block(&mut self, statements: &'a [ast::Stmt], span: Span) -> Vec<Stmt> {
        self.scopes.enter(span, statements);
        let statements = self.statements(statements);
        self.scopes.leave();
        statements
    }

    /// The body of an `if` or a loop, with or without braces.
    pub fn body(&mut self, syntax: &'a ast::Stmt) -> Vec<Stmt> {
        match &syntax.kind {
            Syntax::Block(block) => self.block(&block.statements, block.span),
            _ => self.block(std::slice::from_ref(syntax), syntax.span),
        }
    }

    /// One warning covers a whole stretch of code that can never run.
    fn warn_if_unreachable(&mut self, statement: &ast::Stmt, previous: Option<&Stmt>) {
        let is_empty = matches!(&statement.kind, Syntax::Block(block) if block.statements.is_empty());
        // Other languages need a `return` there.
        let follows_end = self.context.flow.is_past_exit()
            || matches!(previous, Some(Stmt { kind: StmtKind::Expr(call), .. }) if call.is_call_of(Builtin::Fail));
        let is_habit = follows_end && matches!(statement.kind, Syntax::Return(_));
        if self.context.flow.reach != Reach::Never || is_empty || is_habit {
            return;
        }
        if !matches!(statement.kind, Syntax::Error) {
            self.report(statement.span, StatementMessage::Unreachable);
        }
        self.context.flow.excuse();
    }

    fn statement(&mut self, syntax: &'a ast::Stmt, into: &mut Vec<Stmt>) {
        let span = syntax.span;
        self.context.statement = span.start;
        let kind = match &syntax.kind {
            Syntax::Locals(variables) => return self.locals(variables, into),
            Syntax::Block(block) => StmtKind::Block(self.block(&block.statements, block.span)),
            Syntax::Expr(expr) => self.effect(expr),
            Syntax::Assign { place, op: None, value, .. } => self.assignment(place, value),
            Syntax::Assign { place, op: Some(op), op_span, value } => self.update(place, *op, *op_span, Some(value)),
            Syntax::Step { place, op, op_span } => self.update(place, *op, *op_span, None),
            Syntax::If { condition, then, otherwise } => self.if_statement(condition, then, otherwise.as_deref()),
            Syntax::While { condition, body } => self.conditional_loop("while", Some(condition), &[], body, span),
            Syntax::For { init, condition, step, body } => {
                self.scopes.enter(span, init);
                let mut statements = self.statements(init);
                statements
                    .push(Stmt { kind: self.conditional_loop("for", condition.as_ref(), step, body, span), span });
                self.scopes.leave();
                StmtKind::Block(statements)
            }
            Syntax::ForRange { variable, from, to, inclusive, body } => {
                let from = self.value_of_type(from, Type::Int, Site::RangeStart);
                let to = self.value_of_type(to, Type::Int, Site::RangeEnd);
                let (local, body) = self.visiting_loop(variable, Type::Int, body, span);
                StmtKind::ForRange { local, from, to, inclusive: *inclusive, body }
            }
            Syntax::ForEach { variable, array, body } => {
                let array = self.value(array, Site::Visited);
                if let Some(iterable) = self.iterable(array.ty) {
                    return into.push(Stmt { kind: self.iterating_loop(variable, array, iterable, body, span), span });
                }
                let cell = if array.ty.plain() == Type::String {
                    self.require_not_nullable(&array, Demand::VisitedArray);
                    Type::String
                } else {
                    self.cell_type(&array, Demand::VisitedArray)
                };
                let (local, body) = self.visiting_loop(variable, cell, body, span);
                StmtKind::ForEach { local, array, body }
            }
            Syntax::Return(value) => self.return_statement(value.as_ref(), span),
            Syntax::Break => self.jump(StmtKind::Break, span),
            Syntax::Continue => self.jump(StmtKind::Continue, span),
            Syntax::Function(_) => return,
            Syntax::DoWhile { body, condition } => self.do_while(body, condition, span),
            Syntax::Switch(switch) => self.switch_statement(switch),
            Syntax::Error => return self.context.flow.excuse(),
        };
        into.push(Stmt { kind, span });
    }

    pub fn effect(&mut self, syntax: &'a ast::Expr) -> StmtKind {
        let effect = self.expr(syntax);
        if effect.is_call_of(Builtin::Fail) {
            self.context.flow.leave();
        } else if effect.is_call_of(Builtin::Exit) {
            self.context.flow.exit();
        }
        StmtKind::Expr(effect)
    }

    /// A local lives from the end of its declarator to the end of its block.
    fn locals(&mut self, syntax: &'a ast::Variables, into: &mut Vec<Stmt>) {
        for variable in self.variables(syntax, DeclarationKind::Local) {
            let ast::Declarator { name, value } = variable.declarator;
            let end = value.as_ref().map_or(name.span.end, |value| value.span.end);
            let (value, ty) = match value {
                Some(value) => {
                    let (value, ty) = self.initial_value(name, syntax.ty.as_ref().map(|_| variable.ty), value);
                    (Some(value), ty)
                }
                None => (None, variable.ty),
            };
            let local = self.declare_local(name, ty, variable.modifiers.is_final, end);
            into.push(Stmt { kind: StmtKind::Declare { local, value }, span: syntax.span });
        }
    }

    pub fn declare_local(&mut self, name: &'a Name, ty: Type, is_final: bool, start: u32) -> LocalId {
        let (function, block) = (self.function(), self.scopes.block().expect("locals stand only in blocks"));
        let scope = Span::new(start, block.end);
        let local = self.table.locals.push(Local { name: name.clone(), ty, is_final, function, scope });
        self.mention(name, Symbol::Local(local));
        self.bring_into_scope(DeclarationKind::Local, name, local);
        local
    }

    pub fn bring_into_scope(&mut self, kind: DeclarationKind, name: &'a Name, local: LocalId) {
        if let Some(first) = self.scopes.declare_local(&name.text, local) {
            self.report_declared_twice(kind, name, self.table.locals[first].name.span);
        }
    }

    fn if_statement(
        &mut self,
        condition: &'a ast::Expr,
        then: &'a ast::Stmt,
        otherwise: Option<&'a ast::Stmt>,
    ) -> StmtKind {
        let test = self.test(condition, Site::Condition("if"));
        let when_false = self.context.flow.with_narrowed(test.when_false);
        self.context.flow.narrowed = test.when_true;
        let then = self.body(then);
        let after_then = std::mem::replace(&mut self.context.flow, when_false);
        let otherwise = otherwise.map_or(vec![], |otherwise| self.body(otherwise));
        self.context.flow.merge(after_then);
        StmtKind::If { condition: test.expr, then, otherwise }
    }

    /// `while (true)` without a `break` never falls through.
    fn conditional_loop(
        &mut self,
        keyword: &'static str,
        condition: Option<&'a ast::Expr>,
        step: &'a [ast::Stmt],
        body: &'a ast::Stmt,
        span: Span,
    ) -> StmtKind {
        self.enter_loop(span, None);
        let mut exit = self.context.flow.clone();
        let condition = condition.map(|condition| {
            let test = self.test(condition, Site::Condition(keyword));
            (self.context.flow.narrowed, exit.narrowed) = (test.when_true, test.when_false);
            test.expr
        });
        match &condition {
            None | Some(Expr { kind: ExprKind::Bool(true), .. }) => drop(exit.leave()),
            Some(Expr { kind: ExprKind::Bool(false), .. }) => self.context.flow.rule_out(),
            // It may have been meant as `true`.
            Some(Expr { ty: Type::Error, .. }) => exit.excuse(),
            Some(_) => {}
        }
        let body = self.body(body);
        self.end_loop_body();
        let mut steps = vec![];
        step.iter().for_each(|step| self.statement(step, &mut steps));
        self.leave_loop(exit);
        StmtKind::Loop { condition, step: steps, body }
    }

    fn do_while(&mut self, body: &'a ast::Stmt, condition: &'a ast::Expr, span: Span) -> StmtKind {
        self.enter_loop(span, None);
        let body = self.body(body);
        self.end_loop_body();
        let test = self.test(condition, Site::Condition("while"));
        let mut exit = self.context.flow.with_narrowed(test.when_false);
        self.context.flow.narrowed = test.when_true;
        match test.expr {
            Expr { kind: ExprKind::Bool(true), .. } => drop(exit.leave()),
            Expr { kind: ExprKind::Bool(false), .. } => drop(self.context.flow.leave()),
            Expr { ty: Type::Error, .. } => exit.excuse(),
            _ => {}
        }
        self.leave_loop(exit);
        StmtKind::DoWhile { body, condition: test.expr }
    }

    /// A `for … in`, whose variable is final.
    pub fn visiting_loop(
        &mut self,
        variable: &'a Name,
        ty: Type,
        body: &'a ast::Stmt,
        span: Span,
    ) -> (LocalId, Vec<Stmt>) {
        self.scopes.enter(span, &[]);
        let local = self.declare_local(variable, ty, true, body.span.start);
        self.enter_loop(span, Some(local));
        let exit = self.context.flow.clone();
        let body = self.body(body);
        self.end_loop_body();
        self.leave_loop(exit);
        self.scopes.leave();
        (local, body)
    }

    fn jump(&mut self, kind: StmtKind, span: Span) -> StmtKind {
        let is_break = matches!(kind, StmtKind::Break);
        if !self.add_jump(is_break) {
            self.report(span, StatementMessage::OutsideLoop { keyword: if is_break { "break" } else { "continue" } });
            self.context.flow.excuse();
        }
        kind
    }
}
