//! Mistakes that have more than one reading, or no safe fix, are left as they are.

use crate::{assert_no_faults, fixed};

#[track_caller]
fn assert_left_alone(frame: &str, mistakes: &[&str]) {
    assert_no_faults(mistakes.iter().filter_map(|mistake| {
        let text = frame.replace('$', mistake);
        let result = fixed(&text);
        let is_changed = result.source.text() != text;
        (is_changed || result.remaining.is_empty()).then(|| format!("{mistake}\nbecame\n{}", result.source.text()))
    }));
}

#[test]
fn names() {
    assert_left_alone(
        "class A { int total = 0; int getX() { return 0; } void f(int[] rows, int x1) { $ } } main { }",
        &[
            "int count = 1, mount = 2; print(fount);",
            "int totem = 1; print(totam);",
            "print(this.getY());",
            "print(row);",
            "print(x2);",
            "print(sinh(1.0));",
        ],
    );
}

#[test]
fn syntax() {
    assert_left_alone(
        "fun f(int n) -> int { return n; }\nmain {\n  int a = 1, b = 2;\n  int[] all = [1];\n  $\n}",
        &[
            "print(a !== b);",
            "throw new Failure();",
            "if (a > b) throw new Failure(\"a\"); else print(b);",
            "a = (a + b * 2;",
            "a = a + b) * 2;",
            "print(f(a, f(b + 1);",
            "a = b\n    f(a);",
            "a = b f(a);",
            "all[a++] = a;",
            "if (a > 0) all[a++] = 1;",
            "b = f(a++);",
            "print('a' + a);",
            "for (double x : all) print(x / 2);",
            "int[2] two;",
        ],
    );
}

/// A constructor overrides like any method, so `this.constructor(1)` would call that of `C`, for ever.
#[test]
fn a_call_of_this_that_a_subclass_would_catch() {
    let classes = "class A { void constructor(int n) { } void constructor() { $ } }
        class B extends A { } class C extends B { void constructor(int n) { super(); } } main { }";
    assert_left_alone(classes, &["this(1);"]);
}

#[test]
fn warnings() {
    assert_left_alone(
        "main { int n = 1; int[] a = [1]; $ }",
        &["n == 2;", "print(2 ^ 8);", "print(--n);", "int sum; sum += n;", "for (i in 1..a.length) print(a[i]);"],
    );
}

#[test]
fn the_java_library() {
    assert_left_alone(
        "class A { } main { $ }",
        &[
            "System.err.println(1);",
            "print(Math.random());",
            "print(new A.equals(new A));",
            "char c = \"7\"; print((int) c);",
            "Scanner in = new Scanner(System.in); while (in.hasNext()) print(in.next());",
            "StringBuilder a = new StringBuilder(); var b = a; b.append(1); print(a);",
        ],
    );
    assert_left_alone("class List { } main { $ }", &["ArrayList a;"]);
}
