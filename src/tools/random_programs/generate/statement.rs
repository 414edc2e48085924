//! The statements of the language.

use super::expression::{Code, Level};
use super::plan::{Kind, Routine};
use super::types::Ty;
use super::{Generator, Line, Variable, advanced, idiom};

/// A way to write a statement. One that does not apply writes nothing.
pub type Form = fn(&mut Generator) -> Option<()>;

const SIMPLE: &[(u32, Form)] = &[
    (22, Generator::print),
    (22, Generator::assign),
    (8, Generator::update),
    (10, Generator::call_statement),
    (10, Generator::local),
    (5, Generator::jump),
    (1, Generator::stop),
    (4, Generator::litter),
];

const COMPOUND: &[(u32, Form)] = &[
    (10, Generator::branch),
    (3, Generator::while_loop),
    (2, Generator::three_part_loop),
    (3, Generator::range_loop),
    (3, Generator::each_loop),
    (1, Generator::shadow),
    (1, Generator::local_function),
    (2, Generator::bury),
];

const DEEPEST_INDENT: usize = 4;

impl Generator {
    /// Writes statements until there are about `lines` more lines.
    pub(super) fn statements(&mut self, lines: usize) {
        let end = self.lines.len() + lines;
        while self.lines.len() < end {
            let forms = match self.rng.u8(..20) {
                _ if self.indent < DEEPEST_INDENT && self.advanced(15) => advanced::STATEMENTS,
                0..3 if self.indent < DEEPEST_INDENT => COMPOUND,
                3..6 if self.indent < DEEPEST_INDENT - 1 => idiom::FORMS,
                _ => SIMPLE,
            };
            let (depth, form) = (self.one_of(&[0, 1, 1, 2, 2, 3]) + i32::from(self.is_course()), self.form(forms));
            self.at_depth(depth, form);
        }
    }

    /// A statement whose operands are mostly bare variables.
    pub(super) fn shallow_statement(&mut self) {
        let (forms, depth) = (self.one_of(&[SIMPLE, COMPOUND, idiom::FORMS]), self.one_of(&[0, 1, 1]));
        let form = self.form(forms);
        self.at_depth(depth, form);
    }

    pub(super) fn body(&mut self) {
        let lines = self.rng.usize(1..=3);
        self.statements(lines);
    }

    /// Writes `if (condition) { … }`, with the `else` that base programs need.
    pub(super) fn when(&mut self, condition: String, variables: Vec<Variable>, work: impl FnOnce(&mut Self)) {
        self.push(vec![format!("if ({condition}) {{"), "if (false) {".into()], false);
        self.inside(variables, if self.plan.is_extended() { "}" } else { "} else { }" }, work);
    }

    /// Writes the body of a loop whose opening line is written.
    pub(super) fn repeat(&mut self, variables: Vec<Variable>, work: impl FnOnce(&mut Self)) {
        self.inside(variables, "}", |generator| {
            generator.context.in_loop = true;
            work(generator);
        });
    }

    pub(super) fn show(&mut self, text: &str) {
        self.optional(format!("print({text});"));
    }

    /// Shows a value of a known type, by way of an `int` if only those may be printed.
    pub(super) fn show_value(&mut self, value: &Code) {
        match value.ty {
            Ty::Bool if self.is_course() => self.optional(format!("if ({value}) {{ print(1); }} else {{ print(0); }}")),
            Ty::Class(class) if self.is_course() => {
                if let Some(field) = self.rng.choice(self.plan.attributes(class)) {
                    let part = Code::postfix(format!("{}.{}", value.receiver(), field.name), &field.ty);
                    if field.ty.is_scalar() {
                        self.show_value(&part);
                    }
                }
            }
            _ => self.show(&value.text),
        }
    }

    fn print(&mut self) -> Option<()> {
        if self.is_course() {
            let ty = self.any_type();
            let value = self.expression(&ty);
            self.show_value(&value);
            return Some(());
        }
        let count = if self.plan.is_extended() { self.rng.usize(1..=3) } else { 1 };
        let mut arguments = vec![];
        for _ in 0..count {
            let ty = if self.extension(40) { self.any_type() } else { self.type_where(|ty| ty.plain().is_scalar())? };
            arguments.push(self.expression(&ty).text);
        }
        let name = if self.extension(12) { self.one_of(&["println", "write"]) } else { "print" };
        self.optional(format!("{name}({});", arguments.join(", ")));
        Some(())
    }

