//! A sum over windows of one length, kept up as the window slides. It needs no scratch.
//!
//! Terms come as in a [`scan`](crate::engine::scan): `block(start, len)` gives the term at each offset.

use core::ops::ControlFlow;

use crate::engine::Cx;
use crate::engine::exact::{Exact, Num, Size, SumOf, fits, size};
use crate::engine::fold::WideSum;
use crate::engine::scan::wide;

const BLOCK: usize = 256;

/// The windows of `width` positions that start at `first`, `first + 1` and so on.
#[derive(Clone, Copy)]
pub struct Windows {
    first: usize,
    count: usize,
    width: usize,
    /// Whether the start stays at `first`, so that only the end moves. The width is then at least 1.
    grows: bool,
}

impl Windows {
    #[inline(always)]
    pub fn new(first: usize, count: usize, width: usize, grows: bool) -> Self {
        Self { first, count, width, grows }
    }

    /// The first window for whose number and sum `test` holds.
    #[inline(always)]
    pub fn find<N: Num, F: Fn(usize) -> N>(
        self,
        block: impl Fn(usize, usize) -> F,
        mut test: impl FnMut(usize, Exact<SumOf<N>>) -> bool,
        cx: &Cx,
    ) -> Option<usize> {
        let mut last = 0;
        let stop = |nth, sum| {
            last = nth;
            if test(nth, sum) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        self.slide(block, stop, cx).is_break().then_some(last)
    }

    /// [`find`](Self::find) for a test that is total and cheap. The sums of a block of windows are written out
    /// first, one addition each, and then tested on vectors.
    #[inline(always)]
    pub fn find_in_blocks<N: Num, F: Fn(usize) -> N>(
        self,
        block: impl Fn(usize, usize) -> F,
        test: impl Fn(usize, Exact<SumOf<N>>) -> bool,
        cx: &Cx,
    ) -> Option<usize> {
        let Self { first, count, width, grows } = self;
        if const { !fits::<N, i64>() }
            || count <= BLOCK
            || width == 0
            || grows
            || !are_small(first, count + width - 1, &block)
        {
            return self.find(block, test, cx);
        }
        wide(
            #[inline(always)]
            move || {
                let mut sum =
                    (0..width).map(block(first, width)).fold(0, |sum: i64, term| sum + term.get() as i64);
                if test(0, Exact::new(sum.into())) {
                    return Some(0);
                }
                let (mut sums, mut found, mut done) = ([0; BLOCK], false, 1);
                while done < count {
                    let sums = &mut sums[..BLOCK.min(count - done)];
                    let (leaves, enters) =
                        (block(first + done - 1, sums.len()), block(first + done - 1 + width, sums.len()));
                    for (offset, change) in sums.iter_mut().enumerate() {
                        *change = enters(offset).get() as i64 - leaves(offset).get() as i64;
                    }
                    for change in sums.iter_mut() {
                        sum += *change;
                        *change = sum;
                    }
                    for (offset, &sum) in sums.iter().enumerate() {
                        found |= test(done + offset, Exact::new(sum.into()));
                    }
                    if found {
                        return (done..)
                            .zip(&*sums)
                            .find(|&(nth, &sum)| test(nth, Exact::new(sum.into())))
                            .map(|(nth, _)| nth);
                    }
                    done += sums.len();
                }
                None
            },
        )
    }

    /// For how many windows it holds.
    #[inline(always)]
    pub fn count<N: Num, F: Fn(usize) -> N>(
        self,
        block: impl Fn(usize, usize) -> F,
        mut test: impl FnMut(usize, Exact<SumOf<N>>) -> bool,
        cx: &Cx,
    ) -> Size {
        let mut count = 0;
        let add = |nth, sum| {
            count += usize::from(test(nth, sum));
            ControlFlow::Continue(())
        };
        let _ = self.slide(block, add, cx);
        size(count)
    }

    /// Keeps the sum in 64 bits for as long as it fits.
    #[inline(always)]
    fn slide<N: Num, F: Fn(usize) -> N>(
        self,
        block: impl Fn(usize, usize) -> F,
        mut visit: impl FnMut(usize, Exact<SumOf<N>>) -> ControlFlow<()>,
        cx: &Cx,
    ) -> ControlFlow<()> {
        let Self { first, count, width, grows } = self;
        if count == 0 || width == 0 {
            return (0..count).try_for_each(|nth| visit(nth, Exact::new(0)));
        }
        let (enters, leaves) = (block(first + width - 1, count), block(first, count));
        let mut head = (0..width - 1).map(block(first, width - 1));
        let mut nth = 0;
        if let Some(mut sum) = head.try_fold(0, plus) {
            for _ in 0..count {
                let Some(full) = plus(sum, enters(nth)) else { break };
                let Some(rest) = (if grows { Some(full) } else { minus(full, leaves(nth)) }) else { break };
                visit(nth, Exact::new(full.into()))?;
                (nth, sum) = (nth + 1, rest);
            }
        }
        if nth == count || const { fits::<SumOf<N>, i64>() } {
            return ControlFlow::Continue(());
        }
        let (start, len) = if grows { (first, width - 1 + nth) } else { (first + nth, width - 1) };
        let mut sum = (0..len).map(block(start, len)).map(N::get).fold(WideSum::default(), WideSum::plus);
        (nth..count).try_for_each(|nth| {
            let full = sum.plus(enters(nth).get());
            sum = if grows { full } else { full.with(leaves(nth).get(), -1) };
            visit(nth, Exact::new(full.total(cx).get()))
        })
    }
}

/// Whether no sum of the terms can leave 64 bits.
#[inline(always)]
fn are_small<N: Num, F: Fn(usize) -> N>(start: usize, len: usize, block: impl Fn(usize, usize) -> F) -> bool {
    let above_least = |term: N| (term.get() as i64).wrapping_sub(i32::MIN.into()) as u64;
    (const { fits::<SumOf<N>, i64>() })
        || wide(
            #[inline(always)]
            move || (0..len).map(block(start, len)).fold(0, |bits, term| bits | above_least(term)) >> 32 == 0,
        )
}

#[inline(always)]
fn plus<N: Num>(sum: i64, term: N) -> Option<i64> {
    let term = i64::try_from(term.get()).ok()?;
    if const { fits::<SumOf<N>, i64>() } { Some(sum.wrapping_add(term)) } else { sum.checked_add(term) }
}

#[inline(always)]
fn minus<N: Num>(sum: i64, term: N) -> Option<i64> {
    let term = i64::try_from(term.get()).ok()?;
    if const { fits::<SumOf<N>, i64>() } { Some(sum.wrapping_sub(term)) } else { sum.checked_sub(term) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_test_every_window_with_its_sum() {
        let (cx, term) = (Cx::new(), |position: usize| (position as i32 - 300).wrapping_mul(0x7123_4567));
        let block = |start, _| crate::engine::scan::shifted(&term, start);
        for (count, width) in [(BLOCK + 1, 1), (BLOCK + 2, 7), (2 * BLOCK + 1, 300), (3 * BLOCK - 5, 40)] {
            let windows = Windows::new(3, count, width, false);
            let expected =
                |nth: usize| (3 + nth..3 + nth + width).map(|at| i128::from(term(at))).sum::<i128>();
            assert_eq!(
                windows.find_in_blocks(block, |nth, sum| nth >= count || sum.get() != expected(nth), &cx),
                None
            );
            for wanted in [0, 1, BLOCK, count - 1] {
                assert_eq!(windows.find_in_blocks(block, |nth, _| nth == wanted, &cx), Some(wanted));
            }
        }
    }

    #[test]
    fn blocks_leave_large_terms_to_exact_sums() {
        for large in [0, 2, BLOCK + 8] {
            let term = |position: usize| if position == large { i64::MAX } else { 1 };
            let block = |start, _| crate::engine::scan::shifted(&term, start);
            let passes = |_, sum: Exact<SumOf<i64>>| sum.get() > i64::MAX.into();
            assert_eq!(
                Windows::new(1, BLOCK + 7, 2, false).find_in_blocks(block, passes, &Cx::new()),
                (large > 0).then(|| large - 2)
            );
        }
    }
}
