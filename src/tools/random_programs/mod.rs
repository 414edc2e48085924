//! Random programs, and what they must do. The differential tests hold our own C to them, and [`course`] serves those
//! who test another implementation.

mod case;
pub mod course;
mod evaluate;
mod generate;
mod reduce;
mod settle;
mod tree;

pub use case::{Case, Expected, Shape, case, expect};
pub use evaluate::{Cause, Failure, Input};
pub use generate::Dialect;
pub use reduce::reduce;
pub use settle::{FILE_NAME, Fault};
