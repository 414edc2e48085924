//! The open documents, and the files around them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{Location, Range, TextEdit, Uri, WorkspaceEdit};
use walkdir::WalkDir;

use super::buffers::Buffers;
use super::document::Document;
use super::text::Text;
use super::uri;
use crate::ide::{Analysis, InFile, Places};
use crate::load::{self, Reader};
use crate::source::{File, Source, Span};
use crate::tools::host::disk;
use crate::tools::toolchain;
use crate::{Options, syntax};

#[derive(Default)]
pub struct Workspace {
    /// By URI.
    pub documents: BTreeMap<String, Document>,
    pub buffers: Buffers,
    /// Those that the editor has opened.
    pub folders: Vec<PathBuf>,
}

impl Workspace {
    /// Forgets what was worked out from imports that have since changed, in the editor or on disk, and gives the URIs
    /// of the documents concerned.
    pub fn refresh(&mut self) -> Vec<String> {
        self.buffers
            .replace_all(self.documents.values().filter_map(|it| Some((it.path()?.to_owned(), it.source().clone()))));
        let stale = self.documents.iter_mut().filter_map(|(uri, it)| it.forget_if_stale().then(|| uri.clone()));
        stale.collect()
    }

    /// The other programs that share a file with that of `document`, or with one another.
    pub fn programs_related_to(&self, document: &Document) -> Vec<Analysis> {
        let analysis = document.analysis();
        if analysis.imports().is_empty() && !syntax::is_module(analysis.source()) {
            return vec![];
        }
        let options = Options { reader: Reader(Arc::new(self.buffers.reading())), ..Options::default() };
        let mut shared: BTreeSet<PathBuf> = analysis.sources().files().map(|(_, file)| file.path.clone()).collect();
        let mut candidates = self.outermost_importers(document, &shared, &options.reader);
        let mut related = vec![];
        while let Some(index) = candidates.iter().position(|(_, files)| !files.is_disjoint(&shared)) {
            let (source, mut files) = candidates.remove(index);
            shared.append(&mut files);
            related.push(Analysis::with_options(source, options.clone()));
        }
        related
    }

    /// Files with imports, each with the paths of its whole program, so that each is in one of these or in `known`.
    fn outermost_importers(
        &self,
        document: &Document,
        known: &BTreeSet<PathBuf>,
        reader: &Reader,
    ) -> Vec<(Source, BTreeSet<PathBuf>)> {
        let read = |path: PathBuf| {
            let canonical = disk::canonical(&path);
            Some((Source::from_file(&path, &self.buffers.read(&canonical).ok()?), canonical))
        };
        let mut files: Vec<_> = self.kawa_files_around(document).into_iter().filter_map(read).collect();
        files.retain(|(source, _)| source.text().contains("import"));
        files.sort_by_cached_key(|(source, _)| syntax::is_module(source));
        let (mut covered, mut importers) = (known.clone(), vec![]);
        for (source, path) in files {
            if covered.insert(path) {
                let program = load::own_files(&source, reader);
                let paths: BTreeSet<PathBuf> = program.files().map(|(_, file)| file.path.clone()).collect();
                covered.extend(paths.iter().cloned());
                importers.push((source, paths));
            }
        }
        importers
    }

    /// Those that are open, those below the editor's folders, and those near `document` if it lies elsewhere.
    fn kawa_files_around(&self, document: &Document) -> BTreeSet<PathBuf> {
        let mut searches: Vec<(&Path, usize)> = self.folders.iter().map(|it| (it.as_path(), usize::MAX)).collect();
        if let Some(path) =
            document.path().filter(|it| !self.folders.iter().any(|at| it.starts_with(disk::canonical(at))))
        {
            searches.extend(path.ancestors().skip(1).zip([3, 1, 1]));
        }
        let entries = searches.into_iter().flat_map(|(folder, depth)| {
            let walk = WalkDir::new(folder).max_depth(depth).into_iter();
            walk.filter_entry(|entry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b"."))
        });
        let saved =
            entries.flatten().map(|it| it.into_path()).filter(|it| it.extension().is_some_and(|end| end == "kwa"));
        saved.chain(self.documents.values().filter_map(|it| Some(it.path()?.to_owned()))).collect()
    }

    /// `span` is among the offsets of the program of `document`.
    pub fn location(&self, document: &Document, span: Span) -> Option<Location> {
        let file = document.analysis().sources().file_at(span.start);
        let (uri, mut ranges) = self.ranges(document, file, [file.local(span)])?;
        Some(Location::new(uri, ranges.pop()?))
    }

    pub fn locations(&self, document: &Document, places: Places) -> Vec<Location> {
        let in_files = places.into_values().filter_map(|InFile { file, spans }| self.ranges(document, &file, spans));
        in_files
            .flat_map(|(uri, ranges)| ranges.into_iter().map(move |range| Location::new(uri.clone(), range)))
            .collect()
    }

    pub fn replacement(&self, document: &Document, places: Places, text: &str) -> WorkspaceEdit {
        let in_files = places.into_values().filter_map(|InFile { file, spans }| self.ranges(document, &file, spans));
        let edits = |ranges: Vec<Range>| ranges.into_iter().map(|range| TextEdit::new(range, text.into())).collect();
        WorkspaceEdit {
            changes: Some(in_files.map(|(uri, ranges)| (uri, edits(ranges))).collect()),
            ..Default::default()
        }
    }

    /// A file of the library is written out for the editor to open. If that fails, it has no URI.
    fn ranges(
        &self,
        asked: &Document,
        file: &File,
        spans: impl IntoIterator<Item = Span>,
    ) -> Option<(Uri, Vec<Range>)> {
        let is_asked = file.path == asked.analysis().sources().file_at(0).path;
        let open =
            is_asked.then_some(asked).or_else(|| self.documents.values().find(|it| it.path() == Some(&file.path)));
        if let Some(document) = open {
            return Some((document.uri.clone(), spans.into_iter().map(|span| document.range(span)).collect()));
        }
        let path = match Path::new(file.name()) {
            name if file.is_library => toolchain::library_copy(name.file_name()?, file.source.text())?,
            // The name keeps the links by which the editor knows its folders.
            name if name.is_absolute() => name.to_owned(),
            _ => file.path.clone(),
        };
        let text = Text::new(file.source.text().into());
        Some((uri::of(&path), spans.into_iter().map(|span| text.range(span)).collect()))
    }
}
