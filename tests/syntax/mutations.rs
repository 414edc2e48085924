//! How well messages point at a mistake, measured on the project's own programs with one token changed.

use std::ops::Range;

use kawa2c::internal::{Format, concrete_tree, render};
use kawa2c::{Diagnostic, Source};

use crate::{errors, fixed, parsed, valid_programs};

const SEED: u64 = 1;

struct Program {
    source: Source,
    tokens: Vec<Range<usize>>,
}

impl Program {
    fn all() -> Vec<Self> {
        // A mutant is checked alone, without the files that its original imports.
        let alone = valid_programs().into_iter().filter(|source| parsed(source).0.imports.is_empty());
        alone.map(|source| Self { tokens: tokens(&source), source }).collect()
    }

    fn text(&self, token: usize) -> &str {
        &self.source.text()[self.tokens[token].clone()]
    }

    fn line(&self, token: usize) -> u32 {
        self.source.position(self.tokens[token].start as u32).line
    }

    fn with(&self, replaced: Range<usize>, replacement: &str) -> Source {
        let mut text = self.source.text().to_owned();
        text.replace_range(replaced, replacement);
        Source::new(self.source.name(), text)
    }

    /// The program with this token removed, doubled, or swapped with the next, and the lines that changed.
    fn mutated(&self, token: usize, random: &mut fastrand::Rng) -> (Source, u32, u32) {
        let (range, text, line) = (self.tokens[token].clone(), self.text(token), self.line(token));
        match (random.usize(..3), self.tokens.get(token + 1)) {
            (0, _) => (self.with(range, " "), line, line),
            (1, _) | (_, None) => (self.with(range, &format!("{text} {text}")), line, line),
            (_, Some(next)) => {
                let between = &self.source.text()[range.end..next.start];
                let swapped = format!(" {} {between}{text} ", self.text(token + 1));
                (self.with(range.start..next.end, &swapped), line, self.line(token + 1))
            }
        }
    }
}

fn tokens(source: &Source) -> Vec<Range<usize>> {
    let tree = concrete_tree(source).unwrap();
    let mut tokens = vec![];
    let mut pending = vec![tree.root_node()];
    while let Some(node) = pending.pop() {
        if node.child_count() > 0 && node.kind() != "string_literal" {
            pending.extend(node.children(&mut node.walk()));
        } else if !node.is_extra() && node.kind() != "shebang" {
            tokens.push(node.byte_range());
        }
    }
    tokens.reverse();
    tokens
}

/// The tokens of all programs that are `wanted`, in a random order.
fn shuffled(programs: &[Program], wanted: impl Fn(&str) -> bool) -> Vec<(&Program, usize)> {
    let all = programs.iter().flat_map(|program| (0..program.tokens.len()).map(move |token| (program, token)));
    let mut places: Vec<_> = all.filter(|&(program, token)| wanted(program.text(token))).collect();
    fastrand::Rng::with_seed(SEED).shuffle(&mut places);
    places
}

/// Counts the mutants that were judged well. `cargo test -- --nocapture` shows the others, and the score.
#[derive(Default)]
struct Score {
    good: usize,
    all: usize,
}

impl Score {
    fn count(&mut self, is_good: bool, mutant: &Source, line: u32, errors: &[Diagnostic]) {
        self.all += 1;
        self.good += usize::from(is_good);
        if !is_good {
            let changed = mutant.text().lines().nth(line as usize - 1).unwrap_or_default();
            println!("{}:{line}: {changed}\n{}", mutant.name(), render(errors, Format::Short));
        }
    }

    fn expect(&self, percent: usize, what: &str) {
        println!("{} of {} {what}", self.good, self.all);
        assert!(self.all > 0 && self.good * 100 >= self.all * percent, "fewer than {percent}% {what}");
    }
}

#[test]
fn a_missing_semicolon_is_named_on_its_line() {
    let programs = Program::all();
    let mut score = Score::default();
    for (program, token) in shuffled(&programs, |text| text == ";").into_iter().take(1000) {
        let (mutant, line) = (program.with(program.tokens[token].clone(), ""), program.line(token));
        let errors = errors(&mutant);
        let is_good = matches!(errors.as_slice(), [error]
            if error.summary().contains("`;`") && mutant.position(error.offset()).line == line);
        score.count(is_good, &mutant, line, &errors);
    }
    score.expect(99, "give one error, which names the `;` on its line");
}

