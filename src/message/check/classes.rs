//! Inheritance, and the use of members.

use crate::message::{At, Diagnostic, Listing, codes};
use crate::source::{Name, Span};
use crate::types::Visibility;

pub enum ClassMessage<'a> {
    ExtendsItself {
        class: &'a str,
    },
    Cycle {
        class: &'a str,
        through: Listing,
        last_parent: Span,
    },
    FinalExtended {
        parent: &'a Name,
        is_enum: bool,
    },
    EnumNew {
        class: &'a Name,
        example: Option<&'a str>,
    },
    AttributeClash {
        inherited: &'a Name,
        clash: Clash,
    },
    AttributeDeclaredAgain {
        inherited: &'a Name,
    },
    BadOverride {
        inherited: &'a Name,
        fault: OverrideFault,
    },
    OverridesTwo {
        name: &'a str,
        inherited: [Span; 2],
    },
    Unimplemented {
        class: &'a str,
        methods: Listing,
        first: Span,
        overload: Option<Span>,
        headers: Vec<String>,
        declaration: Span,
    },
    Inaccessible {
        member: &'a Name,
        visibility: Visibility,
        owner: &'a str,
    },
    NotStatic {
        member: &'a Name,
    },
    AbstractSuperCall {
        method: &'a Name,
    },
    AbstractNew {
        class: &'a Name,
    },
}

/// Why a declaration cannot name the same attribute as an inherited one.
pub enum Clash {
    InheritedIsStatic,
    InheritedIsFinal,
    Static,
    Final,
    OtherType { found: String, inherited: String },
    InitialValue,
}

pub enum OverrideFault {
    InheritedIsFinal,
    OnlyInheritedIsStatic,
    OnlyThisIsStatic,
    OtherTypeParameters { header: String },
    OtherResult { found: String, inherited: String, is_class: bool },
    LessVisible { found: Visibility, inherited: Visibility },
}

impl ClassMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::ExtendsItself { class } => at
                .say(codes::INHERITANCE_CYCLE, format!("the class `{class}` inherits from itself"))
                .help("remove one `extends`"),
            Self::Cycle { class, through, last_parent } => at
                .say(codes::INHERITANCE_CYCLE, format!("the class `{class}` inherits from itself, through {through}"))
                .related(last_parent, "the cycle closes here")
                .help("remove one `extends`"),
            Self::FinalExtended { parent, is_enum: true } => at
                .say(codes::FINAL_EXTENDED, format!("`{}` is an enum, so it cannot be extended", parent.text))
                .related(parent.span, "declared here")
                .help("hold one of its values in an attribute"),
            Self::EnumNew { class, example } => {
                let error = at
                    .say(codes::ENUM_NEW, format!("`{}` is an enum, so `new` cannot make a value of it", class.text))
                    .related(class.span, "declared here");
                Diagnostic { help: example.map(|value| format!("name one, such as `{}.{value}`", class.text)), ..error }
            }
            Self::FinalExtended { parent, .. } => at
                .say(codes::FINAL_EXTENDED, format!("the class `{}` is `final`, so it cannot be extended", parent.text))
                .related(parent.span, "declared here")
                .help("remove its `final`"),
            Self::AttributeClash { inherited, clash } => attribute_clash(at, inherited, clash),
            Self::AttributeDeclaredAgain { inherited } => {
                let sentence =
                    format!("the attribute `{}` is inherited, and this names the same attribute", inherited.text);
                at.say(codes::ATTRIBUTE_DECLARED_AGAIN, sentence)
                    .related(inherited.span, "inherited from here")
                    .help("remove this declaration")
            }
            Self::BadOverride { inherited, fault } => bad_override(at, inherited, fault),
            Self::OverridesTwo { name, inherited } => at
                .say(
                    codes::BAD_OVERRIDE,
                    format!(
                        "`{name}` would override two methods, whose parameters are the same with these type arguments"
                    ),
                )
                .related_to_each(inherited, "inherited from here")
                .help("rename one of the two"),
            Self::Unimplemented { class, methods, first, overload, headers, declaration } => {
                let (noun, pronoun) = if methods.count() == 1 { ("method", "it") } else { ("methods", "them") };
                let sentence = format!("the class `{class}` has no body for the abstract {noun} {methods}");
                let error = at
                    .say(codes::UNIMPLEMENTED, sentence)
                    .related(first, "declared without a body here")
                    .related_to_each(overload, "this has other parameter types, so it only overloads it")
                    .help(format!("implement {pronoun}, or write `abstract class {class}`"));
                with_stubs(error, at, declaration, &headers)
            }
            Self::Inaccessible { member: Name { text: name, span }, visibility, owner } => {
                let keyword = visibility.keyword();
                let sentence = match visibility {
                    Visibility::Private => format!("`{name}` is `{keyword}`, so only `{owner}` can use it"),
                    _ => format!("`{name}` is `{keyword}`, so only `{owner}` and its subclasses can use it"),
                };
                at.say(codes::INACCESSIBLE, sentence)
                    .related(*span, format!("declared `{keyword}` here"))
                    .help_here_or_at("go through a public method", *span, &format!("remove `{keyword}`"))
            }
            Self::NotStatic { member } => {
                let sentence = format!("`{}` is not `static`, so it needs an object and not a class", member.text);
                at.say(codes::NOT_STATIC, sentence).related(member.span, "declared here").help_here_or_at(
                    "put an object before the dot",
                    member.span,
                    "declare it `static`",
                )
            }
            Self::AbstractSuperCall { method } => at
                .say(codes::ABSTRACT_USED, format!("`super.{}` is abstract, so there is nothing to call", method.text))
                .related(method.span, "declared without a body here"),
            Self::AbstractNew { class } => {
                let sentence = format!("the class `{}` is abstract, so `new` cannot make an object of it", class.text);
                at.say(codes::ABSTRACT_USED, sentence)
                    .related(class.span, "declared `abstract` here")
                    .help("make an object of one of its subclasses")
            }
        }
    }
}

