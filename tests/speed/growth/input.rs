//! The raw material of instances: `n` values in one of the patterns that tend to hurt.

use std::collections::HashMap;

use arcwright::__private::keys::MULTIPLIERS;

/// How the values of an [`Input`] are chosen and ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Dense,
    Sparse,
    Equal,
    Sorted,
    Reversed,
    Colliding,
}

impl Pattern {
    pub const ALL: [Self; 6] =
        [Self::Dense, Self::Sparse, Self::Equal, Self::Sorted, Self::Reversed, Self::Colliding];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// Every value is positive and below this, which leaves room to add and to double.
pub const CEILING: i64 = 1 << 61;

pub struct Input {
    pub n: i64,
    /// `n` different values.
    pub distinct: Vec<i64>,
    /// `n` values from `distinct`, with repeats.
    pub values: Vec<i64>,
    /// The numbers from 1 to `n`, in the pattern's order.
    pub ranks: Vec<i64>,
    /// The unit of time and of length.
    pub step: i64,
    pub pattern: Pattern,
}

impl Input {
    pub fn new(pattern: Pattern, len: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(2005);
        let n = len as i64;
        let mut ranks: Vec<i64> = (1..=n).collect();
        match pattern {
            Pattern::Sorted => {}
            Pattern::Reversed => ranks.reverse(),
            _ => random.shuffle(&mut ranks),
        }
        let gap = CEILING / (n + 1);
        let distinct: Vec<i64> = match pattern {
            Pattern::Sparse => ranks.iter().map(|rank| rank * gap + random.i64(0..gap)).collect(),
            Pattern::Colliding => colliding().take(len).collect(),
            _ => ranks.clone(),
        };
        let pick = |position| match pattern {
            Pattern::Equal => distinct[0],
            Pattern::Sorted | Pattern::Reversed => distinct[position / 2],
            _ => distinct[random.usize(..len)],
        };
        let values = (0..len).map(pick).collect();
        let step = if matches!(pattern, Pattern::Sparse | Pattern::Colliding) { 1 << 20 } else { 1 };
        Self { n, distinct, values, ranks, step, pattern }
    }

    /// An item for each rank.
    pub fn ranked<X>(&self, item: impl Fn(i64) -> X) -> Vec<X> {
        self.ranks.iter().copied().map(item).collect()
    }

    /// An item for each rank, with a value to go in it.
    pub fn valued<X>(&self, item: impl Fn(i64, i64) -> X) -> Vec<X> {
        self.ranks.iter().zip(&self.values).map(|(&rank, &value)| item(rank, value)).collect()
    }

    /// An item for each distinct value, with the number of times that it is in `values`.
    pub fn tallied<X>(&self, item: impl Fn(i64, i64) -> X) -> Vec<X> {
        let mut counts = HashMap::new();
        self.values.iter().for_each(|value| *counts.entry(value).or_insert(0) += 1);
        self.distinct.iter().map(|value| item(*value, counts.get(value).copied().unwrap_or(0))).collect()
    }

    /// `values`, back to front.
    pub fn mirrored(&self) -> Vec<i64> {
        self.values.iter().rev().copied().collect()
    }

    /// Half of `distinct`.
    pub fn half(&self) -> &[i64] {
        &self.distinct[..self.distinct.len() / 2]
    }

    /// `distinct`, in classes of two.
    pub fn classes(&self) -> Vec<&[i64]> {
        self.distinct.chunks(2).collect()
    }

    /// The side of a square of about `n` cells.
    pub fn side(&self) -> i64 {
        self.n.isqrt()
    }

    /// An item for each cell of that square, row by row, with both coordinates counted from 0.
    pub fn square<X>(&self, item: impl Fn(i64, i64) -> X) -> Vec<X> {
        let side = self.side();
        (0..side * side).map(|cell| item(cell / side, cell % side)).collect()
    }

    /// The origin, duration and end of a task that runs alongside a good share of the others.
    pub fn span(&self, rank: i64) -> (i64, i64, i64) {
        let origin = if self.pattern == Pattern::Equal { 0 } else { rank * self.step };
        let duration = self.n / 4 * self.step;
        (origin, duration, origin + duration)
    }

    /// The origin, size and end of the interval that follows `place` others from 1.
    pub fn slot(&self, place: i64) -> (i64, i64, i64) {
        (1 + place * self.step, self.step, 1 + (place + 1) * self.step)
    }

    /// The column and row of a rank: in a square, or for equal values all in one column.
    pub fn place(&self, rank: i64) -> (i64, i64) {
        let height = if self.pattern == Pattern::Equal { self.n } else { self.side() };
        ((rank - 1) / height, (rank - 1) % height)
    }
}

pub fn sorted<X: Ord + Clone>(items: &[X]) -> Vec<X> {
    let mut items = items.to_vec();
    items.sort_unstable();
    items
}

/// Values that the runtime's first hash function sends to one slot: their products with its multiplier are small.
fn colliding() -> impl Iterator<Item = i64> {
    let multiplier = MULTIPLIERS[0];
    // Each step of Newton's method doubles the number of bits that are right.
    let refine = |inverse: u64, _| inverse.wrapping_mul(2u64.wrapping_sub(multiplier.wrapping_mul(inverse)));
    let inverse = (0..6).fold(multiplier, refine);
    (1u64..).map(move |hash| hash.wrapping_mul(inverse) as i64).filter(|value| (1..CEILING).contains(value))
}
