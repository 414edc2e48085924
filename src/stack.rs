//! Room on the Rust stack for deep trees.
//!
//! A sum of 10,000 terms or a chain of 2,000 `else if` is flat to its author but deep as a tree. The stages stay
//! plainly recursive, and each recursive entry point asks for room here.

const KIB: usize = 1024;
const MIB: usize = 1024 * KIB;

/// Runs one level of a recursive walk, on a new stack segment if the current one is nearly full.
pub fn recurse<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * KIB, 8 * MIB, level)
}

/// Runs work that owns trees. Dropping one recurses without asking, so the room is set aside beforehand.
pub fn with_room_for_trees<T>(work: impl FnOnce() -> T) -> T {
    const ROOM: usize = 64 * MIB;
    let has_room = stacker::remaining_stack().is_some_and(|left| left >= ROOM / 4 * 3);
    // Under a tight cap on memory the work goes without, which all but the very deepest trees can.
    if has_room || !can_map(ROOM + MIB) { work() } else { stacker::grow(ROOM, work) }
}

/// `stacker` panics if it gets no memory, whereas a thread's start reports it.
fn can_map(size: usize) -> bool {
    std::thread::Builder::new().stack_size(size).spawn(|| ()).is_ok_and(|thread| thread.join().is_ok())
}
