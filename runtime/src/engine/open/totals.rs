//! Sums, in the order of the items, and the least or greatest item.

use core::cell::Cell;
use core::iter::Sum;
use core::ops::Add;
use core::time::Duration;

use super::comparisons::Float;
use super::ladder::{One, R0, R1, R2, R3, R4};
use super::lending::{Operand, Own};
use super::operators::checked;
use crate::engine::exact::{Big, Exact, Num, Size, SumOf, is_finite, size, widen};
use crate::engine::keys::{Classes, dense_limit, linear_words};
use crate::engine::{Cx, Mem};

/// What a sum adds up.
pub trait Term: Copy {
    type Total: Copy;

    /// Whether a total fits in scratch, which holds only plain numbers.
    const IS_STORED: bool = false;

    fn zero() -> Self::Total;

    fn added_to(self, total: Self::Total, cx: &Cx) -> Self::Total;

    fn stored(_total: Self::Total) -> i128 {
        0
    }

    fn loaded(_stored: i128) -> Self::Total {
        Self::zero()
    }
}

impl<N: Num> Term for N {
    type Total = Exact<SumOf<N>>;
    const IS_STORED: bool = true;

    #[inline(always)]
    fn zero() -> Self::Total {
        Exact::new(0)
    }

    #[inline(always)]
    fn added_to(self, total: Self::Total, cx: &Cx) -> Self::Total {
        let is_finite = const { is_finite::<SumOf<N>>() };
        Exact::new(if is_finite { total.get().wrapping_add(self.get()) } else { cx.add(total, self).get() })
    }

    #[inline(always)]
    fn stored(total: Self::Total) -> i128 {
        total.get()
    }

    #[inline(always)]
    fn loaded(stored: i128) -> Self::Total {
        Exact::new(stored)
    }
}

impl Term for f64 {
    type Total = f64;
    const IS_STORED: bool = true;

    #[inline(always)]
    fn zero() -> f64 {
        0.0
    }

    #[inline(always)]
    fn added_to(self, total: f64, _: &Cx) -> f64 {
        total + self
    }

    #[inline(always)]
    fn stored(total: f64) -> i128 {
        total.to_bits().into()
    }

    #[inline(always)]
    fn loaded(stored: i128) -> f64 {
        f64::from_bits(stored as u64)
    }
}

impl Term for Duration {
    type Total = Self;
    const IS_STORED: bool = true;

    #[inline(always)]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline(always)]
    fn added_to(self, total: Self, cx: &Cx) -> Self {
        checked(total.checked_add(self), cx).unwrap_or(total)
    }

    #[inline(always)]
    fn stored(total: Self) -> i128 {
        i128::from(total.as_secs()) << 32 | i128::from(total.subsec_nanos())
    }

    #[inline(always)]
    fn loaded(stored: i128) -> Self {
        Self::new((stored >> 32) as u64, stored as u32)
    }
}

#[derive(Clone, Copy)]
pub struct BySum<T>(T);

impl<T: Copy + Sum> Term for BySum<T> {
    type Total = T;

    #[inline(always)]
    fn zero() -> T {
        core::iter::empty().sum()
    }

    #[inline(always)]
    fn added_to(self, total: T, _: &Cx) -> T {
        [total, self.0].into_iter().sum()
    }
}

#[derive(Clone, Copy)]
pub struct ByAdd<T>(T);

impl<T: Copy + Default + Add<Output = T>> Term for ByAdd<T> {
    type Total = T;

    #[inline(always)]
    fn zero() -> T {
        T::default()
    }

    #[inline(always)]
    fn added_to(self, total: T, _: &Cx) -> T {
        total + self.0
    }
}

macro_rules! terms {
    ($([$($generics:tt)*] $rung:ty, |$operand:ident| $term:expr => $ty:ty $(, $stored:ident)?;)*) => {$(
        impl<$($generics)*> $rung {
            #[inline(always)]
            pub fn __term(&self) -> Option<$ty> {
                let $operand = self.a;
                Some($term)
            }

            $(#[inline(always)]
            pub fn $stored(&self) -> Option<$ty> {
                self.__term()
            })?
        }
    )*};
}

