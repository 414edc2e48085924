//! Every C name that comes from a Kawa name.
//!
//! Each has a prefix for its kind, such as `v_`, so it can meet neither a word of C nor a name of the runtime. Two
//! that would be spelled alike are told apart by a number in the prefix, `v2_`, where no Kawa name can imitate it.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::ir::{ClassId, FunctionId, FunctionKind, Program, Storage, StringId, VarId};

/// C promises that this many characters of a name count, less the room for a prefix.
const LONGEST: usize = 48;

pub const ENTRY: &str = "kawa_main";

pub struct Names {
    pub classes: SecondaryMap<ClassId, ClassNames>,
    pub functions: SecondaryMap<FunctionId, String>,
    /// The member of the vtable for each virtual method that overrides none.
    pub slots: FxHashMap<FunctionId, String>,
    /// Of globals and attributes.
    pub places: SecondaryMap<VarId, String>,
}

#[derive(Clone, Default)]
pub struct ClassNames {
    pub object: String,
    pub vtable: String,
    /// That of its topmost ancestor.
    pub vtable_type: String,
}

/// Names that are in use together.
#[derive(Default)]
pub struct Scope {
    uses: FxHashMap<String, u32>,
}

impl Scope {
    pub fn take(&mut self, prefix: &str, name: &str) -> String {
        let plain = format!("{prefix}_{}", spelling(name));
        let uses = self.uses.entry(plain.clone()).or_default();
        *uses += 1;
        if *uses == 1 { plain } else { format!("{prefix}{uses}{}", &plain[prefix.len()..]) }
    }

    /// Gives back the latest name that was taken for this one.
    pub fn release(&mut self, prefix: &str, name: &str) {
        self.uses.entry(format!("{prefix}_{}", spelling(name))).and_modify(|uses| *uses -= 1);
    }
}

/// In ASCII: accents are dropped, and other letters are given by their code.
fn spelling(name: &str) -> String {
    let mut spelling = String::new();
    if name.is_ascii() {
        spelling.push_str(name);
    } else {
        for letter in name.nfd().filter(|&letter| !is_combining_mark(letter)).take(LONGEST) {
            if letter.is_ascii() { spelling.push(letter) } else { spelling += &format!("u{:04x}", u32::from(letter)) }
        }
    }
    spelling.truncate(LONGEST);
    spelling
}

pub fn string(id: StringId) -> String {
    format!("text{}", id.index() + 1)
}

impl Names {
    pub fn of(program: &Program) -> Self {
        let mut file = Scope::default();
        let member = |class: ClassId, name: &str| format!("{}__{name}", program.classes[class].name);

        let mut classes = SecondaryMap::<ClassId, ClassNames>::new();
        for id in program.classes_in_preorder() {
            let (name, parent) = (&program.classes[id].name, program.classes[id].parent);
            let vtable_type = parent.map_or_else(|| file.take("vtable", name), |it| classes[it].vtable_type.clone());
            classes[id] = ClassNames { object: file.take("c", name), vtable: file.take("class", name), vtable_type };
        }

        let (mut functions, mut slots) = (SecondaryMap::new(), FxHashMap::default());
        for (id, function) in program.functions.iter().filter(|(_, function)| function.body.is_some()) {
            functions[id] = match (function.kind, function.class) {
                (FunctionKind::Main, _) => ENTRY.to_owned(),
                (FunctionKind::New, _) => file.take("new", &function.name),
                (FunctionKind::Init, _) => file.take("init", &function.name),
                (FunctionKind::Default, _) => file.take("default", &function.name),
                (_, Some(class)) => file.take("m", &member(class, &function.name)),
                (_, None) => file.take("f", &function.name),
            };
        }
        let mut vtable_types = FxHashMap::<&str, Scope>::default();
        for (id, method) in program.functions.iter().filter(|(id, method)| method.is_virtual && method.original == *id)
        {
            let vtable_type = &classes[method.class.expect("a method has a class")].vtable_type;
            slots.insert(id, vtable_types.entry(vtable_type).or_default().take("m", &method.name));
        }

        let mut places = SecondaryMap::new();
        for (id, global) in program.variables.iter().take(program.global_count) {
            match global.storage {
                Storage::Global(Some(class)) => places[id] = file.take("g", &member(class, &global.name)),
                Storage::Global(None) => places[id] = file.take("g", &global.name),
                _ => {}
            }
        }
        for class in program.classes.values() {
            let mut members = Scope::default();
            class.attributes.iter().for_each(|&id| places[id] = members.take("a", &program.variables[id].name));
        }
        Self { classes, functions, slots, places }
    }
}
