//! Variables that get their first value late, on some paths only, or never.

use super::super::types::Ty;
use super::super::{Generator, Variable};
use super::{ZERO, declaration, digest, sample};

/// Bodies for `prepare(int n)`, where `$set` assigns the variable, `$v` reads it, and `n` is 1.
const ALWAYS_SETTING: &[&str] = &[
    "$set",
    "$set",
    "if (n > 0) { $set } else { write(n); $set }",
    "while (true) { n--; if (n < 0) { $set break; } }",
    "if (n > 0) this.prepare(n - 1); else $set",
    "this.assign(n);",
    "if ($v == null) $set",
];

/// The same, of which some do set it on this run and none on every run.
const NOT_ALWAYS_SETTING: &[&str] = &[
    "if (n > 1) $set",
    "if (n > 0) $set",
    "if (n == 1) return; $set",
    "for (i in 1..<n) $set",
    "while (true) { if (n > 0) break; $set }",
    "for (i in 0..1) { if (n > 0) continue; $set }",
    "if (n > 0 || this.assign(n)) write(n);",
    "write($v); $set",
    "this.use(); $set",
    "print(this); $set",
    "(new $class).assign(n);",
    "$class other = n > 0 ? new $class : this; other.assign(n);",
    "$class other = null; other?.assign(n);",
    "$type none; if (n > 1) none = $value; $v = none;",
    "$set $v = (new $class).spare;",
    "$v = $v;",
];

/// Statements with a place for an `int` `$v`, of each kind that has C of its own.
const USES_OF_AN_INT: &[&str] = &[
    "for (i in $v..3) print(i);",
    "for (i in $v..<$v) print(i);",
    "for (i in 0..$v) print(i);",
    "for (int i = $v; i < 3; i++) print(i);",
    "for (int i = 0; i < 3; i += $v) print(i);",
    "{ var copy = $v; copy++; print(copy); }",
    "print(new int[$v], [1, 2][$v]);",
    "print($v ?: 1, 7 / $v);",
    "{ double wide = $v; print(wide, $v as string); }",
];

/// The body of `$make(old, n)`, that of `$place(before, it, n)`, and the code that calls both. Of each there are those
/// that leave no time to read the new object unset, and those that do.
const HANDING_OVER: [[&[(&str, &str)]; 2]; 3] = [
    [
        &[
            ("set late: returned unset", "return new $class();"),
            ("set late: returned unset", "return n > 0 ? old.twin() : new $class();"),
            ("set late: returned unset", "$class made = new $class(); write(n); return made;"),
        ],
        &[
            ("set late: read before it is returned", "$class made = new $class(); $peek(); return made;"),
            ("set late: another is returned", "$class made = new $class(); return old;"),
            ("set late: another is returned", "$class made = new $class(); made = old; return made;"),
            ("set late: read before it is returned", "if (n > 0) { $self(old, 0); $peek(); } return new $class();"),
        ],
    ],
    [
        &[("set late: as an argument", "it.set(n);"), ("set late: as an argument", "write(before); it.set(n);")],
        &[
            ("set late: an argument is read first", "$peek(); it.set(n);"),
            ("set late: an argument may stay unset", "if (n > 1) it.set(n);"),
        ],
    ],
    [
        &[
            ("set late: handed straight on", "$place(0, $make, 1);"),
            ("set late: handed on later", "it = $make; write(2); $place(0, it, 1);"),
        ],
        &[
            ("set late: read by another argument", "$place(0, $make, $peek());"),
            ("set late: read by another argument", "it = $make; $place($peek(), it, 1);"),
            ("set late: another is handed on", "{ $class other = $make; $place(0, it, 1); }"),
        ],
    ],
];

impl Generator {
    /// An attribute or a global that `prepare` sets and `use` reads.
    pub(super) fn set_by_a_method(&mut self) {
        let (class, ty, name) = (self.class_name(), self.simple_type(), self.name());
        let mut members = vec![format!("{ty} spare;")];
        let variable = match self.rng.u8(..5) {
            0 => self.global(&ty, None),
            1 => {
                members.push(format!("static {ty} {name};"));
                format!("{class}.{name}")
            }
            _ => {
                members.push(format!("{ty} {name};"));
                format!("this.{name}")
            }
        };
        let value = sample(&ty, "n + 4");
        let (set, shown) = (format!("{variable} = {value};"), digest(&ty, &variable));
        let body = if self.slips(35) {
            self.note("set late: by a method that may not");
            self.one_of(NOT_ALWAYS_SETTING)
        } else {
            self.note("set late: by a method that always does");
            self.one_of(ALWAYS_SETTING)
        };
        let body = body.replace("$set", &set).replace("$value", &value).replace("$v", &variable);
        let usage = self.one_of(&[
            format!("print({variable});"),
            format!("print({variable} == null);"),
            format!("print({shown} + 1);"),
            format!("for (i in 1..2) {variable} = {}; print({variable});", sample(&ty, &format!("{shown} + i"))),
        ]);
        members.extend([
            format!("void prepare(int n) {{ {} }}", body.replace("$class", &class).replace("$type", &ty.to_string())),
            format!("bool assign(int n) {{ {set} return true; }}"),
            format!("void use() {{ {usage} }}"),
            "void run(int n) { this.prepare(n); this.use(); }".into(),
        ]);
        self.declare_class(&format!("class {class}"), &members);
        self.prepare_and_use(&class);
    }

