//! The value of what is skipped after a fault. The run has no verdict then, so any value of the type will do.

use super::exact::{Bounds, Branch, Exact, Lit};
use crate::Cmp;

#[diagnostic::on_unimplemented(
    message = "a description cannot use a `{Self}` here: a call gives a `bool` or a number"
)]
pub trait Harmless {
    /// It shows through the bound `Int`, hence its name.
    fn __harmless() -> Self;
}

#[inline]
pub fn harmless<T: Harmless>() -> T {
    T::__harmless()
}

macro_rules! harmless {
    ($([$($generics:tt)*] $ty:ty = $value:expr;)*) => {$(
        impl<$($generics)*> Harmless for $ty {
            #[inline]
            fn __harmless() -> Self {
                $value
            }
        }
    )*};
}

harmless! {
    [] () = {};
    [] bool = false;
    [] f32 = 0.0;
    [] f64 = 0.0;
    [] Cmp = Cmp::Eq;
    [const N: i128] Lit<N> = Lit;
    [B: Bounds] Exact<B> = Exact::new(0.max(B::LOW).min(B::HIGH));
    [T] Option<T> = None;
    [T] &[T] = &[];
    [T] core::marker::PhantomData<T> = core::marker::PhantomData;
    [A: Harmless, B] Branch<A, B> = Branch::Then(harmless());
    [A: Harmless, B: Harmless] (A, B) = (harmless(), harmless());
}
