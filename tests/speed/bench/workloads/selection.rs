use super::scans::scan_row;
use crate::draw::Item;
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

pub fn rows<T: Item>(suite: &mut Suite<'_>) {
    suite.plan = "selection";
    scan_row(
        suite,
        "minimum",
        |draw| {
            let values = draw.dense::<T>();
            (values.iter().copied().min().unwrap(), values)
        },
        |(least, values), scratch| minimum::holds(*least, values, scratch),
        |(least, values)| values.iter().copied().min() == Some(*least),
    );
    let mut buffer = Vec::<T>::new();
    suite.row(
        "min_n",
        |draw| {
            let values = draw.dense::<T>();
            (ranked(&values, 3, &mut Vec::new()).unwrap(), 3, values)
        },
        |(value, rank, values), scratch| min_n::holds(*value, *rank, values, scratch),
        |(value, rank, values)| ranked(values, *rank as usize, &mut buffer) == Some(*value),
    );
}
