//! A call whose target is chosen: inferring its type arguments, and finishing its arguments.
//!
//! The type arguments are those that the context wants, if the arguments fit these, and else those that the arguments
//! give. An argument that has no type of its own, such as a lambda, is checked once the others have had their say.

use super::inference::{Inference, Match};
use super::lambdas::UnfinishedLambda;
use super::pending::{Form, Pending};
use super::targets::{Callee, Target};
use crate::check::Checker;
use crate::message::check::{GenericMessage, Site};
use crate::source::{Name, Span};
use crate::typed::{Expr, ExprKind, Receiver};
use crate::types::{Builtin, CONSTRUCTOR, ClassId, Table, Type};

pub struct Application<'a> {
    pub target: Target,
    pub arguments: Vec<Pending<'a>>,
    pub action: Action,
    /// A pattern.
    pub result: Type,
    /// After `new`, the name of the class.
    pub name: &'a Name,
    pub span: Span,
    /// Whether an argument is a lambda, or a call that waits for one.
    pub has_lambdas: bool,
}

pub enum Action {
    /// The receiver of a string's built-in method is an `Object` too.
    Call(Receiver),
    New(ClassId),
}

/// A lambda whose body was checked so as to learn its result, with the index of its argument.
type EarlyLambda = (usize, UnfinishedLambda);

fn is_lambda(argument: &Pending) -> bool {
    matches!(argument.form(), Some(Form::Lambda(_)))
}

impl<'a> Application<'a> {
    pub fn new(
        target: Target,
        arguments: Vec<Pending<'a>>,
        action: Action,
        result: Type,
        name: &'a Name,
        span: Span,
    ) -> Self {
        let has_lambdas = arguments.iter().any(|argument| is_lambda(argument) || argument.waits_for_lambdas());
        Self { target, arguments, action, result, name, span, has_lambdas }
    }

    /// What is typed already, and the rest.
    pub fn into_parts(self) -> (Option<Expr>, Vec<Pending<'a>>) {
        match self.action {
            Action::Call(Receiver::Object(object) | Receiver::Dropped(object)) => (Some(*object), self.arguments),
            _ => (None, self.arguments),
        }
    }

    /// Whether its result could be a `pattern` of another call.
    pub fn may_give(&self, table: &Table, pattern: Type) -> bool {
        matches!(self.result.plain(), Type::Parameter(_)) || table.has_outline(self.result, pattern)
    }

    /// The arguments that have no type of their own, with their patterns.
    fn untyped(&self, table: &Table) -> Vec<(usize, Type)> {
        let untyped = self.arguments.iter().enumerate().filter(|(_, argument)| argument.own_type().is_none());
        untyped.filter_map(|(index, _)| Some((index, self.target.parameter(table, index)?))).collect()
    }

    fn first_misfit(&self, table: &Table) -> Option<usize> {
        let mut arguments = self.arguments.iter().enumerate();
        arguments
            .position(|(index, argument)| self.target.fit(table, &self.target.inference, index, argument).is_none())
    }

    /// The result, unless the arguments leave it open, or a lambda may yet change it.
    fn own_type(&self, table: &Table) -> Option<Type> {
        let inference = self.target.infer(table, self.target.inference.clone(), &self.arguments);
        let is_decided = !self.has_lambdas || inference.is_fixed(table, self.result);
        inference
            .apply(table, self.result)
            .filter(|&ty| is_decided && !inference.is_flawed(table) && !table.is_too_large(ty))
    }
}

impl Table {
    /// The type arguments that make `call` give a `wanted`, if its arguments fit them.
    pub fn infer_from_context(&self, call: &Application, wanted: Type) -> Option<Inference> {
        let mut inference = call.target.inference.clone();
        if !inference.match_context(self, call.result, (wanted, call.span)) {
            return None;
        }
        let inference = call.target.infer(self, inference, &call.arguments);
        let fits =
            |(index, argument)| is_lambda(argument) || call.target.fit(self, &inference, index, argument).is_some();
        (!inference.is_flawed(self) && call.arguments.iter().enumerate().all(fits)).then_some(inference)
    }
}

