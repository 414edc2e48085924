//! Loops over an array or a string, which use its first and last cells or go one past them.

use super::super::Generator;
use super::super::types::Ty;
use super::stage::{Premise, Stage};
use super::{ZERO, digest, plus, sample};

/// What a loop counts, from `from` up to but not including `to`, in either direction.
pub struct Count {
    pub counter: String,
    /// The loop declares its counter.
    pub is_new: bool,
    pub from: String,
    pub to: String,
    /// A positive step that is not a literal.
    pub step: Option<String>,
}

impl Count {
    pub fn new(counter: &str, from: &str, to: &str) -> Self {
        Self { counter: counter.into(), is_new: true, from: from.into(), to: to.into(), step: None }
    }
}

/// The shape of an index; the bounds of `$i` that keep it inside `$n` cells; the index; and wrong versions of it.
type Indexing = (&'static str, [&'static str; 2], &'static str, &'static [&'static str]);

const INDEXINGS: &[Indexing] = &[
    ("index: i", ["0", "$n"], "$i", &["$i + 1", "$i - 1", "$n - $i", "-$i"]),
    ("index: i + k", ["0", "$n - 1"], "$i + 1", &["$i + 2"]),
    ("index: i + k", ["-2", "$n - 2"], "2 + $i", &["3 + $i", "$i + 1"]),
    ("index: i - k", ["1", "$n + 1"], "$i - 1", &["$i", "$i - 2"]),
    ("index: n - 1 - i", ["0", "$n"], "$n - 1 - $i", &["$n - $i", "$n - 2 - $i", "$i - $n"]),
    ("index: i * k", ["0", "$n / 2"], "2 * $i + 1", &["2 * $i + 2", "2 * $i - 1", "$i * 3"]),
    ("index: i * k", ["0", "($n + 1) / 2"], "$i << 1", &["$i + $i + 1", "$i * $i"]),
    ("index: i / k, i >> k", ["-1", "2 * $n"], "$i / 2", &["$i >> 1", "($i + 1) / 2", "$i / -2"]),
    ("index: i / k, i >> k", ["0", "$n * 2"], "$i >> 1", &["$i + 1 >> 1", "$i - 1 >>> 1", "$i >> 64"]),
    ("index: %", ["0", "3 * $n"], "$i % $n", &["($i - 1) % $n", "$i % ($n + 1)", "$i % $n + 1"]),
    ("index: %", ["0", "$n"], "($i + $n - 1) % $n", &["($i - 1) % $n", "($i + 9223372036854775807) % $n"]),
    ("index: %", ["0", "4"], "($i * 7 + 3) % $n", &["$i * 4611686018427387905 % $n"]),
    ("index: &", ["-3", "2 * $n"], "$i & $n - 1", &["$i & $n", "$i | $n - 1", "$i & -2"]),
    ("index: min, max", ["0", "$n + 2"], "min($i, $n - 1)", &["min($i, $n)", "max($i, $n - 1)"]),
    ("index: min, max", ["-2", "$n"], "max($i, 0)", &["max($i, -1)", "min($i, 0)", "abs($i - $n)"]),
    ("index: a choice", ["0", "$n"], "$i + 1 < $n ? $i + 1 : 0", &["$i < $n ? $i + 1 : 0"]),
    // The first and the last index are right, and those between them are not.
    ("index: wraps in mid-loop", ["0", "5"], "$i * 0", &["$i * 4611686018427387904", "$i << 62", "$i * (4 - $i) * $n"]),
    (
        "index: near the largest int",
        ["9223372036854775807 - $n", "9223372036854775807"],
        "$i - (9223372036854775807 - $n)",
        &["$i - 9223372036854775806 + $n", "$i + $n"],
    ),
    (
        "index: near the smallest int",
        ["-9223372036854775808", "-9223372036854775808 + $n"],
        "$i - -9223372036854775808",
        &["$i + 9223372036854775807", "abs($i) % $n"],
    ),
];

const STEP_FIRST: &str = "loops: the step comes first";
const HUGE_STEPS: &[&str] = &["9223372036854775807", "9223372036854775806", "-9223372036854775808"];

impl Generator {
    /// Writes a loop of any style. `body` is told whether it may assign the counter.
    pub(super) fn counted(&mut self, count: Count, body: impl FnOnce(&mut Self, bool)) {
        let Count { counter: i, is_new, from, to, step } = count;
        let (early, late) = self.or_slip((0, 0), &[(-1, 0), (0, 1)]);
        let (from, last, to) = (plus(&from, early), plus(&to, late - 1), plus(&to, late));
        let (ty, is_varied) = (if is_new { "int " } else { "" }, step.is_some());
        let step = step.unwrap_or_else(|| self.one_of(&["1", "1", "1", "1", "1", "2", "3"]).into());
        let step = if self.slips(3) { self.one_of(&[HUGE_STEPS, &["-1"]].concat()).into() } else { step };
        let (up, down) = match &*step {
            "1" if self.chance(70) => (format!("{i}++"), format!("{i}--")),
            _ if self.chance(50) => (format!("{i} += {step}"), format!("{i} -= {step}")),
            _ => (format!("{i} = {step} + {i}"), format!("{i} += -({step})")),
        };
        let below = match self.rng.u8(..12) {
            0 => format!("{to} > {i}"),
            1 => format!("!({i} >= {to})"),
            2 => format!("{i} + 1 <= {to}"),
            3 => format!("{i} < {to} && sum != 1234567"),
            4 if step == "1" => format!("{i} != {to}"),
            5 | 6 => format!("{i} <= {last}"),
            _ => format!("{i} < {to}"),
        };
        let below = if self.slips(8) {
            self.one_of(&[format!("{i} <= {to}"), format!("{below} || {i} == {to}"), format!("{i} - 1 < {to}")])
        } else {
            below
        };
        let above = if self.chance(70) { format!("{i} >= {from}") } else { format!("{i} > {}", plus(&from, -1)) };

        let (shape, header, ending) = match self.rng.u8(..12) {
            0 | 1 if is_new && !is_varied => ("loops: a..<b", format!("for ({i} in {from}..<{to})"), None),
            2 if is_new && !is_varied => ("loops: a..b", format!("for ({i} in {from}..{last})"), None),
            3 | 4 => ("loops: counting down", format!("for ({ty}{i} = {last}; {above}; {down})"), None),
            5 => ("loops: counting down", format!("{ty}{i} = {last}; while ({above})"), Some(format!("{down};"))),
            6 => ("loops: while", format!("{ty}{i} = {from}; while ({below})"), Some(format!("{up};"))),
            7 if self.slips(40) => (STEP_FIRST, format!("{ty}{i} = {from}; while ({below})"), None),
            8 => {
                let ending = format!("{up}; if (!({below})) break;");
                ("loops: the test comes last", format!("{ty}{i} = {from}; while (true)"), Some(ending))
            }
            _ => ("loops: three-part for", format!("for ({ty}{i} = {from}; {below}; {up})"), None),
        };
        let is_assignable = !header.contains(" in ");
        self.block(header, |generator| {
            generator.note(shape);
            if shape == STEP_FIRST {
                generator.line(format!("{up};"));
            }
            if is_assignable && below.contains("<=") {
                generator.note("loops: <=");
            }
            if is_assignable && is_varied {
                generator.note("loops: a variable step");
            }
            body(generator, is_assignable);
            ending.iter().for_each(|ending| generator.line(ending));
        });
    }

    /// An array of `length` cells that are not null, or with no `cell` a string.
    fn sequence_of(&mut self, cell: Option<&Ty>, length: i64) -> String {
        match cell {
            None => {
                let characters = self.one_of(&["kawa (1+2)", "añb€ 😀"]).chars().cycle();
                format!("\"{}\"", String::from_iter(characters.take(length as usize)))
            }
            Some(cell) if cell.is_unboxed() && (length > 8 || self.chance(40)) => {
                format!("new {cell}[{}]", self.perhaps_hidden(length))
            }
            Some(cell) => {
                let cells: Vec<_> = (0..length).map(|index| sample(cell, &(index * 3 + length).to_string())).collect();
                format!("[{}]", cells.join(", "))
            }
        }
    }

    pub(super) fn scan(&mut self) {
        // These come late in the text, and would be rare if they had to wait for their turn to slip.
        let (has_wrong_index, is_upset) = (self.slips(20), self.slips(30));
        let cell = self.one_of(&[Ty::Int, Ty::Int, Ty::Int, Ty::Int, Ty::Double, Ty::Bool, Ty::String]);
        let cell = Some(cell).filter(|_| self.chance(85));
        let length = if self.slips(15) { 0 } else { self.one_of(&[1, 2, 3, 4, 5, 5, 8, 8, 17]) };
        let mut others = vec!["null".into()];
        for length in [0.max(length - 1), length / 2, length + 1] {
            others.push(self.sequence_of(cell.as_ref(), length));
        }
        let ty = cell.as_ref().map_or(Ty::String, Ty::array);
        let mut cells = Premise { role: "cells", ty, value: self.sequence_of(cell.as_ref(), length), others };
        let others = [length + 1, length + 1, length - 1, 0].map(|size| self.perhaps_hidden(size)).into();
        let mut size = Premise { role: "size", ty: Ty::Int, value: self.perhaps_hidden(length), others };
        let has_size = self.chance(50);
        let mut premises = match (&cell, self.rng.u8(..3)) {
            _ if !has_size => vec![cells],
            (Some(cell), 0) if cell.is_unboxed() => {
                cells.value = format!("new {cell}[$size]");
                vec![size, cells]
            }
            (_, 1) => {
                size.value = "$cells.length".into();
                vec![cells, size]
            }
            _ => vec![cells, size],
        };
        let (has_step, has_counter) = (self.chance(20), self.chance(15));
        if has_step {
            let step = self.rng.i64(1..4);
            let others = ["-1", "-2", "1", "4"].iter().chain(HUGE_STEPS).map(|it| it.to_string()).collect();
            premises.push(Premise { role: "step", ty: Ty::Int, value: self.perhaps_hidden(step), others });
        }
        if has_counter {
            let others = vec!["-2".into(), length.to_string(), i64::MAX.to_string()];
            premises.push(Premise { role: "counter", ty: Ty::Int, value: "0".into(), others });
        }
        self.staged(premises, |generator, stage| {
            generator.line("int sum = 0, turn = 0;");
            let size = if has_size { generator.read(stage, "size") } else { generator.length_of(stage) };
            let indexing = if generator.chance(30) { INDEXINGS[0] } else { generator.one_of(INDEXINGS) };
            let counter = if has_counter { stage.path("counter") } else { "i".into() };
            let [from, to] = indexing.1.map(|bound| bound.replace("$n", &size));
            let step = has_step.then(|| generator.read(stage, "step"));
            let cells = generator.read(stage, "cells");
            let invariant = generator.invariant(stage);
            let count = Count { counter: counter.clone(), is_new: !has_counter, from, to, step };
            generator.counted(count, |generator, is_assignable| {
                if length == 0 {
                    generator.note("loops: an empty array");
                }
                let walk = Walk { cells, cell, size, counter, indexing, has_wrong_index, is_upset };
                generator.turn(stage, &walk, is_assignable, invariant);
            });
            generator.line(format!("print(sum, turn, {});", stage.path("cells")));
        });
    }

    fn length_of(&mut self, stage: &mut Stage) -> String {
        let length = self.read(stage, "cells") + ".length";
        if self.chance(75) {
            return length;
        }
        self.line(format!("int size = {length};"));
        "size".into()
    }

    /// Perhaps an `int` that is the same in every turn unless a premise changes, and that fails after a slip.
    fn invariant(&mut self, stage: &Stage) -> Option<String> {
        self.chance(35).then_some(())?;
        let is_sound = !self.slips(40);
        let (start, value) = match self.rng.u8(..4) {
            0 => (format!("int[] fixed = {};", if is_sound { "[4]" } else { "null" }), "fixed.length".into()),
            1 => (format!("int[] fixed = new int[{} + {ZERO}];", u8::from(is_sound)), "fixed[0]".into()),
            2 => (format!("int fixed = {} + {ZERO};", u8::from(is_sound)), "60 / fixed".into()),
            _ => return Some(stage.path("cells") + ".length"),
        };
        self.line(start);
        Some(value)
    }

    /// Writes `statement` so that it runs in one turn of the loop, or less often in all.
    pub(super) fn in_some_turn(&mut self, statement: &str) {
        let test = if self.chance(80) { format!("if (turn == {}) ", self.rng.u8(1..4)) } else { String::new() };
        self.line(format!("{test}{statement}"));
    }

    /// The body of a scan: its statements come in any order.
    fn turn(&mut self, stage: &mut Stage, walk: &Walk, is_assignable: bool, invariant: Option<String>) {
        // A slip may make a loop endless, or too long to be worth its time.
        let limit = if self.chance(30) { " if (turn > 60) break;" } else { "" };
        self.line(format!("turn++;{limit}"));
        let (i, mut parts) = (&walk.counter, [0, 1, 2, 3, 4, 5, 6, 7]);
        self.rng.shuffle(&mut parts);
        for part in parts {
            match part {
                0 => self.use_cell(walk, walk.indexing, walk.has_wrong_index),
                1 if self.chance(25) => self.use_cell(walk, walk.indexing, false),
                2 if self.chance(45) => {
                    self.note("loops: output in each turn");
                    self.line(format!("write({i}, \" \");"));
                }
                3 if walk.is_upset => {
                    let statement = self.upset(stage);
                    self.in_some_turn(&statement);
                }
                4 if is_assignable && self.slips(10) => {
                    self.note("loops: the body moves the counter");
                    let jump = self.one_of(&["+= 1", "+= 3", "-= 3", "*= 2", "= -1"]);
                    self.in_some_turn(&format!("{i} {jump};"));
                }
                5 if self.chance(12) => {
                    self.note("loops: an early exit");
                    self.in_some_turn("break;");
                }
                6 if let Some(value) = &invariant => {
                    self.note("loops: an invariant that can be hoisted");
                    let test = self.one_of(&["", "", "if (turn == 2) ", "if (turn > 99) "]);
                    self.line(format!("{test}sum += {value};"));
                }
                7 if self.chance(15) => self.use_neighbour(walk),
                7 => self.perhaps_stray(stage.variables()),
                _ => {}
            }
        }
    }

    /// A cell that a test of its own protects.
    fn use_neighbour(&mut self, walk: &Walk) {
        let (right, wrong) = self.one_of(&[
            ("k >= 0 && k < $n", ["k >= -1 && k < $n", "k >= 0 && k <= $n", "k >= 0 || k < $n"]),
            ("!(k < 0 || $n <= k)", ["!(k < 0 || $n < k)", "!(k < 0 && $n <= k)", "!(k < -1 || $n <= k)"]),
            ("k > -1 & k <= $n - 1", ["k + 2 > 0 & k <= $n - 1", "k > -1 & k - 1 < $n", "k > -1 & k != $n + 1"]),
        ]);
        let (test, offset) = (self.or_slip(right, &wrong).replace("$n", &walk.size), self.one_of(&[-1, 1, 2]));
        self.line(format!("int k = {};", plus(&walk.counter, offset)));
        let (indexing, is_wrong) = (("index: under a test", ["", ""], "k", &["k + 1", "k - 1"][..]), self.slips(10));
        self.block(format!("if ({test})"), |generator| generator.use_cell(walk, indexing, is_wrong));
    }

    fn use_cell(&mut self, walk: &Walk, (shape, _, right, wrong): Indexing, is_wrong: bool) {
        let index = if is_wrong { self.one_of(wrong) } else { right };
        let mut index = index.replace("$i", &walk.counter).replace("$n", &walk.size);
        let cells = &walk.cells;
        self.note(shape);
        if self.chance(10) {
            index = format!("{}({index})", self.function("(int index) -> int", "return index;"));
        }
        let Some(cell) = &walk.cell else {
            let uses = [format!("{cells}.codeAt({index})"), format!("{cells}[{index}] == \"a\" ? 1 : 2")];
            let value = self.one_of(&uses);
            return self.line(format!("sum += {value};"));
        };
        let place = format!("{cells}[{index}]");
        let statement = match self.rng.u8(..8) {
            0 | 1 => format!("{place} = {};", sample(cell, "sum + turn")),
            2 if *cell != Ty::Bool => format!("{place} += turn;"),
            // The first cell is no invariant: the store may be to it.
            3 => format!("{place} = {}; sum += {};", sample(cell, "turn"), digest(cell, &format!("{cells}[0]"))),
            4 => {
                let getter = self.function(&format!("({cell}[] cells, int index) -> {cell}"), "return cells[index];");
                format!("sum += {};", digest(cell, &format!("{getter}({cells}, {index})")))
            }
            _ => format!("sum = sum * 3 + {};", digest(cell, &place)),
        };
        self.line(statement);
    }
}

/// How the body of a scan names things.
struct Walk {
    cells: String,
    /// A string has none.
    cell: Option<Ty>,
    size: String,
    counter: String,
    indexing: Indexing,
    has_wrong_index: bool,
    /// A premise changes inside the loop.
    is_upset: bool,
}
