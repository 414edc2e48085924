//! The C types of Kawa's values.

use super::Unit;
use crate::ir::{Cell, Scalar, Ty, VarId};

/// How a value is held in C.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Form {
    pub ty: Ty,
    /// A scalar that may be null is a struct with a flag.
    pub has_flag: bool,
}

impl Form {
    pub fn new(ty: Ty, nullable: bool) -> Self {
        Self { ty, has_flag: nullable && matches!(ty, Ty::Scalar(_)) }
    }

    pub fn plain(ty: Ty) -> Self {
        Self::new(ty, false)
    }

    pub fn of_cell(cell: Cell) -> Self {
        match cell {
            Cell::Plain(scalar) => Self::new(Ty::Scalar(scalar), false),
            Cell::Optional(scalar) => Self::new(Ty::Scalar(scalar), true),
            Cell::Row(_) | Cell::Reference => Self::plain(Ty::Any),
        }
    }

    /// The word for it in the runtime's names, such as `kw_put_optional_int` and `KW_REFERENCE`.
    pub fn word(self) -> &'static str {
        match (self.ty, self.has_flag) {
            (Ty::Scalar(Scalar::Int), false) => "int",
            (Ty::Scalar(Scalar::Bool), false) => "bool",
            (Ty::Scalar(Scalar::Double), false) => "double",
            (Ty::Scalar(Scalar::Int), true) => "optional_int",
            (Ty::Scalar(Scalar::Bool), true) => "optional_bool",
            (Ty::Scalar(Scalar::Double), true) => "optional_double",
            _ => "reference",
        }
    }
}

impl Unit<'_> {
    pub(super) fn form_of(&self, variable: VarId) -> Form {
        Form::new(self.program.variables[variable].ty, self.program.variables[variable].nullable)
    }

    pub(super) fn type_name(&self, form: Form) -> String {
        match form.ty {
            Ty::Scalar(_) if form.has_flag => format!("kw_{}", form.word()),
            Ty::Scalar(Scalar::Int) => "int64_t".to_owned(),
            Ty::Scalar(_) => form.word().to_owned(),
            Ty::String => "kw_string *".to_owned(),
            Ty::Object(class) => format!("{} *", self.names.classes[class].object),
            Ty::Value(class) => self.names.classes[class].object.clone(),
            Ty::Array(cell) => format!("kw_{}_array *", Form::of_cell(cell).word()),
            Ty::Any => "void *".to_owned(),
            Ty::Void => "void".to_owned(),
        }
    }

    /// Null, or where null is known not to arrive, something to keep the C compiler content.
    pub(super) fn null(&self, form: Form) -> String {
        match form.ty {
            Ty::Scalar(_) if form.has_flag => format!("KW_NULL_{}", Form::plain(form.ty).word().to_uppercase()),
            Ty::Scalar(Scalar::Bool) => "false".to_owned(),
            Ty::Scalar(Scalar::Int) => "0".to_owned(),
            Ty::Scalar(Scalar::Double) => "0.0".to_owned(),
            Ty::Value(class) => format!("KW_OFF_HEAP({})", self.names.classes[class].object),
            _ => "NULL".to_owned(),
        }
    }

    pub(super) fn declare(&self, form: Form, declarator: &str) -> String {
        let mut declaration = self.type_name(form);
        if !declaration.ends_with('*') {
            declaration.push(' ');
        }
        declaration + declarator
    }
}
