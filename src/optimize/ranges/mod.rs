//! Removes the checks that cannot fail: of indexes, divisors and null. It also finds the arithmetic that cannot wrap.
//!
//! Each function is walked once, forwards. Values get names, so that two reads of `this.cells` are known to agree
//! unless something may have written it in between, and tests and passed checks become inequalities between the names.

mod bounds;
mod control;
mod interval;
mod linear;
mod state;
mod values;

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::Summaries;
use crate::ir::{Block, FunctionId, Program, Stmt, VarId};
use control::{LoopExits, Trend};
use interval::Interval;
use linear::Unknown;
use state::State;
use values::{Condition, Recipe};

pub struct Ranges {
    /// What holds wherever a variable is read.
    bounds: SecondaryMap<VarId, Interval>,
    /// The same for each parameter as its function starts, from what is known at the calls.
    arguments: SecondaryMap<VarId, Interval>,
    /// Whether a read of something nullable has been found not to give null.
    pub has_ruled_out_null: bool,
}

pub fn drop_needless_checks(program: &mut Program, summaries: &Summaries) -> Ranges {
    let mut ranges =
        Ranges { bounds: bounds::find(program), arguments: SecondaryMap::new(), has_ruled_out_null: false };
    for function in summaries.graph.callees_first().rev() {
        ranges.look_at(program, summaries, function);
    }
    ranges
}

impl Ranges {
    /// The callers of the function must have been looked at.
    pub fn look_at(&mut self, program: &mut Program, summaries: &Summaries, function: FunctionId) {
        program.rewrite_body(function, |program, body| {
            if !body.iter().any(|stmt| stmt.any(&Stmt::is_loop)) {
                self.walk(program, summaries, function, body, None);
                return;
            }
            // What a walk concludes stands only if the counters of its loops went the ways that it guessed.
            let mut wrong = FxHashSet::default();
            for _ in 0..3 {
                let mut attempt = body.clone();
                let newly_wrong = self.walk(program, summaries, function, &mut attempt, Some(&wrong));
                if newly_wrong.is_empty() {
                    return *body = attempt;
                }
                wrong.extend(newly_wrong);
            }
            self.walk(program, summaries, function, body, None);
        });
    }

    /// Guesses at trends, but for the `wrong` ones, if it is given those. It gives the guesses that failed.
    fn walk(
        &mut self,
        program: &Program,
        summaries: &Summaries,
        function: FunctionId,
        body: &mut Block,
        wrong: Option<&FxHashSet<Guess>>,
    ) -> Vec<Guess> {
        let mut walker = Walker {
            program,
            summaries,
            ranges: self,
            state: State::new(),
            names: FxHashMap::default(),
            conditions: FxHashMap::default(),
            loops: vec![],
            trends: vec![],
            wrong,
            newly_wrong: vec![],
        };
        let knows_all_calls = !program.functions[function].is_virtual && !summaries.graph.is_recursive(function);
        for &parameter in &program.functions[function].parameters {
            let passed = if knows_all_calls { walker.ranges.arguments[parameter] } else { Interval::INT };
            let value = walker.any_value_of(parameter, passed, false);
            walker.set_local(parameter, value);
        }
        walker.block(body);
        walker.newly_wrong
    }
}

/// A loop, by where it starts in the source, and one of its counters.
type Guess = (u32, VarId);

struct Walker<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    ranges: &'a mut Ranges,
    state: State,
    /// The value that each computation has given. That holds on every path.
    names: FxHashMap<Recipe, linear::Linear>,
    /// What it means for each `bool` to be true.
    conditions: FxHashMap<Unknown, Condition>,
    loops: Vec<LoopExits>,
    /// Those of the loops that are being walked.
    trends: Vec<Trend>,
    wrong: Option<&'a FxHashSet<Guess>>,
    newly_wrong: Vec<Guess>,
}
