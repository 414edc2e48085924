//! The bodies of methods, functions and `main`, with their parameters and `return`.

use cranelift_entity::{EntityRef, PrimaryMap};

use super::flow::Reach;
use super::lambdas::LocalUses;
use crate::check::{Checker, Inside};
use crate::message::check::{DeclarationKind, Returned, Site, StatementMessage};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, StmtKind};
use crate::types::{FunctionId, LocalId, Type};

impl<'a> Checker<'a> {
    /// Checks a function that is not inside another.
    pub fn check_outermost_function(&mut self, function: FunctionId, syntax: &'a ast::Function) {
        self.context.class = self.table.functions[function].class;
        self.check_outermost(|checker| checker.check_function(function, syntax));
    }

    /// Checks a body or an initial value, as many times as its loops need; see [`flow`](super::flow).
    pub fn check_outermost<T>(&mut self, check: impl Fn(&mut Self) -> T) -> T {
        let (diagnostics, mentions) = (self.diagnostics.get_mut().len(), self.names.mentions.len());
        let (locals, functions) = (self.table.locals.len(), self.table.functions.len());
        let (unnamed_calls, qualifiers) = (self.names.unnamed_calls.len(), self.names.qualifiers.len());
        let (type_parameters, generic_uses) = (self.table.type_parameters.len(), self.generic_uses.get_mut().len());
        let (searches, inferred) = (self.unknown.searches.get(), self.inferred.len());
        let outer = (std::mem::take(&mut self.loop_losses), std::mem::take(&mut self.local_uses));
        loop {
            let result = check(self);
            if !self.loop_losses.need_another_pass() {
                self.check_captures();
                (self.loop_losses, self.local_uses) = outer;
                return result;
            }
            self.diagnostics.get_mut().truncate(diagnostics);
            self.names.mentions.truncate(mentions);
            self.names.unnamed_calls.truncate(unnamed_calls);
            self.names.qualifiers.truncate(qualifiers);
            self.generic_uses.get_mut().truncate(generic_uses);
            self.local_uses = LocalUses::default();
            self.bodies.split_off(&FunctionId::new(functions));
            self.defaults.split_off(&LocalId::new(locals));
            truncate(&mut self.table.locals, locals);
            truncate(&mut self.table.functions, functions);
            truncate(&mut self.table.type_parameters, type_parameters);
            self.forget_inferred_since(inferred);
            self.unknown.start_again(searches);
        }
    }

    pub fn check_function(&mut self, function: FunctionId, syntax: &'a ast::Function) {
        let parameters = self.table.functions[function].type_parameters;
        self.with_type_parameters(parameters, |checker| checker.check_defaults_and_body(function, syntax));
    }

    fn check_defaults_and_body(&mut self, function: FunctionId, syntax: &'a ast::Function) {
        let class = self.context.class;
        let statements = syntax.body.as_ref().map_or(&[][..], |body| &body.statements);
        self.scopes.enter(syntax.body.as_ref().map_or(syntax.span, |body| body.span), statements);
        for (index, parameter) in syntax.parameters.iter().enumerate() {
            let local = self.table.functions[function].parameters[index];
            if let Some(default) = &parameter.default {
                let ty = self.table.locals[local].ty;
                let default = self.within(class, Inside::Default, |checker| {
                    checker.context.statement = default.span.start;
                    checker.value_of_type(default, ty, Site::Default(&parameter.name))
                });
                self.defaults.insert(local, default);
            } else if parameter.ellipsis.is_some() && index > self.table.functions[function].required {
                // A call that leaves out a parameter before this one gives no values either.
                let (ty, span) = (self.table.locals[local].ty, Span::at(parameter.name.span.start));
                self.defaults.insert(local, Expr::new(ExprKind::Array(vec![]), ty, span));
            }
            self.bring_into_scope(DeclarationKind::Parameter, &parameter.name, local);
        }
        if let Some(body) = &syntax.body {
            let statements = self.within(class, Inside::Function(function), |checker| {
                let statements = checker.statements(&body.statements);
                checker.require_return(function, body.span);
                statements
            });
            self.bodies.insert(function, statements);
        }
        self.scopes.leave();
    }

    /// A function with a result must return on every path.
    fn require_return(&mut self, function: FunctionId, body: Span) {
        let declared = &self.table.functions[function];
        if self.context.flow.reach != Reach::Possible
            || matches!(declared.result, Type::Void | Type::Error)
            || self.unknown.is_in_skipped_text(body)
        {
            return;
        }
        let (name, result) = (&declared.name, self.table.type_name(declared.result));
        self.report(name.span, StatementMessage::MissingReturn { function: &name.text, result, body });
    }

    pub fn return_statement(&mut self, value: Option<&'a ast::Expr>, span: Span) -> StmtKind {
        if !self.context.lambdas.is_empty() {
            return self.lambda_return(value, span);
        }
        let function = self.function().expect("statements stand only in bodies");
        let (name, result) = (&self.table.functions[function].name.clone(), self.table.functions[function].result);
        let value = match value {
            Some(value) if result == Type::Void => {
                let value = self.pending(value);
                let value = if value.own_type().is_some() { self.finish(value) } else { self.abandon(value) };
                if !value.ty.is_error() {
                    let returned = self.unwanted_result(function, value.ty);
                    self.report(value.span, StatementMessage::ReturnWithValue { function: name, value: returned });
                }
                Some(value)
            }
            Some(value) => Some(self.value_of_type(value, result, Site::Result(name))),
            None if matches!(result, Type::Void | Type::Error) => None,
            None => {
                let result = self.table.type_name(result);
                self.report(span, StatementMessage::ReturnWithoutValue { function: name, result });
                None
            }
        };
        self.context.flow.leave();
        StmtKind::Return(value)
    }

    fn unwanted_result(&self, function: FunctionId, found: Type) -> Returned {
        let ty = self.table.type_name(found);
        match found {
            Type::Void => Returned::VoidCall,
            _ if self.table.main == Some(function) => Returned::FromMain(ty),
            Type::Null => Returned::Null,
            _ if self.table.functions[function].class.is_some() => Returned::FromMethod(ty),
            _ => Returned::FromFunction(ty),
        }
    }
}

fn truncate<K: EntityRef, V>(table: &mut PrimaryMap<K, V>, length: usize) {
    let mut rows: Vec<V> = std::mem::take(table).into();
    rows.truncate(length);
    *table = rows.into();
}
