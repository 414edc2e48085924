//! Calls that an optimiser replaces: by class tests, by the callee's body, or by a jump.

use super::super::Generator;
use super::super::types::Ty;
use super::{ZERO, declaration, digest, sample};

/// Bodies of an `int` routine of `a` and `b`. `$g` is a global, `$f` an earlier such routine, and `$l` collects.
const SMALL_BODIES: &[&str] = &[
    "return a;",
    "return 7;",
    "return b - a;",
    "return a * a - b;",
    "return $g;",
    "$g += a; return b;",
    "$g++; return a + $g;",
    "a += b; b = a * 2; return a - b;",
    "write(a, \";\"); return b;",
    "if (a > b) return a; $g--; return b;",
    "for (i in 0..3) { if (i == a) return i; if (i == b) break; } return -1;",
    "for (i in 0..2) for (j in 0..2) if (i + j == a) return j; return b;",
    "int first; if (a % 2 == 0) first = b; write(first); return first ?: 0;",
    "return a > 0 && $f(b, a) > 2 ? a : b;",
    "return $f(b, a) - $f(a, $g);",
    "int[] both = [a, b]; $l; return both[0] - both[1];",
    "return a % (b * b + 1);",
];

/// Statements around the calls `$1` and `$2`.
const CALL_SITES: &[&str] = &[
    "x = $1;",
    "y += $1;",
    "$g += $1;",
    "$1;",
    "print(x + $1, $g, $2, x);",
    "print($g - $1 * $g);",
    "if (x > y && $1 > 0 || $2 > 3) y++;",
    "print(x % 2 == 0 ? $1 : $2);",
    "for (i in 0..3) { x = i; if ($1 == 2) continue; y += $2; }",
    "for (int i = 0; i < 3 && $1 != 1; i += 1 + ($2 & 1)) x++;",
    "for (i in $1 % 3..$2 % 4) write(i);",
    "cells[$1 & 1] += $2;",
];

/// The shape of the last statements of a recursive routine, where `$call` goes one level down.
const RECURSIONS: &[(&str, &str)] = &[
    ("recursion: a tail call", "return $call;"),
    ("recursion: a tail call", "return n % 2 == 0 ? $call : $other;"),
    ("recursion: a tail call", "if (n % 3 == 0) return $call; return $other;"),
    ("recursion: a tail call in a loop", "for (i in 0..2) if (i == n % 4) return $call; return $other;"),
    ("recursion: work after the call", "return $a $op $call;"),
    ("recursion: work after the call", "return $call $op $a;"),
    ("recursion: work after the call", "return $call $op $g;"),
    ("recursion: work after the call", "var result = $call; write(a, \";\"); return result;"),
    ("recursion: two calls", "if (n > 4) return $call; return $call $op $other;"),
    ("recursion: two calls", "if (n <= 4) $other; return $call;"),
];