    fn prepare_and_use(&mut self, class: &str) {
        let (one, mut new) = (self.perhaps_hidden(1), format!("new {class}"));
        if self.chance(25) {
            let body = if self.slips(50) { "write(n);" } else { "write(n); super.prepare(n);" };
            self.declare_class(
                &format!("class {class}x extends {class}"),
                &[format!("void prepare(int n) {{ {body} }}")],
            );
            self.note("set late: by an override");
            new = format!("{ZERO} == 0 ? {new}x : {new}");
        }
        self.line(format!("{class} it = {new};"));
        let calls = if self.slips(35) {
            self.note("set late: the caller skips it");
            self.one_of(&[
                "it.use(); it.prepare($1);",
                "if ($1 > 1) it.prepare(1); it.use();",
                "for (i in 1..2) { it.use(); it.prepare($1); }",
                "it.prepare($1); it.use(); it = $new; it.use();",
                "it.prepare($1); for (i in 1..2) { it.use(); it = $new; }",
                "var other = $new; other.prepare($1); it.use();",
                "var all = [it, $new]; all[0].prepare($1); for (one in all) one.use();",
                "print(it); it.run($1);",
                "it.prepare($1); print(it === ($new));",
            ])
        } else {
            self.one_of(&[
                "it.run($1);",
                "it.prepare($1); it.use(); it.use();",
                "for (i in 1..2) { it = $new; it.prepare($1); it.use(); }",
                "var all = [it, $new]; for (one in all) one.prepare($1); for (one in all) one.use();",
            ])
        };
        self.line(calls.replace("$1", &one).replace("$new", &new));
    }

    /// New objects that other code can reach before they are set. `$make` gives one, and `peek` reads the latest.
    pub(super) fn shared_before_it_is_set(&mut self) {
        let (class, ty) = (self.class_name(), self.simple_type());
        let latest = self.global(&class, None);
        let members = [
            format!("{ty} part;"),
            format!("void constructor() {{ {latest} = this; }}"),
            format!("void set(int n) {{ this.part = {}; }}", sample(&ty, "n + 4")),
            format!("{class} twin() {{ return new {class}(); }}"),
        ];
        self.declare_class(&format!("class {class}"), &members);
        let twin = format!("{class} twin() {{ return new {class}x(); }}");
        self.declare_class(&format!("class {class}x extends {class}"), &[twin]);
        let peek = self.function("() -> int", &format!("write({latest}.part, \"\"); return 1;"));

        let [make, place, hand_over] = HANDING_OVER.map(|[right, wrong]| {
            let choices = if self.slips(25) { wrong } else { right };
            self.one_noted(choices).replace("$peek", &peek).replace("$class", &class)
        });
        let make = self.function(&format!("({class} old, int n) -> {class}"), &make);
        let place = self.function(&format!("(int before, {class} it, int n)"), &place);
        let one = self.perhaps_hidden(1);
        self.line(format!("{class} it = new {class}x(); it.set(0);"));
        self.line(hand_over.replace("$make", &format!("{make}(it, {one})")).replace("$place", &place));
        self.line(format!("print(it.part, {peek}());"));
    }

    /// Random statements that see little else than variables which nothing assigns. The first to fail ends the run,
    /// and the others must still compile.
    pub(super) fn never_assigned(&mut self) {
        self.has_slipped = true;
        let mut variables = vec![];
        for ty in [Ty::Int, self.any_type(), self.any_type()] {
            let (name, class) = (self.name(), self.class_name());
            let path = match self.rng.u8(..5) {
                0 => {
                    self.line(declaration(&ty, &name, None));
                    name
                }
                1 => {
                    let is_static = self.chance(50);
                    let member = format!("{}{ty} {name};", if is_static { "static " } else { "" });
                    self.declare_class(&format!("class {class}"), &[member]);
                    if is_static { format!("{class}.{name}") } else { format!("(new {class}).{name}") }
                }
                _ => self.global(&ty, None),
            };
            variables.push(Variable::path(path, &ty, false));
        }
        self.note("never assigned");
        for _ in 0..3 {
            let statement = self.one_of(USES_OF_AN_INT).replace("$v", &variables[0].text);
            let line = format!("if ({ZERO} == {}) {statement}", self.rng.u8(..6));
            self.line(line);
        }
        self.seeing(vec![], |generator| {
            generator.context.variables = variables;
            for _ in 0..4 {
                generator.shallow_statement();
            }
        });
    }
}
