//! Sets and multisets of integers, as sorted slices.

use core::fmt;

use crate::Int;
use crate::collection::contiguous;

/// A set of integers: a borrowed slice in strictly increasing order.
///
/// ```
/// use arcwright::Set;
///
/// assert_eq!(Set::new(&[1, 4]), Ok(Set::from_unsorted(&mut [4, 1, 4])));
/// assert!(Set::new(&[4, 1]).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Set<'a, T> {
    members: &'a [T],
}

/// A multiset of integers: a borrowed slice in increasing order, with repeats.
///
/// ```
/// use arcwright::Multiset;
///
/// assert_eq!(Multiset::from_unsorted(&mut [4, 1, 4]).as_slice(), [1, 4, 4]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Multiset<'a, T> {
    members: &'a [T],
}

/// The members given to [`Set::new`] or [`Multiset::new`] were not in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfOrder {
    position: usize,
}

impl OutOfOrder {
    /// The position of the first member that may not follow the one before it.
    pub fn position(&self) -> usize {
        self.position
    }

    fn find<T: Int>(members: &[T], may_follow: fn(&T, &T) -> bool) -> Result<(), Self> {
        match members.windows(2).position(|pair| !may_follow(&pair[1], &pair[0])) {
            Some(before) => Err(Self { position: before + 1 }),
            None => Ok(()),
        }
    }
}

impl fmt::Display for OutOfOrder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "member {} is repeated or out of order; `from_unsorted` takes any order", self.position)
    }
}

impl core::error::Error for OutOfOrder {}

impl<'a, T: Int> Set<'a, T> {
    /// The set of `members`.
    ///
    /// # Errors
    /// If they are not strictly increasing.
    pub fn new(members: &'a [T]) -> Result<Self, OutOfOrder> {
        OutOfOrder::find(members, T::gt).map(|()| Self { members })
    }

    /// The set of `members`, which are sorted and freed of repeats in place.
    pub fn from_unsorted(members: &'a mut [T]) -> Self {
        members.sort_unstable();
        let mut len = 0;
        for position in 0..members.len() {
            if len == 0 || members[len - 1] != members[position] {
                members.swap(len, position);
                len += 1;
            }
        }
        Self { members: &members[..len] }
    }

    /// The members, in increasing order.
    pub fn as_slice(&self) -> &'a [T] {
        self.members
    }
}

impl<'a, T: Int> Multiset<'a, T> {
    /// The multiset of `members`.
    ///
    /// # Errors
    /// If they are not in increasing order.
    pub fn new(members: &'a [T]) -> Result<Self, OutOfOrder> {
        OutOfOrder::find(members, T::ge).map(|()| Self { members })
    }

    /// The multiset of `members`, which are sorted in place.
    pub fn from_unsorted(members: &'a mut [T]) -> Self {
        members.sort_unstable();
        Self { members }
    }

    /// The members, in increasing order.
    pub fn as_slice(&self) -> &'a [T] {
        self.members
    }
}

impl<T> Default for Set<'_, T> {
    fn default() -> Self {
        Self { members: &[] }
    }
}

impl<T> Default for Multiset<'_, T> {
    fn default() -> Self {
        Self { members: &[] }
    }
}

contiguous!([] Set<'_, X>, |set| set.members, true);
contiguous!([] Multiset<'_, X>, |set| set.members, true);
