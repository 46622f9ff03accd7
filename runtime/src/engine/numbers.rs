//! The numbers of a failure, packed so that it stays small enough to return by value.

/// With five captions and a fault this makes 120 bytes. Clippy objects to an error of 128.
const BYTES: usize = 78;

/// The figure of a value of any type has its kind in the bits from here up, and often few others. Those top bits are
/// then written first, and followed by a byte of 0, in which no other number of two bytes ends.
pub(crate) const TOP: u32 = 120;

/// Lists of numbers, each after its length, with seven bits of a number in each byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Numbers {
    bytes: [u8; BYTES],
    len: u8,
}

impl Numbers {
    pub const NONE: Self = Self { bytes: [0; BYTES], len: 0 };

    /// Adds the nth list, which comes after all those so far. One that does not fit stays empty, and gives false.
    pub fn put(&mut self, nth: usize, list: &[i128]) -> bool {
        let mut longer = *self;
        let mut skipped = self.lists().count()..nth;
        let numbers = [list.len() as i128].into_iter().chain(list.iter().copied());
        let fits = skipped.all(|_| longer.push(0)) && numbers.into_iter().all(|number| longer.push(number));
        if fits {
            *self = longer;
        }
        fits
    }

    /// The bytes that are left.
    pub fn room(&self) -> usize {
        BYTES - usize::from(self.len)
    }

    fn push(&mut self, number: i128) -> bool {
        let (top, low) = (number >> TOP, number & ((1 << TOP) - 1));
        if top > 0 && low >> (TOP - 16) == 0 {
            return self.push_byte(0x80 | top as u8) && self.push_byte(0) && self.push(low);
        }
        let mut rest = ((number << 1) ^ (number >> 127)) as u128;
        while self.push_byte(rest as u8 & 0x7f | u8::from(rest > 0x7f) << 7) {
            rest >>= 7;
            if rest == 0 {
                return true;
            }
        }
        false
    }

    fn push_byte(&mut self, byte: u8) -> bool {
        let Some(free) = self.bytes.get_mut(usize::from(self.len)) else { return false };
        (*free, self.len) = (byte, self.len + 1);
        true
    }

    pub fn list(&self, nth: usize) -> List<'_> {
        self.lists().nth(nth).unwrap_or_default()
    }

    fn lists(&self) -> impl Iterator<Item = List<'_>> {
        let mut rest = List { bytes: &self.bytes[..usize::from(self.len)], left: usize::MAX };
        core::iter::from_fn(move || {
            let list = List { left: rest.next()? as usize, ..rest };
            rest.by_ref().take(list.left).count();
            Some(list)
        })
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct List<'a> {
    bytes: &'a [u8],
    left: usize,
}

impl List<'_> {
    /// A start and a length. Past the end there is no item.
    pub fn span(&mut self) -> (u32, u32) {
        (self.next().unwrap_or(0) as u32, self.next().unwrap_or(0) as u32)
    }
}

impl Iterator for List<'_> {
    type Item = i128;

    fn next(&mut self) -> Option<i128> {
        self.left = self.left.checked_sub(1)?;
        let (top, bytes) = match self.bytes {
            [top @ 0x80..=0xff, 0, low @ ..] => (i128::from(top & 0x7f) << TOP, low),
            plain => (0, plain),
        };
        let (own, rest) = bytes.split_at(bytes.iter().position(|byte| byte & 0x80 == 0)? + 1);
        self.bytes = rest;
        let folded = own.iter().rev().fold(0_u128, |high, byte| high << 7 | u128::from(byte & 0x7f));
        Some(top | ((folded >> 1) as i128 ^ -((folded & 1) as i128)))
    }
}

/// A list that is being put together. What it has no room for would not fit a failure either.
pub(crate) struct Gathered {
    numbers: [i128; 32],
    len: usize,
}

impl Gathered {
    pub const fn new() -> Self {
        Self { numbers: [0; 32], len: 0 }
    }

    pub fn push(&mut self, number: i128) {
        if let Some(slot) = self.numbers.get_mut(self.len) {
            (*slot, self.len) = (number, self.len + 1);
        }
    }

    /// Adds the start and the length of the positions `start..end`.
    pub fn push_span(&mut self, (start, end): (usize, usize)) {
        self.push(if start < end { start as i128 } else { 0 });
        self.push(end.saturating_sub(start) as i128);
    }

    pub fn all(&self) -> &[i128] {
        &self.numbers[..self.len]
    }
}

/// A list whose reader takes what is missing for 0.
pub(crate) fn without_last_zeros(list: &[i128]) -> &[i128] {
    &list[..list.iter().rposition(|&number| number != 0).map_or(0, |last| last + 1)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_come_back_as_they_were_put() {
        let (mut numbers, first) = (Numbers::NONE, [0, -1, 63, 64, -65, i128::MAX, i128::MIN]);
        numbers.put(0, &first);
        numbers.put(3, &[7, 1 << 40]);
        assert!(numbers.list(0).eq(first) && numbers.list(3).eq([7, 1 << 40]));
        assert_eq!([1, 2, 4].map(|nth| numbers.list(nth).count()), [0; 3]);
    }

    #[test]
    fn top_bits_alone_take_little_room() {
        let (mut numbers, list) = (Numbers::NONE, [3 << TOP, 64, 2 << TOP | 5, 0]);
        assert!(numbers.put(0, &list) && numbers.list(0).eq(list));
        assert_eq!(BYTES - numbers.room(), 1 + 3 + 2 + 3 + 1);
    }

    #[test]
    fn four_of_the_largest_fit_and_what_does_not_stays_empty() {
        let mut numbers = Numbers::NONE;
        numbers.put(0, &[i128::MAX; 4]);
        numbers.put(1, &[1, 2]);
        assert!(numbers.list(0).eq([i128::MAX; 4]) && numbers.list(1).count() == 0);
    }
}
