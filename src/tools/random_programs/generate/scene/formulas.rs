//! Arithmetic on two variables whose every value the generator knows, so that it knows the result's exact range.
//!
//! The result is compared with both ends of that range, and used as an index and a divisor right at them. An analysis
//! that finds a narrower range then gives a wrong answer or drops a failure.

use super::super::Generator;
use super::{ZERO, plus};

const EXTREMES: &[i64] = &[i64::MIN, i64::MIN + 1, -65, -8, -2, -1, 0, 1, 2, 7, 64, i64::MAX - 1, i64::MAX];
const CONSTANTS: &[i64] = &[1, 2, 3, 4, 7, 8, 10, 15, 0, -1, -2, -3, -8, 61, 63, 64, 1 << 62, i64::MAX, i64::MIN];

/// How it is written, and its value unless it fails.
type Operator = (&'static str, fn(i64, i64) -> Option<i64>);

const OPERATORS: &[Operator] = &[
    ("($a + $b)", |a, b| Some(a.wrapping_add(b))),
    ("($a - $b)", |a, b| Some(a.wrapping_sub(b))),
    ("($a * $b)", |a, b| Some(a.wrapping_mul(b))),
    ("($a / $b)", |a, b| (b != 0).then(|| a.wrapping_div(b))),
    ("($a % $b)", |a, b| (b != 0).then(|| a.wrapping_rem(b))),
    ("($a & $b)", |a, b| Some(a & b)),
    ("($a | $b)", |a, b| Some(a | b)),
    ("($a ^ $b)", |a, b| Some(a ^ b)),
    ("($a << $b)", |a, b| Some(a << (b & 63))),
    ("($a >> $b)", |a, b| Some(a >> (b & 63))),
    ("($a >>> $b)", |a, b| Some((a as u64 >> (b & 63)) as i64)),
    ("min($a, $b)", |a, b| Some(a.min(b))),
    ("max($a, $b)", |a, b| Some(a.max(b))),
    ("($a < $b ? $b : $a - 1)", |a, b| Some(if a < b { b } else { a.wrapping_sub(1) })),
    ("(($a >= $b) as int)", |a, b| Some((a >= b).into())),
    ("abs($a)", |a, _| Some(a.wrapping_abs())),
    ("(-$a)", |a, _| Some(a.wrapping_neg())),
    ("(~$a)", |a, _| Some(!a)),
];

type Comparison = (&'static str, fn(&i64, &i64) -> bool);

const COMPARISONS: &[Comparison] =
    &[("<", i64::lt), ("<=", i64::le), (">", i64::gt), (">=", i64::ge), ("==", i64::eq), ("!=", i64::ne)];

/// The values of `x` and `y` in one turn.
type Point = [i64; 2];

struct Formula {
    text: String,
    /// One for each point.
    values: Vec<i64>,
}

impl Formula {
    fn range(&self) -> (i64, i64) {
        self.values.iter().fold((i64::MAX, i64::MIN), |(least, most), &it| (least.min(it), most.max(it)))
    }

    fn constant(value: i64, points: &[Point]) -> Self {
        Self { text: value.to_string(), values: vec![value; points.len()] }
    }

    fn apply(&self, (text, compute): Operator, right: &Self) -> Option<Self> {
        let values = self.values.iter().zip(&right.values).map(|(&a, &b)| compute(a, b)).collect::<Option<_>>()?;
        Some(Self { text: text.replace("$a", &self.text).replace("$b", &right.text), values })
    }
}

impl Generator {
    pub(super) fn formula_of_ranges(&mut self) {
        let ((xs, outer), (ys, inner)) = (self.domain("x", 9), self.domain("y", 3));
        let mut points: Vec<Point> = xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y])).collect();
        self.line("int sum = 0;");
        self.block(format!("{outer} {inner}"), |generator| {
            for _ in 0..generator.rng.u8(..3) {
                generator.leave_out_some(&mut points);
            }
            for _ in 0..2 {
                generator.use_formula(&points);
            }
        });
        self.line("print(sum);");
    }

    /// The values of a variable, and a loop that takes it through them.
    fn domain(&mut self, name: &str, longest: i64) -> (Vec<i64>, String) {
        let length = self.rng.i64(1..=longest);
        let from = match self.rng.u8(..8) {
            0 | 1 => {
                let values = self.rng.choose_multiple(EXTREMES.iter().copied(), length as usize + 1);
                let cells: Vec<_> = values.iter().map(|value| format!("{value} + {ZERO}")).collect();
                return (values, format!("for ({name} in [{}])", cells.join(", ")));
            }
            2 => self.one_of(&[i64::MIN, i64::MAX - length]),
            _ => self.rng.i64(-5..4),
        };
        ((from..=from + length).collect(), format!("for ({name} in {from}..{})", from + length))
    }

    /// Skips the turns that fail a test, which an analysis may learn from.
    fn leave_out_some(&mut self, points: &mut Vec<Point>) {
        let depth = u8::from(self.chance(30));
        let (left, (operator, holds)) = (self.formula(points, depth), self.one_of(COMPARISONS));
        let right = if self.chance(70) {
            Formula::constant(self.one_of(&left.values), points)
        } else {
            self.formula(points, 0)
        };
        let is_kept = self.chance(50);
        let turns = points.iter().zip(left.values.iter().zip(&right.values));
        let kept: Vec<Point> = turns.filter(|(_, (a, b))| holds(a, b) == is_kept).map(|(point, _)| *point).collect();
        if !kept.is_empty() {
            *points = kept;
            self.note("ranges: narrowed by a test");
            let otherwise = if is_kept { "sum++; else " } else { "" };
            self.line(format!("if ({} {operator} {}) {otherwise}continue;", left.text, right.text));
        }
    }

    fn formula(&mut self, points: &[Point], depth: u8) -> Formula {
        if depth == 0 {
            let variable = usize::from(self.chance(30));
            return Formula {
                text: ["x", "y"][variable].into(),
                values: points.iter().map(|it| it[variable]).collect(),
            };
        }
        let left = self.formula(points, depth - 1);
        let right =
            if self.chance(65) { Formula::constant(self.one_of(CONSTANTS), points) } else { self.formula(points, 0) };
        let (operator, is_swapped) = (self.one_of(OPERATORS), self.chance(20));
        let result = if is_swapped { right.apply(operator, &left) } else { left.apply(operator, &right) };
        let mut result = result.unwrap_or(left);
        result.text = self.relay_int(result.text);
        result
    }

    /// The same `int`, perhaps after a stay in a local, a global or a parameter.
    fn relay_int(&mut self, value: String) -> String {
        let name = match self.rng.u8(..10) {
            0 => return format!("{}({value})", self.function("(int n) -> int", "return n;")),
            1 => self.global("int", Some("0")),
            2 | 3 => {
                let name = self.name();
                self.line(format!("int {name};"));
                name
            }
            _ => return value,
        };
        self.line(format!("{name} = {value};"));
        name
    }

    fn use_formula(&mut self, points: &[Point]) {
        let depth = self.rng.u8(1..4);
        let formula = self.formula(points, depth);
        let ((least, most), value) = (formula.range(), self.name());
        self.line(format!("int {value} = {};", formula.text));
        self.note("ranges: compared with its ends");
        let tests = [("<=", least), ("<", least), (">=", most), (">", most), ("==", most), ("<", 0)];
        let (first, second) = (self.one_of(&tests), self.one_of(&tests));
        self.line(format!("if ({value} {} {}) sum++; else sum *= 3;", first.0, first.1));
        self.line(format!("sum += {value} {} {} ? {value} / 4 : {value} % 4;", second.0, second.1));
        if self.chance(40) {
            let zero = self.one_of(&[(least.wrapping_sub(1), least), (most.wrapping_add(1), most)]);
            let (zero, operator) = (if self.slips(30) { zero.1 } else { zero.0 }, self.one_of(&["/", "%"]));
            self.note("ranges: a divisor at the edge of zero");
            self.line(format!("sum += 1000 {operator} ({value} - {zero});"));
        }
        if let Some(width @ ..200) = most.checked_sub(least) {
            let (below, above) = if self.slips(40) { self.one_of(&[(1, 0), (0, 1)]) } else { (0, 0) };
            let (first, length) = (least.wrapping_add(below), width + 1 - below - above);
            let (index, length) = match least {
                1..50 if below == 0 => (value, length + least),
                -50..50 => (plus(&value, -first), length),
                _ => (format!("{value} - {first}"), length),
            };
            let table = self.global("int[]", Some(&format!("new int[{length}]")));
            let table = if self.chance(70) { table } else { format!("(new int[{length}])") };
            self.note("ranges: an index at the ends of an array");
            self.line(format!("sum += {table}[{index}];"));
        }
    }
}
