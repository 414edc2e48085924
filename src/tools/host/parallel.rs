//! Work on a list, shared among threads.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::thread;

/// How many things to do at once, if the user asked for `wanted`.
pub fn jobs(wanted: Option<NonZeroUsize>) -> usize {
    wanted.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
}

/// The result of `work` on each item, in their order. At most `jobs` are under way at a time.
pub fn map<T: Sync, R: Send>(items: &[T], jobs: usize, work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let queue = Mutex::new(items.iter().enumerate());
    let next = || queue.lock().ok()?.next();
    let take_turns = || std::iter::from_fn(next).map(|(index, item)| (index, work(item))).collect::<Vec<_>>();
    let mut results = thread::scope(|scope| {
        // This thread works too, so all gets done even if the system refuses us more.
        let start = |_| thread::Builder::new().spawn_scoped(scope, take_turns).ok();
        let others: Vec<_> = (1..jobs.min(items.len())).map_while(start).collect();
        let mut results = take_turns();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
