//! Expressions: the way in, and the kinds that need no file of their own.

use crate::check::{Checker, Inside};
use crate::message::check::{Holder, OperatorMessage, ScopeMessage, Site, WithoutThis};
use crate::source::{Name, Span};
use crate::stack;
use crate::syntax::ast::{self, BinaryOp, UnaryOp};
use crate::typed::{Expr, ExprKind};
use crate::types::{LocalId, Symbol, Type};

impl<'a> Checker<'a> {
    /// An expression that must not be `void`.
    pub fn value(&mut self, syntax: &'a ast::Expr, site: Site) -> Expr {
        let value = self.expr(syntax);
        self.require_value(value, site)
    }

    /// An expression that must fit `wanted`.
    pub fn value_of_type(&mut self, syntax: &'a ast::Expr, wanted: Type, site: Site) -> Expr {
        let pending = self.pending(syntax);
        self.finish_as(pending, wanted, site)
    }

    /// An expression of any type, `void` included.
    pub fn expr(&mut self, syntax: &'a ast::Expr) -> Expr {
        let expr = self.expr_as_declared(syntax);
        self.unwrapped(expr)
    }

    /// The same, but not [unwrapped](super::unwrapping).
    pub fn expr_as_declared(&mut self, syntax: &'a ast::Expr) -> Expr {
        use ast::ExprKind as Syntax;
        let span = syntax.span;
        stack::recurse(|| match &syntax.kind {
            &Syntax::Int(value) => Expr::new(ExprKind::Int(value), Type::Int, span),
            &Syntax::Double(value) => Expr::new(ExprKind::Double(value), Type::Double, span),
            &Syntax::Bool(value) => Expr::new(ExprKind::Bool(value), Type::Bool, span),
            Syntax::String(text) => Expr::new(ExprKind::String(text.into()), Type::String, span),
            Syntax::This => self.this(span, "this"),
            Syntax::Super => self.lone_super(span),
            Syntax::Name(name) => self.name(name),
            Syntax::Parenthesized(inner) => self.expr_as_declared(inner),
            Syntax::Switch(_)
            | Syntax::Array(_)
            | Syntax::Choice { .. }
            | Syntax::Binary { op: BinaryOp::OrElse, .. }
            | Syntax::Call { .. }
            | Syntax::New { .. }
            | Syntax::Lambda(_) => {
                let pending = self.pending(syntax);
                self.finish(pending)
            }
            Syntax::Unary { op: UnaryOp::Not, operand } => self.negation(operand, span).expr,
            Syntax::Binary { op: op @ (BinaryOp::And | BinaryOp::Or), op_span, left, right } => {
                self.lazy_logic(*op, [left, right], span, op_span.start).expr
            }
            Syntax::Unary { op, operand } => self.sign_or_complement(*op, operand, span),
            Syntax::Binary { op, op_span, left, right } => self.binary(*op, *op_span, left, right, span),
            Syntax::Unwrap(value) => self.unwrap(value, span),
            Syntax::Member { object, guarded, name } => self.member(object, *guarded, name, span),
            Syntax::Index { target, bracket, index } => self.index(target, index, span).at(*bracket),
            Syntax::NewArray { cell, sizes } => self.new_array(cell, sizes, span),
            Syntax::Cast { value, ty } => self.cast(value, ty, span),
            Syntax::InstanceOf { value, ty } => self.instance_of(value, ty, span),
            Syntax::Error => Expr::error(span, vec![]),
        })
    }

    /// The current object, for the keyword `this` or `super`.
    pub fn this(&mut self, span: Span, keyword: &str) -> Expr {
        if let Some(class) = self.class_of_this() {
            self.capture_this();
            return Expr::new(ExprKind::This, self.table.own_type(class), span);
        }
        if self.unknown.is_first_report(self.context.statement, keyword) {
            let inside = self.outside_lambdas();
            let place = match inside.function().map(|function| &self.table.functions[function]) {
                _ if inside == Inside::Default => WithoutThis::Default,
                _ if self.context.class.is_none() => WithoutThis::OutsideClass,
                Some(method) if method.class.is_some() => WithoutThis::StaticMethod(method.name.span),
                Some(function) => WithoutThis::FunctionInMethod(function.name.span),
                None => WithoutThis::StaticAttribute,
            };
            self.report(span, ScopeMessage::NoThis { keyword, place });
        }
        Expr::error(span, vec![])
    }

