//! Connected components along a sequence, found as runs of set bits, 64 items at a time.
//!
//! Conditions are asked for a block at a time, as in [`scan`](crate::engine::scan).

use super::{Figure, Figures, NONE, Spread, wanted};
use crate::engine::simd::vectorize_if;

const BLOCK: usize = 256;

/// `nvertex` and the connected components of the graph that has a loop on each member and an arc
/// between neighbours that are both members. If `circular`, the last item is next to the first.
#[inline(always)]
pub fn member_runs<F: FnMut(usize) -> bool>(
    n: usize,
    circular: bool,
    wanted: u32,
    members: impl Fn(usize, usize) -> F,
) -> Figures {
    let mut runs = Runs::new(0, circular, wanted);
    vectorize_if(
        n >= 64,
        #[inline(always)]
        || {
            let mut flags = [0; BLOCK];
            for start in (0..n).step_by(BLOCK) {
                let len = BLOCK.min(n - start);
                evaluate(&mut flags, len, members(start, len));
                for (word, offset) in (0..len).step_by(64).enumerate() {
                    runs.push(pack(&flags, word, len), (len - offset).min(64));
                }
            }
        },
    );
    runs.finish()
}

/// `nvertex` and the connected components of the graph that joins each item but the last to the next
/// where `links` holds, and has a loop where `loops` holds. If `closed`, the last is joined to the first.
#[inline(always)]
pub fn link_runs<F: FnMut(usize) -> bool, G: FnMut(usize) -> bool>(
    n: usize,
    closed: bool,
    wanted: u32,
    links: impl Fn(usize, usize) -> F,
    loops: impl Fn(usize, usize) -> G,
) -> Figures {
    let mut runs = Runs::new(1, closed, wanted);
    let (mut singles, mut single) = (0, NONE);
    vectorize_if(
        n >= 64,
        #[inline(always)]
        || {
            let (mut link_flags, mut loop_flags) = ([0; BLOCK], [0; BLOCK]);
            let mut entered = u64::from(closed);
            for start in (0..n).step_by(BLOCK) {
                let (len, inner) = (BLOCK.min(n - start), BLOCK.min(n - 1 - start));
                link_flags[len - 1] = u8::from(closed);
                evaluate(&mut link_flags, inner, links(start, inner));
                evaluate(&mut loop_flags, len, loops(start, len));
                for (word, offset) in (0..len).step_by(64).enumerate() {
                    let linked = pack(&link_flags, word, len);
                    let alone = pack(&loop_flags, word, len) & !(linked | linked << 1 | entered);
                    if singles == 0 && alone != 0 {
                        single = (start + offset) as u32 + alone.trailing_zeros();
                    }
                    singles += alone.count_ones() as usize;
                    entered = linked >> 63;
                    runs.push(linked, (len - offset).min(64));
                }
            }
        },
    );
    let mut figures = runs.finish();
    if singles > 0 {
        figures.nvertex.value += singles as u64;
        figures.cc.add(1, [single, NONE]);
        figures.cc.count.value += singles as u64 - 1;
    }
    figures
}

/// The block of a test that takes any position.
#[inline(always)]
pub fn shifted(test: &impl Fn(usize) -> bool, start: usize) -> impl Fn(usize) -> bool {
    move |offset| test(start + offset)
}

#[inline(always)]
fn evaluate(flags: &mut [u8; BLOCK], len: usize, mut test: impl FnMut(usize) -> bool) {
    for (offset, flag) in flags[..len].iter_mut().enumerate() {
        *flag = u8::from(test(offset));
    }
}

/// One word of the first `len` flags, as bits.
#[inline(always)]
fn pack(flags: &[u8; BLOCK], word: usize, len: usize) -> u64 {
    let mut bits = 0;
    for (place, eight) in flags.as_chunks::<64>().0[word].as_chunks::<8>().0.iter().enumerate() {
        bits |= (u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * place);
    }
    bits & u64::MAX >> (64 - (len - 64 * word).min(64))
}

