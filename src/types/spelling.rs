//! Types, signatures and symbols as a program would spell them, for messages and for the editor.

use super::{
    BUILTINS, BuiltinRow, ClassId, ClassKind, Field, FunctionId, Local, Symbol, Table, Type, TypeList, TypeParameter,
    TypeParameterId, Visibility,
};
use crate::library::STRING_METHOD;
use crate::source::Name;
use crate::stack;

/// `<a, b>`, or nothing for none.
fn in_angles(texts: &[String]) -> String {
    if texts.is_empty() { String::new() } else { format!("<{}>", texts.join(", ")) }
}

impl Table {
    /// A type as a program would spell it.
    pub fn type_name(&self, mut ty: Type) -> String {
        let (mut suffixes, mut arguments) = (vec![], String::new());
        let base = loop {
            let (suffix, inner) = match ty {
                Type::Array(cell) => ("[]", self.interner.get(cell)),
                Type::Nullable(_) => ("?", ty.plain()),
                Type::Int => break "int",
                Type::Bool => break "bool",
                Type::Double => break "double",
                Type::String => break "string",
                Type::Class(class, _) if self.is_too_large(ty) => {
                    arguments = "<…>".into();
                    break &self.classes[class].name.text;
                }
                Type::Class(class, list) => {
                    arguments = stack::recurse(|| in_angles(&self.type_names(&self.types(list))));
                    break &self.classes[class].name.text;
                }
                Type::Parameter(parameter) => break &self.type_parameters[parameter].name.text,
                Type::Null => break "null",
                Type::Void => break "void",
                Type::Error => break "{unknown}",
            };
            suffixes.push(suffix);
            ty = inner;
        };
        [base, &arguments].into_iter().chain(suffixes.into_iter().rev()).collect()
    }

    pub fn type_names(&self, types: &[Type]) -> Vec<String> {
        types.iter().map(|&ty| self.type_name(ty)).collect()
    }

    /// `T extends Shape`
    fn type_parameter_text(&self, parameter: TypeParameterId, arguments: TypeList) -> String {
        let TypeParameter { name, bound, .. } = &self.type_parameters[parameter];
        let bound = bound.map(|bound| format!(" extends {}", self.type_name(self.substitute(bound, arguments))));
        format!("{}{}", name.text, bound.unwrap_or_default())
    }

    /// `<A, B extends Shape>`, or nothing. One that has an argument shows as that.
    fn type_parameters_text(&self, parameters: &[TypeParameterId], arguments: TypeList) -> String {
        let texts = parameters.iter().map(|&parameter| match self.substitute(Type::Parameter(parameter), arguments) {
            ty if ty == Type::Parameter(parameter) => self.type_parameter_text(parameter, arguments),
            ty => self.type_name(ty),
        });
        in_angles(&texts.collect::<Vec<_>>())
    }

    /// `add(int x, int y = …) -> int`, with no arrow if there is no result.
    pub fn signature(&self, function: FunctionId) -> String {
        self.signature_with(function, TypeList::EMPTY)
    }

    /// The [`signature`](Self::signature), with arguments for all of its type parameters or for the first few.
    pub fn signature_with(&self, function: FunctionId, arguments: TypeList) -> String {
        let declared = &self.functions[function];
        let generics = self.type_parameters_text(&self.own_type_parameters(function), arguments);
        let name = self.as_string_method(function).unwrap_or(&declared.name.text);
        let (name, result) = (format!("{name}{generics}"), self.substitute(declared.result, arguments));
        self.spell_signature(&name, &self.parameter_texts(function, arguments), result)
    }

    /// `<R> R apply(int x)`: a method as a class would declare it, with `owner` before its name.
    pub fn method_header(&self, method: FunctionId, owner: &str, arguments: TypeList) -> String {
        let declared = &self.functions[method];
        let generics = self.type_parameters_text(&self.own_type_parameters(method), arguments);
        let result = self.type_name(self.substitute(declared.result, arguments));
        let parameters = self.parameter_texts(method, arguments).join(", ");
        format!("{generics} {result} {owner}{}({parameters})", declared.name.text).trim_start().into()
    }

