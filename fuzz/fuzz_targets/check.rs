//! Any bytes go through what `kawa check` does, and on to C if they are a valid program.

#![no_main]

use kawa2c::internal::{Format, render};
use kawa2c::{Diagnostic, Options, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz.kwa", bytes);
    let options = Options::default();
    let diagnostics = kawa2c::check(&source, &options);
    for format in [Format::Full, Format::Short, Format::Json] {
        render(&diagnostics, format);
    }
    if !diagnostics.iter().any(Diagnostic::is_error) {
        assert!(kawa2c::compile(&source, &options).c.is_some(), "a program passes `check` but does not compile");
    }
});
