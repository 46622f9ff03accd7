//! Random arguments: small and large, dense and at the limits of their type.

use fastrand::Rng;

#[derive(Clone, Debug)]
pub struct Instance {
    pub xs: Vec<[i128; 3]>,
    pub ys: Vec<[i128; 3]>,
    pub k: i128,
    pub m: i128,
    /// An index into the relations.
    pub ctr: usize,
    /// Whether the evaluator also reads what an empty collection, a false conjunct or a lack of arcs hides.
    pub(crate) is_eager: bool,
}

impl Instance {
    pub fn draw(rng: &mut Rng, least: i128, greatest: i128) -> Self {
        let longest = if rng.u8(..12) == 0 { 70 } else { 7 };
        let (spread, style) = (rng.i128(1..=longest as i128), rng.u8(..6));
        let value = |rng: &mut Rng| match (style, rng.u8(..3)) {
            (0, 0) => least + rng.i128(0..3),
            (0, 1) => greatest - rng.i128(0..3),
            (1, 0) => rng.i128(least..=greatest),
            _ => rng.i128(-1..=spread).max(least),
        };
        let mut items =
            || (0..rng.usize(..=longest)).map(|_| [(); 3].map(|()| value(rng))).collect::<Vec<_>>();
        let (mut xs, ys) = (items(), items());
        if style >= 4 {
            // Distinct `a`, and each `b` among them: what the restrictions ask for.
            let len = xs.len() as i128;
            xs.iter_mut().zip(1..).for_each(|(item, index)| *item = [index, rng.i128(1..=len), item[2]]);
            rng.shuffle(&mut xs);
        }
        let m = if rng.u8(..16) == 0 { [i64::MIN, i64::MAX][rng.usize(..2)].into() } else { rng.i128(-1..5) };
        Self { xs, ys, k: value(rng), m, ctr: rng.usize(..6), is_eager: false }
    }
}
