//! Connected components along a sequence, found as runs of set bits, 64 items at a time.
//!
//! Conditions are asked for a block at a time, as in [`scan`](crate::engine::scan).

mod lengths;
mod list;

use lengths::Runs;
pub use list::{run_list, run_list_words};

use super::{Figures, NONE};
use crate::engine::simd::vectorize;

/// `nvertex` and the connected components of the graph that has a loop on each member and an arc
/// between neighbours that are both members. If `circular`, the last item is next to the first.
#[inline(always)]
pub fn member_runs<F: FnMut(usize) -> bool>(
    n: usize,
    circular: bool,
    wanted: u32,
    members: impl Fn(usize, usize) -> F,
) -> Figures {
    let (mut runs, whole) = (Runs::new(0, circular, wanted), n - n % 64);
    if whole > 0 {
        let members = &members;
        runs = vectorize(
            #[inline(always)]
            move || {
                for start in (0..whole).step_by(64) {
                    runs.push(word(members(start, 64)), 64);
                }
                runs
            },
        );
    }
    runs.finish(tail(whole, n - whole, members), n - whole)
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
    let Some(last) = n.checked_sub(1) else { return Figures::default() };
    let whole = last - last % 64;
    let mut runs = Runs::new(1, closed, wanted);
    let mut singles = Singles { count: 0, first: NONE, entered: closed.into() };
    if whole > 0 {
        let (links, loops) = (&links, &loops);
        (runs, singles) = vectorize(
            #[inline(always)]
            move || {
                for start in (0..whole).step_by(64) {
                    let linked = word(links(start, 64));
                    singles.push(start, word(loops(start, 64)), linked);
                    runs.push(linked, 64);
                }
                (runs, singles)
            },
        );
    }
    let linked = tail(whole, last - whole, links) | u64::from(closed) << (last - whole);
    singles.push(whole, tail(whole, n - whole, loops), linked);
    let mut figures = runs.finish(linked, n - whole);
    if singles.count > 0 {
        figures.nvertex.value += singles.count;
        figures.cc.add(1, [singles.first, NONE]);
        figures.cc.count.value += singles.count - 1;
    }
    figures
}

/// The vertices that have nothing but a loop.
struct Singles {
    count: u64,
    first: u32,
    /// Whether a link leads to the next vertex.
    entered: u64,
}

impl Singles {
    #[inline(always)]
    fn push(&mut self, start: usize, loops: u64, links: u64) {
        let alone = loops & !(links | links << 1 | self.entered);
        self.first = self.first.min(first_of(start, alone));
        self.count += u64::from(alone.count_ones());
        self.entered = links >> 63;
    }
}

#[inline(always)]
fn first_of(start: usize, bits: u64) -> u32 {
    if bits == 0 { NONE } else { start as u32 + bits.trailing_zeros() }
}

/// The block of a test that takes any position.
#[inline(always)]
pub fn shifted(test: &impl Fn(usize) -> bool, start: usize) -> impl Fn(usize) -> bool {
    move |offset| test(start + offset)
}

/// The test at 64 offsets, in lanes of 32 bits.
#[inline(always)]
fn word(mut test: impl FnMut(usize) -> bool) -> u64 {
    let mut bits = 0;
    for half in [0, 32] {
        let mut lane = 0_u32;
        for offset in 0..32 {
            lane |= u32::from(test(half + offset)) << offset;
        }
        bits |= u64::from(lane) << half;
    }
    bits
}

/// The test at up to 64 positions from `start`.
#[inline(always)]
fn tail<F: FnMut(usize) -> bool>(start: usize, len: usize, block: impl Fn(usize, usize) -> F) -> u64 {
    let mut test = block(start, len);
    (0..len).rev().fold(0, |bits, offset| 2 * bits + u64::from(test(offset)))
}
