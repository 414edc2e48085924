//! A struct for each class, and a vtable for each whose objects or name the program needs.

use askama::Template;
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::comments::comment;
use super::interface::{Interface, Table};
use super::literal::c_string;
use super::runtime::Module;
use super::{Unit, types};
use crate::analysis::Inspected;
use crate::ir::{ClassId, ClassKind, FunctionId, Items, Kind, Storage, Ty, VarId};

#[derive(Template)]
#[template(path = "struct.c")]
pub struct Struct<'a> {
    pub name: &'a str,
    comment: String,
    parent: Option<&'a str>,
    attributes: Vec<String>,
    /// If it is an enum.
    ordinals: Option<&'a [String]>,
}

/// The arrays whose cells are objects of one class.
pub struct ValueArray<'a> {
    pub name: &'a str,
    pub cell: &'a str,
}

#[derive(Template)]
#[template(path = "vtable_type.c")]
pub struct VtableType<'a> {
    name: &'a str,
    kawa_name: &'a str,
    /// For each position, the slots that some subclass has there.
    slots: Vec<Vec<String>>,
}

#[derive(Template)]
#[template(path = "vtable.c")]
pub struct Vtable<'a> {
    name: &'a str,
    vtable_type: &'a str,
    object: &'a str,
    kawa_name: String,
    shape: Option<&'static str>,
    is_printable: bool,
    same_items: Option<&'static str>,
    tables: Vec<Table<'a>>,
    number: u32,
    last_descendant: u32,
    inherited: Option<&'a str>,
    references: Vec<&'a str>,
    attributes: Vec<AttributeRow<'a>>,
    methods: Vec<(&'a str, &'a str)>,
}

struct AttributeRow<'a> {
    kawa_name: String,
    member: &'a str,
    content: String,
}

