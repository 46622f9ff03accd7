//! Sums, in the order of the items, and the least or greatest item.

use core::iter::Sum;
use core::marker::PhantomData;
use core::ops::Add;
use core::time::Duration;

use super::comparisons::Float;
use super::ladder::{One, R0, R1, R2, R3, R4};
use super::lending::{Operand, Own};
use super::operators::checked;
use crate::engine::exact::{Exact, Num, Size, SumOf, is_finite, size};
use crate::engine::keys::{Classes, linear_words};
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

impl<A: Operand> One<A> {
    pub fn __term(&self) -> Option<u8>
    where
        A::Named: Summable,
    {
        None
    }

    pub fn __stored_term(&self) -> Option<u8>
    where
        A::Named: Storable,
    {
        None
    }
}

/// A term is left out by the filter, or else missing after a fault.
type Filtered<T> = Option<Option<T>>;

#[inline]
pub fn sum<T: Term>(start: usize, end: usize, term: impl FnMut(usize) -> Filtered<T>, cx: &Cx) -> Option<T::Total> {
    let total = (start..end).filter_map(term).flatten().fold(T::zero(), |total, term| term.added_to(total, cx));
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
    linear_words(crate::engine::keys::dense_limit(n), 2, 8).saturating_add(n)
}

/// The sum of each class. Where a total cannot be stored, the members are linked and added up when asked.
pub struct Totals<'m, T> {
    /// For each class its total, or its first member.
    classes: &'m [i128],
    next: &'m [u32],
    term: PhantomData<T>,
}

const END: u32 = u32::MAX;

impl<'m, T: Term> Totals<'m, T> {
    #[inline]
    pub fn new(
        classes: &Classes<'_>,
        mut term: impl FnMut(usize, Mem<'_>) -> Option<T>,
        mem: &mut Mem<'m>,
    ) -> Self {
        let (ids, bound) = (classes.ids(), classes.bound());
        let initial = if T::IS_STORED { T::stored(T::zero()) } else { END.into() };
        let totals = mem.filled(bound, initial).unwrap_or_default();
        let next = if T::IS_STORED { &mut [][..] } else { mem.take(ids.len()).unwrap_or_default() };
        if T::IS_STORED {
            for (position, &class) in ids.iter().enumerate() {
                if let Some(total) = totals.get_mut(class as usize)
                    && let Some(term) = term(position, mem.rest())
                {
                    *total = T::stored(term.added_to(T::loaded(*total), mem.cx()));
                }
            }
        }
        for (position, (link, &class)) in next.iter_mut().zip(ids).enumerate().rev() {
            if let Some(first) = totals.get_mut(class as usize) {
                *link = core::mem::replace(first, position as i128) as u32;
            }
        }
        Self { classes: totals, next, term: PhantomData }
    }

    #[inline]
    pub fn at(&self, class: usize, term: impl FnMut(usize) -> Option<T>, cx: &Cx) -> Option<T::Total> {
        let total = match self.classes.get(class) {
            None => T::zero(),
            Some(&stored) if T::IS_STORED => T::loaded(stored),
            Some(&first) => {
                let members = core::iter::successors(Some(first as u32), |&at| self.next.get(at as usize).copied());
                let terms = members.take_while(|&at| at != END).map(|at| at as usize).filter_map(term);
                terms.fold(T::zero(), |total, term| term.added_to(total, cx))
            }
        };
        cx.is_sound().then_some(total)
    }
}
