//! Lambdas: the interface that each implements, its body, and what it captures.

use rustc_hash::FxHashMap;

use super::flow::{Flow, Reach};
use super::inference::Clue;
use super::pending::{Form, Pending};
use crate::check::{Checker, Context, Inside};
use crate::message::Listing;
use crate::message::check::{DeclarationKind, Holder, LambdaMessage, Site};
use crate::message::syntax::ExpressionHabit;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, LambdaBody};
use crate::typed::{Expr, ExprKind, Stmt, StmtKind};
use crate::types::{Function, FunctionId, Local, LocalId, Symbol, Table, Type, Visibility};

/// A lambda that waits for its context.
pub struct Lambda<'a> {
    syntax: &'a ast::Lambda,
    /// Those of its parameters, or none.
    pub written_types: Vec<Clue>,
    /// Where it stands. What it captures never changes, so that holds whenever it runs.
    flow: Flow,
    case_variables: Vec<(&'a str, LocalId)>,
    span: Span,
}

/// A lambda whose body is being checked.
pub struct OpenLambda {
    /// The code around it.
    pub outside: Inside,
    captures: Vec<LocalId>,
    captures_this: bool,
    result: Wanted,
    results: Vec<Clue>,
}

#[derive(Clone, Copy)]
enum Wanted {
    Known(Type),
    /// It is to be inferred, and may be like this.
    Like(Option<Type>),
}

/// A lambda whose body is checked, but for making its results fit.
pub struct UnfinishedLambda {
    expr: Expr,
    function: FunctionId,
    body: Vec<Stmt>,
    /// What it returns, if that was to be inferred.
    pub results: Vec<Clue>,
}

/// What one pass over a body did with its locals. Only at its end is it known which are never assigned.
#[derive(Default)]
pub struct LocalUses {
    pub assigned: Vec<(LocalId, Span)>,
    captured: Vec<(LocalId, Span)>,
}

impl Table {
    /// Whether `wanted` is an interface for a lambda with that many parameters.
    pub fn takes_lambda(&self, wanted: Type, lambda: &Lambda) -> bool {
        self.lambda_method(wanted.plain()).is_some_and(|it| it.parameters.len() == lambda.parameter_count())
    }
}

impl Lambda<'_> {
    pub fn parameter_count(&self) -> usize {
        self.syntax.parameters.len()
    }

    fn head(&self) -> Span {
        Span::new(self.span.start, self.syntax.arrow.end.max(self.span.start))
    }
}

