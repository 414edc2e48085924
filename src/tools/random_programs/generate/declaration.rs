//! The top level: globals, classes, routines and `main`.

use super::advanced::PRELUDE;
use super::expression::Code;
use super::plan::{Bound, Field, HIGHEST_RANK, Kind, Routine, Visibility};
use super::scene::ZERO;
use super::types::Ty;
use super::{Context, Dialect, Generator, TRAP, Variable};

const LITTER_SITES: usize = 32;

/// `litter(site)` gives `site` back, and makes enough objects for a runtime that collects often to do so. If the input
/// asks, a site's first calls also force a collection on a normal runtime, under many frames that check their contents
/// afterwards. They overwrite the freed cells of each small size, and free those again for the program's next objects.
const LITTER: &[&str] = &[
    "var int[][]? littered;",
    "fun collect(int levels, int[] held) -> int {",
    "  if (levels > 0) return collect(levels - 1, held) * held[0] - levels;",
    "  littered = new int[1][litterSize];",
    "  for (size in 0..9) littered = new int[24][size];",
    "  littered = new int[1][litterSize];",
    "  return 0;",
    "}",
    "fun litter(int site) -> int {",
    "  if (litterSize > 0 && litterings[site] < 2) {",
    "    litterings[site]++;",
    "    assert(collect(1000, [1]) == -500500);",
    "  }",
    "  littered = new int[5][site % 5];",
    "  return site;",
    "}",
];

impl Generator {
    pub(super) fn program(&mut self) {
        if self.is_strict() {
            self.line("strict;");
        }
        if self.has_trap {
            self.line(format!("final int {TRAP} = readInt() ?: 0, litterSize = readInt() ?: 0;"));
            self.line(format!("final int {ZERO} = readInt() ?: 0;"));
            self.line(format!("final int[] litterings = new int[{LITTER_SITES}];"));
            LITTER.iter().for_each(|&line| self.line(line));
        }
        if self.plan.is_advanced {
            PRELUDE.iter().for_each(|&line| self.line(line));
            self.declare_enum();
        }
        let hoist = self.lines.len();
        let mut types: Vec<Ty> = (0..self.rng.usize(2..=6)).map(|_| self.any_type()).collect();
        // Constructors can then count on the scalars.
        types.sort_by_key(|ty| !ty.plain().is_scalar());
        let mut unset = vec![];
        for ty in types {
            let global = Variable::path(self.name(), &ty, !(ty.is_scalar() && self.extension(10)));
            if !global.is_assignable || self.extension(65) {
                self.initialise(
                    &format!("{} {ty} {}", if global.is_assignable { "var" } else { "final" }, global.text),
                    &ty,
                );
            } else {
                self.line(format!("var {ty} {};", global.text));
                unset.push(global.clone());
            }
            self.plan.globals.push(global);
        }
        if self.careless() {
            let global = Variable::path(self.name(), &self.any_type(), false);
            self.line(format!("var {} {};", global.ty, global.text));
            self.plan.globals.insert(0, global);
        }
        for class in 0..self.plan.hierarchy.classes.len() {
            self.class(class);
        }
        for interface in 0..self.plan.hierarchy.interfaces.len() {
            self.declare_interface(interface);
        }
        for routine in self.plan.routines.clone().iter().filter(|routine| routine.kind == Kind::Function) {
            self.routine(routine);
        }
        self.main(&unset, hoist);
    }

    /// An `int` expression that starts a collection.
    pub(super) fn litter_call(&mut self) -> String {
        self.litter_sites += 1;
        format!("litter({})", self.litter_sites % LITTER_SITES)
    }

    /// What code of rank `rank` sees, with `this` if it has a class.
    pub(super) fn context_of(&self, class: Option<usize>, rank: u32) -> Context {
        let mut variables = self.plan.globals.clone();
        for field in &self.plan.fields {
            let is_inherited = class.is_some_and(|class| self.plan.hierarchy.descends(class, field.class));
            let is_in_reach = match field.visibility {
                Visibility::Public => field.is_static || is_inherited,
                Visibility::Protected => is_inherited,
                Visibility::Private => class == Some(field.class),
            };
            let owner = match class {
                _ if field.is_static => Ty::Class(field.class).to_string(),
                Some(class) if class == field.class + 2 && self.plan.is_extended() => "super".into(),
                _ => "this".into(),
            };
            if is_in_reach {
                variables.push(Variable::path(format!("{owner}.{}", field.name), &field.ty, self.is_assignable(field)));
            }
        }
        variables.extend(class.map(|class| Variable::path("this".into(), &Ty::Class(class), false)));
        Context { variables, class, rank, ..Context::default() }
    }

