//! Graphs that order their vertices by a key: selection, and counts of inversions.

use super::NONE;
use super::digraph::arrays;
use crate::engine::Mem;
use crate::engine::exact::big;
use crate::engine::keys::column::{Code, Codes, Column, with_codes};
use crate::engine::keys::{Key, linear_words, sorted_positions, sorting_words};
use crate::engine::scan::CACHE_LINE;
use crate::engine::simd::vectorize;

/// Below this rank, a scan for each beats sorting.
const FEW: usize = 32;

/// Scratch for [`select`].
pub const fn select_words(n: usize) -> usize {
    linear_words(n, 3, 8).saturating_add(sorting_words(n))
}

/// The first position whose key has exactly `rank` distinct keys below it, or above it if `descending`.
#[inline]
pub fn select<K: Key>(
    n: usize,
    rank: i128,
    descending: bool,
    key: impl FnMut(usize, Mem<'_>) -> K,
    mut mem: Mem<'_>,
) -> Option<usize> {
    let column = Column::read(n, key, &mut mem)?;
    select_in(&column, n, usize::try_from(rank).ok()?, descending, mem)
}

#[cfg_attr(not(optimised), inline)]
fn select_in(
    column: &Column<'_>,
    n: usize,
    rank: usize,
    descending: bool,
    mut mem: Mem<'_>,
) -> Option<usize> {
    if rank < FEW {
        let row = with_codes!(column.codes, |codes| select_few(codes, rank, descending));
        return row.map(|row| column.position(row));
    }
    let ranks = mem.take::<u32>(n)?;
    rank_rows(column, ranks, mem);
    let last = *ranks.iter().filter(|&&rank| rank != NONE).max()? as usize;
    let from_last = last.checked_sub(rank)?;
    ranks.iter().position(|&found| found as usize == if descending { from_last } else { rank })
}

/// One vector scan for each rank, for the least key above the last.
fn select_few<C: Code>(codes: &[C], rank: usize, descending: bool) -> Option<usize> {
    const BLOCK: usize = 64;
    let flip = if descending { u128::MAX } else { 0 };
    let oriented = move |code: C| C::truncate(code.widen() ^ flip);
    // A load that straddles two cache lines costs as much as two.
    let before_line = codes.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<C>();
    let (head, aligned) = codes.split_at(if codes.len() > 8 * BLOCK { before_line } else { 0 });
    vectorize(
        #[inline(always)]
        move || {
            let (mut from, mut found) = (C::zeroed(), None);
            for _ in 0..=rank {
                // The keys below `from` wrap round to more than any other.
                let mut gap = C::truncate(u128::MAX);
                for part in [head, aligned] {
                    for &code in part {
                        gap = gap.min(C::truncate(oriented(code).above(from)));
                    }
                }
                let least = C::truncate(from.widen().wrapping_add(gap.widen()));
                if found.is_some_and(|before| least <= before) {
                    return None;
                }
                (from, found) = (C::truncate(least.widen().wrapping_add(1)), Some(least));
            }
            let wanted = oriented(found?);
            for (start, block) in (0..).step_by(BLOCK).zip(codes.chunks(BLOCK)) {
                if block.iter().fold(false, |found, &code| found | (code == wanted)) {
                    return block.iter().position(|&code| code == wanted).map(|offset| start + offset);
                }
            }
            None
        },
    )
}

/// Gives each position the number of distinct keys below its own, or [`NONE`] if it was left out.
#[cfg_attr(not(optimised), inline)]
pub(super) fn rank_rows(column: &Column<'_>, ranks: &mut [u32], mut mem: Mem<'_>) {
    let code = |row: usize| with_codes!(column.codes, |codes| codes[row].widen());
    let order = match column.codes {
        Codes::Narrow(codes) => sorted_positions(codes.len(), |row, _| codes[row], &mut mem),
        _ => sorted_positions(
            column.rows(),
            |row, _| big(column.origin.wrapping_add(code(row) as i128)),
            &mut mem,
        ),
    };
    ranks.fill(NONE);
    let (mut rank, mut previous) = (0, order.first().map(|&row| code(row as usize)));
    for &row in order.iter() {
        let current = Some(code(row as usize));
        rank += u32::from(current != previous);
        (ranks[column.position(row as usize)], previous) = (rank, current);
    }
}

/// Scratch for [`pair_orders`].
pub const fn pair_orders_words(n: usize) -> usize {
    arrays(3, n).saturating_add(select_words(n))
}

/// How many ordered pairs of two items that have both keys compare in each way: the entry
/// `3 * i + j` is for `x` comparing as `i` and `y` as `j`, where 0 is less, 1 equal and 2 greater.
#[inline]
pub fn pair_orders<X: Key, Y: Key>(
    n: usize,
    x: impl FnMut(usize, Mem<'_>) -> X,
    y: impl FnMut(usize, Mem<'_>) -> Y,
    mut mem: Mem<'_>,
) -> [u64; 9] {
    let counts =
        ranks(n, x, &mut mem).zip(ranks(n, y, &mut mem)).and_then(|(xs, ys)| count_orders(xs, ys, mem));
    counts.unwrap_or_default()
}

/// The sum of those of the `counts` of [`pair_orders`] that are `kept`.
#[inline]
pub fn pairs_where(counts: [u64; 9], kept: [bool; 9]) -> u64 {
    counts.into_iter().zip(kept).map(|(count, kept)| if kept { count } else { 0 }).sum()
}

#[inline]
pub(super) fn ranks<'m, K: Key>(
    n: usize,
    key: impl FnMut(usize, Mem<'_>) -> K,
    mem: &mut Mem<'m>,
) -> Option<&'m [u32]> {
    let ranks = mem.take::<u32>(n)?;
    let mut mem = mem.rest();
    rank_rows(&Column::read(n, key, &mut mem)?, ranks, mem);
    Some(ranks)
}

#[cfg_attr(not(optimised), inline)]
fn count_orders(xs: &[u32], ys: &[u32], mut mem: Mem<'_>) -> Option<[u64; 9]> {
    let n = xs.len();
    let both = |item: usize| u64::from(xs[item]) * n as u64 + u64::from(ys[item]);
    let order =
        sorted_positions(n, |item, _| (xs[item] != NONE && ys[item] != NONE).then(|| both(item)), &mut mem);
    // A Fenwick tree of the `y` seen so far, and their plain counts.
    let (tree, seen) = (mem.filled(n + 1, 0_u32)?, mem.filled(n, 0_u32)?);
    let (mut inverted, mut same_y) = (0, 0);
    for (before, &item) in order.iter().enumerate() {
        let y = ys[item as usize] as usize;
        let (mut node, mut not_above) = (y + 1, 0);
        while node > 0 {
            not_above += u64::from(tree[node]);
            node &= node - 1;
        }
        inverted += before as u64 - not_above;
        same_y += u64::from(seen[y]);
        seen[y] += 1;
        node = y + 1;
        while node <= n {
            tree[node] += 1;
            node += node & node.wrapping_neg();
        }
    }
    let pairs = |count: usize| count as u64 * count.saturating_sub(1) as u64 / 2;
    let ties = |key: &dyn Fn(usize) -> u64| -> u64 {
        order.chunk_by(|&a, &b| key(a as usize) == key(b as usize)).map(|tied| pairs(tied.len())).sum()
    };
    let (same_x, same) = (ties(&|item| xs[item].into()), ties(&both));
    let (only_x, only_y) = (same_x - same, same_y - same);
    let agreeing = pairs(order.len()) - inverted - same_x - only_y;
    Some([agreeing, only_y, inverted, only_x, 2 * same, only_x, inverted, only_y, agreeing])
}
