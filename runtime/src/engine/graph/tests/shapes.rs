//! The algorithms for special shapes against the general ones, or against loops over all pairs.

use core::cell::Cell;
use std::vec::Vec;

use super::naive::values;
use super::{Random, with_words};
use crate::engine::Mem;
use crate::engine::exact::{Num, big};
use crate::engine::graph::*;

/// The successors of each vertex.
struct Lists(Vec<Vec<usize>>);

impl Lists {
    fn new<I: Iterator<Item = usize>>(n: usize, successors: impl Fn(usize) -> I) -> Self {
        Self((0..n).map(|vertex| successors(vertex).collect()).collect())
    }

    fn figures(&self, wanted: u32) -> Figures {
        with_words(measure_words(self.0.len()), |mem| measure(self, wanted, mem))
    }
}

impl Digraph for Lists {
    fn order(&self) -> usize {
        self.0.len()
    }

    fn successor(&self, vertex: usize, cursor: &mut u64, _: Mem<'_>) -> Option<usize> {
        *cursor += 1;
        self.0[vertex].get(*cursor as usize - 1).copied()
    }
}

fn connected(figures: Figures) -> [u64; 4] {
    [figures.nvertex, figures.cc.count, figures.cc.min, figures.cc.max].map(|figure| figure.value)
}

/// The witnesses of a size lie in one component of that size, and those of the count in two.
fn assert_witnesses(graph: &Lists, cc: Spread) {
    with_words(components_words(graph.0.len()), |mut mem| {
        let all = Components::of(graph, &mut mem);
        let home = |vertex: u32| (0..all.count()).find(|&nth| all.members(nth).contains(&vertex)).unwrap();
        for Figure { value, witnesses: [first, last] } in
            [cc.min, cc.max].into_iter().filter(|size| size.value > 0)
        {
            assert_eq!(all.members(home(first)).len() as u64, value);
            assert!(if value == 1 { last == NONE } else { first != last && home(first) == home(last) });
        }
        if cc.count.value > 1 {
            assert_ne!(home(cc.count.witnesses[0]), home(cc.count.witnesses[1]));
        }
    });
}

#[test]
fn functional_graphs() {
    let all = (0..=5_usize).flat_map(|n| {
        (0..(n + 1).pow(n as u32))
            .map(move |code| (0..n as u32).map(|digit| code / (n + 1).pow(digit) % (n + 1)).collect())
    });
    let mut random = Random::new(3);
    let sample = (0..300).map(|round| {
        let n = 6 + round + round % 5 / 3 * 600;
        let mut successors: Vec<usize> = (0..n).collect();
        (1..n).for_each(|last| successors.swap(last, random.below(last + round % 2)));
        if round % 7 == 0 {
            successors = (0..n).map(|vertex| vertex - random.below(vertex.min(round) + 1)).collect();
        }
        (0..[0, 1, 5, n][round / 2 % 4]).for_each(|_| successors[random.below(n)] = random.below(n + 2));
        successors
    });
    for successors in all.chain(sample) {
        let n = successors.len();
        let expected =
            Lists::new(n, |vertex| Some(successors[vertex]).into_iter().filter(|&next| next < n)).figures(!0);
        let run = |wanted| {
            with_words(functional_words(n) + measure_words(n), |mut mem| {
                Functional::new(n, |v, _| successors[v], &mut mem).figures(wanted, mem)
            })
        };
        assert_eq!(values(&run(!0)), values(&expected), "{successors:?}");
        let missing = (0..n).find(|vertex| successors[*vertex] >= n && !successors.contains(vertex));
        assert_eq!(run(0).nvertex.witnesses[0], missing.map_or(NONE, |vertex| vertex as u32));
        let is_permutation = expected.narc.value == n as u64 && expected.ntree.value == 0;
        let circuits = with_words(functional_words(n) + circuits_words(n), |mut mem| {
            let graph = Functional::new(n, |v, _| successors[v], &mut mem);
            [graph.is_permutation(mem.rest()), graph.is_one_circuit(mem)]
        });
        assert_eq!(circuits, [is_permutation, expected.scc.min.value == n as u64], "{successors:?}");
        let strong =
            |Figures { cc, scc, .. }| [cc.count, scc.count, scc.min, scc.max].map(|figure| figure.value);
        assert_eq!(strong(run(wanted::NCC | wanted::SCC_SIZES)), strong(expected), "{successors:?}");
    }
}

