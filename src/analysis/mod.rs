//! What can be learnt of a program's IR without changing it, and the proofs that a strict program must pass.

pub mod call_graph;
pub mod flow;
mod strict;
pub mod unset;

pub use strict::report_unset;
pub use unset::{Unset, find_unset};
