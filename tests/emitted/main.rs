//! The C that `kawa2c` writes, as a reader sees it.

use std::fs;

use kawa2c::internal::testing::programs_in;
use kawa2c::{Options, Source};

fn c_of(name: &str, text: &str) -> String {
    kawa2c::compile(&Source::new(name, text), &Options::default()).c.unwrap()
}

fn translated(name: &str, text: &str, optimize: bool) -> String {
    let mut options = Options::default();
    options.optimize = optimize;
    program_part(&kawa2c::compile(&Source::new(name, text), &options).c.unwrap()).to_owned()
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
        ("kw_collect(", "while (true) print(new int[1].length);"),
        ("kw_show(", "print([1]);"),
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

#[test]
fn a_large_program_is_written_in_order_and_alike_each_time() {
    let function =
        |n| format!("int g{n};\nfun f{n}() -> string {{ g{n} = {n}; return \"text {n} \" + g{n} + f{}(); }}\n", n + 1);
    let text =
        (0..1500).map(function).collect::<String>() + "fun f1500() -> string { return \"\"; } main { print(f0()); }";
    let c = c_of("a.kwa", &text);
    let titles: Vec<&str> = c.lines().filter_map(|line| line.strip_prefix("/* f")?.split(',').next()).collect();
    assert_eq!(titles, (0..=1500).map(|n| n.to_string()).collect::<Vec<_>>());
    assert_eq!(c, c_of("a.kwa", &text));
}

fn blocks<'a>(markdown: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    markdown.split("```").filter_map(move |piece| piece.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn the_tour_quotes_the_c_of_its_program() {
    let tour = include_str!("../../docs/tour.md");
    assert_eq!(blocks(tour, "kawa").next(), Some(include_str!("../../examples/tour.kwa")));
    // The C that is quoted is that of the program before it, with or without the optimiser.
    let (mut c, mut quotations) = (String::new(), 0);
    for (language, block) in tour.split("```").skip(1).step_by(2).map(|it| it.split_once('\n').unwrap()) {
        if language == "kawa" {
            c = [true, false].map(|optimize| translated("tour.kwa", block, optimize)).concat();
        } else if language == "c" {
            for quoted in block.split("\n\n") {
                assert!(c.contains(quoted), "the tour has\n{quoted}\nbut the C is\n{c}");
                quotations += 1;
            }
        }
    }
    assert_ne!(quotations, 0);
}

#[test]
fn a_file_of_the_library_that_is_read_but_not_used_leaves_no_trace() {
    let text = "class S { int Map; void sort() {} } main { int PI = 1; new S.sort(); print(PI, new S); }";
    let respelt = |text: &str| text.replace("Map", "Mop").replace("sort", "sart").replace("PI", "PO");
    let own_part = |c: String| c[c.find("typedef struct c_S").unwrap()..].to_owned();
    assert_eq!(respelt(&own_part(c_of("a.kwa", text))), respelt(&own_part(c_of("a.kwa", &respelt(text)))));
}
