//! Keys and scratch for the tests of the kernels.

use std::vec;
use std::vec::Vec;

use super::hashing::MULTIPLIERS;
use crate::engine::{Cx, Mem};

/// A seeded xorshift generator.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(MULTIPLIERS[0]) | 1)
    }

    pub fn word(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }
}

/// Runs `work` on exactly `words` dirty words, and checks that it records no fault.
pub fn with_words<R>(words: usize, work: impl FnOnce(Mem<'_>) -> R) -> R {
    let mut random = Random::new(words as u64);
    // Small numbers look like rows, which is the most misleading dirt.
    let mut dirty: Vec<u64> = (0..words).map(|_| random.word() & 0x1f_0000_001f).collect();
    let cx = Cx::new();
    let result = work(Mem::new(&mut dirty, &cx));
    assert_eq!(cx.fault(), None);
    result
}

/// `n` different keys that, as `u64`, have one slot in the first round of hashing.
pub fn colliding(n: usize) -> Vec<i128> {
    let step =
        |inverse: u64, _| inverse.wrapping_mul(2u64.wrapping_sub(MULTIPLIERS[0].wrapping_mul(inverse)));
    let inverse = (0..6).fold(1, step);
    (0..n as u64).map(|hash| hash.wrapping_mul(inverse).into()).collect()
}

/// Keys on both sides of every threshold of length and of spread.
pub fn samples() -> Vec<Vec<i128>> {
    let mut random = Random::new(1);
    let mut samples = Vec::new();
    for n in [0, 1, 2, 5, 31, 32, 33, 95, 96, 257, 1500] {
        samples.extend([vec![-7; n], (0..n as i128).rev().collect(), colliding(n)]);
        for bits in [2, 6, 7, 11, 15, 32, 47, 64, 120] {
            let mut draw = || (i128::from(random.word()) << 64 | i128::from(random.word())) >> (128 - bits);
            let keys: Vec<i128> = (0..n).map(|_| draw()).collect();
            let repeated = (0..n).map(|_| keys[random.below(n / 2 + 1)]).collect();
            let with_outlier = keys.iter().copied().chain([i64::MIN.into()]).collect();
            samples.extend([keys, repeated, with_outlier]);
        }
    }
    samples
}

/// Calls the generic function `$check` on a sample cast to each width, with and without a filter.
macro_rules! for_each_key_type {
    ($sample:ident, $check:ident) => {
        $crate::engine::keys::testing::for_each_key_type!($sample, $check:
            |key| key as u8,
            |key| key as i32,
            |key| key as u64,
            $crate::engine::exact::big,
            |key| (key % 3 != 0).then_some(key as i64),
            |key| (key % 5 != 0).then_some($crate::engine::exact::big(key)));
    };
    ($sample:ident, $check:ident: $($cast:expr),*) => {
        $($check(&$sample.iter().copied().map($cast).collect::<std::vec::Vec<_>>());)*
    };
}
pub(crate) use for_each_key_type;
