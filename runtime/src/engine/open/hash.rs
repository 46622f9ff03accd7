//! A quick hash for keys of any type. Equal hashes are always confirmed by `==`.

use core::hash::{Hash, Hasher};

use crate::engine::keys::MULTIPLIERS;

#[inline(always)]
pub(super) fn hash_of<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut state = Folded(MULTIPLIERS[1]);
    value.hash(&mut state);
    state.0
}

struct Folded(u64);

macro_rules! words {
    ($($name:ident($word:ty))*) => {$(
        #[inline(always)]
        fn $name(&mut self, word: $word) {
            self.write_u64(word as u64);
        }
    )*};
}

impl Hasher for Folded {
    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * u128::from(MULTIPLIERS[0]);
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    words!(write_u8(u8) write_u16(u16) write_u32(u32) write_usize(usize));

    /// The last bytes are read in one go, overlapping those before them.
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = self.0.wrapping_add((bytes.len() as u64) << 56);
        let last = match (bytes.last_chunk(), bytes.first_chunk().zip(bytes.last_chunk()), bytes) {
            (Some(last), ..) => {
                let (words, _) = bytes[..bytes.len() - 1].as_chunks();
                words.iter().for_each(|word| self.write_u64(u64::from_ne_bytes(*word)));
                u64::from_ne_bytes(*last)
            }
            (_, Some((first, last)), _) => {
                u64::from(u32::from_ne_bytes(*first)) << 32 | u64::from(u32::from_ne_bytes(*last))
            }
            (.., []) => 0,
            (.., [first, ..]) => {
                u32::from_ne_bytes([*first, bytes[bytes.len() / 2], bytes[bytes.len() - 1], 0]).into()
            }
        };
        self.write_u64(last);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
