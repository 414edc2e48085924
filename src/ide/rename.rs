//! Renaming. The renamed program is checked too, and must mean what the old one did, so no rule of scope is repeated.

use std::collections::BTreeSet;
use std::mem::{Discriminant, discriminant};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::{Analysis, Line, Places, RenameClash, RenameRefusal};
use crate::load::{Files, ReadError, Reader};
use crate::message::Diagnostic;
use crate::pipeline::Options;
use crate::source::{FileId, Source, Span, paths};
use crate::syntax::lexer::Lexer;
use crate::syntax::{self, ast};
use crate::types::{Function, FunctionId, Symbol};

impl Analysis {
    /// The name at `offset`, if it can be renamed.
    pub fn renamable(&self, offset: u32) -> Result<Span, RenameRefusal> {
        self.rename_target(offset).map(|(span, _)| span)
    }

    /// The places to write `new_name`, in this program and in `others`, which may share files with it.
    pub fn rename(&self, offset: u32, new_name: &str, others: &[Self]) -> Result<Places, RenameRefusal> {
        let (span, symbol) = self.rename_target(offset)?;
        let (name, new) = (self.source.slice(span).to_owned(), new_name.to_owned());
        if !is_name(new_name, false) {
            return Err(RenameRefusal::NotAName { new });
        }
        if matches!(symbol, Symbol::Class(_) | Symbol::TypeParameter(_)) && !is_name(new_name, true) {
            return Err(RenameRefusal::KeywordForClass { new });
        }
        let mut places = Places::new();
        for (program, span, _) in self.uses_everywhere(symbol, others) {
            if program.sources().is_library(span.start) {
                return Err(RenameRefusal::InLibrary { name });
            }
            program.add_place(&mut places, span);
        }

        let texts =
            places.iter().map(|(path, it)| (path.clone(), replaced(it.file.source.text(), &it.spans, new_name)));
        let renamed = Arc::new(Renamed { texts: texts.collect(), others: self.options.reader.clone() });
        let is_touched = |program: &&Self| program.sources().files().any(|(_, file)| places.contains_key(&file.path));
        for old in std::iter::once(self).chain(others).filter(is_touched) {
            if let Some(unresolved) = unresolved_use(old, &name) {
                return Err(RenameRefusal::HiddenByError { name, line: self.line_in(old, unresolved) });
            }
            let text = renamed.texts.get(&old.sources()[FileId::FIRST].path).map_or(old.source.text(), String::as_str);
            let options = Options { reader: Reader(renamed.clone()), ..old.options.clone() };
            let changed = Self::with_options(old.source.with_text(text.into()), options);
            let message = new_message(old, &changed).map(|(at, clash)| (self.line_in(&changed, at), clash));
            if let Some((line, clash)) = message
                .or_else(|| new_meaning(old, &changed).map(|(program, at, clash)| (self.line_in(program, at), clash)))
            {
                return Err(RenameRefusal::Clash { name, new, line, clash });
            }
        }
        Ok(places)
    }

    fn line_in(&self, program: &Self, offset: u32) -> Line {
        let (file, asked) = (program.sources().file_at(offset), &self.sources()[FileId::FIRST].path);
        Line { number: program.line(offset), file: (file.path != *asked).then(|| paths::between(asked, &file.path)) }
    }

    fn rename_target(&self, offset: u32) -> Result<(Span, Symbol), RenameRefusal> {
        let (span, symbol) = self.program.mention_at(offset).ok_or(RenameRefusal::NoNameHere)?;
        let name = self.source.slice(span).to_owned();
        match symbol {
            Symbol::Builtin(_) => Err(RenameRefusal::BuiltIn { name }),
            Symbol::Function(it) if self.program.table.is_enum_method(it) => Err(RenameRefusal::BuiltIn { name }),
            Symbol::Function(it) if self.program.table.main == Some(it) || self.program.is_constructor(it) => {
                Err(RenameRefusal::FixedByLanguage { name })
            }
            _ if self.program.uses_of(symbol).iter().any(|(span, _)| self.sources().is_library(span.start)) => {
                Err(RenameRefusal::InLibrary { name })
            }
            _ => Ok((span, symbol)),
        }
    }
}

/// Whether the parser takes the whole of `text` as the name in a declaration.
fn is_name(text: &str, of_class: bool) -> bool {
    if Lexer::new(text).nth(1).is_some() {
        return false;
    }
    let declaration = if of_class { format!("class {text} {{ }}") } else { format!("var int {text};") };
    let (source, mut errors) = (Source::new("", declaration), vec![]);
    let tree = syntax::parse(&source, &mut errors);
    let name = match tree.items.first() {
        Some(ast::Item::Class(class)) => Some(&class.name),
        Some(ast::Item::Globals(globals)) => globals.declarators.first().map(|declarator| &declarator.name),
        _ => None,
    };
    errors.is_empty() && name.is_some_and(|name| source.slice(name.span) == text)
}

