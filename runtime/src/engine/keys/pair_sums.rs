//! Tells apart the sums `left(a) + right(b)` over pairs of items, without keeping one for each pair.
//!
//! With the right terms sorted, each `a` has its sums in order, and a heap merges those rows.

use super::{count_distinct, distinct_words, first_duplicate, linear_words, sorted_positions, sorting_words};
use crate::engine::exact::{Big, Num, big, is_huge};
use crate::engine::memory::{larger, words};
use crate::engine::{Fault, Mem};

/// Up to this many pairs, a table of them all is faster.
const FEW: usize = 1024;

/// The words for up to `n` items on either side, besides what the closures need.
pub const fn pair_sums_words(n: usize) -> usize {
    let few = if n < FEW.isqrt() { n * n } else { FEW };
    linear_words(n, 9, 4).saturating_add(larger(sorting_words(n), words::<Pair>(few) + distinct_words(few)))
}

/// The positions of the two items.
type Pair = [u32; 2];

pub struct PairSums<'m, 'k> {
    lefts: &'m [i128],
    rights: &'m [i128],
    is_kept: &'k dyn Fn(usize, usize, Mem<'_>) -> bool,
}

fn terms<'m, N: Num>(n: usize, term: impl Fn(usize, Mem<'_>) -> N, mem: &mut Mem<'m>) -> &'m [i128] {
    let terms = mem.take(n).unwrap_or_default();
    terms.iter_mut().enumerate().for_each(|(item, slot)| *slot = term(item, mem.rest()).get());
    terms
}

impl<'m, 'k> PairSums<'m, 'k> {
    #[inline]
    pub fn new<L: Num, R: Num>(
        [n, m]: [usize; 2],
        left: impl Fn(usize, Mem<'_>) -> L,
        right: impl Fn(usize, Mem<'_>) -> R,
        is_kept: &'k dyn Fn(usize, usize, Mem<'_>) -> bool,
        mem: &mut Mem<'m>,
    ) -> Self {
        Self { lefts: terms(n, left, mem), rights: terms(m, right, mem), is_kept }
    }

    #[cfg_attr(not(optimised), inline)]
    pub fn count_distinct(&self, mut mem: Mem<'_>) -> u64 {
        if let Some(pairs) = self.few(&mut mem) {
            return count_distinct(pairs.len(), |nth, mem| self.sum(pairs[nth], &mem), mem) as u64;
        }
        let mut count = 0;
        let mut add = |_, is_repeat: bool, _: Mem<'_>| {
            count += u64::from(!is_repeat);
            true
        };
        self.in_order(&mut add, mem);
        count
    }

