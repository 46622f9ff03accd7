//! The values that a loop carries. Each has one type from step to step, and is `None` after a fault.

use super::ladder::{One, R0, R1, R2};
use super::lending::{Operand, Own};
use crate::engine::exact::{Big, Num, widen};
use crate::engine::float::Real;

impl<N: Num> R0<One<N>> {
    #[inline(always)]
    pub fn __kept(&self) -> Option<Big> {
        Some(widen(self.a))
    }
}

impl<F: Real> R1<One<F>> {
    #[inline(always)]
    pub fn __kept(&self) -> Option<f64> {
        Some(self.a.real())
    }
}

impl<T: Clone> R2<One<Own<'_, T>>> {
    #[inline(always)]
    pub fn __kept(&self) -> Option<T> {
        Some(self.a.0.clone())
    }
}

#[diagnostic::on_unimplemented(
    message = "a loop computes with a variable that holds a `{Self}`, which it cannot copy",
    label = "used here",
    note = "derive `Clone` for the type, or carry a number in it"
)]
pub trait Carried {}

impl<A: Operand> One<A> {
    pub fn __kept(&self) -> Option<A>
    where
        A::Named: Carried,
    {
        None
    }
}

#[inline(always)]
pub fn keep<T>(variable: &mut Option<T>, value: Option<T>) {
    *variable = value;
}