impl Generator {
    /// A method with two to five versions, or a few more, called on objects of most of the classes that have it.
    pub(super) fn few_targets(&mut self) {
        let (root, count, total) =
            (self.class_name(), self.one_of(&[2, 3, 3, 4, 5, 6, 9]), self.global("int", Some("0")));
        let (mut parents, mut made) = (vec![None], vec![]);
        parents.extend((1..count).map(|class| Some(if self.chance(50) { 0 } else { self.rng.usize(..class) })));
        let is_abstract = self.chance(40);
        let name = |class: usize| format!("{root}x{class}");
        let mut order: Vec<usize> = (0..count).collect();
        self.rng.shuffle(&mut order);
        let mut versions = 0;
        for class in order {
            let lacks_body = |class| class == 0 && is_abstract;
            let mut bodies = vec![
                format!("return {class};"),
                format!("return n * {class} + this.weight;"),
                format!("{total} += {class}; return n;"),
                format!("this.weight += {class}; {}; return this.weight;", self.litter_call()),
                format!("return n > 0 ? this.get(n - 1) + {class} : 0;"),
                format!("int none; if (n != {}) none = {class}; return none;", self.or_slip(99, &[1])),
                format!("return this.own{class}[0] + this.shared[n % {}];", self.or_slip(3, &[4])),
                format!("return this.shared[1] * this.own{class}.length + n;"),
            ];
            bodies.extend(parents[class].filter(|&it| !lacks_body(it)).map(|_| "return super.get(n) * 2 + 1;".into()));
            let mut members = Vec::from_iter((class == 0).then(|| "int weight = 10; int[] shared = [4, 5, 6];".into()));
            members.push(format!("int[] own{class} = [{class} + 1];"));
            if lacks_body(class) {
                members.push("abstract int get(int n);".into());
            } else if parents[class].is_none_or(lacks_body) || self.chance(70) {
                members.push(format!("int get(int n) {{ {} }}", self.one_of(&bodies)));
                versions += 1;
            }
            let header = match parents[class] {
                Some(parent) => format!("class {} extends {}", name(class), name(parent)),
                None => format!("{}class {}", if is_abstract { "abstract " } else { "" }, name(0)),
            };
            self.declare_class(&header, &members);
            if !lacks_body(class) && (made.is_empty() || self.chance(85)) {
                made.push(format!("new {}", name(class)));
            }
        }
        let (root, middle) = (name(0), name(self.rng.usize(..count)));
        let late = self.function(&format!("() -> {root}"), &format!("return {};", made.pop().unwrap_or_default()));
        made.push(late + "()");
        made.extend(self.slips(15).then(|| "null".into()));
        let current = self.global(&root, None);
        let switch = self.function(&format!("({root} next) -> int"), &format!("{current} = next; write(0); return 1;"));
        self.line(format!("{root}[] all = [{}];", made.join(", ")));
        self.block("for (one in all)", |generator| {
            generator.note(match versions {
                1 => "dispatch: 1 target",
                2 => "dispatch: 2 targets",
                3..=5 => "dispatch: 3 to 5 targets",
                _ => "dispatch: more targets",
            });
            for _ in 0..2 {
                let statement = generator.one_of(&[
                    format!("print({total} + one.get(1), {total});"),
                    "print(one.weight - one.get(2) * one.weight);".into(),
                    format!("{{ int sum = 0; for (i in 0..<4 + {ZERO}) sum += one.get(i); print(sum); }}"),
                    "print(one?.get(all[0].get(1) & 3));".into(),
                    format!("if (one instanceof {middle}) print((one as {middle}).get(1)); else print(one.get(0));"),
                    format!("{current} = one; print({current}.get({switch}(all[0])), {current}.get(2));"),
                    format!("{{ {root} it = {}; for (i in 0..1) {{ print(it.get(i)); it = one; }} }}", made[0]),
                ]);
                generator.line(statement);
            }
        });
    }

    /// Small objects whose interface serves as a bound, and sometimes as the type of a value too.
    pub(super) fn bounded_keys(&mut self) {
        let (ranked, key) = (self.class_name(), self.class_name());
        self.declare_class(&format!("interface {ranked}"), &["int rank();".into()]);
        let members = ["int n;", "void constructor(int n) { this.n = n; }", "int rank() { return this.n % 3; }"];
        self.declare_class(&format!("class {key} implements {ranked}"), &members.map(String::from));
        let higher =
            self.function(&format!("<T extends {ranked}>(T a, T b) -> T"), "return b.rank() > a.rank() ? b : a;");
        let other_use = match self.rng.u8(..8) {
            0 => format!("{ranked} seen = best; print(seen.rank());"),
            1 => format!("{}(best);", self.function(&format!("({ranked} unread)"), "write(1);")),
            2 => format!("{ranked}[] unread = [best];"),
            3 => format!("print(best instanceof {ranked});"),
            _ => "write(best.n);".into(),
        };
        let first = self.or_slip(format!("new {key}(0)"), &["null".into()]);
        self.line(format!("{key} best = {first};"));
        self.block(format!("for (i in 0..3 + {ZERO})"), |generator| {
            generator.note("objects: with an interface as a bound");
            generator.line(format!("best = {higher}(best, new {key}(i));"));
            generator.line(other_use);
        });
    }

    /// Routines that are small enough to be inlined, called in one another's arguments and in every kind of place.
    pub(super) fn small_calls(&mut self) {
        let (class, global) = (self.class_name(), self.global("int", Some("1")));
        let (mut members, mut callees) = (vec![], vec![]);
        let mut earlier = "min".to_owned();
        for _ in 0..self.rng.u8(2..5) {
            let body = if self.slips(8) { "write(a); return a / (b & 1);" } else { self.one_of(SMALL_BODIES) };
            let body = body.replace("$f", &earlier).replace("$l", &self.litter_call());
            if self.chance(50) {
                earlier = self.function(&format!("(int a, int b = {global}) -> int"), &body.replace("$g", &global));
                callees.push(earlier.clone());
            } else {
                let (name, shared) = (self.name(), self.one_of(&[&*global, "this.count"]));
                members.push(format!("int {name}(int a, int b = 2) {{ {} }}", body.replace("$g", shared)));
                callees.push(format!("it.{name}"));
            }
        }
        members.push("int count = 0;".into());
        self.declare_class(&format!("class {class}"), &members);
        self.line(format!("int x = {ZERO}, y = 3; int[] cells = [1, 2]; {class} it = new {class};"));
        for _ in 0..self.rng.u8(3..7) {
            if self.slips(3) {
                self.note("inlining: a null receiver");
                self.line("it = null;");
            }
            let shared = self.one_of(&[&*global, "it.count"]);
            let [first, second] = [2, 1].map(|depth| self.nested_call(&callees, shared, depth));
            let site = self.one_of(CALL_SITES).replace("$g", shared).replace("$1", &first).replace("$2", &second);
            self.note("inlining: small calls");
            self.line(site);
        }
        self.line(format!("print(x, y, cells, it.count, {global});"));
    }