impl<'a> Checker<'a> {
    /// The call, which stays pending if a context could change its type.
    pub fn apply(&mut self, mut call: Application<'a>) -> Pending<'a> {
        if !call.target.inference.is_needed() {
            return Pending::Typed(self.finish_call(call, None));
        }
        for (index, argument) in call.arguments.iter_mut().enumerate().filter(|it| it.1.own_type() == Some(Type::Void))
        {
            let value = self.finish(argument.take());
            let site = Site::Argument { index, callee: &call.name.text, parameter: None };
            *argument = Pending::Typed(self.require_value(value, site));
        }
        if call.target.inference.variables_in(&self.table, call.result).next().is_none() {
            return Pending::Typed(self.finish_call(call, None));
        }
        let (own_type, span) = (call.own_type(&self.table), call.span);
        if own_type.is_some_and(Type::is_error) {
            return Pending::Typed(self.finish_call(call, None));
        }
        Pending::open(Form::Call(call), own_type, span)
    }

    pub fn finish_call(&mut self, mut call: Application<'a>, wanted: Option<Type>) -> Expr {
        let early = if call.target.inference.is_needed() { self.infer(&mut call, wanted) } else { vec![] };
        let Application { target, arguments, action, result, name, span, .. } = call;
        let pivot = if matches!(action, Action::New(_)) { span.start } else { name.span.start };
        let callee = if matches!(action, Action::New(_)) { CONSTRUCTOR } else { &name.text };
        let mut arguments = self.finish_arguments(&target, arguments, early, callee);
        if let Some(last) = target.packed_from {
            let values = arguments.split_off(last);
            let ty = self.table.array_of(target.wanted(&self.table, last).unwrap_or(Type::Error));
            arguments.push(Expr::new(ExprKind::Array(values), ty, Span::at(name.span.start)));
        }
        let ty = target.inference.apply_so_far(&self.table, result);
        let type_arguments = target.inference.apply_to_list(&self.table, target.type_arguments(&self.table));
        if target.inference.is_needed() {
            if let (&Action::New(class), Type::Class(_, arguments)) = (&action, ty) {
                self.note_inferred(self.table.classes[class].type_parameters, 0, arguments, name.span);
            }
            if let Some(function) = target.callee.and_then(Callee::function).map(|it| &self.table.functions[it]) {
                self.note_inferred(function.type_parameters, function.outer_type_parameters, type_arguments, name.span);
            }
        }
        let kind = match (action, target.callee) {
            (Action::Call(receiver), Some(Callee::Function(function))) => {
                ExprKind::Call { function, type_arguments, receiver, arguments }
            }
            (Action::Call(receiver), Some(Callee::Builtin(row))) => {
                if let Receiver::Object(text) = receiver {
                    arguments.insert(0, *text);
                }
                if row.builtin == Builtin::Format {
                    self.check_format(&arguments);
                }
                ExprKind::Builtin { builtin: row.builtin, arguments }
            }
            (Action::Call(_), None) => ExprKind::Error(arguments),
            (Action::New(class), callee) => {
                ExprKind::New { class, constructor: callee.and_then(Callee::function), type_arguments, arguments }
            }
        };
        Expr::new(kind, self.limited(ty, span), span).at(pivot)
    }

    fn finish_arguments(
        &mut self,
        target: &Target,
        arguments: Vec<Pending<'a>>,
        mut early: Vec<EarlyLambda>,
        callee: &str,
    ) -> Vec<Expr> {
        let arguments = arguments.into_iter().enumerate().map(|(index, argument)| {
            let site = Site::Argument { index, callee, parameter: target.parameter_span(&self.table, index) };
            match (target.wanted(&self.table, index), early.iter().position(|&(at, _)| at == index)) {
                (Some(wanted), Some(lambda)) => self.finish_lambda_results(early.swap_remove(lambda).1, wanted),
                (Some(wanted), None) => self.finish_as(argument, wanted, site),
                (None, _) => {
                    let value = self.finish(argument);
                    self.require_value(value, site)
                }
            }
        });
        arguments.collect()
    }

    /// Gives each variable of the call a value, or an `Error`.
    fn infer(&mut self, call: &mut Application<'a>, wanted: Option<Type>) -> Vec<EarlyLambda> {
        let from_context = wanted.and_then(|wanted| self.table.infer_from_context(call, wanted));
        call.target.inference = from_context
            .unwrap_or_else(|| call.target.infer(&self.table, call.target.inference.clone(), &call.arguments));
        let (mut lambdas, others): (Vec<_>, Vec<_>) =
            call.untyped(&self.table).into_iter().partition(|&(index, _)| is_lambda(&call.arguments[index]));
        let (waiting, open): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|&(index, _)| call.arguments[index].waits_for_lambdas());
        for (index, pattern) in waiting {
            if !call.target.inference.is_fixed(&self.table, pattern) {
                self.learn_from(call, index, pattern);
            }
        }
        let mut early = vec![];
        while let Some(next) =
            lambdas.iter().position(|&(_, it)| self.knows_lambda_parameters(&call.target.inference, it))
        {
            let (index, pattern) = lambdas.remove(next);
            early.extend(self.learn_from_lambda(call, index, pattern).map(|lambda| (index, lambda)));
        }
        for (index, pattern) in open {
            // A call that cannot tell either says so best itself.
            if matches!(call.arguments[index].form(), Some(Form::Call(_)))
                && call.target.inference.apply(&self.table, pattern).is_none()
                && call.first_misfit(&self.table).is_none()
            {
                self.learn_from(call, index, pattern);
            }
        }
        self.conclude(call);
        early
    }

