//! IR to C. The templates hold the layout, and this module the decisions.

mod array;
mod call;
mod callers;
mod class;
mod code;
mod comments;
mod comparison;
mod enums;
mod expression;
mod function;
mod interface;
mod literal;
mod names;
mod origins;
mod places;
mod primitive;
mod runtime;
mod statement;
mod switch;
mod text;
mod trace;
mod types;
mod wrap;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use askama::Template;
use cranelift_entity::EntitySet;

use crate::analysis::UnsetReads;
use crate::ir::{ClassId, Kind, Program, StringId, VarId};
use crate::source::{FileId, Sources};
use callers::Callers;
use comments::Notes;
use names::Names;
pub use origins::{Listing, listing};
use runtime::Module;
#[cfg(feature = "tools")]
pub use runtime::runtime_halves;
pub use runtime::{Runtime, runtime_library};
use trace::Traces;

/// One program that is being written.
struct Unit<'a> {
    source: &'a Sources,
    program: &'a Program,
    names: Names,
    callers: Callers<'a>,
    traces: Option<Traces>,
    notes: Notes<'a>,
    line_directives: bool,
    uses: RefCell<Uses>,
}

/// What the functions refer to, and so what must be defined. C compilers object to anything more.
#[derive(Default)]
struct Uses {
    globals: BTreeSet<VarId>,
    strings: BTreeSet<StringId>,
    /// The enums whose values are named, and so defined.
    enums: BTreeSet<ClassId>,
    /// The classes that are tested for or cast to.
    classes: BTreeSet<ClassId>,
    /// The classes whose structs are named: in order, and as a set.
    structs: (Vec<ClassId>, EntitySet<ClassId>),
    /// The definitions of the constant tables, and how many tables those are.
    tables: (Vec<String>, usize),
    modules: BTreeSet<Module>,
    /// The files that positions lie in, but for the first, with their numbers.
    other_files: BTreeMap<FileId, usize>,
    /// In bytes, of the largest recursive function.
    frame_size: usize,
}

#[derive(Template)]
#[template(path = "program.c")]
struct File<'a> {
    declarations: &'a str,
    program: &'a str,
    definitions: &'a str,
    /// That of the program's banner.
    first_line: usize,
    line_directives: bool,
}

#[derive(Template)]
#[template(path = "outline.c")]
struct Outline<'a> {
    structs: Vec<class::Struct<'a>>,
    value_arrays: Vec<class::ValueArray<'a>>,
    vtable_types: Vec<class::VtableType<'a>>,
    interfaces: Vec<interface::Interface<'a>>,
    prototypes: Vec<String>,
    vtables: Vec<class::Vtable<'a>>,
    data: Vec<String>,
    traces: Vec<String>,
    functions: String,
    global_roots: Vec<String>,
    frame_size: usize,
    file_names: String,
    line_directives: bool,
}

/// How to write a program.
pub struct Manner {
    pub runtime: Runtime,
    pub line_directives: bool,
    /// Given if a failure is to tell how it came about.
    pub traces: Option<UnsetReads>,
}

/// A program's C, in its three parts.
pub struct Translation {
    /// What the program needs of the runtime before it.
    declarations: String,
    program: String,
    /// The rest of the runtime.
    definitions: String,
    line_directives: bool,
}

pub fn emit(source: &Sources, program: &Program, manner: Manner) -> Translation {
    let Manner { runtime, line_directives, traces } = manner;
    let traces = traces.map(|unset_reads| Traces::of(program, source, unset_reads));
    let (names, callers) = (Names::of(program), Callers::of(program, source, traces.as_ref()));
    let unit = Unit {
        source,
        program,
        names,
        callers,
        traces,
        notes: Notes::of(source),
        line_directives,
        uses: RefCell::default(),
    };
    let program = render(&unit.outline());
    let (declarations, definitions) = runtime::parts_for(&unit.uses.borrow().modules, runtime);
    Translation { declarations, program, definitions, line_directives }
}

impl Translation {
    pub fn as_one_file(&self) -> String {
        render(&File { program: &self.program, definitions: &self.definitions, ..self.up_to_program() })
    }

