//! What the parser and its repairs report. A `str` here is the text of a token.

mod arrays;
mod declarations;
mod expressions;
mod file;
mod foreign;
mod functions;
mod grammar;
mod java;
mod placement;
mod statements;
mod tokens;

pub use arrays::ArrayHabit;
pub use declarations::DeclarationHabit;
pub use expressions::ExpressionHabit;
pub use file::FileMessage;
pub use foreign::Foreign;
pub use functions::{FunctionHabit, Header};
pub use grammar::{Beside, Expected, GrammarMessage, Seen};
pub use java::{JavaHabit, JavaMain};
pub use placement::PlacementMessage;
pub use statements::StatementHabit;
pub use tokens::TokenMessage;
