//! Random moves of the varying arguments, which keep their lengths. The benchmark `updates` uses them too.

use std::mem;

use arcwright_cli::catalog::Shape;
use fastrand::Rng;

use crate::tracking::Position;
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Two items change places.
    SwapItems,
    /// Two items exchange an attribute, as nodes do their successors.
    Swap,
    /// An item takes an attribute from another.
    Copy,
    /// An attribute goes up or down a little.
    Nudge,
    /// An attribute becomes a small number, whatever the other attributes are.
    Overwrite,
    /// An attribute goes far outside the range of the others.
    Leap,
}

/// New values for some items.
pub struct Move {
    argument: usize,
    items: Vec<(Position, Value)>,
}

fn is_matrix(collection: &Value) -> bool {
    matches!(collection.shape, Shape::List(Shape::List(_)))
}

fn item(collection: &mut Value, (row, column): Position) -> &mut Value {
    if is_matrix(collection) { &mut collection.parts[row].parts[column] } else { &mut collection.parts[row] }
}

fn some_position(collection: &Value, rng: &mut Rng) -> Option<Position> {
    let row = rng.choice(0..collection.parts.len())?;
    Some((row, if is_matrix(collection) { rng.choice(0..collection.parts[row].parts.len())? } else { 0 }))
}

/// An item that is no struct is its own only attribute.
fn attribute(item: &mut Value, nth: usize) -> &mut Value {
    let count = item.parts.len();
    if matches!(item.shape, Shape::Item { .. }) { &mut item.parts[nth % count] } else { item }
}

/// Changes a number, or adds, drops or changes an element of a set.
fn change(value: &mut Value, rng: &mut Rng, new: impl FnOnce(i64) -> i64) {
    if !value.is_collection() {
        value.number = new(value.number);
        return;
    }
    let old = rng.choice(0..value.parts.len());
    let element = Value::scalar(Shape::Integer, new(old.map_or(1, |old| value.parts[old].number)));
    let (drops, adds) = rng.choice([(true, true), (true, false), (false, true)]).unwrap();
    if let Some(old) = old.filter(|_| drops) {
        value.parts.remove(old);
    }
    value.parts.extend(adds.then_some(element));
}

impl Move {
    /// `None` if it meets an empty collection.
    pub fn draw(kind: Kind, arguments: &mut [Value], varies: &[bool], rng: &mut Rng) -> Option<Self> {
        let varying: Vec<_> = (0..varies.len()).filter(|&nth| varies[nth]).collect();
        let argument = rng.choice(varying)?;
        let collection = &mut arguments[argument];
        let len = collection.parts.len() as i64;
        let [here, there] = [some_position(collection, rng)?, some_position(collection, rng)?];
        let [mut first, mut second] = [here, there].map(|position| item(collection, position).clone());
        let nth = rng.usize(..);
        let (own, other) = (attribute(&mut first, nth), attribute(&mut second, nth));
        let (step, small) = (rng.choice([-2, -1, -1, 1, 1, 2])?, rng.i64(-1..=len + 1));
        let far = rng.choice([1000, -1000, 1 << 33, -(1 << 33), 1 << 62, i64::MAX, i64::MIN])?;
        match kind {
            Kind::SwapItems => mem::swap(&mut first, &mut second),
            Kind::Swap => mem::swap(own, other),
            Kind::Copy => own.clone_from(other),
            Kind::Nudge => change(own, rng, |old| old.saturating_add(step)),
            Kind::Overwrite => change(own, rng, |_| small),
            Kind::Leap => change(own, rng, |old| old.saturating_add(far)),
        }
        let mut items = vec![(here, first)];
        if matches!(kind, Kind::SwapItems | Kind::Swap) && here != there {
            items.push((there, second));
        }
        if kind != Kind::Overwrite {
            // A task moves whole.
            items.iter_mut().for_each(|(_, item)| item.derive_ends());
        }
        Some(Self { argument, items })
    }

    /// Makes the move, or takes it back if it was made.
    pub fn toggle(&mut self, arguments: &mut [Value]) {
        for (position, value) in &mut self.items {
            mem::swap(item(&mut arguments[self.argument], *position), value);
        }
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> {
        self.items.iter().map(|&(position, _)| position)
    }
}
