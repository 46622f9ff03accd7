//! Scratch, handed out as a stack.

use bytemuck::Pod;

use super::Cx;

/// The scratch that is still free.
pub struct Mem<'m> {
    words: &'m mut [u64],
    cx: &'m Cx,
}

/// The words that [`Mem::take`] needs for `count` values, wherever the free scratch starts.
pub const fn words<T>(count: usize) -> usize {
    count.saturating_mul(size_of::<T>()).saturating_add(most_padding::<T>()).div_ceil(8)
}

/// The most bytes from a word to an address that suits a `T`. On i686 a word is aligned to only 4.
const fn most_padding<T>() -> usize {
    align_of::<T>().saturating_sub(align_of::<u64>())
}

pub const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

#[inline]
pub fn total(words: &[usize]) -> usize {
    words.iter().fold(0, |total, &words| total.saturating_add(words))
}

impl<'m> Mem<'m> {
    #[inline]
    pub fn new(words: &'m mut [u64], cx: &'m Cx) -> Self {
        Self { words, cx }
    }

    #[inline]
    pub fn cx(&self) -> &'m Cx {
        self.cx
    }

    /// Lends what is free. Whatever the borrower takes comes back with it.
    #[inline]
    pub fn rest(&mut self) -> Mem<'_> {
        Mem { words: self.words, cx: self.cx }
    }

    /// `count` values with arbitrary contents, or `None` after recording the shortage.
    #[inline]
    pub fn take<T: Pod>(&mut self, count: usize) -> Option<&'m mut [T]> {
        let needed = words::<T>(count);
        if count == 0 {
            return Some(&mut []);
        }
        if needed > self.words.len() {
            self.cx.run_short(needed - self.words.len());
            return None;
        }
        let (taken, free) = core::mem::take(&mut self.words).split_at_mut(needed);
        self.words = free;
        let skipped =
            if most_padding::<T>() > 0 { taken.as_ptr().addr().wrapping_neg() % align_of::<T>() } else { 0 };
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(taken);
        Some(bytemuck::cast_slice_mut(&mut bytes[skipped..][..count * size_of::<T>()]))
    }

    /// Like [`take`](Self::take), with every value set to `value`.
    #[inline]
    pub fn filled<T: Pod>(&mut self, count: usize, value: T) -> Option<&'m mut [T]> {
        let values = self.take(count)?;
        values.fill(value);
        Some(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fits_at_every_address<T: Pod>() {
        let mut storage = [0_u128; 16];
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut storage);
        for offset in (0..32).step_by(align_of::<u64>()) {
            for count in 1..6 {
                let cx = Cx::new();
                let exactly = bytemuck::cast_slice_mut(&mut bytes[offset..][..8 * words::<T>(count)]);
                assert_eq!(Mem::new(exactly, &cx).take::<T>(count).map(|values| values.len()), Some(count));
            }
        }
    }

    #[test]
    fn the_stated_words_suffice_at_every_address() {
        fits_at_every_address::<u8>();
        fits_at_every_address::<u64>();
        fits_at_every_address::<i128>();
        fits_at_every_address::<[i128; 2]>();
    }

    #[test]
    fn a_size_beyond_the_address_space_is_a_shortage() {
        let cx = Cx::new();
        assert!(Mem::new(&mut [0; 8], &cx).take::<i128>(usize::MAX / 16 + 2).is_none());
        assert_eq!(cx.fault(), Some(crate::engine::Fault::Shortage));
    }
}
