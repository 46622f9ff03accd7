//! Graphs whose arcs join the vertices that have equal keys. The sizes of the classes decide every figure.

use core::ops::Add;

use super::{Classes, counts_to_starts, dense_limit, for_each_unrolled, linear_words};
use crate::engine::Mem;
use crate::engine::simd::vectorize_if;

/// The words that a [`Census`] of `n` vertices keeps, with its [`Components`].
pub const fn census_words(n: usize) -> usize {
    linear_words(dense_limit(n), 4, 8)
}

/// Which arcs a class has.
mod shape {
    /// From each tail to each head, where no vertex is both.
    pub const PRODUCT: u8 = 0;
    /// From each tail to each head, where a vertex may be both.
    pub const MIXED: u8 = 1;
    /// From every vertex to every vertex.
    pub const CLIQUE: u8 = 2;
    /// From every vertex to every other.
    pub const NO_LOOPS: u8 = 3;
    /// One way between every two vertices.
    pub const ORDER: u8 = 4;
    /// One way between every two vertices, and loops.
    pub const ORDER_AND_LOOPS: u8 = 5;
}

/// The vertices of one class. Its figures mean something only if it [`has_arc`](Self::has_arc).
#[derive(Clone, Copy)]
pub struct Class<const SHAPE: u8> {
    /// Those that may only start an arc, those that may only end one, and those that may do both.
    tails: u32,
    heads: u32,
    core: u32,
}

impl<const SHAPE: u8> Class<SHAPE> {
    const LOOPS: bool = !matches!(SHAPE, shape::NO_LOOPS | shape::ORDER);
    const BOTH_WAYS: bool = !matches!(SHAPE, shape::ORDER | shape::ORDER_AND_LOOPS);

    #[inline(always)]
    pub fn has_arc(self) -> bool {
        if Self::LOOPS { (self.tails + self.core > 0) & (self.heads + self.core > 0) } else { self.core > 1 }
    }

    #[inline(always)]
    pub fn narc(self) -> u64 {
        self.narc_no_loop() + u64::from(if Self::LOOPS { self.core } else { 0 })
    }

    #[inline(always)]
    pub fn narc_no_loop(self) -> u64 {
        let pairs =
            u64::from(self.tails + self.core) * u64::from(self.heads + self.core) - u64::from(self.core);
        if Self::BOTH_WAYS { pairs } else { pairs / 2 }
    }

    #[inline(always)]
    pub fn nvertex(self) -> u32 {
        self.tails + self.heads + self.core
    }

    #[inline(always)]
    pub fn ncc(self) -> u32 {
        1
    }

    #[inline(always)]
    pub fn nscc(self) -> u32 {
        self.tails + self.heads + if Self::BOTH_WAYS { self.core.min(1) } else { self.core }
    }

    #[inline(always)]
    pub fn nsource(self) -> u32 {
        self.tails + u32::from(SHAPE == shape::ORDER)
    }

    #[inline(always)]
    pub fn nsink(self) -> u32 {
        self.heads + u32::from(SHAPE == shape::ORDER)
    }

    #[inline(always)]
    pub fn nsink_nsource(self) -> u32 {
        self.nsource().min(self.nsink())
    }

    #[inline(always)]
    pub fn ntree(self) -> u32 {
        self.tails * self.core.min(1)
    }

    #[inline(always)]
    pub fn min_id(self) -> u32 {
        if self.tails == 0 && Self::BOTH_WAYS { self.core.saturating_sub(1) } else { 0 }
    }

    #[inline(always)]
    pub fn max_id(self) -> u32 {
        (self.tails + self.core).saturating_sub(u32::from(self.heads == 0))
    }

    #[inline(always)]
    pub fn min_od(self) -> u32 {
        self.reversed().min_id()
    }

    #[inline(always)]
    pub fn max_od(self) -> u32 {
        self.reversed().max_id()
    }

    #[inline(always)]
    pub fn min_nscc(self) -> u32 {
        if self.nscc() == 1 { self.core } else { 1 }
    }

    #[inline(always)]
    pub fn max_nscc(self) -> u32 {
        if Self::BOTH_WAYS { self.core.max(1) } else { 1 }
    }

    #[inline(always)]
    pub fn min_ncc(self) -> u32 {
        self.nvertex()
    }

    #[inline(always)]
    pub fn max_ncc(self) -> u32 {
        self.nvertex()
    }

    #[inline(always)]
    pub fn min_drg(self) -> u32 {
        self.max_drg()
    }

    /// Each source of the reduced graph has an arc to each sink, unless they are the same.
    #[inline(always)]
    pub fn max_drg(self) -> u32 {
        u32::from(self.nscc() > 1)
    }

