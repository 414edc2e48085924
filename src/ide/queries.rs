//! What stands at a place in the text of a typed program.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::{Name, Span};
use crate::typed::{Expr, ExprKind, Program};
use crate::types::{CONSTRUCTOR, ClassId, FunctionId, Local, LocalId, Symbol, Type, TypeList};

/// A cursor just after the last character is still in a span.
fn holds(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}

fn written_at(offset: u32, text: &str) -> Name {
    Name { text: text.into(), span: Span::at(offset) }
}

impl Program {
    /// The name at `offset`, and what it means.
    pub(super) fn mention_at(&self, offset: u32) -> Option<(Span, Symbol)> {
        self.names.mentions.iter().copied().filter(|&(span, _)| holds(span, offset)).max_by_key(|(span, _)| span.start)
    }

    /// The names that declare or use a symbol, in source order. Those that a repair made up are left out.
    pub(super) fn mentions_in_order(&self) -> Vec<(Span, Symbol)> {
        let mut mentions: Vec<_> =
            self.names.mentions.iter().copied().filter(|(span, _)| span.start < span.end).collect();
        mentions.sort_by_key(|&(span, _)| span);
        mentions.dedup_by(|(next, _), (kept, _)| next.start < kept.end);
        mentions
    }

    pub(super) fn is_declaration(&self, span: Span, symbol: Symbol) -> bool {
        self.table.declared_name(symbol).is_some_and(|name| name.span == span)
    }

    /// Where `symbol` is declared and used, in source order. A method counts as one with its
    /// [family](Self::family_of). `new C(…)` and `super(…)` use a constructor.
    pub(super) fn uses_of(&self, symbol: Symbol) -> Vec<(Span, Symbol)> {
        let family = self.family_of(symbol);
        let mut uses = self.mentions_in_order();
        uses.retain(|(_, other)| family.contains(other));
        let calls =
            self.names.unnamed_calls.iter().filter(|&&(_, constructor)| Symbol::Function(constructor) == symbol);
        uses.extend(calls.map(|&(span, _)| (span, symbol)));
        uses.sort_by_key(|&(span, _)| span);
        uses
    }

    /// The constructor, if `offset` is on the class of `new C(…)` or on the keyword of `super(…)`.
    pub(super) fn constructor_called_at(&self, offset: u32) -> Option<FunctionId> {
        self.names.unnamed_calls.iter().find(|&&(span, _)| holds(span, offset)).map(|&(_, constructor)| constructor)
    }

    /// The overload that the call with this name runs, unless a mistake left that open.
    pub(super) fn callee_at(&self, name: Span) -> Option<Symbol> {
        let call = self.expression_around(name)?;
        match if let ExprKind::Guarded { access, .. } = &call.kind { &access.kind } else { &call.kind } {
            &ExprKind::Call { function, .. } => Some(Symbol::Function(function)),
            &ExprKind::Builtin { builtin, .. } => Some(Symbol::Builtin(builtin)),
            ExprKind::New { constructor, .. } => constructor.map(Symbol::Function),
            _ => None,
        }
    }

    /// The class of `this`, if `offset` is on that keyword.
    pub(super) fn class_meant_at(&self, offset: u32) -> Option<ClassId> {
        match self.expression_around(Span::at(offset))? {
            &Expr { kind: ExprKind::This, ty: Type::Class(class, _), .. } => Some(class),
            _ => None,
        }
    }

    /// The innermost written expression that holds `span`.
    pub(super) fn expression_around(&self, span: Span) -> Option<&Expr> {
        self.written_expressions().into_iter().rfind(|expr| holds(expr.span, span.start) && holds(expr.span, span.end))
    }

    pub(super) fn is_constructor(&self, function: FunctionId) -> bool {
        self.table.functions[function].class.is_some() && self.table.functions[function].name.text == CONSTRUCTOR
    }

    pub(super) fn is_parameter(&self, local: LocalId) -> bool {
        self.table.locals[local]
            .function
            .is_some_and(|it| self.table.functions[it].parameters.binary_search(&local).is_ok())
    }

    /// The class of `this`, if code at `offset` has one.
    pub(super) fn class_of_this_at(&self, offset: u32) -> Option<ClassId> {
        self.class_at(offset).filter(|_| self.function_at(offset).is_none_or(|it| self.table.functions[it].has_this))
    }

    /// The class whose text holds `offset`.
    pub(super) fn class_at(&self, offset: u32) -> Option<ClassId> {
        self.table
            .classes
            .iter()
            .find(|(_, class)| class.span.range().contains(&(offset as usize)))
            .map(|(class, _)| class)
    }

