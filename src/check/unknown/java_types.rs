//! The types of Java's library, and what Kawa has for each.

use super::java_objects;
use crate::check::Checker;
use crate::message::Edit;
use crate::message::check::{Instead, Rewrite};
use crate::source::{Name, Span};
use crate::syntax::lexer::Lexer;

impl Checker<'_> {
    /// For a type that is not a class in Kawa.
    pub(super) fn instead_of_basic_type(&self, name: &Name) -> Option<Instead> {
        let (before, after) = (self.source.text_before(name.span.start), self.source.text_after(name.span.end));
        let is_cast = before.ends_with('(') && after.starts_with(')');
        let (word, is_certain) = match name.text.as_str() {
            "package" => {
                let end = Lexer::new(after).nth(1).filter(|token| token.text == ";")?.span.end;
                return Some(Instead::NoPackages(Span::new(name.span.start, name.span.end + end)));
            }
            "char" if is_cast => return Some(self.instead_of_cast_to_char(name.span)),
            "char" | "Character" => ("string", !self.is_cast_to_int(name.span)),
            "short" | "byte" | "Short" | "Byte" => ("int", !is_cast),
            "boolean" | "Boolean" | "Bool" => ("bool", true),
            "String" | "str" => ("string", true),
            "Integer" | "integer" | "Int" | "long" | "Long" => ("int", true),
            "Double" | "Float" => ("double", true),
            "unit" => ("void", true),
            "let" | "auto" => ("var", true),
            "val" => ("const", true),
            _ => return None,
        };
        Some(self.other_word(name, word, is_certain))
    }

    pub(super) fn instead_of_class(&self, name: &Name) -> Option<Instead> {
        let before = self.source.text_before(name.span.start);
        let start = &before[before.floor_char_boundary(before.len().saturating_sub(200))..];
        let statement = start.rsplit([';', '{', '}']).next().unwrap_or_default();
        let is_declared_as = |types: &[&str]| statement.split([' ', '\t', '\n', '<']).any(|word| types.contains(&word));
        let file = self.source.file_at(name.span.start);
        let (class, is_certain) = match name.text.as_str() {
            "ArrayList" | "Vector" => ("List", name.text == "ArrayList"),
            "HashMap" | "LinkedHashMap" | "Hashtable" => ("Map", true),
            "HashSet" | "LinkedHashSet" => ("Set", true),
            "ArrayDeque" | "Queue" if !statement.contains("PriorityQueue") => ("Deque", true),
            "LinkedList" if is_declared_as(&["Queue", "Deque"]) => ("Deque", true),
            "LinkedList" => ("List", is_declared_as(&["List"])),
            // It is visited from the bottom, and a deque from the top.
            "Stack" => ("Deque", false),
            "TreeMap" => return Some(Instead::Unsorted("Map")),
            "TreeSet" => return Some(Instead::Unsorted("Set")),
            "Object" => return Some(Instead::NoRootClass),
            "Scanner" => {
                return Some(Instead::Scanner(self.searching(|| java_objects::without_scanner(file, name.span))));
            }
            "StringBuilder" | "StringBuffer" => {
                return Some(Instead::StringBuilder(self.searching(|| java_objects::as_string(file, name.span))));
            }
            other if other.ends_with("Exception") => return Some(Instead::Fail),
            _ => return None,
        };
        Some(self.other_word(name, class, is_certain))
    }

    fn searching(&self, search: impl FnOnce() -> Option<Vec<Edit>>) -> Vec<Edit> {
        self.unknown.take_search().then(search).flatten().unwrap_or_default()
    }

    /// There is no fix if a class of the program has that name.
    fn other_word(&self, name: &Name, word: &str, is_certain: bool) -> Instead {
        let class = self.table.class_named(&Name { text: word.into(), span: name.span });
        let is_free = class.is_none_or(|class| self.source.is_library(self.table.classes[class].span.start));
        let edits = is_free.then(|| Edit::new(name.span, word)).into_iter().collect();
        Instead::Rewrite(Rewrite { template: word.into(), edits, is_certain, comes_last: false })
    }

    /// `(char) (n + 1)`
    fn instead_of_cast_to_char(&self, word: Span) -> Instead {
        let after = self.source.text_after(word.end + 1);
        let operand = after.trim_start_matches(' ');
        let cast = Span::new(word.start - 1, word.end + 1 + (after.len() - operand.len()) as u32);
        let edits = operand.starts_with('(').then(|| Edit::new(cast, "chr")).into_iter().collect();
        Instead::Rewrite(Rewrite { template: "chr($)".into(), edits, is_certain: true, comes_last: false })
    }

    /// Whether the variable after this type is ever cast to `int`, which for a string would read its digits.
    fn is_cast_to_int(&self, ty: Span) -> bool {
        let Some(variable) = Lexer::new(self.source.text_after(ty.end)).take(8).find(|token| token.is_word()) else {
            return false;
        };
        self.unknown.cast_to_int(self.source).contains(variable.text)
    }
}