impl<'a> Checker<'a> {
    pub fn pending_lambda(&mut self, syntax: &'a ast::Lambda, span: Span) -> Pending<'a> {
        let written = syntax.parameters.iter().map_while(|parameter| parameter.ty.as_ref());
        let written_types = written.map(|ty| (self.value_type(ty, Holder::Parameter), ty.span)).collect();
        let (flow, case_variables) = (self.context.flow.for_lambda(), self.case_variables.clone());
        let lambda = Lambda { syntax, written_types, flow, case_variables, span };
        Pending::open(Form::Lambda(lambda), None, span)
    }

    pub fn finish_lambda(&mut self, lambda: Lambda<'a>, wanted: Type) -> Expr {
        let Some(method) = self.table.lambda_method(wanted.plain()) else {
            return self.refuse_lambda(lambda, Some(wanted.plain()));
        };
        let signature = || self.table.signature_with(method.function, method.type_arguments);
        let declared = self.table.functions[method.function].name.span;
        let (takes, given) = (method.parameters.len(), lambda.syntax.parameters.len());
        if takes != given {
            self.report(
                lambda.head(),
                LambdaMessage::ParameterCount { signature: signature(), declared, takes, given },
            );
            return self.abandon_lambda(lambda);
        }
        let mut parameters = method.parameters.clone();
        for (parameter, &(written, span)) in parameters.iter_mut().zip(&lambda.written_types) {
            if written != *parameter && !written.is_error() && !parameter.is_error() {
                let wanted = self.table.type_name(*parameter);
                self.report(span, LambdaMessage::ParameterType { signature: signature(), declared, wanted });
                *parameter = Type::Error;
            }
        }
        let checked = self.lambda_body(&lambda, &parameters, Wanted::Known(method.result));
        self.complete_lambda(checked, wanted.plain(), method.result)
    }

    /// Says why the context, which wants this type or none, cannot take a lambda.
    pub fn refuse_lambda(&mut self, lambda: Lambda<'a>, wanted: Option<Type>) -> Expr {
        if self.is_arrow_for_dot(&lambda) {
            self.report(lambda.syntax.arrow, ExpressionHabit::ArrowForDot);
            return Expr::error(lambda.span, vec![]);
        }
        let interface = wanted.and_then(Type::class).filter(|&class| self.table.classes[class].is_interface());
        let message = match (wanted.map(|ty| self.table.type_name(ty)), interface) {
            (None, _) => LambdaMessage::NoContext,
            (Some(wanted), None) => LambdaMessage::NoInterface { wanted },
            (_, Some(interface)) if self.table.classes[interface].has_unknown_ancestor => {
                return self.abandon_lambda(lambda);
            }
            (Some(wanted), Some(interface)) => match &self.table.classes[interface].abstract_methods[..] {
                &[method] => LambdaMessage::GenericMethod { wanted, method: &self.table.functions[method].name },
                methods => LambdaMessage::NotOneMethod {
                    wanted,
                    declared: self.table.classes[interface].name.span,
                    methods: Listing::of(methods.iter().map(|&method| self.table.functions[method].name.text.as_str())),
                },
            },
        };
        self.report(lambda.head(), message);
        self.abandon_lambda(lambda)
    }

    /// C's `node->next` reads as a lambda.
    fn is_arrow_for_dot(&self, lambda: &Lambda) -> bool {
        let ([parameter], arrow) = (&lambda.syntax.parameters[..], lambda.syntax.arrow) else { return false };
        let after = self.source.text_after(arrow.end);
        parameter.name.span.end == arrow.start
            && after.starts_with(|first: char| first.is_alphabetic() || first == '_')
            && after.split(|it: char| !it.is_alphanumeric() && it != '_').next() != Some(&parameter.name.text)
            && self.is_variable(&parameter.name)
    }

    pub fn abandon_lambda(&mut self, lambda: Lambda<'a>) -> Expr {
        let written = |index| lambda.written_types.get(index).map_or(Type::Error, |&(ty, _): &Clue| ty);
        let parameters: Vec<Type> = (0..lambda.syntax.parameters.len()).map(written).collect();
        let checked = self.lambda_body(&lambda, &parameters, Wanted::Known(Type::Error));
        self.complete_lambda(checked, Type::Error, Type::Error)
    }

    /// Checks a lambda whose result is not known yet. [`Self::finish_lambda_results`] does the rest.
    pub fn lambda_with_open_result(
        &mut self,
        lambda: &Lambda<'a>,
        parameters: &[Type],
        hint: Option<Type>,
    ) -> UnfinishedLambda {
        self.lambda_body(lambda, parameters, Wanted::Like(hint))
    }

    pub fn finish_lambda_results(&mut self, mut lambda: UnfinishedLambda, wanted: Type) -> Expr {
        let result = self.table.lambda_method(wanted.plain()).map_or(Type::Error, |method| method.result);
        let mut waiting: Vec<&mut Stmt> = lambda.body.iter_mut().collect();
        while let Some(statement) = waiting.pop() {
            match &mut statement.kind {
                StmtKind::Return(value) => *value = value.take().map(|it| self.coerce(it, result, Site::LambdaResult)),
                other => waiting.extend(other.blocks_mut().into_iter().flatten()),
            }
        }
        self.complete_lambda(lambda, wanted.plain(), result)
    }

    fn complete_lambda(&mut self, lambda: UnfinishedLambda, ty: Type, result: Type) -> Expr {
        self.table.functions[lambda.function].result = result;
        self.bodies.insert(lambda.function, lambda.body);
        Expr { ty, ..lambda.expr }
    }

    fn lambda_body(&mut self, lambda: &Lambda<'a>, types: &[Type], result: Wanted) -> UnfinishedLambda {
        let (statements, span) = match &lambda.syntax.body {
            LambdaBody::Value(value) => (&[][..], value.span),
            LambdaBody::Block(block) => (&block.statements[..], block.span),
        };
        self.scopes.enter(span, &[]);
        lambda.case_variables.iter().for_each(|&(name, local)| _ = self.scopes.declare_local(name, local));
        let case_variables = std::mem::take(&mut self.case_variables);
        self.scopes.enter(span, statements);
        let function = self.declare_lambda(lambda, types, span);
        let mut context = Context::new(self.context.class, Inside::Function(function));
        (context.statement, context.flow) = (self.context.statement, lambda.flow.clone());
        context.lambdas = std::mem::take(&mut self.context.lambdas);
        let outside = self.context.inside;
        context.lambdas.push(OpenLambda { outside, captures: vec![], captures_this: false, result, results: vec![] });
        let outer = std::mem::replace(&mut self.context, context);

        let body = match (&lambda.syntax.body, result) {
            (LambdaBody::Block(_), _) => self.statements(statements),
            (LambdaBody::Value(value), Wanted::Known(Type::Void)) => {
                vec![Stmt { kind: self.effect(value), span }]
            }
            (LambdaBody::Value(value), Wanted::Known(Type::Error)) => {
                let value = self.pending(value);
                vec![Stmt { kind: StmtKind::Expr(Expr::error(span, vec![self.abandon(value)])), span }]
            }
            (LambdaBody::Value(value), _) => vec![Stmt { kind: self.lambda_return(Some(value), span), span }],
        };
        if self.context.flow.reach == Reach::Possible && !self.unknown.is_in_skipped_text(span) {
            self.require_no_result(lambda.head(), Some(span));
        }

        let mut lambdas = std::mem::replace(&mut self.context, outer).lambdas;
        let OpenLambda { captures, captures_this, results, .. } = lambdas.pop().expect("it was pushed above");
        self.context.lambdas = lambdas;
        self.scopes.leave();
        self.case_variables = case_variables;
        self.scopes.leave();
        let expr = Expr::new(ExprKind::Lambda { function, captures, captures_this }, Type::Error, lambda.span);
        UnfinishedLambda { expr: expr.at(lambda.syntax.arrow.start), function, body, results }
    }

    fn declare_lambda(&mut self, lambda: &Lambda<'a>, types: &[Type], scope: Span) -> FunctionId {
        let function = self.table.functions.next_key();
        let parameters = lambda.syntax.parameters.iter().zip(types).map(|(parameter, &ty)| {
            let is_final = self.modifiers(&parameter.modifiers, DeclarationKind::Parameter).is_final;
            let local = self.table.locals.push(Local {
                name: parameter.name.clone(),
                ty,
                is_final,
                function: Some(function),
                scope,
            });
            self.mention(&parameter.name, Symbol::Local(local));
            self.bring_into_scope(DeclarationKind::Parameter, &parameter.name, local);
            local
        });
        let parameters: Vec<LocalId> = parameters.collect();
        self.table.functions.push(Function {
            name: Name { text: "lambda".into(), span: lambda.syntax.arrow },
            class: None,
            has_this: false,
            is_abstract: false,
            is_final: false,
            visibility: Visibility::Public,
            type_parameters: self.type_parameters,
            outer_type_parameters: self.table.types(self.type_parameters).len(),
            required: parameters.len(),
            parameters,
            is_variadic: false,
            is_lambda: true,
            result: Type::Error,
            overrides: None,
            original: function,
            scope: Some(scope),
            span: lambda.span,
        })
    }

    fn innermost_lambda(&mut self) -> &mut OpenLambda {
        self.context.lambdas.last_mut().expect("a lambda is being checked")
    }

    /// A `return` in a lambda, or the expression that is its body.
    pub fn lambda_return(&mut self, value: Option<&'a ast::Expr>, span: Span) -> StmtKind {
        let value = match (value, self.innermost_lambda().result) {
            (None, _) => {
                self.require_no_result(span, None);
                None
            }
            (Some(value), Wanted::Known(Type::Void)) => {
                self.report(value.span, LambdaMessage::UnwantedResult);
                Some(self.value_of_type(value, Type::Error, Site::LambdaResult))
            }
            (Some(value), Wanted::Known(result)) => Some(self.value_of_type(value, result, Site::LambdaResult)),
            (Some(value), Wanted::Like(hint)) => {
                let value = self.pending(value);
                let earlier = self.innermost_lambda().results.first().map(|&(ty, _)| ty);
                let value = self.finish_like(value, hint.or(earlier).filter(|&hint| hint != Type::Null));
                let value = self.require_value(value, Site::LambdaResult);
                self.innermost_lambda().results.push((value.ty, value.span));
                Some(value)
            }
        };
        self.context.flow.leave();
        StmtKind::Return(value)
    }

    /// A path leaves the lambda without a value: at a `return`, or at the end of this `body`.
    fn require_no_result(&mut self, span: Span, body: Option<Span>) {
        let result = match self.innermost_lambda().result {
            Wanted::Known(Type::Void | Type::Error) => return,
            Wanted::Known(result) => Some(self.table.type_name(result)),
            Wanted::Like(_) => None,
        };
        self.report(span, LambdaMessage::MissingResult { result, body });
        self.innermost_lambda().results.push((Type::Error, span));
    }

    /// How many of the open lambdas stand between `local` and here, if it is in reach at all.
    pub fn lambdas_around(&self, local: LocalId) -> Option<usize> {
        let Local { function: home, scope, .. } = self.table.locals[local];
        // The variable of a case has no function, but neither has a default of a `fun` in a lambda in that case.
        let is_between = |it: &Function| {
            !it.is_lambda
                && scope.start <= it.span.start
                && it.span.range().contains(&(self.context.statement as usize))
        };
        if home.is_none() && self.outside_lambdas() == Inside::Default && self.table.functions.values().any(is_between)
        {
            return None;
        }
        let outsides = self.context.lambdas.iter().rev().map(|lambda| lambda.outside);
        std::iter::once(self.context.inside).chain(outsides).position(|inside| inside.function() == home)
    }

    /// Notes a use of `local` in the innermost `count` lambdas.
    pub fn capture(&mut self, local: LocalId, count: usize, span: Span) {
        for lambda in self.context.lambdas.iter_mut().rev().take(count) {
            if lambda.captures.contains(&local) {
                return;
            }
            lambda.captures.push(local);
            self.local_uses.captured.push((local, span));
        }
    }

    pub fn capture_this(&mut self) {
        let lambdas = self.context.lambdas.iter_mut().rev();
        lambdas.take_while(|lambda| !lambda.captures_this).for_each(|lambda| lambda.captures_this = true);
    }

    /// A lambda has a copy of each local that it reads, so none may change.
    pub fn check_captures(&mut self) {
        let LocalUses { assigned, captured } = &self.local_uses;
        if captured.is_empty() {
            return;
        }
        let mut first_assignments: FxHashMap<LocalId, Span> = assigned.iter().rev().copied().collect();
        for &(local, span) in captured {
            if let Some(assignment) = first_assignments.remove(&local) {
                let Local { name, ty, .. } = &self.table.locals[local];
                self.report(
                    span,
                    LambdaMessage::CaptureOfAssigned { local: name, ty: self.table.type_name(*ty), assignment },
                );
            }
        }
    }
}
