//! The generator's own idea of types, so that it does not lean on the checker that it tests.

use std::fmt;

use fastrand::Rng;

use super::{Dialect, one_of};

#[derive(Clone, PartialEq)]
pub enum Ty {
    Int,
    Bool,
    Double,
    String,
    Class(usize),
    Array(Box<Ty>),
    Nullable(Box<Ty>),
    Enum,
    Interface(usize),
    /// An instance of a generic class or interface, of the prelude or of the library.
    Generic(&'static str, Vec<Ty>),
    /// The `T` of the generic routine that is being written.
    Parameter,
}

impl Ty {
    pub fn array(&self) -> Ty {
        Ty::Array(self.clone().into())
    }

    pub fn nullable(&self) -> Ty {
        Ty::Nullable(self.plain().clone().into())
    }

    pub fn plain(&self) -> &Ty {
        if let Ty::Nullable(plain) = self { plain } else { self }
    }

    pub fn is_nullable(&self) -> bool {
        matches!(self, Ty::Nullable(_))
    }

    pub fn is_unboxed(&self) -> bool {
        matches!(self, Ty::Int | Ty::Bool | Ty::Double)
    }

    pub fn is_scalar(&self) -> bool {
        self.is_unboxed() || *self == Ty::String
    }

    /// Whether every program can write a new array of it.
    pub fn can_be_argument(&self) -> bool {
        !self.is_nullable() || self.plain().cell().is_none()
    }

    pub fn with_argument(&self, argument: &Ty) -> Ty {
        match self {
            Ty::Parameter => argument.clone(),
            Ty::Array(cell) => cell.with_argument(argument).array(),
            Ty::Nullable(plain) => plain.with_argument(argument).nullable(),
            Ty::Generic(name, types) => Ty::Generic(name, types.iter().map(|it| it.with_argument(argument)).collect()),
            other => other.clone(),
        }
    }

    /// The types that a generic routine has besides the program's.
    pub fn of_parameter() -> [Ty; 6] {
        let own = Ty::Parameter;
        let instance = |name| Ty::Generic(name, vec![Ty::Parameter]);
        [instance("Box"), instance("Source"), own.array(), own.nullable(), own.clone(), own]
    }

    pub fn class(&self) -> Option<usize> {
        if let Ty::Class(class) = self { Some(*class) } else { None }
    }

    pub fn cell(&self) -> Option<&Ty> {
        if let Ty::Array(cell) = self { Some(cell) } else { None }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ty::Int => write!(f, "int"),
            Ty::Bool => write!(f, "bool"),
            Ty::Double => write!(f, "double"),
            Ty::String => write!(f, "string"),
            Ty::Class(class) => write!(f, "c{class}"),
            Ty::Array(cell) => write!(f, "{cell}[]"),
            Ty::Nullable(plain) => write!(f, "{plain}?"),
            Ty::Enum => write!(f, "e0"),
            Ty::Interface(interface) => write!(f, "i{interface}"),
            Ty::Generic(name, types) => {
                write!(f, "{name}<{}>", types.iter().map(Ty::to_string).collect::<Vec<_>>().join(", "))
            }
            Ty::Parameter => write!(f, "T"),
        }
    }
}

pub struct Class {
    /// Comes before its children.
    pub parent: Option<usize>,
    pub is_abstract: bool,
    /// Small, without relatives, and assigned only by its constructor: its objects need no identity.
    pub is_value: bool,
    pub lapse: Option<Lapse>,
    /// The rank of its constructors and initial values, which is at least its parent's.
    pub rank: u32,
    /// Whether its own header names these interfaces of the library.
    pub is_printable: bool,
    pub is_comparable: bool,
}

pub struct Interface {
    /// The one class whose header names it.
    pub implementer: usize,
    pub parent: Option<usize>,
}

/// The one way in which a class may fall short of being a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Lapse {
    Assigned,
    Compared,
    Unconstructed,
    HoldsAnything,
    Oversized,
}

