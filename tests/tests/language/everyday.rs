//! Everyday spellings on a user's own types. Each keeps to `at_most`, and agrees with Rust's reading of the same text.

// The same text is a description and a plain function, and the loops are those that users write.
#![allow(clippy::needless_range_loop, clippy::unnecessary_sort_by)]

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::harness::{Holds, Undefined, Violated, answer};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
struct Cents(i64);

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Level {
    Low,
    High,
}

#[derive(Debug)]
struct Row {
    name: String,
    tags: Vec<String>,
    start: u32,
    count: u32,
    price: Cents,
    level: Level,
    grade: char,
    weight: f64,
}

impl Row {
    fn distance(&self, other: &Self) -> u32 {
        self.start.abs_diff(other.start)
    }
}

fn instances() -> impl Iterator<Item = Vec<Row>> {
    let mut state = 7u32;
    let mut below = move |end: u32| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) % end
    };
    (0..300).map(move |nth| {
        let row = |_| Row {
            name: format!("n{}", below(3)),
            tags: (0..below(3)).map(|_| format!("n{}", below(6))).collect(),
            start: below(6),
            count: below(4),
            price: Cents(below(9).into()),
            level: if below(2) == 0 { Level::Low } else { Level::High },
            grade: char::from(b'A' + below(5) as u8),
            weight: below(5).into(),
        };
        (0..nth % 7).map(row).collect()
    })
}

thread_local!(static HOLDS: Cell<bool> = const { Cell::new(true) });

/// What a clause is in plain Rust.
fn demand(condition: bool) {
    HOLDS.set(HOLDS.get() && condition);
}

/// Rows of `name(rows) { statements }`.
macro_rules! as_in_rust {
    ($($name:ident($rows:ident) $body:tt)+) => {$(
        #[test]
        fn $name() {
            #[arcwright::constraint(at_most = "n log n")]
            fn planned($rows: &[Row]) $body
            #[arcwright::constraint(literal)]
            fn literal($rows: &[Row]) $body
            let plain = {
                use self::demand as ensure;
                |$rows: &[Row]| $body
            };
            let mut verdicts = BTreeSet::new();
            for rows in instances() {
                HOLDS.set(true);
                plain(&rows);
                let found = answer(planned::scratch_len(&rows), |scratch| planned::check(&rows, scratch));
                assert_eq!(found, if HOLDS.get() { Holds } else { Violated }, "{rows:?}");
                assert_eq!(literal(&rows), HOLDS.get(), "{rows:?}");
                let penalty = planned::penalty(&rows, &mut arcwright::Scratch::new()).unwrap();
                assert_eq!(penalty, literal::penalty(&rows, &mut arcwright::Scratch::new()).unwrap());
                assert_eq!(penalty == 0, HOLDS.get(), "{rows:?}");
                verdicts.insert(HOLDS.get());
            }
            assert_eq!(verdicts.len(), 2);
        }
    )+};
}

