//! The C types of Kawa's values.

use super::Unit;
use super::runtime::Module;
use crate::ir::{ClassId, FunctionId, Kind, Ty};

/// The word for a type in the runtime's names, such as `kw_optional_int_array` and `KW_REFERENCE`.
pub fn word(ty: Ty) -> &'static str {
    match (ty.kind, ty.nullable) {
        (Kind::Int, false) => "int",
        (Kind::Bool, false) => "bool",
        (Kind::Double, false) => "double",
        (Kind::Int, true) => "optional_int",
        (Kind::Bool, true) => "optional_bool",
        (Kind::Double, true) => "optional_double",
        (Kind::Character, _) => "character",
        (Kind::Value(_), _) => "embedded",
        _ => "reference",
    }
}

impl Unit<'_> {
    pub(super) fn type_name(&self, ty: Ty) -> String {
        match ty.kind {
            _ if ty.has_flag() => {
                self.need(Module::Optional);
                format!("kw_{}", word(ty))
            }
            Kind::Int => "int64_t".to_owned(),
            Kind::Bool | Kind::Double => word(ty).to_owned(),
            Kind::Character | Kind::String => {
                self.need(Module::Characters);
                if ty.kind == Kind::String { "kw_string *" } else { "kw_char" }.to_owned()
            }
            Kind::Object(class) => format!("{} *", self.struct_name(class)),
            Kind::Value(class) => self.struct_name(class).to_owned(),
            Kind::Array(cells) => self.array_name(self.program.variables[cells].ty) + " *",
            Kind::Null => "void *".to_owned(),
            Kind::Void => "void".to_owned(),
        }
    }

    pub(super) fn struct_name(&self, class: ClassId) -> &str {
        let structs = &mut self.uses.borrow_mut().structs;
        if structs.1.insert(class) {
            structs.0.push(class);
        }
        &self.names.classes[class].object
    }

    /// The struct of the arrays that have such cells.
    pub(super) fn array_name(&self, cell: Ty) -> String {
        self.need(Module::Array);
        match cell.kind {
            Kind::Value(class) => self.names.classes[class].array.clone(),
            _ => format!("kw_{}_array", word(cell)),
        }
    }

    /// All the methods of one slot have one type.
    pub(super) fn result_type(&self, id: FunctionId) -> Ty {
        let function = &self.program.functions[id];
        self.program.result_type(if function.is_virtual { function.original } else { id })
    }

    /// Null, or where null is known not to arrive, something to keep the C compiler content.
    pub(super) fn null(&self, ty: Ty) -> String {
        match ty.kind {
            _ if ty.has_flag() => {
                self.need(Module::Optional);
                format!("KW_NULL_{}", word(ty.kind.plain()).to_uppercase())
            }
            Kind::Bool => "false".to_owned(),
            Kind::Int | Kind::Character => "0".to_owned(),
            Kind::Double => "0.0".to_owned(),
            Kind::Value(class) => self.blank(class, "{NULL}"),
            _ => "NULL".to_owned(),
        }
    }

    /// An object as a value, with nothing but this header.
    pub(super) fn blank(&self, class: ClassId, header: &str) -> String {
        let ancestors =
            std::iter::successors(self.program.classes[class].parent, |&it| self.program.classes[it].parent);
        format!("({}){{{}.header = {header}}}", self.struct_name(class), ".base".repeat(ancestors.count()))
    }

    pub(super) fn declare(&self, ty: Ty, declarator: &str) -> String {
        let mut declaration = self.type_name(ty);
        if !declaration.ends_with('*') {
            declaration.push(' ');
        }
        declaration + declarator
    }
}
