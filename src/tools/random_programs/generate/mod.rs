//! Seeded, well-typed Kawa source.
//!
//! The generator keeps to the types and takes no care against run-time failures. Instead, each line that can fail comes
//! with tamer versions of itself, which `settle` falls back on. This file holds the state that all its parts share.

mod advanced;
mod call;
mod declaration;
mod expression;
mod idiom;
mod literal;
mod operator;
mod plan;
mod scene;
mod statement;
mod types;

use fastrand::Rng;

use plan::{Bound, Plan, Routine};
use types::Ty;

/// The global that arms one of the statements that would otherwise have been dropped for failing.
pub const TRAP: &str = "trap";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dialect {
    /// Base Kawa that keeps close to [the course's bounds](super::course).
    Course,
    Base,
    Everyday,
    /// The whole language, mostly in [scenes](scene).
    Scenes,
    Strict,
}

impl Dialect {
    pub fn is_extended(self) -> bool {
        !matches!(self, Self::Course | Self::Base)
    }
}

#[derive(Clone)]
pub struct Line {
    pub indent: usize,
    /// The current text, then its spares.
    pub versions: Vec<String>,
    /// It is a whole statement and declares nothing, so it can be put under an `if`.
    pub is_guardable: bool,
    /// The scene that it belongs to, whose first line is tamed in its place.
    pub scene: Option<usize>,
    /// What its current text is an instance of, for the tallies.
    pub shapes: Vec<&'static str>,
}

#[derive(Clone)]
pub struct Draft {
    pub lines: Vec<Line>,
    /// How many values of [`TRAP`] arm something, if the program reads it.
    pub traps: Option<usize>,
}

/// A program. With `has_trap`, it starts by reading [`TRAP`] from its input, then 0 or the length of an array that
/// is large enough to start a collection, and then 0.
pub fn draft(rng: &mut Rng, dialect: Dialect, has_trap: bool) -> Draft {
    let mut generator = Generator {
        plan: Plan::new(rng, dialect),
        taste: std::array::from_fn(|_| one_of(rng, &[0, 1, 1, 1, 2, 4])),
        carelessness: one_of(rng, if dialect == Dialect::Course { &[0, 0, 0, 0, 0, 10] } else { &[0, 5, 15, 30] }),
        has_trap,
        rng: rng.fork(),
        traps: 0,
        litter_sites: 0,
        parameter_names: vec![],
        scenes: 0,
        scene: None,
        has_slipped: false,
        lines: vec![],
        declarations: vec![],
        notes: vec![],
        indent: 0,
        depth: 0,
        context: Context::default(),
    };
    generator.program();
    Draft { lines: [generator.lines, generator.declarations].concat(), traps: has_trap.then_some(generator.traps) }
}

fn one_of<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

struct Generator {
    rng: Rng,
    plan: Plan,
    /// Factors on the weights of the forms. A program that leaves some forms out stresses the others more, and gives
    /// the optimiser something to prove.
    taste: [u32; 61],
    /// The percentage of variables and attributes that are left unassigned.
    carelessness: u8,
    has_trap: bool,
    traps: usize,
    litter_sites: usize,
    parameter_names: Vec<String>,
    /// How many scenes there are, and the one being written.
    scenes: usize,
    scene: Option<usize>,
    has_slipped: bool,
    lines: Vec<Line>,
    /// What the scenes declare, which follows `main`.
    declarations: Vec<Line>,
    /// The shapes of the next line.
    notes: Vec<&'static str>,
    indent: usize,
    /// How many more levels the current expression may have. Only literals nest below zero.
    depth: i32,
    context: Context,
}

/// What the code being written can see and do.
#[derive(Clone, Default)]
struct Context {
    /// Later ones hide earlier ones.
    variables: Vec<Variable>,
    /// The class of `this`.
    class: Option<usize>,
    routine: Option<Routine>,
    rank: u32,
    in_loop: bool,
    /// The line and indentation where variables are declared, if not in place.
    hoist: Option<(usize, usize)>,
    /// In a generic routine, the parameter that holds a `T`, and the bound of that.
    seed: Option<(String, Bound)>,
}

/// A variable, or a path such as `this.x` or `a[i]` that is worth using like one.
#[derive(Clone)]
struct Variable {
    text: String,
    ty: Ty,
    is_assignable: bool,
    /// Only locals are narrowed.
    is_local: bool,
    /// A local that is never assigned, and that a lambda can read.
    is_fixed: bool,
}

impl Variable {
    fn local(text: &str, ty: &Ty, is_assignable: bool) -> Self {
        Self { text: text.into(), ty: ty.clone(), is_assignable, is_local: true, is_fixed: false }
    }

    fn fixed(text: &str, ty: &Ty) -> Self {
        Self { is_fixed: true, ..Self::local(text, ty, false) }
    }

    fn path(text: String, ty: &Ty, is_assignable: bool) -> Self {
        Self { text, ty: ty.clone(), is_assignable, is_local: false, is_fixed: false }
    }

    fn is_name(&self) -> bool {
        self.text != "this" && self.text.chars().all(|character| character.is_alphanumeric() || character == '_')
    }
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    /// A chance of using something that base programs lack.
    fn extension(&mut self, percent: u8) -> bool {
        self.plan.is_extended() && self.chance(percent)
    }