    /// Writes a global or a static attribute with its initial value, which now and then runs code that is not ready.
    fn initialise(&mut self, start: &str, ty: &Ty) {
        let is_bold = self.careless();
        self.context = self.context_of(None, if is_bold { HIGHEST_RANK } else { 0 });
        self.context.variables.retain(|variable| is_bold || variable.is_name());
        self.depth = if is_bold { 2 } else { 0 };
        self.essential(|generator| format!("{start} = {};", generator.stored(ty)));
    }

    fn modifiers(&mut self, keyword: &str, visibility: Visibility, others: &[(bool, &str)]) -> String {
        let mut words: Vec<&str> = others.iter().filter(|(applies, _)| *applies).map(|(_, word)| *word).collect();
        match visibility {
            Visibility::Private => words.push("private"),
            Visibility::Protected => words.push("protected"),
            Visibility::Public => words.extend(self.extension(10).then_some("public")),
        }
        words.extend((!self.extension(60)).then_some(keyword));
        self.rng.shuffle(&mut words);
        words.iter().map(|word| format!("{word} ")).collect()
    }

    fn class(&mut self, class: usize) {
        let outline = self.plan.class(class);
        let parent = outline.parent.map(|parent| format!(" extends {}", Ty::Class(parent))).unwrap_or_default();
        self.line(format!(
            "{}class {}{parent}{} {{",
            if outline.is_abstract { "abstract " } else { "" },
            Ty::Class(class),
            self.implemented(class)
        ));
        self.inside(vec![], "}", |generator| {
            for position in 0..generator.plan.fields.len() {
                if generator.plan.fields[position].class == class {
                    generator.plan.fields[position].has_initial = generator.field_declaration(position);
                }
            }
            for routine in generator.plan.members(class).cloned().collect::<Vec<_>>() {
                generator.routine(&routine);
            }
        });
    }

    /// Declares a field, and tells whether it got an initial value.
    fn field_declaration(&mut self, position: usize) -> bool {
        let Field { name, ty, class, is_static, is_final, visibility, .. } = self.plan.fields[position].clone();
        let modifiers = self.modifiers("attribute", visibility, &[(is_static, "static"), (is_final, "final")]);
        let start = format!("{modifiers}{ty} {name}");
        let has_constructor = self.plan.members(class).any(|routine| routine.kind == Kind::Constructor);
        let is_required = is_final && (is_static || !has_constructor);
        let is_possible = !self.plan.hierarchy.needs(ty.plain(), class) && !self.plan.class(class).is_value;
        let is_wanted = !self.careless() && self.extension(if has_constructor && !is_static { 25 } else { 85 });
        if !(is_required || is_possible && is_wanted) {
            self.line(format!("{start};"));
            return false;
        }
        if is_static {
            self.initialise(&start, &ty);
        } else {
            self.enter_construction(class);
            self.essential(|generator| format!("{start} = {};", generator.stored(&ty)));
        }
        true
    }

    /// Sets the context of an object under construction, which shows `this` only to the careless.
    fn enter_construction(&mut self, class: usize) {
        let is_bold = self.careless() || self.chance(10);
        self.context = self.context_of(Some(class), self.plan.class(class).rank);
        self.context
            .variables
            .retain(|variable| is_bold || !["this", "super"].iter().any(|it| variable.text.starts_with(it)));
        self.depth = self.rng.i32(0..=1) + i32::from(is_bold);
    }

