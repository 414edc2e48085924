//! Expressions that have the value of one of their branches.
//!
//! Their type is the join of the branches. Where there is none, or it does not fit, each branch is checked against
//! what the context wants. A branch that is a call of `fail` has no say in this.

use super::pending::{Form, Pending};
use crate::check::Checker;
use crate::message::check::{Joined, OperatorMessage, Site};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Switch};
use crate::types::{Builtin, Fit, Table, Type};

pub struct Branches<'a> {
    fork: Fork,
    /// The branches that have a value.
    pub parts: Vec<Pending<'a>>,
    /// For each branch, its call of `fail` if it is not among the parts.
    failures: Vec<Option<Expr>>,
    /// Whether no part needs a context for its own sake.
    pub are_typed: bool,
    /// Whether some part waits for its lambdas, and all the others have types.
    pub wait_for_lambdas: bool,
}

/// What chooses among the parts.
enum Fork {
    /// The condition of `? :`.
    Choice(Expr),
    /// The left side of `?:`, which is a branch too where it is not null. The one part is the right side.
    OrElse {
        value: Expr,
        pivot: u32,
    },
    Switch(Switch<()>),
}

impl Fork {
    /// The type of a branch that is not among the parts.
    fn own_branch(&self) -> Option<Type> {
        match self {
            Fork::OrElse { value, .. } if value.ty != Type::Null => Some(value.ty.plain()),
            _ => None,
        }
    }
}

impl<'a> Branches<'a> {
    pub fn own_branch(&self) -> Option<Type> {
        self.fork.own_branch()
    }

    pub fn has_array_literal(&self) -> bool {
        self.parts.iter().any(|part| matches!(part.form(), Some(Form::Array(_))))
    }

    /// What is typed already, and the rest.
    pub fn into_parts(self) -> (Option<Expr>, Vec<Pending<'a>>) {
        let (Fork::Choice(typed) | Fork::OrElse { value: typed, .. } | Fork::Switch(Switch { subject: typed, .. })) =
            self.fork;
        (Some(typed), self.parts.into_iter().chain(self.failures.into_iter().flatten().map(Pending::Typed)).collect())
    }
}

impl Table {
    pub fn fit_of_branches(&self, branches: &Branches, wanted: Type) -> Option<Fit> {
        let own = branches.own_branch().map_or(Some(Fit::AsItIs), |ty| self.fit(ty, wanted))?;
        Some(own.max(self.worst_fit(&branches.parts, wanted)?))
    }
}

impl<'a> Checker<'a> {
    pub fn choice(
        &mut self,
        condition: &'a ast::Expr,
        [then, otherwise]: [&'a ast::Expr; 2],
        span: Span,
    ) -> Pending<'a> {
        let test = self.test(condition, Site::Condition("? :"));
        let then = self.assuming(test.when_true, |checker| checker.branch(then, Site::Branch));
        let otherwise = self.assuming(test.when_false, |checker| checker.branch(otherwise, Site::Branch));
        self.pending_branches(Fork::Choice(test.expr), vec![then, otherwise], span)
    }