#[test]
fn runs_of_members_and_of_links() {
    let mut random = Random::new(4);
    let lengths = (0..10).chain([63, 64, 65, 127, 128, 129, 255, 256, 257, 2049]);
    for (n, round) in lengths.flat_map(|n| (0..96).map(move |round| (n, round))) {
        let (circular, least) = (round % 2 == 1 && n > 0, [1, 1, 3][round % 3]);
        let mut bits = || {
            let (mut bits, mut bit) = (Vec::new(), random.below(2) == 0);
            while bits.len() < n {
                bit = !bit;
                bits.extend((0..least + random.below([2, 6, 40, 900][round / 24])).map(|_| bit));
            }
            bits
        };
        let (first, second) = (&bits(), &bits());
        let graph = |link: &dyn Fn(usize, usize) -> bool, loops: &[bool]| {
            Lists::new(n, |vertex| {
                let next =
                    Some((vertex + 1) % n).filter(|&next| (circular || next > 0) && link(vertex, next));
                next.into_iter().chain(loops[vertex].then_some(vertex))
            })
        };
        let members = graph(&|a, b| first[a] && first[b], first);
        let expected = members.figures(wanted::CC_SIZES);
        let found = member_runs(n, circular, !0, |start, _| move |offset| first[start + offset]);
        assert_eq!(connected(found), connected(expected), "{first:?} {circular}");
        assert_witnesses(&members, found.cc);
        assert_witnesses(&members, expected.cc);

        let linked = graph(&|a, _| first[a], second);
        let expected = linked.figures(wanted::CC_SIZES);
        let closed = circular && first[n - 1];
        let found = link_runs(
            n,
            closed,
            !0,
            |at, _| move |offset| first[at + offset],
            |at, _| move |offset| second[at + offset],
        );
        assert_eq!(connected(found), connected(expected), "{first:?} {second:?} {circular}");
        assert_witnesses(&linked, found.cc);
    }
}

fn keys(random: &mut Random, n: usize, spread: usize) -> Vec<Option<i64>> {
    (0..n).map(|_| (random.below(8) != 0).then(|| (random.below(spread) as i64 - 20) << 40)).collect()
}

#[test]
fn selection_and_inversions() {
    let mut random = Random::new(5);
    for (n, spread) in
        [0, 1, 2, 7, 40, 150].into_iter().flat_map(|n| [1, 3, 60, 5000].map(|spread| (n, spread)))
    {
        let (xs, ys) = (keys(&mut random, n, spread), keys(&mut random, n, 9));
        let mut distinct: Vec<i64> = xs.iter().flatten().copied().collect();
        distinct.sort_unstable();
        distinct.dedup();
        for descending in [false, true] {
            for rank in [-1, 0, 1, 5, 31, 32, 33, distinct.len() as i128 - 1, n as i128, NONE.into()] {
                let expected =
                    distinct.get(rank as usize).and_then(|&key| xs.iter().position(|&x| x == Some(key)));
                let found =
                    with_words(select_words(n), |mem| select(n, rank, descending, |item, _| xs[item], mem));
                assert_eq!(found, expected);
            }
            distinct.reverse();
        }
        let points: Vec<(i64, i64)> = xs.iter().zip(&ys).filter_map(|(x, y)| x.zip(*y)).collect();
        let mut expected = [0; 9];
        for (a, b) in points.iter().flat_map(|a| points.iter().map(move |b| (a, b))) {
            expected[(3 * (a.0.cmp(&b.0) as i8 + 1) + a.1.cmp(&b.1) as i8 + 1) as usize] += 1;
        }
        expected[4] -= points.len() as u64;
        let narrow = |item: usize, _: Mem<'_>| ys[item].map(|y| (y >> 40) as i8);
        assert_eq!(
            with_words(pair_orders_words(n), |mem| pair_orders(n, |item, _| xs[item], narrow, mem)),
            expected
        );
    }
}

type Side = Option<(i128, i128)>;

/// Boxes in cells of their own, of which `moved` are then put anywhere, with any size.
fn boxes(random: &mut Random, n: usize, axes: usize, moved: usize, scale: i128) -> Vec<Vec<Side>> {
    let across = (1..).find(|across: &usize| across.pow(axes as u32) >= n || axes == 0).unwrap();
    let side = |start: usize, len: usize| {
        Some(((start as i128 - 9) * scale, (start as i128 + len as i128 - 11) * scale))
    };
    let mut boxes: Vec<Vec<Side>> = (0..n)
        .map(|item| {
            (0..axes)
                .map(|axis| side(item / across.pow(axis as u32) % across * 3, 3 + random.below(3)))
                .collect()
        })
        .collect();
    for _ in 0..moved.min(n) {
        let mut anywhere =
            |_| side(random.below(3 * across), random.below(12)).filter(|_| random.below(9) != 0);
        let moved = (0..axes).map(&mut anywhere).collect();
        boxes[random.below(n)] = moved;
    }
    (1..n).for_each(|last| boxes.swap(last, random.below(last + 1)));
    boxes
}

fn meet(a: &Side, b: &Side) -> bool {
    a.zip(*b).is_some_and(|(a, b)| a.0 < b.1 && b.0 < a.1)
}

fn layouts() -> impl Iterator<Item = (usize, usize, i128)> {
    let sizes = [0, 1, 2, 9, 24, 25, 64, 130].into_iter();
    sizes.flat_map(|n| {
        [0, 1, 1, 2, n].into_iter().flat_map(move |moved| [1, 1000, 1 << 70].map(|scale| (n, moved, scale)))
    })
}

