//! Guessing whether two programs that go wrong show the same bug.

use std::collections::BTreeSet;

use super::failure::{Failure, Kind};
use super::words::{is_in_name, is_sign, words};

/// How a run went wrong, apart from what depends on the program: names, types and positions.
#[derive(Clone, PartialEq, Eq)]
pub struct Symptom {
    kind: Kind,
    said: BTreeSet<String>,
}

/// What a shrunk program tells of its bug.
pub struct Cause {
    /// If it is refused before it runs. How a run fails says little, since one bug derails it in many ways.
    refusal: Option<Symptom>,
    vocabulary: BTreeSet<String>,
    /// Those of its words that are likely to be at fault. The others only set the stage, or make the fault show.
    suspects: BTreeSet<String>,
}

impl Symptom {
    pub fn of(failure: &Failure) -> Self {
        let in_program = vocabulary(&failure.program);
        // A word of one letter may be an article here, and a name once the program is shrunk.
        let is_telling = |word: &&str| {
            let is_word = word.len() > 1 && word.chars().all(char::is_alphabetic);
            is_word && !in_program.contains(*word) && !["int", "bool", "void"].contains(word)
        };
        let said = failure.messages.iter().flat_map(|message| message.split(|character| !is_in_name(character)));
        Self { kind: failure.kind, said: said.filter(is_telling).map(str::to_owned).collect() }
    }
}

impl Cause {
    pub fn of(shrunk: &str, refusal: Option<Symptom>) -> Self {
        let vocabulary = vocabulary(shrunk);
        let has_class = vocabulary.contains("class");
        // From what is least likely to have survived shrinking by chance.
        let ranks: [&dyn Fn(&str) -> bool; 4] = [
            &|word| matches!(word, "&&" | "||"),
            &|word| has_class && matches!(word, "class" | "extends" | "method" | "while" | "==" | "!="),
            &|word| word != "=" && word.starts_with(is_sign),
            &|word| matches!(word, "main" | "var" | "if" | "while"),
        ];
        let of_rank = |rank: &dyn Fn(&str) -> bool| vocabulary.iter().filter(|word| rank(word)).cloned().collect();
        let suspects = ranks.into_iter().map(of_rank).find(|found: &BTreeSet<_>| !found.is_empty()).unwrap_or_default();
        Self { refusal, vocabulary, suspects }
    }

    pub fn explains(&self, other: &Self) -> bool {
        // Most programs have classes, whatever their bug.
        let is_of_operators = self.suspects.iter().all(|word| word.starts_with(is_sign));
        self.refusal == other.refusal
            && (self.suspects == other.suspects || (is_of_operators && self.suspects.is_subset(&other.vocabulary)))
    }

    pub fn may_be_at_work_in(&self, program: &str) -> bool {
        self.suspects.is_subset(&vocabulary(program))
    }
}

fn vocabulary(program: &str) -> BTreeSet<String> {
    words(program).into_iter().map(|(_, word)| word.to_owned()).collect()
}
