//! Long and deep programs stay within what C compilers take.

use crate::Desk;

/// Builds with `KAWA_TEST_MODE` if that names a compiler, since each has its own limits.
#[track_caller]
fn assert_prints(program: &str, output: &str) {
    let cc = std::env::var("KAWA_TEST_MODE").ok().filter(|mode| ["gcc", "clang", "tcc"].contains(&mode.as_str()));
    let build = format!("{} -std=c11 -pedantic -Wall -Wextra -Werror a.c -lm", cc.as_deref().unwrap_or("cc"));
    let desk = Desk::new();
    desk.write("a.kwa", program)
        .sh(&format!("kawa2c a.kwa > a.c && {build} && ./a.out"))
        .success()
        .stdout(format!("{output}\n"));
}

#[test]
fn a_sum_of_ten_thousand_terms() {
    assert_prints(&format!("main {{ int x = 3; print(0{}); }}", " + x".repeat(10_000)), "30000");
}

#[test]
fn a_long_join_and_a_long_conjunction() {
    let (join, all) = (" + x".repeat(2000), " && yes()".repeat(2000));
    let program =
        format!("fun yes() -> bool {{ return true; }} main {{ int x = 3; print((\"\"{join}).length, true{all}); }}");
    assert_prints(&program, "2000 true");
}

#[test]
fn two_thousand_else_ifs() {
    let arms: String = (0..2000).map(|n| format!("if (x == {n}) print({}); else ", 2 * n)).collect();
    assert_prints(&format!("main {{ int x = 1999; {arms} print(-1); }}"), "3998");
}

#[test]
fn strings_of_a_hundred_thousand_characters() {
    let (plain, accented) = ("ab?\\\"".repeat(25_000), "é".repeat(100_000));
    let program =
        format!("main {{ string s = \"{plain}\"; print(s.length, s[99999], \"{accented}\".length, \"{accented}\"); }}");
    assert_prints(&program, &format!("100000 \" 100000 {accented}"));
}

#[test]
fn three_hundred_levels_of_nesting() {
    let (open, close) = ("for (i in 0..1) { if (i == 1) break; n++; if (n > 0) {".repeat(150), "}}".repeat(150));
    let (left, right) = ("(n - ".repeat(300), ")".repeat(300));
    assert_prints(&format!("main {{ int n = 0; {open} n++; {close} print(n, {left}1{right}); }}"), "151 1");
}

#[test]
fn three_hundred_levels_of_inheritance() {
    let class =
        |n| format!("class C{n} extends C{} {{ int a{n} = 1; int f() {{ return super.f() + this.a{n}; }} }}\n", n - 1);
    let classes: String = (1..=300).map(class).collect();
    let main = "main { C0 c = new C300; print(c.f(), c instanceof C150, new C1 instanceof C2); }";
    assert_prints(&format!("class C0 {{ int f() {{ return 0; }} }}\n{classes}{main}"), "300 true false");
}

#[test]
fn the_parts_of_a_long_function_share_its_variables() {
    let long = |statements| "count += 1;".repeat(statements);
    let (long, longer) = (long(450), long(2100));
    let program = format!(
        "int count = 0;
        fun twice(bool sets) {{ int late; if (sets) late = 1; {long} write(late, ' '); }}
        fun looping() {{ int sum = 0; for (i in 1..2) sum += i; {long} sum += 4; {long} write(sum, ' '); }}
        fun recursive(int n) {{ int own = n; {longer} if (n > 0) recursive(n - 1); {long} write(own, ' '); }}
        main {{ twice(true); twice(false); looping(); recursive(1); print(count); }}"
    );
    assert_prints(&program.replace('\'', "\""), "1 null 7 0 1 6900");
}
