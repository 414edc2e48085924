//! Typed tree to IR.
//!
//! This spells out the run-time checks, the dispatches and the functions that `new` implies. It assumes that every
//! variable may be null, and leaves it to `optimize` to know better. Nothing generic is left in what it makes.

mod builtin;
mod call;
mod classes;
mod collections;
mod expression;
mod functions;
mod lambda;
mod loops;
mod overriding;
mod printable;
mod statement;
mod switch;
mod text;

use std::collections::VecDeque;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::ir::{self, Block, Expr, Kind, Op, Primitive, Site, Stmt, Storage, StringId, Ty, VarId};
use crate::source::Sources;
use crate::typed;
use crate::types::{AttributeId, Field, FunctionId, GlobalId, LocalId, Table, Type, TypeList};

struct Lowerer<'a> {
    source: &'a Sources,
    typed: &'a typed::Program,
    table: &'a Table,
    program: ir::Program,
    waiting: VecDeque<Job>,
    code: Code,

    classes: FxHashMap<Type, ir::ClassId>,
    /// Each class with its type, or with its interface if it is a lambda.
    class_types: Vec<(ir::ClassId, Type)>,
    attributes: FxHashMap<(ir::ClassId, AttributeId), VarId>,
    globals: FxHashMap<GlobalId, VarId>,
    functions: FxHashMap<(FunctionId, TypeList), ir::FunctionId>,
    /// The same, the other way round.
    instances: SecondaryMap<ir::FunctionId, Option<(FunctionId, TypeList)>>,
    /// The instances of generic methods that override none, and how many of `class_types` have their versions.
    generic_methods: Vec<(ir::FunctionId, usize)>,
    arrays: FxHashMap<Type, Kind>,
    /// The variable for the cells of each type.
    cells: FxHashMap<Ty, VarId>,
    strings: FxHashMap<SmolStr, StringId>,
    /// The function that gives each class its initial values, if it or an ancestor has any.
    initializers: SecondaryMap<ir::ClassId, Option<ir::FunctionId>>,
    /// The function behind `new`, for each class and constructor.
    makers: FxHashMap<(ir::ClassId, Option<ir::FunctionId>), ir::FunctionId>,
    /// The function for each default value that is more than a literal.
    defaults: FxHashMap<(LocalId, TypeList), ir::FunctionId>,
    /// How many assignments of each variable have been lowered.
    assignments: SecondaryMap<VarId, u32>,
}

/// What is declared, and still has to be filled in.
enum Job {
    Members(Type),
    InitialValues(ir::FunctionId, Type),
    Body(ir::FunctionId),
    Default(ir::FunctionId, LocalId, TypeList),
}

/// The state of lowering one function.
struct Code {
    /// What its type parameters stand for.
    type_arguments: TypeList,
    this: Option<VarId>,
    locals: FxHashMap<LocalId, VarId>,
    /// What the next `Subject` stands for.
    subject: Option<Expr>,
}

impl Default for Code {
    fn default() -> Self {
        Self { type_arguments: TypeList::EMPTY, this: None, locals: FxHashMap::default(), subject: None }
    }
}

/// Lowers a program that [is whole](crate::check::is_whole).
pub fn lower(source: &Sources, typed: &typed::Program) -> ir::Program {
    let mut lowerer = Lowerer {
        source,
        typed,
        table: &typed.table,
        program: ir::Program::default(),
        waiting: VecDeque::new(),
        code: Code::default(),
        classes: FxHashMap::default(),
        class_types: vec![],
        attributes: FxHashMap::default(),
        globals: FxHashMap::default(),
        functions: FxHashMap::default(),
        instances: SecondaryMap::new(),
        generic_methods: vec![],
        arrays: FxHashMap::default(),
        cells: FxHashMap::default(),
        strings: FxHashMap::default(),
        initializers: SecondaryMap::new(),
        makers: FxHashMap::default(),
        defaults: FxHashMap::default(),
        assignments: SecondaryMap::new(),
    };
    lowerer.declare_what_is_not_generic();
    while let Some(job) = lowerer.waiting.pop_front() {
        lowerer.run(job);
        if lowerer.waiting.is_empty() {
            lowerer.declare_generic_versions();
        }
    }
    lowerer.program.number_classes();
    lowerer.link_methods();
    lowerer.show_printables();
    lowerer.program
}

impl Lowerer<'_> {
    /// The library's classes and functions, like instances, are declared only where they are used.
    fn declare_what_is_not_generic(&mut self) {
        let table = self.table;
        for (id, class) in &table.classes {
            if class.type_parameters.is_empty() && !self.source.is_library(class.name.span.start) {
                self.class(Type::of_class(id));
            }
        }
        for (id, global) in table.globals.iter().filter(|&(id, _)| table.enum_value(id).is_none()) {
            let mut variable = self.variable(&global.name, Storage::Global, global.ty, TypeList::EMPTY);
            if let Some(class) = global.class {
                variable.name = format!("{}.{}", table.classes[class].name.text, variable.name).into();
            }
            self.globals.insert(id, self.program.add_place(variable));
        }
        for (id, function) in table.functions.iter().filter(|(_, it)| !it.is_lambda && !it.has_this) {
            if function.type_parameters.is_empty() && !self.source.is_library(function.name.span.start) {
                self.function(id, TypeList::EMPTY);
            }
        }
        self.program.entry = self.function(table.main.expect("a whole program has a `main`"), TypeList::EMPTY);
    }

    fn run(&mut self, job: Job) {
        match job {
            Job::Members(class) => self.declare_members(class),
            Job::InitialValues(function, class) => self.define_initial_values(function, class),
            Job::Body(function) => {
                let (id, arguments) = self.instances[function].expect("it is written");
                self.define(function, arguments, |lowerer| {
                    let mut block = if Some(id) == lowerer.table.main { lowerer.before_main(id) } else { vec![] };
                    block.extend(lowerer.body(id, function));
                    block
                });
            }
            Job::Default(function, parameter, arguments) => {
                let value = &self.typed.defaults[&parameter];
                self.define(function, arguments, |lowerer| vec![lowerer.return_value(value, value.span)]);
            }
        }
    }

    fn before_main(&mut self, main: FunctionId) -> Block {
        let mut block = vec![];
        if let Some(&parameter) = self.table.functions[main].parameters.first() {
            let local = self.local(parameter);
            let arguments = Expr::primitive(Primitive::Arguments, [], self.program.variables[local].ty.kind.plain());
            block.push(Stmt::declare(local, arguments, self.table.functions[main].span));
        }
        for (id, global) in &self.table.globals {
            let Some(initial) = self.typed.initial_values.get(&Field::Global(id)) else { continue };
            let value = self.expr(initial);
            block.push(Stmt::eval(Expr::assignment(self.globals[&id], value), global.name.span));
        }
        block
    }

    fn string(&mut self, text: impl Into<SmolStr>) -> Expr {
        Expr::implied(Op::String(self.string_id(text.into())), [], Ty::STRING)
    }

    fn string_id(&mut self, text: SmolStr) -> StringId {
        *self.strings.entry(text).or_insert_with_key(|text| self.program.strings.push(text.clone()))
    }
}

fn site_of(expr: &typed::Expr) -> Site {
    Site { span: expr.span, pivot: expr.pivot, inlining: None }
}

/// `value`, which stands for `written`, with a failure at the offset `at` if it is null.
fn require(mut value: Expr, written: &typed::Expr, at: u32) -> Expr {
    if value.may_be_null() {
        (value.site.span, value.null_check) = (written.span, Some(at));
    }
    value
}
