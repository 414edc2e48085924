//! Typed tree to IR.
//!
//! Lowering an expression appends statements for all in it that acts, in Kawa's order, and gives back what is left:
//! an expression that can neither fail nor change anything. It assumes that every variable may be null, and leaves it
//! to `optimize` to know better.

mod builder;
mod builtin;
mod call;
mod declarations;
mod expression;
mod statement;
mod text;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::ir::{self, Block, Cell, ClassId, Expr, FunctionId, Op, Primitive, StmtKind, StringId, Ty, VarId};
use crate::source::{Source, Span};
use crate::typed::{self};
use crate::types::{Field, Function, LocalId, Table, Type};

struct Lowerer<'a> {
    source: &'a Source,
    typed: &'a typed::Program,
    program: ir::Program,
    strings: FxHashMap<SmolStr, StringId>,
    /// The function that gives each class its initial values, if it or an ancestor has any.
    initializers: SecondaryMap<ClassId, Option<FunctionId>>,
    /// The function behind `new`, for each class and constructor.
    makers: FxHashMap<(ClassId, Option<FunctionId>), FunctionId>,
    /// The function for each default value that is more than a literal.
    defaults: FxHashMap<LocalId, FunctionId>,

    /// Where statements go.
    block: Block,
    statement_span: Span,
    /// How many calls have been lowered. Only a call can change what an earlier operand reads.
    calls: usize,
    this: Option<VarId>,
    subject: Option<Expr>,
}

/// Lowers a program that [is whole](crate::check::is_whole).
pub fn lower(source: &Source, typed: &typed::Program) -> ir::Program {
    let mut lowerer = Lowerer {
        source,
        typed,
        program: declarations::declare(typed),
        strings: FxHashMap::default(),
        initializers: SecondaryMap::new(),
        makers: FxHashMap::default(),
        defaults: FxHashMap::default(),
        block: vec![],
        statement_span: Span::default(),
        calls: 0,
        this: None,
        subject: None,
    };
    let (initializers, defaults) = (lowerer.declare_initializers(), lowerer.declare_defaults());
    for (function, class) in initializers {
        lowerer.define(function, |lowerer| lowerer.initial_values(class));
    }
    for (function, value) in defaults {
        lowerer.define(function, |lowerer| lowerer.return_value(value));
    }
    for (&id, body) in &typed.bodies {
        lowerer.define(id, |lowerer| {
            if id == lowerer.program.entry {
                lowerer.prepare_main(&typed.table.functions[id]);
            }
            lowerer.statements(body);
        });
    }
    lowerer.program
}

impl Lowerer<'_> {
    fn lower_type(&self, ty: Type) -> Ty {
        lower_type(&self.typed.table, ty)
    }

    fn define(&mut self, function: FunctionId, lower: impl FnOnce(&mut Self)) {
        let outer = (self.this, self.statement_span);
        (self.this, self.statement_span) =
            (self.program.functions[function].this(), self.program.functions[function].span);
        self.program.functions[function].body = Some(self.nested(lower).0);
        (self.this, self.statement_span) = outer;
    }

    /// What runs before the first statement of `main`.
    fn prepare_main(&mut self, main: &Function) {
        if let Some(&parameter) = main.parameters.first() {
            let arguments = Expr::new(Op::Primitive(Primitive::Arguments), [], Ty::Array(Cell::Reference), main.span);
            self.push(StmtKind::Declare(self.local(parameter), Some(arguments)));
        }
        for (id, global) in &self.typed.table.globals {
            let Some(initial) = self.typed.initial_values.get(&Field::Global(id)) else { continue };
            self.statement_span = global.name.span;
            let value = self.expr(initial);
            self.assign(self.program.read(self.global(id), global.name.span), value);
        }
    }
}

fn lower_type(table: &Table, ty: Type) -> Ty {
    match ty {
        Type::Int => Ty::INT,
        Type::Bool => Ty::BOOL,
        Type::Double => Ty::DOUBLE,
        Type::String => Ty::String,
        Type::Class(class) => Ty::Object(class),
        Type::Array(_) => Ty::Array(cell_of(table, table.cell_of(ty).expect("it is an array"))),
        Type::Nullable(_) => lower_type(table, ty.plain()),
        Type::Null => Ty::Any,
        Type::Void => Ty::Void,
        Type::Error => unreachable!("a program with unknown types is not lowered"),
    }
}

fn cell_of(table: &Table, element: Type) -> Cell {
    // An array type may be very deep, and no more than two levels of it matter.
    if table.cell_of(element.plain()).is_some_and(|inner| inner.plain().is_array()) {
        return Cell::Reference;
    }
    match lower_type(table, element) {
        Ty::Array(Cell::Plain(scalar)) => Cell::Row(scalar),
        Ty::Scalar(scalar) if element.is_nullable() => Cell::Optional(scalar),
        Ty::Scalar(scalar) => Cell::Plain(scalar),
        _ => Cell::Reference,
    }
}