impl Class {
    pub fn may_be(&self, lapse: Lapse) -> bool {
        !self.is_value || self.lapse == Some(lapse)
    }
}

pub struct Hierarchy {
    pub classes: Vec<Class>,
    pub interfaces: Vec<Interface>,
}

impl Hierarchy {
    pub fn new(rng: &mut Rng, dialect: Dialect) -> Self {
        let most = match dialect {
            Dialect::Scenes => 1,
            Dialect::Course => 3,
            _ => 5,
        };
        let (count, is_chain) = (rng.usize(1..=most), rng.u8(..3) == 0);
        let parent = |class: usize| match class {
            0 => None,
            _ if is_chain => Some(class - 1),
            _ => rng.bool().then(|| rng.usize(..class)),
        };
        let mut parents: Vec<_> = (0..count).map(parent).collect();
        let has_value_first = rng.u8(..3) == 0;
        if has_value_first {
            parents = std::iter::once(None).chain(parents.iter().map(|parent| parent.map(|it| it + 1))).collect();
        }
        let mut rank = 0;
        let classes = parents.iter().enumerate().map(|(class, &parent)| {
            let has_children = parents.contains(&Some(class));
            rank += rng.u32(1..8);
            let is_abstract = has_children && dialect.is_extended() && rng.u8(..4) == 0;
            let is_value = parent.is_none() && !has_children && (rng.bool() || class == 0 && has_value_first);
            let lapses =
                [Lapse::Assigned, Lapse::Compared, Lapse::Unconstructed, Lapse::HoldsAnything, Lapse::Oversized];
            let lapse = if rng.u8(..3) == 0 { Some(Lapse::Assigned) } else { rng.choice(lapses) };
            let lapse = lapse.filter(|_| is_value && rng.bool());
            Class { parent, is_abstract, is_value, lapse, rank, is_printable: false, is_comparable: false }
        });
        Self { classes: classes.collect(), interfaces: vec![] }
    }

    pub fn add_interfaces(&mut self, rng: &mut Rng) {
        for class in 0..self.classes.len() {
            let above: Vec<&Class> = self.lineage(class).map(|it| &self.classes[it]).collect();
            let is_printable = rng.u8(..5) == 0 && above.iter().all(|it| !it.is_printable);
            let is_comparable = rng.u8(..5) == 0 && above.iter().all(|it| !it.is_comparable);
            (self.classes[class].is_printable, self.classes[class].is_comparable) = (is_printable, is_comparable);
        }
        for interface in 0..rng.usize(1..=2) {
            let implementer = rng.usize(..self.classes.len());
            let is_inherited = |it: &usize| self.descends(implementer, self.interfaces[*it].implementer) && rng.bool();
            self.interfaces.push(Interface { implementer, parent: interface.checked_sub(1).filter(is_inherited) });
        }
    }

    /// Adds to a palette the types that only advanced programs have.
    pub fn widen_palette(&self, rng: &mut Rng, types: &mut Vec<Ty>, has_collections: bool) {
        const OWN: &[(&str, usize)] = &[("Box", 1), ("Source", 1), ("Pair", 2), ("Function", 2), ("Consumer", 1)];
        const COLLECTIONS: &[(&str, usize)] = &[("List", 1), ("List", 1), ("Map", 2), ("Set", 1), ("Deque", 1)];
        types.extend((0..self.interfaces.len()).map(Ty::Interface));
        types.extend([Ty::Enum, Ty::String].into_iter().filter(|_| rng.bool()));
        for _ in 0..rng.usize(2..=4) {
            let is_collection = has_collections && rng.bool();
            let (name, count) = one_of(rng, if is_collection { COLLECTIONS } else { OWN });
            let arguments: Vec<Ty> = types.iter().filter(|it| it.can_be_argument()).cloned().collect();
            types.push(Ty::Generic(name, (0..count).map(|_| one_of(rng, &arguments)).collect()));
        }
        let last = one_of(rng, &types[types.len() - 4..]);
        types.push(if rng.bool() && last.can_be_argument() { last.array() } else { last.nullable() });
    }

