//! For each item, whether its key is among those of another collection, as bytes that a scan can read.

use super::Classes;
use super::classes::dense_limit;
use super::column::{Code, Column, with_codes};
use super::{for_each_unrolled, linear_words};
use crate::engine::Mem;
use crate::engine::exact::{Num, big};
use crate::engine::scan::SHORT;
use crate::engine::simd::vectorize_if;

/// The words that [`Marks::new`] needs for `n` items and the classes of `listed` others.
pub const fn marks_words(n: usize, listed: usize) -> usize {
    linear_words(n, 3, 4).saturating_add(dense_limit(listed) / 8)
}

/// 1 for an item whose key is listed, and 0 for any other. After a shortage there are none.
#[derive(Clone, Copy)]
pub struct Marks<'m>(Option<&'m [u8]>);

impl<'m> Marks<'m> {
    /// Marks those of `n` items whose key some item of `listed` has.
    #[inline]
    pub fn new<K: Num>(
        n: usize,
        key: impl FnMut(usize, Mem<'_>) -> K,
        listed: &Classes<'_>,
        mem: &mut Mem<'m>,
    ) -> Self {
        Self(mem.take(n).and_then(|marks| {
            let mem = &mut mem.rest();
            mark(&Column::read(n, key, mem)?, listed, marks, mem)?;
            Some(&*marks)
        }))
    }

    /// The marks that a block reads, as in [`scan::part`](crate::engine::scan::part).
    #[inline(always)]
    pub fn part(self, start: usize, len: usize, reach: usize) -> Self {
        Self(self.0.map(|marks| crate::engine::scan::part(marks, start, len, reach)))
    }

    #[inline(always)]
    pub fn at(self, position: usize) -> u8 {
        self.0.map_or(0, |marks| marks[position])
    }
}

#[cfg_attr(not(optimised), inline)]
fn mark(column: &Column<'_>, listed: &Classes<'_>, marks: &mut [u8], mem: &mut Mem<'_>) -> Option<()> {
    with_codes!(column.codes, |codes| mark_codes(codes, column.origin, listed, marks, mem))
}

fn mark_codes<C: Code>(
    codes: &[C],
    origin: i128,
    listed: &Classes<'_>,
    marks: &mut [u8],
    mem: &mut Mem<'_>,
) -> Option<()> {
    let (bound, marks) = (listed.bound(), &mut marks[..codes.len()]);
    let classes = listed.ids().iter().filter(|&&class| (class as usize) < bound);
    let low = listed.first_code::<C>(origin);
    if let Some(low) = low.filter(|_| bound <= u32::BITS as usize) {
        let bits = classes.fold(0_u32, |bits, class| bits | 1 << class);
        vectorize_if(
            codes.len() >= SHORT,
            #[inline(always)]
            move || {
                for (mark, code) in marks.iter_mut().zip(codes) {
                    let class = code.above(low);
                    *mark = (bits.wrapping_shr(class as u32) & u32::from(class < u32::BITS.into())) as u8;
                }
            },
        );
        return Some(());
    }
    let has_item = mem.filled(bound + 1, 0_u8)?;
    classes.for_each(|&class| has_item[class as usize] = 1);
    match low {
        Some(low) => for_each_unrolled(codes, |row, code| {
            marks[row] = has_item[code.above(low).min(bound as u128) as usize];
        }),
        None => for_each_unrolled(codes, |row, code| {
            marks[row] = has_item[listed.find(big(origin.wrapping_add(code.widen() as i128)))];
        }),
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{for_each_key_type, samples, with_words};
    use crate::engine::keys::{Key, classes_words};
    use crate::engine::{Cx, Fault};

    fn check<L: Key, K: Num>(listed: &[L], keys: &[K]) {
        let values: BTreeSet<i128> = listed.iter().filter_map(|key| key.key_value()).collect();
        with_words(classes_words(listed.len()), |mut mem| {
            let classes = Classes::new(listed.len(), |i, _| listed[i], &mut mem);
            with_words(marks_words(keys.len(), listed.len()), |mut mem| {
                let marks = Marks::new(keys.len(), |i, _| keys[i], &classes, &mut mem);
                for (position, key) in keys.iter().enumerate() {
                    assert_eq!(marks.part(position, 1, 0).at(0), u8::from(values.contains(&key.get())));
                }
            });
        });
    }

    #[test]
    fn agrees_with_a_set() {
        for sample in samples().into_iter().filter(|sample| sample.len() < 100) {
            let near = |key: &i128| [0, 1, -1, 32, 1 << 8, 1 << 32, 1 << 64].map(|step| key + step);
            let keys: Vec<i128> = sample.iter().flat_map(near).chain([0, -1]).collect();
            let (narrow, long): (Vec<i32>, Vec<u64>) =
                keys.iter().map(|&key| (key as i32, key as u64)).unzip();
            let wide: Vec<_> = keys.iter().copied().map(big).collect();
            macro_rules! against {
                ($($keys:ident),*) => {$({
                    let check = |listed: &[Option<crate::engine::exact::Big>]| check(listed, &$keys);
                    for_each_key_type!(sample, check:
                        |key| Some(big(key)),
                        |key| Some(big((key as i32).into())),
                        |key| (key % 3 != 0).then_some(big((key as u64).into())));
                })*};
            }
            against!(narrow, long, wide);
        }
    }

    #[test]
    fn a_list_may_pass_either_limit_of_the_keys() {
        let keys = [u32::MIN, 1, 31, 32, u32::MAX - 1, u32::MAX];
        for width in [2, 31, 32, 33, 200] {
            for first in [-1, 0, 1, (1 << 32) - width - 1, (1 << 32) - width, (1 << 32) - 1] {
                check::<i64, _>(&[first, first + width - 1], &keys);
            }
        }
    }

    #[test]
    fn nothing_is_marked_after_a_shortage() {
        let (cx, mut words) = (Cx::new(), [0; 2]);
        let marks = Marks::new(9, |_, _| 0_u8, &Classes::default(), &mut Mem::new(&mut words, &cx));
        assert_eq!((marks.part(3, 4, 1).at(4), cx.fault()), (0, Some(Fault::Shortage)));
    }
}
