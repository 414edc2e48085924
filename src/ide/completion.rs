//! Completion: members after a dot, and elsewhere the names and keywords that suit the place. The editor filters them.

use rustc_hash::FxHashSet;

use super::choices::Choice;
use super::colours::classify;
use super::cursor::Cursor;
use super::library::{LIBRARY, with_library};
use super::{Analysis, NameKind};
use crate::syntax::token::{Kind, Token};
use crate::typed::Program;
use crate::types::{Symbol, TypeList};

#[derive(Clone, Debug)]
pub struct Completion {
    pub name: String,
    /// It is to be written as `this.name`, though its name alone leads to it.
    pub needs_this: bool,
    pub kind: NameKind,
    pub declaration: Option<String>,
    pub documentation: Option<&'static str>,
}

// Which keywords are worth offering where. A test holds these lists to the grammar.
const AT_TOP_LEVEL: &[&str] = &[
    "class",
    "interface",
    "enum",
    "fun",
    "main",
    "var",
    "abstract",
    "final",
    "const",
    "private",
    "import",
    "module",
    "strict",
];
const IN_CLASS: &[&str] = &[
    "attribute",
    "method",
    "void",
    "private",
    "protected",
    "public",
    "static",
    "abstract",
    "default",
    "final",
    "const",
];
const STATEMENTS: &[&str] =
    &["var", "final", "const", "if", "else", "switch", "while", "do", "for", "return", "break", "continue", "fun"];
const IN_SWITCH: &[&str] = &["case", "default"];
const VALUES: &[&str] = &["new", "switch", "true", "false", "null", "cast", "builtin"];
const OBJECTS: &[&str] = &["this", "super"];
const AFTER_VALUE: &[&str] = &["instanceof", "as", "in"];
const AFTER_CLASS_NAME: &[&str] = &["extends", "implements"];

impl Analysis {
    /// The likeliest first. `is_triggered` says that the user typed a dot, and did not ask.
    pub fn completions(&self, offset: u32, is_triggered: bool) -> Vec<Completion> {
        let (cursor, program) = (Cursor::new(self, offset), &self.program);
        // A line whose `;` is still missing should not decide what the next one starts with.
        let before = match &cursor.before[..] {
            [.., last] if last.line < self.line(offset) && (ends_value(last) || last.text == ")") => &[],
            before => before,
        };
        match before {
            _ if cursor.within.is_some() => vec![],
            [.., dot] if matches!(dot.text, "." | "?.") => {
                cursor.ask(|program| members(program, dot.span.start)).unwrap_or_default()
            }
            // It was the second dot of a range.
            _ if is_triggered => vec![],
            _ if program.class_at(offset).is_some_and(|it| program.table.classes[it].is_enum()) && cursor.depth > 0 => {
                vec![]
            }
            [] if cursor.is_among_cases => keywords(IN_SWITCH),
            [.., last] if cursor.is_among_cases && before.iter().all(|token| token.text != "->") => match last.text {
                "case" | "," => {
                    cursor.ask(|program| Some(offered(program, program.cases_at(offset)?))).unwrap_or_default()
                }
                _ => vec![],
            },
            [.., keyword, _] if keyword.text == "class" => keywords(AFTER_CLASS_NAME),
            [.., last]
                if matches!(last.text, "class" | "interface" | "enum" | "fun") || is_naming(program, &cursor, last) =>
            {
                vec![]
            }
            [.., last] if last.text == "extends" => classes(program),
            [.., last] if last.text == "implements" => {
                classes(program).into_iter().filter(|it| it.kind == NameKind::Interface).collect()
            }
            [.., last] if matches!(last.text, "new" | "as" | "instanceof") => types(program, offset),
            [.., last] if last.text == "->" && before.iter().any(|token| token.text == "fun") => types(program, offset),
            [.., last] if ends_value(last) => keywords(AFTER_VALUE),
            _ => {
                // A repair may end a body before the cursor, or drop a loop with its variable.
                let in_body = cursor.depth > usize::from(program.class_at(offset).is_some());
                let is_lost = (in_body && program.function_at(offset).is_none())
                    || cursor.before.iter().any(|it| it.text == "for");
                let finished = is_lost.then(|| cursor.finished());
                unqualified(&finished.as_ref().unwrap_or(self).program, &cursor, before)
            }
        }
    }
}

/// Or a type.
fn ends_value(token: &Token) -> bool {
    let goes_on = [AT_TOP_LEVEL, IN_CLASS, STATEMENTS, IN_SWITCH, AFTER_VALUE, AFTER_CLASS_NAME, &["new", "cast"]];
    match token.kind {
        Kind::Name | Kind::Reserved => token.text == "void" || !goes_on.iter().any(|words| words.contains(&token.text)),
        Kind::Sign => token.text == "]",
        _ => true,
    }
}

