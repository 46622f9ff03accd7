//! The number of different keys in each window of one width.

use super::{Classes, linear_words};
use crate::engine::Mem;
use crate::engine::exact::Num;

/// The words that [`Variety::new`] keeps for `n` items.
pub const fn variety_words(n: usize) -> usize {
    linear_words(n, 3, 136)
}

#[derive(Clone, Copy, Default)]
pub struct Variety<'m> {
    /// For each last position of a window, also those past the items.
    counts: &'m [u32],
    /// At most the number of items.
    width: usize,
}

impl<'m> Variety<'m> {
    /// On a shortage every window is empty.
    pub fn new(classes: &Classes<'_>, width: usize, mem: &mut Mem<'m>) -> Self {
        Self::slide(classes.ids(), classes.bound(), width.min(classes.ids().len()), mem).unwrap_or_default()
    }

    fn slide(ids: &[u32], bound: usize, width: usize, mem: &mut Mem<'m>) -> Option<Self> {
        let counts = mem.take::<u32>(ids.len().saturating_add(width))?;
        let mut rest = mem.rest();
        let (members, mut different) = (rest.filled(bound, 0_u32)?, 0);
        for (last, count) in counts.iter_mut().enumerate() {
            if let Some(members) = ids.get(last).and_then(|&id| members.get_mut(id as usize)) {
                different += u32::from(*members == 0);
                *members += 1;
            }
            let leaving = last.checked_sub(width).and_then(|position| ids.get(position));
            if let Some(members) = leaving.and_then(|&id| members.get_mut(id as usize)) {
                *members -= 1;
                different -= u32::from(*members == 0);
            }
            *count = different;
        }
        Some(Self { counts, width })
    }

    /// In the window from `first` to `last`, either of which may lie beyond the items.
    #[inline(always)]
    pub fn between(&self, first: impl Num, last: impl Num) -> usize {
        let len = (self.counts.len() - self.width) as i128;
        let last = match last.get() {
            last if last < len => last,
            _ => first.get().clamp(0, len) + self.width as i128 - 1,
        };
        usize::try_from(last).ok().and_then(|last| self.counts.get(last)).map_or(0, |&count| count as usize)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::engine::keys::classes_words;
    use crate::engine::keys::testing::with_words;

    #[test]
    fn agrees_with_a_set_for_each_window() {
        let all = [Some(3_u8), Some(3), None, Some(200), Some(3), Some(7), Some(200), None];
        for (n, width) in (0..=all.len()).flat_map(|n| (0..12).map(move |width| (n, width))) {
            with_words(classes_words(n) + variety_words(n), |mut mem| {
                let classes = Classes::new(n, |i, _| all[i], &mut mem);
                let variety = Variety::new(&classes, width as usize, &mut mem);
                for first in -14_i64..14 {
                    let inside = (0..n).filter(|&i| (first..first + width).contains(&(i as i64)));
                    let keys: BTreeSet<u8> = inside.filter_map(|i| all[i]).collect();
                    assert_eq!(variety.between(first, first + width - 1), keys.len(), "{n} {width} {first}");
                }
            });
        }
    }
}
