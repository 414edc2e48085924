//! Completion: members after a dot, and elsewhere the names and keywords that suit the place. The editor filters them.

use lsp_types::{CompletionItem, CompletionItemKind as ItemKind, Documentation};

use super::cursor::Cursor;
use super::document::Document;
use super::tokens::{Kind, Token};
use crate::ide::Choice;
use crate::typed::Program;
use crate::types::Symbol;

// Which keywords are worth offering where. A test holds these lists to the grammar.
const AT_TOP_LEVEL: &[&str] = &["class", "fun", "main", "var", "abstract", "final", "const", "strict"];
const IN_CLASS: &[&str] =
    &["attribute", "method", "void", "private", "protected", "public", "static", "abstract", "final", "const"];
const STATEMENTS: &[&str] =
    &["var", "final", "const", "if", "else", "while", "for", "return", "break", "continue", "fun"];
const VALUES: &[&str] = &["new", "true", "false", "null", "cast", "builtin"];
const OBJECTS: &[&str] = &["this", "super"];
const AFTER_VALUE: &[&str] = &["instanceof", "as", "in"];
const AFTER_CLASS_NAME: &[&str] = &["extends"];

/// `is_triggered` says that the user typed a dot, and did not ask.
pub fn complete(document: &Document, offset: u32, is_triggered: bool) -> Vec<CompletionItem> {
    let cursor = Cursor::new(document, offset);
    let line = |offset| document.text.source.position(offset).line;
    // A line whose `;` is still missing should not decide what the next one starts with.
    let follows_on_line = |last: &Token| line(last.span.end) == line(offset);
    let before = match &cursor.before[..] {
        [.., last] if !follows_on_line(last) && (ends_value(last) || last.text == ")") => &[],
        before => before,
    };
    let program = document.program();
    let mut items = match before {
        _ if cursor.within.is_some() => vec![],
        [.., number, dot] if dot.text == "." && number.kind == Kind::Number => vec![],
        [.., dot] if dot.text == "." => {
            cursor.ask(|program| Some(offered(program, program.members_after(dot.span.start)?))).unwrap_or_default()
        }
        // It was the second dot of a range.
        _ if is_triggered => vec![],
        [.., keyword, _] if keyword.text == "class" => keywords(AFTER_CLASS_NAME),
        [.., last] if matches!(last.text, "class" | "fun") || is_naming(program, &cursor, last) => vec![],
        [.., last] if last.text == "extends" => classes(program),
        [.., last] if matches!(last.text, "new" | "as" | "instanceof") => types(program),
        [.., dash, arrow] if (dash.text, arrow.text) == ("-", ">") => types(program),
        [.., last] if ends_value(last) => keywords(AFTER_VALUE),
        _ => {
            // A repair may end a body before the cursor, or drop a loop with its variable.
            let in_body = cursor.depth > usize::from(program.class_at(offset).is_some());
            let is_lost =
                (in_body && program.function_at(offset).is_none()) || cursor.before.iter().any(|it| it.text == "for");
            let finished = is_lost.then(|| cursor.finished_program());
            unqualified(finished.as_ref().unwrap_or(program), &cursor, before)
        }
    };
    for (rank, item) in items.iter_mut().enumerate() {
        item.sort_text = Some(format!("{rank:05}"));
    }
    items
}

/// Or a type.
fn ends_value(token: &Token) -> bool {
    let goes_on = [AT_TOP_LEVEL, IN_CLASS, STATEMENTS, AFTER_VALUE, AFTER_CLASS_NAME, &["new", "cast"]];
    match token.kind {
        Kind::Word => token.text == "void" || !goes_on.iter().any(|words| words.contains(&token.text)),
        Kind::Sign => token.text == "]",
        _ => true,
    }
}

/// Whether the word being typed is the new name in a declaration, which is the user's to invent.
fn is_naming(program: &Program, cursor: &Cursor, last: &Token) -> bool {
    let is_declared = program.mention_at(cursor.word.end).is_some_and(|(span, it)| program.is_declaration(span, it));
    matches!(last.text, "int" | "bool" | "void") || (is_declared && (ends_value(last) || last.text == "?"))
}

