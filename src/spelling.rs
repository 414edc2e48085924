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
}