    /// Two pairs with the same sum.
    #[cfg_attr(not(optimised), inline)]
    pub fn repeat(&self, mut mem: Mem<'_>) -> Option<[Pair; 2]> {
        if let Some(pairs) = self.few(&mut mem) {
            let (earlier, later) = first_duplicate(pairs.len(), |nth, mem| self.sum(pairs[nth], &mem), mem)?;
            return Some([pairs[earlier], pairs[later]]);
        }
        let (mut last, mut found) = ([0; 2], None);
        let mut look = |pair, is_repeat: bool, _: Mem<'_>| {
            (found, last) = (is_repeat.then(|| [last.min(pair), last.max(pair)]), pair);
            !is_repeat
        };
        self.in_order(&mut look, mem);
        found
    }

    /// Visits each pair but the first with its sum, after that first, until `visit` answers true.
    #[cfg_attr(not(optimised), inline)]
    pub fn each_repeat(
        &self,
        visit: &dyn Fn(usize, usize, usize, usize, Mem<'_>) -> bool,
        mem: Mem<'_>,
    ) -> bool {
        let (cx, mut first) = (mem.cx(), [0; 2]);
        let mut look = |pair: Pair, is_repeat: bool, mem: Mem<'_>| {
            first = if is_repeat { first } else { pair };
            let [[a, b], [c, d]] = [first, pair].map(|pair| pair.map(|position| position as usize));
            cx.is_sound() && !(is_repeat && visit(a, b, c, d, mem))
        };
        self.in_order(&mut look, mem);
        !cx.is_sound()
    }

    #[inline(always)]
    fn sum(&self, [a, b]: Pair, mem: &Mem<'_>) -> Big {
        let sum = mem.cx().add(big(self.lefts[a as usize]), big(self.rights[b as usize])).get();
        if is_huge(sum) {
            mem.cx().fail(Fault::Overflow);
        }
        big(sum)
    }

    /// The pairs that are kept, unless there may be many.
    fn few<'a>(&self, mem: &mut Mem<'a>) -> Option<&'a [Pair]> {
        let (n, m) = (self.lefts.len(), self.rights.len());
        let (pairs, mut len) = (mem.take(n.checked_mul(m).filter(|&pairs| pairs <= FEW)?)?, 0);
        for (a, b) in (0..n).flat_map(|a| (0..m).map(move |b| (a, b))) {
            pairs[len] = [a as u32, b as u32];
            len += usize::from((self.is_kept)(a, b, mem.rest()));
        }
        Some(&pairs[..len])
    }

    /// Tells `visit` of each pair by increasing sum, and whether the last had the same, while it answers true.
    #[cfg_attr(not(optimised), inline)]
    fn in_order(&self, visit: &mut dyn FnMut(Pair, bool, Mem<'_>) -> bool, mut mem: Mem<'_>) -> Option<()> {
        let order = &*sorted_positions(self.rights.len(), |b, _| big(self.rights[b]), &mut mem);
        // An entry is a sum, and then `a` above the place of `b` in `order`. A row that has ended sinks.
        const ENDED: [i128; 2] = [i128::MAX; 2];
        let heap = mem.take::<[i128; 2]>(self.lefts.len())?;
        let entry = |a: u32, from: usize, mut mem: Mem<'_>| {
            let is_kept = |&place: &usize| (self.is_kept)(a as usize, order[place] as usize, mem.rest());
            let found = (from..order.len()).find(is_kept);
            found.map_or(ENDED, |place| {
                [self.sum([a, order[place]], &mem).get(), i128::from(a) << 32 | place as i128]
            })
        };
        heap.iter_mut().zip(0..).for_each(|(slot, a)| *slot = entry(a, 0, mem.rest()));
        heap.sort_unstable();
        let mut last = None;
        loop {
            let [sum, row] = *heap.first().filter(|&&least| least != ENDED)?;
            let (a, place) = ((row >> 32) as u32, row as u32 as usize);
            visit([a, order[place]], last.replace(sum) == Some(sum), mem.rest()).then_some(())?;
            replace_least(heap, entry(a, place + 1, mem.rest()));
        }
    }
}

fn replace_least(heap: &mut [[i128; 2]], entry: [i128; 2]) {
    let mut hole = 0;
    while let Some(left) = heap.get(2 * hole + 1) {
        let child =
            2 * hole + 1 + usize::from(heap.get(2 * hole + 2).is_some_and(|right| right[0] < left[0]));
        if entry[0] <= heap[child][0] {
            break;
        }
        (heap[hole], hole) = (heap[child], child);
    }
    heap[hole] = entry;
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::vec::Vec;

    use super::*;
    use crate::engine::keys::testing::{Random, with_words};

    #[test]
    fn agrees_with_a_set_of_all_sums() {
        let mut random = Random::new(9);
        let sizes = [[0, 3], [3, 0], [1, 1], [5, 7], [32, 32], [33, 32], [1, 1100], [1100, 1], [70, 90]];
        for ([n, m], spread) in
            sizes.into_iter().flat_map(|size| [1, 40, 1 << 22, 1 << 62].map(|it| (size, it)))
        {
            let [lefts, rights] =
                [n, m].map(|len| (0..len).map(|_| (random.word() % spread) as i64 - 9).collect::<Vec<_>>());
            let is_kept = |a: usize, b: usize, _: Mem<'_>| (a + 2 * b) % 5 != 1 && a != 2;
            let sum = |[a, b]: Pair| i128::from(lefts[a as usize]) + i128::from(rights[b as usize]);
            with_words(pair_sums_words(n.max(m)), |mut mem| {
                let mut pairs: Vec<Pair> =
                    (0..n * m).map(|cell| [(cell / m) as u32, (cell % m) as u32]).collect();
                pairs.retain(|&[a, b]| is_kept(a as usize, b as usize, mem.rest()));
                let distinct = pairs.iter().copied().map(sum).collect::<BTreeSet<_>>().len();
                let sums = PairSums::new([n, m], |a, _| lefts[a], |b, _| rights[b], &is_kept, &mut mem);
                assert_eq!(sums.count_distinct(mem.rest()), distinct as u64);
                let repeat = sums.repeat(mem);
                assert_eq!(repeat.is_some(), distinct < pairs.len());
                assert!(repeat.is_none_or(|[x, y]| x < y
                    && sum(x) == sum(y)
                    && pairs.contains(&x)
                    && pairs.contains(&y)));
            });
        }
    }
}
