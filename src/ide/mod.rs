//! What an editor asks of a program.

pub mod format;
