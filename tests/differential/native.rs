//! Translating a program, building its C and running that.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{env, panic, thread};

use kawa2c::internal::random_programs::{FILE_NAME, Input};
use kawa2c::internal::{Format, linked, render, runtime_library, verified};
use kawa2c::{Options, Source};
use tempfile::TempDir;

use crate::behaviour::Behaviour;
use crate::matrix::Configuration;

pub const STRICT_FLAGS: &str = "-std=c11 -pedantic -Wall -Wextra -Werror";

/// These only stop a miscompiled program that runs away.
const PATIENCE: Duration = Duration::from_secs(60);
const LARGEST_OUTPUT: u64 = 16 << 20;

/// Makes glibc overwrite what is freed, so that a lost root shows without a sanitizer.
const SCRIBBLE: &str = "glibc.malloc.tcache_count=0:glibc.malloc.perturb=165";

/// A C compiler with its flags.
pub struct Toolchain {
    pub command: String,
    folder: TempDir,
    runtime: OnceLock<Result<PathBuf, String>>,
}

impl Toolchain {
    /// Fails unless the command can build an empty program that runs here.
    pub fn new(command: &str) -> Result<Self, String> {
        let toolchain = Self { command: command.into(), folder: TempDir::new().unwrap(), runtime: OnceLock::new() };
        let empty = toolchain.compile(toolchain.folder.path(), "int main(void) { return 0; }\n", "empty", &[])?;
        output_of(&mut Command::new(empty), "an empty program fails").map(|_| toolchain)
    }

    fn compile(&self, folder: &Path, c: &str, name: &str, more: &[&Path]) -> Result<PathBuf, String> {
        let (input, output) = (folder.join("input.c"), folder.join(name));
        fs::write(&input, c).unwrap();
        let mut words = self.command.split(' ').chain(STRICT_FLAGS.split(' '));
        let mut command = Command::new(words.next().unwrap());
        command.args(words).arg(input).args(more).arg("-o").arg(&output);
        output_of(&mut command, "the C is refused").map(|_| output)
    }

    fn runtime(&self) -> Result<PathBuf, String> {
        let build = || self.compile(self.folder.path(), &runtime_library(), "runtime.o", &["-c".as_ref()]);
        self.runtime.get_or_init(build).clone()
    }
}

/// What a command writes, or `refusal` and its complaint.
fn output_of(command: &mut Command, refusal: &str) -> Result<String, String> {
    match command.output() {
        Ok(result) if result.status.success() => Ok(String::from_utf8_lossy(&result.stdout).into()),
        Ok(result) => Err(format!("{refusal}\n{}", String::from_utf8_lossy(&result.stderr))),
        Err(error) => Err(format!("{} does not start: {error}", command.get_program().display())),
    }
}

/// A program under test, with the executable that was built last.
pub struct Subject<'s> {
    pub source: &'s Source,
    folder: TempDir,
    /// By whether the passes are on and the runtime is linked.
    translations: HashMap<(bool, bool), String>,
    /// As under `kawa run`, a build that links the runtime has traces.
    is_traced: bool,
}

impl<'s> Subject<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self { source, folder: TempDir::new().unwrap(), translations: HashMap::new(), is_traced: false }
    }

    pub fn build(&mut self, Configuration { toolchain, optimize, is_linked }: Configuration) -> Result<(), String> {
        let key = (optimize, is_linked);
        self.is_traced = is_linked;
        if !self.translations.contains_key(&key) {
            self.translations.insert(key, self.translate(optimize, is_linked)?);
        }
        let runtime = is_linked.then(|| toolchain.runtime()).transpose()?;
        let more: Vec<&Path> = runtime.as_deref().into_iter().chain(["-lm".as_ref()]).collect();
        toolchain.compile(self.folder.path(), &self.translations[&key], "program", &more).map(drop)
    }

    fn translate(&self, optimize: bool, is_linked: bool) -> Result<String, String> {
        if let Some(compiler) = env::var_os("KAWA_COMPILER") {
            fs::write(self.folder.path().join(FILE_NAME), self.source.text()).unwrap();
            let mut command = Command::new(std::path::absolute(compiler).unwrap());
            command.current_dir(&self.folder).arg(FILE_NAME).args((!optimize).then_some("--no-optimize"));
            return output_of(&mut command, "the program is refused");
        }
        let mut options = verified(if is_linked { linked(Options::default()) } else { Options::default() });
        (options.optimize, options.trace) = (optimize, is_linked);
        // A panic, such as the verifier's, is a fault to save and shrink like any other.
        let compilation = panic::catch_unwind(|| kawa2c::compile(self.source, &options)).map_err(|payload| {
            let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
            format!("the compiler panics\n{}", message.unwrap_or_default())
        })?;
        let errors = || render(&compilation.diagnostics, Format::Short);
        compilation.c.ok_or_else(|| format!("the program is refused\n{}", errors()))
    }

    pub fn run(&self, input: &Input) -> Behaviour {
        let [stdin, stdout, stderr] = ["stdin", "stdout", "stderr"].map(|name| self.folder.path().join(name));
        fs::write(&stdin, &input.text).unwrap();
        let mut child = Command::new(self.folder.path().join("program"))
            .args(&input.arguments)
            // A program leaves its heap to the system.
            .env("ASAN_OPTIONS", "detect_leaks=0")
            .env("GLIBC_TUNABLES", SCRIBBLE)
            .stdin(File::open(&stdin).unwrap())
            .stdout(File::create(&stdout).unwrap())
            .stderr(File::create(&stderr).unwrap())
            .spawn()
            .unwrap();
        let start = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait().unwrap() {
                break status;
            }
            if start.elapsed() > PATIENCE || stdout.metadata().unwrap().len() > LARGEST_OUTPUT {
                child.kill().unwrap();
            }
            thread::sleep((start.elapsed() / 4).clamp(Duration::from_micros(500), Duration::from_millis(50)));
        };
        let text = |path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let mut errors = text(stderr);
        if let Some(end) = errors.find("\n    ").filter(|_| self.is_traced && status.code() == Some(3)) {
            errors.truncate(end + 1);
        }
        Behaviour { output: text(stdout), status: status.code(), errors }
    }
}
