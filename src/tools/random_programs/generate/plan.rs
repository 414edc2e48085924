//! A program's outline: its types, classes, variables and signatures, chosen before any body is written.

use fastrand::Rng;

use super::types::{Class, Hierarchy, Lapse, Ty};
use super::{Dialect, Variable, one_of};

/// Names that C cannot take as they are come up too, and those with accents move the columns.
const STEMS: &[&str] = &["a", "b", "n", "x", "item", "été", "a_", "errno", "_T"];
const PLAIN_STEMS: usize = 5;
pub const HIGHEST_RANK: u32 = 30;

pub struct Plan {
    pub dialect: Dialect,
    /// It has what [`advanced`](super::advanced) writes, and perhaps the library's collections too.
    pub is_advanced: bool,
    pub has_collections: bool,
    pub hierarchy: Hierarchy,
    /// The few types that this program uses, so that its variables often hold each other's values.
    pub palette: Vec<Ty>,
    pub globals: Vec<Variable>,
    pub fields: Vec<Field>,
    pub routines: Vec<Routine>,
    names: usize,
}

/// An attribute, static or not.
#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub ty: Ty,
    pub class: usize,
    pub is_static: bool,
    pub is_final: bool,
    /// Known once its declaration is written.
    pub has_initial: bool,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Visibility {
    Public,
    Protected,
    Private,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Function,
    Static,
    Method,
    Constructor,
}

#[derive(Clone)]
pub struct Routine {
    pub name: String,
    pub kind: Kind,
    pub class: Option<usize>,
    pub visibility: Visibility,
    pub parameters: Vec<Ty>,
    /// How many parameters have no default.
    pub required: usize,
    pub result: Option<Ty>,
    /// A body calls only routines of a lower rank, which keeps calls from going round.
    pub rank: u32,
    /// Its first parameter counts the levels of recursion that are left.
    pub is_recursive: bool,
    /// Its namesakes differ from it only in the type of the first parameter, so no call is ambiguous.
    pub is_overloaded: bool,
    pub is_abstract: bool,
    /// That of a method which has no class.
    pub interface: Option<usize>,
    /// That of `T`, if it is generic. Its first parameter is then a `Box<T>`, which settles what a call infers.
    pub bound: Option<Bound>,
    /// A type has been put in the place of `T`, for a call.
    pub is_instance: bool,
    pub is_variadic: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    Nothing,
    Comparable,
    Class(usize),
}

impl Routine {
    /// A public one, without class, parameters or result.
    pub fn new(name: String, kind: Kind, rank: u32) -> Self {
        Self {
            name,
            kind,
            class: None,
            visibility: Visibility::Public,
            parameters: vec![],
            required: 0,
            result: None,
            rank,
            is_recursive: false,
            is_overloaded: false,
            is_abstract: false,
            interface: None,
            bound: None,
            is_instance: false,
            is_variadic: false,
        }
    }

    /// Whether one of the two overrides the other, given that their classes are related.
    pub fn is_like(&self, other: &Self) -> bool {
        self.name == other.name && (self.bound.is_some() || self.parameters == other.parameters)
    }
}

impl Plan {
    pub fn new(rng: &mut Rng, dialect: Dialect) -> Self {
        let mut hierarchy = Hierarchy::new(rng, dialect);
        let mut palette = hierarchy.palette(rng, dialect);
        let is_advanced = dialect.is_extended() && rng.u8(..10) < if dialect == Dialect::Scenes { 4 } else { 7 };
        let has_collections = is_advanced && rng.u8(..3) == 0;
        if is_advanced {
            hierarchy.add_interfaces(rng);
            hierarchy.widen_palette(rng, &mut palette, has_collections);
        }
        let (globals, fields, routines) = (vec![], vec![], vec![]);
        let mut plan =
            Self { dialect, is_advanced, has_collections, hierarchy, palette, globals, fields, routines, names: 0 };
        for class in 0..plan.hierarchy.classes.len() {
            plan.add_fields(rng, class);
            plan.add_constructors(rng, class);
            plan.add_overrides(rng, class);
            for _ in 0..rng.usize(1..=if plan.class(class).parent.is_some() { 1 } else { 2 }) {
                let kind = if plan.is_extended() && rng.u8(..8) == 0 { Kind::Static } else { Kind::Method };
                plan.add_routine(rng, kind, Some(class));
            }
            plan.add_library_methods(rng, class);
        }
        for interface in 0..plan.hierarchy.interfaces.len() {
            plan.add_interface_methods(rng, interface);
        }
        for _ in 0..if matches!(dialect, Dialect::Everyday | Dialect::Strict) { rng.usize(1..=3) } else { 0 } {
            plan.add_routine(rng, Kind::Function, None);
        }
        plan
    }

