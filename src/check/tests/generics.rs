//! Generic programs that are large, or that would be once their instances are made.

use super::size::{codes_of, repeated};

#[test]
fn instances_that_multiply_or_double_are_refused() {
    let program = |count: usize, body: &str| {
        let functions = repeated(count, |this, next| {
            format!("fun f{this}<T>(T x) {{ {} }}", body.replace('@', &format!("f{next}")))
        });
        format!("class A<T> {{ }} class P<T, U> {{ }} {functions} fun f{count}<T>(T x) {{ }} main {{ f0(1); }}")
    };
    for (body, code) in [("@([x]); @(new A<T>);", "E0315"), ("@(new P<T, T>);", "E0316")] {
        assert_eq!(codes_of(program(5, body)), [""; 0]);
        assert_eq!(codes_of(program(60, body)), [code]);
    }
}

#[test]
fn nested_calls_and_lambdas_are_checked_once() {
    let functions =
        "fun id<T>(T x) -> T { return x; } fun id(int a, int b) { } fun get<T>(Supplier<T> s) -> T { return s.get(); }";
    for (open, close) in [("id(", ")"), ("get(() -> ", ")"), ("id(get(() -> true ? 1 : ", "))")] {
        let value = format!("{}1{}", open.repeat(100), close.repeat(100));
        assert_eq!(codes_of(format!("{functions} main {{ double x = {value}; print({value}); }}")), [""; 0]);
        assert_eq!(
            codes_of(format!(
                "{functions} main {{ bool b = {}; }}",
                value.replace('1', "true").replacen("true)", "unknown)", 1)
            )),
            ["E0201"]
        );
    }
}

#[test]
fn a_long_chain_of_interfaces_meets_the_limit_once() {
    let interfaces = repeated(2000, |this, next| format!("interface i{next} extends i{this} {{ }}"));
    assert_eq!(codes_of(format!("interface i0 {{ }} {interfaces} main {{ }}")), ["E0512"]);
}
