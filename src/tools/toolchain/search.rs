//! Which C compiler to use when `CC` does not say.

use std::env::consts::OS;

use super::Error;
use super::compiler::Compiler;
use crate::tools::host::Scratch;

/// In the order in which they are tried. All take gcc's flags, which Microsoft's `cl` does not.
pub const CANDIDATES: [&[&str]; 5] = [&["cc"], &["gcc"], &["clang"], &["zig", "cc"], &["tcc"]];

/// Being on `PATH` proves little: a clang may have no C library, and the `cc` of a new Mac only offers to install one.
const PROBE: &str = "#include <stdlib.h>\nint main(void) { return EXIT_SUCCESS; }\n";

pub fn first_that_works(scratch: &Scratch) -> Result<Compiler, Error> {
    let mut first = None;
    for words in CANDIDATES.into_iter().filter(|words| which::which(words[0]).is_ok()) {
        let compiler = Compiler::from_words(words.iter().map(|&word| word.into()).collect());
        match compiler.executable_named("probe", PROBE, &[], scratch) {
            Ok(_) => return Ok(compiler),
            Err(error @ Error::TemporaryFiles(_)) => return Err(error),
            Err(error) => first = first.or(Some(Box::new(error))),
        }
    }
    Err(Error::NoneFound { first })
}

pub fn how_to_install() -> &'static str {
    match OS {
        "windows" => "install gcc, clang, zig or tcc, as with `winget install zig.zig`, and open a new terminal",
        "macos" => "install Apple's with `xcode-select --install`",
        _ => "install gcc or clang, as with `apt install gcc libc6-dev`, or name yours in `CC`",
    }
}
