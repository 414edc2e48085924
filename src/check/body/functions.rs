//! The bodies of methods, functions and `main`, with their parameters and `return`.

use cranelift_entity::{EntityRef, PrimaryMap};

use super::flow::Reach;
use super::mismatch::Site;
use crate::check::{Checker, Inside, codes};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::StmtKind;
use crate::types::{FunctionId, Type};

impl<'a> Checker<'a> {
    /// Checks a function that is not inside another, as many times as its loops need; see [`flow`](super::flow).
    pub fn check_outermost_function(&mut self, function: FunctionId, syntax: &'a ast::Function) {
        let (diagnostics, mentions) = (self.diagnostics.len(), self.names.mentions.len());
        let (locals, functions) = (self.table.locals.len(), self.table.functions.len());
        let (unnamed_calls, qualifiers) = (self.names.unnamed_calls.len(), self.names.qualifiers.len());
        let searches = self.unknown.searches;
        self.context.class = self.table.functions[function].class;
        loop {
            self.check_function(function, syntax);
            if !self.loop_losses.need_another_pass() {
                return;
            }
            self.diagnostics.truncate(diagnostics);
            self.names.mentions.truncate(mentions);
            self.names.unnamed_calls.truncate(unnamed_calls);
            self.names.qualifiers.truncate(qualifiers);
            truncate(&mut self.table.locals, locals);
            truncate(&mut self.table.functions, functions);
            self.unknown.start_again(searches);
        }
    }

    pub fn check_function(&mut self, function: FunctionId, syntax: &'a ast::Function) {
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
            }
            self.bring_into_scope("parameter", &parameter.name, local);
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
        let message = format!("`{}` must return `{result}`, but it can reach its end without a `return`", name.text);
        let brace = Span::new(body.end - u32::from(self.source.slice(body).ends_with('}')), body.end);
        let diagnostic = Diagnostic::new(codes::MISSING_RETURN, name.span, message).related(brace, "a path ends here");
        self.report(diagnostic.help("end every path with `return …;`"));
    }

    pub fn return_statement(&mut self, value: Option<&ast::Expr>, span: Span) -> StmtKind {
        let function = self.function().expect("statements stand only in bodies");
        let result = self.table.functions[function].result;
        let value = match value {
            Some(value) if result == Type::Void => {
                let value = self.pending(value).abandon();
                if !value.ty.is_error() {
                    self.report(self.unwanted_result(function, value.ty, value.span));
                }
                Some(value)
            }
            Some(value) => Some(self.value_of_type(value, result, Site::Result(function))),
            None if matches!(result, Type::Void | Type::Error) => None,
            None => {
                let (name, result) = (&self.table.functions[function].name, self.table.type_name(result));
                let message = format!("`{}` must return `{result}`, but this `return` has no value", name.text);
                let diagnostic = Diagnostic::new(codes::BAD_RETURN, span, message);
                self.report(diagnostic.related(name.span, format!("declared as `{result}` here")));
                None
            }
        };
        self.context.flow.leave();
        StmtKind::Return(value)
    }

    fn unwanted_result(&self, function: FunctionId, found: Type, span: Span) -> Diagnostic {
        let (declared, ty) = (&self.table.functions[function], self.table.type_name(found));
        let help = match found {
            Type::Void => "make the call a statement of its own, then write `return;`".into(),
            _ if self.table.main == Some(function) => "write `return;`, or `exit(…);` to set the exit status".into(),
            Type::Null => "write `return;`".into(),
            _ if declared.class.is_some() => format!("write `return;`, or declare the result as `{ty}`"),
            _ => format!("write `return;`, or add `-> {ty}` after its parameters"),
        };
        let what = if found == Type::Void { "even a `void` call".into() } else { format!("a value of type `{ty}`") };
        let message = format!("`{}` is `void`, so it cannot return {what}", declared.name.text);
        Diagnostic::new(codes::BAD_RETURN, span, message).related(declared.name.span, "has no result").help(help)
    }
}

fn truncate<K: EntityRef, V>(table: &mut PrimaryMap<K, V>, length: usize) {
    let mut rows: Vec<V> = std::mem::take(table).into();
    rows.truncate(length);
    *table = rows.into();
}
