//! The subject and the cases of a `switch`.

use crate::message::phrases::joined;
use crate::message::{At, Diagnostic, Listing, codes};
use crate::source::{Name, Span};

pub enum SwitchMessage<'a> {
    BadSubject {
        ty: String,
    },
    WrongCase {
        subject: Subject,
    },
    NullCase,
    TypeWithoutName,
    NotAClass {
        ty: String,
    },
    QualifiedValue {
        name: &'a str,
    },
    /// `nearest` also tells whether no other value comes close.
    UnknownValue {
        of: &'a Name,
        values: Listing,
        nearest: Option<(&'a str, bool)>,
    },
    Repeated {
        first: Span,
    },
    AfterEverything {
        earlier: Span,
    },
    Covered {
        ty: String,
        earlier: Span,
    },
    Unrelated {
        ty: String,
        subject: String,
    },
    /// `before_end` is the text between the last case and the `}`.
    NotExhaustive {
        subject: String,
        missing: Vec<MissingCase>,
        gives_value: bool,
        before_end: Span,
        is_fail_hidden: bool,
    },
}

pub enum Subject {
    Int,
    String,
    Enum(String),
    Object(String),
}

pub enum MissingCase {
    Value(String),
    Class(String),
    /// A class that is out of this file's sight, or that has endlessly many instances.
    Unnameable(String),
    Lambda(Span),
    Default,
}

impl SwitchMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let text = at.text();
        let bad_case = |sentence: String| at.say(codes::BAD_CASE, sentence);
        let never = |why: &str| at.say(codes::CASE_NEVER_MATCHES, format!("`{text}` can never match, since {why}"));
        match self {
            Self::BadSubject { ty } => {
                let wanted = "`int`, `string`, an enum, a class or an interface";
                at.say(
                    codes::BAD_SUBJECT,
                    format!("the subject of `switch` must be {wanted}, but {} is `{ty}`", at.subject()),
                )
                .help("use `if` and `else`")
            }
            Self::WrongCase { subject } => {
                let (ty, cases, example) = match &subject {
                    Subject::Int => ("int", "integer literals", "`case 1, -2 ->`"),
                    Subject::String => ("string", "string literals", "`case \"yes\", \"y\" ->`"),
                    Subject::Enum(ty) => (ty.as_str(), "the names of its values", "`case RED, GREEN ->`"),
                    Subject::Object(ty) => (ty.as_str(), "a type and a name", "`case Circle c ->`"),
                };
                bad_case(format!("`{text}` cannot be a case of a `switch` on `{ty}`, which takes {cases}"))
                    .help(format!("write a case like {example}, or test it with `if`"))
            }
            Self::NullCase => bad_case("`null` cannot be a case, since a `switch` on null fails".into())
                .help("test for null before the `switch`"),
            Self::TypeWithoutName => bad_case(format!("the case for `{text}` needs a name for the object"))
                .help(format!("write `case {text} {} ->`", variable_for(&text))),
            Self::NotAClass { ty } => {
                bad_case(format!("a case must have a class or an interface, but `{ty}` is neither"))
            }
            Self::QualifiedValue { name } => {
                bad_case("a case names a value without its enum".into()).write_instead(name)
            }
            Self::UnknownValue { of, values, nearest } => {
                let error = bad_case(format!("`{}` has no value `{text}`", of.text)).related(of.span, "declared here");
                match nearest {
                    Some((name, true)) => error
                        .help(format!("did you mean `{name}`?"))
                        .edit(at.span, name)
                        .guess_unless(name.eq_ignore_ascii_case(&text)),
                    Some((name, false)) => error.help(format!("did you mean `{name}`?")),
                    None if values.count() == 0 => error,
                    None => error.help(format!("it has {values}")),
                }
            }
            Self::Repeated { first } => {
                never("it is listed already").related(first, "first here").help("remove one of the two")
            }
            Self::AfterEverything { earlier } => never("an earlier case matches everything")
                .related(earlier, "this one")
                .help("the first case that matches runs: move this one up, or remove it"),
            Self::Covered { ty, earlier } => never(&format!("an earlier case matches every `{ty}`"))
                .related(earlier, "this one")
                .help("the first case that matches runs: move this one up, or remove it"),
            Self::Unrelated { ty, subject } => never(&format!("no `{subject}` is a `{ty}`")).help("remove this case"),
            Self::NotExhaustive { subject, missing, gives_value, before_end, is_fail_hidden } => {
                let body = match (gives_value, is_fail_hidden) {
                    (false, _) => "{}",
                    (true, false) => "fail(\"not written yet\");",
                    (true, true) => "builtin.fail(\"not written yet\");",
                };
                let cases = added_cases(&missing, body, at.source.slice(before_end));
                not_exhaustive(at, &subject, &missing, gives_value).edit(Span::at(before_end.end), cases).into_guess()
            }
        }
    }
}

fn not_exhaustive(at: At, subject: &str, missing: &[MissingCase], gives_value: bool) -> Diagnostic {
    let names: Vec<&str> = missing.iter().filter_map(MissingCase::name).collect();
    let lambda = missing.iter().find_map(|it| if let MissingCase::Lambda(span) = it { Some(*span) } else { None });
    let parts = [
        (!names.is_empty()).then(|| Listing::of(names.iter().copied()).to_string()),
        lambda.map(|_| "a lambda".into()),
    ];
    let what = match joined(parts.into_iter().flatten(), "or for") {
        nothing if nothing.is_empty() => "no `default`".into(),
        cases => format!("no case for {cases}"),
    };
    let help = match missing {
        _ if missing.iter().any(|it| it.label().is_none()) => "add a `default`",
        [_] => "add that case, or a `default`",
        _ => "add those cases, or a `default`",
    };
    let (code, why) = match gives_value {
        true => (codes::MISSING_CASE, "must give a value, but "),
        false => (codes::IGNORED_CASE, ""),
    };
    at.say(code, format!("this `switch` on `{subject}` {why}has {what}"))
        .related_to_each(lambda, "no class stands for this lambda")
        .help(help)
}

/// The text to put before the `}`, laid out like the `gap` that is there.
fn added_cases(missing: &[MissingCase], body: &str, gap: &str) -> String {
    let labels = missing.iter().map(MissingCase::label).collect::<Option<Vec<_>>>().unwrap_or(vec!["default".into()]);
    let (before, after) = match gap.rsplit_once('\n').filter(|(_, margin)| margin.trim().is_empty()) {
        Some((rest, margin)) => ("  ", format!("{}\n{margin}", if rest.ends_with('\r') { "\r" } else { "" })),
        None => ("", " ".into()),
    };
    labels.iter().map(|label| format!("{before}{label} -> {body}{after}")).collect()
}

fn variable_for(ty: &str) -> String {
    ty.chars().next().filter(char::is_ascii_alphabetic).map_or("it".into(), |first| first.to_ascii_lowercase().into())
}

impl MissingCase {
    fn name(&self) -> Option<&str> {
        match self {
            Self::Value(name) | Self::Class(name) | Self::Unnameable(name) => Some(name),
            Self::Lambda(_) | Self::Default => None,
        }
    }

    /// Nothing if only `default` can cover it.
    fn label(&self) -> Option<String> {
        match self {
            Self::Value(name) => Some(format!("case {name}")),
            Self::Class(ty) => Some(format!("case {ty} {}", variable_for(ty))),
            Self::Unnameable(_) | Self::Lambda(_) | Self::Default => None,
        }
    }
}
