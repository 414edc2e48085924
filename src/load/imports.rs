//! Following the imports of a file, depth first.

use std::path::{Path, PathBuf};

use cranelift_entity::EntityRef;

use super::needs::top_level_names;
use super::{Loader, ReadError};
use crate::library::Kind;
use crate::message::codes;
use crate::message::modules::ModuleMessage;
use crate::source::{FileId, Import, Source, paths};
use crate::syntax::{self, ast};
use crate::{spelling, stack};

/// A position at run time has 14 bits for its file, which leaves room for the library's.
const MOST_FILES: usize = 10_000;

/// A file that has been read.
#[derive(Clone, Copy)]
pub struct Known {
    id: FileId,
    is_module: bool,
    is_strict: bool,
    /// It has a message that says why it was not parsed.
    is_refused: bool,
}

impl Loader<'_> {
    pub(super) fn follow_first_imports(&mut self, tree: &mut ast::Program) {
        let first = &mut self.files[0];
        if tree.module || !tree.imports.is_empty() {
            first.path = self.reader.canonical(&first.path);
        }
        if !tree.imports.is_empty() {
            self.size = syntax::Size::of(&first.source);
        }
        let known = Known { id: FileId::FIRST, is_module: tree.module, is_strict: tree.strict, is_refused: false };
        self.known.insert(first.path.clone(), known);
        self.follow_imports(known, tree);
    }

    fn follow_imports(&mut self, importer: Known, tree: &mut ast::Program) {
        self.refuse_unquoted(importer.id, tree);
        for import in &tree.imports {
            self.chain.push((importer.id, import.path_span));
            let found = stack::recurse(|| self.follow(importer, import));
            self.chain.pop();
            let file = found.unwrap_or_else(|problem| {
                self.problems.push((import.path_span, problem));
                None
            });
            self.files[importer.id.index()].imports.push(Import { span: import.path_span, file });
        }
    }

    /// `import shapes;` parses as a global of the type `import`, and is one if the file has such a class.
    fn refuse_unquoted(&mut self, importer: FileId, tree: &mut ast::Program) {
        let is_import = |item: &ast::Item| {
            matches!(item, ast::Item::Globals(ast::Variables { ty: Some(ty), .. })
                if matches!(&ty.kind, ast::TypeKind::Named(name) if name.text == "import"))
        };
        let has_class = |items: &[ast::Item]| {
            items.iter().flat_map(top_level_names).any(|(name, kind)| name.text == "import" && kind == Kind::Class)
        };
        if !tree.items.iter().any(is_import) || has_class(&tree.items) {
            return;
        }
        for item in tree.items.extract_if(.., |item| is_import(item)) {
            for (name, _) in top_level_names(&item) {
                // An empty name stands for text that has its own message.
                self.problems.extend((!name.text.is_empty()).then_some((name.span, ModuleMessage::Unquoted)));
                self.files[importer.index()].imports.push(Import { span: name.span, file: None });
            }
        }
    }

    /// The module, unless a message about its text says why there is none.
    fn follow(&mut self, importer: Known, import: &ast::Import) -> Result<Option<FileId>, ModuleMessage> {
        self.check_path(importer.id, import)?;
        let written = || import.path.clone();
        let path = self.reader.canonical(&paths::beside(&self.files[importer.id.index()].path, &import.path));
        let known = match self.known.get(&path) {
            Some(&known) => self.unless_circular(known)?,
            None => self.add_import(importer.id, import, path)?,
        };
        if known.is_refused {
            return Ok(None);
        }
        if !known.is_module {
            return Err(ModuleMessage::NotAModule { path: written() });
        }
        if known.is_strict != importer.is_strict && !self.all_are_strict {
            let problem = ModuleMessage::StrictInPart { path: written(), module_is_strict: known.is_strict };
            self.problems.push((import.path_span, problem));
        }
        Ok(Some(known.id))
    }

    /// A path must mean the same on every system.
    fn check_path(&mut self, importer: FileId, import: &ast::Import) -> Result<(), ModuleMessage> {
        let file = &self.files[importer.index()];
        let spelt = file.source.slice(file.local(import.path_span)).trim_matches('"');
        if !spelt.contains('\\') && !import.path.is_empty() && !paths::is_rooted(&import.path) {
            return Ok(());
        }
        // `"shapes\square.kwa"` is a path from Windows, not a string with a wrong escape.
        let span = import.path_span;
        self.diagnostics.retain(|it| it.code != codes::BAD_ESCAPE || !(span.start..span.end).contains(&it.start()));
        Err(match spelt {
            "" => ModuleMessage::EmptyPath,
            _ if paths::is_rooted(spelt) => ModuleMessage::RootedPath,
            _ => ModuleMessage::Backslash { with_slashes: spelt.replace("\\\\", "/").replace('\\', "/") },
        })
    }

    fn unless_circular(&self, known: Known) -> Result<Known, ModuleMessage> {
        match self.chain.iter().position(|&(importer, _)| importer == known.id) {
            Some(start) => Err(ModuleMessage::Cycle { imports: self.chain[start..].iter().map(|it| it.1).collect() }),
            None => Ok(known),
        }
    }

    fn add_import(&mut self, importer: FileId, import: &ast::Import, path: PathBuf) -> Result<Known, ModuleMessage> {
        let bytes = self.reader.read(&path).map_err(|error| self.not_read(importer, &import.path, error))?;
        let source = Source::from_bytes(self.name_of(importer, &import.path, &path), &bytes);
        let size = self.size + syntax::Size::of(&source);
        if self.files.len() == MOST_FILES {
            return Err(ModuleMessage::TooManyFiles { limit: MOST_FILES });
        }
        if let Some(limit) = size.excess() {
            return Err(ModuleMessage::TooLarge { limit });
        }
        self.size = size;

        let (id, mut found) = (FileId::new(self.files.len()), vec![]);
        let mut file = self.next_file(source);
        file.path = path.clone();
        let mut tree = syntax::parse_file(&file, &mut found);
        let is_refused = found.iter().any(|it| it.code == codes::REFUSED) && !file.source.text().trim().is_empty();
        let known =
            Known { id, is_module: tree.module, is_strict: tree.strict, is_refused: is_refused && !tree.module };
        self.known.insert(path, known);
        // Any other file may hold anything at all, so what the parser makes of it would only bury the one mistake.
        if known.is_module || known.is_refused {
            self.diagnostics.append(&mut found);
        }
        if known.is_module {
            self.needs.note(&file, &tree);
        }
        self.files.push(file);
        if known.is_module {
            self.remove_main(&mut tree);
            self.follow_imports(known, &mut tree);
            self.modules.push(tree);
        }
        Ok(known)
    }

    /// Messages name a file as the user would, from the name of the first one, unless a link makes that untrue.
    fn name_of(&self, importer: FileId, written: &str, path: &Path) -> String {
        let name = paths::normalized(&paths::beside(self.files[importer.index()].name().as_ref(), written));
        (if self.reader.canonical(&name) == path { &name } else { path }).to_string_lossy().into()
    }

    fn not_read(&self, importer: FileId, written: &str, error: ReadError) -> ModuleMessage {
        let path = written.to_owned();
        match error {
            ReadError::Missing => ModuleMessage::Missing { nearest: self.nearest_path(importer, written), path },
            ReadError::Folder => ModuleMessage::Folder { path },
            ReadError::Other(reason) => ModuleMessage::Unreadable { path, reason },
        }
    }

    /// The path of a Kawa file that is there, if each part of `written` is right or nearly so.
    fn nearest_path(&self, importer: FileId, written: &str) -> Option<String> {
        // Each one lists folders.
        const MOST_SEARCHES: usize = 100;
        if self.problems.len() >= MOST_SEARCHES {
            return None;
        }
        let importer = &self.files[importer.index()].path;
        let (folders, file) = written.rsplit_once('/').unwrap_or(("", written));
        let names_in = |folder: &str| self.reader.names_in(&self.reader.canonical(&paths::beside(importer, folder)));
        let mut path = String::new();
        for folder in folders.split('/').filter(|it| !it.is_empty()) {
            let names = names_in(&path);
            path += if matches!(folder, "." | "..") { folder } else { same_or_nearest(folder, &names)? };
            path.push('/');
        }
        let stems: Vec<String> =
            names_in(&path).iter().filter_map(|it| Some(it.strip_suffix(".kwa")?.into())).collect();
        path += same_or_nearest(file.rsplit_once('.').map_or(file, |(stem, _)| stem), &stems)?;
        Some(path + ".kwa")
            .filter(|it| it != written && self.reader.canonical(&paths::beside(importer, it)) != *importer)
    }
}

fn same_or_nearest<'n>(name: &str, names: &'n [String]) -> Option<&'n str> {
    let names = || names.iter().map(String::as_str);
    names().find(|it| *it == name).or_else(|| Some(spelling::nearest(name, names())?.name))
}
