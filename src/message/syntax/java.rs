//! What a Java file has around and among its statements, and Kawa has not.

use crate::message::{At, Diagnostic, Edit, codes};
use crate::source::Span;

pub enum JavaHabit<'a> {
    Imports { keyword: &'a str, clauses: Vec<Span> },
    StaticMain { takes_arguments: bool, fix: Option<JavaMain<'a>> },
    NestedType { keyword: &'a str, brace: Span, whole: Span, kept: Vec<Span>, file_end: u32 },
    Throws,
    AssertStatement { has_message: bool, edits: Vec<Edit> },
    SuperThroughThis { is_call: bool },
    CallOfThis { rival: Option<Span> },
    PatternVariable { class: &'a str, variable: &'a str },
}

/// How the method `main` becomes the program's.
pub enum JavaMain<'a> {
    Unwrapped { class_header: Span, class_closer: Span, parameter: Option<&'a str>, unindent: Vec<Span> },
    Called { class: &'a str, name: Span, method: &'a str, class_closer: Span, indent: &'a str },
}

impl JavaHabit<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let say = |sentence: &str| at.say(codes::HABIT, sentence);
        match self {
            Self::Imports { keyword, clauses } => {
                let error = match keyword {
                    "package" => say("Kawa has no `package`").help("remove it"),
                    _ => say("Kawa cannot `import` from Java").help("remove it: Kawa's own library needs no import"),
                };
                error.edits(clauses.into_iter().map(|clause| Edit::new(clause, "")))
            }
            Self::StaticMain { takes_arguments, fix } => {
                let header = main_header(takes_arguments.then_some("args"));
                let error = say("`main` is not a method").fixed_last();
                match fix {
                    Some(JavaMain::Called { class, name, method, class_closer, indent }) => {
                        let call = format!("{class}.{method}({});", if takes_arguments { "args" } else { "" });
                        error
                            .help(format!("name it `{method}`, and write `{header} {{ {call} }}` outside any class"))
                            .edit(name, method)
                            .edit(Span::at(class_closer.end), format!("\n\n{header} {{\n{indent}{call}\n}}"))
                    }
                    Some(JavaMain::Unwrapped { class_header, class_closer, parameter, unindent }) => {
                        let removed =
                            unindent.into_iter().filter(|span| span.end <= at.span.start || at.span.end <= span.start);
                        error
                            .help(format!("write `{header} {{ ... }}` outside any class"))
                            .edit(at.span, main_header(parameter))
                            .edits(removed.chain([class_header, class_closer]).map(|span| Edit::new(span, "")))
                    }
                    None => error.help(format!("write `{header} {{ ... }}` outside any class")),
                }
            }
            Self::NestedType { keyword, brace, whole, kept, file_end } => {
                let article = if keyword == "class" { "a" } else { "an" };
                let moved: String = kept.into_iter().map(|span| at.source.slice(span)).collect();
                at.say(codes::MISPLACED, format!("{article} {keyword} cannot be inside braces"))
                    .related(brace, "it is inside these")
                    .help("move it to the top level of the file")
                    .edit(whole, "")
                    .edit(Span::at(file_end), format!("\n\n{moved}"))
            }
            Self::Throws => say("Kawa has no `throws`").help("remove this clause").edit(at.span, ""),
            Self::AssertStatement { has_message, edits } => {
                let arguments = if has_message { "condition, message".into() } else { at.text() };
                at.say(codes::MISSING, "missing `(` and `)` in this call of `assert`")
                    .help(format!("write `assert({arguments})`"))
                    .edits(edits)
            }
            Self::SuperThroughThis { is_call } => say("`super` is not a member of `this`")
                .help(if is_call { "write `super(…)`" } else { "write `super` alone" })
                .edit(at.span, "super"),
            Self::CallOfThis { rival: None } => say("`this` cannot be called")
                .help("write `this.constructor(...)`")
                .edit(Span::at(at.span.end), ".constructor"),
            Self::CallOfThis { rival: Some(rival) } => say("`this` cannot be called")
                .related(rival, "`this.constructor(...)` could run this one, which overrides it")
                .help("move what the two constructors share to a private method"),
            Self::PatternVariable { class, variable } => say("`instanceof` declares no variable")
                .help(format!("after the test, write `{class} {variable} = … as {class};`, or use a `switch`")),
        }
    }
}

fn main_header(parameter: Option<&str>) -> String {
    parameter.map_or("main".into(), |name| format!("main(string[] {name})"))
}
