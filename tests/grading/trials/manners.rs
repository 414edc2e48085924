//! Each manner scores full marks, and doing nothing scores none.

use super::*;

/// Some switches of the student's, and what the report then says.
const MANNERS: [(&str, &str); 8] = [
    ("banner colours crlf errors_exit_with_2 writes_a_file", "costs no marks: a banner."),
    ("errors_on_standard_output errors_exit_with_0 banner spaces farewell", "values on one line"),
    ("run_together errors_exit_with_0 series", "working: declarations in series"),
    ("right_to_left constructors_not_inherited prints_anything more_keywords", "arguments_from_left_to_right"),
    ("no_var series_of_variables", "faulty: declarations in series"),
    ("no_var no_attribute no_method", "no `attribute`, no `method`, no `var`."),
    ("capitalised_classes visibility_second", "`attribute public` for `attribute`, capitalised class names."),
    ("visibility_first no_method", "`public` for `method`"),
];

pub fn all() -> Vec<Trial> {
    let mut trials = trials![
        doing_nothing_scores_nothing,
        refusing_everything_but_the_probe_passes_no_refusal,
        a_teacher_gives_a_spelling_that_is_not_detected,
    ];
    trials.extend(MANNERS.map(|(manner, said)| trial(format!("manner {manner}"), move || is_free(manner, said))));
    // It compiles some 400 programs, and so is left to `.ci/run grading`.
    trials.push(trial("our_own_compiler".into(), our_own_compiler_has_full_marks).with_ignored_flag(true));
    trials
}

fn is_free(manner: &str, said: &str) {
    let desk = Desk::new();
    let (passed, total) = score(&desk.grade(&["-j1", "--with", &student(manner)]).success().prints(said).out());
    assert!(passed == total && total >= 150);
    assert!(!desk.path("tree.dot").exists());
}

fn our_own_compiler_has_full_marks() {
    let desk = Desk::with_own_cache();
    let report =
        desk.kawa(&["grade", "--with", &format!("'{KAWA}' run {{}}")]).env("CFLAGS", "-O0").assert().success().out();
    assert!(report.contains("working: ") && !["faulty", "absent", "silent"].iter().any(|word| report.contains(word)));
}

fn doing_nothing_scores_nothing() {
    for command in ["true", "false", "cat", "echo"] {
        let report = Desk::new().grade(&[command]).code(1).prints("fails the plainest program").out();
        assert_eq!(score(&report).0, 0);
    }
}

fn refusing_everything_but_the_probe_passes_no_refusal() {
    let desk = Desk::new();
    desk.script("cheat", "#!/bin/sh\ngrep -q 731 \"$1\" && printf '731\\n482\\n956\\n'");
    let report = desk.grade(&["cheat"]).code(1).out();
    assert_eq!((score(&report).0, report.matches("plainest declaration").count()), (0, 1));
}

fn a_teacher_gives_a_spelling_that_is_not_detected() {
    let (desk, def) = (Desk::new(), student("def"));
    let report = desk.grade(&["--with", &def]).code(1).prints("plainest declaration of any method").out();
    assert_eq!(failures(&report), ["call_runs_the_method"]);
    desk.grade(&["--with", &def, "--spell", "method=def"]).success();
    desk.grade(&["--with", &student("no_var"), "--spell", "var=var"]).code(1).prints("declaration of any variable");
    desk.grade(&["--with", &def, "--spell", "def"]).code(2).says("WORD=TEXT");
}
