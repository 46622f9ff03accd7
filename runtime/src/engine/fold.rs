//! Aggregates as they are defined: one item at a time, in order. An item that the filter drops is `None`.

use core::cell::{LazyCell, OnceCell};

use super::exact::{Big, Either, Exact, HUGE, Num, Size, SumOf, big, fits, is_finite, is_huge, size};
use super::{Cx, Fault, Mem};

#[inline]
pub fn any(start: usize, end: usize, test: impl FnMut(usize) -> bool) -> bool {
    (start..end).any(test)
}

/// The first position where the test holds.
#[inline]
pub fn find(start: usize, end: usize, mut test: impl FnMut(usize) -> bool) -> Option<usize> {
    (start..end).find(|&position| test(position))
}

#[inline]
pub fn count(start: usize, end: usize, mut test: impl FnMut(usize) -> bool) -> Size {
    size((start..end).filter(|&position| test(position)).count())
}

#[inline]
pub fn first<N: Num>(start: usize, end: usize, value: impl FnMut(usize) -> Option<N>) -> Option<N> {
    (start..end).find_map(value)
}

#[inline]
pub fn min<N: Num>(start: usize, end: usize, value: impl FnMut(usize) -> Option<N>) -> Option<N> {
    (start..end).filter_map(value).reduce(|best, next| if next.get() < best.get() { next } else { best })
}

#[inline]
pub fn max<N: Num>(start: usize, end: usize, value: impl FnMut(usize) -> Option<N>) -> Option<N> {
    (start..end).filter_map(value).reduce(|best, next| if next.get() > best.get() { next } else { best })
}

#[inline]
pub fn sum<N: Num>(
    start: usize,
    end: usize,
    term: impl FnMut(usize) -> Option<N>,
    cx: &Cx,
) -> Exact<SumOf<N>> {
    let terms = (start..end).filter_map(term).map(N::get);
    Exact::new(if const { fits::<SumOf<N>, i64>() } {
        i128::from(terms.fold(0_i64, |total, term| total.wrapping_add(term as i64)))
    } else if const { is_finite::<SumOf<N>>() } {
        terms.fold(0, i128::wrapping_add)
    } else {
        terms.fold(WideSum::default(), WideSum::plus).total(cx).get()
    })
}

#[inline]
pub fn product<N: Num>(start: usize, end: usize, factor: impl FnMut(usize) -> Option<N>, cx: &Cx) -> Big {
    (start..end).filter_map(factor).fold(big(1), |total, factor| big(cx.mul(total, factor).get()))
}

#[inline]
pub fn or_else<A: Num, B: Num>(found: Option<A>, default: impl FnOnce() -> B) -> Exact<Either<A, B>> {
    // LLVM does not narrow a choice between two numbers of 128 bits.
    Exact::new(if const { fits::<Either<A, B>, i64>() } {
        found.map_or_else(|| default().get() as i64, |found| found.get() as i64).into()
    } else {
        found.map_or_else(|| default().get(), A::get)
    })
}

/// A sum whose running total may pass 128 bits and come back.
#[derive(Clone, Copy, Default)]
pub struct WideSum {
    wrapped: i128,
    carries: i64,
    /// How many terms are `HUGE`, and how many `-HUGE`.
    unbounded: [i64; 2],
}

impl WideSum {
    #[inline]
    pub fn plus(self, term: i128) -> Self {
        self.with(term, 1)
    }

    /// Adds a term if `sign` is 1, and takes it back if `sign` is -1.
    #[inline]
    pub fn with(mut self, term: i128, sign: i64) -> Self {
        if is_huge(term) {
            self.unbounded[usize::from(term < 0)] += sign;
        }
        let term = term * i128::from(sign);
        let (wrapped, carried) = self.wrapped.overflowing_add(term);
        self.wrapped = wrapped;
        self.carries += i64::from(carried) * term.signum() as i64;
        self
    }

    pub fn total(self, cx: &Cx) -> Big {
        let total =
            big(if self.carries == 0 { self.wrapped } else { HUGE * i128::from(self.carries.signum()) });
        if self.unbounded[0] > 0 && total.get() != HUGE || self.unbounded[1] > 0 && total.get() != -HUGE {
            cx.fail(Fault::Overflow);
        }
        total
    }
}

/// A value that a loop may never need, and that must then not be computed.
pub const fn lazy<V, F: FnOnce() -> V>(compute: F) -> LazyCell<V, F> {
    LazyCell::new(compute)
}

#[inline]
pub fn force<V: Copy, F: FnOnce() -> V>(cell: &LazyCell<V, F>) -> V {
    **cell
}

/// The same for one that needs scratch, which comes from its first use.
pub struct Deferred<V, F>(OnceCell<V>, F);

impl<V: Copy, F: Fn(Mem<'_>) -> V> Deferred<V, F> {
    pub const fn new(compute: F) -> Self {
        Self(OnceCell::new(), compute)
    }

    #[inline]
    pub fn get(&self, mem: Mem<'_>) -> V {
        *self.0.get_or_init(|| self.1(mem))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_may_pass_128_bits_on_the_way() {
        let cx = Cx::new();
        let terms = [1 << 126, 1 << 126, 1 << 126, -1 << 126, -1 << 126, -1 << 126, 7];
        assert_eq!(sum(0, 7, |i| Some(big(terms[i])), &cx).get(), 7);
        assert_eq!(sum(0, 3, |i| Some(big(terms[i])), &cx).get(), HUGE);
        assert_eq!(cx.fault(), None);
    }

    #[test]
    fn an_unbounded_term_is_a_fault_only_while_others_pull_it_back() {
        let outcome = |sum: WideSum| {
            let cx = Cx::new();
            Some(sum.total(&cx).get()).filter(|_| cx.fault().is_none())
        };
        for sign in [1, -1] {
            let unbounded = WideSum::default().plus(sign * HUGE);
            assert_eq!(outcome(unbounded.plus(sign * 5)), Some(sign * HUGE));
            assert_eq!(outcome(unbounded.plus(sign * -5)), None);
            assert_eq!(outcome(unbounded.plus(sign * -5).with(sign * HUGE, -1)), Some(sign * -5));
        }
    }
}
