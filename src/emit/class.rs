//! A struct for each class, and a vtable for each whose objects or name the program needs.

use askama::Template;
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::literal::c_string;
use super::types::Form;
use super::{Unit, Uses};
use crate::ir::{ClassId, FunctionId, Ty, VarId};

#[derive(Template)]
#[template(path = "struct.c")]
pub struct Struct<'a> {
    pub name: &'a str,
    kawa_name: &'a str,
    line: u32,
    parent: Option<&'a str>,
    attributes: Vec<String>,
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
    /// Each after its parent, which it contains.
    pub(super) fn structs(&self) -> Vec<Struct<'_>> {
        self.program.classes_in_preorder().into_iter().map(|class| self.struct_of(class)).collect()
    }

    fn struct_of(&self, id: ClassId) -> Struct<'_> {
        let class = &self.program.classes[id];
        Struct {
            name: &self.names.classes[id].object,
            kawa_name: &class.name,
            line: self.source.position(class.span.start).line,
            parent: class.parent.map(|parent| &*self.names.classes[parent].object),
            attributes: class
                .attributes
                .iter()
                .map(|&it| self.declare(self.form_of(it), &self.names.places[it]))
                .collect(),
        }
    }

    pub(super) fn vtables(&self, uses: &Uses) -> (Vec<VtableType<'_>>, Vec<Vtable<'_>>) {
        let (program, classes) = (self.program, self.program.classes_in_preorder());
        // The runtime reaches inherited attributes through the ancestors, and a method must be in some vtable.
        let mut needed = EntitySet::new();
        needed.extend(uses.classes.iter().copied());
        for &id in classes.iter().rev() {
            if let Some(parent) = program.classes[id].parent.filter(|_| needed.contains(id)) {
                needed.insert(parent);
            }
        }

        let (mut types, mut vtables) = (Vec::<VtableType>::new(), vec![]);
        let mut slot_counts = SecondaryMap::<ClassId, usize>::new();
        let mut positions = FxHashMap::<FunctionId, usize>::default();
        let mut methods = SecondaryMap::<ClassId, Vec<FunctionId>>::new();
        for id in classes {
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
            for &method in class.methods.iter().filter(|&&method| program.functions[method].is_virtual) {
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
            vtables.extend(needed.contains(id).then(|| self.vtable(id, &methods[id], uses)));
        }
        let mut used_types = vtables.iter().map(|vtable| vtable.vtable_type).peekable();
        types.retain(|it| std::iter::from_fn(|| used_types.next_if_eq(&it.name)).count() > 0 || !it.slots.is_empty());
        (types, vtables)
    }

    /// A pointer to a function, whose receiver may be of any class.
    fn slot(&self, original: FunctionId) -> String {
        let parameters = self.program.functions[original].parameters[1..].iter().map(|&it| self.form_of(it));
        let parameters: Vec<String> =
            [Form::plain(Ty::Any)].into_iter().chain(parameters).map(|it| self.type_name(it)).collect();
        self.declare(
            self.result_form(original),
            &format!("(*{})({})", self.names.slots[&original], parameters.join(", ")),
        )
    }

    fn vtable(&self, id: ClassId, methods: &[FunctionId], uses: &Uses) -> Vtable<'_> {
        let (program, class, names) = (self.program, &self.program.classes[id], &self.names.classes[id]);
        let is_reference = |attribute: &&VarId| program.variables[**attribute].ty.is_reference();
        let row = |&attribute: &VarId| AttributeRow {
            kawa_name: c_string(&program.variables[attribute].name),
            member: &self.names.places[attribute],
            content: format!("KW_{}", self.form_of(attribute).word().to_uppercase()),
        };
        let entry = |&method: &FunctionId| {
            (&*self.names.slots[&program.functions[method].original], &*self.names.functions[method])
        };
        Vtable {
            name: &names.vtable,
            vtable_type: &names.vtable_type,
            object: &names.object,
            kawa_name: c_string(&class.name),
            number: class.number,
            last_descendant: class.last_descendant,
            inherited: class.inherited.map(|ancestor| &*self.names.classes[ancestor].vtable),
            references: class.attributes.iter().filter(is_reference).map(|&it| &*self.names.places[it]).collect(),
            attributes: class.attributes.iter().filter(|_| uses.attribute_tables).map(row).collect(),
            methods: methods.iter().filter(|&&method| program.functions[method].body.is_some()).map(entry).collect(),
        }
    }
}
