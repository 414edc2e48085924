//! The C that `kawa2c` writes, as a reader sees it.

use std::fs;

use kawa2c::internal::testing::programs_in;
use kawa2c::{Options, Source};

fn c_of(name: &str, text: &str) -> String {
    kawa2c::compile(&Source::new(name, text), &Options::default()).c.unwrap()
}

/// The part between the runtime's declarations and its definitions.
fn program_part(c: &str) -> &str {
    let after_banner = c.split_once("= The program =").unwrap().1.split_once("\n\n").unwrap().1;
    after_banner.rsplit_once("\n/* =====").unwrap().0
}

#[test]
fn snapshots() {
    for path in programs_in("tests/emitted/programs".as_ref()).unwrap() {
        let (name, text) = (path.file_stem().unwrap().to_str().unwrap(), fs::read_to_string(&path).unwrap());
        let c = c_of(&format!("{name}.kwa"), &text);
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(name, format!("{text}\n{}", program_part(&c)));
        });
    }
}

#[test]
fn a_program_gets_only_the_runtime_that_it_uses() {
    let parts = [
        ("kw_collect(", "print(new int[1].length);"),
        ("kw_put_double(", "print(0.5);"),
        ("kw_concat(", "string s = \"a\"; print((s + s).length);"),
        ("kw_read_line(", "readInput();"),
        ("kw_structurally_equal(", "print([1] === [1]);"),
    ];
    let plain = c_of("a.kwa", "main { print(1, \"kw_collect\"); }");
    for (function, statement) in parts {
        assert!(!plain.contains(function), "{function}");
        assert!(c_of("a.kwa", &format!("main {{ {statement} }}")).contains(function), "{function}");
    }
}

/// Enough text and functions for every stage that can use threads to do so.
#[test]
fn a_large_program_is_written_in_order_and_alike_each_time() {
    let function =
        |n| format!("int g{n};\nfun f{n}() -> string {{ g{n} = {n}; return \"text {n} \" + g{n} + f{}(); }}\n", n + 1);
    let text =
        (0..1500).map(function).collect::<String>() + "fun f1500() -> string { return \"\"; } main { print(f0()); }";
    let c = c_of("a.kwa", &text);
    let titles: Vec<&str> = c.lines().filter_map(|line| line.strip_prefix("/* fun f")?.split(',').next()).collect();
    assert_eq!(titles, (0..=1500).map(|n| n.to_string()).collect::<Vec<_>>());
    assert!(c.contains("int64_t g_g0 = 0;") && c.contains("int64_t g_g1499 = 1499;"));
    assert_eq!(c, c_of("a.kwa", &text));
}

fn blocks<'a>(markdown: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    markdown.split("```").filter_map(move |piece| piece.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn the_tour_quotes_the_c_of_its_program() {
    let tour = include_str!("../../docs/tour.md");
    let c = c_of("tour.kwa", blocks(tour, "kawa").next().unwrap());
    assert_ne!(blocks(tour, "c").count(), 0);
    for quoted in blocks(tour, "c").flat_map(|block| block.split("\n\n")) {
        assert!(c.contains(quoted), "the tour has\n{quoted}\nbut the C is\n{}", program_part(&c));
    }
}
