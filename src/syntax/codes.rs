//! The codes of syntax errors.

crate::message::codes! {
    MISSING = "E0101",
    UNEXPECTED = "E0102",
    UNCLOSED = "E0103",
    BAD_CHARACTER = "E0104",
    RESERVED_WORD = "E0105",
    BAD_NUMBER = "E0106",
    BAD_ESCAPE = "E0107",
    MISPLACED = "E0108",
    HABIT = "E0109",
    REFUSED = "E0110",

    EMPTY_BODY = "W0101",
}
