//! A sum over windows of one length, kept up as the window slides. It needs no scratch.
//!
//! Terms come as in a [`scan`](crate::engine::scan): `block(start, len)` gives the term at each offset.

use core::ops::ControlFlow;

use crate::engine::Cx;
use crate::engine::exact::{Exact, Num, Size, SumOf, fits, size};
use crate::engine::fold::WideSum;

/// The windows of `width` positions that start at `first`, `first + 1` and so on.
#[derive(Clone, Copy)]
pub struct Windows {
    first: usize,
    count: usize,
    width: usize,
    /// Whether the start stays at `first`, so that only the end moves. The width is then at least 1.
    grows: bool,
}

/// The block of a term that takes any position.
#[inline(always)]
pub fn from_start<N>(term: &impl Fn(usize) -> N, start: usize) -> impl Fn(usize) -> N {
    move |offset| term(start + offset)
}

impl Windows {
    #[inline(always)]
    pub fn new(first: usize, count: usize, width: usize, grows: bool) -> Self {
        Self { first, count, width, grows }
    }

    /// Whether `test` holds for the number of some window and the sum over it.
    #[inline(always)]
    pub fn any<N: Num, F: Fn(usize) -> N>(
        self,
        block: impl Fn(usize, usize) -> F,
        mut test: impl FnMut(usize, Exact<SumOf<N>>) -> bool,
        cx: &Cx,
    ) -> bool {
        let stop = |nth, sum| if test(nth, sum) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        self.slide(block, stop, cx).is_break()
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
            while nth < count
                && let Some(full) = plus(sum, enters(nth))
                && let Some(rest) = if grows { Some(full) } else { minus(full, leaves(nth)) }
            {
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
