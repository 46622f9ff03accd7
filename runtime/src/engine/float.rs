//! Floats. They are compared through integer keys, so every plan on integers serves them too.

use super::exact::Num;
use super::{Cx, Fault};

/// Flips the magnitude of a negative float's bits. It is its own inverse.
#[inline]
const fn reorder(bits: i64) -> i64 {
    bits ^ ((bits >> 63) & i64::MAX)
}

impl Cx {
    /// An integer that orders as `value` does.
    #[inline]
    pub fn float_key(&self, value: f64) -> i64 {
        if value.is_nan() {
            self.fail(Fault::NotANumber);
        }
        // Adding zero turns -0.0 into 0.0.
        reorder((value + 0.0).to_bits() as i64)
    }
}

#[inline]
pub fn from_key(key: impl Num) -> f64 {
    f64::from_bits(reorder(key.get() as i64) as u64)
}

/// The float whose bits a table holds. One that ran short holds none.
#[inline]
pub fn stored(bits: Option<impl Num>) -> f64 {
    bits.map_or(0.0, |bits| f64::from_bits(bits.get() as u64))
}

#[inline]
pub fn from_int(value: impl Num) -> f64 {
    value.get() as f64
}

/// What `as f64` accepts from an argument or an attribute.
#[diagnostic::on_unimplemented(message = "the description uses a `{Self}` as a float")]
pub trait Real: Copy {
    /// How an error names it.
    type Named;

    fn real(self) -> f64;
}

impl Real for f32 {
    type Named = Self;

    #[inline]
    fn real(self) -> f64 {
        f64::from(self)
    }
}

impl Real for f64 {
    type Named = Self;

    #[inline]
    fn real(self) -> f64 {
        self
    }
}

impl<N: Num> Real for N {
    type Named = N::Named;

    #[inline]
    fn real(self) -> f64 {
        from_int(self)
    }
}

#[inline]
pub fn read(value: impl Real) -> f64 {
    value.real()
}

macro_rules! operations {
    ($($name:ident($($operand:ident),*) = $result:expr;)*) => {$(
        #[inline]
        pub fn $name($($operand: f64),*) -> f64 {
            $result
        }
    )*};
}

operations! {
    add(a, b) = a + b;
    sub(a, b) = a - b;
    mul(a, b) = a * b;
    div(a, b) = a / b;
    rem(a, b) = a % b;
}

#[inline]
pub fn sum(start: usize, end: usize, term: impl FnMut(usize) -> Option<f64>) -> f64 {
    (start..end).filter_map(term).fold(0.0, add)
}

#[inline]
pub fn product(start: usize, end: usize, factor: impl FnMut(usize) -> Option<f64>) -> f64 {
    (start..end).filter_map(factor).fold(1.0, mul)
}
