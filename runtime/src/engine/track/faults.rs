//! The pairs at fault, listed at both their ends, for amounts that follow from no remembered numbers.

use super::pass::{Pass, halves, pair};

/// The words of a pair. For each end it has a link: the addresses of the next link in that end's list, and of the last.
const AMOUNT: usize = 0;
const LINKS: usize = 1;
const WIDTH: usize = 3;

/// The first free pair, and how many were ever used. The head of each item's list follows.
const FREE: usize = 0;
const USED: usize = 1;
const HEADS: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Faults {
    base: usize,
    items: usize,
}

impl Faults {
    /// A candidate with more pairs at fault is judged from scratch.
    const fn room(items: usize) -> usize {
        items.saturating_mul(16).saturating_add(256)
    }

    #[inline(always)]
    pub(super) fn new(items: usize, pass: &impl Pass) -> Self {
        let words =
            |items| Self::room(items).saturating_mul(WIDTH).saturating_add(items).saturating_add(HEADS);
        Self { base: pass.region(|| items, words).base, items }
    }

    #[inline(always)]
    fn pair(self, nth: usize) -> usize {
        self.base + HEADS + self.items + nth * WIDTH
    }

    #[inline(always)]
    fn next(pass: &impl Pass, link: usize) -> Option<usize> {
        Some(halves(pass.get(link)).0).filter(|&next| next != 0)
    }

    /// Has `next` follow `link`.
    #[inline(always)]
    fn join(pass: &impl Pass, link: usize, next: usize) {
        pass.set(link, pair(next, halves(pass.get(link)).1));
        if next != 0 {
            pass.set(next, pair(halves(pass.get(next)).0, link));
        }
    }

    /// How many pairs an item is in.
    pub(super) fn count(self, pass: &impl Pass, id: usize) -> usize {
        core::iter::successors(Some(self.base + HEADS + id), |&link| Self::next(pass, link)).count() - 1
    }

    /// Lists a pair and adds its amount to the sum at an address, if there is room for both.
    pub(super) fn add(self, pass: &impl Pass, ids: [usize; 2], amount: i128, sum: usize) {
        let (free, used) = (pass.index(self.base + FREE), pass.index(self.base + USED));
        let Some(amount) = pass.narrow_term(amount, Self::room(self.items)) else { return };
        if free != 0 {
            pass.set(self.base + FREE, pass.get(free + AMOUNT));
        } else if used < Self::room(self.items) {
            pass.add(self.base + USED, 1);
        } else {
            return pass.give_up();
        }
        let own = if free == 0 { self.pair(used) } else { free };
        pass.set(own + AMOUNT, amount as u64);
        pass.add(sum, amount);
        for (link, id) in (own + LINKS..).zip(ids) {
            let head = self.base + HEADS + id;
            Self::join(pass, link, halves(pass.get(head)).0);
            Self::join(pass, head, link);
        }
    }

    /// Takes out all pairs of an item.
    pub(super) fn clear(self, pass: &impl Pass, id: usize, sum: usize) {
        while let Some(link) = Self::next(pass, self.base + HEADS + id) {
            let own = link - (link - self.pair(0)) % WIDTH;
            for link in own + LINKS..own + WIDTH {
                let (next, last) = halves(pass.get(link));
                Self::join(pass, last, next);
            }
            pass.add(sum, -(pass.get(own + AMOUNT) as i64));
            pass.set(own + AMOUNT, pass.get(self.base + FREE));
            pass.set(self.base + FREE, own as u64);
        }
    }
}
