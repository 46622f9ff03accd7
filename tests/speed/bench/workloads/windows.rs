use crate::draw::{Draw, Item};
use crate::expert::windows as expert;
use crate::suite::Suite;
use arcwright_catalog::{among_seq, sliding_sum};
use rustc_hash::FxHashSet;

/// 4 items at n = 16, and 100 at n = 10,000.
fn window(draw: &Draw) -> i64 {
    draw.size().isqrt()
}

/// The sum of each window of `seq` items, kept up as the window slides.
fn sums<X: Copy>(items: &[X], seq: i64, term: impl Fn(X) -> i64) -> impl Iterator<Item = i64> {
    let (head, rest) = items.split_at(seq as usize - 1);
    let mut sum: i64 = head.iter().map(|&item| term(item)).sum();
    rest.iter().zip(items).map(move |(&enters, &leaves)| {
        let full = sum + term(enters);
        sum = full - term(leaves);
        full
    })
}

fn extremes(sums: impl Iterator<Item = i64>) -> (i64, i64) {
    sums.fold((i64::MAX, i64::MIN), |(low, up), sum| (low.min(sum), up.max(sum)))
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "window";
    suite.row(
        "sliding_sum",
        |draw| {
            let values = draw.uniform::<T>(0..100);
            (extremes(sums(&values, window(draw), T::wide)), window(draw), values)
        },
        |((low, up), seq, values), asker| ask!(asker, sliding_sum(*low, *up, *seq, values)),
        |&((low, up), seq, ref values)| {
            (1..=values.len() as i64).contains(&seq)
                && sums(values, seq, T::wide).all(|sum| (low..=up).contains(&sum))
        },
        |(bounds, seq, values)| expert::sums_are_within(*bounds, *seq, values),
    );
    let (mut members, mut flags) = (FxHashSet::<T>::default(), Vec::<bool>::new());
    let (mut table, mut terms) = (Vec::new(), Vec::new());
    suite.row(
        "among_seq",
        |draw| {
            let (variables, values) = (draw.uniform::<T>(0..10), draw.items::<T>([0, 2, 4, 6, 8]));
            let bounds = extremes(sums(&variables, window(draw), |it| values.contains(&it).into()));
            (bounds, window(draw), variables, values)
        },
        |((low, up), seq, variables, values), asker| {
            ask!(asker, among_seq(*low, *up, *seq, variables, values))
        },
        |&((low, up), seq, ref variables, ref values)| {
            members.clear();
            let are_distinct = values.iter().all(|&value| members.insert(value));
            flags.clear();
            flags.extend(variables.iter().map(|variable| members.contains(variable)));
            are_distinct
                && low >= 0
                && (1..=flags.len() as i64).contains(&seq)
                && sums(&flags, seq, i64::from).all(|count| (low..=up).contains(&count))
        },
        |(bounds, seq, variables, values)| {
            expert::counts_are_within(*bounds, *seq, variables, values, &mut table, &mut terms)
        },
    );
}
