//! However an implementation is started, and whatever it does, that is its own row's affair.

use super::*;

pub fn all() -> Vec<Trial> {
    trials![
        a_broken_submission_costs_its_own_row,
        hangs_cost_only_the_tests_that_hang,
        relative_paths_in_a_command_work_from_the_scratch_folder,
        dune_runs_in_its_project_and_alone,
        a_script_may_need_its_own_folder,
        runs_that_disturb_each_other_are_made_one_at_a_time,
        our_own_trouble_gives_no_marks,
    ]
}

fn a_broken_submission_costs_its_own_row() {
    let desk = Desk::new();
    desk.submit("s/good/_build/default/kawai.exe", "").write("s/empty/notes.txt", "").write("s/text/kawai.exe", "");
    desk.script("hangs", "#!/bin/sh\nexec sleep 600").script("floods", "#!/bin/sh\nexec yes 1");
    desk.script("crashes", "#!/bin/sh\nkill -KILL $$").script("bytecode", "#!/no/ocamlrun");
    let all = ["s/empty", "s/good", "s/text", "hangs", "floods", "crashes", "bytecode", "gone"];
    let report = desk.grade(&[&all[..], &["--timeout=3", "--with", "no-such-command {}"]].concat()).code(1).out();
    let ends = ["no such executable", "35", "not executable", "after 3.0 s", "output", "(SIGKILL)", "is missing"];
    for (row, end) in report.lines().skip(1).zip(ends) {
        assert!(row.ends_with(end), "{report}");
    }
    assert!(report.contains("Full marks: 1 of 9"), "{report}");
}

fn hangs_cost_only_the_tests_that_hang() {
    let report = Desk::new().grade(&["-j8", "--timeout=2", "--with", &student("hangs_on_loops")]).code(1).out();
    assert_eq!(failures(&report), ["while_may_never_run"], "{report}");
    assert!(report.contains("has not ended after") && score(&report).1 - score(&report).0 < 20, "{report}");
}

fn relative_paths_in_a_command_work_from_the_scratch_folder() {
    let desk = Desk::new();
    desk.submit("my work/kawai.sh", "writes_a_file");
    desk.grade(&["--with", "sh 'my work/kawai.sh' {}", "--with", "my\\ work/kawai.sh"]).success();
    assert!(!desk.path("tree.dot").exists() && !desk.path("my work/tree.dot").exists());
}

/// A script that fails if another is running.
fn locking(lock: &str) -> String {
    let run = format!("{} \"$program\"", student(""));
    format!("for program; do :; done; mkdir {lock} || exit 1; {run}; status=$?; rmdir {lock}; exit $status")
}

fn dune_runs_in_its_project_and_alone() {
    let desk = Desk::new();
    let build = "echo \"$PWD\" >> \"$LOG\"; test -e dune-project || exit 1; test -e built || { sleep 3; touch built; }";
    desk.write("dune-project", "").script("dune", &format!("#!/bin/sh\n{build}; {}", locking("lock")));
    let line =
        r#"export LOG=$PWD/log PATH=$PWD:$PATH; kawa grade -j4 --timeout 2 --with 'dune exec ./kawai.exe -- {}'"#;
    desk.sh(line).success();
    assert!(desk.read("log").lines().all(|folder| !folder.contains(".kawa-tmp")));
}

fn a_script_may_need_its_own_folder() {
    let desk = Desk::new();
    desk.submit("ada/kawai.exe", "")
        .script("ada/run", "#!/bin/sh\nexec ./kawai.exe \"$1\"")
        .grade(&["ada/run"])
        .success();
}

fn runs_that_disturb_each_other_are_made_one_at_a_time() {
    let desk = Desk::new();
    desk.script("run", &format!("#!/bin/sh\n{}", locking("\"$0.lock\""))).grade(&["-j4", "run"]).success();
}

fn our_own_trouble_gives_no_marks() {
    let desk = Desk::new();
    desk.sh("export TMPDIR=nowhere; kawa grade true --csv marks.csv").code(4).stdout("").says("TMPDIR");
    assert!(!desk.path("marks.csv").exists());
}
