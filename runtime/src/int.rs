use core::fmt::{Debug, Display};
use core::hash::Hash;

use crate::engine::exact::{Bounds, Num};

/// A primitive integer of up to 64 bits, `usize` and `isize` included. No other type can implement it.
///
/// ```
/// use arcwright::{Int, constraint};
///
/// #[constraint]
/// fn within<T: Int>(values: &[T], limit: i64) {
///     ensure(values.sum() <= limit);
/// }
///
/// assert!(within(&[200_u8, 200], 400));
/// assert!(!within(&[u64::MAX, 1], 0));
/// ```
pub trait Int:
    Primitive + Ord + Hash + Default + Debug + Display + TryFrom<i128> + Send + Sync + 'static
{
    /// The least value: the report's `MININT`.
    const MIN: Self;
    /// The greatest value: the report's `MAXINT`.
    const MAX: Self;
}

/// Seals [`Int`]: no path outside this crate names it.
pub trait Primitive: Num {}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl Primitive for $int {}

        impl Int for $int {
            const MIN: Self = <$int>::MIN;
            const MAX: Self = <$int>::MAX;
        }

        impl Bounds for $int {
            const LOW: i128 = <$int>::MIN as i128;
            const HIGH: i128 = <$int>::MAX as i128;
        }

        impl Num for $int {
            #[inline(always)]
            fn get(self) -> i128 {
                self as i128
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
