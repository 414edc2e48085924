//! Work on the pieces of a long text, shared among the processors.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use crate::stack;

/// More threads than this would mostly wait for the stages that have only one.
const MOST_THREADS: usize = 4;

/// Applies `work` to each piece, and gives the results in order, or else the error of the first piece that has one.
pub fn try_map<P: Sync, T: Send, E: Send>(pieces: &[P], work: impl Fn(&P) -> Result<T, E> + Sync) -> Result<Vec<T>, E> {
    if let [only] = pieces {
        return Ok(vec![work(only)?]);
    }
    let next = AtomicUsize::new(0);
    let take_pieces = || {
        let mut results = vec![];
        while let index = next.fetch_add(1, Relaxed)
            && let Some(piece) = pieces.get(index)
        {
            results.push((index, work(piece).inspect_err(|_| next.store(pieces.len(), Relaxed))));
        }
        results
    };
    let count = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let mut results = thread::scope(|scope| {
        // A thread that cannot be started only leaves more to the others.
        let start = |_| thread::Builder::new().spawn_scoped(scope, || stack::with_room_for_trees(take_pieces)).ok();
        let helpers: Vec<_> = (1..count).filter_map(start).collect();
        let mut results = take_pieces();
        results.extend(helpers.into_iter().flat_map(|helper| helper.join().expect("the work does not panic")));
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
