//! Syntax tree to typed tree: every name resolved, every expression typed.
//!
//! Everything that can be used before its definition is declared first: classes, then signatures, then what each class
//! inherits. Initial values and bodies follow. A mistake is reported where it is found and leaves [`Type::Error`]
//! behind, which fits everything, so that checking goes on and says nothing more about it.
//!
//! [`Type::Error`]: crate::types::Type::Error

mod body;

mod declare;
mod lint;
mod scopes;
mod unknown;

#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use self::body::exhaustiveness::{self, Lambdas};
use self::body::{finals, flow, initial_values, lambdas};
use self::declare::generics::GenericUse;
use crate::load;
use crate::message::check::{DeclarationKind, DeclarationMessage};
use crate::message::{self, Diagnostic, Message, codes};
use crate::source::{Name, Sources, Span};
use crate::typed::{self, Expr, Names, Node, Stmt};
use crate::types::{ClassId, Field, FunctionId, LocalId, Symbol, Table, TypeList};

/// Checks a program, as a strict one if it says so or `strict` is set. There is always a tree.
pub fn check(loaded: &load::Program, strict: bool, diagnostics: &mut Vec<Diagnostic>) -> typed::Program {
    let (mut program, mut found, hopes) = check_knowing(loaded, strict, Lambdas::new());
    let lambdas = if hopes.is_empty() { Lambdas::new() } else { exhaustiveness::lambdas_in(&program) };
    if hopes.iter().any(|interface| lambdas.contains_key(interface)) {
        (program, found, _) = check_knowing(loaded, strict, lambdas);
    }
    lint::lint(&loaded.tree, &program, &mut found);
    diagnostics.append(&mut found);
    program
}

/// Also gives the interfaces that it hoped no lambda implements; see [`exhaustiveness`].
fn check_knowing(
    loaded: &load::Program,
    strict: bool,
    lambdas: Lambdas,
) -> (typed::Program, Vec<Diagnostic>, Vec<ClassId>) {
    let (source, program) = (&loaded.sources, &loaded.tree);
    let mut checker = Checker {
        source,
        diagnostics: RefCell::default(),
        table: Table::new(source.clone(), strict || program.strict),
        bodies: BTreeMap::new(),
        initial_values: BTreeMap::new(),
        defaults: BTreeMap::new(),
        names: Names::default(),
        scopes: scopes::Scopes::default(),
        context: Context::new(None, Inside::StaticValue),
        uninferred: FxHashMap::default(),
        inferred: vec![],
        type_parameters: TypeList::EMPTY,
        generic_uses: RefCell::default(),
        local_uses: lambdas::LocalUses::default(),
        case_variables: vec![],
        loop_losses: flow::LoopLosses::default(),
        finals: finals::Finals::default(),
        lambdas,
        hoped_without_lambdas: vec![],
        unknown: unknown::UnknownNames::new(source, &program.skipped),
    };
    let order = checker.declare_classes(program);
    let mut declared = checker.declare_items(program);
    let redeclarations = checker.inherit(&order, &mut declared);
    checker.check_initial_values(&declared.initial_values);
    checker.check_redeclarations(redeclarations);
    for (function, syntax) in declared.functions {
        checker.check_outermost_function(function, syntax);
    }
    checker.check_finals();
    checker.check_type_arguments();
    let Checker { table, bodies, initial_values, defaults, names, diagnostics, hoped_without_lambdas, .. } = checker;
    (typed::Program { table, bodies, initial_values, defaults, names }, diagnostics.into_inner(), hoped_without_lambdas)
}

/// Whether `program` can be lowered, if only for the proofs of a strict program: its errors, if any, each refuse one
/// use of a value or member, and leave every type and every path known.
pub fn is_whole(program: &typed::Program, diagnostics: &[Diagnostic]) -> bool {
    use codes::{FINAL_ASSIGNED, INACCESSIBLE, MAYBE_NULL, MISMATCH, NULL_IN_PLAIN_TYPE};
    let refusals = [MISMATCH, MAYBE_NULL, NULL_IN_PLAIN_TYPE, FINAL_ASSIGNED, INACCESSIBLE];
    let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).peekable();
    errors.peek().is_none()
        || errors.all(|error| refusals.contains(&error.code))
            && !program.table.locals.values().any(|local| local.ty.is_error())
            && !program.nodes().any(|node| matches!(node, Node::Expr(expr) if expr.ty.is_error()))
}

