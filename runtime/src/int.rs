use core::fmt::{Debug, Display};
use core::hash::Hash;

use crate::engine::Harmless;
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer of up to 64 bits",
    note = "a description passes an integer only to a parameter of an integer type; for a float, write `1.0` or `count as f64`"
)]
pub trait Int:
    Primitive + Ord + Hash + Default + Debug + Display + TryFrom<i128> + Send + Sync + 'static
{
    /// The least value: the report's `MININT`.
    const MIN: Self;
    /// The greatest value: the report's `MAXINT`.
    const MAX: Self;
}

/// Seals [`Int`]: no path outside this crate names it. Its members show through that bound, hence their names.
pub trait Primitive: Copy + Harmless {
    const __LOW: i128;
    const __HIGH: i128;

    fn __wide(self) -> i128;
}

#[diagnostic::do_not_recommend]
impl<I: Primitive> Bounds for I {
    const LOW: i128 = I::__LOW;
    const HIGH: i128 = I::__HIGH;
}

#[diagnostic::do_not_recommend]
impl<I: Primitive> Num for I {
    type Named = I;

    #[inline(always)]
    fn get(self) -> i128 {
        self.__wide()
    }
}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl Int for $int {
            const MIN: Self = <$int>::MIN;
            const MAX: Self = <$int>::MAX;
        }

        impl Harmless for $int {
            #[inline]
            fn __harmless() -> Self {
                0
            }
        }

        impl Primitive for $int {
            const __LOW: i128 = <$int>::MIN as i128;
            const __HIGH: i128 = <$int>::MAX as i128;

            #[inline(always)]
            fn __wide(self) -> i128 {
                self as i128
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
