//! Renaming. The renamed program is checked too, and must mean what the old one did, so no rule of scope is repeated.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::{Analysis, Edit, RenameClash, RenameRefusal};
use crate::source::{Source, Span};
use crate::syntax::lexer::Lexer;
use crate::syntax::{self, ast};
use crate::types::Symbol;

impl Analysis {
    /// The name at `offset`, if it can be renamed.
    pub fn renamable(&self, offset: u32) -> Result<Span, RenameRefusal> {
        self.rename_target(offset).map(|(span, _)| span)
    }

    pub fn rename(&self, offset: u32, new_name: &str) -> Result<Vec<Edit>, RenameRefusal> {
        let (span, symbol) = self.rename_target(offset)?;
        let (name, new) = (self.source.slice(span).to_owned(), new_name.to_owned());
        if !is_name(new_name, false) {
            return Err(RenameRefusal::NotAName { new });
        }
        if matches!(symbol, Symbol::Class(_)) && !is_name(new_name, true) {
            return Err(RenameRefusal::KeywordForClass { new });
        }
        if let Some(unresolved) = unresolved_use(self, &name) {
            return Err(RenameRefusal::HiddenByError { name, line: self.line(unresolved.start) });
        }

        let spans: Vec<Span> = self.program.uses_of(symbol).into_iter().map(|(span, _)| span).collect();
        let renamed = Analysis::new(Source::new("", replaced(self.source.text(), &spans, new_name)));
        match new_message(self, &renamed).or_else(|| new_meaning(self, &renamed)) {
            Some((line, clash)) => Err(RenameRefusal::Clash { name, new, line, clash }),
            None => Ok(spans.into_iter().map(|span| Edit { span, replacement: new.clone() }).collect()),
        }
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

/// A place where `name` is written and an error kept the checker from resolving it, so that a rename might miss it.
fn unresolved_use(analysis: &Analysis, name: &str) -> Option<Span> {
    if !analysis.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }
    let resolved: FxHashSet<Span> = analysis.program.names.mentions.iter().map(|&(span, _)| span).collect();
    let unresolved = Lexer::new(analysis.source.text())
        .find(|token| !resolved.contains(&token.span) && token.text.nfc().eq(name.nfc()));
    unresolved.map(|token| token.span)
}

fn replaced(text: &str, spans: &[Span], name: &str) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for span in spans {
        result.extend([&text[copied..span.start as usize], name]);
        copied = span.end as usize;
    }
    result + &text[copied..]
}

/// An error or a warning that only the renamed program has. A rename moves nothing to another line.
fn new_message(old: &Analysis, new: &Analysis) -> Option<(u32, RenameClash)> {
    let mut known: FxHashMap<_, usize> = FxHashMap::default();
    for it in &old.diagnostics {
        *known.entry((old.line(it.offset()), it.code())).or_default() += 1;
    }
    new.diagnostics.iter().find_map(|it| {
        let line = new.line(it.offset());
        match known.entry((line, it.code())).or_default() {
            0 => return Some((line, RenameClash::NewMessage(Box::new(it.clone())))),
            count => *count -= 1,
        }
        None
    })
}

/// What would silently change. Both programs declare their symbols in the same order, so they number them alike.
fn new_meaning(old: &Analysis, new: &Analysis) -> Option<(u32, RenameClash)> {
    let meanings = |it: &Analysis| -> Vec<(u32, Symbol)> {
        it.program.mentions_in_order().into_iter().map(|(span, symbol)| (it.line(span.start), symbol)).collect()
    };
    let (before, after) = (meanings(old), meanings(new));
    let same = before.iter().zip(&after).take_while(|(before, after)| before == after).count();
    if let Some(line) = [before.get(same), after.get(same)].into_iter().flatten().map(|&(line, _)| line).min() {
        return Some((line, RenameClash::OtherMeaning));
    }
    let mut pairs = old.program.table.functions.iter().zip(new.program.table.functions.values());
    pairs.find_map(|((function, before), after)| {
        let clash = if before.overrides != after.overrides {
            RenameClash::NewOverride
        } else if new.program.is_constructor(function) != old.program.is_constructor(function) {
            RenameClash::NewConstructor
        } else {
            return None;
        };
        Some((old.line(before.name.span.start), clash))
    })
}
