//! The front doors, and all that touches files, processes and threads. They hold no rule of the language.

pub mod cli;
mod course;
pub mod host;
mod lsp;
pub mod random_programs;
pub mod testing;
mod toolchain;
