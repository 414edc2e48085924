//! The figures that show whether the programs are worth running.

use std::collections::BTreeMap;
use std::sync::Mutex;

use kawa2c::internal::random_programs::Case;

static COUNTS: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());
/// For each shape: how often it was written, ran, and ran before a failure in its scene.
static SHAPES: Mutex<BTreeMap<&str, [usize; 3]>> = Mutex::new(BTreeMap::new());

pub fn add(what: impl Into<String>, count: usize) {
    *COUNTS.lock().unwrap().entry(what.into()).or_default() += count;
}

pub fn add_case(case: &Case) {
    add("programs", 1);
    add(format!("programs, {:?}", case.dialect).to_lowercase(), 1);
    add("lines of source", case.source.text().lines().count());
    add("lines of output, traps aside", case.runs[0].output.lines().count());
    add("inputs", case.runs.len());
    for failure in case.runs.iter().filter_map(|run| run.end.as_ref().err()) {
        add(format!("inputs that fail on {:?}", failure.cause).to_lowercase(), 1);
    }
    let mut shapes = SHAPES.lock().unwrap();
    for shape in &case.shapes {
        let counts = shapes.entry(shape.name).or_default();
        counts
            .iter_mut()
            .zip([true, shape.has_run, shape.has_failed])
            .for_each(|(count, is)| *count += usize::from(is));
    }
}

pub fn print() {
    let shapes = SHAPES.lock().unwrap();
    if !shapes.is_empty() {
        println!("{:>9} {:>9} {:>9}", "written", "ran", "failed");
    }
    for (name, [written, ran, failed]) in shapes.iter() {
        println!("{written:>9} {ran:>9} {failed:>9} {name}");
    }
    for (what, count) in COUNTS.lock().unwrap().iter() {
        println!("{count:>9} {what}");
    }
}
