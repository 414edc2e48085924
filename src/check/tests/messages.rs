//! Messages in full, and their fixes.

use super::checked;
use crate::message::{Code, Diagnostic, Format, codes, render};
use crate::source::Source;
use crate::tools::host::files::programs_in;
use crate::typed::{ExprKind, Node};
use crate::types::Type;

fn assert_messages(name: &str, text: &str) {
    let source = Source::new("a.kwa", text);
    let messages = render(&checked(&source).1, Format::Full);
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, format!("{text}\n{messages}"));
    });
}

/// The first two digits of the others are those of syntax, of the strict proofs and of modules.
fn is_of_checker(code: &Code) -> bool {
    !matches!(&code.id[1..3], "01" | "07" | "08")
}

#[test]
fn the_wrong_program_of_each_page() {
    for code in codes::ALL.iter().filter(|code| is_of_checker(code)) {
        let program = code.explanation.split("```").nth(1).unwrap();
        assert_messages(code.id, program.strip_prefix("kawa\n").unwrap());
    }
}

#[test]
fn hints() {
    let programs = [
        (
            "misspelt",
            "class Counter { int count; }\nmain {\n  Countr c = new Counter;\n  print(new Counter.cuont);\n}\n",
        ),
        ("out_of_scope", "main {\n  { int a; }\n  print(a);\n  print(b);\n  int b;\n}\n"),
        ("from_java", "main {\n  String s = \"a\";\n  System.out.println(\"b\".length());\n}\n"),
        ("argument", "fun twice(int n) { }\nmain {\n  twice(\"2\");\n}\n"),
        ("not_narrowed", "int? best;\nmain {\n  if (best != null) print(best + 1);\n}\n"),
        (
            "overload_for_override",
            "abstract class A {\n  abstract void f(int n);\n}\nclass B extends A {\n  void f() { }\n}\nmain { }\n",
        ),
    ];
    programs.into_iter().for_each(|(name, text)| assert_messages(name, text));
}

fn test_programs() -> impl Iterator<Item = Source> {
    let paths = programs_in("tests/programs".as_ref()).unwrap().into_iter();
    paths.map(|path| Source::from_bytes(path.to_string_lossy(), &std::fs::read(&path).unwrap()))
}

#[test]
fn a_fix_removes_its_error_and_adds_none() {
    let mut fixes = 0;
    for source in test_programs() {
        let before = checked(&source).1;
        let edits_this_file =
            |it: &Diagnostic| it.fix.first().is_some_and(|edit| edit.span.range().end <= source.text().len());
        for diagnostic in before.iter().filter(|it| edits_this_file(it) && is_of_checker(&it.code)) {
            let mut text = source.text().to_owned();
            diagnostic.fix.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.replacement));
            let after = checked(&source.with_text(text)).1;
            assert_eq!(after.len(), before.len() - 1, "{}: {}", source.name(), diagnostic.summary());
            fixes += 1;
        }
    }
    assert!(fixes > 20);
}

#[test]
fn no_mistake_is_absorbed_without_a_message() {
    for source in test_programs() {
        let (program, diagnostics) = checked(&source);
        let is_error =
            |node| matches!(node, Node::Expr(it) if it.ty == Type::Error || matches!(it.kind, ExprKind::Error(_)));
        assert!(diagnostics.iter().any(Diagnostic::is_error) || !program.nodes().any(is_error), "{}", source.name());
    }
}

#[test]
fn one_mistake_gives_one_message() {
    let programs = [
        "main { print(ghost + ghost.x * ghost[1]); }",
        "main { ghost g = new ghost(1); g.f(g.x); }",
        "class a { int x; int y; } main { print(this.x + this.y); }",
        "class a { final int x; void constructor() { x = 1; } } main { }",
        "class a { } main { print(new a.b.c.d() + 1 < 2); }",
        "fun f(int? n) { if (n == null) return; while (true) { print(ghost); n = null; } } main { }",
        "fun f() -> int { while (1) { return 1; } } main { }",
        "main { print(\"a\" - \"b\"); }",
    ];
    for text in programs {
        let messages: Vec<String> = checked(&Source::new("a.kwa", text)).1.iter().map(Diagnostic::summary).collect();
        assert_eq!(messages.len(), 1, "{text}: {messages:?}");
    }
}
