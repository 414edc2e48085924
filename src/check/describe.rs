//! Types, signatures and symbols as a program would spell them, for messages and for the editor.

use super::typed::{BuiltinRow, Field, FunctionId, Name, Program, Symbol, Type, Visibility};

impl Program {
    /// A type as a program would spell it.
    pub fn type_name(&self, mut ty: &Type) -> String {
        let mut suffixes = vec![];
        let base = loop {
            let (suffix, inner) = match ty {
                Type::Array(cell) => ("[]", cell),
                Type::Nullable(inner) => ("?", inner),
                Type::Int => break "int",
                Type::Bool => break "bool",
                Type::Double => break "double",
                Type::String => break "string",
                Type::Class(class) => break &self.classes[*class].name.text,
                Type::Null => break "null",
                Type::Void => break "void",
                Type::Error => break "{unknown}",
            };
            suffixes.push(suffix);
            ty = inner;
        };
        std::iter::once(base).chain(suffixes.into_iter().rev()).collect()
    }

    /// `add(int x, int y = …) -> int`, with no arrow if there is no result.
    pub fn signature(&self, function: FunctionId) -> String {
        let declared = &self.functions[function];
        self.spell_signature(&declared.name.text, &self.parameter_texts(function), &declared.result)
    }

    /// Each parameter as it stands in the [`signature`](Self::signature).
    pub fn parameter_texts(&self, function: FunctionId) -> Vec<String> {
        let function = &self.functions[function];
        let locals = function.parameters.iter().map(|parameter| &self.locals[parameter.local]);
        let default = |index| if index < function.required { "" } else { " = …" };
        let texts = locals.enumerate().map(|(index, local)| {
            format!("{} {}{}", self.type_name(&local.ty), local.name.text, default(index))
        });
        texts.collect()
    }

    pub fn builtin_signature(&self, row: &BuiltinRow) -> String {
        self.spell_signature(row.name, &self.builtin_parameter_texts(row), &row.result)
    }

    /// Each parameter as it stands in the [`builtin_signature`](Self::builtin_signature).
    pub fn builtin_parameter_texts(&self, row: &BuiltinRow) -> Vec<String> {
        let texts = row.parameters.iter().map(|(name, ty)| match ty {
            Some(ty) => format!("{} {name}", self.type_name(ty)),
            None if row.is_variadic => format!("{name}…"),
            None => name.to_string(),
        });
        texts.collect()
    }

    fn spell_signature(&self, name: &str, parameters: &[String], result: &Type) -> String {
        let call = format!("{name}({})", parameters.join(", "));
        if *result == Type::Void { call } else { format!("{call} -> {}", self.type_name(result)) }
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

    pub(super) fn field_name(&self, field: Field) -> &Name {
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

/// How many items a message lists before it only counts the rest.
pub(super) const LISTED: usize = 6;

/// `` `a`, `b` and `c` ``, or `` `a`, `b` and 7 more `` where there are too many.
pub(super) fn listing(items: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let mut items: Vec<String> = items.take(LISTED).map(|item| format!("`{}`", item.as_ref())).collect();
    items.extend((more > 0).then(|| format!("{more} more")));
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
