//! The variables that a loop's checks depend on, kept in every kind of home and changed by every route.

use super::super::types::Ty;
use super::super::{Generator, Variable};
use super::declaration;

/// A variable whose value makes the accesses of a loop safe.
pub struct Premise {
    /// In the values of later premises, `$role` stands for it.
    pub role: &'static str,
    pub ty: Ty,
    pub value: String,
    /// Values that a slip may give it, harmless ones included.
    pub others: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Home {
    /// A local, which becomes a parameter if the loop is in another routine.
    Local,
    Global,
    Static,
    Attribute,
    Cell,
}

const HOMES: &[Home] = &[
    Home::Local,
    Home::Local,
    Home::Local,
    Home::Attribute,
    Home::Attribute,
    Home::Attribute,
    Home::Global,
    Home::Global,
    Home::Static,
    Home::Cell,
];

struct Slot {
    premise: Premise,
    home: Home,
    name: String,
}

pub struct Stage {
    class: String,
    slots: Vec<Slot>,
    /// The object that has the attributes, as the code being written names it.
    owner: &'static str,
    /// A variable `twin` holds the owner too, or another object of its class.
    has_twin: bool,
    members: Vec<String>,
    /// Those of a subclass, of which the owner may be.
    overrides: Vec<String>,
}

impl Stage {
    fn slot(&self, role: &str) -> &Slot {
        self.slots.iter().find(|slot| slot.premise.role == role).expect("the scene has that premise")
    }

    fn path_from(&self, owner: &str, role: &str) -> String {
        let Slot { home, name, .. } = self.slot(role);
        match home {
            Home::Local | Home::Global => name.clone(),
            Home::Static => format!("{}.{name}", self.class),
            Home::Attribute => format!("{owner}.{name}"),
            Home::Cell => format!("{name}[0]"),
        }
    }

    pub fn path(&self, role: &str) -> String {
        self.path_from(self.owner, role)
    }

    /// `text` with a path for each `$role`.
    fn resolve(&self, text: &str) -> String {
        let roles = self.slots.iter().map(|slot| slot.premise.role);
        roles.fold(text.into(), |text, role| text.replace(&format!("${role}"), &self.path(role)))
    }

    /// The premises, for random statements to read.
    pub fn variables(&self) -> Vec<Variable> {
        self.slots.iter().map(|it| Variable::path(self.path(it.premise.role), &it.premise.ty, false)).collect()
    }
}

impl Generator {
    /// Sets up `premises` and runs `kernel` on them: in place, in a function or in a method, once or twice.
    pub(super) fn staged(&mut self, premises: Vec<Premise>, kernel: impl FnOnce(&mut Self, &mut Stage)) {
        let usual = self.one_of(HOMES);
        let slot = |premise| {
            let home = if self.chance(70) { usual } else { self.one_of(HOMES) };
            Slot { premise, home, name: self.name() }
        };
        let slots = premises.into_iter().map(slot).collect();
        let (class, has_twin) = (self.class_name(), self.chance(30));
        let mut stage = Stage { class, slots, owner: "stage", has_twin, members: vec![], overrides: vec![] };
        let (class, has_subclass) = (stage.class.clone(), self.chance(30));
        self.set_up(&mut stage, has_subclass);

        let locals = stage.slots.iter().filter(|slot| slot.home == Home::Local);
        let (mut parameters, mut arguments): (Vec<_>, Vec<_>) =
            locals.map(|slot| (format!("{} {}", slot.premise.ty, slot.name), slot.name.clone())).unzip();
        if has_twin {
            let twin = if self.chance(75) { "stage".into() } else { format!("new {class}") };
            self.line(format!("{class} twin = {twin};"));
            parameters.push(format!("{class} twin"));
            arguments.push("twin".into());
        }
        let (name, place) = (self.name(), self.rng.u8(..5));
        let call = match place {
            0 => {
                kernel(self, &mut stage);
                None
            }
            1 | 2 => {
                parameters.push(format!("{class} stage"));
                arguments.push("stage".into());
                let header = format!("fun {name}({})", parameters.join(", "));
                self.at_top(|generator| generator.block(header, |generator| kernel(generator, &mut stage)));
                Some(format!("{name}({});", arguments.join(", ")))
            }
            _ => {
                stage.owner = "this";
                self.at_top(|generator| {
                    generator.block(format!("class {class}"), |generator| {
                        let header = format!("void {name}({})", parameters.join(", "));
                        generator.block(header, |generator| kernel(generator, &mut stage));
                        stage.members.iter().for_each(|member| generator.line(member));
                    });
                });
                Some(format!("stage.{name}({});", arguments.join(", ")))
            }
        };
        if stage.owner != "this" {
            self.declare_class(&format!("class {class}"), &stage.members);
        }
        if has_subclass {
            self.declare_class(&format!("class {class}x extends {class}"), &stage.overrides);
        }
        stage.owner = "stage";
        let Some(call) = call else { return };
        self.line(&call);
        if self.slips(20) {
            let (role, value) = self.other_value(&stage);
            self.note("loops: a second call, with another premise");
            self.line(format!("{} = {value}; {call}", stage.path(role)));
        }
    }

