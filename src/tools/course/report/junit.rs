//! The tests of the base as JUnit XML, with a suite for each implementation.

use std::time::Duration;

use super::{Exhibit, excuse, terminal};
use crate::tools::course::Grade;
use crate::tools::course::grade::Mark;
use crate::tools::testing::{self, Verdict};

pub fn junit(grades: &[Grade]) -> String {
    testing::junit::report(&grades.iter().map(|grade| (grade.name, verdicts(grade))).collect::<Vec<_>>())
}

fn verdicts(grade: &Grade) -> Vec<Verdict> {
    let verdict = |mark: &Mark| {
        let fault = Exhibit::of_mark(grade, mark).map(|exhibit| fault(&exhibit));
        let fault = fault.or_else(|| Some(format!("The implementation {}.", excuse(grade)?)));
        Verdict { name: mark.test.path.clone(), faults: Ok(Vec::from_iter(fault)), time: mark.time }
    };
    let generated = (grade.search.tried > 0).then(|| {
        let faults = Ok(Exhibit::of_findings(grade).iter().map(fault).collect());
        Verdict { name: "generated programs".into(), faults, time: Duration::ZERO }
    });
    grade.marks.iter().filter(|mark| mark.test.is_marked()).map(verdict).chain(generated).collect()
}

fn fault(exhibit: &Exhibit) -> String {
    let evidence = anstream::adapter::strip_str(&terminal::evidence(exhibit)).to_string();
    format!("{}\n{evidence}", if exhibit.rule.is_empty() { &exhibit.title } else { &exhibit.rule })
}
