//! The reads of a plan grow no faster than its stated cost.
//!
//! Reads are counted through views, so the check is the same on every run. It compares the worst of several
//! instances at two sizes, since any one may end a loop early.

use arcwright::Scratch;
use fastrand::Rng;

use super::answers::MOST_WORDS;
use crate::arguments::count_reads;
use crate::case::{Case, Reading};
use crate::generate::description;
use crate::grammar::{Description, Items, Term};
use crate::instance::Instance;
use crate::types::Types;

/// The factor by which reads may outgrow the stated power of n: room for logarithms and lower terms.
const SLACK: u64 = 3;

/// So many reads for each unit of the stated cost are never too many, however few the small instances took.
const FREE_READS: u64 = 16;

/// A comparison that would take more is left out, to keep the check quick.
const MOST_READS: u64 = 1 << 24;

/// Far above the length of the short instances that it is tried with.
const VAST: i128 = 2048;

#[derive(Debug, PartialEq)]
struct StatedCost {
    degree: u32,
    /// The pairs that a sweep finds come on top.
    pairs: bool,
}

impl StatedCost {
    /// From `O(n^2 log n + pairs): ..`. `None` if it depends on values, which no size bounds.
    fn of(plan: &str) -> Option<Self> {
        let (cost, _) = plan
            .strip_prefix("O(")
            .and_then(|rest| rest.split_once("):"))
            .expect("PLAN starts with its cost");
        let degree = match cost.split(' ').next() {
            _ if cost.contains("values") => return None,
            Some("1" | "log") => 0,
            Some("n") => 1,
            power => power.and_then(|power| power.strip_prefix("n^")?.parse().ok()).expect("a power of n"),
        };
        Some(Self { degree, pairs: cost.contains("pairs") })
    }
}

pub fn keeps_to_its_cost(case: &Case) {
    let Some(StatedCost { degree, pairs }) = StatedCost::of(case.viewed.plan) else { return };
    if costs_more_than_on_integers(&description(case.seed)) {
        return;
    }
    case.described(|| {
        // Any two of the items that a sweep sorts may be a pair.
        assert_grows_within(case.viewed, if pairs { 2 * degree } else { degree }, &Values::ALL);
        if pairs && has_few_pairs_if_values_rise(&description(case.seed)) {
            assert_grows_within(case.viewed, degree, &[Values::Rising]);
        }
        assert_ignores_magnitudes(case.viewed, degree);
    });
}

/// `PLAN` is that of integers. Keys that are only `PartialEq` are compared in pairs, and floats are added in order.
fn costs_more_than_on_integers(description: &Description) -> bool {
    let text = description.to_string();
    let is_dearer =
        |types: Types| types.key.map.is_none() || types.span.starts_with('f') && text.contains(".sum(");
    text.contains(".weight") || description.types.is_some_and(is_dearer)
}

/// The items of a view may all overlap, whatever the arguments.
fn has_few_pairs_if_values_rise(description: &Description) -> bool {
    let (Term::Figure(_, graph) | Term::Sets(_, graph)) = &description.subject else { return false };
    description.ensures.is_empty()
        && graph.sides.iter().all(|side| matches!(side, Items::Xs | Items::Ys | Items::Ns))
}

fn assert_grows_within(reading: Reading, degree: u32, values: &[Values]) {
    let (first, factor) = match degree {
        0 | 1 => (32, 16),
        2 => (10, 8),
        3 => (4, 5),
        // No size that could tell is quick enough.
        _ => return,
    };
    let excess = |short: usize| {
        let long = short * factor;
        let reads = most_reads(reading, degree, MOST_READS, &instances(short, values))?;
        let limit = (SLACK * reads * (factor as u64).pow(degree)).max(FREE_READS * (long as u64).pow(degree));
        (limit <= MOST_READS && most_reads(reading, degree, limit, &instances(long, values)).is_none())
            .then(|| format!("{reads} reads for {short} items, and over {limit} for {long}"))
    };
    // A written length or a kernel's threshold may lie between two sizes, but not between the next two as well.
    if let Some(excess) = excess(first).and_then(|_| excess(4 * first)) {
        panic!("{}, but {excess}", reading.plan);
    }
}

