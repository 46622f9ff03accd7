use super::lanes::{WORD, all, has_lanes, prefix};
use crate::draw::Item;

/// Comparing with the claimed value spares the chain of steps that a running minimum is.
pub fn is_minimum<T: Item>(least: T, values: &[T]) -> bool {
    if values.len() >= WORD || !has_lanes::<T>() {
        let rest = &values[prefix(values, values, |value, _| value > least)..];
        return !rest.is_empty() && all(rest, rest, |value, _| value >= least);
    }
    let (below, equal) = values.iter().fold((T::default(), T::default()), |(below, equal), &value| {
        (below | T::from(value < least), equal | T::from(value == least))
    });
    below.wide() == 0 && equal.wide() != 0
}

/// Sets a bit for each distance at which a value lies below the claimed one, and skips blocks that have none.
pub fn has_rank<T: Item>(claimed: T, rank: i64, values: &[T]) -> Option<bool> {
    const FAR: u64 = 63;
    let distances = |block: &[T]| {
        block.iter().fold(0, |bits, &value| {
            let distance = claimed.wide().wrapping_sub(value.wide()) as u64;
            bits | u64::from(value <= claimed) << distance.min(FAR)
        })
    };
    let (blocks, rest) = values.as_chunks::<16>();
    let mut bits = distances(rest);
    for block in blocks {
        if block.iter().fold(false, |any, &value| any | (value <= claimed)) {
            bits |= distances(block);
        }
    }
    // The greatest value also stands for a rank that no value has.
    (bits >> FAR == 0 && claimed != T::MAX).then(|| bits & 1 == 1 && i64::from(bits.count_ones()) == rank + 1)
}
