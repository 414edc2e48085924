//! Types, signatures and symbols as a program would spell them, for messages and for the editor.

use super::{BUILTINS, BuiltinRow, ClassId, Field, FunctionId, Symbol, Table, Type, Visibility};
use crate::source::Name;

impl Table {
    /// A type as a program would spell it.
    pub fn type_name(&self, mut ty: Type) -> String {
        let mut suffixes = vec![];
        let base = loop {
            let (suffix, inner) = match ty {
                Type::Array(cell) => ("[]", self.interner.get(cell)),
                Type::Nullable(_) => ("?", ty.plain()),
                Type::Int => break "int",
                Type::Bool => break "bool",
                Type::Double => break "double",
                Type::String => break "string",
                Type::Class(class) => break &self.classes[class].name.text,
                Type::Null => break "null",
                Type::Void => break "void",
                Type::Error => break "{unknown}",
            };
            suffixes.push(suffix);
            ty = inner;
        };
        std::iter::once(base).chain(suffixes.into_iter().rev()).collect()
    }

    pub fn type_names(&self, types: &[Type]) -> Vec<String> {
        types.iter().map(|&ty| self.type_name(ty)).collect()
    }

    /// `add(int x, int y = …) -> int`, with no arrow if there is no result.
    pub fn signature(&self, function: FunctionId) -> String {
        let declared = &self.functions[function];
        self.spell_signature(&declared.name.text, &self.parameter_texts(function), declared.result)
    }

    /// Each parameter as it stands in the [`signature`](Self::signature).
    pub fn parameter_texts(&self, function: FunctionId) -> Vec<String> {
        let function = &self.functions[function];
        let locals = function.parameters.iter().map(|&parameter| &self.locals[parameter]);
        let default = |index| if index < function.required { "" } else { " = …" };
        let texts = locals
            .enumerate()
            .map(|(index, local)| format!("{} {}{}", self.type_name(local.ty), local.name.text, default(index)));
        texts.collect()
    }

    pub fn builtin_signature(&self, row: &BuiltinRow) -> String {
        self.spell_signature(row.name, &self.builtin_parameter_texts(row), row.result)
    }

    /// Each parameter as it stands in the [`builtin_signature`](Self::builtin_signature).
    pub fn builtin_parameter_texts(&self, row: &BuiltinRow) -> Vec<String> {
        let texts = row.parameters.iter().map(|&(name, ty)| match ty {
            Some(ty) => format!("{} {name}", self.type_name(ty)),
            None if row.is_variadic => format!("{name}…"),
            None => name.to_string(),
        });
        texts.collect()
    }

    fn spell_signature(&self, name: &str, parameters: &[String], result: Type) -> String {
        let call = format!("{name}({})", parameters.join(", "));
        if result == Type::Void { call } else { format!("{call} -> {}", self.type_name(result)) }
    }

    /// A symbol as its declaration would spell it, such as `private final int point.x`. A built-in gives its first row.
    pub fn declaration_text(&self, symbol: Symbol) -> String {
        let qualified =
            |class: Option<ClassId>| class.map_or(String::new(), |it| format!("{}.", self.classes[it].name.text));
        let variable = |ty, class, name: &Name| format!("{} {}{}", self.type_name(ty), qualified(class), name.text);
        let (visibility, [is_static, is_abstract, is_final], rest) = match symbol {
            Symbol::Class(class) => {
                let it = &self.classes[class];
                let parent = it.parent.map_or(String::new(), |it| format!(" extends {}", self.classes[it].name.text));
                (Visibility::Public, [false, it.is_abstract, it.is_final], format!("class {}{parent}", it.name.text))
            }
            Symbol::Attribute(attribute) => {
                let it = &self.attributes[attribute];
                (it.visibility, [false, false, it.is_final], variable(it.ty, Some(it.class), &it.name))
            }
            Symbol::Global(global) => {
                let it = &self.globals[global];
                (it.visibility, [it.class.is_some(), false, it.is_final], variable(it.ty, it.class, &it.name))
            }
            Symbol::Local(local) => {
                let it = &self.locals[local];
                (Visibility::Public, [false, false, it.is_final], variable(it.ty, None, &it.name))
            }
            Symbol::Function(function) => {
                let it = &self.functions[function];
                let text = match it.class {
                    Some(_) => {
                        format!(
                            "{}({})",
                            variable(it.result, it.class, &it.name),
                            self.parameter_texts(function).join(", ")
                        )
                    }
                    None if self.main == Some(function) => self.signature(function),
                    None => format!("fun {}", self.signature(function)),
                };
                (it.visibility, [it.class.is_some() && !it.has_this, it.is_abstract, it.is_final], text)
            }
            Symbol::Builtin(builtin) => {
                let row = BUILTINS.iter().find(|row| row.builtin == builtin);
                return row.map(|row| self.builtin_signature(row)).unwrap_or_default();
            }
        };
        let is_restricted = visibility != Visibility::Public;
        let words = [
            (is_restricted, visibility.keyword()),
            (is_static, "static"),
            (is_abstract, "abstract"),
            (is_final, "final"),
        ];
        words
            .into_iter()
            .filter(|&(applies, _)| applies)
            .flat_map(|(_, word)| [word, " "])
            .chain([rest.as_str()])
            .collect()
    }

    /// The name in a symbol's declaration. A built-in has none.
    pub fn declared_name(&self, symbol: Symbol) -> Option<&Name> {
        match symbol {
            Symbol::Class(class) => Some(&self.classes[class].name),
            Symbol::Attribute(attribute) => Some(&self.attributes[attribute].name),
            Symbol::Global(global) => Some(&self.globals[global].name),
            Symbol::Function(function) => Some(&self.functions[function].name),
            Symbol::Local(local) => Some(&self.locals[local].name),
            Symbol::Builtin(_) => None,
        }
    }

    pub fn field_name(&self, field: Field) -> &Name {
        match field {
            Field::Attribute(attribute) => &self.attributes[attribute].name,
            Field::Global(global) => &self.globals[global].name,
        }
    }
}

impl Visibility {
    pub fn keyword(self) -> &'static str {
        match self {
            Visibility::Private => "private",
            Visibility::Protected => "protected",
            Visibility::Public => "public",
        }
    }
}
