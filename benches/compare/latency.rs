//! How long `kawa run` keeps its user waiting, against `gcc -O2` on a hello-world.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::report::{self, Target};
use crate::{KAWA, generate, measure};

const HELLO_C: &str = "#include <stdio.h>\nint main(void) { puts(\"Hello, world!\"); return 0; }\n";
const HELLO_KAWA: &str = "main { print(\"Hello, world!\"); }\n";
const TABLE_ROWS: usize = 3000;
const SMALL_PROGRAM: &str = include_str!("../../examples/shapes.kwa");
/// These commands take milliseconds, so they can afford more rounds, and need them.
const MORE_ROUNDS: NonZeroUsize = NonZeroUsize::new(4).unwrap();

pub fn kawa_run(repeat: NonZeroUsize, scratch: &Path) -> Result<Vec<Target>> {
    let (few, repeat) = (repeat, repeat.saturating_mul(MORE_ROUNDS));
    let hello = scratch.join("hello.c");
    fs::write(&hello, HELLO_C)?;
    let mut gcc = Command::new("gcc");
    gcc.arg("-O2").arg(hello).arg("-o").arg(scratch.join("hello"));
    let gcc = measure::shortest(repeat, |_| measure::run(&mut gcc))?;

    let program = scratch.join("small.kwa");
    let mut kawa = Command::new(KAWA);
    kawa.arg("run").arg(&program).env("KAWA_CACHE_DIR", scratch.join("latency-cache"));
    fs::write(&program, SMALL_PROGRAM)?;
    let first = measure::run(&mut kawa)?;
    let unchanged = measure::shortest(repeat, |_| measure::run(&mut kawa))?;
    let mut after_edits = |text: &str, repeat| {
        measure::shortest(repeat, |round| {
            // An edit that reaches the C, so that no cache can answer for it.
            fs::write(&program, text.replace("main {", &format!("main {{ print({round});")))?;
            measure::run(&mut kawa)
        })
    };
    let (edited, hello) = (after_edits(SMALL_PROGRAM, repeat)?, after_edits(HELLO_KAWA, repeat)?);
    let mut tables = vec![];
    for (what, text) in generate::tables(TABLE_ROWS) {
        let measure = format!("`kawa run` of {TABLE_ROWS} rows of {what}, against an edited hello-world");
        tables.push(Target::new(measure, after_edits(&text, few)? / hello, 40.0));
    }

    report::print_heading(&["command", "ms"]);
    for (command, seconds) in [
        ("`gcc -O2` on a hello-world", gcc),
        ("`kawa run` with an empty cache", first),
        ("`kawa run` after an edit", edited),
        ("`kawa run` again", unchanged),
    ] {
        report::print_row(&[command.to_owned(), format!("{:.1}", seconds * 1000.0)]);
    }
    let small = [
        Target::new("`kawa run` of a small program just edited, against `gcc -O2`", edited / gcc, 3.0),
        Target::new("`kawa run` of an unchanged program, against `gcc -O2`", unchanged / gcc, 0.15),
    ];
    Ok(small.into_iter().chain(tables).collect())
}
