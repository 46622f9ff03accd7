use crate::damage::Damage;
use crate::draw::{Draw, Item};
use crate::expert::scans as expert;
use crate::suite::{Asker, Suite};
use arcwright::__private::simd::vectorize;
use arcwright::{Cmp, Undecided};
use arcwright_catalog::{change, exactly, increasing, lex_lesseq, sum_ctr};
use std::hint::black_box;

pub fn sorted<T: Item>(draw: &mut Draw) -> Vec<T> {
    let mut values = draw.dense();
    values.sort_unstable();
    values
}

fn occurrences<T: Item>(values: &[T], value: T) -> i64 {
    values.iter().filter(|&&other| other == value).count() as i64
}

fn changes<T: Item>(values: &[T]) -> i64 {
    values.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64
}

fn total<T: Item>(values: &[T]) -> i64 {
    values.iter().map(|value| value.wide()).sum()
}

/// A workload that reads one slice, against its baselines and against a bare sum of that slice.
pub fn scan_row<T: Item, A: Damage>(
    suite: &mut Suite,
    name: &'static str,
    instance: impl Fn(&mut Draw) -> (A, Vec<T>),
    checker: impl Fn(&(A, Vec<T>), &mut Asker<'_>) -> Result<bool, Undecided>,
    first: impl Fn(&(A, Vec<T>)) -> bool,
    expert: impl Fn(&(A, Vec<T>)) -> bool,
) {
    let bare_sum: fn(&(A, Vec<T>)) -> bool = |(_, values)| {
        black_box(vectorize(
            #[inline(always)]
            || values.iter().fold(0_i32, |sum, value| sum.wrapping_add(value.wide() as i32)),
        ));
        true
    };
    suite.row_with_sum(name, instance, checker, first, expert, Some(bare_sum));
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "scan";
    scan_row(
        suite,
        "increasing",
        |draw| ((), sorted::<T>(draw)),
        |(_, values), asker| ask!(asker, increasing(values)),
        |(_, values)| values.is_sorted(),
        |(_, values)| expert::is_sorted(values),
    );
    scan_row(
        suite,
        "exactly",
        |draw| {
            let values = draw.uniform::<T>(0..8);
            ((occurrences(&values, values[0]), values[0]), values)
        },
        |((n, value), values), asker| ask!(asker, exactly(*n, values, *value)),
        |((n, value), values)| occurrences(values, *value) == *n,
        |((n, value), values)| expert::occurrences(values, *value) == *n,
    );
    scan_row(
        suite,
        "change",
        |draw| {
            let values = draw.uniform::<T>(0..3);
            (changes(&values), values)
        },
        |(n, values), asker| ask!(asker, change(*n, values, Cmp::Ne)),
        |(n, values)| changes(values) == *n,
        |(n, values)| expert::changes(values) == *n,
    );
    scan_row(
        suite,
        "sum_ctr",
        |draw| {
            let values = draw.dense::<T>();
            (total(&values), values)
        },
        |(limit, values), asker| ask!(asker, sum_ctr(values, Cmp::Le, *limit)),
        |(limit, values)| total(values) <= *limit,
        |(limit, values)| expert::total(values) <= *limit,
    );
    suite.row(
        "lex_lesseq",
        |draw| {
            // The vectors differ somewhere in their last quarter.
            let (mut low, place) = (draw.dense::<T>(), draw.random.usize(draw.n * 3 / 4..draw.n));
            let mut high = low.clone();
            (low[place], high[place]) = (draw.item(0), draw.item(1));
            (low, high)
        },
        |(low, high), asker| ask!(asker, lex_lesseq(low, high)),
        |(low, high)| low.len() == high.len() && low <= high,
        |(low, high)| expert::is_lex_lesseq(low, high),
    );
}
