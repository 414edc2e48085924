//! The codes of syntax errors.

crate::diagnostic::codes! {}
