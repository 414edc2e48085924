//! Shrinks a program by whole lines and blocks, as the generator lays them out.

use std::ops::Range;

/// Removes what it can from `text` while `is_faulty` holds.
pub fn reduce(text: &str, is_faulty: impl Fn(&str) -> bool) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    let join = |lines: &[&str]| lines.join("\n") + "\n";
    loop {
        let before = lines.len();
        // From the end, so that uses go before their declarations.
        let mut start = lines.len();
        while start > 0 {
            start -= 1;
            let smaller = removals(&lines, start).into_iter().map(|gone| {
                let kept = (0..lines.len()).filter(|line| !gone.iter().any(|range| range.contains(line)));
                kept.map(|line| lines[line]).collect::<Vec<_>>()
            });
            if let Some(smaller) = smaller.into_iter().find(|smaller| is_faulty(&join(smaller))) {
                lines = smaller;
            }
        }
        if lines.len() == before {
            return join(&lines);
        }
    }
}

/// The sets of lines to try without: the statement or declaration that starts at `start`, then its braces alone.
fn removals(lines: &[&str], start: usize) -> Vec<Vec<Range<usize>>> {
    let is_closing = |line: &str| line.trim_start().starts_with('}');
    let mut depth = 0;
    let last = (start..lines.len()).find(|&line| {
        depth += i32::from(lines[line].ends_with('{')) - i32::from(is_closing(lines[line]));
        depth <= 0
    });
    match last.filter(|_| !is_closing(lines[start])) {
        None => vec![],
        Some(last) => {
            let braces = (last > start).then(|| vec![start..start + 1, last..last + 1]);
            [Vec::from_iter(Some(start..last + 1))].into_iter().chain(braces).collect()
        }
    }
}
