//! Which builds each program gets.

use std::{env, fmt};

use crate::native::{STRICT_FLAGS, Toolchain};

/// Under stress each object comes from `malloc`, and each allocation collects. With poison the heap is the real one,
/// every few allocations collect, and freed cells are overwritten and reused.
const QUICK: [&str; 3] = ["tcc -DKAWA_GC_STRESS", "tcc -DKAWA_GC_POISON", "tcc"];

/// These take turns. gcc has most of them, since it alone evaluates a call's arguments from right to left.
const THOROUGH: &[&str] = &[
    "gcc -O0 -DKAWA_GC_STRESS",
    "clang -O2",
    "gcc -O0 -DKAWA_GC_POISON",
    "gcc -O0 -DKAWA_GC_STRESS -fsanitize=address,undefined -fno-sanitize-recover=all",
    "gcc -O2",
    "clang -O0 -DKAWA_GC_STRESS -fsanitize=address,undefined -fno-sanitize-recover=all",
    "gcc -O2 -DKAWA_GC_STRESS",
    "clang -O0 -DKAWA_GC_POISON -fsanitize=undefined -fno-sanitize-recover=all",
    "gcc -O2 -DKAWA_GC_POISON",
];

pub struct Matrix {
    /// All of [`QUICK`] or none.
    quick: Vec<Toolchain>,
    thorough: Vec<Toolchain>,
    /// Each program gets every toolchain.
    is_full: bool,
}

impl Matrix {
    /// The matrix that a value of `KAWA_MATRIX` names.
    pub fn named(name: &str) -> Self {
        let working = |commands: &[&str]| commands.iter().filter_map(|it| Toolchain::new(it).ok()).collect::<Vec<_>>();
        let required = |command| Toolchain::new(command).unwrap_or_else(|reason| panic!("`{command}`: {reason}"));
        let (quick, thorough) = match name {
            "none" => (vec![], vec![]),
            "quick" => (QUICK.map(required).into(), vec![]),
            "" | "full" => {
                let thorough = working(THOROUGH);
                (working(&QUICK), if thorough.is_empty() { vec![required("cc -O2")] } else { thorough })
            }
            command => (vec![], vec![required(command)]),
        };
        Self { quick, thorough, is_full: name == "full" }
    }

    /// The builds of a program that was written by hand, which the other tests give to each compiler.
    pub fn for_written(&self) -> impl Iterator<Item = Configuration<'_>> {
        let is_linked = env::var_os("KAWA_COMPILER").is_none();
        let builds = self.quick.iter().take(2).flat_map(|it| [(it, true), (it, false)]);
        let builds = builds.chain(self.thorough.first().map(|it| (it, true)));
        builds.map(move |(toolchain, optimize)| Configuration { toolchain, optimize, is_linked })
    }

    pub fn configurations(&self, seed: u64) -> Vec<Configuration<'_>> {
        let can_link = env::var_os("KAWA_COMPILER").is_none();
        let build =
            |toolchain, optimize, link: bool| Configuration { toolchain, optimize, is_linked: link && can_link };
        if self.is_full {
            let all = self.quick.iter().chain(&self.thorough);
            return all.flat_map(|toolchain| [build(toolchain, true, true), build(toolchain, false, false)]).collect();
        }
        let mut builds = vec![];
        if let [stress, poison, plain] = &self.quick[..] {
            builds.extend(match seed % 4 {
                0 => [build(stress, true, true), build(poison, false, true)],
                1 => [build(poison, true, true), build(stress, false, false)],
                2 => [build(stress, true, true), build(poison, true, true)],
                _ => [build(poison, true, true), build(plain, true, false)],
            });
        }
        let count = self.thorough.len() as u64;
        if let Some(round) = seed.checked_div(count) {
            builds.push(build(&self.thorough[(seed % count) as usize], round % 5 != 4, round % 9 != 2));
        }
        builds
    }
}

#[derive(Clone, Copy)]
pub struct Configuration<'t> {
    pub toolchain: &'t Toolchain,
    pub optimize: bool,
    /// The runtime is compiled once and linked, which is cheaper than the self-contained file.
    pub is_linked: bool,
}

impl Configuration<'_> {
    pub fn collects_often(&self) -> bool {
        self.toolchain.command.contains("-DKAWA_GC_")
    }

    /// Its name in the count that ends a run.
    pub fn summary(&self) -> String {
        format!("{}, passes {}", self.toolchain.command, if self.optimize { "on" } else { "off" })
    }
}

impl fmt::Display for Configuration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let runtime = if self.is_linked { "linked" } else { "included" };
        write!(f, "{}, runtime {runtime}, {STRICT_FLAGS}", self.summary())
    }
}
