//! Instances that are short and long, dense and sparse, and at the limits of their type.

use std::collections::BTreeSet;
use std::fmt::Debug;

use arcwright::__private::simd::{Level, with_level};
use arcwright::{Cmp, Failure, Int, Set, Undecided};
use fastrand::Rng;

#[derive(Clone, Copy, Debug)]
pub struct Edge<T> {
    pub from: T,
    pub to: T,
}

/// `id` is distinct. `next`, `other` and `links` are mostly ids, and `kind` comes in runs of 0, 1 or 2.
#[derive(Debug)]
pub struct Site<'s, T> {
    pub id: T,
    pub next: T,
    pub other: T,
    pub links: Set<'s, T>,
    pub kind: T,
    pub x: T,
    pub y: T,
    pub size: T,
    pub edges: &'s [Edge<T>],
}

pub struct Verdicts {
    pub found: Result<i64, Failure>,
    pub literal: Result<(), Failure>,
    /// With the scratch that it asks for, and with less.
    pub in_full: Result<bool, Undecided>,
    pub short: [Result<bool, Undecided>; 3],
}

struct Draw {
    random: Rng,
    len: usize,
    /// The greatest value of the items' type.
    limit: i64,
}

impl Draw {
    fn shuffled(&mut self, mut values: Vec<i64>) -> Vec<i64> {
        self.random.shuffle(&mut values);
        values
    }

    /// Cells of four units each, in one place or far apart.
    fn cells(&mut self, across: usize, step: usize) -> Vec<i64> {
        let (origin, scale) = [(0, 4), (-9, 2), (self.limit - 4 * across as i64 - 4, 4), (-self.limit, 4001)]
            [self.random.usize(..4)];
        (0..self.len).map(|site| origin + (site / step % across) as i64 * scale).collect()
    }

    fn ids(&mut self) -> Vec<i64> {
        let counted = |first: i64, step: i64| (0..self.len as i64).map(|nth| first + nth * step).collect();
        match self.random.usize(..5) {
            0 | 1 => counted(1, 1),
            2 => counted(0, 1),
            3 => self.shuffled(counted(1, 1)),
            _ => self.shuffled(counted(self.limit, -1_000_003)),
        }
    }

    /// A permutation, a forest or any function, with a few ends that lead nowhere.
    fn successors(&mut self, ids: &[i64]) -> Vec<i64> {
        let mut successors = match self.random.usize(..3) {
            0 => self.shuffled(ids.to_vec()),
            1 => (0..self.len).map(|site| ids[self.random.usize(site / 2..=site)]).collect(),
            _ => (0..self.len).map(|_| ids[self.random.usize(..self.len)]).collect(),
        };
        for stray in
            [0, -1, -self.limit - 1].into_iter().take(self.random.usize(..6).saturating_sub(2).min(self.len))
        {
            successors[self.random.usize(..self.len)] = stray;
        }
        successors
    }

    fn kinds(&mut self) -> Vec<i64> {
        let (mut kind, stay) = (1, [1, 3, 150][self.random.usize(..3)]);
        let mut next = |_| {
            kind = if self.random.usize(..stay) == 0 { self.random.i64(0..3) } else { kind };
            kind
        };
        (0..self.len).map(&mut next).collect()
    }

    /// Sizes that fit their cells, but for a few.
    fn sizes(&mut self) -> Vec<i64> {
        let odd = [usize::MAX, self.len + 1, 3][self.random.usize(..3)];
        let size =
            |_| if self.random.usize(..odd) == 0 { self.random.i64(-2..12) } else { self.random.i64(1..=2) };
        (0..self.len).map(size).collect()
    }
}

pub fn agree<T: Int + TryFrom<i64, Error: Debug> + Debug>(judge: fn(&[Site<'_, T>], i64, Cmp) -> Verdicts) {
    let mut results = BTreeSet::new();
    let lengths =
        (0..150).map(|round| round % 8).chain([24, 25, 63, 64, 65, 130].repeat(4)).chain([256, 257]);
    for (round, len) in lengths.enumerate() {
        let limit = i64::MAX >> (64 - 8 * size_of::<T>());
        let mut draw = Draw { random: Rng::with_seed(round as u64 ^ limit as u64), len, limit };
        let narrow = |value: i64| T::try_from(value.clamp(-limit - 1, limit)).unwrap();
        let (ids, across) = (draw.ids(), [len.max(1), len.isqrt() + 1][round / 8 % 2]);
        let [next, other, third] = [(); 3].map(|()| draw.successors(&ids));
        let (kinds, xs, ys, sizes) =
            (draw.kinds(), draw.cells(across, 1), draw.cells(across, across), draw.sizes());
        let mut places: Vec<usize> = (0..len).collect();
        draw.random.shuffle(&mut places);
        let mut links: Vec<[T; 3]> =
            (0..len).map(|site| [next[site], other[site], third[site]].map(narrow)).collect();
        let edge = |from: i64, size: i64| Edge { from: narrow(from), to: narrow(from.saturating_add(size)) };
        let edges: Vec<Vec<Edge<T>>> = (places.iter().zip(&sizes))
            .map(|(&place, &size)| {
                [xs[place], ys[place], kinds[place], 0].map(|from| edge(from, size))[..1 + round % 4].into()
            })
            .collect();
        let sites: Vec<Site<'_, T>> = (links.iter_mut().enumerate())
            .map(|(site, links)| Site {
                id: narrow(ids[site]),
                next: narrow(next[site]),
                other: narrow(other[site]),
                links: Set::from_unsorted(&mut links[..draw.random.usize(..=3)]),
                kind: narrow(kinds[site]),
                x: narrow(xs[places[site]]),
                y: narrow(ys[places[site]]),
                size: narrow(sizes[site]),
                edges: &edges[site],
            })
            .collect();
        let (p, ctr) = (draw.random.i64(0..[4, 4, 4, 50][round % 4]), Cmp::ALL[draw.random.usize(..6)]);
        let Verdicts { found, literal, in_full, short } =
            with_level(Level::ALL[round % 3], || judge(&sites, p, ctr));
        let context = || format!("{found:?} for p = {p}, {ctr} and {sites:?}");
        assert_eq!(
            found.map(drop).map_err(|it| it.kind()),
            literal.map_err(|it| it.kind()),
            "{literal:?}, {}",
            context()
        );
        assert_eq!(in_full, found.map(|_| true).map_err(|_| Undecided::Undefined), "{}", context());
        assert!(
            short.iter().all(|&verdict| verdict == in_full || verdict == Err(Undecided::ScratchTooSmall)),
            "{}",
            context()
        );
        results.extend(found);
    }
    assert!(results.len() > 1, "every instance gave {results:?}");
}