/// Whether the word being typed is the new name in a declaration, which is the user's to invent.
fn is_naming(program: &Program, cursor: &Cursor, last: &Token) -> bool {
    let is_declared = program.mention_at(cursor.word.end).is_some_and(|(span, it)| program.is_declaration(span, it));
    let closes_type_parameters = cursor.type_parameter_list().last().is_some_and(|it| it.span == last.span);
    matches!(last.text, "int" | "bool" | "void")
        || (is_declared
            && !closes_type_parameters
            && (ends_value(last) || matches!(last.text, "?" | ">" | ">>" | "...")))
}

/// What can start a declaration, a statement or a value.
fn unqualified(program: &Program, cursor: &Cursor, before: &[Token]) -> Vec<Completion> {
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
        items.extend(with_library(offered(program, names), &LIBRARY.values));
        if let Some(class) = program.class_of_this_at(offset) {
            let members = offered(program, program.members_of(class, offset));
            items.extend(members.into_iter().map(|member| Completion { needs_this: true, ..member }));
            items.extend(keywords(OBJECTS));
        }
        items.extend(keywords(VALUES));
    }
    items.extend(types(program, offset));
    // A repair seldom keeps what the unfinished statement itself declares.
    let declared =
        [(cursor.type_parameters(), NameKind::TypeParameter), (cursor.lambda_parameters(), NameKind::Parameter)];
    for (name, kind) in declared.into_iter().flat_map(|(names, kind)| names.into_iter().map(move |name| (name, kind))) {
        if items.iter().all(|item| item.name != name) {
            items.insert(
                0,
                Completion { name: name.into(), needs_this: false, kind, declaration: None, documentation: None },
            );
        }
    }
    items.extend(keywords(match before.last().map(|last| last.text) {
        None | Some(")" | "else") if in_body => STATEMENTS,
        _ if in_body || before.iter().any(|token| !token.is_word()) => &[],
        _ if in_class => IN_CLASS,
        _ => AT_TOP_LEVEL,
    }));
    // `switch` starts both a value and a statement.
    let mut keywords = FxHashSet::default();
    items.retain(|item| item.kind != NameKind::Keyword || keywords.insert(item.name.clone()));
    items
}

fn classes(program: &Program) -> Vec<Completion> {
    let own = program.classes_in_scope(0).map(|class| Choice::Declared(Symbol::Class(class)));
    with_library(offered(program, own.collect()), &LIBRARY.classes)
}

/// What can follow a dot, in the terms of what stands before it.
fn members(program: &Program, dot: u32) -> Option<Vec<Completion>> {
    let members = program.members_after(dot)?;
    let is_string = members.iter().any(|it| matches!(it, Choice::Builtin(row) if row.is_method));
    Some(match is_string {
        true => [offered(program, vec![Choice::Length]), LIBRARY.string_methods.clone()].concat(),
        false => {
            let named = members.into_iter().filter(|&it| !program.choice_name(it).is_empty());
            named.map(|it| offer(program, it, it.symbol().map(|it| program.type_arguments_before(dot, it)))).collect()
        }
    })
}

fn types(program: &Program, offset: u32) -> Vec<Completion> {
    let parameters = offered(program, program.type_parameters_at(offset).into_iter().map(Choice::Declared).collect());
    [parameters, classes(program), keywords(&program.builtin_type_names())].concat()
}

fn keywords(words: &[&str]) -> Vec<Completion> {
    words.iter().map(|word| completion(word, NameKind::Keyword, None)).collect()
}

fn completion(name: &str, kind: NameKind, declaration: Option<String>) -> Completion {
    Completion { name: name.into(), needs_this: false, kind, declaration, documentation: None }
}

pub(super) fn offered(program: &Program, choices: Vec<Choice>) -> Vec<Completion> {
    choices.into_iter().map(|choice| offer(program, choice, None)).filter(|item| !item.name.is_empty()).collect()
}

fn offer(program: &Program, choice: Choice, arguments: Option<TypeList>) -> Completion {
    let (declaration, documentation) = match choice {
        Choice::Declared(symbol) => (program.table.declaration_text_with(symbol, arguments.unwrap_or_default()), None),
        Choice::Builtin(row) => (program.table.builtin_signature(row), Some(row.documentation)),
        Choice::Length => ("final int length".into(), None),
    };
    let kind = choice.symbol().map_or(NameKind::Attribute, |symbol| classify(program, symbol).0);
    Completion { documentation, ..completion(program.choice_name(choice), kind, Some(declaration)) }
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
        let lists = [
            AT_TOP_LEVEL,
            IN_CLASS,
            STATEMENTS,
            IN_SWITCH,
            VALUES,
            OBJECTS,
            AFTER_VALUE,
            AFTER_CLASS_NAME,
            &["int", "bool"],
        ];
        assert_eq!(BTreeSet::from_iter(lists.concat()), words);
    }
}
