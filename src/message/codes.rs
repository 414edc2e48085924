//! The stable name of each kind of message, with its page in `docs/errors/`.

/// A kind of message, such as `E0301`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code {
    /// `E` for an error or `W` for a warning, then four digits.
    pub id: &'static str,
    /// What `kawa explain` shows.
    pub explanation: &'static str,
}

/// Declares the codes, and `ALL` to list them. A code without a page does not compile.
macro_rules! codes {
    ($($name:ident = $id:literal,)*) => {
        $(pub const $name: Code = Code {
            id: $id,
            explanation: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/errors/", $id, ".md")),
        };)*
        pub const ALL: &[Code] = &[$($name),*];
    };
}

codes! {
    // Syntax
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

    // Names and declarations
    UNKNOWN_VARIABLE = "E0201",
    UNKNOWN_TYPE = "E0202",
    UNKNOWN_FUNCTION = "E0203",
    UNKNOWN_MEMBER = "E0204",
    DECLARED_TWICE = "E0205",
    MISSING_MAIN = "E0206",
    MAIN_PARAMETERS = "E0207",
    MISPLACED_VOID = "E0208",
    CANNOT_INFER = "E0209",
    LOCAL_OUT_OF_REACH = "E0210",
    MISPLACED_MODIFIER = "E0211",
    NO_THIS = "E0212",
    STATIC_TYPE_PARAMETER = "E0213",
    CAPTURE_OF_ASSIGNED = "E0214",

    // Types and assignments
    MISMATCH = "E0301",
    VOID_VALUE = "E0302",
    INCOMPARABLE = "E0303",
    NO_JOIN = "E0304",
    IMPOSSIBLE_CAST = "E0305",
    UNTESTABLE_TYPE = "E0306",
    NOT_A_PLACE = "E0307",
    FINAL_ASSIGNED = "E0308",
    FINAL_UNSET = "E0309",
    MAYBE_NULL = "E0310",
    NULL_IN_PLAIN_TYPE = "E0311",
    TYPE_ARGUMENT_COUNT = "E0312",
    UNMET_BOUND = "E0313",
    BAD_BOUND = "E0314",
    ENDLESS_INSTANCES = "E0315",
    TYPE_TOO_LARGE = "E0316",
    LAMBDA_WITHOUT_INTERFACE = "E0317",
    LAMBDA_PARAMETERS = "E0318",

    // Calls
    ARGUMENT_COUNT = "E0401",
    NO_OVERLOAD = "E0402",
    AMBIGUOUS_CALL = "E0403",
    NO_CONSTRUCTOR = "E0404",
    DEFAULT_NOT_LAST = "E0405",
    CONSTRUCTOR_CALLED_AGAIN = "E0406",
    INFERENCE_CONFLICT = "E0407",
    MISPLACED_VARIADIC = "E0408",

    // Classes
    INHERITANCE_CYCLE = "E0501",
    BAD_OVERRIDE = "E0502",
    ATTRIBUTE_CLASH = "E0503",
    CONSTRUCTOR_RESULT = "E0504",
    INACCESSIBLE = "E0505",
    NOT_STATIC = "E0506",
    UNIMPLEMENTED = "E0507",
    ABSTRACT_USED = "E0508",
    BODY_MISMATCH = "E0509",
    MISPLACED_SUPER = "E0510",
    FINAL_EXTENDED = "E0511",
    WRONG_SUPERTYPE = "E0512",
    INTERFACE_MEMBER = "E0513",
    INHERITED_TWICE = "E0514",

    // Statements
    MISSING_RETURN = "E0601",
    BAD_RETURN = "E0602",
    OUTSIDE_LOOP = "E0603",
    BAD_SUBJECT = "E0604",
    BAD_CASE = "E0605",
    CASE_NEVER_MATCHES = "E0606",
    MISSING_CASE = "E0607",
    ENUM_NEW = "E0608",

    UNREACHABLE = "W0001",
    ATTRIBUTE_DECLARED_AGAIN = "W0002",
    UNRELATED_INSTANCEOF = "W0003",
    IGNORED_CASE = "W0020",

    // Code that is valid, but not what was meant
    DOUBLE_NEGATION = "W0010",
    NO_EFFECT = "W0011",
    ALWAYS_NULL = "W0012",
    RANGE_PAST_THE_END = "W0013",
    POWER_OF_LITERALS = "W0014",
    NOT_PRINTABLE = "W0015",
    UNLIKE_JAVA = "W0016",

    // The proofs of a strict program
    UNSET_LOCAL = "E0701",
    UNSET_GLOBAL = "E0702",
    UNSET_ATTRIBUTE = "E0703",

    // Modules
    IMPORT_NOT_READ = "E0801",
    IMPORT_PATH = "E0802",
    NOT_A_MODULE = "E0803",
    IMPORT_CYCLE = "E0804",
    AMBIGUOUS_NAME = "E0805",
    STRICT_IN_PART = "E0806",
    MAIN_IN_MODULE = "E0807",

    // The library
    BAD_PATTERN = "E0901",
    PATTERN_VALUES = "E0902",
}
