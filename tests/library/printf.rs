//! `format` writes what C's `printf` does.

use fastrand::Rng;

use super::*;

fn integer(rng: &mut Rng) -> String {
    let any = rng.i64(..) >> rng.u32(..64);
    rng.choice([any, any, any, 0, i64::MIN, i64::MAX]).unwrap().to_string()
}

/// Halves and eighths are there to test the rounding of ties.
fn double(rng: &mut Rng) -> String {
    let any = Some(f64::from_bits(rng.u64(..))).filter(|number| number.is_finite()).unwrap_or(1.0);
    let near = [f64::from(rng.i32(-99..99)) / 8.0, rng.f64() * 1000.0, rng.f64() - 1.0, -0.0, any];
    let special = rng.choice(["inf", "-inf", "nan"]).unwrap();
    if rng.u8(..12) == 0 { special.into() } else { format!("{:e}", rng.choice(near).unwrap()) }
}

/// A field without its letter, the letter, and a value.
fn case(rng: &mut Rng) -> String {
    let flags: String = (0..rng.u8(..4)).map(|_| rng.choice(['-', '0', '+']).unwrap()).collect();
    let width = if rng.bool() { rng.u8(1..25).to_string() } else { String::new() };
    let (usual, long) = (format!(".{}", rng.u8(..22)), format!(".{}", rng.u16(..1200)));
    let precision = rng.choice(["", "", "", ".", &usual, &usual, &usual, &long]).unwrap();
    let (letter, value) = match rng.u8(..4) {
        0 => ('d', integer(rng)),
        1 => ('x', integer(rng)),
        2 => ('f', double(rng)),
        _ => ('s', (0..rng.u8(1..12)).map(|_| rng.alphanumeric()).collect()),
    };
    format!("%{flags}{width}{precision} {letter} {value}")
}

#[test]
fn format_agrees_with_printf() {
    let mut rng = Rng::with_seed(1);
    let cases: Vec<String> = (0..20_000).map(|_| case(&mut rng)).collect();
    let ours = answers(&format!("kawa run '{}'", driver("format.kwa")), &cases);
    let theirs = answers(&format!("cc -Wall -Wextra -Werror -o printf '{}' && ./printf", driver("printf.c")), &cases);
    assert_agree(&cases, &ours, &theirs);
}