/// The runs of ones in a stream of bits. A run of `k` is a component of `k + extra` vertices.
struct Runs {
    extra: usize,
    circular: bool,
    sized: bool,
    /// Bits so far.
    len: usize,
    ones: usize,
    count: Figure,
    /// The length of the run that the stream ends in.
    open: usize,
    /// The length of a run that starts a circular stream, which the last run may extend.
    head: usize,
    /// Lengths and starts.
    shortest: (usize, usize),
    longest: (usize, usize),
}

impl Runs {
    #[inline(always)]
    fn new(extra: usize, circular: bool, wanted: u32) -> Self {
        let (sized, count) = (wanted & wanted::CC_SIZES != 0, Figure::default());
        let (shortest, longest) = ((usize::MAX, 0), (0, 0));
        Self { extra, circular, sized, len: 0, ones: 0, count, open: 0, head: 0, shortest, longest }
    }

    /// Appends the low `len` bits of `bits`, whose others are 0.
    #[inline(always)]
    fn push(&mut self, bits: u64, len: usize) {
        let starts = bits & !(bits << 1 | u64::from(self.open > 0));
        if self.count.value < 2 && starts != 0 {
            let at = |starts: u64| if starts == 0 { NONE } else { self.len as u32 + starts.trailing_zeros() };
            let (first, second) = (at(starts), at(starts & (starts - 1)));
            self.count.witnesses =
                if self.count.value == 0 { [first, second] } else { [self.count.witnesses[0], first] };
        }
        self.count.value += u64::from(starts.count_ones());
        self.ones += bits.count_ones() as usize;
        let leading = bits.trailing_ones() as usize;
        if leading == len {
            self.open += len;
        } else {
            let trailing = (bits << (64 - len)).leading_ones() as usize;
            let (length, start) = (self.open + leading, self.len - self.open);
            if self.circular && start == 0 {
                self.head = length;
            } else if self.sized {
                self.note(length, start);
            }
            if self.sized {
                self.note_inner(bits & (bits + 1) & u64::MAX >> (64 - len + trailing));
            }
            self.open = trailing;
        }
        self.len += len;
    }

    /// Takes the runs of a word one by one only if one of them sets a record.
    #[inline(always)]
    fn note_inner(&mut self, mut bits: u64) {
        let is_short = self.shortest.0 > 1 && bits & !(bits << 1) & !stretches(bits, self.shortest.0) != 0;
        if is_short || stretches(bits, self.longest.0 + 1) != 0 {
            while bits != 0 {
                let start = bits.trailing_zeros();
                self.note((bits >> start).trailing_ones() as usize, self.len + start as usize);
                bits &= bits + (1 << start);
            }
        }
    }

    #[inline(always)]
    fn note(&mut self, length: usize, start: usize) {
        if length.wrapping_sub(1) < self.shortest.0 - 1 {
            self.shortest = (length, start);
        }
        if length > self.longest.0 {
            self.longest = (length, start);
        }
    }

    #[inline(always)]
    fn finish(mut self) -> Figures {
        if self.circular && self.open == self.len {
            self.extra = 0;
        }
        if self.open > 0 && self.head > 0 {
            self.count.value -= 1;
        }
        let start = if self.open > 0 { self.len - self.open } else { 0 };
        self.note(self.open + self.head, start);
        let figure = |(length, start): (usize, usize)| match length + self.extra {
            1 => Figure::shown(1, [start as u32, NONE]),
            size => {
                let last = start + size - 1;
                Figure::shown(
                    size,
                    [start, if last >= self.len { last - self.len } else { last }].map(|end| end as u32),
                )
            }
        };
        let mut cc = Spread { count: self.count, ..Spread::default() };
        if self.sized && self.longest.0 > 0 {
            (cc.min, cc.max) = (figure(self.shortest), figure(self.longest));
        }
        let nvertex = Figure::plain(self.ones + self.extra * self.count.value as usize);
        Figures { nvertex, cc, ..Figures::default() }
    }
}

/// The places where `length` ones in a row start.
#[inline(always)]
fn stretches(mut bits: u64, length: usize) -> u64 {
    if length > 64 {
        return 0;
    }
    let mut covered = 1;
    while 2 * covered < length {
        bits &= bits >> covered;
        covered *= 2;
    }
    bits & bits >> (length - covered)
}
