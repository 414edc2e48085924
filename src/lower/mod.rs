//! Typed tree to IR.
//!
//! This spells out the run-time checks, the dispatches and the functions that `new` implies. It assumes that every
//! variable may be null, and leaves it to `optimize` to know better.

mod builtin;
mod call;
mod declarations;
mod expression;
mod loops;
mod statement;
mod switch;
mod text;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::ir::{self, Block, Expr, Kind, Op, Primitive, Site, Stmt, StringId, Ty, VarId};
use crate::source::Sources;
use crate::typed;
use crate::types::{ClassId, Field, FunctionId, LocalId, Table, Type};

struct Lowerer<'a> {
    source: &'a Sources,
    typed: &'a typed::Program,
    table: &'a Table,
    program: ir::Program,

    classes: SecondaryMap<ClassId, Option<ir::ClassId>>,
    functions: SecondaryMap<FunctionId, Option<ir::FunctionId>>,
    fields: FxHashMap<Field, VarId>,
    locals: SecondaryMap<LocalId, Option<VarId>>,
    arrays: FxHashMap<Type, Kind>,
    /// The variable for the cells of each type.
    cells: FxHashMap<Ty, VarId>,
    strings: FxHashMap<SmolStr, StringId>,
    /// The function that gives each class its initial values, if it or an ancestor has any.
    initializers: SecondaryMap<ClassId, Option<ir::FunctionId>>,
    /// The function behind `new`, for each class and constructor.
    makers: FxHashMap<(ClassId, Option<FunctionId>), ir::FunctionId>,
    /// The function for each default value that is more than a literal.
    defaults: FxHashMap<LocalId, ir::FunctionId>,

    this: Option<VarId>,
    /// What the next `Subject` stands for.
    subject: Option<Expr>,
    /// How many assignments of each variable have been lowered.
    assignments: SecondaryMap<VarId, u32>,
}

/// Lowers a program that [is whole](crate::check::is_whole).
pub fn lower(source: &Sources, typed: &typed::Program) -> ir::Program {
    let mut lowerer = Lowerer {
        source,
        typed,
        table: &typed.table,
        program: ir::Program::default(),
        classes: SecondaryMap::new(),
        functions: SecondaryMap::new(),
        fields: FxHashMap::default(),
        locals: SecondaryMap::new(),
        arrays: FxHashMap::default(),
        cells: FxHashMap::default(),
        strings: FxHashMap::default(),
        initializers: SecondaryMap::new(),
        makers: FxHashMap::default(),
        defaults: FxHashMap::default(),
        this: None,
        subject: None,
        assignments: SecondaryMap::new(),
    };
    lowerer.declare_all();
    let (initializers, defaults) = (lowerer.declare_initializers(), lowerer.declare_defaults());
    for (function, class) in initializers {
        lowerer.define(function, |lowerer| lowerer.initial_values(class));
    }
    for (function, value) in defaults {
        lowerer.define(function, |lowerer| vec![lowerer.return_value(value, value.span)]);
    }
    for (&id, body) in &typed.bodies {
        lowerer.define(lowerer.function(id), |lowerer| {
            let mut block = if Some(id) == typed.table.main { lowerer.before_main(id) } else { vec![] };
            block.extend(lowerer.statements(body));
            block
        });
    }
    lowerer.program
}

impl Lowerer<'_> {
    fn define(&mut self, function: ir::FunctionId, lower: impl FnOnce(&mut Self) -> Block) {
        let outer = std::mem::replace(&mut self.this, self.program.functions[function].this());
        self.program.functions[function].body = Some(lower(self));
        self.this = outer;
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
            block.push(Stmt::eval(Expr::assignment(self.fields[&Field::Global(id)], value), global.name.span));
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