fn attribute_clash(at: At, inherited: &Name, clash: Clash) -> Diagnostic {
    let refusal = format!("the inherited attribute `{}` cannot be declared again", inherited.text);
    let sentence = match clash {
        Clash::InheritedIsStatic => format!("{refusal}, because it is `static`"),
        Clash::InheritedIsFinal => format!("{refusal}, because it is `final`"),
        Clash::Static => format!("{refusal} as `static`"),
        Clash::Final => format!("{refusal} as `final`"),
        Clash::OtherType { found, inherited } => format!("{refusal} as `{found}`, because it is `{inherited}`"),
        Clash::InitialValue => format!("{refusal} with an initial value"),
    };
    at.say(codes::ATTRIBUTE_CLASH, sentence)
        .related(inherited.span, "inherited from here")
        .help("give this one another name, or remove it and use the inherited one")
}

/// Offers to add a method that fails for each header, at the end of the class `declaration`.
fn with_stubs(error: Diagnostic, at: At, declaration: Span, headers: &[String]) -> Diagnostic {
    let Some(members) = at.source.slice(declaration).strip_suffix('}').filter(|_| !headers.is_empty()) else {
        return error;
    };
    let end = if members.contains("\r\n") { "\r\n" } else { "\n" };
    let stub = |header| format!("{end}  {header} {{{end}    fail(\"not implemented\");{end}  }}{end}");
    let members = members.trim_end();
    let gap = if members.ends_with('{') { "" } else { end };
    let place = Span::new(declaration.start + members.len() as u32, declaration.end - 1);
    error.edit(place, gap.to_owned() + &headers.iter().map(stub).collect::<String>()).into_guess()
}

fn bad_override(at: At, inherited: &Name, fault: OverrideFault) -> Diagnostic {
    let (reason, help) = fault.reason_and_help();
    at.say(codes::BAD_OVERRIDE, format!("`{}` cannot override the inherited method: {reason}", inherited.text))
        .related(inherited.span, "the inherited method")
        .help(help)
}

impl OverrideFault {
    pub(super) fn reason_and_help(self) -> (String, String) {
        let both_or_neither = "make both `static`, or neither".into();
        match self {
            Self::InheritedIsFinal => ("that one is `final`".into(), "rename this one, or remove that `final`".into()),
            Self::OnlyInheritedIsStatic => ("only that one is `static`".into(), both_or_neither),
            Self::OnlyThisIsStatic => ("only this one is `static`".into(), both_or_neither),
            Self::OtherTypeParameters { header } => {
                ("their type parameters or bounds differ".into(), format!("declare it as `{header}`"))
            }
            Self::OtherResult { found, inherited, is_class } => {
                let or_subclass = if is_class { " or a subclass of it" } else { "" };
                (format!("its result is `{found}`, not `{inherited}`"), format!("make it `{inherited}`{or_subclass}"))
            }
            Self::LessVisible { found, inherited } => {
                let (found, inherited) = (found.keyword(), inherited.keyword());
                (
                    format!("it is `{found}`, which narrows the visibility from `{inherited}`"),
                    format!("make it `{inherited}`"),
                )
            }
        }
    }
}