    /// Stops a form that base programs lack.
    fn extended(&self) -> Option<()> {
        self.plan.is_extended().then_some(())
    }

    fn is_strict(&self) -> bool {
        self.plan.dialect == Dialect::Strict
    }

    fn is_course(&self) -> bool {
        self.plan.dialect == Dialect::Course
    }

    fn careless(&mut self) -> bool {
        self.chance(self.carelessness)
    }

    fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        one_of(&mut self.rng, choices)
    }

    fn any_type(&mut self) -> Ty {
        one_of(&mut self.rng, &self.plan.palette)
    }

    fn type_where(&mut self, wanted: impl Fn(&Ty) -> bool) -> Option<Ty> {
        self.rng.choice(self.plan.palette.iter().filter(|ty| wanted(ty)).cloned().collect::<Vec<_>>())
    }

    fn name(&mut self) -> String {
        self.plan.name(&mut self.rng)
    }

    /// Names for the first variables of a routine. Some already name a global, an attribute or another's variable.
    fn names(&mut self, count: usize, may_repeat: bool) -> Vec<String> {
        let mut names = vec![];
        while names.len() < count {
            let taken = match self.rng.u8(..4) {
                0 => self.plan.fields.iter().map(|field| field.name.clone()).collect(),
                1 => self.parameter_names.clone(),
                _ => self.plan.globals.iter().map(|global| global.text.clone()).collect(),
            };
            let taken = self.rng.choice(taken).filter(|name| !names.contains(name));
            names.push(taken.filter(|_| may_repeat && self.chance(40)).unwrap_or_else(|| self.name()));
        }
        self.parameter_names.extend(names.clone());
        names
    }

    /// One of `forms`, by weight and taste. The first is never left out.
    fn form<F: Copy>(&mut self, forms: &[(u32, F)]) -> F {
        let taste =
            |position| if position == 0 { 1 } else { self.taste[(forms.len() * 7 + position) % self.taste.len()] };
        let weights: Vec<u32> = forms.iter().enumerate().map(|(position, form)| form.0 * taste(position)).collect();
        let mut drawn = self.rng.u32(..weights.iter().sum::<u32>());
        for (weight, form) in weights.into_iter().zip(forms) {
            match drawn.checked_sub(weight) {
                Some(rest) => drawn = rest,
                None => return form.1,
            }
        }
        unreachable!("the draw is below the sum of the weights")
    }

    fn visible(&self) -> Vec<Variable> {
        let all = &self.context.variables;
        let is_hidden = |position: usize| all[position + 1..].iter().any(|later| later.text == all[position].text);
        (0..all.len()).filter(|&position| !is_hidden(position)).map(|position| all[position].clone()).collect()
    }

    /// A visible variable. Recent ones are preferred, since what was just tested or assigned is what an optimiser knows.
    fn variable(&mut self, wanted: impl Fn(&Plan, &Variable) -> bool) -> Option<Variable> {
        let mut candidates = self.visible();
        candidates.retain(|variable| wanted(&self.plan, variable));
        let skipped = if self.chance(40) { candidates.len().saturating_sub(2) } else { 0 };
        self.rng.choice(candidates.split_off(skipped))
    }

    /// Does `work` with more variables in sight, and forgets what it declares.
    fn seeing<T>(&mut self, variables: Vec<Variable>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.clone();
        self.context.variables.extend(variables);
        let result = work(self);
        self.context = outer;
        result
    }

    /// Writes a line that cannot fail.
    fn line(&mut self, text: impl Into<String>) {
        self.push(vec![text.into()], false);
    }

    /// Writes a statement that is dropped if it fails.
    fn optional(&mut self, text: String) {
        self.push(vec![text, String::new()], true);
    }

    /// Writes a line that must stay: a bold version, a modest one, and one with constants only.
    fn essential(&mut self, write: impl Fn(&mut Self) -> String) {
        let versions = vec![write(self), self.at_depth(1, &write), self.constant(&write)];
        self.push(versions, false);
    }

    fn push(&mut self, versions: Vec<String>, is_guardable: bool) {
        let shapes = std::mem::take(&mut self.notes);
        self.lines.push(Line { indent: self.indent, versions, is_guardable, scene: self.scene, shapes });
    }

    fn note(&mut self, shape: &'static str) {
        self.notes.push(shape);
    }

    /// Writes the first line of a loop or an `if`, which a trap can stand before.
    fn header(&mut self, write: impl Fn(&mut Self) -> String) {
        self.essential(write);
        self.lines.last_mut().expect("it was just written").is_guardable = true;
    }

    fn at_depth<T>(&mut self, depth: i32, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.depth, depth);
        let result = work(self);
        self.depth = outer;
        result
    }

    /// Does `work` with no variable in sight and no operator, so that it writes literals.
    fn constant<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.seeing(vec![], |generator| {
            generator.context.variables.clear();
            generator.at_depth(0, work)
        })
    }

    /// Writes the inside of a block, whose opening line is written, and the line that closes it.
    fn inside(&mut self, variables: Vec<Variable>, closing: &str, work: impl FnOnce(&mut Self)) {
        self.indent += 1;
        self.seeing(variables, work);
        self.indent -= 1;
        self.line(closing);
    }
}
