//! The methods of Java's library, and how Kawa writes each. The templates are those of [`rewrite`](super::rewrite).

use super::rewrite::Written;
use crate::check::Checker;
use crate::library::{self, Kind};
use crate::message::Edit;
use crate::message::check::{Instead, Rewrite};
use crate::source::{Name, Span};
use crate::types::{BuiltinRow, Type};

fn for_static(class: &str, member: &str) -> Option<&'static str> {
    Some(match (class, member) {
        ("System.out" | "System.err", "println") | ("console", "log") => "print(*)",
        ("System.out" | "System.err", "print") => "write(*)",
        ("System.out" | "System.err", "printf" | "format") => "write(format(*))",
        ("Math", "PI") => "PI",
        ("Math", "E") => "exp(1)",
        ("Integer" | "Long", "MAX_VALUE") => "MAX_INT",
        ("Integer" | "Long", "MIN_VALUE") => "MIN_INT",
        ("Double", "MAX_VALUE") => "1.7976931348623157e308",
        ("Integer" | "Long", "parseInt" | "parseLong" | "valueOf") => "# as int",
        ("Double" | "Float", "parseDouble" | "parseFloat" | "valueOf") => "# as double",
        ("Boolean", "parseBoolean") => "# as bool",
        ("String", "valueOf") | ("Integer" | "Long" | "Double" | "Boolean" | "Character", "toString") => "# as string",
        ("Arrays", "toString" | "deepToString") => "# as string",
        ("Arrays", "equals" | "deepEquals") => "# === #",
        ("Character", "isWhitespace") => "isSpace(*)",
        ("Character", "toUpperCase") => "#.toUpperCase()",
        ("Character", "toLowerCase") => "#.toLowerCase()",
        ("List", "of") | ("Arrays", "asList") => "listOf(*)",
        _ => return None,
    })
}

/// Whether Kawa has a function of this name that does the same.
fn is_kept(class: &str, member: &str) -> bool {
    let mut functions = BuiltinRow::functions().map(|row| row.name).chain(library::public_names(Kind::Function));
    match class {
        "Math" | "System" => functions.any(|name| name == member),
        "Integer" | "Long" | "Double" => matches!(member, "min" | "max" | "compare"),
        "String" => matches!(member, "format" | "join"),
        "Character" => matches!(member, "isDigit" | "isLetter" | "compare"),
        "Arrays" => matches!(member, "sort" | "fill" | "copyOf"),
        "Collections" => matches!(member, "sort" | "reverse"),
        _ => false,
    }
}

/// `owner` is a class of Kawa's library, or else a type without members.
fn for_method(owner: &str, name: &str, count: Option<usize>) -> Option<&'static str> {
    Some(match (owner, name, count) {
        ("string" | "array", "length" | "size" | "len" | "count", _) => "$.length",
        ("array", "isEmpty", Some(0)) => "$.length == 0",
        ("string" | "array", "charAt" | "get", Some(1)) => "$[$]",
        ("string", "codePointAt", Some(1)) => "$.codeAt($)",
        ("string", "concat", Some(1)) => "$ + #",
        ("string", "strip", Some(0)) => "$.trim()",
        ("string", "toString", Some(0)) => "$",
        ("string", "equalsIgnoreCase", Some(1)) => "$.toLowerCase() == #.toLowerCase()",
        ("string" | "basic" | "enum", "equals", Some(1)) => "$ == #",
        ("basic" | "enum", "toString", Some(0)) => "$ as string",
        ("basic", "intValue" | "longValue", Some(0)) => "$ as int",
        ("basic", "doubleValue", Some(0)) => "$ as double",
        ("List" | "Map" | "Set" | "Deque" | "PriorityQueue", "length", None | Some(0)) => "$.size()",
        ("List", "sort", Some(1)) => "sort($, $)",
        ("List", "getFirst", Some(0)) => "$.get(0)",
        ("Map", "keySet", Some(0)) => "$.keys()",
        ("Deque", "add" | "offer" | "offerLast", Some(1)) => "$.addLast($)",
        ("Deque", "push" | "offerFirst", Some(1)) => "$.addFirst($)",
        ("Deque", "pollLast", Some(0)) => "$.removeLast()",
        ("Deque", "peekLast" | "getLast", Some(0)) => "$.last()",
        ("Deque" | "PriorityQueue", "pop" | "poll" | "pollFirst" | "remove", Some(0)) => "$.removeFirst()",
        ("Deque" | "PriorityQueue", "peek" | "peekFirst" | "getFirst" | "element", Some(0)) => "$.first()",
        ("PriorityQueue", "offer", Some(1)) => "$.add($)",
        ("Random", "nextBoolean", Some(0)) => "$.nextBool()",
        _ => return None,
    })
}

