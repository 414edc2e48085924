//! Shapes that an optimiser draws conclusions from, with random statements between the premise and the conclusion.

use super::plan::{Field, Visibility};
use super::statement::Form;
use super::types::{Lapse, Ty};
use super::{Generator, Variable};

pub const FORMS: &[(u32, Form)] = &[
    (4, Generator::assign_late),
    (4, Generator::fill_new_object),
    (5, Generator::change_after_sharing),
    (4, Generator::test_for_null),
    (2, Generator::leave_on_null),
    (2, Generator::test_class),
    (4, Generator::index_loop),
    (2, Generator::test_bounds),
    (2, Generator::matrix),
    (2, Generator::use_twice),
    (4, Generator::append_to_alias),
    (3, Generator::linked_list),
    (3, Generator::read_before_effect),
];

impl Generator {
    fn perhaps_disturb(&mut self) {
        if self.chance(35) {
            self.statements(1);
        }
    }

    /// A variable that is assigned in branches or in a loop, perhaps not on every path.
    fn assign_late(&mut self) -> Option<()> {
        let ty = self.type_where(|ty| ty.is_scalar() || ty.class().is_some())?;
        let name = self.declare(&ty, None).text;
        let late = self.context.variables.pop()?;
        let assign = |generator: &mut Self| {
            if generator.context.in_loop && generator.can_leave().is_some() && generator.chance(30) {
                let condition = generator.expression(&Ty::Bool).text;
                generator.when(condition, vec![], Self::leave);
            }
            if !generator.careless() {
                generator.assign_to(&name, &ty);
            }
        };
        if self.chance(60) {
            self.essential(|generator| format!("if ({}) {{", generator.expression(&Ty::Bool)));
            self.inside(vec![], "} else {", assign);
            self.inside(vec![], "}", assign);
        } else {
            let (counter, turns) = (self.counter(), self.rng.u8(..4));
            let is_endless = self.extension(40);
            self.line(if is_endless { "while (true) {".into() } else { format!("while ({counter} < {turns}) {{") });
            self.repeat(vec![], |generator| {
                generator.line(format!("{counter} = {counter} + 1;"));
                assign(generator);
                if is_endless {
                    generator.line(format!("if ({counter} > {turns}) break;"));
                }
            });
        }
        self.show_value(&late.clone().into());
        self.context.variables.push(late);
        Some(())
    }

    /// The attributes of `object` that can be named here.
    fn parts(&self, object: &Variable) -> Vec<Variable> {
        let mut fields = object.ty.class().map(|class| self.plan.attributes(class)).unwrap_or_default();
        fields.retain(|field| field.visibility == Visibility::Public);
        let part = |field: &Field| {
            Variable::path(format!("{}.{}", object.text, field.name), &field.ty, self.is_assignable(field))
        };
        fields.iter().map(part).collect()
    }

    /// `x = new C;` and then its attributes one by one, as base programs make objects.
    fn fill_new_object(&mut self) -> Option<()> {
        let class = self.type_where(|ty| ty.class().is_some())?.class()?;
        self.plan.class(class).may_be(Lapse::Unconstructed).then_some(())?;
        let ty = Ty::Class(self.one_of(&self.plan.hierarchy.concrete(class)));
        let object = self.declare(&ty, Some(&|_| format!("new {ty}")));
        for part in self.parts(&object) {
            self.perhaps_disturb();
            if part.is_assignable && !self.careless() {
                self.assign_to(&part.text, &part.ty);
            }
            self.context.variables.push(part);
        }
        Some(())
    }

    /// A new object that gets a second holder before or after it is changed. A copy of it would miss the change.
    fn change_after_sharing(&mut self) -> Option<()> {
        let value = self.plan.hierarchy.classes.iter().position(|class| class.lapse == Some(Lapse::Assigned));
        let class = value.or(self.type_where(|ty| ty.class().is_some())?.class())?;
        let ty = Ty::Class(class);
        let fresh = |generator: &mut Self| generator.new_object(class).text;
        let (first, second) = (self.declare(&ty, Some(&fresh)), self.declare(&ty, Some(&fresh)));
        let change = |generator: &mut Self| {
            let holder = generator.one_of(&[&first, &second]);
            let mut parts = generator.parts(holder);
            parts.retain(|part| part.is_assignable);
            generator.rng.choice(parts).inspect(|part| generator.assign_to(&part.text, &part.ty));
        };
        let share = |generator: &mut Self| generator.optional(format!("{} = {};", second.text, first.text));
        let mut steps: [&dyn Fn(&mut Self); 2] = [&share, &change];
        self.rng.shuffle(&mut steps);
        let counter = self.counter();
        let turns = self.rng.u8(..3);
        if turns == 0 {
            steps.iter().for_each(|step| step(self));
        } else {
            self.line(format!("while ({counter} < {turns}) {{"));
            self.repeat(vec![], |generator| {
                generator.line(format!("{counter} = {counter} + 1;"));
                steps.iter().for_each(|step| step(generator));
            });
        }
        [self.parts(&first), self.parts(&second)].concat().into_iter().for_each(|part| self.show_value(&part.into()));
        Some(())
    }