    fn place(&mut self) -> Option<Code> {
        match self.rng.u8(..10) {
            0..2 => self.field(Self::is_assignable).map(|field| self.access(&field, false)),
            2..4 => self.type_where(|ty| ty.cell().is_some()).map(|array| self.cell_of(&array)),
            _ => self.variable(|_, variable| variable.is_assignable).map(Code::from),
        }
    }

    pub(super) fn assign_to(&mut self, place: &str, ty: &Ty) {
        let mut versions = vec![self.stored(ty), self.constant(|generator| generator.stored(ty))];
        versions = versions.into_iter().map(|value| format!("{place} = {value};")).collect();
        versions.push(String::new());
        self.push(versions, true);
    }

    fn assign(&mut self) -> Option<()> {
        let place = self.place()?;
        self.assign_to(&place.text, &place.ty);
        Some(())
    }

    fn update(&mut self) -> Option<()> {
        self.extended()?;
        let place = self.place()?;
        let (operators, operand): (&[&str], Ty) = match place.ty {
            Ty::Int => (&["++", "--", "+", "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"], Ty::Int),
            Ty::Double => (&["++", "+", "-", "*", "/", "%"], self.one_of(&[Ty::Int, Ty::Double])),
            Ty::Bool => (&["&", "|", "^"], Ty::Bool),
            Ty::String => (&["+"], self.any_type()),
            _ => return None,
        };
        let text = match self.one_of(operators) {
            step @ ("++" | "--") => format!("{place}{step};"),
            operator => format!("{place} {operator}= {};", self.expression(&operand)),
        };
        self.optional(text);
        Some(())
    }

    fn call_statement(&mut self) -> Option<()> {
        let routine = self.callee(|_, _| true)?;
        self.call_and_show(&routine);
        Some(())
    }

    pub(super) fn call_and_show(&mut self, routine: &Routine) {
        let may_guard = self.chance(15);
        match self.call(routine, may_guard) {
            (call, Some(ty)) if self.is_course() => self.show_value(&Code::postfix(call, &ty)),
            (call, Some(ty)) if (ty.is_scalar() || self.plan.is_extended()) && self.chance(75) => self.show(&call),
            (call, _) => self.optional(call + ";"),
        }
    }

    /// Declares a variable, in place or where the context hoists it to, and gives it `value` if there is one.
    pub(super) fn declare(&mut self, ty: &Ty, value: Option<&dyn Fn(&mut Self) -> String>) -> Variable {
        let mut variable = Variable::local(&self.name(), ty, true);
        let mut start = format!("{}{ty} {}", if self.extension(60) { "" } else { "var " }, variable.text);
        if let Some((at, indent)) = self.context.hoist.filter(|_| !ty.is_nullable()) {
            let versions = vec![start + ";"];
            self.lines.insert(at, Line { indent, versions, is_guardable: false, scene: None, shapes: vec![] });
            (start, variable.is_local) = (variable.text.clone(), false);
        } else if value.is_none() {
            self.line(format!("{start};"));
        }
        if let Some(value) = value {
            self.essential(|generator| format!("{start} = {};", value(generator)));
        }
        self.context.variables.push(variable.clone());
        variable
    }

    pub(super) fn declare_any(&mut self, ty: &Ty) -> Variable {
        self.declare(ty, Some(&|generator| generator.stored(ty)))
    }

    /// Declares an `int` that starts at zero and that no other statement assigns.
    pub(super) fn counter(&mut self) -> String {
        let name = self.declare(&Ty::Int, Some(&|_| "0".into())).text;
        self.context.variables.last_mut().unwrap().is_assignable = false;
        name
    }

