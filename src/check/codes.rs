//! The codes of the checker's errors and warnings.

crate::diagnostic::codes! {}
