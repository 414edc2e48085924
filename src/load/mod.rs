//! One file to a whole program: its imports and the files of the library that it can need, parsed and joined into
//! one tree.

mod imports;
mod needs;
mod reader;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use self::needs::Needs;
pub use self::reader::{Files, ReadError, Reader};
use crate::library;
use crate::message::Diagnostic;
use crate::message::modules::ModuleMessage;
use crate::source::{File, FileId, Source, Sources, Span};
use crate::syntax::{self, ast};

pub struct Program {
    pub sources: Sources,
    /// The items of all the files, in the order in which globals get their values: the library's, then each file's
    /// after those of its imports. A module that stands alone has an empty `main`.
    pub tree: ast::Program,
}

/// Reads the program that starts in `source`, as if every file were strict if `strict` is set. There is always one:
/// what is wrong with its text or its imports is reported.
pub fn load(source: &Source, reader: &Reader, strict: bool, diagnostics: &mut Vec<Diagnostic>) -> Program {
    let mut loader = Loader::new(reader, strict, diagnostics);
    let own = loader.add_first(source);
    let mut trees = loader.add_library();
    trees.append(&mut loader.modules);

    let sources = Sources::new(loader.files);
    let problems = loader.problems.into_iter().map(|(span, message)| Diagnostic::new(&sources, span, message));
    loader.diagnostics.extend(problems);
    Program { tree: join(trees, own), sources }
}

/// The files that the result of compiling `source` depends on, but for the library's.
#[cfg(feature = "tools")]
pub fn own_files(source: &Source, reader: &Reader) -> Sources {
    if !source.text().contains("import") {
        return source.into();
    }
    let mut ignored = vec![];
    let mut loader = Loader::new(reader, false, &mut ignored);
    crate::stack::with_room_for_trees(source.text(), || {
        drop((loader.add_first(source), std::mem::take(&mut loader.modules)))
    });
    Sources::new(loader.files)
}

struct Loader<'a> {
    reader: &'a dyn Files,
    all_are_strict: bool,
    files: Vec<File>,
    /// What is known of each file that has been read, by its canonical path.
    known: FxHashMap<PathBuf, imports::Known>,
    /// The imports that are being followed, from the first file down, each with the file that it stands in.
    chain: Vec<(FileId, Span)>,
    /// The trees of the imported files, each after those of its own imports.
    modules: Vec<ast::Program>,
    /// Of the files so far, once there is an import.
    size: syntax::Size,
    needs: Needs,
    /// They are worded once all the files are there.
    problems: Vec<(Span, ModuleMessage)>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Loader<'a> {
    fn new(reader: &'a Reader, all_are_strict: bool, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        let (files, known, chain, modules, size, needs, problems) = Default::default();
        Self { reader: &*reader.0, all_are_strict, files, known, chain, modules, size, needs, problems, diagnostics }
    }

    fn add_first(&mut self, source: &Source) -> ast::Program {
        // An editor can open a file of the library, which is then checked as part of it.
        let in_library = library::FILES.iter().position(|file| file.text == source.text());
        in_library.into_iter().for_each(|index| self.needs.have(index));
        let mut tree = self.add(File { is_library: in_library.is_some(), ..File::first(source) });
        tree.module |= in_library.is_some();
        if tree.module {
            self.remove_main(&mut tree);
            tree.items.push(ast::Item::empty_main(Span::default()));
        }
        self.follow_first_imports(&mut tree);
        tree
    }

    fn add(&mut self, file: File) -> ast::Program {
        let tree = syntax::parse_file(&file, self.diagnostics);
        self.needs.note(&file, &tree);
        self.files.push(file);
        tree
    }

    fn next_file(&self, source: Source) -> File {
        self.files.last().expect("the first file is there").followed_by(source)
    }

    fn remove_main(&mut self, module: &mut ast::Program) {
        for item in module.items.extract_if(.., |item| matches!(item, ast::Item::Main(_))) {
            if let ast::Item::Main(main) = item {
                self.problems.push((main.name.span, ModuleMessage::MainInModule));
            }
        }
    }

    /// The files that are needed so far, and those that they need in turn.
    fn add_library(&mut self) -> Vec<ast::Program> {
        let mut trees = vec![];
        while let Some(index) = self.needs.take() {
            let file = File { is_library: true, ..self.next_file(library::FILES[index].source()) };
            trees.push((index, ast::Program { strict: true, ..self.add(file) }));
        }
        trees.sort_by_key(|&(index, _)| index);
        trees.into_iter().map(|(_, tree)| tree).collect()
    }
}

/// A program that is strict only in part is an error already, and is checked as a plain one.
fn join(mut others: Vec<ast::Program>, mut first: ast::Program) -> ast::Program {
    for other in &mut others {
        first.strict &= other.strict;
        first.skipped.append(&mut other.skipped);
    }
    first.skipped.sort();
    first.items.splice(..0, others.into_iter().flat_map(|other| other.items));
    first
}