#[test]
fn the_first_error_is_near_the_change() {
    let programs = Program::all();
    let mut random = fastrand::Rng::with_seed(SEED);
    let [mut near, mut alone, mut mended] = std::array::from_fn(|_| Score::default());
    for (program, token) in shuffled(&programs, |_| true).into_iter().take(1500) {
        let (mutant, first, last) = program.mutated(token, &mut random);
        if concrete_tree(&mutant).is_some() {
            continue;
        }
        let errors = errors(&mutant);
        let line = mutant.position(errors[0].offset()).line;
        near.count((first - 1..=last + 1).contains(&line), &mutant, first, &errors);
        alone.count(errors.len() == 1, &mutant, first, &errors);
        if let [error] = parsed(&mutant).1.as_slice()
            && let Some(text) = fixed(&mutant, error)
        {
            mended.count(concrete_tree(&Source::new("fixed.kwa", text)).is_some(), &mutant, first, &errors);
        }
    }
    mended.expect(100, "of those with one syntax error and a fix parse after it");
    near.expect(90, "give a first error within one line");
    alone.expect(90, "give only one error");
}

#[test]
fn soft_keywords_can_stand_for_any_names() {
    const WORDS: [&str; 9] = ["interface", "implements", "default", "enum", "switch", "case", "do", "import", "module"];
    let shape = |source: &Source| concrete_tree(source).map(|tree| tree.root_node().to_sexp());
    let mut random = fastrand::Rng::with_seed(SEED);
    for program in Program::all() {
        let tree = concrete_tree(&program.source).unwrap();
        let mut text = program.source.text().to_owned();
        for range in program.tokens.iter().rev() {
            let node = tree.root_node().descendant_for_byte_range(range.start, range.end).unwrap();
            if node.kind().ends_with("identifier") && !["double", "float", "string"].contains(&&text[range.clone()]) {
                text.replace_range(range.clone(), WORDS[random.usize(..WORDS.len())]);
            }
        }
        assert!(shape(&Source::new("a.kwa", &text)) == shape(&program.source), "{}:\n{text}", program.source.name());
    }
}

/// Whatever the damage, there is a message, it speaks of the program alone, and the rest of the file is still read.
#[test]
fn heavy_damage_is_survived() {
    const PIECES: &[&str] = &[
        "",
        "{",
        "}",
        "(",
        ")",
        "[",
        "]",
        ";",
        ",",
        "=",
        "++",
        ":",
        "\"",
        "'",
        "/*",
        "\n",
        "é",
        "²",
        "$",
        "1.",
        "if",
        "else",
        "for",
        "class",
        "main",
        "method",
        "new",
        "fun",
        "int",
        "do",
        "elif",
        "->",
        "<",
        "switch",
        "switch (a) {",
        "case",
        "default",
        "a -> {",
        "do {",
        "enum a {",
        "interface",
        "\0",
        "*",
        "def",
        ":\n        ",
        "then",
        "is",
        "this",
        "unsigned",
        "(* ",
        "\"\"\"",
        "print",
        "to",
    ];
    let programs = Program::all();
    let mut random = fastrand::Rng::with_seed(SEED);
    let rounds = std::env::var("KAWA_TEST_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    for _ in 0..rounds {
        let program = &programs[random.usize(..programs.len())];
        let mut text = program.source.text().to_owned();
        let first = random.usize(..program.tokens.len());
        for range in program.tokens.iter().skip(first).take(random.usize(..40)).rev() {
            if random.usize(..4) == 0 {
                text.replace_range(range.clone(), &format!(" {} ", PIECES[random.usize(..PIECES.len())]));
            }
        }
        let mutant = Source::new("a.kwa", text);
        let shown = render(&errors(&mutant), Format::Full);
        let messages: Vec<String> = parsed(&mutant).1.iter().map(Diagnostic::summary).collect();
        assert!(concrete_tree(&mutant).is_some() || !messages.is_empty(), "no message for\n{}", mutant.text());
        for word in ["cannot be read", "too many", "identifier", "_literal", "_expression", "ERROR", "MISSING", "``"] {
            assert!(!messages.iter().any(|message| message.contains(word)), "{}\n{shown}", mutant.text());
        }
    }
}
