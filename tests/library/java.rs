//! `Random`, `round` and the string functions give what Java's do.

use fastrand::Rng;

use super::*;

/// Few enough that parts recur, of one to four bytes in UTF-8.
const ALPHABETS: [&str; 4] = ["ab", "ab, \t", "aé😀 \u{1}\u{a0}\u{2003}", "ΣσΑ Жжz"];

/// Its code points, with `_` before each, so that it is one word even if it is empty.
fn text(rng: &mut Rng, alphabet: &str, longest: usize) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    let codes = (0..rng.usize(..=longest)).map(|_| format!("_{}", *rng.choice(&alphabet).unwrap() as u32));
    format!("t{}", codes.collect::<String>())
}

fn cases() -> Vec<String> {
    let (mut rng, mut cases) = (Rng::with_seed(1), vec![]);
    for _ in 0..10_000 {
        let alphabet = rng.choice(ALPHABETS).unwrap();
        let [whole, part, other] = [12, 2, 3].map(|longest| text(&mut rng, alphabet, longest));
        cases.push(format!("strings {whole} {part} {other} {}", rng.u8(..6)));
    }
    for _ in 0..1000 {
        let bound = (rng.i32(1..) >> rng.u32(..31)).max(1);
        cases.push(format!("random {} {bound} {}", rng.i64(..) >> rng.u32(..64), 1 << rng.u32(..31)));
        let half = f64::from(rng.i32(..) >> rng.u32(..32)) / 2.0;
        let numbers = [half, half.next_down(), half.next_up(), (rng.f64() - 0.5) * 2f64.powi(rng.i32(45..70))];
        cases.extend(numbers.map(|number| format!("round {number:e}")));
    }
    // The blocks that have not changed since Unicode 13, so that any newer Java will do.
    let stable = [0..0x590, 0x1E00..0x2070, 0x3000..0x3100, 0x4E00..0x4E20, 0xFF00..0xFFF0, 0x10400..0x10450];
    cases.extend(stable.into_iter().flatten().map(|code| format!("character {code}")));
    cases
}

#[test]
#[ignore = "it needs Java, which `.ci/run java` installs"]
fn strings_and_numbers_agree_with_java() {
    let cases = cases();
    let ours = answers(&format!("kawa run '{}'", driver("like_java.kwa")), &cases);
    assert_agree(&cases, &ours, &answers(&format!("java '{}'", driver("LikeJava.java")), &cases));
}
