//! What can be learnt of a program's IR without changing it, and the proofs that a strict program must pass.

pub mod call_graph;
pub mod copies;
pub mod flow;
mod inspection;
mod strict;
mod summaries;
pub mod unset;

pub use call_graph::CallGraph;
pub use inspection::{Inspected, printables_within};
pub use strict::report_unset;
pub use summaries::Summaries;
pub use unset::{Unset, UnsetReads, find_unset, unset_reads};
