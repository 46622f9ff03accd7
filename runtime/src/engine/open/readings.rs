//! The choice among the readings of a description.

use crate::engine::{Harmless, Mem};

pub struct Yes;
pub struct No;

impl Harmless for Yes {
    fn __harmless() -> Self {
        Self
    }
}

impl Harmless for No {
    fn __harmless() -> Self {
        Self
    }
}

/// What a probe finds out. A probe is a closure that is never called: only its type counts.
pub trait Finding {
    const HOLDS: bool;
}

impl Finding for Yes {
    const HOLDS: bool = true;
}

impl Finding for No {
    const HOLDS: bool = false;
}

impl<A: Finding, B: Finding> Finding for (A, B) {
    const HOLDS: bool = A::HOLDS && B::HOLDS;
}

/// Only the reading that the probe chooses is instantiated.
#[inline(always)]
pub fn either<F: Finding, R>(
    _probe: impl FnOnce() -> F,
    then: impl FnOnce(Mem<'_>) -> R,
    otherwise: impl FnOnce(Mem<'_>) -> R,
    mem: Mem<'_>,
) -> R {
    if const { F::HOLDS } { then(mem) } else { otherwise(mem) }
}

#[inline(always)]
pub fn holds_for<F: Finding>(_probe: impl FnOnce() -> F) -> bool {
    F::HOLDS
}
