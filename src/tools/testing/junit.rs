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
<testsuites tests="{{ total.tests }}" failures="{{ total.failures }}">
  {%- for (name, verdicts) in suites %}
  {%- let name = xml_text(name) %}
  {%- let count = Count::of(verdicts.iter()) %}
  <testsuite name="{{ name }}" tests="{{ count.tests }}" failures="{{ count.failures }}" errors="{{ count.errors }}">
    {%- for case in verdicts.iter() %}
    <testcase classname="{{ name }}" name="{{ xml_text(case.name) }}" time="{{ "{:.3}"|format(case.time.as_secs_f64()) }}">
      {%- let (element, text) = junit_element(case) %}
      {%- if let Some(first) = text.lines().next() %}
      <{{ element }} message="{{ first }}">{{ text }}</{{ element }}>
      {%- endif %}
    </testcase>
    {%- endfor %}
  </testsuite>
  {%- endfor %}
</testsuites>"#
)]
struct Report<'a> {
    suites: &'a [(&'a str, Vec<Verdict>)],
    total: Count,
}

impl Report<'_> {
    /// The element that tells against a case, and its text, which is empty if the case passed.
    fn junit_element(&self, verdict: &Verdict) -> (&'static str, String) {
        let (element, text) = match &verdict.faults {
            Ok(faults) => ("failure", faults.join("\n")),
            Err(trouble) => ("error", trouble.message.clone()),
        };
        (element, text.lines().map(|line| self.xml_text(line)).collect::<Vec<_>>().join("\n"))
    }

    /// XML cannot hold most control characters, or these two, even escaped.
    fn xml_text(&self, line: &str) -> String {
        printable(line).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
    }
}

#[derive(Default)]
pub struct Count {
    pub tests: usize,
    pub failures: usize,
    pub errors: usize,
}

impl Count {
    pub fn of<'a>(verdicts: impl IntoIterator<Item = &'a Verdict>) -> Self {
        verdicts.into_iter().fold(Self::default(), |count, verdict| Self {
            tests: count.tests + 1,
            failures: count.failures + usize::from(verdict.has_failed()),
            errors: count.errors + usize::from(verdict.faults.is_err()),
        })
    }
}

/// Each suite is a name and its verdicts.
pub fn report(suites: &[(&str, Vec<Verdict>)]) -> String {
    format!("{}\n", Report { suites, total: Count::of(suites.iter().flat_map(|(_, verdicts)| verdicts)) })
}