    fn nested_call(&mut self, callees: &[String], shared: &str, depth: u8) -> String {
        let argument = |generator: &mut Self| match depth > 1 && generator.chance(35) {
            true => generator.nested_call(callees, shared, depth - 1),
            false => generator.one_of(&["x", "x", "y", "2", "x + 1", "cells[0]", shared]).into(),
        };
        let arguments: Vec<_> = (0..self.one_of(&[1, 2, 2, 2])).map(|_| argument(self)).collect();
        format!("{}({})", self.one_of(callees), arguments.join(", "))
    }

    /// A routine that calls itself, a partner or an override with its parameters mixed.
    pub(super) fn recursion(&mut self) {
        let (ty, class, name) = (self.simple_type(), self.class_name(), self.name());
        let (result, operators): (_, &[&str]) = self.one_of(&[
            (Ty::Int, &["+", "*", "-", "^"][..]),
            (Ty::Int, &["+"]),
            (Ty::Double, &["* 0.3 +", "+"]),
            (Ty::String, &["+"]),
        ]);
        let (count, is_method) = (self.global("int", Some("0")), self.chance(50));
        let partner = (!is_method && self.chance(30)).then(|| self.name());
        let callee = match &partner {
            Some(partner) => partner.clone(),
            None if is_method => format!("{}.{name}", self.one_of(&["this", "this.next"])),
            None => name.clone(),
        };
        let [call, other] = [(); 2].map(|()| {
            let fresh = sample(&ty, &format!("{} + {} % 9", digest(&ty, "a"), digest(&ty, "b")));
            let later = sample(&ty, &format!("n + {}", self.litter_call()));
            let values = ["a", "b", "a", "b", &fresh, &fresh, &later];
            format!("{callee}(n - 1, {}, {})", self.one_of(&values), self.one_of(&values))
        });
        let start = self.one_of(&[
            String::new(),
            format!("{count}++;"),
            "int seen; if (n % 2 == 0) seen = n; write(seen);".into(),
            format!("{ty} held = a; a = b; b = held;"),
        ]);
        let ending = self.one_noted(RECURSIONS).replace("$call", &call).replace("$other", &other);
        let ending =
            ending.replace("$op", self.one_of(operators)).replace("$a", &digest(&ty, "a")).replace("$g", &count);
        let last = sample(&result, &format!("{} * 10 + {}", digest(&ty, "a"), digest(&ty, "b")));
        let last = self.or_slip(format!("return {last};"), &[format!("{{ {result} none; return none; }}")]);
        let (parameters, body) = (format!("(int n, {ty} a, {ty} b)"), format!("if (n <= 0) {last} {start} {ending}"));
        let relay = |receiver| format!("{{ {count} += 2; return {receiver}{name}(n, b, a); }}");
        if is_method {
            let method = format!("{result} {name}{parameters}");
            self.declare_class(
                &format!("class {class}"),
                &[declaration(&class, "next", None), format!("{method} {{ {body} }}")],
            );
            let second = if self.chance(50) { format!("new {class}x") } else { format!("new {class}") };
            self.declare_class(&format!("class {class}x extends {class}"), &[format!("{method} {}", relay("super."))]);
            let link = self.or_slip("it.next.next = it;", &[""]);
            self.line(format!("{class} it = new {class}; it.next = {second}; {link}"));
        } else {
            self.at_top(|generator| {
                generator.line(format!("fun {name}{parameters} -> {result} {{ {body} }}"));
                partner.inspect(|it| generator.line(format!("fun {it}{parameters} -> {result} {}", relay(""))));
            });
        }
        let depth = self.one_of(&[0, 1, 2, 3, 5, 6, 7, 20, 90]);
        let (receiver, depth) = (if is_method { "it." } else { "" }, self.perhaps_hidden(depth));
        self.line(format!("print({receiver}{name}({depth}, {}, {}), {count});", sample(&ty, "1"), sample(&ty, "4")));
    }
}