    pub fn is_extended(&self) -> bool {
        self.dialect.is_extended()
    }

    pub fn class(&self, class: usize) -> &Class {
        &self.hierarchy.classes[class]
    }

    pub fn name(&mut self, rng: &mut Rng) -> String {
        self.names += 1;
        let stems = if self.dialect == Dialect::Course { &STEMS[..PLAIN_STEMS] } else { STEMS };
        format!("{}{}", one_of(rng, stems), self.names)
    }

    /// The constructors that `new` chooses among.
    pub fn constructors(&self, class: usize) -> Vec<Routine> {
        let declared = |class| self.members(class).filter(|routine| routine.kind == Kind::Constructor).cloned();
        let mut lists = self.hierarchy.lineage(class).map(|class| declared(class).collect::<Vec<_>>());
        lists.find(|list| !list.is_empty() || self.dialect == Dialect::Course).unwrap_or_default()
    }

    /// Those of the parent that `super(…)` can call with no risk of ambiguity, since it sees all inherited ones.
    pub fn super_constructors(&self, class: usize) -> Vec<Routine> {
        let Some(parent) = self.class(class).parent else { return vec![] };
        let has_rival = |own: &Routine| {
            let mut all = self.hierarchy.lineage(parent).flat_map(|class| self.constructors(class));
            all.any(|other| other.parameters.len() == own.parameters.len() && other.parameters != own.parameters)
        };
        self.constructors(parent).into_iter().filter(|own| !has_rival(own)).collect()
    }

    pub fn members(&self, class: usize) -> impl Iterator<Item = &Routine> {
        self.routines.iter().filter(move |routine| routine.class == Some(class))
    }

    /// The version of `method` that `class` has.
    pub fn version(&self, method: &Routine, class: usize) -> &Routine {
        let mut members = self.hierarchy.lineage(class).flat_map(|class| self.members(class));
        members.find(|other| other.is_like(method)).unwrap()
    }

    /// The attributes that an object of `class` has.
    pub fn attributes(&self, class: usize) -> Vec<Field> {
        let has = |field: &&Field| !field.is_static && self.hierarchy.descends(class, field.class);
        self.fields.iter().filter(has).cloned().collect()
    }

    fn visibility(&self, rng: &mut Rng) -> Visibility {
        match rng.u8(..12) {
            0 if self.is_extended() => Visibility::Private,
            1 if self.is_extended() => Visibility::Protected,
            _ => Visibility::Public,
        }
    }

    /// A type for a part of `class`. A strict program needs a `?` to end a chain of objects.
    fn part_type(&self, rng: &mut Rng, class: usize) -> Ty {
        let ty = if rng.u8(..4) == 0 { Ty::Class(class) } else { one_of(rng, &self.palette) };
        let is_shut_out = self.class(class).is_value && self.hierarchy.needs(ty.plain(), class);
        if is_shut_out || !self.class(class).may_be(Lapse::HoldsAnything) && !ty.plain().is_unboxed() {
            Ty::Int
        } else if self.hierarchy.needs(&ty, class)
            && (self.dialect == Dialect::Strict || self.is_extended() && rng.bool())
        {
            ty.nullable()
        } else {
            ty
        }
    }

