//! C to an executable, and the cache that makes doing it twice unnecessary.

mod cache;
mod compiler;
mod debug_files;
mod launch;
mod search;

use std::path::{Path, PathBuf};
use std::{fmt, io, thread};

use crate::tools::host::{Scratch, TEMP_VARIABLE, reason};
use crate::{Options, Source, emit, load};
pub use cache::library_copy;
use cache::{Cache, Entry, Key};
use compiler::{Compiler, Profile};
pub use debug_files::DebugFile;

/// A native program.
pub struct Executable {
    bytes: Vec<u8>,
    /// Where the cache holds the same bytes, if it does.
    cached: Option<PathBuf>,
}

/// Why there is no executable, or why it did not start. None of these is the Kawa program's fault.
#[derive(Debug)]
pub enum Error {
    NoCompiler {
        name: String,
        cause: io::Error,
    },
    /// `CC` is not set. With the trouble of the first candidate that is there, if any is.
    NoneFound {
        first: Option<Box<Error>>,
    },
    MicrosoftFlags {
        name: String,
    },
    CompilerFailed {
        name: String,
        how: String,
        output: String,
    },
    Configuration(cc::Error),
    OpenQuote {
        variable: String,
    },
    TemporaryFiles(io::Error),
    Launch(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCompiler { name, cause } => {
                write!(f, "cannot run the C compiler `{name}`: {}; correct `CC`, or unset it", reason(cause))
            }
            Self::NoneFound { first: None } => write!(f, "cannot find a C compiler; {}", search::how_to_install()),
            Self::NoneFound { first: Some(first) } => {
                write!(f, "cannot find a C compiler that works; {}\n{first}", search::how_to_install())
            }
            Self::MicrosoftFlags { name } => {
                write!(f, "`CC` names `{name}`, which does not take gcc's flags; unset it, or name gcc or clang")
            }
            Self::CompilerFailed { name, how, output } => write!(f, "the C compiler `{name}` {how}\n{output}"),
            Self::Configuration(cause) => write!(f, "cannot set up the C compiler: {cause}"),
            Self::OpenQuote { variable } => write!(f, "`{variable}` has a quote or a backslash that is left open"),
            Self::TemporaryFiles(cause) => {
                write!(f, "cannot write the C compiler's temporary files: {}; check `{TEMP_VARIABLE}`", reason(cause))
            }
            Self::Launch(cause) => write!(f, "cannot start what the C compiler built: {}", reason(cause)),
        }
    }
}

/// The bytes of an executable, from C that includes its runtime.
pub fn build(c: &str) -> Result<Vec<u8>, Error> {
    let scratch = Scratch::new().map_err(Error::TemporaryFiles)?;
    Compiler::find(Profile::Fast, &scratch)?.executable(c, &[], &scratch)
}

/// The same from C that was emitted for [`emit::Runtime::Linked`], and the files that a debugger wants beside `output`.
/// Only that C gets debugging information, so that a debugger never steps into the runtime.
pub fn build_for_debugger(c: &str, output: &Path) -> Result<(Vec<u8>, Vec<DebugFile>), Error> {
    let scratch = Scratch::new().map_err(Error::TemporaryFiles)?;
    let runtime = format!("#define KAWA_EXPORT_INLINES\n{}", emit::runtime_library());
    let runtime = Compiler::find(Profile::Plain, &scratch)?.object(&runtime, 0, &scratch)?;
    let program = format!("#define KAWA_IMPORT_INLINES\n{c}");
    let stem = debug_files::stem_for(output);
    let bytes = Compiler::find(Profile::Debug, &scratch)?.executable_named(stem, &program, &[runtime], &scratch)?;
    Ok((bytes, debug_files::gather(scratch.path(), output)))
}

/// The way to one program's executable through the cache.
pub struct CachedBuild {
    cache: Cache,
    runtime: Key,
    program: Key,
}

impl CachedBuild {
    pub fn new(source: &Source, options: &Options) -> Self {
        let runtime = Key::of(compiler::fingerprint());
        let sources = load::own_files(source, &options.reader);
        // The names are part of the executable, for its failure messages.
        let files: Vec<_> = sources.files().map(|(_, file)| (file.name(), file.source.text(), &file.imports)).collect();
        let program = Key::of((runtime, files, format!("{options:?}")));
        Self { cache: Cache::open(), runtime, program }
    }

    /// The executable that an earlier [`Self::build`] made, and the notes kept with it. This starts no process.
    pub fn find(&self) -> Option<(Executable, Vec<String>)> {
        let (Entry { bytes, notes }, path) = self.cache.load(self.program)?;
        Some((Executable { bytes, cached: Some(path) }, notes))
    }

    /// Compiles C that was emitted for [`emit::Runtime::Linked`], and keeps the result with `notes`.
    pub fn build(&self, c: &str, notes: Vec<String>) -> Result<Executable, Error> {
        let scratch = Scratch::new().or_else(|error| self.cache.scratch().ok_or(Error::TemporaryFiles(error)))?;
        let (compiler, runtime) = self.runtime(&scratch)?;
        let bytes = compiler.executable(c, &runtime, &scratch)?;
        let entry = Entry { bytes, notes };
        let cached = self.cache.store(self.program, &entry);
        self.cache.trim();
        Ok(Executable { bytes: entry.bytes, cached })
    }

    /// The runtime's object files. Each is kept with the command that compiled it, which saves looking for the compiler.
    fn runtime(&self, scratch: &Scratch) -> Result<(Compiler, [Vec<u8>; 2]), Error> {
        let keys = [0, 1].map(|part| Key::of((self.runtime, part)));
        if let [Some((first, _)), Some((second, _))] = keys.map(|key| self.cache.load(key)) {
            return Ok((Compiler::from_words(first.notes), [first.bytes, second.bytes]));
        }
        let (compiler, halves) = (Compiler::find(Profile::Fast, scratch)?, emit::runtime_halves());
        let compile = |part: usize| {
            let entry = Entry { bytes: compiler.object(&halves[part], part, scratch)?, notes: compiler.words() };
            self.cache.store(keys[part], &entry);
            Ok(entry.bytes)
        };
        let [first, second] = thread::scope(|scope| {
            let beside = thread::Builder::new().spawn_scoped(scope, || compile(1));
            [compile(0), beside.map_or_else(|_| compile(1), |it| it.join().expect("compiling does not panic"))]
        });
        Ok((compiler, [first?, second?]))
    }
}
