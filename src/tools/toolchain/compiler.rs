//! The system's C compiler: which one it is, and running it.

use std::ffi::{OsStr, OsString};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};
use std::{env, fs};

use super::{Error, search};
use crate::tools::host::Scratch;
use crate::tools::host::process::{self, Ending};

const HOST: &str = env!("KAWA_HOST_TRIPLE");

/// What an executable is built for. `CFLAGS` comes after these flags, and so overrides them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Fast,
    /// Quick to compile, and without debugging information.
    Plain,
    Debug,
}

/// A command line that compiles C: any wrapper, the compiler, then its flags.
pub struct Compiler {
    words: Vec<String>,
}

impl Compiler {
    /// The compiler that `CC` names, or else the first that works, with `CFLAGS`. This starts it more than once.
    pub fn find(profile: Profile, scratch: &Scratch) -> Result<Self, Error> {
        check_quotes()?;
        let mut build = cc::Build::new();
        build.target(HOST).host(HOST).opt_level(0).out_dir(scratch.path());
        let mut subcommand = vec![];
        if values_of("CC").next().is_none_or(|(_, value)| value.trim().is_empty()) {
            subcommand = search::first_that_works(scratch)?.words;
            build.compiler(subcommand.remove(0));
        }
        build.cargo_metadata(false).cargo_warnings(false).inherit_rustflags(false).shell_escaped_flags(true);
        // The defaults suit a library linked into Rust. Without them `CC` can also be a cross-compiler.
        build.no_default_flags(true);
        build.flags(match profile {
            Profile::Fast => ["-O2", "-pipe"],
            Profile::Plain => ["-O0", "-pipe"],
            Profile::Debug => ["-O0", "-g"],
        });
        let tool = build.try_get_compiler().map_err(Error::Configuration)?;
        // `cc` takes any program that accepts `-?` for Microsoft's, as a recent tcc does.
        let is_named_cl = tool.path().file_stem().is_some_and(|it| it.to_string_lossy().to_lowercase().ends_with("cl"));
        if tool.is_like_msvc() && is_named_cl {
            return Err(Error::MicrosoftFlags { name: tool.path().display().to_string() });
        }
        let command = tool.to_command();
        let program = Some(command.get_program()).filter(|&program| !is_wrapper_for_rust(program, tool.path()));
        let words = program.into_iter().chain(subcommand.iter().map(OsStr::new)).chain(command.get_args());
        Ok(Self { words: words.map(|word| word.to_string_lossy().into_owned()).collect() })
    }

    pub fn from_words(words: Vec<String>) -> Self {
        Self { words }
    }

    pub fn words(&self) -> Vec<String> {
        self.words.clone()
    }

    /// Several may be compiled at once in one folder, each with its own `part`.
    pub fn object(&self, c: &str, part: usize, scratch: &Scratch) -> Result<Vec<u8>, Error> {
        let input = write(scratch, format!("runtime{part}.c"), c.as_bytes())?;
        self.run(&[input], &["-c"], &format!("runtime{part}.o"), scratch)
    }

    pub fn executable(&self, c: &str, runtime: &[Vec<u8>], scratch: &Scratch) -> Result<Vec<u8>, Error> {
        self.executable_named("program", c, runtime, scratch)
    }

    /// Leaves `STEM.exe` in the scratch folder, with whatever the compiler puts beside it.
    pub fn executable_named(
        &self,
        stem: &str,
        c: &str,
        runtime: &[Vec<u8>],
        scratch: &Scratch,
    ) -> Result<Vec<u8>, Error> {
        let mut inputs = vec![write(scratch, "program.c".to_owned(), c.as_bytes())?];
        for (part, object) in runtime.iter().enumerate() {
            inputs.push(write(scratch, format!("runtime{part}.o"), object)?);
        }
        // With `.exe` on every system, since a compiler for Windows would add it.
        let link = |libraries| self.run(&inputs, libraries, &format!("{stem}.exe"), scratch);
        if cfg!(windows) {
            return link(&[]);
        }
        // Older C libraries keep threads in a library of their own, and targets without threads refuse the flag.
        link(&["-lm", "-pthread"]).or_else(|_| link(&["-lm"]))
    }