/// The files of a program, some of them with new texts.
struct Renamed {
    texts: FxHashMap<PathBuf, String>,
    others: Reader,
}

impl Files for Renamed {
    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        self.texts.get(path).map_or_else(|| self.others.0.read(path), |text| Ok(text.clone().into()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        self.others.0.canonical(path)
    }
}

/// A place where `name` is written and an error kept the checker from resolving it, so that a rename might miss it.
fn unresolved_use(analysis: &Analysis, name: &str) -> Option<u32> {
    if !analysis.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }
    let resolved: FxHashSet<Span> = analysis.program.names.mentions.iter().map(|&(span, _)| span).collect();
    analysis.sources().files().filter(|(_, file)| !file.is_library).find_map(|(_, file)| {
        let written = Lexer::new(file.source.text()).filter(|token| token.text.nfc().eq(name.nfc()));
        written.map(|token| token.span.after(file.start)).find(|span| !resolved.contains(span)).map(|span| span.start)
    })
}

fn replaced(text: &str, spans: &BTreeSet<Span>, name: &str) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for span in spans {
        result.extend([&text[copied..span.start as usize], name]);
        copied = span.end as usize;
    }
    result + &text[copied..]
}

/// An error or a warning that only the renamed program has. A rename moves nothing to another line.
fn new_message(old: &Analysis, new: &Analysis) -> Option<(u32, RenameClash)> {
    let key = |it: &Diagnostic| (it.source().name().to_owned(), it.position().line, it.code());
    let mut known: FxHashMap<_, usize> = FxHashMap::default();
    for it in &old.diagnostics {
        *known.entry(key(it)).or_default() += 1;
    }
    new.diagnostics.iter().find_map(|it| {
        match known.entry(key(it)).or_default() {
            0 => return Some((it.start(), RenameClash::NewMessage(Box::new(it.clone())))),
            count => *count -= 1,
        }
        None
    })
}

/// A symbol, in terms that a rename leaves alone. Its id would not do: a new name can bring in files of the library.
#[derive(PartialEq)]
enum Meaning<'a> {
    /// With how many names come before the one that declares it.
    Own(Discriminant<Symbol>, usize),
    InLibrary(&'a str, Span),
    Undeclared(Symbol),
}

/// The names in a program's own files, in order.
struct Meanings<'a> {
    analysis: &'a Analysis,
    mentions: Vec<(Span, Symbol)>,
}

impl<'a> Meanings<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let mut mentions = analysis.program.mentions_in_order();
        mentions.retain(|(span, _)| !analysis.sources().is_library(span.start));
        Self { analysis, mentions }
    }

    fn of(&self, symbol: Symbol) -> Meaning<'a> {
        let Some(name) = self.analysis.program.table.declared_name(symbol) else { return Meaning::Undeclared(symbol) };
        match self.analysis.sources().file_at(name.span.start) {
            file if file.is_library => Meaning::InLibrary(file.name(), file.local(name.span)),
            _ => Meaning::Own(discriminant(&symbol), self.mentions.partition_point(|&(span, _)| span < name.span)),
        }
    }

    /// The line and the meaning of one name, if there are that many.
    fn at(&self, index: usize) -> Option<(u32, Meaning<'a>)> {
        self.mentions.get(index).map(|&(span, symbol)| (self.analysis.line(span.start), self.of(symbol)))
    }

    fn own_functions(&self) -> impl Iterator<Item = (FunctionId, &Function)> {
        self.analysis
            .program
            .table
            .functions
            .iter()
            .filter(|(_, it)| !self.analysis.sources().is_library(it.span.start))
    }
}

/// What would silently change, and where in which of the two programs.
fn new_meaning<'a>(old: &'a Analysis, new: &'a Analysis) -> Option<(&'a Analysis, u32, RenameClash)> {
    let (before, after) = (Meanings::new(old), Meanings::new(new));
    if let Some(index) = (0..before.mentions.len().max(after.mentions.len())).find(|&it| before.at(it) != after.at(it))
    {
        let places =
            [&before, &after].into_iter().filter_map(|it| Some((it.analysis, it.mentions.get(index)?.0.start)));
        let (program, offset) = places.min_by_key(|&(it, offset)| (it.sources().id_at(offset), it.line(offset)))?;
        return Some((program, offset, RenameClash::OtherMeaning));
    }
    let implemented = [old, new].map(|it| it.program.count_implemented());
    before.own_functions().zip(after.own_functions()).find_map(|((old_id, was), (new_id, is))| {
        let overridden = |all: &Meanings<'a>, it: &Function| it.overrides.map(|it| all.of(Symbol::Function(it)));
        let clash = if overridden(&before, was) != overridden(&after, is)
            || implemented[0].get(&old_id) != implemented[1].get(&new_id)
        {
            RenameClash::NewOverride
        } else if new.program.is_constructor(new_id) != old.program.is_constructor(old_id) {
            RenameClash::NewConstructor
        } else {
            return None;
        };
        Some((old, was.name.span.start, clash))
    })
}
