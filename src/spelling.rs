//! The name that a misspelt one was probably meant to be.

/// Comparing two names takes the product of their lengths, and nobody types longer ones.
const LONGEST: usize = 64;

pub struct Nearest<'n> {
    pub name: &'n str,
    /// No other name comes close.
    pub is_alone: bool,
}

/// The candidate with the fewest edits, if at most a third of `name` changes. Letter case costs nothing.
pub fn nearest<'n>(name: &str, candidates: impl Iterator<Item = &'n str>) -> Option<Nearest<'n>> {
    let (wanted, length) = (name.to_lowercase(), name.chars().count());
    if length > LONGEST {
        return None;
    }
    let most_edits = if length < 2 { 0 } else { (length / 3).max(1) };
    let plausible = candidates.filter(|candidate| {
        !candidate.is_empty() && *candidate != name && candidate.chars().count().abs_diff(length) <= most_edits
    });
    let ranked = plausible.map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate));
    let close: Vec<(usize, &str)> = ranked.filter(|&(edits, _)| edits <= most_edits).collect();
    let &(_, name) = close.iter().min()?;
    Some(Nearest { name, is_alone: close.iter().all(|&(_, other)| other == name) })
}

/// Whether `written` is surely a slip of the fingers for `meant`, and not another name like it: `cuont` for `count`, but
/// not `getY` for `getX`, `row` for `rows` or `x2` for `x1`.
pub fn is_slip(written: &str, meant: &str) -> bool {
    if written.to_lowercase() == meant.to_lowercase() {
        return written.chars().count() > 1;
    }
    let [written, meant] = [written, meant].map(|name| name.chars().collect::<Vec<char>>());
    let (short, long) = if written.len() < meant.len() { (&written, &meant) } else { (&meant, &written) };
    let start = short.iter().zip(long).take_while(|(a, b)| a == b).count();
    let end = short[start..].iter().rev().zip(long.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&short[start..short.len() - end], &long[start..long.len() - end]) {
        ([a, b], [c, d]) => (a, b) == (d, c) && a.is_alphabetic() && b.is_alphabetic() && long.len() >= 3,
        ([a], [b]) => a.is_lowercase() && b.is_lowercase() && start > 0 && long.len() >= 5,
        ([], [extra]) if end == 0 => extra.is_lowercase() && *extra != 's' && long.len() >= 5,
        ([], [extra]) => extra.is_lowercase() && start > 0 && long.len() >= 4,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn suggestion<'n>(name: &str, candidates: &[&'n str]) -> Option<(&'n str, bool)> {
        nearest(name, candidates.iter().copied()).map(|nearest| (nearest.name, nearest.is_alone))
    }

    #[test]
    fn suggests_only_what_is_close() {
        assert_eq!(suggestion("cuont", &["count", "total"]), Some(("count", true)));
        assert_eq!(suggestion("TOTAL", &["totals", "total"]), Some(("total", false)));
        assert_eq!(suggestion("x", &["y", "X"]), Some(("X", true)));
        assert_eq!(suggestion("size", &["side", "sire"]), Some(("side", false)));
        assert_eq!(suggestion("width", &["height"]), None);
    }

    #[test]
    fn a_slip_is_told_from_another_name() {
        for written in ["cuont", "cont", "coun", "countt", "coumt", "Count"] {
            assert!(is_slip(written, "count"), "{written}");
        }
        let others = [("getY", "getX"), ("setName", "getName"), ("item", "items"), ("total2", "total1")];
        for (written, meant) in others.into_iter().chain([("sinh", "sin"), ("minValue", "maxValue"), ("x", "X")]) {
            assert!(!is_slip(written, meant), "{written}");
        }
    }
}
