//! IR to C. The templates hold the layout, and this module the decisions.

mod class;
mod endless;
mod expression;
mod function;
mod literal;
mod names;
mod primitive;
mod runtime;
mod statement;
mod types;

use std::collections::BTreeSet;

use askama::Template;

use crate::ir::{
    Block, ClassId, FunctionId, Op, Primitive, Program, StringId, Ty, VarId, for_each_expr, for_each_stmt,
};
use crate::source::Source;
use names::Names;
pub use runtime::{Runtime, runtime_library};

/// One program that is being written.
struct Unit<'a> {
    source: &'a Source,
    program: &'a Program,
    names: Names,
    line_directives: bool,
}

/// What the functions refer to, and so what must be defined. C compilers object to anything more.
#[derive(Default)]
struct Uses {
    globals: BTreeSet<VarId>,
    strings: BTreeSet<StringId>,
    /// The classes that are made, tested for or cast to.
    classes: BTreeSet<ClassId>,
    /// Whether the runtime goes through objects by their attributes, to print or compare them.
    attribute_tables: bool,
    heap: bool,
}

/// Some functions that have been written.
#[derive(Default)]
struct Batch {
    prototypes: Vec<String>,
    definitions: String,
    uses: Uses,
}

#[derive(Template)]
#[template(path = "program.c")]
struct File<'a> {
    declarations: &'a str,
    program: &'a str,
    definitions: &'a str,
    has_while: bool,
    line_directives: bool,
}

#[derive(Template)]
#[template(path = "outline.c")]
struct Outline<'a> {
    structs: Vec<class::Struct<'a>>,
    vtable_types: Vec<class::VtableType<'a>>,
    prototypes: Vec<String>,
    vtables: Vec<class::Vtable<'a>>,
    data: Vec<String>,
    functions: Vec<String>,
    global_roots: Vec<&'a str>,
    entry: &'a str,
    source_name: String,
    line_directives: bool,
}

pub fn emit(source: &Source, program: &Program, runtime: Runtime, line_directives: bool) -> String {
    let unit = Unit { source, program, names: Names::of(program), line_directives };
    let own_part = render(&unit.outline());
    let (declarations, definitions) = runtime::parts_for(&own_part, runtime);
    let has_while = own_part.contains("while (");
    render(&File {
        declarations: &declarations,
        program: &own_part,
        definitions: &definitions,
        has_while,
        line_directives,
    })
}

fn render(template: &impl Template) -> String {
    template.render().expect("writing to a string cannot fail")
}

impl Unit<'_> {
    fn outline(&self) -> Outline<'_> {
        let program = self.program;
        let mut in_source_order: Vec<_> = program.bodies().collect();
        in_source_order.sort_by_key(|&(id, _)| (id == program.entry, program.functions[id].span));

        let Batch { prototypes, definitions, uses } = self.write_batch(&in_source_order);
        let functions = vec![definitions];
        let strings = uses.strings.iter().map(|&id| literal::string_object(&names::string(id), &program.strings[id]));
        let holds_reference = |global: &&VarId| uses.heap && program.variables[**global].ty.is_reference();
        let (vtable_types, vtables) = self.vtables(&uses);
        Outline {
            structs: self.structs(),
            vtable_types,
            prototypes,
            vtables,
            data: strings.chain(uses.globals.iter().map(|&global| self.global(global))).collect(),
            functions,
            global_roots: uses
                .globals
                .iter()
                .filter(holds_reference)
                .map(|&global| &*self.names.places[global])
                .collect(),
            entry: &self.names.functions[program.entry],
            source_name: literal::c_string(self.source.name()),
            line_directives: self.line_directives,
        }
    }

    fn write_batch(&self, functions: &[(FunctionId, &Block)]) -> Batch {
        let mut batch = Batch::default();
        for &(id, body) in functions {
            batch.uses.include(self.program, body);
            let function = self.function(id, body, &mut batch.uses.strings);
            function.render_into(&mut batch.definitions).expect("writing to a string cannot fail");
            batch.prototypes.extend((id != self.program.entry).then_some(function.signature));
        }
        batch
    }

    fn global(&self, id: VarId) -> String {
        let declaration = self.declare(self.form_of(id), &self.names.places[id]);
        match self.program.variables[id].constant {
            Some(constant) => format!("static const {declaration} = {}", literal::scalar(constant)),
            None => format!("static {declaration}"),
        }
    }
}

impl Uses {
    fn include(&mut self, program: &Program, body: &Block) {
        let is_global = |variable: &VarId| program.variables[*variable].storage.is_global();
        for_each_stmt(body, &mut |stmt| self.globals.extend(stmt.assignment().map(|(it, _)| it).filter(is_global)));
        for_each_expr(body, |expr| {
            self.heap |= expr.allocates();
            match expr.op {
                Op::Variable(variable) if is_global(&variable) => drop(self.globals.insert(variable)),
                Op::Allocate(class) | Op::IsA(class) | Op::CheckCast(class) => drop(self.classes.insert(class)),
                Op::Put(_) | Op::Primitive(Primitive::StructurallyEqual) => {
                    self.attribute_tables |= matches!(expr.operands[0].ty, Ty::Object(_) | Ty::Array(_));
                }
                _ => {}
            }
        });
    }
}
