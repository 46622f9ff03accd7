//! A sum over windows of one length, kept up as the window slides. It needs no scratch.

use core::ops::ControlFlow;

use crate::engine::Cx;
use crate::engine::exact::{Exact, Num, Size, SumOf, fits, is_finite, size};
use crate::engine::fold::WideSum;

/// The windows of `width` positions that start at `first`, `first + 1` and so on.
#[derive(Clone, Copy)]
pub struct Windows {
    first: usize,
    count: usize,
    width: usize,
    /// Whether the start stays at `first`, so that only the end moves.
    grows: bool,
}

impl Windows {
    #[inline(always)]
    pub fn new(first: usize, count: usize, width: usize, grows: bool) -> Self {
        Self { first, count, width, grows }
    }

    /// Whether `test` holds for the number of some window and the sum of `term` over it.
    #[inline(always)]
    pub fn any<N: Num>(
        self,
        term: impl Fn(usize) -> Option<N>,
        mut test: impl FnMut(usize, Exact<SumOf<N>>) -> bool,
        cx: &Cx,
    ) -> bool {
        let stop = |nth, sum| if test(nth, sum) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        self.slide(term, stop, cx).is_break()
    }

    /// For how many windows it holds.
    #[inline(always)]
    pub fn count<N: Num>(
        self,
        term: impl Fn(usize) -> Option<N>,
        mut test: impl FnMut(usize, Exact<SumOf<N>>) -> bool,
        cx: &Cx,
    ) -> Size {
        let mut count = 0;
        let add = |nth, sum| {
            count += usize::from(test(nth, sum));
            ControlFlow::Continue(())
        };
        let _ = self.slide(term, add, cx);
        size(count)
    }

    #[inline(always)]
    fn slide<N: Num>(
        self,
        term: impl Fn(usize) -> Option<N>,
        mut visit: impl FnMut(usize, Exact<SumOf<N>>) -> ControlFlow<()>,
        cx: &Cx,
    ) -> ControlFlow<()> {
        let Self { first, count, width, grows } = self;
        if count == 0 || width == 0 {
            return (0..count).try_for_each(|nth| visit(nth, Exact::new(0)));
        }
        let term = |position| term(position).map_or(0, N::get);
        let (mut narrow, mut finite, mut wide) = (0_i64, 0_i128, WideSum::default());
        let mut add = |position, sign: i64| {
            let term = term(position);
            if const { fits::<SumOf<N>, i64>() } {
                narrow += sign * term as i64;
                narrow.into()
            } else if const { is_finite::<SumOf<N>>() } {
                finite += i128::from(sign) * term;
                finite
            } else {
                wide = wide.with(term, sign);
                // Only a whole window has a sum that the description asks for.
                if sign > 0 && position + 1 >= first + width { wide.total(cx).get() } else { 0 }
            }
        };
        (first..first + width - 1).for_each(|position| _ = add(position, 1));
        (0..count).try_for_each(|nth| {
            visit(nth, Exact::new(add(first + width - 1 + nth, 1)))?;
            if !grows {
                add(first + nth, -1);
            }
            ControlFlow::Continue(())
        })
    }
}