    /// The type parameters that code at `offset` can name, the innermost first.
    pub(super) fn type_parameters_at(&self, offset: u32) -> Vec<Symbol> {
        let in_function = self.function_at(offset).map(|it| self.table.functions[it].type_parameters);
        let in_scope = in_function.or_else(|| Some(self.table.classes[self.class_at(offset)?].type_parameters));
        self.table.as_parameters(in_scope.unwrap_or_default()).into_iter().rev().map(Symbol::TypeParameter).collect()
    }

    /// The type arguments with which the name at `span` uses a function or an attribute.
    pub(super) fn type_arguments_at(&self, span: Span, symbol: Symbol) -> TypeList {
        let Some(expr) = self.expression_around(span) else { return TypeList::EMPTY };
        let expr = if let ExprKind::Guarded { access, .. } = &expr.kind { access } else { expr };
        match (&expr.kind, symbol) {
            (
                &(ExprKind::Call { function, type_arguments, .. }
                | ExprKind::New { constructor: Some(function), type_arguments, .. }),
                Symbol::Function(named),
            ) if function == named => type_arguments,
            (ExprKind::Attribute { object, .. }, Symbol::Attribute(attribute)) => {
                self.table.arguments_as(object.ty, self.table.attributes[attribute].class).unwrap_or_default()
            }
            (ExprKind::New { class, .. }, Symbol::Class(named)) if *class == named => {
                self.table.arguments_as(expr.ty, named).unwrap_or_default()
            }
            _ => TypeList::EMPTY,
        }
    }

    /// The innermost method or function whose text holds `offset`. A lambda is part of the code around it.
    pub(super) fn function_at(&self, offset: u32) -> Option<FunctionId> {
        let around = self.table.functions.iter().filter(|(_, it)| holds(it.span, offset) && !it.is_lambda);
        around.max_by_key(|(_, function)| function.span.start).map(|(function, _)| function)
    }

    pub(super) fn classes_in_scope(&self, offset: u32) -> impl Iterator<Item = ClassId> {
        self.table
            .classes
            .keys()
            .filter(move |&it| self.class_written(&self.table.classes[it].name.text, offset) == Some(it))
    }

    /// The class that `name` would mean at `offset`.
    pub(super) fn class_written(&self, name: &str, offset: u32) -> Option<ClassId> {
        self.table.class_named(&written_at(offset, name))
    }

    /// The locals, globals, functions and classes that a bare name can mean at `offset`, in that order.
    pub(super) fn names_in_scope(&self, offset: u32) -> Vec<Symbol> {
        let mut locals: Vec<LocalId> =
            self.table.locals.keys().filter(|&local| holds(self.table.locals[local].scope, offset)).collect();
        locals.sort_by_key(|&local| std::cmp::Reverse(self.table.locals[local].scope.start));
        let mut variables = FxHashSet::default();
        let function = self.function_at(offset);
        locals.retain(|&local| {
            let Local { name, scope, function: owner, .. } = &self.table.locals[local];
            let is_of_lambda = owner.is_some_and(|it| self.table.functions[it].is_lambda);
            variables.insert(&name.text)
                && function == if is_of_lambda { self.function_at(scope.start) } else { *owner }
        });
        let globals = self.table.globals.iter().filter(|&(id, global)| {
            self.table.global_named(&written_at(offset, &global.name.text)) == Some(id)
                && variables.insert(&global.name.text)
        });

        let visible = self.table.functions.iter().filter(|&(id, function)| {
            let at_top_level = || self.table.functions_named(&written_at(offset, &function.name.text));
            function.class.is_none()
                && !function.is_lambda
                && function
                    .scope
                    .map_or_else(|| at_top_level().is_some_and(|it| it.all.contains(&id)), |scope| holds(scope, offset))
        });
        let visible: Vec<_> = visible.collect();
        let mut innermost: FxHashMap<&str, Option<Span>> = FxHashMap::default();
        for (_, function) in &visible {
            let scope = innermost.entry(&function.name.text).or_default();
            *scope = function.scope.max(*scope);
        }
        let functions = visible.iter().filter(|(_, function)| innermost[function.name.text.as_str()] == function.scope);

        let symbols = (locals.into_iter().map(Symbol::Local))
            .chain(globals.map(|(global, _)| Symbol::Global(global)))
            .chain(functions.map(|&(function, _)| Symbol::Function(function)))
            .chain(self.classes_in_scope(offset).map(Symbol::Class));
        symbols.filter(|&symbol| self.table.declared_name(symbol).is_some_and(|name| !name.text.is_empty())).collect()
    }
}
