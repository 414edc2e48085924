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

/// Runs work that owns the trees of `text` and its imports. Dropping one recurses without asking, so the room is set
/// aside beforehand.
pub fn with_room_for_trees<T>(text: &str, work: impl FnOnce() -> T) -> T {
    // A level of a tree takes two bytes of text at least, and the depth has a limit.
    const ROOM_PER_BYTE: usize = 256;
    const ROOM_FOR_DEEPEST: usize = 48 * MIB;
    let length = if text.contains("import") { usize::MAX } else { text.len() };
    let room = 256 * KIB + length.saturating_mul(ROOM_PER_BYTE).min(ROOM_FOR_DEEPEST);
    stacker::maybe_grow(room, room + MIB, work)
}
