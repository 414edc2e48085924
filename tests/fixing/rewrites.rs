//! Each habit, and the text that it becomes.

use crate::{assert_no_faults, fixed};

/// In `frame`, at its `$`, each first text becomes the second, and no message remains.
#[track_caller]
fn assert_become(frame: &str, pairs: &[(&str, &str)]) {
    assert_no_faults(pairs.iter().filter_map(|&(old, new)| {
        let result = fixed(&frame.replace('$', old));
        let messages: Vec<String> = result.remaining.iter().map(|it| it.summary()).collect();
        let text = result.source.text();
        (text != frame.replace('$', new) || !messages.is_empty())
            .then(|| format!("{old}\nbecame\n{text}\n{messages:?}"))
    }));
}

const IN_MAIN: &str = "main { string s = \"a\"; int n = 1; int[] a = [1]; $ }";

#[test]
fn calls_of_the_java_library() {
    assert_become(
        IN_MAIN,
        &[
            ("System.out.println(Math.max(n, Math.abs(n)));", "print(max(n, abs(n)));"),
            (r#"System.out.printf("%d%%n%nx", n);"#, r#"write(format("%d%%n\nx", n));"#),
            ("n = Integer.parseInt(s);", "n = s as int;"),
            ("n = -Integer.parseInt(s + s);", "n = -((s + s) as int);"),
            ("n = String.valueOf(n * 2).length();", "n = ((n * 2) as string).length;"),
            ("print(Long.MIN_VALUE, Math.PI);", "print(MIN_INT, PI);"),
            ("print(s.equals(\"b\") || !s.equals(s + s));", "print(s == \"b\" || s != (s + s));"),
            ("print(\"is \" + s.equals(s));", "print(\"is \" + (s == s));"),
            ("print(s.charAt(n - 1), (int) s.charAt(0));", "print(s[n - 1], (int) s.codeAt(0));"),
            ("n = s.charAt(0) - '0';", "n = s.codeAt(0) - \"0\".codeAt(0);"),
            ("print(s == '\"', a.length());", "print(s == \"\\\"\", a.length);"),
        ],
    );
}

#[test]
fn statements() {
    assert_become(
        IN_MAIN,
        &[
            ("++n; --a[0];", "n++; a[0]--;"),
            ("a[n++] = 2;", "a[n] = 2; n++;"),
            ("a[++n] = 2;", "n++; a[n] = 2;"),
            ("for (final int x : a) print(x);", "for (x in a) print(x);"),
            ("assert !false;", "assert(!false);"),
            ("assert n > 0 : s;", "assert(n > 0, s);"),
            ("print(readInt() ?? 0);", "print(readInt() ?: 0);"),
            ("for (i in 0..a.length) print(a[i]);", "for (i in 0..<a.length) print(a[i]);"),
            ("n = 2 print(n)", "n = 2; print(n);"),
            ("print(n + 1;", "print(n + 1);"),
            ("int count = 1; print(cuont);", "int count = 1; print(count);"),
        ],
    );
}

#[test]
fn members() {
    assert_become(
        "class A { int n = 0; static int all = 0; $ }\nmain { }",
        &[
            ("int f() { return n * n + f() + all; }", "int f() { return this.n * this.n + this.f() + A.all; }"),
            ("int f(int n) { return n; }", "int f(int n) { return n; }"),
            ("A() { super(); }", "void constructor() { }"),
            ("attr boolean b;", "attribute bool b;"),
            ("int k; void f() { k++; }", "int k = 0; void f() { this.k++; }"),
            ("int max() { return max(); }", "int max() { return this.max(); }"),
            ("void print(int k) { System.out.println(k); }", "void print(int k) { print(k); }"),
        ],
    );
}

#[test]
fn a_name_that_the_program_has_taken_is_not_used() {
    let own = "fun max(int a, int b) -> int { return $; } main { }";
    assert_become(own, &[("Math.max(a, b)", "builtin.max(a, b)")]);
}

#[test]
fn comments_stay() {
    assert_become(
        IN_MAIN,
        &[
            ("for (int /* each */ x : a) print(x);", "for (/* each */ x in a) print(x);"),
            ("System.out // shown\n.println(n);", "// shown\nprint(n);"),
            ("print(s.equals(/* other */ s));", "print(s/* other */  == s);"),
            ("print(\"String\"); /* boolean b; */", "print(\"String\"); /* boolean b; */"),
        ],
    );
}