    /// Declares the premises and `stage`, and gives them their values: as initial ones, in a method, or from outside.
    fn set_up(&mut self, stage: &mut Stage, has_subclass: bool) {
        let method = self.one_of(&[None, Some("constructor"), Some("prepare")]);
        let method = method.filter(|_| stage.slots.iter().all(|slot| slot.home != Home::Local));
        stage.owner = if method.is_some() { "this" } else { "stage" };
        let mut statements = vec![];
        for Slot { premise, home, name } in &stage.slots {
            let slips = !premise.others.is_empty() && self.slips(4);
            let written = if slips { self.one_of(&premise.others) } else { premise.value.clone() };
            let (value, ty) = (stage.resolve(&written), &premise.ty);
            let initial = (value == written && *home != Home::Cell && self.chance(50)).then_some(&*value);
            match home {
                Home::Local => statements.push(declaration(ty, name, Some(&value))),
                Home::Global => self.at_top(|generator| generator.line(declaration(ty, name, initial))),
                Home::Static => stage.members.push(format!("static {}", declaration(ty, name, initial))),
                Home::Attribute => stage.members.push(declaration(ty, name, initial)),
                Home::Cell => {
                    self.at_top(|generator| generator.line(declaration(ty.array(), name, None)));
                    statements.push(format!("{name} = [{value}];"));
                }
            }
            if initial.is_none() && !matches!(home, Home::Local | Home::Cell) {
                statements.push(format!("{} = {value};", stage.path(premise.role)));
            }
            self.note(match home {
                Home::Local => "loops: a premise in a local or a parameter",
                Home::Global | Home::Static => "loops: a premise in a global",
                Home::Attribute => "loops: a premise in an attribute",
                Home::Cell => "loops: a premise in a cell",
            });
        }
        let (class, suffix) = (&stage.class, if has_subclass && self.chance(70) { "x" } else { "" });
        let start = format!("{class} stage = new {class}{suffix}");
        stage.members.extend(method.map(|method| format!("void {method}() {{ {} }}", statements.join(" "))));
        self.line(match method {
            Some("constructor") => format!("{start}();"),
            Some(method) => format!("{start}; stage.{method}();"),
            None => format!("{start}; {}", statements.join(" ")),
        });
        stage.owner = "stage";
    }

    /// A premise's value, read directly, through a method, or from a copy that is declared here.
    pub(super) fn read(&mut self, stage: &mut Stage, role: &str) -> String {
        let (Slot { premise, home, .. }, name) = (stage.slot(role), self.name());
        match self.rng.u8(..8) {
            0 if *home != Home::Local => {
                let getter = format!("{} {name}() {{ return {}; }}", premise.ty, stage.path_from("this", role));
                stage.members.push(getter);
                format!("{}.{name}()", stage.owner)
            }
            1 => {
                self.line(declaration(&premise.ty, &name, Some(&stage.path(role))));
                name
            }
            _ => stage.path(role),
        }
    }

    /// A call that gives a letter. It first adds one to a premise that is a string, unless that is out of its reach.
    pub(super) fn appender(&mut self, stage: &mut Stage, role: &str) -> String {
        let (name, is_local) = (self.name(), stage.slot(role).home == Home::Local);
        let append = if is_local { String::new() } else { format!("{} += \"+\"; ", stage.path_from("this", role)) };
        stage.members.push(format!("string {name}() {{ {append}return \"g\"; }}"));
        format!("{}.{name}()", stage.owner)
    }

    fn other_value(&mut self, stage: &Stage) -> (&'static str, String) {
        let premises = stage.slots.iter().map(|slot| &slot.premise).filter(|premise| !premise.others.is_empty());
        let premise = self.one_of(&premises.collect::<Vec<_>>());
        (premise.role, stage.resolve(&self.one_of(&premise.others)))
    }

    /// A statement that gives some premise another value.
    pub(super) fn upset(&mut self, stage: &mut Stage) -> String {
        let (role, value) = self.other_value(stage);
        let (Slot { premise: Premise { ty, .. }, home, name }, class) = (stage.slot(role), &stage.class);
        let (owner, setter) = (stage.owner, self.name());
        let method = |body: &str| format!("void {setter}({ty} value) {{ {body} }}");
        let store = |owner: &str| format!("{} = value;", stage.path_from(owner, role));
        self.note(if ty.is_unboxed() {
            "loops: a number changes inside"
        } else {
            "loops: an array is replaced inside"
        });
        match (home, self.rng.u8(..7)) {
            (Home::Local, _) | (_, 0) => format!("{} = {value};", stage.path(role)),
            (Home::Attribute, 1 | 2) => {
                self.note("loops: changed through an alias");
                let alias = if stage.has_twin { "twin".into() } else { format!("[{owner}][0]") };
                format!("{} = {value};", stage.path_from(&alias, role))
            }
            (Home::Cell, 1 | 2) => format!("{{ {ty}[] alias = {name}; alias[0] = {value}; }}"),
            (_, 3) => {
                self.note("loops: changed by an override");
                let (nothing, assigning) = (method(""), method(&store("this")));
                stage.members.push(nothing);
                stage.overrides.push(assigning);
                format!("{owner}.{setter}({value});")
            }
            (_, 4) => {
                self.note("loops: changed through a call");
                stage.members.push(method(&store("this")));
                format!("{owner}.{setter}({value});")
            }
            (_, 5) => {
                let body = format!("if (levels > 0) $self(it, value, levels - 1); else {}", store("it"));
                let function = self.function(&format!("({class} it, {ty} value, int levels)"), &body);
                format!("{function}({owner}, {value}, {});", self.rng.u8(..3))
            }
            _ => {
                let other = self.class_name();
                let constructor = format!("void constructor({class} it, {ty} value) {{ {} }}", store("it"));
                self.declare_class(&format!("class {other}"), &[constructor]);
                format!("new {other}({owner}, {value});")
            }
        }
    }
}
