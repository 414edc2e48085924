//! Globals, members and functions as seen from outside: their names, modifiers and types.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::modifiers::Modifiers;
use crate::check::Checker;
use crate::check::body::initial_values::InitialValue;
use crate::message::Diagnostic;
use crate::message::check::{DeclarationKind, DeclarationMessage, Holder};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{
    ClassId, Field, Function, FunctionId, Global, GlobalId, Local, LocalId, Overloads, Symbol, Type, TypeList,
    Visibility,
};

/// What declaring leaves for the later steps.
#[derive(Default)]
pub struct Declared<'a> {
    pub attributes: SecondaryMap<ClassId, Vec<DeclaredAttribute<'a>>>,
    pub initial_values: Vec<InitialValue<'a>>,
    pub functions: Vec<(FunctionId, &'a ast::Function)>,
}

/// One name of a declaration of globals or attributes.
#[derive(Clone)]
pub struct Variable<'a> {
    pub declaration: &'a ast::Variables,
    pub declarator: &'a ast::Declarator,
    pub modifiers: Modifiers,
    /// `Error` until it is inferred, if none is written.
    pub ty: Type,
}

/// An attribute that is not static gets its identity only once it is known not to repeat an inherited one.
#[derive(Clone)]
pub struct DeclaredAttribute<'a> {
    pub variable: Variable<'a>,
    pub as_static: Option<GlobalId>,
}