    fn local(&mut self) -> Option<()> {
        let ty = self.any_type();
        if self.context.hoist.is_none() && self.advanced(30) {
            // A lambda may capture one that never gets a value.
            let variable = if self.careless() { self.declare(&ty, None) } else { self.declare_any(&ty) };
            self.context.variables.push(Variable::fixed(&variable.text, &ty));
        } else if self.careless() {
            self.declare(&ty, None);
        } else if !ty.is_nullable() && self.extension(20) {
            let (keyword, name) = (self.one_of(&["var", "const"]), self.name());
            self.essential(|generator| format!("{keyword} {name} = {};", generator.exactly(&ty)));
            self.context.variables.push(Variable::local(&name, &ty, keyword == "var"));
        } else if self.context.hoist.is_none() && self.extension(15) {
            let names = [self.name(), self.name()];
            self.essential(|generator| {
                let first = format!("{} = {}", names[0], generator.stored(&ty));
                let earlier = Vec::from_iter((generator.depth > 0).then(|| Variable::local(&names[0], &ty, true)));
                format!(
                    "{ty} {first}, {} = {};",
                    names[1],
                    generator.seeing(earlier, |generator| generator.stored(&ty))
                )
            });
            self.context.variables.extend(names.map(|name| Variable::local(&name, &ty, true)));
        } else {
            self.declare_any(&ty);
        }
        Some(())
    }

    /// Writes a way out of the loop or routine.
    pub(super) fn leave(&mut self) {
        let result = self.context.routine.as_ref().and_then(|routine| routine.result.clone());
        match result {
            _ if self.context.in_loop && self.extension(80) => {
                let keyword = self.one_of(&["break;", "continue;"]);
                self.line(keyword);
            }
            Some(ty) => self.essential(|generator| format!("return {};", generator.stored(&ty))),
            None if self.context.routine.is_some() => self.line("return;"),
            None => self.line("break;"),
        }
    }

    /// Whether [`Self::leave`] may be used. `main` does not return early, since the rest of it would go untested.
    pub(super) fn can_leave(&self) -> Option<()> {
        let routine = self.context.routine.as_ref();
        let has_result = routine.is_some_and(|routine| routine.result.is_some());
        (has_result || self.plan.is_extended() && (self.context.in_loop || routine.is_some())).then_some(())
    }

    fn jump(&mut self) -> Option<()> {
        self.can_leave()?;
        let condition = self.at_depth(2, |generator| generator.expression(&Ty::Bool).text);
        self.when(condition, vec![], Self::leave);
        Some(())
    }

    fn stop(&mut self) -> Option<()> {
        self.extended()?;
        let condition = self.expression(&Ty::Bool);
        let text = match self.rng.u8(..3) {
            0 => format!("assert({condition});"),
            1 => format!("assert({condition}, {});", self.expression(&Ty::String)),
            2 if self.context.routine.is_some() && self.chance(10) => format!("if ({condition}) exit(7);"),
            _ => format!("if ({condition}) assert({});", self.expression(&Ty::Bool)),
        };
        self.optional(text);
        Some(())
    }

    pub(super) fn litter(&mut self) -> Option<()> {
        let call = self.has_trap.then(|| self.litter_call())?;
        self.line(call + ";");
        Some(())
    }

    fn branch(&mut self) -> Option<()> {
        self.depth = self.depth.max(1);
        self.header(|generator| format!("if ({}) {{", generator.expression(&Ty::Bool)));
        while self.extension(15) {
            self.inside(vec![], "", Self::body);
            self.lines.pop();
            self.essential(|generator| format!("}} else if ({}) {{", generator.expression(&Ty::Bool)));
        }
        if !self.extension(40) {
            self.inside(vec![], "} else {", Self::body);
        }
        self.inside(vec![], "}", Self::body);
        Some(())
    }

    /// The condition of a loop that `counter` bounds.
    pub(super) fn bounded(&mut self, counter: &str) -> String {
        let bound = format!("{counter} < {}", self.rng.u8(..5));
        match self.rng.u8(..6) {
            0 => format!("{bound} && {}", self.expression(&Ty::Bool).at(Level::BitOr)),
            1 => format!("{} && {bound}", self.expression(&Ty::Bool).at(Level::And)),
            _ => bound,
        }
    }

