//! Expressions whose types depend on where they stand: array literals, choices, generic calls and lambdas.
//!
//! `[1, 2]` is an `int[]` or a `double[]` as its context wants, and in a call the context is known only once an
//! overload is chosen. So such an expression stays pending until it is finished. Its parts are checked once and for
//! all; the body of a lambda, which needs the context, is checked when it is finished.

use super::applications::Application;
use super::branches::Branches;
use super::lambdas::Lambda;
use crate::check::Checker;
use crate::message::check::{Demand, Found, Joined, Mismatch, OperatorMessage, Site};
use crate::source::Span;
use crate::stack;
use crate::syntax::ast::{self, BinaryOp};
use crate::typed::{Expr, ExprKind};
use crate::types::{Fit, Table, Type};

pub enum Pending<'a> {
    Typed(Expr),
    Open(Box<Open<'a>>),
}

pub struct Open<'a> {
    pub form: Form<'a>,
    pub own_type: Option<Type>,
    pub span: Span,
}

pub enum Form<'a> {
    Array(Vec<Pending<'a>>),
    Branches(Branches<'a>),
    /// A call or a `new` whose result has type parameters that are to be inferred.
    Call(Application<'a>),
    Lambda(Lambda<'a>),
    /// A nullable local that may be [unwrapped](super::unwrapping) if the context needs that.
    Assured(Expr),
}

impl<'a> Pending<'a> {
    pub fn open(form: Form<'a>, own_type: Option<Type>, span: Span) -> Self {
        Pending::Open(Box::new(Open { form, own_type, span }))
    }

    /// Leaves an error in its place.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Pending::Typed(Expr::error(self.span(), vec![])))
    }

    pub fn form(&self) -> Option<&Form<'a>> {
        if let Pending::Open(open) = self { Some(&open.form) } else { None }
    }

    /// Its type where no context gives one. `[]` has none, nor has a call whose lambdas are still to decide it.
    pub fn own_type(&self) -> Option<Type> {
        match self {
            Pending::Typed(expr) => Some(expr.ty),
            Pending::Open(open) => open.own_type,
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Pending::Typed(expr) => expr.span,
            Pending::Open(open) => open.span,
        }
    }

    /// Whether it is typed, or only chooses among values that are.
    pub fn has_typed_values(&self) -> bool {
        match self.form() {
            None | Some(Form::Assured(_)) => true,
            Some(Form::Branches(branches)) => branches.are_typed,
            Some(_) => false,
        }
    }

    /// Whether it is a call, or chooses among calls, and would have a type of its own if their lambdas were checked.
    pub fn waits_for_lambdas(&self) -> bool {
        match self.form().filter(|_| self.own_type().is_none()) {
            Some(Form::Call(call)) => call.has_lambdas,
            Some(Form::Branches(branches)) => branches.wait_for_lambdas,
            _ => false,
        }
    }
}

impl Table {
    pub fn pending_fit(&self, pending: &Pending, wanted: Type) -> Option<Fit> {
        let open = match pending {
            Pending::Typed(expr) => return self.fit(expr.ty, wanted),
            Pending::Open(_) if wanted.is_error() => return Some(Fit::AsItIs),
            Pending::Open(open) => open,
        };
        let own_fit = || self.fit(open.own_type?, wanted);
        stack::recurse(|| match &open.form {
            Form::Array(elements) => self.worst_fit(elements, self.cell_of(wanted.plain())?),
            Form::Branches(branches) if branches.are_typed => {
                own_fit().or_else(|| self.fit_of_branches(branches, wanted).and(Some(Fit::ByContext)))
            }
            Form::Branches(branches) => self.fit_of_branches(branches, wanted),
            Form::Call(call) => own_fit().or_else(|| match (self.infer_from_context(call, wanted), open.own_type) {
                (Some(_), Some(_)) => Some(Fit::ByContext),
                (Some(_), None) => Some(Fit::AsItIs),
                // The context may be wider than a bound, which will hold whatever a lambda makes of the result.
                (None, None) if call.has_lambdas => {
                    self.fit(self.upper_bound(call.result), wanted).map(|_| Fit::ByContext)
                }
                (None, _) => None,
            }),
            Form::Assured(local) => own_fit().or_else(|| self.fit(local.ty.plain(), wanted).and(Some(Fit::ByContext))),
            Form::Lambda(lambda) => self.takes_lambda(wanted, lambda).then_some(Fit::AsItIs),
        })
    }

    pub fn worst_fit(&self, parts: &[Pending], wanted: Type) -> Option<Fit> {
        parts.iter().try_fold(Fit::AsItIs, |worst, part| Some(worst.max(self.pending_fit(part, wanted)?)))
    }
}

impl<'a> Checker<'a> {
    pub fn pending(&mut self, syntax: &'a ast::Expr) -> Pending<'a> {
        use ast::ExprKind as Syntax;
        let syntax = syntax.without_parentheses();
        let span = syntax.span;
        stack::recurse(|| match &syntax.kind {
            Syntax::Array(elements) => {
                let elements = elements.iter().map(|element| self.pending(element)).collect();
                self.pending_array(elements, span)
            }
            Syntax::Choice { condition, then, otherwise } => self.choice(condition, [then, otherwise], span),
            Syntax::Binary { op: BinaryOp::OrElse, op_span, left, right } => {
                self.or_else(left, right, span, op_span.start)
            }
            Syntax::Call { receiver: None, name, arguments, .. } => self.function_call(name, arguments, span),
            Syntax::Call { receiver: Some(receiver), guarded, name, arguments } => {
                self.method_call(receiver, *guarded, name, arguments, span)
            }
            Syntax::New { class, type_arguments, arguments } => {
                self.new_object(class, type_arguments.as_deref(), arguments.as_deref(), span)
            }
            Syntax::Lambda(lambda) => self.pending_lambda(lambda, span),
            Syntax::Switch(switch) => self.switch_value(switch, span),
            _ => match self.expr_as_declared(syntax) {
                local @ Expr { ty: ty @ Type::Nullable(_), .. } if !self.may_be_null(&local) => {
                    Pending::open(Form::Assured(local), Some(ty), span)
                }
                value => Pending::Typed(value),
            },
        })
    }

    fn pending_array(&self, elements: Vec<Pending<'a>>, span: Span) -> Pending<'a> {
        let cell = self.table.join_all(elements.iter().filter_map(Pending::own_type).filter(|&ty| ty != Type::Void));
        let own_type = cell.filter(|&cell| cell != Type::Null).map(|cell| self.table.array_of(cell));
        Pending::open(Form::Array(elements), own_type, span)
    }

    /// Finishes a pending expression that has no context.
    pub fn finish(&mut self, pending: Pending<'a>) -> Expr {
        let has_typed_values = pending.has_typed_values();
        let open = match pending {
            Pending::Typed(expr) => return expr,
            Pending::Open(open) => open,
        };
        stack::recurse(|| match (open.form, open.own_type) {
            (Form::Assured(local), _) => local,
            (Form::Call(call), _) => self.finish_call(call, None),
            (Form::Lambda(lambda), _) => self.refuse_lambda(lambda, None),
            (form, Some(ty)) if !has_typed_values => {
                self.finish_as(Pending::open(form, Some(ty), open.span), ty, Site::Branch)
            }
            (Form::Branches(branches), _) => self.finish_branches(branches, None, open.span),
            (Form::Array(elements), _) => {
                let elements = elements.into_iter().map(|element| self.finish(element)).collect();
                self.array_of_typed(elements, open.span)
            }
        })
    }

    /// What `pending` is to be finished as where a value like `hint` would suit, if the hint is of any use to it.
    pub fn type_from_hint(&self, pending: &Pending, hint: Type) -> Option<Type> {
        let wanted = match pending.form()? {
            _ if pending.has_typed_values() && pending.own_type().is_some() => return None,
            // A hint of `string` or `double` is what a cast converts to, not what the call should give.
            Form::Call(_) if hint.plain().is_basic() => return None,
            Form::Call(_) => hint.plain(),
            _ => hint.nullable(),
        };
        self.table.pending_fit(pending, wanted).map(|_| wanted)
    }

    /// Finishes a pending expression as a `hint` if it can be one. Nothing is converted.
    pub fn finish_like(&mut self, pending: Pending<'a>, hint: Option<Type>) -> Expr {
        match hint.and_then(|hint| self.type_from_hint(&pending, hint)) {
            Some(wanted) => self.finish_as(pending, wanted, Site::Branch),
            None => self.finish(pending),
        }
    }

    /// Finishes a pending expression that must fit `wanted`.
    pub fn finish_as(&mut self, pending: Pending<'a>, wanted: Type, site: Site) -> Expr {
        let value = match pending {
            Pending::Typed(value) => value,
            pending if wanted.is_error() => self.abandon(pending),
            Pending::Open(open) => stack::recurse(|| self.finish_open(*open, wanted, site)),
        };
        self.coerce(value, wanted, site)
    }

    fn finish_open(&mut self, Open { form, own_type, span }: Open<'a>, wanted: Type, site: Site) -> Expr {
        match (form, self.table.cell_of(wanted.plain())) {
            (Form::Assured(local), _) => local,
            (Form::Call(call), _) => self.finish_call(call, Some(wanted)),
            (Form::Lambda(lambda), _) => self.finish_lambda(lambda, wanted),
            (Form::Array(elements), Some(cell)) => {
                let elements = elements.into_iter().map(|it| self.finish_as(it, cell, Site::Element)).collect();
                Expr::new(ExprKind::Array(elements), wanted.plain(), span)
            }
            (Form::Branches(branches), _) if branches.are_typed => {
                let needs_context = own_type.is_none_or(|own| self.table.fit(own, wanted).is_none())
                    && self.table.fit_of_branches(&branches, wanted).is_some();
                self.finish_branches(branches, needs_context.then_some((wanted, site)), span)
            }
            (Form::Branches(branches), cell) if cell.is_some() || !branches.has_array_literal() => {
                self.finish_branches(branches, Some((wanted, site)), span)
            }
            (form, _) => {
                let ty = own_type.filter(|ty| ty.plain().is_array()).map(|ty| self.table.type_name(ty));
                let demand = Demand::OneOf(self.table.type_names(&[wanted]), site);
                self.report(span, Mismatch { demand, found: Found::ArrayLiteral { ty } });
                self.abandon(Pending::open(form, None, span))
            }
        }
    }

    /// Gives up on a pending expression after a mistake elsewhere. The mistakes in its parts still count.
    pub fn abandon(&mut self, pending: Pending<'a>) -> Expr {
        let open = match pending {
            Pending::Typed(expr) => return expr,
            _ if pending.has_typed_values() && pending.own_type().is_some() => return self.finish(pending),
            Pending::Open(open) => open,
        };
        let (typed, parts) = match open.form {
            Form::Assured(local) => return local,
            Form::Array(elements) => (None, elements),
            Form::Branches(branches) => branches.into_parts(),
            Form::Call(call) => call.into_parts(),
            Form::Lambda(lambda) => return stack::recurse(|| self.abandon_lambda(lambda)),
        };
        let parts = typed.into_iter().chain(parts.into_iter().map(|part| self.abandon(part)));
        Expr::error(open.span, stack::recurse(|| parts.collect()))
    }

    /// Finishes `pending` where it is, without a context.
    pub fn settle(&mut self, pending: &mut Pending<'a>) {
        *pending = Pending::Typed(self.finish(pending.take()));
    }

    /// An array whose elements had no common type while they were pending. If they still have none, this says why.
    fn array_of_typed(&mut self, elements: Vec<Expr>, span: Span) -> Expr {
        let elements: Vec<Expr> = elements.into_iter().map(|it| self.require_value(it, Site::Element)).collect();
        let join = self.table.join_all(elements.iter().map(|element| element.ty));
        if let Some(cell) = join.filter(|cell| !matches!(cell, Type::Null | Type::Error)) {
            let elements = elements.into_iter().map(|element| element.widened_to(cell)).collect();
            return Expr::new(ExprKind::Array(elements), self.table.array_of(cell), span);
        }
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