impl<'a> Checker<'a> {
    pub fn declare_items(&mut self, program: &'a ast::Program) -> Declared<'a> {
        let mut declared = Declared::default();
        let mut classes = self.table.classes.keys();
        let mut top_level = vec![];
        for item in &program.items {
            match item {
                ast::Item::Globals(globals) => self.declare_globals(globals, &mut declared),
                ast::Item::Enum(syntax) => {
                    self.declare_enum_members(classes.next().expect("each enum was declared, in source order"), syntax);
                }
                ast::Item::Class(syntax) => {
                    let class = classes.next().expect("each class was declared, in source order");
                    self.declare_members(class, syntax, &mut declared);
                }
                ast::Item::Function(function) => top_level.push(function),
                ast::Item::Main(main) => declared.functions.push((self.declare_main(main), main)),
            }
        }
        let source = self.source;
        for of_file in top_level.chunk_by(|a, b| source.id_at(a.span.start) == source.id_at(b.span.start)) {
            declared.functions.extend(self.declare_functions(of_file.iter().copied()));
        }
        if self.table.main.is_none() {
            self.report_missing_main(program);
        }
        declared
    }

    fn declare_globals(&mut self, globals: &'a ast::Variables, declared: &mut Declared<'a>) {
        for variable in self.variables(globals, DeclarationKind::Global) {
            let global = self.add_global(&variable, None, declared);
            self.name_global(&variable.declarator.name, global);
        }
    }

    fn declare_members(&mut self, class: ClassId, syntax: &'a ast::Class, declared: &mut Declared<'a>) {
        if syntax.is_interface {
            self.check_interface_members(syntax);
        }
        self.context.class = Some(class);
        for member in &syntax.members {
            let (ast::Member::Attributes(ast::Variables { modifiers, .. })
            | ast::Member::Method(ast::Function { modifiers, .. })) = member;
            let is_static = !syntax.is_interface && modifiers.iter().any(|it| it.kind == ast::ModifierKind::Static);
            let parameters = if is_static { TypeList::EMPTY } else { self.table.classes[class].type_parameters };
            self.with_type_parameters(parameters, |checker| checker.declare_member(class, member, declared));
        }
        self.context.class = None;
    }

    fn declare_member(&mut self, class: ClassId, member: &'a ast::Member, declared: &mut Declared<'a>) {
        match member {
            ast::Member::Attributes(attributes) => {
                for variable in self.variables(attributes, DeclarationKind::Attribute) {
                    let is_static = variable.modifiers.is_static;
                    let as_static = is_static.then(|| self.add_global(&variable, Some(class), declared));
                    self.table.classes[class].statics.extend(as_static);
                    declared.attributes[class].push(DeclaredAttribute { variable, as_static });
                }
            }
            ast::Member::Method(syntax) => {
                let method = self.declare_function(syntax, Some(class), self.kind_of_method(class, syntax));
                self.table.classes[class].methods.push(method);
                declared.functions.push((method, syntax));
            }
        }
    }

    /// The names of one declaration, with what they share.
    pub fn variables(
        &mut self,
        declaration: &'a ast::Variables,
        kind: DeclarationKind,
    ) -> impl Iterator<Item = Variable<'a>> + use<'a> {
        self.context.statement = declaration.span.start;
        let modifiers = self.modifiers(&declaration.modifiers, kind);
        let holder = if kind == DeclarationKind::Attribute { Holder::Attribute } else { Holder::Variable };
        let ty = declaration.ty.as_ref().map_or(Type::Error, |ty| self.value_type(ty, holder));
        let constructors_may_set = kind == DeclarationKind::Attribute && !modifiers.is_static;
        let unset = declaration.declarators.iter().filter(|declarator| declarator.value.is_none());
        for name in unset.map(|declarator| &declarator.name).filter(|name| !name.text.is_empty()) {
            if declaration.ty.is_none() {
                self.report(name.span, DeclarationMessage::NeitherTypeNorValue { name: &name.text });
            } else if modifiers.is_final && !constructors_may_set {
                self.report(name.span, DeclarationMessage::FinalWithoutValue { name: &name.text });
            }
        }
        declaration.declarators.iter().map(move |declarator| Variable { declaration, declarator, modifiers, ty })
    }

    fn add_global(&mut self, variable: &Variable<'a>, class: Option<ClassId>, declared: &mut Declared<'a>) -> GlobalId {
        let name = &variable.declarator.name;
        let Modifiers { visibility, is_final, .. } = variable.modifiers;
        let global = Global { name: name.clone(), class, ty: variable.ty, visibility, is_final };
        let global = self.table.globals.push(global);
        self.mention(name, Symbol::Global(global));
        declared.initial_values.extend(InitialValue::of(variable, Field::Global(global), class));
        global
    }

    /// Declares the functions of the innermost block, or of the top level of one file.
    pub fn declare_functions(
        &mut self,
        functions: impl Iterator<Item = &'a ast::Function>,
    ) -> Vec<(FunctionId, &'a ast::Function)> {
        let mut declared = vec![];
        let mut by_name: FxHashMap<&str, Overloads> = FxHashMap::default();
        for syntax in functions {
            let function = self.declare_function(syntax, None, DeclarationKind::Function);
            declared.push((function, syntax));
            let overloads = by_name.entry(&syntax.name.text).or_default();
            let parameters = self.table.parameter_types(function).collect();
            let is_twin = |&&other: &&FunctionId| self.table.is_same_generic_function(function, other);
            let twin =
                if syntax.type_parameters.is_empty() { None } else { overloads.all.iter().find(is_twin).copied() };
            match twin.unwrap_or_else(|| *overloads.by_parameters.entry(parameters).or_insert(function)) {
                first if first == function => overloads.all.push(function),
                first => self.report_same_signature(DeclarationKind::Function, function, first),
            }
        }
        for (name, overloads) in by_name.into_iter().filter(|(name, _)| !name.is_empty()) {
            match self.scopes.block() {
                Some(_) => self.scopes.declare_functions(name, overloads),
                None => self.name_functions(overloads),
            }
        }
        declared
    }

    pub fn report_same_signature(&self, kind: DeclarationKind, second: FunctionId, first: FunctionId) {
        if !self.table.parameter_types(second).any(Type::is_error) {
            self.report_declared_twice(kind, &self.table.functions[second].name, self.table.functions[first].name.span);
        }
    }

    fn declare_function(
        &mut self,
        syntax: &ast::Function,
        class: Option<ClassId>,
        kind: DeclarationKind,
    ) -> FunctionId {
        self.context.statement = syntax.span.start;
        let parameters = self.declare_type_parameters(self.type_parameters, &syntax.type_parameters, syntax.span);
        self.with_type_parameters(parameters, |checker| checker.declare_signature(syntax, class, kind))
    }

    fn declare_signature(
        &mut self,
        syntax: &ast::Function,
        class: Option<ClassId>,
        kind: DeclarationKind,
    ) -> FunctionId {
        self.set_bounds(&syntax.type_parameters);
        let function = self.table.functions.next_key();
        let modifiers = self.modifiers(&syntax.modifiers, kind);
        let parameters = syntax.parameters.iter().map(|parameter| self.declare_parameter(parameter, function, syntax));
        let parameters = parameters.collect();
        let declared = Function {
            name: syntax.name.clone(),
            class,
            has_this: class.is_some() && !modifiers.is_static,
            is_abstract: match kind {
                DeclarationKind::InterfaceMethod => syntax.body.is_none(),
                _ => self.is_abstract(syntax, class, modifiers),
            },
            is_final: modifiers.is_final,
            visibility: modifiers.visibility,
            type_parameters: self.type_parameters,
            outer_type_parameters: self.table.types(self.type_parameters).len() - syntax.type_parameters.len(),
            parameters,
            is_variadic: self.is_variadic(&syntax.parameters),
            is_lambda: false,
            result: self.declared_result(syntax, kind),
            overrides: None,
            original: function,
            required: self.required_arguments(&syntax.parameters),
            scope: self.scopes.block(),
            span: syntax.span,
        };
        self.mention(&syntax.name, Symbol::Function(function));
        self.table.functions.push(declared)
    }

    fn declare_parameter(&mut self, syntax: &ast::Parameter, function: FunctionId, owner: &ast::Function) -> LocalId {
        let is_final = self.modifiers(&syntax.modifiers, DeclarationKind::Parameter).is_final;
        let ty = self.value_type(&syntax.ty, Holder::Parameter);
        let ty = if syntax.ellipsis.is_some() { self.table.array_of(ty) } else { ty };
        let scope = owner.body.as_ref().map_or(Span::at(owner.span.end), |body| body.span);
        let local =
            self.table.locals.push(Local { name: syntax.name.clone(), ty, is_final, function: Some(function), scope });
        self.mention(&syntax.name, Symbol::Local(local));
        local
    }

    /// A method named `constructor` is always `void`.
    fn declared_result(&mut self, syntax: &ast::Function, kind: DeclarationKind) -> Type {
        let result = self.result_type(syntax.result.as_ref());
        match &syntax.result {
            Some(written) if kind == DeclarationKind::Constructor && !matches!(result, Type::Void | Type::Error) => {
                let result = self.table.type_name(result);
                self.report(written.span, DeclarationMessage::ConstructorWithResult { result });
                Type::Error
            }
            _ => result,
        }
    }

    fn is_variadic(&self, parameters: &[ast::Parameter]) -> bool {
        for (index, ast::Parameter { ellipsis, name, default, .. }) in parameters.iter().enumerate() {
            match (*ellipsis, default) {
                (Some(ellipsis), _) if index + 1 < parameters.len() => {
                    self.report(name.span, DeclarationMessage::VariadicNotLast { name: &name.text, ellipsis });
                }
                (Some(_), Some(default)) => {
                    self.report(default.span, DeclarationMessage::VariadicWithDefault { name: &name.text })
                }
                _ => {}
            }
        }
        parameters.last().is_some_and(|last| last.ellipsis.is_some())
    }

    /// Only trailing parameters may have defaults, though a variadic one may follow them.
    fn required_arguments(&mut self, parameters: &[ast::Parameter]) -> usize {
        let parameters = match parameters {
            [others @ .., last] if last.ellipsis.is_some() => others,
            all => all,
        };
        let required = parameters.iter().position(|parameter| parameter.default.is_some()).unwrap_or(parameters.len());
        if let Some(late) = parameters[required..].iter().find(|parameter| parameter.default.is_none()) {
            let (name, earlier) = (&late.name.text, &parameters[required].name);
            self.report(late.name.span, DeclarationMessage::DefaultNotLast { name, earlier });
        }
        required
    }

    /// An abstract method has `;` for a body, and nothing else has. In an abstract class the `;` says it alone.
    fn is_abstract(&mut self, syntax: &ast::Function, class: Option<ClassId>, modifiers: Modifiers) -> bool {
        let name = &syntax.name.text;
        let can_be_overridden = !modifiers.is_static
            && !modifiers.is_final
            && modifiers.visibility != Visibility::Private
            && class.is_some_and(|class| self.table.classes[class].is_abstract);
        let says_abstract = syntax.modifiers.iter().any(|modifier| modifier.kind == ast::ModifierKind::Abstract);
        let message = match syntax.body {
            Some(_) if modifiers.is_abstract => DeclarationMessage::AbstractWithBody { name },
            Some(_) => return false,
            None if says_abstract || can_be_overridden => return modifiers.is_abstract || can_be_overridden,
            None => DeclarationMessage::MissingBody { name },
        };
        self.report(syntax.name.span, message);
        false
    }

    fn declare_main(&mut self, syntax: &ast::Function) -> FunctionId {
        let main = self.declare_function(syntax, None, DeclarationKind::Main);
        let first = *self.table.main.get_or_insert(main);
        if first != main {
            let first = self.table.functions[first].name.span;
            self.report_declared_twice(DeclarationKind::Main, &syntax.name, first);
        }
        let arguments = self.table.array_of(Type::String);
        let types = self.table.parameter_types(main);
        let stray = syntax.parameters.iter().zip(types).enumerate().find(|(index, (parameter, ty))| {
            *index > 0 || parameter.default.is_some() || !self.table.is_subtype(*ty, arguments)
        });
        if let Some((_, (parameter, _))) = stray {
            self.report(parameter.ty.span.to(parameter.name.span), DeclarationMessage::MainParameters);
        }
        main
    }

    fn report_missing_main(&mut self, program: &ast::Program) {
        let is_unreadable = program.items.is_empty() && self.diagnostics.borrow().iter().any(Diagnostic::is_error);
        if is_unreadable || self.unknown.may_be_declared("main") {
            return;
        }
        let namesake = self.table.functions.values().find(|function| function.name.text == "main").map(|function| {
            (
                if function.class.is_some() { DeclarationKind::Method } else { DeclarationKind::Function },
                function.name.span,
            )
        });
        self.report(Span::at(0), DeclarationMessage::MissingMain { namesake });
    }
}