    #[inline(always)]
    fn reversed(self) -> Self {
        Self { tails: self.heads, heads: self.tails, core: self.core }
    }
}

/// The size of every class. The vertices of a product's second collection follow those of its first.
#[derive(Clone, Copy, Default)]
pub struct Census<'m, const SHAPE: u8> {
    ids: &'m [u32],
    /// The vertices of the first collection.
    split: usize,
    /// By class. Those that the shape has no use for repeat another.
    tails: &'m [u32],
    heads: &'m [u32],
    core: &'m [u32],
}

pub type Clique<'m> = Census<'m, { shape::CLIQUE }>;
pub type CliqueWithoutLoops<'m> = Census<'m, { shape::NO_LOOPS }>;
pub type Order<'m> = Census<'m, { shape::ORDER }>;
pub type OrderWithLoops<'m> = Census<'m, { shape::ORDER_AND_LOOPS }>;

/// How often each class below `bound` occurs.
fn histogram<'m>(ids: &[u32], bound: usize, mem: &mut Mem<'m>) -> Option<&'m [u32]> {
    let counts = mem.filled(bound + 1, 0_u32)?;
    for_each_unrolled(ids, |_, id| counts[id as usize] += 1);
    Some(&counts[..bound])
}

impl<'m> Census<'m, { shape::PRODUCT }> {
    /// The first `split` items of `classes` are the tails, and the others the heads.
    pub fn product(classes: &Classes<'m>, split: usize, mem: &mut Mem<'m>) -> Self {
        let (ids, bound) = (classes.ids(), classes.bound());
        let mut count = || {
            let (first, second) = ids.split_at_checked(split)?;
            let (tails, heads) = (histogram(first, bound, mem)?, histogram(second, bound, mem)?);
            Some(Self { ids, split, tails, heads, core: tails })
        };
        count().unwrap_or_default()
    }
}

impl<'m> Census<'m, { shape::MIXED }> {
    /// `roles` tells whether an item may start an arc, and whether it may end one.
    #[inline]
    pub fn mixed(
        classes: &Classes<'m>,
        mut roles: impl FnMut(usize, Mem<'_>) -> (bool, bool),
        mem: &mut Mem<'m>,
    ) -> Self {
        let (ids, bound) = (classes.ids(), classes.bound());
        let Some(counts) = mem.filled(bound.saturating_mul(3), 0_u32) else { return Self::default() };
        for (position, &id) in ids.iter().enumerate().filter(|&(_, &id)| (id as usize) < bound) {
            let (starts, ends) = roles(position, mem.rest());
            counts[id as usize + bound * (usize::from(ends) + usize::from(starts & ends))] += 1;
        }
        Self {
            ids,
            split: ids.len(),
            tails: &counts[..bound],
            heads: &counts[bound..][..bound],
            core: &counts[2 * bound..],
        }
    }
}

impl<'m, const SHAPE: u8> Census<'m, SHAPE> {
    /// Every item of `classes` may start and end an arc.
    #[inline]
    pub fn new(classes: &Classes<'m>, mem: &mut Mem<'m>) -> Self {
        let ids = classes.ids();
        let core = histogram(ids, classes.bound(), mem).unwrap_or_default();
        Self { ids, split: ids.len(), tails: core, heads: core, core }
    }

    #[inline(always)]
    fn sized(tails: u32, heads: u32, core: u32) -> Class<SHAPE> {
        match SHAPE {
            shape::PRODUCT => Class { tails, heads, core: 0 },
            shape::MIXED => Class { tails, heads, core },
            _ => Class { tails: 0, heads: 0, core },
        }
    }

    #[inline(always)]
    pub fn class(&self, id: usize) -> Class<SHAPE> {
        let size = |sizes: &[u32]| sizes.get(id).copied().unwrap_or(0);
        Self::sized(size(self.tails), size(self.heads), size(self.core))
    }

    /// Folds every class, also those without an arc, so that the loop has no branch.
    #[inline(always)]
    fn fold<A>(&self, initial: A, step: impl FnMut(A, Class<SHAPE>) -> A) -> A {
        let sizes = self.tails.iter().zip(self.heads).zip(self.core);
        let classes = sizes.map(|((&tails, &heads), &core)| Self::sized(tails, heads, core));
        vectorize_if(
            self.core.len() > 64,
            #[inline(always)]
            move || classes.fold(initial, step),
        )
    }

    /// The sum of `figure` over the components.
    #[inline]
    pub fn sum<N: Default + Add<Output = N>>(&self, figure: impl Fn(Class<SHAPE>) -> N) -> N {
        self.fold(N::default(), |sum, class| sum + if class.has_arc() { figure(class) } else { N::default() })
    }