/// What can start a declaration, a statement or a value.
fn unqualified(program: &Program, cursor: &Cursor, before: &[Token]) -> Vec<CompletionItem> {
    let offset = cursor.word.end;
    let in_class = program.class_at(offset).is_some();
    let in_body = cursor.depth > usize::from(in_class);
    let mut items = vec![];
    let takes_value = match before.last().map(|last| last.text) {
        Some("var" | "final" | "const") => false,
        _ => in_body || before.iter().any(|token| token.text == "="),
    };
    if takes_value {
        let mut names = program.names_at(offset);
        names.retain(|name| !matches!(name, Choice::Declared(Symbol::Class(_))));
        items.extend(offered(program, names));
        if let Some(class) = program.class_of_this_at(offset) {
            // There is no implicit `this`, so the member's name alone leads to both.
            items.extend(offered(program, program.members_of(class, offset)).into_iter().map(|item| CompletionItem {
                label: format!("this.{}", item.label),
                filter_text: Some(item.label.clone()),
                ..item
            }));
            items.extend(keywords(OBJECTS));
        }
        items.extend(keywords(VALUES));
    }
    items.extend(types(program));
    items.extend(keywords(match before.last().map(|last| last.text) {
        None | Some(")" | "else") if in_body => STATEMENTS,
        _ if in_body || before.iter().any(|token| token.kind != Kind::Word) => &[],
        _ if in_class => IN_CLASS,
        _ => AT_TOP_LEVEL,
    }));
    items
}

fn classes(program: &Program) -> Vec<CompletionItem> {
    offered(program, program.table.classes.keys().map(|class| Choice::Declared(Symbol::Class(class))).collect())
}

fn types(program: &Program) -> Vec<CompletionItem> {
    [classes(program), keywords(&program.builtin_type_names())].concat()
}

fn keywords(words: &[&str]) -> Vec<CompletionItem> {
    let item =
        |word: &&str| CompletionItem { label: (*word).into(), kind: Some(ItemKind::KEYWORD), ..Default::default() };
    words.iter().map(item).collect()
}

fn offered(program: &Program, choices: Vec<Choice>) -> Vec<CompletionItem> {
    let items = choices.into_iter().map(|choice| {
        let (kind, detail, documentation) = match choice {
            Choice::Declared(symbol) => (kind(program, symbol), program.table.declaration_text(symbol), None),
            Choice::Builtin(row) => {
                let kind = if row.is_method { ItemKind::METHOD } else { ItemKind::FUNCTION };
                (kind, program.table.builtin_signature(row), Some(Documentation::String(row.documentation.into())))
            }
            Choice::Length => (ItemKind::FIELD, "final int length".into(), None),
        };
        let label = program.choice_name(choice).into();
        CompletionItem { label, kind: Some(kind), detail: Some(detail), documentation, ..Default::default() }
    });
    items.filter(|item| !item.label.is_empty()).collect()
}

fn kind(program: &Program, symbol: Symbol) -> ItemKind {
    match symbol {
        Symbol::Class(_) => ItemKind::CLASS,
        Symbol::Attribute(_) => ItemKind::FIELD,
        Symbol::Global(global) if program.table.globals[global].class.is_some() => ItemKind::FIELD,
        Symbol::Global(_) | Symbol::Local(_) => ItemKind::VARIABLE,
        Symbol::Function(function) if program.is_constructor(function) => ItemKind::CONSTRUCTOR,
        Symbol::Function(function) if program.table.functions[function].class.is_some() => ItemKind::METHOD,
        Symbol::Function(_) | Symbol::Builtin(_) => ItemKind::FUNCTION,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_keywords_are_those_of_the_grammar() {
        let grammar = tree_sitter::Language::from(tree_sitter_kawa::LANGUAGE);
        let tokens = (0..grammar.node_kind_count() as u16).filter(|&id| grammar.node_kind_is_visible(id));
        let tokens = tokens.filter(|&id| !grammar.node_kind_is_named(id)).filter_map(|id| grammar.node_kind_for_id(id));
        let mut words: BTreeSet<&str> = tokens.filter(|token| token.chars().all(char::is_alphabetic)).collect();
        // Named nodes, and predeclared names.
        words.extend(["true", "false", "this", "super", "null", "builtin"]);
        let lists =
            [AT_TOP_LEVEL, IN_CLASS, STATEMENTS, VALUES, OBJECTS, AFTER_VALUE, AFTER_CLASS_NAME, &["int", "bool"]];
        assert_eq!(BTreeSet::from_iter(lists.concat()), words);
    }
}
