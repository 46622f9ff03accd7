use super::lanes::{WORD, all, bits, neighbours, prefix, tail};
use crate::draw::Item;

/// Counts the steps that go back after the last strict step went forth.
#[derive(Default)]
struct Turns {
    went_forth: bool,
    count: u32,
}

impl Turns {
    fn step(&mut self, forth: bool, back: bool) {
        self.count += u32::from(self.went_forth & back);
        self.went_forth = forth | (self.went_forth & !back);
    }

    /// 64 steps in one addition: a step forth starts a carry, a level one passes it on, and one back ends it.
    fn steps(&mut self, forth: u64, back: u64) {
        let sum = u128::from(forth) + u128::from(!back) + u128::from(self.went_forth);
        self.count += (sum as u64 & back).count_ones();
        self.went_forth = sum >> u64::BITS != 0;
    }
}

#[inline(always)]
fn peaks_and_valleys<T: Item>(values: &[T]) -> (i64, i64) {
    let (blocks, rest) = neighbours(values);
    let (mut peaks, mut valleys) = (Turns::default(), Turns::default());
    for (left, right) in blocks {
        let (rises, falls) = (bits(left, right, |a, b| a < b), bits(left, right, |a, b| a > b));
        peaks.steps(rises, falls);
        valleys.steps(falls, rises);
    }
    for (a, b) in rest.iter().zip(tail(rest)) {
        peaks.step(a < b, a > b);
        valleys.step(a > b, a < b);
    }
    (peaks.count.into(), valleys.count.into())
}

pub fn peaks<T: Item>(values: &[T]) -> i64 {
    peaks_and_valleys(values).0
}

pub fn inflexions<T: Item>(values: &[T]) -> i64 {
    let (peaks, valleys) = peaks_and_valleys(values);
    peaks + valleys
}

pub fn has_no_valley<T: Item>(values: &[T]) -> bool {
    if values.len() < WORD {
        return !values.is_empty() && peaks_and_valleys(values).1 == 0;
    }
    let descent = &values[prefix(values, tail(values), |a, b| a <= b)..];
    all(descent, tail(descent), |a, b| a >= b)
}