    fn lone_super(&mut self, span: Span) -> Expr {
        self.report(span, ScopeMessage::SuperAsValue);
        Expr::error(span, vec![])
    }

    /// A bare name is a local or a parameter, else a global, else predeclared. A default sees only globals.
    fn name(&mut self, name: &Name) -> Expr {
        let global = self.table.global_named(name);
        let local = self.scopes.local(&name.text).filter(|&local| global.is_none() || self.hides_globals(local));
        match (local, global) {
            _ if name.text.is_empty() => Expr::error(name.span, vec![]),
            (Some(local), _) => self.local(local, name),
            (None, Some(global)) => self.global(global, None, name, name.span),
            (None, None) if name.text == "null" => Expr::new(ExprKind::Null, Type::Null, name.span),
            (None, None) => {
                self.report_unknown_variable(name);
                Expr::error(name.span, vec![])
            }
        }
    }

    /// Whether `name` means a variable here, which hides a class or `builtin` before a dot.
    pub fn is_variable(&self, name: &Name) -> bool {
        self.table.global_named(name).is_some()
            || self.scopes.local(&name.text).is_some_and(|local| self.hides_globals(local))
    }

    fn hides_globals(&self, local: LocalId) -> bool {
        self.outside_lambdas() != Inside::Default || self.lambdas_around(local).is_some()
    }

    fn local(&mut self, local: LocalId, name: &Name) -> Expr {
        self.mention(name, Symbol::Local(local));
        if let Some(lambdas) = self.lambdas_around(local) {
            self.capture(local, lambdas, name.span);
            let declared = &self.table.locals[local];
            let is_narrowed = declared.ty.is_nullable() && self.context.flow.narrowed.contains(local);
            let ty = if is_narrowed { declared.ty.plain() } else { declared.ty };
            return Expr::new(ExprKind::Local(local), ty, name.span);
        }
        if self.unknown.is_first_report(self.context.statement, &name.text) {
            let declared = &self.table.locals[local];
            let message = match self.outside_lambdas() {
                Inside::Default => ScopeMessage::LocalInDefault { local: &declared.name },
                _ => ScopeMessage::LocalInNestedFunction { local: &declared.name },
            };
            self.report(name.span, message);
        }
        Expr::error(name.span, vec![])
    }

    fn unwrap(&mut self, value: &'a ast::Expr, span: Span) -> Expr {
        let value = self.value(value, Site::Operand("!!"));
        if value.ty == Type::Null {
            self.report(span, OperatorMessage::UnwrappedNull);
            return value.refused();
        }
        let ty = value.ty.plain();
        let pivot = if self.source.slice(span).ends_with("!!") { span.end - 2 } else { span.start };
        Expr::new(ExprKind::Unwrap(Box::new(value)), ty, span).at(pivot)
    }

    /// In a strict program, cells that start as null get a `?`.
    fn new_array(&mut self, cell: &ast::Type, sizes: &'a [ast::Expr], span: Span) -> Expr {
        let mut ty = self.value_type(cell, Holder::Cells);
        if self.table.is_strict_at(span.start) && (ty.is_reference() || matches!(ty, Type::Parameter(_))) {
            ty = ty.nullable();
        }
        let sizes = sizes.iter().map(|size| self.value_of_type(size, Type::Int, Site::ArraySize));
        let sizes: Vec<Expr> = sizes.collect();
        let ty = sizes.iter().fold(ty, |ty, _| self.table.array_of(ty));
        Expr::new(ExprKind::NewArray { sizes }, ty, span)
    }
}
