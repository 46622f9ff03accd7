//! Instances on both sides of every threshold, and what must be true of their outcomes.

use std::collections::BTreeSet;
use std::fmt::Debug;

use arcwright::{Failure, FailureKind, Undecided};
use fastrand::Rng;

/// `id` is distinct within a collection. `small` is from 0 to 3. The other two follow the instance's spread.
#[derive(Clone, Copy, Debug)]
pub struct Item<T> {
    pub id: T,
    pub a: T,
    pub b: T,
    pub small: T,
}

pub struct Outcome {
    pub planned: Result<i64, Failure>,
    pub literal: Result<(), Failure>,
    pub holds: Result<bool, Undecided>,
    pub off_by_one: Result<(), Failure>,
    pub without_scratch: Result<bool, Undecided>,
}

type Run<T> = fn(&[Item<T>], &[Item<T>], i64) -> Outcome;

/// An odd number whose multiples all have one slot in the first round of hashing 64-bit keys.
const COLLIDING: i64 = 0xf1de_83e1_9937_733d_u64 as i64;

/// The `nth` of a set of different values: dense, dense with gaps, spread, at both limits, or colliding.
fn value(spread: usize, nth: i64, bits: u32) -> i64 {
    let limit = i64::MAX >> (64 - bits);
    let wrapped = |value: i64| value << (64 - bits) >> (64 - bits);
    match spread {
        0 => nth - 1,
        1 => 3 * nth - 20,
        2 => wrapped(nth.wrapping_mul(0x2545_f491_4f6c_dd1d)),
        3 => [limit - nth / 2, nth / 2 - limit - 1][nth as usize % 2],
        _ => wrapped(nth.wrapping_mul(COLLIDING)),
    }
}

fn items<T: TryFrom<i64, Error: Debug>>(
    random: &mut Rng,
    len: usize,
    spread: usize,
    values: i64,
) -> Vec<Item<T>> {
    let narrowed = |nth| T::try_from(value(spread, nth, 8 * size_of::<T>() as u32)).unwrap();
    let mut ids: Vec<i64> = (0..len as i64).collect();
    random.shuffle(&mut ids);
    let item = |id| Item {
        id: narrowed(id),
        a: narrowed(random.i64(0..values)),
        b: narrowed(random.i64(0..values)),
        small: T::try_from(random.i64(0..4)).unwrap(),
    };
    ids.into_iter().map(item).collect()
}

fn results<T: TryFrom<i64, Error: Debug> + Debug>(run: Run<T>) -> BTreeSet<i64> {
    let mut random = Rng::with_seed(size_of::<T>() as u64);
    let mut results = BTreeSet::new();
    let short = (0..120).map(|nth| (nth % 6, nth / 6 % 5));
    let long = [(32, 33), (33, 9), (12, 100), (100, 12)].into_iter().flat_map(|lens| [lens; 5]);
    for (nth, (xs_len, ys_len)) in short.chain(long).enumerate() {
        let (spread, values) = ((nth + nth / 30) % 5, random.i64(1..=2 + 2 * xs_len as i64));
        let [xs, ys] = [xs_len, ys_len].map(|len| items::<T>(&mut random, len, spread, values));
        let p = random.i64(1..=3 + xs_len as i64 / 2);
        let outcome = run(&xs, &ys, p);
        let context = || format!("{:?} for xs = {xs:?}, ys = {ys:?}, p = {p}", outcome.planned);
        let kind = |result: Result<(), Failure>| result.map_err(|failure| failure.kind());
        let (planned, literal) = (kind(outcome.planned.map(drop)), kind(outcome.literal));
        assert_eq!(planned, literal, "{:?} against {}", outcome.literal, context());
        let Ok(result) = outcome.planned else { continue };
        assert_eq!(outcome.holds, Ok(true), "{}", context());
        assert_eq!(kind(outcome.off_by_one), Err(FailureKind::Violated), "{}", context());
        assert!(
            matches!(outcome.without_scratch, Ok(true) | Err(Undecided::ScratchTooSmall)),
            "{}",
            context()
        );
        results.insert(result);
    }
    results
}

pub fn compare(narrow: Run<i32>, wide: Run<i64>) {
    for results in [results(narrow), results(wide)] {
        assert!(results.len() > 1, "every instance gave {results:?}");
    }
}
