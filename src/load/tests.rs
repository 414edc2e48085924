//! The library as the loader sees it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::needs::top_level_names;
use super::{Reader, load};
use crate::library::{DECLARATIONS, Declaration, FILES, Kind, STRING_METHOD};
use crate::message::{Format, render};
use crate::source::Source;
use crate::{check, syntax};

fn files_of(text: &str) -> Vec<String> {
    let program = load(&Source::new("a.kwa", text), &Reader::default(), false, &mut vec![]);
    program.sources.files().skip(1).map(|(_, file)| file.name().to_owned()).collect()
}

fn declared_in(file: usize) -> impl Iterator<Item = &'static Declaration> {
    DECLARATIONS.iter().filter(move |it| it.file == file)
}

#[test]
fn the_index_lists_what_the_parser_finds() {
    assert!(DECLARATIONS.is_sorted_by_key(|it| it.name));
    for (index, file) in FILES.iter().enumerate() {
        let mut errors = vec![];
        let tree = syntax::parse(&file.source(), &mut errors);
        assert_eq!(errors, []);
        let parsed = tree.items.iter().flat_map(top_level_names).map(|(name, kind)| (name.text.as_str(), kind));
        let listed: FxHashSet<_> = declared_in(index).map(|it| (it.name, it.kind)).collect();
        assert_eq!(listed, parsed.collect(), "in {}", file.name);
    }
}

#[test]
fn a_name_and_its_overloads_belong_to_one_file() {
    let mut homes = FxHashMap::default();
    for it in DECLARATIONS {
        assert_eq!(*homes.entry((it.name, it.kind)).or_insert(it.file), it.file, "`{}`", it.name);
    }
}

#[test]
fn a_file_is_read_only_if_one_of_its_names_can_be_meant() {
    assert!(files_of("main { print(PI); }").contains(&"<library>/math.kwa".to_owned()));
    for text in [
        "main { print(\"PI\"); /* PI */ }",
        "const PI = 3; main { print(PI); }",
        "main { print(Circle.PI, circle?.PI); }",
    ] {
        assert_eq!(files_of(text), [""; 0], "{text}");
    }
}

/// Users are shown no warning in the library, so this asks the checker itself.
#[test]
fn each_file_is_faultless_in_both_kinds_of_program() {
    for (index, file) in FILES.iter().enumerate() {
        let Some(first) = declared_in(index).find(|it| !it.is_private || it.name.starts_with(STRING_METHOD)) else {
            continue;
        };
        let mention = match first.name.strip_prefix(STRING_METHOD) {
            Some(method) => format!("\"\".{method}()"),
            None if first.kind == Kind::Function => format!("{}()", first.name),
            None => first.name.to_owned(),
        };
        let program = load(
            &Source::new("a.kwa", format!("main {{ print({mention}); }}")),
            &Reader::default(),
            false,
            &mut vec![],
        );
        assert!(program.sources.files().any(|(_, it)| it.name().ends_with(file.name)), "{mention}");
        for strict in [false, true] {
            let mut found = vec![];
            check::check(&program, strict, &mut found);
            found.retain(|it| program.sources.is_library(it.start()));
            assert!(found.is_empty(), "{}", render(&found, Format::Full));
        }
    }
}