    pub(super) fn routine(&mut self, routine: &Routine) {
        let outer = self.context.clone();
        // A default may name a global.
        let may_hide = routine.required == routine.parameters.len();
        let local = self.chance(if self.plan.is_extended() { 15 } else { 50 }).then(|| self.any_type());
        let mut names = self.names(routine.parameters.len() + 1, may_hide);
        let local = local.zip(names.pop()).filter(|_| routine.kind != Kind::Constructor);
        let parameter = |(position, (name, ty)): (usize, (&String, _))| {
            let is_fixed = position == 0 && routine.bound.is_some() || self.advanced(50);
            if is_fixed { Variable::fixed(name, ty) } else { Variable::local(name, ty, true) }
        };
        let parameters: Vec<_> = names.iter().zip(&routine.parameters).enumerate().map(parameter).collect();
        self.context = self.context_of(None, routine.rank);
        self.context.variables.retain(Variable::is_name);
        self.depth = 1;
        self.essential(|generator| generator.signature(routine, &parameters));
        if !routine.is_abstract {
            match (routine.kind, routine.class) {
                (Kind::Constructor, Some(class)) => self.enter_construction(class),
                (kind, class) => self.context = self.context_of(class.filter(|_| kind == Kind::Method), routine.rank),
            }
            self.context.routine = Some(routine.clone());
            self.context.variables.extend(routine.interface.map(|it| Variable::fixed("this", &Ty::Interface(it))));
            self.context.seed = routine.bound.map(|bound| (names[0].clone(), bound));
            let usual_types = self.plan.palette.len();
            self.plan.palette.extend(Ty::of_parameter().into_iter().filter(|_| routine.bound.is_some()));
            self.context.hoist = (!self.plan.is_extended()).then_some((self.lines.len(), self.indent + 1));
            self.inside(parameters.clone(), "}", |generator| match routine.kind {
                Kind::Constructor => generator.constructor_body(routine, &parameters),
                _ => {
                    local.inspect(|(ty, name)| generator.first_local(ty, name));
                    generator.routine_body(routine, &parameters);
                }
            });
            self.plan.palette.truncate(usual_types);
        }
        self.context = outer;
    }

    fn signature(&mut self, routine: &Routine, parameters: &[Variable]) -> String {
        let parameter = |(position, Variable { text, ty, .. }): (usize, &Variable)| {
            if let Some(cell) = ty.cell().filter(|_| routine.is_variadic && position + 1 == parameters.len()) {
                format!("{cell}... {text}")
            } else if position < routine.required {
                format!("{ty} {text}")
            } else {
                format!("{ty} {text} = {}", self.stored(ty))
            }
        };
        let list = parameters.iter().enumerate().map(parameter).collect::<Vec<_>>().join(", ");
        let (name, result) = (&routine.name, routine.result.as_ref().map(Ty::to_string));
        let generic = match routine.bound {
            None => String::new(),
            Some(Bound::Nothing) => "<T>".into(),
            Some(Bound::Comparable) => "<T extends Comparable<T>>".into(),
            Some(Bound::Class(class)) => format!("<T extends {}>", Ty::Class(class)),
        };
        if routine.kind == Kind::Function {
            return format!(
                "fun {name}{generic}({list}){} {{",
                result.map(|result| format!(" -> {result}")).unwrap_or_default()
            );
        }
        let others = [(routine.kind == Kind::Static, "static"), (routine.is_abstract, "abstract")];
        let modifiers = match routine.interface {
            Some(_) => if routine.is_abstract { "" } else { "default " }.into(),
            None => self.modifiers("method", routine.visibility, &others),
        };
        let opening = if routine.is_abstract { ";" } else { " {" };
        format!("{modifiers}{generic}{} {name}({list}){opening}", result.as_deref().unwrap_or("void"))
    }

    fn constructor_body(&mut self, routine: &Routine, parameters: &[Variable]) {
        let class = routine.class.unwrap();
        let called = self
            .rng
            .choice(self.plan.super_constructors(class))
            .filter(|_| self.plan.is_extended() && !self.careless());
        let mut fields = self.plan.attributes(class);
        fields.retain(|field| {
            field.class == class || called.is_none() && !field.is_final && field.visibility != Visibility::Private
        });
        let call_at = if self.chance(80) { 0 } else { self.rng.usize(..=fields.len()) };
        for position in 0..=fields.len() {
            if let Some(called) = called.as_ref().filter(|_| position == call_at) {
                let name = self.one_of(&["super", "super.constructor"]);
                let call = format!("{name}({});", self.arguments(called));
                self.optional(call);
            }
            if self.careless() && self.chance(50) || position == fields.len() && self.chance(25) {
                self.statements(1);
            }
            let Some(field) = fields.get(position).filter(|field| !field.has_initial) else { continue };
            let place = format!("this.{}", field.name);
            match parameters.iter().find(|parameter| parameter.ty == field.ty) {
                _ if field.is_final => {
                    self.essential(|generator| format!("{place} = {};", generator.stored(&field.ty)))
                }
                _ if self.careless() => {}
                Some(parameter) if self.chance(70) => self.optional(format!("{place} = {};", parameter.text)),
                _ if self.plan.hierarchy.needs(field.ty.plain(), class) => {}
                _ => self.assign_to(&place, &field.ty),
            }
        }
    }