    fn up_to_program(&self) -> File<'_> {
        let Self { declarations, line_directives, .. } = self;
        let file =
            File { declarations, program: "", definitions: "", first_line: 0, line_directives: *line_directives };
        File { first_line: render(&file).trim_end().lines().count(), ..file }
    }

    /// The program alone, in a file with this stem, and the runtime's header and source: each name and text.
    #[cfg(feature = "tools")]
    pub fn as_three_files(&self, stem: &str) -> [(String, String); 3] {
        let runtime = if stem.eq_ignore_ascii_case("kawa") { "kawa_runtime" } else { "kawa" };
        let include = format!("#include \"{runtime}.h\"\n");
        [
            (format!("{stem}.c"), format!("{include}{}\n", self.program)),
            (
                format!("{runtime}.h"),
                format!("/* What this program uses of Kawa's runtime. */\n\n{}", self.declarations),
            ),
            (format!("{runtime}.c"), format!("{include}\n{}", self.definitions)),
        ]
    }
}

fn render(template: &impl Template) -> String {
    template.render().expect("writing to a string cannot fail")
}

impl Unit<'_> {
    fn need(&self, module: Module) {
        self.uses.borrow_mut().modules.insert(module);
    }

    fn outline(&self) -> Outline<'_> {
        let program = self.program;
        self.need(Module::Process);
        let mut in_source_order: Vec<_> = program.bodies().collect();
        in_source_order.sort_by_key(|&(id, _)| (id == program.entry, program.functions[id].span));

        let (mut prototypes, mut functions) = (vec![], String::new());
        for (id, body) in in_source_order {
            let function = self.function(id, body);
            function.render_into(&mut functions).expect("writing to a string cannot fail");
            prototypes.extend((id != program.entry).then_some(function.signature));
        }
        let traces = self.traces.as_ref().map(|it| self.trace_definitions(it)).unwrap_or_default();
        let (enum_values, interfaces) = (self.enum_values(), self.interfaces());
        let (vtable_types, vtables) = self.vtables(&interfaces);
        let (globals, strings, tables) = {
            let mut uses = self.uses.borrow_mut();
            (std::mem::take(&mut uses.globals), std::mem::take(&mut uses.strings), std::mem::take(&mut uses.tables.0))
        };
        let strings =
            strings.into_iter().map(|id| literal::string_object(&self.names.strings[id], &program.strings[id]));
        let data =
            strings.chain(enum_values).chain(tables).chain(globals.iter().map(|&global| self.global(global))).collect();
        let (value_arrays, structs) = (self.value_arrays(), self.structs());
        let uses = self.uses.borrow();
        let roots = globals.iter().filter(|_| uses.modules.contains(&Module::Collector));
        Outline {
            structs,
            value_arrays,
            vtable_types,
            interfaces,
            prototypes,
            vtables,
            data,
            traces,
            functions,
            global_roots: roots.flat_map(|&global| self.references_in(global)).collect(),
            frame_size: uses.frame_size,
            file_names: self.file_names(),
            line_directives: self.line_directives,
        }
    }

    /// Their addresses. An object that is held by value may have several.
    fn references_in(&self, global: VarId) -> Vec<String> {
        let (Self { program, names, .. }, name) = (self, &self.names.places[global]);
        let is_reference = |place: VarId| program.variables[place].ty.kind.is_reference();
        let Kind::Value(class) = program.variables[global].ty.kind else {
            return Vec::from_iter(is_reference(global).then(|| format!("&{name}")));
        };
        let address = |attribute: VarId| {
            let owner = &names.classes[program.owner_of(attribute)].object;
            format!("(const char *)&{name} + offsetof({owner}, {})", names.places[attribute])
        };
        program.attributes_of(class).filter(|&it| is_reference(it)).map(address).collect()
    }

    fn global(&self, id: VarId) -> String {
        let declaration = self.declare(self.program.variables[id].ty, &self.names.places[id]);
        match self.program.variables[id].constant {
            Some(constant) => format!("static const {declaration} = {}", literal::scalar(constant)),
            None => format!("static {declaration}"),
        }
    }
}