    /// Each parameter as it stands in the [`signature`](Self::signature_with).
    pub fn parameter_texts(&self, function: FunctionId, arguments: TypeList) -> Vec<String> {
        let receivers = usize::from(self.as_string_method(function).is_some());
        let function = &self.functions[function];
        let texts = function.parameters.iter().enumerate().skip(receivers).map(|(index, &parameter)| {
            let Local { name, ty, .. } = &self.locals[parameter];
            let ty = self.substitute(*ty, arguments);
            match self.cell_of(ty).filter(|_| function.is_variadic && index + 1 == function.parameters.len()) {
                Some(cell) => format!("{}... {}", self.type_name(cell), name.text),
                None if index < function.required => format!("{} {}", self.type_name(ty), name.text),
                None => format!("{} {} = …", self.type_name(ty), name.text),
            }
        });
        texts.collect()
    }

    /// The name by which a string has this function of the library as a method.
    pub fn as_string_method(&self, function: FunctionId) -> Option<&str> {
        let name = &self.functions[function].name;
        name.text.strip_prefix(STRING_METHOD).filter(|_| self.sources.is_library(name.span.start))
    }

    /// `class Cell<T> extends Box<T> implements Sized`
    fn class_header(&self, class: ClassId, arguments: TypeList) -> String {
        let declared = &self.classes[class];
        let (keyword, before_interfaces) = match declared.kind {
            ClassKind::Class => ("class", "implements"),
            ClassKind::Enum => ("enum", "implements"),
            ClassKind::Interface => ("interface", "extends"),
        };
        let generics = self.type_parameters_text(&self.as_parameters(declared.type_parameters), arguments);
        let clause = |word: &str, types: &[Type]| match types {
            [] => String::new(),
            _ => format!(" {word} {}", self.type_names(types).join(", ")),
        };
        let parent = clause("extends", self.parent_of(self.substitute(self.own_type(class), arguments)).as_slice());
        let interfaces: Vec<Type> =
            declared.listed_interfaces.iter().map(|&it| self.substitute(it, arguments)).collect();
        let interfaces = clause(before_interfaces, &interfaces);
        format!("{keyword} {}{generics}{parent}{interfaces}", declared.name.text)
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
        self.declaration_text_with(symbol, TypeList::EMPTY)
    }

    /// The [`declaration_text`](Self::declaration_text) of a member or a function in the instance with these arguments.
    pub fn declaration_text_with(&self, symbol: Symbol, arguments: TypeList) -> String {
        let qualified = |class: Option<ClassId>, is_static: bool| match class {
            Some(class) if is_static => format!("{}.", self.classes[class].name.text),
            Some(class) => format!("{}.", self.type_name(self.substitute(self.own_type(class), arguments))),
            None => String::new(),
        };
        let variable = |ty, class, name: &Name| {
            let owner = qualified(class, matches!(symbol, Symbol::Global(_)));
            format!("{} {owner}{}", self.type_name(self.substitute(ty, arguments)), name.text)
        };
        let (visibility, [is_static, is_abstract, is_final], rest) = match symbol {
            Symbol::Class(class) => {
                let it = &self.classes[class];
                let is_class = it.kind == ClassKind::Class;
                (
                    Visibility::Public,
                    [false, is_class && it.is_abstract, is_class && it.is_final],
                    self.class_header(class, arguments),
                )
            }
            Symbol::TypeParameter(parameter) => return self.type_parameters_text(&[parameter], TypeList::EMPTY),
            Symbol::Attribute(attribute) => {
                let it = &self.attributes[attribute];
                (it.visibility, [false, false, it.is_final], variable(it.ty, Some(it.class), &it.name))
            }
            Symbol::Global(global) if let Some((class, _)) = self.enum_value(global) => {
                return format!("{}.{}", self.classes[class].name.text, self.globals[global].name.text);
            }
            Symbol::Global(global) => {
                let it = &self.globals[global];
                (it.visibility, [it.class.is_some(), false, it.is_final], variable(it.ty, it.class, &it.name))
            }
            Symbol::Local(local) => {
                let it = &self.locals[local];
                (Visibility::Public, [false, false, it.is_final], variable(it.ty, None, &it.name))
            }
            Symbol::Function(method) if self.as_string_method(method).is_some() => return self.signature(method),
            Symbol::Function(function) => {
                let it = &self.functions[function];
                let says_abstract = it.is_abstract && !it.class.is_some_and(|it| self.classes[it].is_interface());
                let text = match it.class {
                    Some(_) => self.method_header(function, &qualified(it.class, !it.has_this), arguments),
                    None if self.main == Some(function) => self.signature(function),
                    None => format!("fun {}", self.signature_with(function, arguments)),
                };
                (it.visibility, [it.class.is_some() && !it.has_this, says_abstract, it.is_final], text)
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
            Symbol::TypeParameter(parameter) => Some(&self.type_parameters[parameter].name),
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
