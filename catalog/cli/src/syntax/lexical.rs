//! Spaces, comments, numbers and texts, as both notations write them.

use std::borrow::Cow;

use super::token::Kind;

/// The length of the blank that starts `text`, or 0. Text copied from a page has unusual ones.
#[inline]
pub fn blank_len(text: &[u8]) -> usize {
    match text {
        // 0x1a ends a DOS file, and 0x1e starts a record of a JSON text sequence.
        [b' ' | b'\t'..=b'\r' | 0x1a | 0x1e, ..] => 1,
        [0xc2, 0xa0, ..] => 2,
        [0xe2, 0x80, 0x80..=0x8b | 0xaf, ..] | [0xe3, 0x80, 0x80, ..] | [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

/// How a comment ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comment {
    /// With its line.
    Line,
    /// With `*/`.
    Block,
}

/// The comment that starts `text`.
#[inline]
pub fn comment(text: &[u8]) -> Option<Comment> {
    match text {
        // `#=` and the like are Prolog's comparisons.
        [b'#', b'=' | b'<' | b'>' | b'\\', ..] => None,
        [b'#' | b'%', ..] | [b'/', b'/', ..] => Some(Comment::Line),
        [b'/', b'*', ..] => Some(Comment::Block),
        _ => None,
    }
}

/// Whether `byte` ends a line.
#[inline]
pub fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether `byte` may be part of a name without quotes.
#[inline]
pub fn in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The angle brackets in which the report prints a collection.
pub const ANGLE_BRACKETS: [[&str; 2]; 2] = [["⟨", "⟩"], ["〈", "〉"]];

/// The length of the hyphen, minus sign or en dash that starts `text`, or 0.
#[inline]
pub(super) fn minus_len(text: &[u8]) -> usize {
    match text {
        [b'-', ..] => 1,
        [0xe2, 0x88, 0x92, ..] | [0xe2, 0x80, 0x93, ..] => 3,
        _ => 0,
    }
}

#[inline]
fn digits(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|byte| byte.is_ascii_digit()).count()]
}

/// A decimal number, read without rounding.
pub(super) struct Number {
    pub len: usize,
    pub value: Result<i64, Kind>,
    /// Whether it is written like the `000` of `1,000`.
    pub padded: bool,
}

/// The number that starts `text`.
#[inline]
pub(super) fn number(text: &[u8]) -> Option<Number> {
    let negative = minus_len(text) > 0;
    let mut len = minus_len(text) + usize::from(text.first() == Some(&b'+'));
    let whole = digits(&text[len..]);
    let padded = *whole.first()? == b'0' && whole.len() > 1;
    len += whole.len();
    if whole.len() <= 18 && !matches!(text.get(len), Some(b'.' | b'e' | b'E')) {
        let magnitude = whole.iter().fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        return Some(Number { len, value: Ok(if negative { -magnitude } else { magnitude }), padded });
    }
    let fraction = text[len..].strip_prefix(b".").map_or(&[][..], digits);
    len += fraction.len() + usize::from(!fraction.is_empty());
    let (exponent, exponent_len) = exponent(&text[len..]).unwrap_or((0, 0));
    Some(Number { len: len + exponent_len, value: scale(negative, whole, fraction, exponent), padded })
}

fn exponent(text: &[u8]) -> Option<(i64, usize)> {
    let (sign, skipped) = match text {
        [b'e' | b'E', b'-', ..] => (-1, 2),
        [b'e' | b'E', b'+', ..] => (1, 2),
        [b'e' | b'E', ..] => (1, 1),
        _ => return None,
    };
    let digits = digits(&text[skipped..]);
    let size = digits.iter().fold(0, |sum, digit| (sum * 10 + i64::from(digit - b'0')).min(1 << 40));
    (!digits.is_empty()).then_some((sign * size, skipped + digits.len()))
}

/// `whole.fraction` times ten to the `exponent`.
fn scale(negative: bool, whole: &[u8], fraction: &[u8], exponent: i64) -> Result<i64, Kind> {
    let digits = whole.iter().chain(fraction).map(|digit| u64::from(digit - b'0'));
    let point = (whole.len() as i64 + exponent).max(0) as usize;
    if digits.clone().skip(point).any(|digit| digit != 0) {
        return Err(Kind::Fraction);
    }
    // Twenty zeros take any number but 0 out of range.
    let mut digits = digits.chain([0; 20]).take(point);
    let magnitude = digits.try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add(digit));
    let magnitude = i128::from(magnitude.ok_or(Kind::Huge)?);
    i64::try_from(if negative { -magnitude } else { magnitude }).map_err(|_| Kind::Huge)
}

/// Reads UTF-8, and takes any byte that is not UTF-8 for Windows-1252.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let legacy = |&byte: &u8| FROM_0X80.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into());
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)))
        .collect()
}

/// The value of the four hexadecimal digits that start `text`.
fn code_unit(text: &[u8]) -> Option<u16> {
    text.get(..4)?.iter().try_fold(0, |unit, &byte| Some(unit << 4 | char::from(byte).to_digit(16)? as u16))
}

/// Whether `text`, which follows `\u`, is a mistaken code. A word, as in `C:\users`, is meant as none.
pub(super) fn is_bad_code(text: &[u8]) -> bool {
    let mut letters = text.iter().take(4).take_while(|byte| byte.is_ascii_alphabetic());
    code_unit(text).is_none() && letters.all(u8::is_ascii_hexdigit)
}

/// Resolves JSON's escapes. Any other backslash stays, as in `'=\='`.
pub(super) fn unescape(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text;
    }
    let mut units = Vec::new();
    let mut rest = &*text;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (unit, len) = match escaped.bytes().next() {
            Some(byte @ (b'"' | b'\'' | b'\\' | b'/')) => (byte.into(), 1),
            Some(b'b') => (8, 1),
            Some(b't') => (9, 1),
            Some(b'n') => (10, 1),
            Some(b'f') => (12, 1),
            Some(b'r') => (13, 1),
            Some(b'u') => code_unit(&escaped.as_bytes()[1..]).map_or((b'\\'.into(), 0), |unit| (unit, 5)),
            _ => (b'\\'.into(), 0),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escaped[len..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact() {
        for (text, value) in [
            ("9.0", Ok(9)),
            ("-0.0", Ok(0)),
            ("1.5e1", Ok(15)),
            ("1200E-2", Ok(12)),
            ("−4", Ok(-4)),
            ("0e99999999999999999999", Ok(0)),
            ("9007199254740993.0", Ok(9_007_199_254_740_993)),
            ("-9223372036854775808", Ok(i64::MIN)),
            ("9.223372036854775807e+18", Ok(i64::MAX)),
            ("9223372036854775808", Err(Kind::Huge)),
            ("-9223372036854775809", Err(Kind::Huge)),
            ("1e400", Err(Kind::Huge)),
            ("9.5", Err(Kind::Fraction)),
            ("9.00000000000000000001", Err(Kind::Fraction)),
            ("1e-400", Err(Kind::Fraction)),
        ] {
            let number = number(text.as_bytes()).unwrap();
            assert_eq!((number.len, number.value), (text.len(), value), "{text}");
        }
    }

    #[test]
    fn texts_are_decoded() {
        assert_eq!(unescape(r#"\u003c=\"\ud83d\ude00\n=\=\u12"#.into()), "<=\"😀\n=\\=\\u12");
        assert_eq!(decode(b"caf\xe9 \x80 \xc3\xa9"), "café € é");
    }
}