/// The state of one run. Each file under this folder adds the rules of one topic to it.
struct Checker<'a> {
    source: &'a Sources,
    /// In a cell, so that a message can borrow from the rest.
    diagnostics: RefCell<Vec<Diagnostic>>,

    // The parts of the typed program.
    table: Table,
    bodies: BTreeMap<FunctionId, Vec<Stmt>>,
    initial_values: BTreeMap<Field, Expr>,
    defaults: BTreeMap<LocalId, Expr>,
    names: Names,

    scopes: scopes::Scopes<'a>,
    context: Context,
    uninferred: FxHashMap<Field, initial_values::Inference<'a>>,
    inferred: Vec<initial_values::InitialValue<'a>>,
    /// Those in scope.
    type_parameters: TypeList,
    generic_uses: RefCell<Vec<GenericUse>>,
    local_uses: lambdas::LocalUses,
    /// Those of the `switch` expressions around the code at hand, for a lambda that is checked after their scopes end.
    case_variables: Vec<(&'a str, LocalId)>,
    loop_losses: flow::LoopLosses,
    finals: finals::Finals,
    lambdas: Lambdas,
    hoped_without_lambdas: Vec<ClassId>,
    unknown: unknown::UnknownNames,
}

/// Where the code being checked stands.
struct Context {
    /// The class whose text holds it, which decides what it may access.
    class: Option<ClassId>,
    inside: Inside,
    /// The offset of the innermost statement or declaration.
    statement: u32,
    flow: flow::Flow,
    loops: Vec<flow::Loop>,
    /// Those that it stands in, the outermost first.
    lambdas: Vec<lambdas::OpenLambda>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Inside {
    Function(FunctionId),
    /// The initial value of an attribute.
    AttributeValue,
    /// The initial value of a global or a static attribute.
    StaticValue,
    /// The default of a parameter.
    Default,
}

impl Inside {
    fn function(self) -> Option<FunctionId> {
        if let Inside::Function(function) = self { Some(function) } else { None }
    }
}

impl Context {
    fn new(class: Option<ClassId>, inside: Inside) -> Self {
        Self { class, inside, statement: 0, flow: flow::Flow::default(), loops: vec![], lambdas: vec![] }
    }
}

impl Checker<'_> {
    fn report<'m>(&self, span: Span, message: impl Into<Message<'m>>) {
        message::report(&mut self.diagnostics.borrow_mut(), self.source, span, message);
    }

    fn mention(&mut self, name: &Name, symbol: Symbol) {
        if !name.text.is_empty() {
            self.report_if_ambiguous(name, symbol);
            self.names.mentions.push((name.span, symbol));
        }
    }

    /// Runs `check` on code that stands somewhere else, then comes back.
    fn within<T>(&mut self, class: Option<ClassId>, inside: Inside, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, Context::new(class, inside));
        let result = check(self);
        self.context = outer;
        result
    }

    /// The function or lambda whose body is being checked.
    fn function(&self) -> Option<FunctionId> {
        self.context.inside.function()
    }

    /// The code that holds the lambdas around this place, or else this place.
    fn outside_lambdas(&self) -> Inside {
        self.context.lambdas.first().map_or(self.context.inside, |outermost| outermost.outside)
    }

    /// The class of `this`, where there is one.
    fn class_of_this(&self) -> Option<ClassId> {
        self.context.class.filter(|_| match self.outside_lambdas() {
            Inside::Function(function) => self.table.functions[function].has_this,
            Inside::AttributeValue => true,
            Inside::StaticValue | Inside::Default => false,
        })
    }

    fn report_declared_twice(&self, kind: DeclarationKind, name: &Name, first: Span) {
        if !name.text.is_empty() {
            self.report(name.span, DeclarationMessage::DeclaredTwice { kind, name: &name.text, first });
        }
    }
}
