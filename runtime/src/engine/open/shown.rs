//! A value of any type as a figure of a failure, which has room for 128 bits and borrows nothing.

use core::fmt;
use core::time::Duration;

use super::comparisons::Float;
use super::ladder::{One, R0, R1, R2, R3, R4};
use super::lending::Own;
use crate::engine::exact::{Big, Num, big};
use crate::engine::numbers::TOP as KIND;

/// The bytes of text that fit below the kind. An integer has no kind, and stands for itself.
const LETTERS: usize = KIND as usize / 8;

pub(crate) enum Shown {
    Integer(i128),
    Float(f64),
    Duration(Duration),
    /// A short text, filled up with zeros, and whether it stands in quotes.
    Text([u8; 16], bool),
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
            Self::Text(bytes, is_quoted) => (4 + i128::from(is_quoted)) << KIND | i128::from_le_bytes(bytes),
            Self::Integer(_) | Self::Hidden => 3 << KIND,
        })
    }

    pub fn of(figure: i128) -> Self {
        match figure >> KIND {
            ..=0 => Self::Integer(figure),
            1 => Self::Float(f64::from_bits(figure as u64)),
            2 => Self::Duration(Duration::new((figure >> 32) as u64, figure as u32)),
            kind @ (4 | 5) => Self::Text((figure ^ kind << KIND).to_le_bytes(), kind == 5),
            _ => Self::Hidden,
        }
    }

    pub fn without_text(figure: i128) -> i128 {
        if let Self::Text(..) = Self::of(figure) { Self::Hidden.figure().get() } else { figure }
    }

    /// The text, if it is short enough.
    fn written(text: fmt::Arguments<'_>) -> Self {
        let mut buffer = Buffer { bytes: [0; LETTERS + 2], len: 0 };
        let is_whole = fmt::write(&mut buffer, text).is_ok();
        let (text, is_quoted) = match &buffer.bytes[..buffer.len] {
            [b'"', inside @ .., b'"'] => (inside, true),
            plain => (plain, false),
        };
        if !is_whole || text.len() > LETTERS || text.iter().any(u8::is_ascii_control) {
            return Self::Hidden;
        }
        let mut bytes = [0; 16];
        bytes[..text.len()].copy_from_slice(text);
        Self::Text(bytes, is_quoted)
    }
}

/// It has room for a pair of quotes too.
struct Buffer {
    bytes: [u8; LETTERS + 2],
    len: usize,
}

impl fmt::Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let free = self.bytes[self.len..].get_mut(..text.len()).ok_or(fmt::Error)?;
        free.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(out, "{value}"),
            Self::Float(value) => write!(out, "{value}"),
            Self::Duration(time) => write!(out, "{time:?}"),
            Self::Text(bytes, is_quoted) => {
                let text = core::str::from_utf8(bytes).unwrap_or("..").trim_end_matches('\0');
                write!(out, "{0}{text}{0}", if *is_quoted { "\"" } else { "" })
            }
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

impl<T: fmt::Debug + ?Sized> R3<One<Own<'_, T>>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::written(format_args!("{:?}", self.a.0)).figure()
    }
}

impl<T: fmt::Display + ?Sized> R4<One<Own<'_, T>>> {
    #[inline]
    pub fn __shown(&self) -> Big {
        Shown::written(format_args!("{}", self.a.0)).figure()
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
