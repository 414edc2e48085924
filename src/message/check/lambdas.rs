//! Lambdas that do not suit their context, or use what they cannot.

use crate::message::phrases::counted;
use crate::message::{At, Diagnostic, Listing, codes};
use crate::source::{Name, Span};

pub enum LambdaMessage<'a> {
    NoContext,
    NoInterface {
        wanted: String,
    },
    NotOneMethod {
        wanted: String,
        declared: Span,
        methods: Listing,
    },
    GenericMethod {
        wanted: String,
        method: &'a Name,
    },
    ParameterCount {
        signature: String,
        declared: Span,
        takes: usize,
        given: usize,
    },
    ParameterType {
        signature: String,
        declared: Span,
        wanted: String,
    },
    /// At a `return`, or else for a `body` that can reach its end.
    MissingResult {
        result: Option<String>,
        body: Option<Span>,
    },
    UnwantedResult,
    CaptureOfAssigned {
        local: &'a Name,
        ty: String,
        assignment: Span,
    },
    ConstructorCall,
}

impl LambdaMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let cannot_be = |wanted: &str, reason: &str| {
            at.say(codes::LAMBDA_WITHOUT_INTERFACE, format!("a lambda cannot be `{wanted}`, {reason}"))
        };
        match self {
            Self::NoContext => at
                .say(codes::LAMBDA_WITHOUT_INTERFACE, "nothing here says which interface this lambda implements")
                .help("store it in a variable whose type is written, as in `Function<int, int> f = …`"),
            Self::NoInterface { wanted } => cannot_be(&wanted, "which is not an interface")
                .help("a lambda needs an interface with one method, such as `Function<A, R>` or `Supplier<T>`"),
            Self::NotOneMethod { wanted, declared, methods } => {
                let reason = match methods.count() {
                    0 => "which has no method without a body".into(),
                    _ => format!("which has more than one method without a body: {methods}"),
                };
                cannot_be(&wanted, &reason).related(declared, "declared here").help("write a class that implements it")
            }
            Self::GenericMethod { wanted, method } => {
                cannot_be(&wanted, &format!("whose method `{}` is generic", method.text))
                    .related(method.span, "declared here")
                    .help("write a class that implements it")
            }
            Self::ParameterCount { signature, declared, takes, given } => {
                let (given, takes) = (counted(given, "parameter"), counted(takes, "parameter"));
                at.say(codes::LAMBDA_PARAMETERS, format!("this lambda has {given}, but `{signature}` has {takes}"))
                    .related(declared, "the method that it implements")
            }
            Self::ParameterType { signature, declared, wanted } => {
                let sentence =
                    format!("this parameter must be `{wanted}`, as in `{signature}`, but it is `{}`", at.text());
                at.say(codes::LAMBDA_PARAMETERS, sentence)
                    .related(declared, "the method that the lambda implements")
                    .help(format!("write `{wanted}`, or leave out the types"))
            }
            Self::MissingResult { result, body } => {
                let demand =
                    format!("this lambda must return {}", result.map_or("a value".into(), |ty| format!("`{ty}`")));
                let Some(body) = body else {
                    return at.say(codes::BAD_RETURN, format!("{demand}, but this `return` has no value"));
                };
                let brace = Span::new(body.end - u32::from(at.source.slice(body).ends_with('}')), body.end);
                at.say(codes::MISSING_RETURN, format!("{demand}, but it can reach its end without a `return`"))
                    .related(brace, "a path ends here")
                    .help("end every path with `return …;`")
            }
            Self::UnwantedResult => at
                .say(codes::BAD_RETURN, "this lambda implements a `void` method, so it cannot return a value")
                .help("write `return;`"),
            Self::CaptureOfAssigned { local: Name { text: name, span }, ty, assignment } => {
                let cell = format!("keep the value in an attribute or a cell, as in `{ty}[] {name} = […]`");
                let error = match assignment == at.span {
                    true => at
                        .say(
                            codes::CAPTURE_OF_ASSIGNED,
                            format!("a lambda cannot assign to `{name}`, a local of the code around it"),
                        )
                        .help(cell),
                    false => at
                        .say(
                            codes::CAPTURE_OF_ASSIGNED,
                            format!("a lambda cannot use `{name}`, which is assigned after its declaration"),
                        )
                        .related(assignment, "assigned here")
                        .help(format!("copy it to a new local just before the lambda, or {cell}")),
                };
                error.related(*span, "declared here")
            }
            Self::ConstructorCall => at
                .say(codes::CONSTRUCTOR_CALLED_AGAIN, "a lambda cannot call a `constructor`")
                .help("call it outside the lambda, or make another object with `new`"),
        }
    }
}
