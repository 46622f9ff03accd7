//! A short text in the 120 bits that a figure has for it.

use core::fmt::{self, Write};

use crate::engine::numbers::TOP;

/// What dates and times are written in. Each takes four bits, and 0 stands for none.
const DIGITS: &[u8; 15] = b"0123456789-:.TZ";
const MOST_DIGITS: usize = TOP as usize / 4;
const MOST_BYTES: usize = TOP as usize / 8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Plain,
    /// The quotes around it take no room.
    Quoted,
    Digits,
}

impl Style {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Quoted, Self::Digits];
}

/// Its first letter is in the lowest bits.
#[derive(Clone, Copy)]
pub(crate) struct Text {
    pub style: Style,
    pub bits: i128,
}

impl Text {
    /// `None` unless it is short, and on one line.
    pub fn of(text: fmt::Arguments<'_>) -> Option<Self> {
        let mut buffer = Buffer { bytes: [0; MOST_DIGITS], len: 0 };
        buffer.write_fmt(text).ok()?;
        let text = &buffer.bytes[..buffer.len];
        let digit = |letter: &u8| DIGITS.iter().position(|digit| digit == letter).map(|nth| nth as i128 + 1);
        if let Some(bits) = text.iter().rev().try_fold(0, |later, letter| Some(later << 4 | digit(letter)?)) {
            return Some(Self { style: Style::Digits, bits });
        }
        let (style, text) = match text {
            [b'"', inside @ .., b'"'] => (Style::Quoted, inside),
            _ => (Style::Plain, text),
        };
        (text.len() <= MOST_BYTES && !text.iter().any(u8::is_ascii_control)).then(|| Self {
            style,
            bits: text.iter().rev().fold(0, |later, &byte| later << 8 | i128::from(byte)),
        })
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.style == Style::Digits {
            let mut digits =
                (0..MOST_DIGITS).map_while(|nth| ((self.bits >> (4 * nth)) as usize & 15).checked_sub(1));
            return digits.try_for_each(|digit| out.write_char(DIGITS[digit].into()));
        }
        let (bytes, quote) = (self.bits.to_le_bytes(), if self.style == Style::Quoted { "\"" } else { "" });
        write!(out, "{quote}{}{quote}", core::str::from_utf8(&bytes).unwrap_or("..").trim_end_matches('\0'))
    }
}

struct Buffer {
    bytes: [u8; MOST_DIGITS],
    len: usize,
}

impl Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let free = self.bytes[self.len..].get_mut(..text.len()).ok_or(fmt::Error)?;
        free.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}

/// The moment so long after the start of 1970, as in `2024-02-29T08:30:00Z`.
#[cfg(feature = "std")]
pub(crate) struct Utc(pub core::time::Duration);

#[cfg(feature = "std")]
impl fmt::Display for Utc {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Years count from March, so that a leap day is the last, in eras of 400 years from the year 0.
        let (days, time) = (self.0.as_secs() / 86_400 + 719_468, self.0.as_secs() % 86_400);
        let (era, day) = (days / 146_097, days % 146_097);
        let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
        let day = day - (365 * year + year / 4 - year / 100);
        let month = (5 * day + 2) / 153;
        let (year, day) = (400 * era + year + month / 10, day - (153 * month + 2) / 5 + 1);
        write!(
            out,
            "{year}-{:02}-{day:02}T{:02}:{:02}:{:02}",
            (month + 2) % 12 + 1,
            time / 3600,
            time / 60 % 60,
            time % 60
        )?;
        match self.0.subsec_nanos() {
            0 => out.write_str("Z"),
            nanos => write!(out, ".{nanos:09}Z"),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    #[test]
    fn a_text_comes_back_whole_or_not_at_all() {
        let kept = |text: &str| Text::of(format_args!("{text}")).map(|text| text.to_string());
        for text in ["", "Night", "\"fifteen letters\"", "\"\"", "größe", "2024-02-29T08:30:00.123456789Z"]
        {
            assert_eq!(kept(text).as_deref(), Some(text));
        }
        for text in ["sixteen letters!", "two\nlines", "2024-02-29T08:30:00.1234567890Z"] {
            assert_eq!(kept(text), None);
        }
    }

    #[cfg(feature = "std")]
    #[test]
    fn moments_are_dates() {
        let date = |secs, nanos| Utc(core::time::Duration::new(secs, nanos)).to_string();
        assert_eq!(date(0, 5), "1970-01-01T00:00:00.000000005Z");
        assert_eq!(date(1_709_195_400, 0), "2024-02-29T08:30:00Z");
        assert_eq!(date(4_107_542_399, 0), "2100-02-28T23:59:59Z");
        assert_eq!(date(4_107_542_400, 0), "2100-03-01T00:00:00Z");
    }
}
