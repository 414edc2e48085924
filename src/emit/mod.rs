//! IR to C.

/// The whole runtime as one C file, for programs that are compiled with [`Runtime::Linked`].
pub fn runtime_library() -> String {
    todo!()
}

/// Where a program's C finds the runtime's functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Runtime {
    /// In the same file.
    #[default]
    Included,
    /// In [`runtime_library`], which is compiled once.
    Linked,
}