#[test]
fn boxes_that_overlap() {
    let mut random = Random::new(6);
    for ((n, moved, scale), axes) in layouts().flat_map(|layout| (0..=5).map(move |axes| (layout, axes))) {
        let layout = boxes(&mut random, n, axes, moved, scale);
        let arc = |a: usize, b: usize| {
            !(a + 2 * b).is_multiple_of(7) && layout[a].iter().zip(&layout[b]).all(|(a, b)| meet(a, b))
        };
        let graph = Lists::new(n, |a| (0..n).filter(move |&b| arc(a, b)));
        let span = |item: usize, axis: usize, _: Mem<'_>| {
            layout[item][axis].map(|(start, end)| (big(start), big(end)))
        };
        let boxes = crate::engine::graph::boxes(n, axes, true, span, |a, b, _| arc(a, b));
        let (words, expected) = (boxes_words(n, n * axes), graph.figures(wanted::CC_SIZES));
        assert_eq!(with_words(words, |mem| boxes.figures(wanted::CC_SIZES, mem)), expected, "{layout:?}");
        assert_eq!(with_words(words, |mem| boxes.count(mem)), expected.narc.value);
        let tail = with_words(words, |mem| boxes.tail(mem));
        assert_eq!(
            tail.map(|tail| !graph.0[tail.get() as usize].is_empty()),
            (expected.narc.value > 0).then_some(true)
        );
    }
}

/// Layouts in which a sweep would try most pairs in vain, with a few boxes anywhere.
fn awkward(random: &mut Random, n: usize, axes: usize, inverted: bool) -> Vec<Vec<[i64; 2]>> {
    let size = 1000 * n as i64;
    let mut side = |item: usize, axis: usize| {
        let (place, stack) = (1000 * item as i64, item % axes);
        match (item % 50, inverted) {
            (0, _) => [0; 2].map(|_| random.below(size as usize) as i64 * axes as i64),
            (_, true) if !item.is_multiple_of(3) => [[size, -1], [0, size]][axis.min(1)],
            (_, true) => [[0, size + 1], [place, place + 1]][axis.min(1)],
            _ if axis == stack => [0, 999].map(|end| stack as i64 * size + place + end),
            _ => [0, size].map(|end| stack as i64 * size + end),
        }
    };
    (0..n).map(|item| (0..axes).map(|axis| side(item, axis)).collect()).collect()
}

#[test]
fn boxes_that_defeat_a_sweep() {
    let mut random = Random::new(8);
    for (n, axes, inverted) in
        [(400, 1, true), (333, 2, true), (700, 3, false), (512, 3, true), (900, 5, false)]
    {
        let layout = awkward(&mut random, n, axes, inverted);
        let overlap =
            |a: usize, b: usize| layout[a].iter().zip(&layout[b]).all(|(a, b)| a[0] < b[1] && b[0] < a[1]);
        let (reads, tries) = (Cell::new(0), Cell::new(0));
        let span = |item: usize, axis: usize, _: Mem<'_>| {
            reads.set(reads.get() + 1);
            Some((layout[item][axis][0], layout[item][axis][1]))
        };
        let arc = |a, b, _: Mem<'_>| {
            tries.set(tries.get() + 1);
            overlap(a, b)
        };
        let boxes = crate::engine::graph::boxes(n, axes, false, span, arc);
        let found = with_words(boxes_words(n, n * axes), |mem| boxes.figures(wanted::CC_SIZES, mem));
        let expected =
            Lists::new(n, |a| (0..n).filter(move |&b| a != b && overlap(a, b))).figures(wanted::CC_SIZES);
        assert_eq!(found, expected, "{axes} axes");
        assert_eq!(reads.get(), 2 * n * axes, "the sweep of {axes} axes did not give up");
        assert!(tries.get() <= found.narc.value + 70 * n as u64);
    }
}

#[test]
fn components_of_intervals() {
    let mut random = Random::new(7);
    for (round, (n, moved, scale)) in layouts().enumerate() {
        let (boxes, loops) = (boxes(&mut random, n, 1, moved, scale), round % 2 == 0);
        let side = |item: usize| boxes[item][0].filter(|(start, end)| start < end);
        let graph = Lists::new(n, |a| (0..n).filter(move |&b| (loops || a != b) && meet(&side(a), &side(b))));
        let span = |item: usize, _: Mem<'_>| boxes[item][0].map(|(start, end)| (big(start), big(end)));
        let found = with_words(intervals_words(n), |mem| interval_figures(n, loops, span, mem));
        assert_eq!(connected(found), connected(graph.figures(wanted::CC_SIZES)));
        let listed =
            |all: Components<'_>| (0..all.count()).map(|nth| all.members(nth).to_vec()).collect::<Vec<_>>();
        assert_eq!(
            with_words(intervals_words(n), |mut mem| listed(interval_components(n, loops, span, &mut mem))),
            with_words(components_words(n), |mut mem| listed(Components::of(&graph, &mut mem)))
        );
    }
}
