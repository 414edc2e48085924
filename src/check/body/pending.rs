//! Array literals and choices, whose types depend on where they stand.
//!
//! `[1, 2]` is an `int[]` or a `double[]` as its context wants, and in a call the context is known only once an
//! overload is chosen. So such an expression stays pending, its parts checked once and for all, until it is finished.

use crate::check::Checker;
use crate::message::check::{Demand, Found, Joined, Mismatch, OperatorMessage, Site};
use crate::source::Span;
use crate::stack;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind};
use crate::types::{Fit, Table, Type};

pub enum Pending {
    Typed(Expr),
    Open(Box<Open>),
}

/// An array literal, or a choice with one in a branch.
pub struct Open {
    /// Of a choice, whose two branches are the `parts`.
    condition: Option<Expr>,
    parts: Vec<Pending>,
    own_type: Option<Type>,
    span: Span,
}

impl Pending {
    /// Its type where no context gives one. `[]` has none.
    pub fn own_type(&self) -> Option<Type> {
        match self {
            Pending::Typed(expr) => Some(expr.ty),
            Pending::Open(open) => open.own_type,
        }
    }

    /// Gives up on it after a mistake, keeping what was typed.
    pub fn abandon(self) -> Expr {
        match self {
            Pending::Typed(expr) => expr,
            Pending::Open(open) => stack::recurse(|| {
                let parts = open.parts.into_iter().map(Pending::abandon);
                Expr::error(open.span, open.condition.into_iter().chain(parts).collect())
            }),
        }
    }
}

impl Table {
    pub fn pending_fit(&self, pending: &Pending, wanted: Type) -> Option<Fit> {
        let open = match pending {
            Pending::Typed(expr) => return self.fit(expr.ty, wanted),
            Pending::Open(open) => open,
        };
        let of_parts =
            if open.condition.is_some() || wanted.is_error() { wanted } else { self.cell_of(wanted.plain())? };
        let fit = |worst: Fit, part| Some(worst.max(self.pending_fit(part, of_parts)?));
        stack::recurse(|| open.parts.iter().try_fold(Fit::AsItIs, fit))
    }

    /// The join of the parts that have a type of their own.
    fn join_of_parts(&self, parts: &[Pending]) -> Option<Type> {
        let mut types = parts.iter().filter_map(Pending::own_type).filter(|&ty| ty != Type::Void);
        let first = types.next()?;
        types.try_fold(first, |join, ty| self.join(join, ty)).filter(|&join| join != Type::Null)
    }
}

impl<'a> Checker<'a> {
    pub fn pending(&mut self, syntax: &'a ast::Expr) -> Pending {
        let syntax = syntax.without_parentheses();
        match &syntax.kind {
            ast::ExprKind::Array(elements) => stack::recurse(|| {
                let parts: Vec<Pending> = elements.iter().map(|element| self.pending(element)).collect();
                let own_type = self.table.join_of_parts(&parts).map(|cell| self.table.array_of(cell));
                Pending::Open(Box::new(Open { condition: None, parts, own_type, span: syntax.span }))
            }),
            ast::ExprKind::Choice { condition, then, otherwise } => {
                stack::recurse(|| self.pending_choice(condition, [then, otherwise], syntax.span))
            }
            _ => Pending::Typed(self.expr_as_declared(syntax)),
        }
    }

