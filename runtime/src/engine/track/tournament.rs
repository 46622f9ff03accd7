//! The least or the greatest of all values, as a tournament tree.

use core::ops::Range;

use super::pass::Pass;
use super::sinks::Sink;
use super::space::Space;
use super::table::{Direct, Table};
use crate::engine::exact::Exact;

/// A node has the greatest rank below it, and 0 is that of no value. The root is also in the table's one slot.
pub struct Tournament<'t> {
    table: &'t Direct,
    base: usize,
    leaves: usize,
    /// What turns a value into its rank, and back.
    flip: u64,
}

#[inline(always)]
pub fn tournament<'t>(
    space: &impl Space,
    table: &'t Direct,
    is_greatest: bool,
    pass: &impl Pass,
) -> Tournament<'t> {
    let flip = if is_greatest { 1 << 63 } else { u64::MAX >> 1 };
    Tournament { table, base: pass.array(space.count(), 2), leaves: space.count(), flip }
}

impl Tournament<'_> {
    #[inline(always)]
    pub fn best(&self, slot: usize, pass: &impl Pass) -> Option<Exact<i64>> {
        let rank = pass.get(self.table.columns().address(slot, 0));
        (rank != 0).then_some(Exact::new(((rank ^ self.flip) as i64).into()))
    }
}

impl Sink for &Tournament<'_> {
    type Value = (usize, i128);

    #[inline(always)]
    fn put(&self, pass: &impl Pass, id: usize, value: Option<Self::Value>) {
        let (mut node, mut rank) = (self.leaves + id, 0);
        if let Some((_, value)) = value {
            rank = value as u64 ^ self.flip;
            if rank == 0 || i64::try_from(value).is_err() {
                return pass.give_up();
            }
        }
        while pass.get(self.base + node) != rank {
            pass.set(self.base + node, rank);
            if node == 1 {
                return pass.set(self.table.columns().address(1, 0), rank);
            }
            (node, rank) = (node / 2, rank.max(pass.get(self.base + (node ^ 1))));
        }
    }

    #[inline(always)]
    fn blame(&self, pass: &impl Pass, id: usize, times: u64) {
        let root = self.table.columns().address(1, 0);
        if pass.get(root) != 0 && pass.get(self.base + self.leaves + id) == pass.get(root) {
            pass.blame(root, times);
        }
    }

    #[inline(always)]
    fn wrote(&self, changes: Range<usize>) {
        self.table.columns().wrote(changes);
    }
}
