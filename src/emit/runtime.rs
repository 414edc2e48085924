//! The parts of `runtime-c/` that a program needs.
//!
//! Each file is cut into chunks, at the blank lines that come before a line that is not indented; an `#if` and all up
//! to its `#endif` stay together. A name that starts with `kw_` or `KW_` belongs to the first chunk that mentions it,
//! and also to the chunk of a `.c` file that defines it. A program gets the chunks of the names that it mentions, and
//! so on from those. A chunk without such a name, such as an `#include`, comes with any other chunk of its file.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

/// Where a program's C finds the runtime's functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Runtime {
    /// In the same file.
    #[default]
    Included,
    /// In [`runtime_library`], which is compiled once.
    Linked,
}

macro_rules! files {
    ($($name:literal)*) => {
        [$(include_str!(concat!("../../runtime-c/", $name))),*]
    };
}

/// Each after those that it includes.
const HEADERS: &[&str] = &files! {
    "base.h" "integer.h" "optional.h" "output.h" "failure.h" "process.h" "object.h" "heap.h" "collector.h" "array.h"
    "text.h" "utf8.h" "pieces.h" "double.h" "parse.h" "input.h" "show.h" "equality.h"
};

const SOURCES: &[&str] = &files! {
    "output.c" "failure.c" "process.c" "object.c" "heap.c" "collector.c" "array.c" "text.c" "utf8.c" "pieces.c"
    "double.c" "parse.c" "input.c" "show.c" "equality.c"
};

struct Chunk {
    text: String,
    file: usize,
    mentions: Vec<&'static str>,
}

struct Index {
    chunks: Vec<Chunk>,
    owners: FxHashMap<&'static str, Vec<usize>>,
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index { chunks: vec![], owners: FxHashMap::default() };
    for (file, text) in HEADERS.iter().chain(SOURCES).enumerate() {
        // The comment that opens a `.c` file is about the file as a whole, which the program does not get.
        for text in chunks_of(text).into_iter().skip(usize::from(file >= HEADERS.len())) {
            index.add(file, text);
        }
    }
    index
});

/// The declarations that `program` needs before it, and the definitions that it needs after it.
pub fn parts_for(program: &str, runtime: Runtime) -> (String, String) {
    let names: FxHashSet<&str> = names_in(program).map(|(_, name)| name).collect();
    let owners = names.into_iter().flat_map(|name| INDEX.owners.get(name)).flatten();
    INDEX.parts(owners.copied().collect(), runtime)
}

/// The whole runtime as one C file, for programs that are compiled with [`Runtime::Linked`].
pub fn runtime_library() -> String {
    let (declarations, definitions) = INDEX.parts((0..INDEX.chunks.len()).collect(), Runtime::Included);
    declarations + "\n" + &definitions
}

impl Chunk {
    fn is_in_header(&self) -> bool {
        self.file < HEADERS.len()
    }
}

impl Index {
    fn add(&mut self, file: usize, text: &'static str) {
        let id = self.chunks.len();
        let is_local = |line: &&str| line.starts_with("#pragma once") || line.starts_with("#include \"");
        let lines: Vec<&str> = text.lines().filter(|line| !is_local(line)).collect();
        let chunk = Chunk { text: lines.join("\n"), file, mentions: names_in(text).map(|(_, name)| name).collect() };
        for &name in &chunk.mentions {
            self.owners.entry(name).or_insert(vec![id]);
        }
        if let Some(owners) = subject(text).filter(|_| !chunk.is_in_header()).and_then(|name| self.owners.get_mut(name))
        {
            owners.push(id);
        }
        self.chunks.push(chunk);
    }

    fn parts(&self, mut waiting: Vec<usize>, runtime: Runtime) -> (String, String) {
        let (mut needed, mut files) = (vec![false; self.chunks.len()], FxHashSet::from_iter([0]));
        while let Some(id) = waiting.pop() {
            let chunk = &self.chunks[id];
            if (runtime == Runtime::Included || chunk.is_in_header()) && !std::mem::replace(&mut needed[id], true) {
                files.insert(chunk.file);
                waiting.extend(chunk.mentions.iter().flat_map(|name| &self.owners[name]));
            }
        }
        let (mut declarations, mut definitions) = (vec![], vec![]);
        for (chunk, is_needed) in self.chunks.iter().zip(needed).filter(|(chunk, _)| !chunk.text.is_empty()) {
            if is_needed || (chunk.mentions.is_empty() && files.contains(&chunk.file)) {
                if chunk.is_in_header() { &mut declarations } else { &mut definitions }.push(chunk.text.clone() + "\n");
            }
        }
        (declarations.join("\n"), definitions.join("\n"))
    }
}

fn chunks_of(file: &str) -> Vec<&str> {
    let (mut chunks, mut start, mut offset, mut open_conditions) = (vec![], 0, 0, 0);
    let mut follows_blank = false;
    for line in file.split_inclusive('\n') {
        if follows_blank && open_conditions == 0 && !line.starts_with(char::is_whitespace) {
            chunks.push(file[start..offset].trim_end());
            start = offset;
        }
        open_conditions += i32::from(line.starts_with("#if")) - i32::from(line.starts_with("#endif"));
        (follows_blank, offset) = (line.trim().is_empty(), offset + line.len());
    }
    chunks.push(file[start..].trim_end());
    chunks
}

/// What a chunk defines: the name that a parameter list, a size, a value or the end of a declaration first follows.
fn subject(chunk: &str) -> Option<&str> {
    let is_subject = |&(end, _): &(usize, &str)| chunk[end..].trim_start().starts_with(['(', '[', '=', ';']);
    names_in(chunk).find(is_subject).map(|(_, name)| name)
}

/// The runtime's names in some C, each with where it ends. Comments and literals, which hold users' text, are skipped.
fn names_in(c: &str) -> impl Iterator<Item = (usize, &str)> {
    let (bytes, mut at) = (c.as_bytes(), 0);
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    std::iter::from_fn(move || {
        loop {
            let start = at;
            at += 1;
            match *bytes.get(start)? {
                b'/' if bytes.get(at) == Some(&b'*') => at += c[at..].find("*/")? + 2,
                quote @ (b'"' | b'\'') => {
                    while *bytes.get(at)? != quote {
                        at += if bytes[at] == b'\\' { 2 } else { 1 };
                    }
                    at += 1;
                }
                first if is_in_word(&first) => {
                    at += bytes[at..].iter().take_while(|byte| is_in_word(byte)).count();
                    if matches!(bytes[start..at], [b'k', b'w', b'_', ..] | [b'K', b'W', b'_', ..]) {
                        return Some((at, &c[start..at]));
                    }
                }
                _ => {}
            }
        }
    })
}
