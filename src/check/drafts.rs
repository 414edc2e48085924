//! Array literals and choices, whose types depend on where they stand.
//!
//! `[1, 2]` is an `int[]` or a `double[]` as its context wants, and in a call the context is known only once an overload
//! is chosen. So such an expression is first made a draft, whose parts are checked once and for all, and then finished.

use super::mismatch::Site;
use super::subtyping::Fit;
use super::typed::{Expr, ExprKind, Program, Type};
use super::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::stack;
use crate::syntax::ast;

const BRANCH: Site = Site::Operand { which: "a branch", of: "? :" };

pub(super) enum Draft {
    Typed(Expr),
    Open(Box<Open>),
}

/// An array literal, or a choice with one in a branch.
pub(super) struct Open {
    /// Of a choice, whose two branches are the `parts`.
    condition: Option<Expr>,
    parts: Vec<Draft>,
    own_type: Option<Type>,
    span: Span,
}

impl Draft {
    /// Its type where no context gives one. `[]` has none.
    pub fn own_type(&self) -> Option<&Type> {
        match self {
            Draft::Typed(expr) => Some(&expr.ty),
            Draft::Open(open) => open.own_type.as_ref(),
        }
    }

    /// Gives up on it after a mistake, keeping what was typed.
    pub fn abandon(self) -> Expr {
        match self {
            Draft::Typed(expr) => expr,
            Draft::Open(open) => stack::recurse(|| {
                let parts = open.parts.into_iter().map(Draft::abandon);
                Expr::error(open.span, open.condition.into_iter().chain(parts).collect())
            }),
        }
    }
}

impl Program {
    pub(super) fn draft_fit(&self, draft: &Draft, wanted: &Type) -> Option<Fit> {
        let open = match draft {
            Draft::Typed(expr) => return self.fit(&expr.ty, wanted),
            Draft::Open(open) => open,
        };
        let of_parts = if open.condition.is_some() || wanted.is_error() { wanted } else { wanted.plain().cell()? };
        let fit = |worst: Fit, part| Some(worst.max(self.draft_fit(part, of_parts)?));
        stack::recurse(|| open.parts.iter().try_fold(Fit::AsItIs, fit))
    }

    /// The join of the parts that have a type of their own.
    fn join_of_parts(&self, parts: &[Draft]) -> Option<Type> {
        let mut types = parts.iter().filter_map(Draft::own_type).filter(|&ty| *ty != Type::Void);
        let first = types.next()?.clone();
        types.try_fold(first, |join, ty| self.join(&join, ty)).filter(|join| *join != Type::Null)
    }
}

