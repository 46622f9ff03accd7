//! The penalty of a candidate that changes a few items at a time.

use core::fmt;
use core::marker::PhantomData;

use crate::Failure;
use crate::engine::track::driver::{Driver, Parts};
use crate::engine::track::{Trackable, Tracks};

#[cfg(feature = "alloc")]
type Owned = alloc::boxed::Box<[u64]>;
#[cfg(not(feature = "alloc"))]
type Owned = core::convert::Infallible;

/// Prices the moves of a search, for a declaration `F` with a `#[varies]` argument. `F::track` makes one.
///
/// You own the data and change it in any way. Then tell the tracker where, and it computes only what depends on
/// those items. It never allocates once it is made.
///
/// ```
/// use arcwright::constraint;
///
/// #[constraint(update_at_most = "1")]
/// fn queens(#[varies] rows: &[i32]) {
///     ensure(rows.distinct(|r| r + r.key()) && rows.distinct(|r| r - r.key()));
/// }
///
/// let mut rows = [1, 3, 2, 0];
/// let mut tracker = queens::track(&rows)?;
/// assert_eq!(tracker.penalty(), 1);
/// rows.swap(2, 3);
/// assert_eq!(tracker.update(&rows, &[2, 3])?, 0);
/// tracker.undo();
/// assert_eq!(tracker.penalty(), 1);
/// # Ok::<(), arcwright::Failure>(())
/// ```
///
/// `Given` is a tuple of the other arguments as they were passed, after a `PhantomData` for each type parameter.
/// `Memory` is `&mut [u64]` for a tracker from `F::track_in`.
pub struct Tracker<F: Trackable<Given>, Given = (), Memory = Owned> {
    given: Given,
    memory: Memory,
    driver: Driver<F::Results>,
    declaration: PhantomData<fn() -> F>,
}

impl<F: Trackable<Given>, Given, Memory: AsRef<[u64]> + AsMut<[u64]>> Tracker<F, Given, Memory> {
    /// The penalty after the items at `positions` have changed. A position may repeat, and in a `&[&[X]]` it is
    /// `(row, column)`. Several varying arguments come as a tuple, and a position then stands for its item in each.
    ///
    /// # Errors
    /// What `F::penalty` gives for an instance that is invalid or undefined. A position out of range and a changed
    /// length are *invalid* too. The tracker stays usable: undo the move, or go on from it.
    #[inline]
    pub fn update<Varying>(&mut self, varying: Varying, positions: &[F::Position]) -> Result<u64, Failure>
    where
        F: Tracks<Given, Varying>,
    {
        self.driver.update::<F, _, _>(&self.given, &varying, positions, self.memory.as_mut())
    }

    /// Takes back the last update, also one that gave an error. Take the change back in your data too.
    /// A second call does nothing, and nor does one after [`reset`](Self::reset).
    #[inline]
    pub fn undo(&mut self) {
        self.driver.undo(self.memory.as_mut());
    }

    /// Starts from another candidate of the same lengths, and gives its penalty. What was built from the other
    /// arguments is kept.
    ///
    /// # Errors
    /// As for [`update`](Self::update).
    pub fn reset<Varying>(&mut self, varying: Varying) -> Result<u64, Failure>
    where
        F: Tracks<Given, Varying>,
    {
        self.driver.reset::<F, _, _>(&self.given, &varying, self.memory.as_mut())
    }

    /// The penalty of the current candidate, or `u64::MAX` if that gave an error.
    #[inline]
    pub fn penalty(&self) -> u64 {
        self.driver.now.penalty
    }

    /// The `#[out]` arguments for the current candidate, as `F::eval` gives them. After an error they mean nothing.
    #[inline]
    pub fn outputs(&self) -> F::Outputs {
        F::outputs(self.driver.now.results)
    }

    /// 0 if no violation involves the item at `position`, and more the more do.
    #[inline]
    pub fn conflict<Varying>(&self, varying: Varying, position: F::Position) -> u64
    where
        F: Tracks<Given, Varying>,
    {
        self.driver.conflict::<F, _, _>(&self.given, &varying, position, self.memory.as_ref())
    }

    /// Whether the penalty and the outputs are what they are from scratch. If not, a change was not reported.
    /// This takes as long as `F::penalty`, so call it in a `debug_assert!`.
    pub fn is_current<Varying>(&mut self, varying: Varying) -> bool
    where
        F: Tracks<Given, Varying>,
    {
        self.driver.agrees::<F, _, _>(&self.given, &varying, self.memory.as_mut())
    }

    #[doc(hidden)]
    pub fn __start<Varying>(
        given: Given,
        varying: Varying,
        memory: impl FnOnce(usize) -> Memory,
    ) -> Result<Self, Failure>
    where
        F: Tracks<Given, Varying>,
    {
        let parts = Parts::of::<F, _, _>(&given, &varying);
        let mut memory = memory(if parts.is_addressable() { parts.all } else { 0 });
        let driver = Driver::start::<F, _, _>(&given, &varying, parts, memory.as_mut())?;
        Ok(Self { given, memory, driver, declaration: PhantomData })
    }
}

impl<F: Trackable<Given>, Given: Clone, Memory: Clone> Clone for Tracker<F, Given, Memory> {
    fn clone(&self) -> Self {
        Self { given: self.given.clone(), memory: self.memory.clone(), ..*self }
    }
}

impl<F: Trackable<Given>, Given, Memory> fmt::Debug for Tracker<F, Given, Memory> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Tracker");
        fields.field("penalty", &self.driver.now.penalty).field("from_scratch", &!self.driver.now.is_current);
        fields.finish_non_exhaustive()
    }
}
