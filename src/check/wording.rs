//! Lists and counts in sentences.

/// How many items a message lists before it only counts the rest.
pub const LISTED: usize = 6;

/// `` `a`, `b` and `c` ``, or `` `a`, `b` and 7 more `` where there are too many.
pub fn listing(items: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let mut items: Vec<String> = items.take(LISTED).map(|item| format!("`{}`", item.as_ref())).collect();
    items.extend((more > 0).then(|| format!("{more} more")));
    joined(&items, "and")
}

/// `a, b or c`
pub fn joined(items: &[String], conjunction: &str) -> String {
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1 argument`, `2 arguments`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
