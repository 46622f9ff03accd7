//! How many pairs of intervals overlap, without a visit to any pair.

use crate::engine::exact::{Num, big};
use crate::engine::graph::NONE;
use crate::engine::graph::digraph::arrays;
use crate::engine::graph::ranks::{ranks, select_words};
use crate::engine::keys::{Classes, sorted_positions};
use crate::engine::{Fault, Mem};

/// Scratch for [`count_overlaps`].
pub const fn count_overlaps_words(n: usize) -> usize {
    arrays(8, n).saturating_add(select_words(n.saturating_mul(2)))
}

/// The pairs of items in one class where each starts before the other ends. A pair counts twice if `both_ways`, and
/// an item with itself once if `loops`. `span` gives `None` for an item that is left out.
pub fn count_overlaps<S: Num, E: Num>(
    n: usize,
    classes: Option<&Classes<'_>>,
    both_ways: bool,
    loops: bool,
    span: impl Fn(usize, Mem<'_>) -> Option<(S, E)>,
    mem: Mem<'_>,
) -> u64 {
    let span = |item, mem: Mem<'_>| span(item, mem).map(|(start, end)| [start.get(), end.get()]);
    let [ordered, selves] = ordered_pairs(n, classes, &span, mem).unwrap_or_default();
    (ordered - selves) / if both_ways { 1 } else { 2 } + if loops { selves } else { 0 }
}

/// The ordered pairs, and how many of them have one item at both ends.
#[cfg_attr(not(optimised), inline)]
fn ordered_pairs(
    n: usize,
    classes: Option<&Classes<'_>>,
    span: &dyn Fn(usize, Mem<'_>) -> Option<[i128; 2]>,
    mut mem: Mem<'_>,
) -> Option<[u64; 2]> {
    if n > NONE as usize / 2 {
        mem.cx().fail(Fault::TooManyItems);
        return None;
    }
    let mut points =
        ranks(2 * n, |point, mem| span(point / 2, mem).map(|ends| big(ends[point % 2])), &mut mem)?;
    if let Some(classes) = classes {
        // Each class gets a stretch of the axis to itself.
        let apart = |point: usize, _: Mem<'_>| {
            (points[point] != NONE)
                .then(|| (classes.class(point / 2) as u64) << 32 | u64::from(points[point]))
        };
        points = ranks(2 * n, apart, &mut mem)?;
    }
    let spans = points.as_chunks::<2>().0;
    let [by_start, by_end] = [0, 1].map(|end| {
        &*sorted_positions(n, |item, _| Some(spans[item][end]).filter(|&rank| rank != NONE), &mut mem)
    });
    // A Fenwick tree of the ends of the items that have started.
    let tree = mem.filled(2 * n + 1, 0_u32)?;
    let (mut started, mut ordered, mut selves) = (0, 0, 0);
    for [start, end] in by_end.iter().map(|&item| spans[item as usize]) {
        while let Some([_, other_end]) =
            by_start.get(started).map(|&item| spans[item as usize]).filter(|other| other[0] < end)
        {
            let mut node = other_end as usize + 1;
            while node < tree.len() {
                tree[node] += 1;
                node += node & node.wrapping_neg();
            }
            started += 1;
        }
        let (mut node, mut ended) = (start as usize + 1, 0);
        while node > 0 {
            ended += u64::from(tree[node]);
            node &= node - 1;
        }
        ordered += started as u64 - ended;
        selves += u64::from(start < end);
    }
    mem.cx().is_sound().then_some([ordered, selves])
}

#[cfg(test)]
mod tests {
    use std::vec;
    use std::vec::Vec;

    use super::*;
    use crate::engine::Cx;
    use crate::engine::keys::classes_words;

    #[test]
    fn the_count_is_that_of_every_pair_tried() {
        let mut seed = 7_u32;
        let mut draw = |below: u32| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            i64::from((seed >> 8) % below)
        };
        for n in (0..40).chain([150]) {
            // Some end before they start, and some are left out.
            let items: Vec<_> = (0..n).map(|_| (draw(3), draw(20), draw(20), draw(5) > 0)).collect();
            for mode in 0..8 {
                let (by_class, both_ways, loops) = (mode & 1 > 0, mode & 2 > 0, mode & 4 > 0);
                let meet = |&(a, b): &(usize, usize)| {
                    let (x, y) = (items[a], items[b]);
                    let is_generated = a < b || a > b && both_ways || a == b && loops;
                    is_generated && x.3 && y.3 && (!by_class || x.0 == y.0) && x.1 < y.2 && y.1 < x.2
                };
                let expected = (0..n).flat_map(|a| (0..n).map(move |b| (a, b))).filter(meet).count();
                let (cx, mut words) = (Cx::new(), vec![0; classes_words(n) + count_overlaps_words(n)]);
                let mut mem = Mem::new(&mut words, &cx);
                let classes = Classes::new(n, |item, _| items[item].0, &mut mem);
                let span = |item: usize, _: Mem<'_>| items[item].3.then_some((items[item].1, items[item].2));
                let count = count_overlaps(n, by_class.then_some(&classes), both_ways, loops, span, mem);
                assert_eq!((count, cx.fault()), (expected as u64, None), "{items:?}, mode {mode}");
            }
        }
    }
}
