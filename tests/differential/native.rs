//! Building and running a program's C in several configurations.

use std::fmt;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use kawa2c::internal::{Format, linked, render, runtime_library};
use kawa2c::{Options, Source};
use tempfile::TempDir;

use crate::behaviour::Behaviour;
use crate::evaluate::Input;

const STRICT_FLAGS: &str = "-std=c11 -pedantic -Wall -Wextra -Werror";
/// These build so fast that every program gets them.
const QUICK: &[&str] = &["tcc -DKAWA_GC_STRESS", "tcc"];
/// These take turns.
const THOROUGH: &[&str] = &[
    "gcc -O2",
    "clang -O0 -DKAWA_GC_STRESS",
    "gcc -O0",
    "clang -O2",
    "gcc -O0 -DKAWA_GC_STRESS -fsanitize=address,undefined -fno-sanitize-recover=all",
    "gcc -O2 -DKAWA_GC_STRESS",
    "clang -O0 -DKAWA_GC_STRESS -fsanitize=address,undefined -fno-sanitize-recover=all",
];

/// These only stop a miscompiled program that runs away.
const PATIENCE: Duration = Duration::from_secs(120);
const LARGEST_OUTPUT: u64 = 16 << 20;

/// Makes glibc overwrite what is freed, so that a lost root shows without a sanitizer.
const SCRIBBLE: &str = "glibc.malloc.tcache_count=0:glibc.malloc.perturb=165";

/// Those that can build and run an empty program here.
pub struct Toolchains {
    quick: Vec<Toolchain>,
    thorough: Vec<Toolchain>,
}

impl Toolchains {
    pub fn available() -> Self {
        let new = |command| Toolchain { command, folder: TempDir::new().unwrap(), runtime: OnceLock::new() };
        let working = |commands: &[&'static str]| commands.iter().copied().map(new).filter(Toolchain::works).collect();
        let thorough: Vec<Toolchain> = working(THOROUGH);
        Self { quick: working(QUICK), thorough: if thorough.is_empty() { vec![new("cc -O2")] } else { thorough } }
    }

    /// Each toolchain with our passes on and off.
    pub fn all(&self) -> Vec<Configuration<'_>> {
        let both = |toolchain| [true, false].map(|optimize| Configuration { toolchain, optimize, is_linked: optimize });
        self.quick.iter().chain(&self.thorough).flat_map(both).collect()
    }

    /// The quick toolchains, one with our passes on and one with them off.
    pub fn quick(&self, seed: u64) -> Vec<Configuration<'_>> {
        let first_optimizes = !seed.is_multiple_of(4);
        let turns = self.quick.iter().zip([first_optimizes, !first_optimizes]);
        turns.map(|(toolchain, optimize)| Configuration { toolchain, optimize, is_linked: optimize }).collect()
    }

    /// The thorough toolchain whose turn it is.
    pub fn thorough(&self, seed: u64) -> Configuration<'_> {
        let count = self.thorough.len() as u64;
        let (toolchain, round) = (&self.thorough[(seed % count) as usize], seed / count);
        Configuration { toolchain, optimize: round % 4 != 1, is_linked: round % 9 != 2 }
    }
}

/// A C compiler with its flags.
struct Toolchain {
    command: &'static str,
    folder: TempDir,
    runtime: OnceLock<Result<PathBuf, String>>,
}

impl Toolchain {
    fn works(&self) -> bool {
        let built = self.compile(self.folder.path(), "int main(void) { return 0; }\n", "empty", &[]);
        built.is_ok_and(|empty| Command::new(empty).output().is_ok_and(|output| output.status.success()))
    }

    fn compile(&self, folder: &Path, c: &str, name: &str, more: &[&Path]) -> Result<PathBuf, String> {
        let (input, output) = (folder.join("input.c"), folder.join(name));
        fs::write(&input, c).unwrap();
        let mut words = self.command.split(' ').chain(STRICT_FLAGS.split(' '));
        let mut command = Command::new(words.next().unwrap());
        command.args(words).arg(input).args(more).arg("-o").arg(&output);
        match command.output() {
            Ok(result) if result.status.success() => Ok(output),
            Ok(result) => Err(format!("the C is refused\n{}", String::from_utf8_lossy(&result.stderr))),
            Err(error) => Err(format!("the C compiler does not start: {error}")),
        }
    }

    fn runtime(&self) -> Result<PathBuf, String> {
        let build = || self.compile(self.folder.path(), &runtime_library(), "runtime.o", &["-c".as_ref()]);
        self.runtime.get_or_init(build).clone()
    }
}

#[derive(Clone, Copy)]
pub struct Configuration<'t> {
    toolchain: &'t Toolchain,
    optimize: bool,
    /// The runtime is compiled once and linked, which is much cheaper than the self-contained file.
    is_linked: bool,
}

impl Configuration<'_> {
    pub fn is_stressed(&self) -> bool {
        self.toolchain.command.contains("KAWA_GC_STRESS")
    }

    /// Its name in the count that ends a run.
    pub fn summary(&self) -> String {
        format!("{}, passes {}", self.toolchain.command, if self.optimize { "on" } else { "off" })
    }

    pub fn build(&self, source: &Source) -> Result<Executable, String> {
        let mut options = if self.is_linked { linked(Options::default()) } else { Options::default() };
        options.optimize = self.optimize;
        let compilation = kawa2c::compile(source, &options);
        let refusal = || format!("the program is refused\n{}", render(source, &compilation.diagnostics, Format::Short));
        let c = compilation.c.as_ref().ok_or_else(refusal)?;
        let runtime = self.is_linked.then(|| self.toolchain.runtime()).transpose()?;
        let more: Vec<&Path> = runtime.as_deref().into_iter().chain(["-lm".as_ref()]).collect();
        let folder = TempDir::new().unwrap();
        let path = self.toolchain.compile(folder.path(), c, "program", &more)?;
        Ok(Executable { path, folder })
    }
}

impl fmt::Display for Configuration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let runtime = if self.is_linked { "linked" } else { "included" };
        write!(f, "{}, runtime {runtime}, {STRICT_FLAGS}", self.summary())
    }
}

pub struct Executable {
    path: PathBuf,
    folder: TempDir,
}

impl Executable {
    pub fn run(&self, input: &Input) -> Behaviour {
        let [stdin, stdout, stderr] = ["stdin", "stdout", "stderr"].map(|name| self.folder.path().join(name));
        fs::write(&stdin, &input.text).unwrap();
        let mut child = Command::new(&self.path)
            .args(&input.arguments)
            // A program leaves its heap to the system.
            .env("ASAN_OPTIONS", "detect_leaks=0")
            .env("GLIBC_TUNABLES", SCRIBBLE)
            .stdin(Stdio::from(File::open(&stdin).unwrap()))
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
            std::thread::sleep(Duration::from_millis(1));
        };
        Behaviour::of_process(&fs::read(stdout).unwrap(), status.code(), &fs::read(stderr).unwrap())
    }
}
