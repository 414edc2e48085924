//! The editors' queries: each compiles against the grammar, and captures what it should.
//! `tree-sitter test` has more cases for highlights and tags.

use std::fs;

use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator};
use tree_sitter_kawa::{FOLDS_QUERY, INDENTS_QUERY, LANGUAGE, LOCALS_QUERY, TAGS_QUERY, TEXTOBJECTS_QUERY};

/// For each match that has the capture `name`, the text from its first such node to its last.
fn captures<'a>(query: &str, name: &str, text: &'a str) -> Vec<&'a str> {
    let mut parser = Parser::new();
    parser.set_language(&LANGUAGE.into()).unwrap();
    let tree = parser.parse(text, None).unwrap();
    assert!(!tree.root_node().has_error());

    let query = Query::new(&LANGUAGE.into(), query).unwrap();
    let index = query.capture_index_for_name(name).unwrap();
    let mut ranges = vec![];
    QueryCursor::new().matches(&query, tree.root_node(), text.as_bytes()).for_each(|found| {
        let nodes = found.nodes_for_capture_index(index);
        ranges.extend(nodes.map(|node| (node.start_byte(), node.end_byte())).reduce(|first, last| (first.0, last.1)));
    });
    ranges.sort_unstable();
    ranges.dedup();
    ranges.into_iter().map(|(start, end)| &text[start..end]).collect()
}

const CLASS: &str = "class c { int x; int f(int a, int b) { g(a, 2); return b; } }";

#[test]
fn locals_are_variables_and_not_members_or_functions() {
    let text = "int g; fun f(int p) { for (i in p) { var v = g.m + a[b] + c.n(d!!) + h((e)); w = (t) final; } }";
    assert_eq!(captures(LOCALS_QUERY, "local.definition", text), ["g", "p", "i", "v"]);
    assert_eq!(captures(LOCALS_QUERY, "local.reference", text), ["p", "g", "a", "b", "c", "d", "e", "w", "final"]);
    assert_eq!(captures(LOCALS_QUERY, "local.definition", CLASS), ["a", "b"]);
    assert_eq!(
        captures(LOCALS_QUERY, "local.scope", "main { for (;;); }"),
        ["main { for (;;); }", "{ for (;;); }", "for (;;);"]
    );
}

#[test]
fn lambdas_and_cases_declare_locals() {
    let text = "main { f(a -> 1, (b, c) -> 2, (int d) -> 3); switch (1) { case t e -> {} case RED -> {} } }";
    assert_eq!(captures(LOCALS_QUERY, "local.definition", text), ["a", "b", "c", "d", "e"]);
}

#[test]
fn tags_leave_out_local_variables() {
    assert_eq!(captures(TAGS_QUERY, "name", "int a; main { int b = f(a); }"), ["a", "main", "f"]);
}

#[test]
fn folds() {
    assert_eq!(captures(FOLDS_QUERY, "fold", "/* a */ main { f([1]); }"), ["/* a */", "{ f([1]); }", "([1])", "[1]"]);
}

#[test]
fn a_body_is_indented_once_with_or_without_braces() {
    let text = "main { while (a) {} if (b) break; }";
    assert_eq!(captures(INDENTS_QUERY, "indent.begin", text), [&text[5..], "{}", "if (b) break;"]);
}

#[test]
fn text_objects() {
    assert_eq!(captures(TEXTOBJECTS_QUERY, "function.inner", CLASS), ["g(a, 2); return b;"]);
    assert_eq!(captures(TEXTOBJECTS_QUERY, "class.inner", CLASS), [&CLASS[10..CLASS.len() - 2]]);
    assert_eq!(captures(TEXTOBJECTS_QUERY, "parameter.inner", CLASS), ["int a", "int b", "a", "2"]);
    assert_eq!(captures(TEXTOBJECTS_QUERY, "parameter.outer", CLASS), ["int a,", "int b", "a,", "2"]);
    assert_eq!(captures(TEXTOBJECTS_QUERY, "loop.inner", "main { while (a) b(); }"), ["b();"]);
}

#[test]
fn helix() {
    let query =
        |name| fs::read_to_string(format!("{}/editors/helix/queries/{name}.scm", env!("CARGO_MANIFEST_DIR"))).unwrap();
    assert_eq!(captures(&query("highlights"), "variable.other.member", CLASS), ["x"]);
    assert_eq!(captures(&query("indents"), "outdent", "main { f(); }"), [")", "}"]);
    assert_eq!(captures(&query("textobjects"), "function.inside", CLASS), ["{ g(a, 2); return b; }"]);
    assert_eq!(captures(&query("textobjects"), "parameter.around", CLASS), ["int a,", "int b", "a,", "2"]);
}
