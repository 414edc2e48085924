//! A compiler from Kawa to C.
//!
//! ```
//! let source = kawa2c::Source::new("answer.kwa", "main { print(6 * 7); }");
//! let compilation = kawa2c::compile(&source, &kawa2c::Options::default());
//! assert!(compilation.diagnostics.is_empty());
//! assert!(compilation.c.unwrap().contains("int main("));
//! ```

mod analysis;
mod check;
mod emit;
mod ide;
mod ir;
mod library;
mod load;
mod lower;
mod message;
mod optimize;
mod pipeline;
mod prepare;
mod source;
mod spelling;
mod stack;
mod syntax;
#[cfg(feature = "tools")]
mod tools;
mod typed;
mod types;

pub use load::{Files, ReadError};
pub use message::Diagnostic;
pub use pipeline::{Compilation, Options, check, compile};
pub use source::{Position, Source};

/// What this package's own binaries, tests and benchmarks need. It is not part of the API and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::emit::runtime_library;
    pub use crate::ide::format::format;
    pub use crate::message::{Format, printable, render, render_styled};
    pub use crate::pipeline::{all_codes, analyze, compile_with_origins, dump_ir, passes};
    pub use crate::source::{File, FileId, Sources, Span, encode_like};
    pub use crate::stack::{recurse, with_room_for_trees};
    pub use crate::syntax::{MAX_FILE_SIZE, ast, concrete_tree, parse};
    #[cfg(feature = "tools")]
    pub use crate::tools::cli::{kawa_main, kawa2c_main};
    #[cfg(feature = "tools")]
    pub use crate::tools::random_programs;

    #[cfg(feature = "tools")]
    pub mod testing {
        pub use crate::syntax::is_module;
        pub use crate::tools::host::disk::Disk;
        pub use crate::tools::host::files::programs_in;
        pub use crate::tools::testing::{Annotations, Reference};
    }

    /// What an editor asks of a program.
    pub mod ide {
        pub use crate::ide::*;
    }

    /// The typed tree, with the types and declarations that it refers to.
    pub mod typed {
        pub use crate::source::Name;
        pub use crate::typed::*;
        pub use crate::types::*;
    }

    /// The same options, with the IR verified after each pass even in a release build.
    pub fn verified(options: crate::Options) -> crate::Options {
        crate::Options { verify: true, ..options }
    }

    /// The same options, for C that is linked with [`runtime_library`].
    pub fn linked(options: crate::Options) -> crate::Options {
        crate::Options { runtime: crate::emit::Runtime::Linked, ..options }
    }
}
