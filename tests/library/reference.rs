//! `docs/library.md` is made from the library's own comments. `INSTA_UPDATE=always cargo test` rewrites it.
//!
//! A file's first comment is the start of its section. The comment above a public declaration is its row in a table.

use std::collections::BTreeSet;
use std::{env, fs};

const PAGE: &str = "docs/library.md";

const INTRODUCTION: &str = "\
# The library

These names need no import, and a program's own declaration hides any of them. A failure inside the library is reported
at the program's own call. The [built-in functions](language/code.md#built-in-functions) have input and output, `format`
and the rest of the mathematics.

The library is written in Kawa, in [library/](../library), and this page is made from its comments.
";

/// The files, in the page's order.
const ORDER: [&str; 15] = [
    "collection",
    "list",
    "map",
    "set",
    "deque",
    "priority_queue",
    "order",
    "arrays",
    "strings",
    "letters",
    "join",
    "math",
    "random",
    "files",
    "interfaces",
];

fn comment(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix("//").map(|text| text.strip_prefix(' ').unwrap_or(text))
}

/// A declaration as a program would use it, unless it is private.
fn signature(line: &str) -> Option<String> {
    let head = line.trim().split(" = ").next()?.split(" {").next()?.trim_end_matches(';');
    if let Some(method) = head.strip_prefix("private fun string_") {
        return Some(format!("text.{}", method.replace("string text, ", "").replace("string text", "")));
    }
    let plain = head.trim_start_matches("fun ").trim_start_matches("abstract ");
    (!head.starts_with("private ")).then(|| plain.into())
}

fn section(text: &str) -> String {
    let (opening, code) = text.split_once("\n\n").unwrap();
    let opening: Vec<&str> = opening.lines().map(|line| comment(line).unwrap()).collect();
    let mut page = format!("\n#{}\n", opening.join("\n"));
    let (mut above, mut class, mut has_table) = (vec![], None, false);
    for line in code.lines() {
        if let Some(text) = comment(line) {
            above.push(text);
            continue;
        }
        let meaning = std::mem::take(&mut above).join(" ");
        let depth = line.len() - line.trim_start().len();
        if line == "}" && class.take().is_some() {
            has_table = false;
        }
        let is_member = depth == 2 && class.is_some();
        let Some(signature) = signature(line).filter(|_| !meaning.is_empty() && (depth == 0 || is_member)) else {
            assert!(!line.starts_with("fun ") && !line.starts_with("class "), "`{line}` has no comment");
            continue;
        };
        if let Some(name) = signature.strip_prefix("class ").or(signature.strip_prefix("interface ")) {
            page += &format!("\n### `{signature}`\n\n{meaning}\n");
            (class, has_table) = (name.split([' ', '<']).next().map(str::to_owned), false);
            continue;
        }
        if !std::mem::replace(&mut has_table, true) {
            page += &format!("\n| {} | meaning |\n| --- | --- |\n", if is_member { "member" } else { "name" });
        }
        let made = class.as_ref().map(|class| signature.replace("void constructor", &format!("new {class}")));
        page += &format!("| `{}` | {meaning} |\n", made.unwrap_or(signature));
    }
    page
}

#[test]
fn the_page_is_made_from_the_comments() {
    let files = fs::read_dir("library").unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(files.collect::<BTreeSet<_>>(), ORDER.map(|name| format!("{name}.kwa")).into());

    let sections = ORDER.map(|name| section(&fs::read_to_string(format!("library/{name}.kwa")).unwrap()));
    let page = INTRODUCTION.to_owned() + &sections.concat();
    if env::var("INSTA_UPDATE").is_ok_and(|when| when == "always") {
        fs::write(PAGE, &page).unwrap();
    }
    assert!(fs::read_to_string(PAGE).unwrap() == page, "{PAGE} is out of date");
}
