use super::runs::boundaries;
use super::span::{Span, filled};
use crate::draw::Item;
use arcwright_catalog::{Occurrence, Stretch};
use std::mem::replace;

pub fn has_cardinalities<T: Item>(
    variables: &[T],
    values: &[Occurrence<T>],
    counts: &mut Vec<i32>,
) -> Option<bool> {
    const TAKEN: i32 = -1;
    let span = Span::of(values.iter().map(|value| value.val))?;
    let counts = filled(counts, span.width, 0);
    let mut tally = |&variable: &T| {
        if let Some(count) = counts.get_mut(span.place(variable)) {
            *count += 1;
        }
    };
    let (fours, rest) = variables.as_chunks::<4>();
    fours.iter().for_each(|four| four.iter().for_each(&mut tally));
    rest.iter().for_each(tally);
    Some(values.iter().all(|value| {
        let count = replace(&mut counts[span.place(value.val)], TAKEN);
        count != TAKEN && i64::from(count) == value.noccurrence.wide()
    }))
}

pub fn has_stretches<T: Item>(
    variables: &[T],
    values: &[Stretch<T>],
    limits: &mut Vec<(i64, i64)>,
    starts: &mut Vec<u32>,
) -> Option<bool> {
    const UNLISTED: (i64, i64) = (i64::MIN, i64::MAX);
    let span = Span::of(values.iter().map(|value| value.val))?;
    let limits = filled(limits, span.width, UNLISTED);
    let are_sound = values.iter().all(|it| {
        let earlier = replace(&mut limits[span.place(it.val)], (it.lmin.wide(), it.lmax.wide()));
        it.lmin <= it.lmax && earlier == UNLISTED
    });
    let fits = |run: &[u32]| {
        let (limits, len) = (limits.get(span.place(variables[run[0] as usize])), i64::from(run[1] - run[0]));
        limits.is_none_or(|&(low, high)| low <= len && len <= high)
    };
    Some(are_sound && boundaries(variables, |variable| variable, starts)?.windows(2).all(fits))
}
