//! What a tracker states of itself, from which the constants of its callers follow.

use crate::engine::access::cost_rank;

#[derive(Clone, Copy)]
pub struct Stated {
    /// 1 if positions are in a matrix, and a further bit for each argument that varies.
    shape: u64,
    order: &'static str,
    is_touching: bool,
}

impl Stated {
    pub const UNTRACKED: Self = Self::new(0, "", false);

    pub const fn new(shape: u64, order: &'static str, is_touching: bool) -> Self {
        Self { shape, order, is_touching }
    }

    /// Whether it can follow a call in which these arguments vary.
    pub const fn takes(self, shape: u64) -> bool {
        self.shape & (shape | 1) == shape
    }

    pub const fn is_within(self, order: &str) -> bool {
        cost_rank(self.order) <= cost_rank(order)
    }

    /// The cost of doing both.
    pub const fn and(self, other: Self) -> Self {
        let order = if other.is_within(self.order) { self.order } else { other.order };
        Self::new(self.shape, order, self.is_touching || other.is_touching)
    }

    /// The cost of a call, which is `self` if it is computed again.
    pub const fn unless_tracked(self, callee: Self, is_touching: bool) -> Self {
        // The `n` of a callee that is given a row is the touched neighbourhood here.
        if !callee.takes(self.shape) || self.is_within("log n") && !callee.is_within("log n") {
            return self;
        }
        Self::new(self.shape, callee.order, callee.is_touching || is_touching)
    }
}

/// `UPDATE_PLAN`, in at most `N` bytes.
pub struct Text<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> Text<N> {
    /// A part that is empty, or the same as the one before, is left out.
    pub const fn new(cost: Stated, mut parts: &[&str], end: &str) -> Self {
        let mut text = Self { bytes: [0; N], len: 0 };
        text.push("O(").push(cost.order);
        text.push(if cost.is_touching && cost.is_within("log n") { ") + touched: " } else { "): " });
        let mut last = "";
        while let [part, later @ ..] = parts {
            if !part.is_empty() && !is_same(part.as_bytes(), last.as_bytes()) {
                text.push(if last.is_empty() { "" } else { ", " }).push(part);
                last = part;
            }
            parts = later;
        }
        text.push(if last.is_empty() { "the changed items" } else { "" }).push(end);
        text
    }

    const fn push(&mut self, more: &str) -> &mut Self {
        self.bytes.split_at_mut(self.len).1.split_at_mut(more.len()).0.copy_from_slice(more.as_bytes());
        self.len += more.len();
        self
    }

    pub const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

const fn is_same(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([first, rest @ ..], [other, others @ ..]) = (a, b)
        && *first == *other
    {
        (a, b) = (rest, others);
    }
    a.is_empty() && b.is_empty()
}