    /// The type of `a ?: b` is the join of `b` and `a` without its `?`.
    pub fn or_else(&mut self, value: &'a ast::Expr, fallback: &'a ast::Expr, span: Span, pivot: u32) -> Pending<'a> {
        let (value, site) = (self.value(value, Site::LeftOperand("?:")), Site::RightOperand("?:"));
        let mut fallback = self.branch(fallback, site);
        if !fallback.has_typed_values() {
            match self.type_from_hint(&fallback, value.ty) {
                Some(wanted) => fallback = Pending::Typed(self.finish_as(fallback, wanted, site)),
                None if matches!(fallback.form(), Some(Form::Array(_))) => self.settle(&mut fallback),
                None => {}
            }
        }
        self.pending_branches(Fork::OrElse { value, pivot }, vec![fallback], span)
    }

    pub fn switch_value(&mut self, syntax: &'a ast::Switch<ast::Expr>, span: Span) -> Pending<'a> {
        let mut parts = vec![];
        let switch = self.switch(syntax, true, |checker, body| parts.push(checker.branch(body, Site::Case)));
        if parts.is_empty() {
            return Pending::Typed(Expr::error(span, vec![switch.subject]));
        }
        self.pending_branches(Fork::Switch(switch), parts, span)
    }

    fn branch(&mut self, syntax: &'a ast::Expr, site: Site) -> Pending<'a> {
        match self.pending(syntax) {
            Pending::Typed(value) if !value.is_call_of(Builtin::Fail) => {
                Pending::Typed(self.require_value(value, site))
            }
            other => other,
        }
    }

    fn pending_branches(&mut self, fork: Fork, branches: Vec<Pending<'a>>, span: Span) -> Pending<'a> {
        let (mut parts, mut failures) = (vec![], vec![]);
        for branch in branches {
            match branch {
                Pending::Typed(call) if call.ty == Type::Void => failures.push(Some(call)),
                part => {
                    parts.push(part);
                    failures.push(None);
                }
            }
        }
        let are_typed = parts.iter().all(Pending::has_typed_values);
        // A part whose type is still open may well turn out wider than the others.
        let is_undecided =
            |part: &Pending| part.has_typed_values() && part.own_type().is_none() || part.waits_for_lambdas();
        let types = fork.own_branch().into_iter().chain(parts.iter().filter_map(Pending::own_type));
        let own_type = self.table.join_all(types).filter(|&ty| ty != Type::Null && !parts.iter().any(is_undecided));
        let wait_for_lambdas = parts.iter().any(Pending::waits_for_lambdas)
            && parts.iter().all(|part| part.waits_for_lambdas() || part.own_type().is_some());
        let branches = Branches { fork, parts, failures, are_typed, wait_for_lambdas };
        if are_typed && own_type.is_some_and(|ty| ty.is_basic() || ty.is_error()) {
            return Pending::Typed(self.finish_branches(branches, None, span));
        }
        Pending::open(Form::Branches(branches), own_type, span)
    }

    /// With a context, each branch must fit it. Without one, they must have a join.
    pub fn finish_branches(&mut self, branches: Branches<'a>, context: Option<(Type, Site)>, span: Span) -> Expr {
        let Branches { mut fork, parts, failures, .. } = branches;
        let finish = |part| match context {
            Some((wanted, site)) => self.finish_as(part, wanted, site),
            None => self.finish(part),
        };
        let parts: Vec<Expr> = parts.into_iter().map(finish).collect();
        let ty = match context {
            Some((wanted, site)) => {
                if let (Some(own), Fork::OrElse { value, .. }) = (fork.own_branch(), &mut fork)
                    && self.table.fit(own, wanted).is_none()
                {
                    self.report_mismatch(value, &[wanted], site);
                    value.ty = Type::Error;
                }
                let may_be_null = parts.iter().any(|part| matches!(part.ty, Type::Null | Type::Nullable(_)));
                if may_be_null { wanted } else { wanted.plain() }
            }
            None => self.join_of_branches(&fork, &parts),
        };
        let mut parts = parts.into_iter().map(|part| part.widened_to(ty));
        let mut branches = failures.into_iter().filter_map(|failure| match failure {
            Some(call) => Some(Expr { ty: ty.plain(), ..call }),
            None => parts.next(),
        });
        let mut next = || Box::new(branches.next().expect("a fork has its branches"));
        match fork {
            Fork::Choice(condition) => Expr::new(
                ExprKind::Choice { condition: Box::new(condition), then: next(), otherwise: next() },
                ty,
                span,
            ),
            Fork::OrElse { value, pivot } => {
                let kind = ExprKind::OrElse { value: Box::new(value.widened_to(ty)), fallback: next() };
                Expr::new(kind, ty, span).at(pivot)
            }
            Fork::Switch(switch) => Expr::new(ExprKind::Switch(Box::new(switch.map(|()| *next()))), ty, span),
        }
    }

    fn join_of_branches(&self, fork: &Fork, parts: &[Expr]) -> Type {
        let of = if let Fork::Switch(_) = fork { Joined::Cases } else { Joined::Branches };
        match (fork, parts) {
            (Fork::OrElse { value, .. }, [part]) if value.ty == Type::Null && part.ty != Type::Null => part.ty,
            (Fork::OrElse { value, .. }, [part]) => {
                self.join_or_report(Joined::ValueAndFallback, (value.ty.plain(), value.span), part)
            }
            // Where every branch fails, any type will do.
            (_, []) => fork.own_branch().unwrap_or(Type::Int),
            (_, [first, ..]) => match self.table.join_all(parts.iter().map(|part| part.ty)) {
                Some(join) if join != Type::Null => join,
                _ => {
                    let first = parts.iter().find(|part| part.ty != Type::Null).unwrap_or(first);
                    let mut others = parts.iter().filter(|part| !std::ptr::eq(*part, first)).peekable();
                    let join = |join, part| self.join_or_report(of, (join, first.span), part);
                    if others.peek().is_some() { others.fold(first.ty, join) } else { self.only_null(first) }
                }
            },
        }
    }

    fn only_null(&self, null: &Expr) -> Type {
        self.report(null.span, OperatorMessage::OnlyNull);
        Type::Error
    }
}