terms! {
    [N: Num] R0<One<N>>, |number| number => N, __stored_term;
    [F: Float] R1<One<F>>, |float| float.real() => f64, __stored_term;
    [] R2<One<Own<'_, Duration>>>, |own| *own.0 => Duration, __stored_term;
    [T: Copy + Default + Add<Output = T>] R3<One<Own<'_, T>>>, |own| ByAdd(*own.0) => ByAdd<T>;
    [T: Copy + Sum] R4<One<Own<'_, T>>>, |own| BySum(*own.0) => BySum<T>;
}

#[diagnostic::on_unimplemented(
    message = "the description adds up values of type `{Self}`, which have no sum",
    label = "this is a term",
    note = "the type needs `Copy`, and either `Sum`, or `Add` and `Default`; or add up a number in it"
)]
pub trait Summable {}

#[diagnostic::on_unimplemented(
    message = "`at_most` cannot be met: a table of totals by key holds numbers and `Duration`, but no `{Self}`",
    label = "this is added up again for each item",
    note = "add up each group once, as in `for (key, group) in items.group_by(|item| item.key) {{ group.sum(..) }}`"
)]
pub trait Storable {}

impl<N: Num> R0<One<N>> {
    #[inline(always)]
    pub fn __widened(&self) -> Big {
        widen(self.a)
    }
}

impl<A: Operand> One<A> {
    #[inline(always)]
    pub fn __widened(&self) -> A {
        self.a
    }

    pub fn __term<Unknown>(&self) -> Option<Unknown>
    where
        A::Named: Summable,
    {
        None
    }

    pub fn __stored_term<Unknown>(&self) -> Option<Unknown>
    where
        A::Named: Storable,
    {
        None
    }
}

/// A term is left out by the filter, or else missing after a fault.
type Filtered<T> = Option<Option<T>>;

#[inline]
pub fn sum<T: Term>(
    start: usize,
    end: usize,
    term: impl FnMut(usize) -> Filtered<T>,
    cx: &Cx,
) -> Option<T::Total> {
    let total =
        (start..end).filter_map(term).flatten().fold(T::zero(), |total, term| term.added_to(total, cx));
    cx.is_sound().then_some(total)
}

/// The position of the item that beats all those before it last, among those that are kept.
#[inline]
pub fn best(
    start: usize,
    end: usize,
    mut is_kept: impl FnMut(usize) -> bool,
    mut beats: impl FnMut(usize, usize) -> bool,
) -> Option<Size> {
    let kept = (start..end).filter(|&position| is_kept(position));
    kept.reduce(|best, next| if beats(next, best) { next } else { best }).map(size)
}

pub const fn totals_words(n: usize) -> usize {
    linear_words(dense_limit(n), 3, 8).saturating_add(n)
}

/// The sum of each class, which is added up when it is first asked for.
pub struct Totals<'m> {
    /// For each class its first member, and for each item the next.
    firsts: &'m [u32],
    next: &'m [u32],
    totals: &'m [Cell<i128>],
}

const END: u32 = u32::MAX;
const UNKNOWN: i128 = i128::MIN;

impl<'m> Totals<'m> {
    pub fn new(classes: &Classes<'_>, mem: &mut Mem<'m>) -> Self {
        let totals = mem.filled(classes.bound(), UNKNOWN).unwrap_or_default();
        let firsts = mem.filled(totals.len(), END).unwrap_or_default();
        let next = mem.take(classes.ids().len()).unwrap_or_default();
        for (position, (link, &class)) in next.iter_mut().zip(classes.ids()).enumerate().rev() {
            if let Some(first) = firsts.get_mut(class as usize) {
                *link = core::mem::replace(first, position as u32);
            }
        }
        Self { firsts, next, totals: Cell::from_mut(totals).as_slice_of_cells() }
    }

    #[inline]
    pub fn at<T: Term>(
        &self,
        class: usize,
        term: impl FnMut(usize) -> Option<T>,
        cx: &Cx,
    ) -> Option<T::Total> {
        let total = match self.totals.get(class).zip(self.firsts.get(class)) {
            None => T::zero(),
            Some((stored, _)) if T::IS_STORED && stored.get() != UNKNOWN => T::loaded(stored.get()),
            Some((stored, &first)) => {
                let members = core::iter::successors(Some(first), |&at| self.next.get(at as usize).copied());
                let terms = members.take_while(|&at| at != END).map(|at| at as usize).filter_map(term);
                let total = terms.fold(T::zero(), |total, term| term.added_to(total, cx));
                stored.set(T::stored(total));
                total
            }
        };
        cx.is_sound().then_some(total)
    }
}
