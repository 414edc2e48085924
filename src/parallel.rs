//! Work on a large program, shared among the processors. Results never depend on how it was shared.

use std::convert::Infallible;
use std::sync::Mutex;
use std::thread;

use crate::stack;

/// More threads than this would mostly wait for the steps that have only one.
const MOST_THREADS: usize = 4;

/// So many functions are worth the start of a thread.
pub const FUNCTIONS_IN_BATCH: usize = 256;

/// Applies `work` to each piece, and gives the results in order.
pub fn map<P, T: Send>(pieces: impl ExactSizeIterator<Item = P> + Send, work: impl Fn(P) -> T + Sync) -> Vec<T> {
    let Ok(results) = try_map::<_, _, Infallible>(pieces, |piece| Ok(work(piece)));
    results
}

/// The same for work that can fail, which gives the error of the first piece that has one.
pub fn try_map<P, T: Send, E: Send>(
    pieces: impl ExactSizeIterator<Item = P> + Send,
    work: impl Fn(P) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    if pieces.len() < 2 {
        return pieces.map(work).collect();
    }
    let waiting = Mutex::new(Some(pieces.enumerate()));
    let waiting = || waiting.lock().expect("the work does not panic");
    let next_piece = || waiting().as_mut()?.next();
    let take_pieces = || {
        let mut results = vec![];
        while let Some((index, piece)) = next_piece() {
            results.push((index, work(piece).inspect_err(|_| *waiting() = None)));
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

/// Frees a tree that was made from `text`, without waiting if that would take a while.
pub fn discard(tree: impl Send + 'static, text: &str) {
    const LONG_TEXT: usize = 64 << 10;
    if text.len() >= LONG_TEXT {
        // If no thread starts, the tree is freed here.
        drop(thread::Builder::new().spawn(|| stack::with_room_for_trees(|| drop(tree))));
    }
}
