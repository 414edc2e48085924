//! The lives of a few objects of one class. Each scene does only a few kinds of thing to them, so that they often
//! stay in their function, or leave it by exactly one way.

use super::super::Generator;
use super::super::types::Ty;
use super::{ZERO, declaration, digest, sample};

const HOLDERS: &[&str] = &["p", "q", "r"];

#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Constructor,
    InitialValues,
    FromOutside,
}

struct Species {
    class: String,
    attributes: Vec<(String, Ty)>,
    setting: Setting,
    /// The members of the class, and of its subclass if it has one.
    members: Vec<String>,
    overrides: Option<Vec<String>>,
    /// The function that most objects come from, if any does.
    factory: Option<String>,
    steps: Vec<(&'static str, Step)>,
    /// Paths to the objects that have escaped, which may be null.
    escaped: Vec<String>,
}

/// Writes a statement about two holders, which may be the same.
type Step = fn(&mut Generator, &mut Species, &str, &str) -> String;

/// What most objects undergo, whatever else does.
const USUAL_STEP: (&str, Step) = ("objects: changed by a method", Generator::change_by_method);

const STEPS: &[(&str, Step)] = &[
    ("objects: changed in place", |g, species, p, q| g.change(species, p, &species.digest_of(q))),
    ("objects: passed to a function", Generator::pass_to_function),
    ("objects: replaced by a new one", |g, species, p, q| {
        format!("{p} = {};", g.birth(species, &species.digest_of(q)))
    }),
    ("objects: returned by a method", Generator::return_by_method),
    ("objects: a second holder", |g, species, p, q| match g.rng.u8(..4) {
        0 => format!("{{ {} held = {p}; {p} = {q}; {q} = held; }}", species.class),
        1 => format!("{p} = sum % 2 == 0 ? {q} : {};", g.birth(species, "sum")),
        2 => format!("(sum % 2 == 0 ? {p} : {q}){}", g.change(species, "", "sum")),
        _ => format!("{p} = {q};"),
    }),
    ("objects: compared by identity", |g, species, p, q| {
        let other = if g.chance(25) { g.birth(species, "sum") } else { q.into() };
        format!("print({p} {} {other});", g.one_of(&["==", "!="]))
    }),
    ("objects: seen by the runtime", |g, species, p, q| {
        let subclass = if species.overrides.is_some() { "x" } else { "" };
        let test = format!("{p} instanceof {}{subclass}", species.class);
        format!("print({});", g.one_of(&[p.into(), format!("{p} === {q}"), format!("type({p})"), test]))
    }),
    ("objects: null on some paths", |g, species, p, _| {
        let (class, (name, _)) = (&species.class, &species.attributes[0]);
        let value = g.birth(species, "sum");
        let start = g.one_of(&[";", " = null;"]);
        format!("{{ {class} some{start} if (sum % 2 == 0) some = {value}; print(some?.{name}); {p} = some ?: {p}; }}")
    }),
    ("objects: one way out", Generator::let_escape),
    ("objects: held by another", |g, species, p, q| {
        let (class, wrapper) = (&species.class, g.class_name());
        let constructor = format!("void constructor({class} held) {{ this.held = held; }}");
        g.declare_class(&format!("class {wrapper}"), &[format!("{class} held;"), constructor]);
        let (ty, value, held) = g.one_of(&[
            (wrapper.clone(), format!("new {wrapper}({p})"), "outer.held"),
            (format!("{class}[]"), format!("[{p}, {q}]"), "outer[sum & 1]"),
        ]);
        let (litter, change) = (g.perhaps_litter(50), g.change(species, held, "sum"));
        format!("{{ {ty} outer = {value}; {litter}{change} {q} = {held}; }}")
    }),
    ("objects: alive across a collection", |g, _, _, _| g.litter_call() + ";"),
];

impl Species {
    fn digest_of(&self, holder: &str) -> String {
        let parts = self.attributes.iter().map(|(name, ty)| digest(ty, &format!("{holder}.{name}")));
        parts.take(2).collect::<Vec<_>>().join(" + ")
    }

