//! Text that is mostly integers, in about the space of their values.
//!
//! Whatever the layout, the same few gaps stand between the integers of a collection. So a block is
//! a series of a gap and an integer, and a gap that the block has had before takes one byte.

use std::ops::Range;

/// The bytes of text that are packed, and unpacked, together.
const BLOCK: usize = 1 << 14;

/// How many different gaps a block remembers.
const KNOWN_GAPS: usize = 64;

/// Stands for a gap that is spelled out. It is followed by its length and its bytes.
const NEW_GAP: u8 = u8::MAX;

/// Any number of this many digits fits a `u64`.
const MOST_DIGITS: usize = 19;

/// Any bytes, of which any range can be had back.
#[derive(Default)]
pub struct PackedText {
    bytes: Vec<u8>,
    blocks: Vec<Block>,
}

struct Block {
    text: Range<usize>,
    packed: Range<usize>,
}

impl PackedText {
    /// The length of the text.
    #[inline]
    pub fn len(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.text.end)
    }

    /// Whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Appends `text`.
    pub fn push(&mut self, text: &[u8]) {
        for block in text.chunks(BLOCK) {
            let (start, packed_start) = (self.len(), self.bytes.len());
            pack(block, &mut self.bytes);
            self.blocks
                .push(Block { text: start..start + block.len(), packed: packed_start..self.bytes.len() });
        }
    }

    /// Gives `visit` the text in `range`, a piece at a time. A range may reach past the end.
    pub fn visit(&self, range: Range<usize>, mut visit: impl FnMut(&[u8])) {
        let first = self.blocks.partition_point(|block| block.text.end <= range.start);
        let mut text = Vec::with_capacity(BLOCK);
        for block in self.blocks[first..].iter().take_while(|block| block.text.start < range.end) {
            text.clear();
            unpack(&self.bytes[block.packed.clone()], &mut text);
            let start = block.text.start;
            visit(&text[range.start.saturating_sub(start)..text.len().min(range.end - start)]);
        }
    }

    /// The text in `range`.
    pub fn get(&self, range: Range<usize>) -> Vec<u8> {
        let mut text = Vec::with_capacity(range.len().min(self.len()));
        self.visit(range, |piece| text.extend_from_slice(piece));
        text
    }
}

fn pack(mut text: &[u8], out: &mut Vec<u8>) {
    let mut known: Vec<&[u8]> = Vec::new();
    while !text.is_empty() {
        let (gap, rest) = text.split_at(text.iter().position(u8::is_ascii_digit).unwrap_or(text.len()));
        match known.iter().position(|&other| other == gap) {
            Some(position) => out.push(position as u8),
            None => {
                out.push(NEW_GAP);
                write_number(gap.len() as u64, out);
                out.extend_from_slice(gap);
                known.extend((known.len() < KNOWN_GAPS).then_some(gap));
            }
        }
        // A leading zero is an integer of its own, or it would be lost.
        let most = if rest.first() == Some(&b'0') { 1 } else { MOST_DIGITS };
        let digits;
        (digits, text) =
            rest.split_at(rest.iter().take(most).take_while(|byte| byte.is_ascii_digit()).count());
        if !digits.is_empty() {
            write_number(digits.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0')), out);
        }
    }
}

fn unpack(mut packed: &[u8], out: &mut Vec<u8>) {
    let mut known: Vec<&[u8]> = Vec::new();
    while let Some(&code) = packed.split_off_first() {
        if code == NEW_GAP {
            let (len, gap) = (read_number(&mut packed) as usize, packed);
            packed = &packed[len..];
            out.extend_from_slice(&gap[..len]);
            known.extend((known.len() < KNOWN_GAPS).then_some(&gap[..len]));
        } else {
            out.extend_from_slice(known[usize::from(code)]);
        }
        if !packed.is_empty() {
            out.extend_from_slice(itoa::Buffer::new().format(read_number(&mut packed)).as_bytes());
        }
    }
}

/// Seven bits to a byte, the low ones first. The high bit says that more follow.
fn write_number(mut number: u64, out: &mut Vec<u8>) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

fn read_number(packed: &mut &[u8]) -> u64 {
    let (mut number, mut shift) = (0, 0);
    while let Some(&byte) = packed.split_off_first() {
        number |= u64::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            break;
        }
    }
    number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_range_of_any_bytes_comes_back() {
        let mut random = fastrand::Rng::with_seed(1);
        for alphabet in [&b"0123456789"[..], b"00019, ", b"9", b"7 \n\xff\0,-[]{}ab", b"xy"] {
            let text: Vec<u8> = (0..5 * BLOCK).map(|_| *random.choice(alphabet).unwrap()).collect();
            let mut packed = PackedText::default();
            text.chunks(random.usize(BLOCK / 2..2 * BLOCK)).for_each(|piece| packed.push(piece));
            assert_eq!(packed.get(0..usize::MAX), text);
            for _ in 0..20 {
                let start = random.usize(..=text.len());
                let range = start..random.usize(start..=text.len());
                assert_eq!(packed.get(range.clone()), text[range]);
            }
        }
    }

    #[test]
    fn the_layout_of_a_collection_takes_no_space() {
        let item = |value| format!("\n        {{\n            \"var\": {value}\n        }},");
        let mut packed = PackedText::default();
        packed.push((0..10_000).map(item).collect::<String>().as_bytes());
        assert!(packed.bytes.len() < 4 * 10_000, "{}", packed.bytes.len());
    }
}