    fn add_fields(&mut self, rng: &mut Rng, class: usize) {
        let count = match self.class(class) {
            Class { lapse: Some(Lapse::Oversized), .. } => rng.usize(5..=7),
            Class { is_value: true, .. } => one_of(rng, &[1, 2, 2, 3, 4]),
            _ => rng.usize(1..=3),
        };
        for _ in 0..count {
            let ty = self.part_type(rng, class);
            let is_final = self.is_extended() && ty.is_scalar() && rng.u8(..8) == 0;
            let is_static = self.is_extended() && rng.u8(..8) == 0;
            let (name, visibility) = (self.name(rng), self.visibility(rng));
            self.fields.push(Field { name, ty, class, is_static, is_final, has_initial: false, visibility });
        }
    }

    fn add_constructors(&mut self, rng: &mut Rng, class: usize) {
        let attributes = self.attributes(class);
        let is_value = self.class(class).is_value;
        let count = if is_value || !self.is_extended() { usize::from(is_value || rng.bool()) } else { rng.usize(..=2) };
        let fewest = if is_value { attributes.len() } else { rng.usize(..=2) };
        for arity in fewest..fewest + count {
            let parameter = |position: usize| attributes.iter().rev().nth(position).map_or(Ty::Int, |it| it.ty.clone());
            self.routines.push(Routine {
                class: Some(class),
                parameters: (0..arity).map(parameter).collect(),
                required: arity,
                ..Routine::new("constructor".into(), Kind::Constructor, self.class(class).rank)
            });
        }
    }

    fn add_overrides(&mut self, rng: &mut Rng, class: usize) {
        let Some(parent) = self.class(class).parent else { return };
        for mut method in self.routines.clone() {
            let is_inherited = method.class.is_some_and(|owner| self.hierarchy.descends(parent, owner));
            if method.kind != Kind::Method || !is_inherited || self.version(&method, parent).class != method.class {
                continue;
            }
            if rng.u8(..5) < 2 || method.is_abstract && !self.class(class).is_abstract {
                if let (Some(Ty::Class(result)), false) =
                    (&mut method.result, method.is_overloaded || method.bound.is_some())
                    && self.dialect != Dialect::Course
                {
                    *result = one_of(rng, &self.hierarchy.family(*result));
                }
                self.routines.push(Routine { class: Some(class), is_abstract: false, ..method });
            }
        }
    }

    /// Adds a routine, and sometimes overloads of it.
    pub fn add_routine(&mut self, rng: &mut Rng, kind: Kind, class: Option<usize>) {
        let mut parameters: Vec<Ty> = (0..rng.usize(..=3)).map(|_| one_of(rng, &self.palette)).collect();
        let (is_recursive, is_overloaded) = match rng.u8(..7) {
            0 => (true, false),
            1 => (false, self.is_extended()),
            _ => (false, false),
        };
        let mut first_types = vec![None];
        if is_recursive {
            first_types = vec![Some(Ty::Int)];
        } else if is_overloaded {
            first_types = vec![Some(Ty::Int), Some(Ty::Double), Some(Ty::String)];
            first_types.extend((0..self.hierarchy.classes.len()).map(|class| Some(Ty::Class(class))));
            rng.shuffle(&mut first_types);
            first_types.truncate(rng.usize(2..=3));
            parameters.truncate(1);
        }
        let defaults = if self.is_extended() && rng.u8(..3) == 0 { rng.usize(..=parameters.len()) } else { 0 };
        let is_plain_method = kind == Kind::Method && !is_overloaded;
        let is_abstract = is_plain_method && class.is_some_and(|class| self.class(class).is_abstract) && rng.bool();
        let visibility = if is_plain_method && !is_abstract { self.visibility(rng) } else { Visibility::Public };
        let result = (rng.u8(..5) > 0).then(|| one_of(rng, &self.palette));
        let (name, rank) = (self.name(rng), rng.u32(1..HIGHEST_RANK));
        for first in first_types {
            let parameters: Vec<Ty> = first.into_iter().chain(parameters.clone()).collect();
            let (result, required) = (result.clone(), parameters.len() - defaults);
            let plain = Routine::new(name.clone(), kind, rank);
            let mut routine = Routine {
                class,
                visibility,
                parameters,
                required,
                result,
                is_recursive,
                is_overloaded,
                is_abstract,
                ..plain
            };
            if self.is_advanced && !is_recursive && !is_overloaded && defaults == 0 {
                self.perhaps_generalise(rng, &mut routine);
            }
            self.routines.push(routine);
        }
    }