fn assert_ignores_magnitudes(reading: Reading, degree: u32) {
    let with = |magnitude| {
        let mut instances = instances(4, &[Values::Equal, Values::Rising]);
        instances.iter_mut().for_each(|instance| (instance.k, instance.m) = (magnitude, magnitude));
        instances
    };
    let limit = most_reads(reading, degree, u64::MAX, &with(128))
        .map_or(0, |reads| SLACK * reads)
        .max(VAST as u64 / 2);
    let reads = most_reads(reading, degree, limit, &with(VAST));
    assert!(reads.is_some(), "{}, but over {limit} reads for 4 items if k and m are {VAST}", reading.plan);
}

/// The reads of the worst instance, unless they are more than `limit`.
fn most_reads(reading: Reading, degree: u32, limit: u64, instances: &[Instance]) -> Option<u64> {
    instances.iter().try_fold(0, |most, instance| {
        let checker = (reading.checker)(instance);
        // A scratch that grows would repeat the run.
        let mut words = vec![0; checker.scratch_len().min(MOST_WORDS)];
        let scratch = &mut Scratch::fixed(&mut words);
        // An explanation keeps to the plan's order of cost, but may always take one pass.
        let reads = count_reads(limit, || match degree {
            0 => drop(checker.holds(-1, scratch)),
            _ => drop(checker.check(-1, scratch)),
        })?;
        Some(most.max(reads))
    })
}

#[derive(Clone, Copy)]
enum Values {
    Equal,
    /// Each interval from `a` to `b` meets only its neighbours.
    Rising,
    Falling,
    Shuffled,
}

impl Values {
    const ALL: [Self; 4] = [Self::Equal, Self::Rising, Self::Falling, Self::Shuffled];

    /// All but `Equal` meet every restriction.
    fn records(self, len: usize) -> Vec<[i128; 3]> {
        let last = len as i128;
        let mut records: Vec<_> = (1..=last).map(|a| [a, last.min(a + 1), a]).collect();
        match self {
            Self::Equal => records.fill([1; 3]),
            Self::Rising => {}
            Self::Falling => records = (1..=last).rev().map(|a| [a, last, 1]).collect(),
            Self::Shuffled => Rng::with_seed(0).shuffle(&mut records),
        }
        records
    }
}

/// Instances with about `len` items in each argument, which keep the loops of most descriptions going.
fn instances(len: usize, values: &[Values]) -> Vec<Instance> {
    let mut instances = Vec::new();
    for (nth, &values) in values.iter().enumerate() {
        let records = values.records(len);
        let numbers: Vec<i128> = records.iter().map(|record| record[0]).collect();
        let is_sparse = matches!(values, Values::Rising);
        let half = if is_sparse { 2 } else { len as i128 / 2 };
        // One long row, many short ones, and both.
        let shapes = [
            (vec![numbers.clone()], 0, half),
            (numbers.chunks(2).map(<[i128]>::to_vec).collect(), half, 3),
            ([numbers.clone()].into_iter().chain(numbers.iter().map(|&number| vec![number])).collect(), 1, 1),
        ];
        for (shape, (rows, k, m)) in shapes.into_iter().enumerate() {
            let (xs, ys, ns, set) =
                (records.clone(), records.clone(), numbers.clone(), (1..=len as i128).collect());
            instances.push(Instance { xs, ys, ns, set, rows, k, m, ctr: (3 * nth + shape) % 6 });
        }
    }
    instances
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cost_is_read_from_the_plan() {
        let stated = |degree, pairs| Some(StatedCost { degree, pairs });
        assert_eq!(StatedCost::of("O(log n): binary search"), stated(0, false));
        assert_eq!(StatedCost::of("O(n): graph algorithms over all pairs"), stated(1, false));
        assert_eq!(StatedCost::of("O(n log n + pairs): box sweep"), stated(1, true));
        assert_eq!(StatedCost::of("O(n^2 log n): sort"), stated(2, false));
        assert_eq!(StatedCost::of("O(n + values): loop"), None);
    }
}
