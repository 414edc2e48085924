//! Names that mean nothing where they stand, and what was probably meant.

use super::Instead;
use crate::message::{At, Diagnostic, Edit, codes};
use crate::source::{Name, Span};

pub struct UnknownName<'a> {
    pub sought: Sought<'a>,
    pub name: &'a str,
    pub advice: Option<Advice<'a>>,
}

pub enum Sought<'a> {
    Type,
    Class,
    Variable,
    VariableOrClass,
    Function,
    Attribute(MemberOwner<'a>),
    Method(MemberOwner<'a>),
}

pub enum MemberOwner<'a> {
    Class(&'a Name),
    Interface(&'a Name),
    Parent(&'a Name),
    Type(String),
    Builtins,
}

pub enum Advice<'a> {
    Habit(Instead),
    Nearest {
        name: &'a str,
        is_alone: bool,
        is_certain: bool,
    },
    NearestAttribute {
        name: &'a str,
        is_certain: bool,
    },
    IsBuiltinType,
    IsClass,
    IsCalledClass {
        has_constructor: bool,
    },
    IsFunction,
    IsAttribute,
    IsMethod,
    IsStaticMember {
        class: &'a str,
        declared: Span,
    },
    IsMember {
        has_this: bool,
        declared: Span,
    },
    LocalComesLater(Span),
    LocalHasEnded(Span),
    FunctionInOtherBlock(Span),
    /// In these three, `path` leads from the file of the use to that of the declaration.
    IsPrivate {
        declared: Span,
        path: String,
    },
    NotImported {
        declared: Span,
        path: String,
    },
    InImportingFile {
        declared: Span,
        path: String,
    },
    VariableHidesClass(&'a str),
    OnlyInSubclass(&'a str),
    NoParentConstructor {
        statement: Option<Span>,
    },
    /// What is called is a variable or an attribute, whose interface has this one method.
    HoldsLambda {
        method: &'a str,
    },
    /// With an interface that has the member.
    NeedsBound {
        parameter: &'a Name,
        bound: Option<String>,
    },
}

impl UnknownName<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let name = self.name;
        let (code, sentence) = match &self.sought {
            Sought::Type => (codes::UNKNOWN_TYPE, format!("unknown type `{name}`")),
            Sought::Class => (codes::UNKNOWN_TYPE, format!("unknown class `{name}`")),
            Sought::Variable => (codes::UNKNOWN_VARIABLE, format!("unknown variable `{name}`")),
            Sought::VariableOrClass => (codes::UNKNOWN_VARIABLE, format!("unknown variable or class `{name}`")),
            Sought::Function => (codes::UNKNOWN_FUNCTION, format!("unknown function `{name}`")),
            Sought::Attribute(owner) => (codes::UNKNOWN_MEMBER, format!("{} has no attribute `{name}`", owner.noun())),
            Sought::Method(owner) => (codes::UNKNOWN_MEMBER, format!("{} has no method `{name}`", owner.noun())),
        };
        let mut error = at.say(code, sentence).label("not found");
        if let Sought::Attribute(owner) | Sought::Method(owner) = self.sought
            && let MemberOwner::Class(class) | MemberOwner::Interface(class) | MemberOwner::Parent(class) = owner
        {
            error = error.related(class.span, "declared here");
        }
        match self.advice {
            Some(advice) => advice.advise(error, name),
            None => error,
        }
    }
}

impl MemberOwner<'_> {
    fn noun(&self) -> String {
        match self {
            Self::Class(class) => format!("the class `{}`", class.text),
            Self::Interface(name) => format!("the interface `{}`", name.text),
            Self::Parent(class) => format!("the parent class `{}`", class.text),
            Self::Type(ty) => format!("the type `{ty}`"),
            Self::Builtins => "`builtin`".into(),
        }
    }
}

impl Advice<'_> {
    fn advise(self, error: Diagnostic, name: &str) -> Diagnostic {
        let span = error.primary.span;
        let needs_receiver =
            |error: Diagnostic, declared| error.label("a member needs a receiver").related(declared, "declared here");
        match self {
            Self::Habit(instead) => instead.advise(error),
            Self::Nearest { name, is_alone: true, is_certain } => {
                error.help(format!("did you mean `{name}`?")).edit(span, name).guess_unless(is_certain)
            }
            Self::Nearest { name, .. } => error.help(format!("did you mean `{name}`?")),
            Self::NearestAttribute { name, is_certain } => error
                .help(format!("did you mean `this.{name}`?"))
                .edits(is_certain.then(|| Edit::new(span, format!("this.{name}")))),
            Self::IsBuiltinType => error.label("not a class").help(format!("`{name}` is a built-in type")),
            Self::IsClass => {
                error.label("this is a class").help(format!("to make an object of the class, write `new {name}`"))
            }
            Self::IsCalledClass { has_constructor: true } => {
                error.label("this is a class").write_instead(&format!("new {name}"))
            }
            Self::IsCalledClass { has_constructor: false } => {
                error.label("this is a class").help(format!("write `new {name}`, without parentheses"))
            }
            Self::IsFunction => {
                error.label("this is a function").help(format!("to call the function, write `{name}(…)`"))
            }
            Self::HoldsLambda { method } => error
                .label("this holds an object")
                .help(format!("call its method: `{name}.{method}(…)`"))
                .edit(Span::at(span.end), format!(".{method}")),
            Self::NeedsBound { parameter, bound } => {
                error.related(parameter.span, "can stand for any type").help(format!(
                    "give it a bound that has `{name}`, as in `<{} extends {}>`",
                    parameter.text,
                    bound.as_deref().unwrap_or("…")
                ))
            }
            Self::IsAttribute => error.help(format!("it is an attribute: write `.{name}`, without parentheses")),
            Self::IsMethod => error.help(format!("it is a method: write `.{name}(…)` to call it")),
            Self::IsStaticMember { class, declared } => {
                needs_receiver(error, declared).write_instead(&format!("{class}.{name}"))
            }
            Self::IsMember { has_this: true, declared } => {
                needs_receiver(error, declared).write_instead(&format!("this.{name}"))
            }
            Self::IsMember { has_this: false, declared } => needs_receiver(error, declared)
                .help(format!("`this.{name}` needs an object, and there is no `this` here")),
            Self::LocalComesLater(local) => {
                error.related(local, "declared here").help("a local can be used only after its declaration")
            }
            Self::LocalHasEnded(local) => error
                .related(local, "this one ends with its block")
                .help("declare it before the block or loop that now holds it"),
            Self::FunctionInOtherBlock(function) => {
                error.related(function, "this one is visible only in its block").help("move it to the top level")
            }
            Self::IsPrivate { declared, path } => error
                .related(declared, "declared `private` here")
                .help(format!("it is private to `{path}`: remove `private` there to share it")),
            Self::NotImported { declared, path } => error
                .related(declared, "declared here")
                .note("a file sees what it imports, and not what those files import")
                .help(format!("it is in a file that this one does not import: add `import \"{path}\";`")),
            Self::InImportingFile { declared, path } => error.related(declared, "declared here").help(format!(
                "it is in `{path}`, which imports this file: move it here, or to a module that both import"
            )),
            Self::VariableHidesClass(class) => {
                error.help(format!("the variable `{class}` hides the class `{class}` here: rename the variable"))
            }
            Self::OnlyInSubclass(class) => {
                error.help(format!("its subclass `{class}` has one: cast with `as {class}`"))
            }
            Self::NoParentConstructor { statement } => {
                error.help("remove this call").edits(statement.map(|it| Edit::new(it, "")))
            }
        }
    }
}
