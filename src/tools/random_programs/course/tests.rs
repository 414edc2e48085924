use super::{Example, Refusal, example, run, shrink};
use crate::source::Source;
use crate::tools::random_programs::{Input, expect};

/// A class whose `next` changes `n`, and whose `say` prints.
const START: &str = "var int n; var box b; var crate c;
class box {
  attribute int x;
  method void constructor(int x) { this.x = x; }
  method int next() { n = n + 1; return n; }
  method int say(int k) { print(k); return k; }
  method int down(int k) { if (k == 0) { return 0; } else { return this.down(k - 1); } }
  method box swap() { b = new box(9); return b; }
}
class crate extends box {}
";

fn run_main(statements: &str) -> Result<String, Refusal> {
    run(&format!("{START} main {{ n = 0; b = new box(1); c = new crate; {statements} }}"))
}

#[test]
fn programs_within_the_bounds_run() {
    for (statements, output) in [
        ("print(b.next() + b.x); n = b.next(); print(n);", "2\n2\n"),
        ("if (b.next() == 1 && b.next() == 2) { print(-n); } else {}", "-2\n"),
        ("print(b.say(b.say(3)) + b.down(10));", "3\n3\n3\n"),
        ("n = 1000000000 * 1000000000; print(n % 7);", "1\n"),
        ("if (c.x == 0) {} else { print(1); }", "1\n"),
    ] {
        assert_eq!(run_main(statements).as_deref(), Ok(output), "{statements}");
    }
}

#[test]
fn each_bound_is_kept() {
    for statements in [
        "print(true);",
        "print(c.x);",
        "print(1, 2);",
        "print(1000000);",
        "n = 2000000000 * 2000000000;",
        "n = 4294967296 * 4294967296;",
        "print(n + b.next());",
        "print(b.say(1) + b.say(2));",
        "b.x = b.swap().x;",
        "print(b.down(b.swap().x));",
        "print(b.down(100));",
        "while (n < 10000) { n = n + 1; }",
        "print(1 / n);",
        "b.next();",
        "c = new crate(1);",
        "if (b == c) {} else {}",
        "if (1 < 2 == true) {} else {}",
        "if (n == 0) { print(1); }",
        "var int local;",
        "n += 1;",
        "print(n & 1);",
        "b = null;",
    ] {
        assert_eq!(run_main(statements), Err(Refusal::OutOfBounds), "{statements}");
    }
    for declarations in [
        "int n;",
        "var int n = 1;",
        "var int final;",
        "class Point {}",
        "class a {} var int n;",
        "class a { method void f() {} method void f(int n) {} }",
        "class a { method a f() { return this; } } class b extends a { method b f() { return this; } }",
    ] {
        assert_eq!(run(&format!("{declarations} main {{}}")), Err(Refusal::OutOfBounds), "{declarations}");
    }
    assert_eq!(run_main("n = true;"), Err(Refusal::Invalid));
    assert_eq!(run("main {"), Err(Refusal::Invalid));
}

#[test]
fn examples_follow_their_seed_and_keep_within_the_bounds() {
    assert_eq!(example(3), example(3));
    assert_ne!(example(3), example(4));
    for Example { text, output } in (0..8).map(example) {
        assert_eq!(run(&text), Ok(output), "{text}");
    }
}

/// Whether an implementation that reads `right` as `wrong` prints something else.
fn differs(example: &Example, (right, wrong): (&str, &str)) -> bool {
    let misread = Source::new("misread.kwa", example.text.replace(right, wrong));
    expect(&misread, &Input::default()).unwrap().is_some_and(|run| run.end.is_err() || run.output != example.output)
}

#[test]
fn a_difference_shrinks_to_a_few_lines() {
    let fault = (" - ", " + ");
    let found = (0..).map(example).find(|example| differs(example, fault)).unwrap();
    let small = shrink(&found, |example| differs(example, fault));
    assert!(differs(&small, fault) && small.text.lines().count() <= 10, "{}", small.text);
    assert_eq!(run(&small.text), Ok(small.output));
}
