//! The shape of `src/`: its folders import one another without a cycle, and only `tools` touches the system.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

/// The code of each top-level module, without comments and tests. Paths that climb to the root start with `crate::`.
fn modules() -> BTreeMap<String, String> {
    let mut modules = BTreeMap::<String, String>::new();
    for entry in walkdir::WalkDir::new("src").into_iter().map(Result::unwrap) {
        let Some(path) = entry.path().to_str().unwrap().strip_suffix(".rs") else { continue };
        let mut parts: Vec<&str> = Path::new(path).iter().skip(1).map(|part| part.to_str().unwrap()).collect();
        parts.pop_if(|last| *last == "mod");
        if matches!(parts[0], "lib" | "bin") || parts.contains(&"tests") {
            continue;
        }
        let text = fs::read_to_string(entry.path()).unwrap();
        let code = text.lines().take_while(|&line| line != "mod tests {").filter(|line| !line.trim().starts_with("//"));
        let code = code.collect::<Vec<_>>().join("\n").replace(&"super::".repeat(parts.len()), "crate::");
        modules.entry(parts[0].into()).or_default().push_str(&code);
    }
    modules
}

/// The names that follow `root`, alone or in braces.
fn names_under<'a>(root: &str, code: &'a str) -> BTreeSet<&'a str> {
    let first_word =
        |text: &'a str| text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let mut names = BTreeSet::new();
    for path in code.split(root).skip(1) {
        let mut depth = 0;
        for (at, character) in path.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            if depth == 0 {
                break;
            }
            if depth == 1 && matches!(character, '{' | ',') {
                names.insert(first_word(&path[at + 1..]));
            }
        }
        names.insert(first_word(path));
    }
    names.remove("");
    names
}

/// The modules that `code` imports. What `lib.rs` exports again counts as its own module's.
fn imports(code: &str) -> BTreeSet<&str> {
    let module = |name| match name {
        "Diagnostic" => "message",
        "Compilation" | "Options" | "compile" => "pipeline",
        "Files" | "ReadError" => "load",
        "Position" | "Source" => "source",
        _ => name,
    };
    names_under("crate::", code).into_iter().map(module).collect()
}

#[test]
fn the_folders_import_one_another_without_a_cycle() {
    let modules = modules();
    let mut graph = DiGraph::<&str, ()>::new();
    let nodes: BTreeMap<&str, _> = modules.keys().map(|name| (name.as_str(), graph.add_node(name))).collect();
    for (name, code) in &modules {
        for import in imports(code) {
            let imported = nodes.get(import).unwrap_or_else(|| panic!("`{name}` imports `{import}` from the root"));
            graph.add_edge(nodes[name.as_str()], *imported, ());
        }
    }
    let cycles = tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1);
    let cycles: Vec<Vec<&str>> = cycles.map(|group| group.into_iter().map(|node| graph[node]).collect()).collect();
    assert!(cycles.is_empty(), "these import one another: {cycles:?}");
}

#[test]
fn messages_import_no_stage() {
    assert_eq!(imports(&modules()["message"]), BTreeSet::from(["message", "source", "types"]));
}

#[test]
fn only_the_tools_touch_the_system() {
    for (name, code) in modules().iter().filter(|(name, _)| *name != "tools") {
        let system = BTreeSet::from(["env", "fs", "io", "net", "process", "thread", "time"]);
        assert_eq!(&names_under("std::", code) & &system, BTreeSet::new(), "in `{name}`");
    }
}
