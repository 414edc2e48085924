//! Instances of a few generic classes, the library's among them, and calls of generic routines.

use super::super::expression::Code;
use super::super::plan::{Bound, Routine};
use super::super::types::Ty;
use super::super::{Generator, Variable};

/// What every advanced program declares.
pub const PRELUDE: &[&str] = &[
    "interface Source<T> {",
    "  T get();",
    "  default T[] twice() { return [this.get(), this.get()]; }",
    "  default <R> Source<R> then(Function<T, R> f) { return () -> f.apply(this.get()); }",
    "}",
    "class Box<T> implements Source<T> {",
    "  T value;",
    "  void constructor(T value) { this.value = value; }",
    "  T get() { return this.value; }",
    "  <R> Box<R> map(Function<T, R> f) { return new Box<>(f.apply(this.value)); }",
    "}",
    "class Counted<T> extends Box<T> {",
    "  int uses = 0;",
    "  T get() { this.uses++; return super.get(); }",
    "  T[] twice() { return [this.value, this.get(), this.value]; }",
    "  <R> Counted<R> map(Function<T, R> f) { return new Counted<>(f.apply(this.get())); }",
    "}",
    "class Pair<A, B> {",
    "  final A first;",
    "  final B second;",
    "  void constructor(A first, B second) { this.first = first; this.second = second; }",
    "  Pair<A, B> with(B second) { return new Pair<>(this.first, second); }",
    "}",
];

/// A type in terms of a class with the type arguments `A` and perhaps `B`.
#[derive(Clone, Copy)]
enum Gives {
    A,
    B,
    MaybeB,
    ArrayOfA,
    Own,
    Int,
    Bool,
    Nothing,
}

/// What can follow the dot, for each of the classes named. `$A` and `$B` are values, `$i` is an index, and `$p` a
/// lambda that tests an `A`.
const MEMBERS: &[(&[&str], &str, Gives)] = &[
    (&["Box", "Source"], "get()", Gives::A),
    (&["Box", "Source"], "twice()", Gives::ArrayOfA),
    (&["Box"], "value", Gives::A),
    (&["Box"], "value = $A", Gives::Nothing),
    (&["Pair"], "first", Gives::A),
    (&["Pair"], "second", Gives::B),
    (&["Pair"], "with($B)", Gives::Own),
    (&["Function"], "apply($A)", Gives::B),
    (&["Consumer"], "accept($A)", Gives::Nothing),
    (&["List", "Map", "Set", "Deque"], "size()", Gives::Int),
    (&["List", "Set"], "contains($A)", Gives::Bool),
    (&["List", "Set"], "add($A)", Gives::Nothing),
    (&["List", "Deque"], "removeLast()", Gives::A),
    (&["List"], "insert($i, $A)", Gives::Nothing),
    (&["List"], "set($i, $A)", Gives::Nothing),
    (&["List"], "get($i)", Gives::A),
    (&["List"], "removeAt($i)", Gives::A),
    (&["List"], "indexOf($A)", Gives::Int),
    (&["List"], "filter($p)", Gives::Own),
    (&["List"], "toArray()", Gives::ArrayOfA),
    (&["Set"], "add($A)", Gives::Bool),
    (&["Set"], "remove($A)", Gives::Bool),
    (&["Map"], "put($A, $B)", Gives::Nothing),
    (&["Map"], "put($A, $B)", Gives::Nothing),
    (&["Map"], "get($A)", Gives::MaybeB),
    (&["Map"], "remove($A)", Gives::MaybeB),
    (&["Map"], "getOrDefault($A, $B)", Gives::B),
    (&["Deque"], "addFirst($A)", Gives::Nothing),
    (&["Deque"], "addLast($A)", Gives::Nothing),
    (&["Deque"], "removeFirst()", Gives::A),
];

/// The members of a generic class, with their types.
fn members_of(ty: &Ty) -> Vec<(&'static str, Option<Ty>)> {
    let Ty::Generic(name, arguments) = ty else { return vec![] };
    let typed = |&(_, text, gives): &(_, &'static str, Gives)| {
        let result = match gives {
            Gives::A => arguments[0].clone(),
            Gives::B => arguments[1].clone(),
            Gives::MaybeB => arguments[1].nullable(),
            Gives::ArrayOfA => arguments[0].array(),
            Gives::Own => ty.clone(),
            Gives::Int => Ty::Int,
            Gives::Bool => Ty::Bool,
            Gives::Nothing => return (text, None),
        };
        (text, Some(result))
    };
    MEMBERS.iter().filter(|member| member.0.contains(name)).map(typed).collect()
}

impl Generator {
    pub(in super::super) fn new_instance(&mut self, ty: &Ty) -> Code {
        let Ty::Generic(name, arguments) = ty else { unreachable!("it is an instance") };
        let mut values = || arguments.iter().map(|it| self.stored(it)).collect::<Vec<_>>().join(", ");
        match *name {
            "Box" | "Pair" => {
                let values = values();
                if *name == "Pair" || self.chance(70) {
                    return Code::postfix(format!("new {ty}({values})"), ty);
                }
                self.cast(&Code::postfix(format!("new Counted<{}>({values})", arguments[0]), ty), ty)
            }
            // A box gives a lambda its context.
            "Source" | "Function" | "Consumer" => {
                let value = self.typed_by_context(ty).expect("a lambda can implement it");
                Code::postfix(format!("new Box<{ty}>({value}).value"), ty)
            }
            "List" if !arguments[0].is_nullable() && self.chance(70) => {
                let items: Vec<_> = (0..self.rng.u8(2..4)).map(|_| self.exactly(&arguments[0]).text).collect();
                Code::postfix(format!("listOf({})", items.join(", ")), ty)
            }
            _ => Code::postfix(format!("new {ty}()"), ty),
        }
    }

