//! The files of `runtime-c/` that a program needs. Each comes whole, after those that it includes.

use std::collections::BTreeSet;

/// Where a program's C finds the runtime's functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Runtime {
    /// In the same file.
    #[default]
    Included,
    /// In [`runtime_library`], which is compiled once.
    Linked,
}

struct Files {
    module: Module,
    name: &'static str,
    header: &'static str,
    source: Option<&'static str>,
}

macro_rules! text_of {
    ($name:literal, $extension:literal) => {
        include_str!(concat!("../../runtime-c/", $name, $extension))
    };
}

macro_rules! modules {
    ($($module:ident $name:literal $($extension:literal)?,)*) => {
        /// A header, and the source file of its name if there is one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Module { $($module),* }

        const FILES: &[Files] = &[$(Files {
            module: Module::$module,
            name: concat!($name, ".h"),
            header: text_of!($name, ".h"),
            source: [$(text_of!($name, $extension))?].first().copied(),
        }),*];
    };
}

// Each comes after those that its header includes.
modules! {
    Base "base",
    Integer "integer",
    Optional "optional",
    System "system" ".c",
    Failure "failure" ".c",
    Process "process" ".c",
    Output "output" ".c",
    Double "double" ".c",
    Decimal "decimal" ".c",
    Print "print" ".c",
    Object "object" ".c",
    Heap "heap" ".c",
    Pages "pages",
    Collector "collector" ".c",
    Array "array" ".c",
    Characters "characters" ".c",
    Text "text" ".c",
    Utf8 "utf8" ".c",
    Join "join" ".c",
    Parse "parse" ".c",
    Input "input" ".c",
    Format "format" ".c",
    Files "files" ".c",
    Show "show" ".c",
    Equality "equality" ".c",
    Trace "trace" ".c",
    Hash "hash" ".c",
    Collections "collections" ".c",
    Win32 "win32" ".c",
    Win32Input "win32_input" ".c",
}

/// What a program that uses these modules needs before it, and what after it.
pub fn parts_for(used: &BTreeSet<Module>, runtime: Runtime) -> (String, String) {
    let before = with_included(used, false);
    let all = if runtime == Runtime::Included { with_included(used, true) } else { BTreeSet::new() };
    let files = |modules: &BTreeSet<Module>| modules.iter().map(|&module| &FILES[module as usize]).collect::<Vec<_>>();
    let rest = files(&(&all - &before))
        .into_iter()
        .map(|it| it.header)
        .chain(files(&all).into_iter().filter_map(|it| it.source));
    (joined(files(&before).into_iter().map(|it| it.header)), joined(rest))
}

/// The whole runtime as one C file, for programs that are compiled with [`Runtime::Linked`].
pub fn runtime_library() -> String {
    let (declarations, definitions) = parts_for(&FILES.iter().map(|it| it.module).collect(), Runtime::Included);
    declarations + "\n" + &definitions
}

/// The same as two files that take about as long to compile. The parts that call each other most are in the first,
/// so that they can be inlined.
#[cfg(feature = "tools")]
pub fn runtime_halves() -> [String; 2] {
    use Module::*;
    const HOT: &[Module] =
        &[Output, Print, Object, Heap, Collector, Array, Characters, Text, Utf8, Join, Parse, Input, Hash];
    [true, false].map(|hot| {
        let sources = FILES.iter().filter(|it| HOT.contains(&it.module) == hot).filter_map(|it| it.source);
        joined(FILES.iter().map(|it| it.header).chain(sources))
    })
}

fn included_name(line: &str) -> Option<&str> {
    line.strip_prefix("#include \"")?.strip_suffix('"')
}

fn with_included(modules: &BTreeSet<Module>, through_sources: bool) -> BTreeSet<Module> {
    let (mut all, mut waiting) = (BTreeSet::new(), Vec::from_iter(modules.iter().copied()));
    while let Some(files) = waiting.pop().map(|module| &FILES[module as usize]) {
        if all.insert(files.module) {
            let lines = [files.header].into_iter().chain(files.source.filter(|_| through_sources)).flat_map(str::lines);
            let module_named = |name| FILES.iter().find(|it| it.name == name).expect("it is listed above").module;
            waiting.extend(lines.filter_map(included_name).map(module_named));
        }
    }
    all
}

/// Without the lines that tie files together, and with no two blank lines in a row.
fn joined(files: impl Iterator<Item = &'static str>) -> String {
    let mut text = String::new();
    for line in files.flat_map(|file| [""].into_iter().chain(file.lines())) {
        let is_spare = line.is_empty() && (text.is_empty() || text.ends_with("\n\n"));
        if !is_spare && line != "#pragma once" && included_name(line).is_none() {
            text.extend([line, "\n"]);
        }
    }
    text
}
