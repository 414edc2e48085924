//! Tells the library its own target triple, from which the `cc` crate picks a default C compiler, and lists the files of
//! `library/` with what they declare, so that a compilation need not read those that it does not use.

use std::path::Path;
use std::{env, fs};

fn main() {
    let target = env::var("TARGET").expect("Cargo sets TARGET for build scripts");
    println!("cargo::rustc-env=KAWA_HOST_TRIPLE={target}");
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=library");

    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR for build scripts");
    fs::write(Path::new(&out).join("library.rs"), library_index()).expect("OUT_DIR is writable");
}

/// The tables that `src/library.rs` includes.
fn library_index() -> String {
    let entries = fs::read_dir("library").expect("the library is beside this script");
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("the library is readable").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "kwa"));
    paths.sort();

    let (mut files, mut declarations) = (String::new(), vec![]);
    for (index, path) in paths.iter().enumerate() {
        let name = path.file_name().expect("it was listed").to_string_lossy();
        let text = fs::read_to_string(path).expect("the library is UTF-8");
        declarations.extend(text.lines().filter_map(|line| declaration(line, index)));
        files += &format!("LibraryFile {{ name: {name:?}, text: {text:?} }},");
    }
    // Each starts with its name, and a quote sorts before any character of one.
    declarations.sort();
    format!("(&[{files}], &[{}])", declarations.join(","))
}

/// What a line declares at the top level. The library is formatted, so only such a line starts with a letter. A test
/// compares the result with the parser's.
fn declaration(line: &str, file: usize) -> Option<String> {
    let head = line.split(['(', '=', '{', ';']).next().filter(|head| head.starts_with(char::is_alphabetic))?;
    let words: Vec<&str> = head.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|it| !it.is_empty()).collect();
    let after = |keywords: &[&str]| words.iter().skip_while(|word| !keywords.contains(word)).nth(1);
    let (kind, name) = match (after(&["class", "interface", "enum"]), after(&["fun"])) {
        (Some(name), _) => ("Class", name),
        (_, Some(name)) => ("Function", name),
        _ if words.len() > 1 => ("Global", words.last()?),
        _ => return None,
    };
    Some(format!(
        "Declaration {{ name: {name:?}, kind: Kind::{kind}, file: {file}, is_private: {} }}",
        words[0] == "private"
    ))
}
