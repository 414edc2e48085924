//! The reports, in which names and messages stay text.

use std::fs;

use super::*;

pub fn all() -> Vec<Trial> {
    trials![
        the_readme_shows_real_output,
        a_class_has_a_row_each_in_every_report,
        a_report_on_standard_output_is_alone_there,
        a_report_never_replaces_an_executable,
        a_report_that_cannot_be_written_loses_no_other,
        all_unfolds_every_failure,
    ]
}

/// Its lines, in their order, where `...` stands for any others.
fn the_readme_shows_real_output() {
    let readme = fs::read_to_string("README.md").unwrap();
    let shown = readme.split_once("$ kawa grade ./kawai.exe\n").unwrap().1.split_once("```").unwrap().0;
    let report = Desk::new().submit("kawai.exe", "minus_is_part_of_number").grade(&["./kawai.exe"]).code(1).out();
    let mut rest = report.as_str();
    for piece in shown.split("...\n") {
        rest = rest.split_once(piece).unwrap_or_else(|| panic!("no\n{piece}in\n{report}")).1;
    }
}

fn a_class_has_a_row_each_in_every_report() {
    let desk = Desk::new();
    desk.submit("=1+1/kawai.exe", "").submit("D'Arcy, \"Zoé\" <b>/kawai.exe", "eager_and");
    desk.script("loud", "#!/bin/sh\nprintf '</pre><script>\\001\\377' >&2");
    let run = desk.sh("kawa grade =*/kawai.exe D*/kawai.exe loud --csv m.csv --html m.html --junit m.xml").code(1);
    assert!(run.out().lines().nth(2).unwrap().ends_with("and_is_lazy"));

    let csv = desk.read("m.csv");
    let rows: Vec<&str> = csv.split_terminator("\r\n").collect();
    let total: usize = rows[1].split(',').nth(2).unwrap().parse().unwrap();
    let heading = "\u{FEFF}implementation,passed,total,arithmetic,variables,instructions,classes,methods,inheritance";
    assert_eq!([rows[0], rows[3]], [heading, &format!("loud,0,{total},0,0,0,0,0,0")]);
    assert!(rows[1].starts_with(&format!("'=1+1/kawai.exe,{total},{total},")), "{csv}");
    assert_eq!(rows[1].split(',').skip(3).map(|cell| cell.parse::<usize>().unwrap()).sum::<usize>(), total);
    assert!(rows[2].starts_with(&format!("\"D'Arcy, \"\"Zoé\"\" <b>/kawai.exe\",{},", total - 2)), "{csv}");

    let (page, xml) = (desk.read("m.html"), desk.read("m.xml"));
    assert!(!["<script", "<b>/", "http", "src="].iter().any(|piece| page.contains(piece)));
    assert!(page.contains("&#60;/pre&#62;") && page.contains("<b>and_is_lazy</b>"));
    for target in page.split("popovertarget=\"").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        assert_eq!(page.matches(&format!(" id=\"{target}\"")).count(), 1);
    }
    assert!(xml.contains(&format!(r#"<testsuites tests="{}" failures="{}">"#, total * 3, total + 2)));
    assert!(xml.contains(r#"name="arithmetic/execution/and_is_lazy""#) && !xml.contains(['\u{1b}', '\u{1}']));
}

fn a_report_on_standard_output_is_alone_there() {
    let desk = Desk::new();
    let csv = desk.grade(&["false", "--csv", "-"]).code(1).says("passes 0 of").out();
    assert!(csv.starts_with("implementation,") && csv.lines().count() == 2, "{csv}");
    desk.grade(&["false", "--csv", "-", "--html", "-"]).code(2).says("two reports");
}

fn a_report_never_replaces_an_executable() {
    let desk = Desk::new();
    desk.submit("a/kawai", "").submit("b/kawai", "").sh("kawa grade --csv */kawai").code(2).says("like a program");
    assert!(desk.read("a/kawai").starts_with("#!"));
}

fn a_report_that_cannot_be_written_loses_no_other() {
    let desk = Desk::new();
    desk.grade(&["false", "--csv", "gone/m.csv", "--html", "m.html"]).code(2).prints("passes 0").says("gone/m.csv");
    assert!(desk.path("m.html").exists());
}

fn all_unfolds_every_failure() {
    let report = Desk::new().grade(&["--all", "--with", &student("minus_is_part_of_number")]).code(1).out();
    assert_eq!(failures(&report)[..3], ["minus_without_spaces", "minus_between_numbers", "result_can_be_ignored"]);
}
