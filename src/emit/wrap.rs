//! Breaks a long line of C after its outermost commas, or before `&&`, `||`, `?` and `:`.

const WIDEST: usize = 120;
/// A line is not broken before this column, which would gain little.
const NARROWEST: usize = 30;

/// `text` starts at column `indent`.
pub fn wrapped(text: String, indent: usize) -> String {
    const AROUND: usize = "} else if () {".len();
    let width = WIDEST.saturating_sub(indent + AROUND).max(2 * NARROWEST);
    if text.len() <= width || text.contains('\n') {
        return text;
    }
    let (spaces, mut result, mut start) = (spaces_in(&text), String::new(), 0);
    while text.len() - start > width {
        let candidates = &spaces[spaces.partition_point(|&(at, _)| at < start + NARROWEST)..];
        let fitting = candidates.iter().take_while(|&&(at, _)| at <= start + width);
        let Some(&(at, _)) = fitting.min_by_key(|&&(at, cost)| (cost, usize::MAX - at)).or(candidates.first()) else {
            break;
        };
        result += &format!("{}\n{}", &text[start..at], " ".repeat(indent + 8));
        start = at + 1;
    }
    result + &text[start..]
}

/// Each space at which the line may break, with how bad a place that is.
fn spaces_in(text: &str) -> Vec<(usize, usize)> {
    let (bytes, mut spaces, mut depth, mut at) = (text.as_bytes(), vec![], 0usize, 0);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' | b'\'' => {
                at += 1;
                while bytes[at] != byte {
                    at += if bytes[at] == b'\\' { 2 } else { 1 };
                }
            }
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            b' ' if bytes[..at].ends_with(b",")
                || ["&& ", "|| ", "? ", ": "].iter().any(|it| text[at + 1..].starts_with(it)) =>
            {
                spaces.push((at, depth));
            }
            _ => {}
        }
        at += 1;
    }
    spaces
}
