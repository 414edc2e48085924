//! What each name in the text is. An editor's grammar colours the rest.

use super::Analysis;
use crate::source::Span;
use crate::typed::Program;
use crate::types::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    Class,
    Enum,
    EnumValue,
    Interface,
    TypeParameter,
    Attribute,
    Variable,
    Parameter,
    Method,
    Constructor,
    Function,
    Keyword,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traits {
    /// Of a variable or an attribute that is final.
    pub is_read_only: bool,
    pub is_static: bool,
    pub is_abstract: bool,
    pub is_builtin: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct ColouredName {
    pub span: Span,
    pub kind: NameKind,
    pub traits: Traits,
    pub is_declaration: bool,
}

impl Analysis {
    /// In source order.
    pub fn colours(&self) -> Vec<ColouredName> {
        let program = &self.program;
        let main = program.table.main.map(Symbol::Function);
        let names =
            program.mentions_in_order().into_iter().filter(|&(span, symbol)| self.is_own(span) && Some(symbol) != main);
        let coloured = names.map(|(span, symbol)| {
            let (kind, mut traits) = classify(program, symbol);
            let declared = program.table.declared_name(symbol);
            traits.is_builtin |= declared.is_some_and(|name| self.sources().is_library(name.span.start));
            ColouredName { span, kind, traits, is_declaration: program.is_declaration(span, symbol) }
        });
        coloured.collect()
    }
}

pub fn classify(program: &Program, symbol: Symbol) -> (NameKind, Traits) {
    let (table, plain) = (&program.table, Traits::default());
    match symbol {
        Symbol::Class(class) if table.classes[class].is_interface() => (NameKind::Interface, plain),
        Symbol::Class(class) if table.classes[class].is_enum() => (NameKind::Enum, plain),
        Symbol::Global(global) if table.enum_value(global).is_some() => {
            (NameKind::EnumValue, Traits { is_read_only: true, ..plain })
        }
        Symbol::Class(class) => (NameKind::Class, Traits { is_abstract: table.classes[class].is_abstract, ..plain }),
        Symbol::TypeParameter(_) => (NameKind::TypeParameter, plain),
        Symbol::Attribute(attribute) => {
            (NameKind::Attribute, Traits { is_read_only: table.attributes[attribute].is_final, ..plain })
        }
        Symbol::Global(global) => {
            let (is_read_only, is_static) = (table.globals[global].is_final, table.globals[global].class.is_some());
            let kind = if is_static { NameKind::Attribute } else { NameKind::Variable };
            (kind, Traits { is_read_only, is_static, ..plain })
        }
        Symbol::Local(local) => {
            let kind = if program.is_parameter(local) { NameKind::Parameter } else { NameKind::Variable };
            (kind, Traits { is_read_only: table.locals[local].is_final, ..plain })
        }
        Symbol::Function(function) if table.as_string_method(function).is_some() => (NameKind::Method, plain),
        Symbol::Function(function) if table.functions[function].class.is_none() => (NameKind::Function, plain),
        Symbol::Function(method) => {
            let kind = if program.is_constructor(method) { NameKind::Constructor } else { NameKind::Method };
            let method = &table.functions[method];
            (kind, Traits { is_static: !method.has_this, is_abstract: method.is_abstract, ..plain })
        }
        Symbol::Builtin(builtin) => {
            let kind = if builtin.is_method() { NameKind::Method } else { NameKind::Function };
            (kind, Traits { is_builtin: true, ..plain })
        }
    }
}
