//! Small random changes to an instance, most of which violate it.

use crate::draw::Item;
use arcwright_catalog::{BinItem, Extent, InverseNode, Job, Node, Occurrence, Stretch, Task};
use fastrand::Rng;
use std::mem::swap;

pub trait Damage: Clone {
    fn damage(&mut self, random: &mut Rng);

    /// Exchanges something with another item of the same list.
    fn trade(&mut self, other: &mut Self) {
        swap(self, other);
    }
}

/// Adds `step`, unless the type cannot hold the result.
fn shift<T: Item>(value: &mut T, step: i64) {
    *value = T::try_from(value.wide().saturating_add(step)).unwrap_or(*value);
}

impl<T: Item> Damage for T {
    fn damage(&mut self, random: &mut Rng) {
        let step = match random.u8(..8) {
            0 => random.i32(..).into(),
            1 => self.wide().saturating_neg(),
            2 | 3 => random.i64(-20..=20),
            4 | 5 => -1,
            _ => 1,
        };
        shift(self, step);
    }
}

impl Damage for () {
    fn damage(&mut self, _: &mut Rng) {}
}

impl<X: Damage, const N: usize> Damage for [X; N] {
    fn damage(&mut self, random: &mut Rng) {
        self[random.usize(..N)].damage(random);
    }
}

impl<X: Damage> Damage for Vec<X> {
    fn damage(&mut self, random: &mut Rng) {
        let places = [random.usize(..self.len()), random.usize(..self.len())];
        match (random.u8(..8), self.get_disjoint_mut(places)) {
            (0, Ok(_)) => _ = self.remove(places[0]),
            (1, Ok([one, other])) => one.clone_from(other),
            (2 | 3, Ok([one, other])) => one.trade(other),
            _ => self[places[0]].damage(random),
        }
    }
}

/// Damages one of the fields.
macro_rules! one_of {
    ($random:ident, $($field:expr),*) => {{
        let fields: &mut [&mut dyn FnMut(&mut Rng)] = &mut [$(&mut |random| $field.damage(random)),*];
        fields[$random.usize(..fields.len())]($random)
    }};
}

macro_rules! by_field {
    ($([$($generics:tt)*] $type:ty: $($field:tt),*;)*) => {$(
        impl<$($generics)*> Damage for $type {
            fn damage(&mut self, random: &mut Rng) {
                one_of!(random, $(self.$field),*);
            }
        }
    )*};
}

by_field! {
    [A: Damage, B: Damage] (A, B): 0, 1;
    [A: Damage, B: Damage, C: Damage] (A, B, C): 0, 1, 2;
    [A: Damage, B: Damage, C: Damage, D: Damage] (A, B, C, D): 0, 1, 2, 3;
    [T: Item] BinItem<T>: bin, weight;
    [T: Item] InverseNode<T>: index, succ, pred;
    [T: Item] Job<T>: origin, duration;
    [T: Item] Occurrence<T>: val, noccurrence;
    [T: Item] Stretch<T>: val, lmin, lmax;
}

impl<T: Item> Damage for Node<T> {
    fn damage(&mut self, random: &mut Rng) {
        one_of!(random, self.index, self.succ);
    }

    /// Splits a cycle, or joins two.
    fn trade(&mut self, other: &mut Self) {
        swap(&mut self.succ, &mut other.succ);
    }
}

/// Moves or stretches an interval, so that it stays well formed unless its size becomes negative.
fn displace<T: Item>(origin: &mut T, size: &mut T, end: &mut T, random: &mut Rng) {
    let step = random.i64(-9..=9);
    shift(if random.bool() { origin } else { size }, step);
    shift(end, step);
}

impl<T: Item> Damage for Task<T> {
    fn damage(&mut self, random: &mut Rng) {
        if random.bool() {
            displace(&mut self.origin, &mut self.duration, &mut self.end, random);
        } else {
            one_of!(random, self.origin, self.duration, self.end, self.height);
        }
    }
}

impl<T: Item> Damage for Extent<T> {
    fn damage(&mut self, random: &mut Rng) {
        if random.bool() {
            displace(&mut self.ori, &mut self.siz, &mut self.end, random);
        } else {
            one_of!(random, self.ori, self.siz, self.end);
        }
    }
}