    /// Declares a local that may hide a global, and assigns it without reading either.
    fn first_local(&mut self, ty: &Ty, name: &str) {
        self.context.variables.retain(|variable| variable.text != name);
        self.line(format!("var {ty} {name};"));
        self.assign_to(name, ty);
        self.context.variables.push(Variable::local(name, ty, true));
    }

    fn routine_body(&mut self, routine: &Routine, parameters: &[Variable]) {
        if routine.is_recursive {
            self.context.variables.push(Variable { is_assignable: false, ..parameters[0].clone() });
        }
        // A write that callers can see makes the order of their operands matter.
        if let Some(shared) = self.variable(|_, it| !it.is_local && it.is_assignable).filter(|_| self.chance(60)) {
            self.assign_to(&shared.text, &shared.ty);
        }
        let lines = self.rng.usize(..=3);
        self.statements(lines);
        if routine.is_recursive {
            let left = &parameters[0].text;
            self.when(format!("{left} > 0"), vec![], |generator| {
                let receiver = match (routine.kind, routine.class) {
                    (Kind::Static, Some(class)) => format!("{}.", Ty::Class(class)),
                    (_, Some(_)) => "this.".into(),
                    _ => String::new(),
                };
                generator.relay(routine, &receiver, &format!("{left} - 1"));
            });
        }
        let overridden = self.context.class.and_then(|class| self.plan.class(class).parent);
        if self.parent_with(&Routine { class: overridden, ..routine.clone() }).is_some() && self.chance(50) {
            self.relay(routine, "super.", "0");
        }
        if routine.result.is_some() {
            self.depth = self.rng.i32(0..=2);
            self.leave();
        }
    }

    /// Calls `routine` from its own body or from an override, and shows the result.
    fn relay(&mut self, routine: &Routine, receiver: &str, depth: &str) {
        let call = format!("{receiver}{}({})", routine.name, self.arguments_at(routine, depth));
        match &routine.result {
            Some(ty) => self.show_value(&Code::postfix(call, ty)),
            None => self.optional(call + ";"),
        }
    }

    /// `hoist` is the line where its variables go if they are to be globals.
    fn main(&mut self, unset: &[Variable], hoist: usize) {
        self.context = self.context_of(None, u32::MAX);
        self.context.hoist = (!self.extension(70)).then_some((hoist, 0));
        let takes_arguments = self.extension(20);
        self.line(if takes_arguments { "main(string[] args) {" } else { "main {" });
        let parameters = Vec::from_iter(takes_arguments.then(|| Variable::local("args", &Ty::String.array(), true)));
        self.inside(parameters, "}", |generator| {
            let all = generator.context.variables.clone();
            generator.context.variables.retain(|variable| unset.iter().all(|global| global.text != variable.text));
            for global in unset {
                generator.depth = 2 * i32::from(generator.careless());
                if !generator.careless() {
                    generator.assign_to(&global.text, &global.ty);
                }
                generator.context.variables.push(global.clone());
            }
            let mut routines = generator.plan.routines.clone();
            routines.retain(|routine| generator.can_call(routine));
            generator.rng.shuffle(&mut routines);
            let has_scenes = generator.plan.dialect == Dialect::Scenes;
            // A short program is less likely to trip over the commonest fault of an implementation that has several.
            let length = if generator.is_course() { generator.rng.usize(2..25) } else { 45 };
            let end = generator.lines.len() + if has_scenes { 5 } else { length };
            while generator.lines.len() < end || !routines.is_empty() {
                generator.statements(usize::from(generator.lines.len() < end));
                generator.depth = 1;
                if let Some(routine) = routines.pop() {
                    generator.call_and_show(&routine);
                }
            }
            for _ in 0..if has_scenes { generator.rng.u8(4..16) } else { 0 } {
                generator.scene();
            }
            generator.litter();
            let shows_objects = generator.extension(70);
            for variable in all.iter().filter(|variable| variable.ty.is_scalar() || shows_objects) {
                generator.show_value(&variable.clone().into());
            }
            if generator.extension(8) {
                generator.depth = 1;
                generator.essential(|generator| format!("if ({}) return;", generator.expression(&Ty::Bool)));
                generator.show("0");
            }
            if generator.extension(8) {
                generator.essential(|generator| format!("exit({});", generator.expression(&Ty::Int)));
            }
        });
    }
}