    /// The greatest `figure` of a component, or 0.
    #[inline]
    pub fn max(&self, figure: impl Fn(Class<SHAPE>) -> u32) -> u32 {
        self.fold(0, |most, class| most.max(if class.has_arc() { figure(class) } else { 0 }))
    }

    /// The least `figure` of a component, or 0.
    #[inline]
    pub fn min(&self, figure: impl Fn(Class<SHAPE>) -> u32) -> u32 {
        let least = self
            .fold(u32::MAX, |least, class| least.min(if class.has_arc() { figure(class) } else { u32::MAX }));
        if least == u32::MAX { 0 } else { least }
    }

    /// Whether `test` holds for some component. It is also asked of classes without an arc.
    #[inline]
    pub fn any(&self, mut test: impl FnMut(Class<SHAPE>) -> bool) -> bool {
        self.fold(false, |found, class| found | (class.has_arc() & test(class)))
    }

    /// The position, as a range of one or none, of the first vertex of a side whose class meets `test`.
    fn find(&self, side: usize, test: impl Fn(Class<SHAPE>) -> bool) -> (usize, usize) {
        let (first, second) = self.ids.split_at(self.split);
        let found = [first, second][side].iter().position(|&id| test(self.class(id as usize)));
        found.map_or((0, 0), |position| (position, position + 1))
    }

    /// A vertex of a side that no arc touches.
    pub fn outsider(&self, side: usize) -> (usize, usize) {
        self.find(side, |class| !class.has_arc())
    }

    /// A vertex of a side in a component whose `figure` is `value`.
    pub fn attaining(&self, side: usize, figure: fn(Class<SHAPE>) -> u32, value: u32) -> (usize, usize) {
        self.find(side, |class| class.has_arc() && figure(class) == value)
    }

    /// The components in the order of their first vertices.
    #[inline]
    pub fn components(&self, mem: &mut Mem<'m>) -> Components<'m> {
        let has_arc = |id| self.class(id).has_arc();
        Components::new(self.ids, self.split, self.core.len(), &has_arc, mem).unwrap_or_default()
    }
}

/// The classes of a [`Census`] that have an arc, with their vertices.
#[derive(Clone, Copy, Default)]
pub struct Components<'m> {
    ids: &'m [u32],
    split: usize,
    /// Where the vertices of each component and side start in `vertices`, and then its length.
    starts: &'m [u32],
    vertices: &'m [u32],
}

impl<'m> Components<'m> {
    fn new(
        ids: &'m [u32],
        split: usize,
        bound: usize,
        has_arc: &dyn Fn(usize) -> bool,
        mem: &mut Mem<'m>,
    ) -> Option<Self> {
        let vertices = mem.take::<u32>(ids.len())?;
        let starts = mem.filled(2 * ids.len() + 1, 0_u32)?;
        let mut mem = mem.rest();
        let row_of = mem.filled(bound, u32::MAX)?;
        let kept =
            || ids.iter().map(|&id| id as usize).enumerate().filter(|&(_, id)| id < bound && has_arc(id));
        let list = |row: u32, vertex: usize| 2 * row as usize + usize::from(vertex >= split);
        // A list's entry runs from its start to its end, which is the start of the next list.
        let next = &mut starts[1..];
        let mut rows = 0;
        for (vertex, id) in kept() {
            if row_of[id] == u32::MAX {
                (row_of[id], rows) = (rows, rows + 1);
            }
            next[list(row_of[id], vertex)] += 1;
        }
        counts_to_starts(next);
        for (vertex, id) in kept() {
            let next = &mut next[list(row_of[id], vertex)];
            vertices[*next as usize] = vertex as u32;
            *next += 1;
        }
        Some(Self { ids, split, starts: &starts[..=2 * rows as usize], vertices })
    }

    #[inline]
    pub fn rows(&self) -> u32 {
        (self.starts.len() / 2) as u32
    }

    #[inline]
    fn list(&self, row: usize, side: usize) -> &[u32] {
        match self.starts.get(2 * row + side..) {
            Some(&[start, end, ..]) => &self.vertices[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The class of a component.
    #[inline]
    pub fn id(&self, row: usize) -> usize {
        self.list(row, 0).first().map_or(usize::MAX, |&vertex| self.ids[vertex as usize] as usize)
    }

    /// How many vertices of a side a component has.
    #[inline]
    pub fn members(&self, row: usize, side: usize) -> u32 {
        self.list(row, side).len() as u32
    }

    /// The position in its side of the `nth` of those.
    #[inline]
    pub fn member(&self, row: usize, side: usize, nth: usize) -> u32 {
        self.list(row, side).get(nth).map_or(0, |&vertex| vertex - (side * self.split) as u32)
    }
}
