//! How text that could be read in two ways is read.

use kawa2c::Source;
use kawa2c::internal::ast::{Expr, ExprKind, Item, LambdaBody, Stmt, StmtKind, Type, TypeKind};

use crate::parsed;

/// The statements of `main { body }`, with every operation in parentheses, and the number of errors.
pub fn outline(body: &str) -> (String, usize) {
    let (program, diagnostics) = parsed(&Source::new("a.kwa", format!("main {{ {body} }}")));
    let [Item::Main(main)] = program.items.as_slice() else { panic!("`{body}` gives {program:#?}") };
    let statements: Vec<String> = main.body.as_ref().unwrap().statements.iter().map(statement).collect();
    (statements.join("; "), diagnostics.len())
}

fn statement(stmt: &Stmt) -> String {
    match &stmt.kind {
        StmtKind::Expr(value) => expression(value),
        StmtKind::Assign { place, value, .. } => format!("{} := {}", expression(place), expression(value)),
        StmtKind::Step { place, op, .. } => format!("step {} {op:?}", expression(place)),
        StmtKind::Locals(locals) => {
            let names: Vec<&str> = locals.declarators.iter().map(|declarator| declarator.name.text.as_str()).collect();
            format!("declare {} {}", locals.ty.as_ref().map_or("_".into(), ty), names.join(" "))
        }
        StmtKind::If { then, otherwise: Some(other), .. } => format!("if({}, {})", statement(then), statement(other)),
        StmtKind::If { then, .. } => format!("if({})", statement(then)),
        other => format!("{other:?}").split(|c: char| !c.is_alphabetic()).next().unwrap().to_owned(),
    }
}

fn expression(expr: &Expr) -> String {
    let e = expression;
    let dot = |guarded: &bool| if *guarded { "?." } else { "." };
    match &expr.kind {
        ExprKind::Name(name) => name.text.to_string(),
        ExprKind::Int(value) => value.to_string(),
        ExprKind::Parenthesized(inner) => e(inner),
        ExprKind::Unary { op, operand } => format!("({op:?} {})", e(operand)),
        ExprKind::Binary { op, left, right, .. } => format!("({} {op:?} {})", e(left), e(right)),
        ExprKind::Choice { condition, then, otherwise } => {
            format!("({} ? {} : {})", e(condition), e(then), e(otherwise))
        }
        ExprKind::Unwrap(value) => format!("({}!!)", e(value)),
        ExprKind::Member { object, guarded, name } => format!("{}{}{}", e(object), dot(guarded), name.text),
        ExprKind::Index { target, index, .. } => format!("{}[{}]", e(target), e(index)),
        ExprKind::Call { receiver, guarded, name, arguments } => {
            let receiver = receiver.as_ref().map_or(String::new(), |receiver| e(receiver) + dot(guarded));
            format!("{receiver}{}({})", name.text, arguments.iter().map(e).collect::<Vec<_>>().join(", "))
        }
        ExprKind::New { class, .. } => format!("(new {})", class.text),
        ExprKind::Lambda(lambda) => {
            let names: Vec<&str> = lambda.parameters.iter().map(|parameter| parameter.name.text.as_str()).collect();
            let body = match &lambda.body {
                LambdaBody::Value(value) => e(value),
                LambdaBody::Block(block) => {
                    format!("{{{}}}", block.statements.iter().map(statement).collect::<String>())
                }
            };
            format!("({} -> {body})", names.join(" "))
        }
        ExprKind::Switch(switch) => format!("(switch {})", e(&switch.subject)),
        ExprKind::NewArray { cell, sizes } => format!("(new {} x{})", ty(cell), sizes.len()),
        ExprKind::Cast { value, ty: target } => format!("({} as {})", e(value), ty(target)),
        ExprKind::InstanceOf { value, ty: target } => format!("({} is {})", e(value), ty(target)),
        other => format!("{other:?}"),
    }
}

fn ty(written: &Type) -> String {
    match &written.kind {
        TypeKind::Named(name) => name.text.to_string(),
        TypeKind::Generic { name, arguments } => {
            format!("{}<{}>", name.text, arguments.iter().map(ty).collect::<Vec<_>>().join(", "))
        }
        TypeKind::Array(cell) => ty(cell) + "[]",
        TypeKind::Nullable(inner) => ty(inner) + "?",
        other => format!("{other:?}"),
    }
}

#[track_caller]
fn reads(cases: &[(&str, &str)]) {
    for &(text, wanted) in cases {
        assert_eq!(outline(text), (wanted.to_owned(), 0), "for `{text}`");
    }
}

#[test]
fn contextual_words_are_names_unless_the_keyword_parses() {
    reads(&[
        ("var bool continue; continue = b; continue;", "declare Bool continue; continue := b; Continue"),
        ("final = 3; final x = 3; final a b;", "final := 3; declare _ x; declare a b"),
        ("var int static, in, as, fun, strict;", "declare Int static in as fun strict"),
        ("var a final; a as; a as b;", "declare a final; declare a as; (a as b)"),
        ("fun(1); cast(a); cast(a, b); cast (a) b;", "fun(1); cast(a); cast(a, b); (b as a)"),
        ("break.in.as(cast); static[0] = 1;", "break.in.as(cast); static[0] := 1"),
        ("for (in in in) {} as = as as a;", "ForEach; as := (as as a)"),
    ]);
}