    fn test_for_null(&mut self) -> Option<()> {
        self.extended()?;
        let tested = match self.narrowable() {
            Some(narrowed) => narrowed,
            None => self.variable(|_, variable| !variable.ty.is_nullable())?,
        };
        let mut known = self.parts(&tested);
        known.push(tested.clone());
        self.when(format!("{} != null", tested.text), known, Self::body);
        Some(())
    }

    fn leave_on_null(&mut self) -> Option<()> {
        self.can_leave()?;
        let narrowed = self.narrowable()?;
        self.when(format!("{} == null", narrowed.text), vec![], Self::leave);
        self.context.variables.push(narrowed);
        Some(())
    }

    fn test_class(&mut self) -> Option<()> {
        self.extended()?;
        let object = self.variable(|_, variable| variable.ty.class().is_some())?;
        let target = Ty::Class(self.one_of(&self.plan.hierarchy.family(object.ty.class()?)));
        let cast = Variable::path(format!("(({target}) {})", object.text), &target, false);
        let known = [self.parts(&cast), vec![cast]].concat();
        self.when(format!("{} instanceof {target}", object.text), known, Self::body);
        Some(())
    }

    /// An array or a string, and its element at `index`.
    fn sequence(&mut self, index: &str) -> Option<(Variable, Variable)> {
        let sequence = self.variable(|_, variable| variable.ty.cell().is_some() || variable.ty == Ty::String)?;
        let cell = sequence.ty.cell();
        let element =
            Variable::path(format!("{}[{index}]", sequence.text), cell.unwrap_or(&Ty::String), cell.is_some());
        Some((sequence, element))
    }

    /// Uses `element`, perhaps after a change to the sequence or the index that its check was about.
    fn use_element(&mut self, element: &Variable, premises: &[&Variable]) {
        self.perhaps_disturb();
        let premise = self.one_of(premises);
        if premise.is_assignable && self.chance(30) {
            self.assign_to(&premise.text, &premise.ty);
        }
        self.show(&element.text);
        self.context.variables.push(element.clone());
        self.statements(1);
    }

    fn index_loop(&mut self) -> Option<()> {
        let name = self.name();
        let offset = self.one_of(&["", "", "", "", " + 1", " - 1"]);
        let (sequence, element) = self.sequence(&format!("{name}{offset}"))?;
        let (length, from) = (format!("{}.length", sequence.text), self.one_of(&[0, 0, 0, 0, 1, -1]));
        let (header, is_assignable) = match self.rng.u8(..10) {
            0..4 => (format!("{name} in {from}..<{length}"), false),
            4 => (format!("{name} in {from}..{length}{}", self.one_of(&["", " - 1"])), false),
            5 => (format!("int {name} = {length} - 1; {name} >= {from}; {name}--"), false),
            6 => (format!("int {name} = {from}; {name} <= {length}; {name} += 2"), false),
            _ => (format!("int {name} = {from}; {name} < {length}; {name}++"), self.chance(25)),
        };
        self.push(vec![format!("for ({header}) {{"), format!("for (int {name} = 0; false; ) {{")], false);
        let index = Variable::local(&name, &Ty::Int, is_assignable);
        self.repeat(vec![index.clone()], |generator| generator.use_element(&element, &[&sequence, &index]));
        Some(())
    }

    fn test_bounds(&mut self) -> Option<()> {
        let index = self.variable(|_, variable| variable.ty == Ty::Int)?;
        let (sequence, element) = self.sequence(&index.text)?;
        let (low, high) = (format!("{} >= 0", index.text), format!("{} < {}.length", index.text, sequence.text));
        let condition = match self.rng.u8(..8) {
            0 => low,
            1 => high,
            2 => format!("{low} || {high}"),
            _ => format!("{low} && {high}"),
        };
        self.when(condition, vec![], |generator| generator.use_element(&element, &[&sequence, &index]));
        Some(())
    }

    /// A matrix whose rows have one length, unless one of them is replaced.
    fn matrix(&mut self) -> Option<()> {
        self.extended()?;
        let cell = self.type_where(Ty::is_unboxed)?;
        let (row, sizes) = (cell.array(), format!("[{}][{}]", self.rng.u8(1..4), self.rng.u8(1..4)));
        let name = self.declare(&row.array(), Some(&|_| format!("new {cell}{sizes}"))).text;
        if self.chance(40) {
            let (index, length) = (self.index(), self.rng.u8(..4));
            self.optional(format!("{name}[{index}] = new {cell}[{length}];"));
        }
        for _ in 0..2 {
            let place = format!("{name}[{}][{}]", self.index(), self.rng.u8(..3));
            self.assign_to(&place, &cell);
            self.context.variables.push(Variable::path(place, &cell, true));
            self.perhaps_disturb();
        }
        self.show(&name);
        Some(())
    }

