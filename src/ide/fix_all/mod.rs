//! Applying every certain fix, checking again, and repeating until nothing changes.
//!
//! One round is seldom enough: a mended line is checked for the first time, and of two fixes that touch the same text
//! one must wait.

mod round;

use rustc_hash::FxHashSet;

use self::round::Round;
use crate::message::Diagnostic;
use crate::source::Source;

/// Java's habits take about five. Another run goes on from where this one stops.
const MOST_ROUNDS: usize = 100;

#[derive(Debug)]
pub struct Fixed {
    pub source: Source,
    /// In the order of the text.
    pub applied: Vec<AppliedFix>,
    /// The messages about the fixed text.
    pub remaining: Vec<Diagnostic>,
}

#[derive(Debug)]
pub struct AppliedFix {
    /// In the fixed text.
    pub offset: u32,
    pub code: &'static str,
    pub message: String,
}

pub fn fix_all(mut source: Source, mut check: impl FnMut(&Source) -> Vec<Diagnostic>) -> Fixed {
    let mut applied: Vec<AppliedFix> = vec![];
    let mut remaining = check(&source);
    let mut earlier_texts = FxHashSet::default();
    for _ in 0..MOST_ROUNDS {
        let round = Round::new(&source, &remaining);
        let text = round.new_text();
        earlier_texts.insert(fingerprint(source.text()));
        if earlier_texts.contains(&fingerprint(&text)) {
            break;
        }
        applied.extend(round.mended.iter().map(|diagnostic| AppliedFix {
            offset: if source.has_offset(diagnostic.start()) {
                diagnostic.start()
            } else {
                diagnostic.fix[0].span.start
            },
            code: diagnostic.code(),
            message: diagnostic.summary(),
        }));
        round.move_offsets(applied.iter_mut().map(|fix| &mut fix.offset));
        source = source.with_text(text);
        remaining = check(&source);
    }
    applied.sort_by_key(|fix| fix.offset);
    Fixed { source, applied, remaining }
}

fn fingerprint(text: &str) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(text)
}