impl Checker<'_> {
    /// For `class.member`, which with its arguments is `whole`.
    pub(super) fn instead_of_static(&self, class: &str, member: &Name, whole: Span) -> Option<Instead> {
        let template = match (class, member.text.as_str()) {
            (_, name) if let Some(template) = for_static(class, name) => template.into(),
            (_, name) if is_kept(class, name) => format!("{name}(*)"),
            ("System.out" | "System.err", _) => return Some(Instead::Print),
            ("System", "in") => return Some(Instead::Read),
            ("System", "currentTimeMillis") => return Some(Instead::Clock),
            ("System", "arraycopy") | ("Arrays", "copyOfRange") => return Some(Instead::CopyCells),
            ("Math", "random") => return Some(Instead::Random),
            _ => return None,
        };
        let written = Written::of_static(self.source, member, whole);
        let mut rewrite = self.rewrite(&written, template);
        // Kawa has no second stream to write to.
        rewrite.is_certain = class != "System.err";
        if rewrite.template.contains("format(") {
            rewrite
                .edits
                .extend(written.arguments.iter().flatten().take(1).filter_map(|it| self.line_ends_of(it.span)));
        }
        Some(Instead::Rewrite(rewrite))
    }

    /// A literal pattern with `\n` for each `%n`.
    fn line_ends_of(&self, pattern: Span) -> Option<Edit> {
        let old = self.source.slice(pattern);
        let new = old.split("%%").map(|piece| piece.replace("%n", "\\n")).collect::<Vec<_>>().join("%%");
        (old.starts_with('"') && new != old).then(|| Edit::new(pattern, new))
    }

    /// For a member that the type `owner` lacks. `whole` has its receiver, and any arguments.
    pub(super) fn instead_of_method(&self, owner: Type, member: &Name, whole: Span) -> Option<Instead> {
        let kind = match owner.class().map(|class| &self.table.classes[class]) {
            Some(class) if class.is_enum() => "enum",
            Some(class) if self.source.is_library(class.span.start) => &class.name.text,
            None if owner == Type::String => "string",
            None if owner.is_array() => "array",
            None if owner.is_basic() => "basic",
            _ => return None,
        };
        let mut written = Written::of_method(self.source, member, whole)?;
        let is_visited =
            [" in", ":"].iter().any(|end| written.before().ends_with(end)) && written.after().starts_with(')');
        let template = match (kind, member.text.as_str(), written.arguments.as_deref()) {
            ("string", "charAt", _) if is_used_as_number(&written) => "$.codeAt($)",
            ("string", "toCharArray", _) if is_visited => "$",
            ("List", "remove", Some([index])) if self.is_surely_index(index.span) => "$.removeAt($)",
            ("List", "remove", _) => return Some(Instead::RemoveByValue),
            ("Map", "entrySet", _) => return Some(Instead::VisitKeys),
            (_, name, arguments) => for_method(kind, name, arguments.map(<[_]>::len))?,
        };
        let template = match template.contains("==") && written.take_negation() {
            true => template.replace("==", "!="),
            false => template.into(),
        };
        Some(Instead::Rewrite(self.rewrite(&written, template)))
    }

    /// Java's `list.remove` takes an index or an element.
    fn is_surely_index(&self, argument: Span) -> bool {
        let text = self.source.slice(argument);
        let is_int = |local| self.table.locals[local].ty == Type::Int;
        let first = text.split([' ', '-', '/']).next().unwrap_or_default();
        first.parse::<u64>().is_ok() || first.ends_with(".size()") || self.scopes.local(first).is_some_and(is_int)
    }

    /// Takes care that the names in the template mean what they should.
    fn rewrite(&self, written: &Written, template: String) -> Rewrite {
        let mut rewrite = Rewrite { edits: vec![], template, is_certain: true, comes_last: false };
        let words = rewrite.template.split(|character: char| !character.is_alphanumeric() && !"_.".contains(character));
        for word in words.map(String::from).collect::<Vec<_>>() {
            let name = Name { text: word.as_str().into(), span: written.whole };
            let is_own = |span: Span| !self.source.is_library(span.start);
            let mut functions = self.functions_named(&name).into_iter().flat_map(|overloads| &overloads.all);
            if functions.any(|&function| is_own(self.table.functions[function].span)) {
                if !BuiltinRow::functions().any(|row| row.name == word) {
                    return rewrite;
                }
                rewrite.template = rewrite.template.replace(&word, &format!("builtin.{word}"));
            }
            let global = self.table.global_named(&name).map(|global| self.table.globals[global].name.span);
            if word == rewrite.template && (self.scopes.local(&word).is_some() || global.is_some_and(is_own)) {
                return rewrite;
            }
            // While the file is Java, the new call would be taken for one of the method.
            let class = self.context.class.filter(|_| self.is_java());
            rewrite.comes_last |= class.is_some_and(|class| self.table.methods_named(class, &word).next().is_some());
        }
        Rewrite { edits: written.edits(&rewrite.template), ..rewrite }
    }
}

/// Java's `char` is a number in arithmetic, where Kawa's one-character string is not.
fn is_used_as_number(written: &Written) -> bool {
    ["(int)", "-", "*", "%"].iter().any(|end| written.before().ends_with(end))
        || (written.after().starts_with(['-', '*', '%']) && !written.after().starts_with("->"))
}
