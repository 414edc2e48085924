//! One file to a whole program: the files of the library that it can need, parsed and joined into one tree.

mod needs;
#[cfg(test)]
mod tests;

use crate::library;
use crate::message::Diagnostic;
use crate::source::{File, Source, Sources};
use crate::syntax::{self, ast};

use self::needs::Needs;

pub struct Program {
    pub sources: Sources,
    /// The items of all the files, in the order in which globals get their values: the library's first.
    pub tree: ast::Program,
}

/// Reads the program that starts in `source`. There is always one: what is wrong with its text is reported.
pub fn load(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Program {
    let mut loader = Loader { files: vec![], needs: Needs::default(), diagnostics };
    let own = loader.add(File::first(source));
    let mut trees = loader.add_library();
    trees.push(own);
    Program { sources: Sources::new(loader.files), tree: join(trees) }
}

struct Loader<'a> {
    files: Vec<File>,
    needs: Needs,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Loader<'_> {
    fn add(&mut self, file: File) -> ast::Program {
        let tree = syntax::parse_file(&file, self.diagnostics);
        self.needs.note(&file, &tree);
        self.files.push(file);
        tree
    }

    fn next_file(&self, source: Source) -> File {
        self.files.last().expect("the first file is there").followed_by(source)
    }

    /// The files that are needed so far, and those that they need in turn.
    fn add_library(&mut self) -> Vec<ast::Program> {
        let mut trees = vec![];
        while let Some(index) = self.needs.take() {
            let file = File { is_library: true, ..self.next_file(library::FILES[index].source()) };
            trees.push((index, self.add(file)));
        }
        trees.sort_by_key(|&(index, _)| index);
        trees.into_iter().map(|(_, tree)| tree).collect()
    }
}

/// The last tree is that of the first file, which decides what kind of program this is.
fn join(mut trees: Vec<ast::Program>) -> ast::Program {
    let mut joined = trees.pop().expect("the first file is there");
    for tree in &mut trees {
        joined.skipped.append(&mut tree.skipped);
    }
    joined.skipped.sort();
    joined.items.splice(..0, trees.into_iter().flat_map(|tree| tree.items));
    joined
}
