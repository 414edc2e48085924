//! Calls, with every kind of receiver.

use super::Generator;
use super::expression::Code;
use super::plan::{Kind, Routine, Visibility};
use super::types::Ty;

impl Generator {
    pub(super) fn callee(&mut self, wanted: impl Fn(&Self, &Routine) -> bool) -> Option<Routine> {
        let callable: Vec<Routine> = self.plan.routines.iter().filter(|it| self.can_call(it)).cloned().collect();
        let mut routines: Vec<Routine> = callable.iter().map(|routine| self.instantiated(routine)).collect();
        routines.retain(|routine| wanted(self, routine));
        self.rng.choice(routines)
    }

    pub(super) fn can_call(&self, routine: &Routine) -> bool {
        let is_in_reach = routine.class.is_none_or(|class| self.can_reach(class, routine.visibility));
        is_in_reach && routine.kind != Kind::Constructor && routine.rank < self.context.rank
    }

    pub(super) fn call_giving(&mut self, ty: &Ty) -> Option<Code> {
        let routine = self.callee(|generator, routine| {
            routine.result.as_ref().is_some_and(|result| generator.plan.hierarchy.fits(result, ty))
        })?;
        let (text, result) = self.call(&routine, ty.is_nullable());
        Some(Code::postfix(text, &result?))
    }

    /// A call and its static type.
    pub(super) fn call(&mut self, routine: &Routine, may_guard: bool) -> (String, Option<Ty>) {
        let routine = &self.instantiated(routine);
        let mut result = routine.result.clone();
        let receiver = match routine.class {
            None if let Some(interface) = routine.interface => {
                let is_guarded = may_guard && self.chance(50);
                result = result.map(|ty| if is_guarded { ty.nullable() } else { ty });
                let ty = match self.rng.u8(..4) {
                    0 if !routine.is_abstract => Ty::Class(self.plan.hierarchy.interfaces[interface].implementer),
                    _ => Ty::Interface(interface),
                };
                self.expression(&if is_guarded { ty.nullable() } else { ty }).receiver()
                    + if is_guarded { "?." } else { "." }
            }
            None => String::new(),
            Some(class) if routine.kind == Kind::Static && self.chance(70) => {
                format!("{}.", Ty::Class(self.one_of(&self.plan.hierarchy.family(class))))
            }
            Some(class) => {
                let (object, dot) = match self.parent_with(routine) {
                    Some(parent) if self.chance(25) => (Code::postfix("super", &Ty::Class(parent)), "."),
                    _ => self.object(class, may_guard && routine.kind == Kind::Method, routine.visibility),
                };
                if routine.bound.is_none() {
                    result = self.plan.version(routine, object.ty.plain().class().unwrap()).result.clone();
                }
                if dot == "?." {
                    result = result.as_ref().map(Ty::nullable);
                }
                object.receiver() + dot
            }
        };
        (format!("{receiver}{}({})", routine.name, self.arguments(routine)), result)
    }

    /// The parent class, if `super` can call `method`.
    pub(super) fn parent_with(&self, method: &Routine) -> Option<usize> {
        self.extended()?;
        let parent = self.plan.class(self.context.class?).parent?;
        let is_above = self.plan.hierarchy.descends(parent, method.class?);
        let is_inherited = is_above && method.kind == Kind::Method && method.visibility != Visibility::Private;
        let mut members = self.plan.hierarchy.lineage(parent).flat_map(|class| self.plan.members(class));
        let nearest = members.find(|other| other.is_like(method))?;
        (is_inherited && !nearest.is_abstract).then_some(parent)
    }

    pub(super) fn arguments(&mut self, routine: &Routine) -> String {
        let depth = self.rng.u8(..4).to_string();
        self.arguments_at(routine, &depth)
    }

    /// Arguments that ask a recursive routine for `depth` more levels.
    pub(super) fn arguments_at(&mut self, routine: &Routine, depth: &str) -> String {
        let count = self.rng.usize(routine.required..=routine.parameters.len());
        let argument = |(position, ty)| match position {
            0 if routine.is_recursive => depth.into(),
            0 if routine.bound.is_some() => self.expression(ty).text,
            _ if routine.is_variadic && position + 1 == count => self.values_for(ty),
            // A constructor that takes an object of its own class has to be given none in the end.
            _ if self.depth < -1 && Ty::is_nullable(ty) && routine.kind == Kind::Constructor => "null".into(),
            // `null` would leave the choice among overloads open.
            _ if routine.is_overloaded || routine.kind == Kind::Constructor => self.expression(ty).text,
            // Inference takes an array literal for what its cells are.
            _ if routine.bound.is_some() && ty.plain().cell().is_some() => self.expression(ty).text,
            _ => self.stored(ty),
        };
        let arguments = routine.parameters[..count].iter().enumerate().map(argument);
        arguments.filter(|text| !text.is_empty()).collect::<Vec<String>>().join(", ")
    }

    /// What a call gives a variadic parameter: an array, or else some cells. One array alone is no cell.
    fn values_for(&mut self, array: &Ty) -> String {
        let cell = array.cell().expect("it is an array");
        match self.rng.u8(..5) {
            0 => self.expression(array).text,
            1 if cell.cell().is_none() => self.expression(cell).text,
            count => (0..[0, 2, 3][usize::from(count % 3)])
                .map(|_| self.expression(cell).text)
                .collect::<Vec<_>>()
                .join(", "),
        }
    }
}
