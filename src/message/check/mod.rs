//! What the checker reports. A `String` here is a type or a signature, as a program would spell it.

mod calls;
mod classes;
mod declarations;
mod format;
mod generics;
mod instead;
mod interfaces;
mod lambdas;
mod lints;
mod mismatch;
mod operators;
mod scope;
mod statements;
mod switch;
mod unknown;

pub use calls::{CallMessage, NullArgument, Overloaded, ShownArgument};
pub use classes::{Clash, ClassMessage, OverrideFault};
pub use declarations::{DeclarationKind, DeclarationMessage, Holder};
pub use format::FormatMessage;
pub use generics::{BoundFault, GenericMessage};
pub use instead::{Instead, Rewrite};
pub use interfaces::{InterfaceFault, InterfaceMessage};
pub use lambdas::LambdaMessage;
pub use lints::LintMessage;
pub use mismatch::{Conversion, Demand, Found, Mismatch, Site};
pub use operators::{CastAdvice, Joined, OperatorMessage};
pub use scope::{ScopeMessage, WithoutThis};
pub use statements::{FinalKind, NotAPlace, Returned, StatementMessage};
pub use switch::{MissingCase, Subject, SwitchMessage};
pub use unknown::{Advice, MemberOwner, Sought, UnknownName};
