//! Code: bodies, initial values and defaults, checked against the declarations in the table.

pub mod access;
mod applications;
mod assignments;
mod branches;
mod calls;
mod casts;
mod conditions;
pub mod exhaustiveness;
mod expressions;
pub mod finals;
pub mod flow;
mod functions;
mod inference;
pub mod initial_values;
mod iteration;
pub mod lambdas;
mod library;
mod local_set;
mod mismatch;
mod operators;
mod overloads;
mod pending;
mod statements;
mod switch;
mod targets;
mod unwrapping;
