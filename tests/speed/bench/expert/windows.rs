use super::span::Members;
use crate::draw::Item;

/// Keeps the sum's excess over `low`, so that a step is one addition and one unsigned comparison.
pub fn sums_are_within<T: Item>((low, up): (i64, i64), seq: i64, values: &[T]) -> bool {
    if low > up || !(1..=values.len() as i64).contains(&seq) {
        return false;
    }
    let (first, rest) = values.split_at(seq as usize);
    let (mut excess, room) = (first.iter().map(|value| value.wide()).sum::<i64>() - low, up.abs_diff(low));
    excess as u64 <= room
        && rest.iter().zip(values).all(|(enters, leaves)| {
            excess += enters.wide() - leaves.wide();
            excess as u64 <= room
        })
}

pub fn counts_are_within<T: Item>(
    (low, up): (i64, i64),
    seq: i64,
    variables: &[T],
    values: &[T],
    flags: &mut Vec<bool>,
    terms: &mut Vec<u8>,
) -> Option<bool> {
    let members = Members::new(values, flags)?;
    terms.resize(variables.len(), 0);
    for (term, &variable) in terms.iter_mut().zip(variables) {
        *term = members.contains(variable).into();
    }
    Some(members.are_distinct && low >= 0 && sums_are_within((low, up), seq, terms))
}