    fn fill(&self, holder: &str, number: &str) -> String {
        let assign = |(index, (name, ty)): (usize, &(String, Ty))| {
            format!("{holder}.{name} = {}; ", sample(ty, &format!("{number} + {index}")))
        };
        self.attributes.iter().enumerate().map(assign).collect()
    }
}

impl Generator {
    pub(super) fn life_of_objects(&mut self) {
        let mut species = self.species();
        let holders = &HOLDERS[..self.rng.usize(1..=3)];
        self.line(format!("int sum = {ZERO};"));
        for (index, holder) in holders.iter().enumerate() {
            let value = self.birth(&species, &(index * 5).to_string());
            self.line(declaration(&species.class, holder, Some(&value)));
            if self.chance(50) {
                self.note("objects: changed by a method before any other use");
                let statement = self.change_by_method(&mut species, holder, holder);
                self.line(statement);
            }
        }
        if species.attributes.iter().any(|(_, ty)| !ty.is_unboxed()) {
            self.note("objects: with reference attributes");
        }
        if species.overrides.is_some() {
            self.note("objects: with a subclass");
        }
        self.live(&mut species, holders, 2);
        let shown = |holder: &str, dot: &str| {
            species.attributes.iter().map(|(name, _)| format!(", {holder}{dot}{name}")).collect::<String>()
        };
        let (own, escaped) =
            (holders.iter().map(|it| shown(it, ".")), species.escaped.iter().map(|it| shown(it, "?.")));
        self.line(format!("print(sum{});", own.chain(escaped).collect::<String>()));
        let class = &species.class;
        self.declare_class(&format!("class {class}"), &species.members);
        if let Some(overrides) = &species.overrides {
            self.declare_class(&format!("class {class}x extends {class}"), overrides);
        }
    }

    fn species(&mut self) -> Species {
        // Nothing keeps a simple one on the heap, so all depends on how its factory makes it.
        let is_simple = self.chance(25);
        let is_plain = is_simple || self.chance(40);
        let attribute = |generator: &mut Self| {
            let ty = Some(generator.simple_type()).filter(|ty| !is_plain || ty.is_unboxed());
            (generator.name(), ty.unwrap_or(Ty::Int))
        };
        let attributes: Vec<_> = (0..self.one_of(&[1, 2, 2, 3, 6])).map(|_| attribute(self)).collect();
        let setting =
            self.one_of(&[Setting::Constructor, Setting::Constructor, Setting::InitialValues, Setting::FromOutside]);
        let declare = |(name, ty): &(String, Ty)| {
            declaration(ty, name, (setting == Setting::InitialValues).then(|| sample(ty, "3")).as_deref())
        };
        let mut steps: Vec<_> = (0..self.one_of(&[0, 1, 1, 1, 2, 2, 4])).map(|_| self.one_of(STEPS)).collect();
        steps.retain(|_| !is_simple);
        steps.extend((steps.is_empty() || self.chance(60)).then_some(USUAL_STEP));
        let mut species = Species {
            class: self.class_name(),
            members: attributes.iter().map(declare).collect(),
            attributes,
            setting,
            overrides: (!is_simple && self.chance(33)).then(|| vec!["int extra = 1;".into()]),
            factory: None,
            steps,
            escaped: vec![],
        };
        if setting == Setting::Constructor {
            let (litter, fill) = (self.perhaps_litter(20), species.fill("this", "n"));
            species.members.push(format!("void constructor(int n) {{ {litter}{fill}}}"));
        }
        if is_simple || setting == Setting::FromOutside || self.chance(50) {
            species.factory = Some(self.factory(&mut species, is_simple));
        }
        species
    }

    /// A function that returns an object, which on the way may be held, shared or not new at all.
    fn factory(&mut self, species: &mut Species, is_simple: bool) -> String {
        let class = species.class.clone();
        let new = self.new_of(species, "n");
        let fill = if species.setting == Setting::FromOutside { species.fill("made", "n") } else { String::new() };
        let (make, litter) = (format!("made = {new}; {fill}"), self.perhaps_litter(20));
        let start = match self.rng.u8(..if is_simple { 3 } else { 8 }) {
            0 => format!("{class} made; {make}"),
            1 | 2 => format!("{class} made = null; {make}"),
            3 => format!("if (n % 3 != 0) return $self(n - n % 3); {class} {make}"),
            4 => format!("{class} {make}for (turn in 0..<n % 3) {{ {make}}} "),
            5 => {
                let kept = self.global(&class, None);
                species.escaped.push(kept.clone());
                let reuse = self.one_of(&["", "n % 2 == 0 && "]);
                format!("if ({reuse}{kept} != null) return {kept}; {class} {make}{kept} = made; ")
            }
            6 => format!("{class} {make}write({}); ", self.one_of(&["made", "made == null", "[made].length"])),
            _ => format!("{class} {make}"),
        };
        self.function(&format!("(int n) -> {class}"), &format!("{start}{litter}return made;"))
    }

    fn new_of(&mut self, species: &Species, number: &str) -> String {
        let suffix = if species.overrides.is_some() && self.chance(60) { "x" } else { "" };
        let arguments = if species.setting == Setting::Constructor { format!("({number})") } else { String::new() };
        format!("new {}{suffix}{arguments}", species.class)
    }

    fn birth(&mut self, species: &Species, number: &str) -> String {
        match &species.factory {
            Some(factory) if species.setting == Setting::FromOutside || self.chance(50) => {
                format!("{factory}({number})")
            }
            _ => self.new_of(species, number),
        }
    }