    /// Compiles `inputs`, and gives the bytes of the result. All are names in the scratch folder.
    fn run(&self, inputs: &[String], flags: &[&str], result: &str, scratch: &Scratch) -> Result<Vec<u8>, Error> {
        let mut command = Command::new(&self.words[0]);
        let mut folder = scratch.path();
        // Compilers for Windows take names in a code page, which may lack the letters of the user's own name.
        if cfg!(windows) && !folder.as_os_str().is_ascii() {
            command.current_dir(folder);
            folder = Path::new(".");
        }
        command.args(&self.words[1..]).args(inputs.iter().map(|name| folder.join(name)));
        command.arg("-o").arg(folder.join(result)).args(flags);
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|variable| (variable, folder)));

        let name = self.words.iter().take_while(|word| !word.starts_with('-')).cloned().collect::<Vec<_>>().join(" ");
        let captured = match process::capture(&mut command, b"", Duration::MAX) {
            Ok(captured) => captured,
            Err(cause) => return Err(Error::NoCompiler { name, cause }),
        };
        let how = match captured.ending {
            Ending::Exited(status) if status.success() => match fs::read(scratch.path().join(result)) {
                Ok(bytes) if !bytes.is_empty() => return Ok(bytes),
                _ => "wrote no file".to_owned(),
            },
            Ending::Exited(status) => format!("failed ({status})"),
            Ending::OutOfTime | Ending::TooMuchOutput => "did not finish".to_owned(),
        };
        let output = String::from_utf8_lossy(&[captured.stdout, captured.stderr].concat()).into_owned();
        Err(Error::CompilerFailed { name, how, output })
    }
}

/// The variables that the `cc` crate reads for the setting `name`, with their values.
fn values_of(name: &str) -> impl Iterator<Item = (String, String)> {
    let triples = [HOST.to_owned(), HOST.replace(['-', '.'], "_")].map(|triple| format!("{name}_{triple}"));
    let variables = triples.into_iter().chain([format!("HOST_{name}"), name.to_owned()]);
    variables.filter_map(|variable| env::var_os(&variable).map(|value| (variable, value.to_string_lossy().into())))
}

/// The `cc` crate would drop, in silence, the flags from an open quote on.
fn check_quotes() -> Result<(), Error> {
    let mut flags = values_of("CFLAGS").chain(values_of("CPPFLAGS"));
    flags
        .find(|(_, value)| shlex::split(value).is_none())
        .map_or(Ok(()), |(variable, _)| Err(Error::OpenQuote { variable }))
}

/// Whether the `cc` crate took this wrapper from `RUSTC_WRAPPER`, which is a setting for Rust and not for us.
fn is_wrapper_for_rust(program: &OsStr, compiler: &Path) -> bool {
    let is_asked_for = |(_, cc): (_, String)| cc.split_whitespace().next().is_some_and(|first| first == program);
    program != compiler
        && env::var_os("RUSTC_WRAPPER").is_some_and(|wrapper| wrapper == program)
        && !values_of("CC").next().is_some_and(is_asked_for)
}

fn write(scratch: &Scratch, name: String, contents: &[u8]) -> Result<String, Error> {
    fs::write(scratch.path().join(&name), contents).map_err(Error::TemporaryFiles)?;
    Ok(name)
}

/// All that decides what a program compiles to, but for the program: our own build, the settings, and each file that
/// the compiler's name could mean. Taking it starts no process.
pub fn fingerprint() -> impl Hash {
    let as_matched = |name: String| if cfg!(windows) { name.to_ascii_uppercase() } else { name };
    let mut settings: Vec<(String, OsString)> = env::vars_os()
        .filter_map(|(name, value)| Some((as_matched(name.into_string().ok()?), value)))
        .filter(|(name, _)| is_setting(name))
        .collect();
    settings.sort();

    // Every word of `CC`, and all its matches on `PATH`, since a wrapper passes on to a later one.
    let commands = settings.iter().filter(|(name, _)| family(name) == "CC").filter_map(|(_, value)| value.to_str());
    let names = commands.flat_map(|command| command.split_whitespace().chain([command]));
    let names = names.chain(search::CANDIDATES.iter().map(|words| words[0]));
    let programs = names.filter_map(|name| which::which_all(name).ok()).flatten();
    let files: Vec<_> = env::current_exe().into_iter().chain(programs).map(|path| stamp(&path)).collect();
    (env!("CARGO_PKG_VERSION"), settings, files)
}

/// Whether the `cc` crate, or a compiler itself, reads this environment variable.
fn is_setting(name: &str) -> bool {
    matches!(family(name), "CC" | "CFLAGS" | "CPPFLAGS" | "CPATH" | "SDKROOT")
        || matches!(name, "C_INCLUDE_PATH" | "LIBRARY_PATH" | "COMPILER_PATH" | "GCC_EXEC_PREFIX")
}

/// The `cc` crate also takes `CC` as `HOST_CC` and as `CC_<triple>`, and so for the flags.
fn family(name: &str) -> &str {
    name.trim_start_matches("HOST_").split('_').next().unwrap_or_default()
}

/// What changes when a program is replaced or upgraded.
fn stamp(path: &Path) -> Option<(PathBuf, u64, Option<SystemTime>)> {
    let metadata = fs::metadata(path).ok()?;
    Some((path.canonicalize().ok()?, metadata.len(), metadata.modified().ok()))
}