as_in_rust! {
    order_against_a_variant_a_character_and_a_newtype(rows) {
        for row in rows.iter().filter(|row| row.level > Level::Low) {
            ensure(('A'..='C').contains(&row.grade) || row.price < Cents(4));
        }
    }
    own_method_named_like_a_characteristic(rows) {
        ensure(rows.windows(2).all(|w| w[0].distance(&w[1]) < 4));
    }
    tuple_from_a_call(rows) {
        ensure(rows.iter().all(|row| row.name.split_once('n').is_some_and(|(_, number)| number != "2")));
    }
    casts_in_a_join(rows) {
        for i in 0..rows.len() {
            ensure(rows.iter().filter(|row| row.start as usize == i).map(|row| row.count as u64).sum::<u64>() <= 3);
        }
    }
    pairs_of_earlier_positions(rows) {
        for i in 0..rows.len() {
            for j in 0..i {
                let (a, b) = (&rows[i], &rows[j]);
                ensure(a.name != b.name || a.start + a.count <= b.start || b.start + b.count <= a.start);
            }
        }
    }
    latest_earlier_match(rows) {
        for (i, row) in rows.iter().enumerate() {
            if let Some(last) = rows[..i].iter().rev().find(|other| other.name == row.name) {
                ensure(last.start <= row.start + 1);
            }
        }
    }
    floats_in_chunks(rows) {
        ensure(rows.chunks(2).all(|pair| pair.iter().map(|row| row.weight).sum::<f64>() <= 5.0));
    }
    holders_of_a_tag(rows) {
        for row in rows {
            ensure(rows.iter().filter(|other| other.tags.contains(&row.name)).count() <= 1);
        }
    }
    lent_strings_in_nested_lists(rows) {
        let names: HashSet<&str> = rows.iter().map(|row| row.name.as_str()).collect();
        for row in rows {
            for tag in &row.tags {
                ensure(!names.contains(tag.as_str()));
            }
        }
    }
    sorted_copy_of_an_attribute(rows) {
        for row in rows {
            let mut tags = row.tags.clone();
            tags.sort();
            ensure(tags.iter().eq(row.tags.iter()));
        }
    }
    seen_behind_a_jump(rows) {
        let mut seen = HashSet::new();
        for row in rows {
            if row.count == 0 {
                continue;
            }
            if !seen.insert(&row.name) {
                ensure(row.start > 3);
            }
        }
    }
    seen_in_nested_loops(rows) {
        let mut seen = BTreeSet::new();
        for row in rows {
            for tag in &row.tags {
                ensure(seen.insert(tag));
            }
        }
    }
    seen_across_a_chain(rows) {
        let mut seen = HashSet::new();
        for start in rows.iter().map(|row| row.start).chain([2, 3]) {
            ensure(seen.insert(start));
        }
    }
    collected_map_keeps_the_last(rows) {
        let starts: HashMap<_, _> = rows.iter().map(|row| (&row.name, row.start)).collect();
        ensure(starts.len() <= 2);
        ensure(rows.iter().all(|row| starts[&row.name] >= row.start));
    }
    totals_by_entry(rows) {
        let mut totals = HashMap::new();
        for row in rows {
            if row.start > 0 {
                *totals.entry(row.name.clone()).or_insert(0) += row.count;
            }
        }
        ensure(totals.values().all(|total| *total <= 5));
        ensure(rows.iter().all(|row| totals.get(&row.name).copied().unwrap_or(0) != row.start + 3));
    }
    lists_by_entry_in_the_order_of_their_keys(rows) {
        let mut starts: BTreeMap<&String, Vec<u32>> = BTreeMap::new();
        for row in rows {
            starts.entry(&row.name).or_default().push(row.start);
        }
        ensure(starts.values().map(|own| own[0]).is_sorted());
    }
    sorted_in_place(rows) {
        let mut names: Vec<_> = rows.iter().map(|row| &row.name).collect();
        names.sort_unstable();
        names.dedup();
        ensure(names.len() + 1 >= rows.len());
    }
    descending_sorts_are_stable(rows) {
        let mut sorted: Vec<_> = rows.iter().collect();
        sorted.retain(|row| row.start > 0);
        sorted.sort_by(|a, b| b.count.cmp(&a.count));
        ensure(sorted.first().is_none_or(|row| row.start > 2));
        let mut others: Vec<_> = rows.iter().collect();
        others.sort_by_key(|row| Reverse(row.count));
        others.reverse();
        ensure(others.first().is_none_or(|row| row.start < 5));
    }
}

verdicts! {
    result_of_a_call_as_the_key_of_a_group_and_of_a_map(names: &[String], most: &HashMap<String, usize>) {
        for (name, own) in names.group_by(|name| name.trim()) {
            ensure(own.len() <= most[name]);
        }
    }
    (&[" a".to_string()], &HashMap::from([("a".to_string(), 1)])) => Holds,
    (&[" a".to_string(), "a".to_string()], &HashMap::from([("a".to_string(), 1)])) => Violated,
    (&["b".to_string()], &HashMap::new()) => Undefined;
}