impl Checker<'_> {
    pub(super) fn draft(&mut self, syntax: &ast::Expr) -> Draft {
        let syntax = syntax.without_parentheses();
        match &syntax.kind {
            ast::ExprKind::Array(elements) => stack::recurse(|| {
                let parts: Vec<Draft> = elements.iter().map(|element| self.draft(element)).collect();
                let own_type = self.program.join_of_parts(&parts).map(Type::array);
                Draft::Open(Box::new(Open { condition: None, parts, own_type, span: syntax.span }))
            }),
            ast::ExprKind::Choice { condition, then, otherwise } => {
                stack::recurse(|| self.draft_choice(condition, [then, otherwise], syntax.span))
            }
            _ => Draft::Typed(self.expr(syntax)),
        }
    }

    fn draft_choice(&mut self, condition: &ast::Expr, [then, otherwise]: [&ast::Expr; 2], span: Span) -> Draft {
        let test = self.test(condition, Site::Condition("? :"));
        let then = self.assuming(test.when_true, |checker| checker.draft(then));
        let otherwise = self.assuming(test.when_false, |checker| checker.draft(otherwise));
        match [then, otherwise] {
            [Draft::Typed(then), Draft::Typed(otherwise)] => {
                Draft::Typed(self.choice(test.expr, vec![then, otherwise], span))
            }
            parts => {
                let own_type = self.program.join_of_parts(&parts);
                Draft::Open(Box::new(Open { condition: Some(test.expr), parts: parts.into(), own_type, span }))
            }
        }
    }

    /// Finishes a draft that has no context.
    pub(super) fn finish(&mut self, draft: Draft) -> Expr {
        let open = match draft {
            Draft::Typed(expr) => return expr,
            Draft::Open(open) => open,
        };
        if let Some(ty) = open.own_type.clone() {
            return self.finish_as(Draft::Open(open), &ty, BRANCH);
        }
        let Open { condition, parts, span, .. } = *open;
        let parts: Vec<Expr> = stack::recurse(|| parts.into_iter().map(|part| self.finish(part)).collect());
        match condition {
            Some(condition) => self.choice(condition, parts, span),
            None => self.array_without_type(parts, span),
        }
    }

    /// Finishes a draft as a `hint` if it can be one. Nothing is converted.
    pub(super) fn finish_like(&mut self, draft: Draft, hint: Option<&Type>) -> Expr {
        match (&draft, hint.map(|hint| hint.clone().nullable())) {
            (Draft::Open(_), Some(hint)) if self.program.draft_fit(&draft, &hint).is_some() => {
                self.finish_as(draft, &hint, BRANCH)
            }
            _ => self.finish(draft),
        }
    }

    /// Finishes a draft that must fit `wanted`.
    pub(super) fn finish_as(&mut self, draft: Draft, wanted: &Type, site: Site) -> Expr {
        let value = match (draft, wanted.plain().cell()) {
            (Draft::Typed(value), _) => value,
            (draft, _) if wanted.is_error() => draft.abandon(),
            (Draft::Open(open), Some(cell)) => stack::recurse(|| {
                let (of_parts, site) = if open.condition.is_some() { (wanted, site) } else { (cell, Site::Element) };
                let parts = open.parts.into_iter().map(|part| self.finish_as(part, of_parts, site)).collect();
                match open.condition {
                    Some(condition) => self.choice(condition, parts, open.span),
                    None => Expr::new(ExprKind::Array(parts), wanted.plain().clone(), open.span),
                }
            }),
            (Draft::Open(open), None) => {
                let found = open.own_type.as_ref().filter(|ty| ty.plain().cell().is_some());
                let found = found.map_or("an array".into(), |ty| format!("`{}`", self.program.type_name(ty)));
                let (site, wanted) = (self.site_name(site), self.program.type_name(wanted));
                let message = format!("{site} must be `{wanted}`, but {} is {found}", self.quote(open.span));
                self.report(Diagnostic::new(codes::MISMATCH, open.span, message));
                Draft::Open(open).abandon()
            }
        };
        self.coerce(value, wanted, site)
    }

    /// `c ? a : b` is typed as the join of `a` and `b`.
    fn choice(&mut self, condition: Expr, branches: Vec<Expr>, span: Span) -> Expr {
        let branches: [Expr; 2] = branches.try_into().expect("a choice has two branches");
        let [then, otherwise] = branches.map(|branch| self.require_value(branch, BRANCH));
        let ty = self.join_or_report("the branches of `? :`", (&then.ty, then.span), &otherwise);
        let (then, otherwise) = (Box::new(then.widened_to(&ty)), Box::new(otherwise.widened_to(&ty)));
        Expr::new(ExprKind::Choice { condition: Box::new(condition), then, otherwise }, ty, span)
    }

    /// Says why the elements give no type.
    fn array_without_type(&mut self, elements: Vec<Expr>, span: Span) -> Expr {
        let elements: Vec<Expr> = elements.into_iter().map(|it| self.require_value(it, Site::Element)).collect();
        let mut typed = elements.iter().filter(|element| element.ty != Type::Null);
        if let Some(first) = typed.next() {
            let subject = "the elements of this array";
            typed.fold(first.ty.clone(), |join, element| self.join_or_report(subject, (&join, first.span), element));
        } else {
            let what = if elements.is_empty() { "is empty" } else { "holds only `null`" };
            let message = format!("the type of this array cannot be inferred, because it {what}");
            let example = if elements.is_empty() { "new int[0]" } else { "new int?[1]" };
            let help = format!("store it in a variable whose type is written, or use `new`, as in `{example}`");
            self.report(Diagnostic::new(codes::CANNOT_INFER, span, message).help(help));
        }
        Expr::error(span, elements)
    }

    /// The join of two types. Having none, or only `null`, is an error.
    pub(super) fn join_or_report(&mut self, subject: &str, (first, first_span): (&Type, Span), second: &Expr) -> Type {
        let (first_name, second_name) = match self.program.join(first, &second.ty) {
            Some(join) if join != Type::Null => return join,
            _ => (self.program.type_name(first), self.program.type_name(&second.ty)),
        };
        let message = match first {
            Type::Null => format!("{subject} are both `null`, which gives no type"),
            _ => format!("{subject} have no common type: one is `{first_name}` and another `{second_name}`"),
        };
        let diagnostic = Diagnostic::new(codes::NO_JOIN, second.span, message)
            .label(format!("this is `{second_name}`"))
            .related(first_span, format!("this is `{first_name}`"));
        self.report(diagnostic);
        Type::Error
    }
}
