//! Values, and the relations between them.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Machine;
use crate::types::{AttributeId, FunctionId, GlobalId, LocalId, Type, TypeList};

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
    /// That of a lambda is its interface.
    pub ty: Type,
    pub closure: Option<Rc<Closure>>,
    /// Those that were assigned.
    pub attributes: FxHashMap<AttributeId, Value>,
}

/// A lambda, and what it took from the call that made it.
pub struct Closure {
    pub function: FunctionId,
    pub type_arguments: TypeList,
    pub this: Value,
    pub captures: Vec<(LocalId, Value)>,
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

    /// `compareTo` on a value that is no object, which gives what Java's does.
    pub fn natural_order(&self, other: &Self) -> i64 {
        let one_nan = |number: f64| if number.is_nan() { f64::NAN } else { number };
        match (self, other) {
            (&Self::Double(own), &Self::Double(other)) => one_nan(own).total_cmp(&one_nan(other)) as i64,
            (Self::Int(own), Self::Int(other)) => own.cmp(other) as i64,
            (Self::Enum(own), Self::Enum(other)) => i64::from(own.as_u32()) - i64::from(other.as_u32()),
            _ => {
                let (own, other) = (self.string().chars(), other.string().chars());
                let by_length = own.clone().count() as i64 - other.clone().count() as i64;
                own.zip(other).find(|(a, b)| a != b).map_or(by_length, |(a, b)| a as i64 - b as i64)
            }
        }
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
}