    /// A type that is listed twice is used twice as often.
    pub fn palette(&self, rng: &mut Rng, dialect: Dialect) -> Vec<Ty> {
        let mut types = vec![Ty::Int, Ty::Int, Ty::Int, Ty::Bool];
        types.extend((0..rng.usize(2..=4)).map(|_| Ty::Class(rng.usize(..self.classes.len()))));
        types.extend(self.classes.iter().position(|class| class.is_value).map(Ty::Class));
        if !dialect.is_extended() {
            types.extend([Ty::Int, Ty::Int, Ty::Bool, Ty::Bool]);
            return types;
        }
        types.extend([Ty::Double, Ty::String, Ty::String].into_iter().filter(|_| rng.bool()));
        for _ in 0..rng.usize(1..=5) {
            let ty = one_of(rng, &types);
            // Only a strict program can write a new array of nullable arrays, as `new int[n][]`.
            let can_nest = ty.plain().cell().is_none_or(|cell| {
                if ty.is_nullable() { cell.is_unboxed() && dialect == Dialect::Strict } else { cell.cell().is_none() }
            });
            types.push(if can_nest && rng.u8(..5) < 3 { ty.array() } else { ty.nullable() });
        }
        types
    }

    /// A class, then its ancestors.
    pub fn lineage(&self, class: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(class), |&class| self.classes[class].parent)
    }

    pub fn descends(&self, class: usize, ancestor: usize) -> bool {
        self.lineage(class).any(|class| class == ancestor)
    }

    /// A class, then its descendants.
    pub fn family(&self, ancestor: usize) -> Vec<usize> {
        (0..self.classes.len()).filter(|&class| self.descends(class, ancestor)).collect()
    }

    /// The classes that `new` can make for a variable of type `ancestor`, earliest first.
    pub fn concrete(&self, ancestor: usize) -> Vec<usize> {
        self.family(ancestor).into_iter().filter(|&class| !self.classes[class].is_abstract).collect()
    }

    /// Whether a value of type `ty` takes an object of `class` or of a later class.
    pub fn needs(&self, ty: &Ty, class: usize) -> bool {
        match ty {
            Ty::Class(other) => self.concrete(*other)[0] >= class,
            Ty::Array(cell) => self.needs(cell, class),
            Ty::Interface(interface) => self.needs(&Ty::Class(self.interfaces[*interface].implementer), class),
            Ty::Generic(_, types) => types.iter().any(|it| self.needs(it.plain(), class)),
            _ => false,
        }
    }

    /// Whether `found` is a subtype of `wanted`.
    pub fn fits(&self, found: &Ty, wanted: &Ty) -> bool {
        match (found, wanted) {
            (_, Ty::Nullable(wanted)) => self.fits(found.plain(), wanted),
            (Ty::Class(found), Ty::Class(wanted)) => self.descends(*found, *wanted),
            _ => found == wanted,
        }
    }

    pub fn are_related(&self, left: &Ty, right: &Ty) -> bool {
        self.fits(left.plain(), right.plain()) || self.fits(right.plain(), left.plain())
    }

    /// The join of two types that have one.
    pub fn join(&self, left: &Ty, right: &Ty) -> Ty {
        let plain = match (left.plain(), right.plain()) {
            (&Ty::Class(left), &Ty::Class(right)) => {
                Ty::Class(self.lineage(left).find(|&ancestor| self.descends(right, ancestor)).unwrap())
            }
            (Ty::Int, other) | (other, _) => other.clone(),
        };
        if left.is_nullable() || right.is_nullable() { plain.nullable() } else { plain }
    }
}
