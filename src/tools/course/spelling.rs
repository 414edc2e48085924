//! Programs rewritten for an implementation that spells its declarations in its own way.

use std::collections::{BTreeMap, HashSet};

use super::words::{is_in_name, words};

/// Stands for the `var` of a local variable, which is otherwise spelt as that of a global.
const LOCAL: &str = "local";

#[derive(Clone, Default)]
pub struct Spelling {
    /// What to write for each of these words.
    pub replacements: BTreeMap<String, String>,
    pub capitalises_classes: bool,
}

/// A kind of declaration, and how to find out its spelling.
pub struct Declaration {
    pub name: &'static str,
    word: &'static str,
    /// The course's own comes first.
    forms: &'static [&'static str],
    is_member: bool,
    /// Programs that print 7. The first uses what it declares, since an implementation may accept an attribute
    /// without `public` and then keep it private. The second is for one that can only parse the declaration.
    pub probes: [&'static str; 2],
}

pub const DECLARATIONS: [Declaration; 4] = [
    Declaration {
        name: "variable",
        word: "var",
        forms: &["var", "", "public var", "public"],
        is_member: false,
        probes: ["var int x;\nmain {\n  x = 7;\n  print(x);\n}\n", "var int x;\nmain {\n  print(7);\n}\n"],
    },
    Declaration {
        name: "attribute",
        word: "attribute",
        forms: &["attribute", "", "public attribute", "attribute public", "public", "var"],
        is_member: true,
        probes: [
            "var box b;\nclass box {\n  attribute int x;\n}\nmain {\n  b = new box;\n  b.x = 7;\n  print(b.x);\n}\n",
            "var box b;\nclass box {\n  attribute int x;\n}\nmain {\n  print(7);\n}\n",
        ],
    },
    Declaration {
        name: "method",
        word: "method",
        forms: &["method", "", "public method", "method public", "public"],
        is_member: true,
        probes: [
            "var box b;\nclass box {\n  method void run() { print(7); }\n}\nmain {\n  b = new box;\n  b.run();\n}\n",
            "var box b;\nclass box {\n  method void run() { print(1); }\n}\nmain {\n  print(7);\n}\n",
        ],
    },
    Declaration {
        name: "local variable",
        word: LOCAL,
        forms: &["var", ""],
        is_member: false,
        probes: [
            "var box b;\nclass box {\n  method void run() { var int x; x = 7; print(x); }\n}\nmain {\n  b = new box;\n  b.run();\n}\n",
            "class box {\n  method void run() { var int x; print(1); }\n}\nmain {\n  print(7);\n}\n",
        ],
    },
];

impl Spelling {
    /// This spelling, then its variants for a kind of declaration. They keep what the teacher has `given`.
    pub fn candidates(&self, declaration: &Declaration, given: &Spelling) -> Vec<Spelling> {
        let mut found = vec![self.clone()];
        let mut vary = |word: &str, forms: &[&str]| {
            if !given.replacements.contains_key(word) {
                let others = forms.iter().filter(|&&form| form != self.form_of(word, word == LOCAL));
                let variants: Vec<_> = others.flat_map(|form| found.iter().map(|old| old.with(word, form))).collect();
                found.extend(variants);
            }
        };
        vary(declaration.word, declaration.forms);
        if declaration.is_member {
            vary("class", &["public class"]);
        }
        if declaration.is_member && !self.capitalises_classes {
            found.extend(found.clone().into_iter().map(|old| Self { capitalises_classes: true, ..old }));
        }
        found
    }

    fn with(&self, word: &str, form: &str) -> Self {
        let mut changed = self.clone();
        changed.replacements.insert(word.into(), form.into());
        changed
    }

    fn form_of<'a>(&'a self, word: &'a str, is_in_braces: bool) -> &'a str {
        let word = if word == LOCAL && is_in_braces { "var" } else { word };
        let local = self.replacements.get(LOCAL).filter(|_| word == "var" && is_in_braces);
        local.or(self.replacements.get(word).filter(|_| word != LOCAL)).map_or(word, String::as_str)
    }

