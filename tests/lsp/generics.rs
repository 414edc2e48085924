//! Interfaces, generics and lambdas.

use crate::editor::{Editor, list, string};

const TYPES: &str = "\
interface Step { int next(int n); }
class Add implements Step { int next(int n) { return n + 1; } }
class Skip extends Add { int next(int n) { return n + 2; } }
class Box<T> {
  T value;
  void constructor(T value, int... more) { }
  <R> Box<R> map(Function<T, R> f) { return new Box<>(f.apply(this.value)); }
}
fun last<T>(T[] items) -> T { return items[0]; }
";

fn in_main(body: &str) -> String {
    format!("{TYPES}main {{\n  var box = new Box<>(1);\n  {body}\n}}\n")
}

#[test]
fn hover_shows_the_arguments_that_were_inferred() {
    let mut editor = Editor::new("");
    for (body, shown) in [
        ("$last([0.5]);", "fun last<double>(double[] items) -> double"),
        ("box?.$map(n -> [n]);", "<int[]> Box<int[]> Box<int>.map(Function<int, int[]> f)"),
        ("box.$value;", "int Box<int>.value"),
        ("box.map($n -> n);", "int n"),
        ("box.map(n $-> n > 0);", "Function<int, bool>"),
        ("new $Box<>(true);", "class Box<bool>\nvoid Box<bool>.constructor(bool value, int... more)"),
        ("$Box<int> other;", "class Box<T>"),
        ("new Add.$next(1);", "int Add.next(int n)\n\nImplements `int Step.next(int n)`."),
        ("fun f<S extends Step>($S s) { }", "<S extends Step>"),
        ("Iterable<int> all; for (x in $all) print(x);", "Iterable<int> all"),
        ("Iterable<int> all; for (x in all) print($x);", "final int x"),
    ] {
        let hover = editor.show(&in_main(body)).ask("hover");
        assert_eq!(string(&hover["contents"]["value"]).replace("```kawa\n", "").replace("\n```", ""), shown, "{body}");
    }
}

#[test]
fn completion_knows_bounds_and_lambdas() {
    let mut editor = Editor::new("");
    for (body, offered) in [
        ("fun f<S extends Step>(S s) { s.$ }", "next"),
        ("new Box<>(new Add).map(step -> step.$", "next"),
        ("new Box<>(new Add).map(step -> {\n    return step.$\n  });", "next"),
        ("new Box<>(box).map(it -> it.map(n -> new Add)).value.value.$", "next"),
    ] {
        assert_eq!(editor.show(&in_main(body)).completions().join(" "), offered, "{body}");
    }
    for (body, wanted) in [("box.map(item -> $", ["item", "box"]), ("fun f<Item>(int n) { $ }", ["Item", "n"])] {
        let found = editor.show(&in_main(body)).completions();
        assert!(wanted.iter().all(|name| found.iter().any(|label| label == name)), "{body}: {found:?}");
        assert!(!found.iter().any(|label| label == "lambda"), "{body}");
    }
    let found = editor.show(&format!("{TYPES}class More implements St$ {{ }}\nmain {{ }}")).completions();
    assert!(found.contains(&"Step".into()) && !found.contains(&"Add".into()), "{found:?}");
}

#[test]
fn signature_help_is_in_the_terms_of_the_receiver() {
    let mut editor = Editor::new("");
    for (body, shown, active) in [
        ("box.map($", "map<R>(Function<int, R> f) -> Box<R>", 0),
        ("new Box<Function<int, int>>($", "constructor(T value, int... more)", 0),
        ("new Box<>(new Box<Function<int, int>>$", "constructor(T value, int... more)", 0),
        ("new Box<>(1, 2, 3, $", "constructor(T value, int... more)", 1),
    ] {
        let help = editor.show(&in_main(body)).ask("signatureHelp");
        assert_eq!(string(&help["signatures"][0]["label"]), shown, "{body}");
        assert_eq!(help["activeParameter"], active, "{body}");
    }
}

#[test]
fn a_rename_follows_implementations_and_type_parameters() {
    let mut editor = Editor::new("");
    for text in [
        "interface a { void @(); } interface b { void @(); } class p { void $@() { } } class q { void old() { } }
         class c extends p implements a, b { } class d implements b { void @() { } } main { (new d as a).@(); }",
        "class box<$@> { @[] all; <u> @ get(u old) { return new @[1][0]; } } class other<old> { } main { }",
        "main { int $@ = 1; Supplier<int> get = () -> @; Consumer<int> put = old -> print(old); }",
    ] {
        let renamed = editor.show(&text.replace('@', "old")).renamed("fresh");
        assert_eq!(renamed, Ok(text.replace('$', "").replace('@', "fresh")));
    }
    for (text, reason) in [
        ("class job implements Runnable { void $run() { } } main { }", "library"),
        ("interface a { default void fresh() { } } class c implements a { void $old() { } } main { }", "override"),
    ] {
        assert!(editor.show(text).renamed("fresh").unwrap_err().contains(reason), "{text}");
    }
}

#[test]
fn implementations_include_overrides_and_lambdas() {
    let mut editor = Editor::new(&in_main("Step step = n -> n;\n  step.next(1);"));
    for (place, lines) in [("step.$next", &[1, 2, 11][..]), ("$Step step", &[1, 2, 11]), ("extends $Add", &[2])] {
        let found = editor.go_to(place).ask("implementation");
        let found: Vec<_> = list(&found).iter().map(|it| it["range"]["start"]["line"].as_u64().unwrap()).collect();
        assert_eq!(found, lines, "{place}");
    }
}
