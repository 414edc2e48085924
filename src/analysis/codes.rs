//! The codes of the proofs that a strict program must pass.

crate::message::codes! {
    UNSET_LOCAL = "E0701",
    UNSET_GLOBAL = "E0702",
    UNSET_ATTRIBUTE = "E0703",
}
