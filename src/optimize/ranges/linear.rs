//! Sums of a few unknown values, each times a constant.

use cranelift_entity::entity_impl;

/// One value that a function computes, of any type. It never changes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unknown(u32);
entity_impl!(Unknown, "unknown");

const MOST_TERMS: usize = 4;

/// It is exact: nothing in it wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    /// In the order of their unknowns. Those that are not in use come last, with a factor of 0.
    terms: [(Unknown, i32); MOST_TERMS],
    pub constant: i128,
}

impl From<Unknown> for Linear {
    fn from(unknown: Unknown) -> Self {
        let mut sum = Self::default();
        sum.terms[0] = (unknown, 1);
        sum
    }
}

impl Linear {
    pub fn constant(constant: impl Into<i128>) -> Self {
        Self { constant: constant.into(), ..Self::default() }
    }

    pub fn terms(&self) -> impl Iterator<Item = (Unknown, i32)> {
        self.terms.into_iter().take_while(|&(_, factor)| factor != 0)
    }

    pub fn as_constant(&self) -> Option<i128> {
        (self.terms[0].1 == 0).then_some(self.constant)
    }

    pub fn as_unknown(&self) -> Option<Unknown> {
        (self.terms[0].1 == 1 && self.terms[1].1 == 0 && self.constant == 0).then_some(self.terms[0].0)
    }

    pub fn factor_of(&self, unknown: Unknown) -> i32 {
        self.terms().find(|&(it, _)| it == unknown).map_or(0, |(_, factor)| factor)
    }

    pub fn plus(self, constant: i128) -> Self {
        Self { constant: self.constant + constant, ..self }
    }

    pub fn minus(&self, other: &Self) -> Option<Self> {
        self.plus_times(other, -1)
    }

    pub fn times(&self, factor: i128) -> Option<Self> {
        Self::default().plus_times(self, factor.try_into().ok()?)
    }

    /// `self + other * times`, unless that is too long or too large to write.
    pub fn plus_times(&self, other: &Self, times: i32) -> Option<Self> {
        const LARGEST: i128 = 1 << 90;
        let mut sum = Self::constant(self.constant + other.constant * i128::from(times));
        let (mut own, mut others, mut count) = (self.terms().peekable(), other.terms().peekable(), 0);
        while let Some(&(unknown, _)) = [own.peek(), others.peek()].into_iter().flatten().min() {
            let [own, other] =
                [&mut own, &mut others].map(|terms| terms.next_if(|it| it.0 == unknown).map_or(0, |it| it.1));
            let factor = own.checked_add(other.checked_mul(times)?).filter(|&factor| factor != i32::MIN)?;
            if factor != 0 {
                *sum.terms.get_mut(count)? = (unknown, factor);
                count += 1;
            }
        }
        (sum.constant.abs() < LARGEST).then_some(sum)
    }
}