    /// The same cell or attribute twice: the first use's checks may or may not cover the second.
    fn use_twice(&mut self) -> Option<()> {
        let index = self.index();
        let (whole, part) = match self.sequence(&index).filter(|_| self.chance(50)) {
            Some(found) => found,
            None => {
                let object = self.variable(|_, variable| variable.ty.class().is_some())?;
                let part = self.rng.choice(self.parts(&object))?;
                (object, part)
            }
        };
        self.show(&part.text);
        self.seeing(vec![], |generator| generator.use_element(&part, &[&whole]));
        Some(())
    }

    /// Two strings that share their start, and then both grow.
    fn append_to_alias(&mut self) -> Option<()> {
        let original = self.variable(|_, variable| variable.ty == Ty::String && variable.is_assignable)?.text;
        let append = |generator: &mut Self, name: &str| {
            let (piece, turns) = (generator.expression(&Ty::String), generator.one_of(&[1, 2, 9]));
            let text = match generator.rng.u8(..3) {
                0 => format!("{name} += {piece};"),
                1 => format!("{name} = {name} + {};", piece.receiver()),
                _ => format!("for (turn in 1..{turns}) {name} += {};", piece.receiver() + " + turn"),
            };
            generator.optional(text);
        };
        append(self, &original);
        let alias = self.declare(&Ty::String, Some(&|generator| generator.copy_of(&original, &Ty::String))).text;
        append(self, &original);
        append(self, &alias);
        self.show(&format!("{original}, {alias}, {alias}.length"));
        Some(())
    }

    /// `name`, or a constant in a line's last version.
    fn copy_of(&mut self, name: &str, ty: &Ty) -> String {
        if self.context.variables.is_empty() { self.stored(ty) } else { name.into() }
    }

    /// A chain, perhaps a ring, that only its head keeps alive while more is allocated, and then a walk along it.
    fn linked_list(&mut self) -> Option<()> {
        let link = self.field(|generator, field| {
            !field.is_static && generator.is_assignable(field) && field.ty.plain().class() == Some(field.class)
        })?;
        let (ty, next) = (Ty::Class(link.class), link.name);
        let fresh = |generator: &mut Self| generator.new_object(link.class).text;
        let head = self.declare(&ty, Some(&fresh)).text;
        if self.chance(30) {
            self.optional(format!("{head}.{next} = {head};"));
        }
        let (length, counter) = (self.rng.u8(2..7), self.counter());
        self.line(format!("while ({counter} < {length}) {{"));
        self.repeat(vec![], |generator| {
            generator.line(format!("{counter} = {counter} + 1;"));
            let node = generator.declare(&ty, Some(&fresh)).text;
            generator.optional(format!("{node}.{next} = {head};"));
            generator.optional(format!("{head} = {node};"));
        });
        self.perhaps_disturb();
        let cursor = self.declare(&link.ty, Some(&|generator| generator.copy_of(&head, &ty)));
        let name = cursor.text.clone();
        let test = if self.plan.is_extended() { format!("{name} != null && ") } else { String::new() };
        self.push(vec![format!("while ({test}{counter} > 0) {{"), format!("while (false && {test}true) {{")], false);
        let node = Variable { ty, is_assignable: false, ..cursor };
        self.repeat([vec![node.clone()], self.parts(&node)].concat(), |generator| {
            generator.line(format!("{counter} = {counter} - 1;"));
            generator.body();
            generator.optional(format!("{name} = {name}.{next};"));
        });
        Some(())
    }

    /// A shared variable on both sides of a call that may assign it.
    fn read_before_effect(&mut self) -> Option<()> {
        let shared = self.variable(|_, variable| !variable.is_local && variable.is_assignable)?;
        let (name, ty) = (&shared.text, &shared.ty);
        let any = self.any_type();
        let text = match ty {
            Ty::Int => format!("{name} = {name} - {} * {name};", self.call_giving(ty)?),
            Ty::Bool => format!("print({name} == {});", self.call_giving(ty)?),
            Ty::Array(cell) => format!("{name}[{}] = {};", self.index(), self.call_giving(cell)?),
            Ty::String => format!("{name} += {};", self.call_giving(&any)?),
            _ => match self.rng.choice(self.parts(&shared)).filter(|part| part.is_assignable) {
                Some(part) => format!("{} = {};", part.text, self.call_giving(&part.ty)?),
                None => self.extended().and(Some(format!("print({name}, {}, {name});", self.call_giving(&any)?)))?,
            },
        };
        self.optional(text);
        self.show(name);
        Some(())
    }
}
