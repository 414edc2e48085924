//! Random operations on each collection give what they give on Rust's, and so does sorting.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap, VecDeque};

use fastrand::Rng;

use super::*;

/// Rust's side. An item is a number, which the driver turns into a value of the type under test and back.
#[derive(Default)]
struct Model {
    list: Vec<i64>,
    deque: VecDeque<i64>,
    map: Ordered,
    set: Ordered,
    /// Each item after its rank, which is its tens, and its time of arrival.
    queue: BinaryHeap<Reverse<(i64, usize, i64)>>,
    clock: usize,
}

#[derive(Default)]
struct Ordered {
    arrivals: HashMap<i64, usize>,
    entries: BTreeMap<usize, (i64, i64)>,
}

impl Ordered {
    fn put(&mut self, key: i64, value: i64, now: usize) -> Option<i64> {
        self.entries.insert(*self.arrivals.entry(key).or_insert(now), (key, value)).map(|(_, old)| old)
    }

    fn get(&self, key: i64) -> Option<i64> {
        Some(self.entries[self.arrivals.get(&key)?].1)
    }

    fn remove(&mut self, key: i64) -> Option<i64> {
        Some(self.entries.remove(&self.arrivals.remove(&key)?)?.1)
    }

    fn columns(&self) -> (Vec<i64>, Vec<i64>) {
        self.entries.values().copied().unzip()
    }
}

const GROWING: [&str; 7] =
    ["list.add", "list.insert", "deque.addFirst", "deque.addLast", "map.put", "set.add", "queue.add"];
const SHRINKING: [&str; 7] = [
    "list.removeAt",
    "list.removeLast",
    "deque.removeFirst",
    "deque.removeLast",
    "map.remove",
    "set.remove",
    "queue.removeFirst",
];
const OTHERS: [&str; 7] =
    ["list.set", "list.get", "list.indexOf", "deque.ends", "map.get", "set.contains", "queue.first"];
const RARE: [&str; 5] = ["all", "all", "list.sort", "list.reverse", "list.filter"];

impl Model {
    /// The answer to an operation, unless it would fail.
    fn apply(&mut self, operation: &str, item: i64, other: usize) -> Option<String> {
        self.clock += 1;
        let index = other.checked_rem(self.list.len());
        match operation {
            "list.add" => self.list.push(item),
            "list.insert" => self.list.insert(other % (self.list.len() + 1), item),
            "list.set" => self.list[index?] = item,
            "list.sort" => self.list.sort_by_key(|item| item / 10),
            "list.reverse" => self.list.reverse(),
            "deque.addFirst" => self.deque.push_front(item),
            "deque.addLast" => self.deque.push_back(item),
            "map.put" => _ = self.map.put(item, other as i64, self.clock),
            "queue.add" => self.queue.push(Reverse((item / 10, self.clock, item))),
            "clear" => *self = Self::default(),
            _ => return self.ask(operation, item, index),
        }
        Some("done".to_owned())
    }

    /// The operations that give a value.
    fn ask(&mut self, operation: &str, item: i64, index: Option<usize>) -> Option<String> {
        let or_null = |value: Option<i64>| value.map_or("null".into(), |value| value.to_string());
        Some(match operation {
            "list.get" => self.list[index?].to_string(),
            "list.removeAt" => self.list.remove(index?).to_string(),
            "list.removeLast" => self.list.pop()?.to_string(),
            "list.indexOf" => self.list.iter().position(|&it| it == item).map_or(-1, |at| at as i64).to_string(),
            "list.filter" => format!("{:?}", Vec::from_iter(self.list.iter().filter(|&&it| it < item))),
            "deque.removeFirst" => self.deque.pop_front()?.to_string(),
            "deque.removeLast" => self.deque.pop_back()?.to_string(),
            "deque.ends" => format!("{} {}", self.deque.front()?, self.deque.back()?),
            "map.get" => format!("{} {}", or_null(self.map.get(item)), self.map.get(item).unwrap_or(-1)),
            "map.remove" => or_null(self.map.remove(item)),
            "set.add" => self.set.put(item, 0, self.clock).is_none().to_string(),
            "set.contains" => self.set.get(item).is_some().to_string(),
            "set.remove" => self.set.remove(item).is_some().to_string(),
            "queue.first" => self.queue.peek()?.0.2.to_string(),
            "queue.removeFirst" => self.queue.pop()?.0.2.to_string(),
            _ => self.all(),
        })
    }

    fn all(&self) -> String {
        let queue: Vec<i64> = self.queue.clone().into_sorted_vec().iter().rev().map(|it| it.0.2).collect();
        let ((keys, values), (set, _)) = (self.map.columns(), self.set.columns());
        format!("{:?} {:?} {keys:?} {values:?} {set:?} {queue:?} true", self.list, self.deque)
    }
}

/// Operations and their answers, in spells of growing and of shrinking, among few items and among many.
fn session(seed: u64) -> (Vec<String>, String) {
    let (mut rng, mut model, mut cases, mut answers) = (Rng::with_seed(seed), Model::default(), vec![], String::new());
    for items in [3, 40, 900] {
        for growth in [0.9, 0.02, 0.5, 0.8, 0.0] {
            for step in 0..items * 20 {
                let operation = match rng.u16(..400) {
                    _ if step == 0 && growth == 0.9 => "clear",
                    0 => RARE[rng.usize(..RARE.len())],
                    1..80 => rng.choice(OTHERS).unwrap(),
                    _ if rng.f64() < growth => rng.choice(GROWING).unwrap(),
                    _ => rng.choice(SHRINKING).unwrap(),
                };
                let (item, other) = (rng.i64(0..items), rng.usize(..100_000));
                if let Some(answer) = model.apply(operation, item, other) {
                    cases.push(format!("{operation} {item} {other}"));
                    answers += &(answer + "\n");
                }
            }
        }
    }
    (cases, answers)
}

#[test]
fn collections_agree_with_those_of_rust() {
    for (seed, kind) in (1..).zip(["int", "string", "hashable", "identity"]) {
        let (cases, wanted) = session(seed);
        assert_agree(&cases, &answers(&format!("kawa run '{}' -- {kind}", driver("collections.kwa")), &cases), &wanted);
    }
}
