//! Leaves in the order of a number.
//!
//! A fork stands at the first bit in which the numbers below it differ, so a tree needs no balancing, and no input
//! makes it deeper than a key has bits. Nodes are known by their addresses, and 0 stands for none.

use super::pass::{Pass, halves, pair};

/// The words of a node. The key of a fork is the least that its second child may have, so it ends in the bit that
/// tells the children apart. The low bits of a leaf's key are its address, and they share a word with the parent.
const NUMBER: usize = 0;
const PARENT: usize = 1;
const CHILDREN: usize = 2;
/// In a tree of intervals, the greatest end below the node. In any other, what a leaf's owner keeps there.
pub(super) const PAYLOAD: usize = 3;
const WIDTH: usize = 4;

/// The first free fork, and how many were ever used.
const FREE: usize = 0;
const USED: usize = 1;
const HEADER: usize = WIDTH;

const DEEPEST: usize = 96;

/// Any number of trees, whose roots are kept elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Forest<const HAS_ENDS: bool> {
    base: usize,
    leaves: usize,
}

impl<const HAS_ENDS: bool> Forest<HAS_ENDS> {
    pub(super) const fn words(leaves: usize) -> usize {
        leaves.saturating_mul(2 * WIDTH).saturating_add(HEADER)
    }

    #[inline(always)]
    pub(super) fn at(base: usize, leaves: usize) -> Self {
        Self { base, leaves }
    }

    #[inline(always)]
    pub(super) fn leaf(self, nth: usize) -> usize {
        self.base + HEADER + nth * WIDTH
    }

    #[inline(always)]
    pub(super) fn number(pass: &impl Pass, node: usize) -> i64 {
        pass.get(node + NUMBER) as i64
    }

    #[inline(always)]
    fn key(number: i64, low: usize) -> u128 {
        u128::from((number ^ i64::MIN) as u64) << 32 | low as u128
    }

    #[inline(always)]
    fn parent(pass: &impl Pass, node: usize) -> usize {
        halves(pass.get(node + PARENT)).0
    }

    #[inline(always)]
    fn children(pass: &impl Pass, node: usize) -> [usize; 2] {
        halves(pass.get(node + CHILDREN)).into()
    }

    #[inline(always)]
    fn end(pass: &impl Pass, node: usize) -> i64 {
        pass.get(node + PAYLOAD) as i64
    }

    #[inline(always)]
    fn adopt(pass: &impl Pass, parent: usize, node: usize) {
        pass.set(node + PARENT, pair(parent, halves(pass.get(node + PARENT)).1));
    }

    #[inline(always)]
    fn replace(pass: &impl Pass, root: usize, parent: usize, old: usize, new: usize) {
        if parent == 0 {
            return pass.set(root, new as u64);
        }
        let [first, second] = Self::children(pass, parent);
        pass.set(parent + CHILDREN, if first == old { pair(new, second) } else { pair(first, new) });
    }

    /// `root` is the address of the word that has the tree's root.
    #[inline]
    pub(super) fn insert(self, pass: &impl Pass, root: usize, leaf: usize, number: i64, payload: i64) {
        let (key, mut parent, mut node) = (Self::key(number, leaf | 1), 0, pass.index(root));
        pass.set(leaf + NUMBER, number as u64);
        pass.set(leaf + PAYLOAD, payload as u64);
        if node == 0 {
            pass.set(leaf + PARENT, pair(0, leaf | 1));
            return pass.set(root, leaf as u64);
        }
        let other = loop {
            let other = Self::key(Self::number(pass, node), halves(pass.get(node + PARENT)).1);
            if key ^ other > other ^ (other - 1) {
                break other;
            }
            if HAS_ENDS && Self::end(pass, node) < payload {
                pass.set(node + PAYLOAD, payload as u64);
            }
            let [first, second] = Self::children(pass, node);
            (parent, node) = (node, core::hint::select_unpredictable(key < other, first, second));
        };
        let fork = match pass.index(self.base + FREE) {
            0 => self.leaf(self.leaves + pass.add(self.base + USED, 1) as usize),
            free => {
                pass.set(self.base + FREE, pass.get(free + CHILDREN));
                free
            }
        };
        let bit = (key ^ other).ilog2();
        let split = (key >> bit | 1) << bit;
        pass.set(fork + NUMBER, (split >> 32) as u64 ^ i64::MIN as u64);
        pass.set(fork + PARENT, pair(parent, split as u32 as usize));
        pass.set(fork + CHILDREN, if key < other { pair(leaf, node) } else { pair(node, leaf) });
        if HAS_ENDS {
            pass.set(fork + PAYLOAD, Self::end(pass, node).max(payload) as u64);
        }
        pass.set(leaf + PARENT, pair(fork, leaf | 1));
        Self::adopt(pass, fork, node);
        Self::replace(pass, root, parent, node, fork);
    }

    #[inline]
    pub(super) fn remove(self, pass: &impl Pass, root: usize, leaf: usize) {
        let fork = Self::parent(pass, leaf);
        if fork == 0 {
            return pass.set(root, 0);
        }
        let ([first, second], mut above) = (Self::children(pass, fork), Self::parent(pass, fork));
        let sibling = first ^ second ^ leaf;
        Self::adopt(pass, above, sibling);
        Self::replace(pass, root, above, fork, sibling);
        pass.set(fork + CHILDREN, pass.get(self.base + FREE));
        pass.set(self.base + FREE, fork as u64);
        while HAS_ENDS && above != 0 {
            let [first, second] = Self::children(pass, above);
            let end = Self::end(pass, first).max(Self::end(pass, second));
            if end == Self::end(pass, above) {
                break;
            }
            pass.set(above + PAYLOAD, end as u64);
            above = Self::parent(pass, above);
        }
    }

    /// The leaf before this one, on side 0, or after it.
    #[inline]
    pub(super) fn beside(pass: &impl Pass, leaf: usize, side: usize) -> usize {
        let mut node = leaf;
        let mut nearest = loop {
            let parent = Self::parent(pass, node);
            if parent == 0 {
                return 0;
            }
            match Self::children(pass, parent)[side] {
                own if own == node => node = parent,
                other => break other,
            }
        };
        while let child @ 1.. = Self::children(pass, nearest)[1 - side] {
            nearest = child;
        }
        nearest
    }

    /// Visits the number of each leaf that starts before `end`, and ends after `start`.
    #[inline(always)]
    pub(super) fn each_meeting(
        self,
        pass: &impl Pass,
        root: usize,
        [start, end]: [i64; 2],
        mut visit: impl FnMut(usize),
    ) {
        let (mut later, mut waiting, mut node) = ([0_u32; DEEPEST], 0, pass.index(root));
        if node == 0 {
            return;
        }
        loop {
            let [number, _, children, own_end] = pass.words(node);
            let ((first, second), is_early) = (halves(children), (number as i64) < end);
            if first != 0 {
                // Which way it goes is hard to foresee, so no branch asks. A path in vain ends at one leaf.
                let is_in_first = Self::end(pass, first) > start;
                later[waiting] = second as u32;
                waiting += usize::from(is_in_first & is_early);
                node = core::hint::select_unpredictable(is_in_first, first, second);
                continue;
            }
            if is_early & (own_end as i64 > start) {
                visit((node - self.leaf(0)) / WIDTH);
            }
            if waiting == 0 {
                return;
            }
            waiting -= 1;
            node = later[waiting] as usize;
        }
    }
}
