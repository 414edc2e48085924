//! A piece of a C expression.

use crate::ir::Ty;

/// How tightly a piece of C holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Comma,
    Assignment,
    Choice,
    Or,
    And,
    Bits,
    Comparison,
    Sum,
    Product,
    Prefix,
    Postfix,
}

pub struct Code {
    pub text: String,
    pub binding: Binding,
    /// As C has it: nullable if it has a flag, and [`Ty::NULL`] for `void *`.
    pub ty: Ty,
    /// Whether it is a Kawa `int` to which C gives the narrower type `int`, as it does to a literal.
    pub is_narrow: bool,
}

impl Code {
    pub fn new(text: String, binding: Binding, ty: Ty) -> Self {
        Self { text, binding, ty, is_narrow: false }
    }

    /// A name, a member or a call.
    pub fn tight(text: String, ty: Ty) -> Self {
        Self::new(text, Binding::Postfix, ty)
    }

    pub fn prefixed(self, prefix: &str, ty: Ty) -> Self {
        Self::new(format!("{prefix}{}", self.at(Binding::Prefix)), Binding::Prefix, ty)
    }

    pub fn narrow_if(self, is_narrow: bool) -> Self {
        Self { is_narrow, ..self }
    }

    pub fn widened(self) -> Self {
        if self.is_narrow { self.prefixed("(int64_t)", Ty::INT) } else { self }
    }

    /// Its text, in parentheses if it binds more loosely than this.
    pub fn at(self, binding: Binding) -> String {
        if self.binding >= binding { self.text } else { format!("({})", self.text) }
    }

    /// Its text as an argument, or as a value that is assigned.
    pub fn alone(self) -> String {
        self.at(Binding::Choice)
    }
}
