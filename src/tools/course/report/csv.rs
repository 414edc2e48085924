//! A row of marks for each implementation, which a spreadsheet opens as it is.

use crate::tools::course::{Grade, Suite};

pub fn csv(suite: &Suite, grades: &[Grade]) -> String {
    let topics = suite.topics();
    let heading = ["implementation", "passed", "total"].into_iter().chain(topics.iter().map(|topic| topic.name));
    let mut rows = vec![heading.map(text_cell).collect::<Vec<_>>()];
    for grade in grades {
        let score = grade.score(None, None);
        let by_topic = topics.iter().map(|topic| grade.score(Some(topic.name), None).passed);
        let numbers = [score.passed, score.total].into_iter().chain(by_topic).map(|number| number.to_string());
        rows.push([text_cell(grade.name)].into_iter().chain(numbers).collect());
    }
    let text: String = rows.iter().map(|row| row.join(",") + "\r\n").collect();
    // Without a byte-order mark, Excel takes UTF-8 for the local code page.
    if text.is_ascii() { text } else { format!("\u{FEFF}{text}") }
}

fn text_cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let text = if is_formula { format!("'{text}") } else { text.into() };
    // Some spreadsheets part cells at semicolons, tabs or spaces too.
    if text.contains([',', '"', '\r', '\n', ';', '\t', ' ']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
