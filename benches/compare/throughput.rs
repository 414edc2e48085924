//! The cost of `kawa2c` on large programs: against parsing alone, and as the input grows tenfold.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::measure::{self, Cost};
use crate::report::{self, Target};
use crate::{KAWA2C, generate};

/// What grows, its smaller size, and the program of a given size.
type Series = (&'static str, usize, fn(usize) -> String);

/// The smaller sizes are large enough that starting the process is a small part of their time.
const SERIES: [Series; 4] = [
    ("classes", 2_000, generate::classes),
    ("calls in a chain", 2_000, generate::call_chain),
    ("statements in a method", 5_000, generate::statements),
    ("levels of inheritance", 1_000, generate::inheritance),
];

pub fn large_program(repeat: NonZeroUsize, scratch: &Path) -> Result<[Target; 2]> {
    let program = generate::application(100_000);
    let parse = measure::shortest(repeat, |_| parse_seconds(&program))?;
    let Cost { wall_seconds, peak_mib, .. } = compile(&program, repeat, scratch)?;

    report::print_heading(&[&format!("{} lines", program.lines().count()), "ms"]);
    for (work, seconds) in [("tree-sitter's parse", parse), ("`kawa2c`", wall_seconds)] {
        report::print_row(&[work.to_owned(), format!("{:.0}", seconds * 1000.0)]);
    }
    Ok([
        Target::new("`kawa2c` on 100,000 lines, against tree-sitter's parse", wall_seconds / parse, 6.0),
        Target::new("`kawa2c` on 100,000 lines, MiB", peak_mib, 500.0),
    ])
}

pub fn scaling(repeat: NonZeroUsize, scratch: &Path) -> Result<Vec<Target>> {
    report::print_heading(&["`kawa2c` on", "ms", "MiB"]);
    let mut targets = vec![];
    for (what, size, generate) in SERIES {
        let cost_at = |size: usize| -> Result<Cost> {
            let label = format!("{size} {what}");
            let cost = compile(&generate(size), repeat, scratch).with_context(|| format!("on {label}"))?;
            report::print_row(&[label, format!("{:.0}", cost.wall_seconds * 1000.0), format!("{:.1}", cost.peak_mib)]);
            Ok(cost)
        };
        let (small, large) = (cost_at(size)?, cost_at(10 * size)?);
        targets.push(Target::new(format!("ten times the {what}, time"), large.wall_seconds / small.wall_seconds, 13.0));
        targets.push(Target::new(format!("ten times the {what}, memory"), large.peak_mib / small.peak_mib, 13.0));
    }
    Ok(targets)
}

fn parse_seconds(program: &str) -> Result<f64> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_kawa::LANGUAGE.into())?;
    let start = Instant::now();
    let tree = parser.parse(program, None);
    let seconds = start.elapsed().as_secs_f64();
    ensure!(tree.is_some_and(|tree| !tree.root_node().has_error()), "the generated program does not parse");
    Ok(seconds)
}

fn compile(program: &str, repeat: NonZeroUsize, scratch: &Path) -> Result<Cost> {
    let path = scratch.join("generated.kwa");
    fs::write(&path, program)?;
    let mut cost = Cost::UNMEASURED;
    for _ in 0..repeat.get() {
        cost.include(measure::cost(Command::new(KAWA2C).arg(&path), None, scratch)?);
    }
    Ok(cost)
}
