//! The stable name of a kind of message, with its page in `docs/errors/`.

/// A kind of message, such as `E0301`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code {
    /// `E` for an error or `W` for a warning, then four digits.
    pub id: &'static str,
    /// What `kawa explain` shows.
    pub explanation: &'static str,
}

/// Declares a stage's codes, and `ALL` to list them. A code without a page does not compile.
macro_rules! codes {
    ($($name:ident = $id:literal,)*) => {
        $(pub const $name: $crate::message::Code = $crate::message::Code {
            id: $id,
            explanation: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/errors/", $id, ".md")),
        };)*
        pub const ALL: &[$crate::message::Code] = &[$($name),*];
    };
}
pub(crate) use codes;
