//! The tests in their order, the most basic first: ours, then a teacher's own.

use std::collections::HashSet;

use super::test::{Group, TOPICS, Test};

/// Each holds many tests, which start at a line `=== PATH`.
const BUILT_IN: [&str; 9] = [
    include_str!("suite/basics.txt"),
    include_str!("suite/arithmetic.txt"),
    include_str!("suite/variables.txt"),
    include_str!("suite/instructions.txt"),
    include_str!("suite/classes.txt"),
    include_str!("suite/methods.txt"),
    include_str!("suite/inheritance.txt"),
    include_str!("suite/unmarked.txt"),
    include_str!("suite/extensions.txt"),
];

pub struct Suite {
    pub tests: Vec<Test>,
}

/// A row of the grid.
pub struct Topic<'a> {
    /// That of its folder.
    pub name: &'a str,
    pub title: &'a str,
}

impl Suite {
    pub fn built_in() -> Self {
        let read = |section: &str| {
            let (path, text) = section.trim_start_matches("=== ").split_once('\n')?;
            Test::read(path.trim(), &format!("{}\n", text.trim_end())).ok()
        };
        let sections = BUILT_IN.into_iter().flat_map(|file| file.split("\n=== "));
        Self { tests: sections.map(|section| read(section).expect("the built-in tests are well formed")).collect() }
    }

    /// Adds a teacher's test, in the place of any that has its path.
    pub fn add(&mut self, path: &str, text: &str) -> Result<&Test, String> {
        let test = Test::read(path, text)?;
        let index = self.tests.iter().position(|old| old.path == path).unwrap_or(self.tests.len());
        if let Some(unknown) = test.needs.iter().find(|&need| self.tests[..index].iter().all(|old| old.name() != need))
        {
            return Err(format!("it needs `{unknown}`, which is the name of no earlier test"));
        }
        self.tests.splice(index..self.tests.len().min(index + 1), [test]);
        Ok(&self.tests[index])
    }

    /// The indices of the earlier tests that test `index` rests on, in order.
    pub fn foundations(&self, index: usize) -> Vec<usize> {
        let test = &self.tests[index];
        let vocabulary: HashSet<&str> = test.vocabulary().collect();
        let is_needed = |earlier: &Test| {
            test.needs.iter().any(|need| need == earlier.name())
                || earlier.introduces.iter().any(|word| vocabulary.contains(word.as_str()))
        };
        (0..index).filter(|&earlier| is_needed(&self.tests[earlier])).collect()
    }

    /// The course's topics, then the teacher's.
    pub fn topics(&self) -> Vec<Topic<'_>> {
        let mut topics = Vec::from(TOPICS.map(|(name, title)| Topic { name, title }));
        for test in &self.tests {
            if let Group::Base { topic, .. } = &test.group
                && topics.iter().all(|known| known.name != topic)
            {
                topics.push(Topic { name: topic, title: topic });
            }
        }
        topics
    }

    pub fn extensions(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let names = self.tests.iter().filter_map(|test| match &test.group {
            Group::Extension(name) => Some(name.as_str()),
            _ => None,
        });
        names.filter(|&name| seen.insert(name)).collect()
    }
}
