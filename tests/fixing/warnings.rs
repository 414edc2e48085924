//! Each warning fires on its whole kind, and not on the correct code that is nearest to it.

use kawa2c::internal::testing::programs_in;
use kawa2c::{Diagnostic, Options, Source};

use crate::assert_no_faults;

#[track_caller]
fn assert_warns(code: &str, frame: &str, wrong: &[&str], right: &[&str]) {
    let cases = wrong.iter().map(|text| (text, vec![code])).chain(right.iter().map(|text| (text, vec![])));
    assert_no_faults(cases.filter_map(|(text, wanted)| {
        let found = kawa2c::check(&Source::new("a.kwa", frame.replace('$', text)), &Options::default());
        let codes: Vec<&str> = found.iter().map(Diagnostic::code).collect();
        (codes != wanted).then(|| format!("{text}\n{:?}", found.iter().map(Diagnostic::summary).collect::<Vec<_>>()))
    }));
}

const IN_MAIN: &str = "class P { int x = 1; int f() { return 1; } }
main { int n = 1; int[] a = [1], b = [2]; string s = \"\"; P p = new P; $ }";

#[test]
fn double_negation() {
    let wrong = ["--n;", "--p.x;", "print(a[--n]);", "n = --a[0];", "for (; n > 0; --n) { }"];
    assert_warns("W0010", IN_MAIN, &wrong, &["print(- -n, -(-n), --5, --p.f(), n--n, ---n);", "n--;"]);
}

#[test]
fn no_effect() {
    let wrong = ["n == 2;", "n + 1;", "p.x;", "-n;", "s + \"!\";", "for (; n < 9; n + 1) { }", "!(a[0] < n);"];
    let right = ["p.f();", "new P;", "p!!;", "s as int;", "n > 0 && p.f() > 0;", "p?.f();", "n > 0 ? p.f() : 0;"];
    assert_warns("W0011", IN_MAIN, &wrong, &right);
}

#[test]
fn always_null() {
    let wrong = [
        "int k; print(k + 1);",
        "int k; print(k * 2.0); k = 1;",
        "int k; while (true) k = k + 1;",
        "bool done; if (done) print(1);",
        "int[] cells; cells[0] = 1;",
        "o.n++;",
        "o.n += 2; print(o.n == 0);",
        "print(o.next.m());",
        "print(A.all < 1);",
        "print(-global);",
    ];
    let right = [
        "int k; print(k, k == 0, \"\" + k);",
        "int k; for (i in 0..1) { if (i > 0) print(k + 1); k = i; }",
        "int k; int i = 0; do { if (i > 0) print(k + 1); k = i; i++; } while (i < 2);",
        "string text; text += \"a\"; print(text.length);",
        "if (o.next != null) print(o.next.m());",
        "A none; if (o.next != none) print(o.next.m());",
        "print(o.next?.m());",
        "fun set(A a) { a.n = 1; } set(o); o.n++;",
    ];
    let frame = "int global; class A { int n; A next; static int all; int m() { return 1; } } main { A o = new A; $ }";
    assert_warns("W0012", frame, &wrong, &right);
    let module = "module; class A { $ int n; void f() { this.n++; } }";
    assert_warns("W0012", module, &["private"], &["public"]);
}

#[test]
fn range_past_the_end() {
    let wrong = [
        "for (i in 0..a.length) a[i] = 0;",
        "for (i in 0..s.length) print(s[i]);",
        "for (i in 1..a.length) { if (i > 0) write(\",\"); if (a[i] > n) n = a[i]; }",
    ];
    let right = [
        "for (i in 0..<a.length) print(a[i]);",
        "for (i in 0..a.length - 1) print(a[i]);",
        "for (i in 1..a.length) print(a[i - 1], b[i]);",
        "for (i in 0..a.length) if (i == a.length || a[i] == 0) print(i);",
        "for (i in 0..s.length) print(s.substring(0, i));",
        "for (i in 0..a.length) { a = [1, 2]; print(a[i]); }",
    ];
    assert_warns("W0013", IN_MAIN, &wrong, &right);
}

#[test]
fn power_of_literals() {
    assert_warns(
        "W0014",
        IN_MAIN,
        &["n = 2 ^ 8;", "n = 10 ^ 3;"],
        &["n = 0x2 ^ 8;", "n = n ^ 1;", "n = 2 ^ n;", "print(6 & 3, 6 ^ 3);"],
    );
}

#[test]
fn to_string_without_printable() {
    let frame = "class Base { } class Pet extends Base { string toString() { return \"\"; } } class Cat extends Pet { }
        class Odd { int toString() { return 1; } } main { Pet pet = new Cat; $ }";
    let wrong =
        ["print(pet); print(pet);", "write(\"\" + new Cat);", "print([pet]);", "Base b = pet; print(b as string);"];
    assert_warns("W0015", frame, &wrong, &["print(pet.toString());", "print(new Base, new Odd);"]);
    let printable = "class Pet implements Printable { string toString() { return \"\"; } } main { $ }";
    assert_warns("W0015", printable, &[], &["print(new Pet);"]);
}

/// A test of a mistake may draw one of them, where it says that it fails or warns.
#[test]
fn the_projects_programs_draw_none() {
    let paths = ["examples", "benches", "tests/programs"].into_iter().flat_map(|it| programs_in(it.as_ref()).unwrap());
    // These hold odd code on purpose, to show that it keeps its meaning.
    let odd = ["soundness", "released_names.kwa", "short_declarations_and_lookalikes.kwa"];
    let paths = paths.filter(|path| !path.iter().any(|part| odd.iter().any(|name| part == *name)));
    assert_no_faults(paths.flat_map(|path| {
        let source = Source::from_bytes(path.to_string_lossy(), &std::fs::read(&path).unwrap());
        let is_expected = |warning: &Diagnostic| {
            let line = source.text().lines().nth(warning.position().line as usize - 1).unwrap_or_default();
            ["// fails:", "// warning:", "// error:"].iter().any(|mark| line.contains(mark))
        };
        let found = kawa2c::check(&source, &Options::default()).into_iter();
        let unexpected = found.filter(|it| it.code().starts_with("W001") && !is_expected(it));
        unexpected.map(|it| format!("{}:{}: {}", source.name(), it.position(), it.summary())).collect::<Vec<_>>()
    }));
}