    /// Finishes an argument without a context, and takes the clues of its type.
    fn learn_from(&mut self, call: &mut Application<'a>, index: usize, pattern: Type) {
        self.settle(&mut call.arguments[index]);
        call.target.inference.match_argument(&self.table, pattern, &call.arguments[index]);
        call.target.inference.match_bounds(&self.table);
    }

    fn knows_lambda_parameters(&self, inference: &Inference, pattern: Type) -> bool {
        let is_known = |&parameter: &Type| inference.apply(&self.table, parameter).is_some();
        self.table.lambda_method(pattern.plain()).is_some_and(|method| method.parameters.iter().all(is_known))
    }

    /// Checks the body of a lambda now, if the call has something to learn from its result.
    fn learn_from_lambda(
        &mut self,
        call: &mut Application<'a>,
        index: usize,
        pattern: Type,
    ) -> Option<UnfinishedLambda> {
        let (inference, method) = (&mut call.target.inference, self.table.lambda_method(pattern.plain())?);
        let Some(Form::Lambda(lambda)) = call.arguments[index].form() else { return None };
        if !self.table.takes_lambda(pattern, lambda) {
            return None;
        }
        method.parameters.iter().for_each(|&parameter| inference.fix(&self.table, parameter));
        if inference.is_fixed(&self.table, method.result) || inference.is_flawed(&self.table) {
            return None;
        }
        let parameters: Vec<Type> =
            method.parameters.iter().map(|&it| inference.apply_so_far(&self.table, it)).collect();
        let lambda = self.lambda_with_open_result(lambda, &parameters, inference.apply(&self.table, method.result));
        for &result in &lambda.results {
            inference.match_type(&self.table, method.result, result, Match::Holding);
        }
        inference.match_bounds(&self.table);
        Some(lambda)
    }

    /// Reports what is wrong with the variables. One message may explain several.
    fn conclude(&mut self, call: &mut Application<'a>) {
        let mut has_reported = false;
        for index in 0..call.target.inference.variables.len() {
            let (table, inference) = (&self.table, &call.target.inference);
            let variable = &inference.variables[index];
            let (parameter, callee) = (&table.type_parameters[variable.parameter].name, call.name.text.as_str());
            if let Some(clues) = variable.conflict(table) {
                let [first, second] = clues.map(|(ty, span)| (span, table.type_name(ty)));
                self.report(second.0, GenericMessage::Conflict { parameter, callee, first, second: second.1 });
            } else if let Some((value, bound)) = variable.value(table).zip(inference.unmet_bound(table, variable)) {
                self.report_unmet_bound(variable.parameter, value, bound, variable.origin().unwrap_or(call.span));
            } else if variable.is_given || variable.value(table).is_none_or(|it| self.limited(it, call.span) == it) {
                continue;
            }
            has_reported = true;
            call.target.inference.give_up(index);
        }
        let (table, inference) = (&self.table, &call.target.inference);
        let unknown: Vec<usize> =
            (0..inference.variables.len()).filter(|&it| inference.variables[it].value(table).is_none()).collect();
        if let Some(&first) = unknown.first().filter(|_| !has_reported) {
            self.report_unknown_variable_of(call, first);
        }
        unknown.into_iter().for_each(|index| call.target.inference.give_up(index));
    }

    /// An argument that cannot fit whatever the variables are is the likelier mistake.
    fn report_unknown_variable_of(&mut self, call: &mut Application<'a>, variable: usize) {
        let (table, target) = (&self.table, &call.target);
        if let Some(index) = call.first_misfit(table)
            && let Some(wanted) = target.wanted(table, index)
        {
            let site =
                Site::Argument { index, callee: &call.name.text, parameter: target.parameter_span(table, index) };
            let argument = call.arguments[index].take();
            call.arguments[index] = Pending::Typed(self.finish_as(argument, wanted, site).refused());
            return;
        }
        if call.arguments.iter().any(|argument| argument.own_type().is_some_and(Type::is_error)) {
            return;
        }
        let parameter = &table.type_parameters[target.inference.variables[variable].parameter].name;
        let class =
            if let Action::New(class) = call.action { Some(table.type_name(table.own_type(class))) } else { None };
        let has_lambda = call.arguments.iter().any(is_lambda);
        self.report(
            call.name.span,
            GenericMessage::NotInferred { parameter, callee: &call.name.text, class, has_lambda },
        );
    }
}