    /// `program` in this spelling, with each line where it was.
    pub fn apply(&self, program: &str) -> String {
        let found = words(program);
        let texts: Vec<&str> = found.iter().map(|&(_, word)| word).collect();
        let classes = ClassNames::among(&texts);
        let (mut spelt, mut copied, mut depth) = (String::new(), 0, 0);
        for (index, (range, word)) in found.into_iter().enumerate() {
            depth += i32::from(word == "{") - i32::from(word == "}");
            let form = if self.capitalises_classes && classes.is_at(index) {
                let mut letters = word.chars();
                letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
            } else if texts.get(index + 1).is_some_and(|&next| matches!(next, "private" | "protected")) {
                self.form_of(word, depth > 0).replace("public", "").trim().to_owned()
            } else {
                self.form_of(word, depth > 0).to_owned()
            };
            spelt.extend([&program[copied..range.start], &form]);
            copied = range.end + usize::from(form.is_empty() && program[range.end..].starts_with(' '));
        }
        spelt + &program[copied..]
    }

    /// Each way in which it departs from the course's spelling, as a phrase.
    pub fn departures(&self) -> Vec<String> {
        let phrase = |(word, form): (&String, &String)| match (word.as_str(), form.as_str()) {
            (LOCAL, "") => "no `var` before a local".into(),
            (LOCAL, _) => format!("`{form}` before a local"),
            (_, "") => format!("no `{word}`"),
            _ => format!("`{form}` for `{word}`"),
        };
        let replaced = self.replacements.iter().filter(|(word, form)| word != form).map(phrase);
        replaced.chain(self.capitalises_classes.then(|| "capitalised class names".into())).collect()
    }
}

/// Which words of a program name a class, though a variable may share the name.
struct ClassNames<'a> {
    words: &'a [&'a str],
    classes: HashSet<&'a str>,
    others: HashSet<&'a str>,
}

impl<'a> ClassNames<'a> {
    fn among(words: &'a [&'a str]) -> Self {
        let after = |is_wanted: &dyn Fn(&str) -> bool| -> HashSet<&str> {
            words.windows(2).filter(|pair| is_wanted(pair[0]) && is_name(pair[1])).map(|pair| pair[1]).collect()
        };
        let classes = after(&|word| precedes_a_class(word) || matches!(word, "var" | "attribute"));
        let is_class = |word: &str| classes.contains(word) && !is_keyword(word);
        let others = after(&|word| is_class(word) || is_basic_type(word));
        Self { words, classes, others }
    }

    fn is_at(&self, index: usize) -> bool {
        let word = self.words[index];
        let is_declaring = self.words.get(index + 1).is_some_and(|next| is_name(next) && !is_keyword(next));
        self.classes.contains(word)
            && !is_keyword(word)
            && (is_declaring || !self.others.contains(word) || index > 0 && precedes_a_class(self.words[index - 1]))
    }
}

fn is_name(word: &str) -> bool {
    word.starts_with(is_in_name)
}

fn precedes_a_class(word: &str) -> bool {
    matches!(word, "class" | "extends" | "new" | "instanceof")
}

fn is_basic_type(word: &str) -> bool {
    matches!(word, "int" | "bool" | "void" | "string" | "double" | "float")
}

fn is_keyword(word: &str) -> bool {
    is_basic_type(word)
        || precedes_a_class(word)
        || matches!(word, "final" | "const" | "static" | "public" | "protected" | "private")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_keywords_and_class_names_change() {
        let spelling = Spelling { capitalises_classes: true, ..Spelling::default() };
        let spelling = spelling.with("var", "").with(LOCAL, "var").with("attribute", "public attribute");
        let program = "var box box; var bag variable;
            class box extends bag { attribute private int x; attribute bag y; method box f(box b) { var int n; } }
            main { box = new box; box.y = (bag) box; print(box instanceof box); }";
        let spelt = "Box box; Bag variable;
            class Box extends Bag { attribute private int x; public attribute Bag y; method Box f(Box b) { var int n; } }
            main { box = new Box; box.y = (Bag) box; print(box instanceof Box); }";
        assert_eq!(spelling.apply(program), spelt);
    }
}