    fn pending_choice(
        &mut self,
        condition: &'a ast::Expr,
        [then, otherwise]: [&'a ast::Expr; 2],
        span: Span,
    ) -> Pending {
        let test = self.test(condition, Site::Condition("? :"));
        let then = self.assuming(test.when_true, |checker| checker.pending(then));
        let otherwise = self.assuming(test.when_false, |checker| checker.pending(otherwise));
        match [then, otherwise] {
            [Pending::Typed(then), Pending::Typed(otherwise)] => {
                Pending::Typed(self.choice(test.expr, vec![then, otherwise], span))
            }
            parts => {
                let own_type = self.table.join_of_parts(&parts);
                Pending::Open(Box::new(Open { condition: Some(test.expr), parts: parts.into(), own_type, span }))
            }
        }
    }

    /// Finishes a pending expression that has no context.
    pub fn finish(&mut self, pending: Pending) -> Expr {
        let open = match pending {
            Pending::Typed(expr) => return expr,
            Pending::Open(open) => open,
        };
        if let Some(ty) = open.own_type {
            return self.finish_as(Pending::Open(open), ty, Site::Branch);
        }
        let Open { condition, parts, span, .. } = *open;
        let parts: Vec<Expr> = stack::recurse(|| parts.into_iter().map(|part| self.finish(part)).collect());
        match condition {
            Some(condition) => self.choice(condition, parts, span),
            None => self.array_without_type(parts, span),
        }
    }

    /// Finishes a pending expression as a `hint` if it can be one. Nothing is converted.
    pub fn finish_like(&mut self, pending: Pending, hint: Option<Type>) -> Expr {
        match (&pending, hint.map(Type::nullable)) {
            (Pending::Open(_), Some(hint)) if self.table.pending_fit(&pending, hint).is_some() => {
                self.finish_as(pending, hint, Site::Branch)
            }
            _ => self.finish(pending),
        }
    }

    /// Finishes a pending expression that must fit `wanted`.
    pub fn finish_as(&mut self, pending: Pending, wanted: Type, site: Site) -> Expr {
        let value = match (pending, self.table.cell_of(wanted.plain())) {
            (Pending::Typed(value), _) => value,
            (pending, _) if wanted.is_error() => pending.abandon(),
            (Pending::Open(open), Some(cell)) => stack::recurse(|| {
                let (of_parts, site) = if open.condition.is_some() { (wanted, site) } else { (cell, Site::Element) };
                let parts = open.parts.into_iter().map(|part| self.finish_as(part, of_parts, site)).collect();
                match open.condition {
                    Some(condition) => self.choice(condition, parts, open.span),
                    None => Expr::new(ExprKind::Array(parts), wanted.plain(), open.span),
                }
            }),
            (Pending::Open(open), None) => {
                let ty = open.own_type.filter(|ty| ty.plain().is_array()).map(|ty| self.table.type_name(ty));
                let demand = Demand::OneOf(self.table.type_names(&[wanted]), site);
                self.report(open.span, Mismatch { demand, found: Found::ArrayLiteral { ty } });
                Pending::Open(open).abandon()
            }
        };
        self.coerce(value, wanted, site)
    }

    /// `c ? a : b` is typed as the join of `a` and `b`.
    fn choice(&mut self, condition: Expr, branches: Vec<Expr>, span: Span) -> Expr {
        let branches: [Expr; 2] = branches.try_into().expect("a choice has two branches");
        let [then, otherwise] = branches.map(|branch| self.require_value(branch, Site::Branch));
        let ty = self.join_or_report(Joined::Branches, (then.ty, then.span), &otherwise);
        let (then, otherwise) = (Box::new(then.widened_to(ty)), Box::new(otherwise.widened_to(ty)));
        Expr::new(ExprKind::Choice { condition: Box::new(condition), then, otherwise }, ty, span)
    }

    /// Says why the elements give no type.
    fn array_without_type(&mut self, elements: Vec<Expr>, span: Span) -> Expr {
        let elements: Vec<Expr> = elements.into_iter().map(|it| self.require_value(it, Site::Element)).collect();
        let mut typed = elements.iter().filter(|element| element.ty != Type::Null);
        if let Some(first) = typed.next() {
            typed.fold(first.ty, |join, element| self.join_or_report(Joined::Elements, (join, first.span), element));
        } else if elements.is_empty() {
            self.report(span, OperatorMessage::EmptyArray);
        } else {
            self.report(span, OperatorMessage::ArrayOfNulls);
        }
        Expr::error(span, elements)
    }

    /// The join of two types. Having none, or only `null`, is an error.
    pub fn join_or_report(&self, of: Joined, (first, first_span): (Type, Span), second: &Expr) -> Type {
        let message = match self.table.join(first, second.ty) {
            Some(Type::Null) => OperatorMessage::BothNull { of, first: first_span },
            Some(join) => return join,
            None => OperatorMessage::NoCommonType {
                of,
                first: (first_span, self.table.type_name(first)),
                second: self.table.type_name(second.ty),
            },
        };
        self.report(second.span, message);
        Type::Error
    }
}
