//! Values, and the relations between them.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use crate::types::{AttributeId, ClassId, GlobalId, Type};

/// Its derived equality is Kawa's `==`.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    Null,
    Int(i64),
    Bool(bool),
    Double(f64),
    String(Rc<str>),
    Enum(GlobalId),
    Object(usize),
    Array(usize),
}

pub struct Object {
    pub class: ClassId,
    /// Those that were assigned.
    pub attributes: FxHashMap<AttributeId, Value>,
}

impl Object {
    pub fn get(&self, attribute: AttributeId) -> Value {
        self.attributes.get(&attribute).cloned().unwrap_or_default()
    }
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::String(text.into())
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn int(&self) -> i64 {
        let Self::Int(number) = self else { panic!("{self:?} is no int") };
        *number
    }

    pub fn bool(&self) -> bool {
        let Self::Bool(truth) = self else { panic!("{self:?} is no bool") };
        *truth
    }

    pub fn double(&self) -> f64 {
        let Self::Double(number) = self else { panic!("{self:?} is no double") };
        *number
    }

    pub fn string(&self) -> &str {
        let Self::String(text) = self else { panic!("{self:?} is no string") };
        text
    }

    pub fn address(&self) -> usize {
        let (Self::Object(address) | Self::Array(address)) = self else { panic!("{self:?} is not on the heap") };
        *address
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match self {
            Self::Int(number) => Some(number.cmp(&other.int())),
            Self::Double(number) => number.partial_cmp(&other.double()),
            // UTF-8 sorts by code point.
            _ => Some(self.string().cmp(other.string())),
        }
    }
}

impl Machine<'_> {
    pub(super) fn new_array(&mut self, cells: Vec<Value>) -> Value {
        self.arrays.push(cells);
        Value::Array(self.arrays.len() - 1)
    }

    pub(super) fn class_of(&self, object: &Value) -> ClassId {
        match object {
            &Value::Enum(value) => self.program.table.globals[value].class.expect("a value has its enum"),
            _ => self.objects[object.address()].class,
        }
    }

    pub(super) fn class_name(&self, object: &Value) -> &str {
        &self.program.table.classes[self.class_of(object)].name.text
    }

    /// A class, then its ancestors.
    pub(super) fn lineage(&self, class: ClassId) -> Vec<ClassId> {
        std::iter::successors(Some(class), |&class| self.program.table.classes[class].parent).collect()
    }

    /// The attributes of a class, inherited ones first.
    pub(super) fn layout(&self, class: ClassId) -> Vec<AttributeId> {
        self.lineage(class)
            .iter()
            .rev()
            .flat_map(|&class| &self.program.table.classes[class].attributes)
            .copied()
            .collect()
    }

    pub(super) fn is_instance(&self, value: &Value, ty: Type) -> bool {
        match (value, ty.plain()) {
            (Value::Object(_) | Value::Enum(_), Type::Class(class, _)) => {
                self.lineage(self.class_of(value)).contains(&class)
            }
            (Value::Int(_), Type::Int)
            | (Value::Bool(_), Type::Bool)
            | (Value::Double(_), Type::Double)
            | (Value::String(_), Type::String) => true,
            _ => false,
        }
    }

    /// `===`: no path from both values leads to a difference. Every cycle goes through an object.
    pub(super) fn alike(&self, left: Value, right: Value) -> bool {
        let mut met = FxHashSet::default();
        let mut pending = vec![(left, right)];
        while let Some(pair) = pending.pop() {
            match pair {
                (left, right) if left == right => {}
                (Value::Object(left), Value::Object(right)) if !met.insert((left, right)) => {}
                (Value::Object(left), Value::Object(right)) => {
                    let (left, right) = (&self.objects[left], &self.objects[right]);
                    if left.class != right.class {
                        return false;
                    }
                    pending.extend(self.layout(left.class).into_iter().map(|name| (left.get(name), right.get(name))));
                }
                (Value::Array(left), Value::Array(right)) if self.arrays[left].len() == self.arrays[right].len() => {
                    pending.extend(self.arrays[left].iter().cloned().zip(self.arrays[right].iter().cloned()));
                }
                _ => return false,
            }
        }
        true
    }
}