    /// May give a routine a type parameter, or any number of arguments.
    fn perhaps_generalise(&self, rng: &mut Rng, routine: &mut Routine) {
        if rng.u8(..3) == 0 {
            let class = Bound::Class(rng.usize(..self.hierarchy.classes.len()));
            routine.bound = Some(one_of(rng, &[Bound::Nothing, Bound::Nothing, Bound::Comparable, class]));
            let types = Ty::of_parameter();
            for ty in routine.parameters.iter_mut().chain(&mut routine.result) {
                *ty = if rng.u8(..3) == 0 { ty.clone() } else { one_of(rng, &types) };
            }
            routine.parameters.insert(0, types[0].clone());
        }
        if rng.u8(..6) == 0 {
            let cell = if routine.bound.is_some() { Ty::Parameter } else { one_of(rng, &self.palette) };
            routine.is_variadic = cell.can_be_argument();
            routine.parameters.extend(routine.is_variadic.then(|| cell.array()));
        }
        routine.required = routine.parameters.len();
    }

    fn add_library_methods(&mut self, rng: &mut Rng, class: usize) {
        let mut add = |routines: &mut Vec<Routine>, name: &str, parameters: Vec<Ty>, result| {
            let plain = Routine::new(name.into(), Kind::Method, rng.u32(1..HIGHEST_RANK / 2));
            routines.push(Routine {
                class: Some(class),
                required: parameters.len(),
                parameters,
                result: Some(result),
                ..plain
            });
        };
        if self.class(class).is_printable {
            add(&mut self.routines, "toString", vec![], Ty::String);
        }
        if self.class(class).is_comparable {
            add(&mut self.routines, "compareTo", vec![Ty::Class(class)], Ty::Int);
        }
    }

    /// Lists a method or two that the implementer has, and adds a default one, which some classes override.
    fn add_interface_methods(&mut self, rng: &mut Rng, interface: usize) {
        let implementer = self.hierarchy.interfaces[interface].implementer;
        for _ in 0..one_of(rng, &[1, 1, 2]) {
            let listed = self.abstract_methods(interface);
            let methods = self.hierarchy.lineage(implementer).flat_map(|class| self.members(class)).filter(|it| {
                let is_plain = it.kind == Kind::Method && it.visibility == Visibility::Public && !it.is_overloaded;
                is_plain && listed.iter().all(|other| other.name != it.name)
            });
            let Some(method) = rng.choice(methods.cloned().collect::<Vec<_>>()) else { break };
            let required = method.parameters.len();
            self.routines.push(Routine {
                class: None,
                interface: Some(interface),
                is_abstract: true,
                required,
                ..method
            });
        }
        let parameters: Vec<Ty> = (0..rng.usize(..=1)).map(|_| one_of(rng, &self.palette)).collect();
        let plain = Routine::new(self.name(rng), Kind::Method, rng.u32(HIGHEST_RANK / 2..HIGHEST_RANK));
        let mut default = Routine { parameters, result: Some(one_of(rng, &self.palette)), ..plain };
        self.perhaps_generalise(rng, &mut default);
        self.routines.push(Routine { interface: Some(interface), ..default.clone() });
        // An ancestor's method counts, though it has never heard of the interface.
        let related = |&class: &usize| self.hierarchy.are_related(&Ty::Class(class), &Ty::Class(implementer));
        let classes: Vec<usize> =
            (0..self.hierarchy.classes.len()).filter(related).filter(|_| rng.u8(..4) == 0).collect();
        self.routines.extend(classes.into_iter().map(|class| Routine { class: Some(class), ..default.clone() }));
    }

    /// Those of an interface, inherited ones included.
    pub fn abstract_methods(&self, interface: usize) -> Vec<Routine> {
        let interfaces = [Some(interface), self.hierarchy.interfaces[interface].parent];
        let is_listed = |it: &&Routine| it.is_abstract && it.interface.is_some() && interfaces.contains(&it.interface);
        self.routines.iter().filter(is_listed).cloned().collect()
    }
}
