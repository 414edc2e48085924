//! References that a collection finds in one place only: a variable about to die, a temporary, or an old object.

use super::super::Generator;
use super::super::types::Ty;
use super::{ZERO, declaration, digest, sample};

/// What can be read of a reference `$v`, and whether that is a `bool` rather than an `int`. `$w` is another of its
/// type, and `$c` the class.
type Reading = (&'static str, bool);

const OF_ANY: &[Reading] =
    &[("($v == $w)", true), ("($v === $w)", true), ("($v != null)", true), ("(\"\" + $v).length", false)];
const OF_ARRAY: &[Reading] = &[("$v.length", false), ("$v.length", false), ("$v[0]", false), ("($v[1] > 3)", true)];
const OF_STRING: &[Reading] = &[
    ("$v.length", false),
    ("$v.codeAt(1)", false),
    ("$v.indexOf($w)", false),
    ("($v < $w)", true),
    ("($v[0] == \"s\")", true),
    ("$v.substring(1, 2).length", false),
];
const OF_OBJECT: &[Reading] = &[
    ("$v.number", false),
    ("$v.cells.length", false),
    ("$v.cells[0]", false),
    ("($v instanceof $cx)", true),
    ("($v as $cx).number", false),
    ("type($v).length", false),
    ("($v?.number ?: 0)", false),
    ("$v.get()", false),
];

/// Ways to put an `int` `$r` beside a call `$f`.
const BESIDE: &[&str] = &[
    "$r + $f",
    "$r + $f",
    "$r - $f",
    "$f - $r",
    "$r * 3 + $f - $r",
    "max($r, $f - 99)",
    "[$r, $f][0]",
    "$pair($r, $f)",
    "$pair($f, $r)",
    "($r > $f ? 1 : 2)",
    "($r + \":\" + $f).codeAt(0)",
];

impl Generator {
    /// Declares a class with a number and an array, and a subclass whose name has an `x` more.
    fn class_with_parts(&mut self) -> String {
        let class = self.class_name();
        let (early, late) = (self.perhaps_litter(20), self.perhaps_litter(30));
        let members = [
            "int number; int[] cells;".into(),
            format!("void constructor(int n) {{ this.cells = [n]; {early}this.number = n; }}"),
            format!("int get() {{ {late}return this.cells[0]; }}"),
        ];
        self.declare_class(&format!("class {class}"), &members);
        self.declare_class(&format!("class {class}x extends {class}"), &[]);
        class
    }

    pub(super) fn last_uses(&mut self) {
        let class = self.class_with_parts();
        let pair = self.function("(int a, int b) -> int", "return a * 100 + b;");
        for _ in 0..self.rng.u8(5..9) {
            let (ty, fresh, readings) = self.one_of(&[
                ("int[]", format!("[{ZERO} + 4, 5, 6]"), OF_ARRAY),
                ("string", format!("\"s\" + {ZERO}"), OF_STRING),
                (&class, format!("new {class}x(9)"), OF_OBJECT),
            ]);
            let readings = if self.chance(25) { OF_ANY } else { readings };
            let reading = self.one_of(readings);
            let reading = self.under_a_condition(reading);
            let text = self.one_of(BESIDE).replace("$r", &reading).replace("$pair", &pair).replace("$c", &class);
            self.last_use(ty, &fresh, &text);
        }
    }

    /// The reading as an `int`, perhaps in a part of an expression that need not run. `$t` is true.
    fn under_a_condition(&mut self, (reading, is_bool): Reading) -> String {
        let forms: &[&str] = match is_bool {
            true => &["($r as int)", "($r ? 5 : 6)", "(($t && $r) as int)", "(!$t || $r ? 5 : 6)"],
            false => &["$r", "($t ? $r : 0)", "(!$t ? 0 : $r)", "($v == null ? 0 : $r)", "(($t && $r > 1) as int)"],
        };
        self.one_of(forms).replace("$r", reading)
    }

    /// Prints `text`, in which `$v` and `$w` are new references that nothing holds or uses afterwards.
    fn last_use(&mut self, ty: &str, fresh: &str, text: &str) {
        let (litter, truth) = (self.litter_call(), format!("({ZERO} == 0)"));
        let fill = |v: &str, w: &str, t: &str, f: &str| {
            text.replace("$v", v).replace("$w", w).replace("$t", t).replace("$f", f)
        };
        let (shape, statement) = match self.rng.u8(..6) {
            0 | 1 => {
                let body = format!("return {};", fill("v", "w", "wanted", &litter));
                let function = self.function(&format!("({ty} v, {ty} w, bool wanted) -> int"), &body);
                ("last use: of a parameter", format!("print({function}({fresh}, {fresh}, {truth}));"))
            }
            2 | 3 => {
                let value = fill("v", "w", &truth, &litter);
                ("last use: of a local", format!("{{ {ty} v = {fresh}, w = {fresh}; int n = {value}; print(n); }}"))
            }
            4 => {
                let made = self.function(&format!("() -> {ty}"), &format!("return {fresh};")) + "()";
                ("last use: of a result", format!("print({});", fill(&made, &made, &truth, &litter)))
            }
            _ => {
                let place = match self.chance(50) {
                    true => self.global(ty, None),
                    false => self.global(format!("{ty}[]"), Some("[null]")) + "[0]",
                };
                let replace = self.function("() -> int", &format!("{place} = {fresh}; return {litter};")) + "()";
                let keep = self.function(&format!("({ty} v, int n) -> {ty}"), "return v;");
                let value = fill(&place, &place, &truth, &replace);
                let statement = format!("{place} = {fresh}; print({value}, {keep}({place}, {replace}));");
                ("last use: of a global that the call replaces", statement)
            }
        };
        self.note(shape);
        self.line(statement);
    }

    /// A holder that has lived through collections gets the only reference to something new, by any kind of store.
    pub(super) fn old_and_young(&mut self) {
        let (class, ty) = (self.class_name(), self.one_of(&[Ty::String, Ty::Int.array()]));
        let young = |number: &str| sample(&ty, &format!("{number} + {ZERO}"));
        let (litter, other_litter) = (self.litter_call(), self.litter_call());
        let members = [
            format!("{ty} first = {}, second = {};", young("1"), young(&litter)),
            format!("{ty} third; {class} next;"),
            format!("void constructor() {{ {other_litter}; this.third = {}; }}", young("2")),
            format!("void set({ty} value) {{ this.first = value; }}"),
        ];
        self.declare_class(&format!("class {class}"), &members);
        // The longest arrays are too large for a page.
        let length = self.one_of(&[3, 3, 40, 300, 1100]);
        let row = if ty == Ty::String { format!("new string[{length}]") } else { format!("new int[{length}][]") };
        let names = [(class.clone(), format!("new {class}()")), (format!("{ty}[]"), row)].map(|(ty, value)| {
            let is_global = self.chance(40);
            let name = if is_global { self.global(&ty, None) } else { self.name() };
            self.line(if is_global { format!("{name} = {value};") } else { declaration(&ty, &name, Some(&value)) });
            name
        });
        let ([object, cells], global) = (names, self.global(&ty, Some(&young("3"))));
        let places = [
            format!("{object}.first"),
            format!("{object}.second"),
            format!("{object}.third"),
            format!("{cells}[0]"),
            format!("{cells}[{}]", length - 1),
            global,
        ];
        self.line(format!("{} = {}; {} = {};", places[3], young("4"), places[4], young("5")));
        self.block("for (turn in 1..3)", |generator| {
            for _ in 0..generator.rng.u8(2..5) {
                let (place, other) = (generator.one_of(&places), generator.one_of(&places));
                let number = if generator.chance(30) { generator.litter_call() + " + turn" } else { "turn".into() };
                let value = young(&number);
                let store = generator.function(&format!("({ty}[] cells, {ty} value)"), "cells[0] = value;");
                let statement = generator.one_noted(&[
                    ("old and young: a plain store", format!("{place} = {value};")),
                    ("old and young: a plain store", format!("{place} = {value};")),
                    ("old and young: a store in a call", format!("{object}.set({value});")),
                    ("old and young: a store in a call", format!("{store}({cells}, {value});")),
                    (
                        "old and young: moved",
                        format!("{other} = {value}; {place} = {other}; {other} = {};", young("6")),
                    ),
                    ("old and young: a loop of stores", format!("for (i in 0..2) {cells}[i] = {value};")),
                    ("old and young: a literal", format!("{place} = [{value}, {}][0];", young(&litter))),
                    ("old and young: a chain", format!("{object}.next = new {class}(); {object}.next.set({value});")),
                    (
                        "old and young: an update",
                        format!("{place}{} += {number};", if ty == Ty::String { "" } else { "[0]" }),
                    ),
                ]);
                let litter = generator.perhaps_litter(50);
                generator.line(format!("{statement} {litter}"));
            }
            let (litter, sum) =
                (generator.litter_call(), places.each_ref().map(|place| digest(&ty, place)).join(" + "));
            generator.line(format!("{litter}; print({sum}, {object}, {cells}[0]);"));
        });
    }
}
