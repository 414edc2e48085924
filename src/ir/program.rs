//! The tables of a program: its classes, its functions, and every place that can hold a value.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Block, Op, Site, Ty};
use crate::source::Span;

macro_rules! ids {
    ($($id:ident $prefix:literal,)*) => {$(
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(u32);
        entity_impl!($id, $prefix);
    )*};
}

ids! {
    ClassId "class",
    FunctionId "function",
    VarId "variable",
    StringId "string",
    InliningId "inlining",
}

#[derive(Debug)]
pub struct Program {
    pub classes: PrimaryMap<ClassId, Class>,
    pub functions: PrimaryMap<FunctionId, Function>,
    pub variables: PrimaryMap<VarId, Variable>,
    pub strings: PrimaryMap<StringId, SmolStr>,
    pub inlinings: PrimaryMap<InliningId, Inlining>,
    /// For each method that overrides none but is overridden, all that override it, by the number of their class.
    pub overriders: FxHashMap<FunctionId, Vec<FunctionId>>,
    /// The initial values of the globals, then `main`. Nothing calls it.
    pub entry: FunctionId,
    /// The library's `Printable`, if the program has it.
    pub printable: Option<ClassId>,
    pub(super) last_alias: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Plain,
    /// It has no parent, no attributes and no objects of its own.
    Interface,
    Enum,
    Lambda,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Items {
    InOrder,
    InAnyOrder,
}

#[derive(Debug)]
pub struct Class {
    /// With its type arguments.
    pub name: SmolStr,
    pub kind: ClassKind,
    pub parent: Option<ClassId>,
    /// All that it implements or extends, through others too, in order.
    pub interfaces: Vec<ClassId>,
    /// All that have it among their `interfaces`, by number.
    pub implementers: Vec<ClassId>,
    /// The nearest ancestor that has attributes.
    pub inherited: Option<ClassId>,
    pub attributes: Vec<VarId>,
    pub methods: Vec<FunctionId>,
    /// The names of its values, if it is an enum.
    pub values: Vec<StringId>,
    /// How `===` compares what it holds, if it is a collection of the library.
    pub items: Option<Items>,
    /// Its subclasses are numbered `number + 1..=last_descendant`.
    pub number: u32,
    pub last_descendant: u32,
    /// Whether code that can run makes an object of exactly this class.
    pub is_instantiated: bool,
    /// The program declares it just so, and a reader will look for its struct even if nothing uses that.
    pub is_always_shown: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Main,
    /// A `fun` or a static method.
    Plain,
    /// Its first parameter is `this`.
    Method,
    /// Allocates an object, gives it its initial values and calls one constructor, or none.
    New,
    /// Gives `this` the initial values of one class and its ancestors.
    Init,
    /// Computes the default value of a parameter.
    Default,
    /// Shows a value that may hold `Printable` objects.
    Show,
    /// Some statements of a very long function.
    Part {
        runs_once: bool,
    },
}

#[derive(Debug)]
pub struct Function {
    pub name: SmolStr,
    pub kind: FunctionKind,
    /// That of a method. The name of a static one starts with its class instead.
    pub class: Option<ClassId>,
    pub parameters: Vec<VarId>,
    pub result: Option<VarId>,
    pub overrides: Option<FunctionId>,
    /// Where following `overrides` ends.
    pub original: FunctionId,
    /// Whether its `original` has a slot in the vtables.
    pub is_virtual: bool,
    pub is_recursive: bool,
    /// It fills a slot of an interface, and only calls the method that the program wrote for that.
    pub is_bridge: bool,
    /// Absent if it is abstract or can never run.
    pub body: Option<Block>,
    pub span: Span,
}

/// A call that has been replaced by the body of its function.
#[derive(Debug)]
pub struct Inlining {
    pub function: FunctionId,
    pub call: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Function(FunctionId),
    /// This method, or one that overrides it.
    AnyVersion(FunctionId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Parameter,
    Local,
    /// Lives within one statement of the source.
    Temporary,
    /// The name of a static attribute starts with that of its class.
    Global,
    Attribute(ClassId),
    /// Of all the arrays of one type.
    Cells,
    Result,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: SmolStr,
    pub storage: Storage,
    /// It is nullable if it may be null when the source reads it.
    pub ty: Ty,
    /// In a strict program, whether its type has no `?`.
    pub must_be_set: bool,
    /// The literal that a global holds whenever it is read.
    pub constant: Option<Op>,
    /// What stands for it in [`Places`](super::Places), unless it is a local or a result.
    pub alias: u8,
    pub span: Span,
}

impl Storage {
    /// Whether only one call of one function can see it.
    pub fn is_local(self) -> bool {
        matches!(self, Self::Parameter | Self::Local | Self::Temporary)
    }

