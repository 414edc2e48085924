//! The codes of syntax errors.

crate::diagnostic::codes! {
    MISSING = "E0101",
    UNEXPECTED = "E0102",
    BAD_NUMBER = "E0106",
    BAD_ESCAPE = "E0107",
    MISPLACED = "E0108",
}