impl Unit<'_> {
    /// Each after those that it contains: its parent, and the objects that its attributes hold by value.
    pub(super) fn structs(&self) -> Vec<Struct<'_>> {
        let (program, mut classes) = (self.program, self.program.classes_in_preorder());
        let embedded = self.held_by_value(|storage| matches!(storage, Storage::Attribute(_)));
        classes.sort_by_cached_key(|&it| {
            if embedded.contains(it) { program.words(Kind::Value(it).plain()) } else { usize::MAX }
        });
        classes.iter().filter(|&&it| program.classes[it].is_always_shown).for_each(|&it| _ = self.struct_name(it));
        // Writing one may name more.
        let mut structs = FxHashMap::default();
        while let Some(class) = { self.uses.borrow().structs.0.get(structs.len()).copied() } {
            structs.insert(class, self.struct_of(class));
        }
        classes.iter().filter_map(|class| structs.remove(class)).collect()
    }

    pub(super) fn value_arrays(&self) -> Vec<ValueArray<'_>> {
        let array =
            |class: ClassId| ValueArray { name: &self.names.classes[class].array, cell: self.struct_name(class) };
        let arrays: Vec<_> = self.held_by_value(|storage| storage == Storage::Cells).iter().map(array).collect();
        arrays.first().inspect(|_| self.need(Module::Array));
        arrays
    }

    fn held_by_value(&self, is_place: impl Fn(Storage) -> bool) -> EntitySet<ClassId> {
        let mut classes = EntitySet::new();
        for variable in self.program.variables.values().filter(|variable| is_place(variable.storage)) {
            if let Kind::Value(class) = variable.ty.kind {
                classes.insert(class);
            }
        }
        classes
    }

    fn struct_of(&self, id: ClassId) -> Struct<'_> {
        let class = &self.program.classes[id];
        self.need(Module::Object);
        let title = match class.kind {
            ClassKind::Plain => format!("class {}", class.name),
            ClassKind::Interface => format!("interface {}", class.name),
            ClassKind::Enum => format!("enum {}", class.name),
            ClassKind::Lambda => "What a lambda captures".to_owned(),
        };
        let is_written = class.kind != ClassKind::Lambda;
        // Those that one line declares share its comments, which are written once.
        let (mut last_notes, mut attributes) = (self.notes.above(class.span.start), vec![]);
        for (&id, attribute) in class.attributes.iter().map(|id| (id, &self.program.variables[*id])) {
            let declaration = self.declare(attribute.ty, &self.names.places[id]);
            let notes = if is_written { self.notes.around(attribute.span.start) } else { vec![] };
            attributes.push(match notes.len() {
                _ if notes.is_empty() || notes == last_notes => format!("{declaration};"),
                1 => format!("{declaration}; {}", comment(&notes, "")),
                _ => format!("{}\n    {declaration};", comment(&notes, "    ")),
            });
            last_notes = notes;
        }
        Struct {
            name: &self.names.classes[id].object,
            comment: self.heading(&title, class.span.start, is_written),
            parent: class.parent.map(|parent| self.struct_name(parent)),
            ordinals: (class.kind == ClassKind::Enum).then(|| &self.names.classes[id].ordinals[..]),
            attributes,
        }
    }

    pub(super) fn vtables(&self, interfaces: &[Interface]) -> (Vec<VtableType<'_>>, Vec<Vtable<'_>>) {
        let (program, classes) = (self.program, self.program.classes_in_preorder());
        // The runtime reaches inherited attributes through the ancestors, and a method must be in some vtable.
        let mut needed = EntitySet::new();
        needed.extend(self.uses.borrow().classes.iter().copied());
        needed.extend(program.classes.keys().filter(|&class| program.classes[class].is_instantiated));
        let inspected = Inspected::of(program);
        for &id in classes.iter().rev() {
            if let Some(parent) = program.classes[id].parent.filter(|_| needed.contains(id)) {
                needed.insert(parent);
            }
        }

        let (mut types, mut vtables) = (Vec::<VtableType>::new(), vec![]);
        let mut slot_counts = SecondaryMap::<ClassId, usize>::new();
        let mut positions = FxHashMap::<FunctionId, usize>::default();
        let mut methods = SecondaryMap::<ClassId, Vec<FunctionId>>::new();
        for id in classes.into_iter().filter(|&id| !program.is_interface(id)) {
            let class = &program.classes[id];
            match class.parent {
                Some(parent) if needed.contains(id) => {
                    (slot_counts[id], methods[id]) = (slot_counts[parent], methods[parent].clone())
                }
                Some(parent) => slot_counts[id] = slot_counts[parent],
                None => types.push(VtableType {
                    name: &self.names.classes[id].vtable_type,
                    kawa_name: &class.name,
                    slots: vec![],
                }),
            }
            let slots = &mut types.last_mut().expect("a class comes after its topmost ancestor").slots;
            let has_slot =
                |it: &crate::ir::Function| it.is_virtual && !program.is_interface(program.owner(it.original));
            for &method in class.methods.iter().filter(|&&method| has_slot(&program.functions[method])) {
                let position = *positions.entry(program.functions[method].original).or_insert_with(|| {
                    slot_counts[id] += 1;
                    slots.resize(slots.len().max(slot_counts[id]), vec![]);
                    slots[slot_counts[id] - 1].push(self.slot(method));
                    slot_counts[id] - 1
                });
                if needed.contains(id) {
                    methods[id].resize(slot_counts[id], method);
                    methods[id][position] = method;
                }
            }
            vtables
                .extend(needed.contains(id).then(|| self.vtable(id, &methods[id], interfaces, inspected.includes(id))));
        }
        let mut used_types = vtables.iter().map(|vtable| vtable.vtable_type).peekable();
        types.retain(|it| std::iter::from_fn(|| used_types.next_if_eq(&it.name)).count() > 0 || !it.slots.is_empty());
        (types, vtables)
    }

    /// A pointer to a function, whose receiver may be of any class.
    pub(super) fn slot(&self, original: FunctionId) -> String {
        let parameters =
            self.program.functions[original].parameters[1..].iter().map(|&it| self.program.variables[it].ty);
        let mut parameters: Vec<String> =
            [Ty::NULL].into_iter().chain(parameters).map(|it| self.type_name(it)).collect();
        parameters.extend(self.callers.is_told(original).then(|| "kw_position".to_owned()));
        self.declare(
            self.result_type(original),
            &format!("(*{})({})", self.names.slots[&original], parameters.join(", ")),
        )
    }

    fn vtable(&self, id: ClassId, methods: &[FunctionId], interfaces: &[Interface], is_inspected: bool) -> Vtable<'_> {
        let (program, class, names) = (self.program, &self.program.classes[id], &self.names.classes[id]);
        let is_reference = |attribute: &&VarId| program.variables[**attribute].ty.kind.is_reference();
        let row = |&attribute: &VarId| AttributeRow {
            kawa_name: c_string(&program.variables[attribute].name),
            member: &self.names.places[attribute],
            content: format!("KW_{}", types::word(program.variables[attribute].ty).to_uppercase()),
        };
        let entry = |&method: &FunctionId| {
            (&*self.names.slots[&program.functions[method].original], &*self.names.functions[method])
        };
        Vtable {
            name: &names.vtable,
            vtable_type: &names.vtable_type,
            object: self.struct_name(id),
            kawa_name: c_string(if class.kind == ClassKind::Lambda { "<lambda>" } else { &class.name }),
            shape: match class.kind {
                ClassKind::Enum => Some("KW_ENUM"),
                ClassKind::Lambda => Some("KW_LAMBDA"),
                ClassKind::Plain | ClassKind::Interface => None,
            },
            is_printable: program.is_printable(id),
            same_items: class.items.filter(|_| is_inspected).map(|items| {
                self.need(Module::Collections);
                if items == Items::InOrder { "kw_same_in_order" } else { "kw_same_in_any_order" }
            }),
            tables: self.tables_of(id, interfaces),
            number: class.number,
            last_descendant: class.last_descendant,
            inherited: class.inherited.map(|ancestor| &*self.names.classes[ancestor].vtable),
            references: class.attributes.iter().filter(is_reference).map(|&it| &*self.names.places[it]).collect(),
            attributes: class.attributes.iter().filter(|_| is_inspected).map(row).collect(),
            methods: methods.iter().filter(|&&method| program.functions[method].body.is_some()).map(entry).collect(),
        }
    }
}
