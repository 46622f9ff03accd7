//! Connected components along a sequence, found as runs of set bits, 64 items at a time.
//!
//! Conditions are asked for a block at a time, as in [`scan`](crate::engine::scan).

mod bits;
mod lengths;
mod list;

use bits::{CHUNK, Spell, chunk, each_word, speller, word};
use lengths::Runs;
pub use list::{run_list, run_list_words};

use super::{Figure, Figures, NONE};
use crate::engine::simd::vectorize;

/// `nvertex` and the connected components of the graph that has a loop on each member and an arc
/// between neighbours that are both members. If `circular`, the last item is next to the first.
#[inline(always)]
pub fn member_runs<F: Fn(usize) -> bool>(
    n: usize,
    circular: bool,
    wanted: u32,
    members: impl Fn(usize, usize) -> F + Copy,
) -> Figures {
    let runs = || Runs::new(0, circular, wanted);
    if n <= 64 { runs().finish(word(n, members), n) } else { many_members(n, runs(), &speller(members)) }
}

fn many_members(n: usize, mut runs: Runs, members: Spell<'_>) -> Figures {
    vectorize(
        #[inline(always)]
        move || {
            let mut last = 0;
            for first in (0..n).step_by(64 * CHUNK) {
                for (start, bits) in (first..n).step_by(64).zip(chunk(members, first, n)) {
                    if n - start > 64 { runs.push(bits, 64) } else { last = bits }
                }
            }
            runs.finish(last, (n - 1) % 64 + 1)
        },
    )
}

/// `nvertex` and the connected components of the graph that joins each item but the last to the next
/// where `links` holds, and has a loop where `loops` holds. If `closed`, the last is joined to the first.
#[inline(always)]
pub fn link_runs<F: Fn(usize) -> bool, G: Fn(usize) -> bool>(
    n: usize,
    closed: bool,
    wanted: u32,
    links: impl Fn(usize, usize) -> F + Copy,
    loops: impl Fn(usize, usize) -> G + Copy,
) -> Figures {
    match n {
        0 => Figures::default(),
        1..=64 => Linked::new(closed, wanted).finish(0, n, word(n - 1, links), word(n, loops)),
        _ => many_links(n, Linked::new(closed, wanted), &speller(links), &speller(loops)),
    }
}

fn many_links(n: usize, mut linked: Linked, links: Spell<'_>, loops: Spell<'_>) -> Figures {
    vectorize(
        #[inline(always)]
        move || {
            let mut last = (0, 0, 0);
            each_word(
                n,
                links,
                loops,
                #[inline(always)]
                |start, links, loops| {
                    if n - start > 64 {
                        linked.count_singles(start, links, loops);
                        linked.runs.push(links, 64);
                    } else {
                        last = (start, links, loops);
                    }
                },
            );
            linked.finish(last.0, n, last.1, last.2)
        },
    )
}

/// Runs of links, and the vertices that have nothing but a loop.
struct Linked {
    runs: Runs,
    closed: bool,
    singles: Figure,
    /// Whether a link leads to the next vertex.
    entered: u64,
}

impl Linked {
    #[inline(always)]
    fn new(closed: bool, wanted: u32) -> Self {
        Self {
            runs: Runs::new(1, closed, wanted),
            closed,
            singles: Figure::default(),
            entered: closed.into(),
        }
    }

    #[inline(always)]
    fn count_singles(&mut self, start: usize, links: u64, loops: u64) {
        let alone = loops & !(links | links << 1 | self.entered);
        count_bits(&mut self.singles, start, alone);
        self.entered = links >> 63;
    }

    #[inline(always)]
    fn finish(mut self, start: usize, end: usize, links: u64, loops: u64) -> Figures {
        let links = links | u64::from(self.closed) << (end - 1 - start);
        self.count_singles(start, links, loops);
        let mut figures = self.runs.finish(links, end - start);
        let Figure { value: singles, witnesses: [first, second] } = self.singles;
        figures.nvertex.value += singles;
        if singles > 0 {
            figures.cc.add(1, [first, NONE]);
        }
        if singles > 1 {
            figures.cc.count.count(second);
            figures.cc.count.value += singles - 2;
        }
        figures
    }
}

/// Counts the set bits of a word that begins at the vertex `start`, and keeps the first two of all as witnesses.
#[inline(always)]
fn count_bits(count: &mut Figure, start: usize, bits: u64) {
    let first_of = |bits: u64| if bits == 0 { NONE } else { start as u32 + bits.trailing_zeros() };
    if count.value < 2 {
        let (first, second) = (first_of(bits), first_of(bits & bits.wrapping_sub(1)));
        count.witnesses = if count.value == 0 { [first, second] } else { [count.witnesses[0], first] };
    }
    count.value += u64::from(bits.count_ones());
}
