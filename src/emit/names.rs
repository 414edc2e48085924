//! Every C name that comes from a Kawa name.
//!
//! A name at the level of the file has a prefix for its kind, such as `c_`, so it can meet no name of C, of its headers
//! or of the runtime. Two that would be spelled alike are told apart by a number in the prefix, `c2_`, where no Kawa
//! name can imitate it. A local or an attribute keeps its own spelling wherever that is safe.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::ir::{ClassId, FunctionId, FunctionKind, Program, StringId, VarId};

/// C promises that this many characters of a name count, less the room for a prefix.
const LONGEST: usize = 48;

/// The words of C, the macros that compilers and the runtime's headers define, and the names that our own C uses, as
/// far as they start with a small letter and have no `_`. They are in order.
const TAKEN: &[&str] = &[
    "alignas",
    "alignof",
    "asm",
    "at",
    "auto",
    "base",
    "bool",
    "break",
    "case",
    "cdecl",
    "char",
    "complex",
    "const",
    "constexpr",
    "continue",
    "default",
    "defined",
    "do",
    "double",
    "else",
    "enum",
    "errno",
    "exception",
    "extern",
    "false",
    "far",
    "float",
    "for",
    "fortran",
    "frame",
    "goto",
    "header",
    "i386",
    "if",
    "imaginary",
    "inline",
    "int",
    "interface",
    "linux",
    "long",
    "main",
    "mips",
    "near",
    "noreturn",
    "nullptr",
    "offsetof",
    "pascal",
    "powerpc",
    "receiver",
    "register",
    "restrict",
    "return",
    "roots",
    "short",
    "signed",
    "sizeof",
    "sparc",
    "static",
    "stderr",
    "stdin",
    "stdout",
    "struct",
    "sun",
    "switch",
    "true",
    "typedef",
    "typeof",
    "union",
    "unix",
    "unsigned",
    "void",
    "volatile",
    "while",
];

pub struct Names {
    pub classes: SecondaryMap<ClassId, ClassNames>,
    pub functions: SecondaryMap<FunctionId, String>,
    /// The member of the vtable for each virtual method that overrides none.
    pub slots: FxHashMap<FunctionId, String>,
    /// Of globals and attributes.
    pub places: SecondaryMap<VarId, String>,
    pub strings: SecondaryMap<StringId, String>,
}

#[derive(Clone, Default)]
pub struct ClassNames {
    pub object: String,
    /// For cells that hold its objects by value.
    pub array: String,
    pub vtable: String,
    /// That of its topmost ancestor, or the table of an interface.
    pub vtable_type: String,
    /// Of an enum: the array of its values, and the constant for each.
    pub values: String,
    pub ordinals: Vec<String>,
}

/// Names with a prefix that are in use together.
#[derive(Default)]
struct Prefixed {
    uses: FxHashMap<String, u32>,
}

impl Prefixed {
    fn take(&mut self, prefix: &str, name: &str) -> String {
        let plain = format!("{prefix}_{}", spelling(name));
        let uses = self.uses.entry(plain.clone()).or_default();
        *uses += 1;
        if *uses == 1 { plain } else { format!("{prefix}{uses}{}", &plain[prefix.len()..]) }
    }
}

/// The locals that are in scope, or the members of a struct.
#[derive(Default)]
pub struct Scope {
    in_use: FxHashSet<String>,
    /// For each name, the last number that was put after it.
    numbers: FxHashMap<String, u32>,
}

impl Scope {
    pub fn take(&mut self, name: &str) -> String {
        let mut plain = spelling(name);
        let is_safe = plain.starts_with(|first: char| first.is_ascii_lowercase()) && !plain.contains('_');
        if !is_safe || TAKEN.binary_search(&&*plain).is_ok() {
            plain.insert_str(0, "v_");
        }
        let mut numbered = plain.clone();
        while !self.in_use.insert(numbered.clone()) {
            let number = self.numbers.entry(plain.clone()).or_insert(1);
            *number += 1;
            // `i3` and `86` must not make a macro.
            numbered = format!(
                "{plain}{}{number}",
                if plain.ends_with(|last: char| last.is_ascii_digit()) || *number > 99 { "x" } else { "" }
            );
        }
        numbered
    }

