use super::scans::scan_row;
use crate::draw::Item;
use crate::expert::selection as expert;
use crate::suite::Suite;
use arcwright_catalog::{min_n, minimum};

/// The distinct value of the given rank, from a short sorted list of the least ones.
fn ranked<T: Item>(values: &[T], rank: usize, least: &mut Vec<T>) -> Option<T> {
    least.clear();
    for value in values {
        if least.get(rank).is_none_or(|bound| value < bound)
            && let Err(place) = least.binary_search(value)
        {
            least.insert(place, *value);
            least.truncate(rank + 1);
        }
    }
    least.get(rank).copied()
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "selection";
    scan_row(
        suite,
        "minimum",
        |draw| {
            let values = draw.dense::<T>();
            (values.iter().copied().min().unwrap(), values)
        },
        |(least, values), asker| ask!(asker, minimum(*least, values)),
        |(least, values)| values.iter().copied().min() == Some(*least),
        |(least, values)| expert::is_minimum(*least, values),
    );
    let mut buffer = Vec::<T>::new();
    suite.row(
        "min_n",
        |draw| {
            let values = draw.dense::<T>();
            (ranked(&values, 3, &mut Vec::new()).unwrap(), 3, values)
        },
        |(value, rank, values), asker| ask!(asker, min_n(*value, *rank, values)),
        |(value, rank, values)| {
            (0..values.len() as i64).contains(rank)
                && ranked(values, *rank as usize, &mut buffer).unwrap_or(T::MAX) == *value
        },
        |(value, rank, values)| expert::has_rank(*value, *rank, values),
    );
}