#[test]
fn short_declarations_and_expressions() {
    reads(&[
        ("a b; a[] b; a[b]; a[b] = c;", "declare a b; declare a[] b; a[b]; a[b] := c"),
        ("a? b; a ? b : c; a?[]? b = c;", "declare a? b; (a ? b : c); declare a?[]? b"),
    ]);
}

#[test]
fn angle_brackets() {
    reads(&[
        ("a<b> c; a<b<c>>[] d; a < b >> c;", "declare a<b> c; declare a<b<c>>[] d; (a Less (b ShiftRight c))"),
        (
            "f(a < b, c > (d)); f(a as double < b, c > (d));",
            "f((a Less b), (c Greater d)); f(((a as double) Less b), (c Greater d))",
        ),
        (
            "f(a as e<b, c> ?: d); (a<b>) c; (a < b) == c;",
            "f(((a as e<b, c>) OrElse d)); (c as a<b>); ((a Less b) Equal c)",
        ),
    ]);
}

#[test]
fn a_lambda_takes_all_that_follows() {
    reads(&[
        ("f = a -> b -> a - b; f = (a) -> a ? b : c;", "f := (a -> (b -> (a Subtract b))); f := (a -> (a ? b : c))"),
        (
            "f(() -> a = b, () -> a--, (a b) -> a--b);",
            "f(( -> {a := b}), ( -> {step a Subtract}), (b -> (a Subtract (Negate b))))",
        ),
    ]);
}

#[test]
fn switch_is_a_name_unless_a_block_follows() {
    let calls = format!("{}a{}", "switch(".repeat(40), ")".repeat(40));
    reads(&[
        (&format!("{calls};"), &calls),
        (&format!("x = switch ({calls}) {{ default -> 1; }} - 1;"), &format!("x := ((switch {calls}) Subtract 1)")),
        ("switch (a) {} -a; do {} while (do); do do;", "Switch; (Negate a); DoWhile; declare do do"),
    ]);
}

#[test]
fn casts_and_parentheses() {
    reads(&[
        ("(a) b; (a) (b); (a) !b; (a[]) b; (a?) b;", "(b as a); (b as a); ((Not b) as a); (b as a[]); (b as a?)"),
        ("(a) - b; (a) [0]; (a)!!; (a) as b;", "(a Subtract b); a[0]; (a!!); (a as b)"),
        ("(int) -b; cast (a) -b; (a) b.c + 1;", "((Negate b) as Int); ((Negate b) as a); ((b.c as a) Add 1)"),
    ]);
}

#[test]
fn a_question_mark_after_a_type() {
    reads(&[
        ("x = a as b?; x = a as b ? c : d;", "x := (a as b?); x := ((a as b) ? c : d)"),
        ("x = a as b? ?: c; x = a as b ? -c : d;", "x := ((a as b?) OrElse c); x := ((a as b) ? (Negate c) : d)"),
        ("x = a instanceof b ? new c : new d;", "x := ((a is b) ? (new c) : (new d))"),
        ("x = new a?[n][]; x = new a[n][m];", "x := (new a?[] x1); x := (new a x2)"),
    ]);
}

#[test]
fn doubled_signs() {
    reads(&[
        ("a--b; --5; a--; a++;", "(a Subtract (Negate b)); (Negate (Negate 5)); step a Subtract; step a Add"),
        ("!!a; a!!!!; a!!==b; a!=!b;", "(Not (Not a)); ((a!!)!!); ((a!!) Equal b); (a NotEqual (Not b))"),
    ]);
}

#[test]
fn precedence() {
    reads(&[
        ("a | b ^ c & d == e;", "(a BitOr (b BitXor (c BitAnd (d Equal e))))"),
        ("a < b ?: c ?: d << e;", "(a Less (b OrElse (c OrElse (d ShiftLeft e))))"),
        ("-a as b * c - d - e;", "(((((Negate a) as b) Multiply c) Subtract d) Subtract e)"),
        ("a ? b : c ? d : e; new a.b();", "(a ? b : (c ? d : e)); (new a).b()"),
        ("if (a) if (b) c; else d;", "if(if(c, d))"),
    ]);
}

#[test]
fn literals_and_names() {
    reads(&[
        ("010; 0xfF; -9223372036854775808; 1e3;", "10; 255; -9223372036854775808; Double(1000.0)"),
        (r#""//\u{e9}\"/*";"#, r#"String("//é\"/*")"#),
        ("e\u{301}te\u{301};\u{a0}a; // x\rb;", "été; a; b"),
    ]);
    for too_large in ["9223372036854775808;", "1 -9223372036854775808;", "0x10000000000000000;", "1e309;", "1e-400;"] {
        assert_eq!(outline(too_large).1, 1, "for `{too_large}`");
    }
}

#[test]
fn unfinished_code_keeps_what_an_editor_needs() {
    for (text, wanted) in [
        ("p.", "p."),
        ("a = p.q?.\n", "a := p.q?."),
        ("p.\nreturn;", "p.; Return"),
        ("p.\npoint q = r;", "p.; declare point q"),
        ("f(p.);", "f(p.)"),
        ("p.f(1, ", "p.f(1, Error)"),
        ("p.f(1, \nvar int a;", "p.f(1, Error); declare Int a"),
        ("p.f(1, );", "p.f(1, Error)"),
        ("g(p.f(\n", "g(p.f())"),
        ("var int a = p.x\n", "declare Int a"),
        ("if (p.\n", "if(Block)"),
    ] {
        assert_eq!(outline(text), (wanted.to_owned(), 1), "for `{text}`");
    }
}
