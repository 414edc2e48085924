//! Figures beside their targets, and Markdown tables.

/// A figure and the most that it should be.
pub struct Target {
    measure: String,
    figure: f64,
    limit: f64,
}

impl Target {
    pub fn new(measure: impl Into<String>, figure: f64, limit: f64) -> Self {
        Self { measure: measure.into(), figure, limit }
    }
}

pub fn print_targets(targets: &[Target]) {
    print_heading(&["measure", "figure", "at most", "target"]);
    for Target { measure, figure, limit } in targets {
        let verdict = if figure <= limit { "met" } else { "**missed**" };
        print_row(&[measure.clone(), format!("{figure:.2}"), limit.to_string(), verdict.to_owned()]);
    }
}

/// Starts a table whose first column is text and whose others are aligned to the right.
pub fn print_heading(titles: &[&str]) {
    println!("\n| {} |", titles.join(" | "));
    println!("| --- |{}", " ---: |".repeat(titles.len() - 1));
}

pub fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

/// Nothing if there are no ratios.
pub fn geometric_mean(ratios: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = ratios.map(f64::ln).collect();
    (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}
