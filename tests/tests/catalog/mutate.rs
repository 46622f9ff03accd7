//! Random edits that suit any constraint, and often keep an instance well formed.

use arcwright::Cmp;
use arcwright_cli::catalog::Shape;
use fastrand::Rng;

use crate::instance::{Column, Instance};
use crate::value::Value;

/// Changes a few integers or a comparison, or the order or the number of items.
pub fn edit(instance: &mut Instance, rng: &mut Rng) {
    match rng.u8(..10) {
        0 => {
            let comparisons = instance.arguments.iter_mut().filter(|value| value.shape == Shape::Comparison);
            comparisons.for_each(|comparison| comparison.number = rng.usize(..Cmp::ALL.len()) as i64);
        }
        1 => {
            let position = rng.usize(..);
            for (_, list) in some_lists(instance, rng) {
                list.parts.remove(position % list.parts.len());
            }
        }
        2 => some_lists(instance, rng).into_iter().for_each(|(_, list)| rng.shuffle(&mut list.parts)),
        3 => lengthen(instance, rng),
        _ => edit_column(instance, rng),
    }
}

fn edit_column(instance: &mut Instance, rng: &mut Rng) {
    let longest = instance.longest() as i64;
    let columns: Vec<_> = instance.columns().into_values().collect();
    let elsewhere = rng.choice(&columns).map_or(0, |column| *column[rng.usize(..column.len())]);
    let Some(mut column) = rng.choice(columns) else { return };
    let [here, there] = [(); 2].map(|()| rng.usize(..column.len()));
    let (old, other) = (*column[here], *column[there]);
    *column[here] = match rng.u8(..8) {
        0 => old.saturating_add(1),
        1 => old.saturating_sub(1),
        2 => other,
        3 => elsewhere,
        4 => rng.i64(-2..=3),
        5 => rng.i64(0..=longest + 1),
        _ => {
            *column[there] = old;
            other
        }
    };
}

/// Spreads the integers far apart, or moves some of them to the limits of the type.
pub fn exaggerate(instance: &mut Instance, rng: &mut Rng) {
    let kind = rng.u8(..5);
    let mut columns: Vec<_> = instance.columns().into_values().collect();
    let Some(chosen) = rng.choice(0..columns.len()) else { return };
    if kind == 0 {
        let number = rng.choice(&mut columns[chosen]).unwrap();
        **number = rng.choice([i64::MIN, i64::MIN + 1, i64::MAX - 1, i64::MAX]).unwrap();
        return;
    }
    let mut nth = 0..;
    columns.retain(|_| nth.next() == Some(chosen) || rng.bool());
    let numbers: Vec<_> = columns.into_iter().flatten().collect();
    let low = numbers.iter().map(|number| **number).min().unwrap();
    let high = numbers.iter().map(|number| **number).max().unwrap();
    for number in numbers {
        *number = match kind {
            1 => number.saturating_mul(1 << 33),
            2 => number.saturating_mul(i64::MAX / high.max(low.saturating_neg()).max(1)),
            3 => i64::MAX - high.saturating_sub(*number),
            _ => i64::MIN + number.saturating_sub(low),
        };
    }
}

/// Appends copies of all the items of some collections, or of their last ones, with shifted attributes.
pub fn lengthen(instance: &mut Instance, rng: &mut Rng) {
    let numberings = instance.numberings();
    let widths: Vec<(Column, i64)> =
        instance.columns().into_iter().map(|(column, numbers)| (column, width(&numbers))).collect();
    let widest = widths.iter().map(|&(_, width)| width).max().unwrap_or(0);
    let (whole, style) = (rng.u8(..4) > 0, rng.u8(..6));
    let mut added = 0;
    for (argument, list) in some_lists(instance, rng) {
        let mut copies = list.parts[if whole { 0 } else { list.parts.len() - 1 }..].to_vec();
        added = copies.len() as i64;
        for &(column, width) in widths.iter().filter(|(column, _)| column.0 == argument) {
            let shift = match style {
                _ if numberings.contains(&column) => added,
                0 => 0,
                1 => added,
                2 => widest,
                _ => rng.choice([0, 0, added, width, widest, -width]).unwrap(),
            };
            for copy in &mut copies {
                copy.visit("", &mut |name, n| {
                    *n = n.saturating_add(if name == column.1 { shift } else { 0 })
                });
            }
        }
        list.parts.extend(copies);
    }
    for scalar in instance.arguments.iter_mut().filter(|value| value.shape == Shape::Integer) {
        scalar.number = scalar.number.saturating_add(rng.choice([0, 0, 0, added, scalar.number]).unwrap());
    }
}

fn width(numbers: &[&mut i64]) -> i64 {
    let values = numbers.iter().map(|number| **number);
    values.clone().max().unwrap().saturating_sub(values.min().unwrap()).saturating_add(1)
}

/// Collections that are not empty and may have to change together, each with its argument's position.
fn some_lists<'a>(instance: &'a mut Instance, rng: &mut Rng) -> Vec<(usize, &'a mut Value)> {
    let has_items = |value: &Value| value.is_collection() && !value.parts.is_empty();
    let mut lists = Vec::new();
    let inner = rng.bool();
    for (position, argument) in instance.arguments.iter_mut().enumerate().filter(|(_, a)| has_items(a)) {
        if inner && argument.parts.iter().any(has_items) {
            lists.extend(argument.parts.iter_mut().filter(|row| has_items(row)).map(|row| (position, row)));
        } else {
            lists.push((position, argument));
        }
    }
    let Some((chosen, len)) = rng.choice(&lists).map(|(position, list)| (*position, list.parts.len())) else {
        return lists;
    };
    match rng.u8(..4) {
        0 => {}
        1 => lists.retain(|(position, _)| *position == chosen),
        _ => lists.retain(|(_, list)| list.parts.len() == len),
    }
    lists
}
