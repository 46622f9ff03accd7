use core::fmt;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// Working memory for checkers. Its old contents never affect a result.
///
/// ```
/// # use arcwright::{Int, Scratch, constraint};
/// #[constraint]
/// fn unique<T: Int>(values: &[T]) {
///     ensure(values.distinct());
/// }
///
/// let values: [u8; 40] = core::array::from_fn(|i| i as u8);
/// let mut words = [0; 1024];
/// assert!(unique::scratch_len(&values) <= words.len());
/// assert_eq!(unique::holds(&values, &mut Scratch::fixed(&mut words)), Ok(true));
/// ```
pub struct Scratch<'a> {
    storage: Storage<'a>,
}

enum Storage<'a> {
    Fixed(&'a mut [u64]),
    #[cfg(feature = "alloc")]
    Growing(Vec<u64>),
}

impl<'a> Scratch<'a> {
    /// Scratch that never allocates. A checker that needs more says *scratch too small*; its
    /// `scratch_len` tells how many words suffice.
    pub const fn fixed(words: &'a mut [u64]) -> Self {
        Self { storage: Storage::Fixed(words) }
    }

    #[inline]
    pub(crate) fn words(&mut self) -> &mut [u64] {
        match &mut self.storage {
            Storage::Fixed(words) => words,
            #[cfg(feature = "alloc")]
            Storage::Growing(words) => words,
        }
    }

    /// Makes room after a run that was `missing` words short, and tells whether it could.
    #[cfg(feature = "alloc")]
    pub(crate) fn grow(&mut self, missing: usize, sufficient: usize) -> bool {
        let Storage::Growing(words) = &mut self.storage else { return false };
        let needed = words.len().saturating_add(missing);
        // `sufficient` is a worst case, which a range as a collection can put far above the need.
        let mut len = sufficient.min(needed.saturating_mul(64).saturating_add(4096)).max(needed);
        *words = Vec::new();
        // A refused reservation is an error to report, where `vec!` alone would abort.
        while Vec::<u64>::new().try_reserve_exact(len).is_err() {
            if len == needed {
                return false;
            }
            // With 32 bits the room to spare may not fit where the need does.
            len = needed + (len - needed) / 2;
        }
        *words = alloc::vec![0; len];
        true
    }

    #[cfg(not(feature = "alloc"))]
    pub(crate) fn grow(&mut self, _missing: usize, _sufficient: usize) -> bool {
        false
    }
}

#[cfg(feature = "alloc")]
impl Scratch<'static> {
    /// Scratch that grows when a checker needs more, and is then reused.
    pub const fn new() -> Self {
        Self { storage: Storage::Growing(Vec::new()) }
    }
}

#[cfg(feature = "alloc")]
impl Default for Scratch<'static> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scratch<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.storage {
            Storage::Fixed(words) => write!(out, "Scratch::fixed({} words)", words.len()),
            #[cfg(feature = "alloc")]
            Storage::Growing(words) => write!(out, "Scratch::new({} words)", words.len()),
        }
    }
}

#[cfg(all(test, feature = "alloc", target_pointer_width = "32"))]
mod tests {
    #[test]
    fn it_grows_although_the_worst_case_exceeds_the_address_space() {
        let (mut scratch, needed) = (super::Scratch::new(), 1 << 23);
        assert!(scratch.grow(needed, usize::MAX));
        assert!(scratch.words().len() >= needed);
    }
}