    pub fn release(&mut self, name: &str) {
        self.in_use.remove(name);
        self.numbers.remove(name);
    }
}

/// How the signs of `Pair<int, Node?>[]` and `Class.member` are spelled.
const SIGNS: [(char, &str); 8] =
    [('<', "_"), ('>', ""), (',', ""), (' ', "_"), ('?', "_or_null"), ('[', "_array"), (']', ""), ('.', "__")];

/// In ASCII: accents are dropped, and other letters are given by their code.
pub fn spelling(name: &str) -> String {
    let mut spelling = String::new();
    if name.contains(|it| SIGNS.iter().any(|(sign, _)| it == *sign)) {
        let word =
            |it: char| SIGNS.iter().find(|(sign, _)| it == *sign).map_or(it.to_string(), |(_, word)| word.to_string());
        return self::spelling(&name.chars().map(word).collect::<String>());
    } else if name.is_ascii() {
        spelling.push_str(name);
    } else {
        for letter in name.nfd().filter(|&letter| !is_combining_mark(letter)).take(LONGEST) {
            if letter.is_ascii() { spelling.push(letter) } else { spelling += &format!("u{:04x}", u32::from(letter)) }
        }
    }
    spelling.truncate(LONGEST);
    spelling
}

/// A few words of a text, to name it by.
fn words_of(text: &str) -> String {
    let start: String = text.chars().take(24).collect();
    let words: Vec<&str> =
        start.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { if text.is_empty() { "empty" } else { "signs" }.to_owned() } else { words.join("_") }
}

impl Names {
    pub fn of(program: &Program) -> Self {
        let mut file = Prefixed::default();
        let member = |class: ClassId, name: &str| format!("{}__{name}", program.classes[class].name);

        let mut classes = SecondaryMap::<ClassId, ClassNames>::new();
        for id in program.classes_in_preorder() {
            let (name, parent) = (&program.classes[id].name, program.classes[id].parent);
            let prefix = if program.is_interface(id) { "table" } else { "vtable" };
            let vtable_type = parent.map_or_else(|| file.take(prefix, name), |it| classes[it].vtable_type.clone());
            classes[id] = ClassNames {
                object: file.take("c", name),
                array: file.take("array", &format!("{name}_t")),
                vtable: file.take("class", name),
                vtable_type,
                values: file.take("values", name),
                ordinals: program
                    .enum_values(id)
                    .iter()
                    .map(|&it| file.take("e", &member(id, &program.strings[it])))
                    .collect(),
            };
        }

        let (mut functions, mut slots) = (SecondaryMap::new(), FxHashMap::default());
        for (id, function) in program.functions.iter().filter(|(_, function)| function.body.is_some()) {
            functions[id] = match (function.kind, function.class) {
                (FunctionKind::Main, _) => "kawa_main".to_owned(),
                (FunctionKind::New, _) => file.take("new", &function.name),
                (FunctionKind::Init, _) => file.take("init", &function.name),
                (FunctionKind::Default, _) => file.take("default", &function.name),
                (FunctionKind::Show, _) => file.take("show", &function.name),
                (FunctionKind::Part { .. }, _) => file.take("part", &words_of(&function.name)),
                (_, Some(class)) => file.take("m", &member(class, &function.name)),
                (_, None) => file.take(if function.name.contains('.') { "m" } else { "f" }, &function.name),
            };
        }
        let mut vtable_types = FxHashMap::<&str, Prefixed>::default();
        for (id, method) in program.functions.iter().filter(|(id, method)| method.is_virtual && method.original == *id)
        {
            let vtable_type = &classes[method.class.expect("a method has a class")].vtable_type;
            slots.insert(id, vtable_types.entry(vtable_type).or_default().take("m", &method.name));
        }

        let mut places = SecondaryMap::new();
        for (id, global) in program.variables.iter().filter(|(_, it)| it.storage.is_global()) {
            places[id] = file.take("g", &global.name);
        }
        for class in program.classes.values() {
            let mut members = Scope::default();
            class.attributes.iter().for_each(|&id| places[id] = members.take(&program.variables[id].name));
        }
        let mut strings = SecondaryMap::new();
        program.strings.iter().for_each(|(id, text)| strings[id] = file.take("text", &words_of(text)));
        Self { classes, functions, slots, places, strings }
    }
}
