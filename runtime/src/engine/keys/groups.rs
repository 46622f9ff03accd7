//! The members of each class, side by side.

use super::{Classes, counts_to_starts, linear_words};
use crate::engine::Mem;

/// The words that [`Groups::new`] keeps for `n` items.
pub const fn groups_words(n: usize) -> usize {
    linear_words(n, 3, 136)
}

/// The classes that have an item, in the order of their first items. Any number past the last is an empty group.
#[derive(Clone, Copy, Default)]
pub struct Groups<'m> {
    /// For each class, its group or `u32::MAX`.
    numbers: &'m [u32],
    /// Where the members of each group start, and then where those of the last end.
    starts: &'m [u32],
    members: &'m [u32],
}

impl<'m> Groups<'m> {
    /// On a shortage there is no group.
    pub fn new(classes: &Classes<'_>, mem: &mut Mem<'m>) -> Self {
        Self::gather(classes.ids(), classes.bound(), mem).unwrap_or_default()
    }

    fn gather(ids: &[u32], bound: usize, mem: &mut Mem<'m>) -> Option<Self> {
        let numbers = mem.filled(bound, u32::MAX)?;
        let starts = mem.filled(ids.len().min(bound) + 1, 0)?;
        let members = mem.take::<u32>(ids.len())?;
        // Each group's entry stands one ahead, so that it has moved to the next one's start once the group is filled.
        let (ends, mut count) = (&mut starts[1..], 0);
        for &id in ids {
            let Some(number) = numbers.get_mut(id as usize) else { continue };
            let is_new = *number == u32::MAX;
            *number = (*number).min(count);
            count += u32::from(is_new);
            ends[*number as usize] += 1;
        }
        counts_to_starts(&mut ends[..count as usize]);
        for (position, &id) in ids.iter().enumerate() {
            let Some(&number) = numbers.get(id as usize) else { continue };
            let end = &mut ends[number as usize];
            members[*end as usize] = position as u32;
            *end += 1;
        }
        Some(Self { numbers, starts: &starts[..=count as usize], members })
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    #[inline(always)]
    pub fn size(&self, group: usize) -> usize {
        if group < self.count() { (self.starts[group + 1] - self.starts[group]) as usize } else { 0 }
    }

    /// The position of a member, which must be there.
    #[inline(always)]
    pub fn member(&self, group: usize, nth: usize) -> usize {
        self.members[self.starts[group] as usize + nth] as usize
    }

    /// The group of a class, or the one past the last if the class has no item.
    #[inline(always)]
    pub fn of_class(&self, class: usize) -> usize {
        self.numbers.get(class).map_or(self.count(), |&number| self.count().min(number as usize))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{for_each_key_type, samples, with_words};
    use crate::engine::keys::{Key, classes_words};

    fn check<K: Key>(keys: &[K]) {
        let mut by_key = BTreeMap::<i128, Vec<usize>>::new();
        for (position, key) in keys.iter().enumerate() {
            key.key_value().into_iter().for_each(|key| by_key.entry(key).or_default().push(position));
        }
        let mut expected: Vec<Vec<usize>> = by_key.into_values().collect();
        expected.sort();
        with_words(classes_words(keys.len()), |mut mem| {
            let classes = Classes::new(keys.len(), |i, _| keys[i], &mut mem);
            with_words(groups_words(keys.len()), |mut mem| {
                let groups = Groups::new(&classes, &mut mem);
                assert_eq!((groups.count(), groups.size(groups.count())), (expected.len(), 0));
                assert_eq!(groups.of_class(classes.bound()), groups.count());
                for (group, members) in expected.iter().enumerate() {
                    assert!((0..groups.size(group)).map(|nth| groups.member(group, nth)).eq(members.clone()));
                    assert_eq!(groups.of_class(classes.class(members[0])), group);
                }
            });
        });
    }

    #[test]
    fn agrees_with_a_map() {
        for sample in samples() {
            for_each_key_type!(sample, check);
        }
    }
}
