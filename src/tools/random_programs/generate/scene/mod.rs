//! Scenes: blocks of `main` that bring their own classes, functions and globals.
//!
//! Random code spoils nearly every fact about a whole program, so an optimiser proves little of it. Nothing else
//! touches what a scene declares, so its premises hold, but for at most one *slip* that makes the tempting conclusion
//! false. A scene that slips may well fail, and so runs only when the input arms its trap.

mod calls;
mod formulas;
mod grids;
mod lifetimes;
mod loops;
mod objects;
mod stage;
mod strings;
mod tables;
mod unassigned;

use super::types::Ty;
use super::{Generator, TRAP, Variable};

/// A global that is 0, which no compiler can know.
pub const ZERO: &str = "zero";

type Scene = fn(&mut Generator);

const SCENES: &[(u32, Scene)] = &[
    (22, Generator::scan),
    (10, Generator::grid),
    (7, Generator::formula_of_ranges),
    (22, Generator::life_of_objects),
    (8, Generator::last_uses),
    (5, Generator::old_and_young),
    (7, Generator::set_by_a_method),
    (4, Generator::shared_before_it_is_set),
    (3, Generator::never_assigned),
    (5, Generator::few_targets),
    (2, Generator::bounded_keys),
    (5, Generator::small_calls),
    (6, Generator::recursion),
    (5, Generator::characters),
    (4, Generator::string_building),
    (5, Generator::words),
    (5, Generator::table),
    (1, Generator::long_body),
];

impl Generator {
    pub(super) fn scene(&mut self) {
        let inner = self.context_of(None, u32::MAX);
        let outer = std::mem::replace(&mut self.context, inner);
        let opening = self.lines.len();
        self.scenes += 1;
        (self.scene, self.has_slipped) = (Some(self.scenes), false);
        self.push(vec!["{".into(), "if (false) {".into()], true);
        let scene = self.form(SCENES);
        self.inside(vec![], "}", |generator| generator.somewhere(scene));
        if self.has_slipped {
            self.traps += 1;
            self.lines[opening].versions[0] = format!("if ({TRAP} == {}) {{", self.traps);
        }
        (self.scene, self.context) = (None, outer);
    }

    /// Writes `scene` in place, or in a function that is called once, twice, or under frames that hold references.
    fn somewhere(&mut self, scene: Scene) {
        if self.chance(40) {
            return scene(self);
        }
        let name = self.name();
        self.at_top(|generator| generator.block(format!("fun {name}()"), scene));
        match self.rng.u8(..8) {
            0 => self.line(format!("{name}(); {name}();")),
            1 => {
                let body = format!(
                    "int[] mine = [levels]; if (levels == 0) {name}(); else print($self(levels - 1) - mine[0]); \
                     return mine[0];"
                );
                let (descend, levels) = (self.function("(int levels) -> int", &body), self.one_of(&[1, 3, 8, 100]));
                self.line(format!("{descend}({levels});"));
            }
            _ => self.line(format!("{name}();")),
        }
    }

    /// Whether to break a premise here.
    fn slips(&mut self, percent: u8) -> bool {
        let slips = !self.has_slipped && self.chance(percent);
        self.has_slipped |= slips;
        slips
    }

    /// `right`, unless the scene slips here.
    fn or_slip<T: Clone>(&mut self, right: T, wrong: &[T]) -> T {
        if self.slips(10) { self.one_of(wrong) } else { right }
    }

    /// One of `choices`, whose shape is noted.
    fn one_noted<T: Clone>(&mut self, choices: &[(&'static str, T)]) -> T {
        let (shape, choice) = self.one_of(choices);
        self.note(shape);
        choice
    }

    fn block(&mut self, header: impl AsRef<str>, work: impl FnOnce(&mut Self)) {
        self.line(format!("{} {{", header.as_ref()));
        self.inside(vec![], "}", work);
    }

    /// Does `work` at the top level of the program.
    fn at_top(&mut self, work: impl FnOnce(&mut Self)) {
        let (lines, indent) = (std::mem::take(&mut self.lines), std::mem::take(&mut self.indent));
        let notes = std::mem::take(&mut self.notes);
        work(self);
        self.declarations.extend(std::mem::replace(&mut self.lines, lines));
        (self.indent, self.notes) = (indent, notes);
    }

    /// Declares a function, which `$self` names in its body.
    fn function(&mut self, signature: &str, body: &str) -> String {
        let name = self.name();
        self.at_top(|generator| {
            generator.line(format!("fun {name}{signature} {{ {} }}", body.replace("$self", &name)))
        });
        name
    }

    /// Declares a global. Its initial value must not fail.
    fn global(&mut self, ty: impl std::fmt::Display, value: Option<&str>) -> String {
        let name = self.name();
        self.at_top(|generator| generator.line(declaration(ty, &name, value)));
        name
    }

    fn class_name(&mut self) -> String {
        format!("S{}", self.name())
    }

    fn declare_class(&mut self, header: &str, members: &[String]) {
        self.at_top(|generator| generator.block(header, |generator| members.iter().for_each(|it| generator.line(it))));
    }

    /// `number`, perhaps hidden from the compiler.
    fn perhaps_hidden(&mut self, number: i64) -> String {
        if self.chance(40) { format!("({number} + {ZERO})") } else { number.to_string() }
    }

    /// A statement that collects, or nothing.
    fn perhaps_litter(&mut self, percent: u8) -> String {
        if self.chance(percent) { self.litter_call() + "; " } else { String::new() }
    }

    /// Now and then, a random statement that can use `variables`. It is tamed on its own if it fails.
    fn perhaps_stray(&mut self, variables: Vec<Variable>) {
        if self.chance(8) {
            let (scene, notes) = (self.scene.take(), std::mem::take(&mut self.notes));
            self.seeing(variables, |generator| generator.statements(1));
            (self.scene, self.notes) = (scene, notes);
        }
    }

    /// A type that [`sample`] and [`digest`] know.
    fn simple_type(&mut self) -> Ty {
        self.one_of(&[Ty::Int, Ty::Int, Ty::Int, Ty::Double, Ty::Bool, Ty::String, Ty::Int.array()])
    }
}

fn declaration(ty: impl std::fmt::Display, name: &str, value: Option<&str>) -> String {
    format!("{ty} {name}{};", value.map(|value| format!(" = {value}")).unwrap_or_default())
}

/// A value of a simple type that depends on the `int` `number`. A string or an array is new on the heap.
fn sample(ty: &Ty, number: &str) -> String {
    match ty {
        Ty::Int => number.into(),
        Ty::Double => format!("({number}) % 1000 * 0.5"),
        Ty::Bool => format!("({number}) % 2 == 0"),
        Ty::String => format!("\"s\" + ({number})"),
        _ => format!("[{number}, 7]"),
    }
}

/// An `int` that depends on `value`, which is a name, a call, an attribute or a cell of a simple type.
fn digest(ty: &Ty, value: &str) -> String {
    match ty {
        Ty::Int => value.into(),
        Ty::Double | Ty::Bool => format!("({value} as int)"),
        Ty::String => format!("{value}.codeAt(1)"),
        _ => format!("{value}[0]"),
    }
}

/// The sum of an `int` expression and a constant, as one would write it.
fn plus(sum: &str, constant: i64) -> String {
    match (sum.parse::<i64>(), constant) {
        (Ok(number), _) => number.wrapping_add(constant).to_string(),
        (_, 0) => sum.into(),
        (_, 1..) => format!("{sum} + {constant}"),
        _ => format!("{sum} - {}", -constant),
    }
}
