//! The tables of a program: its classes, its functions, and every place that can hold a value.

use std::iter::successors;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Block, Expr, Kind, Op, Site, Ty};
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
    pub(super) last_alias: u8,
}

#[derive(Debug)]
pub struct Class {
    pub name: SmolStr,
    pub parent: Option<ClassId>,
    /// The nearest ancestor that has attributes.
    pub inherited: Option<ClassId>,
    pub attributes: Vec<VarId>,
    pub methods: Vec<FunctionId>,
    /// The names of its values, if it is an enum.
    pub values: Option<Vec<StringId>>,
    /// Its subclasses are numbered `number + 1..=last_descendant`.
    pub number: u32,
    pub last_descendant: u32,
    /// Whether code that can run makes an object of exactly this class.
    pub is_instantiated: bool,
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
    /// Some statements of a very long function.
    Part {
        runs_once: bool,
    },
}

#[derive(Debug)]
pub struct Function {
    pub name: SmolStr,
    pub kind: FunctionKind,
    pub class: Option<ClassId>,
    pub parameters: Vec<VarId>,
    pub result: Option<VarId>,
    pub overrides: Option<FunctionId>,
    /// Where following `overrides` ends.
    pub original: FunctionId,
    /// Whether its `original` has a slot in the vtables.
    pub is_virtual: bool,
    pub is_recursive: bool,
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
    /// With the class of a static attribute.
    Global(Option<ClassId>),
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
        matches!(self, Self::Global(_))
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
        (self.variables[local].storage, self.variables[local].alias) = (Storage::Global(None), self.last_alias);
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

    /// Parents before their subclasses.
    pub fn classes_in_preorder(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = self.classes.keys().collect();
        classes.sort_unstable_by_key(|&class| self.classes[class].number);
        classes
    }

    /// `preorder` is that of [`Self::classes_in_preorder`].
    pub fn direct_subclasses<'a>(&'a self, class: ClassId, preorder: &'a [ClassId]) -> impl Iterator<Item = ClassId> {
        let after =
            move |number: u32| (number < self.classes[class].last_descendant).then(|| preorder[number as usize + 1]);
        successors(after(self.classes[class].number), move |&sibling| after(self.classes[sibling].last_descendant))
    }

    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        (self.classes[ancestor].number..=self.classes[ancestor].last_descendant).contains(&self.classes[class].number)
    }

    /// Its own, and then those of its ancestors.
    pub fn attributes_of(&self, class: ClassId) -> impl Iterator<Item = VarId> {
        let with_attributes = successors(Some(class), |&class| self.classes[class].inherited);
        with_attributes.flat_map(|class| self.classes[class].attributes.iter().copied())
    }

    pub fn enum_values(&self, class: ClassId) -> &[StringId] {
        self.classes[class].values.as_deref().unwrap_or_default()
    }

    pub fn owner(&self, method: FunctionId) -> ClassId {
        self.functions[method].class.expect("a method has a class")
    }

    /// What replaces `method` in the subclasses of `receiver`, which is a class that has it.
    pub fn overriders_below(&self, method: FunctionId, receiver: ClassId) -> &[FunctionId] {
        let Some(all) = self.overriders.get(&self.functions[method].original) else { return &[] };
        let after = |number: u32| all.partition_point(|&it| self.classes[self.owner(it)].number <= number);
        &all[after(self.classes[receiver].number)..after(self.classes[receiver].last_descendant)]
    }

    /// The version of `method` that the objects of `class` have.
    pub fn version_in(&self, class: ClassId, method: FunctionId) -> FunctionId {
        let all = self.overriders_below(method, self.owner(method));
        let before = all.partition_point(|&it| self.classes[self.owner(it)].number <= self.classes[class].number);
        // The last one before the class is in an ancestor, or else overrides one that is.
        let nearest = before.checked_sub(1).map(|index| all[index]);
        successors(nearest, |&it| self.functions[it].overrides)
            .find(|&it| self.is_subclass(class, self.owner(it)))
            .unwrap_or(method)
    }

    /// What the operation of `expr` calls.
    pub fn callee(&self, expr: &Expr) -> Option<Callee> {
        match expr.op {
            Op::Call(function) => Some(Callee::Function(function)),
            Op::Dispatch(method) => {
                let Kind::Object(receiver) = expr.operands[0].ty.kind else { return Some(Callee::AnyVersion(method)) };
                let version = self.version_in(receiver, method);
                let is_only =
                    self.functions[version].body.is_some() && self.overriders_below(method, receiver).is_empty();
                Some(if is_only { Callee::Function(version) } else { Callee::AnyVersion(version) })
            }
            _ => None,
        }
    }
}