    fn live(&mut self, species: &mut Species, holders: &[&str], depth: u8) {
        for _ in 0..self.rng.u8(1..=depth + 2) {
            match self.rng.u8(..10) {
                0 | 1 if depth > 0 => {
                    let turns = self.one_of(&[0, 2, 3, 3]);
                    let header = format!("for (turn in 0..<{})", self.perhaps_hidden(turns));
                    self.block(header, |generator| {
                        generator.note("objects: carried round a loop");
                        generator.line("sum += turn;");
                        generator.live(species, holders, depth - 1);
                    });
                }
                2 if depth > 0 => self.block("if (sum % 3 != 1)", |it| it.live(species, holders, depth - 1)),
                _ => {
                    let (p, q, step) = (self.one_of(holders), self.one_of(holders), self.one_noted(&species.steps));
                    let statement = step(self, species, p, q);
                    let reading =
                        if self.chance(50) { format!(" sum += {};", species.digest_of(q)) } else { String::new() };
                    self.line(statement + &reading);
                }
            }
        }
    }

    fn change(&mut self, species: &Species, holder: &str, number: &str) -> String {
        let (name, ty) = self.one_of(&species.attributes);
        match ty {
            Ty::Int if self.chance(50) => format!("{holder}.{name} += {number} + 1;"),
            _ => format!("{holder}.{name} = {};", sample(&ty, &format!("{number} + 1"))),
        }
    }

    /// Adds a method, which the subclass may override.
    fn add_method(&mut self, species: &mut Species, result: &str, parameter: &str, body: &str) -> String {
        let name = self.name();
        let header = format!("{result} {name}({parameter} it)");
        species.members.push(format!("{header} {{ {body} }}"));
        if let Some(overrides) = species.overrides.as_mut().filter(|_| self.chance(50)) {
            let keyword = if result == "void" { "" } else { "return " };
            overrides.push(format!("{header} {{ this.extra++; write(this.extra); {keyword}super.{name}(it); }}"));
        }
        name
    }

    fn change_by_method(&mut self, species: &mut Species, p: &str, q: &str) -> String {
        let (parameter, argument, number) = if p != q && self.chance(40) || self.chance(8) {
            (species.class.clone(), q, species.digest_of("it"))
        } else {
            ("int".into(), "sum", "it".into())
        };
        let body = self.perhaps_litter(75) + &self.change(species, "this", &number);
        if self.chance(85) {
            return format!("{p}.{}({argument});", self.add_method(species, "void", &parameter, &body));
        }
        let name = self.add_method(species, "int", &parameter, &format!("{body} return {number};"));
        format!("sum += ({0}) * {p}.{name}({argument}) - ({0});", species.digest_of(q))
    }

    fn pass_to_function(&mut self, species: &mut Species, p: &str, q: &str) -> String {
        let start = match self.rng.u8(..4) {
            0 => String::new(),
            1 => format!("first = {};", self.birth(species, "4")),
            _ => self.change(species, "first", "2"),
        };
        let body = format!("{start} {}return {};", self.perhaps_litter(40), species.digest_of("second"));
        let function = self.function(&format!("({0} first, {0} second) -> int", species.class), &body);
        let second = if self.chance(25) { self.birth(species, "sum") } else { q.into() };
        format!("sum += {function}({p}, {second});")
    }

    fn return_by_method(&mut self, species: &mut Species, p: &str, q: &str) -> String {
        let new = self.birth(species, &format!("{} - {}", species.digest_of("this"), species.digest_of("it")));
        let body = match self.rng.u8(..6) {
            0 => format!("{} return this;", self.change(species, "this", "5")),
            1 => format!("return ({}) % 2 == 0 ? it : {new};", species.digest_of("it")),
            _ => format!("return {new};"),
        };
        let name = self.add_method(species, &species.class.clone(), &species.class.clone(), &body);
        let call = format!("{q}.{name}({p})");
        if self.chance(25) { format!("{p} = {call}.{name}({q});") } else { format!("{p} = {call};") }
    }

    fn let_escape(&mut self, species: &mut Species, p: &str, _: &str) -> String {
        let class = species.class.clone();
        let place = match self.rng.u8(..3) {
            0 => self.global(format!("{class}[]"), Some(&format!("new {class}[1]"))) + "[0]",
            1 => {
                let link = self.name();
                species.members.push(declaration(&class, &link, None));
                format!("{}.{link}", self.global(&class, Some(&format!("new {class}"))))
            }
            _ => self.global(&class, None),
        };
        species.escaped.push(place.clone());
        let test = self.one_of(&["", "", "if (sum % 2 == 0) ", "if (sum == 1234567) "]);
        let store = match self.rng.u8(..4) {
            0 => format!("{p}.{}(0);", self.add_method(species, "void", "int", &format!("{place} = this;"))),
            1 => format!("{}({p});", self.function(&format!("({class} it)"), &format!("{place} = it;"))),
            _ => format!("{place} = {p};"),
        };
        format!("{test}{store} {}", self.change(species, p, "sum"))
    }
}
