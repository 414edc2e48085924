//! A set of locals that costs nothing to copy.
//!
//! Each branch of a body has its own set of narrowed locals. Copies share their nodes, and an operation on two sets
//! skips what they share, so a branch costs in proportion to what it changes and not to the size of its method.

use std::rc::Rc;

use crate::types::LocalId;

/// A binary tree of 64-bit words, numbered as in a heap but read from the lowest bit: word 0 is at the root, and the
/// others go to the left and to the right in turn.
#[derive(Clone, Default)]
pub struct LocalSet(Option<Rc<Node>>);

#[derive(Clone, Default)]
struct Node {
    bits: u64,
    children: [LocalSet; 2],
}

/// The child that holds a word other than the root's, and the word's number there.
fn descend(word: u32) -> (usize, u32) {
    ((word - 1) as usize % 2, (word - 1) / 2)
}

fn word_and_bit(local: LocalId) -> (u32, u64) {
    (local.as_u32() / u64::BITS, 1 << (local.as_u32() % u64::BITS))
}

impl LocalSet {
    pub fn contains(&self, local: LocalId) -> bool {
        let (mut word, bit) = word_and_bit(local);
        let mut set = self;
        while let Some(node) = &set.0 {
            if word == 0 {
                return node.bits & bit != 0;
            }
            let (side, below) = descend(word);
            (set, word) = (&node.children[side], below);
        }
        false
    }

    /// Whether it is plainly empty. One whose locals were all removed may not be.
    pub fn is_unused(&self) -> bool {
        self.0.is_none()
    }

    pub fn insert(&mut self, local: LocalId) {
        if !self.contains(local) {
            self.toggle(word_and_bit(local));
        }
    }

    pub fn remove(&mut self, local: LocalId) {
        if self.contains(local) {
            self.toggle(word_and_bit(local));
        }
    }

    fn toggle(&mut self, (word, bit): (u32, u64)) {
        let node = Rc::make_mut(self.0.get_or_insert_default());
        if word == 0 {
            node.bits ^= bit;
        } else {
            let (side, below) = descend(word);
            node.children[side].toggle((below, bit));
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (Some(ours), Some(theirs)) = (&self.0, &other.0) else { return Self::default() };
        if Rc::ptr_eq(ours, theirs) {
            return self.clone();
        }
        let children = [0, 1].map(|side| ours.children[side].intersection(&theirs.children[side]));
        Self(Some(Rc::new(Node { bits: ours.bits & theirs.bits, children })))
    }

    pub fn union(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (None, _) => other.clone(),
            (Some(ours), Some(theirs)) if !Rc::ptr_eq(ours, theirs) => {
                let children = [0, 1].map(|side| ours.children[side].union(&theirs.children[side]));
                Self(Some(Rc::new(Node { bits: ours.bits | theirs.bits, children })))
            }
            _ => self.clone(),
        }
    }

    /// The locals that are in this set and not in `other`.
    pub fn difference(&self, other: &Self) -> Vec<LocalId> {
        let mut locals = vec![];
        self.collect_difference(other, 0, 1, &mut locals);
        locals
    }

    /// This subtree holds the words `first`, `first + stride`, `first + 2 * stride` and so on.
    fn collect_difference(&self, other: &Self, first: u32, stride: u32, locals: &mut Vec<LocalId>) {
        let (Some(ours), nothing) = (&self.0, Node::default()) else { return };
        let theirs = other.0.as_deref().unwrap_or(&nothing);
        if std::ptr::eq(&**ours, theirs) {
            return;
        }
        let bits = (0..u64::BITS).filter(|bit| (ours.bits & !theirs.bits) >> bit & 1 != 0);
        locals.extend(bits.map(|bit| LocalId::from_u32(first * u64::BITS + bit)));
        for (side, first) in [first + stride, first + 2 * stride].into_iter().enumerate() {
            ours.children[side].collect_difference(&theirs.children[side], first, 2 * stride, locals);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn agrees_with_an_ordinary_set() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut sets = vec![(LocalSet::default(), BTreeSet::new())];
        for _ in 0..2000 {
            let (mut set, mut model) = sets[random.usize(sets.len().saturating_sub(4)..sets.len())].clone();
            let (other, other_model) = &sets[random.usize(sets.len().saturating_sub(4)..sets.len())];
            let local = LocalId::from_u32(random.u32(..150) * 13);
            assert_eq!(set.contains(local), model.contains(&local));
            assert_eq!(BTreeSet::from_iter(set.difference(other)), &model - other_model);
            match random.u8(..8) {
                0 => (set, model) = (set.intersection(other), &model & other_model),
                1 | 2 => {
                    set.remove(local);
                    model.remove(&local);
                }
                _ => {
                    set.insert(local);
                    model.insert(local);
                }
            }
            sets.push((set, model));
        }
    }
}
