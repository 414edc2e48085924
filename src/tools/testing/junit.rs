//! Verdicts as a JUnit XML report, which graders and CI servers read.

use askama::Template;

use super::Verdict;
use crate::message::printable;

#[derive(Template)]
#[template(
    ext = "xml",
    escape = "html",
    whitespace = "preserve",
    source = r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="{{ cases.len() }}" failures="{{ failures }}">
  <testsuite name="kawa" tests="{{ cases.len() }}" failures="{{ failures }}" errors="0">
    {%- for case in cases %}
    <testcase classname="kawa" name="{{ case.name }}" time="{{ "{:.3}"|format(case.seconds) }}">
      {%- if let Some(first) = case.faults.lines().next() %}
      <failure message="{{ first }}">{{ case.faults }}</failure>
      {%- endif %}
    </testcase>
    {%- endfor %}
  </testsuite>
</testsuites>"#
)]
struct Report {
    cases: Vec<Case>,
    failures: usize,
}

struct Case {
    name: String,
    seconds: f64,
    faults: String,
}

pub fn report(verdicts: &[Verdict]) -> String {
    let case = |verdict: &Verdict| Case {
        name: xml_text(&verdict.path.to_string_lossy()),
        seconds: verdict.time.as_secs_f64(),
        faults: verdict.faults.iter().flat_map(|fault| fault.lines()).map(xml_text).collect::<Vec<_>>().join("\n"),
    };
    let failures = verdicts.iter().filter(|verdict| !verdict.faults.is_empty()).count();
    format!("{}\n", Report { cases: verdicts.iter().map(case).collect(), failures })
}

/// XML cannot hold most control characters, or these two, even escaped.
fn xml_text(line: &str) -> String {
    printable(line).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
