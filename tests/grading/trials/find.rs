//! `--find` shows what the suite misses, in a few lines, and blames no one wrongly.

use super::*;

pub fn all() -> Vec<Trial> {
    let mut trials = trials![a_correct_interpreter_is_not_blamed, a_bug_that_the_suite_misses_is_found_and_shrunk];
    // These take many programs, and so are left to `.ci/run grading`.
    let long = trials![a_rare_bug_is_shown_once_and_its_seed_finds_it_again, two_causes_are_told_apart];
    trials.extend(long.into_iter().map(|trial| trial.with_ignored_flag(true)));
    trials
}

/// The programs that a report shows for the generated ones, without their line numbers.
fn shrunk(report: &str) -> Vec<Vec<&str>> {
    let findings = report.split(". generated_").skip(1);
    findings.map(|finding| finding.lines().filter_map(|line| Some(line.split_once(" | ")?.1)).collect()).collect()
}

fn a_correct_interpreter_is_not_blamed() {
    let student = student("right_to_left constructors_not_inherited banner spaces no_var capitalised_classes");
    Desk::new().grade(&["--find", "8", "--with", &student]).success().prints("goes wrong on 0 of 8");
}

fn a_bug_that_the_suite_misses_is_found_and_shrunk() {
    let desk = Desk::new();
    let arguments = ["--find=8", "--html=m.html", "--junit=m.xml", "--with", &student("room_for_five_globals")];
    let report = desk.grade(&arguments).code(1).prints("1 cause").out();
    assert_eq!(score(&report).0, score(&report).1);
    let [program] = &shrunk(&report)[..] else { panic!("{report}") };
    assert!(program.len() <= 10 && program.concat().matches("var ").count() == 6, "{report}");
    assert!(desk.read("m.html").contains("generated_") && desk.read("m.xml").contains(r#"failures="1""#));
}

fn a_rare_bug_is_shown_once_and_its_seed_finds_it_again() {
    let (desk, student) = (Desk::new(), student("rare_product"));
    let report = desk.grade(&["--find", "150", "--with", &student]).code(1).out();
    let [program] = &shrunk(&report)[..] else { panic!("{report}") };
    assert!(program.len() <= 10 && program.concat().contains('*'), "{report}");

    let flags = report.split_once("(shrunk from ").unwrap().1.split_once(')').unwrap().0;
    let again = desk.grade(&[flags.split(' ').collect(), vec!["--with", &student]].concat()).code(1).out();
    assert_eq!(shrunk(&again), shrunk(&report));
}

fn two_causes_are_told_apart() {
    let report = Desk::new().grade(&["--find", "150", "--with", &student("rare_product eager_and")]).code(1).out();
    let programs: Vec<String> = shrunk(&report).iter().map(|lines| lines.concat()).collect();
    let shows = |operator| programs.iter().any(|program| program.contains(operator));
    assert!(programs.len() == 2 && shows("*") && shows("&&"), "{report}");
}
