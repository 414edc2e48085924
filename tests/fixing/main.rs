//! What `kawa check --fix` does to a text, and the warnings about code that is valid.

mod guesses;
mod rewrites;
mod warnings;

use std::fs;

use assert_cmd::Command;
use kawa2c::internal::ide::{Fixed, fix_all};
use kawa2c::{Options, Source};

fn fixed(text: &str) -> Fixed {
    fix_all(Source::new("a.kwa", text), |source| kawa2c::check(source, &Options::default()))
}

#[track_caller]
fn assert_no_faults(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<String> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// The `// out:` comments of each file hold what Java prints for it.
#[test]
fn java_programs_become_kawa_programs_that_print_the_same() {
    let folder = tempfile::tempdir().unwrap();
    for path in fs::read_dir("tests/fixing/java").unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let Fixed { source, remaining, .. } = fixed(&fs::read_to_string(&path).unwrap());
        assert_no_faults(remaining.iter().map(|it| format!("{name}:{}: {}", it.position(), it.summary())));
        insta::assert_snapshot!(name, source.text());
        fs::write(folder.path().join(name).with_extension("kwa"), source.text()).unwrap();
    }
    let mut kawa = Command::new(env!("CARGO_BIN_EXE_kawa"));
    kawa.env("KAWA_CACHE_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"));
    kawa.arg("test").arg(folder.path()).assert().success();
}

#[test]
fn more_habits_than_one_check_searches_for_are_all_mended() {
    let unknown: String = (0..150).map(|n| format!("print(nothing{n}x);\n")).collect();
    let text = format!("main {{ {unknown} }}\nclass A {{ int n = 0; void f() {{ {} }} }}", "n++;\n".repeat(500));
    let Fixed { applied, remaining, .. } = fixed(&text);
    assert_eq!((applied.len(), remaining.len()), (500, 150));
}
