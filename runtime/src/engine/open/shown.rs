//! A value of any type as a figure of a failure, which has room for 128 bits and borrows nothing.

use core::fmt;
use core::time::Duration;

use super::comparisons::Float;
use super::ladder::{One, R0, R1, R2, R3, R4};
use super::lending::Own;
use super::text::{Style, Text};
use crate::engine::exact::{Big, Num, big};
use crate::engine::numbers::TOP as KIND;

/// An integer stands for itself. Anything else has its kind in the bits from `KIND` up.
pub(crate) enum Shown {
    Integer(i128),
    Float(f64),
    Duration(Duration),
    Text(Text),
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
            Self::Text(Text { style, bits }) => (4 + style as i128) << KIND | bits,
            Self::Integer(_) | Self::Hidden => 3 << KIND,
        })
    }

    pub fn of(figure: i128) -> Self {
        match figure >> KIND {
            ..=0 => Self::Integer(figure),
            1 => Self::Float(f64::from_bits(figure as u64)),
            2 => Self::Duration(Duration::new((figure >> 32) as u64, figure as u32)),
            kind @ 4..=6 => {
                Self::Text(Text { style: Style::ALL[kind as usize - 4], bits: figure ^ kind << KIND })
            }
            _ => Self::Hidden,
        }
    }

    pub fn without_text(figure: i128) -> i128 {
        if let Self::Text(..) = Self::of(figure) { Self::Hidden.figure().get() } else { figure }
    }

    fn written(text: fmt::Arguments<'_>) -> Big {
        Text::of(text).map_or(Self::Hidden, Self::Text).figure()
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(out, "{value}"),
            Self::Float(value) => write!(out, "{value}"),
            Self::Duration(time) => write!(out, "{time:?}"),
            Self::Text(text) => write!(out, "{text}"),
            Self::Hidden => out.write_str(".."),
        }
    }
}

impl<N: Num> R0<One<N>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::Integer(self.a.get()).figure()
    }

    #[inline]
    pub fn __if_integer(&self) -> Big {
        self.__shown()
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

#[cfg(feature = "std")]
impl R2<One<Own<'_, std::time::SystemTime>>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        match self.a.0.duration_since(std::time::UNIX_EPOCH) {
            Ok(time) => Shown::written(format_args!("{}", super::text::Utc(time))),
            Err(_) => Shown::Hidden.figure(),
        }
    }
}

impl<T: fmt::Debug + ?Sized> R3<One<Own<'_, T>>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::written(format_args!("{:?}", self.a.0))
    }
}

impl<T: fmt::Display + ?Sized> R4<One<Own<'_, T>>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::written(format_args!("{}", self.a.0))
    }
}

impl<A> One<A> {
    #[inline]
    pub fn __if_integer(&self) -> Big {
        Shown::Hidden.figure()
    }

    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::Hidden.figure()
    }
}