    fn while_loop(&mut self) -> Option<()> {
        let counter = self.counter();
        let is_endless = self.extension(25);
        self.essential(|generator| {
            format!("while ({}) {{", if is_endless { "true".into() } else { generator.bounded(&counter) })
        });
        self.repeat(vec![], |generator| {
            generator.line(format!("{counter} = {counter} + 1;"));
            if is_endless {
                generator.line(format!("if ({counter} > 3) break;"));
            }
            generator.body();
        });
        Some(())
    }

    fn three_part_loop(&mut self) -> Option<()> {
        self.extended()?;
        let name = self.name();
        self.seeing(vec![Variable::local(&name, &Ty::Int, false)], |generator| {
            generator.essential(|generator| {
                let condition = generator.bounded(&name);
                let extra = match generator.variable(|_, variable| variable.is_assignable && variable.ty.is_scalar()) {
                    Some(other) if generator.chance(40) => {
                        format!(", {} = {}", other.text, generator.stored(&other.ty))
                    }
                    _ => String::new(),
                };
                format!("for (int {name} = 0; {condition}; {name}++{extra}) {{")
            });
            generator.repeat(vec![], Self::body);
        });
        Some(())
    }

    fn range_loop(&mut self) -> Option<()> {
        self.extended()?;
        let (name, dots) = (self.name(), self.one_of(&["..", "..<"]));
        self.header(|generator| {
            let mut bound = || generator.expression(&Ty::Int).at(Level::Product);
            let (from, to) = (bound(), bound());
            let (from, to) = match generator.rng.u8(..8) {
                0 => ((i64::MAX - 2).to_string(), i64::MAX.to_string()),
                1 => (i64::MIN.to_string(), (i64::MIN + i64::from(generator.rng.bool())).to_string()),
                2..5 => (format!("{from} % 3"), format!("{to} % 5")),
                5 | 6 if !generator.context.variables.is_empty() => (from, to),
                _ => ("0".into(), "3".into()),
            };
            format!("for ({name} in {from}{dots}{to}) {{")
        });
        self.repeat(vec![Variable::fixed(&name, &Ty::Int)], Self::body);
        Some(())
    }

    fn each_loop(&mut self) -> Option<()> {
        let (array, name) = (self.type_where(|ty| ty.cell().is_some())?, self.name());
        self.header(|generator| format!("for ({name} in {}) {{", generator.expression(&array)));
        self.repeat(vec![Variable::fixed(&name, array.cell()?)], Self::body);
        Some(())
    }

    /// A block that hides a variable with one of the same type, so that paths through it keep theirs.
    fn shadow(&mut self) -> Option<()> {
        self.extended()?;
        let Variable { text, ty, .. } = self.variable(|_, variable| variable.is_name() && variable.is_assignable)?;
        self.line("{");
        self.inside(vec![], "}", |generator| {
            generator.essential(|generator| format!("{ty} {text} = {};", generator.stored(&ty)));
            generator.context.variables.push(Variable::local(&text, &ty, true));
            generator.body();
        });
        self.show(&text);
        Some(())
    }

    /// Statements at about the depth where the C turns from nested blocks to `goto`.
    fn bury(&mut self) -> Option<()> {
        self.extended().filter(|()| self.indent <= 2 && self.context.hoist.is_none())?;
        let levels = self.rng.usize(57..=61);
        self.line("if (true) {".repeat(levels));
        self.inside(vec![], &"}".repeat(levels), |generator| {
            for _ in 0..2 {
                generator.form(COMPOUND)(generator);
            }
        });
        Some(())
    }

    fn local_function(&mut self) -> Option<()> {
        // At the top of `main`, no local hides a global that the function could use.
        self.extended().filter(|()| self.context.routine.is_none() && self.indent == 1)?;
        let outer = self.plan.routines.len();
        self.line("{");
        self.inside(vec![], "}", |generator| {
            generator.plan.add_routine(&mut generator.rng, Kind::Function, None);
            let added = generator.plan.routines[outer..].to_vec();
            for routine in &added {
                generator.call_and_show(routine);
                generator.routine(routine);
            }
        });
        self.plan.routines.truncate(outer);
        Some(())
    }
}