    /// A use of a member, whose `$` signs are filled in.
    fn member(&mut self, owner: &Ty, member: &str) -> String {
        let Ty::Generic(_, arguments) = owner else { unreachable!("it is an instance") };
        let mut pieces = member.split('$');
        let mut text = format!("{}.{}", self.expression(owner).receiver(), pieces.next().unwrap_or_default());
        for piece in pieces {
            let (sign, rest) = piece.split_at(1);
            text += &match sign {
                "A" => self.stored(&arguments[0]),
                "B" => self.stored(&arguments[1]),
                "i" => self.index(),
                _ => self.lambda(&arguments[..1], |generator| generator.expression(&Ty::Bool).text),
            };
            text += rest;
        }
        text
    }

    /// An instance that the program uses, or that a variable in sight has.
    fn owner(&mut self) -> Option<Ty> {
        let is_instance = |ty: &Ty| matches!(ty, Ty::Generic(..));
        let variable = self.variable(|_, it| is_instance(&it.ty)).filter(|_| self.chance(70));
        variable.map(|it| it.ty).or_else(|| self.type_where(is_instance))
    }

    pub(super) fn member_giving(&mut self, ty: &Ty) -> Option<Code> {
        let owner = self.owner()?;
        let mut members = members_of(&owner);
        members.retain(|(_, result)| result.as_ref().is_some_and(|it| self.plan.hierarchy.fits(it, ty)));
        let (member, result) = self.rng.choice(members)?;
        Some(Code::postfix(self.member(&owner, member), &result?))
    }

    pub(super) fn member_statement(&mut self) -> Option<()> {
        let owner = self.owner()?;
        self.use_members(&owner);
        Some(())
    }

    pub(super) fn use_members(&mut self, owner: &Ty) {
        for _ in 0..2 {
            let Some((member, result)) = self.rng.choice(members_of(owner)) else { return };
            let text = self.member(owner, member);
            self.optional(if result.is_some() { format!("print({text});") } else { text + ";" });
        }
    }

    /// A call of a generic method, whose type argument comes from what a lambda gives.
    pub(super) fn mapped(&mut self, ty: &Ty) -> Option<Code> {
        let Ty::Generic(name @ ("Box" | "Source" | "List"), results) = ty.plain() else { return None };
        let from = Some(self.any_type()).filter(|it| it.can_be_argument() && !results[0].is_nullable())?;
        let receiver = self.expression(&Ty::Generic(name, vec![from.clone()])).receiver();
        let lambda = self.lambda(&[from], |generator| generator.exactly(&results[0]).text);
        Some(Code::postfix(
            format!("{receiver}.{}({lambda})", if *name == "Source" { "then" } else { "map" }),
            ty.plain(),
        ))
    }

    /// A `for` over a string or a collection.
    pub(super) fn visit(&mut self) -> Option<()> {
        let is_visited = |ty: &Ty| matches!(ty, Ty::String | Ty::Generic("List" | "Map" | "Set" | "Deque", _));
        let (ty, name) = (self.type_where(is_visited)?, self.name());
        self.header(|generator| format!("for ({name} in {}) {{", generator.expression(&ty)));
        let item = if let Ty::Generic(_, arguments) = &ty { &arguments[0] } else { &ty };
        self.repeat(vec![Variable::fixed(&name, item)], Self::body);
        Some(())
    }

    pub(super) fn sort(&mut self) -> Option<()> {
        let sorted =
            self.variable(|plan, it| plan.has_collections && matches!(it.ty, Ty::Array(_) | Ty::Generic("List", _)))?;
        let item = if let Ty::Generic(_, arguments) = &sorted.ty { &arguments[0] } else { sorted.ty.cell()? };
        let call = if self.is_comparable(item) && self.chance(60) {
            format!("sort({});", sorted.text)
        } else {
            let order = self.lambda(&[item.clone(), item.clone()], |generator| generator.expression(&Ty::Int).text);
            format!("sort({}, {order});", sorted.text)
        };
        self.optional(call);
        self.show(&sorted.text);
        Some(())
    }

    /// A generic routine with some type in the place of `T`, and any other as it is.
    pub(in super::super) fn instantiated(&mut self, routine: &Routine) -> Routine {
        let Some(bound) = routine.bound.filter(|_| !routine.is_instance) else { return routine.clone() };
        let mut types = self.plan.palette.clone();
        types.retain(|ty| match bound {
            Bound::Nothing => ty.can_be_argument(),
            Bound::Comparable => self.is_comparable(ty),
            Bound::Class(class) => self.plan.hierarchy.fits(ty, &Ty::Class(class)),
        });
        let fallback = if let Bound::Class(class) = bound { Ty::Class(class) } else { Ty::Int };
        let argument = self.rng.choice(types).unwrap_or(fallback);
        let parameters = routine.parameters.iter().map(|it| it.with_argument(&argument)).collect();
        let result = routine.result.as_ref().map(|it| it.with_argument(&argument));
        Routine { parameters, result, is_instance: true, ..routine.clone() }
    }
}
