//! The characteristics of a final graph, each with the vertices that account for it.

/// Stands where there is no vertex.
pub const NONE: u32 = u32::MAX;

/// Which figures a caller will read. The others may be left at 0.
pub mod wanted {
    /// `narc`, `narc_no_loop`, `nvertex`, `nsource` and `nsink`.
    pub const COUNTS: u32 = 1;
    /// `min_id` and `max_id`.
    pub const IN_DEGREES: u32 = 1 << 1;
    /// `min_od` and `max_od`.
    pub const OUT_DEGREES: u32 = 1 << 2;
    /// `ncc`.
    pub const NCC: u32 = 1 << 3;
    /// `min_ncc`, `max_ncc` and `range_ncc`.
    pub const CC_SIZES: u32 = 1 << 4;
    /// `nscc`.
    pub const NSCC: u32 = 1 << 5;
    /// `min_nscc`, `max_nscc` and `range_nscc`.
    pub const SCC_SIZES: u32 = 1 << 6;
    /// `nsink_nsource`.
    pub const NSINK_NSOURCE: u32 = 1 << 7;
    /// `ntree`.
    pub const NTREE: u32 = 1 << 8;
    /// `min_drg`, `max_drg` and `range_drg`.
    pub const DRG: u32 = 1 << 9;
}

/// A characteristic, and up to two vertices that show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figure {
    /// The characteristic.
    pub value: u64,
    /// Vertices, or [`NONE`].
    pub witnesses: [u32; 2],
}

impl Default for Figure {
    #[inline]
    fn default() -> Self {
        Self::plain(0)
    }
}

impl Figure {
    #[inline]
    pub fn get(self) -> u64 {
        self.value
    }

    /// The `nth` witness as a range of positions in the side that has the vertices `start..end`.
    /// It is empty if there is no such witness there.
    pub fn culprit(self, nth: usize, start: usize, end: usize) -> (usize, usize) {
        let vertex = self.witnesses[nth] as usize;
        if (start..end).contains(&vertex) { (vertex - start, vertex - start + 1) } else { (0, 0) }
    }

    /// For the length of a run that does not go round the end: its positions. They are empty if there is no run.
    pub fn run(self) -> (usize, usize) {
        let start = self.witnesses[0] as usize;
        (start, start + self.value as usize)
    }

    #[inline]
    pub(super) fn plain(value: usize) -> Self {
        Self::shown(value, [NONE; 2])
    }

    #[inline]
    pub(super) fn shown(value: usize, witnesses: [u32; 2]) -> Self {
        Self { value: value as u64, witnesses }
    }

    /// Counts one more, and keeps the first two as witnesses.
    #[inline]
    pub(super) fn count(&mut self, vertex: u32) {
        if let Some(witness) = self.witnesses.get_mut(self.value as usize) {
            *witness = vertex;
        }
        self.value += 1;
    }
}

/// How many components, vertices or paths there are, and the least and greatest of their sizes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spread {
    /// Its witnesses stand for two different ones.
    pub count: Figure,
    /// The least size, or 0.
    pub min: Figure,
    /// The greatest size, or 0.
    pub max: Figure,
}

impl Spread {
    /// `count` things of one size.
    #[inline]
    pub(super) fn uniform(count: usize, size: usize) -> Self {
        let size = Figure::plain(if count == 0 { 0 } else { size });
        Self { count: Figure::plain(count), min: size, max: size }
    }

    #[inline]
    pub(super) fn add(&mut self, size: usize, witnesses: [u32; 2]) {
        let figure = Figure::shown(size, witnesses);
        let is_first = self.count.value == 0;
        if is_first || figure.value < self.min.value {
            self.min = figure;
        }
        if is_first || figure.value > self.max.value {
            self.max = figure;
        }
        self.count.count(witnesses[0]);
    }

    /// The greatest size less the least.
    #[inline]
    pub fn range(&self) -> Figure {
        Figure {
            value: self.max.value - self.min.value,
            witnesses: [self.min.witnesses[0], self.max.witnesses[0]],
        }
    }
}

/// The characteristics that take no parameter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Figures {
    /// Arcs, loops included.
    pub narc: Figure,
    /// Arcs between two vertices.
    pub narc_no_loop: Figure,
    /// Vertices that an arc touches. The witness is one that no arc touches.
    pub nvertex: Figure,
    /// Vertices with no predecessor.
    pub nsource: Figure,
    /// Vertices with no successor.
    pub nsink: Figure,
    /// The lesser of those two, summed over the connected components.
    pub nsink_nsource: Figure,
    /// Vertices on no circuit that have a successor on one.
    pub ntree: Figure,
    /// In-degrees, without loops.
    pub id: Spread,
    /// Out-degrees, without loops.
    pub od: Spread,
    /// Connected components.
    pub cc: Spread,
    /// Strongly connected components.
    pub scc: Spread,
    /// Distances from sources to sinks in the reduced graph.
    pub drg: Spread,
}

/// Methods under the language's names.
macro_rules! characteristics {
    ($($name:ident: $($field:ident).+ $(($($none:tt)*))?,)*) => {
        impl Figures {$(
            #[inline]
            pub fn $name(&self) -> Figure {
                self.$($field).+ $(($($none)*))?
            }
        )*}
    };
}

characteristics! {
    narc: narc, narc_no_loop: narc_no_loop, nvertex: nvertex, ntree: ntree,
    nsource: nsource, nsink: nsink, nsink_nsource: nsink_nsource,
    min_id: id.min, max_id: id.max, min_od: od.min, max_od: od.max,
    ncc: cc.count, min_ncc: cc.min, max_ncc: cc.max, range_ncc: cc.range(),
    nscc: scc.count, min_nscc: scc.min, max_nscc: scc.max, range_nscc: scc.range(),
    min_drg: drg.min, max_drg: drg.max, range_drg: drg.range(),
}
