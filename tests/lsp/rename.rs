//! Renaming, and refusing to.

use serde_json::json;

use crate::editor::Editor;

/// In these, `@` stands for each place that must change, and the old name is `old`.
#[test]
fn a_rename_changes_one_symbol_everywhere() {
    let mut editor = Editor::new("");
    for text in [
        "int old; main { int $@ = 1; /* old 😀 */ print(\"old\", @);\r\n{ int old = @; print(old); } }",
        "class $@ { static int old; } class b extends @ { } main { @[] old = [(@) new b, new @]; old[0] as @; }",
        "class a { int @() { return 1; } int old(int n) { return n; } int old; }
         class b extends a { int $@() { return super.@() + this.old(2); } }
         class c extends a { int @() { return this.old; } }
         class d { int old() { return 4; } }
         main { a? x = new c; print(x?.@(), new d.old()); }",
        "class a { int $@; } class b extends a { int @; } main { new b.@ += 1; }",
        "class $@ { void constructor() { } } main { new @(); }",
        "fun $@(int n) { @(n); } main { @(1); { fun old() { } old(); } }",
        "main { for ($@ in 0..3) print(@); print(unknown); }",
    ] {
        for name in ["été", "a_much_longer_name", "old"] {
            assert_eq!(
                editor.show(&text.replace('@', "old")).renamed(name),
                Ok(text.replace('$', "").replace('@', name))
            );
        }
    }
}

#[test]
fn names_match_in_any_normal_form_and_may_be_contextual_words() {
    let renamed = Editor::new("main { int $é = 1; print(e\u{301}); }").renamed("final");
    assert_eq!(renamed.unwrap(), "main { int final = 1; print(final); }");
}

#[test]
fn a_clash_is_refused() {
    let mut editor = Editor::new("");
    let changes = "a name on line 1 would mean something else";
    for (text, name, why) in [
        ("main { int $a;\nint b; }", "b", "on line 2, the variable `b` is declared twice"),
        ("main { int $a; int é; }", "e\u{301}", "is declared twice"),
        ("class $a { } class b { } main { }", "b", "is declared twice"),
        ("int b; main { int $a = 1; print(a + b); }", "b", changes),
        ("int $a; main { int b = 1; print(a); }", "b", changes),
        ("class c { } main { c $a; print(a == null); }", "null", changes),
        ("fun $f(int n) { } main { print(1); }", "print", changes),
        ("fun $f(int n) { } fun g(double x) { } main { g(1); }", "g", changes),
        ("class $c { } main { string s; }", "string", changes),
        ("main { int $a; while (true) { a; } }", "continue", changes),
        ("class c { int a; } class d extends c { int $b; } main { }", "a", "names the same attribute"),
        ("class c { void f() { } } class d extends c { void $g() { } } main { }", "f", "would override another"),
        ("class c { void $f() { } } main { }", "constructor", "would be a constructor"),
        ("main { int $a; int b; int b; }", "b", "is declared twice"),
        ("class c { int $a; } main {\nunknown.a = 1; }", "b", "an error hides what `a` means on line 2"),
    ] {
        let refusal = editor.show(text).renamed(name).expect_err(text);
        assert!(refusal.contains(why), "{text}: {refusal}");
    }
}

#[test]
fn what_is_no_name_is_refused() {
    let mut editor = Editor::new("class c { } main { int $a; }");
    for name in
        ["", " b", "b c", "1b", "b-c", "b.c", "class", "int", "b, c", "b = 1", "b; int c", "b/**/", "😀", "\"b\""]
    {
        assert_eq!(editor.renamed(name), Err(format!("`{name}` is not a name")));
    }
    assert_eq!(editor.go_to("$c {").renamed("static"), Err("`static` is a keyword, and cannot name a class".into()));
}

#[test]
fn only_a_declared_name_can_be_renamed() {
    let mut editor = Editor::new("class c { void constructor() { } } main { print(1); }");
    for (place, why) in [
        ("$print", "cannot rename `print`: it is built in"),
        ("$main", "cannot rename `main`: the language fixes its name"),
        ("$constructor", "cannot rename `constructor`: the language fixes its name"),
        ("$class", "there is no name to rename here"),
    ] {
        assert_eq!(editor.go_to(place).renamed("x"), Err(why.into()));
        assert_eq!(editor.ask_with("prepareRename", json!({})).unwrap_err()["message"], why);
    }
    let range = editor.go_to("$c {").ask("prepareRename");
    assert!(editor.marked(&range).starts_with("class [c] {"));
}
