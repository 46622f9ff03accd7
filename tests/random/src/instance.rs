//! Random arguments: small and large, dense and at the limits of their type.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use fastrand::Rng;

#[derive(Clone, Debug)]
pub struct Instance {
    pub xs: Vec<[i128; 3]>,
    pub ys: Vec<[i128; 3]>,
    pub ns: Vec<i128>,
    pub set: BTreeSet<i128>,
    pub rows: Vec<Vec<i128>>,
    pub k: i128,
    pub m: i128,
    /// An index into `Cmp::ALL`.
    pub ctr: usize,
}

impl Instance {
    /// No collection is longer than `longest`, and all but `m` is within `values`.
    pub fn draw(rng: &mut Rng, longest: usize, values: &RangeInclusive<i128>) -> Self {
        let (least, greatest) = (*values.start(), *values.end());
        let (spread, style) = (rng.i128(1..=longest as i128), rng.u8(..7));
        let value = |rng: &mut Rng| match (style, rng.u8(..3)) {
            (0, 0) => least + rng.i128(0..3),
            (0, 1) => greatest - rng.i128(0..3),
            (1, 0) => rng.i128(least..=greatest),
            // Keys that repeat, and lie too far apart for an array.
            (2, _) => rng.i128(0..=spread) * (greatest / spread).min(1_000_003),
            _ => rng.i128(-1..=spread).max(least),
        };
        let numbers = |rng: &mut Rng, len: usize| (0..len).map(|_| value(rng)).collect::<Vec<_>>();
        let [mut xs, ys] = [(); 2]
            .map(|()| (0..rng.usize(..=longest)).map(|_| [(); 3].map(|()| value(rng))).collect::<Vec<_>>());
        if style >= 5 {
            // Distinct `a`, and each `b` among them: what the restrictions ask for.
            let len = xs.len() as i128;
            xs.iter_mut().zip(1..).for_each(|(item, index)| *item = [index, rng.i128(1..=len), item[2]]);
            rng.shuffle(&mut xs);
        }
        let [ns, set] = [(); 2].map(|()| {
            let len = rng.usize(..=longest);
            numbers(rng, len)
        });
        let (height, is_ragged) = (rng.usize(..=longest), rng.bool());
        let width = rng.usize(1..=2 * longest / height.max(2));
        let rows = (0..height).map(|_| {
            let len = if is_ragged { rng.usize(..=width) } else { width };
            numbers(rng, len)
        });
        let rows = rows.collect();
        let m = if rng.u8(..16) == 0 { [i64::MIN, i64::MAX][rng.usize(..2)].into() } else { rng.i128(-1..5) };
        Self { xs, ys, ns, set: set.into_iter().collect(), rows, k: value(rng), m, ctr: rng.usize(..6) }
    }

    /// The number of items of the argument with this name.
    pub fn len_of(&self, argument: &str) -> Option<usize> {
        Some(match argument {
            "xs" => self.xs.len(),
            "ys" | "map" | "table" => self.ys.len(),
            "ns" | "keys" => self.ns.len(),
            "set" | "known" => self.set.len(),
            "rows" => self.rows.len(),
            _ => return None,
        })
    }

    /// The number of all items.
    pub fn size(&self) -> usize {
        let cells: usize = self.rows.iter().map(Vec::len).sum();
        self.xs.len() + self.ys.len() + self.ns.len() + self.set.len() + self.rows.len() + cells
    }
}

/// Whether a record with this `c` has a `slot`.
pub fn is_booked(c: i128) -> bool {
    c.rem_euclid(3) != 0
}

/// That of a record with this `b`. Beside the large ones, the small ones are rounded away.
pub fn weight(b: i128) -> f64 {
    const LARGE: f64 = (1_u64 << 53) as f64;
    [1.0, LARGE, 3.0, -LARGE][b.rem_euclid(4) as usize]
}
