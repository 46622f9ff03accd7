//! A value of any type as a figure of a failure, which has room for 128 bits and borrows nothing.

use core::fmt;
use core::time::Duration;

use super::comparisons::Float;
use super::ladder::{One, R0, R1, R2};
use super::lending::Own;
use crate::engine::exact::{Big, Num, big};

/// An integer stands for itself. Anything else has its kind in the bits from here up.
const KIND: u32 = 120;

pub(crate) enum Shown {
    Integer(i128),
    Float(f64),
    Duration(Duration),
    /// Only its place can be named.
    Hidden,
}

impl Shown {
    fn figure(self) -> Big {
        big(match self {
            Self::Integer(value) if value.unsigned_abs() >> KIND == 0 => value,
            Self::Float(value) => 1 << KIND | i128::from(value.to_bits()),
            Self::Duration(time) => {
                2 << KIND | i128::from(time.as_secs()) << 32 | i128::from(time.subsec_nanos())
            }
            Self::Integer(_) | Self::Hidden => 3 << KIND,
        })
    }

    pub fn of(figure: i128) -> Self {
        match figure >> KIND {
            ..=0 => Self::Integer(figure),
            1 => Self::Float(f64::from_bits(figure as u64)),
            2 => Self::Duration(Duration::new((figure >> 32) as u64, figure as u32)),
            _ => Self::Hidden,
        }
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(out, "{value}"),
            Self::Float(value) => write!(out, "{value}"),
            Self::Duration(time) => write!(out, "{time:?}"),
            Self::Hidden => out.write_str(".."),
        }
    }
}

impl<N: Num> R0<One<N>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::Integer(self.a.get()).figure()
    }
}

impl<F: Float> R1<One<F>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::Float(self.a.real()).figure()
    }
}

impl R2<One<Own<'_, Duration>>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::Duration(*self.a.0).figure()
    }
}

impl<A> One<A> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::Hidden.figure()
    }
}