    pub fn is_global(self) -> bool {
        self == Self::Global
    }
}

impl Class {
    /// One that has no relatives and no members yet.
    pub fn new(name: impl Into<SmolStr>, kind: ClassKind, span: Span) -> Self {
        Self {
            name: name.into(),
            kind,
            parent: None,
            interfaces: vec![],
            implementers: vec![],
            inherited: None,
            attributes: vec![],
            methods: vec![],
            values: vec![],
            items: None,
            number: 0,
            last_descendant: 0,
            is_instantiated: false,
            is_always_shown: false,
            span,
        }
    }
}

impl Variable {
    /// One that the source does not declare.
    pub fn new(name: impl Into<SmolStr>, storage: Storage, ty: Ty) -> Self {
        Self { name: name.into(), storage, ty, must_be_set: false, constant: None, alias: 0, span: Span::default() }
    }
}

impl Function {
    pub fn this(&self) -> Option<VarId> {
        matches!(self.kind, FunctionKind::Method | FunctionKind::Init).then(|| self.parameters[0])
    }
}

impl Default for Program {
    fn default() -> Self {
        Self {
            classes: PrimaryMap::new(),
            functions: PrimaryMap::new(),
            variables: PrimaryMap::new(),
            strings: PrimaryMap::new(),
            inlinings: PrimaryMap::new(),
            overriders: FxHashMap::default(),
            entry: FunctionId(0),
            printable: None,
            last_alias: 0,
        }
    }
}

impl Program {
    /// Adds a global, an attribute or a kind of cell.
    pub fn add_place(&mut self, place: Variable) -> VarId {
        self.last_alias = self.last_alias.wrapping_add(1);
        self.variables.push(Variable { alias: self.last_alias, ..place })
    }

    pub fn make_global(&mut self, local: VarId) {
        self.last_alias = self.last_alias.wrapping_add(1);
        (self.variables[local].storage, self.variables[local].alias) = (Storage::Global, self.last_alias);
    }

    /// Adds a function that overrides nothing, and has no body yet.
    pub fn add_function(
        &mut self,
        name: SmolStr,
        kind: FunctionKind,
        parameters: Vec<VarId>,
        span: Span,
    ) -> FunctionId {
        self.functions.push(Function {
            name,
            kind,
            class: None,
            parameters,
            result: None,
            overrides: None,
            original: self.functions.next_key(),
            is_virtual: false,
            is_recursive: false,
            is_bridge: false,
            body: None,
            span,
        })
    }

    pub fn bodies(&self) -> impl Iterator<Item = (FunctionId, &Block)> {
        self.functions.iter().filter_map(|(id, function)| Some((id, function.body.as_ref()?)))
    }

    /// Lends a body, if there is one. The function has an empty one for the while.
    pub fn rewrite_body(&mut self, id: FunctionId, rewrite: impl FnOnce(&mut Self, &mut Block)) {
        if let Some(mut body) = self.functions[id].body.as_mut().map(std::mem::take) {
            rewrite(self, &mut body);
            self.functions[id].body = Some(body);
        }
    }

    pub fn rewrite_bodies(&mut self, mut rewrite: impl FnMut(&mut Self, FunctionId, &mut Block)) {
        for id in self.functions.keys() {
            self.rewrite_body(id, |program, body| rewrite(program, id, body));
        }
    }

    pub fn result_type(&self, function: FunctionId) -> Ty {
        self.functions[function].result.map_or(Ty::VOID, |result| self.variables[result].ty)
    }

    pub fn enum_values(&self, class: ClassId) -> &[StringId] {
        &self.classes[class].values
    }
}
