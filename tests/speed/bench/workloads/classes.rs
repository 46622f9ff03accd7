use crate::draw::{Draw, Item};
use crate::expert::classes as expert;
use crate::suite::Suite;
use arcwright_catalog::{BinItem, alldifferent, bin_packing, nvalue, same};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn distinct<T: Item>(draw: &mut Draw) -> Vec<T> {
    let values = draw.permutation();
    draw.items(values)
}

/// Distinct values from the whole range of the type.
fn spread<T: Item>(draw: &mut Draw) -> Vec<T> {
    draw.fits &= draw.size() < T::VALUES.end;
    let mut values = FxHashSet::default();
    while draw.fits && values.len() < draw.n {
        values.insert(draw.random.i64(T::VALUES));
    }
    let values = draw.shuffled(values);
    draw.items(values)
}

pub fn counted<T: Item>(draw: &mut Draw) -> (i64, Vec<T>) {
    let values = draw.dense::<T>();
    (values.iter().collect::<FxHashSet<_>>().len() as i64, values)
}

fn are_distinct<T: Item>(values: &[T], seen: &mut FxHashSet<T>) -> bool {
    seen.clear();
    values.iter().all(|&value| seen.insert(value))
}

fn same_multiset<T: Item>(left: &[T], right: &[T], counts: &mut FxHashMap<T, i32>) -> bool {
    counts.clear();
    left.iter().for_each(|&value| *counts.entry(value).or_default() += 1);
    left.len() == right.len()
        && right.iter().all(|value| {
            counts.get_mut(value).is_some_and(|count| {
                *count -= 1;
                *count >= 0
            })
        })
}

fn heaviest_bin<T: Item>(items: &[BinItem<T>], loads: &mut FxHashMap<T, i64>) -> Option<i64> {
    loads.clear();
    for item in items {
        if item.weight.wide() < 0 {
            return None;
        }
        *loads.entry(item.bin).or_default() += item.weight.wide();
    }
    Some(loads.values().copied().max().unwrap_or(0))
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "classes";
    let (mut seen, mut flags, mut slots) = (FxHashSet::<T>::default(), Vec::new(), Vec::new());
    suite.row(
        "alldifferent, dense",
        distinct::<T>,
        |values, asker| ask!(asker, alldifferent(values)),
        |values| are_distinct(values, &mut seen),
        |values| Some(expert::distinct_values(values, &mut flags)? == values.len() as i64),
    );
    suite.row(
        "alldifferent, spread",
        spread::<T>,
        |values, asker| ask!(asker, alldifferent(values)),
        |values| are_distinct(values, &mut seen),
        |values| expert::are_distinct_by_hash(values, &mut slots),
    );
    suite.row(
        "nvalue",
        counted::<T>,
        |(n, values), asker| ask!(asker, nvalue(*n, values)),
        |(n, values)| {
            seen.clear();
            seen.extend(values.iter().copied());
            seen.len() as i64 == *n
        },
        |(n, values)| Some(expert::distinct_values(values, &mut flags)? == *n),
    );
    let mut counts = FxHashMap::<T, i32>::default();
    suite.row(
        "same",
        |draw| {
            let values = draw.dense::<T>();
            (draw.shuffled(values.clone()), values)
        },
        |(left, right), asker| ask!(asker, same(left, right)),
        |(left, right)| same_multiset(left, right, &mut counts),
        |(left, right)| expert::same_multiset(left, right, &mut slots),
    );
    let (mut loads, mut table) = (FxHashMap::<T, i64>::default(), Vec::new());
    suite.row(
        "bin_packing",
        |draw| {
            let bins = draw.uniform::<T>(0..(draw.size() / 4).min(T::VALUES.end));
            let weights = draw.uniform::<T>(1..20);
            let items: Vec<_> =
                bins.into_iter().zip(weights).map(|(bin, weight)| BinItem { bin, weight }).collect();
            (heaviest_bin(&items, &mut FxHashMap::default()).unwrap(), items)
        },
        |(capacity, items), asker| ask!(asker, bin_packing(*capacity, items)),
        |(capacity, items)| heaviest_bin(items, &mut loads).is_some_and(|load| load <= *capacity),
        |(capacity, items)| expert::bins_hold(*capacity, items, &mut table),
    );
}
